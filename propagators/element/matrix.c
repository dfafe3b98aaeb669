// A line is a row or a column. Each live line remembers a crossing line whose cell meets the
// result's range, and each bound of the result remembers a cell that reaches it; a run checks
// these, and searches only for those that have failed.
#include "propagators/element/matrix.h"

#include "lcg/box.h"
#include "lcg/pace.h"
#include "propagators/by_value.h"
#include "propagators/direction.h"
#include "propagators/premises.h"
#include "propagators/worklist.h"

// Each plus an axis or a direction.
enum { RULE_LINE = 0, RULE_HULL = 2, RULE_CELL = 4, RULE_FROM_CELL = 6, RULE_TOTAL = 8 };

typedef struct {
    Literal literal;
    uint32_t offset;  // a row's and a column's add up to their cell's place
    uint32_t residue; // a crossing line
} Line;

typedef struct {
    Line *lines;
    uint32_t count;
    Worklist *marked; // scratch: the live lines when propagating, the cited ones when explaining
} Axis;

typedef struct {
    uint32_t lines[AXES];
} Spot;

typedef struct {
    Propagator base;
    Axis axes[AXES];
    View result;
    Spot extremes[DIRECTIONS];
    const View *cells;
    MatrixAccess source;
    bool has_open_cells;
    Pace pace;
} Matrix;

static View cell_at(const Matrix *matrix, Spot spot) {
    return matrix->cells[matrix->axes[ROWS].lines[spot.lines[ROWS]].offset +
                         matrix->axes[COLUMNS].lines[spot.lines[COLUMNS]].offset];
}

static Literal literal_at(const Matrix *matrix, Spot spot, unsigned axis) {
    return matrix->axes[axis].lines[spot.lines[axis]].literal;
}

static Spot spot_on(unsigned axis, uint32_t line, uint32_t crossing) {
    return axis == ROWS ? (Spot){{line, crossing}} : (Spot){{crossing, line}};
}

static bool is_live(const Solver *solver, const Matrix *matrix, Spot spot) {
    return !literal_is_false(solver, literal_at(matrix, spot, ROWS)) &&
           !literal_is_false(solver, literal_at(matrix, spot, COLUMNS));
}

// The spot's row unless that is chosen, and otherwise its column.
static Literal next_choice(const Solver *solver, const Matrix *matrix, Spot spot) {
    return literal_at(matrix, spot,
                      literal_is_true(solver, literal_at(matrix, spot, ROWS)) ? COLUMNS : ROWS);
}

static bool is_chosen(const Solver *solver, const Matrix *matrix, Spot spot) {
    return literal_is_true(solver, next_choice(solver, matrix, spot));
}

static Cause cause_at(const Matrix *matrix, Spot spot, unsigned rule) {
    uint32_t place = spot.lines[ROWS] * matrix->axes[COLUMNS].count + spot.lines[COLUMNS];
    return cause_of(&matrix->base, place * RULE_TOTAL + rule);
}

static bool fits(const Solver *solver, const Matrix *matrix, Spot spot) {
    View cell = cell_at(matrix, spot);
    return view_lower(solver, cell) <= view_upper(solver, matrix->result) &&
           view_upper(solver, cell) >= view_lower(solver, matrix->result);
}

// Rule: a line needs a live cell that meets the result's range.
static bool support_line(Solver *solver, Matrix *matrix, unsigned axis, uint32_t place) {
    Line *line = &matrix->axes[axis].lines[place];
    Spot remembered = spot_on(axis, place, line->residue);
    if (is_live(solver, matrix, remembered) && fits(solver, matrix, remembered)) return true;
    const Worklist *live = matrix->axes[!axis].marked;
    for (uint32_t i = 0; i < live->count; i++) {
        solver_count_work(solver, 1);
        line->residue = live->items[i];
        if (fits(solver, matrix, spot_on(axis, place, line->residue))) return true;
    }
    Cause cause = cause_of(&matrix->base, place * RULE_TOTAL + RULE_LINE + axis);
    return tighten_literal(solver, literal_negate(line->literal), cause);
}

