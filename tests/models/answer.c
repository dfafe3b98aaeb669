#include "tests/models/answer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/lazuli.h"

#define MEANINGS "tests/models/meanings.mzn"

static bool keep_solution(void *context, LazuliSolution *solution) {
    const char *output = lazuli_output(solution, LAZULI_TEXT);
    if (output) text_append(&((Answer *)context)->lines, output);
    return output != NULL;
}

static void keep_error(void *context, const LazuliMessage *message) {
    Answer *answer = context;
    if (answer->error.count > 0) return;
    if (!message->is_warning || strstr(message->message, "proves nothing"))
        text_append_format(&answer->error, "%s: %s", message->kind, message->message);
}

// Frees the session and the model.
static Answer solve_text(Lazuli *session, Text *model, LazuliOptions options) {
    Answer answer = {.may_repeat = !options.repeat_solutions};
    options.context = &answer;
    options.on_solution = keep_solution;
    options.on_message = keep_error;
    lazuli_add_text(session, LAZULI_MODEL, "draft", model->items);
    LazuliStatus status = lazuli_solve(session, &options);
    answer.is_complete = status >= LAZULI_ALL_SOLUTIONS && status <= LAZULI_UNSATISFIABLE;
    lazuli_free(session);
    VEC_FREE(model);
    return answer;
}

static bool shows_everything(const Draft *draft) {
    for (size_t i = 0; i < UNKNOWN_COUNT; i++) {
        if (!draft->unknowns[i].is_shown) return false;
    }
    return true;
}

Answer answer_of_lazuli(const Draft *draft) {
    const SolveRequest *request = &draft->request;
    Lazuli *session = lazuli_new();
#define PASS_SETTING(name, initial, minimum, maximum, help) \
    lazuli_set(session, #name, request->settings.name);
    SETTINGS(PASS_SETTING)
#undef PASS_SETTING
    Text model = {0};
    draft_append_model(&model, draft);
    return solve_text(session, &model,
                      (LazuliOptions){.all_solutions = request->all_solutions,
                                      .intermediate_solutions = request->all_solutions,
                                      .repeat_solutions = shows_everything(draft),
                                      .free_search = request->free_search,
                                      .threads = request->threads,
                                      .seed = request->seed});
}

Answer answer_of_brute_force(const Draft *draft) {
    Lazuli *session = lazuli_new();
    lazuli_add_file(session, LAZULI_MODEL, MEANINGS);
    Text model = {0};
    draft_append_brute_force(&model, draft);
    return solve_text(session, &model, (LazuliOptions){0});
}

static void read_peer_output(Answer *answer, FILE *output) {
    char line[1024];
    while (fgets(line, sizeof line, output)) {
        if (strncmp(line, "=====", strlen("=====")) == 0) {
            answer->is_complete = strstr(line, "==========") || strstr(line, "UNSATISFIABLE");
        } else if (strcmp(line, "----------\n") != 0 && line[0] != '\n') {
            text_append(&answer->lines, line);
        }
    }
}

Answer answer_of_peer(const Draft *draft, const char *peer, bool by_brute_force) {
    char folder[] = "/tmp/lazuli-peer-XXXXXX";
    if (!mkdtemp(folder)) abort();
    Text script = {0};
    text_append_format(&script, "cat >%s/draft.mzn <<'END'\n", folder);
    (by_brute_force ? draft_append_brute_force : draft_append_model)(&script, draft);
    text_append_format(&script, "END\ntimeout 30 %s -a %s %s/draft.mzn 2>/dev/null; rm -r %s", peer,
                       by_brute_force ? MEANINGS : "", folder, folder);
    FILE *output = popen(script.items, "r");
    if (!output) abort();
    Answer answer = {.may_repeat = true};
    read_peer_output(&answer, output);
    pclose(output);
    VEC_FREE(&script);
    return answer;
}

void answer_free(Answer *answer) {
    VEC_FREE(&answer->lines);
    VEC_FREE(&answer->error);
}
