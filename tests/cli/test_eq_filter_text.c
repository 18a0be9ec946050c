// What each format that can be imported comes to.
#include "check.h"
#include "eq/chain.h"
#include "eq/import/import.h"
#include "signals.h"

#include <complex.h>
#include <stdio.h>
#include <string.h>

enum { RATE_HZ = 44100 };

typedef struct {
  bool      read;
  float     values[OG_MAX_PARAMS];
  OgImport* all;
} Import;

static Import import_bytes(const void* bytes, size_t size) {
  Import result = {.all = og_import_new(test_arena(), RATE_HZ)};
  og_default_values(&og_eq_info, result.values);
  result.read = og_import_text(result.all, "text", bytes, size, OG_BOTH_CHANNELS) &&
                og_import_finish(result.all, result.values);
  return result;
}

static Import import(const char* text) {
  const Import result = import_bytes(text, strlen(text));
  check_context("%.100s: %s", text, result.all->error);
  return result;
}

static bool refuses(const char* text, const char* place, const char* cause) {
  const Import result = import(text);
  return !result.read && strstr(result.all->error, place) && strstr(result.all->error, cause) &&
         result.values[OG_EQ_GAIN] == 0 && !og_eq_band(result.values, 0).on;
}

// What the gain, the bands and the curve ask for together.
static double asked_db(const Import* result, uint32_t channel, double freq_hz) {
  static OgEqFreeCurve curve;
  OgEqChains           chains;
  OgEqAsked            asked;
  og_eq_work_out_curve(&curve, og_eq_unpack(result->all->fit.stored, result->all->fit.stored_count),
                       result->values, 2);
  og_eq_gather(&chains, result->values, &curve);
  og_eq_ask(&chains, &(float){(float)freq_hz}, 1, &asked);
  return result->values[OG_EQ_GAIN] + 20 * log10f(asked.gains[channel][0]);
}

static bool same(Import a, Import b) {
  bool equal = a.read && b.read && a.all->fit.stored_count == b.all->fit.stored_count;
  for (uint32_t row = 0; row < OG_EQ_PARAM_COUNT; ++row) equal &= a.values[row] == b.values[row];
  for (uint32_t i = 0; equal && i < a.all->fit.stored_count; ++i)
    equal = a.all->fit.stored[i] == b.all->fit.stored[i];
  return equal;
}

static bool sound_alike(Import a, Import b) {
  bool alike = a.read && b.read;
  for (int point = 0; alike && point < 200; ++point) {
    const double freq_hz = 20 * pow(1000, point / 199.0);
    alike                = fabs(asked_db(&a, point % 2, freq_hz) - asked_db(&b, point % 2, freq_hz)) < 0.02;
  }
  return alike;
}

typedef struct {
  const char* type;
  double      freq_hz, gain_db, q;
} Biquad;

// From the coefficients as the Audio EQ Cookbook gives them.
static double biquad_db(Biquad filter, double freq_hz) {
  const double a = pow(10, filter.gain_db / 40), w = 2 * OG_PI * filter.freq_hz / RATE_HZ,
               alpha = sin(w) / (2 * filter.q);
  const double c = cos(w), side = *filter.type == 'L' ? 1 : -1, sc = side * c, beta = 2 * sqrt(a) * alpha;
  const double complex z     = cexp(-2 * I * OG_PI * freq_hz / RATE_HZ),
                       poles = 1 + alpha - 2 * c * z + (1 - alpha) * z * z;
  double complex response    = 0;
  if (!strcmp(filter.type, "PK")) {
    response = (1 + alpha * a - 2 * c * z + (1 - alpha * a) * z * z) /
               (1 + alpha / a - 2 * c * z + (1 - alpha / a) * z * z);
  } else if (filter.type[1] == 'S') {
    response = a *
               (a + 1 - (a - 1) * sc + beta + 2 * side * (a - 1 - (a + 1) * sc) * z +
                (a + 1 - (a - 1) * sc - beta) * z * z) /
               (a + 1 + (a - 1) * sc + beta - 2 * side * (a - 1 + (a + 1) * sc) * z +
                (a + 1 + (a - 1) * sc - beta) * z * z);
  } else {
    response = (*filter.type == 'N'   ? 1 - 2 * c * z + z * z
                : *filter.type == 'B' ? alpha * (1 - z * z)
                                      : (1 - sc) / 2 * (1 + side * z) * (1 + side * z)) /
               poles;
  }
  return 20 * log10(cabs(response));
}

