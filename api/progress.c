// Keeps the user told of the objective and its bound, and stops a search that has done enough.
#include "api/session.h"
#include "portfolio/team.h"

void progress_enter(Run *run, LazuliPhase phase) {
    run->progress.phase = phase;
    if (run->options.on_progress) run->options.on_progress(run->options.context, &run->progress);
}

void progress_begin_search(Run *run, const SolveRequest *request) {
    const Model *model = &run->compilation.model;
    run->progress.follows_annotation = roles_obey_annotation(model, request);
    run->has_sound_bounds = model->strategy.objectives.count == 1;
    progress_enter(run, LAZULI_SEARCHING);
}

static void measure_gap(Run *run) {
    LazuliProgress *progress = &run->progress;
    if (!progress->has_objective || !progress->has_bound) return;
    progress->gap =
        fabs(progress->objective - progress->bound) / fmax(1, fabs(progress->objective));
    if (progress->gap > 0 && progress->gap <= run->options.gap) lazuli_interrupt(run->session);
}

void progress_note_solution(Run *run, const Number *solution) {
    const Model *model = &run->compilation.model;
    if (run->options.stall > 0)
        run->session->stop.stall_deadline = clock_seconds() + run->options.stall;
    if (model->strategy.objectives.count == 0) return;
    run->progress.has_objective = true;
    run->progress.objective =
        (double)objective_value(model, model->strategy.objectives.items[0], solution);
    measure_gap(run);
    progress_enter(run, LAZULI_SEARCHING);
}

void progress_note_bound(Run *run, ObjectiveValue bound) {
    if (!run->has_sound_bounds) return;
    run->progress.has_bound = true;
    run->bound = bound;
    run->progress.bound = (double)bound;
    run->progress.is_bound_whole = is_whole_objective(bound);
    run->progress.whole_bound = run->progress.is_bound_whole ? (int64_t)bound : 0;
    measure_gap(run);
    progress_enter(run, LAZULI_SEARCHING);
}
