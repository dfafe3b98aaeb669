// Finds a batch's instances in folders and lists, and learns what it needs of their models.
#ifndef BATCH_INSTANCES_H
#define BATCH_INSTANCES_H

#include "base/pair_map.h"
#include "batch/plan.h"

typedef struct {
    SolveMethod method;
    Words included_files;
    uint64_t fingerprint;
    const char *fault; // why Lazuli cannot read it, or null
} ModelFacts;

typedef struct {
    Batch *batch;
    VEC(ModelFacts) models;
    PairMap model_numbers, names; // by the fingerprint of a path, and of an instance's name
} Survey;

ModelFacts survey_model(Survey *survey, const char *path);
// Reports an error unless the path is that of a regular file.
bool survey_require_file(const Survey *survey, const char *path, Location location);
// The instance has its name, its files and what is known. `stated_method` may be null.
void survey_add(Survey *survey, Instance instance, const SolveMethod *stated_method,
                Location location);

void survey_folder(Survey *survey, const char *path);
void survey_list(Survey *survey, const char *path);

#endif
