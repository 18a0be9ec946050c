#include "denoise/lines.h"

#include "base/fast_math.h"

#include <string.h>

static const float RECENT_SHARE = 0.2f; // Of each new frame in the running means: they span about 0.4 s.

// A tone of any pitch is noise once it has never let up through two such spans: 16 s, longer than a held
// note.
enum { SPAN_FRAMES = 100 };
enum { LOBE_CELLS = 2, CLEAR_CELLS = 4 }; // How far a tone spreads, and where the floor beside it is read.
static const float PROMINENCE = 6.0f;

// Mains keeps within 0.1 Hz of its frequency. The nearest notes, at 49.0, 58.3 and 61.7 Hz, are 2% away.
enum { MAINS_KINDS = 2, HARMONICS = 60, TELLING_HARMONICS = 7 };
static const float MAINS_HZ[MAINS_KINDS] = {50.0f, 60.0f};
static const float MAINS_TOLERANCE = 0.003f, MEASURING_ERROR_HZ = 0.15f;
static const float STEADY = 0.85f; // The share of a cell's power that must turn at one rate.
enum { SETTLING_FRAMES = 6 };

typedef struct {
  OgComplex last[2]; ///< The cell in the frame before, for each channel.
  OgComplex turn;    ///< The running mean of the cell times the conjugate of that.
  float     power;   ///< The same of its power.
} Harmonic;

struct OgLines {
  const OgMeter* meter;
  float *        power, *recent;
  float *        least, *least_before; ///< Of `recent`, in this span and in the last.
  Harmonic       harmonics[MAINS_KINDS][HARMONICS];
  uint32_t       frames;
};

OgLines* og_lines_new(OgArena* arena, const OgMeter* meter) {
  OgLines* lines = OG_NEW(arena, OgLines);
  if (!lines || !meter) return NULL;
  const uint32_t cells = meter->layout.cells;
  lines->meter         = meter;
  lines->power         = OG_ARRAY(arena, float, cells);
  lines->recent        = OG_ARRAY(arena, float, cells);
  lines->least         = OG_ARRAY(arena, float, cells);
  lines->least_before  = og_arena_padded(arena, cells, CLEAR_CELLS);
  return og_arena_failed(arena) ? NULL : lines;
}

const float* og_lines_power(const OgLines* lines) {
  return lines->power;
}

// Takes for tones the peaks of `least_before`.
OG_VECTORISED static void adopt_peaks(const OgLines* lines) {
  const float*    level = lines->least_before;
  float*          power = lines->power;
  const ptrdiff_t cells = lines->meter->layout.cells;
  OG_INDEPENDENT
  for (ptrdiff_t k = 0; k < cells; ++k) {
    const float beside = og_max(level[k - CLEAR_CELLS], level[k + CLEAR_CELLS]);
    power[k]           = og_max(power[k], level[k] > PROMINENCE * beside ? level[k] : 0.0f);
  }
}

void og_lines_restart(OgLines* lines, const OgPowers* known) {
  const size_t bytes = lines->meter->layout.cells * sizeof(float);
  lines->frames      = 0;
  memset(lines->harmonics, 0, sizeof lines->harmonics);
  memset(lines->power, 0, bytes);
  if (known) {
    memcpy(lines->least_before, known->row[OG_POWER_MEAN], bytes);
    adopt_peaks(lines);
  }
  memset(lines->least_before, 0, bytes);
}

OG_VECTORISED static void follow_cells(const OgStep* step) {
  const OgLines* lines = step->self;
  const float *  now = lines->meter->powers.row[OG_POWER_MEAN], *floor = step->in;
  float *        recent = lines->recent, *least = lines->least, *power = lines->power;
  const float    share    = og_max(RECENT_SHARE, 1.0f / (float)lines->frames);
  const bool     new_span = lines->frames % SPAN_FRAMES == 1;
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const float level = (1.0f - share) * recent[k] + share * now[k];
    recent[k]         = level;
    least[k]          = og_min(level, new_span ? level : least[k]);
    // A tone that has faded is lowered at once, and one that has sunk into the floor is dropped.
    const float kept = og_min(power[k], 2.0f * level);
    power[k]         = kept > 2.0f * floor[k] ? kept : 0.0f;
  }
}

