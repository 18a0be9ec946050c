#include "ui/widgets/plot.h"

#include "ui/core/values.h"

#include <stdio.h>

enum { MAX_TICKS = 96, MAX_CURVE_POINTS = 4096 };

static const float SCALE_WIDTH = 42, TOP_MARGIN = 30, BOTTOM_MARGIN = 24, BARE_MARGIN = 16;
static const float LABEL_ROOM_X = 64, LABEL_ROOM_Y = 30; // The least between labels on a linear axis.

typedef struct {
  float  value;
  bool   labelled;
  OgText label;
} Tick;

float og_scale_share(OgScale axis, float value) {
  if (!axis.logarithmic) return (value - axis.low) / (axis.high - axis.low);
  return (float)(log((double)og_max(value, 1e-6f) / (double)axis.low) /
                 log((double)axis.high / (double)axis.low));
}

float og_scale_value(OgScale axis, float share) {
  if (!axis.logarithmic) return og_lerp(axis.low, axis.high, share);
  return (float)((double)axis.low * pow((double)axis.high / (double)axis.low, (double)share));
}

float og_plot_x(const OgPlot* plot, float value) {
  return plot->box.x + plot->box.w * og_scale_share(plot->x, value);
}

float og_plot_y(const OgPlot* plot, float value) {
  return og_bottom(plot->box) - plot->box.h * og_scale_share(plot->y, value);
}

OgPoint og_plot_values(const OgPlot* plot, OgPoint at) {
  return (OgPoint){og_scale_value(plot->x, (at.x - plot->box.x) / plot->box.w),
                   og_scale_value(plot->y, (og_bottom(plot->box) - at.y) / plot->box.h)};
}

static OgText tick_label(OgScale axis, double value, double step) {
  const bool   thousands = fabs(value) >= 1000 && step >= 100;
  const double unit      = thousands ? 1000 : 1;
  const int    decimals  = (int)fmax(ceil(-log10(step / unit) - 0.01), 0);
  const OgText number =
      (axis.low < 0 && axis.high > 0 ? og_signed_quantity : og_quantity)(value / unit, decimals, "");
  OgText label;
  snprintf(label.text, sizeof label.text, "%.32s%s", number.text, thousands ? "k" : "");
  return label;
}

static uint32_t decade_ticks(OgScale axis, float length, Tick* ticks) {
  // Each mark of a decade has a line if a decade is this long, and a label if it is that long.
  static const struct {
    double factor, for_line, for_label;
  } MARKS[]                  = {{1, 0, 0},   {1.5, 400, 400}, {2, 0, 110}, {3, 0, 350}, {4, 0, 700},
                                {5, 0, 110}, {6, 0, 700},     {7, 0, 350}, {8, 0, 700}, {9, 0, 1000}};
  const double decade_length = (double)length / log10((double)axis.high / (double)axis.low);
  uint32_t     count         = 0;
  for (int exponent = (int)floorf(log10f(axis.low)); exponent <= (int)log10f(axis.high); ++exponent) {
    const double decade = pow(10, exponent);
    for (size_t i = 0; i < OG_COUNT(MARKS) && count < MAX_TICKS; ++i) {
      const double value = MARKS[i].factor * decade;
      if ((float)value < axis.low || (float)value > axis.high || decade_length < MARKS[i].for_line) continue;
      Tick* tick = &ticks[count++];
      *tick      = (Tick){(float)value, decade_length >= MARKS[i].for_label};
      if (tick->labelled) tick->label = tick_label(axis, value, MARKS[i].for_line > 0 ? decade / 10 : decade);
    }
  }
  return count;
}

// A logarithmic axis of less than a decade is nearly straight, and is marked in even steps too.
static uint32_t find_ticks(OgScale axis, float length, float label_room, Tick* ticks) {
  if (axis.logarithmic && axis.high > 6 * axis.low) return decade_ticks(axis, length, ticks);
  const double low = (double)og_min(axis.low, axis.high), high = (double)og_max(axis.low, axis.high);
  const double span  = axis.logarithmic ? high * log(high / low) : high - low;
  const double least = span * (double)(label_room / length);
  if (!(least > 0)) return 0;
  double step = axis.step > 0 ? (double)axis.step : og_round_step(least);
  while (step < 0.75 * least) step *= 2;

  const double first = ceil(low / step - 1e-4);
  uint32_t     count = 0;
  for (; count < MAX_TICKS && first + count <= high / step + 1e-4; ++count) {
    const double value = (first + count) * step;
    ticks[count]       = (Tick){(float)value, true, tick_label(axis, value, step)};
  }
  return count;
}

