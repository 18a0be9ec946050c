// Convolution as a product in the DCT domain (Martucci, Yaroslavsky).
//
// With C the DCT-II of a block of N samples, and H[r] = sum over n of h[n] exp(-i pi n r / N),
//
//   y = (DCT-III of C Re H  -  inverse DcST of C Im H) / N
//
// is h convolved with the block mirrored at both ends, where a DFT would wrap it round. Outputs whose taps
// all lie inside the block are those of plain convolution, so overlapping blocks filter a stream exactly.
//
// A "response" is H / N as 2 N floats: the N weights of the cosines, then the N of the sines. For a kernel
// that is symmetric about tap 0 the sines vanish, and the first N are enough.
#pragma once

#include "transform/cosine/dct.h"

typedef struct OgDctConvolution OgDctConvolution;

/// For blocks of `size` samples. [set-up]
OgDctConvolution* og_dct_convolution_new(OgArena* arena, uint32_t size);

/// The most tasks that a response and a convolution add to a list, at a size with no prime factor above 5.
enum { OG_DCT_RESPONSE_TASKS = 8, OG_DCT_CONVOLUTION_TASKS = 3 * OG_DCT_TASKS + 3 };

// Everything below is for the audio thread, and `out` may be `in`.

/// The response of `count` taps, at most twice the size, of which the first is h[first].
void og_dct_response(OgDctConvolution* plan, OgSteps* steps, const float* taps, int32_t first, uint32_t count,
                     float* response);

/// The N cosine weights of a symmetric kernel, given as h[0] to h[count - 1]; `count` is at most the size.
void og_dct_symmetric_response(OgDctConvolution* plan, OgSteps* steps, const float* taps, uint32_t count,
                               float* response);

/// Filters one block: three transforms.
void og_dct_convolve(OgDctConvolution* plan, OgSteps* steps, const float* response, const float* in,
                     float* out);

/// The same with a symmetric kernel: two transforms.
void og_dct_convolve_symmetric(OgDctConvolution* plan, OgSteps* steps, const float* response, const float* in,
                               float* out);

// og_dct_convolve() in its three parts, so that the partitions of a long kernel can share the first and last.
// They use none of og_dct_response()'s scratch, so that may be under way in another list.

/// The N coefficients of a block.
void og_dct_analyse(OgDctConvolution* plan, OgSteps* steps, const float* in, float* coefficients);

/// Adds a block's coefficients times a response to the 2 `size` floats of `sum`.
void og_dct_accumulate(float* sum, const float* coefficients, const float* response, uint32_t size);

/// The same for two blocks, of which `mirrored` meets the kernel reversed about tap 0. That only changes the
/// sign of the sines, so the two halves of a symmetric kernel need one response between them.
void og_dct_accumulate_both_ways(float* sum, const float* coefficients, const float* mirrored,
                                 const float* response, uint32_t size);

/// A rough cost of either for each coefficient of a block, for pacing.
#define OG_DCT_ACCUMULATE_NS 0.3f

/// Turns such a sum into N samples.
void og_dct_synthesise(OgDctConvolution* plan, OgSteps* steps, const float* sum, float* out);