static void check_biquads(const Biquad* filters, size_t count, double tolerance_db) {
  char*  text   = OG_ARRAY(test_arena(), char, 100 * count);
  size_t length = 0;
  for (const Biquad* each = filters; each < filters + count; ++each) {
    length += (size_t)sprintf(text + length, "Filter: ON %s Fc %.2f Hz Gain %.2f dB Q %.4f\n", each->type,
                              each->freq_hz, each->gain_db, each->q);
  }
  const Import result = import(text);
  REQUIRE(result.read);
  CHECK(result.all->fit.band_count == (count < 12 ? count : 12));
  for (int point = 0; point < 300; ++point) {
    const double freq_hz = 20 * pow(1000, point / 299.0);
    double       wanted  = 0;
    for (size_t i = 0; i < count; ++i) wanted += biquad_db(filters[i], freq_hz);
    if (wanted > -60) CHECK_NEAR(asked_db(&result, point % 2, freq_hz), wanted, tolerance_db);
  }
}

TEST(every_type_comes_out_as_its_digital_filter) {
  static const char* const TYPES[] = {"PK", "LSC", "HSC", "LPQ", "HPQ", "NO", "BP"};
  for (size_t trial = 0; trial < 3 * OG_COUNT(TYPES); ++trial) {
    const size_t type   = trial / 3;
    const Biquad filter = {TYPES[type], round(random_between(200, 600) * pow(5.6, (double)(trial % 3))),
                           type < 3 ? round(random_between(-15, 15)) : 0, round(random_between(5, 50)) / 10};
    check_biquads(&filter, 1, 0.015);
  }
}

TEST(hundreds_of_filters_are_held_and_the_strongest_stay_editable) {
  Biquad filters[500];
  for (size_t i = 0; i < OG_COUNT(filters); ++i)
    filters[i] =
        (Biquad){"PK", round(20 * pow(950, random_between(0, 1))), i % 2 ? 1.5 : -1.5, 1 + random_below(12)};
  check_biquads(filters, OG_COUNT(filters), 0.02);

  char   text[40 * 1001];
  size_t length = 0;
  for (int count = 1; count <= 1001; ++count) {
    length += (size_t)sprintf(text + length, "Filter: ON PK Fc %d0 Gain %d Q 9\n", count,
                              count == 20 ? -9 : count < 30);
    if (count != 30) continue;
    const Import result = import(text);
    CHECK(og_eq_band(result.values, 10).freq_hz == 110 && og_eq_band(result.values, 11).freq_hz == 200);
  }
  CHECK(refuses(text, "line 1001", "more than 1000 filters"));
}

TEST(what_no_band_can_be_goes_into_the_curve) {
  const Import deep = import("Preamp: -40 dB\nFilter: ON PK Fc 900 Hz Gain -50 dB Q 1");
  CHECK(deep.read && deep.all->fit.band_count == 0);
  CHECK_NEAR(asked_db(&deep, 0, 900), -90, 0.01);

  // The mean of two samples, and then a pole.
  const Import recursive = import("Filter: ON IIR Order 1 Coefficients 0.5 0.5 1 -0.5");
  CHECK_NEAR(asked_db(&recursive, 1, RATE_HZ / 4.0), 10 * log10(0.5 / 1.25), 0.005);
  const Import first_order = import("Filter: ON LP1 Fc 11025 Hz");
  CHECK(sound_alike(first_order, import("Filter: ON IIR Order 1 Coefficients 1 1 2 0")));
}

static const char CLEAN[] = "Preamp: -6.5 dB\n"
                            "Filter 1: ON LSC Fc 105 Hz Gain 5.5 dB Q 0.7\n"
                            "Filter 2: ON PK Fc 2500 Hz Gain -3.2 dB Q 1.41\n";

