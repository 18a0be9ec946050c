#include "tune/view_roll.h"

#include "base/notes.h"
#include "effect/keyboard.h"
#include "tune/scale.h"
#include "ui/core/values.h"
#include "ui/widgets/plot.h"

enum { POINTS = OG_TRAIL_POINTS, FEWEST_NOTES = 15, MOST_NOTES = 40, FIRST_LOWEST = 53 };
enum { HELD_POINTS = 8, FOLLOWED_POINTS = POINTS / 2 };

static const OgNoteSet BLACK_KEYS = 0x54a;
static const float     KEY_WIDTH = 46, LABEL_HEIGHT = 13;
static const float     BREAKING_LEAP = 4; // In semitones from one point to the next.

// NULL until the display has arrived whole.
static const float* trail_of(const OgUi* ui, uint32_t row) {
  const OgShown shown = ui->displays[OG_TUNE_TRAIL];
  return shown.count == OG_TRAIL_ROWS * POINTS ? shown.values + (size_t)row * POINTS : NULL;
}

// Only notes that were held count, so that a creak or a breath does not throw the roll about.
void og_roll_follow(const OgUi* ui, OgRoll* roll) {
  float low = OG_MIDI_NOTES, high = 0;
  for (uint32_t row = OG_TRAIL_CORRECTED; row < OG_TRAIL_ROWS; ++row) {
    const float* pitches = trail_of(ui, row);
    for (uint32_t i = POINTS - FOLLOWED_POINTS, held = 0; pitches && i < POINTS; ++i) {
      held = pitches[i] > 0 && pitches[i] < OG_MIDI_NOTES && fabsf(pitches[i] - pitches[i - 1]) < 0.5f
                 ? held + 1
                 : 0;
      if (held < HELD_POINTS) continue;
      low  = og_min(low, pitches[i]);
      high = og_max(high, pitches[i]);
    }
  }
  if (high < low) return;
  const int  count = (int)og_clamp(high - low + 7, FEWEST_NOTES, MOST_NOTES);
  const bool fits  = low >= (float)roll->lowest && high <= (float)(roll->lowest + roll->count - 1);
  if (fits && count > roll->count - OG_PITCH_CLASSES) return;
  *roll = (OgRoll){(int)roundf(0.5f * (low + high - (float)(count - 1))), count};
}

// The scale in force becomes the custom one, with this note turned over.
static void switch_note(OgUi* ui, OgNoteSet notes, int note) {
  for (int other = 0; other < OG_PITCH_CLASSES; ++other) {
    const bool     on  = og_has_note(notes, other) != (og_pitch_class(note) == (uint32_t)other);
    const uint32_t row = OG_TUNE_FIRST_NOTE + (uint32_t)other;
    if (og_is_on(ui, row) != on) og_controls_set(&ui->controls, row, on ? 1 : 0);
  }
  if ((int)og_value(ui, OG_TUNE_SCALE) != OG_SCALE_CUSTOM)
    og_controls_set(&ui->controls, OG_TUNE_SCALE, OG_SCALE_CUSTOM);
}

static void show_key(OgUi* ui, OgRect key, OgNoteSet notes, int note, bool named) {
  const OgGesture gesture =
      og_region(ui, og_id(OG_PART_NODE, (uint32_t)(note + OG_MIDI_NOTES)), key,
                "A click takes this note out of the scale, or puts it in, in every octave.");
  if (gesture.pressed) switch_note(ui, notes, note);
  const bool     black = og_has_note(BLACK_KEYS, note), in = og_has_note(notes, note);
  const bool     aimed = og_is_on(ui, OG_TUNE_TARGET) && (int)og_value(ui, OG_TUNE_TARGET) == note;
  const OgColour face  = aimed ? ui->accent : black ? OG_RAISED : OG_INK_SOFT;
  key.h -= 1;
  OgRect mark = og_cut_right(&key, 8);
  og_box(ui->scene, key, 2,
         gesture.hovered ? og_mixed(face, OG_INK, 80)
         : in || aimed   ? face
                         : og_mixed(face, OG_WELL, 150));
  og_cut_left(&mark, 2);
  if (in) og_box(ui->scene, mark, 2, ui->accent);
  if (named) {
    og_text(ui->scene, og_around(og_middle(key), key.w, OG_LINE_HEIGHT), og_note_name(note).text,
            (OgTextStyle){OG_FONT_SMALL, OG_CENTRE,
                          black && !aimed ? (in ? OG_INK_SOFT : OG_INK_IDLE) : OG_WELL});
  }
}

static bool names_fit(const OgPlot* plot, OgRoll roll) {
  return plot->box.h / (float)roll.count >= LABEL_HEIGHT;
}

