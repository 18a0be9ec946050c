// The instances that share a port. [service thread]
#pragma once

#include "osc/member.h"

/// Starts as `{0}`.
typedef struct {
  OgOscMember* first;   ///< In order of arrival, through `next_in_space`.
  uint64_t     stamp;   ///< Goes up whenever something may have changed.
  uint32_t     changes; ///< Counts arrivals and departures.
} OgOscRoster;

#define OG_OSC_FOR_EACH_MEMBER(member, roster) \
  for (OgOscMember * (member) = (roster)->first; (member); (member) = (member)->next_in_space)

/// The member is found under its `id`.
void og_osc_roster_add(OgOscRoster* roster, OgOscMember* member);
void og_osc_roster_remove(OgOscRoster* roster, OgOscMember* member);

/// Takes in what the audio thread has reported.
void og_osc_roster_refresh(OgOscRoster* roster, OgOscMember* member);

/// Copies of a plugin with the same id all obey, but only the first of them answers.
bool og_osc_roster_answers(const OgOscRoster* roster, const OgOscMember* member);
