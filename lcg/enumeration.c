#include "lcg/enumeration.h"

#include <string.h>

static bool keeps_to_outputs(const Solver *solver, const bool *is_output, const PlanNode *node) {
    for (uint32_t i = 0; i < node->count; i++) {
        if (node->kind == SEARCH_VARIABLES) {
            if (!view_is_fixed(solver, node->views[i]) && !is_output[view_variable(node->views[i])])
                return false;
        } else if (!keeps_to_outputs(solver, is_output, &node->children[i])) {
            return false;
        }
    }
    return true;
}

static bool plan_needs_blocking(const Enumeration *enumeration, const Solver *solver,
                                const Plan *plan) {
    bool *is_output = NEW_ARRAY(bool, solver->engine.variable_count);
    for (size_t i = 0; i < enumeration->outputs.count; i++)
        is_output[view_variable(enumeration->outputs.items[i])] = true;
    bool keeps = keeps_to_outputs(solver, is_output, plan->root);
    memory_free(is_output);
    return !keeps;
}

void enumeration_init(Enumeration *enumeration, const Solver *solver, ViewVec outputs,
                      const Plan *plan) {
    *enumeration = (Enumeration){.active = true, .outputs = outputs};
    enumeration->blocks = plan && plan->root && plan_needs_blocking(enumeration, solver, plan);
}

void enumeration_free(Enumeration *enumeration) {
    VEC_FREE(&enumeration->outputs);
    VEC_FREE(&enumeration->flipped);
}

bool enumeration_steer(Enumeration *enumeration, Solver *solver, Bound *decision, bool chosen) {
    if (!enumeration->active || enumeration->blocks || enumeration->output_level > 0) return chosen;
    const ViewVec *outputs = &enumeration->outputs;
    size_t first = (size_t)enumeration->first_open;
    while (first < outputs->count && view_is_fixed(solver, outputs->items[first])) first++;
    solver_set(solver, &enumeration->first_open, (int64_t)first);
    if (first == outputs->count) {
        solver_set(solver, &enumeration->output_level, (int64_t)solver_level(solver) + 1);
        return chosen;
    }
    if (!chosen)
        *decision = view_at_most(outputs->items[first], view_lower(solver, outputs->items[first]));
    return true;
}

static Bound decision_at(const Engine *engine, uint32_t level) {
    const Event *decision = &engine->trail.items[engine->level_starts.items[level - 1]];
    return (Bound){decision->lower, decision->side};
}

bool enumeration_leave(Enumeration *enumeration, Solver *solver, uint32_t level) {
    while (enumeration_floor(enumeration) > level) enumeration->flipped.count--;
    for (; level > 0 && enumeration_floor(enumeration) == level; level--)
        enumeration->flipped.count--;
    if (level <= enumeration->assumed) return false;
    Bound flip = bound_negate(decision_at(&solver->engine, level));
    solver_backtrack(solver, level - 1);
    solver_decide(solver, flip);
    VEC_PUSH(&enumeration->flipped, level);
    return true;
}

static void block_solution(const Enumeration *enumeration, Solver *solver) {
    LiteralVec clause = {0};
    for (size_t i = 0; i < enumeration->outputs.count; i++) {
        View output = enumeration->outputs.items[i];
        VEC_PUSH(&clause, solver_at_most(solver, output, view_lower(solver, output) - 1));
        VEC_PUSH(&clause, solver_at_least(solver, output, view_lower(solver, output) + 1));
    }
    solver_backtrack(solver, 0);
    solver_add_clause(solver, clause.items, clause.count);
    VEC_FREE(&clause);
}

bool enumeration_advance(Enumeration *enumeration, Solver *solver) {
    if (!enumeration->blocks)
        return enumeration_leave(enumeration, solver, (uint32_t)enumeration->output_level - 1);
    block_solution(enumeration, solver);
    return !solver->engine.inconsistent;
}

void enumeration_cut_off(Enumeration *enumeration, const Solver *solver, uint32_t named_variables,
                         BoundVec *part) {
    IndexVec *flipped = &enumeration->flipped;
    uint32_t flips = 0;
    while (flips < flipped->count && flipped->items[flips] == enumeration->assumed + flips + 1)
        flips++;
    uint32_t level = enumeration->assumed + flips + 1;
    bool is_of_output = enumeration->output_level == 0 || level < enumeration->output_level;
    if (enumeration->blocks || level > solver_level(solver) || !is_of_output) return;
    for (uint32_t at = enumeration->assumed + 1; at <= level; at++) {
        if (side_variable(decision_at(&solver->engine, at).side) >= named_variables) return;
    }
    for (uint32_t at = enumeration->assumed + 1; at < level; at++)
        VEC_PUSH(part, decision_at(&solver->engine, at));
    VEC_PUSH(part, bound_negate(decision_at(&solver->engine, level)));
    VEC_PUSH(flipped, level);
    memmove(flipped->items + flips + 1, flipped->items + flips,
            (flipped->count - 1 - flips) * sizeof *flipped->items);
    flipped->items[flips] = level;
}

void enumeration_start_over(Enumeration *enumeration, Solver *solver, uint32_t assumed) {
    solver_backtrack(solver, 0);
    enumeration->flipped.count = 0;
    enumeration->assumed = assumed;
}
