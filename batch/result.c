#include "batch/result.h"

#include <inttypes.h>

#include "batch/document.h"
#include "batch/draft.h"
#include "batch/files.h"

static const char *const ANSWER_WORDS[] = {"unknown", "solved", "optimal", "unsatisfiable",
                                           "unbounded"};
static const char *const ENDING_WORDS[] = {"finished", "time limit", "memory limit",
                                           "crash",    "error",      "rubbish"};
static const char *const VERDICT_WORDS[] = {"none", "accepted", "rejected", "undecided"};

const char *answer_word(Answer answer) {
    return ANSWER_WORDS[answer];
}

const char *ending_word(Ending ending) {
    return ENDING_WORDS[ending];
}

const char *verdict_word(Verdict verdict) {
    return VERDICT_WORDS[verdict];
}

const char *result_path(Arena *arena, const char *folder, const char *key) {
    return word_format(arena, "%s/runs/%s.json", folder, key);
}

static void append_finds(Text *json, const Result *result) {
    text_append(json, ",\n \"solutions\": [");
    for (size_t i = 0; i < result->finds.count; i++) {
        text_append_format(json, "%s[%.4f, ", i > 0 ? ", " : "", result->finds.items[i].seconds);
        number_append(json, result->finds.items[i].objective, "null");
        text_append(json, "]");
    }
    text_append(json, "]");
}

int result_write(const Result *result, const BatchRun *run, const char *folder) {
    Text json = {0};
    text_append_format(&json, "{\"format\": %d,\n \"run\": ", RESULT_FORMAT);
    run_append_json(&json, run);
    text_append_format(&json, ",\n \"status\": \"%s\"", answer_word(result->answer));
    append_string_member(&json, "ending", ending_word(result->ending));
    append_string_member(&json, "ending_detail", text_string(&result->ending_detail));
    append_string_member(&json, "check", verdict_word(result->verdict));
    append_string_member(&json, "check_detail", text_string(&result->verdict_detail));
    text_append_format(&json, ",\n \"processor_seconds\": %.4f", result->processor_seconds);
    text_append_format(&json, ",\n \"seconds\": %.4f, \"memory_kib\": %" PRId64 ", \"bound\": ",
                       result->seconds, result->memory);
    number_append(&json, result->bound, "null");
    append_finds(&json, result);
    if (result->goals.count > 0) {
        text_append(&json, ", \"goals\": ");
        hierarchy_append_json(&json, result->goals);
    }
    append_string_member(&json, "solution",
                         result->finds.count > 0 ? text_string(&result->solution) : NULL);
    text_append(&json, "}\n");
    Arena arena = {0};
    int error = file_write_atomically(result_path(&arena, folder, run->key), &json);
    arena_free(&arena);
    VEC_FREE(&json);
    return error;
}

static bool read_finds(Result *result, const Json *finds) {
    for (uint32_t i = 0; finds && i < finds->count; i++) {
        const Json *pair = &finds->items[i];
        if (pair->kind != JSON_ARRAY || pair->count != 2) return false;
        Number seconds = number_of_json(&pair->items[0]);
        if (!seconds.is_known) return false;
        VEC_PUSH(&result->finds, (Find){seconds.real, number_of_json(&pair->items[1])});
    }
    return finds != NULL;
}

static bool read_text(Text *text, const Json *json, const char *key) {
    const char *value = string_member(json, key);
    if (value && *value) text_append(text, value);
    return value != NULL;
}

static bool read_members(Result *result, const Json *json) {
    int answer = word_position(string_member(json, "status"), ANSWER_WORDS, COUNT_OF(ANSWER_WORDS));
    int ending = word_position(string_member(json, "ending"), ENDING_WORDS, COUNT_OF(ENDING_WORDS));
    int verdict =
        word_position(string_member(json, "check"), VERDICT_WORDS, COUNT_OF(VERDICT_WORDS));
    Number seconds = number_of_json(json_member(json, "seconds"));
    const Json *processor = json_member(json, "processor_seconds");
    Number memory = number_of_json(json_member(json, "memory_kib"));
    if (answer < 0 || ending < 0 || verdict < 0 || !seconds.is_known || !memory.is_known)
        return false;
    *result = (Result){.answer = (Answer)answer,
                       .ending = (Ending)ending,
                       .verdict = (Verdict)verdict,
                       .seconds = seconds.real,
                       .memory = memory.integer,
                       .processor_seconds =
                           processor && processor->kind == JSON_FLOAT ? processor->real : 0,
                       .bound = number_of_json(json_member(json, "bound"))};
    bool needs_finds = answer == ANSWER_SOLVED || answer == ANSWER_OPTIMAL;
    return read_finds(result, member_of_kind(json, "solutions", JSON_ARRAY)) &&
           (!needs_finds || result->finds.count > 0) &&
           hierarchy_read(&result->goals, json_member(json, "goals")) &&
           read_text(&result->ending_detail, json, "ending_detail") &&
           read_text(&result->verdict_detail, json, "check_detail") &&
           read_text(&result->version, json_member(json, "run"), "version");
}

static ResultReading read_file(Result *result, Document *document, const char *path,
                               const char *key) {
    if (!is_regular_file(path)) return RESULT_MISSING;
    const Json *json = document_read(document, path);
    const Json *format = member_of_kind(json, "format", JSON_INTEGER);
    if (!format) return RESULT_DAMAGED;
    if (format->integer > RESULT_FORMAT) return RESULT_TOO_NEW;
    if (has_string_member(json_member(json, "run"), "key", key) && read_members(result, json))
        return RESULT_READ;
    result_free(result);
    return RESULT_DAMAGED;
}

ResultReading result_read(Result *result, const char *folder, const char *key) {
    Document document = {0};
    const char *path = result_path(&document.arena, folder, key);
    ResultReading reading = read_file(result, &document, path, key);
    document_free(&document);
    return reading;
}

void result_free(Result *result) {
    VEC_FREE(&result->finds);
    VEC_FREE(&result->goals);
    VEC_FREE(&result->solution);
    VEC_FREE(&result->ending_detail);
    VEC_FREE(&result->verdict_detail);
    VEC_FREE(&result->version);
    *result = (Result){0};
}
