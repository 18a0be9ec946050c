// The equaliser's window as a tool, and what can be chosen, dropped or pasted into it.
#include "check.h"
#include "client.h"
#include "eq/view_state.h"
#include "hand.h"

#include <X11/Xatom.h>

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define GRAPH og_id(OG_PART_GRAPH, 0)
#define BUTTON(index) og_id(OG_PART_BUTTON, index)

static const char CORRECTION[] = "Filter: ON PK Fc 700 Hz Gain 3 dB Q 1\nGraphicEQ: 20 -6; 20000 -6\n";

static void move_over_graph(Desk* desk, double freq_hz) {
  const OgRect box = hand_find(desk, GRAPH);
  hand_move(desk,
            (OgPoint){box.x + og_scale_share(OG_AUDIO_SCALE, (float)freq_hz) * box.w, box.y + 0.25f * box.h});
}

static void choose(Desk* desk, const char* label) {
  uint32_t item = 0;
  while (item < desk->ui->menu.count && strcmp(desk->ui->menu.items[item].label.text, label) != 0) ++item;
  hand_click(desk, og_id(OG_PART_MENU_ITEM, item));
}

static Sound tone(double freq_hz, double seconds) {
  return add_sine(sound_new(DESK_RATE_HZ, 2, seconds), freq_hz, 0.1, 0);
}

static double played_db(Desk* desk, double freq_hz) {
  desk_play(desk, tone(freq_hz, 0.2));
  const Sound out = between(host_render(desk->host, tone(freq_hz, 0.4), 256), 0.3, 0.4);
  return 20 * log10(fit_tone(out.samples[0], out.frames, freq_hz, DESK_RATE_HZ).amplitude / 0.1);
}

// The height of the last line of this colour, or of its lowest point if `freq_hz` is 0: 0 at the top of the
// graph.
static double height_of_line(Desk* desk, OgColour colour, double freq_hz) {
  const OgRect   graph = hand_find(desk, GRAPH);
  const OgScene* scene = desk->ui->scene;
  float          y     = NAN;
  for (const OgShape* shape = scene->shapes; shape < scene->shapes + scene->count; ++shape) {
    if (shape->kind != OG_TRACE || shape->colour != colour) continue;
    const float* ys = og_shape_data(scene, shape);
    y = freq_hz > 0 ? ys[lroundf(og_scale_share(OG_AUDIO_SCALE, (float)freq_hz) * (float)(shape->count - 1))]
                    : NAN;
    for (uint32_t i = 0; freq_hz == 0 && i < shape->count; ++i) y = fmaxf(y, ys[i]);
  }
  return (y - graph.y) / graph.h;
}

TEST(a_double_click_near_either_end_makes_a_cut_whose_slope_the_wheel_steps) {
  Desk* desk = desk_open_stereo("eq");
  move_over_graph(desk, 17000);
  hand_double_click(desk);
  move_over_graph(desk, 30);
  hand_double_click(desk);
  CHECK(host_get(desk->host, "b1_type") == OG_EQ_HIGH_CUT &&
        host_get(desk->host, "b2_type") == OG_EQ_LOW_CUT);

  const uint32_t writes = desk->writes;
  move_over_graph(desk, 500);
  hand_wheel(desk, 2);
  CHECK(desk->writes == writes);
  hand_hover(desk, og_id(OG_PART_NODE, 1));
  hand_wheel(desk, -1);
  for (int order = 1; order <= 4; ++order) {
    CHECK(host_get(desk->host, "b2_slope") == 6 * order);
    if (order == 3) hand_hover(desk, hand_control(desk, "b2_slope"));
    hand_wheel(desk, 1);
  }
  CHECK(hand_was_tidy(desk));
}

TEST(a_right_click_offers_type_slope_and_route) {
  static const char* const LABELS[] = {"High cut", "48 dB/oct", "Side"};

  Desk* desk = desk_open_stereo("eq");
  desk_set(desk, "b7_on", 1);
  for (size_t i = 0; i < OG_COUNT(LABELS); ++i) {
    hand_hover(desk, og_id(OG_PART_NODE, 6));
    hand_right_click(desk);
    choose(desk, LABELS[i]);
  }
  CHECK(host_get(desk->host, "b7_type") == OG_EQ_HIGH_CUT && host_get(desk->host, "b7_slope") == 48);
  CHECK(host_get(desk->host, "b7_route") == OG_EQ_SIDE && hand_was_tidy(desk));
}

