// Paints text and round shapes. cairo takes far longer to work out which pixels a shape covers than they take
// to blend, and most shapes are painted again only because a curve has moved behind them. So each is cut
// once as a stencil, and that is kept.
#pragma once

#include "ui/draw/fonts.h"
#include "ui/draw/pixels.h"

typedef struct OgStencils OgStencils;

OgStencils* og_stencils_new(OgArena* arena, const OgFonts* fonts);

/// Any box, arc, path or text. `patch` lies within its reach, and is as for og_paint_patch().
void og_paint_stencilled(OgStencils* stencils, const OgPixels* pixels, OgPatch patch, const OgScene* scene,
                         const OgShape* shape);
