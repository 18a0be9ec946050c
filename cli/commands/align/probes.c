#include "commands/align/probes.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "io/memory.h"
#include "transform/fourier/real_dft.h"

#include <string.h>

// A probe lasts 3 s: enough hits of a drum for their timing to tell one bar from another.
enum { RATE_HZ = 4000, PROBE_FRAMES = 12288, SIZE = 65536, BINS = SIZE / 2 + 1 };
enum { LOW_BIN = 50 * SIZE / RATE_HZ, HIGH_BIN = 1200 * SIZE / RATE_HZ, WHITENING_BINS = 128 };
// A probe has one match in each cell of offsets; a reflection is not another. The ends of a block are spoilt
// by its whitening.
enum { CELL = 256, MARGIN = 2 * CELL, HOP = SIZE - PROBE_FRAMES - 2 * MARGIN };

// When a loop has more matches than there is room for, those at the least offsets are kept.
static const double NEAR_FAVOUR = 0.15, NEAR_SECONDS = 20.0;

typedef struct {
  OgPlacing  about;
  double     reach_seconds;
  bool       from_reference; ///< That is where the probes come from.
  uint32_t   count, length;  ///< Of the probes.
  int64_t    starts[OG_MAX_PROBES];
  OgComplex *spectra[OG_MAX_PROBES], *block, *product;
  float *    samples, *scales;
  OgRealDft* dft;
  OgProbes*  found;
} Scan;

// A stretch of a recording that only moves forwards, since to go back is to decode it again from the start.
typedef struct {
  OgTrack* track;
  float*   samples;
  uint32_t length;
  int64_t  end;
} Window;

static Window open_window(OgReader* reader, uint32_t length) {
  OgTrack* track = og_track_new(reader, OG_ROUGH_SUM, (OgPath){0.0, reader->rate_hz / RATE_HZ});
  return (Window){track, og_take(SIZE, sizeof(float)), length, INT64_MIN};
}

// Puts the window, and silence after it, in the scan's `samples`.
static void slide_to(const Scan* scan, Window* window, int64_t start) {
  const uint32_t kept = start < window->end ? (uint32_t)(window->end - start) : 0;
  memmove(window->samples, window->samples + window->length - kept, kept * sizeof(float));
  og_track_read(window->track, start + kept, (float* const[]){window->samples + kept}, window->length - kept);
  window->end = start + window->length;
  og_copy(scan->samples, window->samples, SIZE);
}

// Transforms `samples`, and gives every band an equal level, but for any that is all but empty.
static void whiten(const Scan* scan, OgComplex* spectrum) {
  og_real_dft_forward(scan->dft, NULL, scan->samples, spectrum);
  float powers[BINS / WHITENING_BINS + 2] = {0}, whole = 0.0f;
  for (uint32_t k = LOW_BIN; k < HIGH_BIN; ++k) {
    const float power = og_cpower(spectrum[k]), between = (float)(k % WHITENING_BINS) / WHITENING_BINS;
    powers[k / WHITENING_BINS] += (1.0f - between) * power;
    powers[k / WHITENING_BINS + 1] += between * power;
    whole += power;
  }
  for (uint32_t k = 0; k < BINS; ++k) {
    const float* band  = powers + k / WHITENING_BINS;
    const float  power = og_lerp(band[0], band[1], (float)(k % WHITENING_BINS) / WHITENING_BINS);
    spectrum[k]        = og_cscale(
               spectrum[k], k >= LOW_BIN && k < HIGH_BIN ? 1.0f / sqrtf(power + 1e-7f * whole + 1e-20f) : 0.0f);
  }
}

static double offset_of(const Scan* scan, uint32_t probe, double position) {
  return (scan->from_reference ? 1 : -1) * (position - (double)scan->starts[probe]) / RATE_HZ;
}

static void cut_probes(Scan* scan, OgReader* shorter, const OgReader* longer) {
  Window        window = open_window(shorter, scan->length);
  const int64_t room   = (int64_t)(og_seconds_of(shorter) * RATE_HZ) - scan->length;
  scan->count          = (uint32_t)fmin(OG_MAX_PROBES, 1.0 + ceil(2.0 * (double)room / PROBE_FRAMES));
  for (uint32_t p = 0; p < scan->count; ++p) {
    OgComplex* spectrum = scan->spectra[p] = og_take(BINS, sizeof(OgComplex));
    scan->starts[p]                        = room * p / og_max_u32(scan->count - 1, 1);
    slide_to(scan, &window, scan->starts[p]);
    whiten(scan, spectrum);
    float energy = 1e-20f;
    for (uint32_t k = 0; k < BINS; ++k) energy += 2.0f * og_cpower(spectrum[k]);
    for (uint32_t k = 0; k < BINS; ++k) spectrum[k] = og_cscale(spectrum[k], sqrtf(SIZE / energy));

    const double first                   = offset_of(scan, p, 0.0),
                 last                    = offset_of(scan, p, og_seconds_of(longer) * RATE_HZ - scan->length);
    scan->found->probes[p].least_seconds = fmin(first, last);
    scan->found->probes[p].most_seconds  = fmax(first, last);
  }
}

