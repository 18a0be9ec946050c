// What each plugin's window costs the host's UI thread, in per cent of one core, with music playing in real
// time. The X server's own work is not counted.
//
//   windows PLUGIN...
#include "hand.h"
#include "showcase.h"

#include <stdio.h>

enum { IDLE_CALLS_PER_BLOCK = 2, WARM_UP_BLOCKS = 15 }; // A host that calls idle() 60 times a second.

static const double SECONDS = 2; // Of music for each figure, the warm-up included.

typedef enum { PLAYING, DRAGGING, SILENT } Activity;

typedef struct {
  double per_cent, frames_per_second;
} Cost;

// An equaliser's node, the analyzer's band, or else the first knob.
static OgPoint take_hold(Desk* desk) {
  const OgEffectInfo* info = desk->variant.info;
  uint32_t            row  = OG_COMMON_PARAM_COUNT;
  while (info->params[row].kind != OG_NUMBER || (info->params[row].flags & OG_RESTARTS)) ++row;
  const OgId    id = !strcmp(info->name, "eq")         ? og_id(OG_PART_NODE, 0)
                     : !strcmp(info->name, "analyzer") ? og_id(OG_PART_GRAPH, 0)
                                                       : og_id(OG_PART_CONTROL, row);
  const OgPoint at = hand_hover(desk, id);
  hand_button(desk, true);
  return at;
}

static Cost measure(Desk* desk, Sound sound, Activity activity) {
  const OgPoint held   = activity == DRAGGING ? take_hold(desk) : (OgPoint){0};
  const double  period = (double)DESK_BLOCK / DESK_RATE_HZ / IDLE_CALLS_PER_BLOCK;
  double        due = og_clock_seconds(), start = due;
  uint32_t      first_frame = 0;
  for (uint32_t call = 0; call < sound.frames / DESK_BLOCK * IDLE_CALLS_PER_BLOCK; ++call) {
    if (call == WARM_UP_BLOCKS * IDLE_CALLS_PER_BLOCK) {
      desk->ui_seconds = 0;
      start            = og_clock_seconds();
      first_frame      = og_x11_status(desk->window->x11).frames;
    }
    if (activity == DRAGGING) {
      const OgPoint to = og_on_circle((OgPoint){held.x, held.y + 40}, 40, 0.01f * (float)call);
      server_move(desk->widget, (int)(to.x * desk->ui->scale), (int)(to.y * desk->ui->scale));
    }
    if (call % IDLE_CALLS_PER_BLOCK) {
      desk_idle(desk);
    } else {
      desk_play(desk, sound_part(sound, call / IDLE_CALLS_PER_BLOCK * DESK_BLOCK, DESK_BLOCK));
    }
    due += period;
    desk_sleep(due - og_clock_seconds());
  }
  const double seconds = og_clock_seconds() - start;
  const Cost   cost    = {100 * desk->ui_seconds / seconds,
                          (og_x11_status(desk->window->x11).frames - first_frame) / seconds};
  if (activity == DRAGGING) hand_button(desk, false);
  return cost;
}

static Cost cost_of(OgVariant variant, float scale, Activity activity) {
  Desk*       desk  = desk_open(variant, (DeskSetup){scale});
  const Sound sound = activity == SILENT ? sound_new(DESK_RATE_HZ, 2, SECONDS)
                                         : showcase_prepare(desk, showcase_music(SECONDS));
  const Cost  cost  = measure(desk, sound, activity);
  og_arena_free(test_arena());
  return cost;
}

int main(int argc, char** argv) {
  puts("| window | playing | frames a second | dragging | playing at 200% | silent |");
  puts("| --- | ---: | ---: | ---: | ---: | ---: |");
  for (int i = 1; i < argc; ++i) {
    const OgVariant variant = desk_variant(argv[i]);
    const Cost      playing = cost_of(variant, 1, PLAYING), dragging = cost_of(variant, 1, DRAGGING);
    const Cost      doubled = cost_of(variant, 2, PLAYING), silent = cost_of(variant, 1, SILENT);
    printf("| %s | %.1f%% | %.0f | %.1f%% | %.1f%% | %.1f%% |\n", variant.info->name, playing.per_cent,
           playing.frames_per_second, dragging.per_cent, doubled.per_cent, silent.per_cent);
    fflush(stdout);
  }
  return 0;
}
