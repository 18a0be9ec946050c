#include "stopwatch.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <time.h>

static void (*true_kiss_fft)(void* plan, const void* in, void* out);
static void (*true_fftwf_execute)(void* plan);

static bool   counting_ffts;
static double fft_seconds;

double now_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// The handle is kept, so that the library stays where it is.
const char* stopwatch_follow(const char* binary_path) {
  void* binary = dlopen(binary_path, RTLD_NOW);
  if (!binary) abort();
  *(void**)&true_kiss_fft      = dlsym(binary, "kiss_fft");
  *(void**)&true_fftwf_execute = dlsym(binary, "fftwf_execute");
  return true_kiss_fft ? "KissFFT" : "FFTW";
}

double stopwatch_count_ffts(bool counting) {
  const double count = fft_seconds;
  counting_ffts      = counting;
  fft_seconds        = 0;
  return count;
}

void kiss_fft(void* plan, const void* in, void* out) {
  if (counting_ffts) fft_seconds -= now_seconds();
  true_kiss_fft(plan, in, out);
  if (counting_ffts) fft_seconds += now_seconds();
}

// Peers come here too, perhaps with no plugin of ours that uses FFTW.
void fftwf_execute(void* plan) {
  if (!true_fftwf_execute)
    *(void**)&true_fftwf_execute = dlsym(dlopen("libfftw3f.so.3", RTLD_NOW), "fftwf_execute");
  if (counting_ffts) fft_seconds -= now_seconds();
  true_fftwf_execute(plan);
  if (counting_ffts) fft_seconds += now_seconds();
}
