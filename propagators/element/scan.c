// For each direction one live position, the support, has a cell no higher than the result. An
// access runs only if a support fails, or the cell at one end of the index no longer fits.
#include "propagators/element/scan.h"

#include <assert.h>

#include "lcg/box.h"
#include "lcg/pace.h"
#include "lcg/reason.h"
#include "lcg/taken.h"
#include "lcg/values.h"
#include "propagators/by_value.h"
#include "propagators/direction.h"

typedef enum {
    RULE_SKIP,        // a bound of the index moves past positions that are dead or do not fit
    RULE_HULL,        // the result is at least the lowest live cell
    RULE_FROM_RESULT, // the chosen cell is at least the result
    RULE_TOTAL
} Rule;

enum { AS_ROW = RULE_TOTAL * DIRECTIONS }; // added to the detail of a step that may be added up

typedef enum { NEWS_OF_A_BOUND, NEWS_OF_A_HOLE } News;

typedef struct {
    Propagator base;
    const View *items;
    const int64_t *values;
    ScanAxis index, line;
    View result;
    int64_t supports[DIRECTIONS]; // restored on backtracking
    Pace pace;
    int64_t chosen_position, chosen_line; // for the steps that are rows
} Scan;

// The cells of a fixed line, as the positions of an index that faces in some direction see them.
typedef struct {
    const Scan *scan;
    int64_t start, stride;
} Cells;

static Cells cells_of(const Scan *scan, int64_t line, unsigned direction) {
    int64_t stride = scan->index.stride;
    return (Cells){scan, line * scan->line.stride, direction == UPWARDS ? stride : -stride};
}

static Cells cells_now(const Solver *solver, const Scan *scan, unsigned direction) {
    return cells_of(scan, view_lower(solver, scan->line.position), direction);
}

static inline View cell_at(Cells cells, int64_t position) {
    int64_t place = cells.start + position * cells.stride;
    return cells.scan->items ? cells.scan->items[place]
                             : view_constant(within_reach(cells.scan->values[place]));
}

static inline bool fits(const Solver *solver, Cells cells, int64_t position) {
    View cell = cell_at(cells, position);
    return view_lower(solver, cell) <= view_upper(solver, cells.scan->result) &&
           view_upper(solver, cell) >= view_lower(solver, cells.scan->result);
}

static bool support_is_low(const Solver *solver, Cells cells, unsigned direction) {
    View cell = cell_at(cells, cells.scan->supports[direction]);
    return view_lower(solver, view_facing(cell, direction)) <=
           view_lower(solver, view_facing(cells.scan->result, direction));
}

static bool supports_are_live(const Solver *solver, const Scan *scan) {
    return view_contains(solver, scan->index.position, scan->supports[UPWARDS]) &&
           view_contains(solver, scan->index.position, scan->supports[DOWNWARDS]);
}

// Whether the cells that the last run relied on still bear it out.
static bool cells_still_serve(const Solver *solver, const Scan *scan) {
    Cells cells = cells_now(solver, scan, UPWARDS);
    return support_is_low(solver, cells, UPWARDS) && support_is_low(solver, cells, DOWNWARDS) &&
           fits(solver, cells, view_lower(solver, scan->index.position)) &&
           fits(solver, cells, view_upper(solver, scan->index.position));
}

static bool scan_notify(Solver *solver, Propagator *propagator, uint32_t news, const Event *event) {
    (void)event;
    const Scan *scan = (const Scan *)propagator;
    if (!view_is_fixed(solver, scan->line.position)) return false;
    if (propagator->queued || !supports_are_live(solver, scan)) return true;
    return news == NEWS_OF_A_BOUND &&
           (view_is_fixed(solver, scan->index.position) || !cells_still_serve(solver, scan));
}

static Cause cause_by(const Scan *scan, Rule rule, unsigned direction) {
    return cause_of(&scan->base, rule * DIRECTIONS + direction);
}

static bool has_chosen_variable(const Solver *solver, const Scan *scan) {
    return scan->items && view_is_fixed(solver, scan->index.position);
}

// A step between the chosen cell and the result may be added up with others.
static Cause cause_as_row(const Solver *solver, Scan *scan, Rule rule, unsigned direction) {
    scan->chosen_position = view_lower(solver, scan->index.position);
    scan->chosen_line = view_lower(solver, scan->line.position);
    return cause_of(&scan->base, cause_by(scan, rule, direction).detail + AS_ROW);
}

