// What a run does with its warm start besides solving from it: it fixes the past, and lists
// changes.
#include "api/reports.h"
#include "frontend/earlier/changes.h"

bool run_apply_warm_start(Run *run, Compilation *compilation, EarlierValues *values) {
    return earlier_solution_hints(compilation, &run->parsed.warm_start, values) &&
           (!run->session->has_now || past_impose(&run->past, compilation, values));
}

bool run_check_replanning(Run *run) {
    const Model *model = &run->compilation.model;
    bool has_cost = run->session->settings.change_cost > 0;
    const char *fault = NULL;
    if (!run->parsed.has_warm_start) {
        if (has_cost) fault = "a cost of changes needs a warm start";
        if (run->session->has_now) fault = "replanning from a time needs a warm start";
        if (run->options.repair) fault = "a repair needs a warm start";
    } else if (has_cost && run->options.repair) {
        fault = "a repair puts fewer changes before all else, so it cannot have a cost of changes";
    } else if (has_cost && model->strategy.objectives.count > 0) {
        Operand objective = model->strategy.objectives.items[0].value;
        if (model_is_float(model, objective) || !model_has_bounds(model, objective) ||
            greatest(-model_lower(model, objective), model_upper(model, objective)) >
                INTEGER_LIMIT / 2)
            fault = "a cost of changes needs an integer objective that has bounds";
    }
    return !fault || report_error(&run->diagnostics, ERROR_GENERAL, (Location){0}, "%s", fault);
}

WarmStart run_warm_start(const Run *run) {
    int64_t cost = run->session->settings.change_cost;
    bool optimizes = run->compilation.model.strategy.objectives.count > 0;
    return (WarmStart){run->warm_start.hints.items, run->warm_start.hints.count,
                       .repairs = run->options.repair || (cost > 0 && !optimizes),
                       .change_cost = optimizes ? cost : 0};
}

void report_changes(Run *run, const Number *solution) {
    bool replans = run->session->has_now || run->session->settings.change_cost > 0;
    if (!replans && !run->options.repair && !run->options.timetable) return;
    Report *report = &run->reports[LAZULI_CHANGES];
    if (run->session->has_now) past_describe(&run->past, &report->text);
    describe_changes(&run->compilation, &run->warm_start, solution, &report->text, &report->json);
}
