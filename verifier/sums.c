// Linear inequalities: those that each constraint gives within the present domains, their sums, and
// the bounds that follow. The arithmetic is exact, and a sum that would overflow says nothing.
#include "model/array_access.h"
#include "verifier/rules.h"

static void add_product(Accumulator *sum, StoredWide *total, Wide left, Wide right) {
    Wide product = 0;
    Wide result = 0;
    sum->has_overflowed |= !checked_multiply_wide(left, right, &product) ||
                           !checked_add_wide(*total, product, &result);
    *total = result;
}

static void begin_sum(Verifier *verifier) {
    Accumulator *sum = &verifier->sum;
    if (sum->places.count < verifier->model.variables.count)
        VEC_RESIZE(&sum->places, verifier->model.variables.count);
    sum->terms.count = 0;
    sum->limit = 0;
    sum->has_overflowed = false;
}

// The coefficient is a product of two 64-bit numbers at most.
static void add_term(Accumulator *sum, Wide coefficient, Operand operand) {
    uint32_t variable = operand_variable(operand);
    uint32_t *place = &sum->places.items[variable];
    if (*place >= sum->terms.count || sum->terms.items[*place].variable != variable) {
        *place = (uint32_t)sum->terms.count;
        VEC_PUSH(&sum->terms, (WideTerm){0, variable});
    }
    if (operand_is_negated(operand)) add_product(sum, &sum->limit, coefficient, -1);
    add_product(sum, &sum->terms.items[*place].coefficient, coefficient,
                operand_is_negated(operand) ? -1 : 1);
}

static void add_linear(Accumulator *sum, Wide multiplier, LinearArguments linear) {
    for (uint32_t i = 0; i < linear.terms.count; i++)
        add_term(sum, multiplier * linear.coefficients.at[i], linear.terms.at[i]);
    add_product(sum, &sum->limit, multiplier, linear.limit);
}

// Adds the opposite of a LINEAR_LE.
static void add_excess(Accumulator *sum, Wide multiplier, LinearArguments linear) {
    add_linear(sum, -multiplier, linear);
    add_product(sum, &sum->limit, multiplier, -1);
}

// Adds multiplier * (left - right) <= 0.
static bool add_difference(Accumulator *sum, Wide multiplier, Operand left, Operand right) {
    add_term(sum, multiplier, left);
    add_term(sum, -multiplier, right);
    return true;
}

// What is left of the limit with every term at its least.
static Wide slack_of(Verifier *verifier) {
    Accumulator *sum = &verifier->sum;
    StoredWide slack = sum->limit;
    for (const WideTerm *term = sum->terms.items; term < sum->terms.items + sum->terms.count;
         term++) {
        Range bounds = bounds_of(&verifier->domains, operand_of(term->variable));
        add_product(sum, &slack, term->coefficient,
                    term->coefficient > 0 ? -bounds.lower : -bounds.upper);
    }
    return slack;
}

// No term can rise by more than the slack.
static void narrow_by_sum(Verifier *verifier) {
    Domains *domains = &verifier->domains;
    const Accumulator *sum = &verifier->sum;
    Wide slack = slack_of(verifier);
    if (sum->has_overflowed) return;
    domains->is_empty |= slack < 0;
    for (size_t i = 0; i < sum->terms.count && !domains->is_empty; i++) {
        WideTerm term = sum->terms.items[i];
        Operand operand = operand_of(term.variable);
        Range bounds = bounds_of(domains, operand);
        Wide rise = 0;
        bool is_rising = term.coefficient > 0;
        int64_t width = is_rising ? bounds.upper - bounds.lower : bounds.lower - bounds.upper;
        if (checked_multiply_wide(term.coefficient, width, &rise) && rise <= slack) continue;
        int64_t room = (int64_t)(slack / term.coefficient);
        domains_impose(domains, is_rising ? (Atom){bounds.lower + room, operand, ATOM_AT_MOST}
                                          : (Atom){bounds.upper + room, operand, ATOM_AT_LEAST});
    }
}

static void exclude_limit(Verifier *verifier) {
    for (size_t i = 0; i < verifier->sum.terms.count; i++) {
        WideTerm term = verifier->sum.terms.items[i];
        if (term.coefficient != 0 && !has_one_value(&verifier->domains, operand_of(term.variable)))
            return;
    }
    verifier->domains.is_empty |= slack_of(verifier) == 0 && !verifier->sum.has_overflowed;
}

