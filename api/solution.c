#include "api/solution.h"

#include <string.h>

#include "api/credits.h"
#include "frontend/output/columns.h"
#include "frontend/output/show.h"

void solution_load(LazuliSolution *solution, const Number *assignment) {
    solution->assignment = assignment;
    solution->output.is_ready = solution->report.is_ready = false;
    text_truncate(&solution->output.sections, 0);
    text_truncate(&solution->report.sections, 0);
    arena_free(&solution->values);
}

static void rendering_free(Rendering *rendering) {
    printout_free(&rendering->printout);
    VEC_FREE(&rendering->sections);
    VEC_FREE(&rendering->plan);
}

void solution_free(LazuliSolution *solution) {
    rendering_free(&solution->output);
    rendering_free(&solution->report);
    printout_free(&solution->assignments);
    VEC_FREE(&solution->csv);
    VEC_FREE(&solution->goals);
    arena_free(&solution->values);
}

static const char *in_form(Rendering *rendering, LazuliForm form) {
    if (!rendering->is_ready) return NULL;
    if (form == LAZULI_TEXT || form >= LAZULI_ASSIGNMENTS)
        return text_string(&rendering->printout.text);
    if (form == LAZULI_PLAN) {
        text_truncate(&rendering->plan, 0);
        printout_append_plan(&rendering->plan, &rendering->printout);
        return text_string(&rendering->plan);
    }
    if (rendering->sections.count == 0) {
        printout_append_json(&rendering->sections, &rendering->printout);
    }
    return rendering->sections.items;
}

const char *lazuli_checker_output(LazuliSolution *solution, LazuliForm form) {
    return in_form(&solution->report, form);
}

static OutputOptions output_options(LazuliSolution *solution) {
    const LazuliOptions *asked = &solution->run->options;
    OutputMode by_default = solution->run->parsed.is_flatzinc ? OUTPUT_FLATZINC : OUTPUT_ITEM;
    const OutputMode modes[] = {[LAZULI_OUTPUT_ITEM] = by_default,
                                [LAZULI_OUTPUT_DZN] = OUTPUT_DZN,
                                [LAZULI_OUTPUT_JSON] = OUTPUT_JSON};
    return (OutputOptions){.mode = modes[asked->output_mode],
                           .with_objective = asked->output_objective,
                           .with_output_item = asked->output_item,
                           .checker_report = asked->output_checker
                                                 ? lazuli_checker_output(solution, LAZULI_TEXT)
                                                 : NULL,
                           .only_sections = asked->only_sections,
                           .not_sections = asked->not_sections};
}

static bool render(const LazuliSolution *solution, OutputOptions options, Printout *printout) {
    Run *run = solution->run;
    if (has_errors(&run->diagnostics)) return false;
    EvaluationStatus status = output_solution(run->compilation.evaluator, &run->compilation.program,
                                              solution->assignment, &options, printout);
    return run_deliver_messages(run) && status == EVALUATION_DONE;
}

static void write_csv(Evaluator *evaluator, void *csv) {
    Call call = evaluator_call_at(evaluator, NULL);
    tables_append_csv(&call, csv);
}

static const char *csv_of(LazuliSolution *solution) {
    Run *run = solution->run;
    text_truncate(&solution->csv, 0);
    EvaluationStatus status = evaluator_with_solution(
        run->compilation.evaluator, solution->assignment, write_csv, &solution->csv);
    return run_deliver_messages(run) && status == EVALUATION_DONE ? solution->csv.items : NULL;
}

const char *lazuli_output(LazuliSolution *solution, LazuliForm form) {
    if (form == LAZULI_CSV) return csv_of(solution);
    if (form == LAZULI_ASSIGNMENTS) {
        OutputOptions options = {.mode = OUTPUT_FLATZINC};
        bool is_ready = render(solution, options, &solution->assignments);
        return is_ready ? text_string(&solution->assignments.text) : NULL;
    }
    Rendering *output = &solution->output;
    if (!output->is_ready)
        output->is_ready = render(solution, output_options(solution), &output->printout);
    return in_form(output, form);
}

// A request for one value. With no declaration, it is for the objective.
typedef struct Query {
    LazuliSolution *solution;
    const Declaration *declaration;
    const Type *type; // null if there is no such name
    void (*read)(struct Query *query, const Call *call, Value value);
    const void *answer;
    size_t count;
} Query;

static Query query_for(LazuliSolution *solution, const char *name) {
    Compilation *compilation = &solution->run->compilation;
    const Expr *objective = compilation->program.solve.objective.expression;
    Query query = {.solution = solution, .declaration = compilation_find(compilation, name)};
    if (query.declaration) {
        query.type = query.declaration->type;
    } else if (objective && strcmp(name, "_objective") == 0) {
        query.type = objective->type;
    }
    return query;
}

static void evaluate(Evaluator *evaluator, void *context) {
    Query *query = context;
    Value value = query->declaration ? evaluator_value_of_declaration(evaluator, query->declaration)
                                     : evaluator_objective(evaluator);
    Call call = evaluator_call_at(evaluator, &(Expr){.type = query->type});
    query->read(query, &call, value);
}

static const void *ask(Query *query, void (*read)(Query *query, const Call *call, Value value)) {
    query->read = read;
    evaluator_with_solution(query->solution->run->compilation.evaluator,
                            query->solution->assignment, evaluate, query);
    return query->answer;
}

static bool is_integral(const Type *type) {
    return type && !type->is_opt && (type->kind == TYPE_INT || type->kind == TYPE_BOOL);
}

static void read_integers(Query *query, const Call *call, Value value) {
    (void)call;
    bool is_array = value.kind == VALUE_ARRAY;
    query->count = is_array ? value.array->count : 1;
    int64_t *integers = ARENA_ARRAY(&query->solution->values, int64_t, query->count);
    for (size_t i = 0; i < query->count; i++) {
        integers[i] = (is_array ? array_item(value.array, i) : value).integer;
    }
    query->answer = integers;
}

bool lazuli_integer(LazuliSolution *solution, const char *name, int64_t *value) {
    Query query = query_for(solution, name);
    const int64_t *answer = is_integral(query.type) ? ask(&query, read_integers) : NULL;
    if (answer) *value = *answer;
    return answer != NULL;
}

const int64_t *lazuli_integers(LazuliSolution *solution, const char *name, size_t *count) {
    Query query = query_for(solution, name);
    bool fits = query.type && query.type->kind == TYPE_ARRAY && is_integral(query.type->element);
    const int64_t *answer = fits ? ask(&query, read_integers) : NULL;
    *count = query.count;
    return answer;
}

static void read_json(Query *query, const Call *call, Value value) {
    Text *text = call_text(call);
    show_value(call, text, value, query->type, SHOW_JSON);
    query->answer = arena_copy_text(&query->solution->values, text_string(text), text->count);
}

const char *lazuli_json(LazuliSolution *solution, const char *name) {
    Query query = query_for(solution, name);
    return query.type ? ask(&query, read_json) : NULL;
}

const char *lazuli_goals(LazuliSolution *solution) {
    const Model *model = &solution->run->compilation.model;
    Text *json = &solution->goals;
    text_truncate(json, 0);
    text_append(json, "[");
    for (size_t i = 0; i < model->strategy.objectives.count; i++) {
        Objective goal = model->strategy.objectives.items[i];
        text_append_format(json, "%s[\"%s\", ", i > 0 ? ", " : "", goal.maximize ? "max" : "min");
        append_objective(json, objective_value(model, goal, solution->assignment));
        text_append(json, "]");
    }
    text_append(json, "]");
    return json->items;
}
