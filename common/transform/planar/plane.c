#include "transform/planar/plane.h"

#include "base/numbers.h"
#include "transform/fourier/dft.h"

// One of the two is set.
typedef struct {
  OgDft*  dft;
  OgTrig* trig;
} Line;

struct OgPlane {
  uint32_t rows, columns;
  uint32_t width; ///< Floats in a value.
  Line     across, down;
  float *  gathered, *transformed;
};

static OgPlane* plane_new(OgArena* arena, OgPlane shape) {
  const size_t longest = (size_t)og_max_u32(shape.rows, shape.columns) * shape.width;
  shape.gathered       = OG_ARRAY(arena, float, longest);
  shape.transformed    = OG_ARRAY(arena, float, longest);
  OgPlane* plane       = OG_NEW(arena, OgPlane);
  if (plane) *plane = shape;
  return plane;
}

OgPlane* og_plane_dft_new(OgArena* arena, uint32_t rows, uint32_t columns) {
  const Line across = {.dft = og_dft_new(arena, columns)};
  const Line down   = rows == columns ? across : (Line){.dft = og_dft_new(arena, rows)};
  return plane_new(arena, (OgPlane){rows, columns, 2, across, down});
}

OgPlane* og_plane_trig_new(OgArena* arena, OgTrigType type, uint32_t rows, uint32_t columns,
                           bool orthonormal) {
  const Line across = {.trig = og_trig_new(arena, type, columns, orthonormal)};
  const Line down   = rows == columns ? across : (Line){.trig = og_trig_new(arena, type, rows, orthonormal)};
  return plane_new(arena, (OgPlane){rows, columns, 1, across, down});
}

static void copy(const OgPlane* plane, float* to, size_t to_stride, const float* from, size_t from_stride,
                 uint32_t count) {
  for (size_t part = 0; part < plane->width; ++part) {
    for (size_t k = 0; k < count; ++k) to[k * to_stride + part] = from[k * from_stride + part];
  }
}

// `count` values that lie `stride` floats apart.
static void run_line(OgPlane* plane, Line line, OgDirection direction, const float* in, float* out,
                     size_t stride, uint32_t count) {
  copy(plane, plane->gathered, plane->width, in, stride, count);
  if (line.dft) {
    og_dft_run(line.dft, NULL, direction, (const OgComplex*)plane->gathered, (OgComplex*)plane->transformed);
  } else {
    og_trig_run(line.trig, direction, plane->gathered, plane->transformed);
  }
  copy(plane, out, stride, plane->transformed, plane->width, count);
}

void og_plane_run(OgPlane* plane, OgDirection direction, const void* in, void* out) {
  const size_t row    = (size_t)plane->columns * plane->width;
  float*       result = out;
  for (size_t at = 0; at < plane->rows * row; at += row) {
    run_line(plane, plane->across, direction, (const float*)in + at, result + at, plane->width,
             plane->columns);
  }
  for (size_t at = 0; at < row; at += plane->width) {
    run_line(plane, plane->down, direction, result + at, result + at, row, plane->rows);
  }
}
