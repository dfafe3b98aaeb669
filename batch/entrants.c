// Reads NAME=COMMAND, finds the program and asks it for its version.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batch/files.h"
#include "batch/plan.h"
#include "batch/process.h"

enum { LONGEST_VERSION = 200 };

static const double SECONDS_FOR_AN_ANSWER = 5;

static bool is_program(const char *path) {
    return is_regular_file(path) && access(path, X_OK) == 0;
}

// Null if there is none.
static const char *find_program(Batch *batch, const char *name) {
    Arena *arena = &batch->arena;
    if (strcmp(name, "lazuli") == 0) return batch->program;
    if (strchr(name, '/')) return is_program(name) ? path_absolute(arena, name) : NULL;
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        size_t length = strcspn(folders, ":");
        const char *path = path_in(arena, arena_copy_text(arena, folders, length), name);
        if (is_program(path)) return path_absolute(arena, path);
        folders += length + (folders[length] == ':');
    }
    return NULL;
}

static uint64_t fingerprint_of(Words command) {
    uint64_t fingerprint = FINGERPRINT_START;
    for (size_t i = 0; i < command.count; i++) {
        fingerprint_add_text(&fingerprint, command.items[i]);
        if (i > 0 && is_regular_file(command.items[i]))
            fingerprint_add_file(&fingerprint, command.items[i]);
    }
    return fingerprint;
}

static ProcessOutcome ask(Batch *batch, const Entrant *entrant, const char *flag,
                          const char *value) {
    Words command = {0};
    words_add_all(&batch->arena, &command, entrant->command);
    words_add(&batch->arena, &command, flag);
    if (value) words_add(&batch->arena, &command, value);
    return process_run(&(ProcessRequest){
        .command = command, .time_limit = SECONDS_FOR_AN_ANSWER, .stop = batch->client->stop});
}

// The first line of --version, and a fingerprint that tells two builds apart.
static const char *version_of(Batch *batch, const Entrant *entrant) {
    ProcessOutcome outcome = ask(batch, entrant, "--version", NULL);
    const char *line = process_succeeded(&outcome) ? text_string(&outcome.output) : "";
    int length = 0;
    while (length < LONGEST_VERSION && line[length] >= ' ' && line[length] <= '~') length++;
    uint64_t build = FINGERPRINT_START;
    fingerprint_add_file(&build, entrant->command.items[0]);
    const char *version = word_format(&batch->arena, "%.*s%s(build %08x)", length, line,
                                      length > 0 ? " " : "", (unsigned)(build >> 32));
    process_outcome_free(&outcome);
    return version;
}

static bool is_taken(const Batch *batch, const char *name) {
    for (size_t i = 0; i < batch->entrants.count; i++) {
        if (strcmp(batch->entrants.items[i].name, name) == 0) return true;
    }
    return false;
}

// A name may itself begin with an equals sign.
static bool add_entrant(Batch *batch, const char *text) {
    const char *equals = *text ? strchr(text + 1, '=') : NULL;
    if (!equals) return batch_fail(batch, "--entrant needs NAME=COMMAND, not '%s'", text);
    Entrant entrant = {.name = arena_copy_text(&batch->arena, text, (size_t)(equals - text))};
    if (is_taken(batch, entrant.name))
        return batch_fail(batch, "two entrants are named '%s'", entrant.name);
    if (!words_split(&batch->arena, &entrant.command, equals + 1))
        return batch_fail(batch, "the command of '%s' leaves a quote open", entrant.name);
    if (entrant.command.count == 0) return batch_fail(batch, "'%s' has no command", entrant.name);
    entrant.fingerprint = fingerprint_of(entrant.command);
    const char *program = find_program(batch, entrant.command.items[0]);
    if (!program) {
        return batch_fail(batch, "there is no program '%s' for the entrant '%s'",
                          entrant.command.items[0], entrant.name);
    }
    entrant.command.items[0] = program;
    entrant.version = version_of(batch, &entrant);
    VEC_PUSH(&batch->entrants, entrant);
    return true;
}

// MiniZinc refuses a standard flag that its solver lacks, and does so before it misses the model.
static bool refuses_flag(Batch *batch, const Entrant *entrant, const char *flag,
                         const char *value) {
    if (!strstr(entrant->version, "MiniZinc")) return false;
    ProcessOutcome outcome = ask(batch, entrant, flag, value);
    const char *refusal =
        word_format(&batch->arena, "Unrecognized option or bad format `%s'", flag);
    bool refuses = strstr(text_string(&outcome.errors), refusal) ||
                   strstr(text_string(&outcome.output), refusal);
    process_outcome_free(&outcome);
    return refuses;
}

void plan_optional_flag(Batch *batch, const char *flag, const char *value) {
    for (size_t i = 0; i < batch->entrants.count; i++) {
        Entrant *entrant = &batch->entrants.items[i];
        if (!refuses_flag(batch, entrant, flag, value)) continue;
        words_add(&batch->arena, &entrant->unknown_flags, flag);
        report_warning(batch->client->diagnostics, (Location){0},
                       "'%s' does not take %s, and runs without it", entrant->name, flag);
    }
}

bool plan_entrants(Batch *batch) {
    Words texts = batch->options->entrants;
    if (texts.count == 0) return add_entrant(batch, "lazuli=lazuli");
    for (size_t i = 0; i < texts.count; i++) add_entrant(batch, texts.items[i]);
    return !batch_must_end(batch);
}
