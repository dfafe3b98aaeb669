// The rules for clauses, XORs and at-most-ones, and for the linears that are one of those.
#include <assert.h>
#include <stdlib.h>

#include "model/presolve/simplify.h"

enum { LONGEST_INSERTION_SORT = 32 };

static inline bool are_sorted(const OperandVec *literals) {
    for (size_t i = 1; i < literals->count; i++) {
        if (literals->items[i - 1].code > literals->items[i].code) return false;
    }
    return true;
}

// Copies the open literals to the scratch operands, sorted, and returns how many others are true.
static size_t gather_literals(Presolver *presolver, uint32_t index) {
    OperandSpan literals = literals_at(presolver, index);
    VEC_RESERVE(&presolver->operands, literals.count);
    Operand *open = presolver->operands.items;
    size_t count = 0;
    size_t true_count = 0;
    bool is_sorted = true;
    for (size_t i = 0; i < literals.count; i++) {
        Operand literal = literals.at[i];
        if (model_is_fixed(presolver->model, literal)) {
            true_count += model_is_true(presolver->model, literal);
            continue;
        }
        size_t position = count++;
        for (; position > 0 && open[position - 1].code > literal.code; position--) {
            if (count > LONGEST_INSERTION_SORT) {
                is_sorted = false;
                break;
            }
            open[position] = open[position - 1];
        }
        open[position] = literal;
    }
    if (!is_sorted) qsort(open, count, sizeof *open, compare_operands);
    presolver->operands.count = count;
    return true_count;
}

static void keep_literals(Presolver *presolver, uint32_t index) {
    OperandSpan old = literals_at(presolver, index);
    const OperandVec *literals = &presolver->operands;
    bool is_same = old.count == literals->count;
    for (size_t i = 0; is_same && i < old.count; i++) {
        is_same = operand_equals(old.at[i], literals->items[i]);
    }
    if (!is_same) presolver_store_operands(presolver, index, literals);
    assert(literals->count >= 2 && "a shorter one has been replaced");
    assert(are_sorted(literals) && "the passes search and compare sorted literals");
    presolver->constraints.items[index].is_canonical = true;
}

// Returns false if the sorted literals include one and its negation.
static bool drop_repeats(OperandVec *literals) {
    assert(are_sorted(literals) && "repeats are neighbours");
    size_t kept = 0;
    for (size_t i = 0; i < literals->count; i++) {
        Operand literal = literals->items[i];
        if (kept > 0 && operand_equals(literals->items[kept - 1], operand_negate(literal)))
            return false;
        if (kept == 0 || !operand_equals(literals->items[kept - 1], literal)) {
            literals->items[kept++] = literal;
        }
    }
    literals->count = kept;
    return true;
}

static void falsify_all(Presolver *presolver, uint32_t index, const OperandVec *literals) {
    for (size_t i = 0; i < literals->count; i++) presolver_fix(presolver, literals->items[i], 0);
    presolver_remove(presolver, index);
}

// Settles or replaces a clause or an XOR of fewer than two literals.
static void replace_short(Presolver *presolver, uint32_t index, const OperandVec *literals) {
    assert(literals->count < 2 && "it stands for one literal at most");
    if (literals->count == 0) {
        presolver_settle(presolver, index, false);
    } else if (constraint_at(presolver, index)->reification == REIFY_ALWAYS) {
        presolver_fix(presolver, literals->items[0], 1);
        presolver_remove(presolver, index);
    } else {
        replace_by_literal(presolver, index, literals->items[0]);
    }
}

void simplify_clause(Presolver *presolver, uint32_t index) {
    Constraint constraint = *constraint_at(presolver, index);
    OperandVec *literals = &presolver->operands;
    if (gather_literals(presolver, index) > 0 || !drop_repeats(literals)) {
        presolver_settle(presolver, index, true);
    } else if (literals->count < 2) {
        replace_short(presolver, index, literals);
    } else if (constraint.reification == REIFY_IMPLIED) {
        presolver_remove(presolver, index);
        VEC_PUSH(literals, operand_negate(constraint.enforcer));
        model_post_clause(presolver->model, literals->items, literals->count);
    } else if (model_is_false(presolver->model, constraint.enforcer)) {
        falsify_all(presolver, index, literals);
    } else {
        keep_literals(presolver, index);
    }
}

