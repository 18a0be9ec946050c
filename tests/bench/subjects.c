#include "subjects.h"

#include "eq/eq.h"
#include "host.h"
#include "lv2/protocol.h"
#include "messages.h"
#include "pitch/pitch.h"
#include "variants.h"

#include <stdio.h>
#include <string.h>

enum { MAX_SUBJECTS = 256, MAX_BLOCK = 1024 };

// clang-format off
#define BELL(n, hz, db)       {"b" #n "_on", 1}, {"b" #n "_freq", hz}, {"b" #n "_gain", db}
#define ROUTED(n, type, to)   {"b" #n "_on", 1}, {"b" #n "_type", OG_EQ_##type}, {"b" #n "_route", OG_EQ_##to}
#define LSP_BELL(n, hz, gain) {"ft_" #n, 1}, {"fm_" #n, 6}, {"f_" #n, hz}, {"g_" #n, gain}, {"q_" #n, 0.707f}
#define LSP_EQ(name, number)                                                                             \
  {"eq", name, "http://lsp-plug.in/plugins/lv2/para_equalizer_x16_stereo", "LSP x16",                    \
   .settings = {{"mode", number}, LSP_BELL(0, 100, 2), LSP_BELL(1, 500, 0.5f), LSP_BELL(2, 2000, 2),     \
                LSP_BELL(3, 8000, 0.5f)},                                                                \
   .swept = {"f_1", 200, 2000}}
// clang-format on

// A plugin that is not listed here gets its first preset, and has its first continuous control swept.
static const Subject WORKLOADS[] = {
    {"eq", .settings = {BELL(1, 100, 6), BELL(2, 500, -6), BELL(3, 2000, 6), BELL(4, 8000, -6)},
     .swept = {"b2_freq", 200, 2000}},
    {"denoise", .settings = {{"adaptive", 1}}, .swept = {"reduction", 6, 24}},
    {"pitch", .settings = {{"semitones", 7}, {"material", OG_MATERIAL_AUTO}}, .swept = {"semitones", -7, 7}},
    {"stretch", .settings = {{"speed", 0.5f}}, .swept = {"speed", 0.25f, 1}},
    {"analyzer", .swept = {"freq_high", 2000, 20000}},
    {"align", .settings = {{"learn", 1}}, .swept = {"trim", -1, 1}},
    {"repair", .swept = {"sensitivity", 0.3f, 0.7f}, .needs_damage = true},
    {"tune", .swept = {"semitones", -7, 7}, .needs_voice = true},
};

// Settings that cost much more than any mode of the workload does, or that take another way altogether.
static const Subject EXTRA_WORKLOADS[] = {
    {"pitch", "Live, Guitar",
     .settings = {{"semitones", 7}, {"mode", OG_VOCODER_LIVE}, {"material", OG_MATERIAL_GUITAR}},
     .swept    = {"semitones", -7, 7}},
    {"eq", "Minimum, Medium, twelve routed bands",
     .settings = {{"phase", OG_EQ_MINIMUM},
                  ROUTED(1, LOW_CUT, BOTH),
                  BELL(2, 500, -6),
                  ROUTED(3, LOW_CUT, SIDE),
                  BELL(4, 180, 3),
                  ROUTED(5, NOTCH, LEFT),
                  ROUTED(6, NOTCH, RIGHT),
                  BELL(7, 1000, 2),
                  ROUTED(8, NOTCH, MID),
                  BELL(9, 3000, -4),
                  BELL(10, 5500, 2),
                  BELL(11, 10000, 3),
                  ROUTED(12, HIGH_CUT, BOTH)},
     .swept    = {"b2_freq", 200, 2000}},
    {"tune", "four voices",
     .settings = {{"scale", 1},
                  {"drift", 0.5f},
                  {"h1_level", 0.5f},
                  {"h2_level", 0.5f},
                  {"h3_level", 0.5f},
                  {"h4_level", 0.5f}},
     .swept = {"formant_shift", -3, 3}, .needs_voice = true},
};

static const Subject LV2_PEERS[] = {
    LSP_EQ("FIR", 1),
    LSP_EQ("FFT", 2),
    {"analyzer", "tuner alone, mono", "http://gareus.org/oss/lv2/tuna#one", "x42 tuna",
     .swept = {"tuning", 430, 450}},
    {"align", "measures only", "http://lsp-plug.in/plugins/lv2/phase_detector", "LSP phase detector",
     .settings = {{"time", 50}}, .swept = {"sel", -50, 50}},
};

static void set_control(void* self, const char* symbol, float value) {
  host_set(self, symbol, value);
}

static void run_block(void* self, Sound in, Sound out) {
  host_run(self, in, out);
}

