#include "frontend/earlier/past.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "frontend/flatten/linear_value.h"
#include "frontend/output/columns.h"
#include "model/post.h"
#include "model/structure/scheduling/task_set.h"

// Among fewer tasks, there may well be as many machines.
enum { MANY_TASKS = 16 };

typedef struct {
    Past *past;
    Compilation *compilation;
    const EarlierValues *earlier;
    Call call;
    Columns columns;
} Imposition;

static bool is_array_of_choices(const Declaration *declaration) {
    const Type *type = declaration->type;
    return type->kind == TYPE_ARRAY && type->has_var && !declaration->is_output_only &&
           (type->element->kind == TYPE_INT || type->element->kind == TYPE_BOOL);
}

static const Column *column_of(const Imposition *imposition, const Declaration *declaration) {
    const Column *column = imposition->columns.items;
    while (column->declaration != declaration) column++;
    return column;
}

static bool was_given(const Imposition *imposition, const Declaration *declaration) {
    for (size_t i = 0; i < imposition->earlier->values.count; i++) {
        if (imposition->earlier->values.items[i].place.global == declaration) return true;
    }
    return false;
}

// Which arrays are meant --------------------------------------------------------------------------

static bool read_names(Imposition *imposition) {
    Past *past = imposition->past;
    for (const char *rest = past->names; *(rest += strspn(rest, ", "));) {
        size_t length = strcspn(rest, ", ");
        const char *name = arena_copy_text(imposition->call.arena, rest, length);
        const Declaration *array = compilation_find(imposition->compilation, name);
        const char *fault = NULL;
        if (!array || !is_array_of_choices(array)) {
            fault = "is not an array of integer or Boolean variables";
        } else if (!was_given(imposition, array)) {
            fault = "has no values in the warm start";
        } else if (past->starts.count > 0 &&
                   !columns_share_indices(column_of(imposition, array),
                                          column_of(imposition, past->starts.items[0]),
                                          past->starts.items[0]->type->count)) {
            fault = "is not indexed by the tasks, as the starts are";
        }
        if (fault)
            return report_error(imposition->compilation->diagnostics, ERROR_GENERAL, (Location){0},
                                "'%s', which is named for the tasks, %s", name, fault);
        if (past->starts.count > 0) VEC_PUSH(&past->kept, array);
        if (past->starts.count == 0) VEC_PUSH(&past->starts, array);
        rest += length;
    }
    return true;
}

static bool is_named_as_start(const char *name) {
    return strncasecmp(name, "start", strlen("start")) == 0 ||
           strncasecmp(name, "begin", strlen("begin")) == 0;
}

static bool holds_starts(const Column *column, const bool *is_start) {
    for (size_t i = 0; i < column->array->count; i++) {
        Value value = array_item(column->array, i);
        if (value.kind == VALUE_VAR_OPT) value = value.optional->value;
        if (value.kind == VALUE_VAR_INT && is_start[operand_variable(value.operand)]) return true;
    }
    return false;
}

static void find_starts(Imposition *imposition) {
    const Model *model = &imposition->compilation->model;
    bool *is_start = ARENA_ARRAY(imposition->call.arena, bool, model->variables.count);
    for (size_t i = 0; i < model->constraints.count; i++) {
        TaskSet tasks;
        if (!task_set_read(model, i, &tasks)) continue;
        for (uint32_t k = 0; k < tasks.count; k++)
            is_start[operand_variable(tasks.starts[k])] = !model_is_fixed(model, tasks.starts[k]);
    }
    for (size_t i = 0; i < imposition->columns.count; i++) {
        const Column *column = &imposition->columns.items[i];
        if (column->type->kind == TYPE_INT && !column->type->enumeration &&
            (is_named_as_start(column->name) || holds_starts(column, is_start)) &&
            was_given(imposition, column->declaration))
            VEC_PUSH(&imposition->past->starts, column->declaration);
    }
}

static const Expr *values_of(const Declaration *array) {
    return array->domain && array->domain->element ? array->domain->element->values : NULL;
}

