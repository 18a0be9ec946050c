#include "presets/save.h"

#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "io/utf8.h"
#include "lv2/turtle.h"
#include "presets/base64.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAME_BYTES = 200 };

// Turtle is UTF-8, and hosts refuse a file that is not.
static bool is_one_line(const char* text) {
  for (const char* letter = text; *letter; ++letter) {
    if ((unsigned char)*letter < ' ') return false;
  }
  return og_is_utf8(text);
}

// The slug alone would give "Bass +3" and "Bass -3" one bundle, so a hash (FNV-1a) of the name follows it.
static const char* bundle_name(const OgEffectInfo* info, const char* name) {
  uint32_t hash = 2166136261U;
  for (const char* letter = name; *letter; ++letter) hash = (hash ^ (unsigned char)*letter) * 16777619U;
  return og_printed("offgrid-%s-%s-%08x.lv2", info->name, og_turtle_slug(name).text, hash);
}

static OgOutput* open_turtle(const char* bundle, const char* name) {
  OgOutput* output = og_output_open(og_printed("%s/%s", bundle, name));
  og_turtle_prefixes(og_output_stream(output));
  return output;
}

void og_check_preset_name(const OgRequest* request) {
  const char* name = request->save_preset;
  if (!name[strspn(name, " ")] || strlen(name) > MOST_NAME_BYTES || !is_one_line(name)) {
    og_misuse("a preset's name must be one line of UTF-8 text, of 1 to %d bytes", MOST_NAME_BYTES);
  }
  if (og_find_preset(request->effect->info, name))
    og_misuse("'%s' is a factory preset; choose another name", name);
}

void og_save_preset(const OgRequest* request) {
  const OgEffectInfo* info = request->effect->info;
  const char *        name = request->save_preset, *home = getenv("HOME");
  if (!home || !*home) og_fail("cannot save a preset in ~/.lv2: HOME is not set");
  const char* learned =
      request->learned.size ? og_base64_encode(request->learned.bytes, request->learned.size) : NULL;

  const char* bundle = og_printed("%s/.lv2/%s", home, bundle_name(info, name));
  og_make_folder(bundle);
  OgOutput* manifest = open_turtle(bundle, "manifest.ttl");
  OG_FOR_EACH_VARIANT (variant, info) {
    const char* file = og_printed("%s.ttl", og_variant_name(variant));
    OgOutput*   data = open_turtle(bundle, file);
    og_turtle_preset(og_output_stream(data), variant, file, name, request->values, learned);
    og_output_commit(data);
    og_turtle_preset_entry(og_output_stream(manifest), variant, file, name, file);
  }
  og_output_commit(manifest);
  if (request->operand_count) return;
  printf("Saved '%s'%s in %s\n", name, learned ? og_printed(", with its %s,", info->learned->what) : "",
         bundle);
}
