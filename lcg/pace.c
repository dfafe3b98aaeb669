#include "lcg/pace.h"

enum { MOST_STEPS = 100, MOST_STEPS_AFTER_CREEPING = 4, MANY_STEPS_LEFT = 100 };

bool pace_is_creeping(const Solver *solver, Pace *pace, View view, int64_t value) {
    int64_t step = value - view_lower(solver, view);
    if (step <= 0) return false;
    pace->steps = pace->epoch == solver->epoch ? pace->steps + 1 : 0;
    pace->epoch = solver->epoch;
    if (pace->steps < (pace->has_crept ? MOST_STEPS_AFTER_CREEPING : MOST_STEPS) ||
        (view_upper(solver, view) - value) / MANY_STEPS_LEFT < step)
        return false;
    pace->has_crept = true;
    return true;
}

bool pace_must_wait(Solver *solver, Pace *pace, View view, int64_t value, Literal choice) {
    if (literal_is_true(solver, choice) || !pace_is_creeping(solver, pace, view, value))
        return false;
    solver->suspect = choice;
    return true;
}
