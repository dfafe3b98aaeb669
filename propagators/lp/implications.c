#include "propagators/lp/implications.h"

#include "base/sort.h"
#include "lcg/probing.h"

enum { MOST_IMPLICATIONS = 200000, STEPS_PER_UNIT = 1000000 };

static Side engine_side(const Columns *columns, ColumnSide side) {
    Side positive = columns->sides.items[side.column];
    return side.is_negative ? side_opposite(positive) : positive;
}

// A bound on a side that the point has at its highest can be in no violated cut.
static void note_trail(const Columns *columns, Lp *lp, ColumnSide condition) {
    const Engine *engine = &columns->loader->solver->engine;
    for (size_t i = engine->level_starts.items[0] + 1; i < engine->trail.count; i++) {
        const Event *event = &engine->trail.items[i];
        ColumnSide side = {columns_find(columns, side_variable(event->side)),
                           side_is_negative(event->side)};
        if (side.column == NO_COLUMN || lp_sets_aside(lp, side.column) ||
            engine->sides[event->side.code].event != i)
            continue;
        double highest = (double)-engine->base_lowers[side_opposite(event->side).code];
        if (affine_value(affine_of_side(side), lp->point.items) < highest - LEAST_CUT_DEPTH)
            VEC_PUSH(&lp->implications, (Implication){condition, side, event->lower});
    }
}

static Propagation probe_side(const Columns *columns, Lp *lp, ColumnSide condition) {
    Solver *solver = columns->loader->solver;
    Side side = engine_side(columns, condition);
    Bound at_highest = {engine_upper(&solver->engine, side), side};
    if (engine_entails(&solver->engine, at_highest)) return PROPAGATION_FIXPOINT;
    solver_decide(solver, at_highest);
    Propagation propagation = solver_propagate(solver);
    if (propagation == PROPAGATION_STOPPED) return propagation;
    if (propagation == PROPAGATION_CONFLICT) return probe_recover(solver);
    note_trail(columns, lp, condition);
    solver_backtrack(solver, 0);
    return propagation;
}

// Those that are nearest to their highest value come first.
static KeyedVec fractional_sides(const Lp *lp) {
    const double *point = lp->point.items;
    KeyedVec sides = {0};
    for (uint32_t column = 0; column < lp->program.columns.count; column++) {
        if (!is_fractional_literal(&lp->program, point, column) || lp_sets_aside(lp, column))
            continue;
        int64_t rise = (int64_t)(STEPS_PER_UNIT * (point[column] - floor(point[column])));
        VEC_PUSH(&sides, (Keyed){STEPS_PER_UNIT - rise, 2 * column});
        VEC_PUSH(&sides, (Keyed){rise, 2 * column + 1});
    }
    sort_keyed(sides.items, sides.count);
    return sides;
}

void implications_probe(const Columns *columns, Lp *lp, uint64_t work) {
    Solver *solver = columns->loader->solver;
    uint64_t end = solver->engine.work + work;
    KeyedVec sides = fractional_sides(lp);
    Propagation propagation = solver_propagate(solver);
    lp->implications.count = 0;
    for (size_t i = 0; i < sides.count && propagation == PROPAGATION_FIXPOINT &&
                       solver->engine.work < end && lp->implications.count < MOST_IMPLICATIONS;
         i++) {
        ColumnSide condition = {sides.items[i].index / 2, sides.items[i].index % 2 == 1};
        propagation = probe_side(columns, lp, condition);
    }
    VEC_FREE(&sides);
}
