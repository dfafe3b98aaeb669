// The relations that place tasks in time, rectangles in the plane and items in bins.
#include "base/sort.h"
#include "model/check/relations.h"

static bool has_negative_item(const Valuation *valuation, unsigned argument) {
    for (size_t i = 0; i < valuation->arguments[argument].count; i++) {
        if (item_value(valuation, argument, i) < 0) return true;
    }
    return false;
}

bool cumulative_holds(const Valuation *valuation) {
    int64_t capacity = scalar_value(valuation, 4);
    if (capacity < 0 || has_negative_item(valuation, 1) || has_negative_item(valuation, 2)) {
        return false;
    }
    KeyedVec events = {0}; // twice the task, plus one for its end
    for (uint32_t task = 0; task < valuation->arguments[0].count; task++) {
        if (!item_value(valuation, 3, task)) continue;
        int64_t start = item_value(valuation, 0, task);
        VEC_PUSH(&events, (Keyed){start, 2 * task});
        VEC_PUSH(&events, (Keyed){start + item_value(valuation, 1, task), 2 * task + 1});
    }
    sort_keyed(events.items, events.count);
    Wide load = 0;
    bool holds = true;
    for (size_t i = 0; holds && i + 1 < events.count; i++) {
        Keyed event = events.items[i];
        int64_t demand = item_value(valuation, 2, event.index / 2);
        load += event.index % 2 == 0 ? demand : -demand;
        holds = load <= capacity || events.items[i + 1].key == event.key;
    }
    VEC_FREE(&events);
    return holds;
}

bool disjunctive_holds(const Valuation *valuation) {
    if (has_negative_item(valuation, 1)) return false;
    bool strict = valuation->arguments[3].integer != 0;
    KeyedVec tasks = {0}; // by start; on a tie, those that take no time go first
    for (uint32_t task = 0; task < valuation->arguments[0].count; task++) {
        bool takes_time = item_value(valuation, 1, task) > 0;
        if (!item_value(valuation, 2, task) || !(takes_time || strict)) continue;
        VEC_PUSH(&tasks, (Keyed){2 * item_value(valuation, 0, task) + takes_time, task});
    }
    sort_keyed(tasks.items, tasks.count);
    bool holds = true;
    for (size_t i = 1; holds && i < tasks.count; i++) {
        uint32_t earlier = tasks.items[i - 1].index;
        int64_t end = item_value(valuation, 0, earlier) + item_value(valuation, 1, earlier);
        holds = end <= item_value(valuation, 0, tasks.items[i].index);
    }
    VEC_FREE(&tasks);
    return holds;
}

enum { HORIZONTAL, VERTICAL };

static bool lies_before(const Valuation *valuation, unsigned axis, size_t first, size_t second) {
    return item_value(valuation, axis, first) + item_value(valuation, 2 + axis, first) <=
           item_value(valuation, axis, second);
}

// Compares each rectangle only with those whose left side lies within its width.
bool diffn_holds(const Valuation *valuation) {
    bool strict = valuation->arguments[4].integer != 0;
    KeyedVec boxes = {0};
    for (uint32_t box = 0; box < valuation->arguments[0].count; box++) {
        bool has_area = item_value(valuation, 2, box) != 0 && item_value(valuation, 3, box) != 0;
        if (has_area || strict) VEC_PUSH(&boxes, (Keyed){item_value(valuation, 0, box), box});
    }
    sort_keyed(boxes.items, boxes.count);
    bool holds = true;
    for (size_t i = 0; holds && i < boxes.count; i++) {
        uint32_t box = boxes.items[i].index;
        for (size_t j = i + 1; holds && j < boxes.count; j++) {
            uint32_t other = boxes.items[j].index;
            if (lies_before(valuation, HORIZONTAL, box, other)) break;
            holds = lies_before(valuation, HORIZONTAL, other, box) ||
                    lies_before(valuation, VERTICAL, box, other) ||
                    lies_before(valuation, VERTICAL, other, box);
        }
    }
    VEC_FREE(&boxes);
    return holds;
}

bool bin_packing_holds(const Valuation *valuation) {
    const Argument *arguments = valuation->arguments;
    size_t bins = arguments[0].count;
    Wide *loads = NEW_ARRAY(Wide, bins);
    bool holds = true;
    for (size_t i = 0; holds && i < arguments[2].count; i++) {
        size_t bin = 0;
        holds = find_position(item_value(valuation, 2, i), arguments[1].integer, bins, &bin);
        if (holds) loads[bin] += arguments[3].integers[i];
    }
    for (size_t bin = 0; holds && bin < bins; bin++) {
        holds = loads[bin] == item_value(valuation, 0, bin);
    }
    memory_free(loads);
    return holds;
}