// A chosen variable that does not fit is left to the rules that are rows.
static bool skip_misfits(Solver *solver, const Scan *scan, unsigned direction) {
    if (has_chosen_variable(solver, scan)) return true;
    View index = view_facing(scan->index.position, direction);
    Cells cells = cells_now(solver, scan, direction);
    int64_t lower = view_lower(solver, index);
    int64_t upper = view_upper(solver, index);
    int64_t position = lower;
    while (position <= upper &&
           !(fits(solver, cells, position) && view_contains(solver, index, position)))
        position++;
    solver_count_work(solver, (uint64_t)(position - lower) / 2);
    return tighten_lower(solver, index, position, cause_by(scan, RULE_SKIP, direction));
}

// The search goes round from the old support, so that a bound which sweeps the array does not hit
// the same early positions again and again. A bound that creeps waits for a trial (pace.h).
static bool raise_to_lowest(Solver *solver, Scan *scan, unsigned direction) {
    View index = scan->index.position;
    View result = view_facing(scan->result, direction);
    Cells cells = cells_now(solver, scan, UPWARDS);
    int64_t floor = view_lower(solver, result);
    int64_t lower = view_lower(solver, index);
    int64_t upper = view_upper(solver, index);
    int64_t support = scan->supports[direction];
    int64_t position = support < lower || support > upper ? lower + (upper - lower) / 2 : support;
    int64_t lowest = OUT_OF_REACH + 1;
    int64_t visited = 0;
    for (; visited <= upper - lower && lowest > floor; visited++) {
        int64_t cell = view_lower(solver, view_facing(cell_at(cells, position), direction));
        if (cell < lowest && view_contains(solver, index, position)) {
            lowest = cell;
            support = position;
        }
        position = position == upper ? lower : position + 1;
    }
    solver_count_work(solver, 1 + (uint64_t)visited / 2);
    if (support != scan->supports[direction])
        solver_set(solver, &scan->supports[direction], support);
    if (has_chosen_variable(solver, scan) && lowest <= OUT_OF_REACH)
        return tighten_lower(solver, result, lowest,
                             cause_as_row(solver, scan, RULE_HULL, direction));
    if (scan->items && pace_is_creeping(solver, &scan->pace, result, lowest)) {
        solver->suspect = solver_equals(solver, index, support);
        return true;
    }
    return tighten_lower(solver, result, lowest, cause_by(scan, RULE_HULL, direction));
}

static bool raise_chosen_cell(Solver *solver, Scan *scan, unsigned direction) {
    if (!has_chosen_variable(solver, scan)) return true;
    View cell = cell_at(cells_now(solver, scan, UPWARDS), view_lower(solver, scan->index.position));
    return tighten_lower(solver, view_facing(cell, direction),
                         view_lower(solver, view_facing(scan->result, direction)),
                         cause_as_row(solver, scan, RULE_FROM_RESULT, direction));
}

static bool scan_propagate(Solver *solver, Propagator *propagator) {
    Scan *scan = (Scan *)propagator;
    if (!view_is_fixed(solver, scan->line.position)) return true;
    return skip_misfits(solver, scan, UPWARDS) && skip_misfits(solver, scan, DOWNWARDS) &&
           raise_to_lowest(solver, scan, UPWARDS) && raise_to_lowest(solver, scan, DOWNWARDS) &&
           raise_chosen_cell(solver, scan, UPWARDS) && raise_chosen_cell(solver, scan, DOWNWARDS);
}

// Explaining
// ---------------------------------------------------------------------------------------

static bool lay_outside(const Reason *reason, View cell, Range window) {
    return reason_lower(reason, cell) > window.upper || reason_upper(reason, cell) < window.lower;
}

// Constants that lie outside the window cost nothing to pass, so the index's bound may be weaker.
static void add_weakest_lower(Reason *reason, Cells cells, View index, Range window) {
    int64_t lower = reason_lower(reason, index);
    int64_t free = reason_free_lower(reason, index);
    int64_t weakest = lower;
    while (cells.scan->values && weakest > free &&
           lay_outside(reason, cell_at(cells, weakest - 1), window))
        weakest--;
    reason->work += (uint64_t)(lower - weakest) / 2;
    reason_add_at_least(reason, index, weakest);
}

