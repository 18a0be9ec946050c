// Checks a plugin's factory presets against its table, and writes them as C to standard output:
//
//   compile NAME FILE
//
// In the file, `[Title]` opens a preset and `#` a comment. Other lines hold `symbol = value`, one or several
// with commas between. Values are written as the plugin's window takes them.
#include "catalog.h"
#include "param/param_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The tables point to what this program has yet to write.
#define OG_PLUGIN(name) const OgPresets og_##name##_presets = {0};
#include "catalog.def"
#undef OG_PLUGIN

typedef struct {
  const OgEffectInfo* info;
  const char*         path;
  unsigned            line, presets, settings;
  bool                is_set[OG_MAX_PARAMS];
} Reader;

static void require(const Reader* reader, bool holds, const char* text, const char* complaint) {
  if (holds) return;
  fprintf(stderr, "%s:%u: '%s' %s\n", reader->path, reader->line, text, complaint);
  exit(1);
}

static void close_preset(const Reader* reader) {
  if (!reader->presets) return;
  require(reader, reader->settings > 0, "[", "opens a preset with no setting, above this line");
  puts("),");
}

static void open_preset(Reader* reader, const char* line) {
  const int length = (int)strcspn(line + 1, "]\"\\");
  require(reader, length > 0 && !strcmp(line + 1 + length, "]"), line, "is not a plain title in brackets");
  close_preset(reader);
  printf("  OG_PRESET(\"%.*s\"", length, line + 1);
  ++reader->presets;
  reader->settings = 0;
  memset(reader->is_set, 0, sizeof reader->is_set);
}

static void add_setting(Reader* reader, const char* text) {
  char symbol[64];
  int  value_at = 0;
  require(reader, sscanf(text, " %63[a-z0-9_] = %n", symbol, &value_at) == 1 && value_at, text,
          "is not of the form symbol = value");
  require(reader, reader->presets > 0, text, "comes before any title");
  const int row = og_find_param(reader->info, symbol);
  require(reader, row >= 0 && og_in_presets(&reader->info->params[row]), symbol,
          "is not one of the settings");
  require(reader, !reader->is_set[row], symbol, "is set twice");
  reader->is_set[row] = true;

  float               value  = 0.0f;
  const OgParseResult result = og_param_parse(&reader->info->params[row], text + value_at, &value);
  require(reader, result != OG_NOT_A_VALUE, text, "has no value that the setting takes");
  require(reader, result != OG_OUT_OF_RANGE, text, "is out of range");
  printf(", {%d, %af}", row, (double)value);
  ++reader->settings;
}

int main(int argc, char** argv) {
  const OgEffect* effect = argc == 3 ? og_find_effect(argv[1]) : NULL;
  FILE*           file   = effect ? fopen(argv[2], "r") : NULL;
  if (!file) {
    fputs("usage: compile NAME FILE\n", stderr);
    return 2;
  }
  Reader reader = {effect->info, argv[2]};
  puts("#include \"effect/info.h\"\n\nstatic const OgPreset PRESETS[] = {");
  for (char line[1024]; fgets(line, sizeof line, file);) {
    ++reader.line;
    require(&reader, strchr(line, '\n') || feof(file), "...", "is too long a line");
    size_t length = strcspn(line, "#\r\n");
    while (length && line[length - 1] == ' ') --length;
    line[length] = '\0';
    if (line[0] == '[') {
      open_preset(&reader, line);
    } else {
      for (char* item = strtok(line, ","); item; item = strtok(NULL, ",")) add_setting(&reader, item);
    }
  }
  close_preset(&reader);
  printf("};\n\nconst OgPresets og_%s_presets = {PRESETS, %u};\n", argv[1], reader.presets);
  return fclose(file) || fflush(stdout);
}
