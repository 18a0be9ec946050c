#include "sound/bit_rate.h"

#include "base/numbers.h"
#include "containers/ogg.h"
#include "sound/byte_window.h"
#include "sound/formats.h"

// libsndfile's defaults suit a final copy. A processed file is often processed again.
static const double USUAL_COMPRESSION = 0.2;

static const double MOST_COMPRESSION = 0.9999; // It refuses 1 for an MP3.

// A mean rate is rarely a legal one. It is rounded up, unless it is hardly over.
static OgLossySetting mp3_setting(int rate_hz, double bit_rate) {
  static const int HIGH_KBPS[] = {32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
  static const int LOW_KBPS[]  = {8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
  const int*       legal       = rate_hz >= 32000 ? HIGH_KBPS : LOW_KBPS;
  const int        least = *legal, most = rate_hz >= 32000 ? 320 : rate_hz >= 16000 ? 160 : 64;
  while (*legal < most && 1070.0 * *legal < bit_rate) ++legal;
  return (OgLossySetting){fmin((double)(most - *legal) / (most - least), MOST_COMPRESSION), 1e3 * *legal};
}

static OgLossySetting opus_setting(int channels, double bit_rate) {
  const double least = 6e3 * channels, most = 256e3 * channels, given = fmin(fmax(bit_rate, least), most);
  return (OgLossySetting){(most - given) / (most - least), given};
}

// What the encoder says that it aims at; 0 if it does not.
static double vorbis_bit_rate(SF_INFO info, double compression) {
  char         bytes[1U << 15U];
  OgByteWindow window = {fmemopen(bytes, sizeof bytes, "w+b")};
  if (!window.stream) return 0.0;
  SNDFILE* file = og_open_window(&window, SFM_WRITE, &info);
  if (file) {
    og_set_lossy(file, info.format, (OgLossySetting){compression});
    sf_close(file);
  }
  const double bit_rate = fmax(og_ogg_survey(window.stream).nominal_bit_rate, 0.0);
  fclose(window.stream);
  return bit_rate;
}

// Vorbis holds a quality, and has a nominal rate for each.
static OgLossySetting vorbis_setting(SF_INFO info, double bit_rate) {
  enum { HALVINGS = 8 };
  OgLossySetting setting = {0.5, vorbis_bit_rate(info, 0.5)};
  if (setting.bit_rate == 0.0) return (OgLossySetting){USUAL_COMPRESSION};
  for (int i = 0; i < HALVINGS && setting.bit_rate != bit_rate; ++i) {
    setting.compression += ldexp(setting.bit_rate > bit_rate ? 0.25 : -0.25, -i);
    setting.bit_rate = vorbis_bit_rate(info, setting.compression);
  }
  return setting;
}

OgLossySetting og_lossy_setting(SF_INFO info, double bit_rate) {
  if (!(bit_rate > 0.0)) return (OgLossySetting){USUAL_COMPRESSION};
  if (og_container(info.format) == SF_FORMAT_MPEG) return mp3_setting(info.samplerate, bit_rate);
  if ((info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_OPUS) return opus_setting(info.channels, bit_rate);
  return vorbis_setting(info, bit_rate);
}

void og_set_lossy(SNDFILE* file, int format, OgLossySetting setting) {
  int mode = SF_BITRATE_MODE_CONSTANT;
  if (og_container(format) == SF_FORMAT_MPEG && setting.bit_rate > 0.0)
    sf_command(file, SFC_SET_BITRATE_MODE, &mode, sizeof mode);
  sf_command(file, SFC_SET_COMPRESSION_LEVEL, &setting.compression, sizeof setting.compression);
}
