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
  const LV2_URID type  = message->body.otype;
  uint32_t       count = 0;
  const float*   data  = og_object_floats(urids, message, urids->data, &count);
  og_notifier_hear(&instance->notifier, message);
  if (type == urids->cue && count == 1 && isfinite(*data)) {
    og_processor_event(instance->processor, &(OgEvent){OG_CUE, .cue_seconds = *data});
  }
  double index = 0.0;
  if (!og_object_number(urids, message, urids->index, &index) || index < 0.0 || index >= OG_MAX_PARAMS)
    return;
  if (type == urids->release) og_arbiter_release(instance->arbiter, (uint32_t)index);
  if (type == urids->press) og_arbiter_press(instance->arbiter, (uint32_t)index);
  if (type == urids->piece) og_stores_hear(instance->stores, (OgStore)index, data, count);
}

// Takes the earliest event of any port, by moving that port's cursor on. NULL if there are no more.
static const LV2_Atom_Event* next_event(const OgInstance* instance, const LV2_Atom_Event** cursors) {
  const LV2_Atom_Event** earliest = NULL;
  for (size_t i = 0; i < OG_COUNT(instance->events); ++i) {
    const LV2_Atom_Sequence* port = instance->events[i];
    if (!port || port->atom.type != instance->urids.atom_sequence) continue;
    if (i > 0 && port == instance->events[0]) continue; // Ardour gives all unconnected ports one buffer.
    if (!cursors[i]) cursors[i] = lv2_atom_sequence_begin(&port->body);
    if (lv2_atom_sequence_is_end(&port->body, port->atom.size, cursors[i])) continue;
    if (!earliest || cursors[i]->time.frames < (*earliest)->time.frames) earliest = &cursors[i];
  }
  const LV2_Atom_Event* event = earliest ? *earliest : NULL;
  if (event) *earliest = lv2_atom_sequence_next(event);
  return event;
}

// Plays up to each event and delivers it. Returns the frame reached.
static uint32_t play_events(OgInstance* instance, uint32_t frames) {
  const LV2_Atom_Event* cursors[OG_COUNT(instance->events)] = {NULL};
  uint32_t              done                                = 0;
  for (const LV2_Atom_Event* item = next_event(instance, cursors); item;
       item                       = next_event(instance, cursors)) {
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
  const uint32_t changes = og_arbiter_changes(instance->arbiter) + og_stores_changes(instance->stores);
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
  og_stores_report(instance->stores);
  instance->notifier.status[OG_STATUS_OSC_NAMESAKES] = (float)og_osc_namesakes(instance->osc);
  og_notifier_end(&instance->notifier, values, frames);
}

// The ends of notes were lost while the plugin was not active. The transport is kept: a host that has not
// moved it may not say again where it is.
static void let_go_of_notes(OgInstance* instance) {
  instance->activated = false;
  og_processor_event(instance->processor, &(OgEvent){.kind = OG_ALL_NOTES_OFF});
  og_processor_event(instance->processor, &(OgEvent){OG_PITCH_BEND, .bend = 0.0f});
}

static void meter(OgInstance* instance, uint32_t first, const float* const* samples, uint32_t frames) {
  for (uint32_t c = 0; c < instance->variant.channels; ++c)
    og_notifier_meter(&instance->notifier, first + c, samples[c], frames);
}

void og_run(LV2_Handle handle, uint32_t frames) {
  OgInstance* instance = handle;
  OgSetting   settings[OG_MAX_PARAMS];
  og_notifier_begin(&instance->notifier, instance->notify);
  og_arbiter_begin(instance->arbiter, settings, og_osc_take_settings(instance->osc, settings));
  if (instance->activated) let_go_of_notes(instance);
  if (og_osc_take_preset(instance->osc) && og_presets_clear_learned(instance->variant.info)) {
    og_processor_teach(instance->processor, NULL, 0);
  }
  meter(instance, OG_STATUS_INPUT_PEAKS, instance->in, frames);
  play(instance, play_events(instance, frames), frames);
  meter(instance, OG_STATUS_OUTPUT_PEAKS, (const float* const*)instance->out, frames);
  report(instance, frames);
}
