#include "transform/fft/passes.h"

#include "base/fast_math.h"
#include "transform/fft/engine.h"
#include "transform/fft/shuffles.h"

// Lines are padded to whole vectors.
struct OgPassTables {
  size_t       rows, columns, padded_rows, padded_columns;
  OgFftEngine *down, *along;
  OgLanePoint* twiddles; ///< A line for each vector of columns.
  OgLanePoint* middle;   ///< A line for each vector of rows.
  OgLanePoint *line, *transformed;
};

static size_t padded(size_t count) {
  return (count + OG_LANES - 1) / OG_LANES * OG_LANES;
}

static void fill_twiddles(const OgPassTables* t) {
  const double per_point = -1.0 / (double)(t->rows * t->columns);
  for (size_t column = 0; column < t->padded_columns; column += OG_LANES) {
    for (size_t row = 0; row < t->rows; ++row) {
      OgComplex items[OG_LANES];
      for (int k = 0; k < OG_LANES; ++k)
        items[k] = og_phasor(og_reduce_turns(((double)column + k) * (double)row * per_point));
      t->twiddles[column / OG_LANES * t->padded_rows + row] = og_lanes_load(items, OG_LANES);
    }
  }
}

static OgPassTables* make(OgArena* arena, uint32_t rows, uint32_t columns) {
  OgPassTables* t = OG_NEW(arena, OgPassTables);
  if (!t) return NULL;
  *t             = (OgPassTables){rows, columns, padded(rows), padded(columns)};
  t->down        = rows > 1 ? og_fft_engine_new(arena, rows) : NULL;
  t->along       = columns == rows ? t->down : columns > 1 ? og_fft_engine_new(arena, columns) : NULL;
  t->twiddles    = OG_ARRAY(arena, OgLanePoint, t->padded_rows * t->padded_columns / OG_LANES);
  t->middle      = OG_ARRAY(arena, OgLanePoint, t->padded_rows * t->padded_columns / OG_LANES);
  t->line        = OG_ARRAY(arena, OgLanePoint, padded(og_max_u32(rows, columns)));
  t->transformed = OG_ARRAY(arena, OgLanePoint, padded(og_max_u32(rows, columns)));
  if (og_arena_failed(arena)) return NULL;
  fill_twiddles(t);
  return t;
}

static void transform(const OgFftEngine* engine, const OgLanePoint* in, OgLanePoint* out) {
  if (engine) {
    og_fft_engine_run(engine, in, out);
  } else {
    *out = *in;
  }
}

// Engines only go forward. With real and imaginary parts swapped on the way in and out, that is the inverse.
OG_INLINE OgLanePoint swapped(OgLanePoint point, bool swap) {
  return (OgLanePoint){swap ? point.im : point.re, swap ? point.re : point.im};
}

OG_INLINE OgLanePoint modulated(OgLanePoint point, OgLanePoint by, OgDirection direction) {
  return og_lanes_multiply(point, (OgLanePoint){by.re, direction == OG_FORWARD ? by.im : -by.im});
}

OG_INLINE size_t least(size_t a, size_t b) {
  return a < b ? a : b;
}

// A square of points from a vector of columns to a vector of rows, or back, with the twiddles on the columns'
// side.
OG_INLINE void turn_square(OgLanePoint* out, const OgLanePoint* in, const OgLanePoint* twiddles,
                           bool to_rows) {
  OgLanes re[OG_LANES], im[OG_LANES];
#pragma GCC unroll 8
  for (size_t k = 0; k < OG_LANES; ++k) {
    const size_t item  = og_lane_item(k);
    OgLanePoint  point = {in[item].re, in[item].im};
    if (to_rows) point = og_lanes_multiply(point, twiddles[item]);
    re[k] = point.re, im[k] = point.im;
  }
  og_lanes_transpose(re);
  og_lanes_transpose(im);
#pragma GCC unroll 8
  for (size_t k = 0; k < OG_LANES; ++k) {
    const size_t item  = og_lane_item(k);
    OgLanePoint  point = {re[k], im[k]};
    if (!to_rows) point = og_lanes_multiply(point, twiddles[item]);
    out[item].re = point.re, out[item].im = point.im;
  }
}

// `width` neighbouring lines of a table whose rows are `stride` long, and which ends after `count` items.
typedef struct {
  size_t first, width, stride, count;
} Lines;

OG_INLINE Lines lines_of(size_t vector, size_t stride, size_t count) {
  return (Lines){vector * OG_LANES, least(stride - vector * OG_LANES, OG_LANES), stride, count};
}

// Where the rows that fill a whole vector end.
OG_INLINE size_t end_of_whole(Lines lines) {
  return lines.width == OG_LANES && lines.count >= OG_LANES ? lines.count - OG_LANES + 1 : 0;
}

