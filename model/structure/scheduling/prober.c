#include "model/structure/scheduling/prober.h"

#include "base/arithmetic.h"
#include "model/check.h"
#include "model/edit.h"
#include "model/structure/scheduling/schedule.h"

enum { MOST_TRIED_VALUES = 8, WORK_LIMIT = 30000000, LONGEST_TRAIL = 512 };

static bool is_probed(Kind kind) {
    return kind <= KIND_ELEMENT_2D || kind == KIND_TABLE;
}

static bool is_element(Kind kind) {
    return kind == KIND_ELEMENT || kind == KIND_ELEMENT_2D;
}

// Lists the operands whose values make the constraint worth a visit.
static void list_triggers(const Model *model, const Constraint *constraint, OperandVec *triggers) {
    triggers->count = 0;
    if (!is_probed(constraint->kind)) return;
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(model, constraint, arguments);
    if (is_element(constraint->kind)) {
        VEC_PUSH(triggers, arguments[0].operand);
        if (constraint->kind == KIND_ELEMENT_2D) VEC_PUSH(triggers, arguments[2].operand);
    } else if (arguments[0].count <= LONGEST_PROBED_CONSTRAINT) {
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
static void fix_tight_terms(Prober *prober, const Argument *arguments, int64_t sign) {
    Wide slack = (Wide)sign * arguments[2].integer;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        if (wide_magnitude(arguments[0].integers[i]) > SCHEDULE_LIMIT) return;
        Range range = prober_range(prober, arguments[1].operands[i]);
        Wide coefficient = (Wide)sign * arguments[0].integers[i];
        slack -= coefficient * (coefficient > 0 ? range.lower : range.upper);
    }
    prober->failed |= slack < 0;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Operand term = arguments[1].operands[i];
        Wide coefficient = (Wide)sign * arguments[0].integers[i];
        if (is_known(prober, term) || wide_magnitude(coefficient) <= slack) continue;
        Range range = prober_range(prober, term);
        fix(prober, term, coefficient > 0 ? range.lower : range.upper);
    }
}

// With a * q + r = rest, where r is a remainder that has fewer than |a| values, both follow.
static void solve_division(Prober *prober, const Argument *arguments, const uint32_t terms[2],
                           Wide rest) {
    bool swapped = magnitude(arguments[0].integers[terms[0]]) == 1;
    int64_t divisor = arguments[0].integers[terms[swapped]];
    int64_t sign = arguments[0].integers[terms[!swapped]];
    Range remainders = prober_range(prober, arguments[1].operands[terms[!swapped]]);
    if (magnitude(sign) != 1 || remainders.upper - remainders.lower >= magnitude(divisor)) return;
    Wide excess = rest - (Wide)sign * (sign > 0 ? remainders.lower : remainders.upper);
    Wide quotient = wide_divide_down(excess, magnitude(divisor));
    fix(prober, arguments[1].operands[terms[swapped]], divisor > 0 ? quotient : -quotient);
}

static void solve_equation(Prober *prober, const Argument *arguments) {
    Wide rest = arguments[2].integer;
    uint32_t unknowns[2];
    uint32_t count = 0;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Operand term = arguments[1].operands[i];
        if (wide_magnitude(arguments[0].integers[i]) > SCHEDULE_LIMIT) return;
        if (is_known(prober, term)) {
            rest -= (Wide)arguments[0].integers[i] * value_of(prober, term);
        } else if (count < 2 && arguments[0].integers[i] != 0) {
            unknowns[count++] = i;
        } else {
            return;
        }
    }
    if (count == 2) solve_division(prober, arguments, unknowns, rest);
    if (count == 1)
        fix(prober, arguments[1].operands[unknowns[0]], rest / arguments[0].integers[unknowns[0]]);
}

static void exclude_others(Prober *prober, Argument literals) {
    for (uint32_t i = 0; i < literals.count; i++) {
        if (prober_range(prober, literals.operands[i]).lower == 0) continue;
        for (uint32_t k = 0; k < literals.count; k++) {
            if (k != i) fix(prober, literals.operands[k], 0);
        }
        return;
    }
}

