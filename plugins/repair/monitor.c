#include "repair/monitor.h"

#include "base/fast_math.h"
#include "base/samples.h"
#include "repair/params.h"
#include "rt/delay_line.h"

#include <string.h>

enum { POINTS = OG_REPAIR_POINTS, ROWS = OG_REPAIR_WAVEFORM_ROWS, POINTS_A_POST = 3 };
static const double CLOSE_UP_STAYS_SECONDS = 0.5;

typedef struct {
  bool declipping, declicking; ///< At its last sample.
} Channel;

struct OgMonitor {
  OgEffectSetup setup;
  Channel*      channels;
  float         peak;
  int64_t       now;

  uint32_t point_frames, newest;
  float    points[ROWS][POINTS]; ///< Rings.

  OgDelayLine** recent; ///< For each channel, the rows of the close-up.
  uint32_t      close_up_frames, close_up_channel;
  int64_t       close_up_end; ///< Of the latest, which is due if that is not yet past.
  bool          close_up_due;
  float         close_up[OG_REPAIR_CLOSE_UP_ROWS * POINTS]; ///< Kept for a window that opens later.
};

OgMonitor* og_monitor_new(OgArena* arena, const OgEffectSetup* setup) {
  OgMonitor* m = OG_NEW(arena, OgMonitor);
  if (!m) return NULL;
  m->setup           = *setup;
  m->point_frames    = og_frames((double)OG_REPAIR_WAVEFORM_SECONDS / POINTS, setup->rate_hz);
  m->close_up_frames = og_frames(0.001 * OG_REPAIR_CLOSE_UP_MS, setup->rate_hz);
  m->channels        = OG_ARRAY(arena, Channel, setup->channels);
  m->recent          = OG_ARRAY(arena, OgDelayLine*, setup->channels);
  for (uint32_t c = 0; m->recent && c < setup->channels; ++c) {
    m->recent[c] = og_delay_line_new(arena, OG_REPAIR_CLOSE_UP_ROWS, m->close_up_frames + OG_CHUNK_FRAMES,
                                     m->close_up_frames);
  }
  return og_arena_failed(arena) ? NULL : m;
}

void og_monitor_read(OgMonitor* monitor) {
  float*      values         = monitor->setup.values;
  const float headroom       = -og_power_to_db(monitor->peak * monitor->peak) - values[OG_REPAIR_GAIN];
  values[OG_REPAIR_HEADROOM] = og_min(headroom, OG_REPAIR_MOST_HEADROOM_DB);
}

void og_monitor_clear(OgMonitor* monitor) {
  monitor->peak = monitor->setup.values[OG_REPAIR_PEAKS] = monitor->setup.values[OG_REPAIR_CLICKS] = 0.0f;
  og_monitor_read(monitor);
}

void og_monitor_reset(OgMonitor* monitor) {
  og_monitor_clear(monitor);
  memset(monitor->points, 0, sizeof monitor->points);
  memset(monitor->close_up, 0, sizeof monitor->close_up);
  memset(monitor->channels, 0, monitor->setup.channels * sizeof(Channel));
  for (uint32_t c = 0; c < monitor->setup.channels; ++c) og_delay_line_clear(monitor->recent[c]);
  monitor->now = monitor->close_up_end = 0;
  monitor->close_up_due                = false;
}

uint32_t og_monitor_frames_left(const OgMonitor* monitor) {
  return monitor->point_frames - (uint32_t)(monitor->now % monitor->point_frames);
}

// Widens the newest point of a row of highs, and of the row of lows that follows it. Returns its peak.
OG_VECTORISED static float widen(OgMonitor* m, uint32_t row, const float* samples, size_t count) {
  float high = 0.0f, low = 0.0f;
  OG_PRAGMA(omp simd reduction(max : high) reduction(min : low))
  for (size_t i = 0; i < count; ++i) {
    high = og_max(high, samples[i]);
    low  = og_min(low, samples[i]);
  }
  m->points[row][m->newest]     = og_max(m->points[row][m->newest], high);
  m->points[row + 1][m->newest] = og_min(m->points[row + 1][m->newest], low);
  return og_max(high, -low);
}