// Leaves distinct variables, not negated, and returns whether that flipped the parity.
static bool cancel_pairs(OperandVec *literals) {
    assert(are_sorted(literals) && "a variable's literals are neighbours");
    bool flipped = false;
    size_t kept = 0;
    for (size_t i = 0; i < literals->count; i++) {
        Operand variable = operand_of(operand_variable(literals->items[i]));
        flipped ^= operand_is_negated(literals->items[i]);
        if (kept > 0 && operand_equals(literals->items[kept - 1], variable)) {
            kept--;
        } else {
            literals->items[kept++] = variable;
        }
    }
    literals->count = kept;
    return flipped;
}

void simplify_xor(Presolver *presolver, uint32_t index) {
    Constraint constraint = *constraint_at(presolver, index);
    OperandVec *literals = &presolver->operands;
    bool flipped = gather_literals(presolver, index) % 2 == 1;
    flipped ^= cancel_pairs(literals);
    if (flipped && literals->count == 0) {
        presolver_settle(presolver, index, true);
        return;
    }
    if (flipped) literals->items[0] = operand_negate(literals->items[0]);
    if (literals->count < 2) {
        replace_short(presolver, index, literals);
    } else if (constraint.reification == REIFY_EQUIVALENT) {
        presolver_remove(presolver, index);
        VEC_PUSH(literals, operand_negate(constraint.enforcer));
        model_add(presolver->model, KIND_XOR,
                  (Argument[]){argument_operands(literals->items, literals->count)});
    } else if (constraint.reification == REIFY_ALWAYS && literals->count == 2) {
        presolver_remove(presolver, index);
        presolver_merge(presolver, literals->items[0], operand_negate(literals->items[1]));
    } else {
        keep_literals(presolver, index);
    }
}

// A literal and its negation make one that is true. Takes such pairs out, and counts them.
static size_t drop_opposite_pairs(OperandVec *literals) {
    assert(are_sorted(literals) && "opposites are neighbours");
    size_t kept = 0;
    for (size_t i = 0; i < literals->count; i++) {
        if (kept > 0 &&
            operand_equals(literals->items[kept - 1], operand_negate(literals->items[i]))) {
            kept--;
        } else {
            literals->items[kept++] = literals->items[i];
        }
    }
    size_t pairs = (literals->count - kept) / 2;
    literals->count = kept;
    return pairs;
}

void simplify_at_most_one(Presolver *presolver, uint32_t index) {
    OperandVec *literals = &presolver->operands;
    size_t true_count = gather_literals(presolver, index);
    true_count += drop_opposite_pairs(literals);
    for (size_t i = 1; i < literals->count; i++) {
        if (operand_equals(literals->items[i - 1], literals->items[i])) {
            presolver_fix(presolver, literals->items[i], 0); // which brings another visit
        }
    }
    if (true_count > 1 || (true_count == 0 && literals->count < 2)) {
        presolver_settle(presolver, index, true_count == 0);
    } else if (true_count == 1) {
        falsify_all(presolver, index, literals);
    } else if (literals->count == 2) {
        presolver_remove(presolver, index);
        model_post_implication(presolver->model, literals->items[0],
                               operand_negate(literals->items[1]));
    } else {
        keep_literals(presolver, index);
    }
}

// A sum over Booleans as positive weights on literals, which are the scratch operands.
typedef struct {
    Wide total, capacity; // the capacity is the limit, in these terms
    int64_t lightest, second_lightest, heaviest;
} Knapsack;