TEST(a_clean_file_sets_the_gain_and_replaces_the_bands) {
  Import result = import(CLEAN);
  og_apply_preset(&og_eq_info, og_find_preset(&og_eq_info, "Telephone"), result.values);
  REQUIRE(og_import_finish(result.all, result.values));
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
      "Preamp: -6,5 dB\nsep=;\nNumber;Enabled;Type;Frequency(Hz);Gain(dB);Q;\n1;TRUE;LS_Q;105;5,5;0,7;\n;;;\n"
      "2;FALSE;AP2;50;;\n3;TRUE;PK;2.500;-3,2;1,41;\n4;TRUE;None;;;\n",
      "1 2 3\nPreamp: -6.5 dB\nDelay: 0 ms\n| # | Type | Fc (Hz) | Q | Gain (dB) |\n|---|---|\n| 1 | "
      "LowShelf | 105 | 0.7 | 5.5 |\n"
      "| 2 | Peaking | 2.5 kHz | 1.41 | -3.2 |\n",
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
      {"PEQ Fc 11025 Hz Gain 1 dB BW Oct 1", OG_EQ_BELL, 11025, 0.8746, 12},
      {"LS1 Fc 100 Hz Gain 12 dB", OG_EQ_LOW_SHELF, 100, 0.4716, 12},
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
  CHECK_NEAR(asked_db(&result, 0, 5000), 1, 0.01);
  CHECK_NEAR(asked_db(&result, 0, 300), -3, 0.01);
  CHECK_NEAR(asked_db(&result, 1, 300), -13, 0.01);
  CHECK_NEAR(asked_db(&result, 1, 20), -6, 0.01);
  CHECK(same(import("Channel: L\nFilter: ON HP Fc 90\nChannel: R\nFilter: ON HP Fc 90"),
             import("Filter: ON HP Fc 90")));
}

TEST(every_form_of_a_table_gives_the_same_curve) {
  static const char* const TEXTS[] = {
      "GraphicEQ: 1000 -3; 20 1.5; 12500.5 4",
      "20 1.5\n1000 -3\n12500.5 4\n",
      "20,0 1,5\r\n1000 -3\r\n12500,5 4",
      "20,1.5\n\n1000,-3\n12500.5,4\n",
      "Room, 2026\n2026-01-02 10:00\n\n\"Gain (dB)\",\"Frequency\",Note,\n1.5,2.000e+01,a "
      "1,\n(3),\"1,000\",,\n4,\"12,500.5\"\n,,,",
      "Frequenz;Pegel\nHz;dB\n20;1,5\n1.000;3-\n12\xc2\xa0"
      "500,5;+4 dB\n",
      "f [kHz]\tdB\n0.02\t1.5\n1.000\t\xe2\x88\x92"
      "3\n12.5005\t4\n",
      "* Measured by REW V5.31\n* Freq(Hz) SPL(dB) Phase(degrees)\n20.000, 1.500, 64.2\n1000.000, -3.000, "
      "3\n12500.500, 4.000, 0\n",
      "frequency,raw,error,equalization,parametric_eq\n20.00,9,9,1.5,9\n1000.00,9,9,-3,9\n12500.50,9,9,4,9\n",
  };
  const Import clean = import("frequency,gain\n20,1.5\n1000,-3\n12500.5,4\n");
  CHECK_NEAR(asked_db(&clean, 0, 10), 1.5, 0.003);
  CHECK_NEAR(asked_db(&clean, 1, sqrt(20 * 1000)), -0.75, 0.003);
  CHECK_NEAR(asked_db(&clean, 0, 20000), 4, 0.003);
  for (size_t i = 0; i < OG_COUNT(TEXTS); ++i) CHECK(same(import(TEXTS[i]), clean));

  const Import sides = import("Hz,Left,Right\n100,1,-2\n");
  CHECK_NEAR(asked_db(&sides, 0, 500), 1, 0.003);
  CHECK_NEAR(asked_db(&sides, 1, 500), -2, 0.003);
}

TEST(a_table_that_is_unclear_is_refused_by_its_line) {
  CHECK(refuses("frequency,gain\n20,1\n#N/A,2\n", "line 3", "'#n/a' as a frequency"));
  CHECK(refuses("frequency,gain\n20,1\n30,\n", "line 3", "no gain"));
  CHECK(refuses("frequency,gain\n20,1,5\n", "line 2", "more cells"));
  CHECK(refuses("20 1\n30 n/a\n", "line 2", "'n/a' as a gain"));
  CHECK(refuses("20 1 0.7\n", "line 1", "header"));
  CHECK(refuses("frequency;gain\n20;1\n12.000;2\n", "line 3", "12.00 Hz or 12000 Hz"));
  CHECK(refuses("frequency,raw,error\n20,1,2\n", "line 2", "equalization"));
  CHECK(refuses("Freq SPL\n20 75.5\n", "line 2", "measurement"));
  CHECK(refuses("f,gain\n20,1\nf,gain\n20,2\n", "line 3", "second table"));
  CHECK(refuses("f,gain\n20,1\n**30**,2\n", "line 3", "'**30**' as a frequency"));
  CHECK(refuses("note,f,gain\na,20,1\n\"two\nlines\",30,2\n", "line 4", "not closed"));
}

