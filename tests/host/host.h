// A small LV2 host over lilv, for tests and the benchmark. It loads any plugin that LV2_PATH leads to.
//
// One host is used by one thread at a time; different hosts may be used, opened and closed on any threads.
#pragma once

#include "effect/effect.h"
#include "lv2/ports.h"
#include "lv2/vendor.h"
#include "signals.h"

#include <lilv/lilv.h>
#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

enum { HOST_MAX_BLOCK = 8192, HOST_MAX_EXTRA_FEATURES = 2 };

typedef struct Host Host;

/// `{0}` is an ordinary host at 48 kHz, with urid:map, urid:unmap, log:log and block-length options.
typedef struct {
  double      rate_hz;
  uint32_t    max_block; ///< What the plugin is told; HOST_MAX_BLOCK if 0.
  bool        bare;      ///< No feature at all, and the atom ports unconnected.
  LV2_Feature extra[HOST_MAX_EXTRA_FEATURES];
  uint32_t    known_ports; ///< If not 0, ports from this index on are never connected.
} HostSetup;

/// An activated instance with its controls at their defaults, or NULL if it is not there or will not start.
Host* host_open(const char* uri, HostSetup setup);

/// The same for any effect, in a shell that is linked into the program. It cannot be saved through lilv.
Host* host_open_effect(const OgEffect* effect, uint32_t channels, HostSetup setup);
Host* host_open_variant(const OgEffect* effect, OgVariant variant, HostSetup setup);

void host_close(Host* host);

/// Returns `host`, which is closed with the test arena. Aborts if it is NULL.
Host* host_for_case(Host* host);

/// The memory of a control port, or NULL if there is no such control.
float* host_control(Host* host, const char* symbol);

/// Both abort if there is no such control.
void  host_set(Host* host, const char* symbol, float value);
float host_get(Host* host, const char* symbol);

uint32_t host_input_count(const Host* host);
uint32_t host_output_count(const Host* host);

/// As of the last run; 0 if the plugin reports none.
uint32_t host_latency(const Host* host);

/// Runs one block of `in.frames`. `out` may be `in`. If a sound has too few channels, its last is used again.
/// It neither allocates nor makes a system call, so whatever does is the plugin.
void host_run(Host* host, Sound in, Sound out);

/// Runs the whole of `in` in blocks of `block` frames, and returns the output in the test arena.
Sound host_render(Host* host, Sound in, uint32_t block);

/// Queues an atom for the first atom input, at `frame` of the next run.
void host_send(Host* host, uint32_t frame, const LV2_Atom* atom);

/// From now on atoms go to the input with this symbol instead. Aborts if there is none such.
void host_send_by(Host* host, const char* symbol);

/// What the last run wrote to the first atom output; NULL if there is none.
const LV2_Atom_Sequence* host_received(const Host* host);

/// Calls the inline display, as Ardour does; NULL if there is none. [any one thread]
OgInlineImage* host_draw_strip(Host* host, uint32_t width, uint32_t max_height);

/// Whether the plugin has logged a line that contains `text`. [any thread]
bool host_logged(Host* host, const char* text);

/// The controls and the plugin's state as Turtle, as a project would keep them. The caller frees it.
char* host_save(Host* host);

/// Each returns false if lilv could not read the state.
bool host_restore(Host* host, const char* turtle);
bool host_load_preset(Host* host, const char* preset_uri);

/// For calls that have no wrapper here.
LilvInstance*     host_instance(Host* host);
const LilvPlugin* host_plugin(const Host* host);
