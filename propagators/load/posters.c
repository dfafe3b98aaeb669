#include "propagators/load/posters.h"

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "propagators/all_different/all_different.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"
#include "propagators/load/value_budget.h"
#include "propagators/logic/booleans.h"
#include "propagators/scheduling/tasks.h"

// The values of the `expand_` settings.
enum { EXPAND_IF_NEEDED, EXPAND_IF_BEST, EXPAND_ALWAYS };

// The sizes up to which the expansions measure better.
enum {
    MOST_CELLS_TO_EXPAND_TABLE = 5000,
    MOST_ROWS_PER_VALUE = 3,
    MOST_CELLS_TO_EXPAND_MATRIX = 400,
    MOST_RESULTS_TO_EXPAND_MATRIX = 8,
    MOST_ARCS_TO_EXPAND = 1000000,
    MOST_EDGES_TO_EXPAND = 5000000,
    MOST_RECTANGLES_TO_EXPAND = 50,
};

// The propagator needs a literal for each item and value, and a running maximum does not.
enum { MOST_PRECEDENCE_LITERALS = 250000 };

static bool expands(int64_t setting, bool is_best) {
    return setting == EXPAND_ALWAYS || (setting == EXPAND_IF_BEST && is_best);
}

static bool may_be_negative(const Model *model, OperandSpan items) {
    for (uint32_t i = 0; i < items.count; i++) {
        if (model_lower(model, items.at[i]) < 0) return true;
    }
    return false;
}

// Neighbouring symbols that lead from one state to the same other share an arc, and its Boolean.
static uint64_t count_arcs(RegularArguments automaton) {
    const int64_t *targets = automaton.transitions.at;
    uint64_t symbols = (uint64_t)greatest(automaton.symbols, 1);
    uint64_t arcs = 0;
    for (uint32_t i = 0; i < automaton.transitions.count; i++)
        arcs += targets[i] > 0 && (i % symbols == 0 || targets[i] != targets[i - 1]);
    return arcs;
}

static bool expands_power(const Settings *settings, const Model *model,
                          const Constraint *constraint) {
    (void)model;
    (void)constraint;
    return expands(settings->expand_power, false);
}

// A small matrix with few results is a relation between values, which bounds would serve badly.
static bool expands_matrix(const Settings *settings, const Model *model,
                           const Constraint *constraint) {
    Element2dArguments matrix = element_2d_arguments(model, constraint);
    Wide cells =
        (Wide)model_domain_size(model, matrix.row) * model_domain_size(model, matrix.column);
    bool is_small = cells <= MOST_CELLS_TO_EXPAND_MATRIX &&
                    model_domain_size(model, matrix.result) <= MOST_RESULTS_TO_EXPAND_MATRIX;
    return expands(settings->expand_element_2d,
                   constraint->strength == STRENGTH_DOMAIN || is_small);
}

static bool expands_all_different(const Settings *settings, const Model *model,
                                  const Constraint *constraint) {
    AllDifferentArguments different = all_different_arguments(model, constraint);
    return expands(settings->expand_all_different, false) ||
           (different.may_repeat.count > 0 && !all_different_suits_values(model, different.items));
}

static bool expands_cardinality(const Settings *settings, const Model *model,
                                const Constraint *constraint) {
    enum { MOST_ARCS_FOR_A_FLOW = 20000 };
    OperandSpan items = cardinality_arguments(model, constraint).items;
    Wide arcs = 0;
    for (uint32_t i = 0; i < items.count; i++) arcs += model_domain_size(model, items.at[i]);
    return expands(settings->expand_cardinality,
                   constraint->strength != STRENGTH_DOMAIN || arcs > MOST_ARCS_FOR_A_FLOW) ||
           !all_different_suits_values(model, items);
}

static bool expands_inverse(const Settings *settings, const Model *model,
                            const Constraint *constraint) {
    bool is_large =
        value_budget_is_short(settings, model, inverse_arguments(model, constraint).forth);
    return expands(settings->expand_inverse, constraint->strength != STRENGTH_DOMAIN && !is_large);
}

// A Boolean for each row would swamp the few values, and the missing rows are too many for clauses.
static bool has_many_rows_over_few_values(const Model *model, TableArguments table) {
    double values = 0;
    double combinations = 1;
    for (uint32_t i = 0; i < table.items.count; i++) {
        values += (double)model_domain_size(model, table.items.at[i]);
        combinations *= (double)model_domain_size(model, table.items.at[i]);
    }
    double rows = (double)table.cells.count / table.items.count;
    return rows > MOST_ROWS_PER_VALUE * values && combinations > 2 * rows;
}

static bool expands_table(const Settings *settings, const Model *model,
                          const Constraint *constraint) {
    TableArguments table = table_arguments(model, constraint);
    bool is_small = table.cells.count <= MOST_CELLS_TO_EXPAND_TABLE &&
                    !has_many_rows_over_few_values(model, table);
    return expands(settings->expand_table, table.items.count <= 2 || is_small);
}

