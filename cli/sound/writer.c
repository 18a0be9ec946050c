#include "sound/writer.h"

#include "base/numbers.h"
#include "containers/flac.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "sound/byte_window.h"
#include "sound/quantiser.h"
#include "sound/speakers.h"
#include "sound/tags.h"

#include <errno.h>
#include <unistd.h>

// The sizes in RIFF and AIFF headers have 32 bits. This leaves room for the header itself.
static const int64_t MOST_32_BIT_BYTES = 0xffe00000;

// libsndfile's defaults suit a final copy. A processed file is often processed again.
static const double LOSSY_COMPRESSION = 0.2;

struct OgWriter {
  const char*     name;
  OgOutput*       output;
  OgByteWindow    window; ///< On the output; or on a scratch file, if the format seeks and the output cannot.
  SNDFILE*        file;
  SF_INFO         info;
  int64_t         most_bytes;
  bool            pads; ///< An odd number of bytes must be followed by one more.
  OgTagCopy       tags;
  OgBytes         leading_tags;
  const uint32_t* channel_order;
  OgQuantiser     quantiser;
  float*          floats;
  int32_t*        integers;
};

static void release(void* piece) {
  OgWriter* writer = piece;
  if (writer->file) sf_close(writer->file);
}

static int in_container(int format, int other) {
  return other | (format & SF_FORMAT_SUBMASK);
}

// libsndfile turns the lowest integer into the highest in these.
static bool is_companded(int format) {
  return (format & SF_FORMAT_SUBMASK) == SF_FORMAT_ULAW || (format & SF_FORMAT_SUBMASK) == SF_FORMAT_ALAW;
}

static SNDFILE* open_encoder(const OgWriter* writer, OgByteWindow* window, int format) {
  SF_INFO info = {.samplerate = writer->info.samplerate, .channels = writer->info.channels, .format = format};
  SNDFILE* file = og_open_window(window, SFM_WRITE, &info);
  if (!file && window->error) og_output_fail(writer->output, window->error);
  if (!file) og_fail("cannot write %s: %s", writer->name, og_sndfile_complaint(NULL));
  // That chunk holds the time of writing, so that no two runs would give the same file.
  if (og_container(format) != SF_FORMAT_RF64) sf_command(file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  if (og_container(format) == SF_FORMAT_OGG || og_container(format) == SF_FORMAT_MPEG) {
    double compression = LOSSY_COMPRESSION;
    sf_command(file, SFC_SET_COMPRESSION_LEVEL, &compression, sizeof compression);
  }
  return file;
}

static int64_t data_bytes(const OgWriter* writer, int64_t frames) {
  return frames == OG_UNKNOWN_LENGTH ? frames
                                     : frames * writer->info.channels * og_sample_bytes(writer->info.format);
}

// A WAV for a pipe: the header of an empty file with its sizes changed, and then raw samples.
static void start_wav_stream(OgWriter* writer, int64_t frames) {
  enum { ROOM_BYTES = 1 << 20 };
  uint8_t*     header = og_take(ROOM_BYTES, 1);
  OgByteWindow memory = {.stream = fmemopen(header, ROOM_BYTES, "r+b")};
  if (!memory.stream) og_output_fail(writer->output, errno);
  SNDFILE* empty = open_encoder(writer, &memory, writer->info.format);
  og_copy_tags(&writer->tags, empty);
  sf_close(empty);
  fclose(memory.stream);

  const size_t size = (size_t)og_wav_layout(header, ROOM_BYTES).header_bytes;
  og_wav_set_length(header, size, data_bytes(writer, frames));
  fwrite(header, 1, size, writer->window.stream);
  writer->pads = frames != OG_UNKNOWN_LENGTH && data_bytes(writer, frames) % 2;
  writer->file = open_encoder(writer, &writer->window,
                              in_container(writer->info.format, SF_FORMAT_RAW | SF_ENDIAN_LITTLE));
}

static void start_file(OgWriter* writer, int64_t frames, bool is_wav) {
  const int  format    = writer->info.format;
  const bool may_burst = frames == OG_UNKNOWN_LENGTH || data_bytes(writer, frames) > MOST_32_BIT_BYTES;
  writer->leading_tags = og_leading_tags(&writer->tags);
  if (writer->leading_tags.size &&
      !fwrite(writer->leading_tags.data, writer->leading_tags.size, 1, writer->window.stream)) {
    og_output_fail(writer->output, errno);
  }
  if (is_wav && may_burst) {
    writer->tags.container = SF_FORMAT_RF64;
    writer->file           = open_encoder(writer, &writer->window, in_container(format, SF_FORMAT_RF64));
    sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE); // Plain WAV after all, if it fits.
  } else {
    writer->file = open_encoder(writer, &writer->window, format);
  }
  if (og_container(format) == SF_FORMAT_AIFF) writer->most_bytes = MOST_32_BIT_BYTES;
  og_copy_tags(&writer->tags, writer->file);
}