TEST(a_table_with_too_much_detail_says_how_much_is_lost) {
  char*  text   = OG_ARRAY(test_arena(), char, 20 * 5000);
  size_t length = 0;
  for (int i = 0; i < 5000; ++i) length += (size_t)sprintf(text + length, "%d %d\n", 100 + i, i % 2);
  const Import result = import(text);
  CHECK(result.read && result.all->fit.lost_db >= 0.5f);
  for (int i = 0; i < 5000; i += 77)
    CHECK_NEAR(asked_db(&result, 0, 100 + i), i % 2, result.all->fit.lost_db + 0.001);
}

TEST(other_programs_settings_give_the_same_filters) {
  static const char* const TEXTS[] = {
      "{\"output\": {\"plugins_order\": [\"equalizer#0\"], \"equalizer#1\": {\"input-gain\": 9},\n"
      " \"equalizer#0\": {\"input-gain\": -1, \"output-gain\": -2, \"num-bands\": 2, \"split-channels\": "
      "true,\n"
      "  \"left\": {\"band0\": {\"type\": \"Bell\", \"mode\": \"APO (DR)\", \"frequency\": 9e3, \"gain\": 4, "
      "\"q\": 2},\n"
      "    \"band1\": {\"type\": \"Resonance\", \"mute\": true}, \"band2\": {\"type\": \"Allpass\"}},\n"
      "  \"right\": {\"band0\": {\"type\": \"Lo-shelf\", \"mode\": \"RLC (BT)\", \"frequency\": 200, "
      "\"gain\": -5, \"q\": 0}}}}}",
      "---\nfilters:\n  bell:\n    type: Biquad\n    parameters: {type: Peaking, freq: 9000, gain: 4, q: 2}\n"
      "  bass: {type: Biquad, parameters: {type: Lowshelf, freq: 200, gain: -5, q: 0.5, slope: null}}\n"
      "  trim: {type: Gain, parameters: {gain: -3}}\n  unused: {type: Conv}\npipeline:\n"
      "- {type: Filter, channel: 0, names: [bell]}\n- {type: Filter, channels: [1], names: [bass]}\n"
      "- {type: Filter, names: [trim]}\n- {type: Mixer, bypassed: true}\n",
      "# Two sides.\ncontext.modules = [{ name = x args = { filter.graph = { nodes = [\n"
      " { name = l label = bq_peaking control = { \"Freq\" = 9000.0 \"Q\" = 2.0 \"Gain\" = 4.0 } } # Left.\n"
      " { name = e label = param_eq config = { filters = [ { type = bq_highshelf freq = 0 gain = -3 } ]\n"
      "   filters2 = [ { type = bq_lowshelf, freq = 200, gain = -5, q = 0.5 } ] } } ]\n"
      " links = [ { output = \"l:Out\" input = \"e:In 1\" } ] inputs = [ \"l:In\" \"e:In 2\" ] } } }]\n# "
      "End.",
  };
  const Import plain = import("Preamp: -3 dB\nChannel: L\nFilter: ON PK Fc 9000 Gain 4 Q 2\n"
                              "Channel: R\nFilter: ON LSC Fc 200 Gain -5 Q 0.5\n");
  for (size_t i = 0; i < OG_COUNT(TEXTS); ++i) CHECK(same(import(TEXTS[i]), plain));

  CHECK(sound_alike(
      import(
          "filters:\n a: {type: BiquadCombo, parameters: {type: ButterworthLowpass, freq: 9000, order: 3}}"),
      import("Filter: ON LP1 Fc 9000\nFilter: ON LPQ Fc 9000 Q 1")));
  CHECK(sound_alike(
      import(
          "filters:\n a: {type: BiquadCombo, parameters: {type: LinkwitzRileyHighpass, freq: 80, order: 4}}"),
      import("Filter: ON HP Fc 80\nFilter: ON HP Fc 80")));
  // The Q is that of the bell which LSP's equaliser was measured to play.
  const Import rlc = import(
      "{\"output\": {\"limiter\": {\"on\": 1}, \"equalizer\": {\"num-bands\": 1, \"left\": {\"band0\":"
      " {\"type\": \"Bell\", \"mode\": \"RLC (BT)\", \"frequency\": 5000, \"gain\": 6, \"q\": 1.5}}}}}");
  CHECK(sound_alike(rlc, import("Filter: ON PK Fc 5000 Gain 6 Q 1.2658")) &&
        strstr(rlc.all->correction.left_out, "limiter"));
}