static bool read_knapsack(Presolver *presolver, const OpenLinear *linear, Knapsack *knapsack) {
    *knapsack = (Knapsack){linear->activity.upper - linear->activity.lower,
                           linear->limit - linear->activity.lower, INT64_MAX, INT64_MAX, 0};
    presolver->operands.count = 0;
    for (size_t i = 0; i < linear->terms->count; i++) {
        WeightedOperand term = linear->terms->items[i];
        if (!model_is_binary(presolver->model, term.operand)) return false;
        int64_t weight = magnitude(term.coefficient);
        knapsack->second_lightest =
            least(knapsack->second_lightest, greatest(knapsack->lightest, weight));
        knapsack->lightest = least(knapsack->lightest, weight);
        knapsack->heaviest = greatest(knapsack->heaviest, weight);
        VEC_PUSH(&presolver->operands,
                 term.coefficient > 0 ? term.operand : operand_negate(term.operand));
    }
    return true;
}

static void negate_literals(OperandVec *literals) {
    for (size_t i = 0; i < literals->count; i++) {
        literals->items[i] = operand_negate(literals->items[i]);
    }
}

// Replaces the constraint by one over the scratch operands, with the same enforcer.
static bool replace_by_kind(Presolver *presolver, uint32_t index, Kind kind) {
    assert(kind_is_logic(kind) && "the scratch operands are its only argument");
    Constraint old = *constraint_at(presolver, index);
    Argument literals = argument_operands(presolver->operands.items, presolver->operands.count);
    presolver_remove(presolver, index);
    model_add_reified(presolver->model, kind, &literals, old.reification, old.enforcer);
    return true;
}

// The relation is that none of the scratch operands is true.
static bool replace_by_none(Presolver *presolver, uint32_t index) {
    Constraint *constraint = constraint_at(presolver, index);
    Operand enforcer = constraint->enforcer;
    if (constraint->reification == REIFY_EQUIVALENT) {
        constraint->enforcer = operand_negate(enforcer);
        return replace_by_kind(presolver, index, KIND_CLAUSE);
    }
    presolver_remove(presolver, index);
    for (size_t i = 0; i < presolver->operands.count; i++) {
        model_post_implication(presolver->model, enforcer,
                               operand_negate(presolver->operands.items[i]));
    }
    return true;
}

static bool replace_inequality(Presolver *presolver, const OpenLinear *linear, Knapsack knapsack) {
    assert(knapsack.capacity >= 0 && knapsack.capacity < knapsack.total &&
           "bounds have not settled it");
    if (knapsack.capacity < knapsack.lightest) return replace_by_none(presolver, linear->index);
    if (knapsack.total - knapsack.lightest <= knapsack.capacity) {
        negate_literals(&presolver->operands);
        return replace_by_kind(presolver, linear->index, KIND_CLAUSE);
    }
    return linear->constraint->reification == REIFY_ALWAYS &&
           knapsack.heaviest <= knapsack.capacity &&
           (Wide)knapsack.lightest + knapsack.second_lightest > knapsack.capacity &&
           replace_by_kind(presolver, linear->index, KIND_AT_MOST_ONE);
}

bool replace_linear_by_logic(Presolver *presolver, OpenLinear *linear) {
    Knapsack knapsack;
    if (!read_knapsack(presolver, linear, &knapsack)) return false;
    if (linear->constraint->kind == KIND_LINEAR_LE) {
        return replace_inequality(presolver, linear, knapsack);
    }
    assert(knapsack.capacity >= 0 && knapsack.capacity <= knapsack.total &&
           "the limit is within the sum's bounds");
    OperandVec *literals = &presolver->operands;
    bool is_equality = linear->constraint->kind == KIND_LINEAR_EQ;
    if (2 * knapsack.capacity > knapsack.total) {
        negate_literals(literals);
        knapsack.capacity = knapsack.total - knapsack.capacity;
    }
    if (knapsack.capacity == 0) {
        return is_equality ? replace_by_none(presolver, linear->index)
                           : replace_by_kind(presolver, linear->index, KIND_CLAUSE);
    }
    if (knapsack.capacity != 1 || knapsack.heaviest != 1) return false;
    if (literals->count == 2) {
        if (!is_equality) literals->items[0] = operand_negate(literals->items[0]);
        return replace_by_kind(presolver, linear->index, KIND_XOR);
    }
    if (!is_equality || linear->constraint->reification != REIFY_ALWAYS) return false;
    replace_by_kind(presolver, linear->index, KIND_AT_MOST_ONE);
    model_post_clause(presolver->model, literals->items, literals->count);
    return true;
}
