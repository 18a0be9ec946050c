// How a parameter's value is written, and the steps in which the mouse moves it.
#pragma once

#include "param/number_text.h"
#include "param/param.h"

/// With a true minus sign: "−3.0 dB".
OgText og_quantity(double number, int decimals, const char* unit);

/// The same, and with a plus sign above 0.
OgText og_signed_quantity(double number, int decimals, const char* unit);

/// As og_param_format(), typeset, and signed if the range is centred on 0.
OgText og_value_text(const OgParam* param, float value);

/// The label without its group's name, which the layout makes plain: "Gain" for "Band 1 gain".
OgText og_label(const OgParam* param);

/// Joins short pieces of text. Fractions come from the functions above, which do not follow the locale.
OgText og_words(const char* format, ...) __attribute__((format(printf, 1, 2)));

/// The value after that many notches of the wheel: semitones, half decibels, and the like.
float og_value_stepped(const OgParam* param, float value, int notches, bool fine);

/// A dragged value, rounded to a figure that a person might have typed.
float og_value_rounded(const OgParam* param, float value, bool fine);
