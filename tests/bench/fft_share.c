#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for dl_iterate_phdr() and the registers' names.
#include "fft_share.h"

#include <dlfcn.h>
#include <link.h>
#include <math.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <ucontext.h>

enum { PERIOD_NS = 40000 };

static uintptr_t             code_start, code_size;
static timer_t               timer;
static volatile sig_atomic_t counted, samples, hits;

static int find_code(struct dl_phdr_info* library, size_t size, void* name) {
  (void)size;
  for (int i = 0; i < library->dlpi_phnum && strstr(library->dlpi_name, name); ++i) {
    if (library->dlpi_phdr[i].p_type != PT_LOAD || !(library->dlpi_phdr[i].p_flags & PF_X)) continue;
    code_start = library->dlpi_addr + library->dlpi_phdr[i].p_vaddr;
    code_size  = library->dlpi_phdr[i].p_memsz;
    return 1;
  }
  return 0;
}

const char* fft_share_follow(const char* binary_path) {
  void* binary = dlopen(binary_path, RTLD_NOW);
  if (!binary) abort();
  const bool is_kiss = dlsym(binary, "kiss_fft") != NULL;
  if (!dl_iterate_phdr(find_code, is_kiss ? "libkissfft" : "libfftw3f.so")) abort();
  return is_kiss ? "KissFFT" : "FFTW";
}

static void take_sample(int number, siginfo_t* info, void* context) {
  (void)number, (void)info;
  const mcontext_t* registers = &((const ucontext_t*)context)->uc_mcontext;
#if defined(__x86_64__)
  const uintptr_t place = (uintptr_t)registers->gregs[REG_RIP];
#elif defined(__aarch64__)
  const uintptr_t place = registers->pc;
#else
  const uintptr_t place = 0;
#endif
  if (!counted || !place) return;
  ++samples;
  hits += place - code_start < code_size;
}

void fft_share_start(void) {
  samples = hits                = 0;
  const struct sigaction action = {.sa_sigaction = take_sample, .sa_flags = SA_SIGINFO | SA_RESTART};
  struct sigevent        event  = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGPROF};
  if (sigaction(SIGPROF, &action, NULL) || timer_create(CLOCK_MONOTONIC, &event, &timer)) abort();
  timer_settime(timer, 0, &(struct itimerspec){{0, PERIOD_NS}, {0, PERIOD_NS}}, NULL);
}

void fft_share_count(bool counting) {
  counted = counting;
}

double fft_share_stop(void) {
  timer_delete(timer);
  return samples ? (double)hits / samples : NAN;
}