// Says why no position from the index's lower bound up to `last` has a value in the window.
static void rule_out(Reason *reason, Cells cells, View index, int64_t last, Range window) {
    int64_t first = reason_lower(reason, index);
    reason->work += (uint64_t)(last + 1 - first) / 2;
    for (int64_t position = first; position <= last; position++) {
        View cell = cell_at(cells, position);
        if (!lay_outside(reason, cell, window)) {
            reason_add_differs(reason, index, position);
        } else if (cells.scan->values || !view_was_allowed(reason->solver, index, position)) {
            continue;
        } else if (reason_lower(reason, cell) > window.upper) {
            reason_add_at_least(reason, cell, window.upper + 1);
        } else {
            reason_add_at_most(reason, cell, window.lower - 1);
        }
    }
    add_weakest_lower(reason, cells, index, window);
}

// Widens the result's range until it would meet a cell that was passed for not fitting.
static void explain_skip(Reason *reason, Cells cells, View index, int64_t last) {
    View result = cells.scan->result;
    Range window = {reason_free_lower(reason, result),
                    -reason_free_lower(reason, view_negate(result))};
    Range range = {reason_lower(reason, result), reason_upper(reason, result)};
    for (int64_t position = reason_lower(reason, index); position <= last; position++) {
        View cell = cell_at(cells, position);
        int64_t lower = reason_lower(reason, cell);
        int64_t upper = reason_upper(reason, cell);
        if (lower > range.upper) window.upper = least(window.upper, lower - 1);
        if (upper < range.lower) window.lower = greatest(window.lower, upper + 1);
    }
    reason_add_at_least(reason, result, window.lower);
    reason_add_at_most(reason, result, window.upper);
    rule_out(reason, cells, index, last, window);
}

static void explain_hull(Reason *reason, const Scan *scan, int64_t line, Range window) {
    View index = scan->index.position;
    rule_out(reason, cells_of(scan, line, UPWARDS), index, reason_upper(reason, index), window);
    add_weakest_lower(reason, cells_of(scan, line, DOWNWARDS), view_negate(index), window);
}

static void scan_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                         Bound needed) {
    const Scan *scan = (const Scan *)propagator;
    unsigned direction = detail % DIRECTIONS;
    Rule rule = detail % AS_ROW / DIRECTIONS;
    int64_t line = reason_lower(reason, scan->line.position);
    reason_add_equals(reason, scan->line.position, line);
    if (rule == RULE_SKIP) {
        View index = view_facing(scan->index.position, direction);
        explain_skip(reason, cells_of(scan, line, direction), index,
                     view_lower_in(index, needed) - 1);
    } else if (rule == RULE_HULL) {
        int64_t floor = view_lower_in(view_facing(scan->result, direction), needed);
        explain_hull(reason, scan, line,
                     direction == UPWARDS ? (Range){-OUT_OF_REACH, floor - 1}
                                          : (Range){1 - floor, OUT_OF_REACH});
    } else {
        int64_t position = reason_lower(reason, scan->index.position);
        View cell = view_facing(cell_at(cells_of(scan, line, UPWARDS), position), direction);
        reason_add_equals(reason, scan->index.position, position);
        reason_add_at_least(reason, view_facing(scan->result, direction),
                            view_lower_in(cell, needed));
    }
}

static SumRole scan_as_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                           Term storage[SHORT_SUM]) {
    if (detail < AS_ROW) return SUM_NONE;
    const Scan *scan = (const Scan *)propagator;
    View cell = cell_at(cells_of(scan, scan->chosen_line, UPWARDS), scan->chosen_position);
    bool is_from_cell = detail % AS_ROW / DIRECTIONS == RULE_HULL;
    View source = view_facing(is_from_cell ? cell : scan->result, detail % DIRECTIONS);
    View target = view_facing(is_from_cell ? scan->result : cell, detail % DIRECTIONS);
    storage[0] = (Term){1, source.side};
    storage[1] = (Term){1, side_opposite(target.side)};
    *sum = (Sum){LITERAL_TRUE, 2, storage, (Wide)target.offset - source.offset};
    return SUM_BOUNDS_TERM;
}

