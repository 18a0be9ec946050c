// The build refuses a file of factory presets that does not fit its plugin's table, and says where.
#include "check.h"
#include "pitch/pitch.h"
#include "program.h"

#include <stdio.h>
#include <string.h>

static Run compile(const char* text) {
  return shell("printf '%%s' '%s' >p.ini && '" COMPILER "' pitch p.ini", text);
}

TEST(values_are_read_as_the_window_takes_them) {
  const Run run = compile("# Two.\n[Down]  # An octave.\nsemitones = -12 st, mix = 50%  \n  # Next:\n \n"
                          "[Quick]\r\nmode = Live");
  char      expected[256];
  snprintf(expected, sizeof expected,
           "  OG_PRESET(\"Down\", {%d, -0x1.8p+3f}, {%d, 0x1p-1f}),\n"
           "  OG_PRESET(\"Quick\", {%d, 0x0p+0f}),\n};\n\n"
           "const OgPresets og_pitch_presets = {PRESETS, 2};\n",
           OG_PITCH_SEMITONES, OG_PITCH_MIX, OG_PITCH_MODE);
  CHECK(succeeded(run) && strstr(run.out, expected));
}

TEST(a_mistake_is_refused_with_its_line) {
  static const struct {
    const char *text, *complaint;
  } CASES[] = {
      {"[A]\nsemitone = 1", "p.ini:2: 'semitone' is not one of the settings"},
      {"[A]\nlatency = 1", "p.ini:2: 'latency' is not one of the settings"},
      {"[A]\nosc_port = 9000", "p.ini:2: 'osc_port' is not one of the settings"},
      {"[A]\nmix = 1\nsemitones = 25", "p.ini:3: 'semitones = 25' is out of range"},
      {"[A]\nsemitones = -25 st", "p.ini:2: 'semitones = -25 st' is out of range"},
      {"[A]\nmode = Loud", "p.ini:2: 'mode = Loud' has no value that the setting takes"},
      {"[A]\nsemitones = 3 dB", "p.ini:2: 'semitones = 3 dB' has no value that the setting takes"},
      {"[A]\nsemitones 3", "p.ini:2: 'semitones 3' is not of the form symbol = value"},
      {"[A]\nmix = 1\nmix = 0", "p.ini:3: 'mix' is set twice"},
      {"mix = 1", "p.ini:1: 'mix = 1' comes before any title"},
      {"[A]\n[B]\nmix = 1", "p.ini:2: '[' opens a preset with no setting"},
      {"[A\"]\nmix = 1", "p.ini:1: '[A\"]' is not a plain title in brackets"},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("%s", CASES[i].complaint);
    CHECK(refused(compile(CASES[i].text), 1, CASES[i].complaint));
  }
}
