#include "osc/space.h"

#include "osc/listing.h"
#include "osc/readout.h"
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

static const char* answer(const Request* request, OgOscMember* member, OgOscRows rows) {
  OgOscSpace* space = request->space;
  if (!og_osc_roster_answers(&space->roster, member)) return NULL;
  og_osc_roster_refresh(&space->roster, member);
  float values[OG_MAX_PARAMS];
  for (uint32_t i = 0; i < rows.count; ++i) values[rows.rows[i]] = og_osc_member_get(member, rows.rows[i]);
  og_osc_post_values(&space->replies, request->sender, &request->selector, member, rows, values);
  return NULL;
}

static const char* read_value(const Request* request, const OgOscArgument* argument, const OgParam* param,
                              float* value) {
  const bool normal = og_osc_selects_normal(&request->selector);
  if (!og_osc_settable(param)) return "the parameter is read-only";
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

static const char* set(const Request* request, OgOscMember* member, OgOscRows rows) {
  const OgOscMessage* message = request->message;
  const OgParam*      params  = member->info->params;
  if (message->argument_count > rows.count) return "too many arguments";
  if (message->argument_count < rows.count) return "a pair takes two values";
  float values[2] = {0};
  for (uint32_t i = 0; i < rows.count; ++i) {
    const char* refusal = read_value(request, &message->arguments[i], &params[rows.rows[i]], &values[i]);
    if (refusal) return refusal;
  }
  for (uint32_t i = 0; i < rows.count; ++i) {
    // A button's release must not overwrite a press that the audio thread has yet to see.
    if (params[rows.rows[i]].kind != OG_TRIGGER || values[i] > 0.0f)
      og_osc_member_set(member, rows.rows[i], values[i]);
  }
  return NULL;
}

// A surface's button sends a number above 0 as it goes down, and 0 as it comes up.
static bool is_release(const OgOscMessage* message) {
  const uint32_t count = message->argument_count;
  return count && !message->arguments[count - 1].text && message->arguments[count - 1].number == 0.0;
}

static const OgPreset* find_preset(const OgEffectInfo* info, OgOscArgument which) {
  const OgPreset* named = which.text ? og_find_preset(info, which.text) : NULL;
  if (named || (which.text && (!og_number_read(&which.text, &which.number) || *which.text))) return named;
  const bool listed =
      which.number >= 1.0 && which.number <= info->presets->count && which.number == floor(which.number);
  return listed ? &info->presets->items[(uint32_t)which.number - 1] : NULL;
}

// It is named at the end of the address or else by the first argument, and a button's number may follow.
static const char* load_preset(const Request* request, OgOscMember* member) {
  const OgOscMessage* message    = request->message;
  const bool          in_address = request->selector.part_count > OG_OSC_DETAIL_PART;
  const uint32_t      naming     = in_address ? 0 : 1;
  if (message->argument_count < naming) return "wrong type: preset takes a name or a number";
  if (message->argument_count > naming + 1 ||
      (message->argument_count > naming && message->arguments[naming].text)) {
    return "wrong type: only a button's number may follow the preset";
  }
  if (is_release(message)) return NULL;
  const OgOscArgument which  = in_address
                                   ? (OgOscArgument){og_osc_part(&request->selector, OG_OSC_DETAIL_PART)}
                                   : message->arguments[0];
  const OgPreset*     preset = find_preset(member->info, which);
  if (preset) og_osc_member_load(member, preset);
  return preset ? NULL : "there is no preset of that name or number";
}

static const char* reach_rows(const Request* request, OgOscMember* member, OgOscRows rows) {
  return (request->message->argument_count ? set : answer)(request, member, rows);
}

static const char* reach_member(const Request* request, OgOscMember* member) {
  const OgOscSelector* selector = &request->selector;
  if (og_osc_part_is(selector, OG_OSC_SYMBOL_PART, OG_OSC_DISPLAY)) return "a display needs a subscription";
  if (og_osc_part_is(selector, OG_OSC_SYMBOL_PART, OG_OSC_PRESET)) return load_preset(request, member);
  OgOscRows pair;
  if (og_osc_selects_pair(selector, member, &pair)) return reach_rows(request, member, pair);

  const char* refusal = "the plugin has no such parameter";
  for (uint32_t row = 0; row < member->info->param_count; ++row) {
    if (!og_osc_selects_param(selector, member, row)) continue;
    const char* outcome = reach_rows(request, member, (OgOscRows){1, {row}});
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

  refusal = "no instance on this port has that name and id";
  OG_OSC_FOR_EACH_MEMBER(member, &request->space->roster) {
    if (!og_osc_selects_member(&request->selector, member)) continue;
    const char* outcome = reach_member(request, member);
    if (refusal) refusal = outcome;
  }
  return refusal;
}

// Each takes a pattern, a number, both or neither. The number is a subscription's rate, and else only a
// button's.

static const char* list(Request* request) {
  OgOscSpace* space = request->space;
  og_osc_post_listing(&space->replies, request->sender, &space->roster, &request->selector);
  return NULL;
}

static const char* subscribe(Request* request) {
  const OgOscMessage*  message = request->message;
  const OgOscArgument* last =
      message->argument_count ? &message->arguments[message->argument_count - 1] : NULL;
  const double rate_hz = last && !last->text ? last->number : OG_OSC_DEFAULT_RATE_HZ;
  if (!(rate_hz >= MIN_RATE_HZ && rate_hz <= OG_OSC_MAX_RATE_HZ))
    return "the rate is not 0.1 to 100 a second";
  const bool taken = og_osc_subscribe(&request->space->subscribers, request->sender, &request->selector,
                                      rate_hz, request->now);
  return taken ? NULL : "this port has 32 subscriptions already";
}

static const char* unsubscribe(Request* request) {
  const OgOscSelector* selector = request->message->arguments[0].text ? &request->selector : NULL;
  og_osc_unsubscribe(&request->space->subscribers, request->sender, selector);
  return NULL;
}

static const char* command(Request* request, const char* (*act)(Request*)) {
  const OgOscMessage* message = request->message;
  const char*         pattern = message->arguments[0].text;
  if (message->argument_count > 1 && (!pattern || message->arguments[1].text)) {
    return "wrong type: expected a pattern, a number, or both in that order";
  }
  const char* refusal = og_osc_parse_selector(pattern ? pattern : OG_OSC_ROOT, &request->selector);
  return refusal || is_release(message) ? refusal : act(request);
}

static const char* dispatch(Request* request) {
  const char* address = request->message->address;
  if (!strcmp(address, ERROR_ADDRESS)) return NULL; // Two programs would trade errors for ever.
  if (request->message->refusal) return request->message->refusal;
  if (!strcmp(address, OG_OSC_ROOT "/list")) return command(request, list);
  if (!strcmp(address, OG_OSC_ROOT "/subscribe")) return command(request, subscribe);
  if (!strcmp(address, OG_OSC_ROOT "/unsubscribe")) return command(request, unsubscribe);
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
  const OgOscPeer listening = og_osc_peer_at(*sender, space->reply_port);
  if (space->reply_port) sender = &listening;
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
