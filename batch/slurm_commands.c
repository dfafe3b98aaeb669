#include "batch/slurm_commands.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "batch/draft.h"
#include "batch/files.h"
#include "batch/process.h"

enum { MEBIBYTES_FOR_THE_RUNNER = 256 };

// sbatch retries by itself for about two minutes when the queue is full.
static const double SECONDS_FOR_A_COMMAND = 180;

// On success `output` is the command's. A command is never cut short by Ctrl-C, lest a job be
// submitted and not cancelled.
static bool call(Cluster *cluster, Words command, Text *output) {
    ProcessOutcome outcome =
        process_run(&(ProcessRequest){.command = command, .time_limit = SECONDS_FOR_A_COMMAND});
    bool has_succeeded = process_succeeded(&outcome);
    if (!has_succeeded) {
        Text *complaint = &cluster->complaint;
        text_truncate(complaint, 0);
        text_append_format(complaint, "%s failed: %s", command.items[0],
                           text_string(&outcome.errors));
        while (strchr(": \n", VEC_LAST(complaint))) text_truncate(complaint, complaint->count - 1);
    } else if (output) {
        text_append(output, text_string(&outcome.output));
    }
    process_outcome_free(&outcome);
    return has_succeeded;
}

static bool starts_with(const char *word, const char *start) {
    return strncmp(word, start, strlen(start)) == 0;
}

static bool mentions_any(const char *text, const char *const *phrases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strstr(text, phrases[i])) return true;
    }
    return false;
}

bool cluster_was_unavailable(const Cluster *cluster) {
    static const char *const phrases[] = {"timed out",  "Unable to contact", "temporarily",
                                          "Zero Bytes", "onnection",         "standby mode",
                                          "try again"};
    return mentions_any(text_string(&cluster->complaint), phrases, COUNT_OF(phrases));
}

const char *chosen_cluster_names(Words sbatch_options) {
    const char *names = getenv("SBATCH_CLUSTERS");
    for (size_t i = 0; i < sbatch_options.count; i++) {
        const char *word = sbatch_options.items[i];
        const char *next = sbatch_options.items[i + 1];
        if (starts_with(word, "-M")) {
            names = word[2] ? word + 2 : next;
        } else if (starts_with(word, "--cluster") && !starts_with(word, "--cluster-")) {
            names = strchr(word, '=') ? strchr(word, '=') + 1 : next;
        }
    }
    return names && *names ? names : NULL;
}

// `names` are those of the clusters to ask, or null.
static bool call_on(Cluster *cluster, const char *names, const char *line, Text *output) {
    Arena arena = {0};
    Words command = {0};
    words_split(&arena, &command, line);
    if (names) words_add(&arena, &command, word_format(&arena, "--clusters=%s", names));
    bool has_succeeded = call(cluster, command, output);
    arena_free(&arena);
    return has_succeeded;
}

// scontrol asks one cluster at a time. The first stands for all.
static const char *first_cluster_name(const Cluster *cluster) {
    const char *names = cluster->names;
    if (!names || strcmp(names, "all") == 0) return NULL;
    return arena_copy_text(&cluster->batch->arena, names, strcspn(names, ","));
}

static int64_t setting_in(const Text *configuration, const char *name, int64_t otherwise) {
    const char *found = strstr(text_string(configuration), name);
    if (!found) return otherwise;
    found += strlen(name);
    return strtoll(found + strspn(found, " ="), NULL, 10);
}

bool cluster_read_limits(Cluster *cluster) {
    enum { USUAL_ARRAY_SIZE = 1001, USUAL_JOB_COUNT = 10000 };
    Text configuration = {0};
    bool has_succeeded =
        call_on(cluster, first_cluster_name(cluster), "scontrol show config", &configuration);
    int64_t size = setting_in(&configuration, "\nMaxArraySize ", USUAL_ARRAY_SIZE);
    int64_t count = setting_in(&configuration, "max_array_tasks=", size);
    cluster->most_in_array = count < size ? count : size;
    cluster->most_in_queue = setting_in(&configuration, "\nMaxJobCount ", USUAL_JOB_COUNT);
    VEC_FREE(&configuration);
    return has_succeeded;
}

static bool has_ended(const char *state) {
    static const char *const states[] = {"COMPLETED",     "FAILED",    "CANCELLED",
                                         "TIMEOUT",       "NODE_FAIL", "BOOT_FAIL",
                                         "OUT_OF_MEMORY", "DEADLINE",  "PREEMPTED"};
    return word_position(state, states, COUNT_OF(states)) >= 0;
}

// The job asks for what its partition, account or quality of service never grants.
static bool is_for_ever(const char *reason) {
    static const char *const phrases[] = {"PartitionTimeLimit",
                                          "PartitionNodeLimit",
                                          "PartitionConfig",
                                          "BadConstraints",
                                          "NeverSatisfied",
                                          "NotAllowed",
                                          "PerJob",
                                          "PerNode",
                                          "MaxMemPerLimit",
                                          "QOSMin"};
    return mentions_any(reason, phrases, COUNT_OF(phrases));
}

// Of a job for several partitions, the reason may hold in only one.
static void note_reason(Queue *queue, const char *reason, const char *partitions) {
    static const char *const usual[] = {"None",   "Priority", "Resources",
                                        "Prolog", "Cleaning", "JobArrayTaskLimit"};
    if (queue->is_stuck || word_position(reason, usual, COUNT_OF(usual)) >= 0) return;
    queue->is_stuck = is_for_ever(reason) && !strchr(partitions, ',');
    text_truncate(&queue->obstacle, 0);
    text_append(&queue->obstacle, reason);
}

