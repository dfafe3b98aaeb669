#include "batch/slurm.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/arithmetic.h"
#include "base/pair_map.h"
#include "batch/files.h"
#include "batch/process.h"
#include "batch/slurm_commands.h"
#include "batch/task_file.h"
#include "batch/verify.h"

enum { MOST_ATTEMPTS = 4, MOST_REFUSALS = 4 };
enum { USUAL_TASK_COUNT = 100, MILLISECONDS_IN_A_TASK = 300000 };

static const double SHORTEST_WAIT = 1, LONGEST_WAIT = 30, WAIT_SHARE = 0.05, TICK = 0.2;
static const double SECONDS_OF_PATIENCE = 600; // with a controller that does not answer
static const double SPARE_SECONDS_FOR_A_RUN = 5;

typedef struct {
    uint32_t wave; // zero while it is in no task
    uint32_t index;
    uint32_t attempts;
    double missed_since; // when its task was first seen to have ended without it, or zero
} Placement;

typedef struct {
    Batch *batch;
    Cluster cluster;
    Queue queue;
    Placement *placements; // one for each entry
    uint32_t last_wave;
    size_t runs_per_task;
    // Halved when sbatch refuses a wave, as it does at a user's limit, and doubled when it takes
    // one.
    int64_t most_in_wave;
    uint32_t refusals;         // in a row, of a single task with none of ours in the queue
    double unavailable_since;  // when sbatch began to find the controller so, or zero
    bool may_have_hidden_wave; // an sbatch that has timed out may yet have submitted
} Campaign;

static const char *wave_folder(Batch *batch, uint32_t wave) {
    return word_format(&batch->arena, "%s/slurm/%u", batch->folder, wave);
}

static const char *task_path(Batch *batch, uint32_t wave, size_t index) {
    return word_format(&batch->arena, "%s/%zu.json", wave_folder(batch, wave), index);
}

static int64_t key_as_number(const char *key) {
    return key ? (int64_t)strtoull(key, NULL, 16) : 0;
}

static void place(Placement *placement, uint32_t wave, uint32_t index) {
    *placement = (Placement){.wave = wave, .index = index, .attempts = placement->attempts + 1};
}

// The queue may hold tasks that are not known here, such as those of an earlier start of the batch.
static void adopt_live_tasks(Campaign *campaign) {
    Batch *batch = campaign->batch;
    PairMap positions = {0};
    for (uint32_t i = 0; i < batch->entries.count; i++)
        pair_map_put(&positions, 0, key_as_number(batch->entries.items[i].run.key), i);
    for (size_t i = 0; i < campaign->queue.tasks.count; i++) {
        const LiveTask *task = &campaign->queue.tasks.items[i];
        Document document = {0};
        const Json *runs = task_file_runs(&document, task_path(batch, task->wave, task->index));
        for (uint32_t j = 0; runs && j < runs->count; j++) {
            int64_t key = key_as_number(string_member(&runs->items[j], "key"));
            uint32_t position = pair_map_get(&positions, 0, key);
            if (position != PAIR_MAP_ABSENT && campaign->placements[position].wave == 0)
                place(&campaign->placements[position], task->wave, task->index);
        }
        document_free(&document);
    }
    pair_map_free(&positions);
    campaign->may_have_hidden_wave = false;
    // Others may have ended since the results were read.
    for (size_t i = 0; i < batch->entries.count; i++)
        batch_collect(batch, &batch->entries.items[i]);
}

// NFS may deny for a minute that a new file exists, so a result is not lost at once.
static void note_absence(Campaign *campaign, Placement *placement) {
    Batch *batch = campaign->batch;
    if (placement->missed_since == 0) placement->missed_since = clock_seconds();
    if (clock_seconds() - placement->missed_since < (double)batch->options->result_wait) return;
    report_warning(
        batch->client->diagnostics, (Location){0}, "task %u in %s ended with runs undone; %s",
        placement->index, wave_folder(batch, placement->wave),
        placement->attempts < MOST_ATTEMPTS ? "they are submitted again" : "they are given up");
    placement->wave = 0;
}

// The queue was read before this, so a task that is not in it has written all that it will.
static void collect_results(Campaign *campaign) {
    Batch *batch = campaign->batch;
    PairMap is_running = {0};
    for (size_t i = 0; i < campaign->queue.tasks.count; i++) {
        const LiveTask *task = &campaign->queue.tasks.items[i];
        pair_map_put(&is_running, task->wave, task->index, task->is_running);
    }
    for (size_t i = 0; i < batch->entries.count; i++) {
        Placement *placement = &campaign->placements[i];
        uint32_t state = pair_map_get(&is_running, placement->wave, placement->index);
        if (placement->wave == 0 || state == false) continue;
        if (!batch_collect(batch, &batch->entries.items[i]) && state == PAIR_MAP_ABSENT)
            note_absence(campaign, placement);
    }
    pair_map_free(&is_running);
}

