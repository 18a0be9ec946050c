#include "completions/completions.h"

#include "catalog.h"
#include "command_list.h"
#include "io/memory.h"
#include "options.h"

#include <string.h>

// What may follow an option.
typedef struct {
  enum { NOTHING, ANYTHING, WORDS, FILES, FOLDERS, PRESETS } kind;
  const char* words;
  bool        optional;
} Values;

static Values values_of(const OgEffectInfo* info, const OgListedOption* listed) {
  static const struct {
    const char* value;
    Values      values;
  } NAMED[] = {{"EXTENSION", {WORDS, "wav flac aiff caf w64 rf64 au ogg opus mp3"}},
               {"BITS", {WORDS, "8 16 24 32 float double"}},
               {"NAME", {PRESETS}},
               {"FILE", {FILES}},
               {"REFERENCE", {FILES}},
               {"FOLDER", {FOLDERS}}};
  if (!listed->option.value) return (Values){NOTHING};
  for (size_t i = 0; i < sizeof NAMED / sizeof *NAMED; ++i) {
    if (!strcmp(listed->option.value, NAMED[i].value)) return NAMED[i].values;
  }
  const OgParam* param = listed->source == OG_CONTROL_OPTION ? &info->params[listed->index] : NULL;
  if (!param || (param->kind != OG_CHOICE && param->kind != OG_TOGGLE)) return (Values){ANYTHING};
  const char* words = og_typed_value(param, 0.0f);
  for (int value = 1; value <= (int)param->maximum; ++value)
    words = og_printed("%s %s", words, og_typed_value(param, (float)value));
  return (Values){WORDS, words, param->kind == OG_TOGGLE};
}

// For use between single quotes, with a backslash before each of `special`.
static const char* quoted(const char* text, const char* special) {
  char *copy = og_take(4 * strlen(text) + 1, 1), *end = copy;
  for (; *text; ++text) {
    if (*text == '\'') end = stpcpy(end, "'\\'");
    if (strchr(special, *text)) *end++ = '\\';
    *end++ = *text;
  }
  return copy;
}

static const char* command_pattern(const OgEffect* effect) {
  const char* alias = og_command_for(effect)->alias;
  return alias ? og_printed("%s | %s", effect->info->name, alias) : effect->info->name;
}

static void print_bash_command(const OgEffect* effect) {
  const OgListedOption* options = og_list_options(effect->info, og_command_for(effect));
  printf("  %s)\n    [[ $word == -* ]] && words='", command_pattern(effect));
  for (const OgListedOption* listed = options; listed->option.name; ++listed)
    printf(" --%s", listed->option.name);
  puts("'\n    case $option in");
  for (const OgListedOption* listed = options; listed->option.name; ++listed) {
    const Values values = values_of(effect->info, listed);
    if (values.kind == NOTHING || values.kind == FILES || values.optional) continue;
    printf("    --%s) kind=%s words='%s' ;;\n", listed->option.name,
           values.kind == PRESETS   ? "presets"
           : values.kind == FOLDERS ? "folders"
                                    : "words",
           values.words ? quoted(values.words, "") : "");
  }
  puts("    esac\n    ;;");
}

void og_print_bash_completion(void) {
  fputs("# shellcheck shell=bash\n"
        "_offgrid() {\n"
        "  local word=$2 option=$3 kind=files words='' line\n"
        "  [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}\n"
        "  [[ ${COMP_WORDS[COMP_CWORD]} == = ]] && word=''\n"
        "  ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]] && kind=words words='list help --help "
        "--version",
        stdout);
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) printf(" %s", (*effect)->info->name);
  puts("'\n  ((COMP_CWORD == 1)) || case ${COMP_WORDS[1]} in");
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) print_bash_command(*effect);
  puts("  esac\n"
       "  COMPREPLY=()\n"
       "  if [[ $kind == presets ]]; then\n"
       "    while IFS= read -r line; do\n"
       "      [[ ${COMP_WORDS[COMP_CWORD]} == [\\\"\\']* && $line != *[\\\"\\'\\\\\\$\\`!]* ]] || printf -v "
       "line %q \"$line\"\n"
       "      [[ ${line,,} == \"${word,,}\"* ]] && COMPREPLY+=(\"$line\")\n"
       "    done < <(\"$1\" \"${COMP_WORDS[1]}\" --list-presets 2>/dev/null)\n"
       "  elif [[ $words ]]; then\n"
       "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n"
       "  elif [[ $kind == folders ]]; then\n"
       "    compopt -o dirnames\n"
       "  elif [[ $kind == files ]]; then\n"
       "    compopt -o default\n"
       "  fi\n"
       "}\n"
       "complete -F _offgrid offgrid");
}

static void print_zsh_option(const OgEffectInfo* info, const OgListedOption* listed) {
  static const char* const ACTIONS[] = {
      [ANYTHING] = " ", [FILES] = "_files", [FOLDERS] = "_files -/", [PRESETS] = "_offgrid_presets"};
  const Values values = values_of(info, listed);
  printf("    '%s--%s%s[%s]", listed->source == OG_OWN_OPTION ? "*" : "", listed->option.name,
         values.kind == NOTHING ? ""
         : values.optional      ? "=-"
                                : "=",
         quoted(listed->option.help, "[]\\"));
  if (values.kind != NOTHING) {
    printf(":%s%s:%s", values.optional ? ":" : "", quoted(listed->option.value, ":"),
           values.words ? og_printed("(%s)", quoted(values.words, ":()#")) : ACTIONS[values.kind]);
  }
  puts("' \\");
}

void og_print_zsh_completion(void) {
  puts("#compdef offgrid\n"
       "local program=$words[1] name=$words[2]\n"
       "_offgrid_presets() { compadd -M 'm:{a-z}={A-Z}' -- ${(f)\"$($program $name --list-presets "
       "2>/dev/null)\"} }\n"
       "if ((CURRENT == 2)) || [[ $name == help ]]; then\n"
       "  local -a names=('list:List the commands.' 'help:Explain a command.'");
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect)
    printf("    '%s:%s'\n", (*effect)->info->name, quoted((*effect)->info->summary, ""));
  puts("  )\n  _describe command names\n  return\nfi\nshift words\n((CURRENT--))\ncase $name in");
  for (const OgEffect* const* effect = og_catalog; *effect; ++effect) {
    printf("%s)\n  _arguments -S \\\n", command_pattern(*effect));
    for (const OgListedOption* listed = og_list_options((*effect)->info, og_command_for(*effect));
         listed->option.name; ++listed)
      print_zsh_option((*effect)->info, listed);
    puts("    '*:file:_files'\n  ;;");
  }
  puts("esac");
}
