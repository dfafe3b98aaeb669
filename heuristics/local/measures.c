#include "heuristics/local/measures.h"

#include <assert.h>
#include <math.h>

#include "base/power.h"
#include "model/check.h"
#include "model/check/relations.h"
#include "model/expand/expand.h"

// Returns the number of arguments.
static uint32_t read_arguments(const Constraint *constraint, Reading *reading,
                               Argument *arguments) {
    uint32_t count = model_arguments(reading->model, constraint, arguments);
    bool reads_one_item = kind_is_element(constraint->kind);
    for (uint32_t i = 0; i < count; i++) reading->work += reads_one_item ? 1 : arguments[i].count;
    return count;
}

// Results -----------------------------------------------------------------------------------------

static int64_t item_or_zero(const Valuation *call, unsigned argument, Wide position) {
    bool exists = position >= 0 && position < call->arguments[argument].count;
    return exists ? item_value(call, argument, (size_t)position) : 0;
}

static uint32_t place_of_extreme(const Valuation *call, int64_t sign) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < call->arguments[0].count; i++) {
        if (sign * item_value(call, 0, i) > sign * item_value(call, 0, best)) best = i;
    }
    return best;
}

static Wide index_offset(const Valuation *call, unsigned argument) {
    return (Wide)scalar_value(call, argument) - call->arguments[argument + 1].integer;
}

static int64_t constant_element(const Valuation *call) {
    Wide position = index_offset(call, 0);
    bool exists = position >= 0 && position < call->arguments[2].count;
    return exists ? call->arguments[2].integers[position] : 0;
}

static int64_t matrix_element(const Valuation *call) {
    Wide row = clamp_wide(index_offset(call, 0), -1, INT32_MAX);
    return item_or_zero(call, 5, row * call->arguments[4].integer + index_offset(call, 2));
}

static Wide power(int64_t base, int64_t exponent) {
    Wide result =
        power_is_defined(base, exponent) ? saturating_power(base, exponent, OUT_OF_REACH) : 0;
    return wide_magnitude(result) <= INTEGER_LIMIT ? result : 0;
}

static Wide result_of(Kind kind, const Valuation *call) {
    switch (kind) {
    case KIND_TIMES: return (Wide)scalar_value(call, 0) * scalar_value(call, 1);
    case KIND_DIVIDE:
        return scalar_value(call, 1) == 0 ? 0 : scalar_value(call, 0) / scalar_value(call, 1);
    case KIND_MODULO:
        return scalar_value(call, 1) == 0 ? 0 : scalar_value(call, 0) % scalar_value(call, 1);
    case KIND_POWER: return power(scalar_value(call, 0), scalar_value(call, 1));
    case KIND_ABSOLUTE: return magnitude(scalar_value(call, 0));
    case KIND_MAXIMUM: return item_or_zero(call, 0, place_of_extreme(call, 1));
    case KIND_MINIMUM: return item_or_zero(call, 0, place_of_extreme(call, -1));
    case KIND_ELEMENT: return item_or_zero(call, 2, index_offset(call, 0));
    case KIND_ELEMENT_CONSTANT: return constant_element(call);
    default:
        assert(kind == KIND_ELEMENT_2D && "the other functions are always expanded");
        return matrix_element(call);
    }
}

Wide measure_result(const Constraint *constraint, Reading *reading) {
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = read_arguments(constraint, reading, arguments);
    Valuation call = {reading->model, arguments, reading->values};
    Wide result = result_of(constraint->kind, &call);
    return operand_is_negated(arguments[count - 1].operand) ? 1 - result : result;
}

// Distances, of relations that do not hold --------------------------------------------------------

static double count_repeats(const Valuation *call) {
    uint32_t repeats = 0;
    for (uint32_t i = 0; i < call->arguments[0].count; i++) {
        if (int_set_contains(argument_as_set(call->arguments[1]), item_value(call, 0, i))) continue;
        for (uint32_t j = 0; j < i; j++)
            repeats += item_value(call, 0, i) == item_value(call, 0, j);
    }
    return repeats;
}

static double distance_to_nearest_row(const Valuation *call) {
    uint32_t width = call->arguments[0].count;
    uint32_t nearest = width;
    for (uint32_t row = 0; row < call->arguments[1].count; row += width) {
        uint32_t distance = 0;
        for (uint32_t i = 0; i < width && distance < nearest; i++)
            distance += item_value(call, 0, i) != call->arguments[1].integers[row + i];
        if (distance < nearest) nearest = distance;
    }
    return nearest;
}

static double count_unreturned(const Valuation *call) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < call->arguments[0].count; i++) {
        int64_t back =
            item_or_zero(call, 2, (Wide)item_value(call, 0, i) - call->arguments[3].integer);
        count += back != (Wide)call->arguments[1].integer + i;
    }
    return count;
}

// The arguments hold the starts and the lengths of some intervals.
static bool overlap(const Valuation *call, unsigned starts, unsigned lengths, uint32_t i,
                    uint32_t j) {
    return item_value(call, starts, i) <
               item_value(call, starts, j) + item_value(call, lengths, j) &&
           item_value(call, starts, j) < item_value(call, starts, i) + item_value(call, lengths, i);
}

static double count_overlaps(Kind kind, const Valuation *call) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < call->arguments[0].count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            count += kind == KIND_DIFFN ? overlap(call, 0, 2, i, j) && overlap(call, 1, 3, i, j)
                                        : overlap(call, 0, 1, i, j) && item_value(call, 2, i) &&
                                              item_value(call, 2, j);
        }
    }
    return count;
}

static double count_overloaded_starts(const Valuation *call) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < call->arguments[0].count; i++) {
        Wide load = 0;
        for (uint32_t j = 0; j < call->arguments[0].count; j++) {
            int64_t elapsed = item_value(call, 0, i) - item_value(call, 0, j);
            if (elapsed >= 0 && elapsed < item_value(call, 1, j) && item_value(call, 3, j))
                load += item_value(call, 2, j);
        }
        count += load > scalar_value(call, 4);
    }
    return count;
}

static double distance_of(Kind kind, const Valuation *call, uint32_t count, Reading *reading) {
    if (kind_is_function(kind))
        return sqrt((double)wide_magnitude(result_of(kind, call) - scalar_value(call, count - 1)));
    if (kind == KIND_TABLE) return distance_to_nearest_row(call);
    if (kind == KIND_INVERSE) return count_unreturned(call);
    bool is_pairwise = kind == KIND_ALL_DIFFERENT || kind_limits_overlap(kind);
    if (!is_pairwise) return 1;
    reading->work += (uint64_t)call->arguments[0].count * call->arguments[0].count / 4;
    if (kind == KIND_ALL_DIFFERENT) return count_repeats(call);
    return kind == KIND_CUMULATIVE ? count_overloaded_starts(call) : count_overlaps(kind, call);
}

double measure_distance(const Constraint *constraint, Reading *reading) {
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = read_arguments(constraint, reading, arguments);
    Valuation call = {reading->model, arguments, reading->values};
    if (relation_holds(reading->model, constraint->kind, arguments, reading->values)) return 0;
    return fmax(1, distance_of(constraint->kind, &call, count, reading));
}

bool measures_grade_all(const Model *model) {
    for (size_t i = 0; i < model->constraints.count; i++) {
        Kind kind = model->constraints.items[i].kind;
        if (kind_has_expansion(kind) && kind != KIND_ALL_DIFFERENT && kind != KIND_ELEMENT_2D)
            return false;
    }
    return true;
}