void impose_linear(Verifier *verifier, const Constraint *constraint, bool is_opposite) {
    LinearArguments linear = linear_arguments(&verifier->model, constraint);
    bool is_inequality = constraint->kind == KIND_LINEAR_LE;
    begin_sum(verifier);
    (is_inequality && is_opposite ? add_excess : add_linear)(&verifier->sum, 1, linear);
    if (!is_inequality && is_opposite == (constraint->kind == KIND_LINEAR_EQ)) {
        exclude_limit(verifier);
        return;
    }
    narrow_by_sum(verifier);
    if (is_inequality) return;
    begin_sum(verifier);
    add_linear(&verifier->sum, -1, linear);
    narrow_by_sum(verifier);
}

// Parts -------------------------------------------------------------------------------------------

// Adds a positive multiple of a part. Returns false if that is not known to hold.
typedef bool PartAdder(Verifier *verifier, const Constraint *constraint, uint32_t part,
                       Wide multiplier);

// Of an equation, part 0 is <= and part 1 is >=.
static Wide signed_by(uint32_t part, Wide multiplier) {
    return part == 0 ? multiplier : -multiplier;
}

static bool add_linear_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                            Wide multiplier) {
    LinearArguments linear = linear_arguments(&verifier->model, constraint);
    bool is_excess = constraint->kind == KIND_LINEAR_LE && part > 0;
    Range truth = bounds_of(&verifier->domains, constraint->enforcer);
    if (is_excess) add_excess(&verifier->sum, multiplier, linear);
    if (!is_excess) add_linear(&verifier->sum, signed_by(part, multiplier), linear);
    if (!is_excess && constraint->kind != KIND_LINEAR_NE) return truth.lower == 1;
    return constraint->reification == REIFY_EQUIVALENT && truth.upper == 0;
}

// The enforcer is at most the sum of the literals; in an equivalence, it is also at least each.
static bool add_clause_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                            Wide multiplier) {
    OperandSpan literals = logic_arguments(&verifier->model, constraint).literals;
    if (part > 0)
        return constraint->reification == REIFY_EQUIVALENT && part <= literals.count &&
               add_difference(&verifier->sum, multiplier, literals.at[part - 1],
                              constraint->enforcer);
    for (uint32_t i = 0; i < literals.count; i++)
        add_term(&verifier->sum, -multiplier, literals.at[i]);
    add_term(&verifier->sum, multiplier, constraint->enforcer);
    return true;
}

static bool add_at_most_one_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                                 Wide multiplier) {
    OperandSpan literals = logic_arguments(&verifier->model, constraint).literals;
    for (uint32_t i = 0; i < literals.count; i++)
        add_term(&verifier->sum, multiplier, literals.at[i]);
    add_term(&verifier->sum, -multiplier, OPERAND_TRUE);
    return part == 0;
}

// No item passes the result, and the result does not pass the only item that can reach it.
static bool add_extreme_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                             Wide multiplier) {
    ExtremeArguments extreme = extreme_arguments(&verifier->model, constraint);
    bool is_maximum = constraint->kind == KIND_MAXIMUM;
    Range result = bounds_of(&verifier->domains, extreme.result);
    for (uint32_t i = 0; i < extreme.items.count && part % 2 == 1; i++) {
        Range item = bounds_of(&verifier->domains, extreme.items.at[i]);
        if (i != part / 2 && (is_maximum ? item.upper >= result.lower : item.lower <= result.upper))
            return false;
    }
    return part / 2 < extreme.items.count &&
           add_difference(&verifier->sum,
                          signed_by(part % 2, is_maximum ? multiplier : -multiplier),
                          extreme.items.at[part / 2], extreme.result);
}

// As for the maximum of the input and its negation, but it is enough that the sign is known.
static bool add_absolute_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                              Wide multiplier) {
    UnaryArguments absolute = unary_arguments(&verifier->model, constraint);
    Range input = bounds_of(&verifier->domains, absolute.input);
    multiplier = signed_by(part % 2, multiplier);
    add_term(&verifier->sum, signed_by(part / 2, multiplier), absolute.input);
    add_term(&verifier->sum, -multiplier, absolute.result);
    return part % 2 == 0 || (part == 1 ? input.lower >= 0 : input.upper <= 0);
}

