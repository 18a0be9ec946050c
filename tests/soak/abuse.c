#include "abuse.h"

#include "check.h"
#include "lv2/protocol.h"
#include "messages.h"
#include "osc/endpoint.h"
#include "properties.h"

#include <lv2/midi/midi.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Host*     host;
  OgVariant variant;
  double    rate_hz;
  bool      interruptions;

  double         tone_turns, tone_hz, tone_level, noise_level;
  double         brightness, clicks_per_second;
  float          ceiling;
  const OgParam* gliding;
  float          glide_place, glide_per_second;
  char*          saved;

  pthread_t   saver;
  bool        saving;
  atomic_bool saver_done;
} Abuse;

static bool is_settable(const OgParam* param, OgVariant variant) {
  return og_osc_settable(param) && og_param_applies(param, variant.channels);
}

static const OgParam* any_control(const Abuse* a) {
  for (;;) {
    const OgParam* param = &a->variant.info->params[random_below(a->variant.info->param_count)];
    if (is_settable(param, a->variant) && (a->interruptions || !(param->flags & OG_RESTARTS))) return param;
  }
}

static void set_a_control(Abuse* a) {
  const OgParam* param    = any_control(a);
  const float    values[] = {param->minimum, param->maximum, param->initial, param->initial, NAN,
                             INFINITY,       -1e30f};
  const uint32_t pick     = random_below(2 * OG_COUNT(values));
  const float    value =
      pick < OG_COUNT(values) ? values[pick] : og_param_from_normal(param, (float)random_between(0, 1));
  host_set(a->host, param->symbol, value);
}

static void start_a_glide(Abuse* a) {
  const OgParam* param = any_control(a);
  a->gliding           = param->kind == OG_NUMBER ? param : NULL;
  a->glide_place       = (float)random_between(0, 1);
  a->glide_per_second  = (float)random_between(-2, 2);
}

static void change_the_sound(Abuse* a) {
  a->tone_hz     = 0.5 * a->rate_hz * exp2(random_between(-11, 0));
  a->tone_level  = random_below(3) ? og_db_to_gain(random_between(-60, 6)) : 0;
  a->noise_level = random_below(3) ? og_db_to_gain(random_below(8) ? random_between(-90, 0) : -780) : 0;
  // What the corrector and the repairer wait for: a sung note, flat peaks and clicks.
  const bool sung = !random_below(3);
  if (sung) a->tone_hz = 80 * exp2(random_between(0, 3));
  a->brightness = sung ? random_between(0.5, 3) : 0;
  a->ceiling =
      random_below(3) || !a->tone_level ? INFINITY : (float)(a->tone_level * random_between(0.05, 1));
  a->clicks_per_second = random_below(3) ? 0 : exp2(random_between(0, 10));
}

static void play_a_note(Abuse* a) {
  static const uint8_t KINDS[]    = {LV2_MIDI_MSG_NOTE_ON, LV2_MIDI_MSG_NOTE_OFF, LV2_MIDI_MSG_BENDER,
                                     LV2_MIDI_MSG_CONTROLLER};
  uint8_t              message[3] = {KINDS[random_below(OG_COUNT(KINDS))]};
  message[1] = message[0] == LV2_MIDI_MSG_CONTROLLER ? LV2_MIDI_CTL_ALL_NOTES_OFF : random_below(128);
  message[2] = random_below(128);
  send_midi(a->host, 0, message);
}

static void move_the_transport(Abuse* a) {
  const double beats_per_minute = random_below(3) ? random_between(20, 400) : 0;
  send_position(a->host, 0, beats_per_minute, random_between(0, 1000));
}

static void open_a_window(Abuse* a) {
  send_object(a->host, 0, OG_URI_PREFIX "Watch", NO_INDEX);
}

// Returns its argument if all went well.
static void* save_and_restore(void* context) {
  Abuse*     a      = context;
  Properties state  = {0};
  const bool failed = properties_save(a->host, &state) || properties_restore(a->host, &state);
  properties_free(&state);
  a->saver_done = true;
  return failed ? NULL : a;
}

static void wait_for_the_saver(Abuse* a) {
  void* result = a;
  if (a->saving) pthread_join(a->saver, &result);
  a->saving = false;
  CHECK(result == a);
}

static void save_on_another_thread(Abuse* a) {
  if (a->saving && !a->saver_done) return;
  wait_for_the_saver(a);
  a->saver_done = false;
  a->saving     = !pthread_create(&a->saver, NULL, save_and_restore, a);
}

static void go_back_to_the_last_save(Abuse* a) {
  wait_for_the_saver(a);
  for (const OgParam* param = a->variant.info->params;
       param < a->variant.info->params + a->variant.info->param_count; ++param) {
    float* control = host_control(a->host, param->symbol);
    if (control) *control = og_param_clamp(param, *control); // Turtle has no NaN.
  }
  char* now = host_save(a->host);
  if (a->saved) CHECK(host_restore(a->host, a->saved));
  free(a->saved);
  a->saved = now;
}

