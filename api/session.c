// Sessions, their inputs and their settings.
#include "api/session.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"

Lazuli *lazuli_new(void) {
    Lazuli *session = calloc(1, sizeof *session);
    if (session) session->settings = settings_default();
    return session;
}

// A run that was left halfway through a change is not safe to free.
void session_settle(Lazuli *session) {
    if (!watchdog_settle(&session->watchdog)) session->run = NULL;
}

void lazuli_free(Lazuli *session) {
    if (!session) return;
    session_settle(session);
    run_free(session->run);
    VEC_FREE(&session->inputs.files);
    VEC_FREE(&session->inputs.include_folders);
    VEC_FREE(&session->inputs.outputs);
    arena_free(&session->inputs.arena);
    arena_free(&session->arena);
    free(session);
}

static const char *keep(Inputs *inputs, const char *text) {
    return text ? arena_copy_text(&inputs->arena, text, strlen(text)) : NULL;
}

typedef struct {
    Inputs *inputs;
    Input input;
} Addition;

static void store_file(void *context) {
    Addition *addition = context;
    Inputs *inputs = addition->inputs;
    Input input = addition->input;
    VEC_PUSH(&inputs->files, (Input){input.kind, keep(inputs, input.name), keep(inputs, input.text),
                                     keep(inputs, input.parameter)});
}

static void store_folder(void *context) {
    Addition *addition = context;
    VEC_PUSH(&addition->inputs->include_folders, keep(addition->inputs, addition->input.name));
}

static void store_output(void *context) {
    Addition *addition = context;
    VEC_PUSH(&addition->inputs->outputs, keep(addition->inputs, addition->input.name));
}

static void store_encoding(void *context) {
    Addition *addition = context;
    addition->inputs->encoding = keep(addition->inputs, addition->input.name);
}

static void store_task_arrays(void *context) {
    Addition *addition = context;
    addition->inputs->task_arrays = keep(addition->inputs, addition->input.name);
}

static void add(Lazuli *session, void (*store)(void *context), Input input) {
    session_settle(session);
    if (!memory_guard(store, &(Addition){&session->inputs, input})) session->lacks_memory = true;
}

void lazuli_add_text(Lazuli *session, LazuliInput kind, const char *name, const char *text) {
    static const InputKind kinds[] = {
        [LAZULI_MODEL] = INPUT_MODEL,     [LAZULI_DATA] = INPUT_DATA,
        [LAZULI_JSON_DATA] = INPUT_JSON,  [LAZULI_FLATZINC] = INPUT_FLATZINC,
        [LAZULI_CHECKER] = INPUT_CHECKER, [LAZULI_WARM_START] = INPUT_WARM_START,
        [LAZULI_CLAIM] = INPUT_CLAIM};
    add(session, store_file, (Input){kinds[kind], name, text, NULL});
}

void lazuli_add_file(Lazuli *session, LazuliInput kind, const char *path) {
    lazuli_add_text(session, kind, path, NULL);
}

void lazuli_add_table(Lazuli *session, const char *parameter, const char *name, const char *text) {
    add(session, store_file, (Input){INPUT_TABLE, name, text, parameter});
}

bool lazuli_set_now(Lazuli *session, const int64_t *now, const char *tasks) {
    if (now && (*now < -INTEGER_LIMIT / 2 || *now > INTEGER_LIMIT / 2)) return false;
    add(session, store_task_arrays, (Input){.name = tasks});
    session->has_now = now != NULL;
    session->now = now ? *now : 0;
    return true;
}

void lazuli_add_include_folder(Lazuli *session, const char *path) {
    add(session, store_folder, (Input){.name = path});
}

void lazuli_protect_file(Lazuli *session, const char *path) {
    add(session, store_output, (Input){.name = path});
}

bool lazuli_set_encoding(Lazuli *session, const char *name) {
    if (name && !encoding_is_known(name)) return false;
    add(session, store_encoding, (Input){.name = name});
    return true;
}

#define SETTING_ROW(name, initial, minimum, maximum, help) \
    {{#name, help, initial, minimum, maximum}, offsetof(Settings, name)},
static const struct {
    LazuliSetting description;
    size_t offset;
} settings[] = {SETTINGS(SETTING_ROW)};
#undef SETTING_ROW

const LazuliSetting *lazuli_setting(size_t index) {
    return index < COUNT_OF(settings) ? &settings[index].description : NULL;
}

bool lazuli_set(Lazuli *session, const char *name, int64_t value) {
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const LazuliSetting *setting = &settings[i].description;
        if (strcmp(setting->name, name) != 0) continue;
        if (value < setting->minimum || value > setting->maximum) return false;
        memcpy((char *)&session->settings + settings[i].offset, &value, sizeof value);
        return true;
    }
    return false;
}

const char *lazuli_report(const Lazuli *session, LazuliReport kind, bool as_json) {
    if (!session->run) return NULL;
    const Report *report = &session->run->reports[kind];
    return as_json ? report->json.items : report->text.items;
}

void lazuli_interrupt(Lazuli *session) {
    atomic_store(&session->interruption.interrupted, true);
}

const LazuliMessage *lazuli_error(const Lazuli *session) {
    return session->error.kind ? &session->error : NULL;
}
