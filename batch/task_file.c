#include "batch/task_file.h"

#include "batch/draft.h"
#include "batch/files.h"

int task_file_write(const Batch *batch, const char *path, const uint32_t *positions, size_t count) {
    Text json = {0};
    text_append(&json, "{\"runs\": [");
    for (size_t i = 0; i < count; i++) {
        text_append(&json, i > 0 ? ",\n" : "\n");
        run_append_json(&json, &batch->entries.items[positions[i]].run);
    }
    text_append(&json, "]}\n");
    int error = file_write_atomically(path, &json);
    VEC_FREE(&json);
    return error;
}

const Json *task_file_runs(Document *document, const char *path) {
    return member_of_kind(document_read(document, path), "runs", JSON_ARRAY);
}

// The file is FOLDER/slurm/WAVE/TASK.json.
bool task_file_load(Batch *batch, Document *document, const char *path) {
    batch->folder = path_in(&batch->arena, path_folder(&batch->arena, path), "../..");
    const Json *runs = task_file_runs(document, path);
    bool is_whole = runs != NULL;
    for (uint32_t i = 0; is_whole && i < runs->count; i++) {
        VEC_PUSH(&batch->entries, (Entry){0});
        is_whole = run_from_json(&VEC_LAST(&batch->entries).run, &batch->arena, &runs->items[i]);
    }
    return is_whole ||
           batch_fail(batch, "%s is not a task that `lazuli batch --slurm` wrote", path);
}