static OgColour line_colour(OgScale axis, const Tick* tick) {
  if (tick->value == 0 && axis.low < 0 && axis.high > 0) return OG_GRID_STRONG;
  return tick->labelled ? OG_GRID : OG_GRID_FAINT;
}

static void show_x_axis(OgUi* ui, const OgPlot* plot) {
  Tick           ticks[MAX_TICKS];
  const OgRect   box   = plot->box;
  const uint32_t count = find_ticks(plot->x, box.w, LABEL_ROOM_X, ticks);
  const OgRect   line  = {plot->panel.x + 4, og_bottom(box) + 4, plot->panel.w - 8, OG_LINE_HEIGHT};
  float          taken = og_right(line);
  for (uint32_t i = count; i-- > 0;) {
    const float x = og_plot_x(plot, ticks[i].value);
    og_box(ui->scene, (OgRect){x - 0.5f, box.y, 1, box.h}, 0, line_colour(plot->x, &ticks[i]));
    if (!ticks[i].labelled) continue;

    // The last label carries the unit: "20 kHz".
    OgText label = ticks[i].label;
    if (taken == og_right(line)) {
      int length = 0;
      while (label.text[length] && label.text[length] != 'k') ++length;
      snprintf(label.text, sizeof label.text, "%.*s %s%s", length, ticks[i].label.text,
               ticks[i].label.text[length] ? "k" : "", plot->x.unit);
    }
    const float  width = og_text_width(ui->fonts, OG_FONT_SMALL, label.text) + 4;
    const OgRect room  = og_kept_inside(og_around((OgPoint){x, og_middle(line).y}, width, line.h), line);
    if (og_right(room) > taken + 0.01f) continue;
    og_text(ui->scene, room, label.text, (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, OG_INK_FAINT});
    taken = room.x - 2;
  }
}

static void show_y_axis(OgUi* ui, const OgPlot* plot, bool on_right) {
  Tick              ticks[MAX_TICKS];
  const OgRect      box   = plot->box;
  const uint32_t    count = find_ticks(plot->y, box.h, LABEL_ROOM_Y, ticks);
  const OgTextStyle style = {OG_FONT_SMALL, on_right ? OG_LEFT : OG_RIGHT, OG_INK_FAINT};
  const float       x     = on_right ? og_right(box) + 7 : plot->panel.x + 1;
  for (uint32_t i = 0; i < count; ++i) {
    const float y = og_plot_y(plot, ticks[i].value);
    if (!on_right) og_box(ui->scene, (OgRect){box.x, y - 0.5f, box.w, 1}, 0, line_colour(plot->y, &ticks[i]));
    const OgRect room = {x, og_min(y, og_bottom(box) - 3) - 6, SCALE_WIDTH - 8, 12};
    og_text(ui->scene, room, ticks[i].label.text, style);
  }
  og_text(ui->scene, (OgRect){x, plot->panel.y + 7, SCALE_WIDTH - 8, 14}, plot->y.unit, style);
}

OgPlot og_plot(OgUi* ui, OgRect panel, OgScale x, OgScale y, bool two_scales) {
  OgPlot plot = {panel, panel, x, y};
  og_cut_left(&plot.box, SCALE_WIDTH);
  og_cut_right(&plot.box, two_scales ? SCALE_WIDTH : BARE_MARGIN);
  og_cut_top(&plot.box, TOP_MARGIN);
  og_cut_bottom(&plot.box, BOTTOM_MARGIN);
  og_box(ui->scene, panel, OG_CORNER, OG_WELL);
  if (ui->for_frame) {
    show_x_axis(ui, &plot);
    show_y_axis(ui, &plot, false);
  }
  return plot;
}

OgPlot og_plot_right_scale(OgUi* ui, const OgPlot* plot, OgScale y) {
  const OgPlot other = {plot->panel, plot->box, plot->x, y};
  if (ui->for_frame) show_y_axis(ui, &other, true);
  return other;
}

void og_plot_curve(OgUi* ui, const OgPlot* plot, const float* values, uint32_t count, OgTraceStyle style) {
  if (!ui->for_frame) return;
  float ys[MAX_CURVE_POINTS];
  count              = og_min_u32(count, MAX_CURVE_POINTS);
  const float bottom = og_bottom(plot->box), slope = plot->box.h / (plot->y.high - plot->y.low);
  for (uint32_t i = 0; i < count; ++i) ys[i] = bottom - slope * (values[i] - plot->y.low);
  style.base_y = style.fades ? og_bottom(plot->box) : og_plot_y(plot, style.base_y);
  og_trace(ui->scene, plot->box, ys, count, style);
}

