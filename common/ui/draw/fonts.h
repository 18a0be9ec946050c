// The theme's type at one scale: Inter where it is installed, and otherwise the system's default.
#pragma once

#include "base/arena.h"
#include "ui/draw/scene.h"

typedef struct OgFonts OgFonts;
struct _cairo; // NOLINT(bugprone-reserved-identifier): cairo_t, without its header.

OgFonts* og_fonts_new(OgArena* arena);

/// Comes before any other use.
void og_fonts_set_scale(OgFonts* fonts, float scale);

/// In the scene's units.
float og_text_width(const OgFonts* fonts, OgFont font, const char* text);

/// In cairo's current colour.
void og_paint_text(const OgFonts* fonts, struct _cairo* cairo, const OgShape* shape, const char* text);
