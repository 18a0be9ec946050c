// `offgrid denoise`: learns the noise from a file or a stretch of the input, or else finds it.
#include "denoise/denoise.h"

#include "base/numbers.h"
#include "colon_list.h"
#include "commands/denoise/survey.h"
#include "io/console.h"
#include "io/memory.h"
#include "render.h"

#include <string.h>

enum { NOISE, NOISE_RANGE, OPTION_COUNT };

static const OgOption OPTIONS[OPTION_COUNT] = {
    [NOISE]       = {"noise", "FILE", "Learn the noise from this recording of noise alone."},
    [NOISE_RANGE] = {"noise-range", "START:END",
                     "Learn it from between these times, in seconds, in the input or in the file of --noise. "
                     "Either may be left out."},
};

static const double SHORTEST_NOISE_SECONDS = 0.25;
static const double REST_SECONDS = 0.4; // Of silence: lets the work in hand finish, and its sound pass.

// The preview is held in memory, so past eight channels it is shorter.
enum { MOST_PREVIEW_FRAMES = 60 * 48000, MOST_PREVIEW_SAMPLES = 8 * MOST_PREVIEW_FRAMES };

typedef struct {
  double start, end;
} Range;

static Range parse_range(const char* typed) {
  double times[2] = {(double)NAN, (double)NAN};
  if (typed && og_read_colon_list(typed, times, 2) != 2) {
    og_misuse("--noise-range takes two times in seconds, such as 0:1.5, and not '%s'", typed);
  }
  const Range range = {isnan(times[0]) ? 0.0 : times[0], isnan(times[1]) ? (double)INFINITY : times[1]};
  if (range.start < 0.0 || range.end <= range.start) {
    og_misuse("--noise-range must start at 0 or later, and end after it starts: '%s' does not", typed);
  }
  return range;
}

// The denoiser takes a channel or a stereo pair. In a file of more, each channel gets one of its own.
typedef struct {
  OgProcessor** each;
  uint32_t      count, channels;
} Denoisers;

static Denoisers open_denoisers(const OgRequest* request, const OgReader* like) {
  const uint32_t  channels = like->channels == 2 ? 2 : 1, count = like->channels / channels;
  const Denoisers all = {og_take(count, sizeof(OgProcessor*)), count, channels};
  for (uint32_t i = 0; i < count; ++i) all.each[i] = og_open_effect(request, like, channels);
  return all;
}

static void set_all(Denoisers all, uint32_t param, float value) {
  for (uint32_t i = 0; i < all.count; ++i) og_processor_set(all.each[i], param, value);
}

static void run_all(Denoisers all, float* const* rows, uint32_t frames) {
  for (uint32_t i = 0; i < all.count; ++i, rows += all.channels) {
    og_processor_run(all.each[i], (const float* const*)rows, rows, frames);
  }
}

static void rest_all(Denoisers all, double rate_hz) {
  for (uint32_t i = 0; i < all.count; ++i)
    og_run_silence(all.each[i], all.channels, og_frames(REST_SECONDS, rate_hz));
}

static bool any_has_profile(Denoisers all) {
  bool found = false;
  for (uint32_t i = 0; i < all.count; ++i)
    found |= og_processor_get(all.each[i], OG_DENOISE_HAS_PROFILE) != 0.0f;
  return found;
}

static void learn(Denoisers learners, OgReader* source, Range range) {
  const double seconds = (double)source->frames / source->rate_hz;
  if (range.start > 0.0 && range.start >= seconds) {
    og_fail("--noise-range starts after the end of %s, which lasts %.2f s", source->name, seconds);
  }
  if (isfinite(range.end) && range.end > seconds + 0.01) {
    og_warn("--noise-range runs past the end of %s, which lasts %.2f s", source->name, seconds);
  }
  const int64_t first = llround(range.start * source->rate_hz),
                end   = llround(fmin(range.end, seconds) * source->rate_hz);
  if (end - first < llround(SHORTEST_NOISE_SECONDS * source->rate_hz) - 1) {
    og_fail("%.2f s of %s is too little noise to learn from: it takes %.2f s, and a second or two is better",
            (double)(end - first) / source->rate_hz, source->name, SHORTEST_NOISE_SECONDS);
  }

  float** rows     = og_take_rows(source->channels, OG_BLOCK_FRAMES);
  source->activity = "Learning";
  og_reader_seek(source, first);
  set_all(learners, OG_DENOISE_ADAPTIVE, 0);
  set_all(learners, OG_DENOISE_FORGET, 1);
  set_all(learners, OG_DENOISE_LEARN, 1);
  for (uint32_t frames = 1; frames && source->position < end;) {
    frames = og_read(source, rows, (uint32_t)fmin(OG_BLOCK_FRAMES, (double)(end - source->position)));
    run_all(learners, rows, frames);
  }
  set_all(learners, OG_DENOISE_LEARN, 0);
  rest_all(learners, source->rate_hz);
  if (!any_has_profile(learners)) {
    og_fail("there is no noise to learn in %s%s: it is digital silence",
            range.start > 0.0 || isfinite(range.end) ? "that part of " : "", source->name);
  }
}

