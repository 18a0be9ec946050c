// Everything that can be known about an effect without running it. Windows and generators need only this.
#pragma once

#include "param/param.h"

#include <stddef.h>

enum { OG_MIN_RATE_HZ = 8000, OG_MAX_RATE_HZ = 384000, OG_MAX_PARAMS = 128, OG_MAX_DISPLAYS = 8 };

/// The rows that open every parameter table. An effect's own enum goes on from OG_COMMON_PARAM_COUNT, and
/// only ever grows at its end: a row's place is its port index.
enum { OG_ENABLED, OG_LATENCY, OG_OSC_PORT, OG_OSC_ID, OG_OSC_STATUS, OG_COMMON_PARAM_COUNT };

typedef enum { OG_OSC_OFF, OG_OSC_STARTING, OG_OSC_LISTENING, OG_OSC_PORT_TAKEN, OG_OSC_FAILED } OgOscStatus;

extern const char* const og_osc_status_labels[OG_OSC_FAILED + 1];

// clang-format off
/// `max_latency_frames` is the most that the effect reports at any setting and any sample rate.
#define OG_COMMON_PARAMS(max_latency_frames)                                                        \
  [OG_ENABLED]    = {"enabled", "Enabled", "Off passes the input, delayed by the same latency.",    \
                     OG_SWITCH(1), .flags = OG_NOT_IN_PRESETS},                                     \
  [OG_LATENCY]    = {"latency", "Latency", "How much later the sound comes out than it went in.",   \
                     OG_RANGE(OG_UNIT_FRAMES, 0, max_latency_frames, 0), .kind = OG_INTEGER,        \
                     .flags = OG_OUTPUT},                                                           \
  [OG_OSC_PORT]   = {"osc_port", "OSC port", "The UDP port to listen on; 0 turns OSC off.",         \
                     OG_RANGE(OG_UNIT_NONE, 0, 65535, 0), .kind = OG_INTEGER,                       \
                     .flags = OG_HOST_ONLY, .group = "OSC"},                                        \
  [OG_OSC_ID]     = {"osc_id", "OSC id", "This instance's number in OSC addresses.",                \
                     OG_RANGE(OG_UNIT_NONE, 1, 999, 1), .kind = OG_INTEGER,                         \
                     .flags = OG_HOST_ONLY, .group = "OSC"},                                        \
  [OG_OSC_STATUS] = {"osc_status", "OSC status", "Whether the OSC port is being listened on.",      \
                     OG_CHOICES(og_osc_status_labels, OG_OSC_OFF),                                  \
                     .flags = OG_HOST_ONLY | OG_OUTPUT, .group = "OSC"}
// clang-format on

/// A named array of floats for windows and OSC subscribers. The effect's header gives its layout.
typedef struct {
  const char* name;
  uint32_t    max_count;
} OgDisplayInfo;

/// With `shows_spectra`, the first two displays are the spectra of the input and the output: levels in
/// dBFS at OG_SPECTRUM_POINTS frequencies, spaced evenly in pitch from the low one to the high one.
enum { OG_INPUT_SPECTRUM, OG_OUTPUT_SPECTRUM, OG_SPECTRA_DISPLAY_COUNT };
enum { OG_SPECTRUM_POINTS = 256, OG_SPECTRUM_LOW_HZ = 20, OG_SPECTRUM_HIGH_HZ = 20000 };
#define OG_SPECTRA_DISPLAYS \
  [OG_INPUT_SPECTRUM] = {"input", OG_SPECTRUM_POINTS}, [OG_OUTPUT_SPECTRUM] = {"output", OG_SPECTRUM_POINTS}

/// The frequency of a point of such a spectrum, from 0. It need not be whole.
double og_spectrum_hz(double point);

/// The graph for a host's mixer strip: `count` values in dB, from `first` on in one display.
typedef struct {
  uint32_t display, first, count;
  float    bottom_db, top_db;
  float    base_db; ///< The level from which the area under the curve is filled.
} OgThumbnail;

