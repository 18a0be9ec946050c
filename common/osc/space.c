#include "osc/space.h"

#include "osc/listing.h"
#include "param/param_text.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define ERROR_ADDRESS OG_OSC_ROOT "/error"

static const double MIN_RATE_HZ = 0.1;

typedef struct {
  OgOscSpace*         space;
  const OgOscPeer*    sender;
  double              now;
  const OgOscMessage* message;
  OgOscSelector       selector;
} Request;

// Each handler returns NULL, or the reason that goes back to the sender.

static const char* answer(const Request* request, OgOscMember* member, uint32_t row) {
  OgOscSpace* space = request->space;
  if (!og_osc_roster_answers(&space->roster, member)) return NULL;
  og_osc_roster_refresh(&space->roster, member);

  const OgParam*     param   = &member->info->params[row];
  const bool         normal  = og_osc_selects_normal(&request->selector);
  const float        value   = og_osc_member_get(member, row);
  const float        reply   = normal ? og_param_to_normal(param, value) : value;
  const OgOscAddress address = og_osc_address(member, param->symbol, normal ? OG_OSC_NORMAL : NULL);
  og_osc_post_floats(&space->replies, request->sender, address.text, &reply, 1);
  return NULL;
}

static const char* read_value(const Request* request, const OgParam* param, float* value) {
  const OgOscArgument* argument = &request->message->arguments[0];
  const bool           normal   = og_osc_selects_normal(&request->selector);
  if (argument->text) {
    if (normal) return "wrong type: normal takes a number from 0 to 1";
    const bool known = og_param_parse(param, argument->text, value) != OG_NOT_A_VALUE;
    return known ? NULL : "the text is neither a number nor one of the parameter's labels";
  }
  if (isnan(argument->number)) return "the value is not a number";
  const float number = (float)fmax(-(double)FLT_MAX, fmin(argument->number, (double)FLT_MAX));
  *value             = normal ? og_param_from_normal(param, number) : og_param_clamp(param, number);
  return NULL;
}

static const char* set(const Request* request, OgOscMember* member, uint32_t row) {
  const OgParam* param = &member->info->params[row];
  if (!og_osc_settable(param)) return "the parameter is read-only";
  float       value   = 0.0f;
  const char* refusal = read_value(request, param, &value);
  // A button's release must not overwrite a press that the audio thread has yet to see.
  if (!refusal && (param->kind != OG_TRIGGER || value > 0.0f)) og_osc_member_set(member, row, value);
  return refusal;
}

static const char* load_preset(const Request* request, OgOscMember* member) {
  const OgOscMessage* message = request->message;
  if (!message->argument_count || !message->arguments[0].text) return "wrong type: preset takes a name";
  const OgEffectInfo* info   = member->info;
  const OgPreset*     preset = og_find_preset(info, message->arguments[0].text);
  if (!preset) return "there is no preset of that name";
  og_osc_member_load(member, preset);
  return NULL;
}

static const char* reach_member(const Request* request, OgOscMember* member) {
  const OgOscSelector* selector = &request->selector;
  if (og_osc_part_is(selector, OG_OSC_SYMBOL_PART, OG_OSC_DISPLAY)) return "a display needs a subscription";
  if (og_osc_part_is(selector, OG_OSC_SYMBOL_PART, OG_OSC_PRESET) && !og_osc_selects_normal(selector)) {
    return load_preset(request, member);
  }
  const char* refusal = "the plugin has no such parameter";
  for (uint32_t row = 0; row < member->info->param_count; ++row) {
    if (!og_osc_selects_param(selector, member, row)) continue;
    const char* outcome = (request->message->argument_count ? set : answer)(request, member, row);
    if (refusal) refusal = outcome;
  }
  return refusal;
}

// A pattern has succeeded if anything that it matches has.
static const char* reach_members(Request* request) {
  const char* refusal = og_osc_parse_selector(request->message->address, &request->selector);
  if (refusal) return refusal;
  if (request->selector.part_count <= OG_OSC_SYMBOL_PART) {
    return "unknown address: expected " OG_OSC_ROOT "/NAME/ID/SYMBOL";
  }
  if (request->message->argument_count > 1) return "too many arguments";

  refusal = "no instance on this port has that name and id";
  OG_OSC_FOR_EACH_MEMBER(member, &request->space->roster) {
    if (!og_osc_selects_member(&request->selector, member)) continue;
    const char* outcome = reach_member(request, member);
    if (refusal) refusal = outcome;
  }
  return refusal;
}

