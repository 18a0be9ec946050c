#include "sound/encoder.h"

#include "containers/wav_header.h"
#include "io/console.h"
#include "io/memory.h"
#include "sound/formats.h"
#include "sound/quantiser.h"
#include "sound/speakers.h"
#include "sound/translate.h"
#include "tags/follow.h"
#include "tags/write.h"

#include <errno.h>

// The sizes in RIFF and AIFF headers have 32 bits.
static const int64_t MOST_32_BIT_BYTES = UINT32_MAX;

enum { HEADER_ROOM_BYTES = 1 << 20 };

struct OgEncoder {
  const OgEncoding* plan;
  OgFamily          family;
  OgByteWindow window; ///< On the output; or on a scratch file, if the format seeks and the output cannot.
  SNDFILE*     file;
  OgTags       tags;
  OgBytes      leading;       ///< Tags, which stand before the window until the end.
  bool         flows;         ///< Nothing is written twice or read back.
  OgBytes      stream_header; ///< Of a WAV that flows.
  bool         seekable, has_short_sizes;
  OgQuantiser  quantiser;
  int32_t*     integers;
};

static void release(void* piece) {
  OgEncoder* encoder = piece;
  if (encoder->file) sf_close(encoder->file);
}

static int in_container(int format, int other) {
  return other | (format & SF_FORMAT_SUBMASK);
}

// libsndfile turns the lowest integer into the highest in these.
static bool is_companded(int format) {
  return (format & SF_FORMAT_SUBMASK) == SF_FORMAT_ULAW || (format & SF_FORMAT_SUBMASK) == SF_FORMAT_ALAW;
}

SNDFILE* og_open_codec(const OgEncoding* encoding, OgByteWindow* window, int format) {
  SF_INFO info = {
      .samplerate = encoding->info.samplerate, .channels = encoding->info.channels, .format = format};
  SNDFILE* file = og_open_window(window, SFM_WRITE, &info);
  if (!file && window->error) og_output_fail(encoding->output, window->error);
  if (!file) og_fail("cannot write %s: %s", encoding->name, og_sndfile_complaint(NULL));
  // That chunk holds the time of writing, so that no two runs would give the same file.
  if (og_container(format) != SF_FORMAT_RF64) sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  if (og_is_lossy(format)) og_set_lossy(file, format, encoding->lossy);
  return file;
}

static SNDFILE* open_labelled(OgEncoder* encoder, OgByteWindow* window, int format) {
  const OgEncoding* plan = encoder->plan;
  SNDFILE*          file = og_open_codec(plan, window, format);
  if (encoder->family == OG_CAF_FILE || encoder->family == OG_OTHER_FILE ||
      (encoder->family == OG_OGG_FILE && encoder->flows))
    og_translate_texts(&encoder->tags, file);
  if (!og_copy_layout(plan->input, file, og_container(format))) og_lose(&encoder->tags, "loudspeaker layout");
  og_translate_chunks(&encoder->tags, plan->input, plan->move, file, format);
  return file;
}

static int64_t data_bytes(SF_INFO info) {
  return info.frames == OG_UNKNOWN_LENGTH ? info.frames
                                          : info.frames * info.channels * og_sample_bytes(info.format);
}

static void put_bytes(const OgEncoder* encoder, OgBytes bytes) {
  if (bytes.size && !fwrite(bytes.data, bytes.size, 1, encoder->window.stream))
    og_output_fail(encoder->plan->output, errno);
}

// A WAV for a pipe: the header of an empty file with its sizes changed, and then raw samples.
static void start_wav_stream(OgEncoder* encoder) {
  enum { DATA_HEADER_BYTES = 8 };
  const SF_INFO info   = encoder->plan->info;
  uint8_t*      empty  = og_take(HEADER_ROOM_BYTES, 1);
  OgByteWindow  memory = {.stream = og_keep_stream(fmemopen(empty, HEADER_ROOM_BYTES, "r+b"))};
  if (!memory.stream) og_output_fail(encoder->plan->output, errno);
  sf_close(open_labelled(encoder, &memory, info.format));
  fflush(memory.stream);

  const OgBytes start  = {empty,
                          (size_t)og_wav_layout(empty, HEADER_ROOM_BYTES).header_bytes - DATA_HEADER_BYTES};
  const OgBytes header = og_joined(og_joined(start, encoder->leading.data, encoder->leading.size),
                                   empty + start.size, DATA_HEADER_BYTES);
  og_wav_set_length(header.data, header.size, data_bytes(info));
  put_bytes(encoder, encoder->stream_header = header);
  encoder->file = og_open_codec(encoder->plan, &encoder->window,
                                in_container(info.format, SF_FORMAT_RAW | SF_ENDIAN_LITTLE));
}

