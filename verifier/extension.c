// Definitions, and the unfolding of constraints into simpler ones. Every new variable is a function
// of older ones, so each solution extends to it.
#include "verifier/rules.h"

// A LINEAR_ constraint under construction.
typedef struct {
    Int64Vec coefficients;
    OperandVec terms;
} Terms;

static void push_term(Terms *sum, int64_t coefficient, Operand term) {
    if (operand_equals(term, OPERAND_FALSE)) return;
    VEC_PUSH(&sum->coefficients, coefficient);
    VEC_PUSH(&sum->terms, term);
}

// States that the terms add up to the total, and frees them.
static void state_total(Verifier *verifier, Terms *sum, Operand total) {
    push_term(sum, -1, total);
    uint32_t count = (uint32_t)sum->terms.count;
    model_add_linear(
        &verifier->model, KIND_LINEAR_EQ,
        (LinearArguments){{sum->coefficients.items, count}, {sum->terms.items, count}, 0});
    VEC_FREE(&sum->coefficients);
    VEC_FREE(&sum->terms);
}

static Operand new_integer(Verifier *verifier, int64_t lower, int64_t upper) {
    assert(-INTEGER_LIMIT <= lower && lower <= upper && upper <= INTEGER_LIMIT &&
           "a new variable has all the values that it needs");
    Operand integer = model_new_integer(&verifier->model, lower, upper);
    domains_extend(&verifier->domains);
    return integer;
}

bool find_equivalent_atom(const Model *model, const Constraint *constraint, Atom *atom) {
    if (constraint->reification != REIFY_EQUIVALENT || !kind_is_linear(constraint->kind))
        return false;
    LinearArguments linear = linear_arguments(model, constraint);
    if (linear.terms.count != 1 || wide_magnitude(linear.coefficients.at[0]) != 1 ||
        wide_magnitude(linear.limit) > INTEGER_LIMIT)
        return false;
    int64_t sign = linear.coefficients.at[0];
    *atom =
        (Atom){sign * linear.limit, linear.terms.at[0], sign > 0 ? ATOM_AT_MOST : ATOM_AT_LEAST};
    if (constraint->kind != KIND_LINEAR_LE)
        atom->comparison = constraint->kind == KIND_LINEAR_EQ ? ATOM_EQUAL : ATOM_DIFFERENT;
    return true;
}

// Only a variable that is not a Boolean is named by others, so no name leads to another.
void name_enforcer(Verifier *verifier, const Constraint *constraint) {
    const Model *model = &verifier->model;
    Atom atom;
    if (!find_equivalent_atom(model, constraint, &atom) || model_is_binary(model, atom.operand) ||
        model_is_fixed(model, constraint->enforcer) ||
        is_name(&verifier->domains, constraint->enforcer))
        return;
    Operand name = operand_of(operand_variable(constraint->enforcer));
    if (operand_is_negated(constraint->enforcer)) atom = atom_negate(atom);
    verifier->domains.states.items[operand_variable(name)].name = atom;
    if (atom.comparison == ATOM_DIFFERENT) name = operand_negate(name);
    if (constraint->kind != KIND_LINEAR_LE)
        pair_map_put(&verifier->indicators, atom.operand.code, atom.value, name.code);
}

static Operand define_boolean(Verifier *verifier, Kind kind, const Argument *arguments) {
    Operand truth = new_integer(verifier, 0, 1);
    model_add_reified(&verifier->model, kind, arguments, REIFY_EQUIVALENT, truth);
    name_enforcer(verifier, &VEC_LAST(&verifier->model.constraints));
    return truth;
}

Operand verifier_define(Verifier *verifier, Kind kind, IntegerSpan coefficients, OperandSpan terms,
                        int64_t limit) {
    Argument arguments[] = {argument_integers(coefficients.at, terms.count),
                            argument_operands(terms.at, terms.count), argument_integer(limit)};
    return define_boolean(verifier, kind, arguments);
}

