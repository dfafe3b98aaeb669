// Breaks the two symmetries that can be read straight from the constraints. A variable that the
// strategy names is left alone, since an order imposed on it could fight the model's own search.
#include <assert.h>
#include <stdlib.h>

#include "base/hash.h"
#include "model/edit.h"
#include "model/presolve/passes.h"

enum { MOST_ORDERED_VALUES = 256 };

static bool have_same_domain(const Model *model, Operand left, Operand right) {
    Range left_storage;
    Range right_storage;
    return int_set_equals(model_domain(model, left, &left_storage),
                          model_domain(model, right, &right_storage));
}

// Whether the constraint asks only which of its operands are equal. Lists those operands.
static bool asks_only_equality(const Presolver *presolver, uint32_t index, OperandSpan *compared) {
    const Constraint *constraint = constraint_at(presolver, index);
    if (constraint->kind == KIND_ALL_DIFFERENT) {
        AllDifferentArguments different = all_different_arguments(presolver->model, constraint);
        *compared = different.items;
        return different.may_repeat.count == 0;
    }
    if (constraint->kind != KIND_LINEAR_EQ && constraint->kind != KIND_LINEAR_NE) return false;
    LinearArguments linear = linear_at(presolver, index);
    *compared = linear.terms;
    return is_canonical(presolver, index) && compares_two(linear);
}

typedef struct {
    Presolver *presolver;
    bool *is_seen, *is_visited; // variables, and constraints
    OperandVec members;
    IndexVec uses;
} ValueClass;

// Returns false if some use of the member tells values apart.
static bool add_compared(ValueClass *class, Operand member) {
    bool is_symmetric = true;
    presolver_list_uses(class->presolver, member, &class->uses);
    for (size_t i = 0; i < class->uses.count; i++) {
        uint32_t index = class->uses.items[i];
        OperandSpan compared;
        if (class->is_visited[index]) continue;
        if (!asks_only_equality(class->presolver, index, &compared)) {
            is_symmetric = false;
            continue;
        }
        class->is_visited[index] = true;
        for (size_t j = 0; j < compared.count; j++) {
            Operand other = compared.at[j];
            bool *is_seen = &class->is_seen[operand_variable(other)];
            is_symmetric &= !model_is_binary(class->presolver->model, other) &&
                            !model_is_fixed(class->presolver->model, other);
            if (!*is_seen) VEC_PUSH(&class->members, other);
            *is_seen = true;
        }
    }
    return is_symmetric;
}

// Gathers all the variables that are compared with the first, directly or not.
static bool gather_class(ValueClass *class, Operand first) {
    const Presolver *presolver = class->presolver;
    bool is_symmetric = true;
    class->members.count = 0;
    class->is_seen[operand_variable(first)] = true;
    VEC_PUSH(&class->members, first);
    for (size_t i = 0; i < class->members.count; i++) {
        Operand member = class->members.items[i];
        is_symmetric &= add_compared(class, member);
        is_symmetric &= is_removable(presolver, member);
        is_symmetric &= have_same_domain(presolver->model, member, first);
    }
    return is_symmetric && class->members.count > 1;
}

// The members are taken in the order of their variables, which a heuristic can follow too.
static void post_value_order(Model *model, OperandVec *members) {
    assert(members->count > 1 && "a single variable is compared with nothing");
    qsort(members->items, members->count, sizeof *members->items, compare_operands);
    Range storage;
    IntSet domain = model_domain(model, members->items[0], &storage);
    Int64Vec values = {0};
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            VEC_PUSH(&values, value);
        }
    }
    model_add(model, KIND_VALUE_PRECEDE_CHAIN,
              (Argument[]){argument_integers(values.items, values.count),
                           argument_operands(members->items, members->count)});
    VEC_FREE(&values);
}

// Variables with one domain that are only ever compared with each other can have their values
// permuted, so the values may as well first appear in rising order.
void order_interchangeable_values(Presolver *presolver) {
    Model *model = presolver->model;
    ValueClass class = {.presolver = presolver,
                        .is_seen = NEW_ARRAY(bool, presolver->variables.count),
                        .is_visited = NEW_ARRAY(bool, presolver->constraints.count)};
    for (uint32_t i = 0; i < presolver->variables.count; i++) {
        Operand first = operand_of(i);
        if (class.is_seen[i] || !is_removable(presolver, first)) continue;
        if (model_is_binary(model, first) ||
            model_domain_size(model, first) > MOST_ORDERED_VALUES) {
            continue;
        }
        model->current_origin = model_variable(model, first)->origin;
        if (gather_class(&class, first)) post_value_order(model, &class.members);
    }
    memory_free(class.is_seen);
    memory_free(class.is_visited);
    VEC_FREE(&class.members);
    VEC_FREE(&class.uses);
}

