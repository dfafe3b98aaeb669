#include "model/structure/scheduling/timeline.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/structure/scheduling/schedule.h"
#include "model/structure/scheduling/task_set.h"

enum { MOST_TERMS = 48, LONGEST_ANCHOR_CHAIN = 4 };

// A linear constraint as: the terms, times the sign, plus the constant, are at most zero.
typedef struct {
    const int64_t *coefficients;
    const Operand *operands;
    uint32_t count;
    int64_t sign;
    Wide constant;
} Inequality;

static Inequality inequality_of(const Model *model, const Constraint *constraint, int64_t sign) {
    LinearArguments linear = linear_arguments(model, constraint);
    return (Inequality){linear.coefficients.at, linear.terms.at, linear.terms.count, sign,
                        -(Wide)sign * linear.limit};
}

static bool is_time(const Timeline *timeline, Operand operand) {
    uint32_t variable = operand_variable(operand);
    return timeline->is_start[variable] || timeline->anchors[variable] != 0;
}

// Of the terms with this coefficient: a known time, or else the one with the widest domain.
static uint32_t likeliest_time(const Timeline *timeline, const Inequality *row, int64_t wanted) {
    uint32_t best = UINT32_MAX;
    int64_t widest = 1;
    for (uint32_t i = 0; i < row->count; i++) {
        Operand operand = row->operands[i];
        if (row->coefficients[i] != wanted * row->sign || operand_is_negated(operand)) continue;
        int64_t width =
            model_upper(timeline->model, operand) - model_lower(timeline->model, operand);
        if (width > 0 && is_time(timeline, operand)) return i;
        if (width <= widest) continue;
        widest = width;
        best = i;
    }
    return best;
}

static bool is_moderate(const Model *model, WeightedOperand term) {
    Wide size = greatest(magnitude(model_lower(model, term.operand)),
                         magnitude(model_upper(model, term.operand)));
    return wide_magnitude(term.coefficient) * (size + 1) <= SCHEDULE_LIMIT / MOST_TERMS;
}

// Splits the row into two times, a lag, and extras, which are left in `timeline->terms`.
static bool split_row(Timeline *timeline, const Inequality *row, Difference *difference) {
    if (row->count > MOST_TERMS) return false;
    uint32_t from = likeliest_time(timeline, row, 1);
    uint32_t to = likeliest_time(timeline, row, -1);
    if (from == UINT32_MAX || to == UINT32_MAX) return false;
    if (wide_magnitude(row->constant) > SCHEDULE_LIMIT) return false;
    assert(from != to && "the two times have opposite coefficients");
    *difference =
        (Difference){row->operands[from], row->operands[to], (int64_t)row->constant, NULL, 0};
    timeline->terms.count = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        WeightedOperand term = {row->coefficients[i], row->operands[i]};
        if (i == from || i == to) continue;
        if (!is_moderate(timeline->model, term)) return false;
        term.coefficient *= row->sign;
        if (model_is_fixed(timeline->model, term.operand)) {
            difference->lag += term.coefficient * model_lower(timeline->model, term.operand);
        } else if (is_time(timeline, term.operand)) {
            return false;
        } else {
            VEC_PUSH(&timeline->terms, term);
        }
    }
    return true;
}

// Returns the start that an end is tied to, and moves the rest to the lag and the terms.
static Operand resolve(Timeline *timeline, Operand time, int64_t sign, int64_t *lag) {
    for (int depth = 0; depth < LONGEST_ANCHOR_CHAIN; depth++) {
        uint32_t anchor = timeline->anchors[operand_variable(time)];
        if (anchor == 0) break;
        const Difference *end = &timeline->ends.items[anchor - 1];
        time = end->from;
        *lag += sign * end->lag;
        for (uint32_t i = 0; i < end->extra_count; i++) {
            WeightedOperand extra = {sign * end->extras[i].coefficient, end->extras[i].operand};
            VEC_PUSH(&timeline->terms, extra);
        }
    }
    return time;
}

static bool finish(Timeline *timeline, Difference *difference) {
    difference->from = resolve(timeline, difference->from, 1, &difference->lag);
    difference->to = resolve(timeline, difference->to, -1, &difference->lag);
    size_t count = timeline->terms.count;
    if (operand_equals(difference->from, difference->to) || count > MOST_TERMS) return false;
    if (magnitude(difference->lag) > SCHEDULE_LIMIT) return false;
    assert(!operand_is_negated(difference->from) && !operand_is_negated(difference->to) &&
           "times are integers");
    difference->extra_count = (uint32_t)count;
    if (count == 0) return true;
    difference->extras =
        arena_copy(&timeline->arena, timeline->terms.items, count, sizeof(WeightedOperand));
    return true;
}

bool timeline_read(Timeline *timeline, const Constraint *constraint, bool negated,
                   Difference *difference) {
    assert(constraint->kind == KIND_LINEAR_LE && "only an inequality has this negation");
    Inequality row = inequality_of(timeline->model, constraint, negated ? -1 : 1);
    row.constant += negated;
    return split_row(timeline, &row, difference) && finish(timeline, difference);
}

static void find_starts_of_tasks(Timeline *timeline) {
    const Model *model = timeline->model;
    for (size_t i = 0; i < model->constraints.count; i++) {
        TaskSet tasks;
        if (!task_set_read(model, i, &tasks)) continue;
        for (uint32_t k = 0; k < tasks.count; k++) {
            timeline->is_start[operand_variable(tasks.starts[k])] |= task_matters(model, &tasks, k);
        }
    }
}

