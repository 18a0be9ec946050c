#include "sound/reader.h"

#include "base/numbers.h"
#include "containers/flac.h"
#include "containers/id3.h"
#include "containers/ogg.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "sound/byte_window.h"
#include "sound/damage.h"
#include "sound/formats.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_HEADER_BYTES = 1 << 20 }; // A WAV with more before its samples is left to libsndfile alone.

struct OgDecoder {
  FILE *      opened, *stream;
  const char* path; ///< NULL unless libsndfile can open the file by name, and take a hint from its extension.
  uint8_t*    header;
  size_t      header_size;
  OgWavLayout layout;
  bool        bare; ///< The samples of a WAV are read as raw ones, past whatever length its header gives.
  OgByteWindow window, header_window;
  SNDFILE *    tags, *samples;
  float*       interleaved;
  bool         ended;
};

static void release(void* piece) {
  OgDecoder* decoder = piece;
  if (decoder->samples && decoder->samples != decoder->tags) sf_close(decoder->samples);
  if (decoder->tags) sf_close(decoder->tags);
  if (decoder->header_window.stream) fclose(decoder->header_window.stream);
  if (decoder->opened) fclose(decoder->opened);
}

static _Noreturn void fail_to_read(const OgReader* reader, int cause) {
  og_fail("cannot read %s: %s", reader->name, strerror(cause));
}

static _Noreturn void fail_as_truncated(const OgReader* reader) {
  og_fail("%s is truncated: it ends before its sound does", reader->name);
}

// Takes exactly a WAV's header from the stream, or the first few bytes of anything else.
static void read_header(const OgReader* reader) {
  OgDecoder* d = reader->decoder;
  while ((d->layout = og_wav_layout(d->header, d->header_size)).status == OG_WAV_INCOMPLETE &&
         d->layout.header_bytes <= MAX_HEADER_BYTES && !feof(d->stream)) {
    d->header_size +=
        fread(d->header + d->header_size, 1, d->layout.header_bytes - d->header_size, d->stream);
    if (ferror(d->stream)) fail_to_read(reader, errno);
  }
  if (!d->header_size) og_fail("%s is empty", reader->name);
  if (d->header_size >= 12 && d->layout.status == OG_WAV_INCOMPLETE && feof(d->stream))
    fail_as_truncated(reader);
}

// Has libsndfile read a WAV's header alone. False unless the samples after it can be read as raw ones.
static bool open_header(OgDecoder* d, SF_INFO* info) {
  if (d->layout.status != OG_WAV_FOUND) return false;
  d->header_window = (OgByteWindow){fmemopen(d->header, d->header_size, "rb"), (sf_count_t)d->header_size};
  if (!d->header_window.stream) return false;
  d->tags = og_open_window(&d->header_window, SFM_READ, info);
  if (d->tags && og_sample_bytes(info->format)) return true;
  if (d->tags) sf_close(d->tags);
  d->tags = NULL;
  return false;
}

static void copy_to_scratch_file(const OgReader* reader) {
  OgDecoder* d    = reader->decoder;
  FILE*      copy = og_scratch_file();
  if (fwrite(d->header, 1, d->header_size, copy) < d->header_size || !og_copy_stream(d->stream, copy)) {
    og_fail("cannot copy %s to a temporary file in TMPDIR: %s", reader->name, strerror(errno));
  }
  d->stream = copy;
}

static int64_t stream_bytes(const OgDecoder* d) {
  struct stat found;
  return !fstat(fileno(d->stream), &found) && S_ISREG(found.st_mode) ? found.st_size : OG_UNKNOWN_LENGTH;
}

static SNDFILE* open_bare_samples(OgDecoder* d, SF_INFO like) {
  SF_INFO raw      = {.samplerate = like.samplerate, .channels = like.channels};
  raw.format       = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | (like.format & SF_FORMAT_SUBMASK);
  const bool known = d->layout.data_bytes != OG_UNKNOWN_LENGTH;
  d->window        = (OgByteWindow){d->stream, known ? d->layout.data_bytes : SF_COUNT_MAX / 2, 0, 0};
  return og_open_window(&d->window, SFM_READ, &raw);
}

static bool is_mpeg(int format) {
  return og_container(format) == SF_FORMAT_MPEG;
}

