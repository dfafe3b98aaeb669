#include "batch/run.h"

#include <inttypes.h>

#include "batch/document.h"

static const char *const METHOD_WORDS[] = {"sat", "min", "max"};

const char *method_word(SolveMethod method) {
    return METHOD_WORDS[method];
}

bool method_parse(const char *word, SolveMethod *method) {
    int position = word_position(word, METHOD_WORDS, COUNT_OF(METHOD_WORDS));
    if (position >= 0) *method = (SolveMethod)position;
    return position >= 0;
}

int method_compare(SolveMethod method, Number first, Number second) {
    if (method == METHOD_SATISFY || !first.is_known || !second.is_known) return 0;
    return method == METHOD_MAXIMIZE ? number_compare(first, second)
                                     : number_compare(second, first);
}

static void append_words(Text *json, const char *key, Words words) {
    text_append_format(json, ", \"%s\": [", key);
    for (size_t i = 0; i < words.count; i++) {
        if (i > 0) text_append(json, ", ");
        json_append_string(json, words.items[i]);
    }
    text_append(json, "]");
}

void run_append_json(Text *json, const BatchRun *run) {
    text_append_format(json, "{\"key\": \"%s\"", run->key);
    append_string_member(json, "instance", run->instance);
    append_string_member(json, "goal", method_word(run->method));
    append_string_member(json, "entrant", run->entrant);
    append_string_member(json, "version", run->version);
    append_string_member(json, "class", run->class_name);
    text_append(json, ", \"seed\": ");
    number_append(json, run->seed, "null");
    text_append_format(json, ", \"threads\": %" PRId64, run->threads);
    text_append_format(json, ", \"time_limit_ms\": %" PRId64, run->time_limit);
    text_append_format(json, ", \"memory_limit_mib\": %" PRId64, run->memory_limit);
    if (run->encoding) append_string_member(json, "encoding", run->encoding);
    append_words(json, "files", run->files);
    append_words(json, "command", run->command);
    text_append(json, "}");
}

static bool read_words(Words *words, Arena *arena, const Json *json, const char *key) {
    const Json *array = member_of_kind(json, key, JSON_ARRAY);
    for (uint32_t i = 0; array && i < array->count; i++) {
        if (array->items[i].kind != JSON_STRING) return false;
        words_add(arena, words, array->items[i].string);
    }
    return words->count > 0;
}

static bool read_count(int64_t *count, const Json *json, const char *key) {
    const Json *member = member_of_kind(json, key, JSON_INTEGER);
    if (member) *count = member->integer;
    return member && *count >= 0;
}

bool run_from_json(BatchRun *run, Arena *arena, const Json *json) {
    *run = (BatchRun){.key = string_member(json, "key"),
                      .instance = string_member(json, "instance"),
                      .entrant = string_member(json, "entrant"),
                      .version = string_member(json, "version"),
                      .class_name = string_member(json, "class"),
                      .encoding = string_member(json, "encoding"),
                      .seed = number_of_json(member_of_kind(json, "seed", JSON_INTEGER))};
    return run->key && run->instance && run->entrant && run->version && run->class_name &&
           method_parse(string_member(json, "goal"), &run->method) &&
           read_count(&run->threads, json, "threads") &&
           read_count(&run->time_limit, json, "time_limit_ms") &&
           read_count(&run->memory_limit, json, "memory_limit_mib") &&
           read_words(&run->files, arena, json, "files") &&
           read_words(&run->command, arena, json, "command");
}
