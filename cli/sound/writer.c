#include "sound/writer.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "sound/byte_window.h"
#include "sound/quantiser.h"
#include "sound/tags.h"

#include <errno.h>
#include <unistd.h>

// The sizes in RIFF and AIFF headers have 32 bits. This leaves room for the header itself.
static const int64_t MOST_32_BIT_BYTES = 0xffe00000;

// libsndfile's defaults suit a final copy. A processed file is often processed again.
static const double LOSSY_COMPRESSION = 0.2;

struct OgWriter {
  const char*  name;
  OgOutput*    output;
  OgByteWindow window; ///< On the output; or on a scratch file, if the format seeks and the output cannot.
  SNDFILE*     file;
  SF_INFO      info;
  int64_t      most_bytes;
  bool         pads; ///< An odd number of bytes must be followed by one more.
  OgQuantiser  quantiser;
  float*       floats;
  int32_t*     integers;
};

static void release(void* piece) {
  OgWriter* writer = piece;
  if (writer->file) sf_close(writer->file);
}

static int container(int format) {
  return format & SF_FORMAT_TYPEMASK;
}

static int in_container(int format, int other) {
  return other | (format & SF_FORMAT_SUBMASK);
}

static SNDFILE* open_encoder(const OgWriter* writer, OgByteWindow* window, int format) {
  SF_INFO info = {.samplerate = writer->info.samplerate, .channels = writer->info.channels, .format = format};
  SNDFILE* file = og_open_window(window, SFM_WRITE, &info);
  if (!file && window->error) og_output_fail(writer->output, window->error);
  if (!file) og_fail("cannot write %s: %s", writer->name, sf_strerror(NULL));
  // That chunk holds the time of writing, so that no two runs would give the same file.
  if (container(format) != SF_FORMAT_RF64) sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  if (container(format) == SF_FORMAT_OGG || container(format) == SF_FORMAT_MPEG) {
    double compression = LOSSY_COMPRESSION;
    sf_command(file, SFC_SET_COMPRESSION_LEVEL, &compression, sizeof compression);
  }
  return file;
}

static void describe(SNDFILE* file, const OgWriter* writer, const OgReader* like, int64_t frames) {
  og_copy_tags(like->tags, file, frames == like->frames);
  if (writer->info.channels == (int)like->channels) og_copy_layout(like->tags, file, writer->info.channels);
}

static int64_t data_bytes(const OgWriter* writer, int64_t frames) {
  return frames == OG_UNKNOWN_LENGTH ? frames
                                     : frames * writer->info.channels * og_sample_bytes(writer->info.format);
}

// A WAV for a pipe: the header of an empty file with its sizes changed, and then raw samples.
static void start_wav_stream(OgWriter* writer, const OgReader* like, int64_t frames) {
  enum { ROOM_BYTES = 1 << 20 };
  uint8_t*     header = og_take(ROOM_BYTES, 1);
  OgByteWindow memory = {.stream = fmemopen(header, ROOM_BYTES, "r+b")};
  if (!memory.stream) og_output_fail(writer->output, errno);
  SNDFILE* empty = open_encoder(writer, &memory, writer->info.format);
  describe(empty, writer, like, frames);
  sf_close(empty);
  fclose(memory.stream);

  const size_t size = (size_t)og_wav_layout(header, ROOM_BYTES).header_bytes;
  og_wav_set_length(header, size, data_bytes(writer, frames));
  fwrite(header, 1, size, writer->window.stream);
  writer->pads = frames != OG_UNKNOWN_LENGTH && data_bytes(writer, frames) % 2;
  writer->file = open_encoder(writer, &writer->window,
                              in_container(writer->info.format, SF_FORMAT_RAW | SF_ENDIAN_LITTLE));
}

static void start_file(OgWriter* writer, const OgReader* like, int64_t frames, bool is_wav) {
  const int  format    = writer->info.format;
  const bool may_burst = frames == OG_UNKNOWN_LENGTH || data_bytes(writer, frames) > MOST_32_BIT_BYTES;
  if (is_wav && may_burst) {
    writer->file = open_encoder(writer, &writer->window, in_container(format, SF_FORMAT_RF64));
    sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE); // Plain WAV after all, if it fits.
  } else {
    writer->file = open_encoder(writer, &writer->window, format);
  }
  if (container(format) == SF_FORMAT_AIFF) writer->most_bytes = MOST_32_BIT_BYTES;
  describe(writer->file, writer, like, frames);
}

