#include "check.h"
#include "commands/eq/filter_text.h"
#include "signals.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  bool              read;
  float             values[OG_MAX_PARAMS];
  OgFilterTextError error;
} Import;

static Import import_bytes(const void* bytes, size_t size) {
  Import result = {0};
  og_default_values(&og_eq_info, result.values);
  result.read = og_read_filter_text(bytes, size, result.values, &result.error);
  return result;
}

static Import import(const char* text) {
  check_context("%.100s", text);
  return import_bytes(text, strlen(text));
}

static bool same(Import a, Import b) {
  bool equal = a.read && b.read;
  for (uint32_t row = 0; row < OG_EQ_PARAM_COUNT; ++row) equal &= a.values[row] == b.values[row];
  return equal;
}

static const char CLEAN[] = "Preamp: -6.5 dB\n"
                            "Filter 1: ON LSC Fc 105 Hz Gain 5.5 dB Q 0.7\n"
                            "Filter 2: ON PK Fc 2500 Hz Gain -3.2 dB Q 1.41\n";

TEST(a_clean_file_sets_the_gain_and_replaces_the_bands) {
  Import result = {0};
  og_apply_preset(&og_eq_info, og_find_preset(&og_eq_info, "Telephone"), result.values);
  REQUIRE(og_read_filter_text((const uint8_t*)CLEAN, strlen(CLEAN), result.values, &result.error));
  const OgEqBand shelf = og_eq_band(result.values, 0), bell = og_eq_band(result.values, 1);
  CHECK(result.values[OG_EQ_GAIN] == -6.5f && result.values[OG_EQ_PHASE] == OG_EQ_MINIMUM);
  CHECK(shelf.on && shelf.type == OG_EQ_LOW_SHELF && shelf.freq_hz == 105 && shelf.gain_db == 5.5f &&
        shelf.q == 0.7f);
  CHECK(bell.on && bell.type == OG_EQ_BELL && bell.freq_hz == 2500 && bell.gain_db == -3.2f &&
        bell.q == 1.41f);
  for (uint32_t index = 2; index < OG_EQ_BANDS; ++index) CHECK(!og_eq_band(result.values, index).on);
}

TEST(every_spelling_gives_the_same_result) {
  static const char* const TEXTS[] = {
      "\xef\xbb\xbfPreamp: -6.5 dB\r\nFilter 1: ON LSC Fc 105 Hz Gain 5.5 dB Q 0.7\r\nFilter 2: ON PK Fc "
      "2500 Hz Gain -3.2 dB Q 1.41\r\n\x1a",
      "PREAMP:-6,5DB\rfilter:on lsc fc105hz gain+5,5db q0,7\r\tFILTER 2 ON PK FC 2.500 HZ GAIN -3,2 DB Q "
      "1,41",
      "Preamp -4 dB\nPreamp: \xe2\x88\x92"
      "2.5\n# Filter: ON AP\nFilter 1: OFF AP Fc 9 Hz\nFilter: ON LS Fc 105 Hz Gain 5.5 dB Q 0.7 # bass\n"
      "Filter: ON PK Fc 2\xc2\xa0"
      "500 Hz Q 1.41 Gain \x96"
      "3.2 dB\n",
      "Filter Settings file\n\nRoom EQ V5,31\nDated: 1.2.2026 10:00\nNotes:caf\xe9, Fc 80\nEqualiser: "
      "Generic\nPreamp: -6.5 dB\n"
      "Filter  1: ON  LS Q     Fc   105.0 Hz  Gain   5.50 dB Q  0.700\nFilter  2: ON  None\n"
      "Filter  3: ON  Modal    Fc 2,500.0 Hz  Gain  -3.20 dB  Q  1.410  T60 target   300 ms\n",
      "Device: all\nChannel: L R\nPreamp: -6.5 "
      "dB\nNumber\tEnabled\tControl\tType\n1\tTrue\tAuto\tLS_Q\t105\t5.5\t0.7\n"
      "2\tFalse\tAuto\tAP2\t50\n3\tTrue\tManual\tPK\t2500\t-3.2\t1.41\t1773\t\n",
  };
  const Import clean = import(CLEAN);
  for (size_t i = 0; i < OG_COUNT(TEXTS); ++i) CHECK(same(import(TEXTS[i]), clean));
}

