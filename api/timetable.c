// A solution's machines, resources and rectangles, under the model's own names, as JSON.
#include <inttypes.h>
#include <string.h>

#include "api/reports.h"
#include "base/json.h"
#include "frontend/flatten/names.h"
#include "frontend/output/columns.h"
#include "model/edit.h"
#include "model/structure/scheduling/passes.h"
#include "model/structure/scheduling/task_set.h"

typedef struct {
    const Run *run;
    const Model *model;
    const Number *solution;
    const char **names; // by variable of the flat model
    Text *json;
    size_t recovered; // machines so far
} Timetable;

static int64_t value_of(const Timetable *timetable, Operand operand) {
    return operand_value(operand, timetable->solution);
}

static void append_bindings(Text *label, const Run *run, uint32_t at) {
    if (at == 0) return;
    const Origin *origin = &run->compilation.model.origins.items[at];
    append_bindings(label, run, origin->parent);
    if (!origin->has_value || !origin->name ||
        source_at(&run->sources, origin->location.source)->is_library)
        return;
    text_append_format(label, "%s%s = ", label->count > 0 ? ", " : "", origin->name);
    if (origin->value_name) text_append(label, origin->value_name);
    if (!origin->value_name) text_append_integer(label, origin->value);
}

// The string after `constraint ::`, or null.
static const char *name_of_item_at(const Run *run, Location place) {
    const Program *program = &run->compilation.program;
    for (size_t i = 0; i < program->constraints.count; i++) {
        Statement item = program->constraints.items[i];
        if (item.location.source != place.source ||
            place.offset - item.location.offset >= item.location.length ||
            item.expression->kind != EXPR_ANNOTATED)
            continue;
        const Expr *name = item.expression->annotated.annotations.items[0];
        if (name->kind == EXPR_CALL &&
            strcmp(name->call.function->name, "mzn_expression_name") == 0 &&
            name->call.arguments.items[0]->kind == EXPR_STRING)
            return name->call.arguments.items[0]->string.bytes;
    }
    return NULL;
}

static void begin_group(Timetable *timetable, const char *kind, const Constraint *constraint) {
    Text *json = timetable->json;
    Location place = place_in_model(timetable->run, constraint->origin);
    Text label = {0};
    if (constraint->implied) {
        text_append_format(&label, "machine %zu", ++timetable->recovered);
    } else {
        const char *name = name_of_item_at(timetable->run, place);
        if (name) text_append(&label, name);
        append_bindings(&label, timetable->run, constraint->origin);
    }
    if (label.count == 0) text_append(&label, kind_name(constraint->kind));
    text_append_format(json, "%s{\"kind\": \"%s\", \"name\": ", VEC_LAST(json) == '[' ? "" : ", ",
                       kind);
    json_append_string(json, label.items);
    if (place.source != 0 && !constraint->implied) {
        text_append(json, ", ");
        append_place_as_json(json, &timetable->run->sources, place);
    }
    VEC_FREE(&label);
}

static void begin_item(Timetable *timetable, Operand named, uint32_t position) {
    Text *json = timetable->json;
    uint32_t variable = operand_variable(named);
    bool is_original = variable < timetable->run->compilation.model.variables.count;
    text_append(json, VEC_LAST(json) == '[' ? "[" : ", [");
    if (is_original && timetable->names[variable]) {
        json_append_string(json, timetable->names[variable]);
    } else {
        text_append_format(json, "\"item %u\"", position + 1);
    }
}

static void append_resource(Timetable *timetable, const Constraint *constraint) {
    TaskSet tasks = task_set_of(timetable->model, constraint);
    int64_t capacity = value_of(timetable, tasks.capacity);
    begin_group(timetable, capacity <= 1 ? "machine" : "resource", constraint);
    text_append_format(timetable->json, ", \"capacity\": %" PRId64 ", \"items\": [", capacity);
    for (uint32_t i = 0; i < tasks.count; i++) {
        int64_t demand = value_of(timetable, task_demand(&tasks, i));
        int64_t duration = value_of(timetable, tasks.durations[i]);
        if (demand == 0 || duration == 0 || !value_of(timetable, tasks.presences[i])) continue;
        begin_item(timetable, tasks.starts[i], i);
        text_append_format(timetable->json, ", %" PRId64 ", %" PRId64 ", %" PRId64 "]",
                           value_of(timetable, tasks.starts[i]), duration, demand);
    }
    text_append(timetable->json, "]}");
}

