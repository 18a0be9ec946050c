#include "osc/listing.h"

#include "param/param_text.h"

#define LIST OG_OSC_ROOT "/list/"

typedef struct {
  OgOscOutbox*     outbox;
  const OgOscPeer* peer;
  int32_t          count;
  bool             failed;
  lo_message       message; ///< The one being made.
} Listing;

static void add_text(Listing* listing, const char* text) {
  listing->failed = listing->failed || lo_message_add_string(listing->message, text) != 0;
}

static void add_float(Listing* listing, float value) {
  listing->failed = listing->failed || lo_message_add_float(listing->message, value) != 0;
}

static void add_int(Listing* listing, int32_t value) {
  listing->failed = listing->failed || lo_message_add_int32(listing->message, value) != 0;
}

static void begin(Listing* listing) {
  listing->message = listing->failed ? NULL : lo_message_new();
  listing->failed  = !listing->message;
}

static void end(Listing* listing, const char* address) {
  if (!listing->failed) {
    listing->failed = !og_osc_post(listing->outbox, listing->peer, address, listing->message);
  } else if (listing->message) {
    lo_message_free(listing->message);
  }
  ++listing->count;
}

static void list_param(Listing* listing, const OgOscMember* member, const OgParam* param) {
  static const char* const KINDS[]     = {[OG_NUMBER]  = "linear",
                                          [OG_INTEGER] = "integer",
                                          [OG_TOGGLE]  = "toggle",
                                          [OG_TRIGGER] = "trigger",
                                          [OG_CHOICE]  = "choice"};
  const bool               logarithmic = param->kind == OG_NUMBER && (param->flags & OG_LOGARITHMIC);
  begin(listing);
  add_text(listing, og_osc_address(member, param->symbol, NULL).text);
  add_text(listing, param->label);
  add_text(listing, og_osc_settable(param) ? "rw" : "r");
  add_text(listing, logarithmic ? "logarithmic" : KINDS[param->kind]);
  add_text(listing, param->unit == OG_UNIT_FRACTION ? "" : og_unit_symbol(param->unit)); // Not per cent here.
  add_float(listing, param->minimum);
  add_float(listing, param->maximum);
  add_float(listing, param->initial);
  for (int i = 0; param->kind == OG_CHOICE && i <= (int)param->maximum; ++i)
    add_text(listing, param->choices[i]);
  end(listing, LIST "parameter");
}

static void list_member(Listing* listing, const OgOscMember* member, const OgOscSelector* selector) {
  const OgEffectInfo* info = member->info;
  begin(listing);
  add_text(listing, info->name);
  add_int(listing, member->id);
  add_int(listing, (int32_t)member->channels);
  add_text(listing, info->title);
  end(listing, LIST "instance");

  for (uint32_t row = 0; row < info->param_count; ++row) {
    if (og_osc_selects_param(selector, member, row)) list_param(listing, member, &info->params[row]);
  }
  for (uint32_t i = 0; i < info->display_count; ++i) {
    if (!og_osc_selects_display(selector, member, i)) continue;
    begin(listing);
    add_text(listing, og_osc_address(member, OG_OSC_DISPLAY, info->displays[i].name).text);
    add_int(listing, (int32_t)info->displays[i].max_count);
    end(listing, LIST "display");
  }
  if (selector->part_count > OG_OSC_SYMBOL_PART &&
      !og_osc_part_is(selector, OG_OSC_SYMBOL_PART, OG_OSC_PRESET)) {
    return;
  }
  begin(listing);
  add_text(listing, og_osc_address(member, OG_OSC_PRESET, NULL).text);
  for (uint32_t i = 0; i < info->presets->count; ++i) add_text(listing, info->presets->items[i].name);
  end(listing, LIST "presets");
}

void og_osc_post_listing(OgOscOutbox* outbox, const OgOscPeer* peer, const OgOscRoster* roster,
                         const OgOscSelector* selector) {
  Listing listing = {outbox, peer, 0, false, NULL};
  OG_OSC_FOR_EACH_MEMBER(member, roster) {
    if (listing.failed) return;
    if (og_osc_selects_member(selector, member) && og_osc_roster_answers(roster, member)) {
      list_member(&listing, member, selector);
    }
  }
  begin(&listing);
  add_int(&listing, listing.count);
  end(&listing, LIST "end");
}
