#include "stage.h"

#include "signals.h"

#include <stdlib.h>

Stage* stage_new(void) {
  return OG_NEW(test_arena(), Stage);
}

OgProcessor* stage_add(Stage* stage, uint32_t channels, int id) {
  if (stage->actor_count == STAGE_MAX_ACTORS) abort();
  Actor* actor     = &stage->actors[stage->actor_count++];
  actor->processor = og_processor_new(test_arena(), &probe_effect, 48000, channels);
  actor->endpoint  = og_osc_endpoint_new(test_arena(), probe_effect.info, channels, (OgOscLog){0});
  og_processor_set(actor->processor, OG_OSC_PORT, 9000);
  og_processor_set(actor->processor, OG_OSC_ID, (float)id);
  stage_run(stage);
  og_osc_member(actor->endpoint)->id = (uint16_t)id;
  og_osc_roster_add(&stage->space.roster, og_osc_member(actor->endpoint));
  return actor->processor;
}

void stage_receive(Stage* stage, Packet packet) {
  OgOscPeer peer           = {.size = sizeof peer.address.v4};
  peer.address.v4.sin_port = stage->sender;
  og_osc_space_receive(&stage->space, packet.bytes, packet.size, &peer, stage->now);
}

void stage_run(Stage* stage) {
  for (Actor* actor = stage->actors; actor < stage->actors + stage->actor_count; ++actor) {
    OgSetting      settings[OG_MAX_PARAMS];
    const uint32_t count = og_osc_take_settings(actor->endpoint, settings);
    for (uint32_t i = 0; i < count; ++i)
      og_processor_set(actor->processor, settings[i].param, settings[i].value);

    float       sample   = 0.0f, values[OG_MAX_PARAMS];
    OgDisplays* displays = og_processor_displays(actor->processor);
    og_displays_watch(displays, og_osc_watched_displays(actor->endpoint));
    og_processor_run(actor->processor, (const float*[]){&sample, &sample}, (float*[]){&sample, &sample}, 1);
    for (uint32_t row = 0; row < PROBE_PARAM_COUNT; ++row)
      values[row] = og_processor_get(actor->processor, row);
    og_osc_report(actor->endpoint, values, displays);
  }
}

static void collect(void* handle, const OgOscPeer* peer, const uint8_t* bytes, size_t size) {
  Stage*      stage = handle;
  const Reply reply = reply_from(bytes, size);
  if (stage->reply_count < STAGE_KEPT_REPLIES) {
    stage->replies[stage->reply_count]   = reply;
    stage->receivers[stage->reply_count] = peer->address.v4.sin_port;
  }
  ++stage->reply_count;
}

uint32_t stage_pass(Stage* stage, double seconds) {
  const double end   = stage->now + seconds;
  stage->reply_count = 0;
  while (stage->now < end)
    stage->now = fmin(og_osc_space_send(&stage->space, stage->now, collect, stage), end);
  return stage->reply_count;
}

Reply stage_ask(Stage* stage, Packet packet) {
  stage_receive(stage, packet);
  return stage_pass(stage, 0.01) == 1 ? stage->replies[0] : (Reply){0};
}
