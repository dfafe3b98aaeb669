// The data of report.html. reports/assets/batch.js draws it.
#include "batch/document.h"
#include "batch/scores.h"
#include "batch/tables.h"
#include "reports/html.h"

enum { MOST_POINTS = 60 };

static void separate(Text *json, size_t position) {
    if (position > 0) text_append(json, ",");
}

// A long list of solutions is thinned evenly, and keeps its first and last.
static void append_trace(Text *json, const Entry *entry) {
    size_t count = entry->run.method == METHOD_SATISFY ? 0 : entry->result.finds.count;
    size_t shown = count < MOST_POINTS ? count : MOST_POINTS;
    text_append(json, "[");
    for (size_t i = 0; i < shown; i++) {
        const Find *find = &entry->result.finds.items[i > 0 ? i * (count - 1) / (shown - 1) : 0];
        separate(json, i);
        text_append_format(json, "[%.3f,", find->seconds);
        number_append(json, find->objective, "null");
        text_append(json, "]");
    }
    text_append(json, "]");
}

// [status, objective as text, seconds, is finished, is flagged, remark, trace, bound,
// processor seconds, goals]
static void append_entry(Text *json, const Entry *entry) {
    if (!entry->is_done) {
        text_append(json, "null");
        return;
    }
    text_append_format(json, "[\"%s\",\"", answer_word(entry->result.answer));
    number_append(json, result_objective(&entry->result), "");
    text_append_format(json, "\",%.3f,%d,%d,", entry_seconds(entry), entry_is_complete(entry),
                       entry->flag != NULL);
    Text remark = {0};
    entry_append_remark(&remark, entry);
    json_append_string(json, text_string(&remark));
    VEC_FREE(&remark);
    text_append(json, ",");
    append_trace(json, entry);
    text_append(json, ",");
    number_append(json, entry->result.bound, "null");
    text_append_format(json, ",%.3f,", entry->result.processor_seconds);
    hierarchy_append_json(json, entry->result.goals);
    text_append(json, "]");
}

static void append_class(Text *json, const Batch *batch, size_t class) {
    text_append_format(json, "{\"name\": \"%s\", \"ranking\": [", batch->classes.items[class]);
    Standing *standings = standings_of_class(batch, class);
    for (size_t i = 0; i < batch->entrants.count; i++) {
        const Standing *row = &standings[i];
        separate(json, i);
        text_append_format(json, "[%zu,%.2f,%.2f,%.2f,%zu,%zu,%zu,%zu]", row->entrant,
                           row->scores.complete, row->scores.incomplete, row->scores.area,
                           row->answered, row->completed, row->flagged, row->failed);
    }
    text_append(json, "]}");
    memory_free(standings);
}

static void append_named(Text *json, const char *name, const char *key, const char *value) {
    text_append(json, "{\"name\": ");
    json_append_string(json, name);
    append_string_member(json, key, value);
    text_append(json, "}");
}

static void append_lists(Text *json, const Batch *batch) {
    text_append(json, ", \"entrants\": [");
    for (size_t i = 0; i < batch->entrants.count; i++) {
        separate(json, i);
        append_named(json, batch->entrants.items[i].name, "version",
                     batch->entrants.items[i].version);
    }
    text_append(json, "], \"instances\": [");
    for (size_t i = 0; i < batch->instances.count; i++) {
        separate(json, i);
        append_named(json, batch->instances.items[i].name, "goal",
                     method_word(batch->instances.items[i].method));
    }
    text_append(json, "], \"classes\": [");
    for (size_t i = 0; i < batch->classes.count; i++) {
        separate(json, i);
        append_class(json, batch, i);
    }
    text_append(json, "], \"runs\": [");
    for (size_t i = 0; i < batch->entries.count; i++) {
        separate(json, i);
        append_entry(json, &batch->entries.items[i]);
    }
    text_append(json, "]");
}

void batch_page_append(Text *text, const Batch *batch) {
    const char *title = batch->options->folder;
    Text json = {0};
    text_append_format(&json, "{\"limit\": %.3f, \"seeds\": %zu",
                       (double)batch->options->time_limit / 1000, seed_count(batch));
    append_string_member(&json, "title", title);
    append_lists(&json, batch);
    text_append(&json, "}");
    html_append_page(text, &(HtmlPage){"batch", title, json.items});
    VEC_FREE(&json);
}