// Reads the arguments [pattern] [rate], or with no `rate_hz` just [pattern].
static const char* read_options(Request* request, double* rate_hz) {
  const OgOscArgument* next    = request->message->arguments;
  const OgOscArgument* end     = next + request->message->argument_count;
  const char*          pattern = next < end && next->text ? (next++)->text : OG_OSC_ROOT;
  if (rate_hz && next < end && !next->text) *rate_hz = (next++)->number;
  if (next == end) return og_osc_parse_selector(pattern, &request->selector);
  return rate_hz ? "wrong type: expected a pattern, a rate, or both in that order"
                 : "wrong type: expected a pattern or nothing";
}

static const char* list(Request* request) {
  const char* refusal = read_options(request, NULL);
  OgOscSpace* space   = request->space;
  if (!refusal) og_osc_post_listing(&space->replies, request->sender, &space->roster, &request->selector);
  return refusal;
}

static const char* subscribe(Request* request) {
  double      rate_hz = OG_OSC_DEFAULT_RATE_HZ;
  const char* refusal = read_options(request, &rate_hz);
  if (refusal) return refusal;
  if (!(rate_hz >= MIN_RATE_HZ && rate_hz <= OG_OSC_MAX_RATE_HZ))
    return "the rate is not 0.1 to 100 a second";
  const bool taken = og_osc_subscribe(&request->space->subscribers, request->sender, &request->selector,
                                      rate_hz, request->now);
  return taken ? NULL : "this port has 32 subscriptions already";
}

static const char* unsubscribe(Request* request) {
  const char*          refusal  = read_options(request, NULL);
  const OgOscSelector* selector = request->message->argument_count ? &request->selector : NULL;
  if (!refusal) og_osc_unsubscribe(&request->space->subscribers, request->sender, selector);
  return refusal;
}

static const char* dispatch(Request* request) {
  const char* address = request->message->address;
  if (!strcmp(address, ERROR_ADDRESS)) return NULL; // Two programs would trade errors for ever.
  if (request->message->refusal) return request->message->refusal;
  if (!strcmp(address, OG_OSC_ROOT "/list")) return list(request);
  if (!strcmp(address, OG_OSC_ROOT "/subscribe")) return subscribe(request);
  if (!strcmp(address, OG_OSC_ROOT "/unsubscribe")) return unsubscribe(request);
  return reach_members(request);
}

static void refuse(OgOscSpace* space, const OgOscPeer* sender, const char* address, const char* reason) {
  lo_message message = lo_message_new();
  if (message && (lo_message_add_string(message, address) || lo_message_add_string(message, reason))) {
    lo_message_free(message);
    return;
  }
  og_osc_post(&space->replies, sender, ERROR_ADDRESS, message);
}

void og_osc_space_receive(OgOscSpace* space, uint8_t* bytes, size_t size, const OgOscPeer* sender,
                          double now) {
  const char* malformed = og_osc_read_packet(bytes, size, &space->packet);
  if (malformed) {
    refuse(space, sender, "", malformed);
    return;
  }
  for (uint32_t i = 0; i < space->packet.count; ++i) {
    Request request = {.space = space, .sender = sender, .now = now, .message = &space->packet.messages[i]};
    const char* refusal = dispatch(&request);
    if (refusal) refuse(space, sender, request.message->address, refusal);
  }
  OG_OSC_FOR_EACH_MEMBER(member, &space->roster) og_osc_member_commit(member);
}

double og_osc_space_send(OgOscSpace* space, double now, OgOscSend* send, void* handle) {
  const double round   = og_osc_tell_subscribers(&space->subscribers, &space->roster, now);
  const double news    = og_osc_outbox_drain(&space->subscribers.outbox, now, send, handle);
  const double replies = og_osc_outbox_drain(&space->replies, now, send, handle);
  return fmin(round, fmin(news, replies));
}