static void append_rectangles(Timetable *timetable, const Constraint *constraint) {
    DiffnArguments diffn = diffn_arguments(timetable->model, constraint);
    OperandSpan sides[] = {diffn.x, diffn.y, diffn.widths, diffn.heights};
    begin_group(timetable, "rectangles", constraint);
    text_append(timetable->json, ", \"items\": [");
    for (uint32_t i = 0; i < diffn.x.count; i++) {
        begin_item(timetable, diffn.x.at[i], i);
        for (size_t j = 0; j < COUNT_OF(sides); j++)
            text_append_format(timetable->json, ", %" PRId64, value_of(timetable, sides[j].at[i]));
        text_append(timetable->json, "]");
    }
    text_append(timetable->json, "]}");
}

static void append_groups(Timetable *timetable) {
    for (size_t i = 0; i < timetable->model->constraints.count; i++) {
        const Constraint *constraint = &timetable->model->constraints.items[i];
        if (constraint->kind == KIND_DIFFN) append_rectangles(timetable, constraint);
        if (kind_has(constraint->kind, TRAIT_RESOURCE)) append_resource(timetable, constraint);
    }
}

static bool append_recovered_groups(void *context, const Number *solution) {
    Timetable *timetable = context;
    timetable->solution = solution;
    append_groups(timetable);
    return false;
}

// Recovery may add variables, whose values come from solving with all the others fixed.
static void append_recovered(Timetable *timetable) {
    const Model *flat = timetable->model;
    Model model;
    model_copy(&model, flat);
    model.strategy.objectives.count = 0;
    bool *is_dropped = NEW_ARRAY(bool, flat->constraints.count);
    for (size_t i = 0; i < flat->constraints.count; i++) {
        Kind kind = flat->constraints.items[i].kind;
        is_dropped[i] = kind_has(kind, TRAIT_OVERLAP | TRAIT_FLOAT);
    }
    model_drop_constraints(&model, is_dropped, flat->constraints.count);
    if (recover_machines(&model)) {
        for (size_t i = 0; i < flat->variables.count; i++) {
            Variable *variable = &model.variables.items[i];
            variable->lower = variable->upper = timetable->solution[i];
            variable->domain = 0;
        }
        timetable->model = &model;
        SolveResult result = solve(&model, &(SolveRequest){.threads = 1,
                                                           .settings = settings_default(),
                                                           .on_solution = append_recovered_groups,
                                                           .context = timetable});
        VEC_FREE(&result.message);
    }
    memory_free(is_dropped);
    model_free(&model);
}

static void write_tables(Evaluator *evaluator, void *json) {
    Call call = evaluator_call_at(evaluator, NULL);
    tables_append_json(&call, json);
}

// A value that the output does not need may fail to be evaluated, which costs only the tables.
static void report_tables(Run *run, const Number *solution) {
    Text *json = &run->reports[LAZULI_TABLES].json;
    size_t earlier_messages = run->diagnostics.count;
    if (evaluator_with_solution(run->compilation.evaluator, solution, write_tables, json) !=
        EVALUATION_DONE)
        VEC_FREE(json);
    diagnostics_truncate(&run->diagnostics, earlier_messages);
}

void report_timetable(Run *run, const Number *solution) {
    report_tables(run, solution);
    Text *json = &run->reports[LAZULI_TIMETABLE].json;
    Timetable timetable = {run,      &run->compilation.model,
                           solution, name_variables(run->compilation.evaluator, &run->arena),
                           json,     0};
    text_append(json, "[");
    append_groups(&timetable);
    append_recovered(&timetable);
    text_append(json, "]");
}
