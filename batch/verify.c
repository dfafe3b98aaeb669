#include "batch/verify.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "api/lazuli.h"
#include "batch/document.h"
#include "batch/process.h"

static const double LEAST_SECONDS_ALLOWED = 60;

typedef struct {
    const BatchRun *run;
    const Result *result;
} Verification;

double verification_seconds_allowed(const BatchRun *run) {
    return fmax(LEAST_SECONDS_ALLOWED, run_seconds_allowed(run));
}

// The child's whole output: the verdict as a digit, and the reason or else the goals.
static void pronounce(Verdict verdict, const char *reason) {
    dprintf(STDOUT_FILENO, "%d%s\n", verdict, reason);
}

// The process ends with the verdict, so sessions are not freed.
static Lazuli *session_for(const BatchRun *run) {
    Lazuli *session = lazuli_new();
    if (!session || !lazuli_set_encoding(session, run->encoding)) _exit(1);
    for (size_t i = 0; i < run->files.count; i++)
        lazuli_add_file(session, i == 0 ? LAZULI_MODEL : LAZULI_DATA, run->files.items[i]);
    return session;
}

static bool discard(void *context, const char *bytes, size_t count) {
    (void)context, (void)bytes, (void)count;
    return true;
}

static bool has_float_values(const Verification *verification) {
    const char *interface = lazuli_interface(session_for(verification->run), &(LazuliOptions){0});
    Document document = {0};
    const Json *json = interface ? document_parse(&document, interface, strlen(interface)) : NULL;
    const Json *outputs = member_of_kind(json, "output", JSON_OBJECT);
    bool has_floats = result_objective(verification->result).is_float;
    for (uint32_t i = 0; outputs && i < outputs->count; i++)
        has_floats |= has_string_member(&outputs->members[i].value, "type", "float");
    document_free(&document);
    return has_floats;
}

// The solution is to blame only if the instance compiles without it.
static void pronounce_on_error(const Verification *verification, const LazuliMessage *error) {
    bool is_ours = strcmp(error->kind, error_kind_words(ERROR_GENERAL)) == 0 ||
                   strcmp(error->kind, error_kind_words(ERROR_INTERNAL)) == 0 ||
                   strcmp(error->kind, error_kind_words(ERROR_UNSUPPORTED)) == 0;
    bool is_to_blame =
        !is_ours && lazuli_compile(session_for(verification->run), &(LazuliOptions){0}, discard);
    pronounce(is_to_blame ? VERDICT_REJECTED : VERDICT_UNDECIDED, error->message);
}

static bool end_at_first(void *context, LazuliSolution *solution) {
    (void)context, (void)solution;
    return false;
}

// What the solution leaves open is chosen as well as the goals allow.
static bool note_goals(void *goals, LazuliSolution *solution) {
    text_truncate(goals, 0);
    text_append(goals, lazuli_goals(solution));
    return true;
}

static void test_solution(const void *task) {
    const Verification *verification = task;
    Lazuli *session = session_for(verification->run);
    lazuli_add_text(session, LAZULI_CLAIM, "solution",
                    text_string(&verification->result->solution));
    Text goals = {0};
    LazuliOptions options = {
        .free_search = true,
        .intermediate_solutions = true,
        .on_solution = verification->run->method == METHOD_SATISFY ? note_goals : end_at_first,
        .context = &goals};
    LazuliStatus status = lazuli_solve(session, &options);
    if (status == LAZULI_ERROR) {
        pronounce_on_error(verification, lazuli_error(session));
    } else if (status == LAZULI_UNKNOWN) {
        pronounce(VERDICT_UNDECIDED, "the check came to no answer");
    } else if (status != LAZULI_UNSATISFIABLE) {
        pronounce(VERDICT_ACCEPTED, text_string(&goals));
    } else if (has_float_values(verification)) {
        pronounce(VERDICT_UNDECIDED, "its floats do not fit the model exactly");
    } else {
        pronounce(VERDICT_REJECTED, "it breaks a constraint, or has another objective");
    }
}

static void take_pronouncement(Result *result, const char *line) {
    size_t length = strcspn(line + 1, "\n");
    result->verdict = (Verdict)(line[0] - '0');
    if (result->verdict != VERDICT_ACCEPTED) {
        text_append_bytes(&result->verdict_detail, line + 1, length);
    } else if (length > 0) {
        Document document = {0};
        hierarchy_read(&result->goals, document_parse(&document, line + 1, length));
        document_free(&document);
    }
}

void verify_result(Result *result, const BatchRun *run, const Stop *stop) {
    ProcessOutcome outcome =
        process_run(&(ProcessRequest){.work = test_solution,
                                      .task = &(Verification){run, result},
                                      .time_limit = verification_seconds_allowed(run),
                                      .memory_limit = run->memory_limit * 1024,
                                      .stop = stop});
    const char *line = text_string(&outcome.output);
    if (process_succeeded(&outcome) && *line) {
        take_pronouncement(result, line);
    } else {
        result->verdict = VERDICT_UNDECIDED;
        text_append(&result->verdict_detail, "the check ran out of time or memory, or failed");
    }
    process_outcome_free(&outcome);
}
