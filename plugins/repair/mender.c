#include "repair/mender.h"

#include "base/samples.h"

static const double FLOOR = 1e-7;
// A sample belongs to the gap if it explains this many times the residual's usual power.
static const double PRICE = 10.0;
// A click is added to the sound, so where the sound is the louder of the two it is better kept than guessed.
// The click is taken to be this many times as strong as a white one that left the same residual.
static const double CLICK_STRENGTH = 600.0;

// What a click explains, against a rival slice: at the least, and more for each cell of its length. It must
// be more again by as much as the sound differs before and after it, beyond the factor that is usual.
static const float LEAST_PROOF = 4.0f, PROOF_A_CELL = 3.6f, USUAL_CHANGE = 2.0f;
static const float LONGEST_SHARE = 0.85f; // Of the suspect. What fills it all has not been seen to end.
enum { SLICES = 10, CALM_CELLS = 16, LEVEL_CELLS = 60 };
static const float MOST_OVERSHOOT = 1.2f;
static const float LEAST_POWER    = 1e-20f;

// The ends are found by turns, each from where the other was last put. The last pass only solves.
typedef enum { FIND_END, FIND_BEGIN, FIND_END_AGAIN, SOLVE, PASSES } Pass;

struct OgMender {
  OgClickSizes sizes;
  OgSuspects*  suspects;
  float*       sound;
  float        strictness;

  bool        busy;
  OgSuspect   suspect;    ///< Its places, and those below, count from the start of the predictor's stretch.
  uint32_t    start;      ///< Of that stretch, in `sound`.
  uint32_t    begin, end; ///< The gap, as best known.
  OgPredictor predictor;
  double*     row;    ///< The autocorrelation of the predictor's filter: the matrix of the least squares.
  double*     slopes; ///< Their right side, for each sample of the suspect.
  double      calm;   ///< The power of the residual beside the suspect, on the louder side.
  OgToeplitz  system;
  double      worth, best_worth;
  uint32_t    reach;
};

OgMender* og_mender_new(OgArena* arena, OgClickSizes sizes, OgSuspects* suspects, float* sound) {
  OgMender* m = OG_NEW(arena, OgMender);
  if (!m) return NULL;
  *m           = (OgMender){.sizes = sizes, .suspects = suspects};
  m->sound     = sound;
  m->predictor = og_predictor_new(arena, sizes.order, 3 * sizes.context / 2, FLOOR, &m->busy);
  m->row       = OG_ARRAY(arena, double, og_max_u32(sizes.longest_gap, sizes.order + 1));
  m->slopes    = OG_ARRAY(arena, double, sizes.longest_gap);
  m->system    = og_toeplitz_new(arena, sizes.longest_gap);
  return m;
}

static void take_suspect(const OgStep* step) {
  OgMender* m = step->self;
  m->busy     = og_suspects_next(m->suspects, &m->suspect);
  if (!m->busy) return;
  m->start             = (m->suspect.begin + m->suspect.end - m->predictor.length) / 2;
  m->predictor.samples = m->sound + m->start;
  m->begin = m->predictor.hole_begin = m->suspect.begin -= m->start;
  m->end = m->predictor.hole_end = m->suspect.end -= m->start;
}

OG_VECTORISED static float mean_square(const float* x, uint32_t count) {
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t i = 0; i < count; ++i) sum += x[i] * x[i];
  return sum / (float)count + LEAST_POWER;
}

OG_VECTORISED static float mean_square_slope(const float* x, uint32_t count) {
  float sum = 0.0f;
  OG_SUMS(sum)
  for (size_t i = 1; i < count; ++i) sum += (x[i] - x[i - 1]) * (x[i] - x[i - 1]);
  return sum / (float)count + LEAST_POWER;
}

static void set_up_matrix(const OgStep* step) {
  OgMender* m = step->self;
  if (!m->busy) return;
  const uint32_t taps = m->sizes.order + 1, span = CALM_CELLS * m->sizes.cell;
  const double*  filter = m->predictor.fit.filter;
  for (uint32_t lag = 0; lag < taps; ++lag) m->row[lag] = og_dot(filter, filter + lag, taps - lag);
  const float* residual = m->predictor.residual;
  m->calm               = (double)og_max(mean_square(residual + m->begin - span, span),
                                         mean_square(residual + m->end + taps, span));
}

OG_VECTORISED static void set_up_slopes(const OgStep* step) {
  const OgMender* m      = step->self;
  const double*   filter = m->predictor.fit.filter;
  for (uint32_t i = step->begin; m->busy && i < og_min_u32(step->end, m->end - m->begin); ++i) {
    const float* residual = m->predictor.residual + m->begin + i;
    double       sum      = 0.0;
    OG_SUMS(sum)
    for (size_t tap = 0; tap <= m->sizes.order; ++tap) sum += filter[tap] * (double)residual[tap];
    m->slopes[i] = sum;
  }
}

static void start_pass(OgMender* m, Pass pass) {
  m->reach =
      pass == FIND_BEGIN ? m->end - m->suspect.begin : (pass == SOLVE ? m->end : m->suspect.end) - m->begin;
  if (pass == SOLVE && !m->suspect.drop_out)
    m->row[0] *= 1.0 + m->calm * m->reach / (CLICK_STRENGTH * (fabs(m->best_worth) + m->calm));
  og_toeplitz_start(&m->system, m->row);
  m->worth      = 0.0;
  m->best_worth = -(double)INFINITY;
}