static void reactivate(Abuse* a) {
  wait_for_the_saver(a); // LV2 allows no other call beside these two.
  lilv_instance_deactivate(host_instance(a->host));
  lilv_instance_activate(host_instance(a->host));
}

static const struct {
  void (*happen)(Abuse* a);
  double per_second;
  bool   interrupts;
} EVENTS[] = {{set_a_control, 8},
              {start_a_glide, 0.7},
              {change_the_sound, 1},
              {play_a_note, 1},
              {open_a_window, 0.3},
              {move_the_transport, 0.3},
              {reactivate, 0.15, true},
              {save_on_another_thread, 1, true},
              {go_back_to_the_last_save, 0.3, true}};

static void make_sound(Abuse* a, Sound sound) {
  for (uint32_t i = 0; i < sound.frames; ++i) {
    a->tone_turns      = fmod(a->tone_turns + a->tone_hz / a->rate_hz, 1);
    const double angle = 2 * OG_PI * a->tone_turns, shared = random_between(-1, 1);
    const double tone   = a->tone_level * sin(angle + a->brightness * sin(angle));
    const float  left   = (float)(tone + a->noise_level * shared);
    const float  right  = (float)(0.5 * tone - a->noise_level * (shared + random_between(-0.3, 0.3)));
    sound.samples[0][i] = og_clamp(left, -a->ceiling, a->ceiling);
    sound.samples[1][i] = og_clamp(right, -a->ceiling, a->ceiling);
    if (random_between(0, a->rate_hz) < a->clicks_per_second)
      sound.samples[random_below(2)][i] += (float)shared;
  }
  if (sound.frames && !random_below(2000)) sound.samples[random_below(2)][0] = random_below(2) ? NAN : 1e30f;
}

static bool is_sane(const Abuse* a, Sound out) {
  bool sane = true;
  for (uint32_t c = 0; c < a->variant.channels && out.frames; ++c)
    sane &= CHECK(isfinite(mean_power(out.samples[c], out.frames)));
  for (uint32_t row = 0; row < a->variant.info->param_count; ++row) {
    const OgParam* param = &a->variant.info->params[row];
    if (!(param->flags & OG_OUTPUT) || !og_param_applies(param, a->variant.channels)) continue;
    sane &= check_between(host_get(a->host, param->symbol), param->minimum, param->maximum, param->symbol,
                          __FILE__, __LINE__);
  }
  return sane;
}

void abuse(Host* host, OgVariant variant, double rate_hz, double seconds, bool interruptions) {
  static float samples[4][HOST_MAX_BLOCK];
  Abuse        a = {host, variant, rate_hz, interruptions};
  change_the_sound(&a);
  for (double done = 0; done < seconds;) {
    const uint32_t frames = (uint32_t)exp2(random_between(-1, log2(HOST_MAX_BLOCK)));
    const Sound    in     = {rate_hz, 2, frames, {samples[0], samples[1]}};
    const Sound    out    = random_below(2) ? in : (Sound){rate_hz, 2, frames, {samples[2], samples[3]}};
    const double   lasts  = frames / rate_hz;
    for (size_t i = 0; i < OG_COUNT(EVENTS); ++i) {
      const bool due = random_between(0, 1) < EVENTS[i].per_second * lasts;
      if (due && (interruptions || !EVENTS[i].interrupts)) EVENTS[i].happen(&a);
    }
    a.glide_place += a.glide_per_second * (float)lasts;
    if (a.gliding) host_set(host, a.gliding->symbol, og_param_from_normal(a.gliding, a.glide_place));
    make_sound(&a, in);
    host_run(host, in, out);
    if (!is_sane(&a, out)) break;
    done += lasts;
  }
  wait_for_the_saver(&a);
  free(a.saved);
}

void calm(Host* host, OgVariant variant, const OgPreset* preset) {
  float values[OG_MAX_PARAMS];
  og_default_values(variant.info, values);
  if (preset) og_apply_preset(variant.info, preset, values);
  send_midi(host, 0, (const uint8_t[]){LV2_MIDI_MSG_CONTROLLER, LV2_MIDI_CTL_ALL_NOTES_OFF, 0});
  send_midi(host, 0, (const uint8_t[]){LV2_MIDI_MSG_BENDER, 0, 64});
  send_position(host, 0, 0, 0);
  send_object(host, 0, OG_URI_PREFIX "Unwatch", NO_INDEX);

  static float silence[64];
  const Sound  block = {48000, 1, OG_COUNT(silence), {silence}};
  for (int step = 0; step < 3; ++step) { // Buttons go up, down and up.
    for (uint32_t row = 0; row < variant.info->param_count; ++row) {
      const OgParam* param = &variant.info->params[row];
      const float    value = param->flags & OG_RESTARTS ? param->initial : values[row];
      if (is_settable(param, variant))
        host_set(host, param->symbol, param->kind == OG_TRIGGER ? (float)(step % 2) : value);
    }
    memset(silence, 0, sizeof silence);
    host_run(host, block, block);
  }
}
