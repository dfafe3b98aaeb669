#include "heuristics/reinsertion/annealing.h"

#include <math.h>
#include <string.h>

enum { MOVES_PER_LOOK = 32, WORK_PER_CHECK = 12, MOVES_PER_SAMPLE = 8, DOUBTFUL_EPOCHS = 3 };

enum { WILD_TO_REPAIR = 50, WILD_OTHERWISE = 20, AT_A_CULPRIT = 70 }; // percent of the moves
enum { FIRST_EPOCH = 20000, AMPLE_EPOCH = 2000000 };                  // work for each item

static const double EPOCH_GROWTH = 1.6;
static const double RISE_STEP = 0.002, FINE_STEP = 1.15, FEASIBLE_SHARE = 0.65;

bool annealing_init(Annealing *annealing, const Sequencing *plan, const Model *model,
                    uint64_t seed) {
    const Decisions *decisions = sequencing_decisions(plan);
    size_t count = decisions->variables.count;
    Space *space = space_new(plan, seed);
    if (!space) return false;
    *annealing = (Annealing){.space = space,
                             .decisions = decisions,
                             .decided = NEW_ARRAY(int64_t, count),
                             .best = NEW_ARRAY(int64_t, count),
                             .checked = NEW_ARRAY(int64_t, count),
                             .best_cost = INT64_MAX,
                             .checked_cost = INT64_MAX,
                             .is_best_checked = true,
                             .rise = space->rise,
                             .fine = 1};
    completion_init(&annealing->completion, model,
                    (IndexSpan){decisions->variables.items, (uint32_t)count}, plan->objective);
    return true;
}

void annealing_free(Annealing *annealing) {
    annealing->space->type->free(annealing->space);
    completion_free(&annealing->completion);
    memory_free(annealing->decided);
    memory_free(annealing->best);
    memory_free(annealing->checked);
}

static void copy_decided(const Annealing *annealing, int64_t *copy, const int64_t *decided) {
    memcpy(copy, decided, annealing->decisions->variables.count * sizeof *decided);
}

// Corrections -------------------------------------------------------------------------------------

static bool is_watching(const Annealing *annealing) {
    return annealing->completion.watched.count > 0 || annealing->completion.watches_objective;
}

static Correction evaluate(Annealing *annealing) {
    Completion *completion = &annealing->completion;
    Space *space = annealing->space;
    if (!is_watching(annealing) || space->faults > 0)
        return (Correction){annealing->correction.offset, 0};
    space->type->write(space, annealing->decided);
    completion_update(completion, annealing->decided);
    Correction correction = {annealing->correction.offset, completion->violation};
    if (completion->watches_objective)
        correction.offset = (double)completion_cost(completion) - (double)space->cost;
    annealing->least_offset = fmin(annealing->least_offset, correction.offset);
    return correction;
}

static double worth_of(const Annealing *annealing, Correction correction) {
    return correction.offset + annealing->fine * annealing->rise * correction.violation;
}

static void note_best(Annealing *annealing) {
    Space *space = annealing->space;
    int64_t cost = clamp_wide((Wide)space->cost + (Wide)annealing->correction.offset, -OUT_OF_REACH,
                              OUT_OF_REACH);
    if (space->faults > 0 || annealing->correction.violation > 0 || cost >= annealing->best_cost)
        return;
    space->type->write(space, annealing->best);
    annealing->best_cost = cost;
    annealing->described_cost = space->cost;
    annealing->is_best_checked = false;
}

// Takes the first labelling that mends the plan, if it needs mending and one does.
static void try_labellings(Annealing *annealing) {
    Space *space = annealing->space;
    uint32_t chosen = space->labelling;
    bool is_violated = annealing->correction.violation > 0;
    for (space->labelling = 0; space->labelling < space->labelling_count; space->labelling++) {
        if (evaluate(annealing).violation > 0 || !is_violated) continue;
        chosen = space->labelling;
        is_violated = false;
    }
    space->labelling = chosen;
    annealing->correction = evaluate(annealing);
}

static void go_to(Annealing *annealing, const int64_t *decided) {
    annealing->space->type->read(annealing->space, decided);
    annealing->correction = evaluate(annealing);
}

// Checking ----------------------------------------------------------------------------------------

