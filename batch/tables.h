// What a judged and scored batch shows: a ranking, a CSV file and a page.
#ifndef BATCH_TABLES_H
#define BATCH_TABLES_H

#include "batch/plan.h"

// An entrant's totals in one class.
typedef struct {
    size_t entrant;
    Scores scores;
    size_t answered, completed, flagged, failed;
} Standing;

// One for each entrant, the highest complete score first. The caller frees them.
Standing *standings_of_class(const Batch *batch, size_t class);
// Why the run is flagged, failed or is unchecked; empty if there is nothing to say.
void entry_append_remark(Text *text, const Entry *entry);

void ranking_append(Text *text, const Batch *batch);
void csv_append(Text *text, const Batch *batch);
void batch_page_append(Text *text, const Batch *batch);

// Reports an error if results.csv or report.html cannot be written, or would overwrite an input or
// the other. The batch's other files cannot: they are named by a hash, or go to a new folder.
bool tables_check_paths(Batch *batch);
void tables_publish(Batch *batch);

#endif
