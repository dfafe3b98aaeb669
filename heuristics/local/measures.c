#include "heuristics/local/measures.h"

#include <math.h>

#include "base/power.h"
#include "model/array_access.h"
#include "model/check.h"
#include "model/check/relations.h"

enum { WORK_OF_AN_ACCESS = 4, MOST_ITEMS_MEASURED_IN_PAIRS = 2000 };

Range measure_span(const Model *model, OperandSpan items) {
    Range span = {INTEGER_LIMIT, -INTEGER_LIMIT};
    for (uint32_t i = 0; i < items.count; i++) {
        span.lower = least(span.lower, model_lower(model, items.at[i]));
        span.upper = greatest(span.upper, model_upper(model, items.at[i]));
    }
    return span;
}

int64_t nearest_in_domain(const Model *model, uint32_t variable, Wide wanted) {
    Operand operand = operand_of(variable);
    int64_t value = clamp_wide(wanted, model_lower(model, operand), model_upper(model, operand));
    if (!model_has_holes(model, operand)) return value;
    Range storage;
    IntSet domain = model_domain(model, operand, &storage);
    const Range *range = &domain.ranges[int_set_range_reaching(domain, value)];
    if (range->lower <= value) return value;
    return range->lower - value <= value - range[-1].upper ? range->lower : range[-1].upper;
}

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

static const Evaluation UNDEFINED = {0, false};

static Evaluation defined(Wide value) {
    return (Evaluation){value, true};
}

// Null if the indices name no item.
static const Operand *item_read(const Valuation *call) {
    size_t position = 0;
    if (call->constraint->kind == KIND_ELEMENT) {
        ElementArguments array = element_arguments(call->model, call->constraint);
        bool exists = find_position(scalar_value(call, array.index), array.first, array.items.count,
                                    &position);
        return exists ? &array.items.at[position] : NULL;
    }
    Element2dArguments matrix = element_2d_arguments(call->model, call->constraint);
    size_t columns = matrix_columns(matrix);
    size_t row = 0;
    bool exists =
        find_position(scalar_value(call, matrix.row), matrix.first_row, matrix.items.count, &row) &&
        find_position(scalar_value(call, matrix.column), matrix.first_column, columns, &position) &&
        (Wide)(row + 1) * columns <= matrix.items.count;
    return exists ? &matrix.items.at[row * columns + position] : NULL;
}

Operand measure_item_read(const Constraint *constraint, const Reading *reading) {
    const Operand *item =
        item_read(&(Valuation){reading->model, constraint, .assignment = reading->values});
    return item ? *item : OPERAND_TRUE;
}

static Evaluation item_value_read(const Valuation *call) {
    const Operand *item = item_read(call);
    return item ? defined(scalar_value(call, *item)) : UNDEFINED;
}

static Evaluation constant_read(const Valuation *call) {
    ElementConstantArguments array = element_constant_arguments(call->model, call->constraint);
    size_t position = 0;
    bool exists =
        find_position(scalar_value(call, array.index), array.first, array.values.count, &position);
    return exists ? defined(array.values.at[position]) : UNDEFINED;
}

static Evaluation power(int64_t base, int64_t exponent) {
    if (!power_is_defined(base, exponent)) return UNDEFINED;
    Wide result = saturating_power(base, exponent, OUT_OF_REACH);
    return wide_magnitude(result) <= INTEGER_LIMIT ? defined(result) : UNDEFINED;
}

static Evaluation binary_value(const Valuation *call) {
    BinaryArguments binary = binary_arguments(call->model, call->constraint);
    int64_t left = scalar_value(call, binary.left);
    int64_t right = scalar_value(call, binary.right);
    switch (call->constraint->kind) {
    case KIND_TIMES: return defined((Wide)left * right);
    case KIND_DIVIDE: return right == 0 ? UNDEFINED : defined(left / right);
    case KIND_MODULO: return right == 0 ? UNDEFINED : defined(left % right);
    default: return power(left, right);
    }
}

static Evaluation extreme_value(const Valuation *call, int64_t (*pick)(int64_t, int64_t)) {
    OperandSpan items = extreme_arguments(call->model, call->constraint).items;
    int64_t best = item_or_zero(call, items, 0);
    for (uint32_t i = 1; i < items.count; i++) best = pick(best, item_value(call, items, i));
    return (Evaluation){best, items.count > 0};
}

static int64_t count_value(const Valuation *call) {
    CountArguments count = count_arguments(call->model, call->constraint);
    int64_t total = 0;
    for (uint32_t i = 0; i < count.items.count; i++)
        total += item_value(call, count.items, i) == scalar_value(call, count.value);
    return total;
}

static Evaluation extreme_position(const Valuation *call, int64_t sign) {
    ArgExtremeArguments extreme = arg_extreme_arguments(call->model, call->constraint);
    uint32_t best = 0;
    for (uint32_t i = 1; i < extreme.items.count; i++) {
        if (sign * item_value(call, extreme.items, i) >
            sign * item_value(call, extreme.items, best))
            best = i;
    }
    return (Evaluation){(Wide)extreme.first + best, extreme.items.count > 0};
}

