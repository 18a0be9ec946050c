#include "lv2/run.h"

#include "base/numbers.h"
#include "lv2/instance.h"

#include <lv2/atom/util.h>

#include <math.h>

static void play_frames(OgInstance* instance, uint32_t begin, uint32_t end) {
  const float* in[OG_COUNT(instance->in)]   = {NULL};
  float*       out[OG_COUNT(instance->out)] = {NULL};
  for (size_t c = 0; c < OG_COUNT(in); ++c) in[c] = instance->in[c] ? instance->in[c] + begin : NULL;
  for (size_t c = 0; c < OG_COUNT(out); ++c) out[c] = instance->out[c] ? instance->out[c] + begin : NULL;
  og_processor_run(instance->processor, in, out, end - begin);
}

static uint32_t watched_displays(const OgInstance* instance) {
  if (og_notifier_watched(&instance->notifier)) return UINT32_MAX;
  return og_osc_watched_displays(instance->osc) |
         (instance->inline_display ? og_inline_display_watched(instance->inline_display) : 0);
}

static void play(OgInstance* instance, uint32_t begin, uint32_t end) {
  og_displays_watch(og_processor_displays(instance->processor), watched_displays(instance));
  og_transport_advance(&instance->transport, (end - begin) / instance->rate_hz);
  if (og_arbiter_pressed(instance->arbiter) && end > begin) {
    play_frames(instance, begin, begin + 1);
    og_arbiter_spring_back(instance->arbiter);
    ++begin;
  }
  play_frames(instance, begin, end);
}

static void hear_window(OgInstance* instance, const LV2_Atom_Object* message) {
  const OgUrids* urids = &instance->urids;
  double         row   = 0.0;
  og_notifier_hear(&instance->notifier, message);
  if (!og_object_number(urids, message, urids->index, &row) || row < 0.0 || row >= OG_MAX_PARAMS) return;
  if (message->body.otype == urids->release) og_arbiter_release(instance->arbiter, (uint32_t)row);
  if (message->body.otype == urids->press) og_arbiter_press(instance->arbiter, (uint32_t)row);
}

// Plays up to each event and delivers it. Returns the frame reached.
static uint32_t play_events(OgInstance* instance, uint32_t frames) {
  uint32_t done = 0;
  if (!instance->control || instance->control->atom.type != instance->urids.atom_sequence) return done;
  LV2_ATOM_SEQUENCE_FOREACH(instance->control, item) {
    const uint32_t at = item->time.frames < frames ? (uint32_t)fmax((double)item->time.frames, done) : frames;
    play(instance, done, at);
    done = at;

    OgEvent                event;
    const LV2_Atom_Object* object = og_as_object(&instance->urids, &item->body);
    if (og_read_event(&instance->urids, &instance->transport, &item->body, &event)) {
      og_processor_event(instance->processor, &event);
    } else if (object) {
      hear_window(instance, object);
    }
  }
  return done;
}

// Tells the host that the project needs saving, once a second at most: learning changes it all the time.
static void announce_state_change(OgInstance* instance) {
  const OgLearned* learned = og_processor_learned(instance->processor);
  const uint32_t   changes =
      og_arbiter_changes(instance->arbiter) + (learned ? og_learned_changes(learned) : 0);
  if (changes == instance->announced_changes || instance->notifier.now < instance->next_announcement) return;

  LV2_Atom_Forge_Frame object;
  if (!og_notifier_open_object(&instance->notifier, &object, instance->urids.state_changed, 0)) return;
  lv2_atom_forge_pop(&instance->notifier.forge, &object);
  instance->announced_changes = changes;
  instance->next_announcement = instance->notifier.now + (int64_t)instance->rate_hz;
}

static void report(OgInstance* instance, uint32_t frames) {
  const OgDisplays* displays = og_processor_displays(instance->processor);
  const float*      values   = og_arbiter_values(instance->arbiter);
  og_arbiter_end(instance->arbiter, og_osc_status(instance->osc, (uint16_t)values[OG_OSC_PORT]), frames);
  og_osc_report(instance->osc, values, displays);
  if (instance->inline_display) {
    og_inline_display_update(instance->inline_display, displays, values[OG_ENABLED] > 0.0f, frames);
  }
  announce_state_change(instance);
  og_notifier_end(&instance->notifier, values, frames);
}

// The ends of notes were lost while the plugin was not active. The transport is kept: a host that has not
// moved it may not say again where it is.
static void let_go_of_notes(OgInstance* instance) {
  instance->activated = false;
  og_processor_event(instance->processor, &(OgEvent){.kind = OG_ALL_NOTES_OFF});
  og_processor_event(instance->processor, &(OgEvent){OG_PITCH_BEND, .bend = 0.0f});
}

void og_run(LV2_Handle handle, uint32_t frames) {
  OgInstance* instance = handle;
  OgSetting   settings[OG_MAX_PARAMS];
  og_notifier_begin(&instance->notifier, instance->notify);
  og_arbiter_begin(instance->arbiter, settings, og_osc_take_settings(instance->osc, settings));
  if (instance->activated) let_go_of_notes(instance);
  play(instance, play_events(instance, frames), frames);
  report(instance, frames);
}