static bool is_waiting(const Campaign *campaign, size_t position) {
    const Placement *placement = &campaign->placements[position];
    return !campaign->batch->entries.items[position].is_done && placement->wave == 0 &&
           placement->attempts < MOST_ATTEMPTS;
}

static bool has_work(const Campaign *campaign) {
    for (size_t i = 0; i < campaign->batch->entries.count; i++) {
        bool is_placed = campaign->placements[i].wave != 0;
        if (is_waiting(campaign, i) || (is_placed && !campaign->batch->entries.items[i].is_done))
            return true;
    }
    return false;
}

// Others need the queue too, so half of its free room is left. -j holds for one array, and so
// allows one at a time.
static int64_t room_for_tasks(const Campaign *campaign) {
    const Queue *queue = &campaign->queue;
    if (campaign->batch->options->jobs > 0 && queue->tasks.count > 0) return 0;
    int64_t others = (int64_t)(queue->total_count - queue->own_count);
    int64_t share = (campaign->cluster.most_in_queue - others + 1) / 2;
    return least(campaign->most_in_wave, share - (int64_t)queue->own_count);
}

// The runs of a wave all need the same number of threads.
static IndexVec choose_runs(const Campaign *campaign, size_t most) {
    const Entry *entries = campaign->batch->entries.items;
    IndexVec chosen = {0};
    for (uint32_t i = 0; i < campaign->batch->entries.count && chosen.count < most; i++) {
        if (chosen.count > 0 && entries[i].run.threads != entries[chosen.items[0]].run.threads)
            continue;
        if (is_waiting(campaign, i)) VEC_PUSH(&chosen, i);
    }
    return chosen;
}

static Wave new_wave(Campaign *campaign, const IndexVec *chosen) {
    Batch *batch = campaign->batch;
    const BatchRun *run = &batch->entries.items[chosen->items[0]].run;
    do campaign->last_wave++;
    while (is_folder(wave_folder(batch, campaign->last_wave)));
    double each = run_seconds_allowed(run) + verification_seconds_allowed(run);
    return (Wave){.number = campaign->last_wave,
                  .folder = wave_folder(batch, campaign->last_wave),
                  .task_count = (chosen->count - 1) / campaign->runs_per_task + 1,
                  .threads = run->threads,
                  .seconds = (each + SPARE_SECONDS_FOR_A_RUN) * (double)campaign->runs_per_task};
}

static bool write_tasks(Campaign *campaign, const Wave *wave, const IndexVec *chosen) {
    Batch *batch = campaign->batch;
    int error = folder_make(wave->folder);
    for (size_t i = 0; i < wave->task_count && error == 0; i++) {
        size_t first = i * campaign->runs_per_task;
        int64_t count = least((int64_t)campaign->runs_per_task, (int64_t)(chosen->count - first));
        error = task_file_write(batch, task_path(batch, wave->number, i), chosen->items + first,
                                (size_t)count);
    }
    return error == 0 || batch_fail(batch, "cannot write in %s: %s", wave->folder, strerror(error));
}

static void note_unavailability(Campaign *campaign) {
    campaign->may_have_hidden_wave = true;
    if (campaign->unavailable_since == 0) campaign->unavailable_since = clock_seconds();
    const char *complaint = text_string(&campaign->cluster.complaint);
    if (clock_seconds() - campaign->unavailable_since > SECONDS_OF_PATIENCE) {
        batch_fail(campaign->batch, "%s", complaint);
    } else {
        report_warning(campaign->batch->client->diagnostics, (Location){0}, "%s; trying again",
                       complaint);
    }
}

// With no task of ours in the queue, no limit on their number explains the refusal of a single one.
static void note_refusal(Campaign *campaign, const Wave *wave) {
    campaign->most_in_wave = greatest(1, (int64_t)wave->task_count / 2);
    campaign->refusals += wave->task_count == 1 && campaign->queue.tasks.count == 0;
    if (campaign->refusals == MOST_REFUSALS && !batch_must_end(campaign->batch))
        batch_fail(campaign->batch, "%s", text_string(&campaign->cluster.complaint));
}

static void note_submission(Campaign *campaign, const Wave *wave, const IndexVec *chosen) {
    campaign->most_in_wave = least(2 * campaign->most_in_wave, campaign->cluster.most_in_array);
    campaign->refusals = 0;
    campaign->unavailable_since = 0;
    for (size_t i = 0; i < chosen->count; i++) {
        place(&campaign->placements[chosen->items[i]], wave->number,
              (uint32_t)(i / campaign->runs_per_task));
    }
}

// Says whether it is worth trying for another at once.
static bool submit_wave(Campaign *campaign, const IndexVec *chosen) {
    Wave wave = new_wave(campaign, chosen);
    if (!write_tasks(campaign, &wave, chosen)) return false;
    if (cluster_submit(&campaign->cluster, &wave)) {
        note_submission(campaign, &wave, chosen);
        return true;
    }
    if (cluster_was_unavailable(&campaign->cluster)) {
        note_unavailability(campaign);
        return false;
    }
    campaign->unavailable_since = 0;
    note_refusal(campaign, &wave);
    return wave.task_count > 1;
}

