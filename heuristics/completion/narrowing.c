// The filler's rules. They need not be complete, nor explain themselves: each constraint is
// measured afterwards, on the values that came of them.
#include "heuristics/completion/filler.h"
#include "heuristics/local/measures.h"
#include "model/array_access.h"
#include "model/check.h"

static bool is_fixed(const Filler *filler, Operand operand) {
    Range bounds = filler_bounds(filler, operand);
    return bounds.lower == bounds.upper;
}

static bool are_fixed(Filler *filler, OperandSpan operands) {
    filler->reading.work += operands.count / 4;
    for (uint32_t i = 0; i < operands.count; i++) {
        if (!is_fixed(filler, operands.at[i])) return false;
    }
    return true;
}

static int64_t value_of(const Filler *filler, Operand operand) {
    return filler_bounds(filler, operand).lower;
}

static void fix(Filler *filler, Operand operand, Wide value) {
    filler_narrow(filler, operand, value, value);
}

static void exclude(Filler *filler, Operand operand, Wide value) {
    Range bounds = filler_bounds(filler, operand);
    if (bounds.lower == value) filler_narrow(filler, operand, value + 1, bounds.upper);
    if (bounds.upper == value) filler_narrow(filler, operand, bounds.lower, value - 1);
}

// Linears -----------------------------------------------------------------------------------------

typedef struct {
    Wide lowest, highest; // less the limit
    uint32_t open_count, last_open;
} Reach;

static bool reach_of(Filler *filler, LinearArguments linear, Reach *reach) {
    *reach = (Reach){-(Wide)linear.limit, -(Wide)linear.limit, 0, 0};
    filler->reading.work += linear.terms.count / 2;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Range bounds = filler_bounds(filler, linear.terms.at[i]);
        Wide factor = linear.coefficients.at[i];
        if (!checked_add_wide(reach->lowest, factor * (factor > 0 ? bounds.lower : bounds.upper),
                              &reach->lowest) ||
            !checked_add_wide(reach->highest, factor * (factor > 0 ? bounds.upper : bounds.lower),
                              &reach->highest))
            return false;
        if (bounds.lower == bounds.upper || factor == 0) continue;
        reach->open_count++;
        reach->last_open = i;
    }
    return wide_magnitude(reach->lowest) >> 125 == 0 && wide_magnitude(reach->highest) >> 125 == 0;
}

// No term of sign * sum may rise by more than the slack. Upper bounds would only creep backwards
// along a recurrence, so an inequality with several open terms leaves most of them alone.
static void share_slack(Filler *filler, LinearArguments linear, int sign, Wide slack,
                        bool lowers_all) {
    filler->has_failed |= slack < 0;
    if (slack < 0) slack = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        Range bounds = filler_bounds(filler, term);
        Wide factor = sign * (Wide)linear.coefficients.at[i];
        Wide size = wide_magnitude(factor);
        if (size * (bounds.upper - bounds.lower) <= slack) continue;
        Wide room = size == 1 ? slack : slack / size;
        if (factor < 0) {
            filler_narrow(filler, term, bounds.upper - room, bounds.upper);
        } else if (lowers_all || filler->is_two_sided[operand_variable(term)] ||
                   model_is_binary(filler->model, term)) {
            filler_narrow(filler, term, bounds.lower, bounds.lower + room);
        }
    }
}

static void enforce_linear(Filler *filler, const Constraint *constraint, Reach reach, bool holds) {
    LinearArguments linear = linear_arguments(filler->model, constraint);
    if (constraint->kind == KIND_LINEAR_LE) {
        share_slack(filler, linear, holds ? 1 : -1, holds ? -reach.lowest : reach.highest - 1,
                    reach.open_count == 1);
    } else if ((constraint->kind == KIND_LINEAR_EQ) == holds) {
        share_slack(filler, linear, 1, -reach.lowest, true);
        if (reach_of(filler, linear, &reach)) share_slack(filler, linear, -1, reach.highest, true);
    } else if (reach.open_count == 0) {
        filler->has_failed |= reach.lowest == 0;
    } else if (reach.open_count == 1 && (reach.lowest == 0 || reach.highest == 0)) {
        Operand term = linear.terms.at[reach.last_open];
        Range bounds = filler_bounds(filler, term);
        bool is_at_lower = (reach.lowest == 0) == (linear.coefficients.at[reach.last_open] > 0);
        exclude(filler, term, is_at_lower ? bounds.lower : bounds.upper);
    }
}

