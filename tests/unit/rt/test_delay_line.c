#include "check.h"
#include "rt/delay_line.h"
#include "signals.h"

static void check_a_read(const OgDelayLine* line, Sound written, uint32_t capacity, uint32_t span) {
  const int64_t  end = og_delay_line_end(line), position = end - random_below(capacity + 1);
  const uint32_t channel = random_below(written.channels);
  const float*   read    = og_delay_line_at(line, channel, position);
  for (int64_t at = position; at < end && at < position + span; ++at) {
    CHECK(read[at - position] == (at < 0 ? 0 : written.samples[channel][at]));
  }
}

TEST(any_allowed_read_gives_what_was_written_or_the_silence_before_it) {
  for (int trial = 0; trial < 300; ++trial) {
    const uint32_t capacity = 1 + random_below(100), span = 1 + random_below(60);
    OgDelayLine*   line = og_delay_line_new(test_arena(), 2, capacity, span);
    check_context("capacity %u, span %u", capacity, span);
    for (int life = 0; life < 2; ++life) { // The second starts on a line that is full of the first.
      const Sound sound = add_noise(sound_new(8000, 2, 0.05), 1);
      for (uint32_t at = 0, frames = 0; at < sound.frames; at += frames) {
        for (int i = 0; i < 4; ++i) check_a_read(line, sound, capacity, span);
        frames = og_min_u32(random_below(random_below(8) ? 20 : 250), sound.frames - at);
        og_delay_line_write(line, (const float* const*)sound.samples, at, frames);
        CHECK(og_delay_line_end(line) == at + frames);
      }
      og_delay_line_clear(line);
    }
  }
}