static void ask_close_up(OgMonitor* m, uint32_t channel, int64_t at) {
  if (at < m->close_up_end + og_frames(CLOSE_UP_STAYS_SECONDS, m->setup.rate_hz) && m->close_up_end) return;
  m->close_up_channel = channel;
  m->close_up_end     = at + 3 * m->close_up_frames / 5;
  m->close_up_due     = true;
}

typedef struct {
  uint32_t reading, marks;
} Kind;

// A repair is a run of samples that were changed.
static void count_repairs(OgMonitor* m, Kind kind, uint32_t channel, bool* within, const float* change,
                          uint32_t frames) {
  if (og_silent(change, frames)) {
    *within = false;
    return;
  }
  float* count                     = &m->setup.values[kind.reading];
  m->points[kind.marks][m->newest] = 1.0f;
  for (uint32_t i = 0; i < frames; *within = change[i++] != 0.0f) {
    if (*within || change[i] == 0.0f) continue;
    *count = og_min(*count + 1.0f, OG_REPAIR_MOST_COUNT);
    ask_close_up(m, channel, m->now + i);
  }
}

static void take_close_up(OgMonitor* m) {
  m->close_up_due     = false;
  float*         out  = m->close_up;
  const uint32_t span = m->close_up_frames;
  for (uint32_t row = 0; row < OG_REPAIR_CLOSE_UP_ROWS; ++row) {
    const float* samples = og_delay_line_at(m->recent[m->close_up_channel], row, m->close_up_end - span);
    for (uint32_t i = 0; i < POINTS; ++i) *out++ = samples[i * span / POINTS];
  }
}

static void post_close_up(const OgMonitor* m) {
  if (!og_display_watched(m->setup.displays, OG_REPAIR_CLOSE_UP)) return;
  og_copy(og_display_draft(m->setup.displays, OG_REPAIR_CLOSE_UP), m->close_up, OG_COUNT(m->close_up));
  og_display_publish(m->setup.displays, OG_REPAIR_CLOSE_UP, OG_COUNT(m->close_up));
}

static void post_waveform(const OgMonitor* m) {
  if (!og_display_watched(m->setup.displays, OG_REPAIR_WAVEFORM)) return;
  float*         out   = og_display_draft(m->setup.displays, OG_REPAIR_WAVEFORM);
  const uint32_t newer = m->newest + 1, older = POINTS - newer;
  for (uint32_t row = 0; row < ROWS; ++row, out += POINTS) {
    og_copy(out, m->points[row] + newer, older);
    og_copy(out + older, m->points[row], newer);
  }
  og_display_publish(m->setup.displays, OG_REPAIR_WAVEFORM, ROWS * POINTS);
}

static void advance(OgMonitor* m, uint32_t frames) {
  og_monitor_read(m);
  m->now += frames;
  if (m->close_up_due && m->now >= m->close_up_end) take_close_up(m);
  if (m->now % m->point_frames) return;
  if (m->newest % POINTS_A_POST == 0) {
    post_waveform(m);
    post_close_up(m);
  }
  m->newest = (m->newest + 1) % POINTS;
  for (uint32_t row = 0; row < ROWS; ++row) m->points[row][m->newest] = 0.0f;
}

void og_monitor_take(OgMonitor* monitor, uint32_t channel, OgRepairs repairs, uint32_t frames) {
  OgMonitor* m   = monitor;
  Channel*   own = &m->channels[channel];
  widen(m, OG_REPAIR_HIGH_BEFORE, repairs.before, frames);
  m->peak = og_max(m->peak, widen(m, OG_REPAIR_HIGH_AFTER, repairs.after, frames));
  count_repairs(m, (Kind){OG_REPAIR_PEAKS, OG_REPAIR_PEAK_MARKS}, channel, &own->declipping,
                repairs.declipping, frames);
  count_repairs(m, (Kind){OG_REPAIR_CLICKS, OG_REPAIR_CLICK_MARKS}, channel, &own->declicking,
                repairs.declicking, frames);
  og_delay_line_write(m->recent[channel], (const float* const[]){repairs.before, repairs.after}, 0, frames);
  if (channel + 1 == m->setup.channels) advance(m, frames);
}
