// Reads what is written line by line: Equalizer APO's commands, REW's filter settings, and tables.
#pragma once

#include "eq/import/source.h"

bool og_read_filter_text(OgSource* source);