// By denoisers of its own, since the noise need not have the input's rate or channels.
static Denoisers learn_profile(OgRequest* request, OgReader* source, Range range) {
  const Denoisers learners = open_denoisers(request, source);
  if (request->save_preset && learners.count > 1) {
    og_fail("%s has %u channels: a preset holds the noise of one or two", source->name, source->channels);
  }
  learn(learners, source, range);
  request->learned = og_knowledge_of(learners.each[0], &og_denoise_info);
  return learners;
}

static void load_profile(OgRequest* request, Denoisers all, OgReader* source, Range range) {
  if (source->channels > 2 && source->channels != all.count) {
    og_fail("%s has %u channels: noise must be mono, stereo, or have as many as the input", source->name,
            source->channels);
  }
  const Denoisers learners = learn_profile(request, source, range);
  for (uint32_t i = 0; i < all.count; ++i) {
    og_teach(all.each[i], og_knowledge_of(learners.each[i % learners.count], &og_denoise_info));
  }
}

static void survey(Denoisers all, OgReader* input) {
  OgToneSurvey** surveys = og_take(all.count, sizeof(OgToneSurvey*));
  for (uint32_t i = 0; i < all.count; ++i) surveys[i] = og_tone_survey_new(input->rate_hz, all.channels);
  float** rows    = og_take_rows(input->channels, OG_BLOCK_FRAMES);
  input->activity = "Looking for hum and whine";
  for (uint32_t frames = 0; (frames = og_read(input, rows, OG_BLOCK_FRAMES));) {
    for (size_t i = 0; i < all.count; ++i)
      og_tone_survey_hear(surveys[i], (const float* const*)rows + i * all.channels, frames);
  }
  for (uint32_t i = 0; i < all.count; ++i) og_tone_survey_teach(surveys[i], all.each[i]);
  og_reader_seek(input, 0);
}

// Plays the start of the input backwards, so that the denoiser comes to the first frame already knowing the
// noise there, even if that is only laid bare later.
static void preview(Denoisers all, OgReader* input) {
  const uint32_t most   = og_min_u32(MOST_PREVIEW_FRAMES, MOST_PREVIEW_SAMPLES / input->channels);
  const uint32_t frames = (uint32_t)fmin(most, (double)input->frames);
  float**        rows   = og_take_rows(input->channels, frames + 1);
  og_read(input, rows, frames);
  for (uint32_t c = 0; c < input->channels; ++c) {
    for (uint32_t i = 0; i < frames / 2; ++i) {
      const float sample      = rows[c][i];
      rows[c][i]              = rows[c][frames - 1 - i];
      rows[c][frames - 1 - i] = sample;
    }
  }
  run_all(all, rows, frames);
  rest_all(all, input->rate_hz);
}

static void run(OgRequest* request) {
  const char *noise = request->options[NOISE], *typed_range = request->options[NOISE_RANGE];
  const Range range = parse_range(typed_range);
  if (noise && !strcmp(noise, "-") && !strcmp(request->operands[0], "-")) {
    og_misuse("the noise and the input cannot both be standard input; use --noise-range");
  }
  OgReader*       input    = og_reader_open(request->operands[0], noise ? OG_ONE_PASS : OG_MANY_PASSES);
  const char*     activity = input->activity;
  const Denoisers all      = open_denoisers(request, input);
  OgWriter*       output   = og_open_output(request, request->operands[1], input);
  if (noise || typed_range)
    load_profile(request, all, noise ? og_reader_open(noise, OG_MANY_PASSES) : input, range);

  OgRender* renders = og_take(all.count, sizeof *renders);
  for (uint32_t i = 0; i < all.count; ++i) renders[i] = og_render_start(all.each[i], all.channels);
  if (!any_has_profile(all)) {
    if (request->given[OG_DENOISE_ADAPTIVE] && request->values[OG_DENOISE_ADAPTIVE] == 0.0f) {
      og_misuse("with adaptive off there is no noise to remove: give --noise or --noise-range");
    }
    request->values[OG_DENOISE_ADAPTIVE] = 1;
    set_all(all, OG_DENOISE_ADAPTIVE, 1);
    survey(all, input);
    preview(all, input);
  }
  input->activity = activity;
  if (!noise) og_reader_seek(input, 0);
  og_render_rest(renders, all.count, input, output);
}

static void prepare_preset(OgRequest* request) {
  const char *noise = request->options[NOISE], *typed_range = request->options[NOISE_RANGE];
  const Range range = parse_range(typed_range);
  if (typed_range && !noise) og_misuse("--noise-range needs a file: give --noise FILE, or INPUT and OUTPUT");
  if (noise) learn_profile(request, og_reader_open(noise, OG_MANY_PASSES), range);
}

const OgCommand og_denoise_command = {
    .description =
        "With --noise or --noise-range the noise is learned and then held, or followed from there with "
        "--adaptive; --save-preset keeps it, and --preset brings it back. With none of these, it is found in "
        "the input and followed as it changes. In a file of more "
        "than two channels, each is treated by itself.",
    .options        = OPTIONS,
    .option_count   = OPTION_COUNT,
    .hidden         = (const char* const[]){"learn", "forget", NULL},
    .run            = run,
    .prepare_preset = prepare_preset,
};
