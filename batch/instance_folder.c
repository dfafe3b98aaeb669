// Instances in folders, as the MiniZinc Challenge keeps them: each model goes with each data file
// beside it, or in a folder below it that has no model. A model with no data is an instance alone.
#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "batch/files.h"
#include "batch/instances.h"

typedef struct Visit {
    const struct Visit *outer;
    const char *path;
    const char *prefix; // of its instances' names
    struct stat status;
    Words models;
} Visit;

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static Words visible_paths_in(Batch *batch, const char *path) {
    Words paths = {0};
    DIR *folder = opendir(path);
    if (!folder) {
        batch_fail(batch, "cannot read %s: %s", path, strerror(errno));
        return paths;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.') continue;
        words_add(&batch->arena, &paths, path_in(&batch->arena, path, entry->d_name));
    }
    closedir(folder);
    if (paths.count > 0) qsort(paths.items, paths.count, sizeof *paths.items, compare_paths);
    return paths;
}

static bool is_model_file(const char *path) {
    return path_has_ending(path, ".mzn") && !path_has_ending(path, ".mzc.mzn") && !is_folder(path);
}

// A result or a Slurm task of any batch, wherever it has been moved, is known by how it opens.
static bool is_written_by_a_batch(const char *path) {
    char opening[64] = "";
    FILE *file = is_regular_file(path) ? fopen(path, "re") : NULL;
    if (!file) return false;
    opening[fread(opening, 1, sizeof opening - 1, file)] = '\0';
    fclose(file);
    return fnmatch("{\"format\": [0-9]*,\n \"run\": {\"key\": *", opening, 0) == 0 ||
           fnmatch("{\"runs\": \\[\n{\"key\": *", opening, 0) == 0;
}

// The Challenge describes each problem in a metadata.json.
static bool is_data_file(const char *path) {
    return (path_has_ending(path, ".dzn") || path_has_ending(path, ".json")) &&
           !path_has_ending(path, ".fzn.json") &&
           strcmp(path_last_part(path), "metadata.json") != 0 && !is_written_by_a_batch(path);
}

// Adds what the models among the paths include.
static void note_included(Survey *survey, Words paths, Words *included) {
    for (size_t i = 0; i < paths.count && !stop_requested(survey->batch->client->stop); i++) {
        if (!is_model_file(paths.items[i])) continue;
        Words own = survey_model(survey, paths.items[i]).included_files;
        for (size_t j = 0; j < own.count; j++) {
            if (word_position(own.items[j], included->items, included->count) < 0)
                words_add(&survey->batch->arena, included, own.items[j]);
        }
    }
}

static void add_instance(Survey *survey, const Visit *visit, const char *model, const char *data) {
    Arena *arena = &survey->batch->arena;
    const char *own = path_without_ending(arena, path_last_part(data ? data : model));
    if (data && visit->models.count > 1)
        own = path_in(arena, path_without_ending(arena, path_last_part(model)), own);
    Instance instance = {.name = word_format(arena, "%s%s", visit->prefix, own)};
    words_add(arena, &instance.files, model);
    if (data) words_add(arena, &instance.files, data);
    survey_add(survey, instance, NULL, (Location){0});
}

// A link may lead back up, and the batch's own results are not data even if they are damaged.
static bool must_skip(const Survey *survey, const Visit *visit) {
    for (const Visit *outer = visit->outer; outer; outer = outer->outer) {
        if (is_same_file(outer->path, &visit->status)) return true;
    }
    Batch *batch = survey->batch;
    return is_same_file(path_in(&batch->arena, batch->folder, "runs"), &visit->status) ||
           is_same_file(path_in(&batch->arena, batch->folder, "slurm"), &visit->status);
}

// Says whether it found data for the models of an outer folder.
static bool visit_folder(Survey *survey, Visit visit, Words *included) {
    Arena *arena = &survey->batch->arena;
    if (stat(visit.path, &visit.status) != 0 || must_skip(survey, &visit)) return false;
    Words paths = visible_paths_in(survey->batch, visit.path);
    note_included(survey, paths, included);
    for (size_t i = 0; i < paths.count; i++) {
        if (is_model_file(paths.items[i]) && !is_among_files(paths.items[i], *included))
            words_add(arena, &visit.models, paths.items[i]);
    }
    bool has_own_models = visit.models.count > 0;
    if (!has_own_models && visit.outer) visit.models = visit.outer->models;
    bool has_data = false;
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (is_folder(path)) {
            const char *prefix = word_format(arena, "%s%s/", visit.prefix, path_last_part(path));
            has_data |= visit_folder(survey, (Visit){&visit, path, .prefix = prefix}, included);
        } else if (is_data_file(path) && !is_among_files(path, *included)) {
            has_data = true;
            for (size_t j = 0; j < visit.models.count; j++)
                add_instance(survey, &visit, visit.models.items[j], path);
        }
    }
    for (size_t i = 0; has_own_models && !has_data && i < visit.models.count; i++)
        add_instance(survey, &visit, visit.models.items[i], NULL);
    return has_data && !has_own_models;
}

// Names begin with the folder's own, so that two folders may hold the same problem.
void survey_folder(Survey *survey, const char *path) {
    Arena *arena = &survey->batch->arena;
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') length--;
    path = arena_copy_text(arena, path, length);
    const char *name = path_last_part(path);
    const char *prefix = name[strspn(name, ".")] ? word_format(arena, "%s/", name) : "";
    visit_folder(survey, (Visit){.path = path, .prefix = prefix}, &(Words){0});
}