OgWriter* og_writer_open(const char* path, OgFormatWish wish, const OgReader* like, double time_ratio) {
  const uint32_t channels = like->channels;
  const int64_t  frames =
      like->frames == OG_UNKNOWN_LENGTH ? OG_UNKNOWN_LENGTH : llround((double)like->frames * time_ratio);
  SF_INFO info      = {.samplerate = (int)like->rate_hz, .channels = (int)channels, .format = like->format};
  info.format       = og_choose_format(path, wish, info);
  const bool is_wav = og_container(info.format) == SF_FORMAT_WAV;
  // The kind that names its loudspeakers. Given none, libsndfile would make some up.
  if (is_wav && (channels > 2 ? og_has_layout(like) : og_container(like->format) == SF_FORMAT_WAVEX)) {
    info.format = in_container(info.format, SF_FORMAT_WAVEX);
  }
  const int container = og_container(info.format);

  OgOutput* output = og_output_open(path);
  FILE*     stream = og_output_stream(output);
  if (isatty(fileno(stream)))
    og_misuse("will not write sound to a terminal: pipe it into a player or a file");
  const bool seekable   = og_output_seekable(output);
  const bool flows      = is_wav || container == SF_FORMAT_OGG || container == SF_FORMAT_RAW;
  const bool reads_back = container == SF_FORMAT_FLAC; // To put in its tags.
  if ((!seekable && !flows) || (reads_back && stream == stdout)) stream = og_scratch_file();

  // Taken after the streams, and so released before them.
  OgWriter* writer = og_take(1, sizeof *writer);
  og_arena_on_free(og_memory(), release);
  *writer = (OgWriter){.name          = og_output_stream(output) == stdout ? "standard output" : path,
                       .output        = output,
                       .window        = {.stream = stream},
                       .info          = info,
                       .most_bytes    = INT64_MAX,
                       .tags          = {like, container, time_ratio},
                       .channel_order = og_channel_order(like, container),
                       .quantiser = {og_integer_bits(info.format), .symmetric = is_companded(info.format)},
                       .floats    = og_take((size_t)channels * OG_BLOCK_FRAMES, sizeof(float)),
                       .integers  = og_take((size_t)channels * OG_BLOCK_FRAMES, sizeof(int32_t))};
  if (is_wav && !seekable) {
    start_wav_stream(writer, frames);
  } else {
    start_file(writer, frames, is_wav);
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
  if (put < frames) og_fail("cannot write %s: %s", writer->name, og_sndfile_complaint(writer->file));
  if (writer->window.length > writer->most_bytes) {
    og_fail("cannot write %s: its format ends at 4 GB; use .wav, .caf or .flac", writer->name);
  }
}

void og_write(OgWriter* writer, float* const* rows, uint32_t frames) {
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count         = og_min_u32(frames - done, OG_BLOCK_FRAMES);
    float* sample = writer->floats;
    for (uint32_t i = done; i < done + count; ++i) {
      for (int c = 0; c < writer->info.channels; ++c) *sample++ = rows[writer->channel_order[c]][i];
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
  const bool inserts = writer->leading_tags.size && og_container(writer->info.format) == SF_FORMAT_FLAC;
  if (inserts && !og_flac_insert_tags(written, writer->leading_tags)) og_output_fail(writer->output, errno);
  if (written != wanted && (fseeko(written, 0, SEEK_SET) || !og_copy_stream(written, wanted))) {
    og_output_fail(writer->output, errno);
  }
  og_output_commit(writer->output);
  og_progress_clear();
  if (writer->tags.lost) og_warn("%s is without the input's %s", writer->name, writer->tags.lost);
  if (writer->quantiser.clipped) {
    og_warn("%llu samples were clipped in %s, the loudest at %+.1f dBFS; lower the level, or write a WAV "
            "with --depth float",
            (unsigned long long)writer->quantiser.clipped, writer->name,
            20.0 * log10((double)writer->quantiser.peak));
  }
}