OG_INLINE void take(OgLanePoint* to, const OgComplex* in, size_t at, size_t width, const OgComplex* by,
                    OgDirection direction) {
  const OgLanePoint given = og_lanes_load(in + at, width);
  const OgLanePoint point = by ? modulated(given, og_lanes_load(by + at, width), direction)
                               : swapped(given, direction == OG_INVERSE);
  to->re = point.re, to->im = point.im;
}

// Returns the end of what it put in the line.
OG_INLINE OgLanePoint* gather(OgLanePoint* line, const OgComplex* in, Lines lines, const OgComplex* by,
                              OgDirection direction) {
  size_t at = lines.first;
  for (; at < end_of_whole(lines); at += lines.stride) take(line++, in, at, OG_LANES, by, direction);
  for (; at < lines.count; at += lines.stride)
    take(line++, in, at, least(lines.width, lines.count - at), by, direction);
  return line;
}

OG_INLINE void give(OgComplex* out, size_t at, size_t width, const OgLanePoint* from, const OgComplex* by,
                    OgDirection direction) {
  const OgLanePoint point = swapped(*from, by || direction == OG_INVERSE);
  og_lanes_store(out + at, width, by ? modulated(point, og_lanes_load(by + at, width), direction) : point);
}

OG_INLINE void scatter(OgComplex* out, const OgLanePoint* line, Lines lines, const OgComplex* by,
                       OgDirection direction) {
  size_t at = lines.first;
  for (; at < end_of_whole(lines); at += lines.stride) give(out, at, OG_LANES, line++, by, direction);
  for (; at < lines.count; at += lines.stride)
    give(out, at, least(lines.width, lines.count - at), line++, by, direction);
}

static void columns_in(const OgStep* step) {
  const OgFftJob     job = *(const OgFftJob*)step->self;
  const OgPassTables t   = *job.tables;
  for (size_t vector = step->begin; vector < step->end; ++vector) {
    OgLanePoint* end =
        gather(t.line, step->in, lines_of(vector, t.columns, job.inputs), job.before, job.direction);
    memset(end, 0, (size_t)(t.line + t.rows - end) * sizeof *end);
    transform(t.down, t.line, t.transformed);
    for (size_t row = 0; row < t.rows; row += OG_LANES) {
      turn_square(t.middle + row / OG_LANES * t.padded_columns + vector * OG_LANES, t.transformed + row,
                  t.twiddles + vector * t.padded_rows + row, true);
    }
  }
}

static void rows_out(const OgStep* step) {
  const OgFftJob     job = *(const OgFftJob*)step->self;
  const OgPassTables t   = *job.tables;
  for (size_t vector = step->begin; vector < step->end; ++vector) {
    transform(t.along, t.middle + vector * t.padded_columns, t.transformed);
    scatter(step->out, t.transformed, lines_of(vector, t.rows, job.outputs), NULL, job.direction);
  }
}

static void rows_to_kernel(const OgStep* step) {
  const OgPassTables t     = *((const OgFftJob*)step->self)->tables;
  const float        scale = 1.0f / (float)(t.rows * t.columns);
  for (size_t vector = step->begin; vector < step->end; ++vector) {
    OgLanePoint* kernel = (OgLanePoint*)step->out + vector * t.columns;
    transform(t.along, t.middle + vector * t.padded_columns, kernel);
    for (size_t k = 0; k < t.columns; ++k)
      kernel[k] = (OgLanePoint){scale * kernel[k].re, scale * kernel[k].im};
  }
}

static void rows_convolved(const OgStep* step) {
  const OgFftJob     job = *(const OgFftJob*)step->self;
  const OgPassTables t   = *job.tables;
  for (size_t vector = step->begin; vector < step->end; ++vector) {
    const OgLanePoint* kernel = (const OgLanePoint*)job.kernel + vector * t.columns;
    OgLanePoint*       rows   = t.middle + vector * t.padded_columns;
    transform(t.along, rows, t.line);
    for (size_t k = 0; k < t.columns; ++k)
      t.line[k] = swapped(modulated(t.line[k], kernel[k], job.direction), true);
    transform(t.along, t.line, rows);
  }
}

static void columns_out(const OgStep* step) {
  const OgFftJob     job = *(const OgFftJob*)step->self;
  const OgPassTables t   = *job.tables;
  for (size_t vector = step->begin; vector < step->end; ++vector) {
    for (size_t row = 0; row < t.rows; row += OG_LANES) {
      turn_square(t.line + row, t.middle + row / OG_LANES * t.padded_columns + vector * OG_LANES,
                  t.twiddles + vector * t.padded_rows + row, false);
    }
    transform(t.down, t.line, t.transformed);
    scatter(step->out, t.transformed, lines_of(vector, t.columns, job.outputs), job.after, job.direction);
  }
}

const OgFftPasses OG_PER_SET(og_passes) = {OG_LANES,       make,           columns_in, rows_out,
                                           rows_to_kernel, rows_convolved, columns_out};