// What brings the whitened block to unit energy over a probe's length from each point on, unless it is a
// pause.
static void find_scales(const Scan* scan) {
  const float* white = scan->samples;
  double       whole = 0.0, energy = 0.0;
  og_real_dft_inverse(scan->dft, NULL, scan->block, scan->samples);
  for (uint32_t i = 0; i < SIZE; ++i) whole += (double)(white[i] * white[i]);
  for (uint32_t i = 0; i < scan->length; ++i) energy += (double)(white[i] * white[i]);
  for (uint32_t i = 0; i + scan->length < SIZE; ++i) {
    scan->scales[i] = (float)(1.0 / sqrt(energy + 1e-4 * whole + 1e-20));
    energy += (double)(white[i + scan->length] * white[i + scan->length]) - (double)(white[i] * white[i]);
  }
}

static double rank_of(const Scan* scan, OgMatch match) {
  const double away = fabs(match.offset_seconds - scan->about.offset_seconds);
  return (double)match.likeness * (1.0 + NEAR_FAVOUR * NEAR_SECONDS / (NEAR_SECONDS + away));
}

static void keep_match(const Scan* scan, OgProbe* probe, OgMatch match) {
  uint32_t place = probe->count;
  for (; place > 0 && rank_of(scan, probe->matches[place - 1]) < rank_of(scan, match); --place) {
    if (place < OG_MAX_MATCHES) probe->matches[place] = probe->matches[place - 1];
  }
  if (place < OG_MAX_MATCHES) probe->matches[place] = match;
  probe->count = og_min_u32(probe->count + 1, OG_MAX_MATCHES);
}

OG_VECTORISED static void correlate(const Scan* scan, const OgComplex* probe) {
  const OgComplex* block   = scan->block;
  OgComplex*       product = scan->product;
  float*           samples = scan->samples;
  const float*     scales  = scan->scales;
  OG_INDEPENDENT
  for (size_t k = LOW_BIN; k < HIGH_BIN; ++k) {
    const OgComplex value = og_cmul_conj(block[k], probe[k]);
    product[k].re         = value.re;
    product[k].im         = value.im;
  }
  og_real_dft_inverse(scan->dft, NULL, product, samples);
  OG_INDEPENDENT
  for (size_t i = 0; i < HOP + 2 * MARGIN; ++i) samples[i] = fabsf(samples[i]) * scales[i];
}

static void seek_probe(const Scan* scan, uint32_t p, int64_t block_start) {
  correlate(scan, scan->spectra[p]);
  for (uint32_t cell = MARGIN; cell < MARGIN + HOP; cell += CELL) {
    const float* lag = scan->samples + cell;
    const float  top = og_highest(lag, CELL);
    if (!(top > 0.0f)) continue;
    while (*lag < top) ++lag;
    if (og_highest(lag - CELL / 2, CELL) > top) continue;

    const float   past     = 0.5f * (lag[1] - lag[-1]) / og_max(2.0f * top - lag[-1] - lag[1], 1e-20f);
    const double  position = (double)(block_start + (lag - scan->samples)) + (double)past;
    const double  start    = scan->from_reference ? (double)scan->starts[p] : position;
    const OgMatch match    = {offset_of(scan, p, position), (start + 0.5 * scan->length) / RATE_HZ,
                              top + 0.25f * (lag[1] - lag[-1]) * past};
    const double  reach    = scan->reach_seconds + OG_MOST_DRIFT * fabs(match.at_seconds);
    if (fabs(match.offset_seconds - scan->about.offset_seconds) <= reach)
      keep_match(scan, &scan->found->probes[p], match);
  }
}

OgProbes* og_probe(OgPlacing about, double reach_seconds) {
  Scan      scan    = {about, reach_seconds, og_seconds_of(about.reference) <= og_seconds_of(about.other)};
  OgReader *shorter = scan.from_reference ? about.reference : about.other,
           *longer  = scan.from_reference ? about.other : about.reference;
  scan.length       = (uint32_t)fmin(PROBE_FRAMES, og_seconds_of(shorter) * RATE_HZ);
  scan.block        = og_take(BINS, sizeof(OgComplex));
  scan.product      = og_take(BINS, sizeof(OgComplex));
  scan.samples      = og_take(SIZE, sizeof(float));
  scan.scales       = og_take(SIZE, sizeof(float));
  scan.found        = og_take(1, sizeof(OgProbes));
  scan.dft          = og_real_dft_new(og_memory(), SIZE);
  og_check_memory();
  cut_probes(&scan, shorter, longer);

  Window window = open_window(longer, SIZE);
  for (int64_t start = -(int64_t)scan.length - MARGIN; (double)start < og_seconds_of(longer) * RATE_HZ;
       start += HOP) {
    slide_to(&scan, &window, start);
    whiten(&scan, scan.block);
    find_scales(&scan);
    for (uint32_t p = 0; p < scan.count; ++p) seek_probe(&scan, p, start);
  }
  scan.found->count = scan.count;
  return scan.found;
}
