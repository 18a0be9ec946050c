// The analyzer's window: the spectrum and spectrogram, beside a tuner and a list of peaks.
#include "analyzer/view_graph.h"
#include "analyzer/view_tuner.h"
#include "base/notes.h"
#include "ui/widgets/cards.h"

#include <string.h>

static const float SIDE_WIDTH = 204, TUNER_HEIGHT = 168, LIST_LINE = 18;
static const float NEEDLE_SPEED  = 0.35f; // The part of the way that it goes with each curve.
static const float PEAKS_SECONDS = 0.25f;
static const float ONSET_DB      = 6; // A peak this much stronger is listed at once.

static void show_peak(OgUi* ui, OgRect line, const float* peak, OgColour colour) {
  const double freq_hz = (double)peak[OG_PEAK_HZ];
  const OgNote note    = {(int)peak[OG_PEAK_NOTE], (double)peak[OG_PEAK_CENTS]};
  og_text(ui->scene, og_cut_left(&line, 52), og_quantity(freq_hz, freq_hz < 999.995 ? 2 : 1, "").text,
          (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, colour});
  og_text(ui->scene, og_cut_left(&line, 50), og_quantity((double)peak[OG_PEAK_DB], 1, "").text,
          (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, colour});
  og_text(ui->scene, og_cut_right(&line, 30), og_signed_quantity(note.cents, 0, "").text,
          (OgTextStyle){OG_FONT_LABEL, OG_RIGHT, OG_INK_FAINT});
  og_cut_left(&line, 14);
  og_text(ui->scene, line, og_note_name(note.number).text, (OgTextStyle){OG_FONT_LABEL, OG_LEFT, colour});
}

static void show_peaks(OgUi* ui, const OgAnalyzerView* view, OgRect box) {
  og_region(ui, og_id(OG_PART_CONTROL, OG_ANALYZER_PEAK_FREQ), box,
            "The strongest peaks inside the band, without tilt.");
  const OgTextStyle heading = {OG_FONT_SMALL, OG_RIGHT, OG_INK_FAINT};
  OgRect            line    = og_cut_top(&box, LIST_LINE);
  og_text(ui->scene, og_cut_left(&line, 52), "Peak, Hz", heading);
  og_text(ui->scene, og_cut_left(&line, 50), "dBFS", heading);
  og_text(ui->scene, og_cut_right(&line, 30), "ct", heading);
  og_cut_left(&line, 14);
  og_text(ui->scene, line, "Note", (OgTextStyle){OG_FONT_SMALL, OG_LEFT, OG_INK_FAINT});
  const float height = floorf(og_clamp(box.h / OG_ANALYZER_MAX_PEAKS, LIST_LINE, 26));
  for (uint32_t i = 0; i < view->peak_count && box.h >= height - 2; ++i) {
    show_peak(ui, og_cut_top(&box, height), view->peaks[i], i ? OG_INK_SOFT : OG_INK);
  }
}

static void show(OgUi* ui, void* self, OgRect area) {
  OgAnalyzerView* view      = self;
  const OgColumn  columns[] = {
       {OG_ANALYZER_WINDOW, .width = 64},
       {OG_ANALYZER_WINDOW_SHAPE, OG_ANALYZER_SOURCE, 106},
       {OG_ANALYZER_FREQ_LOW, OG_ANALYZER_FREQ_HIGH, 72, true},
       {OG_ANALYZER_AXIS, OG_ANALYZER_HOLD, 106},
       {OG_ANALYZER_AVERAGE, .width = 60, .starts_card = true},
       {OG_ANALYZER_TILT, .width = 84},
       {OG_ANALYZER_FLOOR, .width = 68},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));

  OgRect side = og_cut_right(&area, SIDE_WIDTH);
  og_cut_right(&area, OG_GAP);
  og_analyzer_show_tuner(ui, view->needle_cents, og_card(ui, og_cut_top(&side, TUNER_HEIGHT)));
  og_cut_top(&side, OG_GAP);
  show_peaks(ui, view, og_card(ui, side));
  og_analyzer_show_graph(ui, view, area);
}

static bool peaks_are_due(const OgAnalyzerView* view, OgShown peaks) {
  return view->peaks_age_seconds >= PEAKS_SECONDS || !peaks.count || !view->peak_count ||
         peaks.values[OG_PEAK_DB] > view->peaks[0][OG_PEAK_DB] + ONSET_DB;
}

static void hear(OgUi* ui, void* self, uint32_t display) {
  OgAnalyzerView* view  = self;
  const OgShown   shown = ui->displays[display];
  if (display == OG_ANALYZER_LATEST && shown.count == OG_CURVE_COUNT) {
    og_spectrogram_add(&view->spectrogram, shown, ui->controls.now_seconds);
    const float cents = og_value(ui, OG_ANALYZER_CENTS), way = cents - view->needle_cents;
    view->needle_cents = fabsf(way) < 0.05f ? cents : view->needle_cents + NEEDLE_SPEED * way;
    view->peaks_age_seconds += og_max(shown.values[OG_CURVE_STEP_SECONDS], 0);
    ui->stale |= way != 0 || (!view->spectrum_alone && view->spectrogram.heard != view->spectrogram.painted);
  } else if (display == OG_ANALYZER_PEAKS && peaks_are_due(view, shown)) {
    ui->stale |= shown.count || view->peak_count;
    view->peaks_age_seconds = 0;
    view->peak_count        = shown.count / OG_PEAK_COUNT;
    memcpy(view->peaks, shown.values, view->peak_count * sizeof *view->peaks);
  }
}

static void close_view(void* self) {
  og_spectrogram_free(&((OgAnalyzerView*)self)->spectrogram);
}

const OgView og_analyzer_view = {&og_analyzer_info, sizeof(OgAnalyzerView), show, hear, close_view};
