// Writes the parts of the documentation that come from the tables. It is run by the build, and not installed.
//
//   reference parameters NAME    a plugin's controls, readings and presets, in Markdown
//   reference commands           every command's forms and own options, in Markdown
//   reference bash, or zsh       that shell's completions
//   reference manual TEMPLATE    the manual page: the template, with its line @COMMANDS@ filled in
#include "catalog.h"
#include "command_list.h"
#include "completions/completions.h"
#include "help.h"
#include "io/console.h"
#include "io/output.h"
#include "series.h"

#include <errno.h>
#include <string.h>

static void print_markdown(const char* text) {
  for (; *text; ++text) printf("%s%c", strchr("|*<\\", *text) ? "\\" : "", *text);
}

static void print_param(const OgEffectInfo* info, uint32_t row) {
  const OgParam* param  = &info->params[row];
  const OgSeries series = og_series_of(info, row);
  if (!series.leads) return;
  printf("| `%s` | %s | ", series.symbol, param->kind == OG_TRIGGER ? "button" : og_allowed_values(param));
  if (!(param->flags & OG_OUTPUT)) {
    printf("%s | ", param->kind == OG_TRIGGER ? ""
                    : series.same_default     ? og_typed_value(param, param->initial)
                                              : "varies");
  }
  print_markdown(param->comment);
  if (series.count > 1) printf(" N is 1 to %u.", series.count);
  if (param->flags & OG_STEREO_ONLY) fputs(" Stereo only.", stdout);
  puts(" |");
}

static void print_params(const OgEffectInfo* info, unsigned direction) {
  for (uint32_t i = 0; i < info->param_count; ++i) {
    const uint32_t row = og_row_for_readers(info, i);
    if ((info->params[row].flags & OG_OUTPUT) == direction) print_param(info, row);
  }
}

static void print_parameters(const OgEffectInfo* info) {
  puts("| control | values | default | meaning |\n| --- | --- | --- | --- |");
  print_params(info, 0);
  puts("\n| reading | values | meaning |\n| --- | --- | --- |");
  print_params(info, OG_OUTPUT);
  fputs("\nA choice is a number from 0, in the order listed. Factory presets:", stdout);
  for (uint32_t i = 0; i < info->presets->count; ++i) {
    fputs(" \"", stdout);
    print_markdown(info->presets->items[i].name);
    fputs(i + 1 < info->presets->count ? "\"," : "\".\n", stdout);
  }
}

static void print_commands(void) {
  puts("| command | operands | options beside its controls |\n| --- | --- | --- |");
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    const OgCommand* command = og_command_for(*effect);
    printf("| [%s](%s.md) |", (*effect)->info->name, (*effect)->info->name);
    for (size_t i = 0; command->usages[i]; ++i) printf("%s `%s`", i ? "," : "", command->usages[i]);
    fputs(" |", stdout);
    for (uint32_t i = 0; i < command->option_count; ++i)
      printf("%s `--%s`", i ? "," : "", command->options[i].name);
    puts(" |");
  }
}

// As one line of text, whatever it begins with.
static void print_roff(const char* font, const char* text) {
  printf("\\f%s", font);
  for (; *text; ++text)
    printf("%s%c", *text == '-' || *text == '\\' ? "\\" : "", *text == '\\' ? 'e' : *text);
  puts("\\fR");
}

static void print_manual_option(OgOptionHelp help) {
  if (!help.form) return;
  puts(".TP");
  print_roff("B", help.form);
  print_roff("R", help.text);
}

static void print_manual_command(const OgEffect* effect) {
  const OgCommand* command = og_command_for(effect);
  printf(".SS %s\n", effect->info->name);
  for (const char* const* form = og_list_forms(command); *form; ++form) {
    printf("\\fBoffgrid %s\\fR\n", effect->info->name);
    print_roff("I", *form);
    puts(form[1] ? ".br" : ".PP");
  }
  print_roff("R", og_command_help(effect));
  for (const OgListedOption* listed = og_list_options(effect->info, command);
       listed->source != OG_SHARED_OPTION; ++listed) {
    print_manual_option(og_option_help(effect->info, listed));
  }
}

static void print_manual(const char* template_path) {
  FILE* file = fopen(template_path, "r");
  if (!file) og_fail("cannot read %s: %s", template_path, strerror(errno));
  puts(".ds Version " OG_VERSION);
  for (char line[1024]; fgets(line, sizeof line, file);) {
    if (strcmp(line, "@COMMANDS@\n") != 0) {
      fputs(line, stdout);
      continue;
    }
    for (uint32_t i = 0; i < OG_SHARED_OPTION_COUNT; ++i) {
      print_manual_option(og_option_help(NULL, &(OgListedOption){og_shared_options[i], OG_SHARED_OPTION, i}));
    }
    puts(".SH COMMANDS");
    for (const OgEffect* const* effect = og_catalog; *effect; ++effect) print_manual_command(*effect);
  }
  fclose(file);
}

int main(int argc, char** argv) {
  const OgEffect* named = argc == 3 ? og_find_effect(argv[2]) : NULL;
  if (named && !strcmp(argv[1], "parameters")) {
    print_parameters(named->info);
  } else if (argc == 2 && !strcmp(argv[1], "commands")) {
    print_commands();
  } else if (argc == 2 && !strcmp(argv[1], "bash")) {
    og_print_bash_completion();
  } else if (argc == 2 && !strcmp(argv[1], "zsh")) {
    og_print_zsh_completion();
  } else if (argc == 3 && !strcmp(argv[1], "manual")) {
    print_manual(argv[2]);
  } else {
    og_misuse("usage: reference parameters NAME | commands | bash | zsh | manual TEMPLATE");
  }
  og_output_commit(og_output_open("-"));
  return 0;
}
