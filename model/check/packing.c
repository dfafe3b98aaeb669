// The relations that place tasks in time, rectangles in the plane and items in bins.
#include "base/sort.h"
#include "model/check/relations.h"

static bool has_negative_item(const Valuation *valuation, OperandSpan items) {
    for (size_t i = 0; i < items.count; i++) {
        if (item_value(valuation, items, i) < 0) return true;
    }
    return false;
}

bool cumulative_holds(const Valuation *valuation) {
    CumulativeArguments cumulative = cumulative_arguments(valuation->model, valuation->constraint);
    int64_t capacity = scalar_value(valuation, cumulative.capacity);
    if (capacity < 0 || has_negative_item(valuation, cumulative.durations) ||
        has_negative_item(valuation, cumulative.demands)) {
        return false;
    }
    KeyedVec events = {0}; // twice the task, plus one for its end
    for (uint32_t task = 0; task < cumulative.starts.count; task++) {
        if (!item_value(valuation, cumulative.presences, task)) continue;
        int64_t start = item_value(valuation, cumulative.starts, task);
        VEC_PUSH(&events, (Keyed){start, 2 * task});
        VEC_PUSH(&events,
                 (Keyed){start + item_value(valuation, cumulative.durations, task), 2 * task + 1});
    }
    sort_keyed(events.items, events.count);
    Wide load = 0;
    bool holds = true;
    for (size_t i = 0; holds && i + 1 < events.count; i++) {
        Keyed event = events.items[i];
        int64_t demand = item_value(valuation, cumulative.demands, event.index / 2);
        load += event.index % 2 == 0 ? demand : -demand;
        holds = load <= capacity || events.items[i + 1].key == event.key;
    }
    VEC_FREE(&events);
    return holds;
}

bool disjunctive_holds(const Valuation *valuation) {
    DisjunctiveArguments disjunctive =
        disjunctive_arguments(valuation->model, valuation->constraint);
    if (has_negative_item(valuation, disjunctive.durations)) return false;
    bool strict = disjunctive.strict != 0;
    KeyedVec tasks = {0}; // by start; on a tie, those that take no time go first
    for (uint32_t task = 0; task < disjunctive.starts.count; task++) {
        bool takes_time = item_value(valuation, disjunctive.durations, task) > 0;
        if (!item_value(valuation, disjunctive.presences, task) || !(takes_time || strict))
            continue;
        VEC_PUSH(&tasks,
                 (Keyed){2 * item_value(valuation, disjunctive.starts, task) + takes_time, task});
    }
    sort_keyed(tasks.items, tasks.count);
    bool holds = true;
    for (size_t i = 1; holds && i < tasks.count; i++) {
        uint32_t earlier = tasks.items[i - 1].index;
        int64_t end = item_value(valuation, disjunctive.starts, earlier) +
                      item_value(valuation, disjunctive.durations, earlier);
        holds = end <= item_value(valuation, disjunctive.starts, tasks.items[i].index);
    }
    VEC_FREE(&tasks);
    return holds;
}

typedef struct {
    OperandSpan places, sizes;
} Axis;

static bool lies_before(const Valuation *valuation, Axis axis, size_t first, size_t second) {
    return item_value(valuation, axis.places, first) + item_value(valuation, axis.sizes, first) <=
           item_value(valuation, axis.places, second);
}

// Compares each rectangle only with those whose left side lies within its width.
bool diffn_holds(const Valuation *valuation) {
    DiffnArguments diffn = diffn_arguments(valuation->model, valuation->constraint);
    bool strict = diffn.strict != 0;
    Axis horizontal = {diffn.x, diffn.widths};
    Axis vertical = {diffn.y, diffn.heights};
    KeyedVec boxes = {0};
    for (uint32_t box = 0; box < diffn.x.count; box++) {
        bool has_area = item_value(valuation, diffn.widths, box) != 0 &&
                        item_value(valuation, diffn.heights, box) != 0;
        if (has_area || strict) VEC_PUSH(&boxes, (Keyed){item_value(valuation, diffn.x, box), box});
    }
    sort_keyed(boxes.items, boxes.count);
    bool holds = true;
    for (size_t i = 0; holds && i < boxes.count; i++) {
        uint32_t box = boxes.items[i].index;
        for (size_t j = i + 1; holds && j < boxes.count; j++) {
            uint32_t other = boxes.items[j].index;
            if (lies_before(valuation, horizontal, box, other)) break;
            holds = lies_before(valuation, horizontal, other, box) ||
                    lies_before(valuation, vertical, box, other) ||
                    lies_before(valuation, vertical, other, box);
        }
    }
    VEC_FREE(&boxes);
    return holds;
}

bool bin_packing_holds(const Valuation *valuation) {
    BinPackingArguments packing = bin_packing_arguments(valuation->model, valuation->constraint);
    size_t bins = packing.loads.count;
    Wide *loads = NEW_ARRAY(Wide, bins);
    bool holds = true;
    for (size_t i = 0; holds && i < packing.bins.count; i++) {
        size_t bin = 0;
        holds = find_position(item_value(valuation, packing.bins, i), packing.first, bins, &bin);
        if (holds) loads[bin] += packing.weights.at[i];
    }
    for (size_t bin = 0; holds && bin < bins; bin++) {
        holds = loads[bin] == item_value(valuation, packing.loads, bin);
    }
    memory_free(loads);
    return holds;
}
