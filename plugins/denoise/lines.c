#include "denoise/lines.h"

#include "base/fast_math.h"
#include "denoise/peaks.h"

#include <string.h>

static const float RECENT_SHARE = 0.2f; // Of each new frame in the running means: they span about 0.4 s.

// A tone of any pitch is noise once it has never let up through two such spans: 16 s, longer than a held
// note.
// A keynote may do that too, but does not also spend half of the second span at its least level in the first.
enum { SPAN_FRAMES = 100, LEVEL_FRAMES = 50 };
static const float LEVEL_FROM = 0.7f, LEVEL_TO = 2.2f;
static const float PROMINENCE = 6.0f;

// The grid keeps closer than this to 50 or 60 Hz. The nearest notes, at 49.0, 58.3 and 61.7 Hz, are 2% away.
// Hum that has strayed may lie on one, so it must have been there all along, and be steady for longer.
enum { AT_50_HZ, AT_60_HZ, STRAYED, FAMILIES };
enum { MAINS_PROOF = 2, HARMONICS = 60, STEADY_FRAMES = 5, STRAYED_FRAMES = 30, MOST_PEAKS = 16 };
static const float MAINS_TOLERANCE = 0.003f;
static const float STRAYED_TOP_HZ = 600.0f, NO_CHORD = 0.85f; // Its share of the lasting tones up to there.
static const float MEASURING_ERROR_HZ = 0.15f;
static const float FAMILY_ERROR_HZ    = 0.01f; // For each harmonic's number.
static const float STEADY             = 0.85f; // The share of a cell's power that must turn at one rate.
static const float SAME_LEVEL         = 1.3f;  // Within this factor of power, no string is dying away.
static const float OLD_MARGIN =
    2.0f; // A harmonic of old hum that is further over its least has a note on it.
static const float SKIRT_MARGIN = 1.5f; // For the floor under a tone, and the error in its frequency.

typedef struct {
  OgComplex last[2]; ///< The cell in the frame before, for each channel.
  OgComplex turn;    ///< The running mean of the cell times the conjugate of that.
  float     power;   ///< The same of its power.
  float     off_hz, first_level;
  uint32_t  steady_frames, level_frames;
} Harmonic;

typedef struct {
  float    freq_hz;
  uint32_t needed_frames; ///< At one level.
  Harmonic harmonics[HARMONICS];
} Family;

struct OgLines {
  const OgMeter* meter;
  float *        power, *recent;
  float *        least, *least_before; ///< Of `recent`, in this span and in the last.
  Family         families[FAMILIES];
  float*         level_frames; ///< How many in this span have been near `least_before`.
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
  lines->level_frames  = OG_ARRAY(arena, float, cells);
  lines->least_before  = og_arena_padded(arena, cells, OG_CLEAR_CELLS);
  return og_arena_failed(arena) ? NULL : lines;
}

const float* og_lines_power(const OgLines* lines) {
  return lines->power;
}

const float* og_lines_recent(const OgLines* lines) {
  return lines->recent;
}

// Takes for tones the peaks of `least_before` that have kept their level for so many frames.
OG_VECTORISED static void adopt_peaks(const OgLines* lines, float frames) {
  const float *   level = lines->least_before, *level_frames = lines->level_frames;
  float*          power = lines->power;
  const ptrdiff_t cells = lines->meter->layout.cells;
  OG_INDEPENDENT
  for (ptrdiff_t k = 0; k < cells; ++k) {
    const float beside = og_max(level[k - OG_CLEAR_CELLS], level[k + OG_CLEAR_CELLS]);
    const bool  tone   = (level[k] > PROMINENCE * beside) & (level_frames[k] >= frames);
    power[k]           = og_max(power[k], tone ? level[k] : 0.0f);
  }
}

void og_lines_restart(OgLines* lines, const OgPowers* known) {
  const size_t bytes        = lines->meter->layout.cells * sizeof(float);
  lines->frames             = 0;
  lines->families[AT_50_HZ] = (Family){50.0f, 0};
  lines->families[AT_60_HZ] = (Family){60.0f, 0};
  lines->families[STRAYED]  = (Family){0.0f, STRAYED_FRAMES};
  memset(lines->power, 0, bytes);
  if (known) {
    memcpy(lines->least_before, known->row[OG_POWER_MEAN], bytes);
    adopt_peaks(lines, 0.0f);
  }
  memset(lines->least_before, 0, bytes);
}

