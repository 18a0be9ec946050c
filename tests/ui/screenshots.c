// Writes a picture of each plugin's window at work, for scripts/screenshots.
//
//   screenshots FOLDER SCALE default|smallest [SOUND]      SOUND is raw 32-bit float stereo at 48 kHz
#include "showcase.h"
#include "variants.h"

#include <X11/Xutil.h>
#include <cairo.h>

#include <stdio.h>
#include <stdlib.h>

static const double SECONDS = 7.9;

static Sound read_sound(const char* path) {
  FILE* file = fopen(path, "rb");
  if (!file) return (Sound){0};
  const Sound sound = sound_new(DESK_RATE_HZ, 2, SECONDS);
  uint32_t    count = 0;
  for (float frame[2]; count < sound.frames && fread(frame, sizeof frame, 1, file); ++count) {
    sound.samples[0][count] = frame[0];
    sound.samples[1][count] = frame[1];
  }
  fclose(file);
  return sound_part(sound, 0, count);
}

// The sound goes by faster than the clock by which the window renews its lease on the displays.
static void play(Desk* desk, Sound sound) {
  for (uint32_t done = 0; done + DESK_BLOCK <= sound.frames; done += DESK_BLOCK) {
    desk->window->link.next_renewal_seconds = 0;
    desk_play(desk, sound_part(sound, done, DESK_BLOCK));
  }
}

static bool save(Desk* desk, const char* folder) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s.png", folder, desk->variant.info->name);
  XImage*          image   = desk_capture(desk);
  cairo_surface_t* surface = cairo_image_surface_create_for_data(
      (unsigned char*)image->data, CAIRO_FORMAT_RGB24, image->width, image->height, image->bytes_per_line);
  const cairo_status_t status = cairo_surface_write_to_png(surface, path);
  cairo_surface_destroy(surface);
  XDestroyImage(image);
  if (status) fprintf(stderr, "%s: %s\n", path, cairo_status_to_string(status));
  return !status;
}

int main(int argc, char** argv) {
  const float scale = argc == 4 || argc == 5 ? strtof(argv[2], NULL) : 0;
  if (!(scale >= 1 && scale <= 3)) {
    fputs("usage: screenshots FOLDER SCALE default|smallest [SOUND], with a SCALE from 1 to 3\n", stderr);
    return 2;
  }
  FOR_EACH_STEREO_VARIANT(variant) {
    random_seed("screenshots");
    const Sound music = argc == 5 ? read_sound(argv[4]) : showcase_music(SECONDS);
    if (music.frames < DESK_RATE_HZ) {
      fputs("screenshots: the sound cannot be read, or is shorter than a second\n", stderr);
      return 1;
    }
    Desk* desk = desk_open(variant, (DeskSetup){scale});
    if (!strcmp(argv[3], "smallest"))
      desk_resize(desk, (int)ceilf(OG_MIN_WIDTH * scale), (int)ceilf(OG_MIN_HEIGHT * scale));
    play(desk, showcase_prepare(desk, music));
    const bool saved = save(desk, argv[1]);
    og_arena_free(test_arena());
    if (!saved) return 1;
  }
  return 0;
}
