// The file that tells one Slurm task which runs to do.
#ifndef BATCH_TASK_FILE_H
#define BATCH_TASK_FILE_H

#include "batch/document.h"
#include "batch/plan.h"

// The runs are given by their entries' positions. Returns an errno, or zero.
int task_file_write(const Batch *batch, const char *path, const uint32_t *positions, size_t count);
// The array of its runs, or null.
const Json *task_file_runs(Document *document, const char *path);
// Gives an empty batch the file's folder and runs, which point into the document. False after an
// error.
bool task_file_load(Batch *batch, Document *document, const char *path);

#endif
