// Writes the `notify` port: displays and values while a window watches, and news for the host.
// Everything but og_notifier_init() is for the audio thread.
#pragma once

#include "effect/processor.h"
#include "effect/status.h"
#include "lv2/protocol.h"

#include <lv2/atom/forge.h>

typedef struct {
  const OgEffectInfo*  info;
  OgProcessor*         processor;
  const OgUrids*       urids;
  double               rate_hz;
  LV2_Atom_Forge       forge;
  LV2_Atom_Forge_Frame sequence;
  bool                 open;

  int64_t  now, lease_end, next_round; ///< In frames.
  uint32_t due;                        ///< A bit for each display that this round has yet to send.
  uint32_t sent_serials[OG_MAX_DISPLAYS];
  float    sent_values[OG_MAX_PARAMS];
  uint32_t watches; ///< Goes up when a window needs to be sent everything.
  float    status[OG_STATUS_COUNT];
} OgNotifier;

/// The size of `notify` buffer in which one round of messages fits.
uint32_t og_notify_capacity(const OgEffectInfo* info);

/// The size of `control` buffer in which a window can replace every store at once.
uint32_t og_control_capacity(const OgEffectInfo* info);

/// [set-up]
void og_notifier_init(OgNotifier* notifier, const OgEffectInfo* info, OgProcessor* processor, double rate_hz,
                      LV2_URID_Map* map, const OgUrids* urids);

/// Starts a block's sequence. `port` may be NULL or too small for anything; then nothing is written.
void og_notifier_begin(OgNotifier* notifier, LV2_Atom_Sequence* port);

/// Acts on Watch, KeepWatching and Unwatch.
void og_notifier_hear(OgNotifier* notifier, const LV2_Atom_Object* message);

bool og_notifier_watched(const OgNotifier* notifier);

/// Opens an object that needs `body_bytes` more, or returns false if it would not fit whole.
bool og_notifier_open_object(OgNotifier* notifier, LV2_Atom_Forge_Frame* object, LV2_URID type,
                             uint32_t body_bytes);

/// Sends an object with an index and data, or returns false if it would not fit whole.
bool og_notifier_send_array(OgNotifier* notifier, LV2_URID type, uint32_t index, const float* values,
                            uint32_t count);

/// Adds a block of a channel to one of the peaks of effect/status.h, if a window watches.
void og_notifier_meter(OgNotifier* notifier, uint32_t peak, const float* samples, uint32_t frames);

/// Sends what is due, and closes the sequence. `values` has what is in force for each row.
void og_notifier_end(OgNotifier* notifier, const float* values, uint32_t frames);
