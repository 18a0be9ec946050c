// Where one plugin instance meets the OSC service. Neither side ever waits for the other.
//
//   service thread  --- the newest value of each control --->  audio thread
//                   <-- port, id, values in force, displays ---
#pragma once

#include "effect/displays.h"

typedef struct OgOscEndpoint OgOscEndpoint;

/// Tells the user why nothing listens. Called on the service thread, with one line and no newline.
typedef struct {
  void (*write)(void* handle, const char* line);
  void* handle;
} OgOscLog;

/// False for outputs, and for the port and id: a peer must not be able to move the listener.
bool og_osc_settable(const OgParam* param);

/// Does nothing until it is given to the service. [set-up]
OgOscEndpoint* og_osc_endpoint_new(OgArena* arena, const OgEffectInfo* info, uint32_t channels, OgOscLog log);

/// Fills `settings`, which has room for every row, with the controls that were set since the last call, and
/// returns how many. A packet's changes come all together or not yet. [audio thread]
uint32_t og_osc_take_settings(OgOscEndpoint* endpoint, OgSetting* settings);

/// Whether a preset was among the settings that have been taken since the last call. [audio thread]
bool og_osc_take_preset(OgOscEndpoint* endpoint);

/// How many other instances answer to the same port, name and id. [audio thread]
uint32_t og_osc_namesakes(const OgOscEndpoint* endpoint);

/// How listening on `port` is going. [audio thread]
OgOscStatus og_osc_status(const OgOscEndpoint* endpoint, uint16_t port);

/// A bit for each display that has a subscriber. [audio thread]
uint32_t og_osc_watched_displays(const OgOscEndpoint* endpoint);

/// Ends a block. `values` has one for each row; its OG_OSC_PORT and OG_OSC_ID say where the instance is to
/// be found. [audio thread]
void og_osc_report(OgOscEndpoint* endpoint, const float* values, const OgDisplays* displays);
