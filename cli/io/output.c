#include "io/output.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct OgOutput {
  const char* name;         ///< For messages.
  const char* path;         ///< With symbolic links followed.
  char* volatile temporary; ///< NULL if the file is written directly, and once it has its name.
  FILE*     stream;
  OgOutput* older;
};

static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};

static OgOutput* volatile newest;

static void remove_unfinished_and_end(int number) {
  for (const OgOutput* output = newest; output; output = output->older) {
    if (output->temporary) unlink(output->temporary);
  }
  signal(number, SIG_DFL);
  raise(number);
}

sigset_t og_ending_signals(void) {
  sigset_t ending;
  sigemptyset(&ending);
  for (size_t i = 0; i < OG_COUNT(ENDING_SIGNALS); ++i) {
    struct sigaction found;
    if (!sigaction(ENDING_SIGNALS[i], NULL, &found) && found.sa_handler != SIG_IGN)
      sigaddset(&ending, ENDING_SIGNALS[i]);
  }
  return ending;
}

// Returns the signals that it catches.
static sigset_t catch_signals(void) {
  const sigset_t         caught = og_ending_signals();
  const struct sigaction ours   = {.sa_handler = remove_unfinished_and_end};
  for (size_t i = 0; i < OG_COUNT(ENDING_SIGNALS); ++i) {
    if (sigismember(&caught, ENDING_SIGNALS[i])) sigaction(ENDING_SIGNALS[i], &ours, NULL);
  }
  signal(SIGXFSZ, SIG_IGN); // A limit on file size then shows as an error from write().
  return caught;
}

static void release(void* piece) {
  OgOutput* output = piece;
  if (output->stream && output->stream != stdout) fclose(output->stream);
  if (output->temporary) unlink(output->temporary);
  newest = output->older;
}

static OgOutput* new_output(const char* name, const char* path) {
  OgOutput* output = og_take(1, sizeof *output);
  og_arena_on_free(og_memory(), release);
  *output = (OgOutput){.name = name, .path = path, .older = newest};
  newest  = output;
  return output;
}

void og_output_fail(const OgOutput* output, int cause) {
  og_fail("cannot write %s: %s", output->name, strerror(cause ? cause : EIO));
}

static const char* without_links(const char* path) {
  char real[PATH_MAX];
  return realpath(path, real) ? og_printed("%s", real) : path;
}

static const char* temporary_prefix(pid_t writer) {
  return og_printed(".offgrid-%ld-", (long)writer);
}

// `temporary` was taken before `output`, so it is still there when that is released.
static void create_temporary(OgOutput* output, char* temporary) {
  const sigset_t caught = catch_signals();
  sigset_t       before;
  sigprocmask(SIG_BLOCK, &caught, &before);
  const int descriptor = mkstemp(temporary), cause = errno;
  if (descriptor >= 0) output->temporary = temporary;
  sigprocmask(SIG_SETMASK, &before, NULL);
  if (descriptor < 0) og_output_fail(output, cause);
  output->stream = fdopen(descriptor, "w+b");
  if (!output->stream) og_output_fail(output, errno);
}

// Failures are ignored: many file systems have no owners or modes, and only root can give a file away.
static void set_permissions(int descriptor, const struct stat* replaced) {
  const mode_t mask = umask(0);
  umask(mask);
  if (replaced && fchown(descriptor, replaced->st_uid, replaced->st_gid)) errno = 0;
  fchmod(descriptor, replaced ? replaced->st_mode & 0777U : 0666U & ~mask);
}

OgOutput* og_output_open(const char* path) {
  if (!strcmp(path, "-")) {
    OgOutput* output = new_output("standard output", path);
    output->stream   = stdout;
    return output;
  }
  struct stat found;
  const bool  exists    = !stat(path, &found);
  const int   cause     = errno;
  const char* real      = without_links(path);
  char*       temporary = og_printed("%s/%sXXXXXX", og_folder_of(real), temporary_prefix(getpid()));
  OgOutput*   output    = new_output(path, real);
  if (!exists && (cause != ENOENT || !*path)) og_output_fail(output, cause);
  if (exists && !S_ISREG(found.st_mode)) {
    output->stream = fopen(path, "wb");
    if (!output->stream) og_output_fail(output, errno);
    return output;
  }
  if (exists && access(path, W_OK)) og_output_fail(output, errno); // Renaming would get round the protection.
  create_temporary(output, temporary);
  set_permissions(fileno(output->stream), exists ? &found : NULL);
  return output;
}

FILE* og_output_stream(const OgOutput* output) {
  return output->stream;
}

bool og_output_seekable(const OgOutput* output) {
  const int   descriptor = fileno(output->stream);
  struct stat found;
  return !fstat(descriptor, &found) && S_ISREG(found.st_mode) && found.st_size == 0 &&
         !(fcntl(descriptor, F_GETFL) & O_APPEND);
}

void og_output_commit(OgOutput* output) {
  if (fflush(output->stream) || ferror(output->stream)) og_output_fail(output, errno);
  if (!output->temporary) return;
  // Without this, a power cut just after the renaming could lose both the old file and the new.
  if (fsync(fileno(output->stream)) && errno != EINVAL) og_output_fail(output, errno);
  if (rename(output->temporary, output->path)) og_output_fail(output, errno);
  output->temporary = NULL;
}

void og_remove_unfinished(const char* path, pid_t writer) {
  const char* prefix = temporary_prefix(writer);
  DIR*        folder = opendir(og_folder_of(without_links(path)));
  if (!folder) return;
  for (const struct dirent* entry = NULL; (entry = readdir(folder));) {
    if (!strncmp(entry->d_name, prefix, strlen(prefix))) unlinkat(dirfd(folder), entry->d_name, 0);
  }
  closedir(folder);
}

const char* og_folder_of(const char* path) {
  const char* slash = strrchr(path, '/');
  return slash ? og_printed("%.*s", (int)(slash - path) + (slash == path), path) : ".";
}

void og_make_folder(const char* path) {
  for (size_t end = 0; path[end];) {
    end += strspn(path + end, "/");
    end += strcspn(path + end, "/");
    const char* part = og_printed("%.*s", (int)end, path);
    struct stat found;
    const int   cause = mkdir(part, 0777) ? errno : 0;
    if (cause && (stat(part, &found) || !S_ISDIR(found.st_mode)))
      og_fail("cannot create %s: %s", part, strerror(cause));
  }
}

bool og_same_file(const char* a, const char* b) {
  struct stat one, other;
  return !stat(a, &one) && !stat(b, &other) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

FILE* og_report_stream(const char* output_path) {
  return !strcmp(output_path, "-") || og_same_file(output_path, "/dev/stdout") ? stderr : stdout;
}

FILE* og_scratch_file(void) {
  const char* asked     = getenv("TMPDIR");
  const char* folder    = asked && *asked ? asked : "/tmp";
  char*       temporary = og_printed("%s/.offgrid-XXXXXX", folder);
  OgOutput*   output    = new_output(og_printed("a temporary file in %s", folder), NULL);
  create_temporary(output, temporary);
  unlink(temporary);
  output->temporary = NULL;
  return output->stream;
}