// The harmonic mean of the slopes on either side, and level at a peak: the curve then never overshoots.
static float slope_at(const float* values, uint32_t count, uint32_t i) {
  const float before = i > 0 ? values[i] - values[i - 1] : 0,
              after  = i + 1 < count ? values[i + 1] - values[i] : 0;
  return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

void og_plot_levels(OgUi* ui, const OgPlot* plot, const float* values, uint32_t count, OgTraceStyle style) {
  enum { PARTS = 4 };
  count = og_min_u32(count, OG_SPECTRUM_POINTS);
  if (count < 2 || !ui->for_frame) return;

  float rounded[PARTS * OG_SPECTRUM_POINTS];
  for (uint32_t i = 0; i + 1 < count; ++i) {
    const float rise = values[i + 1] - values[i];
    const float from = slope_at(values, count, i) - rise, to = slope_at(values, count, i + 1) - rise;
    for (uint32_t part = 0; part <= PARTS; ++part) {
      const float t             = (float)part / PARTS;
      rounded[PARTS * i + part] = values[i] + t * (rise + (1 - t) * ((1 - t) * from - t * to));
    }
  }

  og_plot_curve(ui, plot, rounded, PARTS * (count - 1) + 1, style);
}

void og_plot_spectrum(OgUi* ui, const OgPlot* plot, uint32_t display, OgTraceStyle style) {
  og_plot_levels(ui, plot, ui->displays[display].values, ui->displays[display].count, style);
}

OgRect og_plot_legend(OgUi* ui, const OgPlot* plot, const OgLegendItem* items, uint32_t count) {
  OgRect rest = {plot->box.x, plot->panel.y + 5, plot->box.w, 18};
  if (og_right(plot->panel) - og_right(rest) > BARE_MARGIN + 1)
    og_cut_right(&rest, 16); // Clear of the second unit.
  for (uint32_t i = count; i-- > 0;) {
    const OgTraceStyle style = items[i].style;
    const OgRect  label = og_cut_right(&rest, og_text_width(ui->fonts, OG_FONT_SMALL, items[i].label) + 6);
    const OgPoint mark  = og_middle(og_cut_right(&rest, 12));
    og_text(ui->scene, label, items[i].label, (OgTextStyle){OG_FONT_SMALL, OG_RIGHT, OG_INK_SOFT});
    if (style.width > 0) {
      og_box(ui->scene, og_around(mark, 12, 2), 0, style.colour);
    } else {
      og_box(ui->scene, og_around(mark, 12, 8), 0, og_faded(style.colour, og_min(1.6f * style.opacity, 1)));
    }
    og_cut_right(&rest, 14);
  }
  return rest;
}

OgRect og_plot_tag_box(const OgUi* ui, const OgPlot* plot, OgPoint at, const char* text) {
  const OgRect box = og_around(at, og_text_width(ui->fonts, OG_FONT_SMALL, text) + 14, 19);
  return og_kept_inside(box, og_inset(plot->box, 2, 2));
}

void og_plot_tag(OgUi* ui, OgRect box, const char* text, OgColour colour) {
  og_box(ui->scene, box, 4, og_faded(OG_RAISED, 0.92f));
  og_text(ui->scene, box, text, (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, colour});
}

void og_plot_notice(OgUi* ui, const OgPlot* plot, const char* heading, const char* advice) {
  const float width = og_max(og_text_width(ui->fonts, OG_FONT_TITLE, heading),
                             og_text_width(ui->fonts, OG_FONT_VALUE, advice));
  OgRect      box =
      og_around((OgPoint){og_middle(plot->box).x, plot->box.y + 0.82f * plot->box.h}, width + 40, 66);
  box = og_kept_inside(box, plot->box);
  og_box(ui->scene, box, OG_CORNER, og_faded(OG_CARD, 0.92f));
  box = og_inset(box, 0, 11);
  og_text(ui->scene, og_cut_top(&box, 24), heading, (OgTextStyle){OG_FONT_TITLE, OG_CENTRE, OG_INK});
  og_text(ui->scene, box, advice, (OgTextStyle){OG_FONT_VALUE, OG_CENTRE, OG_INK_SOFT});
}