static Evaluation result_of(const Valuation *call) {
    switch (call->constraint->kind) {
    case KIND_ABSOLUTE:
        return defined(
            magnitude(scalar_value(call, unary_arguments(call->model, call->constraint).input)));
    case KIND_MAXIMUM: return extreme_value(call, greatest);
    case KIND_MINIMUM: return extreme_value(call, least);
    case KIND_ARG_MAXIMUM: return extreme_position(call, 1);
    case KIND_ARG_MINIMUM: return extreme_position(call, -1);
    case KIND_COUNT: return defined(count_value(call));
    case KIND_ELEMENT_CONSTANT: return constant_read(call);
    case KIND_ELEMENT:
    case KIND_ELEMENT_2D: return item_value_read(call);
    default: return binary_value(call);
    }
}

Evaluation measure_function(const Constraint *constraint, Reading *reading) {
    reading->work += kind_has(constraint->kind, TRAIT_ELEMENT)
                         ? 1
                         : constraint_length(reading->model, constraint);
    return result_of(&(Valuation){reading->model, constraint, .assignment = reading->values});
}

Wide measure_result(const Constraint *constraint, Reading *reading) {
    Valuation call = begin_reading(constraint, reading);
    Wide result = result_of(&call).value;
    return operand_is_negated(constraint_result(reading->model, constraint)) ? 1 - result : result;
}

// Distances, of relations that do not hold --------------------------------------------------------

double measure_unit(const int64_t *coefficients, uint32_t count) {
    double total = 0;
    for (uint32_t i = 0; i < count; i++) total += fabs((double)coefficients[i]);
    return total > 0 ? total / count : 1;
}

// The root keeps one wide sum from drowning all the clauses.
static double excess_of_sum(const Valuation *call) {
    LinearArguments linear = linear_arguments(call->model, call->constraint);
    double excess = -(double)linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++)
        excess += (double)linear.coefficients.at[i] * (double)item_value(call, linear.terms, i);
    return sqrt(fabs(excess) / measure_unit(linear.coefficients.at, linear.terms.count));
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

// After a failure it goes on from the first state that takes the symbol.
static double count_failed_transitions(const Valuation *call) {
    RegularArguments regular = regular_arguments(call->model, call->constraint);
    size_t symbols = (size_t)regular.symbols;
    uint32_t failures = 0;
    int64_t state = regular.start;
    for (uint32_t i = 0; i < regular.items.count && state >= 1 && state <= regular.states; i++) {
        size_t symbol = 0;
        if (!find_position(item_value(call, regular.items, i), regular.first_symbol, symbols,
                           &symbol))
            continue;
        state = regular.transitions.at[(size_t)(state - 1) * symbols + symbol];
        failures += state == 0;
        for (size_t cell = symbol; state == 0 && cell < regular.transitions.count; cell += symbols)
            state = regular.transitions.at[cell];
    }
    return failures;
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

// A kind with no row is at distance 1 whenever it is violated, and so is a long one in pairs.
static const struct {
    double (*measure)(const Valuation *call);
    bool is_pairwise;
} DISTANCES[KIND_TOTAL] = {
    [KIND_LINEAR_LE] = {excess_of_sum, false},
    [KIND_LINEAR_EQ] = {excess_of_sum, false},
    [KIND_ALL_DIFFERENT] = {count_repeats, true},
    [KIND_INVERSE] = {count_unreturned, false},
    [KIND_REGULAR] = {count_failed_transitions, false},
    [KIND_TABLE] = {distance_to_nearest_row, false},
    [KIND_CUMULATIVE] = {count_overloaded_starts, true},
    [KIND_DISJUNCTIVE] = {count_overlapping_tasks, true},
    [KIND_DIFFN] = {count_overlapping_rectangles, true},
};

static double distance_of(const Valuation *call, Reading *reading) {
    Kind kind = call->constraint->kind;
    if (kind_is_function(kind)) {
        int64_t result = scalar_value(call, constraint_result(call->model, call->constraint));
        return sqrt((double)wide_magnitude(result_of(call).value - result));
    }
    uint64_t length = constraint_length(call->model, call->constraint);
    if (DISTANCES[kind].is_pairwise) {
        if (length > MOST_ITEMS_MEASURED_IN_PAIRS) return 1;
        reading->work += length * length / 4;
    }
    return DISTANCES[kind].measure ? DISTANCES[kind].measure(call) : 1;
}

double measure_distance(const Constraint *constraint, Reading *reading) {
    Valuation call = begin_reading(constraint, reading);
    if (relation_holds(reading->model, constraint, reading->values)) return 0;
    return fmax(1, distance_of(&call, reading));
}
