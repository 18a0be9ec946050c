// `offgrid NAME` works for every effect in the catalog: its options come from the parameter table, and it
// renders INPUT to OUTPUT. A plugin that needs more has a file commands/NAME.c, which the build finds by its
// name, and which defines
//
//   const OgCommand og_NAME_command = {...};
//
// Commands are built from render.h, sound/reader.h, sound/writer.h and io/. None of those returns an error:
// they end the program through og_fail(), as a command should too. Nothing needs closing or freeing.
#pragma once

#include "effect/effect.h"
#include "sound/formats.h"
#include "tags/change.h"

typedef struct {
  const char* name;  ///< Without the dashes: "noise-range". It hides a control of the same name.
  const char* value; ///< What help calls its value: "START:END". NULL if it takes none.
  const char* help;  ///< One sentence.
} OgOption;

typedef struct OgCommand OgCommand;

/// What an effect has learned, in the form that the plugin saves. The size is 0 if there is nothing.
typedef struct {
  const uint8_t* bytes;
  size_t         size;
} OgKnowledge;

/// A command line, understood.
typedef struct {
  const OgEffect*  effect;
  const OgCommand* command;

  /// For each row of the table: the default, then the preset, then `adjust`, then the user's own options.
  float values[OG_MAX_PARAMS];
  bool  given[OG_MAX_PARAMS]; ///< Whether the user's own options set the row.

  /// For each of the command's options: its value, "" if it takes none, or NULL if it was not given.
  const char**  options;
  const char*** repeats; ///< For each of them: every value that it was given, in order, and then NULL.

  const char** operands;
  uint32_t     operand_count;

  const char*  preset;      ///< --preset, or NULL.
  const char*  save_preset; ///< --save-preset, or NULL. It is carried out after `run`.
  const char*  output_dir;  ///< --output-dir, or NULL.
  bool         overwrite;
  uint32_t     jobs;
  OgFormatWish format; ///< For og_open_output().
  OgChange     change; ///< None, until a command that stretches or transposes says so.

  /// From a saved preset, until a command that learns replaces it. og_open_effect() passes it on, and
  /// --save-preset keeps it.
  OgKnowledge learned;
} OgRequest;

/// Every field may be left out.
struct OgCommand {
  const char* alias;       ///< A second name.
  const char* description; ///< A paragraph for help and the manual.

  /// The forms that the operands take, ending with NULL; each word is one operand. By default, "INPUT
  /// OUTPUT".
  const char* const* usages;

  /// The operands with --output-dir; by default, "INPUT...". `run` is then called for each input, in a
  /// process of its own, with the operands that lead the inputs, that input, and its output.
  const char* batch_usage;

  const OgOption* options;
  uint32_t        option_count;

  /// The symbols of controls that mean nothing to this command, ending with NULL. They get no option.
  const char* const* hidden;

  bool writes_no_sound; ///< Then there is no --format, --output-dir or the like.

  /// Changes `values`, before the user's own options do.
  void (*adjust)(OgRequest* request);

  /// Does the work; by default, og_render_file(). It leaves in the request what a preset should hold.
  void (*run)(OgRequest* request);

  /// Takes the place of `run` if there is --save-preset and no operand.
  void (*prepare_preset)(OgRequest* request);
};