// Rule: the result is at least the lowest live cell.
static bool raise_to_lowest(Solver *solver, Matrix *matrix, unsigned direction) {
    View result = view_facing(matrix->result, direction);
    int64_t floor = view_lower(solver, result);
    Spot *extreme = &matrix->extremes[direction];
    if (is_live(solver, matrix, *extreme) &&
        view_lower(solver, view_facing(cell_at(matrix, *extreme), direction)) <= floor) {
        return true;
    }
    const Worklist *rows = matrix->axes[ROWS].marked;
    const Worklist *columns = matrix->axes[COLUMNS].marked;
    int64_t lowest = OUT_OF_REACH;
    for (uint32_t i = 0; i < rows->count && lowest > floor; i++) {
        solver_count_work(solver, columns->count / 2);
        for (uint32_t j = 0; j < columns->count; j++) {
            Spot spot = {{rows->items[i], columns->items[j]}};
            int64_t lower = view_lower(solver, view_facing(cell_at(matrix, spot), direction));
            if (lower < lowest) *extreme = spot;
            lowest = least(lowest, lower);
        }
    }
    Cause cause = cause_of(&matrix->base, RULE_HULL + direction);
    if (matrix->has_open_cells && lowest < OUT_OF_REACH) {
        if (pace_must_wait(solver, &matrix->pace, result, lowest,
                           next_choice(solver, matrix, *extreme)))
            return true;
        if (is_chosen(solver, matrix, *extreme))
            cause = cause_at(matrix, *extreme, RULE_FROM_CELL + direction);
    }
    return tighten_lower(solver, result, lowest, cause);
}

// Rule: the chosen cell is at least the result.
static bool raise_chosen_cell(Solver *solver, const Matrix *matrix, unsigned direction) {
    Spot spot = matrix->extremes[direction];
    if (!is_chosen(solver, matrix, spot)) return true;
    return tighten_lower(solver, view_facing(cell_at(matrix, spot), direction),
                         view_lower(solver, view_facing(matrix->result, direction)),
                         cause_at(matrix, spot, RULE_CELL + direction));
}

static void mark_live_lines(Solver *solver, const Axis *axis) {
    solver_count_work(solver, axis->count);
    worklist_clear(axis->marked);
    for (uint32_t i = 0; i < axis->count; i++) {
        if (!literal_is_false(solver, axis->lines[i].literal)) worklist_add(axis->marked, i);
    }
}

static bool matrix_propagate(Solver *solver, Propagator *propagator) {
    Matrix *matrix = (Matrix *)propagator;
    mark_live_lines(solver, &matrix->axes[ROWS]);
    mark_live_lines(solver, &matrix->axes[COLUMNS]);
    for (unsigned axis = 0; axis < AXES; axis++) {
        const Worklist *live = matrix->axes[axis].marked;
        for (uint32_t i = 0; i < live->count; i++) {
            if (!support_line(solver, matrix, axis, live->items[i])) return false;
        }
    }
    for (unsigned direction = 0; direction < DIRECTIONS; direction++) {
        if (!raise_to_lowest(solver, matrix, direction)) return false;
        if (!raise_chosen_cell(solver, matrix, direction)) return false;
    }
    return true;
}

typedef struct {
    uint32_t first, end;
} Stretch;

// The lines that an explanation must deal with: the chosen one if there is one, or else all.
static Stretch lines_in_question(Reason *reason, const Axis *axis) {
    for (uint32_t i = 0; i < axis->count; i++) {
        if (!reason_was_true(reason, axis->lines[i].literal)) continue;
        reason_add_literal(reason, axis->lines[i].literal);
        return (Stretch){i, i + 1};
    }
    return (Stretch){0, axis->count};
}

// Says why the result is not this cell with a value in the window.
static void rule_out(Reason *reason, const Matrix *matrix, Spot spot, Range window) {
    View cell = cell_at(matrix, spot);
    bool is_above = reason_lower(reason, cell) > window.upper;
    Bound premise =
        is_above ? view_at_least(cell, window.upper + 1) : view_at_most(cell, window.lower - 1);
    uint32_t earliest = reason_time_of(reason, premise);
    unsigned cited = AXES;
    for (unsigned axis = 0; axis < AXES && earliest > 0; axis++) {
        if (matrix->axes[axis].marked->is_listed[spot.lines[axis]]) return;
        Bound dead = boolean_bound(literal_negate(literal_at(matrix, spot, axis)));
        uint32_t time = reason_time_of(reason, dead);
        if (time >= earliest) continue;
        earliest = time;
        premise = dead;
        cited = axis;
    }
    if (cited != AXES) worklist_add(matrix->axes[cited].marked, spot.lines[cited]);
    reason_add(reason, premise);
}

static void explain_hull(Reason *reason, const Matrix *matrix, Range window) {
    Stretch rows = lines_in_question(reason, &matrix->axes[ROWS]);
    Stretch columns = lines_in_question(reason, &matrix->axes[COLUMNS]);
    for (uint32_t row = rows.first; row < rows.end; row++) {
        for (uint32_t column = columns.first; column < columns.end; column++) {
            if (matrix->axes[ROWS].marked->is_listed[row]) break;
            rule_out(reason, matrix, (Spot){{row, column}}, window);
        }
    }
}

