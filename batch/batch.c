#include "batch/batch.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "batch/files.h"
#include "batch/judge.h"
#include "batch/pool.h"
#include "batch/process.h"
#include "batch/scores.h"
#include "batch/slurm.h"
#include "batch/tables.h"
#include "batch/task_file.h"

enum { ANYONE_MAY_WRITE = 0666, LOCK_ATTEMPTS = 40 };

static const double SECONDS_BETWEEN_LOCK_ATTEMPTS = 0.05;

static bool find_own_program(Batch *batch) {
    char path[PATH_MAX];
    ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    if (length < 0) return batch_fail(batch, "cannot read /proc/self/exe: %s", strerror(errno));
    batch->program = arena_copy_text(&batch->arena, path, (size_t)length);
    return true;
}

// Runners share the lock, and those of a batch that was killed need a moment to end. A file system
// that has no locks is used without.
static bool lock_folder(Batch *batch, int lock) {
    for (size_t i = 0; i < LOCK_ATTEMPTS; i++) {
        if (flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
        pause_for(SECONDS_BETWEEN_LOCK_ATTEMPTS);
    }
    return batch_fail(batch, "another batch is using %s", batch->folder);
}

// Returns the descriptor of the lock, or -1.
static int open_folder(Batch *batch) {
    int error = folder_make(path_in(&batch->arena, batch->folder, "runs"));
    const char *path = path_in(&batch->arena, batch->folder, "runs/lock");
    int lock = error == 0 ? open(path, O_RDWR | O_CREAT | O_CLOEXEC, ANYONE_MAY_WRITE) : -1;
    if (lock < 0)
        batch_fail(batch, "cannot write in %s: %s", batch->folder, strerror(error ? error : errno));
    return lock;
}

static void collect_earlier_results(Batch *batch) {
    for (size_t i = 0; i < batch->entries.count && !batch_must_end(batch); i++) {
        Entry *entry = &batch->entries.items[i];
        if (!batch_collect(batch, entry)) continue;
        const char *version = text_string(&entry->result.version);
        if (strcmp(version, entry->run.version) == 0) continue;
        report_warning(batch->client->diagnostics, (Location){0},
                       "'%s' is now %s, and has results from %s; another name runs it afresh",
                       entry->run.entrant, entry->run.version, version);
    }
    batch->resumed_count = batch->done_count;
    batch->start = clock_seconds();
}

static void score_all(Batch *batch) {
    size_t each = entries_per_instance(batch);
    for (size_t i = 0; i < batch->instances.count; i++) {
        judge_instance(&batch->entries.items[i * each], each, &batch->instances.items[i].known,
                       &batch->arena);
    }
    for (size_t i = 0; i < batch->entries.count; i += batch->entrants.count)
        score_contest(&batch->entries.items[i], batch->entrants.count);
}

// With no result, the tables of an earlier batch stay.
static void conclude(Batch *batch, Text *ranking) {
    score_all(batch);
    if (batch->done_count > 0) tables_publish(batch);
    ranking_append(ranking, batch);
    if (batch->done_count == batch->entries.count) return;
    batch_fail(batch, "%zu of %zu runs are done and kept; the same command does the rest",
               batch->done_count, batch->entries.count);
}

static void perform_in_folder(Batch *batch, Text *ranking) {
    collect_earlier_results(batch);
    if (batch_must_end(batch)) return;
    if (batch->options->uses_slurm) {
        slurm_do_runs(batch);
    } else {
        pool_do_runs(batch, (size_t)batch->options->jobs);
    }
    batch_show_progress(batch);
    conclude(batch, ranking);
}

static void perform_whole(Batch *batch, Text *ranking) {
    batch->folder = path_absolute(&batch->arena, batch->options->folder);
    if (!find_own_program(batch) || !plan_instances(batch)) return;
    if (!plan_entrants(batch) || !plan_entries(batch)) return;
    int lock = open_folder(batch);
    if (lock < 0) return;
    if (lock_folder(batch, lock) && tables_check_paths(batch)) perform_in_folder(batch, ranking);
    close(lock);
}

static void perform_task(Batch *batch) {
    Document document = {0};
    if (task_file_load(batch, &document, batch->options->task)) {
        for (size_t i = 0; i < batch->entries.count; i++)
            batch_collect(batch, &batch->entries.items[i]);
        pool_do_runs(batch, 1);
    }
    document_free(&document);
}

bool batch_perform(const BatchOptions *options, const BatchClient *client, Text *ranking) {
    Batch batch = {.options = options, .client = client};
    if (options->task) {
        perform_task(&batch);
    } else {
        perform_whole(&batch, ranking);
    }
    bool is_whole = !batch_must_end(&batch);
    for (size_t i = 0; i < batch.entries.count; i++) result_free(&batch.entries.items[i].result);
    VEC_FREE(&batch.entries);
    VEC_FREE(&batch.instances);
    VEC_FREE(&batch.entrants);
    arena_free(&batch.arena);
    return is_whole;
}