// Widens the gap from one of its ends, a sample for each item.
static void widen(const OgStep* step) {
  OgMender*  m    = step->self;
  const Pass pass = *(const Pass*)step->in;
  if (!m->busy || (m->suspect.drop_out && pass != SOLVE)) return;
  if (!step->begin) start_pass(m, pass);
  for (uint32_t i = step->begin; i < og_min_u32(step->end, m->reach); ++i) {
    const uint32_t at = pass == FIND_BEGIN ? m->end - 1 - i : m->begin + i;
    m->worth += og_toeplitz_grow(&m->system, m->slopes[at - m->suspect.begin]) - PRICE * m->calm;
    if (pass == SOLVE || m->worth <= m->best_worth) continue;
    m->best_worth = m->worth;
    if (pass == FIND_BEGIN) {
      m->begin = at;
    } else {
      m->end = at + 1;
    }
  }
}

// Makes the residual that of the mended sound.
OG_VECTORISED static void amend_residual(const OgStep* step) {
  const OgMender* m      = step->self;
  const double*   filter = m->predictor.fit.filter;
  for (uint32_t i = step->begin; m->busy && i < og_min_u32(step->end, m->end - m->begin); ++i) {
    float*       residual = m->predictor.residual + m->begin + i;
    const double click    = m->system.solution[i];
    OG_INDEPENDENT
    for (size_t tap = 0; tap <= m->sizes.order; ++tap) residual[tap] -= (float)(click * filter[tap]);
  }
}

static bool is_click(const OgMender* m) {
  const uint32_t length = m->end - m->begin, cell = m->sizes.cell, slice = OG_SLICE_CELLS * cell;
  if ((float)length > LONGEST_SHARE * (float)(m->suspect.end - m->suspect.begin)) return false;
  const float *residual = m->predictor.residual, *x = m->predictor.samples;
  float        slices[2 * SLICES], *before = slices, *after = slices + SLICES;
  for (uint32_t i = 0; i < SLICES; ++i) {
    before[i] = mean_square(residual + m->begin - (i + 1) * slice, slice);
    after[i]  = mean_square(residual + m->end + i * slice, slice);
  }
  og_rank(before, SLICES);
  og_rank(after, SLICES);
  const uint32_t span = LEVEL_CELLS * cell;
  const float    rise = mean_square(x + m->end, span) / mean_square(x + m->begin - span, span);
  const float    treble =
      mean_square_slope(x + m->end + slice, 2 * slice) / mean_square_slope(x + m->begin - span, span);
  const float change =
      og_max(og_max(after[SLICES / 2] / before[SLICES / 2], treble), og_max(rise, 1.0f / rise));
  const float proof =
      (LEAST_PROOF + PROOF_A_CELL * (float)length / (float)cell) * og_max(change / USUAL_CHANGE, 1.0f);

  og_rank(slices, 2 * SLICES);
  // What rings on after the gap was played, and not added.
  const float rival =
      og_max(slices[OG_RIVAL_RANK], mean_square(residual + m->begin, length + m->sizes.order));
  const double explained = og_dot(m->system.solution, m->slopes + m->begin - m->suspect.begin, length);
  return explained > (double)(m->strictness * proof * rival * (float)slice);
}

// A gap with a wrong sample at its edge is filled with a great swing, which no repair needs.
static bool stays_in_bounds(const OgMender* m) {
  const uint32_t span = LEVEL_CELLS * m->sizes.cell;
  const float*   x    = m->predictor.samples;
  const float    most = MOST_OVERSHOOT * og_peak(x + m->begin - span, m->end - m->begin + 2 * span, 0.0f);
  for (uint32_t i = m->begin; i < m->end; ++i) {
    if (fabsf(x[i] - (float)m->system.solution[i - m->begin]) > most) return false;
  }
  return true;
}

static void decide(const OgStep* step) {
  OgMender* m = step->self;
  if (!m->busy || !(m->suspect.drop_out || is_click(m)) || !stays_in_bounds(m)) return;
  float* gap = m->sound + m->start + m->begin;
  for (uint32_t i = 0; i < m->end - m->begin; ++i) gap[i] -= (float)m->system.solution[i];
}

void og_mender_try_next(OgMender* mender, OgSteps* steps, float strictness) {
  static const Pass ORDER[PASSES] = {FIND_END, FIND_BEGIN, FIND_END_AGAIN, SOLVE};
  OgMender*         m             = mender;
  const float       taps          = (float)m->sizes.order;
  m->strictness                   = strictness;
  og_steps_add(steps, (OgTask){take_suspect, m, .count = 1, .item_ns = 2000.0f});
  og_predictor_run(&m->predictor, steps);
  og_steps_add(steps, (OgTask){set_up_matrix, m, .count = 1, .item_ns = 0.2f * taps * taps});
  og_steps_add(steps, (OgTask){set_up_slopes, m, .count = m->sizes.longest_gap, .item_ns = 0.3f * taps});
  for (const Pass* pass = ORDER; pass < ORDER + PASSES; ++pass) {
    const uint32_t most = *pass == SOLVE ? m->sizes.longest_gap : m->sizes.lead + m->sizes.tail;
    og_steps_add(steps, (OgTask){widen, m, pass, NULL, most, 0, 30.0f + 0.5f * OG_TOEPLITZ_NS * (float)most});
  }
  og_steps_add(steps,
               (OgTask){amend_residual, m, .count = m->sizes.lead + m->sizes.tail, .item_ns = 0.3f * taps});
  og_steps_add(steps, (OgTask){decide, m, .count = 1, .item_ns = (float)m->predictor.length});
}
