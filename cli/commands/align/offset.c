// The probes' matches are points of offset over time. The true ones lie on a line, whose slope is the drift.
#include "commands/align/offset.h"

#include "base/numbers.h"

// One probe may have a snare and the next a tom, each with its own path.
static const double TOLERANCE_SECONDS = 0.008;
enum { SEEDS = 4 }; // The matches of each probe through which lines are tried.
// Another line is as good if it has this share of the likeness on the whole, and in each probe that matters.
static const float TWIN_SHARE = 0.9f, TWIN_SHARE_IN_EACH = 0.7f, MATTERING_SHARE = 0.5f;
// One probe that fits nowhere else this well settles the matter.
static const float  UNIQUE_SHARE       = 0.5f;
static const double TWIN_APART_SECONDS = 0.2;

static double offset_at(OgPlacing line, double seconds) {
  return line.offset_seconds + line.drift * seconds;
}

static OgPlacing through(OgPlacing line, OgMatch match, double drift) {
  line.drift          = drift;
  line.offset_seconds = match.offset_seconds - drift * match.at_seconds;
  return line;
}

static bool is_on(OgPlacing line, OgMatch match) {
  return fabs(match.offset_seconds - offset_at(line, match.at_seconds)) < TOLERANCE_SECONDS;
}

// The probe's match on the line, with a likeness of 0 if it has none.
static OgMatch match_on(OgPlacing line, const OgProbe* probe) {
  for (uint32_t m = 0; m < probe->count; ++m) {
    if (is_on(line, probe->matches[m])) return probe->matches[m];
  }
  return (OgMatch){0};
}

static double support_for(OgPlacing line, const OgProbes* all) {
  double support = 0.0;
  for (uint32_t p = 0; p < all->count; ++p) {
    const OgMatch match = match_on(line, &all->probes[p]);
    const double  miss  = (match.offset_seconds - offset_at(line, match.at_seconds)) / TOLERANCE_SECONDS;
    support += (double)(match.likeness * match.likeness) * (1.0 - 0.5 * miss * miss);
  }
  return support;
}

typedef struct {
  OgPlacing line;
  double    support;
} Best;

static void consider(Best* best, const OgProbes* all, OgMatch match, double drift) {
  if (!(fabs(drift) <= OG_MOST_DRIFT)) return;
  const OgPlacing line    = through(best->line, match, drift);
  const double    support = support_for(line, all);
  if (support > best->support) *best = (Best){line, support};
}

static OgPlacing best_line(OgPlacing about, const OgProbes* all) {
  Best best = {about, 0.0};
  for (uint32_t i = 0; i < SEEDS * all->count; ++i) {
    const OgMatch first = all->probes[i / SEEDS].matches[i % SEEDS];
    if (first.likeness == 0.0f) continue;
    consider(&best, all, first, 0.0);
    for (uint32_t j = SEEDS * (i / SEEDS + 1); j < SEEDS * all->count; ++j) {
      const OgMatch second = all->probes[j / SEEDS].matches[j % SEEDS];
      const double  apart  = second.at_seconds - first.at_seconds;
      if (second.likeness > 0.0f && apart > 0.0) {
        consider(&best, all, first, (second.offset_seconds - first.offset_seconds) / apart);
      }
    }
  }
  return best.line;
}

static bool is_unique(const OgProbe* probe, OgMatch own) {
  for (uint32_t m = 0; m < probe->count; ++m) {
    const OgMatch other = probe->matches[m];
    if (fabs(other.offset_seconds - own.offset_seconds) > TWIN_APART_SECONDS &&
        other.likeness > UNIQUE_SHARE * own.likeness)
      return false;
  }
  return true;
}

// Only where the recordings overlap either way can the two lines be told apart.
static bool is_twin(OgPlacing line, double shift_seconds, const OgProbes* all, float most_likeness) {
  OgPlacing rival = line;
  rival.offset_seconds += shift_seconds;
  float own_sum = 0.0f, rival_sum = 0.0f;
  for (uint32_t p = 0; p < all->count; ++p) {
    const OgProbe* probe  = &all->probes[p];
    const OgMatch  own    = match_on(line, probe);
    const double   offset = own.offset_seconds + shift_seconds;
    if (own.likeness < MATTERING_SHARE * most_likeness) continue;
    if (is_unique(probe, own)) return false;
    if (offset < probe->least_seconds || offset > probe->most_seconds) continue;
    // A match may have been crowded out of a full list.
    const float likeness =
        og_max(match_on(rival, probe).likeness, probe->matches[OG_MAX_MATCHES - 1].likeness);
    if (likeness < TWIN_SHARE_IN_EACH * own.likeness) return false;
    own_sum += own.likeness;
    rival_sum += likeness;
  }
  return rival_sum > TWIN_SHARE * own_sum;
}

static void keep_twin(OgOffset* found, double seconds) {
  const double chosen   = found->placing.offset_seconds;
  uint32_t     furthest = 0;
  if (fabs(seconds - chosen) < TWIN_APART_SECONDS) return;
  for (uint32_t i = 0; i < found->twin_count; ++i) {
    if (fabs(seconds - found->twins_seconds[i]) < TWIN_APART_SECONDS) return;
    if (fabs(found->twins_seconds[i] - chosen) > fabs(found->twins_seconds[furthest] - chosen)) furthest = i;
  }
  if (found->twin_count < OG_MAX_TWINS) {
    found->twins_seconds[found->twin_count++] = seconds;
  } else if (fabs(seconds - chosen) < fabs(found->twins_seconds[furthest] - chosen)) {
    found->twins_seconds[furthest] = seconds;
  }
}

OgOffset og_find_offset(OgPlacing about, const OgProbes* all) {
  OgOffset        found = {best_line(about, all)};
  const OgPlacing line  = found.placing;
  float           most  = 0.0f;
  for (uint32_t p = 0; p < all->count; ++p) most = og_max(most, match_on(line, &all->probes[p]).likeness);

  for (uint32_t p = 0; p < all->count; ++p) {
    const OgProbe* probe = &all->probes[p];
    const float    own   = match_on(line, probe).likeness;
    for (uint32_t m = 0; m < probe->count && own >= MATTERING_SHARE * most; ++m) {
      const OgMatch match = probe->matches[m];
      const double  shift = match.offset_seconds - offset_at(line, match.at_seconds);
      if (match.likeness > TWIN_SHARE * own && is_twin(line, shift, all, most))
        keep_twin(&found, line.offset_seconds + shift);
    }
  }
  return found;
}

void og_rule_out(OgProbes* all, OgPlacing line) {
  for (OgProbe* probe = all->probes; probe < all->probes + all->count; ++probe) {
    for (uint32_t m = 0; m < probe->count; ++m) {
      if (is_on(line, probe->matches[m])) probe->matches[m].likeness = 0.0f;
    }
  }
}
