#include "analyzer/traces.h"

enum { POINTS = OG_ANALYZER_POINTS, CURVES = OG_ANALYZER_HELD + 1 };

// What a curve is a picture of. Two that differ in any of this cannot be averaged.
typedef struct {
  OgAxis axis;
  float  window, shape, source;
  bool   zoomed;
} Subject;

struct OgTraces {
  OgEffectSetup setup;
  OgCurve*      curve;
  Subject       subject;
  uint32_t      averaged; ///< Windows so far.
  bool          holding;
  float         share, kept, tilt, step_seconds;
  float         power[CURVES][POINTS]; ///< By display.
};

OgTraces* og_traces_new(OgArena* arena, const OgEffectSetup* setup, uint32_t max_size) {
  OgTraces* traces = OG_NEW(arena, OgTraces);
  if (!traces) return NULL;
  traces->setup = *setup;
  traces->curve = og_curve_new(arena, max_size);
  return og_arena_failed(arena) ? NULL : traces;
}

void og_traces_reset(OgTraces* traces) {
  traces->averaged = 0;
  traces->holding  = false;
}

OG_VECTORISED static void follow(const OgStep* step) {
  OgTraces*    traces = step->self;
  const float* latest = traces->power[OG_ANALYZER_LATEST];
  float *      mean = traces->power[OG_ANALYZER_SPECTRUM], *held = traces->power[OG_ANALYZER_HELD];
  const float  share = traces->share, kept = traces->kept;
  OG_INDEPENDENT
  for (size_t i = step->begin; i < step->end; ++i) {
    mean[i] = (1.0f - share) * mean[i] + share * latest[i];
    held[i] = og_max(kept * held[i], mean[i]);
  }
}

static void post_curve(const OgStep* step) {
  OgTraces*      traces   = step->self;
  OgDisplays*    displays = traces->setup.displays;
  const uint32_t display  = step->begin;
  const OgAxis   axis     = traces->subject.axis;
  if (!og_display_watched(displays, display)) return;
  if (display == OG_ANALYZER_HELD && !traces->holding) {
    if (og_display_latest(displays, display).count) og_display_publish(displays, display, 0);
    return;
  }
  float* curve                 = og_display_draft(displays, display);
  curve[OG_CURVE_LOW_HZ]       = (float)axis.low_hz;
  curve[OG_CURVE_HIGH_HZ]      = (float)axis.high_hz;
  curve[OG_CURVE_AXIS]         = axis.linear ? OG_AXIS_LINEAR : OG_AXIS_LOG;
  curve[OG_CURVE_TILT]         = traces->tilt;
  curve[OG_CURVE_STEP_SECONDS] = traces->step_seconds;
  og_curve_levels(axis, traces->tilt, traces->power[display], curve + OG_CURVE_LEVELS);
  og_display_publish(displays, display, OG_CURVE_COUNT);
}

static void post_thumbnail(const OgStep* step) {
  enum { GROUP = POINTS / OG_ANALYZER_THUMBNAIL_POINTS };
  OgTraces*   traces   = step->self;
  OgDisplays* displays = traces->setup.displays;
  if (!og_display_watched(displays, OG_ANALYZER_THUMBNAIL)) return;
  float levels[POINTS], *thumbnail = og_display_draft(displays, OG_ANALYZER_THUMBNAIL);
  og_curve_levels(traces->subject.axis, traces->tilt, traces->power[OG_ANALYZER_SPECTRUM], levels);
  for (size_t i = 0; i < POINTS; ++i) {
    thumbnail[i / GROUP] = i % GROUP ? og_max(thumbnail[i / GROUP], levels[i]) : levels[i];
  }
  og_display_publish(displays, OG_ANALYZER_THUMBNAIL, OG_ANALYZER_THUMBNAIL_POINTS);
}

static bool same_subject(Subject a, Subject b) {
  return og_same_axis(a.axis, b.axis) && a.window == b.window && a.shape == b.shape && a.source == b.source &&
         a.zoomed == b.zoomed;
}

void og_traces_list(OgTraces* traces, OgSteps* steps, const OgSurvey* survey, float step_seconds) {
  const float* values = traces->setup.values;
  const bool   hold   = values[OG_ANALYZER_HOLD] != 0.0f;
  bool         wanted = hold;
  for (uint32_t i = 0; i < CURVES; ++i) wanted |= og_display_watched(traces->setup.displays, i);
  if (!wanted && !og_display_watched(traces->setup.displays, OG_ANALYZER_THUMBNAIL)) {
    og_traces_reset(traces);
    return;
  }

  // A thumbnail of an octave or more is too coarse to gain from the scaled DFT.
  const OgAxis  axis    = og_analyzer_axis(values, traces->setup.rate_hz);
  const Subject subject = {axis, values[OG_ANALYZER_WINDOW], values[OG_ANALYZER_WINDOW_SHAPE],
                           values[OG_ANALYZER_SOURCE], wanted || axis.high_hz < 2.0 * axis.low_hz};
  if (!same_subject(subject, traces->subject)) og_traces_reset(traces);
  traces->subject      = subject;
  traces->tilt         = values[OG_ANALYZER_TILT];
  traces->step_seconds = step_seconds;
  traces->kept         = traces->holding ? 1.0f : 0.0f;
  traces->holding      = hold;
  // A plain mean until there are enough windows, so that a long average is right from its start.
  traces->averaged += traces->averaged < UINT16_MAX;
  traces->share = og_max(1.0f / (float)traces->averaged,
                         1.0f - expf(-step_seconds / og_max(values[OG_ANALYZER_AVERAGE], 1e-6f)));

  float* latest = traces->power[OG_ANALYZER_LATEST];
  if (survey) {
    og_curve_list(traces->curve, steps, survey, axis, subject.zoomed, latest);
  } else {
    memset(latest, 0, POINTS * sizeof(float));
  }
  og_steps_add(steps, (OgTask){follow, traces, .count = POINTS, .item_ns = 0.3f});
  og_steps_add(steps, (OgTask){post_curve, traces, .count = CURVES, .grain = 1, .item_ns = 1500.0f});
  og_steps_add(steps, (OgTask){post_thumbnail, traces, .count = 1, .item_ns = 2500.0f});
}
