// Time-tabling's explanations, and its checker.
#include <assert.h>

#include "propagators/scheduling/time_table.h"

typedef struct {
    int64_t from, to;
} Span;

// Compulsory parts only grow, so the present bounds rule most tasks out cheaply.
static uint32_t list_tasks_covering_now(const Solver *solver, const TimeTable *table,
                                        uint32_t skipped, Span span) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        const Task *task = &table->tasks[i];
        int64_t end = view_lower(solver, task->start) + view_lower(solver, task->duration);
        table->covering[count] = i;
        count += (i != skipped) & (view_upper(solver, task->start) <= span.from) & (end >= span.to);
    }
    return count;
}

static bool covered(const Reason *reason, const Task *task, Span span) {
    return reason_was_true(reason, task->presence) &&
           reason_upper(reason, task->start) <= span.from &&
           reason_lower(reason, task->start) + reason_lower(reason, task->duration) >= span.to;
}

static void add_ends_after(Reason *reason, const Task *task, int64_t time) {
    int64_t duration = reason_lower(reason, task->duration);
    reason_add_at_least(reason, task->duration, duration);
    reason_add_at_least(reason, task->start, time - duration);
}

static void add_covers(Reason *reason, const Task *task, Span span) {
    reason_add_at_most(reason, task->start, span.from);
    add_ends_after(reason, task, span.to);
}

// Whether the nogood being derived has both of the task's bounds already.
static bool covers_for_free(const Reason *reason, const Task *task, Span span) {
    return -reason_free_lower(reason, view_negate(task->start)) <= span.from &&
           reason_free_lower(reason, task->start) + reason_free_lower(reason, task->duration) >=
               span.to;
}

// Adds other tasks that together demand at least `height` throughout the span: first those that
// cost the nogood nothing, and then the largest.
static void add_profile(Reason *reason, const TimeTable *table, uint32_t skipped, Span span,
                        int64_t height) {
    assert(span.from < span.to && "a profile is explained over some time");
    uint32_t count = list_tasks_covering_now(reason->solver, table, skipped, span);
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < count && height > 0; i++) {
            const Task *task = &table->tasks[table->covering[i]];
            if (covers_for_free(reason, task, span) != (pass == 0) || !covered(reason, task, span))
                continue;
            int64_t demand = least(height, reason_lower(reason, task->demand));
            if (demand == 0) continue;
            add_covers(reason, task, span);
            reason_add_literal(reason, task->presence);
            reason_add_at_least(reason, task->demand, demand);
            height -= demand;
        }
    }
    assert(height <= 0 && "the profile was that high");
}

// Adds why the task would run during the span if the conclusion were false. A weaker conclusion
// needs less of the span.
static void add_would_overlap(Reason *reason, const Task *task, TimeTableRule rule, Bound needed,
                              Span *span) {
    if (rule == RULE_LATER) {
        span->to = greatest(span->from + 1, view_lower_in(task->start, needed));
        add_ends_after(reason, task, span->from + 1);
    } else if (rule == RULE_EARLIER) {
        int64_t duration = reason_lower(reason, task->duration);
        span->from = greatest(span->from,
                              least(span->to - 1, view_upper_in(task->start, needed) + duration));
        reason_add_at_least(reason, task->duration, duration);
        reason_add_at_most(reason, task->start, span->to - 1);
    } else {
        add_covers(reason, task, *span);
    }
}

void time_table_explain(Reason *reason, const Propagator *propagator, uint32_t detail,
                        Bound needed) {
    const TimeTable *table = (const TimeTable *)propagator;
    const int64_t *witness = solver_witness(reason->solver, detail);
    TimeTableRule rule = (TimeTableRule)witness[WITNESS_RULE];
    uint32_t position = (uint32_t)witness[WITNESS_TASK];
    Span span = {witness[WITNESS_FROM], witness[WITNESS_TO]};
    if (rule == RULE_CAPACITY) {
        add_profile(reason, table, position, span, view_lower_in(table->capacity, needed));
        return;
    }
    int64_t demand = 0;
    if (rule != RULE_OVERLOAD) {
        const Task *task = &table->tasks[position];
        add_would_overlap(reason, task, rule, needed, &span);
        demand = rule == RULE_DEMAND ? view_upper_in(task->demand, needed) + 1
                                     : reason_lower(reason, task->demand);
        if (rule != RULE_DEMAND) reason_add_at_least(reason, task->demand, demand);
        if (rule != RULE_ABSENT) reason_add_literal(reason, task->presence);
    }
    reason_add_upper(reason, table->capacity);
    add_profile(reason, table, position, span, reason_upper(reason, table->capacity) + 1 - demand);
}

// What the present tasks other than `skipped` surely demand throughout the span.
static Wide height_in_box(const Box *box, const TimeTable *table, uint32_t skipped, Span span) {
    Wide height = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        const Task *task = &table->tasks[i];
        if (i == skipped || box_upper(box, task->start) > span.from ||
            !box_is_true(box, task->presence))
            continue;
        if (box_lower(box, task->start) + box_lower(box, task->duration) >= span.to)
            height += box_lower(box, task->demand);
    }
    return height;
}

// Wherever the task starts in the box, it runs at some time of this span.
static Span unavoidable_span(const Box *box, const Task *task) {
    int64_t latest_start = box_upper(box, task->start);
    int64_t last_sure_time = box_lower(box, task->start) + box_lower(box, task->duration) - 1;
    return (Span){least(latest_start, last_sure_time), latest_start + 1};
}

static bool cannot_run_in_box(const Box *box, const TimeTable *table, uint32_t position) {
    const Task *task = &table->tasks[position];
    if (box_lower(box, task->duration) == 0 || !box_is_true(box, task->presence)) return false;
    Wide room = box_upper(box, table->capacity) - box_lower(box, task->demand);
    return height_in_box(box, table, position, unavoidable_span(box, task)) > room;
}

// An overload at one time is seen from the task that starts last among those that cause it.
bool time_table_check(const Box *box, const Propagator *propagator) {
    const TimeTable *table = (const TimeTable *)propagator;
    for (uint32_t i = 0; i < table->count; i++) {
        if (cannot_run_in_box(box, table, i)) return true;
    }
    return false;
}
