// BIN_PACKING and GLOBAL_CARDINALITY in linear size, as a cumulative. An item is a task of length
// one that starts at its bin, and a filler takes up all of a bin but its load. So each load is at
// least what its bin holds, and their total leaves none of them any more.
#include "base/arithmetic.h"
#include "model/expand/expander.h"

// Numbers up to this leave the sums here far from any limit.
static const int64_t LARGEST_NUMBER = INT64_C(1) << 40;

typedef struct {
    OperandSpan bins;       // of the items
    const int64_t *weights; // of the items; null if each is 1
    OperandSpan loads;
    const int64_t *positions; // of the loads, all different
    int64_t capacity;         // no bin need hold more
} Packing;

static Operand define_filler(Model *model, Operand load, int64_t capacity) {
    Operand filler = model_new_integer(model, capacity - model_upper(model, load),
                                       capacity - model_lower(model, load));
    MODEL_LINEAR(model, KIND_LINEAR_EQ, capacity, OPERAND_TRUE, {1, load}, {1, filler});
    return filler;
}

static Operand *repeated(Expander *expander, Operand operand, uint32_t count) {
    Operand *copies = ARENA_ARRAY(&expander->arena, Operand, count);
    for (uint32_t i = 0; i < count; i++) copies[i] = operand;
    return copies;
}

// Leaves the loads in the scratch terms.
static void post_tasks(Expander *expander, Packing packing) {
    Model *model = expander->model;
    if (!restrict_to_positions(model, packing.loads, 0, (size_t)packing.capacity + 1)) return;
    uint32_t items = packing.bins.count;
    uint32_t count = items + packing.loads.count;
    Operand one = model_constant(model, 1);
    Operand *starts = ARENA_ARRAY(&expander->arena, Operand, count);
    Operand *demands = repeated(expander, one, count);
    for (uint32_t i = 0; i < items; i++) {
        starts[i] = packing.bins.at[i];
        if (packing.weights) demands[i] = model_constant(model, packing.weights[i]);
    }
    for (uint32_t i = 0; i < packing.loads.count; i++) {
        starts[items + i] = model_constant(model, packing.positions[i]);
        demands[items + i] = define_filler(model, packing.loads.at[i], packing.capacity);
        VEC_PUSH(&expander->terms, (WeightedOperand){1, packing.loads.at[i]});
    }
    CumulativeArguments tasks = {.starts = {starts, count},
                                 .durations = {repeated(expander, one, count), count},
                                 .demands = {demands, count},
                                 .presences = {repeated(expander, OPERAND_TRUE, count), count},
                                 .capacity = model_constant(model, packing.capacity)};
    model_add_cumulative(model, KIND_CUMULATIVE, tasks);
}

bool pack_as_tasks(Expander *expander, BinPackingArguments given) {
    Model *model = expander->model;
    Wide total = 0;
    for (uint32_t i = 0; i < given.weights.count; i++) total += given.weights.at[i];
    if (total > LARGEST_NUMBER || wide_magnitude(given.first) > LARGEST_NUMBER) return false;
    if (!restrict_to_positions(model, given.bins, given.first, given.loads.count)) return true;
    int64_t *positions = ARENA_ARRAY(&expander->arena, int64_t, given.loads.count);
    int64_t highest = 0;
    for (uint32_t i = 0; i < given.loads.count; i++) {
        positions[i] = given.first + i;
        highest = greatest(highest, model_upper(model, given.loads.at[i]));
    }
    post_tasks(expander, (Packing){given.bins, given.weights.at, given.loads, positions,
                                   least(highest, (int64_t)total)});
    post_scratch_total(expander, model_constant(model, (int64_t)total));
    return true;
}

// Any number of items may take a value that is not counted.
bool count_as_tasks(Expander *expander, CardinalityArguments given) {
    IntegerSpan values = given.values;
    int64_t *sorted = arena_copy(&expander->arena, values.at, values.count, sizeof(int64_t));
    IntSet counted = int_set_of_values(&expander->arena, sorted, values.count);
    if (values.count == 0 || int_set_size(counted) < values.count ||
        int_set_lower(counted) < -LARGEST_NUMBER || int_set_upper(counted) > LARGEST_NUMBER)
        return false;
    post_tasks(expander, (Packing){given.items, NULL, given.counts, values.at, given.items.count});
    for (uint32_t i = 0; i < given.items.count; i++) {
        Operand is_counted = define_member(expander, given.items.at[i], counted);
        VEC_PUSH(&expander->terms, (WeightedOperand){-1, is_counted});
    }
    post_scratch_total(expander, OPERAND_FALSE);
    return true;
}
