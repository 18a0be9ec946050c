#include "repair/suspects.h"

#include "base/samples.h"

static const double CELL_SECONDS = 0.00025;
enum { HOP_CELLS = 64, CONTEXT_CELLS = 128, CELLS = HOP_CELLS + 2 * CONTEXT_CELLS };
enum { LEAD_CELLS = 6, TAIL_CELLS = 8, GAP_CELLS = 24, ORDER_CELLS = 12, SEARCH_ORDER_SHARE = 4 };
// The work of filling grows as the square of these, so at high rates they no longer keep up with time.
enum { LONGEST_GAP = 576, HIGHEST_ORDER = 192 };

enum { SLICES = CONTEXT_CELLS / OG_SLICE_CELLS - 1 };
static const float STANDS_OUT =
    1.5f; // Little is asked here, since a loud click bends the predictor its own way.
// A slice that is further than the first of these over the median holds a pulse. Pulses vary by the second.
static const float USUAL_PEAK = 3.0f, OVER_PULSES = 3.0f;
// A pulse is the twin of another if the waveforms agree so well, for so many cells on either side.
static const float TWINS = 0.7f;
enum { TWIN_CELLS = 8 };
static const float  LEAST_ENERGY = 1e-12f;
static const double FLOOR = 1e-4; // Most of a record's click lies under 6 kHz, and not in the empty treble.

enum { LEAST_ZEROS = 4 };
static const float LEAST_EDGE = 1e-3f; // Quieter sound may round to zero for a while by itself.

struct OgSuspects {
  OgClickSizes sizes;
  OgPredictor  predictor;
  float        energies[CELLS];
  bool         open[CELLS]; ///< Cells of the hop that are still to be tried.
  OgSuspect    drop_out;
};

OgClickSizes og_click_sizes(double rate_hz) {
  const uint32_t cell  = og_frames(CELL_SECONDS, rate_hz);
  const uint32_t reach = og_min_u32(cell, LONGEST_GAP / (LEAD_CELLS + TAIL_CELLS));
  return (OgClickSizes){.cell        = cell,
                        .hop         = HOP_CELLS * cell,
                        .context     = CONTEXT_CELLS * cell,
                        .lead        = LEAD_CELLS * reach,
                        .tail        = TAIL_CELLS * reach,
                        .longest_gap = og_min_u32(GAP_CELLS * cell, LONGEST_GAP),
                        .order       = og_min_u32(ORDER_CELLS * cell, HIGHEST_ORDER)};
}

OgSuspects* og_suspects_new(OgArena* arena, OgClickSizes sizes) {
  static const bool ALWAYS   = true;
  OgSuspects*       suspects = OG_NEW(arena, OgSuspects);
  if (!suspects) return NULL;
  suspects->sizes = sizes;
  suspects->predictor =
      og_predictor_new(arena, sizes.order / SEARCH_ORDER_SHARE, CELLS * sizes.cell, FLOOR, &ALWAYS);
  return suspects;
}

// Each with the one before, so that it matters little how a burst falls across them.
static void weigh_cells(const OgStep* step) {
  OgSuspects*    s    = step->self;
  const uint32_t size = s->sizes.cell;
  for (uint32_t cell = step->begin; cell < step->end; ++cell) {
    const float* residual = s->predictor.residual + cell * size;
    float        energy   = 0.0f;
    for (int32_t i = cell ? -(int32_t)size : 0; i < (int32_t)size; ++i) energy += residual[i] * residual[i];
    s->energies[cell] = energy;
    s->open[cell]     = cell >= CONTEXT_CELLS && cell < CONTEXT_CELLS + HOP_CELLS;
  }
}

// Sound that is made with silences in it has more than one, so only a lone run of zeros counts.
static void find_drop_out(const OgStep* step) {
  OgSuspects*        s     = step->self;
  const OgClickSizes sizes = s->sizes;
  const float*       x     = s->predictor.samples;
  const uint32_t     end   = sizes.context + sizes.hop;
  uint32_t           begin = sizes.context;
  while (begin < end && (x[begin - 1] == 0.0f || x[begin] != 0.0f || !og_silent(x + begin, LEAST_ZEROS)))
    ++begin;
  uint32_t length = 0;
  while (begin < end && length <= sizes.longest_gap && x[begin + length] == 0.0f) ++length;
  s->drop_out = (OgSuspect){begin, begin + length};
  if (!length || length > sizes.longest_gap) return;
  if (og_max(fabsf(x[begin - 1]), fabsf(x[begin + length])) < LEAST_EDGE) return;
  uint32_t others = 0;
  for (uint32_t i = begin - sizes.hop; i < begin + length + sizes.hop; ++i)
    others += (i < begin || i >= begin + length) && x[i] == 0.0f && og_silent(x + i, LEAST_ZEROS);
  s->drop_out.drop_out = !others;
}

