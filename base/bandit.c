#include "base/bandit.h"

#include <math.h>

static const double MEMORY = 0.97;
static const double PRESUMED_GAINS = 0.5; // so that an arm without any is still drawn
static const double FIRST_GROWTH = 0.6, LEAST_GROWTH = 0.04;

size_t arm_draw(const Arm *arms, size_t count, Random *random) {
    uint64_t rounds = 0;
    for (size_t i = 0; i < count; i++) rounds += arms[i].rounds;
    size_t chosen = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        if (arms[i].rounds <= rounds / count && arms[i].rounds < ROUNDS_TO_SETTLE) return i;
        double weight = (arms[i].gains + PRESUMED_GAINS) / fmax(1, arms[i].work);
        if (random_prefers(random, weight, &total)) chosen = i;
    }
    return chosen;
}

void arm_credit(Arm *arm, double gain, uint64_t work) {
    arm->gains = MEMORY * arm->gains + gain;
    arm->work = MEMORY * arm->work + (double)work;
    arm->rounds++;
}

double arm_resize(const Arm *arm, double fraction, bool was_finished) {
    double growth = 1 + fmax(FIRST_GROWTH / sqrt((double)arm->rounds), LEAST_GROWTH);
    return fmin(1, was_finished ? fraction * growth : fraction / growth);
}
