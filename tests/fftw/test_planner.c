// FFTW has one planner for the whole process. Here a host that uses FFTW itself, and knows nothing of its
// threads library, shares it with the plugins.
#include "check.h"
#include "host.h"

#include <fftw3.h>
#include <pthread.h>
#include <stdatomic.h>

static const char URI[] = "urn:offgrid:analyzer#mono";

// Plans and runs the transform of a constant.
static bool transforms(int size) {
  fftwf_complex* data = fftwf_alloc_complex((size_t)size);
  fftwf_plan     plan = fftwf_plan_dft_1d(size, data, data, FFTW_FORWARD, FFTW_ESTIMATE);
  for (int i = 0; i < size; ++i) data[i][0] = 1, data[i][1] = 0;
  fftwf_execute(plan);
  const bool right = fabsf(data[0][0] - (float)size) < 0.01f && fabsf(data[1][0]) < 0.01f;
  fftwf_destroy_plan(plan);
  fftwf_free(data);
  return right;
}

TEST(the_host_can_still_plan_after_the_last_plugin_is_unloaded) {
  Host* host = host_open(URI, (HostSetup){0});
  REQUIRE(host);
  host_close(host);
  CHECK(transforms(480));
}

static atomic_int openers_left, failures;

// Past lilv, which would let only one thread in at a time.
static void* instantiate_many(void* instance) {
  const LV2_Descriptor* plugin = lilv_instance_get_descriptor(instance);
  for (int i = 0; i < 8; ++i) {
    LV2_Handle handle = plugin->instantiate(plugin, 8000.0 * (1 + i), "", (const LV2_Feature*[]){NULL});
    failures += !handle;
    if (handle) plugin->cleanup(handle);
  }
  --openers_left;
  return NULL;
}

TEST(plugins_and_the_host_may_plan_on_several_threads_at_once) {
  enum { OPENERS = 3 };
  Host* host = host_open(URI, (HostSetup){0});
  REQUIRE(host);
  pthread_t openers[OPENERS];
  openers_left = OPENERS;
  for (int i = 0; i < OPENERS; ++i)
    REQUIRE(!pthread_create(&openers[i], NULL, instantiate_many, host_instance(host)));
  do {
    CHECK(transforms(4 * (2 + (int)random_below(256))));
  } while (openers_left);
  for (int i = 0; i < OPENERS; ++i) pthread_join(openers[i], NULL);
  CHECK(failures == 0);
  host_close(host);
}
