#include "batch/batch.h"

#include "batch/jobs.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "options.h"
#include "sound/byte_window.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
  pid_t        id; ///< 0 if it is idle.
  const OgJob* job;
} Worker;

typedef struct {
  const OgRequest* request;
  uint32_t         leading; ///< Operands that go to every job.
  OgJobs           jobs;
  Worker*          workers;
  size_t           started, written, failed;
  int              ending_signal;
  sigset_t         first_mask;
} Batch;

// A command's report comes out in one piece, under the input's name.
static void run_and_report(OgRequest* request, const char* input) {
  FILE *console = og_keep_stream(fdopen(dup(STDOUT_FILENO), "w")), *report = og_scratch_file();
  dup2(fileno(report), STDOUT_FILENO);
  request->command->run(request);
  og_output_commit(og_output_open("-"));
  if (!console || og_stream_bytes(report) <= 0) return;
  setvbuf(console, NULL, _IOFBF, 0);
  fprintf(console, "%s:\n", input);
  if (fseeko(report, 0, SEEK_SET) || !og_copy_stream(report, console))
    og_warn("cannot print its report: %s", strerror(errno));
}

static _Noreturn void work(const Batch* batch, const OgJob* job) {
  sigprocmask(SIG_SETMASK, &batch->first_mask, NULL);
  og_console_share(job->input);
  if (!freopen("/dev/null", "r", stdin)) og_fail("cannot close standard input: %s", strerror(errno));
  OgRequest request = *batch->request;
  request.operands  = og_take(batch->leading + 3, sizeof(char*));
  memcpy(request.operands, batch->request->operands, batch->leading * sizeof(char*));
  request.operands[batch->leading]     = job->input;
  request.operands[batch->leading + 1] = job->output;
  request.operand_count                = batch->leading + 2;
  og_make_folder(og_folder_of(job->output));
  run_and_report(&request, job->input);
  exit(0);
}

static void start_next(Batch* batch, Worker* worker) {
  const OgJob* job = &batch->jobs.items[batch->started++];
  const pid_t  id  = job->refusal ? -1 : fork();
  if (!id) work(batch, job);
  if (id > 0) {
    *worker = (Worker){id, job};
    return;
  }
  og_complain("%s", job->refusal ? job->refusal
                                 : og_printed("cannot start on %s: %s", job->input, strerror(errno)));
  ++batch->failed;
}

static void collect(Batch* batch, Worker* worker) {
  int status = 0;
  if (waitpid(worker->id, &status, WNOHANG) != worker->id) return;
  if (WIFSIGNALED(status)) og_remove_unfinished(worker->job->output, worker->id);
  if (WIFSIGNALED(status) && !batch->ending_signal)
    og_complain("the work on %s was ended: %s", worker->job->input, strsignal(WTERMSIG(status)));
  batch->written += !status;
  batch->failed += status && !(WIFSIGNALED(status) && batch->ending_signal);
  worker->id = 0;
}

// Returns whether any worker is busy.
static bool keep_busy(Batch* batch) {
  bool busy = false;
  for (Worker* worker = batch->workers; worker < batch->workers + batch->request->jobs; ++worker) {
    if (worker->id && batch->ending_signal) kill(worker->id, batch->ending_signal);
    if (worker->id) collect(batch, worker);
    while (!worker->id && !batch->ending_signal && batch->started < batch->jobs.count)
      start_next(batch, worker);
    busy |= worker->id != 0;
  }
  return busy;
}

static void run_jobs(Batch* batch) {
  static const struct timespec REDRAW  = {.tv_nsec = 200000000};
  sigset_t                     awaited = og_ending_signals();
  sigaddset(&awaited, SIGCHLD);
  signal(SIGCHLD, SIG_DFL);
  sigprocmask(SIG_BLOCK, &awaited, &batch->first_mask);
  while (keep_busy(batch)) {
    og_progress_in_files(batch->written + batch->failed, batch->jobs.count);
    const int number = sigtimedwait(&awaited, NULL, &REDRAW);
    if (number > 0 && number != SIGCHLD) batch->ending_signal = number;
  }
  sigprocmask(SIG_SETMASK, &batch->first_mask, NULL);
}

static void sum_up(const Batch* batch) {
  const size_t total = batch->jobs.count, others = batch->jobs.passed_over;
  const char*  count = og_printed("%zu of %zu file%s written to %s", batch->written, total,
                                 total == 1 ? "" : "s", batch->request->output_dir);
  if (batch->failed) count = og_printed("%s; %zu failed", count, batch->failed);
  if (others) count = og_printed("%s; %zu passed over as not sound", count, others);
  if (batch->ending_signal) {
    og_complain("interrupted with %s", count);
    signal(batch->ending_signal, SIG_DFL);
    raise(batch->ending_signal);
  }
  if (batch->written < total) og_fail("%s", count);
  og_tell("%s", count);
}

void og_run_batch(const OgRequest* request) {
  const uint32_t named = og_count_operands(request->command->batch_usage);
  Batch          batch = {request, request->operand_count < named ? 0 : named - 1};
  batch.jobs           = og_plan_jobs(request, batch.leading);
  batch.workers        = og_take(request->jobs, sizeof(Worker));
  og_make_folder(request->output_dir);
  run_jobs(&batch);
  sum_up(&batch);
}
