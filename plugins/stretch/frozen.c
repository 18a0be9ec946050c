#include "stretch/frozen.h"

#include "base/samples.h"
#include "stretch/excerpt.h"

// A host may restore the state a moment before the Freeze control.
static const double PATIENCE_SECONDS = 0.25;

// From STORED on, each frame leads to the next stage. The vocoder needs two frames to know its frequencies.
typedef enum { EMPTY, STORED, LOADING, FIRST_FRAME, SECOND_FRAME, HELD } Stage;

struct OgFrozen {
  OgEffectSetup          setup;
  const OgVocoderLayout* layout;
  OgBlock*               block;
  OgVocoder*             vocoder;
  OgExcerpt*             excerpt; ///< A frame and a hop.
  const float**          input;
  Stage                  stage;
  bool                   moved, saved;
  uint32_t               patience; ///< In hops.
};

OgFrozen* og_frozen_new(OgArena* arena, const OgEffectSetup* setup, const OgVocoderLayout* layout,
                        OgBlock* block, OgVocoder* vocoder) {
  OgFrozen*     frozen  = OG_NEW(arena, OgFrozen);
  OgExcerpt*    excerpt = og_excerpt_new(arena, setup, layout->size + layout->hop);
  const float** input   = OG_ARRAY(arena, const float*, setup->channels);
  if (og_arena_failed(arena)) return NULL;
  *frozen = (OgFrozen){*setup, layout, block, vocoder, excerpt, input};
  return frozen;
}

// What was saved is loaded again, so that an export is the same before and after a project is reopened.
void og_frozen_reset(OgFrozen* frozen) {
  if (frozen->stage != EMPTY) frozen->stage = frozen->saved ? STORED : FIRST_FRAME;
  frozen->moved = false;
}

void og_frozen_recall(OgFrozen* frozen) {
  const bool stored = og_learned_now(frozen->setup.learned).count > 0;
  if (stored) {
    frozen->stage    = STORED;
    frozen->patience = og_frames(PATIENCE_SECONDS, frozen->setup.rate_hz) / frozen->layout->hop;
  }
  frozen->moved = frozen->saved && !stored;
  frozen->saved = stored;
}

void og_frozen_move(OgFrozen* frozen) {
  frozen->moved = frozen->stage != EMPTY;
}

// Takes the frame that ends `age` before the boundary, and the hop before it.
static void take(OgFrozen* frozen, uint32_t age, bool backwards) {
  const uint32_t size = frozen->layout->size, hop = frozen->layout->hop;
  for (uint32_t c = 0; c < frozen->setup.channels; ++c) {
    og_copy(frozen->excerpt->samples[c], og_block_input(frozen->block, c, age + size + hop), hop);
    og_copy(frozen->excerpt->samples[c] + hop, og_block_input(frozen->block, c, age + size), size);
  }
  frozen->excerpt->backwards = backwards;
  frozen->saved              = false;
}

static void replay(OgFrozen* frozen, OgSteps* steps, OgMotion motion) {
  const bool first  = frozen->stage != SECOND_FRAME;
  motion.advance    = frozen->layout->hop;
  motion.speed      = 0.0; // So that an attack is blurred as a freeze blurs it.
  motion.jumped     = first;
  motion.backwards  = frozen->excerpt->backwards;
  motion.stay_ready = true;
  for (uint32_t c = 0; c < frozen->setup.channels; ++c) {
    frozen->input[c] = frozen->excerpt->samples[c] + (first == motion.backwards ? motion.advance : 0);
  }
  og_vocoder_plan(frozen->vocoder, steps, frozen->input, motion);
  frozen->stage = first ? SECOND_FRAME : HELD;
}

bool og_frozen_hold(OgFrozen* frozen, OgSteps* steps, const OgPlayHead* head, OgMotion motion, bool lasting) {
  frozen->patience = 0;
  if (frozen->stage == EMPTY) {
    const OgVocoderKnowledge known = og_vocoder_knowledge(frozen->vocoder);
    if (known != OG_KNOWS_FREQUENCIES && known != OG_KNOWS_SILENCE) return false;
    take(frozen, (uint32_t)(og_block_boundary(frozen->block) - head->end), head->backwards);
    frozen->stage = HELD;
  } else if (frozen->stage == HELD && frozen->moved) {
    take(frozen, (uint32_t)head->behind, head->backwards);
    frozen->stage = FIRST_FRAME;
    frozen->moved = false;
  }

  if (frozen->stage == STORED || frozen->stage == HELD) {
    og_vocoder_hold(frozen->vocoder, steps, motion);
  } else {
    replay(frozen, steps, motion);
  }
  if (frozen->stage == STORED) {
    og_excerpt_load(frozen->excerpt, steps);
    frozen->stage = LOADING;
  } else if (lasting && !frozen->saved && !frozen->moved) {
    og_excerpt_save(frozen->excerpt);
    frozen->saved = true;
  }
  return true;
}

void og_frozen_thaw(OgFrozen* frozen) {
  if (frozen->patience && --frozen->patience) return;
  if (og_learned_now(frozen->setup.learned).count) og_learned_publish(frozen->setup.learned, 0);
  frozen->stage = EMPTY;
  frozen->saved = frozen->moved = false;
}