OG_VECTORISED static void follow_cells(const OgStep* step) {
  const OgLines* lines = step->self;
  const float *  now = lines->meter->full.powers.row[OG_POWER_MEAN], *floor = step->in;
  float *        recent = lines->recent, *least = lines->least, *power = lines->power;
  const float*   before       = lines->least_before;
  float*         level_frames = lines->level_frames;
  const float    share        = og_max(RECENT_SHARE, 1.0f / (float)lines->frames);
  const float    going_on     = lines->frames % SPAN_FRAMES == 1 ? 0.0f : 1.0f; // Else a span begins.
  OG_INDEPENDENT
  for (size_t k = step->begin; k < step->end; ++k) {
    const float level   = (1.0f - share) * recent[k] + share * now[k];
    recent[k]           = level;
    least[k]            = og_min(level, going_on * least[k] + (1.0f - going_on) * level);
    const bool at_level = (now[k] > LEVEL_FROM * before[k]) & (now[k] < LEVEL_TO * before[k]);
    level_frames[k]     = going_on * level_frames[k] + (at_level ? 1.0f : 0.0f);
    // A tone that has faded is lowered at once, and one that has sunk into the floor is dropped.
    const float kept = og_min(power[k], 2.0f * level);
    power[k]         = kept > 2.0f * floor[k] ? kept : 0.0f;
  }
}

static void end_span(const OgStep* step) {
  const OgLines* lines = step->self;
  const uint32_t cells = lines->meter->layout.cells;
  for (size_t k = 0; k < cells; ++k) lines->least_before[k] = og_min(lines->least_before[k], lines->least[k]);
  adopt_peaks(lines, LEVEL_FRAMES);
  memcpy(lines->least_before, lines->least, cells * sizeof(float));
}

// Finds whether a steady tone lies near this frequency, and how near, by how its phase turns from frame to
// frame.
static void time_harmonic(const OgMeter* meter, Harmonic* harmonic, float freq_hz) {
  harmonic->turn = og_cscale(harmonic->turn, 1.0f - RECENT_SHARE);
  harmonic->power *= 1.0f - RECENT_SHARE;
  for (uint32_t c = 0; c < meter->layout.channels; ++c) {
    const OgComplex now = meter->full.spectrum[c][og_cell_at(&meter->layout, freq_hz)];
    harmonic->turn      = og_cadd(harmonic->turn, og_cmul_conj(now, harmonic->last[c]));
    harmonic->power += 0.5f * (og_cpower(now) + og_cpower(harmonic->last[c]));
    harmonic->last[c] = now;
  }
  const OgComplex turn        = og_cscale(harmonic->turn, 1.0f / (harmonic->power + OG_LEAST_POWER));
  const float     hop_seconds = (float)(meter->hop / meter->layout.rate_hz);
  harmonic->off_hz            = og_wrap_turns(og_angle_turns(turn) - freq_hz * hop_seconds) / hop_seconds;
  const bool steady           = og_cpower(turn) > STEADY * STEADY &&
                      fabsf(harmonic->off_hz) < MEASURING_ERROR_HZ + MAINS_TOLERANCE * freq_hz;
  harmonic->steady_frames = steady ? og_min_u32(harmonic->steady_frames + 1, STEADY_FRAMES) : 0;
}

// What each cell has not been under: in the last span, or in the first so far.
static const float* lasting(const OgLines* lines) {
  return lines->frames <= SPAN_FRAMES ? lines->least : lines->least_before;
}

static float most_if_old(const OgLines* lines, uint32_t cell) {
  return OLD_MARGIN * lasting(lines)[cell];
}

// The tone's skirts are drawn from its middle and the shape of the window: music may lie in the cells there.
static void adopt_tone(const OgLines* lines, float freq_hz, bool hum_is_old) {
  const OgMeter* meter = lines->meter;
  const uint32_t cell  = og_cell_at(&meter->layout, freq_hz);
  const float    level = og_min(lines->recent[cell], hum_is_old ? most_if_old(lines, cell) : INFINITY);
  const float    peak  = og_meter_response(meter, freq_hz, cell);
  for (uint32_t k = cell - OG_LOBE_CELLS; k <= cell + OG_LOBE_CELLS; ++k) {
    const float share = og_meter_response(meter, freq_hz, k) / peak;
    lines->power[k]   = og_min(lines->recent[k], SKIRT_MARGIN * share * share * level);
  }
}

