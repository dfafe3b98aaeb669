#include "heuristics/local/tracker.h"

#include "model/arguments.h"

enum { MOST_VALUES_PER_ITEM = 64 };

static int64_t value_through(Operand operand, int64_t value) {
    return operand_is_negated(operand) ? 1 - value : value;
}

// all_different -----------------------------------------------------------------------------------

typedef struct {
    Tracker base;
    AllDifferentArguments different;
    uint32_t *uses; // by value, from `lowest`
    int64_t lowest, repeats;
} Repeats;

static bool may_repeat(const Repeats *repeats, int64_t value) {
    IntSet exceptions = repeats->different.may_repeat;
    return exceptions.count > 0 && int_set_contains(exceptions, value);
}

static void take_value(Repeats *repeats, int64_t value) {
    if (!may_repeat(repeats, value))
        repeats->repeats += repeats->uses[value - repeats->lowest]++ > 0;
}

static bool note_repeats(Tracker *tracker, uint32_t role, int64_t from, int64_t to) {
    Repeats *repeats = (Repeats *)tracker;
    Operand item = repeats->different.items.at[role];
    int64_t before = repeats->repeats;
    from = value_through(item, from);
    if (!may_repeat(repeats, from)) repeats->repeats -= --repeats->uses[from - repeats->lowest] > 0;
    take_value(repeats, value_through(item, to));
    return repeats->repeats != before;
}

static int64_t read_repeats(Tracker *tracker) {
    return ((Repeats *)tracker)->repeats;
}

static bool is_repeated(const Tracker *tracker, uint32_t role) {
    const Repeats *repeats = (const Repeats *)tracker;
    int64_t value = operand_value(repeats->different.items.at[role], tracker->reading->values);
    return repeats->uses[value - repeats->lowest] > 1;
}

static Tracker *track_repeats(const Constraint *constraint, Reading *reading, Arena *arena) {
    static const TrackerType TYPE = {note_repeats, read_repeats, is_repeated};
    AllDifferentArguments different = all_different_arguments(reading->model, constraint);
    Range span = measure_span(reading->model, different.items);
    if (different.items.count == 0) return NULL;
    if (span.upper - span.lower > (int64_t)different.items.count * MOST_VALUES_PER_ITEM)
        return track_pairs(constraint, reading, arena);
    Repeats *repeats = ARENA_ARRAY(arena, Repeats, 1);
    uint32_t *uses = ARENA_ARRAY(arena, uint32_t, (size_t)(span.upper - span.lower + 1));
    *repeats = (Repeats){{&TYPE, constraint, reading, 1}, different, uses, span.lower, 0};
    for (uint32_t i = 0; i < different.items.count; i++)
        take_value(repeats, operand_value(different.items.at[i], reading->values));
    return &repeats->base;
}

// max and min -------------------------------------------------------------------------------------

typedef struct {
    Tracker base;
    OperandSpan items;
    int64_t sign, highest; // of the items, each times the sign
    uint32_t ties;         // items that high; with none, `highest` is out of date
} Extreme;

static void meet_item(Extreme *extreme, int64_t value) {
    if (value > extreme->highest) extreme->ties = 0;
    extreme->highest = greatest(extreme->highest, value);
    extreme->ties += value == extreme->highest;
}

static bool note_extreme(Tracker *tracker, uint32_t role, int64_t from, int64_t to) {
    Extreme *extreme = (Extreme *)tracker;
    if (extreme->ties == 0 || role == extreme->items.count) return true;
    Operand item = extreme->items.at[role];
    int64_t before = extreme->highest;
    meet_item(extreme, extreme->sign * value_through(item, to));
    extreme->ties -= extreme->sign * value_through(item, from) == extreme->highest;
    return extreme->ties == 0 || extreme->highest != before;
}

static int64_t read_extreme(Tracker *tracker) {
    Extreme *extreme = (Extreme *)tracker;
    if (extreme->ties == 0) {
        extreme->highest = INT64_MIN;
        for (uint32_t i = 0; i < extreme->items.count; i++) {
            int64_t value = operand_value(extreme->items.at[i], tracker->reading->values);
            meet_item(extreme, extreme->sign * value);
        }
        tracker->reading->work += extreme->items.count / 6;
    }
    return extreme->sign * extreme->highest;
}

static bool is_extreme(const Tracker *tracker, uint32_t role) {
    const Extreme *extreme = (const Extreme *)tracker;
    const Number *values = tracker->reading->values;
    Operand result = extreme_arguments(tracker->reading->model, tracker->constraint).result;
    return role == extreme->items.count ||
           extreme->sign * operand_value(extreme->items.at[role], values) >=
               extreme->sign * operand_value(result, values);
}

static Tracker *track_extreme(const Constraint *constraint, Reading *reading, Arena *arena) {
    static const TrackerType TYPE = {note_extreme, read_extreme, is_extreme};
    OperandSpan items = extreme_arguments(reading->model, constraint).items;
    if (items.count == 0) return NULL;
    Extreme *extreme = ARENA_ARRAY(arena, Extreme, 1);
    *extreme = (Extreme){
        {&TYPE, constraint, reading, 1}, items, .sign = constraint->kind == KIND_MAXIMUM ? 1 : -1};
    return &extreme->base;
}

Tracker *tracker_new(const Constraint *constraint, Reading *reading, Arena *arena) {
    static TrackerMaker *const MAKERS[KIND_TOTAL] = {
        [KIND_ALL_DIFFERENT] = track_repeats, [KIND_MAXIMUM] = track_extreme,
        [KIND_MINIMUM] = track_extreme,       [KIND_CUMULATIVE] = track_profile,
        [KIND_DISJUNCTIVE] = track_pairs,     [KIND_DIFFN] = track_pairs};
    TrackerMaker *make = MAKERS[constraint->kind];
    return make ? make(constraint, reading, arena) : NULL;
}
