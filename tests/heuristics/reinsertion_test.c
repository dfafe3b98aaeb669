// The planning models in instances/, however they are written: what is read of them, and each
// summary and incremental evaluation, against the checker on seeded random moves.
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "heuristics/reinsertion/annealing.h"
#include "heuristics/reinsertion/lists/list_space.h"
#include "model/check.h"
#include "tests/support/compiled.h"

enum { MOVES = 150, MOST_FILES = 3 };

// Of problems that are not quite those of the instances whose data they read.
#define VARIANTS "../tests/heuristics/variants/"

typedef struct {
    const char *files[MOST_FILES];
    SequencingKind kind;
} Example;

// The description of each leaves nothing out.
static const Example DESCRIBED[] = {
    {{"plant/big_m.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"plant/optional_tasks.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"plant/ranks.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"plant/successors.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"plant/successors.mzn", "plant/60.dzn"}, SEQUENCING_PLANT},
    {{"plant/orders.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"machines/circuit.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/sequence.mzn", "flow_shop/20x5.dzn"}, SEQUENCING_LISTS},
    {{"blocking/pairs.mzn", "blocking/10x5.dzn"}, SEQUENCING_PLANT},
    {{"blocking/stays.mzn", "blocking/10x5.dzn"}, SEQUENCING_PLANT},
    {{"no_wait/no_wait.mzn", "no_wait/10x5.dzn"}, SEQUENCING_PLANT},
    {{"machines/arcs.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"machines/optional_tasks.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"machines/positions.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"machines/predecessors.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"machines/successors.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/big_m.mzn", "flow_shop/20x5.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/matrix.mzn", "flow_shop/20x5.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/positions.mzn", "flow_shop/20x5.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/ranks.mzn", "flow_shop/20x5.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/successors.mzn", "flow_shop/20x5.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/arcs.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/giant_tour.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/routes.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/vehicles.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"time_windows/arcs.mzn", "time_windows/30.dzn"}, SEQUENCING_LISTS},
    {{"time_windows/giant_tour.mzn", "time_windows/30.dzn"}, SEQUENCING_LISTS},
    {{"time_windows/predecessors.mzn", "time_windows/30.dzn"}, SEQUENCING_LISTS},
    {{"time_windows/vehicles.mzn", "time_windows/30.dzn"}, SEQUENCING_LISTS},
    {{"tour/arcs.mzn", "tour/50.dzn"}, SEQUENCING_LISTS},
    {{"tour/ranks.mzn", "tour/50.dzn"}, SEQUENCING_LISTS},
    {{"tour/tour.mzn", "tour/50.dzn"}, SEQUENCING_LISTS},
    {{"just_in_time/just_in_time.mzn", "just_in_time/30x3.dzn"}, SEQUENCING_LISTS},
    {{"prize_tour/prize_tour.mzn", "prize_tour/50.dzn"}, SEQUENCING_LISTS},
    {{"pickups/pickups.mzn", "pickups/15.dzn"}, SEQUENCING_LISTS},
    {{"plant/circuit.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"plant/finishes.mzn", "plant/100.dzn"}, SEQUENCING_PLANT},
    {{"machines/one_row.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"machines/chains.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"machines/ranks.mzn", "machines/20x3.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/flags.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/first_stops.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"deliveries/flows.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"time_windows/three_indices.mzn", "time_windows/30.dzn"}, SEQUENCING_LISTS},
    {{"time_windows/stops.mzn", "time_windows/30.dzn"}, SEQUENCING_LISTS},
    {{"flow_shop/parameters.mzn", "flow_shop/20x5.dzn", VARIANTS "recurrence.mzn"},
     SEQUENCING_LISTS},
    {{"flow_shop/parameters.mzn", "flow_shop/20x5.dzn", VARIANTS "lanes.mzn"}, SEQUENCING_PLANT},
    {{"flow_shop/parameters.mzn", "flow_shop/20x5.dzn", VARIANTS "no_wait.mzn"}, SEQUENCING_LISTS},
    {{"plant/parameters.mzn", "plant/100.dzn", VARIANTS "days_and_hours.mzn"}, SEQUENCING_PLANT},
    {{"deliveries/parameters.mzn", "deliveries/30.dzn", VARIANTS "fleet.mzn"}, SEQUENCING_LISTS},
    {{"deliveries/parameters.mzn", "deliveries/30.dzn", VARIANTS "labelled_row.mzn"},
     SEQUENCING_LISTS},
    {{"deliveries/parameters.mzn", "deliveries/30.dzn", VARIANTS "open_ends.mzn"},
     SEQUENCING_LISTS},
    {{"plant/parameters.mzn", "plant/100.dzn", VARIANTS "channels.mzn"}, SEQUENCING_PLANT},
    {{"plant/parameters.mzn", "plant/100.dzn", VARIANTS "implied_ends.mzn"}, SEQUENCING_PLANT},
    {{"time_windows/parameters.mzn", "time_windows/30.dzn", VARIANTS "successor_maxima.mzn"},
     SEQUENCING_LISTS},
    {{"deliveries/parameters.mzn", "deliveries/30.dzn", VARIANTS "lifted.mzn"}, SEQUENCING_LISTS},
    {{"deliveries/parameters.mzn", "deliveries/30.dzn", VARIANTS "counted_vehicles.mzn"},
     SEQUENCING_LISTS},
    {{"flow_shop/parameters.mzn", "flow_shop/20x5.dzn", VARIANTS "starts.mzn"}, SEQUENCING_LISTS},
    {{"machines/optional_tasks.mzn", "machines/20x3.dzn", "machines/with_split_batches.mzn"},
     SEQUENCING_LISTS},
    {{"plant/big_m.mzn", "plant/100.dzn", "plant/with_limited_wait.mzn"}, SEQUENCING_PLANT},
    {{"deliveries/vehicles.mzn", "deliveries/30.dzn", "deliveries/with_rivals.mzn"},
     SEQUENCING_LISTS},
    {{"machines/successors.mzn", "machines/20x3.dzn", "machines/with_job_limit.mzn"},
     SEQUENCING_LISTS},
    {{"flow_shop/positions.mzn", "flow_shop/20x5.dzn", "flow_shop/with_alternating_moulds.mzn"},
     SEQUENCING_LISTS},
};

// Each has a constraint that the description leaves out.
static const Example CONSTRAINED[] = {
    {{"plant/ranks.mzn", "plant/100.dzn", "plant/with_energy_budget.mzn"}, SEQUENCING_PLANT},
    {{"flow_shop/positions.mzn", "flow_shop/20x5.dzn", "flow_shop/with_close_pairs.mzn"},
     SEQUENCING_LISTS},
    {{"plant/big_m.mzn", "plant/100.dzn", "plant/with_few_carriers.mzn"}, SEQUENCING_PLANT},
    {{"machines/circuit.mzn", "machines/20x3.dzn", "machines/with_even_counts.mzn"},
     SEQUENCING_LISTS},
    {{"machines/chains.mzn", "machines/20x3.dzn", "machines/with_few_colours.mzn"},
     SEQUENCING_LISTS},
    {{"flow_shop/positions.mzn", "flow_shop/20x5.dzn", "flow_shop/with_spread_loads.mzn"},
     SEQUENCING_LISTS},
    {{"deliveries/vehicles.mzn", "deliveries/30.dzn", "deliveries/with_few_brands.mzn"},
     SEQUENCING_LISTS},
    {{"deliveries/vehicles.mzn", "deliveries/30.dzn", "deliveries/with_fair_rounds.mzn"},
     SEQUENCING_LISTS},
    {{"deliveries/packing.mzn", "deliveries/30.dzn"}, SEQUENCING_LISTS},
    {{"tour/positions.mzn", "tour/50.dzn"}, SEQUENCING_LISTS},
    {{VARIANTS "distinct_starts.mzn"}, SEQUENCING_PLANT},
};

// It must never move.
typedef struct {
    const char *name;
    Compiled *compiled;
    const Model *model;
    Sequencing *sequencing;
    Annealing annealing;
} Rig;

static void rig_init(Rig *rig, const Example *example, uint64_t seed) {
    rig->name = example->files[example->files[2] ? 2 : 0];
    rig->compiled = compile_instance(example->files, MOST_FILES);
    rig->model = &rig->compiled->compilation.model;
    Clues clues = clues_new(rig->model);
    rig->sequencing = NEW(Sequencing);
    *rig->sequencing = sequencing_new(rig->model, &clues, NULL);
    clues_free(&clues);
    cr_assert_eq(rig->sequencing->kind, example->kind, "%s", rig->name);
    if (!annealing_init(&rig->annealing, rig->sequencing, rig->model, seed)) abort();
}

static void rig_free(Rig *rig) {
    annealing_free(&rig->annealing);
    sequencing_free(rig->sequencing);
    memory_free(rig->sequencing);
    compiled_free(rig->compiled);
}

// Half of the moves are wild, and a third are undone whatever they bring.
static void move_at_random(Space *space) {
    int64_t cost = space->cost;
    uint32_t faults = space->faults;
    space->type->move(space, (MoveRequest){NO_ITEM, random_percent(&space->random, 50), INFINITY});
    if (space->faults <= faults && random_percent(&space->random, 66)) {
        space->type->keep(space);
        return;
    }
    space->type->undo(space);
    cr_assert(space->cost == cost && space->faults == faults, "an undone move leaves no trace");
}

// Returns what the model adds to the described cost.
static int64_t check_plan(Rig *rig) {
    Annealing *annealing = &rig->annealing;
    Space *space = annealing->space;
    Completion *completion = &annealing->completion;
    space->type->write(space, annealing->decided);
    completion_complete(completion, annealing->decided);
    Violation violation;
    Text text = {0};
    if (!model_check(rig->model, completion->values, &violation))
        violation_describe(rig->model, violation, completion->values, &text);
    cr_assert_eq(text.count, 0, "%s: %s", rig->name, text_string(&text));
    return completion_cost(completion) - space->cost;
}

Test(reinsertion, a_plan_with_no_fault_is_a_solution_and_costs_what_it_says) {
    for (size_t i = 0; i < COUNT_OF(DESCRIBED); i++) {
        Rig rig;
        rig_init(&rig, &DESCRIBED[i], i);
        Space *space = rig.annealing.space;
        space->type->build(space, NULL);
        for (uint32_t move = 0; move < 100 * MOVES && space->faults > 0; move++)
            move_at_random(space);
        cr_assert_eq(space->faults, 0, "%s", rig.name);
        int64_t offset = check_plan(&rig);
        for (uint32_t move = 0; move < MOVES; move++) {
            move_at_random(space);
            if (move % 5 == 0)
                cr_assert_eq(check_plan(&rig), offset, "%s, move %u", rig.name, move);
        }
        int64_t cost = space->cost;
        space->type->write(space, rig.annealing.decided);
        space->type->read(space, rig.annealing.decided);
        cr_assert(space->cost == cost && space->faults == 0, "%s reads what it writes", rig.name);
        rig_free(&rig);
    }
}

static void compare_trials(const Rig *rig, Queues *queues, uint32_t item) {
    for (uint32_t previous = 0; previous < lists_first_tail(queues->lists); previous++) {
        uint32_t list = queues->nodes[previous].list;
        if (list == NO_LIST) continue;
        queues_refresh(queues, list);
        ListOutcome tried;
        bool was_late = queues->queues[list].outcome.is_late;
        bool fits = queues_try(queues, item, previous, INT64_MAX / 2, &tried);
        queues_link(queues, item, previous);
        queues_refresh(queues, list);
        ListOutcome made = queues->queues[list].outcome;
        queues_unlink(queues, item);
        cr_assert(was_late || fits == !made.is_late, "%s", rig->name);
        cr_assert(!fits || (tried.end == made.end && tried.price == made.price), "%s", rig->name);
    }
}

Test(reinsertion, trying_an_insertion_tells_what_making_it_would) {
    for (size_t i = 0; i < COUNT_OF(DESCRIBED); i++) {
        if (DESCRIBED[i].kind != SEQUENCING_LISTS) continue;
        Rig rig;
        rig_init(&rig, &DESCRIBED[i], i);
        ListSpace *space = (ListSpace *)rig.annealing.space;
        space->base.type->build(&space->base, NULL);
        cr_expect_eq(space->queues.chain != NULL,
                     strstr(DESCRIBED[i].files[0], "flow_shop") && !strstr(rig.name, "no_wait"),
                     "%s", rig.name);
        for (uint32_t item = space->lists->list_count; item < lists_first_tail(space->lists);
             item++) {
            uint32_t previous = space->queues.nodes[item].previous;
            if (!list_holds(space, item)) continue;
            queues_unlink(&space->queues, item);
            compare_trials(&rig, &space->queues, item);
            queues_link(&space->queues, item, previous);
        }
        rig_free(&rig);
    }
}

static void watch_what_fails(Annealing *annealing) {
    Space *space = annealing->space;
    for (uint32_t move = 0; move < 10 * MOVES && annealing->completion.watched.count == 0; move++) {
        move_at_random(space);
        if (space->faults > 0) continue;
        space->type->write(space, annealing->decided);
        if (!completion_complete(&annealing->completion, annealing->decided))
            completion_watch_violated(&annealing->completion);
    }
}

Test(reinsertion, an_update_finds_what_the_checker_does) {
    for (size_t i = 0; i < COUNT_OF(CONSTRAINED); i++) {
        Rig rig;
        rig_init(&rig, &CONSTRAINED[i], i);
        Annealing *annealing = &rig.annealing;
        Completion *updated = &annealing->completion;
        annealing->space->type->build(annealing->space, NULL);
        watch_what_fails(annealing);
        cr_assert_gt(updated->watched.count, 0, "%s", rig.name);
        completion_watch_objective(updated);
        Completion whole;
        completion_init(&whole, rig.model, updated->decisions, updated->objective);
        for (uint32_t move = 0; move < MOVES; move++) {
            move_at_random(annealing->space);
            annealing->space->type->write(annealing->space, annealing->decided);
            completion_update(updated, annealing->decided);
            completion_complete(&whole, annealing->decided);
            uint32_t violated = 0;
            for (size_t j = 0; j < updated->watched.count; j++)
                violated += !constraint_is_satisfied(
                    rig.model, &rig.model->constraints.items[updated->watched.items[j]],
                    whole.values);
            cr_assert_eq(updated->violated_count, violated, "%s, move %u", rig.name, move);
            cr_assert_eq(completion_cost(updated), completion_cost(&whole), "%s, move %u", rig.name,
                         move);
        }
        completion_free(&whole);
        rig_free(&rig);
    }
}

static const Number *anneal(Annealing *annealing, int64_t rival_cost) {
    enum { WORK = 30000000 };
    return annealing_run(annealing, annealing_work(annealing) + WORK, rival_cost, NULL);
}

Test(reinsertion, a_short_row_with_no_tags_is_one_list) {
    Rig rig;
    rig_init(&rig, &(Example){{VARIANTS "short_row.mzn"}, SEQUENCING_LISTS}, 0);
    cr_expect_eq(rig.sequencing->lists.list_count, 1);
    rig_free(&rig);
}

Test(reinsertion, an_inverse_that_lacks_the_ends_of_the_lists_is_no_mirror) {
    Compiled *compiled = compile_instance((const char *[]){VARIANTS "short_inverse.mzn"}, 1);
    Clues clues = clues_new(&compiled->compilation.model);
    cr_assert_eq(clues.grids.count, 2);
    cr_expect(clues.grids.items[0].mirror);
    cr_expect(clues.grids.items[1].end_count == 2 && !clues.grids.items[1].mirror);
    clues_free(&clues);
    compiled_free(compiled);
}

Test(reinsertion, annealing_solves_what_it_has_no_summary_for) {
    for (size_t i = 0; i < COUNT_OF(CONSTRAINED); i++) {
        Rig rig;
        rig_init(&rig, &CONSTRAINED[i], i);
        const Number *solution = anneal(&rig.annealing, INT64_MAX);
        cr_assert(solution && model_check(rig.model, solution, NULL), "%s", rig.name);
        rig_free(&rig);
    }
}

Test(reinsertion, it_goes_on_from_a_better_solution_of_another) {
    Rig finder;
    Rig taker;
    rig_init(&finder, &DESCRIBED[0], 1);
    rig_init(&taker, &DESCRIBED[0], 2);
    const Number *solution = anneal(&finder.annealing, INT64_MAX);
    for (int found = 0; found < 3; found++)
        solution = anneal(&finder.annealing, finder.annealing.checked_cost);
    cr_assert(solution && anneal(&taker.annealing, INT64_MAX));
    annealing_run(&taker.annealing, annealing_work(&taker.annealing) + 1, 0, NULL);
    annealing_adopt(&taker.annealing, solution, finder.annealing.checked_cost);
    taker.annealing.space->type->read(taker.annealing.space, taker.annealing.best);
    cr_assert_eq(check_plan(&taker) + taker.annealing.space->cost, finder.annealing.checked_cost);
    rig_free(&finder);
    rig_free(&taker);
}

static uint32_t count_changes(const Plant *plant, const int64_t *earlier, const int64_t *decided) {
    uint32_t changes = 0;
    for (uint32_t i = 0; i < plant->operation_count; i++)
        changes += decided[plant->operations[i].time] != earlier[plant->operations[i].time];
    return changes;
}

// An operation is new, or would begin with the one before it. Only it and the rest of its job move.
Test(reinsertion, the_first_plan_keeps_what_still_fits_of_an_earlier_one) {
    for (uint32_t seed = 0; seed < 2; seed++) {
        Rig finder;
        Rig mender;
        rig_init(&finder, &DESCRIBED[seed], seed);
        rig_init(&mender, &DESCRIBED[seed], seed);
        cr_assert(anneal(&finder.annealing, INT64_MAX));
        const Plant *plant = &mender.sequencing->plant;
        int64_t *earlier = finder.annealing.checked;
        const Operation *broken = &plant->operations[plant->job_starts[7] - 2];
        earlier[broken->time] = seed == 0 ? UNDECIDED : earlier[broken[-1].time];
        Space *space = mender.annealing.space;
        space->type->build(space, earlier);
        cr_assert_eq(space->faults, 0);
        check_plan(&mender);
        uint32_t changes = count_changes(plant, earlier, mender.annealing.decided);
        cr_assert(changes == 1 || changes == 2, "%u", changes);
        rig_free(&finder);
        rig_free(&mender);
    }
}