// A time that several conditional differences hold back is a start too. A fully reified
// `start < end` does not count: it is the denial of an order.
static void find_starts_of_pairs(Timeline *timeline) {
    const Model *model = timeline->model;
    bool *held_back = NEW_ARRAY(bool, model->variables.count);
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_LE || constraint->reification == REIFY_ALWAYS) continue;
        Inequality row = inequality_of(model, constraint, 1);
        Difference difference;
        if (!split_row(timeline, &row, &difference)) continue;
        if (difference.lag == 1 && timeline->terms.count == 0 &&
            constraint->reification == REIFY_EQUIVALENT)
            continue;
        uint32_t variable = operand_variable(difference.to);
        timeline->is_start[variable] |= held_back[variable] && timeline->anchors[variable] == 0;
        held_back[variable] = true;
    }
    memory_free(held_back);
}

// An end is a start plus durations. Between two plain times, the newer depends on the older.
static bool defines_an_end(const Timeline *timeline, const Difference *equation, bool may_guess) {
    if (is_time(timeline, equation->to)) return false;
    if (!may_guess || is_time(timeline, equation->from)) return is_time(timeline, equation->from);
    if (timeline->terms.count == 0) return equation->from.code < equation->to.code;
    return timeline->terms.items[0].coefficient > 0;
}

static void find_ends(Timeline *timeline, bool may_guess) {
    const Model *model = timeline->model;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) continue;
        for (int64_t sign = -1; sign <= 1; sign += 2) {
            Inequality row = inequality_of(model, constraint, sign);
            Difference end;
            if (!split_row(timeline, &row, &end) || !defines_an_end(timeline, &end, may_guess))
                continue;
            if (!finish(timeline, &end)) continue;
            VEC_PUSH(&timeline->ends, end);
            timeline->anchors[operand_variable(end.to)] = (uint32_t)timeline->ends.count;
            break;
        }
    }
}

static void add_linear_arcs(Timeline *timeline, const Constraint *constraint) {
    bool equation = constraint->kind == KIND_LINEAR_EQ;
    for (int64_t sign = equation ? -1 : 1; sign <= 1; sign += 2) {
        Inequality row = inequality_of(timeline->model, constraint, sign);
        Difference arc;
        if (!split_row(timeline, &row, &arc) || !finish(timeline, &arc)) continue;
        if (equation && !(is_time(timeline, arc.from) && is_time(timeline, arc.to))) continue;
        VEC_PUSH(&timeline->arcs, arc);
    }
}

static void add_maximum_arcs(Timeline *timeline, const Constraint *constraint) {
    ExtremeArguments maximum = extreme_arguments(timeline->model, constraint);
    for (uint32_t i = 0; i < maximum.items.count; i++) {
        Difference arc = {.from = maximum.items.at[i], .to = maximum.result};
        if (operand_is_negated(arc.from) || operand_is_negated(arc.to)) continue;
        if (model_is_fixed(timeline->model, arc.from)) continue;
        timeline->terms.count = 0;
        if (finish(timeline, &arc)) VEC_PUSH(&timeline->arcs, arc);
    }
}

static void find_arcs(Timeline *timeline) {
    const Model *model = timeline->model;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->reification != REIFY_ALWAYS) continue;
        if (constraint->kind == KIND_MAXIMUM) add_maximum_arcs(timeline, constraint);
        if (constraint->kind == KIND_LINEAR_LE || constraint->kind == KIND_LINEAR_EQ) {
            add_linear_arcs(timeline, constraint);
        }
    }
    ADJACENCY_BUILD (&timeline->outgoing, model->variables.count, &timeline->arena) {
        for (uint32_t i = 0; i < timeline->arcs.count; i++) {
            ADJACENCY_ADD(&timeline->outgoing, operand_variable(timeline->arcs.items[i].from), i);
        }
    }
}

void timeline_init(Timeline *timeline, const Model *model) {
    *timeline = (Timeline){.model = model};
    timeline->is_start = ARENA_ARRAY(&timeline->arena, bool, model->variables.count);
    timeline->anchors = ARENA_ARRAY(&timeline->arena, uint32_t, model->variables.count);
    find_starts_of_tasks(timeline);
    find_ends(timeline, false);
    find_starts_of_pairs(timeline);
    find_ends(timeline, true);
    find_arcs(timeline);
}

void timeline_free(Timeline *timeline) {
    VEC_FREE(&timeline->ends);
    VEC_FREE(&timeline->arcs);
    VEC_FREE(&timeline->terms);
    arena_free(&timeline->arena);
}

static int64_t least_product(int64_t coefficient, Range range) {
    assert(range.lower <= range.upper && "the operand has a value");
    return coefficient * (coefficient > 0 ? range.lower : range.upper);
}

int64_t difference_least_gap(const Difference *difference, const Model *model) {
    int64_t gap = difference->lag;
    for (uint32_t i = 0; i < difference->extra_count; i++) {
        WeightedOperand extra = difference->extras[i];
        Range range = {model_lower(model, extra.operand), model_upper(model, extra.operand)};
        gap += least_product(extra.coefficient, range);
    }
    return gap;
}

int64_t difference_probed_gap(const Difference *difference, const Prober *prober) {
    int64_t gap = difference->lag;
    for (uint32_t i = 0; i < difference->extra_count; i++) {
        WeightedOperand extra = difference->extras[i];
        gap += least_product(extra.coefficient, prober_range(prober, extra.operand));
    }
    return gap;
}