// With one factor fixed, it is an equation.
static bool add_times_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                           Wide multiplier) {
    BinaryArguments times = binary_arguments(&verifier->model, constraint);
    Operand fixed = part / 2 == 0 ? times.left : times.right;
    multiplier = signed_by(part % 2, multiplier);
    add_term(&verifier->sum, multiplier * lower_of(&verifier->domains, fixed),
             part / 2 == 0 ? times.right : times.left);
    add_term(&verifier->sum, -multiplier, times.result);
    return has_one_value(&verifier->domains, fixed);
}

// The position that an index is fixed to, or else `count`.
static size_t fixed_position(const Domains *domains, Operand index, int64_t first, size_t count) {
    Wide position = (Wide)lower_of(domains, index) - first;
    return has_one_value(domains, index) && position >= 0 && position < count ? (size_t)position
                                                                              : count;
}

// With the index fixed, it is an equation.
static bool add_element_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                             Wide multiplier) {
    ElementArguments element = element_arguments(&verifier->model, constraint);
    size_t position =
        fixed_position(&verifier->domains, element.index, element.first, element.items.count);
    return position < element.items.count &&
           add_difference(&verifier->sum, signed_by(part, multiplier), element.items.at[position],
                          element.result);
}

static bool add_element_2d_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                                Wide multiplier) {
    Element2dArguments matrix = element_2d_arguments(&verifier->model, constraint);
    size_t rows = matrix_rows(matrix);
    size_t columns = matrix_columns(matrix);
    size_t row = fixed_position(&verifier->domains, matrix.row, matrix.first_row, rows);
    size_t column = fixed_position(&verifier->domains, matrix.column, matrix.first_column, columns);
    return row < rows && column < columns &&
           add_difference(&verifier->sum, signed_by(part, multiplier),
                          matrix.items.at[row * columns + column], matrix.result);
}

// At most one item takes a value. Half the part is a variable that names an atom with that value,
// and an odd part of an INVERSE is about its second array.
static bool add_value_part(Verifier *verifier, const Constraint *constraint, uint32_t part,
                           Wide multiplier) {
    const Model *model = &verifier->model;
    if (part / 2 >= model->variables.count) return false;
    int64_t value = verifier->domains.states.items[part / 2].name.value;
    AllDifferentArguments different = {0};
    if (constraint->kind == KIND_ALL_DIFFERENT) {
        different = all_different_arguments(model, constraint);
    } else if (constraint->kind == KIND_INVERSE) {
        InverseArguments inverse = inverse_arguments(model, constraint);
        different.items = part % 2 == 0 ? inverse.forth : inverse.back;
    } else {
        different.items = circuit_arguments(model, constraint).successors;
    }
    for (uint32_t i = 0; i < different.items.count; i++) {
        uint32_t code = pair_map_get(&verifier->indicators, different.items.at[i].code, value);
        if (code != PAIR_MAP_ABSENT) add_term(&verifier->sum, multiplier, (Operand){code});
    }
    add_term(&verifier->sum, -multiplier, OPERAND_TRUE);
    return !int_set_contains(different.may_repeat, value);
}

static PartAdder *const PART_ADDERS[KIND_TOTAL] = {
    [KIND_LINEAR_LE] = add_linear_part,
    [KIND_LINEAR_EQ] = add_linear_part,
    [KIND_LINEAR_NE] = add_linear_part,
    [KIND_CLAUSE] = add_clause_part,
    [KIND_AT_MOST_ONE] = add_at_most_one_part,
    [KIND_MAXIMUM] = add_extreme_part,
    [KIND_MINIMUM] = add_extreme_part,
    [KIND_ABSOLUTE] = add_absolute_part,
    [KIND_TIMES] = add_times_part,
    [KIND_ELEMENT] = add_element_part,
    [KIND_ELEMENT_2D] = add_element_2d_part,
    [KIND_ALL_DIFFERENT] = add_value_part,
    [KIND_INVERSE] = add_value_part,
    [KIND_CIRCUIT] = add_value_part,
    [KIND_SUBCIRCUIT] = add_value_part,
};

void impose_sum(Verifier *verifier, const ScaledPart *summands, size_t count) {
    begin_sum(verifier);
    for (const ScaledPart *summand = summands; summand < summands + count; summand++) {
        const Constraint *constraint = &verifier->model.constraints.items[summand->constraint];
        PartAdder *add = PART_ADDERS[constraint->kind];
        if (!add || summand->multiplier <= 0 ||
            !add(verifier, constraint, summand->part, summand->multiplier))
            return;
    }
    narrow_by_sum(verifier);
}
