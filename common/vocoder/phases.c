#include "vocoder/phases.h"

#include "base/fast_math.h"

#include <float.h>
#include <string.h>

// Relaxing detunes by this much, and by a fraction of the frequency (3.5 cents) more.
static const float RELAX_HZ       = 1.5f;
static const float RELAX_FRACTION = 0.002f;

// Times within a frame are stretched nearly all the way. That suits clicks and glides, but the times in noise
// are chance. Past the limit they would leave the frame.
static const float TIME_STRETCH_SHARE = 0.9f, MOST_TIME_STRETCH = 3.0f;

// The weights of the bins 1, 2 and 3 away. The close partials of a chord, in the long window, get none.
static const float SOFTENING[] = {0.95f, 0.6f, 0.3f};

struct OgPhases {
  OgBins*  bins;
  float*   gained;   ///< What the input's phase gained since the last frame, in turns.
  OgAngle* rise;     ///< The turn's step up from the bin below.
  float*   strength; ///< The power at the weakest point of the way by which the bin got its turn.
};

OgPhases* og_phases_new(OgArena* arena, OgBins* bins, uint32_t size) {
  OgPhases* phases = OG_NEW(arena, OgPhases);
  if (!phases) return NULL;
  phases->bins     = bins;
  phases->gained   = og_bin_array(arena, size);
  phases->rise     = og_bin_angles(arena, size);
  phases->strength = og_bin_array(arena, size);
  return og_arena_failed(arena) ? NULL : phases;
}

// Sums over the short window's wider main lobe, which steadies the frequency of a noisy partial.
OG_INLINE float pooled(const float* values, float shortness) {
  return values[0] + shortness * (0.8f * (values[-1] + values[1]) + 0.5f * (values[-2] + values[2]));
}

// Each partial's phase must gain what its frequency gives over the output's hop, less what the input gained.
OG_VECTORISED static void carry_on(const OgPhases* phases, int32_t begin, int32_t end) {
  const OgBins*  bins        = phases->bins;
  const OgPlanes across_time = bins->across_time;
  const float *  last_power = bins->last_power, *shortness = bins->shortness;
  float *        detuning = bins->detuning, *strength = phases->strength, *gained = phases->gained;
  OgAngle*       turns     = bins->turns;
  const OgAngle  in_step   = og_nearest_angle((double)bins->motion.advance / bins->layout->size);
  const OgAngle  out_step  = og_nearest_angle(bins->travel / bins->layout->size);
  const OgAngle  shift     = og_nearest_angle(bins->shift_turns);
  const float    travel    = (float)bins->travel;
  const float    per_frame = bins->motion.advance ? 1.0f / (float)bins->motion.advance : 0.0f;
  const float    kept      = bins->motion.advance ? 0.0f : 1.0f;
  OG_INDEPENDENT
  for (int32_t k = begin; k < end; ++k) {
    gained[k] = og_angle_turns(
        (OgComplex){pooled(across_time.re + k, shortness[k]), pooled(across_time.im + k, shortness[k])});
  }
  // Apart from the loop above: as one, each bin's chain of steps is too long for a processor to overlap.
  OG_INDEPENDENT
  for (int32_t k = begin; k < end; ++k) {
    detuning[k] =
        kept * detuning[k] + per_frame * og_wrap_turns(gained[k] - og_turns_of((uint32_t)k * in_step));
    turns[k] += (uint32_t)k * out_step + shift + og_angle_of(detuning[k] * travel - gained[k]);
    strength[k] = last_power[k];
  }
}

static void start_afresh_step(const OgStep* step) {
  const OgPhases* phases = step->self;
  for (uint32_t k = step->begin; k < step->end; ++k) {
    phases->bins->turns[k]    = 0;
    phases->bins->detuning[k] = 0.0f;
    phases->strength[k]       = FLT_MAX;
  }
}

// The step in phase from bin to bin is the time of what they hold, which has to be stretched too.
OG_VECTORISED static void stretch_times(const OgPhases* phases, size_t begin, size_t end, float extra) {
  const OgPlanes across_bins = phases->bins->across_bins;
  OgAngle*       rise        = phases->rise;
  OG_INDEPENDENT
  for (size_t k = begin; k < end; ++k) {
    // Half a turn is no time but a change of sign between two lobes: mirrored, it counts for nothing.
    rise[k] = og_angle_of(extra * og_angle_turns((OgComplex){fabsf(across_bins.re[k]), across_bins.im[k]}));
  }
}

OG_VECTORISED static void place_attack(const OgPhases* phases, int32_t begin, int32_t end) {
  const float*  attacked = phases->bins->attacked;
  OgAngle*      turns    = phases->bins->turns;
  float*        strength = phases->strength;
  const OgAngle start    = og_nearest_angle(phases->bins->attack_turns);
  const OgAngle slope    = og_nearest_angle(-phases->bins->attack_delay / phases->bins->layout->size);
  OG_INDEPENDENT
  for (int32_t k = begin; k < end; ++k) {
    const OgAngle delayed = start + (uint32_t)k * slope, carried = turns[k];
    const float   own = strength[k];
    turns[k]          = attacked[k] > 0.0f ? delayed : carried;
    strength[k]       = attacked[k] > 0.0f ? FLT_MAX : own;
  }
}

