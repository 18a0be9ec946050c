// The corrector's window: the pitch before and after, scrolling over the notes, beside a keyboard.
#include "tune/view_roll.h"
#include "ui/widgets/cards.h"

static const float HARMONY_WIDTH = 300, ROW_GAP = 6;

static void show_voice(OgUi* ui, OgRect box, uint32_t voice) {
  const bool     on       = og_is_on(ui, OG_HARMONY_ROW(voice, OG_HARMONY_LEVEL));
  const bool     by_chord = (int)og_value(ui, OG_TUNE_MIDI) == OG_TUNE_MIDI_HARMONY;
  const uint32_t count    = og_controls_has(&ui->controls, OG_HARMONY_ROW(voice, OG_HARMONY_PAN))
                                ? OG_HARMONY_ROWS
                                : OG_HARMONY_ROWS - 1;
  og_text(ui->scene, og_cut_left(&box, 14), og_words("%u", voice + 1).text,
          (OgTextStyle){OG_FONT_STRONG, OG_LEFT, on ? OG_HARMONY_COLOUR : OG_INK_IDLE});
  const float width = floorf(box.w / (float)count);
  for (uint32_t which = 0; which < OG_HARMONY_ROWS; ++which) {
    const uint32_t row = OG_HARMONY_ROW(voice, which);
    if (!og_controls_has(&ui->controls, row)) continue;
    OgRect cell = og_cut_left(&box, width);
    og_cut_left(&cell, 4);
    if (voice == 0) {
      og_text(ui->scene, (OgRect){cell.x, cell.y - OG_LINE_HEIGHT - 2, cell.w, OG_LINE_HEIGHT},
              og_label(og_param(ui, row)).text, (OgTextStyle){OG_FONT_LABEL, OG_CENTRE, OG_INK_SOFT});
    }
    const bool idle = which != OG_HARMONY_LEVEL && (!on || (which == OG_HARMONY_INTERVAL && by_chord));
    og_box(ui->scene, cell, OG_FIELD_CORNER, OG_WELL);
    og_value_field(ui, cell, row, OG_FONT_VALUE, idle ? OG_INK_IDLE : OG_INK);
  }
}

static void show_harmony(OgUi* ui, OgRect box) {
  og_text(ui->scene, og_cut_top(&box, OG_FIELD_HEIGHT), "Harmony",
          (OgTextStyle){OG_FONT_STRONG, OG_LEFT, OG_INK});
  og_cut_top(&box, OG_LINE_HEIGHT + 2);
  bool any = false;
  for (uint32_t voice = 0; voice < OG_TUNE_HARMONIES; ++voice) {
    show_voice(ui, og_cut_top(&box, OG_FIELD_HEIGHT), voice);
    og_cut_top(&box, ROW_GAP);
    any |= og_is_on(ui, OG_HARMONY_ROW(voice, OG_HARMONY_LEVEL));
  }
  box = og_around(og_middle(box), box.w, og_min(box.h, 94));
  og_knob(ui, og_cut_left(&box, floorf(0.5f * box.w)), OG_TUNE_LEAD, 0, false);
  og_knob(ui, box, OG_TUNE_DRIFT, 0, !any);
}

static void show(OgUi* ui, void* self, OgRect area) {
  const int      scale     = (int)og_value(ui, OG_TUNE_SCALE);
  const bool     idle      = !og_is_on(ui, OG_TUNE_AMOUNT);
  const OgColumn columns[] = {
      {OG_TUNE_KEY, OG_TUNE_SCALE, 140, .idle = scale == OG_SCALE_CHROMATIC || scale == OG_SCALE_CUSTOM},
      {OG_TUNE_TUNING, OG_TUNE_MIDI, 170},
      {OG_TUNE_AMOUNT, .width = 64, .starts_card = true},
      {OG_TUNE_RETUNE, .width = 64, .idle = idle},
      {OG_TUNE_VIBRATO, .width = 64, .idle = idle},
      {OG_TUNE_SEMITONES, .width = 76, .starts_card = true, .snap = 1},
      {OG_TUNE_FORMANT_SHIFT, .width = 88},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));
  show_harmony(ui, og_card(ui, og_cut_right(&area, HARMONY_WIDTH)));
  og_cut_right(&area, OG_GAP);
  og_show_roll(ui, self, area);
}

static void hear(OgUi* ui, void* self, uint32_t display) {
  (void)display;
  og_roll_follow(ui, self);
}

const OgView og_tune_view = {&og_tune_info, sizeof(OgRoll), show, hear};
