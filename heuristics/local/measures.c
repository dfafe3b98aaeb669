#include "heuristics/local/measures.h"

#include <math.h>

#include "base/power.h"
#include "model/array_access.h"
#include "model/check.h"
#include "model/check/relations.h"
#include "model/expand/expand.h"

enum { WORK_OF_AN_ACCESS = 4 };

// An automaton reads one transition for each item, and an order mostly ends at its first few items.
static uint64_t work_of_reading(const Model *model, const Constraint *constraint) {
    if (kind_has(constraint->kind, TRAIT_ELEMENT) || constraint->kind == KIND_LEX_LESS)
        return WORK_OF_AN_ACCESS;
    if (constraint->kind == KIND_REGULAR) return constraint_length(model, constraint);
    Argument arguments[MOST_ARGUMENTS];
    uint64_t work = 0;
    for (uint32_t i = model_arguments(model, constraint, arguments); i-- > 0;)
        work += arguments[i].count;
    return work;
}

static Valuation begin_reading(const Constraint *constraint, Reading *reading) {
    reading->work += work_of_reading(reading->model, constraint);
    return (Valuation){reading->model, constraint, .assignment = reading->values};
}

// Results -----------------------------------------------------------------------------------------

static int64_t item_or_zero(const Valuation *call, OperandSpan items, Wide position) {
    return position >= 0 && position < items.count ? item_value(call, items, (size_t)position) : 0;
}

static int64_t extreme_value(const Valuation *call, int64_t (*pick)(int64_t, int64_t)) {
    OperandSpan items = extreme_arguments(call->model, call->constraint).items;
    int64_t best = item_or_zero(call, items, 0);
    for (uint32_t i = 1; i < items.count; i++) best = pick(best, item_value(call, items, i));
    return best;
}

static int64_t element_value(const Valuation *call) {
    ArrayAccess access = array_access(call->model, call->constraint);
    Wide position = (Wide)scalar_value(call, access.index) - access.first;
    if (position < 0 || position >= access.count) return 0;
    return access.is_constant ? access.values[position]
                              : scalar_value(call, access.items[position]);
}

static int64_t cell_value(const Valuation *call) {
    Element2dArguments matrix = element_2d_arguments(call->model, call->constraint);
    Wide row = clamp_wide((Wide)scalar_value(call, matrix.row) - matrix.first_row, -1, INT32_MAX);
    Wide column = (Wide)scalar_value(call, matrix.column) - matrix.first_column;
    return item_or_zero(call, matrix.items, row * matrix.columns + column);
}

static Wide power(int64_t base, int64_t exponent) {
    Wide result =
        power_is_defined(base, exponent) ? saturating_power(base, exponent, OUT_OF_REACH) : 0;
    return wide_magnitude(result) <= INTEGER_LIMIT ? result : 0;
}

static Wide binary_value(const Valuation *call) {
    BinaryArguments binary = binary_arguments(call->model, call->constraint);
    int64_t left = scalar_value(call, binary.left);
    int64_t right = scalar_value(call, binary.right);
    switch (call->constraint->kind) {
    case KIND_TIMES: return (Wide)left * right;
    case KIND_DIVIDE: return right == 0 ? 0 : left / right;
    case KIND_MODULO: return right == 0 ? 0 : left % right;
    default: return power(left, right);
    }
}

static int64_t count_value(const Valuation *call) {
    CountArguments count = count_arguments(call->model, call->constraint);
    int64_t total = 0;
    for (uint32_t i = 0; i < count.items.count; i++)
        total += item_value(call, count.items, i) == scalar_value(call, count.value);
    return total;
}

static int64_t extreme_position(const Valuation *call, int64_t sign) {
    ArgExtremeArguments extreme = arg_extreme_arguments(call->model, call->constraint);
    uint32_t best = 0;
    for (uint32_t i = 1; i < extreme.items.count; i++) {
        if (sign * item_value(call, extreme.items, i) >
            sign * item_value(call, extreme.items, best))
            best = i;
    }
    return extreme.first + best;
}

static Wide result_of(const Valuation *call) {
    switch (call->constraint->kind) {
    case KIND_ABSOLUTE:
        return magnitude(scalar_value(call, unary_arguments(call->model, call->constraint).input));
    case KIND_MAXIMUM: return extreme_value(call, greatest);
    case KIND_MINIMUM: return extreme_value(call, least);
    case KIND_ARG_MAXIMUM: return extreme_position(call, 1);
    case KIND_ARG_MINIMUM: return extreme_position(call, -1);
    case KIND_COUNT: return count_value(call);
    case KIND_ELEMENT:
    case KIND_ELEMENT_CONSTANT: return element_value(call);
    case KIND_ELEMENT_2D: return cell_value(call);
    default: return binary_value(call);
    }
}

Wide measure_result(const Constraint *constraint, Reading *reading) {
    Valuation call = begin_reading(constraint, reading);
    Wide result = result_of(&call);
    return operand_is_negated(constraint_result(reading->model, constraint)) ? 1 - result : result;
}

// Distances, of relations that do not hold --------------------------------------------------------

double measure_unit(const int64_t *coefficients, uint32_t count) {
    double total = 0;
    for (uint32_t i = 0; i < count; i++) total += fabs((double)coefficients[i]);
    return total > 0 ? total / count : 1;
}

static double excess_of_sum(const Valuation *call) {
    LinearArguments linear = linear_arguments(call->model, call->constraint);
    double excess = -(double)linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++)
        excess += (double)linear.coefficients.at[i] * (double)item_value(call, linear.terms, i);
    return measure_excess(fabs(excess), measure_unit(linear.coefficients.at, linear.terms.count));
}

