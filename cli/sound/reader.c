#include "sound/reader.h"

#include "base/numbers.h"
#include "containers/chunks.h"
#include "containers/flac.h"
#include "containers/ogg.h"
#include "io/console.h"
#include "io/memory.h"
#include "sound/byte_window.h"
#include "sound/damage.h"
#include "sound/ffmpeg.h"
#include "sound/formats.h"
#include "sound/mpeg.h"
#include "tags/read.h"

#include <string.h>

static const int64_t NO_END = SF_COUNT_MAX / 2;

// The samples come from `mpeg`, or else from `samples`: a whole file, or bare ones between two offsets.
struct OgDecoder {
  OgSource*    source;
  OgFfmpeg     ffmpeg;
  double       stated_seconds; ///< If it is a header that understates them that calls for FFmpeg.
  OgMpeg*      mpeg;
  SF_INFO      info;
  int          bare_format; ///< Or 0.
  int64_t      bare_start, bare_end;
  OgByteWindow window, header_window;
  SNDFILE *    header, *samples;
  float*       interleaved;
  bool         ended;
};

static void close_files(void* piece) {
  OgDecoder* d = piece;
  if (d->samples) sf_close(d->samples);
  if (d->header) sf_close(d->header);
  d->samples = d->header = NULL;
}

static int64_t frame_bytes(const OgDecoder* d) {
  return og_sample_bytes(d->info.format) * d->info.channels;
}

// By name if possible, since libsndfile knows some formats only by their extension.
static SNDFILE* open_whole_file(const OgSource* source, OgByteWindow* window, SF_INFO* info) {
  *info = (SF_INFO){0};
  og_console_mute(true);
  SNDFILE* file = source->path
                      ? sf_open(source->path, SFM_READ, info)
                      : og_open_span(window, source->stream, 0, og_stream_bytes(source->stream), info);
  og_console_mute(false);
  return file;
}

