#include "eq/import/source.h"

#include "base/numbers.h"
#include "param/number_text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double MOST_GAIN_DB = 120, MOST_HZ = 1e6;

// No correction boosts this much, and every measurement in dB SPL does.
static const double MOST_POINT_DB = 40;

bool og_complain(OgSource* source, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(source->complaint, sizeof source->complaint, format, arguments);
  va_end(arguments);
  // It may quote the file.
  for (char* at = source->complaint; *at; ++at) {
    if ((unsigned char)*at < ' ') *at = '?';
  }
  return false;
}

static bool check(OgSource* source, const char* what, double value, double low, double high,
                  const char* unit) {
  return (value >= low && value <= high) ||
         og_complain(source, "the %s is not within %s to %s%s", what, og_number_text((float)low).text,
                     og_number_text((float)high).text, unit);
}

static bool check_channels(OgSource* source) {
  return !(source->channels & OG_OTHER_CHANNEL) ||
         og_complain(source, "this is for a channel other than left and right");
}

// Those of the source's channels that are to get what it has.
static unsigned take_channels(const OgSource* source) {
  source->correction->offered |= source->channels;
  return source->channels & source->correction->wanted;
}

static bool add_part(OgSource* source, OgCorrectionPart part, uint32_t weight) {
  OgCorrection* correction = source->correction;
  if (!check_channels(source)) return false;
  if (!(part.channels = take_channels(source))) return true;
  if ((correction->weight += weight) > OG_MOST_FILTERS)
    return og_complain(source, "there are more than %d filters", OG_MOST_FILTERS);
  // A filter that each channel has by itself is one filter, and needs only one band.
  for (OgCorrectionPart* other = correction->parts; other < correction->parts + correction->count; ++other) {
    if (!part.filter.on || (other->channels & part.channels) ||
        !og_eq_bands_equal(&other->filter, &part.filter))
      continue;
    other->channels |= part.channels;
    return true;
  }
  correction->parts[correction->count++] = part;
  return true;
}

bool og_add_preamp(OgSource* source, double gain_db) {
  if (!check_channels(source) || !check(source, "preamp", gain_db, -MOST_GAIN_DB, MOST_GAIN_DB, " dB"))
    return false;
  const unsigned channels = take_channels(source);
  if (channels & OG_LEFT_CHANNEL) source->correction->preamp_db[0] += gain_db;
  if (channels & OG_RIGHT_CHANNEL) source->correction->preamp_db[1] += gain_db;
  return true;
}

bool og_add_filter(OgSource* source, OgEqType type, double freq_hz, double gain_db, double q, double order) {
  if (!og_eq_has_gain(type)) gain_db = 0;
  if (!check(source, "frequency", freq_hz, 1, MOST_HZ, " Hz") ||
      !check(source, "gain", gain_db, -MOST_GAIN_DB, MOST_GAIN_DB, " dB") ||
      !check(source, "Q", q, 0.001, 1000, "") || !check(source, "order", order, 1, OG_MOST_ORDER, ""))
    return false;
  const OgEqBand filter = {true,           type,     OG_EQ_BOTH,        (float)freq_hz,
                           (float)gain_db, (float)q, (float)(6 * order)};
  return add_part(source, (OgCorrectionPart){.filter = filter}, 1);
}

// Levinson's recursion, run backwards: the poles are inside the circle if every reflection is under 1.
static bool is_stable(const double* denominator, uint32_t order) {
  double now[OG_MOST_ORDER + 1], before[OG_MOST_ORDER + 1];
  memcpy(now, denominator, (order + 1) * sizeof(double));
  for (; order > 0; --order) {
    if (!(fabs(now[order]) < fabs(now[0]))) return false;
    memcpy(before, now, (order + 1) * sizeof(double));
    for (uint32_t i = 0; i < order; ++i) now[i] -= before[order] / before[0] * before[order - i];
  }
  return true;
}

bool og_add_coefficients(OgSource* source, const double* coefficients, uint32_t order, double rate_hz) {
  if (!check(source, "sample rate", rate_hz, 1000, MOST_HZ, " Hz")) return false;
  if (!is_stable(coefficients + order + 1, order)) return og_complain(source, "the filter is unstable");
  double* kept = OG_ARRAY(source->arena, double, 2 * (order + 1));
  if (!kept) return false;
  memcpy(kept, coefficients, 2 * (order + 1) * sizeof(double));
  return add_part(source, (OgCorrectionPart){.coefficients = kept, .order = order, .rate_hz = rate_hz},
                  (order + 1) / 2);
}

static int by_frequency(const void* one, const void* other) {
  const OgCurvePoint *a = one, *b = other;
  if (a->freq_hz != b->freq_hz) return a->freq_hz < b->freq_hz ? -1 : 1;
  return (a->place > b->place) - (a->place < b->place);
}

bool og_add_points(OgSource* source, OgCurvePoint* points, uint32_t count) {
  if ((source->correction->point_count += count) > OG_MOST_POINTS)
    return og_complain(source, "there are more than %d points", OG_MOST_POINTS);
  for (uint32_t i = 0; i < count; ++i) {
    source->line    = points[i].line;
    points[i].place = i;
    if (points[i].gain_db > MOST_POINT_DB) {
      return og_complain(source, "a gain of %s dB looks like a measurement, and not a correction",
                         og_number_fixed(fmin(points[i].gain_db, 1e9), 1).text);
    }
    if (!check(source, "frequency", points[i].freq_hz, 0, MOST_HZ, " Hz")) return false;
  }
  qsort(points, count, sizeof *points, by_frequency);
  float* freqs_hz = OG_ARRAY(source->arena, float, 2 * count);
  if (!freqs_hz) return false;
  float* gains_db = freqs_hz + count;
  for (uint32_t i = 0; i < count; ++i) {
    freqs_hz[i] = (float)fmax(points[i].freq_hz, 1);
    gains_db[i] = (float)fmax(points[i].gain_db, -2 * MOST_GAIN_DB);
  }
  return add_part(source, (OgCorrectionPart){.points = {count, freqs_hz, gains_db}}, 1);
}

double og_q_of_octaves(const OgSource* source, double freq_hz, double octaves) {
  const double angle = 2 * OG_PI * freq_hz / source->correction->rate_hz;
  const double warp  = og_is_digital(source->correction, freq_hz) ? angle / sin(angle) : 1;
  return 0.5 / sinh(0.5 * log(2.0) * octaves * warp);
}

double og_q_of_slope(double gain_db, double slope) {
  const double a = og_db_to_gain(0.5 * gain_db);
  return 1 / sqrt((a + 1 / a) * (1 / slope - 1) + 2);
}
