// A private JACK server with no hardware, jalv on it, and a client that plays a tone and listens.
#pragma once

#include "signals.h"

enum { RIG_RATE_HZ = 48000, RIG_TONE_HZ = 500 };
static const double RIG_AMPLITUDE = 0.25;

/// Everything is stopped at the end of the case. False if the server does not come up.
bool rig_start(void);

/// Starts jalv as the JACK client `name`, listening for OSC.
void rig_start_jalv(const char* name, const char* uri, uint16_t osc_port, int osc_id);

/// Feeds the tone to the client's inputs, and listens to its first output from now on.
bool rig_connect(const char* name, uint32_t channels);

/// Records again and again until the sound is this sine and little else. False if it never is.
bool rig_hears(double freq_hz, double amplitude, double tolerance_db);