static uint32_t latency_frames(void* self) {
  return host_latency(self);
}

static void close_plugin(void* self) {
  host_close(self);
}

static void watch_plugin(void* self) {
  send_object(self, 0, OG_URI_PREFIX "KeepWatching", NO_INDEX);
}

static Player open_plugin(const Subject* subject, double rate_hz) {
  Host* host = host_open(subject->uri, (HostSetup){rate_hz, MAX_BLOCK});
  return (Player){host, set_control, run_block, latency_frames, close_plugin, watch_plugin};
}

static void append_setting(Subject* subject, const char* symbol, float value) {
  Setting* end = subject->settings;
  while (end->symbol) ++end;
  if (end < subject->settings + MAX_SETTINGS - 1) *end = (Setting){symbol, value};
}

static Subject workload_of(const OgEffectInfo* info) {
  for (size_t i = 0; i < OG_COUNT(WORKLOADS); ++i) {
    if (!strcmp(WORKLOADS[i].job, info->name)) return WORKLOADS[i];
  }
  Subject         subject = {info->name};
  const OgPreset* preset  = &info->presets->items[0];
  for (uint32_t i = 0; i < preset->setting_count; ++i) {
    append_setting(&subject, info->params[preset->settings[i].param].symbol, preset->settings[i].value);
  }
  for (const OgParam* param = info->params; param < info->params + info->param_count && !subject.swept.symbol;
       ++param) {
    if (param->kind != OG_NUMBER || !og_in_presets(param)) continue;
    subject.swept.symbol = param->symbol;
    subject.swept.low    = param->minimum;
    subject.swept.high   = param->maximum;
  }
  return subject;
}

static bool is_set(const Subject* subject, const char* symbol) {
  const Setting* setting = subject->settings;
  while (setting->symbol && strcmp(setting->symbol, symbol) != 0) ++setting;
  return setting->symbol;
}

// A mode is one combination of the choices that change the latency, other than the workload's and the host's.
// False once `number` is past the last.
static bool choose_mode(Subject* subject, const OgEffectInfo* info, uint32_t number) {
  subject->is_default_mode = true;
  for (uint32_t row = info->param_count; row--;) {
    const OgParam* param = &info->params[row];
    if (param->kind != OG_CHOICE || !(param->flags & OG_RESTARTS) || param->flags & OG_HOST_ONLY) continue;
    if (is_set(subject, param->symbol)) continue;
    const uint32_t choices = (uint32_t)param->maximum + 1, choice = number % choices;
    number /= choices;
    append_setting(subject, param->symbol, (float)choice);
    subject->is_default_mode &= (float)choice == param->initial;
    const Subject before = *subject;
    snprintf(subject->mode, sizeof subject->mode, "%.20s%s%.40s", param->choices[choice],
             *before.mode ? ", " : "", before.mode);
  }
  return number == 0;
}

static Subject* add_peers(Subject* next, const char* job) {
  for (size_t i = 0; i < OG_COUNT(LV2_PEERS); ++i) {
    if (strcmp(LV2_PEERS[i].job, job) != 0) continue;
    *next        = LV2_PEERS[i];
    next++->open = open_plugin;
  }
#if WITH_RUBBER_BAND
  for (int finer = 0; finer < 2 && !strcmp(job, "pitch"); ++finer, ++next) {
    *next = (Subject){job,
                      .peer            = "Rubber Band",
                      .settings        = {{"semitones", 7}},
                      .swept           = {"semitones", -7, 7},
                      .library_options = rubber_band_options(finer),
                      .open            = open_rubber_band};
    snprintf(next->mode, sizeof next->mode, "R%d", 2 + finer);
  }
#endif
  return next;
}

const Subject* list_subjects(void) {
  Subject *list = OG_ARRAY(test_arena(), Subject, MAX_SUBJECTS), *next = list;
  FOR_EACH_STEREO_VARIANT(variant) {
    Subject* first = next;
    for (uint32_t mode = 0;; ++mode, ++next) {
      *next = workload_of(variant.info);
      if (!choose_mode(next, variant.info, mode)) break;
    }
    for (size_t i = 0; i < OG_COUNT(EXTRA_WORKLOADS); ++i) {
      if (!strcmp(EXTRA_WORKLOADS[i].job, variant.info->name)) *next++ = EXTRA_WORKLOADS[i];
    }
    for (Subject* subject = first; subject < next; ++subject) {
      subject->open = open_plugin;
      snprintf(subject->uri, sizeof subject->uri, "%s", og_variant_uri(variant).text);
    }
    next = add_peers(next, variant.info->name);
  }
  next->job = NULL;
  return list;
}