// The first solution says how the described cost differs from the model's. A second must agree.
static void note_offset(Annealing *annealing, int64_t cost) {
    double offset = (double)cost - (double)annealing->described_cost;
    if (annealing->completion.watches_objective) return;
    if (annealing->has_offset && offset != annealing->correction.offset)
        completion_watch_objective(&annealing->completion);
    annealing->has_offset = true;
    annealing->least_offset = annealing->correction.offset = offset;
}

static void note_failure(Annealing *annealing) {
    completion_watch_violated(&annealing->completion);
    go_to(annealing, annealing->best);
    if (annealing->space->labelling == 0) try_labellings(annealing);
    copy_decided(annealing, annealing->best, annealing->checked);
    annealing->best_cost = annealing->checked_cost;
    if (annealing->space->labelling != 0) note_best(annealing);
}

const Number *annealing_check(Annealing *annealing, int64_t rival_cost) {
    Completion *completion = &annealing->completion;
    if (annealing->is_best_checked) return NULL;
    annealing->is_best_checked = true;
    uint64_t start = completion_work(completion);
    bool is_solution = completion_complete(completion, annealing->best);
    annealing->check_due = annealing_work(annealing) + (is_solution ? WORK_PER_CHECK : 1) *
                                                           (completion_work(completion) - start);
    if (!is_solution) {
        note_failure(annealing);
        return NULL;
    }
    int64_t cost = completion_cost(completion);
    note_offset(annealing, cost);
    if (cost < annealing->checked_cost)
        copy_decided(annealing, annealing->checked, annealing->best);
    if (cost > annealing->checked_cost)
        copy_decided(annealing, annealing->best, annealing->checked);
    annealing->best_cost = annealing->checked_cost = least(cost, annealing->checked_cost);
    return cost < rival_cost ? completion->values : NULL;
}

// With no solution of its own, it goes on from this one at once, and otherwise in the next epoch.
void annealing_adopt(Annealing *annealing, const Number *solution, int64_t cost) {
    const IndexVec *variables = &annealing->decisions->variables;
    if (cost >= annealing->best_cost || annealing->epochs == 0) return;
    for (size_t i = 0; i < variables->count; i++)
        annealing->checked[i] = solution[variables->items[i]].integer;
    copy_decided(annealing, annealing->best, annealing->checked);
    annealing->best_cost = annealing->checked_cost = cost;
    annealing->is_best_checked = true;
    if (annealing->has_offset) return;
    go_to(annealing, annealing->best);
    annealing->described_cost = annealing->space->cost;
    if (annealing->space->faults == 0) note_offset(annealing, cost);
}

// Moves -------------------------------------------------------------------------------------------

// It steps towards the median.
static void note_rise(Annealing *annealing, double rise) {
    if (rise <= 1e-6 || rise >= FAULT_FINE / 1000) return;
    double step = 1 + fmax(RISE_STEP, 1.0 / (double)++annealing->rises);
    annealing->rise = annealing->rises == 1    ? rise
                      : rise > annealing->rise ? annealing->rise * step
                                               : annealing->rise / step;
}

static MoveRequest draw_request(Annealing *annealing) {
    Space *space = annealing->space;
    MoveRequest request = {NO_ITEM, false, INFINITY};
    if (!is_watching(annealing)) return request;
    bool is_violated = annealing->correction.violation > 0;
    request.is_wild = random_percent(&space->random, is_violated ? WILD_TO_REPAIR : WILD_OTHERWISE);
    if (!is_violated || !random_percent(&space->random, AT_A_CULPRIT)) return request;
    uint32_t culprit = completion_culprit(&annealing->completion, &space->random);
    if (culprit != UINT32_MAX) request.item = annealing->decisions->items.items[culprit];
    return request;
}