OgWriter* og_writer_open(const char* path, OgFormatWish wish, const OgReader* like, uint32_t channels,
                         int64_t frames) {
  SF_INFO info      = {.samplerate = (int)like->rate_hz, .channels = (int)channels, .format = like->format};
  info.format       = og_choose_format(path, wish, info);
  const bool is_wav = container(info.format) == SF_FORMAT_WAV;
  if (is_wav && (channels > 2 || container(like->format) == SF_FORMAT_WAVEX)) {
    info.format = in_container(info.format, SF_FORMAT_WAVEX); // The kind that names its loudspeakers.
  }

  OgOutput* output = og_output_open(path);
  FILE*     stream = og_output_stream(output);
  if (isatty(fileno(stream)))
    og_misuse("will not write sound to a terminal: pipe it into a player or a file");
  const bool seekable = og_output_seekable(output);
  const bool flows =
      is_wav || container(info.format) == SF_FORMAT_OGG || container(info.format) == SF_FORMAT_RAW;
  if (!seekable && !flows) stream = og_scratch_file();

  // Taken after the streams, and so released before them.
  OgWriter* writer = og_take(1, sizeof *writer);
  og_arena_on_free(og_memory(), release);
  *writer = (OgWriter){.name       = stream == stdout ? "standard output" : path,
                       .output     = output,
                       .window     = {.stream = stream},
                       .info       = info,
                       .most_bytes = INT64_MAX,
                       .quantiser  = {.bits = og_integer_bits(info.format)},
                       .floats     = og_take((size_t)channels * OG_BLOCK_FRAMES, sizeof(float)),
                       .integers   = og_take((size_t)channels * OG_BLOCK_FRAMES, sizeof(int32_t))};
  if (is_wav && !seekable) {
    start_wav_stream(writer, like, frames);
  } else {
    start_file(writer, like, frames, is_wav);
  }
  return writer;
}

static void encode(OgWriter* writer, uint32_t frames) {
  sf_count_t put = 0;
  if (writer->quantiser.bits) {
    og_quantise(&writer->quantiser, writer->floats, writer->integers, (size_t)writer->info.channels * frames);
    put = sf_writef_int(writer->file, writer->integers, frames);
  } else {
    put = sf_writef_float(writer->file, writer->floats, frames);
  }
  if (writer->window.error) og_output_fail(writer->output, writer->window.error);
  if (put < frames) og_fail("cannot write %s: %s", writer->name, sf_strerror(writer->file));
  if (writer->window.length > writer->most_bytes) {
    og_fail("cannot write %s: its format ends at 4 GB; use .wav, .caf or .flac", writer->name);
  }
}

void og_write(OgWriter* writer, float* const* rows, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count         = og_min_u32(frames - done, OG_BLOCK_FRAMES);
    float* sample = writer->floats;
    for (uint32_t i = done; i < done + count; ++i) {
      for (int c = 0; c < writer->info.channels; ++c) *sample++ = rows[c][i];
    }
    encode(writer, count);
  }
}

void og_writer_finish(OgWriter* writer) {
  const int status = sf_close(writer->file);
  writer->file     = NULL;
  if (writer->window.error) og_output_fail(writer->output, writer->window.error);
  if (status) og_fail("cannot write %s: %s", writer->name, sf_error_number(status));

  FILE *written = writer->window.stream, *wanted = og_output_stream(writer->output);
  if (writer->pads) fputc(0, written);
  if (written != wanted && (fseeko(written, 0, SEEK_SET) || !og_copy_stream(written, wanted))) {
    og_output_fail(writer->output, errno);
  }
  og_output_commit(writer->output);
  og_progress_clear();
  if (writer->quantiser.clipped) {
    og_warn("%llu samples were clipped in %s, the loudest at %+.1f dBFS; lower the level, or write a WAV "
            "with --depth float",
            (unsigned long long)writer->quantiser.clipped, writer->name,
            20.0 * log10((double)writer->quantiser.peak));
  }
}
