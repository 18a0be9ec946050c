#include "commands/align/measure.h"

#include "align/params.h"
#include "io/memory.h"
#include "rt/denormals.h"

// A sound this short may be one drum hit. Silence longer than the finder's window goes before and after.
static const double ONE_HIT_SECONDS = 4.0, GAP_SECONDS = 2.0, FADE_SECONDS = 0.005;
// A first look finds the delay roughly, so that every frame that counts is cut with the same sound in it.
static const double FIRST_LOOK_SECONDS = 10.0;

typedef struct {
  OgTrack *reference, *other; ///< With no `other`, the first has both sides.
  float**  sides;
  double   rate_hz;
} Pair;

// An edge that is in both sides at once would pass for a delay of 0.
static void read_faded(const Pair* pair, OgSpan span, int64_t position) {
  og_track_read(pair->reference, position, pair->sides, OG_BLOCK_FRAMES);
  if (pair->other) og_track_read(pair->other, position, pair->sides + 1, OG_BLOCK_FRAMES);
  const int64_t fade = og_frames(FADE_SECONDS, pair->rate_hz);
  if (position > span.begin + fade && position + OG_BLOCK_FRAMES < span.end - fade) return;
  for (int64_t i = 0; i < OG_BLOCK_FRAMES; ++i) {
    const float inside = og_min((float)(position + i - span.begin), (float)(span.end - position - i));
    for (int side = 0; side < 2; ++side) pair->sides[side][i] *= og_fade(inside / (float)fade);
  }
}

static void play(OgFinder* finder, const Pair* pair, OgSpan span) {
  const int64_t     gap  = og_frames(GAP_SECONDS, pair->rate_hz);
  const OgFloatMode mode = og_denormals_off();
  for (int64_t position = span.begin - gap; position < span.end + gap; position += OG_BLOCK_FRAMES) {
    read_faded(pair, span, position);
    og_finder_process(finder, (const float* const*)pair->sides, OG_BLOCK_FRAMES);
  }
  og_denormals_restore(mode);
}

OgMeasurement og_measure(const OgRequest* request, OgPlacing placing) {
  const bool   one_file     = placing.reference == placing.other;
  const double rate_hz      = placing.reference->rate_hz,
               range_frames = 0.001 * (double)request->values[OG_ALIGN_RANGE] * rate_hz;
  const Pair pair           = {
                og_track_new(placing.reference, one_file ? OG_EVERY_CHANNEL : OG_SUM, (OgPath){0.0, 1.0}),
      one_file ? NULL : og_track_new(placing.other, OG_SUM, og_path_of(placing)),
                og_take_rows(2, OG_BLOCK_FRAMES), rate_hz};
  OgAlignment* found  = og_take(1, sizeof *found);
  OgFinder*    finder = og_finder_new(og_memory(), rate_hz, found, NULL);
  og_check_memory();

  // Where one recording goes on, it may hold the other's last sound.
  OgSpan span = og_overlap(placing);
  if (placing.reference->frames != placing.other->frames) span.end += (int64_t)range_frames;
  const int64_t look = span.begin + og_frames(FIRST_LOOK_SECONDS, rate_hz);

  *found = OG_NO_ALIGNMENT;
  // Among all the offsets there are, some short overlap will look like one hit.
  const bool one_hit = placing.offset_seconds == 0.0 &&
                       fmax(og_seconds_of(placing.reference), og_seconds_of(placing.other)) < ONE_HIT_SECONDS;
  og_finder_configure(finder, one_hit ? OG_FINDER_ONE_HIT : OG_FINDER_WHOLE_TAKE,
                      request->values[OG_ALIGN_POLARITY]);
  og_finder_reset(finder, range_frames);
  play(finder, &pair, (OgSpan){span.begin, look < span.end ? look : span.end});
  found->known = false;
  og_finder_reset(finder, range_frames);
  play(finder, &pair, span);
  found->known = found->known && found->confidence >= OG_ALIGN_SURE_ENOUGH;
  return (OgMeasurement){placing, *found, og_finder_notes(finder)};
}
