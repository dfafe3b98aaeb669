// Each explanation is written out as a model of its own, from its JSON alone. That must have no
// solution, and must gain one when any member is left out.
#include <criterion/criterion.h>
#include <string.h>

#include "api/lazuli.h"
#include "base/random.h"
#include "batch/document.h"
#include "tests/support/long_run.h"

#define GLOBALS "include \"globals.mzn\";\n"

enum { RANDOM_MODELS = 40 };

// The same names, with no domains.
static const char FREE_VARIABLES[] = "array[1..6] of var int: x; var int: y;\n";

static Lazuli *session_of(const char *model) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model", model);
    return session;
}

static LazuliStatus status_of(const char *model) {
    Lazuli *session = session_of(model);
    LazuliStatus status = lazuli_solve(session, &(LazuliOptions){.time_limit = 100});
    lazuli_free(session);
    return status;
}

static void append_member(Text *model, const Json *member) {
    const char *text = string_member(member, "text");
    if (has_string_member(member, "kind", "domain")) {
        const char *domain = strstr(text, "var ") + strlen("var ");
        text_append_format(model, "constraint %s in %.*s;\n", string_member(member, "name"),
                           (int)strcspn(domain, ":"), domain);
        return;
    }
    const Json *indices = json_member(member, "indices");
    text_append(model, "constraint let {");
    for (uint32_t i = 0; i < indices->count; i++) {
        text_append_format(model, "int: %s = %s;", indices->members[i].key.string,
                           indices->members[i].value.string);
    }
    text_append_format(model, "} in (%s);\n", text);
}

static void expect_without(const Json *members, uint32_t dropped, LazuliStatus expected) {
    Text model = {0};
    text_append_format(&model, GLOBALS "%s", FREE_VARIABLES);
    for (uint32_t i = 0; i < members->count; i++) {
        if (i != dropped) append_member(&model, &members->items[i]);
    }
    cr_expect_eq(status_of(model.items), expected, "%s", model.items);
    VEC_FREE(&model);
}

static void expect_minimal_explanation(const char *model) {
    Lazuli *session = session_of(model);
    cr_assert_eq(lazuli_solve(session, &(LazuliOptions){.explain = true}), LAZULI_UNSATISFIABLE,
                 "%s", model);
    const char *report = lazuli_report(session, LAZULI_CONFLICT, true);
    Document document = {0};
    const Json *conflict = document_parse(&document, report, strlen(report));
    const Json *members = json_member(conflict, "members");
    cr_expect(json_member(conflict, "minimal")->boolean, "%s", model);
    expect_without(members, members->count, LAZULI_UNSATISFIABLE);
    for (uint32_t i = 0; i < members->count; i++) expect_without(members, i, LAZULI_SATISFIED);
    document_free(&document);
    lazuli_free(session);
}

Test(conflict, explanations_of_written_models_are_minimal) {
    static const char *const constraints[] = {
        "y > 9",
        "false",
        "forall(i in 1..5)(x[i] < x[i + 1])",
        "forall(i, j in 1..6 where i < j)(x[i] != x[j])",
        "all_different(x) /\\ y < 3",
        "forall(i in 1..6)(x[i] < x[i mod 6 + 1])",
        "sum(x) = 2 * y + 31",
        "disjunctive(x, [2, 2, 2, 0, 0, 0])  /\\ x[1] > 1 /\\ x[2] > 1 /\\ x[3] > 1",
        "cumulative(x[1..3], [3, 3, 3], [2, 2, 2], 3) /\\ y = x[4]",
        "table([x[1], x[2]], [| 1, 2 | 2, 1 |]) /\\ x[1] = x[2]",
        "forall(i in 1..6)(if i mod 2 = 0 then x[i] = y else x[i] != y endif) /\\ x[1] = x[4]",
        "(x[1] = 1 -> y = 2) /\\ (x[1] != 1 -> y = 3) /\\ y > 5",
        "count(x, 2) >= 4 /\\ count(x, 3) >= 3",
        "max(x) < y /\\ y <= min(x)",
    };
    for (size_t i = 0; i < COUNT_OF(constraints); i++) {
        Text model = {0};
        text_append_format(&model,
                           GLOBALS "array[1..6] of var 1..5: x; var {0, 2, 3, 9}: y;\n"
                                   "constraint x[5] + y >= 1;\nconstraint %s;\nsolve maximize y;",
                           constraints[i]);
        expect_minimal_explanation(model.items);
        VEC_FREE(&model);
    }
}

static void append_random_constraint(Text *model, Random *random) {
    uint32_t first = 1 + random_below(random, 6);
    uint32_t second = 1 + random_below(random, 6);
    uint32_t gap = random_below(random, 4);
    text_append(model, "constraint ");
    switch (random_below(random, 6)) {
    case 0: text_append_format(model, "x[%u] + %u <= x[%u] + 1", first, gap, second); break;
    case 1: text_append_format(model, "x[%u] + x[%u] != y + %u", first, second, gap); break;
    case 2: text_append_format(model, "x[%u] = %u \\/ x[%u] > y", first, gap, second); break;
    case 3: text_append_format(model, "forall(i in 1..%u)(x[i] != i + %u)", first, gap); break;
    case 4: text_append_format(model, "all_different(x[%u..6])", first); break;
    default: text_append_format(model, "sum(x[1..%u]) <= y + %u", first, 2 * first + gap); break;
    }
    text_append(model, ";\n");
}

Test(conflict, explanations_of_random_models_are_minimal) {
    for (uint64_t seed = 1; seed <= long_run_cases(RANDOM_MODELS); seed++) {
        Random random = random_seeded(seed);
        Text model = {0};
        text_append(&model, GLOBALS "array[1..6] of var 0..5: x; var 1..4: y;\n");
        while (status_of(model.items) == LAZULI_SATISFIED)
            append_random_constraint(&model, &random);
        expect_minimal_explanation(model.items);
        VEC_FREE(&model);
    }
}

typedef struct {
    Lazuli *session;
    bool was_told;
} Interruption;

static void interrupt_when_explaining(void *context, const LazuliProgress *progress) {
    if (progress->phase == LAZULI_EXPLAINING) lazuli_interrupt(((Interruption *)context)->session);
}

static void note_warning(void *context, const LazuliMessage *message) {
    ((Interruption *)context)->was_told |= strstr(message->message, "stopped before") != NULL;
}

Test(conflict, an_explanation_that_is_cut_short_claims_no_minimality) {
    Lazuli *session = session_of("var 1..3: y; constraint y != 2; constraint y > 3;");
    Interruption interruption = {.session = session};
    LazuliOptions options = {.explain = true,
                             .context = &interruption,
                             .on_progress = interrupt_when_explaining,
                             .on_message = note_warning};
    cr_expect_eq(lazuli_solve(session, &options), LAZULI_UNSATISFIABLE);
    const char *report = lazuli_report(session, LAZULI_CONFLICT, true);
    cr_expect(report ? strstr(report, "\"minimal\": false") && strstr(report, "y > 3")
                     : interruption.was_told);
    lazuli_free(session);
}
