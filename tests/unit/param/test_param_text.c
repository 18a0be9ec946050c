#include "catalog.h"
#include "check.h"
#include "param/param_text.h"
#include "signals.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

static const char* const SHAPES[] = {"Bell", "Low shelf", "TILT"};

static const OgParam GAIN   = {OG_RANGE(OG_UNIT_DB, -24, 24, 0)};
static const OgParam FREQ   = {OG_RANGE(OG_UNIT_HZ, 5, 20000, 1000)};
static const OgParam TIME   = {OG_RANGE(OG_UNIT_MS, 1, 4000, 10)};
static const OgParam MIX    = {OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)};
static const OgParam COUNT  = {OG_RANGE(OG_UNIT_NONE, 1, 9, 2), .kind = OG_INTEGER};
static const OgParam SHAPE  = {OG_CHOICES(SHAPES, 0)};
static const OgParam SWITCH = {OG_SWITCH(0)};

typedef struct {
  const OgParam* param;
  const char*    text;
  float          value;
} Example;

static void check_parsing(const Example* examples, size_t count, OgParseResult result) {
  for (size_t i = 0; i < count; ++i) {
    float value = 0;
    check_context("'%s'", examples[i].text);
    CHECK(og_param_parse(examples[i].param, examples[i].text, &value) == result &&
          value == examples[i].value);
  }
}

TEST(values_are_read_as_people_type_them) {
  static const Example GOOD[] = {
      {&GAIN, "-3.5", -3.5f}, {&GAIN, " +3,5 dB ", 3.5f}, {&GAIN, ".5DB", 0.5f},    {&GAIN, "6.", 6},
      {&GAIN, "1e1", 10},     {&FREQ, "1.2k", 1200},      {&FREQ, "2,5 kHz", 2500}, {&FREQ, "440hz", 440},
      {&TIME, "1.5 s", 1500}, {&TIME, "20ms", 20},        {&MIX, "35%", 0.35f},     {&MIX, "0.35", 0.35f},
      {&COUNT, "3.0", 3},     {&SHAPE, "low-shelf", 1},   {&SHAPE, "LowShelf", 1},  {&SHAPE, "tilt", 2},
      {&SHAPE, "2", 2},       {&SWITCH, "ON", 1},         {&SWITCH, "no", 0},       {&SWITCH, "1", 1}};
  check_parsing(GOOD, OG_COUNT(GOOD), OG_PARSED);
}

TEST(so_are_cents_fractions_and_times) {
  static const OgParam SHIFT  = {OG_RANGE(OG_UNIT_SEMITONES, -24, 24, 0)};
  static const OgParam SPEED  = {OG_RANGE(OG_UNIT_FACTOR, -4, 4, 1)};
  static const OgParam WAIT   = {OG_RANGE(OG_UNIT_SECONDS, 0, 9000, 1)};
  static const Example GOOD[] = {{&SHIFT, "50ct", 0.5f},   {&SHIFT, "-25 cents", -0.25f},
                                 {&SHIFT, "1 octave", 12}, {&SHIFT, "\u22121/2", -0.5f},
                                 {&SPEED, "75%", 0.75f},   {&SPEED, "3/2x", 1.5f},
                                 {&WAIT, "1m30s", 90},     {&WAIT, "1h 2min", 3720}};
  static const Example BAD[]  = {{&SHIFT, "50%"}, {&SHIFT, "1st50ct"}, {&SPEED, "1/0"},
                                 {&SPEED, "1/"},  {&WAIT, "1m30"},     {&COUNT, "3/2"}};
  check_parsing(GOOD, OG_COUNT(GOOD), OG_PARSED);
  check_parsing(BAD, OG_COUNT(BAD), OG_NOT_A_VALUE);
}

TEST(what_is_not_a_value_is_refused_and_changes_nothing) {
  static const Example BAD[] = {{&GAIN, ""},     {&GAIN, "-"},     {&GAIN, "."},      {&GAIN, "nan"},
                                {&GAIN, "inf"},  {&GAIN, "0x10"},  {&GAIN, "1e999"},  {&GAIN, "3 Hz"},
                                {&GAIN, "3k"},   {&GAIN, "1.2.3"}, {&GAIN, "3-"},     {&GAIN, "1e"},
                                {&GAIN, "on"},   {&COUNT, "2.5"},  {&SHAPE, "low"},   {&SHAPE, ""},
                                {&SHAPE, "1.5"}, {&SWITCH, "0.5"}, {&SWITCH, "--on"}, {&SWITCH, "-"}};
  check_parsing(BAD, OG_COUNT(BAD), OG_NOT_A_VALUE);
}