TEST(wide_encodings_give_the_same_result) {
  for (uint32_t trial = 0; trial < 8; ++trial) {
    const size_t width = trial & 1U ? 2 : 4, marks = trial >> 1U & 1U, units = marks + strlen(CLEAN);
    uint8_t*     bytes = OG_ARRAY(test_arena(), uint8_t, units * width);
    for (size_t i = 0; i < units * width; ++i) {
      const uint32_t unit = i / width < marks ? 0xfeff : (uint8_t)CLEAN[i / width - marks];
      bytes[i]            = (uint8_t)(unit >> 8 * (trial & 4U ? width - 1 - i % width : i % width));
    }
    CHECK(same(import_bytes(bytes, units * width), import(CLEAN)));
  }
}

TEST(each_kind_of_filter_becomes_its_band) {
  static const struct {
    const char* text;
    OgEqType    type;
    double      freq_hz, q, slope;
  } CASES[] = {
      {"PEQ Fc 100 Hz Gain 1 dB BW Oct 1", OG_EQ_BELL, 100, 1.4142, 12},
      {"PK Fc 100H z Gain 1 dB Q 3", OG_EQ_BELL, 100, 3, 12},
      {"LP Fc 8 kHz", OG_EQ_HIGH_CUT, 8000, 0.7071, 12},
      {"LPQ Fc 10.000 Hz Q 0,4", OG_EQ_HIGH_CUT, 10000, 0.4, 12},
      {"HP Q Fc 1.250 Hz Q 2.0", OG_EQ_LOW_CUT, 1250, 2, 12},
      {"HP1 Fc 63.500 Hz", OG_EQ_LOW_CUT, 63.5, 0.7071, 6},
      {"HP Fc 20.000 Hz\nFilter: ON LP Fc 900.000 Hz", OG_EQ_LOW_CUT, 20, 0.7071, 12},
      {"BP Fc 1'000 Hz Q 0.1", OG_EQ_BAND_PASS, 1000, 0.1, 12},
      {"NO Fc 800 Hz", OG_EQ_NOTCH, 800, 30, 12},
      {"Notch Q Fc 800 Hz Q 5", OG_EQ_NOTCH, 800, 5, 12},
      {"LS Fc 300 Hz Gain 5 dB", OG_EQ_LOW_SHELF, 300, 0.6694, 12},
      {"HSC 6 dB Fc 100 Hz Gain -6 dB", OG_EQ_HIGH_SHELF, 100, 0.4926, 12},
      {"LS 12dB Fc 100 Hz Gain -8 dB", OG_EQ_LOW_SHELF, 125.89, 0.7071, 12},
      {"HS 6dB Fc 1000 Hz Gain 4 dB", OG_EQ_HIGH_SHELF, 794.33, 0.4967, 12},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    char text[100];
    snprintf(text, sizeof text, "Filter: ON %s", CASES[i].text);
    const Import   result = import(text);
    const OgEqBand band   = og_eq_band(result.values, 0);
    CHECK(result.read && band.on && band.type == CASES[i].type && band.slope_db_per_octave == CASES[i].slope);
    CHECK_NEAR(band.freq_hz, CASES[i].freq_hz, 0.01);
    CHECK_NEAR(band.q, CASES[i].q, 0.0001);
  }
}

TEST(each_channel_gets_its_own_filters_and_preamp) {
  const Import result =
      import("Preamp: -1 dB\nChannel: L\nPreamp: -2 dB\nFilter: ON PK Fc 5000 Hz Gain 4 dB Q 9\n"
             "Channel: 2\nPreamp: -5 dB\nFilter: ON PK Fc 300 Hz Gain -7 dB Q 9\n");
  REQUIRE(result.read);
  const float gain_db = result.values[OG_EQ_GAIN];
  CHECK_NEAR(gain_db + og_eq_path_db(result.values, OG_EQ_LEFT_MID, 5000), 1, 0.01);
  CHECK_NEAR(gain_db + og_eq_path_db(result.values, OG_EQ_LEFT_MID, 300), -3, 0.01);
  CHECK_NEAR(gain_db + og_eq_path_db(result.values, OG_EQ_RIGHT_MID, 300), -13, 0.01);
  CHECK_NEAR(gain_db + og_eq_path_db(result.values, OG_EQ_RIGHT_MID, 20), -6, 0.02);
}