bool verifier_define_sum(Verifier *verifier, IntegerSpan coefficients, OperandSpan terms) {
    Wide lower = 0;
    Wide upper = 0;
    for (uint32_t i = 0; i < terms.count; i++) {
        Range bounds = bounds_of(&verifier->domains, terms.at[i]);
        Wide coefficient = coefficients.at[i];
        lower += coefficient * (coefficient > 0 ? bounds.lower : bounds.upper);
        upper += coefficient * (coefficient > 0 ? bounds.upper : bounds.lower);
        if (lower < -INTEGER_LIMIT || upper > INTEGER_LIMIT) return false;
    }
    if (verifier->blocks.count > 0) return false;
    Terms sum = {0};
    for (uint32_t i = 0; i < terms.count; i++) push_term(&sum, coefficients.at[i], terms.at[i]);
    state_total(verifier, &sum, new_integer(verifier, (int64_t)lower, (int64_t)upper));
    return true;
}

static Operand define_difference(Verifier *verifier, Kind kind, Operand left, Operand right,
                                 int64_t limit) {
    return verifier_define(verifier, kind, (IntegerSpan){(int64_t[]){1, -1}, 2},
                           (OperandSpan){(Operand[]){left, right}, 2}, limit);
}

static Operand define_comparison(Verifier *verifier, Kind kind, Operand operand, int64_t value) {
    return verifier_define(verifier, kind, (IntegerSpan){&(int64_t){1}, 1},
                           (OperandSpan){&operand, 1}, value);
}

// A literal for operand = value, which is new only if there is none.
static Operand indicator(Verifier *verifier, Operand operand, Wide value) {
    if (!may_take(&verifier->domains, operand, value)) return OPERAND_FALSE;
    if (model_is_binary(&verifier->model, operand))
        return value == 1 ? operand : operand_negate(operand);
    uint32_t code = pair_map_get(&verifier->indicators, operand.code, (int64_t)value);
    if (code != PAIR_MAP_ABSENT) return (Operand){code};
    return define_comparison(verifier, KIND_LINEAR_EQ, operand, (int64_t)value);
}

#define LITERALS(...) \
    argument_operands((Operand[]){__VA_ARGS__}, COUNT_OF(((Operand[]){__VA_ARGS__})))

static void state_clause(Verifier *verifier, Argument literals) {
    model_add(&verifier->model, KIND_CLAUSE, &literals);
}

// Pairs of tasks ----------------------------------------------------------------------------------

static Operand define_order(Verifier *verifier, OperandSpan starts, OperandSpan durations,
                            uint32_t earlier, uint32_t later) {
    Operand terms[] = {starts.at[earlier], durations.at[earlier], starts.at[later]};
    return verifier_define(verifier, KIND_LINEAR_LE, (IntegerSpan){(int64_t[]){1, 1, -1}, 3},
                           (OperandSpan){terms, 3}, 0);
}

enum { WAYS_APART = 6 };

// One task ends before the other starts, or one is absent, or one that may do so takes no time.
static Argument list_ways_apart(Verifier *verifier, DisjunctiveArguments tasks, uint32_t one,
                                uint32_t other, Operand ways[WAYS_APART]) {
    ways[0] = define_order(verifier, tasks.starts, tasks.durations, one, other);
    ways[1] = define_order(verifier, tasks.starts, tasks.durations, other, one);
    ways[2] = operand_negate(tasks.presences.at[one]);
    ways[3] = operand_negate(tasks.presences.at[other]);
    ways[4] = tasks.strict ? OPERAND_FALSE : indicator(verifier, tasks.durations.at[one], 0);
    ways[5] = tasks.strict ? OPERAND_FALSE : indicator(verifier, tasks.durations.at[other], 0);
    return argument_operands(ways, WAYS_APART);
}

