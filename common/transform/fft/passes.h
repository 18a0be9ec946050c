// Cooley and Tukey's two passes over a table of rows and columns, a vector of lines at a time.
//
//   transform:    down the columns, twiddle, along the rows
//   convolution:  down the columns, twiddle, along the rows, kernel, along the rows, twiddle, down the
//   columns
//
// The second transform of a convolution runs the other way round, so its spectrum never has to be put in
// order.
#pragma once

#include "rt/steps.h"
#include "transform/fft/job.h"

/// A step's `self` is an OgFftJob, and its item is a vector of columns, or of rows.
struct OgFftPasses {
  uint32_t lanes;
  OgPassTables* (*make)(OgArena* arena, uint32_t rows, uint32_t columns);
  void (*columns_in)(const OgStep* step);
  void (*rows_out)(const OgStep* step);
  void (*rows_to_kernel)(const OgStep* step);
  void (*rows_convolved)(const OgStep* step);
  void (*columns_out)(const OgStep* step);
};

extern const OgFftPasses og_passes_plain, og_passes_avx2;
