#include "batch/pool.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/processors.h"
#include "batch/runner.h"

enum { NANOSECONDS_BETWEEN_REPORTS = 200000000 };

typedef struct {
    pid_t runner;
    Entry *entry;
} Job;

typedef struct {
    Batch *batch;
    VEC(Job) jobs;
    size_t most_jobs;
    int64_t free_cores;
    size_t next; // the first entry that has not been looked at
} Pool;

static bool has_room_for(const Pool *pool, const Entry *entry) {
    if (pool->most_jobs > 0) return pool->jobs.count < pool->most_jobs;
    return pool->jobs.count == 0 || entry->run.threads <= pool->free_cores;
}

static void start_jobs(Pool *pool) {
    Batch *batch = pool->batch;
    for (; pool->next < batch->entries.count && !batch_must_end(batch); pool->next++) {
        Entry *entry = &batch->entries.items[pool->next];
        if (entry->is_done) continue;
        if (!has_room_for(pool, entry)) return;
        pid_t runner = runner_start(&entry->run, batch->folder, batch->client->stop);
        if (runner < 0) {
            batch_fail(batch, "cannot start a process: %s", strerror(errno));
            return;
        }
        VEC_PUSH(&pool->jobs, (Job){runner, entry});
        pool->free_cores -= entry->run.threads;
    }
}

static void account_for(Batch *batch, Entry *entry, int status) {
    if (batch_collect(batch, entry) || batch_must_end(batch)) return;
    if (WIFEXITED(status) && WEXITSTATUS(status) != 0) {
        batch_fail(batch, "cannot write %s: %s",
                   result_path(&batch->arena, batch->folder, entry->run.key),
                   strerror(WEXITSTATUS(status)));
    } else {
        report_warning(batch->client->diagnostics, (Location){0},
                       "the run of '%s' on '%s' was lost", entry->run.entrant, entry->run.instance);
    }
}

static void reap_jobs(Pool *pool) {
    for (size_t i = pool->jobs.count; i-- > 0;) {
        Job job = pool->jobs.items[i];
        int status = 0;
        if (batch_must_end(pool->batch)) kill(job.runner, SIGTERM);
        if (waitpid(job.runner, &status, WNOHANG) == 0) continue;
        Job last = VEC_POP(&pool->jobs);
        pool->jobs.items[i] = last;
        pool->free_cores += job.entry->run.threads;
        account_for(pool->batch, job.entry, status);
    }
}

void pool_do_runs(Batch *batch, size_t jobs) {
    Pool pool = {.batch = batch, .most_jobs = jobs, .free_cores = usable_processors()};
    sigset_t child_news;
    sigset_t before;
    sigemptyset(&child_news);
    sigaddset(&child_news, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_news, &before);
    for (start_jobs(&pool); pool.jobs.count > 0; start_jobs(&pool)) {
        batch_show_progress(batch);
        sigtimedwait(&child_news, NULL, &(struct timespec){.tv_nsec = NANOSECONDS_BETWEEN_REPORTS});
        reap_jobs(&pool);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    VEC_FREE(&pool.jobs);
}