bool verifier_define_machine(Verifier *verifier, DisjunctiveArguments tasks) {
    for (uint32_t i = 0; i < tasks.starts.count; i++) {
        if (lower_of(&verifier->domains, tasks.durations.at[i]) < 0 ||
            !model_is_binary(&verifier->model, tasks.presences.at[i]))
            return false;
    }
    if (verifier->blocks.count > 0) return false;
    OperandVec overlaps = {0};
    for (uint32_t one = 0; one < tasks.starts.count; one++) {
        for (uint32_t other = one + 1; other < tasks.starts.count; other++) {
            Operand storage[WAYS_APART];
            Argument ways = list_ways_apart(verifier, tasks, one, other, storage);
            Operand is_apart = define_boolean(verifier, KIND_CLAUSE, &ways);
            VEC_PUSH(&overlaps, operand_negate(is_apart));
        }
    }
    Argument any = argument_operands(overlaps.items, overlaps.count);
    Operand has_overlap = define_boolean(verifier, KIND_CLAUSE, &any);
    VEC_FREE(&overlaps);
    model_add_disjunctive(&verifier->model, KIND_DISJUNCTIVE, tasks);
    VEC_LAST(&verifier->model.constraints).reification = REIFY_IMPLIED;
    VEC_LAST(&verifier->model.constraints).enforcer = operand_negate(has_overlap);
    return true;
}

// Unfolding. The arguments are read as copies, which outlast additions to the model ---------------

typedef bool Unfolder(Verifier *verifier, const Constraint *constraint);

// With `demands`, it takes only the pairs that are too large to overlap.
static void separate_pairs(Verifier *verifier, DisjunctiveArguments tasks, const Operand *demands,
                           int64_t capacity) {
    const Domains *domains = &verifier->domains;
    for (uint32_t one = 0; one < tasks.starts.count; one++) {
        for (uint32_t other = one + 1; other < tasks.starts.count; other++) {
            if (demands &&
                lower_of(domains, demands[one]) + lower_of(domains, demands[other]) <= capacity)
                continue;
            Operand storage[WAYS_APART];
            state_clause(verifier, list_ways_apart(verifier, tasks, one, other, storage));
        }
    }
}

static bool unfold_disjunctive(Verifier *verifier, const Constraint *constraint) {
    separate_pairs(verifier,
                   disjunctive_arguments_copy(&verifier->model, constraint, &verifier->arena), NULL,
                   0);
    return true;
}

static bool unfold_cumulative(Verifier *verifier, const Constraint *constraint) {
    CumulativeArguments given =
        cumulative_arguments_copy(&verifier->model, constraint, &verifier->arena);
    separate_pairs(verifier,
                   (DisjunctiveArguments){given.starts, given.durations, given.presences, 0},
                   given.demands.at, upper_of(&verifier->domains, given.capacity));
    return true;
}

static bool unfold_diffn(Verifier *verifier, const Constraint *constraint) {
    DiffnArguments diffn = diffn_arguments_copy(&verifier->model, constraint, &verifier->arena);
    for (uint32_t one = 0; one < diffn.x.count; one++) {
        for (uint32_t other = one + 1; other < diffn.x.count; other++) {
            Operand ways[8];
            size_t count = 0;
            for (unsigned i = 0; i < 4; i++) {
                OperandSpan sizes = i < 2 ? diffn.widths : diffn.heights;
                uint32_t first = i % 2 == 0 ? one : other;
                ways[count++] = define_order(verifier, i < 2 ? diffn.x : diffn.y, sizes, first,
                                             one + other - first);
                if (!diffn.strict) ways[count++] = indicator(verifier, sizes.at[first], 0);
            }
            state_clause(verifier, argument_operands(ways, count));
        }
    }
    return true;
}

static bool unfold_all_different(Verifier *verifier, const Constraint *constraint) {
    AllDifferentArguments different =
        all_different_arguments_copy(&verifier->model, constraint, &verifier->arena);
    for (uint32_t one = 0; one < different.items.count; one++) {
        Operand item = different.items.at[one];
        Argument member[] = {argument_operand(item), argument_set(different.may_repeat)};
        Operand may_repeat = define_boolean(verifier, KIND_MEMBER, member);
        for (uint32_t other = one + 1; other < different.items.count; other++) {
            Operand is_equal =
                define_difference(verifier, KIND_LINEAR_EQ, item, different.items.at[other], 0);
            state_clause(verifier, LITERALS(may_repeat, operand_negate(is_equal)));
        }
    }
    return true;
}