static SNDFILE* open_in_window(OgDecoder* d, SF_INFO* info, int64_t start, bool hides_end) {
  *info     = (SF_INFO){0};
  d->window = (OgByteWindow){d->stream, stream_bytes(d) - start, .hides_end = hides_end};
  fseeko(d->stream, start, SEEK_SET);
  return og_open_window(&d->window, SFM_READ, info);
}

// If an MP3 does not state its length, the decoder guesses from the size of the file, and libsndfile stops
// there, however much sound is left. With the size hidden, the length is either true or unknown. But then
// libsndfile has no name to go by, and must be shown the first frame if something else comes before it.
static SNDFILE* open_mpeg(OgDecoder* d, SF_INFO* info) {
  enum { FRAME_START = 0xff };
  for (int64_t start = 0; start < MAX_HEADER_BYTES && !feof(d->stream);) {
    SNDFILE* file = open_in_window(d, info, start, true);
    if (file) return file;
    fseeko(d->stream, ++start, SEEK_SET);
    for (int byte = 0; (byte = getc(d->stream)) != EOF && byte != FRAME_START;) ++start;
  }
  return NULL;
}

static SNDFILE* open_whole_file(OgDecoder* d, SF_INFO* info) {
  *info         = (SF_INFO){0};
  SNDFILE* file = d->path ? sf_open(d->path, SFM_READ, info) : open_in_window(d, info, 0, false);
  if (!file || !is_mpeg(info->format)) return file;
  sf_close(file);
  clearerr(d->stream);
  return open_mpeg(d, info);
}

// Also how a reader goes back: not every codec can seek, and not every one that can is exact.
static void start_decoding(OgReader* reader, SF_INFO* info) {
  OgDecoder* d = reader->decoder;
  if (d->samples && d->samples != d->tags) sf_close(d->samples);
  if (d->bare && stream_bytes(d) != OG_UNKNOWN_LENGTH) fseeko(d->stream, (off_t)d->header_size, SEEK_SET);
  og_console_mute(true);
  d->samples = d->bare ? open_bare_samples(d, *info) : open_whole_file(d, info);
  og_console_mute(false);
  if (!d->samples && sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT) {
    og_fail("%s is not a sound file, or not in a format that libsndfile reads", reader->name);
  }
  if (!d->samples && sf_error(NULL) == SF_ERR_UNSUPPORTED_ENCODING) {
    og_fail("%s is in an encoding that libsndfile does not read", reader->name);
  }
  if (!d->samples)
    og_fail("%s is damaged, or not a sound file (%s)", reader->name, og_sndfile_complaint(NULL));
  if (!d->tags) d->tags = d->samples;
  d->ended         = false;
  reader->position = 0;
}

