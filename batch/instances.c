#include "batch/instances.h"

#include <string.h>

#include "api/lazuli.h"
#include "base/unicode.h"
#include "batch/document.h"
#include "batch/files.h"

static int64_t key_of_text(const char *text) {
    uint64_t fingerprint = FINGERPRINT_START;
    fingerprint_add_text(&fingerprint, text);
    return (int64_t)fingerprint;
}

static void read_interface(Arena *arena, ModelFacts *facts, const char *interface) {
    Document document = {0};
    const Json *json = document_parse(&document, interface, strlen(interface));
    method_parse(string_member(json, "method"), &facts->method);
    const Json *included = member_of_kind(json, "included_files", JSON_ARRAY);
    for (uint32_t i = 0; included && i < included->count; i++) {
        const char *path = word_format(arena, "%s", included->items[i].string);
        words_add(arena, &facts->included_files, path);
        fingerprint_add_file(&facts->fingerprint, path);
    }
    document_free(&document);
}

static ModelFacts read_model(Arena *arena, const char *path, const char *encoding) {
    ModelFacts facts = {.fingerprint = FINGERPRINT_START};
    fingerprint_add_file(&facts.fingerprint, path);
    Lazuli *session = lazuli_new();
    if (!session) memory_exhausted();
    lazuli_set_encoding(session, encoding);
    lazuli_add_file(session, LAZULI_MODEL, path);
    const char *interface = lazuli_interface(session, &(LazuliOptions){0});
    if (interface) {
        read_interface(arena, &facts, interface);
    } else {
        const char *text = lazuli_error(session)->text;
        facts.fault = arena_copy_text(arena, text, strcspn(text, "\n"));
    }
    lazuli_free(session);
    return facts;
}

ModelFacts survey_model(Survey *survey, const char *path) {
    uint32_t number = pair_map_get(&survey->model_numbers, 0, key_of_text(path));
    if (number != PAIR_MAP_ABSENT) return survey->models.items[number];
    pair_map_put(&survey->model_numbers, 0, key_of_text(path), (uint32_t)survey->models.count);
    VEC_PUSH(&survey->models,
             read_model(&survey->batch->arena, path, survey->batch->options->encoding));
    ModelFacts facts = VEC_LAST(&survey->models);
    words_add_all(&survey->batch->arena, &survey->batch->other_inputs, facts.included_files);
    return facts;
}

// A list that states the goal lets other entrants run a model that Lazuli cannot read.
static bool settle_method(Survey *survey, Instance *instance, const SolveMethod *stated,
                          Location location) {
    Diagnostics *diagnostics = survey->batch->client->diagnostics;
    ModelFacts model = survey_model(survey, instance->files.items[0]);
    instance->method = stated ? *stated : model.method;
    if (model.fault && stated) {
        report_warning(diagnostics, location, "solutions cannot be checked: %s", model.fault);
    } else if (model.fault) {
        return report_error(diagnostics, ERROR_GENERAL, location, "cannot enter '%s': %s",
                            instance->name, model.fault);
    } else if (instance->method != model.method) {
        return report_error(diagnostics, ERROR_GENERAL, location,
                            "the goal of the model is %s, not %s", method_word(model.method),
                            method_word(instance->method));
    }
    return true;
}

bool survey_require_file(const Survey *survey, const char *path, Location location) {
    if (is_regular_file(path)) return true;
    Diagnostics *diagnostics = survey->batch->client->diagnostics;
    report_error(diagnostics, ERROR_GENERAL, location, "there is no file %s", path);
    const char *name = path_last_part(path);
    return report_character(diagnostics, unicode_find_lookalike(name, strlen(name)));
}

static bool has_its_files(const Survey *survey, const Instance *instance, Location location) {
    for (size_t i = 0; i < instance->files.count; i++) {
        if (!survey_require_file(survey, instance->files.items[i], location)) return false;
    }
    return true;
}

void survey_add(Survey *survey, Instance instance, const SolveMethod *stated_method,
                Location location) {
    Batch *batch = survey->batch;
    Diagnostics *diagnostics = batch->client->diagnostics;
    if (diagnostics->error_count >= MOST_ERRORS || stop_requested(batch->client->stop)) return;
    if (pair_map_get(&survey->names, 0, key_of_text(instance.name)) != PAIR_MAP_ABSENT) {
        report_error(diagnostics, ERROR_GENERAL, location, "two instances are named '%s'",
                     instance.name);
        return;
    }
    pair_map_put(&survey->names, 0, key_of_text(instance.name), 0);
    if (!has_its_files(survey, &instance, location)) return;
    if (!settle_method(survey, &instance, stated_method, location)) return;
    instance.fingerprint = survey_model(survey, instance.files.items[0]).fingerprint;
    for (size_t i = 1; i < instance.files.count; i++) {
        int error = fingerprint_add_file(&instance.fingerprint, instance.files.items[i]);
        if (error == 0) continue;
        report_error(diagnostics, ERROR_GENERAL, location, "cannot read %s: %s",
                     instance.files.items[i], strerror(error));
    }
    VEC_PUSH(&batch->instances, instance);
}

static void survey_input(Survey *survey, const char *input) {
    Batch *batch = survey->batch;
    size_t count = batch->instances.count;
    if (is_folder(input)) {
        survey_folder(survey, path_absolute(&batch->arena, input));
    } else if (path_has_ending(input, ".mzn")) {
        Instance instance = {.name = path_without_ending(&batch->arena, path_last_part(input))};
        words_add(&batch->arena, &instance.files, path_absolute(&batch->arena, input));
        survey_add(survey, instance, NULL, (Location){0});
    } else {
        words_add(&batch->arena, &batch->other_inputs, input_as_path(input));
        survey_list(survey, input);
    }
    if (batch->instances.count == count && !batch_must_end(batch))
        batch_fail(batch, "there is no instance in %s", input);
}

bool plan_instances(Batch *batch) {
    Survey survey = {.batch = batch};
    Words inputs = batch->options->inputs;
    for (size_t i = 0; i < inputs.count; i++) survey_input(&survey, inputs.items[i]);
    VEC_FREE(&survey.models);
    pair_map_free(&survey.model_numbers);
    pair_map_free(&survey.names);
    return !batch_must_end(batch);
}