// Relations ---------------------------------------------------------------------------------------

static void conclude(Filler *filler, const Constraint *constraint, bool holds) {
    if (!holds || constraint->reification == REIFY_EQUIVALENT)
        fix(filler, constraint->enforcer, holds);
}

static bool is_enforced(const Filler *filler, const Constraint *constraint, bool *holds) {
    *holds = value_of(filler, constraint->enforcer) == 1;
    return *holds ||
           (is_fixed(filler, constraint->enforcer) && constraint->reification == REIFY_EQUIVALENT);
}

static void narrow_linear(Filler *filler, const Constraint *constraint) {
    Reach reach;
    bool holds;
    if (!reach_of(filler, linear_arguments(filler->model, constraint), &reach)) return;
    if (is_enforced(filler, constraint, &holds)) {
        enforce_linear(filler, constraint, reach, holds);
    } else if (constraint->kind == KIND_LINEAR_LE) {
        if (reach.lowest > 0 || reach.highest <= 0)
            conclude(filler, constraint, reach.highest <= 0);
    } else if (reach.lowest > 0 || reach.highest < 0 || reach.open_count == 0) {
        conclude(filler, constraint, (reach.lowest == 0) == (constraint->kind == KIND_LINEAR_EQ));
    }
}

static void narrow_logic(Filler *filler, const Constraint *constraint) {
    OperandSpan literals = logic_arguments(filler->model, constraint).literals;
    uint32_t true_count = 0;
    uint32_t open_count = 0;
    Operand open = OPERAND_FALSE;
    filler->reading.work += literals.count / 4;
    for (uint32_t i = 0; i < literals.count; i++) {
        true_count += (uint32_t)value_of(filler, literals.at[i]);
        open_count += !is_fixed(filler, literals.at[i]);
        if (!is_fixed(filler, literals.at[i])) open = literals.at[i];
    }
    bool is_clause = constraint->kind == KIND_CLAUSE;
    bool holds;
    if (open_count == 0 || (is_clause && true_count > 0)) {
        conclude(filler, constraint,
                 is_clause                      ? true_count > 0
                 : constraint->kind == KIND_XOR ? true_count % 2
                                                : true_count <= 1);
    } else if (!is_enforced(filler, constraint, &holds)) {
        return;
    } else if (is_clause ? !holds : constraint->kind == KIND_AT_MOST_ONE && true_count > 0) {
        for (uint32_t i = 0; i < literals.count; i++) {
            if (!is_fixed(filler, literals.at[i])) fix(filler, literals.at[i], 0);
        }
    } else if (open_count == 1 && constraint->kind != KIND_AT_MOST_ONE) {
        fix(filler, open, is_clause || (true_count % 2 == 1) != holds);
    }
}

static void narrow_member(Filler *filler, const Constraint *constraint) {
    MemberArguments member = member_arguments(filler->model, constraint);
    Range bounds = filler_bounds(filler, member.item);
    size_t place = int_set_range_reaching(member.set, bounds.lower);
    Range next =
        place < member.set.count ? member.set.ranges[place] : (Range){OUT_OF_REACH, OUT_OF_REACH};
    bool holds;
    if (next.lower > bounds.upper || (next.lower <= bounds.lower && next.upper >= bounds.upper)) {
        conclude(filler, constraint, next.lower <= bounds.upper);
    } else if (is_enforced(filler, constraint, &holds) && holds != (next.lower <= bounds.lower)) {
        filler_narrow(filler, member.item, holds ? next.lower : next.upper + 1, bounds.upper);
    }
}

// Functions ---------------------------------------------------------------------------------------

static void equate(Filler *filler, Operand item, Operand result) {
    filler_watch_item(filler, item);
    Range bounds = filler_bounds(filler, item);
    filler_narrow(filler, result, bounds.lower, bounds.upper);
    bounds = filler_bounds(filler, result);
    filler_narrow(filler, item, bounds.lower, bounds.upper);
}

