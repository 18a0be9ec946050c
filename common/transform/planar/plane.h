// The 2-D DFT, DCTs and DSTs: a transform of every row, and then of every column. Arrays go row by row.
#pragma once

#include "transform/offline/trig.h"

typedef struct OgPlane OgPlane;

/// On complex values, and unnormalised in both directions. [set-up]
OgPlane* og_plane_dft_new(OgArena* arena, uint32_t rows, uint32_t columns);

/// On real values, with an exact inverse. [set-up]
OgPlane* og_plane_trig_new(OgArena* arena, OgTrigType type, uint32_t rows, uint32_t columns,
                           bool orthonormal);

/// The values are OgComplex or float, as the plan was made. `out` may be `in`. [audio thread]
void og_plane_run(OgPlane* plane, OgDirection direction, const void* in, void* out);
