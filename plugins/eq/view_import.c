#include "eq/view_import.h"

#include "eq/import/import.h"
#include "eq/import/miss.h"
#include "ui/core/values.h"
#include "ui/draw/printable.h"

#include <stdio.h>
#include <string.h>

static const double USUAL_RATE_HZ = 48000; // If the host does not say.

static const char* last_part(const char* path) {
  const char* slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

static void say(OgEqNotice* notice, bool warns, const char* heading, const char* detail) {
  notice->warns = warns;
  snprintf(notice->heading, sizeof notice->heading, "%s", heading);
  snprintf(notice->detail, sizeof notice->detail, "%s", detail);
  og_make_printable(notice->heading);
  og_make_printable(notice->detail);
}

// "/a/b.txt, line 3: cause" is too long for one line, and the folder is of no interest.
static void say_error(OgEqNotice* notice, char* error) {
  char* cause = strstr(error, ": ");
  if (cause) *cause = '\0';
  char heading[sizeof notice->heading];
  snprintf(heading, sizeof heading, "Nothing was changed: %.900s", last_part(error));
  say(notice, true, heading, cause ? cause + 2 : "");
}

static OgText contents(const OgFit* fit) {
  if (!fit->band_count) return og_words("%s", fit->stored_count ? "a curve" : "only a gain");
  return og_words("%u band%s%s", fit->band_count, fit->band_count == 1 ? "" : "s",
                  fit->stored_count ? " and a curve" : "");
}

static void say_result(OgUi* ui, OgEqNotice* notice, const OgImport* import, const char* name) {
  const OgFit* fit = &import->fit;
  char         heading[sizeof notice->heading], detail[sizeof notice->detail];
  snprintf(heading, sizeof heading, "Imported %.255s: %s", name, contents(fit).text);
  OgMiss miss = {0};
  og_find_miss(ui->controls.values, og_eq_unpack(fit->stored, fit->stored_count), import->correction.rate_hz,
               ui->controls.channels, OG_IMPORT_TOLERANCE_DB, &miss);
  if (miss.error_db > OG_IMPORT_TOLERANCE_DB) {
    snprintf(detail, sizeof detail,
             "It is missed by %s at %s. With phase %s and resolution %s it is within %s.",
             og_quantity((double)miss.error_db, 1, "dB").text,
             og_quantity((double)miss.freq_hz, 0, "Hz").text, og_param(ui, OG_EQ_PHASE)->choices[miss.phase],
             og_param(ui, OG_EQ_RESOLUTION)->choices[miss.resolution],
             og_quantity((double)miss.error_then_db, 2, "dB").text);
  } else if (fit->lost_db > OG_IMPORT_TOLERANCE_DB) {
    snprintf(detail, sizeof detail, "It has too much detail, and is missed by up to %s: smooth it.",
             og_quantity((double)fit->lost_db, 1, "dB").text);
  } else {
    snprintf(detail, sizeof detail, "%s", import->correction.left_out);
  }
  say(notice, *detail, heading, *detail ? detail : "Undo brings back what was here.");
}

static bool read_parcel(OgImport* import, const OgParcel* parcel) {
  if (!parcel->path_count)
    return og_import_text(import, "the text", (const uint8_t*)parcel->text, parcel->size, OG_BOTH_CHANNELS);
  for (uint32_t i = 0; i < parcel->path_count; ++i) {
    if (!og_import_file(import, parcel->paths[i], OG_BOTH_CHANNELS, false)) return false;
  }
  return true;
}

static void take(OgUi* ui, OgEqNotice* notice, OgImport* import, const OgParcel* parcel) {
  float values[OG_EQ_PARAM_COUNT];
  if (!read_parcel(import, parcel) || !og_import_finish(import, values)) {
    say_error(notice, import->error);
  } else if (import->fit.two_sided && ui->controls.channels != 2) {
    say(notice, true, "Nothing was changed",
        "It differs between left and right, and this is the mono equaliser.");
  } else {
    for (uint32_t row = 0; row < OG_EQ_PARAM_COUNT; ++row) {
      if (og_fit_sets(row)) og_controls_set(&ui->controls, row, values[row]);
    }
    og_controls_set(&ui->controls, OG_EQ_SOLO, 0);
    og_controls_teach(&ui->controls, import->fit.stored, import->fit.stored_count);
    const uint32_t count = parcel->path_count;
    const OgText   other = count ? og_words("%u files", count) : og_words("the text");
    say_result(ui, notice, import, count == 1 ? last_part(parcel->paths[0]) : other.text);
  }
}

void og_eq_receive(OgUi* ui, void* view, const OgParcel* parcel) {
  OgEqView* self  = view;
  OgArena   arena = {0};
  OgImport* import =
      parcel->failure
          ? NULL
          : og_import_new(&arena, ui->rate_hz > 0 ? fmin(ui->rate_hz, OG_MAX_RATE_HZ) : USUAL_RATE_HZ);
  og_chooser_close(&self->chooser);
  self->notice.phase      = og_value(ui, OG_EQ_PHASE);
  self->notice.resolution = og_value(ui, OG_EQ_RESOLUTION);
  if (import) {
    take(ui, &self->notice, import, parcel);
  } else {
    say(&self->notice, true, "Nothing was changed",
        parcel->failure ? parcel->failure : "there is not enough memory");
  }
  og_arena_free(&arena);
}

void og_eq_show_notice(OgUi* ui, OgEqNotice* notice, const OgPlot* plot) {
  if (notice->phase != og_value(ui, OG_EQ_PHASE) || notice->resolution != og_value(ui, OG_EQ_RESOLUTION))
    *notice->heading = '\0';
  if (!*notice->heading) return;
  const float     width = og_max(og_text_width(ui->fonts, OG_FONT_STRONG, notice->heading),
                                 og_text_width(ui->fonts, OG_FONT_VALUE, notice->detail));
  OgRect          box   = og_around((OgPoint){og_middle(plot->box).x, og_bottom(plot->box) - 54},
                                    og_min(width + 32, plot->panel.w - 16), 52);
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_BUTTON, OG_EQ_NOTICE_BUTTON), box, "Click to put this away.");
  og_box(ui->scene, box, OG_CORNER, gesture.hovered ? OG_RAISED_HOVER : OG_RAISED);
  box = og_inset(box, 12, 7);
  og_text(ui->scene, og_cut_top(&box, 19), notice->heading,
          (OgTextStyle){OG_FONT_STRONG, OG_CENTRE, notice->warns ? OG_WARNING : OG_INK});
  og_text(ui->scene, box, notice->detail, (OgTextStyle){OG_FONT_VALUE, OG_CENTRE, OG_INK_SOFT});
  if (gesture.pressed) *notice->heading = '\0';
}