// The position that a known index selects among `count`, or -1.
static int64_t selected_position(const Prober *prober, const Argument *index, int64_t count) {
    if (!is_known(prober, index[0].operand)) return -1;
    Wide position = (Wide)value_of(prober, index[0].operand) - index[1].integer;
    return position >= 0 && position < count ? (int64_t)position : -1;
}

static void equate(Prober *prober, Operand left, Operand right) {
    if (is_known(prober, left)) fix(prober, right, value_of(prober, left));
    if (is_known(prober, right)) fix(prober, left, value_of(prober, right));
}

static void look_up(Prober *prober, Kind kind, const Argument *arguments) {
    if (kind == KIND_ELEMENT_2D) {
        int64_t columns = arguments[4].integer;
        int64_t row =
            selected_position(prober, arguments, arguments[5].count / greatest(columns, 1));
        int64_t column = selected_position(prober, arguments + 2, columns);
        if (row < 0 || column < 0) return;
        equate(prober, arguments[5].operands[row * columns + column], arguments[6].operand);
        return;
    }
    int64_t position = selected_position(prober, arguments, arguments[2].count);
    if (position < 0) return;
    if (kind == KIND_ELEMENT) {
        equate(prober, arguments[2].operands[position], arguments[3].operand);
    } else {
        fix(prober, arguments[3].operand, arguments[2].integers[position]);
    }
}

static void calculate(Prober *prober, Kind kind, const Argument *arguments) {
    if (!is_known(prober, arguments[0].operand) || !is_known(prober, arguments[1].operand)) return;
    int64_t left = value_of(prober, arguments[0].operand);
    int64_t right = value_of(prober, arguments[1].operand);
    if (kind == KIND_TIMES) {
        fix(prober, arguments[2].operand, (Wide)left * right);
    } else if (right != 0) {
        fix(prober, arguments[2].operand, kind == KIND_DIVIDE ? left / right : left % right);
    }
}

static bool row_agrees(const Prober *prober, Argument items, const int64_t *row) {
    for (uint32_t i = 0; i < items.count; i++) {
        Range range = prober_range(prober, items.operands[i]);
        if (row[i] < range.lower || row[i] > range.upper) return false;
    }
    return true;
}

static void take_only_row(Prober *prober, Argument items, Argument rows) {
    const int64_t *only = NULL;
    for (uint32_t at = 0; at < rows.count; at += items.count) {
        prober->work++;
        if (!row_agrees(prober, items, rows.integers + at)) continue;
        if (only) return;
        only = rows.integers + at;
    }
    for (uint32_t i = 0; only && i < items.count; i++) fix(prober, items.operands[i], only[i]);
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
    Argument arguments[MOST_ARGUMENTS];
    model_arguments(prober->model, constraint, arguments);
    prober->work += 2 + arguments[0].count;
    Kind kind = constraint->kind;
    bool enforced = prober_range(prober, constraint->enforcer).lower == 1;
    if (is_element(kind) || kind == KIND_ELEMENT_CONSTANT) {
        look_up(prober, kind, arguments);
    } else if (kind == KIND_TABLE) {
        take_only_row(prober, arguments[0], arguments[1]);
    } else if (kind == KIND_AT_MOST_ONE) {
        exclude_others(prober, arguments[0]);
    } else if (kind == KIND_LINEAR_LE && enforced) {
        fix_tight_terms(prober, arguments, 1);
    } else if (kind == KIND_LINEAR_EQ && enforced) {
        solve_equation(prober, arguments);
        fix_tight_terms(prober, arguments, 1);
        fix_tight_terms(prober, arguments, -1);
    } else if (kind == KIND_TIMES || kind == KIND_DIVIDE || kind == KIND_MODULO) {
        calculate(prober, kind, arguments);
    } else {
        try_last_variable(prober, constraint);
    }
}

bool prober_assume(Prober *prober, Hint decision) {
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
