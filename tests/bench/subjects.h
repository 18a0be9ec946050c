// What the benchmark measures: each of our plugins in each mode, at settings that make it work, and peers.
#pragma once

#include "signals.h"

enum { MAX_SETTINGS = 48 };

typedef struct {
  const char* symbol;
  float       value;
} Setting;

typedef struct Subject Subject;

/// One running instance.
typedef struct {
  void* self;
  void (*set)(void* self, const char* symbol, float value);
  void (*run)(void* self, Sound in, Sound out);
  uint32_t (*latency_frames)(void* self);
  void (*close)(void* self);
  void (*watch)(void* self); ///< Asks for its displays, as an open window does. Ours only.
} Player;

struct Subject {
  const char* job; ///< The name of our plugin that does it.
  char        mode[64], uri[128];
  const char* peer;                   ///< NULL for ours.
  Setting     settings[MAX_SETTINGS]; ///< Ends with a NULL symbol.
  struct {
    const char* symbol;
    float       low, high;
  } swept;
  int  library_options;
  bool is_default_mode;
  bool needs_damage; ///< It has little to do on clean music.
  bool needs_voice;  ///< The same, on anything but one singer.

  /// `self` is NULL if the subject is not installed.
  Player (*open)(const Subject* subject, double rate_hz);
};

/// In the test arena, grouped by job, ending with a NULL job.
const Subject* list_subjects(void);

/// Only where the build has found the library.
Player open_rubber_band(const Subject* subject, double rate_hz);
int    rubber_band_options(bool finer);
