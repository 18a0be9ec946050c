#include "eq/view_spectra.h"

#include "ui/widgets/widgets.h"

// Pink noise looks level at the second, and most music at the third.
static const float TILTS_DB_PER_OCTAVE[] = {0, 3, 4.5f};
static const float PIVOT_HZ              = 1000;

static const OgLegendItem SPECTRA[OG_SPECTRA_DISPLAY_COUNT] = {
    [OG_INPUT_SPECTRUM]  = {"Input", {OG_INK_FAINT, .opacity = 0.36f, .fades = true}},
    [OG_OUTPUT_SPECTRUM] = {"Output", {OG_EQ_OUTPUT_COLOUR, 1.1f}},
};

void og_eq_hear_spectrum(OgUi* ui, void* view, uint32_t display) {
  OgEqView* self = view;
  for (uint32_t i = 0; display < OG_SPECTRA_DISPLAY_COUNT && i < ui->displays[display].count; ++i) {
    const float level_db      = ui->displays[display].values[i];
    self->held_db[display][i] = self->holding ? og_max(self->held_db[display][i], level_db) : level_db;
  }
}

uint32_t og_eq_show_spectra(OgUi* ui, const OgEqView* view, const OgPlot* plot, OgLegendItem* legend) {
  const OgPlot levels = og_plot_right_scale(ui, plot, (OgScale){-108, 0, "dBFS", .step = 18});
  const float  tilt = TILTS_DB_PER_OCTAVE[view->tilt], first_db = tilt * log2f(OG_SPECTRUM_LOW_HZ / PIVOT_HZ);
  const float  step_db = tilt * (float)log2(og_spectrum_hz(1) / og_spectrum_hz(0));
  for (uint32_t display = 0; display < OG_SPECTRA_DISPLAY_COUNT; ++display) {
    float tilted[OG_SPECTRUM_POINTS];
    for (uint32_t i = 0; i < OG_SPECTRUM_POINTS; ++i)
      tilted[i] = view->held_db[display][i] + first_db + (float)i * step_db;
    og_plot_levels(ui, &levels, tilted, ui->displays[display].count, SPECTRA[display].style);
    legend[display] = SPECTRA[display];
  }
  return OG_SPECTRA_DISPLAY_COUNT;
}

void og_eq_show_spectrum_buttons(OgUi* ui, OgEqView* view, OgRect* row) {
  if (og_plain_button(ui, og_cut_left(row, 44), OG_EQ_HOLD_BUTTON, "Hold", view->holding,
                      "Keeps the spectra at their highest, so that a resonance stands out."))
    view->holding = !view->holding;
  og_cut_left(row, 4);
  const float  tilt  = TILTS_DB_PER_OCTAVE[view->tilt];
  const OgText label = view->tilt ? og_words("Tilt %s", og_number_text(tilt).text) : og_words("Tilt");
  if (og_plain_button(ui, og_cut_left(row, 58), OG_EQ_TILT_BUTTON, label.text, view->tilt,
                      "Tilts the spectra about 1 kHz by 3 or 4.5 dB an octave, so that music looks level."))
    view->tilt = (view->tilt + 1) % OG_COUNT(TILTS_DB_PER_OCTAVE);
}
