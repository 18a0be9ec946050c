#include "lv2/turtle.h"

#include "lv2/protocol.h"
#include "lv2/vendor.h"
#include "param/number_text.h"

void og_turtle_prefixes(FILE* file) {
  fputs("@prefix atom:   <http://lv2plug.in/ns/ext/atom#> .\n"
        "@prefix auto:   <" OG_AUTOMATE_PREFIX "> .\n"
        "@prefix doap:   <http://usefulinc.com/ns/doap#> .\n"
        "@prefix idpy:   <" OG_INLINE_DISPLAY_PREFIX "> .\n"
        "@prefix log:    <http://lv2plug.in/ns/ext/log#> .\n"
        "@prefix lv2:    <http://lv2plug.in/ns/lv2core#> .\n"
        "@prefix midi:   <http://lv2plug.in/ns/ext/midi#> .\n"
        "@prefix patch:  <http://lv2plug.in/ns/ext/patch#> .\n"
        "@prefix pg:     <http://lv2plug.in/ns/ext/port-groups#> .\n"
        "@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .\n"
        "@prefix pset:   <http://lv2plug.in/ns/ext/presets#> .\n"
        "@prefix rdf:    <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
        "@prefix rdfs:   <http://www.w3.org/2000/01/rdf-schema#> .\n"
        "@prefix rsz:    <http://lv2plug.in/ns/ext/resize-port#> .\n"
        "@prefix state:  <http://lv2plug.in/ns/ext/state#> .\n"
        "@prefix time:   <http://lv2plug.in/ns/ext/time#> .\n"
        "@prefix ui:     <http://lv2plug.in/ns/extensions/ui#> .\n"
        "@prefix units:  <http://lv2plug.in/ns/extensions/units#> .\n"
        "@prefix urid:   <http://lv2plug.in/ns/ext/urid#> .\n",
        file);
}

void og_turtle_string(FILE* file, const char* text) {
  fputc('"', file);
  for (const unsigned char* byte = (const unsigned char*)text; *byte; ++byte) {
    if (*byte == '"' || *byte == '\\') {
      fprintf(file, "\\%c", *byte);
    } else if (*byte < ' ' || *byte == 0x7f) {
      fprintf(file, "\\u%04X", *byte);
    } else {
      fputc(*byte, file);
    }
  }
  fputc('"', file);
}

OgUri og_turtle_slug(const char* name) {
  OgUri slug = {{0}};
  for (size_t i = 0; name[i] && i + 1 < sizeof slug.text; ++i) {
    const int  letter = name[i] >= 'A' && name[i] <= 'Z' ? name[i] - 'A' + 'a' : name[i];
    const bool plain  = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
    slug.text[i]      = (char)(plain ? letter : '_');
  }
  return slug;
}

static void open_preset(FILE* file, OgVariant variant, const char* uri, const char* name) {
  fprintf(file, "\n<%s>\n  a pset:Preset ;\n  lv2:appliesTo <%s> ;\n  rdfs:label ", uri,
          og_variant_uri(variant).text);
  og_turtle_string(file, name);
}

void og_turtle_preset_entry(FILE* file, OgVariant variant, const char* uri, const char* name,
                            const char* data_file) {
  open_preset(file, variant, uri, name);
  fprintf(file, " ;\n  rdfs:seeAlso <%s> .\n", data_file);
}

void og_turtle_preset(FILE* file, OgVariant variant, const char* uri, const char* name, const float* values,
                      const char* learned_base64) {
  open_preset(file, variant, uri, name);
  for (uint32_t row = 0; row < variant.info->param_count; ++row) {
    const OgParam* param = &variant.info->params[row];
    if (!og_in_presets(param) || !og_param_applies(param, variant.channels)) continue;
    fprintf(file, " ;\n  lv2:port [ lv2:symbol \"%s\" ; pset:value %s ]", param->symbol,
            og_number_text(values[row]).text);
  }
  if (learned_base64) {
    fprintf(file,
            " ;\n  state:state [ <" OG_URI_PREFIX
            "learned> \"%s\"^^<http://www.w3.org/2001/XMLSchema#base64Binary> ]",
            learned_base64);
  } else if (variant.info->learned && !variant.info->learned->is_setting) {
    fputs(" ;\n  state:state [ <" OG_KEEP_LEARNED_URI "> true ]", file);
  }
  fputs(" .\n", file);
}
