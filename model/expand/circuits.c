// CIRCUIT and SUBCIRCUIT: the successors differ, and each node has a rank that rises along every
// arc but the one into the root, so that no cycle avoids the root (Miller, Tucker and Zemlin,
// 1960).
#include <assert.h>

#include "model/expand/expander.h"

static Operand *new_ranks(Expander *expander, size_t count, int64_t lowest) {
    Operand *ranks = ARENA_ARRAY(&expander->arena, Operand, count);
    ranks[0] = model_constant(expander->model, 0);
    for (size_t i = 1; i < count; i++) {
        ranks[i] = model_new_integer(expander->model, lowest, (int64_t)count - 1);
    }
    return ranks;
}

// Copies the arguments. Returns false if there is nothing more to post.
static bool post_permutation(Expander *expander, const Constraint *constraint,
                             CircuitArguments *circuit) {
    Model *model = expander->model;
    *circuit = circuit_arguments_copy(model, constraint, &expander->arena);
    OperandSpan successors = circuit->successors;
    if (successors.count == 0 ||
        !restrict_to_positions(model, successors, circuit->first, successors.count))
        return false;
    model_add_all_different(model, KIND_ALL_DIFFERENT,
                            (AllDifferentArguments){.items = successors});
    return true;
}

// The root is node 0. The other nodes need all of the ranks from 1, which fixes each of them.
void expand_circuit(Expander *expander, const Constraint *constraint) {
    CircuitArguments circuit;
    if (!post_permutation(expander, constraint, &circuit)) return;
    Model *model = expander->model;
    OperandSpan successors = circuit.successors;
    int64_t first = circuit.first;
    for (uint32_t node = 0; node < successors.count; node++) {
        if (!model_remove_value(model, successors.at[node], first + node)) return;
    }
    Operand *ranks = new_ranks(expander, successors.count, 1);
    for (uint32_t node = 1; node < successors.count && may_go_on(expander); node++) {
        IntegerSpan values = list_values(expander, successors.at[node]);
        for (size_t i = 0; i < values.count; i++) {
            int64_t next = values.at[i] - first;
            assert(next >= 0 && next < successors.count && next != node &&
                   "a successor is another node");
            if (next == 0) continue;
            Operand taken = is_equal(expander, successors.at[node], values.at[i]);
            model_post_difference(model, KIND_LINEAR_LE, ranks[node], ranks[next], -1, taken);
        }
    }
}

// The root is the earliest node on the cycle. It and the nodes left out have rank 0.
void expand_subcircuit(Expander *expander, const Constraint *constraint) {
    CircuitArguments circuit;
    if (!post_permutation(expander, constraint, &circuit)) return;
    Model *model = expander->model;
    OperandSpan successors = circuit.successors;
    int64_t first = circuit.first;
    Operand *ranks = new_ranks(expander, successors.count, 0);
    Operand *is_after_root = ARENA_ARRAY(&expander->arena, Operand, successors.count);
    Operand has_started = OPERAND_FALSE;
    for (uint32_t node = 0; node < successors.count; node++) {
        Operand visited = operand_negate(is_equal(expander, successors.at[node], first + node));
        is_after_root[node] = has_started;
        model_post_implication(model, operand_negate(visited),
                               is_at_most(expander, ranks[node], 0));
        model_post_implication(model, operand_negate(has_started),
                               is_at_most(expander, ranks[node], 0));
        has_started = define_either(expander, has_started, visited);
    }
    for (uint32_t node = 0; node < successors.count && may_go_on(expander); node++) {
        IntegerSpan values = list_values(expander, successors.at[node]);
        for (size_t i = 0; i < values.count; i++) {
            int64_t next = values.at[i] - first;
            assert(next >= 0 && next < successors.count && "a successor is a node");
            if (next == node) continue;
            Operand rises = is_equal(expander, successors.at[node], values.at[i]);
            if (next < node) rises = define_both(expander, rises, is_after_root[next]);
            model_post_difference(model, KIND_LINEAR_EQ, ranks[node], ranks[next], -1, rises);
        }
    }
}
