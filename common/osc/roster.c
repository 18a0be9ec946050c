#include "osc/roster.h"

#include <stdio.h>

// To subscribers, everything about a member that has just begun to answer is news.
static void mark_as_new(OgOscRoster* roster, OgOscMember* member) {
  ++roster->stamp;
  for (uint32_t row = 0; row < member->info->param_count; ++row) member->value_stamps[row] = roster->stamp;
  for (uint32_t i = 0; i < member->info->display_count; ++i) member->display_stamps[i] = roster->stamp;
}

static bool are_namesakes(const OgOscMember* a, const OgOscMember* b) {
  return a->info == b->info && a->id == b->id;
}

static bool are_copies(const OgOscMember* a, const OgOscMember* b) {
  return are_namesakes(a, b) && a->channels == b->channels;
}

static void count_namesakes(OgOscRoster* roster, const OgOscMember* of) {
  uint32_t count = 0;
  OG_OSC_FOR_EACH_MEMBER(member, roster) count += are_namesakes(member, of);
  OG_OSC_FOR_EACH_MEMBER(member, roster) {
    if (are_namesakes(member, of)) og_osc_member_set_namesakes(member, count - 1);
  }
}

void og_osc_roster_add(OgOscRoster* roster, OgOscMember* member) {
  OgOscMember** link = &roster->first;
  while (*link) link = &(*link)->next_in_space;
  *link                 = member;
  member->next_in_space = NULL;
  snprintf(member->id_text, sizeof member->id_text, "%u", member->id);
  mark_as_new(roster, member);
  count_namesakes(roster, member);
  ++roster->changes;
}

void og_osc_roster_remove(OgOscRoster* roster, OgOscMember* member) {
  OgOscMember** link = &roster->first;
  while (*link != member) link = &(*link)->next_in_space;
  *link = member->next_in_space;
  og_osc_member_watch(member, 0);
  og_osc_member_set_namesakes(member, 0);
  count_namesakes(roster, member);
  OG_OSC_FOR_EACH_MEMBER(other, roster) {
    if (are_copies(other, member)) mark_as_new(roster, other);
  }
  ++roster->changes;
}

void og_osc_roster_refresh(OgOscRoster* roster, OgOscMember* member) {
  og_osc_member_refresh(member, ++roster->stamp);
}

bool og_osc_roster_answers(const OgOscRoster* roster, const OgOscMember* member) {
  const OgOscMember* first = roster->first;
  while (!are_copies(first, member)) first = first->next_in_space;
  return first == member;
}
