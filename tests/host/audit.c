#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for syscall() and si_syscall.
#include "audit.h"

#include "interpose.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static Audit* result; // Shared with the child.

// Not _exit(), before which a sanitizer makes system calls of its own.
static void leave(void) {
  result->memory_calls = watch.allocations + watch.frees;
  result->locks        = watch.locks;
  syscall(SYS_exit_group, 0);
}

static void on_system_call(int signal, siginfo_t* info, void* context) {
  (void)signal, (void)context;
  result->system_call = info->si_syscall;
  leave();
}

// The filter binds only this thread, so the OSC service carries on.
void audit_begin(void) {
  struct sock_filter rules[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
  };
  const struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
  sigaction(SIGSYS, &(struct sigaction){.sa_sigaction = on_system_call, .sa_flags = SA_SIGINFO}, NULL);
  watch = (Watch){0};
  result->forbade =
      !prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) && !prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter);
}

Audit audit(void (*work)(const void* context), const void* context) {
  result = mmap(NULL, sizeof *result, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (result == MAP_FAILED) abort(); // NOLINT(performance-no-int-to-ptr)
  *result           = (Audit){.system_call = -1};
  const pid_t child = fork();
  if (!child) {
    work(context);
    result->finished = true;
    leave();
  }
  waitpid(child, NULL, 0);
  const Audit found = *result;
  munmap(result, sizeof *result);
  return found;
}