static bool submit_what_fits(Campaign *campaign) {
    int64_t room = room_for_tasks(campaign);
    if (room <= 0 || batch_must_end(campaign->batch)) return false;
    IndexVec chosen = choose_runs(campaign, (size_t)room * campaign->runs_per_task);
    bool may_go_on = chosen.count > 0 && submit_wave(campaign, &chosen);
    VEC_FREE(&chosen);
    return may_go_on;
}

// The longer the batch has run, the less often the controller is asked.
static void wait_a_while(const Batch *batch) {
    double now = clock_seconds();
    double end = now + fmin(LONGEST_WAIT, fmax(SHORTEST_WAIT, WAIT_SHARE * (now - batch->start)));
    while (clock_seconds() < end && !batch_must_end(batch)) {
        batch_show_progress(batch);
        pause_for(TICK);
    }
}

static void report_obstacle(const Campaign *campaign) {
    const char *reason = text_string(&campaign->queue.obstacle);
    if (campaign->queue.is_stuck) {
        batch_fail(campaign->batch,
                   "Slurm can never start these jobs, for the reason %s: change --partition, "
                   "--account, --sbatch or --pack",
                   reason);
    } else if (*reason) {
        report_warning(campaign->batch->client->diagnostics, (Location){0},
                       "Slurm is holding jobs back, for the reason %s", reason);
    }
}

static void follow(Campaign *campaign) {
    Batch *batch = campaign->batch;
    double last_answer = clock_seconds();
    while (has_work(campaign) && !batch_must_end(batch)) {
        if (cluster_read_queue(&campaign->cluster, &campaign->queue)) {
            last_answer = clock_seconds();
            if (campaign->may_have_hidden_wave) adopt_live_tasks(campaign);
            collect_results(campaign);
            report_obstacle(campaign);
            if (!has_work(campaign) || submit_what_fits(campaign)) continue;
        } else if (clock_seconds() - last_answer > SECONDS_OF_PATIENCE) {
            batch_fail(batch, "%s", text_string(&campaign->cluster.complaint));
        }
        wait_a_while(batch);
    }
}

static void cancel(Campaign *campaign) {
    Batch *batch = campaign->batch;
    Cluster *cluster = &campaign->cluster;
    if (!cluster_read_queue(cluster, &campaign->queue) ||
        !cluster_cancel(cluster, &campaign->queue))
        batch_fail(batch, "jobs may be left in the queue: %s", text_string(&cluster->complaint));
    for (size_t i = 0; i < batch->entries.count; i++) {
        if (campaign->placements[i].wave != 0) batch_collect(batch, &batch->entries.items[i]);
    }
}

// A task should last some minutes, but not at the price of leaving nodes idle.
static size_t choose_runs_per_task(const Batch *batch) {
    const BatchOptions *options = batch->options;
    if (options->runs_per_task > 0) return (size_t)options->runs_per_task;
    int64_t waiting = (int64_t)(batch->entries.count - batch->done_count);
    int64_t spread = waiting / greatest(options->jobs, USUAL_TASK_COUNT);
    return (size_t)greatest(1, least(spread, MILLISECONDS_IN_A_TASK / options->time_limit));
}

// It is the same however the folder's path is spelt.
static const char *job_name_of(Batch *batch) {
    struct stat folder = {0};
    stat(batch->folder, &folder);
    uint64_t fingerprint = FINGERPRINT_START;
    fingerprint_add_integer(&fingerprint, folder.st_ino);
    fingerprint_add_integer(&fingerprint, folder.st_uid);
    return word_format(&batch->arena, "lazuli-%08" PRIx64 "-", fingerprint >> 32);
}

static bool reach_cluster(Campaign *campaign) {
    Cluster *cluster = &campaign->cluster;
    if (!cluster_read_limits(cluster) || !cluster_read_queue(cluster, &campaign->queue))
        return batch_fail(campaign->batch, "%s", text_string(&cluster->complaint));
    campaign->most_in_wave = cluster->most_in_array;
    return cluster->most_in_array > 0 ||
           batch_fail(campaign->batch, "this cluster allows no job arrays: MaxArraySize is 0");
}

void slurm_do_runs(Batch *batch) {
    if (batch->done_count == batch->entries.count) return;
    Campaign campaign = {.batch = batch,
                         .cluster = {.batch = batch,
                                     .job_name = job_name_of(batch),
                                     .names = chosen_cluster_names(batch->options->sbatch_options)},
                         .placements = NEW_ARRAY(Placement, batch->entries.count),
                         .runs_per_task = choose_runs_per_task(batch)};
    if (reach_cluster(&campaign)) {
        adopt_live_tasks(&campaign);
        follow(&campaign);
        if (batch_must_end(batch)) cancel(&campaign);
    }
    memory_free(campaign.placements);
    VEC_FREE(&campaign.queue.tasks);
    VEC_FREE(&campaign.queue.obstacle);
    VEC_FREE(&campaign.cluster.complaint);
}
