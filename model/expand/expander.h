// What the expansions share: the model, its value literals, and a few building blocks.
#ifndef MODEL_EXPAND_EXPANDER_H
#define MODEL_EXPAND_EXPANDER_H

#include "base/sort.h"
#include "base/stop.h"
#include "model/arguments.h"
#include "model/post.h"

typedef struct {
    Model *model;
    const Stop *stop;
    ValueLiterals literals;
    PairMap tables;           // from the hash of some integers to where the model's pool has them
    Strength strength;        // of the constraint being expanded
    Arena arena;              // emptied after each constraint
    OperandVec clause;        // scratch
    WeightedOperandVec terms; // scratch
} Expander;

// It reads the arguments as copies in the arena, which outlast additions to the model.
typedef void Expansion(Expander *expander, const Constraint *constraint);

Expansion expand_power, expand_arg_maximum, expand_arg_minimum, expand_element_2d;
Expansion expand_all_different, expand_count, expand_global_cardinality, expand_inverse;
Expansion expand_table, expand_regular, expand_mdd;
Expansion expand_circuit, expand_subcircuit;
Expansion expand_diffn, expand_bin_packing;
Expansion expand_lex_less, expand_value_precede_chain;

// These take no literal for an item and a value, and reason less. They return false, with nothing
// changed, if a number is too large or a value is counted twice.
bool pack_as_tasks(Expander *expander, BinPackingArguments given);
bool count_as_tasks(Expander *expander, CardinalityArguments given);

// An expansion whose size is a product asks in its outer loop, and leaves out the rest.
static inline bool may_go_on(const Expander *expander) {
    return !expander->model->inconsistent && !stop_requested(expander->stop);
}

static inline Operand is_equal(Expander *expander, Operand operand, int64_t value) {
    return value_literal_equal(&expander->literals, operand, value);
}

static inline Operand is_at_most(Expander *expander, Operand operand, int64_t value) {
    return value_literal_at_most(&expander->literals, operand, value);
}

// A literal equivalent to what its name says; it is new only if it has to be.
Operand define_either(Expander *expander, Operand left, Operand right);
Operand define_both(Expander *expander, Operand left, Operand right);
Operand define_member(Expander *expander, Operand operand, IntSet set);
// left - right is <=, = or != the limit.
Operand define_difference(Expander *expander, Kind kind, Operand left, Operand right,
                          int64_t limit);

// The expansion of a TABLE that is not in the model. Its arrays must not lie in the model's pools.
void encode_table(Expander *expander, TableArguments given);
// Posts the scratch clause, and empties it.
void post_scratch_clause(Expander *expander);
// Posts that the scratch terms add up to the total, and empties them.
void post_scratch_total(Expander *expander, Operand total);

// The same integers in the model's pool, where constraints that ask for equal ones share them.
IntegerSpan shared_integers(Expander *expander, IntegerSpan integers);

// Confines operands to `count` positions numbered from `first`. Returns false if that fails.
bool restrict_to_positions(Model *model, OperandSpan operands, int64_t first, size_t count);
// The domain's members, rising, in the expander's arena. The domain must be small.
IntegerSpan list_values(Expander *expander, Operand operand);
// Each value of each item, with the item's position, by rising value. The caller frees them.
KeyedVec list_occurrences(Expander *expander, OperandSpan items);

#endif