TEST(the_pointer_reads_out_its_note_and_a_solo_follows_the_selection) {
  Desk* desk = desk_open_stereo("eq");
  move_over_graph(desk, 440);
  CHECK(hand_reads(desk, "A4 ") && hand_reads(desk, "+9."));
  desk_set(desk, "b3_on", 1);
  desk_set(desk, "b7_on", 1);
  hand_click(desk, BUTTON(OG_EQ_SOLO_BUTTON));
  CHECK(host_get(desk->host, "solo") == 3);
  hand_click(desk, og_id(OG_PART_NODE, 6));
  CHECK(host_get(desk->host, "solo") == 7);
  hand_click(desk, BUTTON(OG_EQ_SOLO_BUTTON));
  CHECK(host_get(desk->host, "solo") == 0 && hand_was_tidy(desk));
}

TEST(the_spectrum_is_held_and_tilted) {
  Desk* desk = desk_open_stereo("eq");
  desk_play(desk, tone(4045, 0.9));
  const double live = height_of_line(desk, OG_EQ_OUTPUT_COLOUR, 4045);
  CHECK_NEAR(108 * live, 20.8, 1);
  hand_click(desk, BUTTON(OG_EQ_HOLD_BUTTON));
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.6));
  CHECK_NEAR(height_of_line(desk, OG_EQ_OUTPUT_COLOUR, 4045), live, 0.002);
  hand_click(desk, BUTTON(OG_EQ_TILT_BUTTON));
  CHECK_NEAR(height_of_line(desk, OG_EQ_OUTPUT_COLOUR, 4045), live - 6.05 / 108, 0.003);
  hand_click(desk, BUTTON(OG_EQ_HOLD_BUTTON));
  desk_play(desk, sound_new(DESK_RATE_HZ, 2, 0.2));
  CHECK_ABOVE(height_of_line(desk, OG_EQ_OUTPUT_COLOUR, 4045), 0.8);
}

TEST(a_preset_selects_a_band_in_use_and_its_nulls_are_drawn) {
  Desk* desk = desk_open_stereo("eq");
  hand_click(desk, BUTTON(10));
  CHECK(hand_reads(desk, "Band 11"));
  hand_click(desk, og_id(OG_PART_PRESETS, 0));
  choose(desk, "Remove hum, 50 Hz");
  CHECK(hand_reads(desk, "Band 1") && !hand_reads(desk, "Band 11"));
  desk_play(desk, tone(1000, 0.8));
  CHECK_ABOVE(height_of_line(desk, desk->ui->accent, 0), 1);
}

// Another program, which offers text in one form.
typedef struct {
  Display*    display;
  Window      window;
  const char *form, *text;
  size_t      piece; ///< 0 sends it whole.
  bool        finished;
} Offer;

static Atom atom(const Offer* offer, const char* name) {
  return XInternAtom(offer->display, name, False);
}

static Offer offer_of(const char* selection, const char* form, const char* text, size_t piece) {
  Offer offer  = {XOpenDisplay(NULL), None, form, text, piece};
  offer.window = XCreateSimpleWindow(offer.display, DefaultRootWindow(offer.display), 0, 0, 1, 1, 0, 0, 0);
  XSetSelectionOwner(offer.display, atom(&offer, selection), offer.window, CurrentTime);
  XSync(offer.display, False);
  return offer;
}

static void send_piece(Offer* offer, Window to, Atom property) {
  const size_t size = offer->piece ? strnlen(offer->text, offer->piece) : strlen(offer->text);
  XChangeProperty(offer->display, to, property, atom(offer, offer->form), 8, PropModeReplace,
                  (const unsigned char*)offer->text, (int)size);
  offer->text += size;
  if (!size) XSelectInput(offer->display, to, NoEventMask);
}

static void answer(Offer* offer, const XSelectionRequestEvent* request) {
  const bool has   = request->target == atom(offer, offer->form);
  XEvent     reply = {.xselection = {SelectionNotify, .requestor = request->requestor, request->selection,
                                     request->target, has ? request->property : None, request->time}};
  if (has && offer->piece) {
    XSelectInput(offer->display, request->requestor, PropertyChangeMask);
    XChangeProperty(offer->display, request->requestor, request->property, atom(offer, "INCR"), 32,
                    PropModeReplace, (const unsigned char*)&(long){1}, 1);
  } else if (has) {
    send_piece(offer, request->requestor, request->property);
  }
  XSendEvent(offer->display, request->requestor, False, NoEventMask, &reply);
}

