#include "stretch/play_head.h"

#include "base/numbers.h"

#include <stdlib.h>

static double centre_of(const OgVocoderLayout* layout, int64_t end) {
  return (double)end - 0.5 * layout->size;
}

void og_play_head_cue(OgPlayHead* head, double behind) {
  head->lost |= head->behind != behind;
  head->behind = behind;
}

void og_play_head_catch_up(OgPlayHead* head) {
  og_play_head_cue(head, 0.0);
}

void og_play_head_sync(OgPlayHead* head, const OgVocoderLayout* layout, int64_t now, OgSongTime song,
                       double bars) {
  if (!(song.bars_per_frame > 0.0)) return;
  const double centre  = centre_of(layout, now);
  const double place   = song.bars + (centre - (double)song.frame) * song.bars_per_frame;
  const double to_line = (ceil(place / bars) * bars - place) / song.bars_per_frame;
  // Early by the reach of a frame's output, so that no old sound overlaps the downbeat.
  if (!(to_line < 0.5 * layout->synthesis)) return;
  og_play_head_catch_up(head);
  head->departure = centre + to_line;
}

OgPlayMove og_play_head_move(OgPlayHead* head, const OgVocoderLayout* layout, int64_t now, double speed,
                             double history) {
  const double under_way = fmin(fmax(centre_of(layout, now) - head->departure, 0.0), layout->hop);
  head->behind           = fmax(head->behind + under_way * (1.0 - speed), 0.0);
  if (head->behind > history) og_play_head_catch_up(head);

  const int64_t    end       = now - llround(head->behind);
  const bool       backwards = speed < 0.0 && end < now;
  const OgPlayMove move      = {.advance = (uint32_t)llabs(end - head->end),
                                .speed   = head->behind > 0.0 ? fabs(speed) : 1.0,
                                .jumped  = head->lost || backwards != head->backwards};
  head->end                  = end;
  head->backwards            = backwards;
  head->lost                 = false;
  return move;
}
