// The pitch corrector.
#pragma once

#include "tune/params.h"

extern const OgEffect og_tune_effect;
