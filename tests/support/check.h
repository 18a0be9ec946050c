// The test harness. A test program lists its cases with TEST(), and prints TAP. Arguments, if any, pick
// the cases whose names contain one of them.
#pragma once

#include <stdbool.h>

void check_register(const char* name, void (*run)(void));
bool check_true(bool holds, const char* text, const char* file, int line);
bool check_between(double value, double low, double high, const char* text, const char* file, int line);

/// Says what is being tried; printed only beside a failure, until the next call or the end of the case.
void check_context(const char* format, ...) __attribute__((format(printf, 1, 2)));

/// Marks the running case as skipped. It should then return.
void check_skip(const char* reason);

#define TEST(name)                                                 \
  static void                              name(void);             \
  __attribute__((constructor)) static void register_##name(void) { \
    check_register(#name, name);                                   \
  }                                                                \
  static void name(void)

// Each records a failure, carries on, and returns whether it held. NaN never passes.
#define CHECK(condition) check_true(condition, #condition, __FILE__, __LINE__)
#define CHECK_BETWEEN(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define CHECK_BELOW(value, limit) CHECK_BETWEEN(value, -1e300, limit)
#define CHECK_ABOVE(value, limit) CHECK_BETWEEN(value, limit, 1e300)
#define CHECK_NEAR(value, expected, tolerance) \
  CHECK_BETWEEN(value, (expected) - (tolerance), (expected) + (tolerance))

/// Ends the case if the condition fails.
#define REQUIRE(condition)                               \
  do {                                                   \
    if (!(condition)) {                                  \
      check_true(false, #condition, __FILE__, __LINE__); \
      return;                                            \
    }                                                    \
  } while (0)
