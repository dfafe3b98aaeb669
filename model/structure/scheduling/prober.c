#include "model/structure/scheduling/prober.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/array_access.h"
#include "model/check.h"
#include "model/edit.h"
#include "model/structure/scheduling/schedule.h"

enum { MOST_TRIED_VALUES = 8, WORK_LIMIT = 30000000, LONGEST_TRAIL = 512 };

static bool is_probed(Kind kind) {
    return !kind_has(kind, TRAIT_GLOBAL | TRAIT_FLOAT) || kind == KIND_TABLE;
}

// Lists the operands whose values make the constraint worth a visit.
static void list_triggers(const Model *model, const Constraint *constraint, OperandVec *triggers) {
    triggers->count = 0;
    if (!is_probed(constraint->kind)) return;
    if (constraint->kind == KIND_ELEMENT) {
        VEC_PUSH(triggers, element_arguments(model, constraint).index);
    } else if (constraint->kind == KIND_ELEMENT_2D) {
        Element2dArguments matrix = element_2d_arguments(model, constraint);
        VEC_PUSH(triggers, matrix.row);
        VEC_PUSH(triggers, matrix.column);
    } else if (constraint_length(model, constraint) <= LONGEST_PROBED_CONSTRAINT) {
        constraint_operands(model, constraint, triggers);
    }
}

void prober_init(Prober *prober, const Model *model) {
    size_t count = model->variables.count;
    *prober = (Prober){.model = model, .decision = {OPERAND_TRUE, 1}};
    prober->values = ARENA_ARRAY(&prober->arena, Number, count);
    prober->known = ARENA_ARRAY(&prober->arena, bool, count);
    for (uint32_t i = 0; i < count; i++) {
        prober->known[i] = model_is_fixed(model, operand_of(i));
        prober->values[i] = model->variables.items[i].lower;
    }
    ADJACENCY_BUILD (&prober->occurrences, count, &prober->arena) {
        for (uint32_t i = 0; i < model->constraints.count; i++) {
            list_triggers(model, &model->constraints.items[i], &prober->operands);
            for (size_t k = 0; k < prober->operands.count; k++) {
                uint32_t variable = operand_variable(prober->operands.items[k]);
                if (!prober->known[variable]) ADJACENCY_ADD(&prober->occurrences, variable, i);
            }
        }
    }
}

void prober_free(Prober *prober) {
    VEC_FREE(&prober->trail);
    VEC_FREE(&prober->operands);
    arena_free(&prober->arena);
}

bool prober_is_exhausted(const Prober *prober) {
    return prober->work > WORK_LIMIT;
}

static bool is_known(const Prober *prober, Operand operand) {
    return prober->known[operand_variable(operand)];
}

static int64_t value_of(const Prober *prober, Operand operand) {
    assert(is_known(prober, operand) && "only fixed values are read");
    return operand_value(operand, prober->values);
}

static void fix(Prober *prober, Operand operand, Wide wanted) {
    Range range = prober_range(prober, operand);
    int64_t value = (int64_t)wanted;
    if (wanted < range.lower || wanted > range.upper ||
        !model_domain_contains(prober->model, operand, value)) {
        prober->failed = true;
    }
    if (prober->failed || is_known(prober, operand)) return;
    uint32_t variable = operand_variable(operand);
    prober->known[variable] = true;
    prober->values[variable].integer = operand_is_negated(operand) ? 1 - value : value;
    VEC_PUSH(&prober->trail, variable);
}

// For sign * sum <= sign * limit: a term that cannot move a step is fixed.
static void fix_tight_terms(Prober *prober, LinearArguments linear, int64_t sign) {
    Wide slack = (Wide)sign * linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (wide_magnitude(linear.coefficients.at[i]) > SCHEDULE_LIMIT) return;
        Range range = prober_range(prober, linear.terms.at[i]);
        Wide coefficient = (Wide)sign * linear.coefficients.at[i];
        slack -= coefficient * (coefficient > 0 ? range.lower : range.upper);
    }
    prober->failed |= slack < 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        Wide coefficient = (Wide)sign * linear.coefficients.at[i];
        if (is_known(prober, term) || wide_magnitude(coefficient) <= slack) continue;
        Range range = prober_range(prober, term);
        fix(prober, term, coefficient > 0 ? range.lower : range.upper);
    }
}

