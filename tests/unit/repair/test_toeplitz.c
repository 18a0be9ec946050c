// Levinson's recursion, against the equations that it solves.
#include "check.h"
#include "repair/toeplitz.h"
#include "signals.h"

enum { SIZE = 40 };

TEST(at_every_size_the_solution_and_the_filter_satisfy_their_equations) {
  OgToeplitz system = og_toeplitz_new(test_arena(), SIZE);
  for (int turn = 0; turn < 3; ++turn) {
    double taps[SIZE], row[SIZE] = {0}, right[SIZE], explained = 0;
    for (int i = 0; i < SIZE; ++i) taps[i] = random_normal(), right[i] = random_normal();
    for (int lag = 0; lag < SIZE; ++lag) {
      for (int i = lag; i < SIZE; ++i) row[lag] += taps[i] * taps[i - lag];
    }
    og_toeplitz_start(&system, row);
    for (int size = 1; size <= SIZE; ++size) {
      explained += og_toeplitz_grow(&system, right[size - 1]);
      double product = 0;
      for (int i = 0; i < size; ++i) {
        double solved = 0, filtered = 0;
        for (int j = 0; j < size; ++j) {
          solved += row[i > j ? i - j : j - i] * system.solution[j];
          filtered += row[i > j ? i - j : j - i] * system.filter[j];
        }
        CHECK_NEAR(solved, right[i], 1e-9);
        CHECK_NEAR(filtered, i ? 0 : system.error, 1e-9);
        product += system.solution[i] * right[i];
      }
      CHECK_NEAR(explained, product, 1e-9);
    }
  }
}