TEST(a_value_out_of_range_says_so_and_gives_the_nearest) {
  static const Example FAR[] = {{&GAIN, "24.001", 24}, {&GAIN, "-1e300", -24}, {&FREQ, "21k", 20000},
                                {&MIX, "101%", 1},     {&SHAPE, "3", 2},       {&SWITCH, "2", 1}};
  check_parsing(FAR, OG_COUNT(FAR), OG_OUT_OF_RANGE);
}

TEST(values_are_shown_rounded_with_their_units) {
  static const Example SHOWN[] = {
      {&GAIN, "-3.0 dB", -3},     {&GAIN, "0.0 dB", -0.04f}, {&FREQ, "9.50 Hz", 9.5f},
      {&FREQ, "10.0 Hz", 9.996f}, {&FREQ, "999 Hz", 999.4f}, {&FREQ, "1.00 kHz", 999.6f},
      {&FREQ, "12.3 kHz", 12345}, {&MIX, "35 %", 0.35f},     {&COUNT, "7", 7},
      {&SHAPE, "Low shelf", 1},   {&SHAPE, "TILT", 99},      {&SWITCH, "On", 1}};
  for (size_t i = 0; i < OG_COUNT(SHOWN); ++i) {
    const OgText shown = og_param_format(SHOWN[i].param, SHOWN[i].value);
    check_context("'%s' for '%s'", shown.text, SHOWN[i].text);
    CHECK(!strcmp(shown.text, SHOWN[i].text));
  }
}

TEST(what_is_shown_for_any_control_can_be_typed_back) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    for (uint32_t row = 0; row < (*effect)->info->param_count; ++row) {
      const OgParam* param = &(*effect)->info->params[row];
      for (int i = 0; i < 10; ++i) {
        const float  value = og_param_from_normal(param, i < 2 ? (float)i : (float)random_between(0, 1));
        const OgText shown = og_param_format(param, value);
        float        back  = NAN;
        check_context("%s %s: '%s'", (*effect)->info->name, param->symbol, shown.text);
        CHECK(og_param_parse(param, shown.text, &back) != OG_NOT_A_VALUE);
        CHECK_NEAR(back, value, param->kind == OG_NUMBER ? 0.0501 + 0.005 * fabsf(value) : 0);
      }
    }
  }
}

TEST(any_float_is_written_shortly_and_read_back_exactly) {
  static const float EDGES[] = {FLT_MAX, -FLT_MAX, FLT_MIN, -FLT_TRUE_MIN, 0};
  for (size_t i = 0; i < 2000; ++i) {
    const float number =
        i < OG_COUNT(EDGES) ? EDGES[i] : (float)(random_normal() * pow(10, random_between(-30, 30)));
    const OgText text   = og_number_text(number);
    const char*  cursor = text.text;
    double       back   = NAN;
    CHECK(og_number_read(&cursor, &back) && !*cursor && (float)back == number);
  }
  CHECK(!strcmp(og_number_text(0.1f).text, "0.1") && !strcmp(og_number_text(-1500).text, "-1500"));
}

TEST(reading_stops_after_the_number) {
  const char* text   = "12, 3e";
  double      number = 0;
  CHECK(og_number_read(&text, &number) && number == 12 && !strcmp(text, ", 3e"));
  CHECK(!og_number_read(&text, &number) && number == 12 && !strcmp(text++, ", 3e"));
  CHECK(og_number_read(&text, &number) && number == 3 && !strcmp(text, "e"));
}

// Turkish has a decimal comma, and a lower case of I that is not i.
TEST(a_hosts_locale_changes_nothing_and_is_left_as_it_was) {
  REQUIRE(setlocale(LC_ALL, "tr_TR"));
  values_are_read_as_people_type_them();
  values_are_shown_rounded_with_their_units();
  char local[8];
  snprintf(local, sizeof local, "%.1f", 1.5);
  CHECK(!strcmp(local, "1,5"));
  setlocale(LC_ALL, "C");
}
