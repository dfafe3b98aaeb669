#include "batch/runner.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/arithmetic.h"
#include "batch/transcript.h"
#include "batch/verify.h"

// An entrant that keeps to its limit has this long to print its statistics.
static const double SECONDS_OF_GRACE = 0.1;
// A cluster ends a job by signalling all its processes, and the entrant may be the first.
static const double SECONDS_FOR_OUR_OWN_SIGNAL = 0.2;

typedef struct {
    const BatchRun *run;
    const char *folder;
    const Stop *stop;
    int error;
} Runner;

static void set_variable(const char *name, int64_t value) {
    char digits[32];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    if (value > 0) setenv(name, digits, true);
}

static void note_usage_of_children(Result *result) {
    struct rusage usage;
    if (getrusage(RUSAGE_CHILDREN, &usage) != 0) return;
    result->memory = greatest(result->memory, usage.ru_maxrss);
    result->processor_seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                                1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

static void run_entrant(Runner *runner, Result *result) {
    const BatchRun *run = runner->run;
    set_variable("NUM_CPUS", run->threads);
    set_variable("MEMORY_LIMIT", run->memory_limit);
    Transcript transcript = {.run = run, .result = result};
    ProcessOutcome outcome =
        process_run(&(ProcessRequest){.command = run->command,
                                      .time_limit = run_seconds_allowed(run) + SECONDS_OF_GRACE,
                                      .memory_limit = run->memory_limit * 1024,
                                      .stop = runner->stop,
                                      .on_line = transcript_add_line,
                                      .context = &transcript});
    if (outcome.end == PROCESS_NOT_STARTED) runner->error = outcome.code;
    if (outcome.end == PROCESS_SIGNALLED) pause_for(SECONDS_FOR_OUR_OWN_SIGNAL);
    result->memory = outcome.memory;
    note_usage_of_children(result);
    transcript_end(&transcript, &outcome);
    process_outcome_free(&outcome);
}

static void do_run(void *context) {
    Runner *runner = context;
    Result result = {0};
    run_entrant(runner, &result);
    if (result.finds.count > 0 && !stop_requested(runner->stop))
        verify_result(&result, runner->run, runner->stop);
    if (runner->error == 0 && !stop_requested(runner->stop))
        runner->error = result_write(&result, runner->run, runner->folder);
    result_free(&result);
}

pid_t runner_start(const BatchRun *run, const char *folder, const Stop *stop) {
    pid_t parent = getpid();
    pid_t child = fork();
    if (child != 0) return child;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    Runner runner = {.run = run, .folder = folder, .stop = stop};
    if (getppid() == parent && !memory_guard(do_run, &runner)) runner.error = ENOMEM;
    _exit(runner.error);
}
