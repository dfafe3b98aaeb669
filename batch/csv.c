// results.csv: a line for each finished run, quoted as RFC 4180 has it.
#include <inttypes.h>

#include "base/sheet.h"
#include "batch/tables.h"

static void append_text_cell(Text *text, const char *cell) {
    sheet_append_cell(text, cell, sheet_sees_formula(cell));
}

static void append_number_cell(Text *text, Number number) {
    text_append(text, ",");
    number_append(text, number, "");
}

static void append_entry(Text *text, const Entry *entry) {
    const Result *result = &entry->result;
    append_text_cell(text, entry->run.instance);
    text_append(text, ",");
    append_text_cell(text, entry->run.entrant);
    text_append_format(text, ",%s", entry->run.class_name);
    append_number_cell(text, entry->run.seed);
    text_append_format(text, ",%s,%s", method_word(entry->run.method), answer_word(result->answer));
    append_number_cell(text, result_objective(result));
    append_number_cell(text, result->bound);
    text_append_format(text, ",%s,%s,%s,%.3f,", ending_word(result->ending),
                       verdict_word(result->verdict), entry->flag ? "yes" : "no", result->seconds);
    if (result->finds.count > 0) text_append_format(text, "%.3f", result->finds.items[0].seconds);
    text_append_format(text, ",%zu,%" PRId64 ",", result->finds.count, result->memory);
    if (entry->is_scored) {
        text_append_format(text, "%.4f,%.4f,%.4f,", entry->scores.complete,
                           entry->scores.incomplete, entry->scores.area);
    } else {
        text_append(text, ",,,");
    }
    Text remark = {0};
    entry_append_remark(&remark, entry);
    append_text_cell(text, text_string(&remark));
    VEC_FREE(&remark);
    text_append_format(text, ",runs/%s.json\n", entry->run.key);
}

void csv_append(Text *text, const Batch *batch) {
    text_append(text,
                "instance,entrant,class,seed,goal,status,objective,bound,ending,check,flagged,"
                "seconds,first_solution_seconds,solutions,memory_kib,complete,incomplete,"
                "area,remark,file\n");
    for (size_t i = 0; i < batch->entries.count; i++) {
        if (batch->entries.items[i].is_done) append_entry(text, &batch->entries.items[i]);
    }
}
