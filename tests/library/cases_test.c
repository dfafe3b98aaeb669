// Checks the library against plain definitions. Each case in cases/*.txt declares a few small
// variables (given), calls the library on them (call), and says the same on fixed values (means).
// The meaning is evaluated by the output item on every assignment, so no decomposition and no
// propagator has a part in it. The call must agree with it in every Boolean context.
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/lazuli.h"
#include "base/attributes.h"
#include "base/text.h"

#define CASES "tests/library/cases/"

typedef struct {
    const char *given, *call, *means;
} Case;

// Solutions, by whether the variable `flag` and the meaning are true in them.
typedef struct {
    size_t count[2][2];
} Tally;

// The text of a constraint around the call, and which of the four kinds of solution it allows.
typedef struct {
    const char *before, *after;
    bool allows[2][2];
} Context;

static const Context CONTEXTS[] = {
    {"flag /\\ (", ")", {{false, false}, {false, true}}},
    {"flag /\\ not (", ")", {{false, false}, {true, false}}},
    {"flag <-> (", ")", {{true, false}, {false, true}}},
    {"flag -> (", ")", {{true, true}, {false, true}}},
    {"flag <- (", ")", {{true, false}, {true, true}}},
};

static bool tally_solution(void *context, LazuliSolution *solution) {
    Tally *tally = context;
    const char *output = lazuli_output(solution, LAZULI_TEXT);
    if (output == NULL) return false;
    tally->count[output[0] == '1'][output[1] == '1']++;
    return true;
}

// Inside the meaning, each variable's name stands for its fixed value.
static void append_output(Text *model, const Case *test) {
    text_append(model, "output [show(bool2int(flag)), ");
    for (const char *end = strchr(test->given, ';'); end != NULL; end = strchr(end + 1, ';')) {
        const char *name = end;
        while (name[-1] != ' ') name--;
        int length = (int)(end - name);
        text_append_format(model,
                           "let { any: value = fix(%.*s) } in let { any: %.*s = value } in\n",
                           length, name, length, name);
    }
    text_append_format(model, "show(bool2int(%s))];\n", test->means);
}

// With no context, the variables are left free.
static Tally enumerate(const Case *test, const Context *context) {
    Text model = {0};
    text_append_format(&model, "include \"globals.mzn\";\nvar bool: flag;\n%s\n", test->given);
    if (context != NULL) {
        text_append_format(&model, "constraint %s%s%s;\n", context->before, test->call,
                           context->after);
    }
    append_output(&model, test);

    Tally tally = {0};
    Lazuli *session = lazuli_new();
    lazuli_add_file(session, LAZULI_MODEL, CASES "definitions.mzn");
    lazuli_add_text(session, LAZULI_MODEL, "case", text_string(&model));
    LazuliOptions options = {.all_solutions = true,
                             .repeat_solutions = true,
                             .context = &tally,
                             .on_solution = tally_solution};
    bool failed = lazuli_solve(session, &options) == LAZULI_ERROR;
    cr_expect(!failed, "%s\n%s", test->call, failed ? lazuli_error(session)->text : "");
    lazuli_free(session);
    VEC_FREE(&model);
    return tally;
}

static bool agrees(const Tally *found, const Tally *all, const Context *context) {
    for (int flag = 0; flag < 2; flag++) {
        for (int meant = 0; meant < 2; meant++) {
            size_t expected = context->allows[flag][meant] ? all->count[flag][meant] : 0;
            if (found->count[flag][meant] != expected) return false;
        }
    }
    return true;
}

static void check_case(const Case *test) {
    Tally all = enumerate(test, NULL);
    cr_expect(all.count[1][0] > 0 && all.count[1][1] > 0, "%s: the meaning never varies",
              test->call);
    for (size_t i = 0; i < COUNT_OF(CONTEXTS); i++) {
        Tally found = enumerate(test, &CONTEXTS[i]);
        cr_expect(agrees(&found, &all, &CONTEXTS[i]), "wrong solutions for %s%s%s",
                  CONTEXTS[i].before, test->call, CONTEXTS[i].after);
    }
}

// Ends the text at the marker, and returns what follows it, or null if there is no marker.
static char *split_at(char *text, const char *marker) {
    char *found = text == NULL ? NULL : strstr(text, marker);
    if (found == NULL) return NULL;
    *found = '\0';
    return found + strlen(marker);
}

static void check_file(const char *path) {
    FILE *file = fopen(path, "r");
    cr_assert_not_null(file, "cannot open %s", path);
    char *text = NULL;
    size_t capacity = 0;
    ssize_t length = getdelim(&text, &capacity, '\0', file);
    cr_assert(fclose(file) == 0 && length > 0, "cannot read %s", path);

    char *given = split_at(text, "given:");
    cr_assert_not_null(given, "%s has no case", path);
    while (given != NULL) {
        char *call = split_at(given, "\ncall:");
        char *means = split_at(call, "\nmeans:");
        cr_assert_not_null(means, "%s: incomplete case %s", path, given);
        char *next = split_at(means, "given:");
        check_case(&(Case){given, call, means});
        given = next;
    }
    free(text);
}

Test(library, counting_globals_mean_the_same_in_every_context) {
    check_file(CASES "counting.txt");
}

Test(library, ordering_globals_mean_the_same_in_every_context) {
    check_file(CASES "ordering.txt");
}

Test(library, scheduling_and_packing_globals_mean_the_same_in_every_context) {
    check_file(CASES "resources.txt");
}

Test(library, graph_globals_mean_the_same_in_every_context) {
    check_file(CASES "graphs.txt");
}

Test(library, tables_automata_and_writes_mean_the_same_in_every_context) {
    check_file(CASES "extension.txt");
}

Test(library, set_globals_mean_the_same_in_every_context) {
    check_file(CASES "sets.txt");
}

Test(library, option_operators_mean_the_same_in_every_context) {
    check_file(CASES "options.txt");
}

Test(library, flatzinc_builtins_mean_the_same_in_every_context) {
    check_file(CASES "flatzinc.txt");
}

Test(library, empty_fixed_repeated_and_enum_arguments_mean_the_same_in_every_context) {
    check_file(CASES "edges.txt");
}
