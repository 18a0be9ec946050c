// Turns a scene into pixels.
#pragma once

#include "ui/fonts.h"
#include "ui/pixels.h"

/// Paints one patch from the backdrop up. `fonts` are at the pixels' scale.
void og_paint(const OgPixels* pixels, OgPatch patch, const OgScene* scene, const OgFonts* fonts);
