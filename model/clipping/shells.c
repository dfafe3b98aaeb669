#include "model/clipping/shells.h"

#include "base/memory.h"
#include "model/arguments.h"

enum { OUTERMOST_EXPONENT = 256, INNERMOST_EXPONENT = 6, MOST_SPLITS = 24, MOST_WORK = 4000000 };

typedef struct {
    const Model *model;
    IndexVec factors;
    size_t work;
} Shells;

static void find_factors(Shells *shells, const Interval *reach) {
    const Model *model = shells->model;
    bool *is_seen = NEW_ARRAY(bool, model->variables.count);
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_TIMES && constraint->kind != KIND_POWER) continue;
        BinaryArguments binary = binary_arguments(model, constraint);
        const Operand factors[] = {binary.left, binary.right};
        is_seen[operand_variable(binary.result)] = true; // it follows from its own factors
        for (size_t j = 0; j < COUNT_OF(factors); j++) {
            uint32_t variable = operand_variable(factors[j]);
            if (is_seen[variable] || !reach_is_open(model, reach, factors[j])) continue;
            is_seen[variable] = true;
            VEC_PUSH(&shells->factors, variable);
        }
    }
    memory_free(is_seen);
}

static Interval *copy_reach(const Shells *shells, const Interval *reach) {
    return memory_copy(reach, shells->model->variables.count, sizeof *reach);
}

// Returns false if nothing remains.
static bool confine(Interval *interval, Interval allowed) {
    *interval =
        (Interval){fmax(interval->lower, allowed.lower), fmin(interval->upper, allowed.upper)};
    return interval->lower <= interval->upper;
}

static bool confine_factors(const Shells *shells, Interval *reach, double magnitude) {
    bool is_possible = true;
    for (size_t i = 0; i < shells->factors.count; i++)
        is_possible &= confine(&reach[shells->factors.items[i]], (Interval){-magnitude, magnitude});
    return is_possible;
}

static uint32_t widest_factor(const Shells *shells, const Interval *reach) {
    uint32_t widest = shells->factors.items[0];
    for (size_t i = 1; i < shells->factors.count; i++) {
        Interval interval = reach[shells->factors.items[i]];
        if (interval.upper - interval.lower > reach[widest].upper - reach[widest].lower)
            widest = shells->factors.items[i];
    }
    return widest;
}

// Halves the exponents, once the sign is known.
static double split_point(Interval interval) {
    if (interval.lower < 0 && interval.upper > 0) return 0;
    Interval sizes = interval_magnitudes(interval);
    double size = sizes.lower == 0 ? sizes.upper / 2 : sqrt(sizes.lower * sizes.upper);
    return interval.upper > 0 ? size : -size;
}

static bool refutes_part(Shells *shells, const Interval *whole, uint32_t variable, Interval part,
                         int splits_left) {
    shells->work += shells->model->variables.count + shells->model->arguments.count;
    if (splits_left < 0 || shells->work > MOST_WORK) return false;
    Interval *reach = copy_reach(shells, whole);
    bool is_refuted = !confine(&reach[variable], part) || !reach_propagate(shells->model, reach);
    if (!is_refuted) {
        uint32_t widest = widest_factor(shells, reach);
        double point = split_point(reach[widest]);
        is_refuted =
            refutes_part(shells, reach, widest, (Interval){-INFINITY, point}, splits_left - 1) &&
            refutes_part(shells, reach, widest, (Interval){point, INFINITY}, splits_left - 1);
    }
    memory_free(reach);
    return is_refuted;
}

static bool refutes_shell(Shells *shells, const Interval *whole, Interval sizes) {
    Interval *reach = copy_reach(shells, whole);
    bool is_refuted = confine_factors(shells, reach, sizes.upper);
    for (size_t i = 0; i < shells->factors.count && is_refuted; i++) {
        uint32_t largest = shells->factors.items[i];
        is_refuted = refutes_part(shells, reach, largest, sizes, MOST_SPLITS) &&
                     refutes_part(shells, reach, largest, interval_negate(sizes), MOST_SPLITS);
    }
    memory_free(reach);
    return is_refuted;
}

bool refute_outer_shells(const Model *model, Interval *reach) {
    Shells shells = {.model = model};
    find_factors(&shells, reach);
    int exponent = OUTERMOST_EXPONENT;
    while (shells.factors.count > 0 && exponent > INNERMOST_EXPONENT) {
        int inner = exponent * 7 / 8;
        if (!refutes_shell(&shells, reach, (Interval){ldexp(1, inner), ldexp(1, exponent)})) break;
        exponent = inner;
    }
    bool is_possible =
        exponent == OUTERMOST_EXPONENT ||
        (confine_factors(&shells, reach, ldexp(1, exponent)) && reach_propagate(model, reach));
    VEC_FREE(&shells.factors);
    return is_possible;
}