// With a * q + r = rest, where r is a remainder that has fewer than |a| values, both follow.
static void solve_division(Prober *prober, LinearArguments linear, const uint32_t terms[2],
                           Wide rest) {
    assert(!is_known(prober, linear.terms.at[terms[0]]) &&
           !is_known(prober, linear.terms.at[terms[1]]) && "the known terms are in the rest");
    bool swapped = magnitude(linear.coefficients.at[terms[0]]) == 1;
    int64_t divisor = linear.coefficients.at[terms[swapped]];
    int64_t sign = linear.coefficients.at[terms[!swapped]];
    Range remainders = prober_range(prober, linear.terms.at[terms[!swapped]]);
    if (magnitude(sign) != 1 || remainders.upper - remainders.lower >= magnitude(divisor)) return;
    Wide excess = rest - (Wide)sign * (sign > 0 ? remainders.lower : remainders.upper);
    Wide quotient = wide_divide_down(excess, magnitude(divisor));
    fix(prober, linear.terms.at[terms[swapped]], divisor > 0 ? quotient : -quotient);
}

static void solve_equation(Prober *prober, LinearArguments linear) {
    Wide rest = linear.limit;
    uint32_t unknowns[2];
    uint32_t count = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        if (wide_magnitude(linear.coefficients.at[i]) > SCHEDULE_LIMIT) return;
        if (is_known(prober, term)) {
            rest -= (Wide)linear.coefficients.at[i] * value_of(prober, term);
        } else if (count < 2 && linear.coefficients.at[i] != 0) {
            unknowns[count++] = i;
        } else {
            return;
        }
    }
    if (count == 2) solve_division(prober, linear, unknowns, rest);
    if (count == 1)
        fix(prober, linear.terms.at[unknowns[0]], rest / linear.coefficients.at[unknowns[0]]);
}

static void exclude_others(Prober *prober, OperandSpan literals) {
    for (uint32_t i = 0; i < literals.count; i++) {
        if (prober_range(prober, literals.at[i]).lower == 0) continue;
        for (uint32_t k = 0; k < literals.count; k++) {
            if (k != i) fix(prober, literals.at[k], 0);
        }
        return;
    }
}

// The position that a known index selects among `count`, or -1.
static int64_t selected_position(const Prober *prober, Operand index, int64_t first, size_t count) {
    if (!is_known(prober, index)) return -1;
    Wide position = (Wide)value_of(prober, index) - first;
    return position >= 0 && position < (Wide)count ? (int64_t)position : -1;
}

static void equate(Prober *prober, Operand left, Operand right) {
    if (is_known(prober, left)) fix(prober, right, value_of(prober, left));
    if (is_known(prober, right)) fix(prober, left, value_of(prober, right));
}

static void look_up_cell(Prober *prober, Element2dArguments matrix) {
    int64_t row = selected_position(prober, matrix.row, matrix.first_row, matrix_rows(matrix));
    int64_t column =
        selected_position(prober, matrix.column, matrix.first_column, matrix_columns(matrix));
    if (row < 0 || column < 0) return;
    equate(prober, matrix.items.at[row * matrix.columns + column], matrix.result);
}

static void look_up(Prober *prober, ArrayAccess access) {
    int64_t position = selected_position(prober, access.index, access.first, access.count);
    if (position < 0) return;
    if (access.is_constant) {
        fix(prober, access.result, access.values[position]);
    } else {
        equate(prober, access.items[position], access.result);
    }
}

static void calculate(Prober *prober, Kind kind, BinaryArguments call) {
    if (!is_known(prober, call.left) || !is_known(prober, call.right)) return;
    int64_t left = value_of(prober, call.left);
    int64_t right = value_of(prober, call.right);
    if (kind == KIND_TIMES) {
        fix(prober, call.result, (Wide)left * right);
    } else if (right != 0) {
        fix(prober, call.result, kind == KIND_DIVIDE ? left / right : left % right);
    }
}

static bool row_agrees(const Prober *prober, OperandSpan items, const int64_t *row) {
    for (uint32_t i = 0; i < items.count; i++) {
        Range range = prober_range(prober, items.at[i]);
        if (row[i] < range.lower || row[i] > range.upper) return false;
    }
    return true;
}

