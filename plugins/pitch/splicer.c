#include "pitch/splicer.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "block/block.h"
#include "pitch/matcher.h"
#include "pitch/picks.h"

enum { MOST_PITCH = 4, ZERO_CROSSINGS = 12, MOST_TAPS = 2 * ZERO_CROSSINGS * MOST_PITCH };

static const double LATENCY_SECONDS = 0.015, FADE_SECONDS = 0.006;

static const double REACH_SECONDS = 0.034; // The longest jump: over a period of a bass's low B.
static const double LEAST_JUMP    = 0.25;  // Of the longest. Short ones match best, but come too often.

static const double MOST_GLIDE = 1.06; // In a hop. A leap of speed would put a corner in the waveform.

typedef struct {
  double place; ///< In the input, of the next frame to be made.
  double speed;
} Head;

typedef struct {
  Head    head, old_head;
  OgMatch match;            ///< The jump that the head has yet to make, and how well the two then agree.
  float   faded, fade_step; ///< From the old head at 0 to the new at 1.
  OgPicks picks;
  double  attack; ///< The place of the last.
  bool    attack_waits;
} State;

struct OgSplicer {
  OgBlock*      block;
  OgMatcher*    matcher;
  const double* pitch;
  uint32_t      channels, hop, latency, oldest;
  double        fade, reach; ///< In frames.
  const float** input;       ///< At the boundary.
  const float** at_head;
  float**       output;
  State         now;
};

static uint32_t half_taps(double speed) {
  return 4 * (uint32_t)ceil(0.25 * ZERO_CROSSINGS * fmax(speed, 1.0));
}

// A windowed sinc, wider where the head is faster so that nothing aliases.
OG_VECTORISED static void make_taps(float* restrict taps, int32_t half, float fraction, float cutoff) {
  const float per_half = 1.0f / (float)half;
  for (int32_t k = 0; k < 2 * half; ++k) {
    const float away = fabsf((float)(k + 1 - half) - fraction) + 1e-9f,
                edge = 1.0f - away * away * per_half * per_half;
    taps[k]          = og_phasor(0.5f * cutoff * away).im / ((float)OG_PI * away) * edge * edge * edge * edge;
  }
}

static void read_head(const OgSplicer* splicer, Head* head, uint32_t frame, float gain) {
  const double   whole = floor(head->place);
  const uint32_t half  = half_taps(head->speed);
  const int64_t  first = (int64_t)whole + 1 - half - og_block_boundary(splicer->block);
  float          taps[MOST_TAPS];
  make_taps(taps, (int32_t)half, (float)(head->place - whole), (float)(1.0 / fmax(head->speed, 1.0)));
  for (uint32_t c = 0; c < splicer->channels; ++c) {
    splicer->output[c][frame] += gain * og_sum_products(taps, splicer->input[c] + first, 2 * (size_t)half);
  }
  head->place += head->speed;
}

static void play_step(const OgStep* step) {
  OgSplicer* splicer = step->self;
  splicer->now.head.place += splicer->now.match.jump;
  splicer->now.match.jump = 0.0;
  for (uint32_t frame = step->begin; frame < step->end; ++frame) {
    for (uint32_t c = 0; c < splicer->channels; ++c) splicer->output[c][frame] = 0.0f;
    if (splicer->now.faded < 1.0f) {
      // Keeps the power level, however alike the two heads' sounds are.
      const float in = og_fade(splicer->now.faded), out = 1.0f - in;
      const float gain = 1.0f / sqrtf(1.0f - 2.0f * in * out * (1.0f - splicer->now.match.likeness));
      read_head(splicer, &splicer->now.old_head, frame, gain * out);
      read_head(splicer, &splicer->now.head, frame, gain * in);
      splicer->now.faded += splicer->now.fade_step;
    } else {
      read_head(splicer, &splicer->now.head, frame, 1.0f);
    }
  }
  for (uint32_t c = 0; c < splicer->channels; ++c) {
    og_block_add(splicer->block, c, step->begin, splicer->output[c] + step->begin, step->end - step->begin);
  }
}

// A fast head eats into its delay, so its fades are shorter.
static double fade_at(const OgSplicer* splicer, double speed) {
  return splicer->fade / fmax(1.5 * (speed - 1.0), 1.0);
}

// The delay that leaves room for a hop and a fade, and for an attack to be found before it is played.
static double least_delay(const OgSplicer* splicer, double speed) {
  return (2.0 + OG_PICK_HOPS) * splicer->hop + half_taps(speed) +
         fmax(speed - 1.0, 0.0) * (fade_at(splicer, speed) + splicer->hop);
}

static void begin_fade(OgSplicer* splicer, double frames, double jump) {
  splicer->now.old_head  = splicer->now.head;
  splicer->now.match     = (OgMatch){jump, 1.0f};
  splicer->now.faded     = 0.0f;
  splicer->now.fade_step = (float)(1.0 / frames);
}

