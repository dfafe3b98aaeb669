// Puts the tables in the batch's folder.
#include "batch/tables.h"

#include <string.h>

#include "batch/draft.h"
#include "batch/files.h"

static const struct {
    const char *name;
    void (*append)(Text *, const Batch *);
} TABLES[] = {{"results.csv", csv_append}, {"report.html", batch_page_append}};

static const char *table_path(Batch *batch, size_t table) {
    return path_in(&batch->arena, batch->folder, TABLES[table].name);
}

static bool is_an_input(const Batch *batch, const char *path) {
    bool is_input = is_among_files(path, batch->other_inputs);
    for (size_t i = 0; i < batch->instances.count; i++)
        is_input |= is_among_files(path, batch->instances.items[i].files);
    for (size_t i = 0; i < batch->entrants.count; i++)
        is_input |= is_among_files(path, batch->entrants.items[i].command);
    return is_input;
}

static bool check_table(Batch *batch, size_t table) {
    const char *path = table_path(batch, table);
    int obstacle = obstacle_to_writing(path);
    if (obstacle != 0) return batch_fail(batch, "cannot write %s: %s", path, strerror(obstacle));
    if (!is_replaceable(path)) return true;
    if (is_regular_file(path) && is_an_input(batch, path))
        return batch_fail(batch, "%s is an input, and would be overwritten", path);
    for (size_t i = 0; i < table; i++) {
        if (is_same_place(path, table_path(batch, i)))
            return batch_fail(batch, "%s and %s are the same file", table_path(batch, i), path);
    }
    return true;
}

bool tables_check_paths(Batch *batch) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        if (!check_table(batch, i)) return false;
    }
    return true;
}

static void publish(Batch *batch, size_t table) {
    const char *path = table_path(batch, table);
    Text text = {0};
    TABLES[table].append(&text, batch);
    int error = file_write_atomically(path, &text);
    if (error != 0) batch_fail(batch, "cannot write %s: %s", path, strerror(error));
    VEC_FREE(&text);
}

void tables_publish(Batch *batch) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) publish(batch, i);
}
