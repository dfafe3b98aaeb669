// The planning models in instances/: all formulations of a problem prove the same optimum.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

// `optimum FILES` solves the tiny data of the present folder. `optima FOLDER [FILE]` does so with
// each formulation, and counts the runs that agree.
static const char functions[] =
    "optimum() { lazuli \"$@\" tiny.dzn --output-mode dzn --output-objective |\n"
    "    grep -e ^_objective -e ^===== | xargs; }\n"
    "optima() { cd \"$INSTANCES/$1\"; shift\n"
    "    for model in $(grep -l ^solve *.mzn); do optimum $model \"$@\"; done | uniq -c | xargs; }";

Test(formulations, all_of_a_problem_prove_the_same_optimum) {
    static const ShellCase cases[] = {
        {"optima plant", "7 _objective = 16; ==========\n", NULL, 0},
        {"optima machines", "9 _objective = 297; ==========\n", NULL, 0},
        {"optima flow_shop", "6 _objective = 364; ==========\n", NULL, 0},
        {"optima deliveries", "8 _objective = 2094; ==========\n", NULL, 0},
        {"optima time_windows", "6 _objective = 2800; ==========\n", NULL, 0},
        {"optima tour", "4 _objective = 1681; ==========\n", NULL, 0},
        {"optima just_in_time", "1 _objective = 70; ==========\n", NULL, 0},
        {"optima prize_tour", "1 _objective = 3362; ==========\n", NULL, 0},
        {"optima pickups", "1 _objective = 2659; ==========\n", NULL, 0},
        {"optima roster", "2 _objective = 104; ==========\n", NULL, 0},
        {"optima blocking", "2 _objective = 297; ==========\n", NULL, 0},
        {"optima no_wait", "1 _objective = 393; ==========\n", NULL, 0},
    };
    expect_shell_cases(functions, cases, COUNT_OF(cases));
}

Test(formulations, side_constraints_fit_the_formulations_that_they_name) {
    static const ShellCase cases[] = {
        {"optima plant $INSTANCES/plant/with_*.mzn", "7 _objective = 16; ==========\n", NULL, 0},
        {"cd $INSTANCES/machines; for model in successors arcs; do\n"
         "optimum $model.mzn with_job_limit.mzn; done | uniq",
         "_objective = 297; ==========\n", NULL, 0},
        {"cd $INSTANCES/machines; for model in predecessors optional_tasks; do\n"
         "optimum $model.mzn with_{split_batches,even_counts,few_colours}.mzn; done | uniq",
         "_objective = 303; ==========\n", NULL, 0},
        {"cd $INSTANCES/flow_shop; { optimum ranks.mzn with_close_pairs.mzn\n"
         "for side in with_*.mzn; do optimum positions.mzn $side; done; } | uniq",
         "_objective = 364; ==========\n", NULL, 0},
        {"cd $INSTANCES/deliveries; for model in vehicles packing; do\n"
         "optimum $model.mzn with_*.mzn; done | uniq",
         "_objective = 2107; ==========\n", NULL, 0},
        {"cd $INSTANCES/time_windows; optimum vehicles.mzn ../deliveries/with_*.mzn",
         "_objective = 2895; ==========\n", NULL, 0},
    };
    expect_shell_cases(functions, cases, COUNT_OF(cases));
}
