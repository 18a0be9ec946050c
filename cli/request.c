#include "request.h"

#include "base/numbers.h"
#include "command_list.h"
#include "io/console.h"
#include "io/memory.h"
#include "nearest.h"
#include "options.h"
#include "param/param_text.h"
#include "presets/load.h"

#include <string.h>
#include <unistd.h>

typedef struct {
  OgRequest*            request;
  const OgListedOption* options;
  char* const*          next;
  const char*           shared[OG_SHARED_OPTION_COUNT];
  float                 typed[OG_MAX_PARAMS];
} Parser;

static const OgListedOption* find_option(const Parser* parser, const char* name) {
  OgNearest nearest = {.typed = name};
  for (const OgListedOption* listed = parser->options; listed->option.name; ++listed) {
    if (og_names_match(name, listed->option.name)) return listed;
    og_nearest_consider(&nearest, listed->option.name);
  }
  const char* effect = parser->request->effect->info->name;
  og_misuse("%s has no option --%s%s", effect, name,
            og_nearest_hint(&nearest, "--", og_printed("see 'offgrid %s --help'", effect)));
}

static void set_control(Parser* parser, uint32_t row, const char* text) {
  const OgParam*      param  = &parser->request->effect->info->params[row];
  const OgParseResult result = og_param_parse(param, text, &parser->typed[row]);
  if (result == OG_OUT_OF_RANGE)
    og_misuse("--%s %s is out of range: it takes %s", param->symbol, text, og_allowed_values(param));
  if (result == OG_NOT_A_VALUE) {
    og_misuse("--%s takes %s%s, not '%s'", param->symbol,
              param->kind == OG_INTEGER ? "whole numbers from " : "", og_allowed_values(param), text);
  }
  parser->request->given[row] = true;
}

// A switch may stand alone, so it takes the next word only if that could be meant for it.
static bool stands_alone(const Parser* parser, const OgListedOption* listed) {
  if (listed->source != OG_CONTROL_OPTION) return false;
  const OgParam* param = &parser->request->effect->info->params[listed->index];
  float          value = 0.0f;
  return param->kind == OG_TOGGLE &&
         (!*parser->next || og_param_parse(param, *parser->next, &value) == OG_NOT_A_VALUE);
}

static const char* take_value(Parser* parser, const OgListedOption* listed, const char* attached) {
  if (attached && !listed->option.value) og_misuse("--%s takes no value", listed->option.name);
  if (attached) return attached;
  if (!listed->option.value) return "";
  if (stands_alone(parser, listed)) return "on";
  if (!*parser->next) og_misuse("--%s needs a value", listed->option.name);
  return *parser->next++;
}

static void set_own_option(OgRequest* request, uint32_t index, const char* value) {
  const char** end = request->repeats[index];
  while (*end) ++end;
  request->options[index] = *end = value;
}

static void take_option(Parser* parser, const char* word) {
  if (!strcmp(word, "-h")) word = "--help";
  if (!strcmp(word, "-q")) word = "--quiet";
  const char*           name   = word + strspn(word, "-");
  const char*           equals = strchr(name, '=');
  const OgListedOption* listed =
      find_option(parser, equals ? og_printed("%.*s", (int)(equals - name), name) : name);
  const char* value = take_value(parser, listed, equals ? equals + 1 : NULL);
  switch (listed->source) {
  case OG_OWN_OPTION: set_own_option(parser->request, listed->index, value); break;
  case OG_CONTROL_OPTION: set_control(parser, listed->index, value); break;
  case OG_SHARED_OPTION: parser->shared[listed->index] = value; break;
  }
}

static void take_words(Parser* parser) {
  OgRequest* request = parser->request;
  for (bool options_ended = false; *parser->next && !parser->shared[OG_OPT_HELP];) {
    const char* word = *parser->next++;
    if (options_ended || word[0] != '-' || !word[1]) {
      request->operands[request->operand_count++] = word;
    } else if (!strcmp(word, "--")) {
      options_ended = true;
    } else {
      take_option(parser, word);
    }
  }
}

static void check_batch(const OgRequest* request) {
  if (!*request->output_dir) og_misuse("--output-dir needs the name of a folder");
  if (!request->operand_count)
    og_misuse("with --output-dir, %s takes %s", request->effect->info->name, request->command->batch_usage);
  if (request->save_preset) og_misuse("--save-preset does not go with --output-dir; save the preset first");
  for (uint32_t i = 0; i < request->operand_count; ++i) {
    if (!strcmp(request->operands[i], "-"))
      og_misuse("--output-dir takes files and folders, and not standard input");
  }
}