// Widens the result's range until it would meet a live cell of the line.
static void explain_line(Reason *reason, const Matrix *matrix, unsigned axis, uint32_t line) {
    Stretch crossings = lines_in_question(reason, &matrix->axes[!axis]);
    Range window = {reason_free_lower(reason, matrix->result),
                    -reason_free_lower(reason, view_negate(matrix->result))};
    int64_t ceiling = reason_upper(reason, matrix->result);
    for (uint32_t i = crossings.first; i < crossings.end; i++) {
        if (reason_was_false(reason, matrix->axes[!axis].lines[i].literal)) continue;
        View cell = cell_at(matrix, spot_on(axis, line, i));
        if (reason_lower(reason, cell) > ceiling) {
            window.upper = least(window.upper, reason_lower(reason, cell) - 1);
        } else {
            window.lower = greatest(window.lower, reason_upper(reason, cell) + 1);
        }
    }
    reason_add_at_least(reason, matrix->result, window.lower);
    reason_add_at_most(reason, matrix->result, window.upper);
    for (uint32_t i = crossings.first; i < crossings.end; i++) {
        rule_out(reason, matrix, spot_on(axis, line, i), window);
    }
}

// An inference between the chosen cell and the result. The views face its direction.
typedef struct {
    Literal row, column;
    View source, target;
} Step;

static Step step_of(const Matrix *matrix, uint32_t detail) {
    uint32_t place = detail / RULE_TOTAL;
    Spot spot = {{place / matrix->axes[COLUMNS].count, place % matrix->axes[COLUMNS].count}};
    View cell = view_facing(cell_at(matrix, spot), detail % DIRECTIONS);
    View result = view_facing(matrix->result, detail % DIRECTIONS);
    bool is_from_cell = detail % RULE_TOTAL >= RULE_FROM_CELL;
    return (Step){literal_at(matrix, spot, ROWS), literal_at(matrix, spot, COLUMNS),
                  is_from_cell ? cell : result, is_from_cell ? result : cell};
}

static SumRole matrix_as_sum(const Propagator *propagator, uint32_t detail, Sum *sum,
                             Term storage[SHORT_SUM]) {
    if (detail % RULE_TOTAL < RULE_CELL) return SUM_NONE;
    Step step = step_of((const Matrix *)propagator, detail);
    storage[0] = (Term){1, step.source.side};
    storage[1] = (Term){1, side_opposite(step.target.side)};
    *sum = (Sum){step.row, 2, storage, (Wide)step.target.offset - step.source.offset};
    return SUM_BOUNDS_TERM;
}

static uint32_t chosen_column(const Propagator *propagator, uint32_t detail,
                              Bound conditions[MOST_CONDITIONS]) {
    conditions[0] = boolean_bound(step_of((const Matrix *)propagator, detail).column);
    return 1;
}

static void matrix_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                           Bound needed) {
    const Matrix *matrix = (const Matrix *)propagator;
    unsigned variant = detail % 2;
    unsigned rule = detail % RULE_TOTAL - variant;
    uint32_t place = detail / RULE_TOTAL;
    worklist_clear(matrix->axes[ROWS].marked);
    worklist_clear(matrix->axes[COLUMNS].marked);
    if (rule == RULE_LINE) {
        explain_line(reason, matrix, variant, place);
    } else if (rule == RULE_HULL && variant == UPWARDS) {
        explain_hull(reason, matrix,
                     (Range){-OUT_OF_REACH, view_lower_in(matrix->result, needed) - 1});
    } else if (rule == RULE_HULL) {
        explain_hull(reason, matrix,
                     (Range){view_upper_in(matrix->result, needed) + 1, OUT_OF_REACH});
    } else {
        Step step = step_of(matrix, detail);
        reason_add_literal(reason, step.row);
        reason_add_literal(reason, step.column);
        reason_add_at_least(reason, step.source, view_lower_in(step.target, needed));
    }
}

// A true literal leaves no room for any other line.
static void collect_lines_in_box(const Box *box, const Axis *axis, IndexVec *lines) {
    uint32_t chosen = 0;
    for (uint32_t i = 0; i < axis->count; i++) chosen += box_is_true(box, axis->lines[i].literal);
    for (uint32_t i = 0; i < axis->count && chosen <= 1; i++) {
        Literal literal = axis->lines[i].literal;
        if (chosen == 1 ? box_is_true(box, literal) : !box_is_false(box, literal))
            VEC_PUSH(lines, i);
    }
}

