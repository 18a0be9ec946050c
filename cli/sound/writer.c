#include "sound/writer.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "io/console.h"
#include "io/memory.h"
#include "sound/guard.h"
#include "sound/speakers.h"
#include "tags/follow.h"

#include <unistd.h>

struct OgWriter {
  OgEncoding      plan;
  OgEncoder*      encoder;
  OgGuard*        guard; ///< Or NULL.
  const uint32_t* channel_order;
  float*          interleaved;
  uint64_t        overs; ///< Samples beyond full scale.
  float           peak;
};

static SF_INFO choose_info(const char* path, OgFormatWish wish, const OgReader* like, OgChange change) {
  const double rate_hz = change.rate_hz > 0.0 ? change.rate_hz : like->rate_hz;
  SF_INFO      info    = {change.frames ? change.frames : like->frames, (int)rate_hz, (int)like->channels,
                  like->format};
  if (!change.frames && like->frames != OG_UNKNOWN_LENGTH)
    info.frames = llround((double)like->frames * change.time_ratio * (rate_hz / like->rate_hz));
  info.format = og_choose_format(path, wish, info);
  // The kind that names its loudspeakers. Given none, libsndfile would make some up.
  if (og_container(info.format) == SF_FORMAT_WAV &&
      (like->channels > 2 ? og_has_layout(like) : og_container(like->format) == SF_FORMAT_WAVEX)) {
    info.format = SF_FORMAT_WAVEX | (info.format & SF_FORMAT_SUBMASK);
  }
  return info;
}

static OgLossySetting choose_lossy(const OgEncoding* plan, double asked) {
  const OgLossySetting setting = og_lossy_setting(plan->info, asked > 0.0 ? asked : plan->input->bit_rate);
  if (asked > 0.0 && setting.bit_rate == 0.0) {
    og_warn("--bitrate is ignored: the encoder of %s has none at %d Hz", plan->name, plan->info.samplerate);
  } else if (asked > 0.0 && fabs(setting.bit_rate / asked - 1.0) > 0.02) {
    og_warn("%s gets %.0f kb/s: its format does not have %g at this sample rate", plan->name,
            setting.bit_rate / 1e3, asked / 1e3);
  }
  return setting;
}

OgWriter* og_writer_start(const char* path, OgFormatWish wish, const OgReader* like, OgChange change) {
  const SF_INFO info   = choose_info(path, wish, like, change);
  OgOutput*     output = og_output_open(path);
  FILE*         stream = og_output_stream(output);
  if (isatty(fileno(stream)))
    og_misuse("will not write sound to a terminal: pipe it into a player or a file");

  OgWriter* writer = og_take(1, sizeof *writer);
  writer->plan     = (OgEncoding){stream == stdout ? "standard output" : path, output, info, .input = like,
                              .move= og_move_of(change, like->rate_hz)};
  if (og_is_lossy(info.format)) writer->plan.lossy = choose_lossy(&writer->plan, wish.bit_rate);
  writer->encoder       = og_encoder_open(&writer->plan);
  writer->guard         = wish.guard ? og_guard_open(&writer->plan) : NULL;
  writer->channel_order = og_channel_order(like, og_container(info.format));
  writer->interleaved   = og_take((size_t)like->channels * OG_BLOCK_FRAMES, sizeof(float));
  return writer;
}

OgWriter* og_writer_open(const char* path, OgFormatWish wish, const OgReader* like, double time_ratio) {
  return og_writer_start(path, wish, like, (OgChange){.time_ratio = time_ratio});
}

void og_write(OgWriter* writer, float* const* rows, uint32_t frames) {
  const size_t channels = (size_t)writer->plan.info.channels;
  for (uint32_t done = 0, count = 0; done < frames; done += count) {
    count = og_min_u32(frames - done, OG_BLOCK_FRAMES);
    for (size_t c = 0; c < channels; ++c) {
      const float* row = rows[writer->channel_order[c]] + done;
      for (size_t i = 0; i < count; ++i) writer->interleaved[i * channels + c] = row[i];
      writer->peak = og_peak(row, count, writer->peak);
      for (size_t i = 0; writer->peak > 1.0f && i < count; ++i) writer->overs += fabsf(row[i]) > 1.0f;
    }
    if (writer->guard) {
      og_guard_hold(writer->guard, writer->interleaved, count);
    } else {
      og_encode(writer->encoder, writer->interleaved, count);
    }
  }
}

static void warn_of_clipping(const OgWriter* writer) {
  const bool is_lossy = og_is_lossy(writer->plan.info.format);
  if (!writer->overs || !(is_lossy || og_integer_bits(writer->plan.info.format))) return;
  og_warn("%llu samples %s clipped in %s, the loudest at %+.1f dBFS; add --guard, which lowers the level "
          "just enough",
          (unsigned long long)writer->overs, is_lossy ? "will be" : "were", writer->plan.name,
          20.0 * log10((double)writer->peak));
}

void og_writer_finish(OgWriter* writer) {
  const double gain = writer->guard ? og_guard_release(writer->guard, writer->peak, writer->encoder) : 1.0;
  const char*  lost = og_encoder_close(writer->encoder);
  og_output_commit(writer->plan.output);
  og_progress_clear();
  if (lost) og_warn("%s is without the input's %s", writer->plan.name, lost);
  if (gain < 1.0)
    og_tell("%s is lowered by %.1f dB, to stay within full scale", writer->plan.name, -20.0 * log10(gain));
  if (!writer->guard) warn_of_clipping(writer);
}