static void prepare_step(const OgStep* step) {
  const OgPhases* phases = step->self;
  const OgBins*   bins   = phases->bins;
  if (!bins->motion.jumped) carry_on(phases, (int32_t)step->begin, (int32_t)step->end);
  const float stretch = bins->motion.speed > 0.0 ? (float)(bins->motion.pitch / bins->motion.speed) : 1.0f;
  stretch_times(phases, step->begin, step->end,
                TIME_STRETCH_SHARE * (og_min(stretch, MOST_TIME_STRETCH) - 1.0f));
  if (bins->attack_placed) place_attack(phases, (int32_t)step->begin, (int32_t)step->end);
}

// Floats that are not negative are in the same order as their bits.
OG_INLINE uint32_t bits_of(float value) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

// Offers each bin, from `from` on in the given direction, the turn of the bin before it. Each bin waits for
// the last, so what is handed on is in integers, whose steps take a quarter of the time.
OG_INLINE void sweep(const OgPhases* phases, ptrdiff_t from, ptrdiff_t direction, uint32_t count) {
  const OgAngle* rise     = phases->rise + (direction < 0);
  const float*   power    = phases->bins->power;
  float*         strength = phases->strength;
  OgAngle *      turns = phases->bins->turns, turn = turns[from - direction];
  uint32_t       reached = bits_of(strength[from - direction]);
  for (ptrdiff_t k = from; k != from + direction * count; k += direction) {
    const uint32_t offered = og_min_u32(reached, bits_of(power[k - direction])), own = bits_of(strength[k]);
    const uint32_t taken = offered > own ? UINT32_MAX : 0;
    reached              = og_max_u32(offered, own);
    turn                 = turns[k] += taken & (turn + ((OgAngle)direction * rise[k] - turns[k]));
    memcpy(&strength[k], &reached, sizeof reached);
  }
}

static void sweep_up_step(const OgStep* step) {
  sweep(step->self, (ptrdiff_t)step->begin + 1, 1, step->end - step->begin);
}

static void sweep_down_step(const OgStep* step) {
  const OgPhases* phases = step->self;
  sweep(phases, (ptrdiff_t)phases->bins->count - 2 - step->begin, -1, step->end - step->begin);
}

void og_phases_advance(OgPhases* phases, OgSteps* steps) {
  const uint32_t count = phases->bins->count;
  // Every bin, for those out of hearing come back when the pitch falls.
  const uint32_t afresh = phases->bins->motion.jumped ? phases->bins->layout->size / 2 : 0;
  og_steps_add(steps, (OgTask){start_afresh_step, phases, .count = afresh, .item_ns = 0.5f});
  og_steps_add(steps, (OgTask){prepare_step, phases, .count = count, .item_ns = 3.0f});
  og_steps_add(steps, (OgTask){sweep_up_step, phases, .count = count - 1, .item_ns = 1.7f});
  og_steps_add(steps, (OgTask){sweep_down_step, phases, .count = count - 1, .item_ns = 1.7f});
}

OG_VECTORISED static void soften(const OgBins* bins, ptrdiff_t begin, ptrdiff_t end) {
  const OgAngle* turns = bins->turns;
  const float *  power = bins->power, *attacked = bins->attacked, *shortness = bins->shortness;
  float*         nudge = bins->nudge;
  OG_INDEPENDENT
  for (ptrdiff_t k = begin; k < end; ++k) {
    float pull = 0.0f, weight = power[k] + 1e-20f;
#pragma GCC unroll 3
    for (ptrdiff_t away = 1; away <= 3; ++away) {
      const float below = SOFTENING[away - 1] * power[k - away],
                  above = SOFTENING[away - 1] * power[k + away];
      pull +=
          below * og_turns_of(turns[k - away] - turns[k]) + above * og_turns_of(turns[k + away] - turns[k]);
      weight += below + above;
    }
    nudge[k] = og_min(2.0f * shortness[k], 1.0f) * (1.0f - attacked[k]) * pull / weight;
  }
}

static void soften_step(const OgStep* step) {
  soften(((const OgPhases*)step->self)->bins, step->begin, step->end);
}

void og_phases_soften(OgPhases* phases, OgSteps* steps) {
  og_steps_add(steps, (OgTask){soften_step, phases, .count = phases->bins->count, .item_ns = 1.5f});
}

OG_VECTORISED static void relax(OgAngle* turns, int32_t begin, int32_t end, float least, float per_bin) {
  for (int32_t k = begin; k < end; ++k) {
    const float turn = og_turns_of(turns[k]), most = least + per_bin * (float)k;
    turns[k] = og_angle_of(turn - og_clamp(turn, -most, most));
  }
}

static void relax_step(const OgStep* step) {
  const OgPhases*        phases = step->self;
  const OgVocoderLayout* layout = phases->bins->layout;
  const float            hop    = (float)layout->hop;
  // With nothing to shift this turns no bin, but it keeps the frequencies known for a freeze.
  prepare_step(step);
  relax(phases->bins->turns, (int32_t)step->begin, (int32_t)step->end,
        RELAX_HZ * hop / (float)layout->rate_hz, RELAX_FRACTION * hop / (float)layout->size);
}

void og_phases_relax(OgPhases* phases, OgSteps* steps) {
  og_steps_add(steps, (OgTask){relax_step, phases, .count = phases->bins->count, .item_ns = 4.0f});
}