// The items that take the value, each with its weight or else with 1, add up to the total.
static void state_tally(Verifier *verifier, OperandSpan items, const int64_t *weights, Wide value,
                        Operand total) {
    Terms sum = {0};
    for (uint32_t i = 0; i < items.count; i++)
        push_term(&sum, weights ? weights[i] : 1, indicator(verifier, items.at[i], value));
    state_total(verifier, &sum, total);
}

static bool unfold_count(Verifier *verifier, const Constraint *constraint) {
    CountArguments count = count_arguments_copy(&verifier->model, constraint, &verifier->arena);
    Range value = bounds_of(&verifier->domains, count.value);
    Terms sum = {0};
    for (uint32_t i = 0; i < count.items.count; i++) {
        Operand item = count.items.at[i];
        push_term(&sum, 1,
                  value.lower == value.upper
                      ? indicator(verifier, item, value.lower)
                      : define_difference(verifier, KIND_LINEAR_EQ, item, count.value, 0));
    }
    state_total(verifier, &sum, count.result);
    return true;
}

// If the values are distinct, their counts add up to the number of items that take any of them.
static bool unfold_global_cardinality(Verifier *verifier, const Constraint *constraint) {
    CardinalityArguments given =
        cardinality_arguments_copy(&verifier->model, constraint, &verifier->arena);
    for (uint32_t i = 0; i < given.values.count; i++)
        state_tally(verifier, given.items, NULL, given.values.at[i], given.counts.at[i]);
    int64_t *values =
        arena_copy(&verifier->arena, given.values.at, given.values.count, sizeof *values);
    IntSet counted = int_set_of_values(&verifier->arena, values, given.values.count);
    if (int_set_size(counted) < given.values.count) return true;
    Range takers = {0, 0};
    for (uint32_t i = 0; i < given.items.count; i++) {
        takers.lower += !may_be_member(&verifier->domains, given.items.at[i], counted, true);
        takers.upper += may_be_member(&verifier->domains, given.items.at[i], counted, false);
    }
    Terms sum = {0};
    for (uint32_t i = 0; i < given.counts.count; i++) push_term(&sum, 1, given.counts.at[i]);
    state_total(verifier, &sum, new_integer(verifier, takers.lower, takers.upper));
    return true;
}

// States that an operand is one of `count` positions from `first`.
static void state_position(Verifier *verifier, Operand operand, int64_t first, uint32_t count) {
    Range positions = {first, clamp_wide((Wide)first + count - 1, INT64_MIN, INT64_MAX)};
    model_add_member(&verifier->model, KIND_MEMBER,
                     (MemberArguments){operand, {&positions, count > 0}});
}

static bool unfold_bin_packing(Verifier *verifier, const Constraint *constraint) {
    BinPackingArguments packing =
        bin_packing_arguments_copy(&verifier->model, constraint, &verifier->arena);
    Terms total = {0};
    for (uint32_t i = 0; i < packing.bins.count; i++) {
        state_position(verifier, packing.bins.at[i], packing.first, packing.loads.count);
        push_term(&total, packing.weights.at[i], OPERAND_TRUE);
    }
    for (uint32_t bin = 0; bin < packing.loads.count; bin++) {
        state_tally(verifier, packing.bins, packing.weights.at, (Wide)packing.first + bin,
                    packing.loads.at[bin]);
        push_term(&total, -1, packing.loads.at[bin]);
    }
    state_total(verifier, &total, OPERAND_FALSE);
    return true;
}

