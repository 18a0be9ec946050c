#include "ui/draw/fonts.h"

#include "ui/draw/digest.h"

#include <cairo.h>

#include <stdio.h>
#include <string.h>

static const struct {
  float size;
  bool  bold;
} STYLES[OG_FONT_COUNT] = {
    [OG_FONT_SMALL] = {10.5f},        [OG_FONT_LABEL] = {11.5f},       [OG_FONT_VALUE] = {12.0f},
    [OG_FONT_STRONG] = {11.5f, true}, [OG_FONT_TITLE] = {15.0f, true}, [OG_FONT_LARGE] = {19.0f},
    [OG_FONT_HUGE] = {32.0f},
};

static const float CAP_HEIGHT = 0.73f; // Of the size. Text is centred by its capitals.

enum { KEPT_WIDTHS = 1024 };

// Every pass measures much the same texts as the last.
typedef struct {
  uint64_t key;
  float    width;
} Width;

struct OgFonts {
  float                scale;
  cairo_scaled_font_t* styles[OG_FONT_COUNT];
  Width*               widths;
};

static void release(void* piece) {
  OgFonts* fonts = piece;
  for (int i = 0; i < OG_FONT_COUNT; ++i) cairo_scaled_font_destroy(fonts->styles[i]);
}

OgFonts* og_fonts_new(OgArena* arena) {
  OgFonts* fonts = OG_NEW(arena, OgFonts);
  if (!fonts) return NULL;
  og_arena_on_free(arena, release);
  fonts->widths = OG_ARRAY(arena, Width, KEPT_WIDTHS);
  return fonts->widths ? fonts : NULL;
}

void og_fonts_set_scale(OgFonts* fonts, float scale) {
  if (scale == fonts->scale) return;
  release(fonts);
  fonts->scale = scale;

  cairo_font_options_t* options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  for (int i = 0; i < OG_FONT_COUNT; ++i) {
    cairo_font_face_t* face = cairo_toy_font_face_create(
        "Inter", CAIRO_FONT_SLANT_NORMAL, STYLES[i].bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_matrix_t size, identity;
    cairo_matrix_init_scale(&size, (double)(STYLES[i].size * scale), (double)(STYLES[i].size * scale));
    cairo_matrix_init_identity(&identity);
    fonts->styles[i] = cairo_scaled_font_create(face, &size, &identity, options);
    cairo_font_face_destroy(face);
  }
  cairo_font_options_destroy(options);
}

float og_text_width(const OgFonts* fonts, OgFont font, const char* text) {
  uint64_t key = og_digest(og_stirred(1, font), &fonts->scale, 1);
  for (const char* letter = text; *letter; ++letter) key = og_stirred(key, (unsigned char)*letter);
  Width* kept = &fonts->widths[key % KEPT_WIDTHS];
  if (kept->key != key) {
    cairo_text_extents_t extents;
    cairo_scaled_font_text_extents(fonts->styles[font], text, &extents);
    *kept = (Width){key, (float)extents.x_advance / fonts->scale};
  }
  return kept->width;
}

// Drops whole letters, however many bytes they have, until the rest and an ellipsis fit.
static float shorten(const OgFonts* fonts, const OgShape* shape, const char* text, char* out, size_t room) {
  size_t length = strnlen(text, room - sizeof "…");
  float  width  = INFINITY;
  while (length > 0 && width > shape->box.w) {
    do --length;
    while (length > 0 && ((unsigned char)text[length] & 0xc0U) == 0x80U);
    snprintf(out, room, "%.*s…", (int)length, text);
    width = og_text_width(fonts, shape->text.font, out);
  }
  return width;
}

void og_paint_text(const OgFonts* fonts, cairo_t* cairo, const OgShape* shape, const char* text) {
  char  shortened[256];
  float width = og_text_width(fonts, shape->text.font, text);
  if (*text && width > shape->box.w + 1) {
    width = shorten(fonts, shape, text, shortened, sizeof shortened);
    text  = shortened;
  }
  const float x = shape->box.x + 0.5f * (float)shape->text.align * (shape->box.w - width);
  const float y = og_middle(shape->box).y + 0.5f * CAP_HEIGHT * STYLES[shape->text.font].size;
  cairo_set_scaled_font(cairo, fonts->styles[shape->text.font]);
  cairo_move_to(cairo, (double)roundf(x * fonts->scale), (double)roundf(y * fonts->scale));
  cairo_show_text(cairo, text);
  cairo_new_path(cairo);
}
