#include "batch/plan.h"

#include <inttypes.h>
#include <string.h>

#include "base/arithmetic.h"
#include "batch/files.h"

enum { CHALLENGE_THREADS = 8, MOST_RUNS = 10000000 };
enum { CLASS_FIXED, CLASS_FREE, CLASS_PARALLEL };

static const char *const CLASS_NAMES[] = {"fixed", "free", "parallel"};

bool batch_fail(const Batch *batch, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(batch->client->diagnostics, ERROR_GENERAL, (Location){0}, format, arguments);
    va_end(arguments);
    return false;
}

bool batch_must_end(const Batch *batch) {
    return has_errors(batch->client->diagnostics) || stop_requested(batch->client->stop);
}

bool batch_collect(Batch *batch, Entry *entry) {
    if (entry->is_done) return true;
    ResultReading reading = result_read(&entry->result, batch->folder, entry->run.key);
    entry->is_done = reading == RESULT_READ;
    batch->done_count += entry->is_done;
    if (reading == RESULT_READ || reading == RESULT_MISSING) return entry->is_done;
    const char *path = result_path(&batch->arena, batch->folder, entry->run.key);
    if (reading == RESULT_TOO_NEW) return batch_fail(batch, "a later Lazuli wrote %s", path);
    report_warning(batch->client->diagnostics, (Location){0},
                   "%s is damaged, so its run is done again", path);
    return false;
}

// Before the first run has ended, it takes each to need its whole limit.
void batch_show_progress(const Batch *batch) {
    const BatchOptions *options = batch->options;
    size_t fresh = batch->done_count - batch->resumed_count;
    double each = (double)options->time_limit / 1000 / (double)greatest(options->jobs, 1);
    if (fresh > 0) each = (clock_seconds() - batch->start) / (double)fresh;
    BatchProgress progress = {batch->done_count, batch->entries.count,
                              each * (double)(batch->entries.count - batch->done_count)};
    batch->client->on_progress(batch->client->context, &progress);
}

static int class_of(const char *name) {
    return word_position(name, CLASS_NAMES, COUNT_OF(CLASS_NAMES));
}

static bool plan_classes(Batch *batch) {
    Words asked = batch->options->classes;
    for (size_t i = 0; i < asked.count; i++) {
        if (class_of(asked.items[i]) < 0)
            return batch_fail(batch, "a class is fixed, free or parallel, not '%s'",
                              asked.items[i]);
        if (word_position(asked.items[i], asked.items, i) < 0)
            words_add(&batch->arena, &batch->classes, asked.items[i]);
    }
    if (asked.count == 0) words_add(&batch->arena, &batch->classes, CLASS_NAMES[CLASS_FREE]);
    if (batch->options->threads == 0) return true;
    return word_position(CLASS_NAMES[CLASS_PARALLEL], asked.items, asked.count) >= 0 ||
           batch_fail(batch, "-p needs --class parallel; -j sets how many runs go at once");
}

static bool has_class(const Batch *batch, int class) {
    return word_position(CLASS_NAMES[class], batch->classes.items, batch->classes.count) >= 0;
}

static void plan_optional_flags(Batch *batch) {
    if (has_class(batch, CLASS_FREE)) plan_optional_flag(batch, "-f", NULL);
    if (has_class(batch, CLASS_PARALLEL)) plan_optional_flag(batch, "-p", "2");
    if (batch->options->seeds > 0) plan_optional_flag(batch, "-r", "1");
}

static bool takes(const Entrant *entrant, const char *flag) {
    return word_position(flag, entrant->unknown_flags.items, entrant->unknown_flags.count) < 0;
}

static void add_flag(Arena *arena, Words *command, const char *flag, int64_t value) {
    words_add(arena, command, flag);
    words_add(arena, command, word_format(arena, "%" PRId64, value));
}

// The flags are the Challenge's, with the JSON stream and statistics. Only Lazuli takes an
// encoding.
static Words command_of(Arena *arena, const Entrant *entrant, const BatchRun *run) {
    static const char *const flags[] = {"--json-stream",      "-i", "--output-mode", "dzn",
                                        "--output-objective", "-s"};
    Words command = {0};
    words_add_all(arena, &command, entrant->command);
    for (size_t i = 0; i < COUNT_OF(flags); i++) words_add(arena, &command, flags[i]);
    add_flag(arena, &command, "-t", run->time_limit);
    if (class_of(run->class_name) == CLASS_FREE && takes(entrant, "-f"))
        words_add(arena, &command, "-f");
    if (class_of(run->class_name) == CLASS_PARALLEL && takes(entrant, "-p"))
        add_flag(arena, &command, "-p", run->threads);
    if (run->seed.is_known && takes(entrant, "-r"))
        add_flag(arena, &command, "-r", run->seed.integer);
    if (run->encoding && strstr(entrant->version, "Lazuli"))
        words_add(arena, &command, word_format(arena, "--encoding=%s", run->encoding));
    words_add_all(arena, &command, run->files);
    return command;
}

// Stored results are found by it, so it must never change.
static uint64_t key_of(const Instance *instance, const Entrant *entrant, const BatchRun *run) {
    const char *names[] = {run->instance, run->entrant, run->class_name};
    const int64_t settings[] = {run->seed.integer, run->threads, run->time_limit,
                                run->memory_limit};
    uint64_t key = FINGERPRINT_START;
    for (size_t i = 0; i < COUNT_OF(names); i++) fingerprint_add_text(&key, names[i]);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        fingerprint_add_integer(&key, (uint64_t)settings[i]);
    fingerprint_add_integer(&key, instance->fingerprint);
    fingerprint_add_integer(&key, entrant->fingerprint);
    if (run->encoding) fingerprint_add_text(&key, run->encoding);
    return key;
}

static BatchRun run_at(Batch *batch, size_t position) {
    const BatchOptions *options = batch->options;
    const Instance *instance = &batch->instances.items[position / entries_per_instance(batch)];
    const Entrant *entrant = &batch->entrants.items[position % batch->entrants.count];
    size_t class = position % entries_per_instance(batch) / entries_per_class(batch);
    size_t seed = position % entries_per_class(batch) / batch->entrants.count + 1;
    BatchRun run = {.instance = instance->name,
                    .entrant = entrant->name,
                    .version = entrant->version,
                    .class_name = batch->classes.items[class],
                    .method = instance->method,
                    .threads = 1,
                    .time_limit = options->time_limit,
                    .memory_limit = options->memory_limit,
                    .encoding = options->encoding,
                    .files = instance->files};
    if (options->seeds > 0) run.seed = number_of_integer((int64_t)seed);
    if (class_of(run.class_name) == CLASS_PARALLEL)
        run.threads = options->threads > 0 ? options->threads : CHALLENGE_THREADS;
    run.command = command_of(&batch->arena, entrant, &run);
    run.key = word_format(&batch->arena, "%016" PRIx64, key_of(instance, entrant, &run));
    return run;
}

bool plan_entries(Batch *batch) {
    if (!plan_classes(batch)) return false;
    plan_optional_flags(batch);
    size_t count = batch->instances.count * entries_per_instance(batch);
    if (count > MOST_RUNS)
        return batch_fail(batch, "that makes %zu runs, and a batch holds %d", count, MOST_RUNS);
    for (size_t i = 0; i < count; i++) VEC_PUSH(&batch->entries, (Entry){.run = run_at(batch, i)});
    return true;
}
