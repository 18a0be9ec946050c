// Reads the equalisers in other programs' settings.
#pragma once

#include "eq/import/source.h"

/// A preset of EasyEffects or PulseEffects, in JSON.
bool og_read_easy_effects(OgSource* source);

/// A configuration of PipeWire's filter chain.
bool og_read_pipewire(OgSource* source);

/// A configuration of CamillaDSP, in YAML.
bool og_read_camilla(OgSource* source);