static void splice(OgSplicer* splicer, OgSteps* steps, double fade, double least, double most) {
  const int64_t from = (int64_t)splicer->now.head.place - og_block_boundary(splicer->block);
  for (uint32_t c = 0; c < splicer->channels; ++c) splicer->at_head[c] = splicer->input[c] + from;
  begin_fade(splicer, fade, 0.0);
  const OgMatchSearch search = {splicer->at_head, splicer->channels, (int32_t)least, (int32_t)most};
  og_matcher_list(splicer->matcher, steps, search, &splicer->now.match);
}

static void steer(OgSplicer* splicer, OgSteps* steps) {
  const Head   head  = splicer->now.head;
  const double speed = fmin(fmax(*splicer->pitch, head.speed / MOST_GLIDE), head.speed * MOST_GLIDE);
  const double hop = splicer->hop, attack = splicer->now.attack,
               fade = fade_at(splicer, fmax(speed, head.speed));
  const double time = (double)og_block_boundary(splicer->block) + hop, delay = time - head.place;
  const double spare = delay - least_delay(splicer, speed);
  if (speed == 1.0) {
    if (delay != splicer->latency) begin_fade(splicer, fade, delay - splicer->latency);
  } else if (splicer->now.attack_waits) {
    const double old_head_gets_there = (attack - hop - head.place) / head.speed;
    const double place               = attack - speed * (attack + splicer->latency - time);
    begin_fade(splicer, fmax(fmin(fade, old_head_gets_there), hop), place - head.place);
  } else if (spare < 0.0) {
    // If it can, it stays this side of the last attack, which would otherwise sound twice.
    const double needed = fmax(speed - 1.0, 0.0) * fade - spare;
    const double most =
        fmax(fmin(splicer->reach, head.place - attack - OG_PICK_HOPS * hop), needed + 2.0 * hop);
    splice(splicer, steps, fade, -fmax(needed, LEAST_JUMP * most), -most);
  } else if (speed < 1.0 && spare > splicer->reach) {
    splice(splicer, steps, fade, LEAST_JUMP * splicer->reach, splicer->reach);
  }
  splicer->now.attack_waits = false;
  splicer->now.head.speed   = speed;
}

static void plan(void* owner, OgSteps* steps) {
  OgSplicer* splicer = owner;
  for (uint32_t c = 0; c < splicer->channels; ++c) {
    splicer->input[c] = og_block_input(splicer->block, c, splicer->oldest) + splicer->oldest;
  }
  if (og_picks_hear(&splicer->now.picks, splicer->input, splicer->channels, splicer->hop)) {
    splicer->now.attack       = (double)(og_block_boundary(splicer->block) - splicer->hop);
    splicer->now.attack_waits = true;
    splicer->now.fade_step    = 1.0f / (float)splicer->hop; // Ends a fade that is in the way.
  }
  if (splicer->now.faded >= 1.0f) steer(splicer, steps);
  const float frame_ns = (float)half_taps(splicer->now.head.speed) * (4.0f + 1.0f * (float)splicer->channels);
  og_steps_add(steps, (OgTask){play_step, splicer, .count = splicer->hop, .grain = 8, .item_ns = frame_ns});
}

OgSplicer* og_splicer_new(OgArena* arena, double rate_hz, uint32_t channels, const double* pitch) {
  OgSplicer* splicer = OG_NEW(arena, OgSplicer);
  if (!splicer) return NULL;
  *splicer         = (OgSplicer){.pitch    = pitch,
                                 .channels = channels,
                                 .hop      = og_frames(OG_PICK_HOP_SECONDS, rate_hz),
                                 .latency  = og_frames(LATENCY_SECONDS, rate_hz),
                                 .fade     = FADE_SECONDS * rate_hz,
                                 .reach    = REACH_SECONDS * rate_hz};
  splicer->matcher = og_matcher_new(arena, rate_hz, (uint32_t)splicer->reach);
  splicer->input   = OG_ARRAY(arena, const float*, channels);
  splicer->at_head = OG_ARRAY(arena, const float*, channels);
  splicer->output  = og_arena_rows(arena, channels, splicer->hop);
  if (og_arena_failed(arena)) return NULL;
  splicer->oldest =
      MOST_PITCH * splicer->latency + (uint32_t)splicer->reach + og_matcher_past(splicer->matcher);
  splicer->block =
      og_block_new(arena, (OgBlockSetup){channels, splicer->hop, splicer->oldest, splicer->oldest,
                                         splicer->hop, channels + 2, plan, splicer});
  return og_arena_failed(arena) ? NULL : splicer;
}

uint32_t og_splicer_reset(OgSplicer* splicer) {
  og_block_reset(splicer->block, splicer->hop);
  splicer->now = (State){.head   = {(double)splicer->hop - splicer->latency, *splicer->pitch},
                         .faded  = 1.0f,
                         .attack = -(double)splicer->oldest};
  return splicer->latency;
}

void og_splicer_process(OgSplicer* splicer, const float* const* in, float* const* out, uint32_t frames) {
  og_block_process(splicer->block, in, out, frames);
}