static void take_only_row(Prober *prober, OperandSpan items, IntegerSpan rows) {
    const int64_t *only = NULL;
    for (uint32_t at = 0; at < rows.count; at += items.count) {
        prober->work++;
        if (!row_agrees(prober, items, rows.at + at)) continue;
        if (only) return;
        only = rows.at + at;
    }
    for (uint32_t i = 0; only && i < items.count; i++) fix(prober, items.at[i], only[i]);
}

// If one variable is unknown, and it has few values, the checker tries each.
static void try_last_variable(Prober *prober, const Constraint *constraint) {
    const Model *model = prober->model;
    constraint_operands(model, constraint, &prober->operands);
    uint32_t last = 0;
    for (size_t i = 0; i < prober->operands.count; i++) {
        uint32_t variable = operand_variable(prober->operands.items[i]);
        if (prober->known[variable] || variable == last) continue;
        if (last != 0) return;
        last = variable;
    }
    if (model_domain_size(model, operand_of(last)) > MOST_TRIED_VALUES) return;
    Range storage;
    IntSet domain = model_domain(model, operand_of(last), &storage);
    Range supported = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            prober->values[last].integer = value;
            if (!constraint_is_satisfied(model, constraint, prober->values)) continue;
            supported = (Range){least(supported.lower, value), value};
        }
    }
    prober->failed |= supported.lower > supported.upper;
    if (supported.lower == supported.upper) fix(prober, operand_of(last), supported.lower);
}

static void visit(Prober *prober, const Constraint *constraint) {
    const Model *model = prober->model;
    prober->work += 2 + constraint_length(model, constraint);
    Kind kind = constraint->kind;
    bool enforced = prober_range(prober, constraint->enforcer).lower == 1;
    if (kind == KIND_ELEMENT_2D) {
        look_up_cell(prober, element_2d_arguments(model, constraint));
    } else if (kind_has(kind, TRAIT_ELEMENT)) {
        look_up(prober, array_access(model, constraint));
    } else if (kind == KIND_TABLE) {
        TableArguments table = table_arguments(model, constraint);
        take_only_row(prober, table.items, table.cells);
    } else if (kind == KIND_AT_MOST_ONE) {
        exclude_others(prober, logic_arguments(model, constraint).literals);
    } else if (kind == KIND_LINEAR_LE && enforced) {
        fix_tight_terms(prober, linear_arguments(model, constraint), 1);
    } else if (kind == KIND_LINEAR_EQ && enforced) {
        LinearArguments linear = linear_arguments(model, constraint);
        solve_equation(prober, linear);
        fix_tight_terms(prober, linear, 1);
        fix_tight_terms(prober, linear, -1);
    } else if (kind == KIND_TIMES || kind == KIND_DIVIDE || kind == KIND_MODULO) {
        calculate(prober, kind, binary_arguments(model, constraint));
    } else {
        try_last_variable(prober, constraint);
    }
}

bool prober_assume(Prober *prober, Hint decision) {
    assert(operand_variable(decision.operand) < prober->occurrences.count &&
           "the prober knows nothing of later variables");
    if (operand_equals(decision.operand, prober->decision.operand) &&
        decision.value == prober->decision.value)
        return !prober->failed;
    prober->decision = decision;
    while (prober->trail.count > 0) prober->known[VEC_POP(&prober->trail)] = false;
    prober->failed = false;
    fix(prober, decision.operand, decision.value);
    for (size_t next = 0; next < prober->trail.count && next < LONGEST_TRAIL; next++) {
        if (prober_is_exhausted(prober)) break;
        IndexSpan constraints = adjacent_to(&prober->occurrences, prober->trail.items[next]);
        for (uint32_t i = 0; i < constraints.count && !prober->failed; i++) {
            visit(prober, &prober->model->constraints.items[constraints.at[i]]);
        }
    }
    return !prober->failed;
}

bool prober_decides(Prober *prober, Operand cause, Operand effect) {
    if (model_is_fixed(prober->model, cause)) return false;
    Range storage;
    IntSet domain = model_domain(prober->model, cause, &storage);
    Range middle = domain.ranges[domain.count / 2];
    int64_t values[] = {middle.lower + (middle.upper - middle.lower) / 2, int_set_lower(domain)};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        if (prober_assume(prober, (Hint){cause, values[i]})) return is_known(prober, effect);
    }
    return false;
}
