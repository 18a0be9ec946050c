// What a reader of one format is given, and how it says what is wrong.
#pragma once

#include "eq/import/correction.h"

typedef struct OgSource OgSource;

struct OgSource {
  OgArena*      arena;
  OgCorrection* correction; ///< To be added to.
  char*         text;       ///< From og_decode_text(). The reader may cut it up.
  unsigned      channels;   ///< What is read now is for these.
  uint32_t      line;       ///< That is being read, from 1; 0 for the text as a whole.
  char          complaint[200];
  /// Reads another file, named as in this one, for `channels`. If that fails, so must the reader, at once.
  bool (*include)(OgSource* source, const char* name);
};

/// Formats the complaint, and returns false.
bool og_complain(OgSource* source, const char* format, ...) __attribute__((format(printf, 2, 3)));

// Each of these checks what it is given, and adds it to the correction or complains.

bool og_add_preamp(OgSource* source, double gain_db);

/// The digital filter of the Audio EQ Cookbook; a cut may be of any order.
bool og_add_filter(OgSource* source, OgEqType type, double freq_hz, double gain_db, double q, double order);

/// `order` + 1 coefficients of the numerator, and as many of the denominator.
bool og_add_coefficients(OgSource* source, const double* coefficients, uint32_t order, double rate_hz);

/// Points in any order. It sorts them.
bool og_add_points(OgSource* source, OgCurvePoint* points, uint32_t count);

/// The cookbook's Q for a bandwidth, and for a shelf whose slope is `slope` times 12 dB an octave.
double og_q_of_octaves(const OgSource* source, double freq_hz, double octaves);
double og_q_of_slope(double gain_db, double slope);