static int64_t promised_frames(const OgDecoder* d, SF_INFO info) {
  if (d->bare) {
    const int64_t bytes = d->layout.data_bytes;
    return bytes == OG_UNKNOWN_LENGTH ? bytes : bytes / (og_sample_bytes(info.format) * info.channels);
  }
  // For MP3 inside a WAV, it is a guess.
  if (og_is_wav(info.format) && (info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_MPEG_LAYER_III)
    return OG_UNKNOWN_LENGTH;
  return info.frames == SF_COUNT_MAX ? OG_UNKNOWN_LENGTH : info.frames;
}

static void look_into_ogg(OgReader* reader) {
  const OgOggSurvey survey = og_ogg_survey(reader->decoder->stream);
  if (!survey.whole) fail_as_truncated(reader);
  if (survey.chained) {
    og_fail(
        "%s is a chain of Ogg streams, and libsndfile reads only the first; decode it with another program",
        reader->name);
  }
  reader->tag_block = survey.tags;
  reader->unordered = survey.unordered;
}

// For what libsndfile does not tell. These formats never flow through a pipe, so the stream can seek.
static void look_into_container(OgReader* reader) {
  FILE*       stream = reader->decoder->stream;
  const off_t place  = ftello(stream);
  switch (og_container(reader->format)) {
  case SF_FORMAT_FLAC: reader->tag_block = og_flac_read_tags(stream); break;
  case SF_FORMAT_MPEG: reader->tag_block = og_id3_read(stream); break;
  case SF_FORMAT_OGG: look_into_ogg(reader); break;
  default: return;
  }
  if (fseeko(stream, place, SEEK_SET)) fail_to_read(reader, errno);
}

static OgReader* open_stream(const char* path) {
  OgReader*  reader = og_take(1, sizeof *reader);
  OgDecoder* d      = og_take(1, sizeof *d);
  og_arena_on_free(og_memory(), release);
  const bool standard = !strcmp(path, "-");
  *reader = (OgReader){.name = standard ? "standard input" : path, .activity = "Working", .decoder = d};
  if (standard && isatty(STDIN_FILENO)) og_misuse("standard input is a terminal: pipe a sound into it");
  d->stream = standard ? stdin : (d->opened = fopen(path, "rb"));
  if (!d->stream) fail_to_read(reader, errno);
  if (!standard && stream_bytes(d) != OG_UNKNOWN_LENGTH) d->path = path;
  d->header = og_take(MAX_HEADER_BYTES, 1);
  return reader;
}

OgReader* og_reader_open(const char* path, OgPasses passes) {
  OgReader*  reader = open_stream(path);
  OgDecoder* d      = reader->decoder;
  const bool piped  = stream_bytes(d) == OG_UNKNOWN_LENGTH;
  SF_INFO    info   = {0};
  read_header(reader);
  const bool flows = piped && passes == OG_ONE_PASS;
  d->bare          = (flows || d->layout.data_bytes == OG_UNKNOWN_LENGTH) && open_header(d, &info);
  if (piped && !(flows && d->bare)) copy_to_scratch_file(reader);
  start_decoding(reader, &info);
  if (!d->bare && og_is_truncated(d->samples)) fail_as_truncated(reader);

  reader->rate_hz     = info.samplerate;
  reader->channels    = (uint32_t)info.channels;
  reader->frames      = promised_frames(d, info);
  reader->format      = info.format;
  reader->tags        = d->tags;
  d->interleaved      = og_take((size_t)reader->channels * OG_BLOCK_FRAMES, sizeof(float));
  reader->tags_follow = d->bare && d->layout.followed;
  look_into_container(reader);
  if (reader->frames == 0) og_fail("%s holds no sound", reader->name);
  if (passes == OG_MANY_PASSES && reader->frames == OG_UNKNOWN_LENGTH) {
    og_reader_seek(reader, INT64_MAX);
    og_reader_seek(reader, 0);
  }
  return reader;
}

static void check_ending(OgReader* reader) {
  OgDecoder* d = reader->decoder;
  if (d->window.error) fail_to_read(reader, d->window.error);
  if (reader->position < reader->frames) fail_as_truncated(reader);
  if (!reader->position) og_fail("%s holds no sound", reader->name);
  if (d->window.hides_end && d->window.position < d->window.length - d->window.length / 4) {
    og_warn("%s goes on after the %.1f s that its header gives; the rest is left out", reader->name,
            (double)reader->position / reader->rate_hz);
  }
  reader->frames = reader->position;
  d->ended       = true;
  og_progress_clear();
}

// Up to OG_BLOCK_FRAMES, into `interleaved`.
static uint32_t decode(OgReader* reader, uint32_t frames) {
  OgDecoder* d = reader->decoder;
  if (d->ended) return 0;
  og_progress(reader->activity, (double)reader->position / reader->rate_hz,
              (double)reader->frames / reader->rate_hz);
  og_console_mute(is_mpeg(reader->format));
  const sf_count_t got = sf_readf_float(d->samples, d->interleaved, frames);
  og_console_mute(false);
  reader->position += got;
  // A tag after the last frame of a FLAC file is an error to its decoder, but no sound is missing.
  if (sf_error(d->samples) && reader->position != reader->frames) {
    og_fail("%s is damaged or truncated at %.1f s (%s)", reader->name,
            (double)reader->position / reader->rate_hz, og_sndfile_complaint(d->samples));
  }
  if (got < frames) check_ending(reader);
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
    SF_INFO info = {
        .samplerate = (int)reader->rate_hz, .channels = (int)reader->channels, .format = reader->format};
    start_decoding(reader, &info);
  }
  for (int64_t left = 0; (left = frame - reader->position) > 0;) {
    if (!decode(reader, left < OG_BLOCK_FRAMES ? (uint32_t)left : OG_BLOCK_FRAMES)) break;
  }
}
