// What is written must read back to the same solutions.
#include <criterion/criterion.h>
#include <string.h>

#include "model/flatzinc.h"
#include "tests/output/session.h"
#include "tests/support/brute_force.h"
#include "tests/support/judged.h"
#include "tests/support/random_case.h"

static bool append_to_text(void *text, const char *bytes, size_t count) {
    text_append_bytes(text, bytes, count);
    return true;
}

static Text compiled(const char *model) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model", model);
    Text flatzinc = {0};
    lazuli_compile(session, &(LazuliOptions){.context = &flatzinc}, append_to_text);
    lazuli_free(session);
    return flatzinc;
}

Test(flatzinc, standard_forms_are_written_where_they_exist) {
    static const Printing cases[] = {
        {"var 1..3: x; var 1..3: y; constraint x < y;", "int_lin_le([1,-1],[X_1,X_2],-1);"},
        {"var bool: a; var bool: b; constraint a -> b;", "bool_clause([X_2],[X_1]);"},
        {"var bool: a; var bool: b; constraint a <-> b;", "bool_eq(X_1,X_2);"},
        {"var bool: a; var 0..9: x; constraint x * x = a;", "bool2int(X_1,X_1i);"},
        {"var 1..3: x; var 1..3: y; constraint x = y \\/ x = 1;",
         "predicate int_eq_imp(var int: x, var int: y, var bool: r);"},
        {"var {1, 3}: x;", "var {1,3}: X_1;"},
        {"var 0..999: x; constraint x != 5;", "set_in_reif(X_1,5..5,false);"},
        {"var float: x; constraint x >= 0.1;", "float_lin_le([-1.0],[X_1],-0.1);"},
        {"var 1..3: x; var 0.5..2.0: y = sqrt(x);", "int2float(X_1,X_1f);"},
        {"array[0..0, 2..3] of var 1..2: x;", "x ::output_array([0..0,2..3]) = [X_1,X_2];"},
        {"array[1..3] of var 1..3: x; include \"circuit.mzn\"; constraint circuit(x);",
         "predicate lazuli_circuit(array [int] of var int: a1, int: a2);"},
        {"array[1..2] of var 1..9: x; constraint forall(i in x)([i^3 | i in 1..9][i] < 99);",
         "array [1..9] of int: X_a0 = [1,8,27,"},
        {"var 1..3: x; solve :: int_search([x], smallest, indomain_max) :: restart_luby(9) "
         "minimize x;",
         "solve :: int_search([X_1],smallest,indomain_max,complete) :: restart_luby(9) minimize "
         "X_1;"},
        {"var 1..3: x; constraint x > 3;", "bool_eq(false,true);"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text flatzinc = compiled(cases[i].source);
        cr_expect(strstr(text_string(&flatzinc), cases[i].expected), "%s\ngives\n%s",
                  cases[i].source, text_string(&flatzinc));
        VEC_FREE(&flatzinc);
    }
}

Test(flatzinc, read_back_it_prints_in_the_standard_way) {
    static const Printing cases[] = {
        {"array[0..0, 2..3] of var 1..2: x; var bool: b; constraint x[0, 2] < x[0, 3] /\\ b;",
         "x = array2d(0..0, 2..3, [1, 2]);\nb = true;\n"},
        {"include \"chuffed.mzn\"; var 1..3: x; solve :: priority_search([x],"
         "[int_search([x], random_order, indomain_max)], smallest, complete) satisfy;",
         "x = 3;\n"},
        {"include \"experimental.mzn\"; var 1..3: x; var 1..3: y; constraint x + y = 4;"
         "solve :: goal_hierarchy([max_goal(y), max_goal(x)]) :: warm_start([x], [2]) satisfy;",
         "x = 1;\ny = 3;\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text flatzinc = compiled(cases[i].source);
        Text printed =
            printed_by(LAZULI_FLATZINC, text_string(&flatzinc), (LazuliOptions){0}, LAZULI_TEXT);
        cr_expect(strcmp(text_string(&printed), cases[i].expected) == 0, "%s\nprints\n%s",
                  text_string(&flatzinc), text_string(&printed));
        VEC_FREE(&printed);
        VEC_FREE(&flatzinc);
    }
}

static bool refuse(void *calls, const char *bytes, size_t count) {
    *(int *)calls += bytes && count > 0;
    return false;
}

Test(flatzinc, writing_ends_when_the_sink_refuses) {
    Model model;
    model_init(&model);
    for (int i = 0; i < 20000; i++) model_new_boolean(&model);
    int calls = 0;
    cr_assert(!flatzinc_write(&model, NULL, 0, (TextSink){refuse, &calls}) && calls == 1);
    model_free(&model);
}

enum { MOST_SOLUTIONS = 2000 };

static uint64_t judged;

static size_t count_lines(const Text *text) {
    size_t lines = 0;
    for (size_t i = 0; i < text->count; i++) lines += text->items[i] == '\n';
    return lines;
}

// Each solution is printed on one line, since all the variables are in one array.
static size_t solutions_read_back(const Model *model, Text *flatzinc) {
    OperandVec all = {0};
    for (uint32_t i = 0; i < model->variables.count; i++) VEC_PUSH(&all, operand_of(i));
    Range indices = {1, (int64_t)all.count};
    FlatZincOutput output = {"all", VARIABLE_INTEGER, all.items, all.count, &indices, 1};
    Model satisfaction = *model;
    satisfaction.strategy.objectives.count = 0;
    flatzinc_write(&satisfaction, &output, 1, (TextSink){append_to_text, flatzinc});
    Text printed = printed_by(LAZULI_FLATZINC, flatzinc->items,
                              (LazuliOptions){.all_solutions = true}, LAZULI_TEXT);
    const char *error = strstr(text_string(&printed), "error: ");
    if (error) text_append(flatzinc, error);
    size_t count = error ? SIZE_MAX : count_lines(&printed);
    VEC_FREE(&printed);
    VEC_FREE(&all);
    return count;
}

static bool keeps_its_solutions(const RandomCase *random_case, Text *complaint) {
    Solutions truth;
    bool is_small = brute_force(&random_case->model, MOST_SOLUTIONS, &truth);
    size_t expected = truth.count;
    solutions_free(&truth);
    if (!is_small || expected == MOST_SOLUTIONS || random_case->is_huge) return true;
    judged++;
    Text flatzinc = {0};
    size_t found = solutions_read_back(&random_case->model, &flatzinc);
    if (found != expected) {
        text_append_format(complaint, "%zu solutions, not %zu, in\n%s", found, expected,
                           flatzinc.items);
    }
    VEC_FREE(&flatzinc);
    return found == expected;
}

Test(flatzinc, random_models_keep_their_number_of_solutions) {
    campaign_assert_judged((Campaign){keeps_its_solutions, SHAPE_MIXED, ALL_INTEGER_KINDS, 1, 400},
                           &judged);
}
