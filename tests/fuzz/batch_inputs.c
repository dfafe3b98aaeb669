// The targets for a batch's lists and results. A result is also judged, scored and published.
#include <string.h>

#include "batch/files.h"
#include "batch/instances.h"
#include "batch/judge.h"
#include "batch/scores.h"
#include "batch/tables.h"
#include "tests/fuzz/targets.h"

static Sample sample_of(const char *text) {
    return (Sample){text, strlen(text)};
}

bool read_list(Sample sample) {
    write_sample("m.mzn", sample_of("int: n; var 1..n: x; solve maximize x;"));
    write_sample("d.dzn", sample_of("n = 3;"));
    Sources sources = {0};
    Diagnostics diagnostics = {0};
    BatchOptions options = {0};
    Batch batch = {.options = &options,
                   .client = &(BatchClient){.sources = &sources, .diagnostics = &diagnostics}};
    words_add(&batch.arena, &options.inputs, write_sample("list.tsv", sample));
    bool is_accepted = plan_instances(&batch);
    Text messages = {0};
    for (size_t i = 0; i < diagnostics.count; i++)
        diagnostic_render(&messages, &sources, &diagnostics.items[i]);
    VEC_FREE(&messages);
    VEC_FREE(&batch.instances);
    arena_free(&batch.arena);
    diagnostics_free(&diagnostics);
    sources_free(&sources);
    return is_accepted;
}

static void publish(Batch *batch) {
    Entry *entries = batch->entries.items;
    judge_instance(entries, batch->entries.count, &batch->instances.items[0].known, &batch->arena);
    score_contest(entries, batch->entries.count);
    Text text = {0};
    csv_append(&text, batch);
    batch_page_append(&text, batch);
    ranking_append(&text, batch);
    VEC_FREE(&text);
}

static void add_entry(Batch *batch, const char *entrant, Result result) {
    VEC_PUSH(&batch->entrants, (Entrant){.name = entrant, .version = "1"});
    BatchRun run = {"key", "instance", entrant, "1", "free", METHOD_MAXIMIZE, .time_limit = 20000};
    VEC_PUSH(&batch->entries, (Entry){.run = run, .result = result, .is_done = true});
    batch->done_count++;
}

static void compete(Result result) {
    Find rival_find = {1, number_of_integer(4)};
    Result rival = {.answer = ANSWER_SOLVED, .seconds = 2, .finds = {&rival_find, 1, 1}};
    Batch batch = {.options = &(BatchOptions){.time_limit = 20000, .folder = "."}};
    words_add(&batch.arena, &batch.classes, "free");
    VEC_PUSH(&batch.instances, (Instance){.name = "instance", .method = METHOD_MAXIMIZE});
    add_entry(&batch, "read", result);
    add_entry(&batch, "rival", rival);
    publish(&batch);
    VEC_FREE(&batch.instances);
    VEC_FREE(&batch.entrants);
    VEC_FREE(&batch.entries);
    arena_free(&batch.arena);
}

bool read_result(Sample sample) {
    folder_make("runs");
    write_sample("runs/key.json", sample);
    Result result = {0};
    bool is_accepted = result_read(&result, ".", "key") == RESULT_READ;
    if (is_accepted) compete(result);
    result_free(&result);
    return is_accepted;
}
