// What a plugin's DSP implements. Hosts never call it: the processor does, and sees to bypass, mix,
// clamping, bad samples, denormals and changes of latency, so that no effect has to.
#pragma once

#include "effect/displays.h"
#include "effect/info.h"
#include "effect/learned.h"

enum { OG_CHUNK_FRAMES = 256 }; ///< The most that `process` is given at once.

/// All of it stays valid for the effect's life.
typedef struct {
  double   rate_hz;
  uint32_t channels;
  /// One for each row of the table. Controls arrive here, clamped; the effect writes its outputs here,
  /// OG_LATENCY among them.
  float*      values;
  OgDisplays* displays;
  OgLearned*  learned;       ///< NULL if the effect learns nothing.
  uint32_t    side_channels; ///< Inputs after the `channels`, which have no output and are not delayed.
  bool        side_is_late;  ///< The host is known to bring those later than the rest, by OG_LATENCY.
} OgEffectSetup;

typedef enum { OG_NOTE_ON, OG_NOTE_OFF, OG_ALL_NOTES_OFF, OG_PITCH_BEND, OG_TRANSPORT, OG_CUE } OgEventKind;

typedef struct {
  OgEventKind kind;
  uint8_t     note; ///< 60 is middle C.
  float       bend; ///< From -1 to 1.
  /// OG_TRANSPORT: bars that pass in a second (0 when stopped), and bars since the song began.
  double bars_per_second, bars;
  float  cue_seconds; ///< OG_CUE: how far behind the input a window has put the play head.
} OgEvent;

typedef struct {
  const OgEffectInfo* info;

  /// Takes the memory for every mode. NULL if the arena failed. [set-up]
  void* (*create)(OgArena* arena, const OgEffectSetup* setup);

  /// Forgets all sound, but not what was learned; takes up the controls with no glide; sets OG_LATENCY.
  /// Comes before the first sample, and whenever an OG_RESTARTS control has changed. [audio thread]
  void (*reset)(void* self);

  /// Optional. Controls have changed, as of the next sample. [audio thread]
  void (*configure)(void* self);

  /// From 1 to OG_CHUNK_FRAMES finite samples a channel. `in` and `out` do not overlap. [audio thread]
  void (*process)(void* self, const float* const* in, float* const* out, uint32_t frames);

  /// Optional. Something happened, as of the next sample. [audio thread]
  void (*event)(void* self, const OgEvent* event);

  /// Needed with `info->learned`. Replaces what was learned; a count of 0 means nothing. [audio thread]
  void (*recall)(void* self, const float* values, uint32_t count);

  /// Optional. After a reset, finishes at once what would be paced over the first moments. [files only]
  void (*settle)(void* self);
} OgEffect;
