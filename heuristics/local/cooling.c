#include "heuristics/local/cooling.h"

#include <math.h>

#include "base/arithmetic.h"

static const double SMALL_QUANTILE = 0.03, LARGE_QUANTILE = 0.8, QUANTILE_STEP = 0.02;
// Times the small change and the large one.
static const double COLDEST = 0.08, HOTTEST = 0.5;
static const double FIRST_HEAT = 0.8, LEAST_HEAT = 0.15, HEAT_STEP = 0.2;
// One long cooling ends far lower than several short ones.
static const double GROWTH = 2.5;
// The accepted part of the rises: by their size, and by their number.
static const double MOLTEN = 0.005, FROZEN = 0.0005, MOST_HASTE = 10;
// Parts of a cooling.
static const double LAST_PART = 0.3, LIFETIME_OF_A_RISE = 0.02;

static void follow_quantile(double *estimate, double quantile, double sample) {
    if (*estimate == 0) *estimate = sample;
    *estimate *= 1 + QUANTILE_STEP * (quantile - (sample < *estimate));
}

static void add_rise(Rises *rises, double rise) {
    *rises = (Rises){rises->count + 1, rises->total + rise};
}

void cooling_note_change(Cooling *cooling, double change, bool is_accepted) {
    if (change == 0) return;
    follow_quantile(&cooling->small_change, SMALL_QUANTILE, fabs(change));
    follow_quantile(&cooling->large_change, LARGE_QUANTILE, fabs(change));
    if (change > 0) add_rise(&cooling->tried, change);
    if (change > 0 && is_accepted) add_rise(&cooling->accepted, change);
}

void cooling_note_solution(Cooling *cooling, int64_t cost) {
    if (cooling->remaining < LAST_PART || cost < cooling->first_cost)
        cooling->last_cost = least(cooling->last_cost, cost);
}

static void fade(Rises *rises, double kept) {
    *rises = (Rises){kept * rises->count, kept * rises->total};
}

static double haste_of(const Cooling *cooling) {
    double molten = cooling->accepted.total / (MOLTEN * cooling->tried.total + 1);
    double frozen = FROZEN * cooling->tried.count / (cooling->accepted.count + 1 / MOST_HASTE);
    return fmin(MOST_HASTE, fmax(1, fmax(molten, frozen)));
}

void cooling_advance(Cooling *cooling, uint64_t work) {
    double step = haste_of(cooling) * (double)work / cooling->length;
    double kept = exp(-step / LIFETIME_OF_A_RISE);
    cooling->remaining -= step;
    fade(&cooling->tried, kept);
    fade(&cooling->accepted, kept);
}

void cooling_restart(Cooling *cooling, int64_t cost, uint64_t length_of_the_first) {
    if (cooling->length == 0) {
        cooling->heat = FIRST_HEAT;
        cooling->length = (double)length_of_the_first;
    } else {
        double step = cooling->last_cost > cooling->first_cost ? -HEAT_STEP : HEAT_STEP;
        cooling->heat = fmin(1, fmax(LEAST_HEAT, cooling->heat + step));
        cooling->length *= GROWTH;
        cooling->failures = cooling->last_cost < cooling->first_cost ? 0 : cooling->failures + 1;
    }
    cooling->remaining = 1;
    cooling->first_cost = cost;
    cooling->last_cost = INT64_MAX;
}

double cooling_temperature(const Cooling *cooling) {
    double coldest = COLDEST * fmax(1, cooling->small_change);
    double hottest = HOTTEST * fmax(1, cooling->large_change);
    return coldest * pow(hottest / coldest, cooling->heat * cooling->remaining);
}
