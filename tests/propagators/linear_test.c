// What a sum that is long enough to be split becomes.
#include <criterion/criterion.h>

#include "propagators/load/loader.h"

enum { TERMS = 30, LIMIT = 12 };

typedef struct {
    Kind kind;
    uint32_t count;
    int64_t highest; // of each term
    int64_t limit;
    SumEncoding forced, annotated;
    bool is_enforced;
} LongSum;

typedef struct {
    size_t propagators;
    uint32_t partial_sums;
} Posted;

static void build(Model *model, LongSum sum) {
    model_init(model);
    Operand *terms = NEW_ARRAY(Operand, sum.count);
    int64_t *coefficients = NEW_ARRAY(int64_t, sum.count);
    for (uint32_t i = 0; i < sum.count; i++) {
        terms[i] = model_new_integer(model, 0, sum.highest);
        coefficients[i] = 1;
    }
    Operand enforcer = sum.is_enforced ? model_new_boolean(model) : OPERAND_TRUE;
    model_add(model, sum.kind,
              (Argument[]){argument_integers(coefficients, sum.count),
                           argument_operands(terms, sum.count), argument_integer(sum.limit)});
    constraint_set_encoding(&VEC_LAST(&model->constraints), sum.annotated);
    VEC_LAST(&model->constraints).enforcer = enforcer;
    if (sum.is_enforced) VEC_LAST(&model->constraints).reification = REIFY_EQUIVALENT;
    memory_free(terms);
    memory_free(coefficients);
}

// Of all the integers, only a partial sum ranges further than a term.
static uint32_t count_partial_sums(const Engine *engine, LongSum sum) {
    uint32_t count = 0;
    for (uint32_t variable = 0; variable < engine->variable_count; variable++) {
        Side side = side_of(variable);
        count += engine_upper(engine, side) - engine_lower(engine, side) > sum.highest;
    }
    return count;
}

// Leaves out those that every solver has.
static size_t count_posted(const Solver *solver) {
    return solver->propagators.count - (solver->creep_breaker != NULL) -
           (solver->generalizer.propagator != NULL);
}

static Posted post(LongSum sum) {
    Model model;
    build(&model, sum);
    Settings settings = settings_default();
    settings.cardinality = sum.forced;
    Stop stop = {0};
    Solver solver;
    solver_init(&solver, &settings, &stop);
    Loader loader;
    loader_load(&loader, &model, &solver);
    Posted posted = {count_posted(&solver), count_partial_sums(&solver.engine, sum)};
    loader_free(&loader);
    solver_free(&solver);
    model_free(&model);
    return posted;
}

static bool becomes_clauses(LongSum sum) {
    Posted posted = post(sum);
    return posted.propagators == 0 && posted.partial_sums == 0;
}

static bool is_split(LongSum sum) {
    return post(sum).partial_sums > 0;
}

Test(long_sum, becomes_clauses_if_an_encoding_is_forced) {
    for (SumEncoding encoding = SUM_ADDER; encoding <= SUM_BDD; encoding++) {
        cr_expect(becomes_clauses((LongSum){KIND_LINEAR_LE, TERMS, 1, LIMIT, .forced = encoding}));
        cr_expect(becomes_clauses((LongSum){KIND_LINEAR_EQ, TERMS, 1, LIMIT, .forced = encoding}));
    }
}

Test(long_sum, becomes_clauses_if_it_is_annotated) {
    cr_assert(becomes_clauses((LongSum){KIND_LINEAR_LE, TERMS, 1, LIMIT, .annotated = SUM_SORTER}));
}

Test(long_sum, is_split_if_no_encoding_is_asked_for) {
    cr_expect(is_split((LongSum){KIND_LINEAR_LE, TERMS, 1, LIMIT, .forced = SUM_AUTO}));
    cr_expect(is_split((LongSum){KIND_LINEAR_LE, TERMS, 1, LIMIT, .forced = SUM_SORTER,
                                 .annotated = SUM_PROPAGATOR}));
}

Test(long_sum, is_split_if_the_encoding_does_not_apply) {
    cr_expect(is_split((LongSum){KIND_LINEAR_LE, TERMS, 2, LIMIT, .forced = SUM_SORTER}));
    cr_expect(is_split((LongSum){KIND_LINEAR_NE, TERMS, 1, LIMIT, .forced = SUM_SORTER}));
}

Test(long_sum, is_split_if_the_encoding_would_be_too_large) {
    cr_assert(is_split((LongSum){KIND_LINEAR_LE, 1600, 1, 800, .forced = SUM_BDD}));
}

Test(long_sum, stays_whole_if_it_is_enforced) {
    cr_assert_not(is_split((LongSum){KIND_LINEAR_LE, TERMS, 1, LIMIT, .is_enforced = true}));
}