// Whether swapping two operands of equal weight leaves the constraint as it is.
static bool treats_items_alike(const Presolver *presolver, uint32_t index) {
    return is_canonical(presolver, index) && constraint_at(presolver, index)->kind != KIND_XOR;
}

// Adds the constraint to the hashes of its variables' columns. Any other use sets a variable apart.
static void hash_columns(Presolver *presolver, uint32_t index, uint64_t *columns) {
    const Constraint *constraint = constraint_at(presolver, index);
    OperandVec *operands = &presolver->operands;
    constraint_variables(presolver->model, constraint, operands);
    size_t alike = operands->count - (constraint->reification != REIFY_ALWAYS);
    if (!treats_items_alike(presolver, index)) alike = 0;
    const int64_t *weights =
        kind_is_linear(constraint->kind) ? linear_at(presolver, index).coefficients.at : NULL;
    for (size_t i = 0; i < operands->count; i++) {
        Operand operand = operands->items[i];
        uint64_t role = weights && i < alike ? (uint64_t)weights[i] : operand_is_negated(operand);
        uint64_t *column = &columns[operand_variable(operand)];
        *column = hash_combine(hash_combine(*column, index), role);
        if (i >= alike) *column = hash_combine(*column, operand.code);
    }
}

// The weight with which a sorted constraint has the variable; a negated literal's is -1.
static int64_t weight_in(const Presolver *presolver, uint32_t index, Operand variable) {
    assert(is_canonical(presolver, index) && "only sorted operands can be searched");
    bool is_linear = kind_is_linear(constraint_at(presolver, index)->kind);
    OperandSpan operands =
        is_linear ? linear_at(presolver, index).terms : literals_at(presolver, index);
    size_t first = 0;
    for (size_t end = operands.count; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (operands.at[middle].code < variable.code) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    if (first == operands.count) return 0;
    if (operand_variable(operands.at[first]) != operand_variable(variable)) return 0;
    if (is_linear) return linear_at(presolver, index).coefficients.at[first];
    return operand_is_negated(operands.at[first]) ? -1 : 1;
}

// Whether every constraint that has the left variable has the right one in the same way.
static bool is_mirrored(Presolver *presolver, Operand left, Operand right, IndexVec *uses) {
    presolver_list_uses(presolver, left, uses);
    for (size_t i = 0; i < uses->count; i++) {
        uint32_t index = uses->items[i];
        Operand enforcer = constraint_at(presolver, index)->enforcer;
        if (!treats_items_alike(presolver, index)) return false;
        if (operand_variable(enforcer) == operand_variable(left)) return false;
        if (weight_in(presolver, index, left) != weight_in(presolver, index, right)) return false;
    }
    return true;
}

// Variables with one domain and the same weight in every constraint may as well be sorted.
void order_interchangeable_variables(Presolver *presolver) {
    Model *model = presolver->model;
    uint64_t *columns = NEW_ARRAY(uint64_t, presolver->variables.count);
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (is_live(presolver, i)) hash_columns(presolver, i, columns);
    }
    PairMap latest = {0}; // the last variable with each column
    IndexVec uses = {0};
    for (uint32_t i = 0; i < presolver->variables.count; i++) {
        Operand variable = operand_of(i);
        if (columns[i] == 0 || !is_removable(presolver, variable)) continue;
        Operand twin = {pair_map_get(&latest, 0, (int64_t)columns[i])};
        pair_map_put(&latest, 0, (int64_t)columns[i], variable.code);
        if (twin.code == PAIR_MAP_ABSENT || !have_same_domain(model, twin, variable)) continue;
        if (!is_mirrored(presolver, twin, variable, &uses)) continue;
        if (!is_mirrored(presolver, variable, twin, &uses)) continue;
        assert(!state_of(presolver, twin)->is_frozen && !state_of(presolver, twin)->is_named &&
               "both may be reordered");
        model->current_origin = model_variable(model, variable)->origin;
        model_post_difference(model, KIND_LINEAR_LE, variable, twin, 0, OPERAND_TRUE);
    }
    memory_free(columns);
    pair_map_free(&latest);
    VEC_FREE(&uses);
}
