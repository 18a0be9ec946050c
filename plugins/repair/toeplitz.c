#include "repair/toeplitz.h"

#include "base/numbers.h"

// Rounding can make a matrix that is barely definite seem not to be. The filter then stops growing.
static const double MOST_REFLECTION = 1.0 - 1e-12;

OgToeplitz og_toeplitz_new(OgArena* arena, uint32_t max_size) {
  OgToeplitz system = {0};
  system.filter     = OG_ARRAY(arena, double, max_size);
  system.solution   = OG_ARRAY(arena, double, max_size);
  system.reversed   = OG_ARRAY(arena, double, max_size);
  if (system.reversed) system.reversed += max_size;
  return system;
}

void og_toeplitz_start(OgToeplitz* system, const double* row) {
  system->reversed += system->size;
  system->row   = row;
  system->size  = 0;
  system->error = row[0];
}

OG_INLINE void grow_filter(OgToeplitz* system) {
  const size_t n      = system->size++;
  double *     filter = system->filter, *reversed = --system->reversed;
  filter[n] = reversed[0] = n ? 0.0 : 1.0;
  if (!n) return;
  const double* row = system->row;
  double        sum = 0.0;
  OG_SUMS(sum)
  for (size_t i = 1; i <= n; ++i) sum += reversed[i] * row[i];
  const double reflection = fabs(sum) < MOST_REFLECTION * system->error ? -sum / system->error : 0.0;
  OG_INDEPENDENT
  for (size_t i = 0; i <= n; ++i) {
    const double forward = filter[i], backward = reversed[i];
    filter[i]   = forward + reflection * backward;
    reversed[i] = backward + reflection * forward;
  }
  system->error *= 1.0 - reflection * reflection;
}

OG_VECTORISED static double grow(OgToeplitz* system, double right) {
  const ptrdiff_t n = system->size;
  grow_filter(system);
  const double *reversed = system->reversed, *row = system->row;
  double *      solution = system->solution, reached = 0.0;
  OG_SUMS(reached)
  for (ptrdiff_t i = 0; i < n; ++i) reached += solution[i] * row[n - i];
  const double miss = right - reached, share = miss / system->error;
  solution[n] = 0.0;
  OG_INDEPENDENT
  for (ptrdiff_t i = 0; i <= n; ++i) solution[i] += share * reversed[i];
  return miss * share;
}

double og_toeplitz_grow(OgToeplitz* system, double right) {
  return grow(system, right);
}