TEST(whatever_cannot_be_carried_over_is_refused_by_its_line) {
  static const char* const CASES[][2] = {
      {"Filter 3: ON AP Fc 900 Hz Q 0.7", "type 'ap'"},
      {"Filter 3: ON All pass Fc 900 Hz Q 0.7", "type 'all pass'"},
      {"Filter: ON IIR Order 1 Coefficients 1 0 1 0", "type 'iir'"},
      {"3 True Auto AP2 900 0.7", "type 'ap2'"},
      {"GraphicEQ: 20 -1; 40 0", "ParametricEQ.txt"},
      {"Include: other.txt", "Include"},
      {"Delay: 5 ms", "Delay"},
      {"If: sampleRate == 48000", "conditions"},
      {"Filter 3: ON PK Fc 900 Hz Gain 3 dB", "no Q"},
      {"Filter 3: ON PK Fc 900 Hz Q 1", "no Gain"},
      {"Filter 3: ON HP", "no frequency"},
      {"Filter 3: ON BP Fc 900 Hz Gain 3 dB Q 1", "no gain"},
      {"Filter 3: ON PK Fc 900 Hz Gain `x` dB Q 1", "cannot read 'gain `x`"},
      {"Filter 3: ON PK Fc 900 Hz Gain 3 dB Q 1 Q 2", "cannot read 'q 2'"},
      {"Filter 3: ON PK Fc 900 Hz Gain -50 dB Q 1", "-36 to 36 dB"},
      {"Filter 3: ON PK Fc 900 Hz Gain 3 dB Q 0", "the Q"},
      {"Filter 3: ON HP Fc 1e300 Hz", "the frequency"},
      {"Filter 3: ON HP Fc 20.000 Hz", "20.00 Hz or 20000 Hz"},
      {"Filter 3 PK 900 3 1", "neither ON nor OFF"},
      {"Fliter 3: ON HP Fc 20 Hz", "'Filter:'"},
      {"Preamp: loud", "'loud'"},
      {"> Preamp: -3 dB", "'Preamp:'"},
      {"Preamp: -40 dB", "the preamp"},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    char text[300];
    snprintf(text, sizeof text, "%s\r\n%s\n", CLEAN, CASES[i][0]);
    const Import result = import(text);
    check_context("%s: %s", CASES[i][0], result.error.complaint.text);
    CHECK(!result.read && result.error.line == 5 && strstr(result.error.complaint.text, CASES[i][1]));
    CHECK(result.values[OG_EQ_GAIN] == 0 && !og_eq_band(result.values, 0).on);
  }
  CHECK(import("Channel: LFE\nFilter: ON LP Fc 80 Hz").error.line == 2);
  CHECK(import("Device: A\nPreamp: -1 dB\nDevice: B").error.line == 3);
}

TEST(twelve_filters_fit_and_the_thirteenth_is_named) {
  char   text[1000];
  size_t length = 0;
  for (int count = 1; count <= 13; ++count) {
    length += (size_t)snprintf(text + length, sizeof text - length,
                               "Filter: OFF None\nFilter: ON NO Fc %d0 Hz\n", count);
    const Import result = import(text);
    CHECK(count <= 12 ? result.read && og_eq_band(result.values, count - 1).on : result.error.line == 26);
  }
}

TEST(other_files_are_refused_as_a_whole) {
  CHECK(strstr(import("").error.complaint.text, "no Filter"));
  CHECK(strstr(import("frequency,raw\n20,1.5\n").error.complaint.text, "no Filter"));
  CHECK(strstr(import_bytes("RIFF\x24\0\0\0WAVEfmt ", 16).error.complaint.text, "not text"));
  char* large =
      memset(OG_ARRAY(test_arena(), char, OG_FILTER_TEXT_MAX_BYTES + 1), 'x', OG_FILTER_TEXT_MAX_BYTES + 1);
  CHECK(strstr(import_bytes(large, OG_FILTER_TEXT_MAX_BYTES).error.complaint.text, "longer than"));
  CHECK(strstr(import_bytes(large, OG_FILTER_TEXT_MAX_BYTES + 1).error.complaint.text, "larger than"));
}
