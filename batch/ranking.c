// Totals for each class, and their table for a terminal.
#include <stdlib.h>

#include "batch/scores.h"
#include "batch/tables.h"

enum { MOST_FLAGS_SHOWN = 20 };

static bool has_failed(const Entry *entry) {
    return entry->result.ending != ENDING_FINISHED && entry->result.ending != ENDING_TIME_LIMIT;
}

static void count_entry(Standing *standing, const Entry *entry) {
    standing->scores.complete += entry->scores.complete;
    standing->scores.incomplete += entry->scores.incomplete;
    standing->scores.area += entry->scores.area;
    standing->answered += entry_answer(entry) != ANSWER_UNKNOWN;
    standing->completed += entry_is_complete(entry);
    standing->flagged += entry->flag != NULL;
    standing->failed += has_failed(entry);
}

static int compare_standings(const void *left_standing, const void *right_standing) {
    const Standing *left = left_standing;
    const Standing *right = right_standing;
    if (left->scores.complete != right->scores.complete)
        return left->scores.complete > right->scores.complete ? -1 : 1;
    return left->entrant < right->entrant ? -1 : 1;
}

Standing *standings_of_class(const Batch *batch, size_t class) {
    size_t count = batch->entrants.count;
    Standing *standings = NEW_ARRAY(Standing, count);
    for (size_t i = 0; i < batch->entries.count; i++) {
        standings[i % count].entrant = i % count;
        const Entry *entry = &batch->entries.items[i];
        if (entry->is_scored && entry->run.class_name == batch->classes.items[class])
            count_entry(&standings[i % count], entry);
    }
    qsort(standings, count, sizeof *standings, compare_standings);
    return standings;
}

void entry_append_remark(Text *text, const Entry *entry) {
    const Result *result = &entry->result;
    if (entry->flag) {
        text_append(text, entry->flag);
    } else if (has_failed(entry)) {
        text_append(text, ending_word(result->ending));
        if (result->ending_detail.count > 0)
            text_append_format(text, ": %s", result->ending_detail.items);
    } else if (result->verdict == VERDICT_UNDECIDED) {
        text_append_format(text, "unchecked: %s", text_string(&result->verdict_detail));
    }
}

// A name must not steer the terminal.
static void append_plainly(Text *text, const char *name) {
    for (; *name; name++) text_append_bytes(text, (unsigned char)*name < ' ' ? "?" : name, 1);
}

static void append_class(Text *text, const Batch *batch, size_t class) {
    text_append_format(text, "%sClass %s\n", class > 0 ? "\n" : "", batch->classes.items[class]);
    text_append(text, "  complete  incomplete        area  answered  finished  flagged  failed"
                      "  entrant\n");
    Standing *standings = standings_of_class(batch, class);
    for (const Standing *row = standings; row < standings + batch->entrants.count; row++) {
        text_append_format(text, "%10.2f%12.2f%12.2f%10zu%10zu%9zu%8zu  ", row->scores.complete,
                           row->scores.incomplete, row->scores.area, row->answered, row->completed,
                           row->flagged, row->failed);
        append_plainly(text, batch->entrants.items[row->entrant].name);
        text_append(text, "\n");
    }
    memory_free(standings);
}

static void append_flags(Text *text, const Batch *batch) {
    size_t count = 0;
    for (size_t i = 0; i < batch->entries.count; i++) {
        const Entry *entry = &batch->entries.items[i];
        if (!entry->flag || ++count > MOST_FLAGS_SHOWN) continue;
        text_append(text, count == 1 ? "\nFlagged\n  " : "  ");
        append_plainly(text, entry->run.entrant);
        text_append(text, " on ");
        append_plainly(text, entry->run.instance);
        text_append(text, ": ");
        append_plainly(text, entry->flag);
        text_append(text, "\n");
    }
    if (count > MOST_FLAGS_SHOWN)
        text_append_format(text, "  and %zu more\n", count - MOST_FLAGS_SHOWN);
}

void ranking_append(Text *text, const Batch *batch) {
    for (size_t i = 0; i < batch->classes.count; i++) append_class(text, batch, i);
    append_flags(text, batch);
}