static void finish_wav_stream(const OgEncoder* encoder) {
  FILE* stream = encoder->window.stream;
  if ((encoder->seekable || encoder->plan->info.frames != OG_UNKNOWN_LENGTH) && encoder->window.length % 2)
    fputc(0, stream);
  if (!encoder->seekable) return;
  og_wav_set_length(encoder->stream_header.data, encoder->stream_header.size, encoder->window.length);
  if (fseeko(stream, 0, SEEK_SET)) og_output_fail(encoder->plan->output, errno);
  put_bytes(encoder, encoder->stream_header);
}

static void start_file(OgEncoder* encoder) {
  const SF_INFO info = encoder->plan->info;
  const bool    may_burst =
      info.frames == OG_UNKNOWN_LENGTH ||
      data_bytes(info) + (int64_t)encoder->leading.size > MOST_32_BIT_BYTES - HEADER_ROOM_BYTES;
  const bool is_riff       = encoder->family == OG_WAV_FILE && og_container(info.format) != SF_FORMAT_RF64,
             widens        = is_riff && may_burst;
  encoder->has_short_sizes = encoder->family == OG_AIFF_FILE || (is_riff && !widens);
  put_bytes(encoder, encoder->leading);
  encoder->file = open_labelled(encoder, &encoder->window,
                                widens ? in_container(info.format, SF_FORMAT_RF64) : info.format);
  if (widens)
    sf_command(encoder->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE); // Plain WAV after all, if it fits.
}

OgEncoder* og_encoder_open(const OgEncoding* encoding) {
  const int      format = encoding->info.format, container = og_container(format);
  const OgFamily family   = og_family(format);
  const OgTags   followed = og_follow(&encoding->input->tags, encoding->move);
  OgTags         tags     = og_tags_for(&followed, family);
  const OgBytes  leading  = og_leading_tags(&tags, family, encoding->move.time_ratio);

  FILE*      stream   = og_output_stream(encoding->output);
  const bool seekable = og_output_seekable(encoding->output);
  // Tags are put in place by reading back, which standard output does not allow.
  const bool direct = seekable && (stream != stdout || !tags.first);
  const bool flows  = !direct && (container == SF_FORMAT_WAV || container == SF_FORMAT_WAVEX ||
                                 container == SF_FORMAT_RAW || (container == SF_FORMAT_OGG && !seekable));
  if (!direct && !flows) stream = og_scratch_file();

  // Taken after the streams, and so released before them.
  OgEncoder* encoder = og_take(1, sizeof *encoder);
  og_arena_on_free(og_memory(), release);
  *encoder =
      (OgEncoder){encoding,
                  family,
                  {stream},
                  .tags      = tags,
                  .leading   = leading,
                  .flows     = flows,
                  .seekable  = seekable,
                  .quantiser = {og_integer_bits(format), .symmetric = is_companded(format)},
                  .integers  = og_take((size_t)encoding->info.channels * OG_BLOCK_FRAMES, sizeof(int32_t))};
  if (flows && family == OG_WAV_FILE) {
    start_wav_stream(encoder);
  } else {
    start_file(encoder);
  }
  return encoder;
}

void og_encode(OgEncoder* encoder, const float* samples, uint32_t frames) {
  const OgEncoding* plan = encoder->plan;
  sf_count_t        put  = 0;
  if (encoder->quantiser.bits) {
    og_quantise(&encoder->quantiser, samples, encoder->integers, (size_t)plan->info.channels * frames);
    put = sf_writef_int(encoder->file, encoder->integers, frames);
  } else {
    put = sf_writef_float(encoder->file, samples, frames);
  }
  if (encoder->window.error) og_output_fail(plan->output, encoder->window.error);
  if (put < frames) og_fail("cannot write %s: %s", plan->name, og_sndfile_complaint(encoder->file));
  if (encoder->has_short_sizes && encoder->window.length > MOST_32_BIT_BYTES)
    og_fail("cannot write %s: its format ends at 4 GB; use .rf64, .caf or .flac", plan->name);
}

const char* og_encoder_close(OgEncoder* encoder) {
  const OgEncoding* plan   = encoder->plan;
  const int         status = sf_close(encoder->file);
  encoder->file            = NULL;
  if (encoder->window.error) og_output_fail(plan->output, encoder->window.error);
  if (status) og_fail("cannot write %s: %s", plan->name, sf_error_number(status));

  FILE *written = encoder->window.stream, *wanted = og_output_stream(plan->output);
  if (encoder->stream_header.size) finish_wav_stream(encoder);
  if (!encoder->flows && !og_place_tags(&encoder->tags, encoder->family, encoder->leading, written))
    og_output_fail(plan->output, errno);
  if (written != wanted && (fseeko(written, 0, SEEK_SET) || !og_copy_stream(written, wanted)))
    og_output_fail(plan->output, errno);
  return encoder->tags.lost;
}
