// Extensions that hosts define outside the LV2 specification, and for which no system header exists.
#pragma once

#include <lv2/core/lv2.h>

// Ardour moves a control that is an `automationController` when the plugin sends a `finalize` object.
#define OG_AUTOMATE_PREFIX "http://ardour.org/lv2/automate#"

/// Ardour has no feature for that, so it is known by another that is its own.
#define OG_ARDOUR_FEATURE "http://ardour.org/lv2/bankpatch#notify"

#define OG_PORT_REQUEST_FEATURE "http://kx.studio/ns/lv2ext/control-input-port-change-request"

typedef struct {
  void* handle;
  int (*request)(void* handle, uint32_t port_index, float value); ///< 0 if accepted. [audio thread]
} OgPortRequestFeature;

#define OG_INLINE_DISPLAY_PREFIX "http://harrisonconsoles.com/lv2/inlinedisplay#"
#define OG_QUEUE_DRAW_FEATURE OG_INLINE_DISPLAY_PREFIX "queue_draw"
#define OG_INLINE_DISPLAY_INTERFACE OG_INLINE_DISPLAY_PREFIX "interface"

typedef struct {
  void* handle;
  void (*queue_draw)(void* handle); ///< [audio thread]
} OgQueueDrawFeature;

typedef struct {
  uint32_t* pixels; ///< ARGB.
  int       width, height, stride_bytes;
} OgInlineImage;

typedef struct {
  /// The image is the plugin's, and lasts until the next call. [the host's GUI thread, while audio runs]
  OgInlineImage* (*render)(LV2_Handle instance, uint32_t width, uint32_t max_height);
} OgInlineDisplayInterface;