// Has libsndfile read the first bytes of a stream as a file. False unless its samples can be read bare, from
// `start` to `end`, whatever length the header gives.
static bool open_bare(OgDecoder* d, FILE* stream, int64_t header_bytes, int64_t start, int64_t end) {
  close_files(d);
  d->info   = (SF_INFO){0};
  d->header = stream ? og_open_span(&d->header_window, stream, 0, header_bytes, &d->info) : NULL;
  if (!d->header || !frame_bytes(d)) return false;
  const bool is_big = (sf_command(d->header, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0) == SF_TRUE) ==
                      (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
  d->bare_format =
      SF_FORMAT_RAW | (is_big ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE) | (d->info.format & SF_FORMAT_SUBMASK);
  d->bare_start  = start;
  d->bare_end    = end == NO_END ? end : end - (end - start) % frame_bytes(d);
  d->info.frames = end == NO_END ? SF_COUNT_MAX : (end - start) / frame_bytes(d);
  return true;
}

static bool open_streamed_wav(OgDecoder* d) {
  const OgWavLayout layout = d->source->layout;
  const int64_t     start  = (int64_t)layout.header_bytes;
  return layout.status == OG_WAV_FOUND &&
         open_bare(d, og_keep_stream(fmemopen(d->source->header.data, layout.header_bytes, "rb")), start,
                   start, layout.data_bytes == OG_UNKNOWN_LENGTH ? NO_END : start + layout.data_bytes);
}

// For a header whose writer stopped counting. Compressed samples need a copy of the file with a true one.
static bool open_understated(OgDecoder* d, OgSoundSpan span) {
  OgSource* source = d->source;
  if (open_bare(d, source->stream, span.stated_end, span.start, span.end)) {
    og_source_warn_of_more(
        source, (double)(span.stated_end - span.start) / (double)frame_bytes(d) / d->info.samplerate, true);
    return true;
  }
  const bool mends = source->layout.status == OG_WAV_FOUND;
  if (d->header) og_source_warn_of_more(source, (double)d->info.frames / d->info.samplerate, mends);
  if (mends && !fseeko(source->stream, span.start, SEEK_SET)) {
    og_wav_set_length(source->header.data, source->header.size, span.end - span.start);
    og_source_hold(source);
  }
  return false;
}

static bool is_mpeg(int format) {
  return og_container(format) == SF_FORMAT_MPEG || (format & SF_FORMAT_SUBMASK) == SF_FORMAT_MPEG_LAYER_III;
}

// Returns why libsndfile cannot read the file, or NULL if it can.
static const char* open_file(OgReader* reader, OgSoundSpan span) {
  OgDecoder* d      = reader->decoder;
  FILE*      stream = d->source->stream;
  if (d->source->layout.data_bytes == OG_UNKNOWN_LENGTH && open_streamed_wav(d)) return NULL;
  if (span.end > span.stated_end && open_understated(d, span)) return NULL;
  close_files(d);
  d->header = open_whole_file(d->source, &d->header_window, &d->info);
  if (!d->header) return og_printed("%s", og_sndfile_complaint(NULL));
  if (og_is_truncated(d->header)) og_source_fail_as_truncated(d->source);
  if (is_mpeg(d->info.format)) {
    const int64_t size = og_stream_bytes(stream);
    d->mpeg = og_mpeg_open(d->source, span.start, span.start && span.end < size ? span.end : size, &d->info);
    if (!d->mpeg) return "no MPEG frames";
    reader->bit_rate = og_mpeg_bit_rate(d->mpeg);
  } else if (og_container(d->info.format) == SF_FORMAT_FLAC) {
    const OgFlacSurvey survey = og_flac_survey(stream);
    if (survey.understated) d->stated_seconds = (double)d->info.frames / d->info.samplerate;
    if (survey.understated) return "it is longer than its header says";
    if (survey.changes) return "its rate or its channels change";
  } else if (og_container(d->info.format) == SF_FORMAT_OGG) {
    const OgOggSurvey survey = og_ogg_survey(stream);
    if (!survey.whole) og_source_fail_as_truncated(d->source);
    if (survey.several) return "it has several streams";
    reader->unordered = survey.unordered;
    reader->bit_rate  = survey.nominal_bit_rate > 0 ? survey.nominal_bit_rate
                                                    : 8.0 * (double)survey.sound_bytes * d->info.samplerate /
                                                         (double)(d->info.frames + !d->info.frames);
  }
  return NULL;
}

static void open_any_file(OgReader* reader) {
  OgDecoder*        d      = reader->decoder;
  FILE*             stream = d->source->stream;
  const OgFileKind  kind   = og_file_kind(stream);
  const OgSoundSpan span   = og_find_sound(stream);
  const bool        foreign =
      kind.family == OG_MP4_FILE || kind.family == OG_FOREIGN_FILE || kind.family == OG_PLAYLIST;
  const char* trouble = foreign ? NULL : open_file(reader, span);
  reader->tags        = og_read_tags(stream, d->mpeg && !span.start ? OG_MP3_FILE : kind.family, span.end);
  if (!foreign && !trouble) return;

  d->ffmpeg = og_ffmpeg_open(d->source, kind, trouble, &reader->tags);
  d->source = d->ffmpeg.wav;
  if (d->stated_seconds > 0.0) og_source_warn_of_more(d->source, d->stated_seconds, true);
  reader->bit_rate = d->ffmpeg.bit_rate;
  if (!open_streamed_wav(d)) og_fail("ffmpeg gave no sound for %s", reader->name);
  if (d->info.channels <= 2) d->info.format = SF_FORMAT_WAV | (d->info.format & SF_FORMAT_SUBMASK);
}

// Also how a reader goes back: not every codec can seek, and not every one that can is exact.
static void start_decoding(OgDecoder* d) {
  SF_INFO info = {.samplerate = d->info.samplerate, .channels = d->info.channels, .format = d->bare_format};
  if (d->samples) sf_close(d->samples);
  d->ended = false;
  if (d->mpeg) {
    og_mpeg_rewind(d->mpeg);
    return;
  }
  if (d->bare_format && !og_source_is_pipe(d->source)) fseeko(d->source->stream, d->bare_start, SEEK_SET);
  d->window  = (OgByteWindow){d->source->stream, d->bare_end - d->bare_start};
  d->samples = d->bare_format ? og_open_window(&d->window, SFM_READ, &info)
                              : open_whole_file(d->source, &d->window, &info);
  if (!d->samples) og_fail("cannot read %s: %s", d->source->name, og_sndfile_complaint(NULL));
}

OgReader* og_reader_open(const char* path, OgPasses passes) {
  OgSource* source = og_source_open(path);
  if (!og_source_start(source)) og_fail("%s is empty", source->name);
  OgReader*  reader = og_take(1, sizeof *reader);
  OgDecoder* d      = og_take(1, sizeof *d);
  og_arena_on_free(og_memory(), close_files);
  *reader   = (OgReader){.name = source->name, .activity = "Working", .decoder = d};
  d->source = source;
  if (og_source_is_pipe(source) && passes == OG_ONE_PASS && open_streamed_wav(d)) {
    reader->tags = og_read_tags(d->header_window.stream, OG_WAV_FILE, 0);
    if (source->layout.followed) og_lose(&reader->tags, "tags, which a pipe brings too late");
  } else {
    if (og_source_is_pipe(source)) og_source_hold(source);
    open_any_file(reader);
  }
  start_decoding(d);
  reader->rate_hz  = d->info.samplerate;
  reader->channels = (uint32_t)d->info.channels;
  reader->frames   = d->info.frames == SF_COUNT_MAX ? OG_UNKNOWN_LENGTH : d->info.frames;
  reader->format   = d->info.format;
  reader->header   = d->header;
  d->interleaved   = og_take((size_t)reader->channels * OG_BLOCK_FRAMES, sizeof(float));
  if (passes == OG_MANY_PASSES) og_reader_hold(reader);
  return reader;
}

void og_reader_hold(OgReader* reader) {
  OgDecoder* d = reader->decoder;
  if (og_source_is_pipe(d->source)) {
    og_source_hold(d->source);
    const OgSoundSpan span = og_find_sound(d->source->stream);
    if (d->bare_end != NO_END && span.end > span.stated_end && open_understated(d, span)) {
      reader->frames = d->info.frames;
      reader->header = d->header;
    }
    start_decoding(d);
  }
  if (reader->frames > 0) return;
  og_reader_seek(reader, INT64_MAX);
  og_reader_seek(reader, 0);
}

// Only once a pipe has come to the end that its header gives can one see whether more sound follows.
static bool goes_on(OgReader* reader) {
  OgDecoder* d = reader->decoder;
  if (!d->bare_format || d->bare_end == NO_END || !og_source_is_pipe(d->source) ||
      reader->position != reader->frames ||
      !og_pipe_has_more_sound(d->source->stream, d->source->layout.followed)) {
    return false;
  }
  og_source_warn_of_more(d->source, (double)reader->position / reader->rate_hz, true);
  reader->frames = OG_UNKNOWN_LENGTH;
  d->bare_end    = NO_END;
  start_decoding(d);
  return true;
}

static void check_ending(OgReader* reader) {
  OgDecoder* d = reader->decoder;
  if (d->window.error) og_source_fail(d->source, d->window.error);
  if (d->ffmpeg.helper && d->ffmpeg.helper->id) og_ffmpeg_finish(&d->ffmpeg);
  if (reader->position < reader->frames) og_source_fail_as_truncated(d->source);
  if (!reader->position)
    og_fail("%s holds no sound%s", reader->name, d->ffmpeg.helper ? " that this ffmpeg can decode" : "");
  reader->frames = reader->position;
  d->ended       = true;
  og_progress_clear();
}

// Up to OG_BLOCK_FRAMES, into `interleaved`.
static uint32_t decode(OgReader* reader, uint32_t frames) {
  OgDecoder* d   = reader->decoder;
  sf_count_t got = 0;
  while (!got && !d->ended) {
    og_progress(reader->activity, (double)reader->position / reader->rate_hz,
                (double)reader->frames / reader->rate_hz);
    got = d->mpeg ? og_mpeg_read(d->mpeg, d->interleaved, frames)
                  : sf_readf_float(d->samples, d->interleaved, frames);
    reader->position += got;
    // A tag after the last frame of a FLAC file is an error to its decoder, but no sound is missing.
    if (d->samples && sf_error(d->samples) && reader->position != reader->frames) {
      og_fail("%s is damaged or truncated at %.1f s (%s)", reader->name,
              (double)reader->position / reader->rate_hz, og_sndfile_complaint(d->samples));
    }
    if (got < frames && !goes_on(reader)) check_ending(reader);
  }
  return (uint32_t)got;
}

uint32_t og_read(OgReader* reader, float* const* rows, uint32_t frames) {
  uint32_t done = 0;
  for (uint32_t got = 1; got && done < frames; done += got) {
    got                 = decode(reader, og_min_u32(frames - done, OG_BLOCK_FRAMES));
    const float* sample = reader->decoder->interleaved;
    for (uint32_t i = done; i < done + got; ++i) {
      for (uint32_t c = 0; c < reader->channels; ++c, ++sample)
        rows[c][i] = isfinite(*sample) ? *sample : 0.0f;
    }
  }
  for (uint32_t c = 0; c < reader->channels; ++c) memset(rows[c] + done, 0, (frames - done) * sizeof(float));
  return done;
}

void og_reader_seek(OgReader* reader, int64_t frame) {
  if (frame < reader->position) {
    start_decoding(reader->decoder);
    reader->position = 0;
  }
  for (int64_t left = 0; (left = frame - reader->position) > 0;) {
    if (!decode(reader, left < OG_BLOCK_FRAMES ? (uint32_t)left : OG_BLOCK_FRAMES)) break;
  }
}
