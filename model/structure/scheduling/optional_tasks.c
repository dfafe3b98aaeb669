// Two other ways to say that a task may be absent from a machine: a row of unit height in a DIFFN,
// and a duration of zero.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/edit.h"
#include "model/post.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/task_set.h"

enum { MOST_ROWS = 64, MOST_PAIRS = 1000000 };

typedef struct {
    Model *model;
    ValueLiterals literals; // made on first use
    OperandVec starts, durations, rows, presences;
} Rewriter;

static Operand literal_for(Rewriter *rewriter, Operand operand, int64_t value) {
    if (!rewriter->literals.model) value_literals_init(&rewriter->literals, rewriter->model);
    return value_literal_equal(&rewriter->literals, operand, value);
}

static void copy_operands(OperandVec *copy, const Operand *operands, size_t count) {
    copy->count = 0;
    VEC_APPEND(copy, operands, count);
}

static void add_machine(Rewriter *rewriter, Constraint source, bool strict) {
    assert(rewriter->durations.count == rewriter->starts.count &&
           rewriter->presences.count == rewriter->starts.count && "each task has all its parts");
    TaskSet tasks = {.starts = rewriter->starts.items,
                     .durations = rewriter->durations.items,
                     .presences = rewriter->presences.items,
                     .count = (uint32_t)rewriter->starts.count,
                     .strict = strict};
    Constraint *added = task_set_add(rewriter->model, KIND_DISJUNCTIVE, &tasks);
    added->origin = source.origin;
    added->redundant = source.redundant;
}

// Whether the rectangles lie in a few rows of height one, and which rows those are.
static bool find_rows(const Model *model, OperandSpan rows, OperandSpan widths, OperandSpan heights,
                      Range *range) {
    *range = (Range){INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < rows.count; i++) {
        Operand height = heights.at[i];
        if (!model_is_fixed(model, height) || model_lower(model, height) != 1) return false;
        if (model_lower(model, widths.at[i]) < 0) return false;
        range->lower = least(range->lower, model_lower(model, rows.at[i]));
        range->upper = greatest(range->upper, model_upper(model, rows.at[i]));
    }
    if (rows.count < 2 || range->upper - range->lower >= MOST_ROWS) return false;
    return (Wide)rows.count * rows.count * (range->upper - range->lower + 1) <=
           2 * (Wide)MOST_PAIRS;
}

// Time runs along the axis, which is 0 or 1.
static bool split_into_rows(Rewriter *rewriter, Constraint diffn, int axis) {
    DiffnArguments boxes = diffn_arguments(rewriter->model, &diffn);
    if (axis == 1)
        boxes = (DiffnArguments){boxes.y, boxes.x, boxes.heights, boxes.widths, boxes.strict};
    Range rows;
    if (!find_rows(rewriter->model, boxes.y, boxes.widths, boxes.heights, &rows)) return false;
    size_t count = boxes.x.count;
    copy_operands(&rewriter->starts, boxes.x.at, count);
    copy_operands(&rewriter->rows, boxes.y.at, count);
    copy_operands(&rewriter->durations, boxes.widths.at, count);
    VEC_RESIZE(&rewriter->presences, count);
    for (int64_t row = rows.lower; row <= rows.upper; row++) {
        for (size_t i = 0; i < count; i++)
            rewriter->presences.items[i] = literal_for(rewriter, rewriter->rows.items[i], row);
        add_machine(rewriter, diffn, boxes.strict != 0);
    }
    return true;
}

static bool is_all_or_nothing(const Model *model, Operand duration, Operand presence) {
    return model_is_true(model, presence) && model_lower(model, duration) == 0 &&
           model_domain_size(model, duration) == 2;
}

static bool turn_zeros_into_absences(Rewriter *rewriter, Constraint machine, const TaskSet *tasks) {
    assert(!tasks->strict && "on a strict machine a task of no duration still has a place");
    Model *model = rewriter->model;
    size_t count = tasks->count;
    copy_operands(&rewriter->starts, tasks->starts, count);
    copy_operands(&rewriter->durations, tasks->durations, count);
    copy_operands(&rewriter->presences, tasks->presences, count);
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        Operand *duration = &rewriter->durations.items[i];
        if (!is_all_or_nothing(model, *duration, rewriter->presences.items[i])) continue;
        rewriter->presences.items[i] =
            literal_for(rewriter, *duration, model_upper(model, *duration));
        *duration = model_constant(model, model_upper(model, *duration));
        changed = true;
    }
    if (changed) add_machine(rewriter, machine, false);
    return changed;
}

bool recover_optional_tasks(Model *model) {
    Rewriter rewriter = {.model = model};
    size_t count = model->constraints.count;
    bool *replaced = NEW_ARRAY(bool, count);
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        Constraint constraint = model->constraints.items[i];
        TaskSet tasks;
        if (constraint.implied) continue;
        if (constraint.kind == KIND_DIFFN) {
            replaced[i] = split_into_rows(&rewriter, constraint, 0) ||
                          split_into_rows(&rewriter, constraint, 1);
        } else if (task_set_read(model, i, &tasks) && !tasks.demands && !tasks.strict) {
            replaced[i] = turn_zeros_into_absences(&rewriter, constraint, &tasks);
        }
        changed |= replaced[i];
    }
    if (changed) model_drop_constraints(model, replaced, count);
    memory_free(replaced);
    value_literals_free(&rewriter.literals);
    VEC_FREE(&rewriter.starts);
    VEC_FREE(&rewriter.durations);
    VEC_FREE(&rewriter.rows);
    VEC_FREE(&rewriter.presences);
    return changed;
}