static void show_lanes(OgUi* ui, const OgPlot* plot, OgRoll roll) {
  const OgNoteSet notes = og_scale_notes(ui->controls.values);
  for (int note = roll.lowest; note < roll.lowest + roll.count; ++note) {
    const float top    = roundf(og_plot_y(plot, (float)note + 0.5f)),
                height = roundf(og_plot_y(plot, (float)note - 0.5f)) - top;
    show_key(ui, (OgRect){plot->box.x - KEY_WIDTH - 2, top, KEY_WIDTH, height}, notes, note,
             names_fit(plot, roll));
    if (!og_has_note(notes, note)) continue;
    og_box(ui->scene, (OgRect){plot->box.x, top, plot->box.w, height - 1}, 0, OG_GRID_FAINT);
    og_box(ui->scene, (OgRect){plot->box.x, og_plot_y(plot, (float)note) - 0.5f, plot->box.w, 1}, 0,
           OG_RAISED);
  }
}

// Keys too thin for their names leave that to the Cs, on plates over their neighbours.
static void show_octaves(OgUi* ui, const OgPlot* plot, OgRoll roll) {
  if (names_fit(plot, roll)) return;
  for (int note = roll.lowest; note < roll.lowest + roll.count; ++note) {
    if (og_pitch_class(note) != 0) continue;
    const OgRect plate =
        og_around((OgPoint){plot->box.x - KEY_WIDTH + 11, og_plot_y(plot, (float)note)}, 26, LABEL_HEIGHT);
    og_box(ui->scene, plate, 2, OG_INK_SOFT);
    og_text(ui->scene, plate, og_note_name(note).text, (OgTextStyle){OG_FONT_SMALL, OG_CENTRE, OG_WELL});
  }
}

// In pieces, where there is pitch and it does not leap.
static void show_trail(OgUi* ui, const OgPlot* plot, uint32_t row, OgTraceStyle style) {
  const float* pitches = trail_of(ui, row);
  const float  step    = plot->box.w / (POINTS - 1);
  float        ys[POINTS];
  for (uint32_t begin = 0, end = 0; pitches && begin < POINTS; begin = end) {
    do ys[end] = og_plot_y(plot, og_clamp(pitches[end], 0, OG_MIDI_NOTES));
    while (++end < POINTS && fabsf(pitches[end] - pitches[end - 1]) < BREAKING_LEAP);
    if (pitches[begin] <= 0 || end - begin < 3) continue;
    const OgRect box = {plot->box.x + (float)begin * step, plot->box.y, (float)(end - begin - 1) * step,
                        plot->box.h};
    og_trace(ui->scene, box, ys + begin, end - begin, style);
  }
}

static void show_reading(OgUi* ui, OgRect box) {
  const float target = og_value(ui, OG_TUNE_TARGET);
  if (!og_is_on(ui, OG_ENABLED)) {
    og_text(ui->scene, box, "Bypassed: not heard", (OgTextStyle){OG_FONT_STRONG, OG_LEFT, OG_WARNING});
  } else if (target > 0) {
    og_text(ui->scene, og_cut_left(&box, 40), og_note_name((int)target).text,
            (OgTextStyle){OG_FONT_STRONG, OG_LEFT, ui->accent});
    og_text(ui->scene, box, og_signed_quantity((double)og_value(ui, OG_TUNE_CORRECTION), 0, "ct").text,
            (OgTextStyle){OG_FONT_VALUE, OG_LEFT, OG_INK_SOFT});
  }
}

void og_show_roll(OgUi* ui, const OgRoll* roll, OgRect area) {
  const OgRoll shown = roll->count ? *roll : (OgRoll){FIRST_LOWEST, FEWEST_NOTES};
  OgPlot       plot  = {area, og_inset(area, OG_GAP, OG_GAP),
                        .y = {(float)shown.lowest - 0.5f, (float)(shown.lowest + shown.count) - 0.5f}};
  og_cut_top(&plot.box, 20);
  og_cut_left(&plot.box, KEY_WIDTH + 2);
  og_box(ui->scene, area, OG_CORNER, OG_WELL);
  og_region(ui, og_id(OG_PART_GRAPH, 0), plot.box,
            "The last five seconds, newest at the right, before any transposition.");
  show_lanes(ui, &plot, shown);
  show_octaves(ui, &plot, shown);

  const OgLegendItem lines[] = {{"Sung", {OG_INK_FAINT, 1.25f}},
                                {"Corrected", {ui->accent, 2.25f}},
                                {"Harmony", {OG_HARMONY_COLOUR, 1.25f}}};
  for (uint32_t row = OG_TRAIL_FIRST_HARMONY; row < OG_TRAIL_ROWS; ++row)
    show_trail(ui, &plot, row, lines[2].style);
  show_trail(ui, &plot, OG_TRAIL_SUNG, lines[0].style);
  show_trail(ui, &plot, OG_TRAIL_CORRECTED, lines[1].style);
  show_reading(ui, og_inset(og_plot_legend(ui, &plot, lines, OG_COUNT(lines)), OG_GAP, 0));
}
