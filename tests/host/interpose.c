#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for RTLD_NEXT.
#include "interpose.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stddef.h>

_Thread_local Watch watch;

// A sanitizer allocates before it is ready for checked code.
#define UNCHECKED __attribute__((no_sanitize("address", "undefined", "thread")))

// The allocator behind ours: a sanitizer's if there is one, and otherwise glibc's.
#define DECLARE_NEXT(type, name, ...)                                                       \
  type sanitizer_##name(__VA_ARGS__) __asm__("__interceptor_" #name) __attribute__((weak)); \
  type glibc_##name(__VA_ARGS__) __asm__("__libc_" #name)
#define NEXT(name) (sanitizer_##name ? sanitizer_##name : glibc_##name)

DECLARE_NEXT(void*, malloc, size_t);
DECLARE_NEXT(void*, calloc, size_t, size_t);
DECLARE_NEXT(void*, realloc, void*, size_t);
DECLARE_NEXT(void*, memalign, size_t, size_t);
DECLARE_NEXT(void, free, void*);

UNCHECKED static bool may_allocate(long new_blocks) {
  if (!watch.on) return true;
  if (++watch.allocations == watch.fail_at) return false;
  watch.blocks += new_blocks;
  return true;
}

UNCHECKED static void* refusal(void) {
  errno = ENOMEM;
  return NULL;
}

UNCHECKED void* malloc(size_t size) {
  return may_allocate(1) ? NEXT(malloc)(size) : refusal();
}

UNCHECKED void* calloc(size_t count, size_t size) {
  return may_allocate(1) ? NEXT(calloc)(count, size) : refusal();
}

UNCHECKED void* realloc(void* block, size_t size) {
  return may_allocate(!block) ? NEXT(realloc)(block, size) : refusal();
}

UNCHECKED void* memalign(size_t alignment, size_t size) {
  return may_allocate(1) ? NEXT(memalign)(alignment, size) : refusal();
}

UNCHECKED void* aligned_alloc(size_t alignment, size_t size) {
  return memalign(alignment, size);
}

UNCHECKED int posix_memalign(void** block, size_t alignment, size_t size) {
  void* taken = memalign(alignment, size);
  if (taken) *block = taken;
  return taken ? 0 : ENOMEM;
}

UNCHECKED void free(void* block) {
  if (watch.on && block) ++watch.frees, --watch.blocks;
  NEXT(free)(block);
}

// An uncontended lock makes no system call, so each kind has to be caught by name.
// NOLINTBEGIN(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name)
#define COUNT_LOCKS(name, Lock)                                \
  UNCHECKED int name(Lock* lock) {                             \
    static _Thread_local int (*next)(Lock*);                   \
    if (!next) next = (int (*)(Lock*))dlsym(RTLD_NEXT, #name); \
    watch.locks += watch.on;                                   \
    return next(lock);                                         \
  }

COUNT_LOCKS(pthread_mutex_lock, pthread_mutex_t)
COUNT_LOCKS(pthread_mutex_trylock, pthread_mutex_t)
COUNT_LOCKS(pthread_rwlock_rdlock, pthread_rwlock_t)
COUNT_LOCKS(pthread_rwlock_wrlock, pthread_rwlock_t)
COUNT_LOCKS(pthread_spin_lock, pthread_spinlock_t)
COUNT_LOCKS(sem_wait, sem_t)
// NOLINTEND(bugprone-macro-parentheses,readability-inconsistent-declaration-parameter-name)
