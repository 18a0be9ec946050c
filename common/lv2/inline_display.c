#include "lv2/inline_display.h"

#include "base/numbers.h"
#include "lv2/thumbnail.h"
#include "rt/snapshot.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static const double FRAME_SECONDS = 1.0 / 20.0;

// The host never says that a strip is hidden; it just stops answering requests to draw.
static const double HIDDEN_AFTER_SECONDS = 1.0;

enum { MAX_WIDTH = 1024 };

typedef struct {
  bool  enabled, has_levels;
  float levels_db[];
} Picture;

struct OgInlineDisplay {
  const OgEffectInfo*       info;
  const OgQueueDrawFeature* host;
  OgSnapshot*               pictures;
  atomic_uint               renders;

  OgInlineImage image; ///< The GUI thread's.

  Picture* sent; ///< This and the rest are the audio thread's. Times are in frames.
  unsigned renders_seen;
  int64_t  now, next_frame, hidden_at, frame_period, patience;
};

static size_t levels_bytes(const OgInlineDisplay* display) {
  return display->info->thumbnail->count * sizeof(float);
}

static void release(void* piece) {
  free(((OgInlineDisplay*)piece)->image.pixels);
}

OgInlineDisplay* og_inline_display_new(OgArena* arena, const OgEffectInfo* info, double rate_hz,
                                       const OgQueueDrawFeature* host) {
  OgInlineDisplay* display = OG_NEW(arena, OgInlineDisplay);
  if (!display) return NULL;
  og_arena_on_free(arena, release);
  display->info         = info;
  display->host         = host;
  display->pictures     = og_snapshot_new(arena, sizeof(Picture) + levels_bytes(display));
  display->sent         = og_arena_take(arena, 1, sizeof(Picture) + levels_bytes(display));
  display->frame_period = og_frames(FRAME_SECONDS, rate_hz);
  display->patience     = og_frames(HIDDEN_AFTER_SECONDS, rate_hz);
  return og_arena_failed(arena) ? NULL : display;
}

uint32_t og_inline_display_watched(const OgInlineDisplay* display) {
  return display->now < display->hidden_at ? 1U << display->info->thumbnail->display : 0;
}

static void send_if_changed(OgInlineDisplay* display, const OgDisplays* displays, bool enabled) {
  const OgThumbnail* thumbnail = display->info->thumbnail;
  const OgDisplay    latest    = og_display_latest(displays, thumbnail->display);
  if (latest.count < thumbnail->first + thumbnail->count) return;
  const float* levels_db = latest.values + thumbnail->first;
  const size_t bytes     = levels_bytes(display);
  Picture*     sent      = display->sent;
  if (sent->has_levels && sent->enabled == enabled && !memcmp(sent->levels_db, levels_db, bytes)) return;

  sent->enabled    = enabled;
  sent->has_levels = true;
  memcpy(sent->levels_db, levels_db, bytes);
  memcpy(og_snapshot_draft(display->pictures), sent, sizeof(Picture) + bytes);
  og_snapshot_publish(display->pictures);
  display->host->queue_draw(display->host->handle);
  if (display->hidden_at == INT64_MAX) display->hidden_at = display->now + display->patience;
}

void og_inline_display_update(OgInlineDisplay* display, const OgDisplays* displays, bool enabled,
                              uint32_t frames) {
  const unsigned renders = atomic_load_explicit(&display->renders, memory_order_relaxed);
  if (renders != display->renders_seen) display->hidden_at = INT64_MAX;
  display->renders_seen = renders;
  if (og_inline_display_watched(display) && display->now >= display->next_frame) {
    display->next_frame = display->now + display->frame_period;
    send_if_changed(display, displays, enabled);
  }
  display->now += frames;
}

OgInlineImage* og_inline_display_render(OgInlineDisplay* display, uint32_t width, uint32_t max_height) {
  atomic_fetch_add_explicit(&display->renders, 1, memory_order_relaxed);
  width                 = og_min_u32(width, MAX_WIDTH);
  const uint32_t height = og_min_u32(max_height, width * 9 / 16);
  const size_t   bytes  = (size_t)width * height * sizeof(uint32_t);
  if (!bytes) return NULL;

  OgInlineImage* image = &display->image;
  if (image->width != (int)width || image->height != (int)height) {
    uint32_t* pixels = realloc(image->pixels, bytes);
    if (!pixels) return NULL;
    *image = (OgInlineImage){pixels, (int)width, (int)height, (int)(width * sizeof(uint32_t))};
  }
  og_snapshot_refresh(display->pictures);
  const Picture* picture = og_snapshot_current(display->pictures);
  og_draw_thumbnail(display->info, picture->has_levels ? picture->levels_db : NULL, picture->enabled, *image);
  return image;
}
