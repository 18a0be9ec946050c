// After Moulines and Charpentier (1990). The voice's place is counted in cycles and not in frames, so at a
// ratio of 1 every grain lies where it came from, however wrong the periods are, and the input comes back.
#include "tune/voice.h"

#include "base/numbers.h"

static const float MOST_OVERLAP = 2.0f; // A fade lasts for at most this many cycles of the output.
static const float BODY_SHARE   = 0.7f; // The second partial makes up the rest.

void og_voice_enter(OgVoice* voice, const OgScore* score, OgVoiceHop hop) {
  voice->number      = og_score_find(score, (double)hop.start - hop.delay);
  voice->offset      = 0.0f;
  voice->delay       = hop.delay;
  voice->grain_count = 0;
}

static float fade_of(float source, const OgScoreEntry* entry, float ratio, OgVoiceHop hop) {
  return og_min(source * og_min(1.0f / entry->formant_ratio, MOST_OVERLAP / ratio), source + hop.most_spread);
}

static OgGrain grain_of(const OgVoice* voice, const OgScoreEntry* entry, float ratio, OgVoiceHop hop) {
  const OgCycle* cycle = &entry->cycle;
  return (OgGrain){.centre = cycle->centre + voice->delay + (double)(voice->offset * cycle->period),
                   .source = cycle->centre,
                   .rise   = fade_of(cycle->before, entry, ratio, hop),
                   .fall   = fade_of(cycle->after, entry, ratio, hop),
                   .speed  = entry->formant_ratio,
                   .gain   = sqrtf(entry->formant_ratio / ratio)};
}

// Raised far, a voice that is mostly its fundamental would fade away, because grains have only what lay at
// the new frequencies. So the fundamental is put back at the new pitch, as far as the fades have cut it.
static void restore_body(OgGrain* grain, const OgScoreEntry* entry, float ratio) {
  const float rise = ratio / entry->formant_ratio;
  if (rise <= 1.0f) return;
  const float root = cosf(0.5f * (float)OG_PI * og_min(rise - 1.0f, 1.0f)),
              lost = 1.0f - root * root * sqrtf(rise);
  if (lost <= 0.0f) return;
  grain->tone_period  = entry->cycle.period / ratio;
  const float overlap = grain->gain * 0.5f * (grain->rise + grain->fall) / grain->tone_period;
  for (int c = 0; c < OG_GRAIN_CHANNELS; ++c)
    grain->tones[c] = og_cscale(entry->bodies[c], BODY_SHARE * lost / overlap);
}

// The delay changes by a whole cycle at a time, which leaves no seam, and by the rest where there is no
// pitch. Returns the cycles by which it has grown.
static int64_t change_delay(OgVoice* voice, const OgCycle* cycle, double wanted) {
  const double length = (double)(cycle->period > 0.0f ? cycle->period : cycle->after);
  const double cycles = (wanted - voice->delay) / length;
  if (cycle->period == 0.0f && fabs(cycles) < 0.5) {
    voice->delay = wanted;
    return 0;
  }
  const int64_t later = cycles > 0.0 ? 1 : cycles <= -1.0 || cycle->period == 0.0f ? -1 : 0;
  voice->delay += (double)later * length;
  return later;
}

static void advance(OgVoice* voice, const OgCycle* cycle, float ratio, double delay) {
  const float onward = (cycle->period > 0.0f ? voice->offset : 0.0f) + 1.0f / ratio, whole = roundf(onward);
  voice->number += (int64_t)whole - change_delay(voice, cycle, delay);
  voice->offset = onward - whole;
}

void og_voice_plan(OgVoice* voice, const OgScore* score, uint32_t part, OgVoiceHop hop) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < voice->grain_count; ++i) {
    const OgGrain grain = voice->grains[i];
    if (grain.centre + (double)grain.fall > (double)hop.start) voice->grains[kept++] = grain;
  }
  voice->grain_count = kept;

  while (voice->number < score->count && voice->grain_count < OG_VOICE_GRAINS) {
    const OgScoreEntry* entry = og_score_at(score, voice->number);
    OgGrain             grain = grain_of(voice, entry, entry->ratios[part], hop);
    if (grain.centre - (double)grain.rise >= (double)hop.end) return;
    restore_body(&grain, entry, entry->ratios[part]);
    grain.rise = og_min(grain.rise, (float)(grain.centre - (double)hop.start)); // It may be overdue.
    if (grain.rise > 0.0f) voice->grains[voice->grain_count++] = grain;
    advance(voice, &entry->cycle, entry->ratios[part], hop.delay);
  }
}

void og_voice_play(const OgVoice* voice, const OgGrainPlayer* player, const OgGrainRun* run) {
  for (uint32_t i = 0; i < voice->grain_count; ++i) og_grain_play(player, &voice->grains[i], run);
}
