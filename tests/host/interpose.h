// Stands between the whole process and the C library's allocator and locks, and watches the calling thread.
#pragma once

#include <stdbool.h>

typedef struct {
  bool on;
  long fail_at; ///< This allocation fails, counting from 1; 0 for none.
  long allocations, frees, locks;
  long blocks; ///< Allocated and not yet freed.
} Watch;

extern _Thread_local Watch watch;