// What a tone on a harmonic counts towards MAINS_PROOF. A note may fall on a higher one by chance.
static uint32_t evidence_of(uint32_t harmonic) {
  return harmonic <= 2 ? 2 : harmonic <= 7;
}

// A louder sound only interrupts the count; a fall begins it again.
static void count_level_frames(Harmonic* harmonic, float level) {
  if (!harmonic->level_frames || SAME_LEVEL * level < harmonic->first_level) {
    harmonic->first_level  = level;
    harmonic->level_frames = 0;
  }
  if (harmonic->steady_frames && level < SAME_LEVEL * harmonic->first_level)
    harmonic->level_frames = og_min_u32(harmonic->level_frames + 1, STRAYED_FRAMES);
}

static void follow_mains(OgLines* lines, Family* family) {
  Harmonic*   harmonics = family->harmonics;
  const float mains_hz  = family->freq_hz;
  bool        is_old    = family->needed_frames > 0;
  uint32_t    evidence  = 0;
  float       off_hz = 0.0f, weight = 0.0f;
  for (uint32_t n = 1; n <= HARMONICS; ++n) {
    Harmonic* harmonic = &harmonics[n - 1];
    time_harmonic(lines->meter, harmonic, mains_hz * (float)n);
    const uint32_t cell = og_cell_at(&lines->meter->layout, mains_hz * (float)n);
    count_level_frames(harmonic, lines->recent[cell]);
    if (harmonic->steady_frames < STEADY_FRAMES || harmonic->level_frames < family->needed_frames ||
        !evidence_of(n))
      continue;
    evidence += evidence_of(n);
    off_hz += harmonic->off_hz * (float)n;
    weight += (float)(n * n);
    is_old |= lines->recent[cell] < most_if_old(lines, cell);
  }
  if (evidence < MAINS_PROOF) return;
  // The low harmonics say just where the others must be, which rules out most notes that lie near one.
  for (uint32_t n = 1; n <= HARMONICS; ++n) {
    const Harmonic* harmonic = &harmonics[n - 1];
    const bool      in_place = fabsf(harmonic->off_hz - (float)n * off_hz / weight) <
                          MEASURING_ERROR_HZ + FAMILY_ERROR_HZ * (float)n;
    if (harmonic->steady_frames == STEADY_FRAMES && in_place)
      adopt_tone(lines, mains_hz * (float)n + harmonic->off_hz, is_old);
  }
}

static void find_strayed(const OgLines* lines, Family* family) {
  OgPeak         peaks[MOST_PEAKS];
  const uint32_t count =
      og_find_peaks(&lines->meter->layout, lasting(lines), STRAYED_TOP_HZ, peaks, MOST_PEAKS);
  const OgMains mains   = og_find_mains(peaks, count);
  const float   freq_hz = mains.power > NO_CHORD * og_peaks_power(peaks, count) ? mains.freq_hz : 0.0f;
  if (fabsf(freq_hz - family->freq_hz) > OG_MOST_STRAY * freq_hz) *family = (Family){freq_hz, STRAYED_FRAMES};
  if (fabsf(freq_hz - family->freq_hz) > MAINS_TOLERANCE * freq_hz) family->freq_hz = freq_hz;
}

static void follow_tones(const OgStep* step) {
  OgLines* lines = step->self;
  // An offset from zero is no sound at all.
  memcpy(lines->power, lines->recent, (OG_LOBE_CELLS + 1) * sizeof(float));
  find_strayed(lines, &lines->families[STRAYED]);
  for (Family* family = lines->families; family < lines->families + FAMILIES; ++family) {
    if (family->freq_hz > 0.0f) follow_mains(lines, family);
  }
}

void og_lines_follow(OgLines* lines, OgSteps* steps, const float* floor) {
  const uint32_t cells = lines->meter->layout.cells;
  ++lines->frames;
  og_steps_add(steps, (OgTask){follow_cells, lines, floor, NULL, cells, 0, 0.5f});
  og_steps_add(steps, (OgTask){follow_tones, lines, .count = 1, .item_ns = 6000.0f});
  if (lines->frames % SPAN_FRAMES == 0) {
    og_steps_add(steps, (OgTask){end_span, lines, .count = 1, .item_ns = (float)cells});
  }
}