// Until the window shows `text`, and a drop has been acknowledged. Then the program ends.
static bool serve(Offer offer, Desk* desk, const char* text, bool dropped) {
  for (const time_t start = time(NULL);
       !(hand_reads(desk, text) && offer.finished == dropped) && patient(start);) {
    for (XEvent event; XPending(offer.display);) {
      XNextEvent(offer.display, &event);
      if (event.type == SelectionRequest) answer(&offer, &event.xselectionrequest);
      if (event.type == PropertyNotify && event.xproperty.state == PropertyDelete)
        send_piece(&offer, event.xproperty.window, event.xproperty.atom);
      offer.finished |=
          event.type == ClientMessage && event.xclient.message_type == atom(&offer, "XdndFinished");
    }
  }
  XCloseDisplay(offer.display);
  return hand_reads(desk, text) && offer.finished == dropped;
}

static bool paste(Desk* desk, const char* text, size_t piece, const char* awaited) {
  const Offer offer = offer_of("CLIPBOARD", "UTF8_STRING", text, piece);
  desk_play(desk, tone(1000, 0.4));
  hand_hover(desk, GRAPH);
  hand_shortcut(desk, "v");
  return serve(offer, desk, awaited, false);
}

// None if the host's window has no proxy.
static Window proxy_of(Display* display, Window window) {
  Atom           type   = None;
  int            format = 0;
  unsigned long  count = 0, left = 0;
  unsigned char* value = NULL;
  XGetWindowProperty(display, window, XInternAtom(display, "XdndProxy", False), 0, 1, False, XA_WINDOW, &type,
                     &format, &count, &left, &value);
  const Window proxy = count ? *(Window*)value : None;
  XFree(value);
  return proxy;
}

// As a file manager does: on the top-level window, by way of its proxy.
static bool drop(Desk* desk, const char* uris, const char* awaited) {
  static const char* const STEPS[] = {"XdndEnter", "XdndPosition", "XdndDrop"};

  desk_play(desk, tone(1000, 0.4));
  const Offer offer = offer_of("XdndSelection", "text/uri-list", uris, 0);
  for (size_t i = 0; i < OG_COUNT(STEPS); ++i) {
    XEvent event = {.xclient = {ClientMessage, .window = desk->parent, atom(&offer, STEPS[i]), 32,
                                .data.l = {(long)offer.window}}};
    XSendEvent(offer.display, proxy_of(offer.display, desk->parent), False, NoEventMask, &event);
  }
  return serve(offer, desk, awaited, true);
}

TEST(pasted_text_is_imported_drawn_and_undone_in_one_step) {
  Desk* desk = desk_open_stereo("eq");
  desk_set(desk, "b5_on", 1);
  REQUIRE(paste(desk, CORRECTION, 0, "Imported the text: 1 band and a curve"));
  CHECK(host_get(desk->host, "b1_freq") == 700 && host_get(desk->host, "b5_on") == 0);
  CHECK_NEAR(played_db(desk, 700), -3, 0.02);
  CHECK_NEAR(height_of_line(desk, OG_EQ_CURVE_COLOUR, 700), 0.5 + 6 / 36.0, 0.002);
  hand_shortcut(desk, "z");
  CHECK_NEAR(played_db(desk, 700), 0, 0.02);
  CHECK(host_get(desk->host, "b5_on") == 1 && hand_was_tidy(desk));
}

TEST(a_paste_may_come_in_pieces_and_says_what_is_wrong) {
  Desk* desk = desk_open_stereo("eq");
  CHECK(paste(desk, "Preamp: -3 dB\nFilter: ON AP Fc 90 Hz Q 1", 7, "line 2") && desk->writes == 0);
  CHECK(paste(desk, "Filter: ON PK Fc 45 Hz Gain -9 dB Q 6", 7, "resolution High"));
  hand_click(desk, BUTTON(OG_EQ_CURVE_TAB));
  hand_click(desk, BUTTON(OG_EQ_PASTE_BUTTON));
  CHECK(hand_comes_to_read(desk, tone(1000, 0.04), "there is no text"));
}

TEST(a_notice_goes_when_its_advice_is_taken_or_a_preset_is_chosen) {
  Desk* desk = desk_open_stereo("eq");
  REQUIRE(paste(desk, "Filter: ON PK Fc 45 Hz Gain -9 dB Q 6", 0, "resolution High"));
  desk_set(desk, "resolution", OG_EQ_HIGH);
  desk_play(desk, tone(1000, 0.4));
  CHECK(!hand_reads(desk, "Imported"));
  hand_click(desk, BUTTON(OG_EQ_CURVE_TAB));
  REQUIRE(paste(desk, "20 -2\n20000 2\n", 0, "Imported the text: a curve"));
  hand_click(desk, og_id(OG_PART_PRESETS, 0));
  choose(desk, "Warmer");
  CHECK(!hand_reads(desk, "Imported") && hand_reads(desk, "Frequency"));
}

