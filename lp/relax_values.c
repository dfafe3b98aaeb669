// Relaxations of the constraints that read their variables by value.
#include <assert.h>

#include "base/sort.h"
#include "lp/relaxer.h"
#include "model/arguments.h"

enum { MOST_CHOICES = 1000 };

static void tie_to_choices(Relaxer *relaxer, Operand operand, Choices choices) {
    assert(choices.count == model_domain_size(relaxer->model, operand) &&
           "one of the choices is always taken");
    LinearProgram *program = relaxer->program;
    for (size_t i = 0; i < choices.count; i++) draft_add(program, 1, choices.items[i].taken);
    relaxer_allow(relaxer, 1);
    draft_finish(program, ROW_EQUATION);
    int64_t lowest = choices.items[0].value;
    for (size_t i = 0; i < choices.count; i++)
        draft_add(program, choices.items[i].value - lowest, choices.items[i].taken);
    relaxer_add(relaxer, -1, operand);
    relaxer_allow(relaxer, -lowest);
    draft_finish(program, ROW_EQUATION);
}

Choices relaxer_choices(Relaxer *relaxer, Operand operand) {
    assert(relaxer->program->draft.columns.count == 0 && relaxer->program->draft.limit == 0 &&
           "its rows would swallow an open draft");
    uint64_t size = model_domain_size(relaxer->model, operand);
    ColumnSource source = relaxer->source;
    if (size > MOST_CHOICES ||
        (source.lacks_values && source.lacks_values(source.context, operand)))
        return (Choices){0};
    Choices choices = {ARENA_ARRAY(&relaxer->scratch, Choice, size), 0};
    Range storage;
    IntSet domain = model_domain(relaxer->model, operand, &storage);
    for (const Range *range = domain.ranges; range < domain.ranges + domain.count; range++) {
        for (int64_t value = range->lower; value <= range->upper; value++) {
            Affine taken = source.equals(source.context, operand, value);
            choices.items[choices.count++] = (Choice){value, taken};
        }
    }
    if (!relaxer->has_values[operand_variable(operand)]) tie_to_choices(relaxer, operand, choices);
    relaxer->has_values[operand_variable(operand)] = true;
    return choices;
}

// The choices of an index that lie within an array, with positions from 0 for values.
static Choices positions_of(Relaxer *relaxer, Operand index, int64_t first, size_t count) {
    Choices choices = relaxer_choices(relaxer, index);
    size_t kept = 0;
    for (size_t i = 0; i < choices.count; i++) {
        Wide position = (Wide)choices.items[i].value - first;
        if (position >= 0 && position < (Wide)count)
            choices.items[kept++] = (Choice){(int64_t)position, choices.items[i].taken};
    }
    return (Choices){choices.items, kept};
}

void relax_element_constant(Relaxer *relaxer, const Constraint *constraint) {
    ElementConstantArguments element = element_constant_arguments(relaxer->model, constraint);
    IntegerSpan items = element.values;
    Choices positions = positions_of(relaxer, element.index, element.first, items.count);
    if (positions.count == 0) return;
    for (size_t i = 0; i < positions.count; i++) {
        Choice position = positions.items[i];
        draft_add(relaxer->program, items.at[position.value], position.taken);
    }
    relaxer_add(relaxer, -1, element.result);
    draft_finish(relaxer->program, ROW_EQUATION);
}

// With the sign 1 the result is at least the chosen item, and with -1 at most.
static void follow_chosen_item(Relaxer *relaxer, Choices positions, ElementArguments element,
                               int sign) {
    LinearProgram *program = relaxer->program;
    const Operand *items = element.items.at;
    for (size_t i = 0; i < positions.count; i++) {
        Operand item = items[positions.items[i].value];
        int64_t bound =
            sign > 0 ? model_lower(relaxer->model, item) : -model_upper(relaxer->model, item);
        draft_add(program, bound, positions.items[i].taken);
    }
    relaxer_add(relaxer, -sign, element.result);
    draft_finish(program, ROW_LAZY);
    for (size_t i = 0; i < positions.count; i++) {
        Operand item = items[positions.items[i].value];
        if (model_is_fixed(relaxer->model, item)) continue;
        relaxer_add(relaxer, sign, item);
        relaxer_add(relaxer, -sign, element.result);
        draft_enforce(program, positions.items[i].taken);
        draft_finish(program, ROW_LAZY);
    }
}