static void step(Annealing *annealing) {
    Space *space = annealing->space;
    double guide = space->guide;
    double worth = worth_of(annealing, annealing->correction);
    double allowance =
        -annealing->temperature * annealing->rise * log(1 - random_fraction(&space->random));
    bool had_faults = space->faults > 0;
    MoveRequest request = draw_request(annealing);
    if (annealing->moves++ % MOVES_PER_SAMPLE != 0 || space->rise > 0)
        request.allowance = allowance + worth - annealing->least_offset;
    space->type->move(space, request);
    double rise = space->guide - guide;
    Correction correction = annealing->correction;
    bool is_kept = rise + annealing->least_offset - worth <= allowance;
    if (is_kept) correction = evaluate(annealing);
    if (request.allowance == INFINITY && !request.is_wild)
        note_rise(annealing, rise + correction.offset - annealing->correction.offset);
    if (!is_kept || (!had_faults && rise + worth_of(annealing, correction) - worth > allowance)) {
        space->type->undo(space);
        return;
    }
    space->type->keep(space);
    annealing->correction = correction;
    note_best(annealing);
}

// The fine aims at plans that violate nothing about two times in three.
static void review_fine(Annealing *annealing) {
    bool is_violated = annealing->correction.violation > 0;
    annealing->fine *= pow(FINE_STEP, is_violated ? FEASIBLE_SHARE : FEASIBLE_SHARE - 1);
    annealing->fine = fmin(1e4, fmax(1e-2, annealing->fine));
    if (annealing->rise == 0 && is_violated) annealing->rise = 1;
    annealing->least_offset += 0.01 * (annealing->correction.offset - annealing->least_offset);
}

// At first a plan that only equals the best is checked too, which shows up a description whose
// cost never changes.
static void begin_epoch(Annealing *annealing) {
    uint64_t first_length = (uint64_t)FIRST_EPOCH * annealing->space->item_count;
    annealing->epoch_length = annealing->epochs++ == 0
                                  ? first_length
                                  : (uint64_t)(EPOCH_GROWTH * (double)annealing->epoch_length);
    annealing->epoch_start = annealing_work(annealing);
    if (annealing->best_cost == INT64_MAX) return;
    go_to(annealing, annealing->best);
    annealing->check_due = 0;
    annealing->best_cost += annealing->epochs <= DOUBTFUL_EPOCHS && annealing->is_best_checked;
}

// An epoch that is short for the size of the plan starts less hot, since it could not undo the
// harm.
static void set_temperature(Annealing *annealing) {
    const Space *space = annealing->space;
    if (annealing_work(annealing) - annealing->epoch_start >= annealing->epoch_length)
        begin_epoch(annealing);
    double progress = (double)(annealing_work(annealing) - annealing->epoch_start) /
                      (double)annealing->epoch_length;
    double ease = (double)annealing->epoch_length / space->item_count / AMPLE_EPOCH;
    double hottest = fmax(space->coldest, space->hottest * sqrt(sqrt(fmin(1, ease))));
    annealing->temperature = hottest * pow(space->coldest / hottest, fmin(1, progress));
}

// The first plan keeps what it can of the model's hints.
static void build(Annealing *annealing) {
    const Strategy *strategy = &annealing->completion.model->strategy;
    const Decisions *decisions = annealing->decisions;
    bool is_hinted = false;
    for (size_t i = 0; i < decisions->variables.count; i++) annealing->decided[i] = UNDECIDED;
    for (size_t i = 0; i < strategy->hints.count; i++) {
        Hint hint = strategy->hints.items[i];
        uint32_t number = pair_map_get(&decisions->numbers, 0, operand_variable(hint.operand));
        if (number == PAIR_MAP_ABSENT) continue;
        annealing->decided[number] = operand_is_negated(hint.operand) ? !hint.value : hint.value;
        is_hinted = true;
    }
    annealing->space->type->build(annealing->space, is_hinted ? annealing->decided : NULL);
    note_best(annealing);
    annealing->is_built = true;
}

const Number *annealing_run(Annealing *annealing, uint64_t until, int64_t rival_cost,
                            const Stop *stop) {
    if (!annealing->is_built) build(annealing);
    for (;;) {
        if (!annealing->is_best_checked && annealing_work(annealing) >= annealing->check_due) {
            const Number *solution = annealing_check(annealing, rival_cost);
            if (solution) return solution;
        }
        if (annealing_work(annealing) >= until || stop_requested(stop)) return NULL;
        set_temperature(annealing);
        for (uint32_t i = 0; i < MOVES_PER_LOOK && annealing_work(annealing) < until; i++)
            step(annealing);
        if (is_watching(annealing)) review_fine(annealing);
    }
}
