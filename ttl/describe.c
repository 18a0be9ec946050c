#include "describe.h"

#include "lv2/notifier.h"
#include "lv2/turtle.h"
#include "lv2/vendor.h"
#include "osc/endpoint.h"
#include "param/number_text.h"

#include <ctype.h>
#include <string.h>

static const char* unit_node(OgUnit unit) {
  switch (unit) {
  case OG_UNIT_NONE: return NULL;
  case OG_UNIT_DB: return "units:db";
  case OG_UNIT_HZ: return "units:hz";
  case OG_UNIT_MS: return "units:ms";
  case OG_UNIT_SECONDS: return "units:s";
  case OG_UNIT_FRAMES: return "units:frame";
  case OG_UNIT_SEMITONES: return "units:semitone12TET";
  case OG_UNIT_CENTS: return "units:cent";
  case OG_UNIT_MIDI_NOTE: return "units:midiNote";
  case OG_UNIT_FRACTION:
  case OG_UNIT_FACTOR: return "units:coef";
  case OG_UNIT_DB_PER_OCTAVE:
    return "[ a units:Unit ; rdfs:label \"decibels per octave\" ; units:symbol \"dB/oct\" ; "
           "units:render \"%f dB/oct\" ]";
  }
  return NULL;
}

static void describe_kind(FILE* file, const OgParam* param) {
  static const char* const PROPERTIES[] = {
      [OG_INTEGER] = "lv2:integer",
      [OG_TOGGLE]  = "lv2:integer, lv2:toggled",
      [OG_TRIGGER] = "lv2:integer, lv2:toggled, pprops:trigger",
      [OG_CHOICE]  = "lv2:integer, lv2:enumeration",
  };
  if (PROPERTIES[param->kind]) fprintf(file, "    lv2:portProperty %s ;\n", PROPERTIES[param->kind]);
  if (param->flags & OG_LOGARITHMIC) fputs("    lv2:portProperty pprops:logarithmic ;\n", file);
  if (param->flags & OG_RESTARTS) fputs("    lv2:portProperty pprops:causesArtifacts ;\n", file);
  if (param->flags & (OG_RESTARTS | OG_HOST_ONLY))
    fputs("    lv2:portProperty pprops:notAutomatic ;\n", file);
  for (int value = 0; param->kind == OG_CHOICE && value <= (int)param->maximum; ++value) {
    fputs("    lv2:scalePoint [ rdfs:label ", file);
    og_turtle_string(file, param->choices[value]);
    fprintf(file, " ; rdf:value %d ] ;\n", value);
  }
}

static void describe_param(FILE* file, OgVariant variant, uint32_t row) {
  const OgParam* param = &variant.info->params[row];
  fprintf(file, "    a lv2:ControlPort, lv2:%sPort ;\n    lv2:symbol \"%s\" ;\n    lv2:name ",
          param->flags & OG_OUTPUT ? "Output" : "Input", param->symbol);
  og_turtle_string(file, param->label);
  fputs(" ;\n    rdfs:comment ", file);
  og_turtle_string(file, param->comment);
  fprintf(file, " ;\n    lv2:default %s ;\n    lv2:minimum %s ;\n    lv2:maximum %s ;\n",
          og_number_text(param->initial).text, og_number_text(param->minimum).text,
          og_number_text(param->maximum).text);
  if (unit_node(param->unit)) fprintf(file, "    units:unit %s ;\n", unit_node(param->unit));
  if (param->group) {
    fprintf(file, "    pg:group <%s-%s> ;\n", og_variant_uri(variant).text,
            og_turtle_slug(param->group).text);
  }
  if (row == OG_ENABLED) fputs("    lv2:designation lv2:enabled ;\n", file);
  if (row == OG_LATENCY) {
    fputs("    lv2:designation lv2:latency ;\n    lv2:portProperty lv2:reportsLatency ;\n", file);
  }
  if (og_osc_settable(param) && param->kind != OG_TRIGGER)
    fputs("    lv2:portProperty auto:automationController ;\n", file);
  if (row >= variant.info->required_count) fputs("    lv2:portProperty lv2:connectionOptional ;\n", file);
  describe_kind(file, param);
}