static void require_value_of_chosen_item(Relaxer *relaxer, Choices positions,
                                         ElementArguments element) {
    assert(model_is_fixed(relaxer->model, element.result) && "the result has one value");
    int64_t value = model_lower(relaxer->model, element.result);
    for (size_t i = 0; i < positions.count; i++) {
        Operand item = element.items.at[positions.items[i].value];
        draft_add(relaxer->program, -1,
                  relaxer->source.equals(relaxer->source.context, item, value));
        draft_add(relaxer->program, 1, positions.items[i].taken);
        draft_finish(relaxer->program, ROW_LAZY);
    }
}

void relax_element(Relaxer *relaxer, const Constraint *constraint) {
    ElementArguments element = element_arguments(relaxer->model, constraint);
    Choices positions = positions_of(relaxer, element.index, element.first, element.items.count);
    if (positions.count == 0) return;
    follow_chosen_item(relaxer, positions, element, 1);
    follow_chosen_item(relaxer, positions, element, -1);
    if (model_is_fixed(relaxer->model, element.result))
        require_value_of_chosen_item(relaxer, positions, element);
}

typedef VEC(Affine) AffineVec;

// Returns false if some item has too many values to list.
static bool list_takers(Relaxer *relaxer, OperandSpan items, KeyedVec *values, AffineVec *takers) {
    bool is_complete = true;
    for (uint32_t i = 0; i < items.count; i++) {
        Choices choices = relaxer_choices(relaxer, items.at[i]);
        is_complete &= choices.count > 0;
        for (size_t j = 0; j < choices.count; j++) {
            VEC_PUSH(values, (Keyed){choices.items[j].value, (uint32_t)takers->count});
            VEC_PUSH(takers, choices.items[j].taken);
        }
    }
    sort_keyed(values->items, values->count);
    return is_complete;
}

static void take_each_value_once(Relaxer *relaxer, OperandSpan items, IntSet may_repeat) {
    KeyedVec values = {0};
    AffineVec takers = {0};
    bool is_complete = list_takers(relaxer, items, &values, &takers);
    size_t distinct = 0;
    for (size_t i = 0; i < values.count; i++)
        distinct += i == 0 || values.items[i].key != values.items[i - 1].key;
    bool takes_all = is_complete && may_repeat.count == 0 && distinct == items.count;
    for (size_t i = 0; i < values.count; i++) {
        int64_t value = values.items[i].key;
        if (int_set_contains(may_repeat, value)) continue;
        draft_add(relaxer->program, 1, takers.items[values.items[i].index]);
        if (i + 1 < values.count && values.items[i + 1].key == value) continue;
        relaxer_allow(relaxer, 1);
        draft_finish(relaxer->program, takes_all ? ROW_EQUATION : ROW_INEQUALITY);
    }
    VEC_FREE(&values);
    VEC_FREE(&takers);
}

void relax_all_different(Relaxer *relaxer, const Constraint *constraint) {
    AllDifferentArguments different = all_different_arguments(relaxer->model, constraint);
    take_each_value_once(relaxer, different.items, different.may_repeat);
}

void relax_inverse(Relaxer *relaxer, const Constraint *constraint) {
    InverseArguments inverse = inverse_arguments(relaxer->model, constraint);
    take_each_value_once(relaxer, inverse.forth, (IntSet){0});
    take_each_value_once(relaxer, inverse.back, (IntSet){0});
}

void relax_circuit(Relaxer *relaxer, const Constraint *constraint) {
    CircuitArguments circuit = circuit_arguments(relaxer->model, constraint);
    LinearProgram *program = relaxer->program;
    OperandSpan successors = circuit.successors;
    take_each_value_once(relaxer, successors, (IntSet){0});
    if (constraint->kind != KIND_CIRCUIT) return;
    Cycle cycle = {.nodes = successors.count, .first_arc = program->arcs.count};
    for (uint32_t from = 0; from < successors.count; from++) {
        Choices targets =
            positions_of(relaxer, successors.at[from], circuit.first, successors.count);
        for (const Choice *to = targets.items; to < targets.items + targets.count; to++)
            VEC_PUSH(&program->arcs, (Arc){from, (uint32_t)to->value, to->taken});
    }
    cycle.arc_count = program->arcs.count - cycle.first_arc;
    VEC_PUSH(&program->cycles, cycle);
}