static void check_operands(const OgRequest* request) {
  if (request->save_preset && !request->operand_count) return;
  const char* forms = NULL;
  for (const char* const* usage = request->command->usages; *usage; ++usage) {
    if (og_count_operands(*usage) == request->operand_count) return;
    forms = forms ? og_printed("%s, or %s", forms, *usage) : *usage;
  }
  const char* name = request->effect->info->name;
  og_misuse("%s takes %s, but got %u file name%s; %ssee 'offgrid %s --help'", name, forms ? forms : "",
            request->operand_count, request->operand_count == 1 ? "" : "s",
            request->operand_count > 2 && !request->command->writes_no_sound
                ? "for several inputs add --output-dir, or "
                : "",
            name);
}

// In bits a second. A bare number is in kb/s, unless no codec goes so high.
static double read_bit_rate(const char* text) {
  static const char* const KILOBITS[] = {"k", "kb", "kbps", "kb/s", "kbit/s"};
  const char*              unit       = text;
  double                   number     = 0.0;
  if (!text) return 0.0;
  if (og_number_read(&unit, &number) && number > 0.0) {
    if (!*unit) return number < 5000.0 ? 1e3 * number : number;
    for (size_t i = 0; i < OG_COUNT(KILOBITS); ++i) {
      if (og_names_match(unit, KILOBITS[i])) return 1e3 * number;
    }
  }
  og_misuse("--bitrate takes kilobits a second, such as 192 or 192k, not '%s'", text);
}

static uint32_t read_jobs(const char* text) {
  static const OgParam JOBS  = {OG_RANGE(OG_UNIT_NONE, 1, 256, 1), .kind = OG_INTEGER};
  float                count = og_param_clamp(&JOBS, (float)sysconf(_SC_NPROCESSORS_ONLN));
  if (text && og_param_parse(&JOBS, text, &count) != OG_PARSED)
    og_misuse("--jobs takes %s, not '%s'", og_allowed_values(&JOBS), text);
  return (uint32_t)count;
}

static void settle_values(const Parser* parser) {
  OgRequest* request = parser->request;
  og_default_values(request->effect->info, request->values);
  if (request->preset) og_load_preset(request);
  if (request->command->adjust) request->command->adjust(request);
  for (uint32_t row = 0; row < request->effect->info->param_count; ++row) {
    if (request->given[row]) request->values[row] = parser->typed[row];
  }
}

OgAction og_parse_request(const OgEffect* effect, char* const* words, OgRequest* request) {
  size_t word_count = 0;
  while (words[word_count]) ++word_count;
  const OgCommand* command = og_command_for(effect);

  *request = (OgRequest){.effect   = effect,
                         .command  = command,
                         .change   = {.time_ratio = 1.0},
                         .options  = og_take(command->option_count + 1, sizeof(char*)),
                         .repeats  = og_take(command->option_count + 1, sizeof(char**)),
                         .operands = og_take(word_count + 1, sizeof(char*))};
  for (uint32_t i = 0; i < command->option_count; ++i)
    request->repeats[i] = og_take(word_count + 1, sizeof(char*));
  Parser parser = {.request = request, .options = og_list_options(effect->info, command), .next = words};
  take_words(&parser);
  if (parser.shared[OG_OPT_HELP]) return OG_SHOW_HELP;
  if (parser.shared[OG_OPT_LIST_PRESETS]) return OG_LIST_PRESETS;
  if (parser.shared[OG_OPT_QUIET]) og_console_quieten();

  request->preset      = parser.shared[OG_OPT_PRESET];
  request->save_preset = parser.shared[OG_OPT_SAVE_PRESET];
  request->output_dir  = parser.shared[OG_OPT_OUTPUT_DIR];
  request->overwrite   = parser.shared[OG_OPT_OVERWRITE];
  request->jobs        = read_jobs(parser.shared[OG_OPT_JOBS]);
  request->format      = (OgFormatWish){parser.shared[OG_OPT_FORMAT], parser.shared[OG_OPT_DEPTH],
                                        read_bit_rate(parser.shared[OG_OPT_BITRATE]), parser.shared[OG_OPT_GUARD]};
  og_check_wish(request->format);
  if (request->output_dir) {
    check_batch(request);
  } else {
    check_operands(request);
  }
  settle_values(&parser);
  return OG_RUN;
}