static void end_span(const OgStep* step) {
  const OgLines* lines = step->self;
  const uint32_t cells = lines->meter->layout.cells;
  for (size_t k = 0; k < cells; ++k) lines->least_before[k] = og_min(lines->least_before[k], lines->least[k]);
  adopt_peaks(lines);
  memcpy(lines->least_before, lines->least, cells * sizeof(float));
}

static uint32_t cell_at(const OgLines* lines, float freq_hz) {
  return (uint32_t)(freq_hz / lines->meter->layout.cell_hz + 0.5f);
}

// Whether a steady tone lies at just this frequency, judged by how its phase turns from frame to frame.
static bool hums(const OgLines* lines, Harmonic* harmonic, float freq_hz) {
  const OgMeter* meter = lines->meter;
  harmonic->turn       = og_cscale(harmonic->turn, 1.0f - RECENT_SHARE);
  harmonic->power *= 1.0f - RECENT_SHARE;
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    const OgComplex now = meter->spectrum[c][cell_at(lines, freq_hz)];
    harmonic->turn      = og_cadd(harmonic->turn, og_cmul_conj(now, harmonic->last[c]));
    harmonic->power += 0.5f * (og_cpower(now) + og_cpower(harmonic->last[c]));
    harmonic->last[c] = now;
  }
  const OgComplex turn        = og_cscale(harmonic->turn, 1.0f / (harmonic->power + OG_LEAST_POWER));
  const float     hop_seconds = (float)(meter->hop / meter->layout.rate_hz);
  const float     off_hz      = og_wrap_turns(og_angle_turns(turn) - freq_hz * hop_seconds) / hop_seconds;
  return og_cpower(turn) > STEADY * STEADY && fabsf(off_hz) < MEASURING_ERROR_HZ + MAINS_TOLERANCE * freq_hz;
}

static void adopt_cells(const OgLines* lines, uint32_t first, uint32_t last) {
  for (uint32_t k = first; k <= last; ++k) lines->power[k] = lines->recent[k];
}

static void follow_mains(const OgStep* step) {
  OgLines* lines = step->self;
  // An offset from zero is no sound at all.
  adopt_cells(lines, 0, LOBE_CELLS);
  for (uint32_t kind = 0; kind < MAINS_KINDS; ++kind) {
    bool     humming[HARMONICS];
    uint32_t evidence = 0;
    for (uint32_t h = 0; h < HARMONICS; ++h) {
      humming[h] = hums(lines, &lines->harmonics[kind][h], MAINS_HZ[kind] * (float)(h + 1));
      // A note may share one higher harmonic with the mains by chance, but not the first two.
      if (humming[h] && h < TELLING_HARMONICS) evidence += h < 2 ? 2 : 1;
    }
    for (uint32_t h = 0; h < HARMONICS && evidence >= 2 && lines->frames >= SETTLING_FRAMES; ++h) {
      const uint32_t cell = cell_at(lines, MAINS_HZ[kind] * (float)(h + 1));
      if (humming[h]) adopt_cells(lines, cell - LOBE_CELLS, cell + LOBE_CELLS);
    }
  }
}

void og_lines_follow(OgLines* lines, OgSteps* steps, const float* floor) {
  const uint32_t cells = lines->meter->layout.cells;
  ++lines->frames;
  og_steps_add(steps, (OgTask){follow_cells, lines, floor, NULL, cells, 0, 0.5f});
  og_steps_add(steps, (OgTask){follow_mains, lines, .count = 1, .item_ns = 3000.0f});
  if (lines->frames % SPAN_FRAMES == 0) {
    og_steps_add(steps, (OgTask){end_span, lines, .count = 1, .item_ns = (float)cells});
  }
}