// The item at the result is the extreme, and no earlier one is.
static bool unfold_arg_extreme(Verifier *verifier, const Constraint *constraint) {
    ArgExtremeArguments given =
        arg_extreme_arguments_copy(&verifier->model, constraint, &verifier->arena);
    bool is_maximum = constraint->kind == KIND_ARG_MAXIMUM;
    state_position(verifier, given.result, given.first, given.items.count);
    Operand extreme = new_integer(verifier, -INTEGER_LIMIT, INTEGER_LIMIT);
    model_add_extreme(&verifier->model, is_maximum ? KIND_MAXIMUM : KIND_MINIMUM,
                      (ExtremeArguments){given.items, extreme});
    for (uint32_t i = 0; i < given.items.count; i++) {
        int64_t position = clamp_wide((Wide)given.first + i, -OUT_OF_REACH, OUT_OF_REACH);
        Operand item = given.items.at[i];
        Operand is_extreme = define_difference(
            verifier, KIND_LINEAR_LE, is_maximum ? extreme : item, is_maximum ? item : extreme, 0);
        Operand is_result = indicator(verifier, given.result, position);
        Operand is_passed = define_comparison(verifier, KIND_LINEAR_LE, given.result, position);
        state_clause(verifier, LITERALS(operand_negate(is_result), is_extreme));
        state_clause(verifier, LITERALS(operand_negate(is_extreme), is_passed));
    }
    return true;
}

// With a fixed divisor and a dividend of one sign: dividend = divisor * quotient + remainder.
static bool unfold_division(Verifier *verifier, const Constraint *constraint) {
    BinaryArguments call = binary_arguments(&verifier->model, constraint);
    Range dividend = bounds_of(&verifier->domains, call.left);
    int64_t divisor = lower_of(&verifier->domains, call.right);
    if (divisor == 0 || !has_one_value(&verifier->domains, call.right) ||
        (dividend.lower < 0 && dividend.upper > 0))
        return false;
    int64_t ends[] = {dividend.lower / divisor, dividend.upper / divisor};
    Operand quotient = new_integer(verifier, least(ends[0], ends[1]), greatest(ends[0], ends[1]));
    int64_t largest = magnitude(divisor) - 1;
    Operand remainder =
        dividend.lower < 0 ? new_integer(verifier, -largest, 0) : new_integer(verifier, 0, largest);
    Terms sum = {0};
    push_term(&sum, divisor, quotient);
    push_term(&sum, 1, remainder);
    state_total(verifier, &sum, call.left);
    push_term(&sum, 1, constraint->kind == KIND_DIVIDE ? quotient : remainder);
    state_total(verifier, &sum, call.result);
    return true;
}

// The parity so far takes in one literal at a time.
static bool unfold_xor(Verifier *verifier, const Constraint *constraint) {
    OperandSpan literals =
        logic_arguments_copy(&verifier->model, constraint, &verifier->arena).literals;
    Operand parity = OPERAND_FALSE;
    for (uint32_t i = 0; i < literals.count; i++)
        parity = define_boolean(verifier, KIND_XOR, (Argument[]){LITERALS(parity, literals.at[i])});
    model_add_reified(&verifier->model, KIND_XOR, (Argument[]){LITERALS(parity)},
                      constraint->reification, constraint->enforcer);
    return true;
}

static Unfolder *const UNFOLDERS[KIND_TOTAL] = {
    [KIND_XOR] = unfold_xor,
    [KIND_DIVIDE] = unfold_division,
    [KIND_MODULO] = unfold_division,
    [KIND_ARG_MAXIMUM] = unfold_arg_extreme,
    [KIND_ARG_MINIMUM] = unfold_arg_extreme,
    [KIND_ALL_DIFFERENT] = unfold_all_different,
    [KIND_COUNT] = unfold_count,
    [KIND_GLOBAL_CARDINALITY] = unfold_global_cardinality,
    [KIND_CUMULATIVE] = unfold_cumulative,
    [KIND_DISJUNCTIVE] = unfold_disjunctive,
    [KIND_DIFFN] = unfold_diffn,
    [KIND_BIN_PACKING] = unfold_bin_packing,
};

bool verifier_unfold(Verifier *verifier, uint32_t constraint) {
    Constraint given = verifier->model.constraints.items[constraint];
    bool is_in_force = given.kind == KIND_XOR || lower_of(&verifier->domains, given.enforcer) == 1;
    if (verifier->blocks.count > 0 || !UNFOLDERS[given.kind] || !is_in_force) return false;
    ArenaMark mark = arena_mark(&verifier->arena);
    bool is_unfolded = UNFOLDERS[given.kind](verifier, &given);
    arena_release(&verifier->arena, mark);
    return is_unfolded;
}
