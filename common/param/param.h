// What a parameter is. Ports, Turtle, OSC addresses, options, widgets and docs all come from tables of these.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  OG_UNIT_NONE,
  OG_UNIT_DB,
  OG_UNIT_DB_PER_OCTAVE,
  OG_UNIT_HZ,
  OG_UNIT_MS,
  OG_UNIT_SECONDS,
  OG_UNIT_FRAMES,
  OG_UNIT_SEMITONES,
  OG_UNIT_CENTS,
  OG_UNIT_MIDI_NOTE,
  OG_UNIT_FRACTION, ///< 1 is the whole; shown as per cent.
  OG_UNIT_FACTOR,
} OgUnit;

typedef enum {
  OG_NUMBER,
  OG_INTEGER,
  OG_TOGGLE,  ///< 0 or 1.
  OG_TRIGGER, ///< A toggle that acts when it goes to 1, and springs back.
  OG_CHOICE,  ///< An index into `choices`.
} OgParamKind;

enum {
  OG_OUTPUT         = 1U << 0U, ///< A reading, not a control.
  OG_LOGARITHMIC    = 1U << 1U, ///< Equal travel is an equal ratio. The minimum is positive.
  OG_STEREO_ONLY    = 1U << 2U, ///< The mono plugin has no such port, and keeps the default.
  OG_RESTARTS       = 1U << 3U, ///< Changes the latency: the sound fades out, and the effect starts afresh.
  OG_HOST_ONLY      = 1U << 4U, ///< Belongs to the plugin's place in a host: not for OSC, presets or files.
  OG_NOT_IN_PRESETS = 1U << 5U, ///< Something one does, such as learning, and not a setting.
};

typedef struct {
  const char*        symbol;
  const char*        label;
  const char*        comment; ///< One line.
  OgParamKind        kind;
  OgUnit             unit;
  float              minimum, maximum, initial;
  unsigned           flags;
  const char* const* choices; ///< Labels of the values 0 to `maximum`.
  const char*        group;   ///< A heading that neighbouring parameters share, or NULL.
} OgParam;

// The middle of a table row: {"gain", "Gain", "Output level.", OG_RANGE(OG_UNIT_DB, -24, 24, 0)}.
#define OG_RANGE(in_unit, low, high, start) \
  .unit = (in_unit), .minimum = (low), .maximum = (high), .initial = (start)
#define OG_SWITCH(start) .kind = OG_TOGGLE, .maximum = 1, .initial = (start)
#define OG_BUTTON .kind = OG_TRIGGER, .maximum = 1
#define OG_CHOICES(labels, start)                                                                   \
  .kind = OG_CHOICE, .choices = (labels), .maximum = (float)sizeof(labels) / sizeof(*(labels)) - 1, \
  .initial = (start)

/// The nearest value that the parameter can take; NaN means the default. [any thread]
float og_param_clamp(const OgParam* param, float value);

/// Where `value` lies along the control's own scale, from 0 to 1. [any thread]
float og_param_to_normal(const OgParam* param, float value);

/// The value at that place on the scale. [any thread]
float og_param_from_normal(const OgParam* param, float normal);
