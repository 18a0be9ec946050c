/// liboffgrid: Fourier, cosine and sine transforms of any length, on any grid, for real-time use.
///
/// Make a plan, run it forward or back as often as you like, and free it. Making and freeing allocate, and
/// any number of threads may do so at once. Nothing else allocates, locks or makes a system call. A plan has
/// scratch memory, so it runs on one thread at a time.
///
/// Arrays are floats. A complex value is two, the real part first, as in `float _Complex`; 2-D arrays go row
/// by row. Forward transforms use exp(-i...), and an inverse gives back the very input, at its own scale.
/// In the sums, k and l index the input from 0, and r and s the output.
#ifndef OFFGRID_OFFGRID_H
#define OFFGRID_OFFGRID_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define OFFGRID_API __attribute__((visibility("default")))
#else
#define OFFGRID_API
#endif

enum {
  OFFGRID_MAX_SIZE      = 1 << 24, ///< Values in an array; in two dimensions, rows times columns.
  OFFGRID_MAX_DIMENSION = 256      ///< Of a KLT.
};

typedef enum {
  OFFGRID_OK         = 0,
  OFFGRID_NULL       = 1, ///< A pointer is NULL.
  OFFGRID_BAD_SIZE   = 2, ///< Zero, over the limit, or at odds with another size.
  OFFGRID_BAD_NUMBER = 3, ///< Not finite, out of range, or so extreme that the phases would lose precision.
  OFFGRID_BAD_TYPE   = 4, ///< No such type, types that do not go together, or the wrong kind of plan.
  OFFGRID_NO_INVERSE = 5,
  OFFGRID_NO_MEMORY  = 6
} OffgridStatus;

/// The cosine and sine transforms; also the symmetric extensions that belong to them.
// clang-format off
typedef enum {
  OFFGRID_DCT_1, OFFGRID_DCT_2, OFFGRID_DCT_3, OFFGRID_DCT_4,
  OFFGRID_DCT_5, OFFGRID_DCT_6, OFFGRID_DCT_7, OFFGRID_DCT_8,
  OFFGRID_DST_1, OFFGRID_DST_2, OFFGRID_DST_3, OFFGRID_DST_4,
  OFFGRID_DST_5, OFFGRID_DST_6, OFFGRID_DST_7, OFFGRID_DST_8
} OffgridTrigType;
// clang-format on

typedef enum {
  OFFGRID_ORTHONORMAL, ///< Keeps the energy.
  OFFGRID_PLAIN        ///< The sum over one whole period of the extension, as FFTW has it.
} OffgridScaling;

typedef struct OffgridPlan OffgridPlan;

// Each of these sets `*plan`, to NULL if it fails. Arrays that they are given need not outlive the call.

/// Complex. X[r] = sum of x[k] exp(-2 pi i k r / size).
OFFGRID_API OffgridStatus offgrid_plan_dft(OffgridPlan** plan, size_t size);

/// The same, from `size` reals to the first size / 2 + 1 complex bins.
OFFGRID_API OffgridStatus offgrid_plan_real_dft(OffgridPlan** plan, size_t size);

/// Complex. X[r] = sum of x[k] exp(-2 pi i (k + u)(r + v) / size).
OFFGRID_API OffgridStatus offgrid_plan_shifted_dft(OffgridPlan** plan, size_t size, double u, double v);

/// Complex. X[r] = sum of x[k] exp(-2 pi i (k + u)(r + v) / (sigma inputs)), with sigma > 0.
/// It has an inverse when outputs = sigma inputs >= inputs.
OFFGRID_API OffgridStatus offgrid_plan_scaled_dft(OffgridPlan** plan, size_t inputs, size_t outputs,
                                                  double sigma, double u, double v);

/// Real. Any DCT or DST; DCT-I needs a size of at least 2.
OFFGRID_API OffgridStatus offgrid_plan_trig(OffgridPlan** plan, size_t size, OffgridTrigType type,
                                            OffgridScaling scaling);

