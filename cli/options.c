#include "options.h"

#include "io/memory.h"
#include "param/param_text.h"
#include "series.h"

#include <ctype.h>
#include <string.h>

const OgOption og_shared_options[OG_SHARED_OPTION_COUNT] = {
    [OG_OPT_PRESET] = {"preset", "NAME", "Start from a factory preset, or one saved here or in a host."},
    [OG_OPT_LIST_PRESETS] = {"list-presets", NULL, "Print the names of the presets."},
    [OG_OPT_SAVE_PRESET] =
        {"save-preset", "NAME",
         "Save the controls, and anything learned, as an LV2 preset. The files may be left out."},
    [OG_OPT_FORMAT]     = {"format", "EXTENSION", "Write this kind of file, whatever the output's name."},
    [OG_OPT_DEPTH]      = {"depth", "BITS",
                           "Write 8, 16, 24, 32, float or double samples, and not the input's kind."},
    [OG_OPT_BITRATE]    = {"bitrate", "KBPS",
                           "Give an MP3, Vorbis or Opus file this bit rate, and not the input's."},
    [OG_OPT_GUARD]      = {"guard", NULL, "If the sound would pass full scale, lower it just enough."},
    [OG_OPT_OUTPUT_DIR] = {"output-dir", "FOLDER",
                           "Take any number of files and folders, and write the results here."},
    [OG_OPT_OVERWRITE]  = {"overwrite", NULL, "Let --output-dir replace an input by its own result."},
    [OG_OPT_JOBS]  = {"jobs", "N", "Work on this many files at once; by default, one for each processor."},
    [OG_OPT_QUIET] = {"quiet", NULL, "Show no progress and no warnings."},
    [OG_OPT_HELP]  = {"help", NULL, "Print the options."},
};

static bool is_offered(const OgParam* param, const OgCommand* command) {
  if (param->kind == OG_TRIGGER || param->flags & (OG_OUTPUT | OG_HOST_ONLY)) return false;
  for (const char* const* hidden = command->hidden; hidden && *hidden; ++hidden) {
    if (!strcmp(*hidden, param->symbol)) return false;
  }
  for (uint32_t i = 0; i < command->option_count; ++i) {
    if (og_names_match(command->options[i].name, param->symbol)) return false;
  }
  return true;
}

const OgListedOption* og_list_options(const OgEffectInfo* info, const OgCommand* command) {
  OgListedOption* list =
      og_take(command->option_count + info->param_count + OG_SHARED_OPTION_COUNT + 1, sizeof *list);
  OgListedOption* next = list;
  for (uint32_t i = 0; i < command->option_count; ++i) {
    *next++ = (OgListedOption){command->options[i], OG_OWN_OPTION, i};
  }
  for (uint32_t i = 0; i < info->param_count; ++i) {
    const uint32_t row   = og_row_for_readers(info, i);
    const OgParam* param = &info->params[row];
    if (!is_offered(param, command)) continue;
    *next++ = (OgListedOption){{param->symbol, "VALUE", param->comment}, OG_CONTROL_OPTION, row};
  }
  for (uint32_t i = 0; i < OG_SHARED_OPTION_COUNT; ++i) {
    if (command->writes_no_sound && i >= OG_OPT_FORMAT && i <= OG_OPT_JOBS) continue;
    *next++ = (OgListedOption){og_shared_options[i], OG_SHARED_OPTION, i};
  }
  return list;
}

uint32_t og_count_operands(const char* usage) {
  uint32_t count = 1;
  for (; *usage; ++usage) count += *usage == ' ';
  return count;
}

const char* const* og_list_forms(const OgCommand* command) {
  size_t count = 0;
  while (command->usages[count]) ++count;
  const char** forms = og_take(count + 2, sizeof(char*));
  for (size_t i = 0; i < count; ++i) forms[i] = og_printed("[OPTION]... %s", command->usages[i]);
  if (!command->writes_no_sound)
    forms[count] = og_printed("[OPTION]... --output-dir FOLDER %s", command->batch_usage);
  return forms;
}

const char* og_typed_value(const OgParam* param, float value) {
  if (param->kind == OG_NUMBER || param->kind == OG_INTEGER)
    return og_printed("%s", og_number_text(value).text);
  char* word = og_printed("%s", og_param_format(param, value).text);
  for (char* letter = word; *letter; ++letter)
    *letter = (char)(*letter == ' ' ? '-' : tolower((unsigned char)*letter));
  return word;
}

const char* og_allowed_values(const OgParam* param) {
  if (param->kind == OG_TOGGLE || param->kind == OG_TRIGGER) return "on or off";
  const char* text = og_typed_value(param, param->minimum);
  if (param->kind != OG_CHOICE) {
    const char* unit = og_unit_symbol(param->unit);
    return og_printed("%s to %s%s%s", text, og_typed_value(param, param->maximum), *unit ? " " : "", unit);
  }
  for (int value = 1; value <= (int)param->maximum; ++value) {
    text = og_printed("%s%s%s", text, value < (int)param->maximum ? ", " : " or ",
                      og_typed_value(param, (float)value));
  }
  return text;
}
