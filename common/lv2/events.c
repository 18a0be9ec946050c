#include "lv2/events.h"

#include <lv2/midi/midi.h>

#include <math.h>

static bool read_midi(const uint8_t* bytes, OgEvent* event) {
  enum { BEND_CENTRE = 8192 };
  const uint8_t first = bytes[1] & 0x7fU, second = bytes[2] & 0x7fU;
  switch (lv2_midi_message_type(bytes)) {
  case LV2_MIDI_MSG_NOTE_ON:
    *event = (OgEvent){second ? OG_NOTE_ON : OG_NOTE_OFF, .note = first};
    return true;
  case LV2_MIDI_MSG_NOTE_OFF: *event = (OgEvent){OG_NOTE_OFF, .note = first}; return true;
  case LV2_MIDI_MSG_BENDER:
    *event = (OgEvent){OG_PITCH_BEND, .bend = (float)(128 * second + first - BEND_CENTRE) / BEND_CENTRE};
    return true;
  case LV2_MIDI_MSG_CONTROLLER:
    *event = (OgEvent){.kind = first == LV2_MIDI_CTL_RESET_CONTROLLERS ? OG_PITCH_BEND : OG_ALL_NOTES_OFF};
    // MIDI has the changes of mode, which come after All Notes Off, mean that as well.
    return first >= LV2_MIDI_CTL_ALL_SOUNDS_OFF && first != LV2_MIDI_CTL_LOCAL_CONTROL_SWITCH;
  default: return false;
  }
}

static double beats_per_second(const OgTransport* transport) {
  return transport->speed * transport->beats_per_minute / 60.0;
}

static OgEvent read_position(const OgUrids* urids, OgTransport* transport, const LV2_Atom_Object* position) {
  og_object_number(urids, position, urids->time_speed, &transport->speed);
  og_object_number(urids, position, urids->time_beats_per_minute, &transport->beats_per_minute);
  og_object_number(urids, position, urids->time_beats_per_bar, &transport->beats_per_bar);
  og_object_number(urids, position, urids->time_bar, &transport->bar);
  og_object_number(urids, position, urids->time_bar_beat, &transport->bar_beat);

  const double bars = transport->bar + transport->bar_beat / transport->beats_per_bar;
  const double rate = beats_per_second(transport) / transport->beats_per_bar;
  if (!isfinite(bars) || !isfinite(rate) || rate <= 0.0) return (OgEvent){.kind = OG_TRANSPORT};
  return (OgEvent){OG_TRANSPORT, .bars_per_second = rate, .bars = bars};
}

bool og_read_event(const OgUrids* urids, OgTransport* transport, const LV2_Atom* atom, OgEvent* event) {
  if (atom->type == urids->midi_event) return atom->size >= 3 && read_midi((const uint8_t*)(atom + 1), event);

  const LV2_Atom_Object* object = og_as_object(urids, atom);
  if (!object || object->body.otype != urids->time_position) return false;
  *event = read_position(urids, transport, object);
  return true;
}

void og_transport_advance(OgTransport* transport, double seconds) {
  transport->bar_beat += seconds * beats_per_second(transport);
  if (transport->beats_per_bar <= 0.0) return;
  const double whole_bars = floor(transport->bar_beat / transport->beats_per_bar);
  transport->bar += whole_bars;
  transport->bar_beat -= whole_bars * transport->beats_per_bar;
}
