#include "propagators/lp/dive.h"

#include "base/sort.h"
#include "lp/lp.h"

enum { STEPS_PER_UNIT = 1000000 };

static bool goes_up(const Dive *dive, double value) {
    return dive->rounds_up || value - floor(value) >= 0.5;
}

static void list_fractional(const Dive *dive, const Columns *columns, const double *point,
                            bool are_wide, KeyedVec *fractional) {
    for (uint32_t column = 0; column < columns->sides.count; column++) {
        double value = point[column];
        if (!is_fractional(value)) continue;
        Range whole = columns->program->columns.items[column];
        double distance = goes_up(dive, value) ? ceil(value) - value : value - floor(value);
        if ((whole.upper - whole.lower > 1) == are_wide)
            VEC_PUSH(fractional, (Keyed){(int64_t)(STEPS_PER_UNIT * distance), column});
    }
}

void dive_plan(Dive *dive, const Columns *columns, const double *point) {
    Solver *solver = columns->loader->solver;
    KeyedVec fractional = {0};
    list_fractional(dive, columns, point, false, &fractional);
    if (fractional.count == 0) list_fractional(dive, columns, point, true, &fractional);
    sort_keyed(fractional.items, fractional.count);
    solver_count_work(solver, columns->sides.count / 4 + 4 * fractional.count);
    dive->batch.count = 0;
    dive->conflicts = solver->engine.conflicts;
    size_t rounded = fractional.count == 0 ? 0 : 1 + (fractional.count - 1) / dive->batches;
    for (size_t i = rounded; i-- > 0;) {
        uint32_t column = fractional.items[i].index;
        Bound down =
            view_at_most(view_of_side(columns->sides.items[column]), (int64_t)floor(point[column]));
        VEC_PUSH(&dive->batch, goes_up(dive, point[column]) ? bound_negate(down) : down);
    }
    VEC_FREE(&fractional);
}

bool dive_peek(Dive *dive, const Solver *solver, Bound *decision) {
    const Engine *engine = &solver->engine;
    if (!dive_is_on(dive) || engine->conflicts != dive->conflicts) dive->batch.count = 0;
    for (; dive->batch.count > 0; dive->batch.count--) {
        *decision = VEC_LAST(&dive->batch);
        if (!engine_entails(engine, *decision) && !engine_entails(engine, bound_negate(*decision)))
            return true;
    }
    return false;
}
