// Turns a scene into pixels.
#pragma once

#include "ui/draw/stencils.h"

/// Paints one patch from the backdrop up. The stencils' fonts are at the pixels' scale.
void og_paint(const OgPixels* pixels, OgPatch patch, const OgScene* scene, OgStencils* stencils);
