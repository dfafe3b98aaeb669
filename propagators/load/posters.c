#include "propagators/load/posters.h"

#include "base/arithmetic.h"
#include "propagators/all_different/all_different.h"
#include "propagators/linear/linear.h"
#include "propagators/load/globals.h"
#include "propagators/logic/booleans.h"
#include "propagators/scheduling/tasks.h"

static Poster *const POSTERS[KIND_TOTAL] = {
    [KIND_CLAUSE] = post_clause,
    [KIND_XOR] = post_xor,
    [KIND_AT_MOST_ONE] = post_at_most_one,
    [KIND_LINEAR_LE] = post_linear,
    [KIND_LINEAR_EQ] = post_linear_equality,
    [KIND_LINEAR_NE] = post_linear,
    [KIND_MEMBER] = post_member,
    [KIND_TIMES] = post_times,
    [KIND_DIVIDE] = post_divide,
    [KIND_MODULO] = post_modulo,
    [KIND_POWER] = post_power,
    [KIND_ABSOLUTE] = post_absolute,
    [KIND_MAXIMUM] = post_maximum,
    [KIND_MINIMUM] = post_minimum,
    [KIND_ELEMENT] = post_element,
    [KIND_ELEMENT_CONSTANT] = post_element_constant,
    [KIND_ELEMENT_2D] = post_element_2d,
    [KIND_ALL_DIFFERENT] = post_all_different,
    [KIND_GLOBAL_CARDINALITY] = post_global_cardinality,
    [KIND_INVERSE] = post_inverse,
    [KIND_TABLE] = post_table,
    [KIND_REGULAR] = post_diagram,
    [KIND_MDD] = post_diagram,
    [KIND_CIRCUIT] = post_circuit,
    [KIND_SUBCIRCUIT] = post_circuit,
    [KIND_CUMULATIVE] = post_cumulative,
    [KIND_DISJUNCTIVE] = post_disjunctive,
    [KIND_DIFFN] = post_diffn,
    [KIND_LEX_LESS] = post_lex_less,
    [KIND_VALUE_PRECEDE_CHAIN] = post_value_precedence,
};

Poster *poster_for(Kind kind) {
    return POSTERS[kind];
}

// The values of the `expand_` settings.
enum { EXPAND_IF_NEEDED, EXPAND_IF_BEST, EXPAND_ALWAYS };

// The sizes up to which the expansions measure better: see docs/globals.md.
enum {
    MOST_CELLS_TO_EXPAND_TABLE = 5000,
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

static bool may_be_negative(const Model *model, Argument items) {
    for (uint32_t i = 0; i < items.count; i++) {
        if (model_lower(model, items.operands[i]) < 0) return true;
    }
    return false;
}

// A small matrix with few results is a relation between values, which bounds would serve badly.
static bool is_read_by_value(const Model *model, const Constraint *constraint,
                             const Argument *arguments) {
    Wide cells = (Wide)model_domain_size(model, arguments[0].operand) *
                 model_domain_size(model, arguments[2].operand);
    return constraint->strength == STRENGTH_DOMAIN ||
           (cells <= MOST_CELLS_TO_EXPAND_MATRIX &&
            model_domain_size(model, arguments[6].operand) <= MOST_RESULTS_TO_EXPAND_MATRIX);
}

static bool is_small_table(const Argument *arguments) {
    return arguments[0].count <= 2 || arguments[1].count <= MOST_CELLS_TO_EXPAND_TABLE;
}

// Neighbouring symbols that lead from one state to the same other share an arc, and its Boolean.
static uint64_t count_arcs(const Argument *automaton) {
    const int64_t *targets = automaton[4].integers;
    uint64_t symbols = (uint64_t)greatest(automaton[3].integer, 1);
    uint64_t arcs = 0;
    for (uint32_t i = 0; i < automaton[4].count; i++)
        arcs += targets[i] > 0 && (i % symbols == 0 || targets[i] != targets[i - 1]);
    return arcs;
}

static bool is_small_diagram(const Constraint *constraint, const Argument *arguments) {
    uint64_t edges = arguments[4].count;
    if (constraint->kind != KIND_REGULAR) return edges <= MOST_ARCS_TO_EXPAND;
    uint64_t layers = arguments[0].count;
    return layers * edges <= MOST_EDGES_TO_EXPAND &&
           layers * count_arcs(arguments) <= MOST_ARCS_TO_EXPAND;
}

bool poster_prefers_expansion(const void *context, const Model *model,
                              const Constraint *constraint) {
    const Settings *settings = context;
    if (!poster_for(constraint->kind)) return true;
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, constraint, arguments);
    switch (constraint->kind) {
    case KIND_POWER: return expands(settings->expand_power, false);
    case KIND_ELEMENT_2D:
        return expands(settings->expand_element_2d, is_read_by_value(model, constraint, arguments));
    case KIND_ALL_DIFFERENT:
        return expands(settings->expand_all_different, false) ||
               (arguments[1].count > 0 && !all_different_suits_values(model, arguments[0]));
    case KIND_GLOBAL_CARDINALITY:
        return expands(settings->expand_cardinality, constraint->strength != STRENGTH_DOMAIN) ||
               !all_different_suits_values(model, arguments[0]);
    case KIND_INVERSE:
        return expands(settings->expand_inverse, constraint->strength != STRENGTH_DOMAIN);
    case KIND_TABLE: return expands(settings->expand_table, is_small_table(arguments));
    case KIND_REGULAR:
    case KIND_MDD:
        return expands(settings->expand_regular, is_small_diagram(constraint, arguments)) ||
               arguments[0].count == 0;
    case KIND_CIRCUIT:
    case KIND_SUBCIRCUIT: return expands(settings->expand_circuit, false);
    case KIND_DIFFN:
        return expands(settings->expand_diffn, arguments[0].count <= MOST_RECTANGLES_TO_EXPAND) ||
               may_be_negative(model, arguments[2]) || may_be_negative(model, arguments[3]);
    case KIND_LEX_LESS: return expands(settings->expand_lex, false);
    case KIND_VALUE_PRECEDE_CHAIN:
        return expands(settings->expand_precede, false) ||
               (uint64_t)arguments[0].count * arguments[1].count > MOST_PRECEDENCE_LITERALS;
    default: return false;
    }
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