static bool are_written_alike(const Sources *sources, const Expr *left, const Expr *right) {
    if (!left || !right || left->location.length != right->location.length ||
        left->location.source == 0 || right->location.source == 0)
        return false;
    return memcmp(source_at(sources, left->location.source)->text + left->location.offset,
                  source_at(sources, right->location.source)->text + right->location.offset,
                  left->location.length) == 0;
}

static int64_t highest_value(const Model *model, const Array *array) {
    int64_t highest = 0;
    for (size_t i = 0; i < array->count; i++) {
        Value value = array_item(array, i);
        if (value.kind == VALUE_VAR_OPT) value = value.optional->value;
        if (value.kind == VALUE_VAR_INT)
            highest = greatest(highest, model_upper(model, value.operand) + value.integer);
    }
    return highest;
}

// A machine or a mode. What is a time, or puts the tasks in order, must stay free to follow.
static bool is_way_of_working(const Imposition *imposition, const Column *column,
                              const Column *starts) {
    const Sources *sources = imposition->compilation->sources;
    const Type *type = column->declaration->type, *task = starts->declaration->type->parts[0];
    uint32_t dimensions = column_dimensions(starts);
    if (!columns_share_indices(column, starts, dimensions)) return false;
    size_t task_count = range_size(starts->array->index_sets[0]);
    const Domain *own = column->declaration->domain;
    const Expr *tasks = own && own->indices ? own->indices[0].set : NULL;
    for (uint32_t i = dimensions; i < type->count; i++) {
        if ((task->enumeration && type->parts[i] == task) ||
            (tasks && are_written_alike(sources, own->indices[i].set, tasks)) ||
            range_size(column->array->index_sets[i]) >=
                (task_count > MANY_TASKS ? task_count : MANY_TASKS))
            return false;
    }
    if (column->type->enumeration) return column->type->enumeration != task->enumeration;
    const Expr *values = values_of(column->declaration);
    if (column->type->kind == TYPE_BOOL) return true;
    return values && !are_written_alike(sources, values, tasks) &&
           !are_written_alike(sources, values, values_of(starts->declaration)) &&
           highest_value(&imposition->compilation->model, column->array) <
               greatest((int64_t)starts->array->count, MANY_TASKS);
}

static void find_kept(Imposition *imposition) {
    Past *past = imposition->past;
    for (size_t i = 0; i < imposition->columns.count; i++) {
        const Column *column = &imposition->columns.items[i];
        bool is_start = false, is_kept = false;
        for (size_t k = 0; k < past->starts.count; k++) {
            is_start |= past->starts.items[k] == column->declaration;
            is_kept |=
                is_way_of_working(imposition, column, column_of(imposition, past->starts.items[k]));
        }
        if (is_kept && !is_start && was_given(imposition, column->declaration))
            VEC_PUSH(&past->kept, column->declaration);
    }
}

// Narrowing ---------------------------------------------------------------------------------------

static void keep(const Imposition *imposition, const EarlierValue *value) {
    for (size_t i = value->first_hint; i < value->end_hint; i++) {
        Hint hint = imposition->earlier->hints.items[i];
        model_restrict(&imposition->compilation->model, hint.operand, hint.value, hint.value);
    }
}

static void start_no_sooner(const Imposition *imposition, Value start) {
    Model *model = &imposition->compilation->model;
    int64_t now = imposition->past->now;
    Operand present = start.kind == VALUE_VAR_OPT ? start.optional->present : OPERAND_TRUE;
    if (start.kind == VALUE_VAR_OPT) start = start.optional->value;
    if (start.kind == VALUE_LINEAR) {
        WeightedOperand *terms =
            ARENA_ARRAY(imposition->call.arena, WeightedOperand, start.linear->count);
        for (size_t i = 0; i < start.linear->count; i++)
            terms[i] = (WeightedOperand){-start.linear->terms[i].coefficient,
                                         start.linear->terms[i].operand};
        model_post_linear(model, KIND_LINEAR_LE, terms, start.linear->count,
                          start.linear->constant - now, present);
    } else if (value_is_variable(start) && model_is_true(model, present)) {
        model_restrict(model, start.operand, now - start.integer, INTEGER_LIMIT);
    } else if (value_is_variable(start)) {
        MODEL_LINEAR(model, KIND_LINEAR_LE, start.integer - now, present, {-1, start.operand});
    } else if (start.kind != VALUE_ABSENT && start.integer < now) {
        model_restrict(model, present, 0, 0);
    }
}

