#include "io/helper.h"

#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ;

static void release(void* piece) {
  const OgHelper* helper = piece;
  if (helper->id && !kill(helper->id, SIGKILL)) waitpid(helper->id, NULL, 0);
}

static char* const* writable_copy(const char* const* words) {
  size_t count = 0;
  while (words[count]) ++count;
  char** copy = og_take(count + 1, sizeof(char*));
  while (count--) copy[count] = og_printed("%s", words[count]);
  return copy;
}

OgHelper* og_helper_start(const char* const* words, FILE* input) {
  OgHelper* helper = og_take(1, sizeof *helper);
  og_arena_on_free(og_memory(), release);
  helper->errors = og_scratch_file();
  signal(SIGCHLD, SIG_DFL); // If it were ignored, there would be no status to wait for.
  int                        ends[2];
  posix_spawn_file_actions_t actions;
  if (pipe(ends) || !(helper->output = og_keep_stream(fdopen(ends[0], "rb"))) ||
      posix_spawn_file_actions_init(&actions))
    og_fail("cannot run %s: %s", words[0], strerror(errno));
  const bool failed = posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO) ||
                      posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) ||
                      posix_spawn_file_actions_adddup2(&actions, fileno(helper->errors), STDERR_FILENO) ||
                      posix_spawn_file_actions_addclose(&actions, ends[0]) ||
                      posix_spawnp(&helper->id, words[0], &actions, NULL, writable_copy(words), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (failed) helper->id = 0;
  return failed ? NULL : helper;
}

bool og_helper_finish(OgHelper* helper, const char** complaint) {
  int        status = 0;
  const bool ended  = waitpid(helper->id, &status, 0) == helper->id;
  helper->id        = 0;
  char line[512];
  rewind(helper->errors);
  *complaint =
      fgets(line, sizeof line, helper->errors) ? og_printed("%.*s", (int)strcspn(line, "\n"), line) : "";
  return ended && !status;
}