static uint32_t scan_conditions(const Propagator *propagator, uint32_t detail,
                                Bound conditions[MOST_CONDITIONS]) {
    (void)detail;
    const Scan *scan = (const Scan *)propagator;
    uint32_t count = 0;
    conditions[count++] = view_at_least(scan->index.position, scan->chosen_position);
    conditions[count++] = view_at_most(scan->index.position, scan->chosen_position);
    conditions[count++] = view_at_least(scan->line.position, scan->chosen_line);
    conditions[count++] = view_at_most(scan->line.position, scan->chosen_line);
    return count;
}

static bool scan_check(const Box *box, const Propagator *propagator) {
    const Scan *scan = (const Scan *)propagator;
    if (!box_is_fixed(box, scan->line.position)) return false;
    Cells cells = cells_of(scan, box_lower(box, scan->line.position), UPWARDS);
    Range result = {box_lower(box, scan->result), box_upper(box, scan->result)};
    View index = scan->index.position;
    int64_t last = box_upper(box, index);
    for (int64_t position = box_lower(box, index); position <= last; position++) {
        View cell = cell_at(cells, position);
        if (box_lower(box, cell) <= result.upper && box_upper(box, cell) >= result.lower &&
            box_contains(box, index, position))
            return false;
    }
    return true;
}

static const PropagatorType SCAN = {
    .name = "array scan",
    .priority = PRIORITY_CHEAP,
    .propagate = scan_propagate,
    .explain = scan_explain,
    .check = scan_check,
    .as_sum = scan_as_sum,
    .conditions = scan_conditions,
    .notify = scan_notify,
};

// Arrays of variables
// ------------------------------------------------------------------------------

// It infers nothing. When cells have changed, it wakes the accesses that relied on them.
typedef struct {
    Propagator base;
    const View *items;
    uint32_t count;
    VEC(Scan *) scans;
} SharedArray;

static bool wake_scans(Solver *solver, Propagator *propagator) {
    const SharedArray *array = (const SharedArray *)propagator;
    solver_count_work(solver, 2 * array->scans.count);
    for (size_t i = 0; i < array->scans.count; i++) {
        Scan *scan = array->scans.items[i];
        if (view_is_fixed(solver, scan->line.position) && !cells_still_serve(solver, scan))
            solver_enqueue(solver, &scan->base);
    }
    return true;
}

static void destroy_array(Propagator *propagator) {
    VEC_FREE(&((SharedArray *)propagator)->scans);
}

static const PropagatorType SHARED_ARRAY = {
    .name = "shared array",
    .priority = PRIORITY_MEDIUM,
    .propagate = wake_scans,
    .destroy = destroy_array,
};

static SharedArray *shared_array_for(Loader *loader, const ScanAccess *access) {
    Solver *solver = loader->solver;
    int64_t start = access->items - loader->model->operands.items;
    uint32_t number = pair_map_get(&loader->arrays, access->cell_count, start);
    if (number != PAIR_MAP_ABSENT) return (SharedArray *)solver->propagators.items[number];
    SharedArray *array = solver_add_propagator(solver, &SHARED_ARRAY, sizeof *array);
    pair_map_put(&loader->arrays, access->cell_count, start, array->base.number);
    array->items = loader_views(loader, operand_span(access->items, access->cell_count));
    for (uint32_t i = 0; i < access->cell_count; i++)
        wake_on_bounds(solver, &array->base, array->items[i], 0);
    return array;
}

void scan_post(Loader *loader, const ScanAccess *access) {
    Solver *solver = loader->solver;
    SharedArray *array = access->items ? shared_array_for(loader, access) : NULL;
    Scan *scan = solver_add_propagator(solver, &SCAN, sizeof *scan);
    scan->items = array ? array->items : NULL;
    scan->values = access->values;
    scan->index = access->index;
    scan->line = access->line;
    scan->result = access->result;
    if (array) VEC_PUSH(&array->scans, scan);
    View index = access->index.position;
    wake_on_bounds(solver, &scan->base, index, NEWS_OF_A_BOUND);
    wake_on_bounds(solver, &scan->base, scan->result, NEWS_OF_A_BOUND);
    wake_on_fixing(solver, &scan->base, scan->line.position, NEWS_OF_A_BOUND);
    wake_on_taking(solver, &scan->base, index, NEWS_OF_A_HOLE);
    const EqualityVec *equalities = values_equalities(solver, view_variable(index));
    for (size_t i = 0; equalities && i < equalities->count; i++) {
        wake_on_literal(solver, &scan->base, literal_negate(equalities->items[i].literal),
                        NEWS_OF_A_HOLE);
    }
}
