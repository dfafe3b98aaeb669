// What a model's solve item asks for: the objectives and the search annotations.
#ifndef MODEL_STRATEGY_H
#define MODEL_STRATEGY_H

#include <stdbool.h>
#include <stdint.h>

#include "model/operand.h"

typedef struct {
    Operand value;
    bool maximize;
} Objective;

// An integer objective's value, negated if it is to be maximised.
static inline int64_t objective_cost(Objective objective, const Number *solution) {
    int64_t value = operand_value(objective.value, solution);
    return objective.maximize ? -value : value;
}

// clang-format off
#define VARIABLE_CHOICES(X) /* constant, annotation */ \
    X(INPUT_ORDER, input_order) X(FIRST_FAIL, first_fail) X(ANTI_FIRST_FAIL, anti_first_fail) \
    X(SMALLEST, smallest) X(LARGEST, largest) X(SMALLEST_LARGEST, smallest_largest) \
    X(LARGEST_SMALLEST, largest_smallest) X(OCCURRENCE, occurrence) \
    X(MOST_CONSTRAINED, most_constrained) X(MAX_REGRET, max_regret) X(DOM_W_DEG, dom_w_deg) \
    X(IMPACT, impact) X(RANDOM_ORDER, random_order)

#define VALUE_CHOICES(X) /* constant, annotation */ \
    X(MIN, indomain_min) X(MAX, indomain_max) X(MIDDLE, indomain_middle) \
    X(MEDIAN, indomain_median) X(RANDOM, indomain_random) X(SPLIT, indomain_split) \
    X(REVERSE_SPLIT, indomain_reverse_split) X(SPLIT_RANDOM, indomain_split_random) \
    X(INTERVAL, indomain_interval) X(EXCLUDE_MIN, outdomain_min) X(EXCLUDE_MAX, outdomain_max) \
    X(EXCLUDE_MEDIAN, outdomain_median) X(EXCLUDE_RANDOM, outdomain_random)
// clang-format on

#define CHOICE_CONSTANT(constant, annotation) CHOOSE_##constant,
typedef enum { VARIABLE_CHOICES(CHOICE_CONSTANT) VARIABLE_CHOICE_TOTAL } VariableChoice;
#undef CHOICE_CONSTANT

#define CHOICE_CONSTANT(constant, annotation) TRY_##constant,
typedef enum { VALUE_CHOICES(CHOICE_CONSTANT) VALUE_CHOICE_TOTAL } ValueChoice;
#undef CHOICE_CONSTANT

typedef enum {
    SEARCH_SEQUENCE,  // finish each child in turn
    SEARCH_VARIABLES, // branch on the operands
    SEARCH_PRIORITY,  // choose among the operands, and finish the child at the same position
} SearchKind;

// A node of the search annotation. A zeroed one is the empty sequence: no annotation. Its arrays
// live in the model's arena.
typedef struct SearchNode {
    SearchKind kind;
    VariableChoice variable_choice;
    ValueChoice value_choice;
    double precision; // for float operands
    uint32_t operand_count, child_count;
    Operand *operands;
    struct SearchNode *children;
} SearchNode;

static inline bool search_has_operands(const SearchNode *node) {
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (search_has_operands(&node->children[i])) return true;
    }
    return node->operand_count > 0;
}

typedef enum {
    RESTART_UNSPECIFIED,
    RESTART_NONE,
    RESTART_CONSTANT,
    RESTART_LINEAR,
    RESTART_GEOMETRIC,
    RESTART_LUBY,
} RestartKind;

typedef struct {
    RestartKind kind;
    int64_t scale;
    double base; // for RESTART_GEOMETRIC
} RestartPlan;

// A warm start's value for one integer or Boolean operand.
typedef struct {
    Operand operand;
    int64_t value;
} Hint;

typedef VEC(Hint) HintVec;

typedef struct {
    VEC(Objective) objectives; // none for satisfaction; several are optimised in turn
    SearchNode search;
    RestartPlan restarts;
    HintVec hints;
    OperandVec relaxed; // relax_and_reconstruct: the operands, and the percentage to keep fixed
    int64_t kept_percent;
} Strategy;

#endif