/// Complex. The DFT of every row and every column.
OFFGRID_API OffgridStatus offgrid_plan_dft_2d(OffgridPlan** plan, size_t rows, size_t columns);

/// Real. A DCT or DST of every row and every column.
OFFGRID_API OffgridStatus offgrid_plan_trig_2d(OffgridPlan** plan, size_t rows, size_t columns,
                                               OffgridTrigType type, OffgridScaling scaling);

/// Complex, forward only. With `matrix` = {a, b, c, d}, of which {1, 0, 0, 1} is the 2-D DFT:
/// X[r, s] = sum of x[k, l] exp(-2 pi i ((a r + b s) k / rows + (c r + d s) l / columns)).
OFFGRID_API OffgridStatus offgrid_plan_affine_dft(OffgridPlan** plan, size_t rows, size_t columns,
                                                  const double* matrix);

/// Complex and square, forward only. With t = `radians`, sigma > 0, and every index counted from size / 2:
/// X[r, s] = sum of x[k, l] exp(-2 pi i ((r cos t - s sin t) k + (r sin t + s cos t) l) / (sigma size)).
OFFGRID_API OffgridStatus offgrid_plan_rotated_dft(OffgridPlan** plan, size_t size, double radians,
                                                   double sigma);

/// Real. Projects one vector on the eigenvectors of `covariance`, largest eigenvalue first. The matrix is
/// symmetric, with no negative eigenvalue. `variances` gets the eigenvalues, unless it is NULL.
OFFGRID_API OffgridStatus offgrid_plan_klt(OffgridPlan** plan, size_t dimension, const double* covariance,
                                           double* variances);

/// Real, forward only. Reads a periodic signal at start + r step by discrete-sinc interpolation.
/// The step is positive. A step over 1 first removes what would alias.
OFFGRID_API OffgridStatus offgrid_plan_sinc(OffgridPlan** plan, size_t inputs, size_t outputs, double start,
                                            double step);

/// Real, forward only. y[r] = sum over n of kernel[n] x[r + centre - n], with x mirrored at both ends.
OFFGRID_API OffgridStatus offgrid_plan_mirror_convolution(OffgridPlan** plan, size_t size,
                                                          const float* kernel, size_t kernel_size,
                                                          size_t centre);

/// Real, forward only. Convolves a signal and a kernel, each extended as its type says, over one period; both
/// have the same period. `result_type` gets the type of the output, unless it is NULL.
OFFGRID_API OffgridStatus offgrid_plan_symmetric_convolution(OffgridPlan** plan, size_t size,
                                                             OffgridTrigType type, const float* kernel,
                                                             size_t kernel_size, OffgridTrigType kernel_type,
                                                             OffgridTrigType* result_type);

/// NULL is allowed.
OFFGRID_API void offgrid_free(OffgridPlan* plan);

/// The floats that offgrid_forward() reads and writes; offgrid_inverse() has them the other way round.
/// 0 for NULL.
OFFGRID_API size_t offgrid_input_floats(const OffgridPlan* plan);
OFFGRID_API size_t offgrid_output_floats(const OffgridPlan* plan);

/// `out` may be `in`, if that is long enough for both. After an error, `out` is untouched.
OFFGRID_API OffgridStatus offgrid_forward(OffgridPlan* plan, const float* in, float* out);
OFFGRID_API OffgridStatus offgrid_inverse(OffgridPlan* plan, const float* in, float* out);

/// Moves a scaled DFT, or a shifted DFT with sigma = 1, to a new grid. After an error, it keeps the old one.
OFFGRID_API OffgridStatus offgrid_retune(OffgridPlan* plan, double sigma, double u, double v);

/// A phrase in English. Never NULL.
OFFGRID_API const char* offgrid_status_text(OffgridStatus status);

/// Of the library that is loaded, such as "1.1.0".
OFFGRID_API const char* offgrid_version(void);

#ifdef __cplusplus
}
#endif

#endif
