// What a user does to a window, through the server's mouse and keyboard. Places are in the window's units.
#pragma once

#include "desk.h"

/// The region with this id as it stands now; empty if there is none.
OgRect hand_find(Desk* desk, OgId id);

/// The widget for a control: its knob, switch or choice, and the field with its value.
OgId hand_control(const Desk* desk, const char* symbol);
OgId hand_value(const Desk* desk, const char* symbol);

void hand_move(Desk* desk, OgPoint to);

/// Moves onto a region, and aborts if there is none such.
OgPoint hand_hover(Desk* desk, OgId id);

/// These act where the pointer is.
void hand_button(Desk* desk, bool down);
void hand_double_click(Desk* desk);
void hand_right_click(Desk* desk);
void hand_wheel(Desk* desk, int notches);
void hand_type(Desk* desk, const char* text);

/// Types `text` with Ctrl held down.
void hand_shortcut(Desk* desk, const char* text);

/// One click, which never pairs with the one before.
void hand_click(Desk* desk, OgId id);

/// Brings out the fields for the OSC port and id.
void hand_unfold_osc(Desk* desk);

/// From there, in a few steps.
void hand_drag(Desk* desk, OgId id, float right, float down);

/// Whether the window shows a piece of text that contains this.
bool hand_reads(Desk* desk, const char* text);

/// Plays `sound` over and over until it does. False if that takes absurdly long.
bool hand_comes_to_read(Desk* desk, Sound sound, const char* text);

/// Whether every write came within a touch, and every touch has ended.
bool hand_was_tidy(const Desk* desk);