static bool expands_regular(const Settings *settings, const Model *model,
                            const Constraint *constraint) {
    RegularArguments automaton = regular_arguments(model, constraint);
    uint64_t layers = automaton.items.count;
    bool is_small = layers * automaton.transitions.count <= MOST_EDGES_TO_EXPAND &&
                    layers * count_arcs(automaton) <= MOST_ARCS_TO_EXPAND;
    return expands(settings->expand_regular, is_small) || layers == 0;
}

static bool expands_mdd(const Settings *settings, const Model *model,
                        const Constraint *constraint) {
    MddArguments mdd = mdd_arguments(model, constraint);
    return expands(settings->expand_regular, mdd.targets.count <= MOST_ARCS_TO_EXPAND) ||
           mdd.items.count == 0;
}

static bool expands_circuit(const Settings *settings, const Model *model,
                            const Constraint *constraint) {
    (void)model;
    (void)constraint;
    return expands(settings->expand_circuit, false);
}

static bool expands_diffn(const Settings *settings, const Model *model,
                          const Constraint *constraint) {
    DiffnArguments diffn = diffn_arguments(model, constraint);
    return expands(settings->expand_diffn, diffn.x.count <= MOST_RECTANGLES_TO_EXPAND) ||
           may_be_negative(model, diffn.widths) || may_be_negative(model, diffn.heights);
}

static bool expands_lex(const Settings *settings, const Model *model,
                        const Constraint *constraint) {
    (void)model;
    (void)constraint;
    return expands(settings->expand_lex, false);
}

static bool expands_precedence(const Settings *settings, const Model *model,
                               const Constraint *constraint) {
    PrecedenceArguments chain = precedence_arguments(model, constraint);
    return expands(settings->expand_precede, false) ||
           (uint64_t)chain.values.count * chain.items.count > MOST_PRECEDENCE_LITERALS;
}

typedef struct {
    Poster *post;
    bool (*expands)(const Settings *settings, const Model *model, const Constraint *constraint);
} PosterRow;

// A kind with no row is always expanded, and one with no choice is always posted.
static const PosterRow POSTERS[KIND_TOTAL] = {
    [KIND_CLAUSE] = {post_clause, NULL},
    [KIND_XOR] = {post_xor, NULL},
    [KIND_AT_MOST_ONE] = {post_at_most_one, NULL},
    [KIND_LINEAR_LE] = {post_linear, NULL},
    [KIND_LINEAR_EQ] = {post_linear_equality, NULL},
    [KIND_LINEAR_NE] = {post_linear, NULL},
    [KIND_MEMBER] = {post_member, NULL},
    [KIND_TIMES] = {post_times, NULL},
    [KIND_DIVIDE] = {post_divide, NULL},
    [KIND_MODULO] = {post_modulo, NULL},
    [KIND_POWER] = {post_power, expands_power},
    [KIND_ABSOLUTE] = {post_absolute, NULL},
    [KIND_MAXIMUM] = {post_maximum, NULL},
    [KIND_MINIMUM] = {post_minimum, NULL},
    [KIND_ELEMENT] = {post_element, NULL},
    [KIND_ELEMENT_CONSTANT] = {post_element, NULL},
    [KIND_ELEMENT_2D] = {post_element_2d, expands_matrix},
    [KIND_ALL_DIFFERENT] = {post_all_different, expands_all_different},
    [KIND_GLOBAL_CARDINALITY] = {post_global_cardinality, expands_cardinality},
    [KIND_INVERSE] = {post_inverse, expands_inverse},
    [KIND_TABLE] = {post_table, expands_table},
    [KIND_REGULAR] = {post_diagram, expands_regular},
    [KIND_MDD] = {post_diagram, expands_mdd},
    [KIND_CIRCUIT] = {post_circuit, expands_circuit},
    [KIND_SUBCIRCUIT] = {post_circuit, expands_circuit},
    [KIND_CUMULATIVE] = {post_cumulative, NULL},
    [KIND_DISJUNCTIVE] = {post_disjunctive, NULL},
    [KIND_DIFFN] = {post_diffn, expands_diffn},
    [KIND_LEX_LESS] = {post_lex_less, expands_lex},
    [KIND_VALUE_PRECEDE_CHAIN] = {post_value_precedence, expands_precedence},
};

Poster *poster_for(Kind kind) {
    return POSTERS[kind].post;
}

bool poster_prefers_expansion(const void *context, const Model *model,
                              const Constraint *constraint) {
    PosterRow row = POSTERS[constraint->kind];
    return !row.post || (row.expands && row.expands(context, model, constraint));
}

bool expand_for_posting(Model *model, const Settings *settings, const Stop *stop) {
    return model_expand(model, poster_prefers_expansion, settings, stop);
}

PresolveOptions presolve_options_for_posting(const Settings *settings, const Stop *stop) {
    PresolveOptions options = {.settings = settings_for_presolve(settings),
                               .expands = poster_prefers_expansion,
                               .expands_context = settings,
                               .stop = stop};
    if (!settings->presolve) options.settings.presolve_rounds = 0;
    return options;
}
