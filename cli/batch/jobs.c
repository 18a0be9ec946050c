#include "batch/jobs.h"

#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

// What is taken from a folder. The second kind cannot be written, and becomes WAV.
static const char OWN_KINDS[] = "wav wave bwf amb rf64 w64 aif aiff aifc caf au snd flac ogg oga opus mp3";
static const char FOREIGN_KINDS[] = "m4a m4b aac mp2 wma ac3 eac3 dts amr ape wv tta mpc spx dsf mka "
                                    "mp4 m4v mov mkv webm avi wmv flv mpg mpeg ts mts 3gp ogv";

typedef struct {
  const OgRequest* request;
  OgJobs           jobs;
  size_t           room;
} Plan;

static bool is_among(const char* extension, const char* kinds) {
  for (size_t length = 0; *kinds; kinds += length + (kinds[length] == ' ')) {
    length = strcspn(kinds, " ");
    if (length == strlen(extension) && !strncasecmp(extension, kinds, length)) return true;
  }
  return false;
}

static const char* joined(const char* folder, const char* name) {
  return og_printed("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

static const char* extension_of(const char* name) {
  const char* dot = strrchr(name, '.');
  return dot ? dot + 1 : "";
}

static const char* output_name(const char* name, const char* format) {
  const char* own = extension_of(name);
  if (!format && (!*own || (og_can_write(own) && !is_among(own, FOREIGN_KINDS)))) return name;
  return og_printed("%.*s.%s", (int)(strlen(name) - (*own ? strlen(own) + 1 : 0)), name,
                    format ? format : "wav");
}

static void add_job(Plan* plan, OgJob job) {
  OgJobs* jobs = &plan->jobs;
  if (jobs->count == plan->room) {
    plan->room  = 2 * plan->room + 64;
    OgJob* more = og_take(plan->room, sizeof(OgJob));
    jobs->items = jobs->count ? memcpy(more, jobs->items, jobs->count * sizeof(OgJob)) : more;
  }
  jobs->items[jobs->count++] = job;
}

static void add_file(Plan* plan, const char* path, const char* name, const char* output_folder) {
  add_job(plan, (OgJob){path, joined(output_folder, output_name(name, plan->request->format.container))});
}

static bool is_folder(const char* path, int (*look)(const char*, struct stat*)) {
  struct stat found;
  return !look(path, &found) && S_ISDIR(found.st_mode);
}

static int is_visible(const struct dirent* entry) {
  return entry->d_name[0] != '.';
}

// Links to folders are not followed, so there is an end.
// NOLINTNEXTLINE(misc-no-recursion)
static void add_folder(Plan* plan, const char* folder, const char* output_folder) {
  struct dirent** entries = NULL;
  const int       count   = scandir(folder, &entries, is_visible, alphasort);
  if (count < 0)
    add_job(plan, (OgJob){folder, "", og_printed("cannot read %s: %s", folder, strerror(errno))});
  for (int i = 0; i < count; ++i) {
    const char *name = og_printed("%s", entries[i]->d_name), *path = joined(folder, name);
    free(entries[i]);
    if (is_folder(path, lstat)) {
      if (!og_same_file(path, plan->request->output_dir)) add_folder(plan, path, joined(output_folder, name));
    } else if (is_among(extension_of(name), OWN_KINDS) || is_among(extension_of(name), FOREIGN_KINDS)) {
      add_file(plan, path, name, output_folder);
    } else {
      ++plan->jobs.passed_over;
    }
  }
  free(entries);
}

// A file that is read, whatever name leads to it.
typedef struct {
  dev_t device;
  ino_t node;
} Identity;

static int by_identity(const void* a, const void* b) {
  const Identity *one = a, *other = b;
  if (one->device != other->device) return one->device < other->device ? -1 : 1;
  return (one->node > other->node) - (one->node < other->node);
}

static bool identify(const char* path, Identity* identity) {
  struct stat found;
  if (stat(path, &found)) return false;
  *identity = (Identity){found.st_dev, found.st_ino};
  return true;
}

// The operands that lead the inputs are read too, and so may any option's value be.
static bool is_shared_input(const OgRequest* request, uint32_t leading, const char* path) {
  bool found = false;
  for (uint32_t i = 0; i < leading; ++i) found |= og_same_file(request->operands[i], path);
  for (uint32_t i = 0; i < request->command->option_count; ++i) {
    for (const char** value = request->repeats[i]; *value; ++value) found |= og_same_file(*value, path);
  }
  return found;
}

static void protect_inputs(const OgRequest* request, uint32_t leading, OgJobs jobs) {
  Identity* inputs = og_take(jobs.count, sizeof *inputs);
  size_t    count  = 0;
  for (size_t i = 0; i < jobs.count; ++i) count += identify(jobs.items[i].input, &inputs[count]);
  qsort(inputs, count, sizeof *inputs, by_identity);
  for (OgJob* job = jobs.items; job < jobs.items + jobs.count; ++job) {
    Identity output;
    if (!identify(job->output, &output)) continue;
    const bool is_own = og_same_file(job->input, job->output);
    if (is_shared_input(request, leading, job->output) ||
        (!is_own && bsearch(&output, inputs, count, sizeof output, by_identity))) {
      job->refusal =
          og_printed("%s would be written over %s, which is needed as an input", job->input, job->output);
    } else if (is_own && !request->overwrite) {
      job->refusal =
          og_printed("%s would be written over; choose another folder, or add --overwrite", job->input);
    }
  }
}

// Jobs with one output stay in their order.
static int by_output(const void* a, const void* b) {
  const OgJob *one = *(OgJob*const*)a, *other = *(OgJob*const*)b;
  const int    order = strcmp(one->output, other->output);
  return order ? order : (one > other) - (one < other);
}

static void protect_outputs(OgJobs jobs) {
  OgJob** sorted = og_take(jobs.count, sizeof(OgJob*));
  size_t  count  = 0;
  for (size_t i = 0; i < jobs.count; ++i) {
    if (!jobs.items[i].refusal) sorted[count++] = &jobs.items[i];
  }
  qsort(sorted, count, sizeof(OgJob*), by_output);
  for (size_t i = 1; i < count; ++i) {
    if (strcmp(sorted[i]->output, sorted[i - 1]->output) != 0) continue;
    sorted[i]->refusal = og_printed("%s and %s would both become %s", sorted[i - 1]->input, sorted[i]->input,
                                    sorted[i]->output);
  }
}

OgJobs og_plan_jobs(const OgRequest* request, uint32_t first) {
  Plan plan = {request};
  for (uint32_t i = first; i < request->operand_count; ++i) {
    const char *path = request->operands[i], *slash = strrchr(path, '/');
    if (is_folder(path, stat)) {
      add_folder(&plan, path, request->output_dir);
    } else {
      add_file(&plan, path, slash ? slash + 1 : path, request->output_dir);
    }
  }
  if (!plan.jobs.count) og_fail("there is no sound file in %s", request->operands[first]);
  protect_inputs(request, first, plan.jobs);
  protect_outputs(plan.jobs);
  return plan.jobs;
}
