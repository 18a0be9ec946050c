// The colours and measures that all windows share. Each plugin brings one accent colour. What must be told
// apart differs in lightness or in form, never in hue alone.
#pragma once

#include "base/numbers.h"

typedef uint32_t OgColour; ///< 0xAARRGGBB, not premultiplied.

#define OG_BACKDROP 0xff15171cU
#define OG_WELL 0xff0c0e11U ///< Behind graphs and inside fields.
#define OG_CARD 0xff1f2229U
#define OG_RAISED 0xff2e333dU
#define OG_RAISED_HOVER 0xff3b414dU
#define OG_GRID_FAINT 0xff15181dU
#define OG_GRID 0xff20242bU
#define OG_GRID_STRONG 0xff3a404bU
#define OG_INK 0xffeceef2U
#define OG_INK_SOFT 0xffa9b0bdU
#define OG_INK_FAINT 0xff7f8795U
#define OG_INK_IDLE 0xff555c69U ///< For a control that has no effect at present.
#define OG_WARNING 0xffff8f6bU

#define OG_GAP 8.0f
#define OG_CORNER 7.0f
#define OG_FIELD_CORNER 5.0f
#define OG_FIELD_HEIGHT 24.0f
#define OG_LINE_HEIGHT 16.0f

static inline OgColour og_faded(OgColour colour, float opacity) {
  return (colour & 0xffffffU) | (uint32_t)((float)(colour >> 24U) * opacity + 0.5f) << 24U;
}

/// `amount` 256ths of the way from one colour to the other, and opaque.
OG_INLINE OgColour og_mixed(OgColour from, OgColour to, uint32_t amount) {
  // Two channels to a word. A difference may wrap, and the sum wraps back.
  const uint32_t red_blue = ((from & 0xff00ffU) << 8U) + ((to & 0xff00ffU) - (from & 0xff00ffU)) * amount;
  const uint32_t green    = ((from & 0xff00U) << 8U) + ((to & 0xff00U) - (from & 0xff00U)) * amount;
  return 0xff000000U | ((red_blue & 0xff00ff00U) | (green & 0xff0000U)) >> 8U;
}
