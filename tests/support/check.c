#include "check.h"

#include "signals.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CASES = 256, MAX_REPORTS = 20 };

static struct {
  const char* name;
  void (*run)(void);
} cases[MAX_CASES];

static int         case_count, checks, failures;
static const char* skipped;
static char        context[256];

void check_register(const char* name, void (*run)(void)) {
  if (case_count == MAX_CASES) abort();
  cases[case_count].name  = name;
  cases[case_count++].run = run;
}

void check_context(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(context, sizeof context, format, arguments); // NOLINT(clang-analyzer-valist.Uninitialized)
  va_end(arguments);
}

void check_skip(const char* reason) {
  skipped = reason;
}

bool check_true(bool holds, const char* text, const char* file, int line) {
  ++checks;
  if (!holds && ++failures <= MAX_REPORTS) printf("# %s:%d: %s  %s\n", file, line, text, context);
  return holds;
}

bool check_between(double value, double low, double high, const char* text, const char* file, int line) {
  const bool holds        = value >= low && value <= high;
  char       message[512] = "";
  if (!holds) snprintf(message, sizeof message, "%s is %.9g, not in [%.9g, %.9g]", text, value, low, high);
  return check_true(holds, message, file, line);
}

static bool chosen(const char* name, int argc, char** argv) {
  for (int i = 1; i < argc; ++i) {
    if (strstr(name, argv[i])) return true;
  }
  return argc == 1;
}

int main(int argc, char** argv) {
  int ran = 0, failed = 0;
  setvbuf(stdout, NULL, _IOLBF, 0);
  for (int i = 0; i < case_count; ++i) {
    if (!chosen(cases[i].name, argc, argv)) continue;
    checks = failures = 0;
    skipped           = NULL;
    context[0]        = '\0';
    random_seed(cases[i].name);
    cases[i].run();
    og_arena_free(test_arena());
    if (!checks && !skipped) check_true(false, "the case checked nothing", __FILE__, __LINE__);
    printf("%s %d - %s%s%s\n", failures ? "not ok" : "ok", ++ran, cases[i].name, skipped ? " # SKIP " : "",
           skipped ? skipped : "");
    failed += failures > 0;
  }
  printf("1..%d\n", ran);
  return failed > 0 || ran == 0;
}
