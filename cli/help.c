#include "help.h"

#include "catalog.h"
#include "command_list.h"
#include "io/memory.h"
#include "series.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_COLUMNS = 80, TEXT_COLUMN = 26 };

// Goes on from column `at`, and indents to `margin`.
static void print_wrapped(const char* text, int at, int margin) {
  if (at && at + 2 > margin) {
    putchar('\n');
    at = 0;
  }
  while (*(text += strspn(text, " "))) {
    const int length = (int)strcspn(text, " ");
    if (at > margin && at + 1 + length >= PAGE_COLUMNS) {
      putchar('\n');
      at = 0;
    }
    at += printf("%*s%.*s", at > margin ? 1 : margin - at, "", length, text);
    text += length;
  }
  putchar('\n');
}

void og_print_effects(void) {
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    printf("%-9s %s\n", (*effect)->info->name, (*effect)->info->summary);
  }
}

void og_print_overview(void) {
  puts("Usage: offgrid NAME [--OPTION VALUE]... INPUT OUTPUT\n"
       "       offgrid NAME [--OPTION VALUE]... --output-dir FOLDER INPUT...\n"
       "       offgrid NAME --help\n"
       "       offgrid list | --version\n\n"
       "Puts a sound file through one of the Offgrid plugins. The output lines up with\n"
       "the input, and its name chooses its format. A file named - is a pipe.\n\n"
       "Names:");
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    print_wrapped((*effect)->info->summary, printf("  %s", (*effect)->info->name), 12);
  }
}

const char* og_command_help(const OgEffect* effect) {
  const OgCommand* command = og_command_for(effect);
  const char*      text    = effect->info->summary;
  if (command->description) text = og_printed("%s %s", text, command->description);
  return command->alias ? og_printed("%s 'offgrid %s' is the same command.", text, command->alias) : text;
}

OgOptionHelp og_option_help(const OgEffectInfo* info, const OgListedOption* listed) {
  const OgOption* option = &listed->option;
  if (listed->source != OG_CONTROL_OPTION) {
    return (OgOptionHelp){
        og_printed("--%s%s%s", option->name, option->value ? " " : "", option->value ? option->value : ""),
        option->help};
  }
  const OgParam* param  = &info->params[listed->index];
  const OgSeries series = og_series_of(info, listed->index);
  if (!series.leads) return (OgOptionHelp){NULL, NULL};

  const char* text = og_printed("%s Takes %s", option->help, og_allowed_values(param));
  if (series.same_default) text = og_printed("%s; default %s", text, og_typed_value(param, param->initial));
  if (series.count > 1) text = og_printed("%s; N is 1 to %u", text, series.count);
  if (param->flags & OG_STEREO_ONLY) text = og_printed("%s; stereo only", text);
  return (OgOptionHelp){og_printed("--%s %s", series.symbol, param->kind == OG_TOGGLE ? "[VALUE]" : "VALUE"),
                        og_printed("%s.", text)};
}

void og_print_help(const OgEffect* effect) {
  static const char* const HEADINGS[] = {
      [OG_OWN_OPTION] = "Options", [OG_CONTROL_OPTION] = "Controls", [OG_SHARED_OPTION] = "General options"};

  const OgEffectInfo* info    = effect->info;
  const OgCommand*    command = og_command_for(effect);
  const char* const*  forms   = og_list_forms(command);
  for (size_t i = 0; forms[i]; ++i) printf("%-6s offgrid %s %s\n", i ? "" : "Usage:", info->name, forms[i]);
  putchar('\n');
  print_wrapped(og_command_help(effect), 0, 0);

  const char* heading = NULL;
  for (const OgListedOption* listed = og_list_options(info, command); listed->option.name; ++listed) {
    if (heading != HEADINGS[listed->source]) printf("\n%s:\n", heading = HEADINGS[listed->source]);
    const OgOptionHelp help = og_option_help(info, listed);
    if (help.form) print_wrapped(help.text, printf("  %s", help.form), TEXT_COLUMN);
  }
}
