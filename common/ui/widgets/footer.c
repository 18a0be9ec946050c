#include "ui/widgets/footer.h"

#include "ui/widgets/knobs.h"

static void show_osc_number(OgUi* ui, OgRect* rest, uint32_t row, const char* label, float width) {
  const OgRect field = og_cut_right(rest, width);
  og_box(ui->scene, field, OG_FIELD_CORNER, OG_WELL);
  og_value_field(ui, field, row, OG_FONT_LABEL, OG_INK_SOFT);
  og_cut_right(rest, 6);
  og_text(ui->scene, og_cut_right(rest, og_text_width(ui->fonts, OG_FONT_LABEL, label) + 10), label,
          (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, OG_INK_FAINT});
}

typedef struct {
  OgText      text;
  OgColour    colour;
  const char* hint;
} Summary;

static Summary osc_summary(const OgUi* ui) {
  const OgOscStatus status = (OgOscStatus)og_value(ui, OG_OSC_STATUS);
  const bool        fault  = status == OG_OSC_PORT_TAKEN || status == OG_OSC_FAILED;
  if (status == OG_OSC_LISTENING && ui->osc_namesakes) {
    return (Summary){og_words("Shared by %u", ui->osc_namesakes + 1), OG_WARNING,
                     "Others have this port and id, and all obey. Give each its own id, unless they are one "
                     "mono plugin on a stereo track."};
  }
  return (Summary){og_words("%s", og_osc_status_labels[status]),
                   fault                        ? OG_WARNING
                   : status == OG_OSC_LISTENING ? ui->accent
                                                : OG_INK_FAINT,
                   "Shows or hides the OSC port and id."};
}

static void show_osc(OgUi* ui, OgRect* rest) {
  const Summary summary = osc_summary(ui);
  const OgText  text    = og_words("OSC: %s", summary.text.text);
  OgRect        box     = og_cut_right(rest, og_text_width(ui->fonts, OG_FONT_LABEL, text.text) + 44);
  og_cut_left(&box, 6);
  const OgGesture gesture = og_region(ui, og_id(OG_PART_FRAME, OG_FRAME_OSC), box, summary.hint);
  ui->osc_unfolded ^= gesture.pressed;
  og_box(ui->scene, box, OG_FIELD_CORNER, gesture.hovered ? OG_RAISED : OG_CARD);
  const OgPoint at  = og_middle(og_cut_left(&box, 20));
  const float   tip = ui->osc_unfolded ? 2 : -2;
  og_path(ui->scene,
          (const OgPoint[]){{at.x - tip, at.y - 3.5f}, {at.x + tip, at.y}, {at.x - tip, at.y + 3.5f}}, 3,
          1.4f, OG_INK_SOFT);
  og_disc(ui->scene, og_middle(og_cut_right(&box, 16)), 3, summary.colour);
  og_text(ui->scene, box, text.text, (OgTextStyle){OG_FONT_LABEL, OG_LEFT, summary.colour});
  if (!ui->osc_unfolded) return;
  show_osc_number(ui, rest, OG_OSC_ID, "id", 36);
  show_osc_number(ui, rest, OG_OSC_PORT, "port", 50);
}

void og_footer(OgUi* ui, OgRect box) {
  OgRect row = og_inset(box, OG_GAP, 6);
  og_cut_left(&row, OG_GAP);
  show_osc(ui, &row);

  const OgRegion* hovered = og_pointer_find(&ui->pointer, ui->pointer.hovered);
  const char*     hint    = hovered ? hovered->hint : NULL;
  OgTextStyle     style   = {OG_FONT_LABEL, OG_LEFT, hint ? OG_INK_SOFT : OG_INK_FAINT};
  if (ui->entry.open) {
    hint         = ui->entry.refused ? "That is not a value for this control."
                                     : "Type a value. Enter sets it, and Escape keeps the old one.";
    style.colour = ui->entry.refused ? OG_WARNING : OG_INK_SOFT;
  }
  if (!hint) hint = ui->view->info->summary;
  const bool fits = og_text_width(ui->fonts, style.font, hint) <= row.w;
  if (fits) {
    og_text(ui->scene, row, hint, style);
  } else if (hint != ui->view->info->summary) {
    // A long hint covers the OSC settings, or lies above them while they are in use.
    const bool   in_use = og_contains(box, ui->pointer.at);
    const OgRect plate  = {box.x, box.y - (in_use ? box.h : 0), box.w, box.h};
    og_box(ui->scene, plate, 0, OG_BACKDROP);
    og_text(ui->scene, og_inset(plate, 2 * OG_GAP, 6), hint, style);
  }
}