void og_suspects_find(OgSuspects* suspects, OgSteps* steps, const float* input) {
  const OgClickSizes sizes    = suspects->sizes;
  suspects->predictor.samples = input;
  og_predictor_run(&suspects->predictor, steps);
  og_steps_add(steps, (OgTask){weigh_cells, suspects, .count = CELLS, .item_ns = (float)sizes.cell});
  og_steps_add(steps, (OgTask){find_drop_out, suspects, .count = 1, .item_ns = (float)sizes.hop});
}

void og_rank(float* values, uint32_t count) {
  for (uint32_t next = 1; next < count; ++next) {
    const float value = values[next];
    uint32_t    at    = next;
    for (; at > 0 && values[at - 1] < value; --at) values[at] = values[at - 1];
    values[at] = value;
  }
}

// Where the residual is furthest from zero, in a cell and the one before.
static const float* crest_of(const OgSuspects* s, uint32_t cell) {
  const float* residual = s->predictor.residual;
  uint32_t     crest    = (cell - 1) * s->sizes.cell;
  for (uint32_t i = crest; i < (cell + 1) * s->sizes.cell; ++i)
    crest = fabsf(residual[i]) > fabsf(residual[crest]) ? i : crest;
  return s->predictor.samples + crest;
}

// The first and last pulses of a low note have only one other within reach. Unlike a second click, that has
// the same sound about it.
static bool has_twin(const OgSuspects* s, uint32_t cell, uint32_t first, uint32_t end) {
  uint32_t other = first;
  for (uint32_t i = first; i < end; ++i) other = s->energies[i] > s->energies[other] ? i : other;
  if (s->energies[cell] > OVER_PULSES * s->energies[other]) return false;
  const float * a = crest_of(s, cell), *b = crest_of(s, other);
  const int32_t size = (int32_t)s->sizes.cell, reach = TWIN_CELLS * size;
  float         shared = 0.0f, both = 0.0f;
  OG_SUMS(shared, both)
  for (int32_t i = -reach; i < reach - size; ++i) {
    const float own = a[i + size] - a[i], its = b[i + size] - b[i]; // Without the bass of other notes.
    shared += 2.0f * own * its;
    both += own * own + its * its;
  }
  return shared > TWINS * both;
}

static bool stands_out(const OgSuspects* s, uint32_t cell) {
  const float* at = s->energies + cell;
  float        peaks[2 * SLICES];
  for (uint32_t i = 0; i < SLICES; ++i) {
    peaks[i]          = og_highest(at - CONTEXT_CELLS + i * OG_SLICE_CELLS, OG_SLICE_CELLS);
    peaks[SLICES + i] = og_highest(at + 1 + (i + 1) * OG_SLICE_CELLS, OG_SLICE_CELLS);
  }
  const float on_both_sides = og_min(og_highest(peaks, SLICES), og_highest(peaks + SLICES, SLICES));
  og_rank(peaks, 2 * SLICES);
  const float pulse = on_both_sides - USUAL_PEAK * peaks[SLICES];
  return *at > og_max(STANDS_OUT * peaks[OG_RIVAL_RANK], OVER_PULSES * pulse) + LEAST_ENERGY;
}

static bool is_alone(const OgSuspects* s, uint32_t cell) {
  enum { NEAREST = 3 * OG_SLICE_CELLS }; // A scratch may rebound sooner.
  const uint32_t first = og_max_u32(cell - CONTEXT_CELLS, TWIN_CELLS + 1),
                 end   = og_min_u32(cell + CONTEXT_CELLS, CELLS - TWIN_CELLS);
  return !has_twin(s, cell, first, cell - NEAREST) && !has_twin(s, cell, cell + NEAREST, end);
}

static void close_cells(OgSuspects* s, uint32_t first, uint32_t last) {
  for (uint32_t cell = first; cell <= last; ++cell) s->open[cell] = false;
}

bool og_suspects_next(OgSuspects* suspects, OgSuspect* suspect) {
  OgSuspects*        s     = suspects;
  const OgClickSizes sizes = s->sizes;
  if (s->drop_out.drop_out) {
    *suspect             = s->drop_out;
    s->drop_out.drop_out = false;
    close_cells(s, suspect->begin / sizes.cell, suspect->end / sizes.cell + TAIL_CELLS);
    return true;
  }
  for (;;) {
    uint32_t worst = 0;
    for (uint32_t cell = CONTEXT_CELLS; cell < CONTEXT_CELLS + HOP_CELLS; ++cell) {
      if (s->open[cell] && (!worst || s->energies[cell] > s->energies[worst])) worst = cell;
    }
    if (!worst) return false;
    close_cells(s, worst - LEAD_CELLS / 2, worst + TAIL_CELLS / 2);
    // Only the crest of a burst counts, and that may lie in the next hop.
    const float* cell = s->energies + worst;
    if (og_highest(cell, TAIL_CELLS / 2) > *cell || !stands_out(s, worst) || !is_alone(s, worst)) continue;
    const uint32_t middle = worst * sizes.cell;
    *suspect              = (OgSuspect){middle - sizes.lead, middle + sizes.tail};
    return true;
  }
}