static bool matrix_check(const Box *box, const Propagator *propagator) {
    const Matrix *matrix = (const Matrix *)propagator;
    IndexVec rows = {0};
    IndexVec columns = {0};
    collect_lines_in_box(box, &matrix->axes[ROWS], &rows);
    collect_lines_in_box(box, &matrix->axes[COLUMNS], &columns);
    bool any_fits = false;
    for (size_t i = 0; i < rows.count * columns.count && !any_fits; i++) {
        View cell =
            cell_at(matrix, (Spot){{rows.items[i % rows.count], columns.items[i / rows.count]}});
        any_fits = box_lower(box, cell) <= box_upper(box, matrix->result) &&
                   box_upper(box, cell) >= box_lower(box, matrix->result);
    }
    VEC_FREE(&rows);
    VEC_FREE(&columns);
    return !any_fits;
}

static const PropagatorType MATRIX = {
    .name = "matrix",
    .priority = PRIORITY_MEDIUM,
    .propagate = matrix_propagate,
    .explain = matrix_explain,
    .check = matrix_check,
    .as_sum = matrix_as_sum,
    .conditions = chosen_column,
};

// Looks back over no more propagators than there are cells, so it costs less than a copy would.
static const Matrix *find_same_cells(const Solver *solver, const MatrixAccess *access) {
    size_t count = solver->propagators.count;
    for (size_t back = 1; back <= count && back <= access->cell_count; back++) {
        const Propagator *propagator = solver->propagators.items[count - back];
        if (propagator->type != &MATRIX) continue;
        const MatrixAccess *other = &((const Matrix *)propagator)->source;
        if (other->items == access->items && other->values == access->values &&
            other->cell_count == access->cell_count && other->columns == access->columns) {
            return (const Matrix *)propagator;
        }
    }
    return NULL;
}

static void load_cells(Loader *loader, Matrix *matrix) {
    const MatrixAccess *access = &matrix->source;
    size_t count = access->cell_count;
    View *cells = ARENA_ARRAY(&loader->solver->arena, View, count + access->columns);
    for (size_t i = 0; i < count; i++) {
        cells[i] = access->values ? view_constant(within_reach(access->values[i]))
                                  : loader_view(loader, access->items[i]);
        matrix->has_open_cells |= !view_is_fixed(loader->solver, cells[i]);
    }
    matrix->cells = cells;
}

static void add_axis(Loader *loader, Matrix *matrix, unsigned number, ValueList positions) {
    Solver *solver = loader->solver;
    Axis *axis = &matrix->axes[number];
    axis->count = positions.count;
    axis->lines = ARENA_ARRAY(&solver->arena, Line, axis->count);
    axis->marked = worklist_new_scratch(solver, axis->count);
    uint32_t stride = number == ROWS ? matrix->source.columns : 1;
    for (uint32_t i = 0; i < axis->count; i++) {
        Equality position = positions.items[i];
        uint32_t place = (uint32_t)(position.value - matrix->source.firsts[number]);
        axis->lines[i] = (Line){.literal = position.literal, .offset = place * stride};
        wake_on_bounds(solver, &matrix->base, view_of_boolean(position.literal), 0);
    }
}

void matrix_post(Loader *loader, const MatrixAccess *access) {
    Solver *solver = loader->solver;
    ValueList rows = value_list_of(loader, access->indices[ROWS]);
    ValueList columns = value_list_of(loader, access->indices[COLUMNS]);
    if (rows.count == 0 || columns.count == 0) return;
    const Matrix *twin = find_same_cells(solver, access);
    Matrix *matrix = solver_add_propagator(solver, &MATRIX, sizeof *matrix);
    matrix->source = *access;
    matrix->result = access->result;
    if (twin) {
        matrix->cells = twin->cells;
        matrix->has_open_cells = twin->has_open_cells;
    } else {
        load_cells(loader, matrix);
    }
    add_axis(loader, matrix, ROWS, rows);
    add_axis(loader, matrix, COLUMNS, columns);
    wake_on_bounds(solver, &matrix->base, matrix->result, 0);
    for (uint32_t row = 0; matrix->has_open_cells && row < rows.count; row++) {
        for (uint32_t column = 0; column < columns.count; column++) {
            wake_on_bounds(solver, &matrix->base, cell_at(matrix, (Spot){{row, column}}), 0);
        }
    }
}
