// The LP worker on long searches, where each solve starts from the last one's basis.
#include <criterion/criterion.h>

#include "base/random.h"
#include "model/post.h"
#include "tests/support/worker_rig.h"

enum { TASKS = 30, RESOURCES = 4, CAPACITY = 18, HORIZON = 170, SLICE = 1000000, SLICES = 30 };

typedef struct {
    Model model;
    Random random;
    Operand starts[TASKS], durations[TASKS];
} Project;

static void post_ends_before(Project *project, int64_t task, Operand time) {
    WeightedOperand terms[] = {
        {1, project->starts[task]}, {1, project->durations[task]}, {-1, time}};
    model_post_linear(&project->model, KIND_LINEAR_LE, terms, COUNT_OF(terms), 0, OPERAND_TRUE);
}

static Operand random_amount(Project *project) {
    return model_constant(&project->model, random_between(&project->random, 1, 10));
}

static void post_resource(Project *project) {
    Operand demands[TASKS];
    Operand presences[TASKS];
    for (size_t i = 0; i < TASKS; i++) {
        demands[i] = random_amount(project);
        presences[i] = OPERAND_TRUE;
    }
    Operand capacity = model_constant(&project->model, CAPACITY);
    model_add(&project->model, KIND_CUMULATIVE,
              (Argument[]){argument_operands(project->starts, TASKS),
                           argument_operands(project->durations, TASKS),
                           argument_operands(demands, TASKS), argument_operands(presences, TASKS),
                           argument_operand(capacity)});
}

// A makespan leaves most starts free to drift, so its relaxation has many optima.
static void generate_project(Project *project, uint64_t seed) {
    project->random = random_seeded(seed);
    model_init(&project->model);
    for (size_t i = 0; i < TASKS; i++) {
        project->starts[i] = model_new_integer(&project->model, 0, HORIZON);
        project->durations[i] = random_amount(project);
    }
    Operand makespan = model_new_integer(&project->model, 0, HORIZON);
    for (int64_t task = 0; task < TASKS; task++) {
        post_ends_before(project, task, makespan);
        for (int i = 0; i < 2; i++) {
            int64_t next = task + random_between(&project->random, 1, TASKS / 2);
            if (next < TASKS) post_ends_before(project, task, project->starts[next]);
        }
    }
    for (size_t i = 0; i < RESOURCES; i++) post_resource(project);
    VEC_PUSH(&project->model.strategy.objectives, (Objective){makespan, false});
}

// Whether one project gets a solution in so little work is up to the luck of the branching.
Test(lp_search, the_simplex_does_not_give_up_on_well_scaled_models) {
    int unsolved = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Project project;
        generate_project(&project, seed);
        WorkerRig rig;
        worker_rig_init(&rig, &project.model, settings_default());
        Worker *worker = lp_worker.create(&rig.shared, (Assignment){0});
        for (int i = 0; i < SLICES && !worker->retired && !shared_is_over(&rig.shared); i++)
            lp_worker.run(worker, SLICE);
        cr_expect_not(worker->retired, "seed %d", (int)seed);
        unsolved += rig.shared.solutions == 0;
        lp_worker.destroy(worker);
        worker_rig_free(&rig);
        model_free(&project.model);
    }
    cr_expect_leq(unsolved, 2);
}