static void describe_audio(FILE* file, OgVariant variant, OgPort port) {
  static const struct {
    const char *suffix, *label, *designation;
  } CHANNELS[] = {{"", "", "center"}, {"_l", " left", "left"}, {"_r", " right", "right"}};

  static const struct {
    const char *symbol, *label, *direction;
  } KINDS[] = {[OG_AUDIO_IN]  = {"in", "Input", "Input"},
               [OG_AUDIO_OUT] = {"out", "Output", "Output"},
               [OG_SIDE_IN]   = {"side", "Side chain", "Input"}};

  const uint32_t which =
      (port.kind == OG_SIDE_IN ? og_side_channels(variant) : variant.channels) - 1 + port.index;
  const char* symbol = KINDS[port.kind].symbol;
  fprintf(file, "    a lv2:AudioPort, lv2:%sPort ;\n    lv2:symbol \"%s%s\" ;\n    lv2:name \"%s%s\" ;\n",
          KINDS[port.kind].direction, symbol, CHANNELS[which].suffix, KINDS[port.kind].label,
          CHANNELS[which].label);
  fprintf(file, "    pg:group <%s-%s> ;\n    lv2:designation pg:%s ;\n", og_variant_uri(variant).text, symbol,
          CHANNELS[which].designation);
  if (port.kind == OG_SIDE_IN)
    fputs("    lv2:portProperty lv2:isSideChain, lv2:connectionOptional ;\n", file);
}

static void open_atoms(FILE* file, const char* direction, const char* symbol, const char* name) {
  fprintf(file,
          "    a atom:AtomPort, lv2:%sPort ;\n    lv2:symbol \"%s\" ;\n    lv2:name \"%s\" ;\n"
          "    atom:bufferType atom:Sequence ;\n    lv2:portProperty lv2:connectionOptional ;\n",
          direction, symbol, name);
}

static void describe_messages(FILE* file, uint32_t capacity) {
  fprintf(file,
          "    atom:supports patch:Message ;\n    lv2:designation lv2:control ;\n    rsz:minimumSize %u ;\n",
          capacity);
}

// On an audio track Ardour gives a port that takes MIDI nothing at all: no position, and no notes unless it
// is a side chain. On a MIDI track it gives a side chain none of the track's own notes. Hence three inputs.
static void describe_atoms(FILE* file, const OgEffectInfo* info, OgPortKind kind) {
  if (kind == OG_CONTROL_ATOMS) {
    open_atoms(file, "Input", "control", "Control");
    describe_messages(file, og_control_capacity(info));
    if (info->takes_notes) fputs("    atom:supports midi:MidiEvent ;\n", file);
    if (info->takes_transport) fputs("    atom:supports time:Position ;\n", file);
  } else if (kind == OG_POSITION_ATOMS) {
    open_atoms(file, "Input", "position", "Position");
    fputs("    atom:supports time:Position ;\n", file);
  } else if (kind == OG_SIDE_MIDI_ATOMS) {
    open_atoms(file, "Input", "side_midi", "Side chain MIDI");
    fputs("    atom:supports midi:MidiEvent ;\n    lv2:portProperty lv2:isSideChain ;\n", file);
  } else {
    open_atoms(file, "Output", "notify", "Notify");
    describe_messages(file, og_notify_capacity(info));
    fputs("    atom:supports auto:automationControl ;\n", file);
  }
}

static void describe_port(FILE* file, OgVariant variant, uint32_t index) {
  const OgPort port = og_port_at(variant, index);
  fputs(" ;\n  lv2:port [\n", file);
  if (port.kind == OG_PARAM_PORT) {
    describe_param(file, variant, port.index);
  } else if (port.kind == OG_AUDIO_IN || port.kind == OG_AUDIO_OUT || port.kind == OG_SIDE_IN) {
    describe_audio(file, variant, port);
  } else {
    describe_atoms(file, variant.info, port.kind);
  }
  fprintf(file, "    lv2:index %u\n  ]", index);
}

