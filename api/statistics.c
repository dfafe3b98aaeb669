// Statistics, under the names that MiniZinc gives them.
#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "api/session.h"

enum { MOST_STATISTICS = 64, LONGEST_VALUE = 96 };

typedef struct {
    LazuliStatistic rows[MOST_STATISTICS];
    char values[MOST_STATISTICS][LONGEST_VALUE];
    char names[MOST_WORKER_KINDS][LONGEST_VALUE];
    size_t count;
} Table;

PRINTF_LIKE(3, 4) static void add(Table *table, const char *name, const char *format, ...) {
    assert(table->count < MOST_STATISTICS);
    char *value = table->values[table->count];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, LONGEST_VALUE, format, arguments);
    va_end(arguments);
    table->rows[table->count++] = (LazuliStatistic){name, value};
}

void report_compilation_statistics(const Run *run) {
    static const char *const methods[] = {
        [GOAL_SATISFY] = "satisfy", [GOAL_MINIMIZE] = "minimize", [GOAL_MAXIMIZE] = "maximize"};
    if (!run->options.on_statistics) return;
    const Model *model = &run->compilation.model;
    size_t of_type[VARIABLE_FLOAT + 1] = {0};
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        of_type[variable->type] += variable->lower.integer != variable->upper.integer;
    }
    Table table = {0};
    add(&table, "flatBoolVars", "%zu", of_type[VARIABLE_BOOLEAN]);
    add(&table, "flatIntVars", "%zu", of_type[VARIABLE_INTEGER]);
    add(&table, "flatFloatVars", "%zu", of_type[VARIABLE_FLOAT]);
    add(&table, "flatConstraints", "%zu", model->constraints.count);
    add(&table, "method", "\"%s\"", methods[run->compilation.program.solve.goal]);
    add(&table, "flatTime", "%.6f", clock_seconds() - run->start);
    run->options.on_statistics(run->options.context, true, table.rows, table.count);
}

static void add_objective(Table *table, const char *name, ObjectiveValue value) {
    Text text = {0};
    append_objective(&text, value);
    add(table, name, "%s", text.items);
    VEC_FREE(&text);
}

static void add_workers(Table *table, const SolveStatistics *statistics) {
    for (size_t i = 0; i < MOST_WORKER_KINDS && statistics->workers[i].name; i++) {
        WorkerStatistics worker = statistics->workers[i];
        char *name = table->names[i];
        snprintf(name, LONGEST_VALUE, "worker_%s", worker.name);
        for (char *space = strchr(name, ' '); space; space = strchr(space, ' ')) *space = '_';
        add(table, name, "\"%.3f s, work %" PRIu64 ", solutions %" PRIu64 ", bounds %" PRIu64 "\"",
            worker.seconds, worker.work, worker.solutions, worker.bounds);
    }
}

// The row lasts as long as the text.
static void add_credits(Table *table, const char *name, const Run *run, const Credits *credits,
                        Text *text) {
    if (credits->count == 0) return;
    credits_describe(credits, run->compilation.model.strategy.objectives.count > 0, text);
    table->rows[table->count++] = (LazuliStatistic){name, text->items};
}

#define ADD_COUNTER(field, name) add(table, name, "%" PRIu64, statistics->field);

static void add_counters_so_far(Table *table, const SolveStatistics *statistics, double seconds) {
    SOLVE_TOTALS(ADD_COUNTER)
    add_workers(table, statistics);
    add(table, "solveTime", "%.6f", seconds);
}

static void add_counters(Table *table, const SolveStatistics *statistics) {
    SOLVE_STATISTICS(ADD_COUNTER)
    add_workers(table, statistics);
    add(table, "initTime", "%.6f", statistics->setup_seconds);
    add(table, "solveTime", "%.6f", statistics->search_seconds);
    if (statistics->proof_seconds > 0) add(table, "proofTime", "%.6f", statistics->proof_seconds);
}

void report_search_statistics(Run *run, const SolveResult *result, const Number *best) {
    if (!run->options.on_statistics) return;
    const Model *model = &run->compilation.model;
    Table table = {0};
    if (best && model->strategy.objectives.count > 0)
        add_objective(&table, "objective",
                      objective_value(model, model->strategy.objectives.items[0], best));
    if (result ? result->has_bound : run->progress.has_bound)
        add_objective(&table, "objectiveBound", result ? result->bound : run->bound);
    if (run->progress.has_objective && run->progress.has_bound)
        add(&table, "objectiveGap", "%.6g", run->progress.gap);
    if (best && run->parsed.has_warm_start)
        add(&table, "warmStartChanges", "%zu", warm_start_changes(run_warm_start(run), best));
    add(&table, "threads", "%" PRIu32, run->options.threads > 0 ? run->options.threads : 1);
    if (result) {
        add_counters(&table, &result->statistics);
    } else {
        SolveStatistics so_far = running_totals_read(&run->totals);
        add_counters_so_far(&table, &so_far, clock_seconds() - run->search_start);
    }
    Text solutions = {0};
    Text bounds = {0};
    add_credits(&table, "solutionsBy", run, &run->solution_credits, &solutions);
    add_credits(&table, "boundsBy", run, &run->bound_credits, &bounds);
    run->options.on_statistics(run->options.context, false, table.rows, table.count);
    VEC_FREE(&solutions);
    VEC_FREE(&bounds);
}
