#include "analyzer/view_tuner.h"

#include "analyzer/analyzer.h"
#include "base/notes.h"
#include "ui/widgets/widgets.h"

static const float RADIUS = 118, SWEEP = 0.115f; // Each way from the top, in turns.
static const float IN_TUNE_CENTS = 3;

static void show_dial(OgUi* ui, OgPoint pivot, float cents, bool sounding, OgColour colour) {
  const float zone = SWEEP * IN_TUNE_CENTS / 50;
  og_arc(ui->scene, pivot, RADIUS + 4, -zone, zone, 2, ui->accent);
  for (int mark = -10; mark <= 10; ++mark) {
    const float angle = SWEEP * (float)mark / 10;
    const bool  major = mark % 5 == 0;
    og_line(ui->scene, og_on_circle(pivot, RADIUS - (major ? 10.0f : 5.0f), angle),
            og_on_circle(pivot, RADIUS, angle), major ? 1.5f : 1, major ? OG_INK_SOFT : OG_INK_IDLE);
  }
  const OgTextStyle end = {OG_FONT_SMALL, OG_CENTRE, OG_INK_FAINT};
  og_text(ui->scene, og_around(og_on_circle(pivot, RADIUS - 20, -1.13f * SWEEP), 28, 12), "−50", end);
  og_text(ui->scene, og_around(og_on_circle(pivot, RADIUS - 20, 1.13f * SWEEP), 28, 12), "+50", end);
  const float angle = sounding ? SWEEP * cents / 50 : 0;
  og_line(ui->scene, og_on_circle(pivot, RADIUS - 36, angle), og_on_circle(pivot, RADIUS + 1, angle), 2.5f,
          colour);
}

void og_analyzer_show_tuner(OgUi* ui, float needle_cents, OgRect box) {
  OgRect       tuning = og_cut_bottom(&box, 22);
  const OgRect field  = og_cut_right(&tuning, 72);
  og_text(ui->scene, tuning, "Tuning of A4", (OgTextStyle){OG_FONT_LABEL, OG_LEFT, OG_INK_SOFT});
  og_box(ui->scene, field, OG_FIELD_CORNER, OG_WELL);
  og_value_field(ui, field, OG_ANALYZER_TUNING, OG_FONT_VALUE, OG_INK);

  const float    pitch_hz = og_value(ui, OG_ANALYZER_PITCH), cents = og_value(ui, OG_ANALYZER_CENTS);
  const int      note     = (int)og_value(ui, OG_ANALYZER_NOTE);
  const bool     sounding = pitch_hz > 0;
  const OgColour colour   = !sounding ? OG_INK_IDLE : fabsf(cents) <= IN_TUNE_CENTS ? ui->accent : OG_INK;
  og_region(ui, og_id(OG_PART_CONTROL, OG_ANALYZER_PITCH), box, og_param(ui, OG_ANALYZER_PITCH)->comment);
  show_dial(ui, (OgPoint){og_middle(box).x, box.y + RADIUS + 9}, needle_cents, sounding, colour);

  og_cut_bottom(&box, 7);
  const OgRect line = og_cut_bottom(&box, OG_LINE_HEIGHT), name = og_cut_bottom(&box, 46);
  if (!sounding) {
    og_text(ui->scene, name, "–", (OgTextStyle){OG_FONT_HUGE, OG_CENTRE, colour});
    og_text(ui->scene, line, "No note", (OgTextStyle){OG_FONT_VALUE, OG_CENTRE, OG_INK_FAINT});
    return;
  }
  og_text(ui->scene, name, og_note_name(note).text, (OgTextStyle){OG_FONT_HUGE, OG_CENTRE, colour});
  og_text(ui->scene, line, og_quantity((double)pitch_hz, 2, "Hz").text,
          (OgTextStyle){OG_FONT_VALUE, OG_LEFT, OG_INK});
  og_text(ui->scene, line, og_signed_quantity((double)cents, 1, "ct").text,
          (OgTextStyle){OG_FONT_VALUE, OG_RIGHT, OG_INK});
}
