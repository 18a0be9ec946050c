// Numbers to and from text, the same in every locale: a plugin lives in its host's. [not the audio thread]
#pragma once

#include <stdbool.h>

/// Small enough to return by value: printf("%s", og_number_text(x).text).
typedef struct {
  char text[64];
} OgText;

/// Reads a finite decimal number with a point or a comma, after any blanks, and moves `*text` past it.
bool og_number_read(const char** text, double* number);

/// Fixed notation with a decimal point, and no sign on zero.
OgText og_number_fixed(double number, int decimals);

/// The shortest fixed notation that reads back as the same float.
OgText og_number_text(float number);
