#include "sound/mpeg.h"

#include "containers/kind.h"
#include "io/console.h"
#include "io/memory.h"
#include "sound/byte_window.h"

#include <math.h>

enum {
  FRAME_START      = 0xff,
  PIECE_FRAMES     = 48,       // Divides every size of frame: a read that meets an error gives nothing.
  LEAST_RUN_FRAMES = 4 * 1152, // A picture in a tag may pass for less.
  MOST_RUNS        = 4096,
  MOST_TRIES       = 20000, // For the start of one run.
  LAST_BYTES       = 2048,  // To lose these, or the last hundredth, is damage and not truncation.
};

typedef struct {
  int64_t start, end; ///< In bytes.
  SF_INFO stated;
  int64_t frames;
  bool    broke; ///< The decoder gave up before the end of the stream.
} Run;

struct OgMpeg {
  const OgSource* source;
  int64_t         end;
  Run             runs[MOST_RUNS];
  uint32_t        run_count, next_run;
  int64_t         frames, left_in_run;
  OgByteWindow    window;
  SNDFILE*        file;
};

static void close_run(void* piece) {
  OgMpeg* mpeg = piece;
  if (mpeg->file) sf_close(mpeg->file);
  mpeg->file = NULL;
}

// With the end hidden, the length is either stated or unknown, and never a guess.
static bool open_run(OgMpeg* mpeg, int64_t start, SF_INFO* info) {
  close_run(mpeg);
  *info                  = (SF_INFO){0};
  mpeg->window.hides_end = true;
  mpeg->file             = og_open_span(&mpeg->window, mpeg->source->stream, start, mpeg->end, info);
  return mpeg->file && (info->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG;
}

static Run survey_run(OgMpeg* mpeg, int64_t start) {
  Run run = {start, start};
  if (!open_run(mpeg, start, &run.stated)) return run;
  float piece[2 * PIECE_FRAMES];
  for (sf_count_t got = 0; (got = sf_readf_float(mpeg->file, piece, PIECE_FRAMES)) > 0;) {
    run.frames += got;
    run.end = start + mpeg->window.position;
  }
  if (mpeg->window.error) og_source_fail(mpeg->source, mpeg->window.error);
  run.broke = sf_error(mpeg->file);
  return run;
}

// One of no frames if there is none.
static Run find_run(OgMpeg* mpeg, int64_t start, int64_t least_frames) {
  FILE* stream = mpeg->source->stream;
  for (int tries = 0; tries < MOST_TRIES && start < mpeg->end; ++tries) {
    const Run run = survey_run(mpeg, start);
    if (run.frames >= least_frames) return run;
    fseeko(stream, ++start, SEEK_SET);
    while (start < mpeg->end && getc(stream) != FRAME_START) ++start;
  }
  return (Run){0};
}

// Returns the run after the last that it took.
static Run take_runs(OgMpeg* mpeg, int64_t start) {
  og_console_mute(true);
  Run           run   = find_run(mpeg, start, 1);
  const SF_INFO first = run.stated;
  while (run.frames && run.stated.samplerate == first.samplerate && run.stated.channels == first.channels) {
    if (mpeg->run_count == MOST_RUNS)
      og_fail("%s is damaged in over %d places", mpeg->source->name, MOST_RUNS);
    mpeg->runs[mpeg->run_count++] = run;
    mpeg->frames += run.frames;
    run = find_run(mpeg, run.end, LEAST_RUN_FRAMES);
  }
  og_console_mute(false);
  return run;
}

static void tell_of_faults(const OgMpeg* mpeg, bool changes_format) {
  const Run *  first = mpeg->runs, *last = first + mpeg->run_count - 1;
  const char*  name    = mpeg->source->name;
  const double rate_hz = first->stated.samplerate, seconds = (double)mpeg->frames / rate_hz;
  const double missing =
      first->stated.frames == SF_COUNT_MAX ? 0.0 : (double)(first->stated.frames - mpeg->frames) / rate_hz;
  if (first != last && first->frames == first->stated.frames) {
    og_source_warn_of_more(mpeg->source, (double)first->frames / rate_hz, true);
  } else if (first != last) {
    og_warn("%s is damaged at %.1f s; what cannot be decoded is left out", name,
            (double)first->frames / rate_hz);
  } else if (missing > 0.0) {
    const double cut_bytes = missing * og_mpeg_bit_rate(mpeg) / 8 - (double)(mpeg->end - last->end);
    if (cut_bytes > fmax(LAST_BYTES, (double)last->end / 100)) og_source_fail_as_truncated(mpeg->source);
    og_warn("%s is damaged: %.2f s of its sound are missing", name, missing);
  } else if (last->broke && !changes_format) {
    og_warn("%s has padding or damage after its %.1f s of sound", name, seconds);
  }
  if (changes_format)
    og_warn("%s changes its rate or channels at %.1f s; the rest is left out", name, seconds);
}

OgMpeg* og_mpeg_open(const OgSource* source, int64_t start, int64_t end, SF_INFO* info) {
  OgMpeg* mpeg = og_take(1, sizeof *mpeg);
  og_arena_on_free(og_memory(), close_run);
  mpeg->source   = source;
  mpeg->end      = end;
  const Run rest = take_runs(mpeg, start);
  if (!mpeg->run_count) return NULL;
  tell_of_faults(mpeg, rest.frames);
  info->frames     = mpeg->frames;
  info->samplerate = mpeg->runs[0].stated.samplerate;
  info->channels   = mpeg->runs[0].stated.channels;
  return mpeg;
}

double og_mpeg_bit_rate(const OgMpeg* mpeg) {
  const Run* run = mpeg->runs;
  return 8.0 * (double)(run->end - og_after_id3(mpeg->source->stream, run->start)) * run->stated.samplerate /
         (double)run->frames;
}

sf_count_t og_mpeg_read(OgMpeg* mpeg, float* samples, sf_count_t frames) {
  sf_count_t done = 0;
  og_console_mute(true);
  for (sf_count_t got = 1; got > 0 && done < frames; done += got) {
    SF_INFO info;
    if (!mpeg->left_in_run) {
      if (mpeg->next_run == mpeg->run_count || !open_run(mpeg, mpeg->runs[mpeg->next_run].start, &info))
        break;
      mpeg->left_in_run = mpeg->runs[mpeg->next_run++].frames;
    }
    got = sf_readf_float(mpeg->file, samples + done * mpeg->runs[0].stated.channels,
                         frames - done < mpeg->left_in_run ? frames - done : mpeg->left_in_run);
    mpeg->left_in_run -= got;
  }
  og_console_mute(false);
  return done;
}

void og_mpeg_rewind(OgMpeg* mpeg) {
  mpeg->next_run    = 0;
  mpeg->left_in_run = 0;
}