static void narrow_access(Filler *filler, ArrayAccess access) {
    filler_narrow(filler, access.index, access.first, (Wide)access.first + access.count - 1);
    Range index = filler_bounds(filler, access.index);
    if (index.lower < access.first || (Wide)index.upper - access.first >= access.count) return;
    if (index.lower == index.upper && !access.is_constant) {
        equate(filler, access.items[index.lower - access.first], access.result);
        return;
    }
    Range result = filler_bounds(filler, access.result);
    Range places = {INT64_MAX, INT64_MIN};
    Range values = places;
    filler->reading.work += (uint64_t)(index.upper - index.lower) / 4;
    for (int64_t i = index.lower - access.first; i <= index.upper - access.first; i++) {
        Range item = access.is_constant ? (Range){access.values[i], access.values[i]}
                                        : filler_bounds(filler, access.items[i]);
        if (item.upper < result.lower || item.lower > result.upper) continue;
        places = (Range){least(places.lower, i + access.first), i + access.first};
        values = (Range){least(values.lower, item.lower), greatest(values.upper, item.upper)};
    }
    filler->has_failed |= places.lower > places.upper;
    if (places.lower > places.upper) return;
    filler_narrow(filler, access.index, places.lower, places.upper);
    filler_narrow(filler, access.result, values.lower, values.upper);
}

static void narrow_cell(Filler *filler, Element2dArguments matrix) {
    if (!is_fixed(filler, matrix.row) || !is_fixed(filler, matrix.column)) return;
    Wide row = (Wide)value_of(filler, matrix.row) - matrix.first_row;
    Wide column = (Wide)value_of(filler, matrix.column) - matrix.first_column;
    bool is_inside =
        row >= 0 && row < (Wide)matrix_rows(matrix) && column >= 0 && column < matrix.columns;
    filler->has_failed |= !is_inside;
    if (is_inside) equate(filler, matrix.items.at[row * matrix.columns + column], matrix.result);
}

static void narrow_extreme(Filler *filler, ExtremeArguments extreme,
                           int64_t (*pick)(int64_t, int64_t)) {
    if (extreme.items.count == 0) return;
    Range bounds = filler_bounds(filler, extreme.items.at[0]);
    filler->reading.work += extreme.items.count / 4;
    for (uint32_t i = 1; i < extreme.items.count; i++) {
        Range item = filler_bounds(filler, extreme.items.at[i]);
        bounds = (Range){pick(bounds.lower, item.lower), pick(bounds.upper, item.upper)};
    }
    filler_narrow(filler, extreme.result, bounds.lower, bounds.upper);
}

static void narrow_product(Filler *filler, BinaryArguments times) {
    Range left = filler_bounds(filler, times.left);
    Range right = filler_bounds(filler, times.right);
    if (left.lower >= 0 && right.lower >= 0)
        filler_narrow(filler, times.result, (Wide)left.lower * right.lower,
                      (Wide)left.upper * right.upper);
}

// Globals -----------------------------------------------------------------------------------------

static void invert(Filler *filler, OperandSpan forth, int64_t first_forth, OperandSpan back,
                   int64_t first_back) {
    for (uint32_t i = 0; i < forth.count; i++) {
        Wide place = (Wide)value_of(filler, forth.at[i]) - first_back;
        if (is_fixed(filler, forth.at[i]) && place >= 0 && place < back.count)
            fix(filler, back.at[place], (Wide)first_forth + i);
    }
    filler->reading.work += forth.count;
}

static void narrow_different(Filler *filler, AllDifferentArguments different) {
    PairMap taken = {0};
    for (uint32_t i = 0; i < different.items.count; i++) {
        int64_t value = value_of(filler, different.items.at[i]);
        if (!is_fixed(filler, different.items.at[i]) ||
            int_set_contains(different.may_repeat, value))
            continue;
        filler->has_failed |= pair_map_get(&taken, 0, value) != PAIR_MAP_ABSENT;
        pair_map_put(&taken, 0, value, i);
    }
    for (uint32_t i = 0; i < different.items.count; i++) {
        Range bounds = filler_bounds(filler, different.items.at[i]);
        while (bounds.lower < bounds.upper &&
               pair_map_get(&taken, 0, bounds.lower) != PAIR_MAP_ABSENT)
            bounds.lower++;
        filler_narrow(filler, different.items.at[i], bounds.lower, bounds.upper);
    }
    filler->reading.work += 2 * (uint64_t)different.items.count;
    pair_map_free(&taken);
}