// Lines of another form head the list of each cluster.
static void read_queue_line(const Cluster *cluster, Queue *queue, char *line) {
    enum { INDEX, STATE, REASON, PARTITIONS, NAME, FIELD_COUNT };
    const char *fields[FIELD_COUNT];
    char *rest = NULL;
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        fields[i] = strtok_r(i == 0 ? line : NULL, "|", &rest);
        if (!fields[i]) return;
    }
    queue->total_count++;
    if (!starts_with(fields[NAME], cluster->job_name)) return;
    queue->own_count++;
    if (has_ended(fields[STATE])) return;
    const char *wave = fields[NAME] + strlen(cluster->job_name);
    LiveTask task = {.wave = (uint32_t)strtoul(wave, NULL, 10),
                     .index = (uint32_t)strtoul(fields[INDEX], NULL, 10),
                     .is_running = strcmp(fields[STATE], "PENDING") != 0};
    VEC_PUSH(&queue->tasks, task);
    if (!task.is_running) note_reason(queue, fields[REASON], fields[PARTITIONS]);
}

// The user's own SQUEUE_ variables could hide jobs.
bool cluster_read_queue(Cluster *cluster, Queue *queue) {
    Text listing = {0};
    if (!call_on(cluster, cluster->names,
                 "env -u SQUEUE_USERS -u SQUEUE_PARTITION -u SQUEUE_ACCOUNT -u SQUEUE_NAMES "
                 "-u SQUEUE_QOS squeue --noheader --all --array --states=all "
                 "--format=%K|%T|%r|%P|%j",
                 &listing))
        return false;
    queue->tasks.count = queue->own_count = queue->total_count = 0;
    queue->is_stuck = false;
    text_truncate(&queue->obstacle, 0);
    char *rest = NULL;
    for (char *line = strtok_r(listing.items, "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest))
        read_queue_line(cluster, queue, line);
    VEC_FREE(&listing);
    return true;
}

// No name of an instance or entrant enters the script: they travel in the tasks' files.
static int write_script(const Batch *batch, const Wave *wave, const char *path) {
    Text script = {0};
    text_append(&script, "#!/bin/sh\ntask=");
    word_append_quoted(&script, wave->folder);
    text_append(&script, "/$SLURM_ARRAY_TASK_ID\nexec ");
    word_append_quoted(&script, batch->program);
    text_append(&script, " batch --task \"$task.json\" >>\"$task.log\" 2>&1\n");
    int error = file_write_atomically(path, &script);
    VEC_FREE(&script);
    return error;
}

// sbatch refuses --mem beside --mem-per-cpu or --mem-per-gpu.
static bool asks_for_memory(Words sbatch_options) {
    for (size_t i = 0; i < sbatch_options.count; i++) {
        if (starts_with(sbatch_options.items[i], "--mem-per-")) return true;
    }
    return false;
}

// The user's options may override the resources, but not the array or its name.
static Words submission_of(const Cluster *cluster, const Wave *wave) {
    Arena *arena = &cluster->batch->arena;
    const BatchOptions *options = cluster->batch->options;
    Words command = {0};
    words_split(arena, &command, "sbatch --parsable --output=/dev/null --nodes=1 --ntasks=1");
    words_add(arena, &command, word_format(arena, "--cpus-per-task=%" PRId64, wave->threads));
    words_add(arena, &command, word_format(arena, "--time=%.0f", ceil(wave->seconds / 60)));
    int64_t memory = options->memory_limit + MEBIBYTES_FOR_THE_RUNNER;
    if (options->memory_limit > 0 && !asks_for_memory(options->sbatch_options))
        words_add(arena, &command, word_format(arena, "--mem=%" PRId64 "M", memory));
    words_add_all(arena, &command, options->sbatch_options);
    const char *throttle = options->jobs > 0 ? word_format(arena, "%%%" PRId64, options->jobs) : "";
    words_add(arena, &command,
              word_format(arena, "--array=0-%zu%s", wave->task_count - 1, throttle));
    words_add(arena, &command,
              word_format(arena, "--job-name=%s%u", cluster->job_name, wave->number));
    return command;
}

bool cluster_submit(Cluster *cluster, const Wave *wave) {
    Batch *batch = cluster->batch;
    const char *script = path_in(&batch->arena, wave->folder, "job.sh");
    int error = write_script(batch, wave, script);
    if (error != 0) return batch_fail(batch, "cannot write %s: %s", script, strerror(error));
    Words command = submission_of(cluster, wave);
    words_add(&batch->arena, &command, script);
    return call(cluster, command, NULL);
}

// By name, since on another cluster the same number is another job.
bool cluster_cancel(Cluster *cluster, const Queue *queue) {
    Arena *arena = &cluster->batch->arena;
    Words done = {0};
    bool has_succeeded = true;
    for (size_t i = 0; i < queue->tasks.count; i++) {
        const char *line = word_format(arena, "scancel --name=%s%u", cluster->job_name,
                                       queue->tasks.items[i].wave);
        if (word_position(line, done.items, done.count) >= 0) continue;
        words_add(arena, &done, line);
        has_succeeded &= call_on(cluster, cluster->names, line, NULL);
    }
    return has_succeeded;
}