TEST(a_factory_preset_or_the_button_clears_the_curve) {
  Desk*          desk = desk_open_stereo("eq");
  const uint16_t port = udp_free_port();
  desk_set(desk, "osc_port", port);
  REQUIRE(run_until(desk->host, "osc_status", OG_OSC_LISTENING));
  const int client = udp_client("127.0.0.1", port);
  for (int way = 0; way < 3; ++way) {
    check_context("way %d", way);
    REQUIRE(paste(desk, "20 -20\n20000 -20\n", 0, "Imported"));
    hand_click(desk, BUTTON(OG_EQ_NOTICE_BUTTON));
    CHECK_NEAR(played_db(desk, 900), -20, 0.02);
    hand_click(desk, way == 1 ? og_id(OG_PART_PRESETS, 0) : BUTTON(OG_EQ_CURVE_TAB));
    if (way == 0) hand_click(desk, hand_control(desk, "forget"));
    if (way == 1) choose(desk, "Warmer");
    if (way == 2) udp_send(client, MESSAGE("/offgrid/eq/1/preset", "s", "Warmer"));
    CHECK(osc_sync(client));
    CHECK_NEAR(played_db(desk, 900), 0, 0.02);
  }
  close(client);
}

static void write_file(const char* folder, const char* name, const char* text) {
  char path[256];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE* file = text ? fopen(path, "w") : NULL;
  CHECK(text ? file && fputs(text, file) >= 0 && !fclose(file) : !remove(path));
}

TEST(files_are_dropped_on_the_host_s_window_or_chosen) {
  static const char* const NAMES[] = {"a b.txt", "\xff.txt"};

  char home[] = "/tmp/offgrid-XXXXXX", folder[64], uris[256];
  REQUIRE(mkdtemp(home) && !setenv("HOME", home, 1));
  snprintf(folder, sizeof folder, "%s/eq", home);
  REQUIRE(!mkdir(folder, 0700));
  write_file(folder, NAMES[0], CORRECTION);
  write_file(folder, NAMES[1], "Preamp: -2 dB\n");
  snprintf(uris, sizeof uris, "file://%s/a%%20b.txt\r\nfile://localhost%s/%%FF.txt\r\n", folder, folder);

  Desk* desk = desk_open_stereo("eq");
  CHECK(drop(desk, uris, "Imported 2 files"));
  CHECK_NEAR(played_db(desk, 700), -5, 0.02);
  hand_click(desk, BUTTON(OG_EQ_CURVE_TAB));
  hand_click(desk, BUTTON(OG_EQ_IMPORT_BUTTON));
  hand_click(desk, BUTTON(OG_CHOOSER_FIRST_ENTRY));
  CHECK(hand_reads(desk, NAMES[0]) && hand_reads(desk, "?.txt"));
  hand_click(desk, BUTTON(OG_CHOOSER_UP));
  hand_click(desk, BUTTON(OG_CHOOSER_FIRST_ENTRY));
  hand_click(desk, BUTTON(OG_CHOOSER_FIRST_ENTRY + 1));
  CHECK(hand_reads(desk, "Imported ?.txt"));
  CHECK_NEAR(played_db(desk, 700), -2, 0.02);

  for (size_t i = 0; i < OG_COUNT(NAMES); ++i) write_file(folder, NAMES[i], NULL);
  CHECK(!rmdir(folder) && !rmdir(home));
  CHECK(drop(desk, uris, "No such file"));
  desk_close_window(desk);
  CHECK(proxy_of(server_get(), desk->parent) == None);
}

TEST(a_match_is_learned_with_two_buttons) {
  static const char *const ROWS[] = {"learn_reference", "learn"}, *const STATES[] = {"Now learn the input",
                                                                                     "Matched"};

  Desk* desk = desk_open_stereo("eq");
  hand_click(desk, BUTTON(OG_EQ_CURVE_TAB));
  for (int i = 0; i < 2; ++i) {
    hand_click(desk, hand_control(desk, ROWS[i]));
    desk_play(desk, add_noise(add_sine(sound_new(DESK_RATE_HZ, 2, 0.6), 2000, i ? 0.3 : 0, 0), 0.05));
    hand_click(desk, hand_control(desk, ROWS[i]));
    CHECK(hand_comes_to_read(desk, tone(1000, 0.04), STATES[i]));
  }
  CHECK_BELOW(played_db(desk, 2000), -20);
  CHECK_ABOVE(height_of_line(desk, OG_EQ_CURVE_COLOUR, 2000), 1);
}
