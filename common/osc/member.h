// An endpoint as the service sees it. Everything here is for the service thread, or holders of its lock.
#pragma once

#include "osc/endpoint.h"

typedef struct OgOscMember OgOscMember;

struct OgOscMember {
  const OgEffectInfo* info;
  uint32_t            channels;
  OgOscLog            log;

  OgOscMember *next_in_service, *next_in_space;
  uint16_t     port, id; ///< As last acted on.
  char         id_text[8];
  int          error; ///< Why nothing listens on `port`, as an errno value; or 0.

  /// What the audio thread last reported, and the stamp of the refresh that found each part changed.
  float    values[OG_MAX_PARAMS];
  uint64_t value_stamps[OG_MAX_PARAMS], display_stamps[OG_MAX_DISPLAYS];
};

typedef struct {
  uint16_t port, id;
} OgOscPlace;

OgOscMember* og_osc_member(OgOscEndpoint* endpoint);

/// Where the instance wants to be found.
OgOscPlace og_osc_member_place(OgOscMember* member);

/// Tells the instance how listening on `member->port` is going.
void og_osc_member_set_status(OgOscMember* member, OgOscStatus status);

/// And how many others have its address.
void og_osc_member_set_namesakes(OgOscMember* member, uint32_t count);

/// Notes values for the audio thread, which sees none of them until the commit.
void og_osc_member_set(OgOscMember* member, uint32_t row, float value);
void og_osc_member_load(OgOscMember* member, const OgPreset* preset);
void og_osc_member_commit(OgOscMember* member);

/// Brings `values` and the displays up to date, and marks what has changed with `stamp`.
void og_osc_member_refresh(OgOscMember* member, uint64_t stamp);

/// As of the last refresh; or the value on its way to the audio thread, if there is one.
float og_osc_member_get(OgOscMember* member, uint32_t row);

/// As of the last refresh.
OgDisplay og_osc_member_display(OgOscMember* member, uint32_t display);

/// Asks for displays: bit N for display N.
void og_osc_member_watch(OgOscMember* member, uint32_t mask);