/// What an effect learns from sound and keeps in a project: floats that mean the same at every rate.
typedef struct {
  const char* what;    ///< For messages: "noise profile".
  uint32_t    version; ///< From 1.
  uint32_t    max_count;
  /// Whether `count` (at least 1) finite values could have come from the effect. [any thread]
  bool (*plausible)(const float* values, uint32_t count);
  /// Needed from version 2 on. Rewrites `count` (at least 1) finite values of an earlier version as today's,
  /// in room for `max_count`. Returns their count, or 0 if that version could not have saved them. [any
  /// thread]
  uint32_t (*upgrade)(uint32_t version, float* values, uint32_t count);
  bool is_setting;  ///< Like a control: a preset that does not have it clears it.
  bool is_fleeting; ///< The sound of a moment: A and B share it.
} OgLearnedInfo;

/// What an instance keeps in a project besides its ports, and a window may read and replace. The spares are
/// the one of A and B that is not playing.
typedef enum { OG_STORE_LEARNED, OG_STORE_SPARE_LEARNED, OG_STORE_SPARE_CONTROLS, OG_STORE_COUNT } OgStore;

/// The spare controls: 1 if B is playing and 0 if A is, and then a value for each row that the table had.
enum { OG_SPARE_B_PLAYS, OG_SPARE_FIRST_ROW };

typedef struct {
  uint32_t param;
  float    value;
} OgSetting;

/// A preset sets every parameter that og_in_presets() admits: those it does not list go to their defaults.
typedef struct {
  const char*      name;
  const OgSetting* settings;
  uint32_t         setting_count;
} OgPreset;

#define OG_PRESET(name, ...) \
  { name, (const OgSetting[]){__VA_ARGS__}, sizeof((OgSetting[]){__VA_ARGS__}) / sizeof(OgSetting) }

typedef struct {
  const OgPreset* items;
  uint32_t        count;
} OgPresets;

/// A form of the effect that also listens to inputs which it does not put out. Hosts that count audio inputs
/// could not open a plugin that grew one, so each is a plugin of its own.
typedef struct {
  const char* name;                    ///< After the '#' of its URI.
  uint32_t    channels, side_channels; ///< 1 or 2 of each.
  bool        is_late; ///< Not for the table: the host keeps it in time with the output, and not the input.
} OgSideChain;

typedef struct {
  const char* name;       ///< In URIs, OSC addresses and commands: "eq".
  const char* title;      ///< For people: "Equaliser".
  const char* summary;    ///< One line.
  const char* category;   ///< The kind of effect under which hosts list it: "ParaEQ", "Pitch", "Analyser".
  uint32_t    accent_rgb; ///< Its colour in windows and mixer strips.

  uint32_t min_channels, max_channels; ///< With no side chain.

  const OgSideChain* side_chains;
  uint32_t           side_chain_count;

  const OgParam* params;
  uint32_t       param_count;
  uint32_t       required_count; ///< The rows that 1.0.0 had. A host may leave any later one unconnected.
  uint32_t       mix_param; ///< A fraction by which the processor blends dry and wet; 0 if there is none.

  bool takes_notes, takes_transport, shows_spectra;

  const OgDisplayInfo* displays;
  uint32_t             display_count;
  const OgThumbnail*   thumbnail; ///< Or NULL.
  const OgLearnedInfo* learned;   ///< Or NULL.
  const OgPresets*     presets;
} OgEffectInfo;

/// Whether they are few enough, finite and plausible, or there are none. [any thread]
bool og_learned_admits(const OgLearnedInfo* info, const float* values, uint32_t count);

/// NULL if the effect has no such store.
const OgLearnedInfo* og_store_info(const OgEffectInfo* info, OgStore store);

/// The row with this symbol, or -1.
int og_find_param(const OgEffectInfo* info, const char* symbol);

/// The factory preset with this name in any letter case, or NULL.
const OgPreset* og_find_preset(const OgEffectInfo* info, const char* name);

/// Whether an instance with `channels` channels has the parameter.
bool og_param_applies(const OgParam* param, uint32_t channels);

/// Whether the parameter is part of a sound's settings, and not a reading, an action or the host's affair.
bool og_in_presets(const OgParam* param);

static inline bool og_presets_clear_learned(const OgEffectInfo* info) {
  return info->learned && info->learned->is_setting;
}

/// Fills a value for every row of the table.
void og_default_values(const OgEffectInfo* info, float* values);

/// Changes those of `values` that presets cover.
void og_apply_preset(const OgEffectInfo* info, const OgPreset* preset, float* values);