static void keep_for_begun(const Imposition *imposition, const Column *column, const Column *starts,
                           const bool *has_begun) {
    if (!columns_share_indices(column, starts, column_dimensions(starts))) return;
    for (size_t i = 0; i < imposition->earlier->values.count; i++) {
        const EarlierValue *value = &imposition->earlier->values.items[i];
        if (value->place.global == column->declaration &&
            has_begun[value->place.steps[0] / (column->array->count / starts->array->count)])
            keep(imposition, value);
    }
}

// Returns how many have begun.
static size_t impose_on(const Imposition *imposition, const Column *starts) {
    const Past *past = imposition->past;
    bool *has_begun = ARENA_ARRAY(imposition->call.arena, bool, starts->array->count + 1);
    size_t count = 0;
    for (size_t i = 0; i < imposition->earlier->values.count; i++) {
        const EarlierValue *value = &imposition->earlier->values.items[i];
        if (value->place.global != starts->declaration || !value->is_present ||
            value->integer >= past->now)
            continue;
        has_begun[value->place.steps[0]] = true;
        count++;
    }
    keep_for_begun(imposition, starts, starts, has_begun);
    for (size_t i = 0; i < past->kept.count; i++)
        keep_for_begun(imposition, column_of(imposition, past->kept.items[i]), starts, has_begun);
    for (size_t i = 0; i < starts->array->count; i++) {
        if (!has_begun[i]) start_no_sooner(imposition, array_item(starts->array, i));
    }
    return count;
}

static void impose(Evaluator *evaluator, void *context) {
    Imposition *imposition = context;
    Past *past = imposition->past;
    imposition->call = evaluator_call_at(evaluator, NULL);
    imposition->columns = columns_of(&imposition->call, is_array_of_choices);
    if (past->starts.count == 0 && past->names) {
        if (!read_names(imposition)) return;
    } else if (past->starts.count == 0) {
        find_starts(imposition);
        find_kept(imposition);
    }
    if (past->starts.count == 0)
        report_error(imposition->compilation->diagnostics, ERROR_GENERAL, (Location){0},
                     "it is unknown which array of the warm start holds the tasks' starts: name "
                     "it, and what a begun task keeps, as in --tasks start,machine");
    past->begun_count = 0;
    for (size_t i = 0; i < past->starts.count; i++) {
        size_t count = impose_on(imposition, column_of(imposition, past->starts.items[i]));
        past->begun_count = count > past->begun_count ? count : past->begun_count;
    }
}

bool past_impose(Past *past, Compilation *compilation, const EarlierValues *earlier) {
    if (compilation->model.inconsistent) return true;
    Imposition imposition = {past, compilation, .earlier = earlier};
    return evaluator_with_solution(compilation->evaluator, NULL, impose, &imposition) ==
               EVALUATION_DONE &&
           !has_errors(compilation->diagnostics);
}

void past_describe(const Past *past, Text *text) {
    text_append_format(text, "Begun before %" PRId64 ": %zu tasks, which keep", past->now,
                       past->begun_count);
    for (size_t i = 0; i < past->starts.count; i++)
        text_append_format(text, "%s %s", i > 0 ? "," : "", past->starts.items[i]->name);
    for (size_t i = 0; i < past->kept.count; i++)
        text_append_format(text, ", %s", past->kept.items[i]->name);
    text_append(text, ".\n");
}

void past_free(Past *past) {
    VEC_FREE(&past->starts);
    VEC_FREE(&past->kept);
}
