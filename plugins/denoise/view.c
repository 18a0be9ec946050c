// The denoiser's window: the sound, the noise and what is taken away, on one graph.
#include "denoise/depth.h"
#include "denoise/params.h"
#include "ui/widgets/cards.h"
#include "ui/widgets/plot.h"

static bool knows_noise(const OgUi* ui) {
  return og_is_on(ui, OG_DENOISE_HAS_PROFILE) || og_is_on(ui, OG_DENOISE_ADAPTIVE);
}

static void show_advice(OgUi* ui, const OgPlot* plot) {
  if (og_is_on(ui, OG_DENOISE_LEARN)) {
    og_plot_notice(ui, plot, "Learning the noise",
                   "Play a second or two of noise alone, then press Learn again.");
  } else if (!knows_noise(ui)) {
    og_plot_notice(ui, plot, "No noise profile yet",
                   "Press Learn while only the noise is playing, or turn on Adaptive.");
  }
}

// How deep the reduction goes where there is noise alone.
static void show_limits(OgUi* ui, const OgPlot* plot, OgTraceStyle broad, OgTraceStyle tonal) {
  enum { POINTS = 61 };
  const OgAmounts amounts = {og_value(ui, OG_DENOISE_REDUCTION), og_value(ui, OG_DENOISE_TONAL),
                             og_value(ui, OG_DENOISE_TILT)};
  float           db[POINTS];
  for (int i = 0; i < POINTS; ++i)
    db[i] = -og_broad_depth_db(amounts, og_scale_value(plot->x, (float)i / (POINTS - 1)));
  og_plot_curve(ui, plot, db, POINTS, broad);
  db[0] = db[1] = -og_tonal_depth_db(amounts);
  if (amounts.tonal_db != 0.0f || amounts.tilt_db != 0.0f) og_plot_curve(ui, plot, db, 2, tonal);
}

static void show_graph(OgUi* ui, OgRect area) {
  const OgPlot levels = og_plot(ui, area, OG_AUDIO_SCALE, (OgScale){-120, 0, "dBFS", .step = 20}, true);
  const OgPlot gains  = og_plot_right_scale(ui, &levels, (OgScale){-60, 0, "dB", .step = 10});
  og_region(ui, og_id(OG_PART_GRAPH, 0), levels.box,
            "Levels are on the left scale; the reduction is on the right.");

  const OgLegendItem curves[] = {{"Input", OG_INPUT_STYLE},       {"Output", {OG_INK_SOFT, 1}},
                                 {"Noise", {0xffffc857U, 1.75f}}, {"Reduction", {ui->accent, 1.5f, 0.16f}},
                                 {"Broad", {0xff6fa8ffU, 1}},     {"Tonal", {0xffe08ae6U, 1}}};
  og_plot_spectrum(ui, &levels, OG_INPUT_SPECTRUM, curves[0].style);
  og_plot_spectrum(ui, &levels, OG_OUTPUT_SPECTRUM, curves[1].style);
  og_plot_spectrum(ui, &levels, OG_DENOISE_NOISE, curves[2].style);
  const bool on = og_is_on(ui, OG_ENABLED);
  if (on) {
    og_plot_spectrum(ui, &gains, OG_DENOISE_GAIN, curves[3].style);
    show_limits(ui, &gains, curves[4].style, curves[5].style);
  }
  const OgRect beside = og_plot_legend(ui, &levels, curves, OG_COUNT(curves));
  if (on && og_is_on(ui, OG_DENOISE_LISTEN)) {
    og_text(ui->scene, og_inset(beside, OG_GAP, 0), "Playing what is removed",
            (OgTextStyle){OG_FONT_STRONG, OG_LEFT, OG_WARNING});
  }
  show_advice(ui, &levels);
}

static void show_noise(OgUi* ui, OgRect box) {
  const float level = og_value(ui, OG_DENOISE_NOISE_LEVEL);
  og_field(ui, og_cut_top(&box, 42), OG_DENOISE_ADAPTIVE, false);
  og_cut_bottom(&box, 3);
  og_reading(ui, og_cut_bottom(&box, 42), OG_DENOISE_NOISE_LEVEL, NULL,
             level > OG_DENOISE_NO_NOISE_DB ? og_quantity((double)level, 0, "dBFS").text : "None");
}

static void show(OgUi* ui, void* self, OgRect area) {
  (void)self;
  OgRect         learn = {0}, noise = {0};
  const OgColumn columns[] = {
      {.width = 96, .custom = &learn},
      {.width = 106, .custom = &noise},
      {OG_DENOISE_REDUCTION, .width = 72, .starts_card = true},
      {OG_DENOISE_TONAL, OG_DENOISE_TILT, 92},
      {OG_DENOISE_SENSITIVITY, .width = 72},
      {OG_DENOISE_SMOOTHING, .width = 72},
      {OG_DENOISE_RESOLUTION, OG_DENOISE_LISTEN, 150, true},
  };
  og_cards(ui, &area, columns, OG_COUNT(columns));
  og_learn_buttons(ui, learn, OG_DENOISE_LEARN, OG_DENOISE_FORGET);
  show_noise(ui, noise);
  show_graph(ui, area);
}

const OgView og_denoise_view = {&og_denoise_info, .show = show};
