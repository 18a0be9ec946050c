// The pitch shifter's window: the interval, beside the spectra before and after.
#include "pitch/pitch.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plot.h"

static OgText interval_name(float semitones) {
  static const char* const NAMES[] = {"Unison",    "Minor 2nd", "Major 2nd", "Minor 3rd", "Major 3rd",
                                      "Fourth",    "Tritone",   "Fifth",     "Minor 6th", "Major 6th",
                                      "Minor 7th", "Major 7th", "Octave"};
  const float              whole = roundf(semitones), cents = roundf(100 * (semitones - whole));
  const int                size = (int)fabsf(whole);
  const char*              way  = whole > 0 ? " up" : whole < 0 ? " down" : "";
  const OgText             name =
      size <= 12 ? og_words("%s%s", NAMES[size], way)
                  : size < 24 ? og_words("Octave + %c%s%s", NAMES[size - 12][0] - 'A' + 'a', NAMES[size - 12] + 1, way)
                              : og_words("Two octaves%s", way);
  return cents == 0 ? name : og_words("%s, %s", name.text, og_signed_quantity((double)cents, 0, "ct").text);
}

static void show_interval(OgUi* ui, OgRect* area) {
  static const OgStop STOPS[] = {{"−12", -12}, {"−5", -5}, {"0", 0}, {"+7", 7}, {"+12", 12}};
  const OgText        name    = interval_name(og_value(ui, OG_PITCH_SEMITONES));
  og_dial_card(ui, area, &(OgDialCard){OG_PITCH_SEMITONES, 1, 48, name.text, STOPS, OG_COUNT(STOPS)});
}

static void show_spectra(OgUi* ui, OgRect area) {
  const OgPlot       plot = og_plot(ui, area, OG_AUDIO_SCALE, (OgScale){-100, 0, "dBFS", .step = 20}, false);
  const OgLegendItem curves[] = {{"Input", OG_INPUT_STYLE},
                                 {"Output", {ui->accent, 1.5f, 0.14f, .fades = true}}};
  og_plot_spectrum(ui, &plot, OG_INPUT_SPECTRUM, curves[0].style);
  og_plot_spectrum(ui, &plot, OG_OUTPUT_SPECTRUM, curves[1].style);
  const OgRect beside = og_plot_legend(ui, &plot, curves, OG_COUNT(curves));
  if (og_is_on(ui, OG_PITCH_MIDI)) {
    const OgText interval = og_value_text(og_param(ui, OG_PITCH_INTERVAL), og_value(ui, OG_PITCH_INTERVAL));
    og_text(ui->scene, og_inset(beside, OG_GAP, 0), og_words("With MIDI: %s", interval.text).text,
            (OgTextStyle){OG_FONT_STRONG, OG_LEFT, ui->accent});
  }
}

static void show(OgUi* ui, void* self, OgRect area) {
  (void)self;
  const bool     splices   = og_pitch_splices(og_value(ui, OG_PITCH_MODE), og_value(ui, OG_PITCH_MATERIAL));
  const OgColumn columns[] = {
      {OG_PITCH_MODE, OG_PITCH_MATERIAL, 190},
      {OG_PITCH_FORMANT, OG_PITCH_FORMANT_SHIFT, 104, true, .idle = splices, .idle_below = splices},
      {OG_PITCH_SHIFT_HZ, .width = 94, .idle = splices},
      {OG_PITCH_MIDI, OG_PITCH_BEND_RANGE, 80, true, .idle_below = !og_is_on(ui, OG_PITCH_MIDI)},
      {OG_PITCH_MIX, .width = 70, .starts_card = true},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));
  show_interval(ui, &area);
  show_spectra(ui, area);
}

const OgView og_pitch_view = {&og_pitch_info, .show = show};