static void describe_groups(FILE* file, OgVariant variant) {
  const OgUri uri    = og_variant_uri(variant);
  const char* layout = variant.channels == 1 ? "Mono" : "Stereo";
  fprintf(file, "\n<%s-in> a pg:InputGroup, pg:%sGroup ; lv2:symbol \"main_in\" ; lv2:name \"Input\" .\n",
          uri.text, layout);
  fprintf(file, "<%s-out> a pg:OutputGroup, pg:%sGroup ; lv2:symbol \"main_out\" ; lv2:name \"Output\" .\n",
          uri.text, layout);
  if (variant.side_chain) {
    fprintf(file,
            "<%s-side> a pg:InputGroup, pg:%sGroup ; lv2:symbol \"side_in\" ; lv2:name \"Side chain\" ;\n  "
            "pg:sideChainOf <%s-in> .\n",
            uri.text, og_side_channels(variant) == 1 ? "Mono" : "Stereo", uri.text);
  }

  const char* last = "";
  for (uint32_t row = 0; row < variant.info->param_count; ++row) {
    const char* group = variant.info->params[row].group;
    if (!group || !strcmp(group, last)) continue;
    const OgUri slug = og_turtle_slug(group);
    fprintf(file, "<%s-%s> a pg:Group ; lv2:symbol \"%s_group\" ; lv2:name ", uri.text, slug.text, slug.text);
    og_turtle_string(file, group);
    fputs(" .\n", file);
    last = group;
  }
}

// Ardour's mixer strip shows some 16 letters, so hosts get the short name and not the title: "Pitch", or
// "EQ".
static OgText short_name(const OgEffectInfo* info) {
  OgText    name;
  const int length = snprintf(name.text, sizeof name.text, "%s", info->name);
  for (int i = 0; i < (length > 2 ? 1 : length); ++i)
    name.text[i] = (char)toupper((unsigned char)name.text[i]);
  return name;
}

void og_describe_plugin(FILE* file, OgVariant variant, bool with_window) {
  const OgEffectInfo* info = variant.info;
  const OgUri         uri  = og_variant_uri(variant);
  describe_groups(file, variant);
  fprintf(file, "\n<%s>\n  a lv2:Plugin, lv2:%sPlugin ;\n  doap:name \"Offgrid %s (%s)\" ;\n  rdfs:comment ",
          uri.text, info->category, short_name(info).text, og_variant_name(variant));
  og_turtle_string(file, info->summary);
  fprintf(file,
          " ;\n  doap:license <http://opensource.org/licenses/isc> ;\n"
          "  lv2:project <" OG_URI_PREFIX "project> ;\n"
          "  lv2:minorVersion %d ;\n  lv2:microVersion %d ;\n"
          "  lv2:optionalFeature lv2:hardRTCapable, urid:map, log:log, state:threadSafeRestore ;\n"
          "  lv2:extensionData state:interface ;\n"
          "  pg:mainInput <%s-in> ;\n  pg:mainOutput <%s-out>",
          OG_LV2_MINOR_VERSION, OG_LV2_MICRO_VERSION, uri.text, uri.text);
  fputs(" ;\n  lv2:optionalFeature <" OG_PORT_REQUEST_FEATURE ">", file);
  if (info->thumbnail)
    fputs(" ;\n  lv2:optionalFeature idpy:queue_draw ;\n  lv2:extensionData idpy:interface", file);
  if (with_window) fputs(" ;\n  ui:ui <" OG_UI_URI ">", file);
  for (uint32_t index = 0; og_port_at(variant, index).kind != OG_NO_PORT; ++index) {
    describe_port(file, variant, index);
  }
  fputs(" .\n", file);
}
