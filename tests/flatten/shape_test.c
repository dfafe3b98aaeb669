// What the flat model looks like, where a solver depends on it.
#include <criterion/criterion.h>
#include <string.h>

#include "tests/flatten/harness.h"

static size_t count_constraints(const Model *model, Kind kind, Reification reification) {
    size_t count = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        count += constraint->kind == kind && constraint->reification == reification;
    }
    return count;
}

#define VARIABLES "array[1..4] of var 0..9: x;"

Test(shape, constraints_come_out_as_few_and_as_weakly_reified_as_they_can) {
    static const struct {
        const char *model;
        size_t total;
        Kind kind;
        Reification reification;
        size_t count;
    } CASES[] = {
        {VARIABLES "constraint x[1] + 2 <= x[2] \\/ x[2] + 3 <= x[1];", 3, KIND_LINEAR_LE,
         REIFY_IMPLIED, 2},
        {VARIABLES "constraint x[1] < x[2] -> exists(i in 3..4)(x[i] + 2 < x[1]);", 4, KIND_CLAUSE,
         REIFY_ALWAYS, 1},
        {VARIABLES "constraint sum(i in 1..4)(i * (x[i] + 1)) - x[1] <= 30;", 1, KIND_LINEAR_LE,
         REIFY_ALWAYS, 1},
        {VARIABLES "constraint not exists(i in 1..3)(x[i] > x[i + 1]);", 3, KIND_LINEAR_LE,
         REIFY_ALWAYS, 3},
        {"include \"all_different.mzn\";" VARIABLES
         "constraint redundant_constraint(all_different(x) \\/ 1 > 2);",
         1, KIND_ALL_DIFFERENT, REIFY_ALWAYS, 1},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Compiled *flattening = flatten_text(CASES[i].model, (FlattenOptions){0});
        const Model *model = &flattening->compilation.model;
        cr_expect(model->constraints.count == CASES[i].total &&
                      count_constraints(model, CASES[i].kind, CASES[i].reification) ==
                          CASES[i].count,
                  "%s", CASES[i].model);
        compiled_free(flattening);
    }
}

Test(shape, an_annotation_sets_the_strength_of_its_constraint) {
    Compiled *flattening = flatten_text("include \"all_different.mzn\";" VARIABLES
                                        "constraint all_different(x) :: domain;",
                                        (FlattenOptions){0});
    cr_assert_eq(flattening->compilation.model.constraints.items[0].strength, STRENGTH_DOMAIN);
    compiled_free(flattening);
}

Test(shape, the_solve_item_becomes_a_strategy) {
    Compiled *flattening = flatten_text(
        VARIABLES "var set of 1..3: s; annotation odd;"
                  "solve :: seq_search([int_search(x, first_fail, indomain_max),"
                  "                     set_search([s], input_order, indomain_min)])"
                  "      :: restart_geometric(1.5, 100) :: warm_start([x[1]], [7]) :: odd"
                  "      maximize x[1] + x[2];",
        (FlattenOptions){0});
    const Strategy *strategy = &flattening->compilation.model.strategy;
    cr_assert_eq(strategy->search.child_count, 2);
    const SearchNode *children = strategy->search.children;
    cr_expect(children[0].operand_count == 4 && children[0].variable_choice == CHOOSE_FIRST_FAIL &&
              children[0].value_choice == TRY_MAX && children[1].operand_count == 3);
    cr_expect(strategy->restarts.kind == RESTART_GEOMETRIC && strategy->restarts.scale == 100 &&
              strategy->restarts.base == 1.5);
    cr_expect(strategy->hints.count == 1 && strategy->hints.items[0].value == 7);
    cr_expect(strategy->objectives.count == 1 && strategy->objectives.items[0].maximize);
    cr_expect_str_eq(flattening->diagnostics.items[0].message,
                     "the search annotation 'odd' is ignored");
    compiled_free(flattening);
}

Test(shape, origins_hold_the_loop_indices_that_built_something) {
    Compiled *flattening =
        flatten_text(VARIABLES "constraint forall(i in 1..1000)(i = 3 -> x[i] + x[1] < 9);",
                     (FlattenOptions){.keep_origins = true});
    const Model *model = &flattening->compilation.model;
    const Origin *body = &model->origins.items[model->constraints.items[0].origin];
    const Origin *origin = &model->origins.items[body->parent];
    cr_expect(origin->has_value && origin->value == 3 && strcmp(origin->name, "i") == 0);
    cr_expect_lt(model->origins.count, 10);
    compiled_free(flattening);
}

Test(shape, an_interrupt_ends_a_long_loop) {
    Stop stop = {.interrupted = true};
    Compiled *flattening = flatten_text("constraint forall(i, j in 1..1000000)(i + j > 0);",
                                        (FlattenOptions){.stop = &stop});
    cr_expect_eq(flattening->status, EVALUATION_STOPPED);
    compiled_free(flattening);
}

Test(shape, an_error_in_the_library_is_placed_at_the_models_call) {
    const char *model = "any: z = zip([1], [1, 2]);";
    Compiled *flattening = flatten_text(model, (FlattenOptions){0});
    cr_assert_eq(flattening->status, EVALUATION_FAILED);
    cr_expect_eq(flattening->diagnostics.items[0].location.offset, strlen("any: z = "));
    compiled_free(flattening);
}