static double count_repeats(const Valuation *call) {
    AllDifferentArguments different = all_different_arguments(call->model, call->constraint);
    uint32_t repeats = 0;
    for (uint32_t i = 0; i < different.items.count; i++) {
        if (int_set_contains(different.may_repeat, item_value(call, different.items, i))) continue;
        for (uint32_t j = 0; j < i; j++)
            repeats += item_value(call, different.items, i) == item_value(call, different.items, j);
    }
    return repeats;
}

static double distance_to_nearest_row(const Valuation *call) {
    TableArguments table = table_arguments(call->model, call->constraint);
    uint32_t width = table.items.count;
    uint32_t nearest = width;
    for (uint32_t row = 0; row < table.cells.count; row += width) {
        uint32_t distance = 0;
        for (uint32_t i = 0; i < width && distance < nearest; i++)
            distance += item_value(call, table.items, i) != table.cells.at[row + i];
        if (distance < nearest) nearest = distance;
    }
    return nearest;
}

static double count_unreturned(const Valuation *call) {
    InverseArguments inverse = inverse_arguments(call->model, call->constraint);
    uint32_t count = 0;
    for (uint32_t i = 0; i < inverse.forth.count; i++) {
        int64_t back = item_or_zero(call, inverse.back,
                                    (Wide)item_value(call, inverse.forth, i) - inverse.first_back);
        count += back != (Wide)inverse.first_forth + i;
    }
    return count;
}

static bool overlap(const Valuation *call, OperandSpan starts, OperandSpan lengths, uint32_t i,
                    uint32_t j) {
    return item_value(call, starts, i) <
               item_value(call, starts, j) + item_value(call, lengths, j) &&
           item_value(call, starts, j) < item_value(call, starts, i) + item_value(call, lengths, i);
}

static double count_overlapping_rectangles(const Valuation *call) {
    DiffnArguments diffn = diffn_arguments(call->model, call->constraint);
    uint32_t count = 0;
    for (uint32_t i = 0; i < diffn.x.count; i++) {
        for (uint32_t j = 0; j < i; j++)
            count += overlap(call, diffn.x, diffn.widths, i, j) &&
                     overlap(call, diffn.y, diffn.heights, i, j);
    }
    return count;
}

static double count_overlapping_tasks(const Valuation *call) {
    DisjunctiveArguments tasks = disjunctive_arguments(call->model, call->constraint);
    uint32_t count = 0;
    for (uint32_t i = 0; i < tasks.starts.count; i++) {
        for (uint32_t j = 0; j < i; j++)
            count += overlap(call, tasks.starts, tasks.durations, i, j) &&
                     item_value(call, tasks.presences, i) && item_value(call, tasks.presences, j);
    }
    return count;
}

static double count_overloaded_starts(const Valuation *call) {
    CumulativeArguments cumulative = cumulative_arguments(call->model, call->constraint);
    uint32_t count = 0;
    for (uint32_t i = 0; i < cumulative.starts.count; i++) {
        Wide load = 0;
        for (uint32_t j = 0; j < cumulative.starts.count; j++) {
            int64_t elapsed =
                item_value(call, cumulative.starts, i) - item_value(call, cumulative.starts, j);
            if (elapsed >= 0 && elapsed < item_value(call, cumulative.durations, j) &&
                item_value(call, cumulative.presences, j))
                load += item_value(call, cumulative.demands, j);
        }
        count += load > scalar_value(call, cumulative.capacity);
    }
    return count;
}

// A kind with no row is at distance 1 whenever it is violated.
static const struct {
    double (*measure)(const Valuation *call);
    bool is_pairwise;
} DISTANCES[KIND_TOTAL] = {
    [KIND_LINEAR_LE] = {excess_of_sum, false},
    [KIND_LINEAR_EQ] = {excess_of_sum, false},
    [KIND_ALL_DIFFERENT] = {count_repeats, true},
    [KIND_INVERSE] = {count_unreturned, false},
    [KIND_TABLE] = {distance_to_nearest_row, false},
    [KIND_CUMULATIVE] = {count_overloaded_starts, true},
    [KIND_DISJUNCTIVE] = {count_overlapping_tasks, true},
    [KIND_DIFFN] = {count_overlapping_rectangles, true},
};

static double distance_of(const Valuation *call, Reading *reading) {
    Kind kind = call->constraint->kind;
    if (kind_is_function(kind)) {
        int64_t result = scalar_value(call, constraint_result(call->model, call->constraint));
        return sqrt((double)wide_magnitude(result_of(call) - result));
    }
    uint64_t length = constraint_length(call->model, call->constraint);
    if (DISTANCES[kind].is_pairwise) reading->work += length * length / 4;
    return DISTANCES[kind].measure ? DISTANCES[kind].measure(call) : 1;
}

double measure_distance(const Constraint *constraint, Reading *reading) {
    Valuation call = begin_reading(constraint, reading);
    if (relation_holds(reading->model, constraint, reading->values)) return 0;
    return fmax(1, distance_of(&call, reading));
}

bool measures_grade_all(const Model *model) {
    for (size_t i = 0; i < model->constraints.count; i++) {
        Kind kind = model->constraints.items[i].kind;
        if (kind_has_expansion(kind) && kind != KIND_ALL_DIFFERENT && kind != KIND_ELEMENT_2D)
            return false;
    }
    return true;
}
