#include "sat/restarts.h"

#include <math.h>

static const double RECENT_WINDOW = 32;
static const double USUAL_WINDOW = 8192;
static const double MARGIN = 1.1;

// 1, 1, 2, 1, 1, 2, 4, ... for run = 1, 2, ...
static double luby(uint64_t run) {
    for (;;) {
        uint64_t power = 1;
        while (2 * power - 1 < run) power *= 2;
        if (2 * power - 1 == run) return (double)power;
        run -= power - 1;
    }
}

void restarts_begin_run(Restarts *restarts) {
    double growth = 1;
    restarts->runs++;
    if (restarts->policy == POLICY_LINEAR) growth = (double)restarts->runs;
    if (restarts->policy == POLICY_GEOMETRIC)
        growth = pow(restarts->base, (double)restarts->runs - 1);
    if (restarts->policy == POLICY_LUBY) growth = luby(restarts->runs);
    restarts->run_length = fmax(1, restarts->scale * growth);
    restarts->conflicts_in_run = 0;
}

Restarts restarts_with(RestartPolicy policy, double scale, double base) {
    Restarts restarts = {.policy = policy, .scale = scale, .base = base};
    restarts_begin_run(&restarts);
    return restarts;
}

void restarts_note_conflict(Restarts *restarts, uint32_t glue) {
    restarts->conflicts_in_run++;
    double seen = (double)++restarts->conflicts;
    restarts->recent_glue +=
        (glue - restarts->recent_glue) / (seen < RECENT_WINDOW ? seen : RECENT_WINDOW);
    restarts->usual_glue +=
        (glue - restarts->usual_glue) / (seen < USUAL_WINDOW ? seen : USUAL_WINDOW);
}

bool restarts_are_due(const Restarts *restarts) {
    if (restarts->policy == POLICY_NEVER ||
        (double)restarts->conflicts_in_run < restarts->run_length)
        return false;
    return restarts->policy != POLICY_FOCUSED ||
           restarts->recent_glue > MARGIN * restarts->usual_glue;
}
