#include "command_list.h"

#include "io/memory.h"
#include "render.h"

#include <string.h>

// The build writes commands.def: a line for each plugin that has a file in commands/.
#define OG_COMMAND(name) extern const OgCommand og_##name##_command;
#include "commands.def"
#undef OG_COMMAND

static const struct {
  const char*      name;
  const OgCommand* command;
} OWN_COMMANDS[] = {
#define OG_COMMAND(name) {#name, &og_##name##_command},
#include "commands.def"
#undef OG_COMMAND
    {NULL, NULL}};

const OgCommand* og_command_for(const OgEffect* effect) {
  static const char* const PLAIN_USAGES[] = {"INPUT OUTPUT", NULL};

  OgCommand* command = og_take(1, sizeof *command);
  for (size_t i = 0; OWN_COMMANDS[i].name; ++i) {
    if (!strcmp(OWN_COMMANDS[i].name, effect->info->name)) *command = *OWN_COMMANDS[i].command;
  }
  if (!command->usages) command->usages = PLAIN_USAGES;
  if (!command->batch_usage) command->batch_usage = "INPUT...";
  if (!command->run) command->run = og_render_file;
  return command;
}
