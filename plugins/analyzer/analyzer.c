// Two jobs run side by side. The tuner's takes one hop of the block processor; the spectrum's takes as many
// as suit its window, so that a long window costs no more, on average or at worst, than a short one.
// A hop's share of the spectrum is a task in the tuner's list, so no block has a step of both.
#include "analyzer/analyzer.h"

#include "analyzer/peaks.h"
#include "analyzer/source.h"
#include "analyzer/traces.h"
#include "analyzer/tuner.h"
#include "base/notes.h"
#include "block/block.h"

enum {
  MIX_FRAMES = 4096, // Read from the history at a time.
  JOB_PARTS  = 1024, // In a hop.
};

// Windows start about this many times in their own length, and at most as often as the tuner takes a long
// look.
static const double OVERLAP = 8.0;

// The newest frames at a hop's boundary, on their way to being mixed.
typedef struct {
  int64_t          first;
  OgAnalyzerSource source;
} Excerpt;

typedef struct {
  OgEffectSetup setup;
  OgBlock*      block;
  uint32_t      hop;

  OgTuner* tuner;
  float*   tuner_samples;
  Excerpt  tuner_excerpt;

  OgSurvey* survey;
  OgPeaks*  peaks;
  OgTraces* traces;
  Excerpt   excerpt;
  OgSteps*  job;
  uint32_t  job_hops, hops_begun;
  bool      sounding; ///< Whether the job's window has any sound in it.
} Analyzer;

static void mix_excerpt(const OgStep* step) {
  const Analyzer* a       = step->self;
  const Excerpt*  excerpt = step->in;
  const uint32_t  age     = (uint32_t)(og_block_boundary(a->block) - excerpt->first - step->begin);
  og_mix_source(excerpt->source, og_block_input(a->block, 0, age),
                og_block_input(a->block, a->setup.channels - 1, age), (float*)step->out + step->begin,
                step->end - step->begin);
}

static void list_excerpt(Analyzer* a, OgSteps* steps, Excerpt* excerpt, float* out, uint32_t size) {
  *excerpt =
      (Excerpt){og_block_boundary(a->block) - size, (OgAnalyzerSource)a->setup.values[OG_ANALYZER_SOURCE]};
  og_steps_add(steps, (OgTask){mix_excerpt, a, excerpt, out, size, MIX_FRAMES, 0.1f});
}

static void report_pitch(const Analyzer* a) {
  float*         values       = a->setup.values;
  const OgPeriod reading      = og_tuner_reading(a->tuner);
  const OgNote   note         = reading.freq_hz > 0.0
                                    ? og_nearest_note(reading.freq_hz, (double)values[OG_ANALYZER_TUNING])
                                    : (OgNote){0};
  values[OG_ANALYZER_PITCH]   = (float)reading.freq_hz;
  values[OG_ANALYZER_NOTE]    = (float)note.number;
  values[OG_ANALYZER_CENTS]   = (float)note.cents;
  values[OG_ANALYZER_CLARITY] = reading.clarity;
}

static void list_tuner(Analyzer* a, OgSteps* steps) {
  const OgTunerSizes sizes = og_tuner_sizes(a->tuner);
  if (og_block_silent(a->block, sizes.memory)) {
    og_tuner_reset(a->tuner);
  } else {
    list_excerpt(a, steps, &a->tuner_excerpt, a->tuner_samples, sizes.reads);
    og_tuner_list(a->tuner, steps, a->tuner_samples);
  }
}

static void report_peaks(const Analyzer* a, const OgPeakList* found) {
  float*       values            = a->setup.values;
  const OgPeak first             = found->count ? found->items[0] : (OgPeak){0.0, OG_ANALYZER_SILENCE_DB};
  values[OG_ANALYZER_PEAK_FREQ]  = (float)first.freq_hz;
  values[OG_ANALYZER_PEAK_LEVEL] = (float)first.level_db;
  if (!og_display_watched(a->setup.displays, OG_ANALYZER_PEAKS)) return;

  float* row = og_display_draft(a->setup.displays, OG_ANALYZER_PEAKS);
  for (const OgPeak* peak = found->items; peak < found->items + found->count; ++peak, row += OG_PEAK_COUNT) {
    const OgNote note  = og_nearest_note(peak->freq_hz, (double)values[OG_ANALYZER_TUNING]);
    row[OG_PEAK_HZ]    = (float)peak->freq_hz;
    row[OG_PEAK_DB]    = (float)peak->level_db;
    row[OG_PEAK_NOTE]  = (float)note.number;
    row[OG_PEAK_CENTS] = (float)note.cents;
  }
  og_display_publish(a->setup.displays, OG_ANALYZER_PEAKS, found->count * OG_PEAK_COUNT);
}

static const OgPeakList NO_PEAKS = {0};