static void narrow_table(Filler *filler, TableArguments table) {
    uint32_t width = table.items.count;
    filler->reading.work += table.cells.count;
    for (uint32_t column = 0; column < width; column++) {
        if (is_fixed(filler, table.items.at[column])) continue;
        Range values = {INT64_MAX, INT64_MIN};
        for (const int64_t *row = table.cells.at; row < table.cells.at + table.cells.count;
             row += width) {
            bool fits = true;
            for (uint32_t i = 0; i < width && fits; i++) {
                Range bounds = filler_bounds(filler, table.items.at[i]);
                fits = row[i] >= bounds.lower && row[i] <= bounds.upper;
            }
            if (fits)
                values =
                    (Range){least(values.lower, row[column]), greatest(values.upper, row[column])};
        }
        filler_narrow(filler, table.items.at[column], values.lower, values.upper);
    }
}

// With no weights, each item counts once.
static void fix_total(Filler *filler, OperandSpan items, const int64_t *weights, Wide value,
                      Operand total) {
    Wide sum = 0;
    for (uint32_t i = 0; i < items.count; i++) {
        if (value_of(filler, items.at[i]) == value) sum += weights ? weights[i] : 1;
    }
    filler->reading.work += items.count / 8;
    fix(filler, total, sum);
}

static void narrow_totals(Filler *filler, const Constraint *constraint) {
    if (constraint->kind == KIND_BIN_PACKING) {
        BinPackingArguments packing = bin_packing_arguments(filler->model, constraint);
        if (!are_fixed(filler, packing.bins)) return;
        for (uint32_t i = 0; i < packing.loads.count; i++)
            fix_total(filler, packing.bins, packing.weights.at, (Wide)packing.first + i,
                      packing.loads.at[i]);
        return;
    }
    CardinalityArguments counts = cardinality_arguments(filler->model, constraint);
    if (!are_fixed(filler, counts.items)) return;
    for (uint32_t i = 0; i < counts.values.count; i++)
        fix_total(filler, counts.items, NULL, counts.values.at[i], counts.counts.at[i]);
}

// A function of fixed inputs has its result.
static void narrow_other(Filler *filler, const Constraint *constraint) {
    if (!kind_is_function(constraint->kind)) return;
    OperandSpan operands = derivation_operands(filler->derivation, filler->current);
    if (are_fixed(filler, (OperandSpan){operands.at, operands.count - 1})) {
        Operand result = constraint_result(filler->model, constraint);
        fix(filler, operand_of(operand_variable(result)),
            measure_result(constraint, &filler->reading));
    } else if (constraint->kind == KIND_TIMES) {
        narrow_product(filler, binary_arguments(filler->model, constraint));
    }
}

void narrow_constraint(Filler *filler, const Constraint *constraint) {
    const Model *model = filler->model;
    InverseArguments inverse;
    switch (constraint->kind) {
    case KIND_LINEAR_LE:
    case KIND_LINEAR_EQ:
    case KIND_LINEAR_NE: narrow_linear(filler, constraint); break;
    case KIND_CLAUSE:
    case KIND_XOR:
    case KIND_AT_MOST_ONE: narrow_logic(filler, constraint); break;
    case KIND_MEMBER: narrow_member(filler, constraint); break;
    case KIND_ELEMENT:
    case KIND_ELEMENT_CONSTANT: narrow_access(filler, array_access(model, constraint)); break;
    case KIND_ELEMENT_2D: narrow_cell(filler, element_2d_arguments(model, constraint)); break;
    case KIND_MAXIMUM:
        narrow_extreme(filler, extreme_arguments(model, constraint), greatest);
        break;
    case KIND_MINIMUM: narrow_extreme(filler, extreme_arguments(model, constraint), least); break;
    case KIND_ALL_DIFFERENT:
        narrow_different(filler, all_different_arguments(model, constraint));
        break;
    case KIND_TABLE: narrow_table(filler, table_arguments(model, constraint)); break;
    case KIND_BIN_PACKING:
    case KIND_GLOBAL_CARDINALITY: narrow_totals(filler, constraint); break;
    case KIND_INVERSE:
        inverse = inverse_arguments(model, constraint);
        invert(filler, inverse.forth, inverse.first_forth, inverse.back, inverse.first_back);
        invert(filler, inverse.back, inverse.first_back, inverse.forth, inverse.first_forth);
        break;
    default: narrow_other(filler, constraint); break;
    }
}