TEST(settings_that_cannot_be_honoured_are_refused_by_their_line) {
  CHECK(refuses("filters:\n a: {type: Gain, parameters: {gain: 1}}\n b: {type: Conv}\n", "line 3",
                "no 'Conv'"));
  CHECK(refuses("filters:\n a: {type: Volume}\npipeline:\n- {type: Filter, names: [b]}\n", "line 4",
                "named 'b'"));
  CHECK(refuses("filters:\n a: {type: \"b\\nc\"}\n", "line 2", "no 'b?c'"));
  CHECK(refuses("filters:\n a: [1,\n b: 2\n}", "line 4", "not YAML"));
  CHECK(refuses("filters: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "line 1", "nested"));
  CHECK(refuses("filter.graph = { nodes = [\n{ label = convolver } ] }", "line 2", "no 'convolver'"));
  CHECK(refuses("{\"output\": {\"plugins_order\": [\n\"equalizer\"", "line 2", "not whole"));
  CHECK(refuses("{\"output\": {\"equalizer\": {\"num-bands\": 1, \"left\": {\n\"band0\": {\"type\": \"Bell\","
                " \"mode\": \"BWC (MT)\", \"gain\": 1}}}}}",
                "line 2", "BWC (MT)"));
}

TEST(whatever_cannot_be_carried_over_is_refused_by_its_line) {
  static const char* const CASES[][2] = {
      {"Filter 3: ON AP Fc 900 Hz Q 0.7", "type 'ap'"},
      {"Filter 3: ON All pass Fc 900 Hz Q 0.7", "type 'all pass'"},
      {"Filter: ON IIR Order 2 Coefficients 1 0 0 1 -1.6 0.5", "unstable"},
      {"Filter: ON IIR Order 2 Coefficients 1 0 1 0", "6 coefficients"},
      {"3 True Auto AP2 900 0.7", "type 'ap2'"},
      {"GraphicEQ: 20 -1; 40", "'40'"},
      {"Include: other.txt", "cannot include"},
      {"Delay: 5 ms", "Delay"},
      {"If: sampleRate == 48000", "conditions"},
      {"Filter 3: ON PK Fc 900 Hz Gain 3 dB", "no Q"},
      {"Filter 3: ON PK Fc 900 Hz Q 1", "no Gain"},
      {"Filter 3: ON HP", "no frequency"},
      {"Filter 3: ON BP Fc 900 Hz Gain 3 dB Q 1", "no gain"},
      {"Filter 3: ON PK Fc 900 Hz Gain `x` dB Q 1", "cannot read 'gain `x`"},
      {"Filter 3: ON PK Fc 900 Hz Gain 3 dB Q 1 Q 2", "cannot read 'q 2'"},
      {"Filter 3: ON PK Fc 900 Hz Gain -500 dB Q 1", "-120 to 120 dB"},
      {"Filter 3: ON PK Fc 900 Hz Gain 3 dB Q 0", "the Q"},
      {"Filter 3: ON HP Fc 1e300 Hz", "the frequency"},
      {"Filter 3: ON HP Fc 20.000 Hz", "20.00 Hz or 20000 Hz"},
      {"Filter 3 PK 900 3 1", "neither ON nor OFF"},
      {"Fliter 3: ON HP Fc 20 Hz", "'Filter:'"},
      {"Preamp: loud", "'loud'"},
      {"> Preamp: -3 dB", "'Preamp:'"},
      {"Preamp: -400 dB", "the preamp"},
  };
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    char text[300];
    snprintf(text, sizeof text, "%s\r\n%s\n", CLEAN, CASES[i][0]);
    CHECK(refuses(text, "text, line 5: ", CASES[i][1]));
  }
  CHECK(refuses("Channel: LFE\nFilter: ON LP Fc 80 Hz", "line 2", "other than left and right"));
  CHECK(refuses("Device: A\nPreamp: -1 dB\nDevice: B", "line 3", "second Device"));
}

TEST(other_files_are_refused_as_a_whole) {
  CHECK(refuses("", "cannot import text", "no Filter"));
  CHECK(refuses("frequency,gain\n", "cannot import text", "no table"));
  CHECK(refuses("Preamp: 100 dB", "cannot use", "60 dB"));
  CHECK(strstr(import_bytes("RIFF\x24\0\0\0WAVEfmt ", 16).all->error, "not text"));
  char* large = memset(OG_ARRAY(test_arena(), char, OG_MOST_IMPORT_BYTES + 1), 'x', OG_MOST_IMPORT_BYTES + 1);
  CHECK(strstr(import_bytes(large, OG_MOST_IMPORT_BYTES).all->error, "no Filter"));
  CHECK(strstr(import_bytes(large, OG_MOST_IMPORT_BYTES + 1).all->error, "larger than"));
}
