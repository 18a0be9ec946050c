// The `offgrid` program: the plugins' own DSP, run on files.
#include "batch/batch.h"
#include "catalog.h"
#include "command_list.h"
#include "help.h"
#include "io/console.h"
#include "io/output.h"
#include "nearest.h"
#include "presets/load.h"
#include "presets/save.h"
#include "request.h"

#include <string.h>

static const OgEffect* find_command(const char* name) {
  OgNearest nearest = {.typed = name};
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    const char* alias = og_command_for(*effect)->alias;
    if (!strcmp(name, (*effect)->info->name) || (alias && !strcmp(name, alias))) return *effect;
    og_nearest_consider(&nearest, (*effect)->info->name);
    if (alias) og_nearest_consider(&nearest, alias);
  }
  og_nearest_consider(&nearest, "list");
  og_nearest_consider(&nearest, "--help");
  og_nearest_consider(&nearest, "--version");
  og_misuse("there is no command '%s'%s", name, og_nearest_hint(&nearest, "", "see 'offgrid --help'"));
}

static void carry_out(OgRequest* request) {
  if (request->save_preset) og_check_preset_name(request);
  if (request->output_dir) {
    og_run_batch(request);
  } else if (request->operand_count) {
    request->command->run(request);
  } else if (request->command->prepare_preset) {
    request->command->prepare_preset(request);
  }
  if (request->save_preset) og_save_preset(request);
}

static void run_command(const OgEffect* effect, char* const* words) {
  OgRequest request;
  switch (og_parse_request(effect, words, &request)) {
  case OG_SHOW_HELP: og_print_help(effect); break;
  case OG_LIST_PRESETS: og_print_presets(effect->info); break;
  case OG_RUN: carry_out(&request); break;
  }
}

int main(int argc, char** argv) {
  og_console_open();
  if (argc < 2) og_misuse("no command given; see 'offgrid --help'");
  const char* name = argv[1];
  if (!strcmp(name, "--version")) {
    puts("offgrid " OG_VERSION);
  } else if (!strcmp(name, "list")) {
    og_print_effects();
  } else if (!strcmp(name, "help") && argc > 2) {
    og_print_help(find_command(argv[2]));
  } else if (!strcmp(name, "help") || !strcmp(name, "--help") || !strcmp(name, "-h")) {
    og_print_overview();
  } else {
    run_command(find_command(name), argv + 2);
  }
  og_progress_clear();
  og_output_commit(og_output_open("-")); // What was printed may not have arrived.
  return 0;
}
