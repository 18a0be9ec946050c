// Marks the loops that run once per bin or sample.
#pragma once

/// Compiles a static function twice and lets the loader pick the AVX2 copy where the processor has it.
/// Neither copy fuses multiply and add. Elsewhere the plain loop is left to the compiler's vectoriser.
#ifdef OG_HAVE_TARGET_CLONES
#define OG_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define OG_VECTORISED
#endif

/// For the helpers of such a loop: a call that stayed a call would keep it scalar.
#define OG_INLINE static inline __attribute__((always_inline))

/// Goes before a loop whose turns do not depend on each other, though its arrays may be the same.
#define OG_INDEPENDENT _Pragma("omp simd")

/// Goes before a loop that only adds to the named variables: lets the sums be taken in any order.
#define OG_SUMS(...) OG_PRAGMA(omp simd reduction(+ : __VA_ARGS__))
#define OG_PRAGMA(words) _Pragma(#words)
