// Parameter values as people read and type them. [not the audio thread]
#pragma once

#include "param/number_text.h"
#include "param/param.h"

typedef enum { OG_PARSED, OG_NOT_A_VALUE, OG_OUT_OF_RANGE } OgParseResult;

/// "dB", "Hz"; empty where a bare number says it all.
const char* og_unit_symbol(OgUnit unit);

/// True if two names are the same but for letter case, blanks, hyphens and underscores.
bool og_names_match(const char* a, const char* b);

/// Reads all of `text` as an amount of `unit`: "3,5 dB", "1.2k", "50%", "3/4", "30 cents", "1m30s".
bool og_quantity_read(const char* text, OgUnit unit, double* number);

/// Takes a choice's label, on or off, or such an amount.
/// `*value` is set to the nearest allowed value even when the result is OG_OUT_OF_RANGE.
OgParseResult og_param_parse(const OgParam* param, const char* text, float* value);

/// Rounded for display, with its unit: "1.20 kHz", "-3.0 dB", "Low shelf", "On". It parses back.
OgText og_param_format(const OgParam* param, float value);
