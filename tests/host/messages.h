// The atom objects that pass between a plugin in the test host and its window or host.
#pragma once

#include "host.h"

enum { NO_INDEX = -1 };

/// Queues an object of this type for the next run, with an `index` unless that is NO_INDEX.
void send_object(Host* host, uint32_t frame, const char* type, int32_t index);

/// The same with up to a Piece's worth of `data`.
void send_data(Host* host, const char* type, int32_t index, const float* data, uint32_t count);

/// Queues a MIDI message of three bytes.
void send_midi(Host* host, uint32_t frame, const uint8_t* bytes);

/// Queues the position of a transport that is rolling in four-four time.
void send_position(Host* host, uint32_t frame, double beats_per_minute, double bars);

/// Queues a position that has one property, as an atom:Double.
void send_position_change(Host* host, const char* key, double value);

/// The first object of this type that the last run sent, or NULL.
const LV2_Atom_Object* find_object(const Host* host, const char* type);

/// NaN if there is no number under the key.
double object_number(const LV2_Atom_Object* object, const char* key);

/// The floats of a Values or Display message; NULL if `object` is.
const float* object_data(const LV2_Atom_Object* object);