static uint32_t window_frames(const Analyzer* a) {
  return og_frames(1e-3 * (double)a->setup.values[OG_ANALYZER_WINDOW], a->setup.rate_hz);
}

static OgWindowShape window_shape(const Analyzer* a) {
  return (OgWindowShape)a->setup.values[OG_ANALYZER_WINDOW_SHAPE];
}

static uint32_t hops_for(const Analyzer* a, uint32_t size) {
  return OG_LOOK_PARTS * (uint32_t)ceil(size / (OVERLAP * OG_LOOK_PARTS * a->hop));
}

static void list_spectrum(Analyzer* a) {
  const uint32_t size = window_frames(a);
  a->sounding         = !og_block_silent(a->block, size);
  og_steps_clear(a->job);
  a->job_hops   = hops_for(a, size);
  a->hops_begun = 0;
  if (a->sounding) {
    const bool listed = og_display_watched(a->setup.displays, OG_ANALYZER_PEAKS);
    list_excerpt(a, a->job, &a->excerpt, a->survey->samples, size);
    og_survey_list(a->survey, a->job, size, window_shape(a));
    og_peaks_list(a->peaks, a->job, og_analyzer_axis(a->setup.values, a->setup.rate_hz),
                  listed ? OG_ANALYZER_MAX_PEAKS : 1);
  }
  og_traces_list(a->traces, a->job, a->sounding ? a->survey : NULL,
                 (float)(a->job_hops * a->hop / a->setup.rate_hz));
}

static void advance_job(const OgStep* step) {
  const Analyzer* a = step->self;
  og_steps_run_to(a->job,
                  (float)((a->hops_begun - 1) * JOB_PARTS + step->end) / (float)(a->job_hops * JOB_PARTS));
}

// Readings appear only here, at a boundary, so that they do not depend on the host's blocks or on who
// watches.
static void plan(void* owner, OgSteps* steps) {
  Analyzer* a = owner;
  if (a->hops_begun == a->job_hops) {
    report_peaks(a, a->sounding ? og_peaks_found(a->peaks) : &NO_PEAKS);
    list_spectrum(a);
  }
  ++a->hops_begun;
  const float part_ns = og_steps_cost_ns(a->job) / (float)(a->job_hops * JOB_PARTS);
  og_steps_add(steps, (OgTask){advance_job, a, .count = JOB_PARTS, .item_ns = part_ns});
  report_pitch(a);
  list_tuner(a, steps);
}

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Analyzer* a     = OG_NEW(arena, Analyzer);
  OgTuner*  tuner = og_tuner_new(arena, setup->rate_hz);
  if (og_arena_failed(arena)) return NULL;
  *a = (Analyzer){.setup = *setup, .hop = og_tuner_sizes(tuner).hop, .tuner = tuner};

  // A window is read at some time during its job, and must still be there.
  const uint32_t     longest = og_frames(1e-3 * OG_ANALYZER_MAX_WINDOW_MS, setup->rate_hz);
  const uint32_t     max_age = longest + hops_for(a, longest) * a->hop;
  const OgBlockSetup framing = {setup->channels,        a->hop, max_age, MIX_FRAMES, 0,
                                OG_TUNER_MAX_TASKS + 2, plan,   a};

  a->block         = og_block_new(arena, framing);
  a->tuner_samples = OG_ARRAY(arena, float, og_tuner_sizes(tuner).reads);
  a->survey        = og_survey_new(arena, setup->rate_hz, longest);
  a->peaks         = og_peaks_new(arena, a->survey, longest);
  a->traces        = og_traces_new(arena, setup, longest);
  a->job           = og_steps_new(arena, OG_SURVEY_MAX_TASKS + OG_PEAKS_MAX_TASKS + OG_TRACES_MAX_TASKS + 1);
  return og_arena_failed(arena) ? NULL : a;
}

static void configure(void* self) {
  const Analyzer* a                       = self;
  const double    bins                    = (double)og_line_shape(window_shape(a))->resolution_bins;
  a->setup.values[OG_ANALYZER_RESOLUTION] = (float)(bins * a->setup.rate_hz / window_frames(a));
}

static void reset(void* self) {
  Analyzer* a = self;
  og_block_reset(a->block, a->hop);
  og_steps_clear(a->job);
  og_tuner_reset(a->tuner);
  og_traces_reset(a->traces);
  a->job_hops = a->hops_begun = 0;
  a->sounding                 = false;
  a->setup.values[OG_LATENCY] = 0.0f;
  report_peaks(a, &NO_PEAKS);
  report_pitch(a);
  configure(a);
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Analyzer* a = self;
  for (uint32_t c = 0; c < a->setup.channels; ++c) memcpy(out[c], in[c], frames * sizeof(float));
  og_block_process(a->block, in, NULL, frames);
}

const OgEffect og_analyzer_effect = {
    .info = &og_analyzer_info, .create = create, .reset = reset, .configure = configure, .process = process};
