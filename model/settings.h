// Switches and dials of the solver. Fields, defaults, parsing and --help all expand from the one
// table, so a new setting is one new line. On the command line it is `--set name=value`.
#ifndef MODEL_SETTINGS_H
#define MODEL_SETTINGS_H

#include <stdint.h>

#include "model/presolve/presolve.h"

// clang-format off
#define SETTINGS(X) /* name, default, minimum, maximum, help */ \
    X(check_inferences, 0, 0, 1, "in a debug build, check each inference when it is made") \
    X(witness, 0, 0, 1, "take the warm start as a solution that no reasoning may exclude") \
    X(await_warm_start, 0, 0, 1, "search only once the warm start is completed or refuted") \
    X(change_cost, 0, 0, 1000000000, "as --change-cost") \
    X(goal_tolerance, 0, 0, 1000, "as --goal-tolerance, in percent") \
    X(slice, 100000, 1, 10000000, "least work of a worker's turn; helpers start after five") \
    X(search_percent, 100, 1, 1000, "scales the complete search's share of the work") \
    X(decay, 50, 1, 500, "thousandths by which activity fades at each conflict") \
    X(restart_scale, 30, 1, 1000000, "conflicts before the first restart of a free search") \
    X(annotation_share, 4, 0, 100, "percent of a free search that follows the annotation") \
    X(cores, 1, 0, 1, "raise the objective's bound by core-guided search and probing") \
    X(automorphisms, 20, 0, 1000, "fewest symmetries that get a search which breaks them; 0: never") \
    X(lns, 1, 0, 1, "search the neighbourhoods of the best solution, in any model") \
    X(submodels, 1, 0, 1, "presolve and solve large neighbourhoods as models of their own") \
    X(lp, 1, 0, 2, "branch and cut on the linear relaxation: 0 never, 1 while it pays, 2 alone") \
    X(local_search, 1, 0, 1, "look for a first solution, and for better ones, by local search") \
    X(probing_percent, 3, 0, 50, "share of the complete search that probes at the root") \
    X(partial_sums, 24, 4, 1000000, "sums with this many terms are split into partial sums") \
    X(search_mode, 0, 0, 2, "1 focused, 2 stable with learning rates, 0 each in turn") \
    X(energy_rule, 1, 0, 1, "cumulative uses time-table edge-finding") \
    X(cube_conflicts, 200, 0, 1000000, "after which a long search halves its problem; 0: never") \
    X(split, 1, 0, 1, "threads divide one proof or listing among them") \
    X(deterministic, 0, 0, 1, "as --deterministic") \
    X(machine_rules, 15, 0, 15, "add 1 edge-finding, 2 detection, 4 not-last, 8 predecessors") \
    X(expand_all_different, 1, 0, 2, "expand all_different: 0 if it must be, 1 if best, 2 always") \
    X(expand_circuit, 1, 0, 2, "the same for circuit and subcircuit") \
    X(expand_cardinality, 1, 0, 2, "the same for global_cardinality") \
    X(expand_inverse, 1, 0, 2, "the same for inverse") \
    X(expand_table, 1, 0, 2, "the same for table") \
    X(expand_regular, 1, 0, 2, "the same for regular and mdd") \
    X(expand_element_2d, 1, 0, 2, "the same for access to a matrix") \
    X(expand_diffn, 1, 0, 2, "the same for diffn") \
    X(expand_lex, 1, 0, 2, "the same for lexicographic orders") \
    X(expand_precede, 1, 0, 2, "the same for value_precede_chain") \
    X(expand_power, 1, 0, 2, "the same for powers") \
    X(hall_intervals, 1, 0, 1, "all_different reasons on bounds unless it is annotated") \
    X(tour_dominators, 1, 0, 1, "circuit and subcircuit reason on what can be reached") \
    X(element_positions, 4096, 2, 1000000, "most values of an array index that get a literal each") \
    X(value_literals, 150000, 0, 1000000000, "most values of large domains that get a literal each") \
    X(bound_steps, 16, 1, 1000000, "bounds of lazy items wait to move by this fraction of a domain") \
    X(schedule_heuristics, 1, 0, 1, "build and improve schedules by tabu search and the like") \
    X(schedule_lns, 1, 0, 1, "search the neighbourhoods of a schedule") \
    X(rows, 1, 0, 1, "build and improve rosters, and other models that fall into rows") \
    X(scale_floats, 1, 0, 1, "solve floats as integers where that is exact") \
    X(engine, 0, 0, 2, "as --engine: 0 auto, 1 lcg, 2 sat") \
    X(cardinality, 0, 0, 4, "as --cardinality: 0 auto, 1 propagator, 2 adder, 3 sorter, 4 bdd") \
    X(integers, 0, 0, 3, "as --integers: 0 auto, 1 binary, 2 unary, 3 value") \
    X(at_most_one, 0, 0, 3, "its encoding for CaDiCaL: 0 auto, 1 pairs, 2 ladder, 3 product") \
    X(unary_values, 512, 2, 4096, "most values of an integer that --integers auto makes unary") \
    X(million_clauses, 20, 1, 500, "most millions of clauses in an encoded model") \
    PRESOLVE_SETTINGS(X) \
    X(presolve, 1, 0, 1, "simplify the model before the search")
// clang-format on

// The values of `lp` and of `search_mode`.
enum { LP_NEVER, LP_WHILE_IT_PAYS, LP_ALONE };
enum { SEARCH_MODE_ALTERNATING, SEARCH_MODE_FOCUSED, SEARCH_MODE_STABLE, SEARCH_MODE_TOTAL };

#define SETTING_FIELD(name, initial, minimum, maximum, help) int64_t name;
typedef struct {
    SETTINGS(SETTING_FIELD)
} Settings;
#undef SETTING_FIELD

static inline Settings settings_default(void) {
#define SETTING_DEFAULT(name, initial, minimum, maximum, help) .name = (initial),
    return (Settings){SETTINGS(SETTING_DEFAULT)};
#undef SETTING_DEFAULT
}

static inline PresolveSettings settings_for_presolve(const Settings *settings) {
#define SETTING_COPY(name, initial, minimum, maximum, help) .name = settings->name,
    return (PresolveSettings){PRESOLVE_SETTINGS(SETTING_COPY)};
#undef SETTING_COPY
}

#endif
