#include "model/structure/rows/restate.h"

#include <string.h>

#include "model/arguments.h"
#include "model/check.h"
#include "model/edit.h"

// Reading cannot be paused, so a large model gets little more than a roster of its size needs.
enum {
    WORK_PER_ITEM = 30,
    SPARE_WORK_PER_ITEM = 220,
    FREE_WORK = 100000,
    MOST_SPARE_WORK = 20000000
};
enum { MOST_JOINT_SOURCES = 13 };

typedef enum { VISIT_NOT, VISIT_OPEN, VISIT_DONE } Visit;

typedef struct {
    const Restatement *task;
    const Model *model;
    Sums *sums;
    uint32_t *definers;
    uint8_t *visits; // by constraint
    Number *values;  // to try a constraint on
    OperandVec operands;
    LookupVec terms;
    IndexVec stack;
    uint32_t index; // of the constraint in hand
    const Constraint *constraint;
} Reader;

static Lookup lookup_of(Reader *reader, Operand operand) {
    Lookup lookup = reader->sums->variables[operand_variable(operand)];
    return operand_is_negated(operand) ? sums_scale(reader->sums, lookup, -1, 1) : lookup;
}

static bool is_output(const Reader *reader, Operand operand) {
    return reader->definers[operand_variable(operand)] == reader->index;
}

static void require(Reader *reader, Lookup lookup, int64_t lower, int64_t upper) {
    sums_restrict(reader->sums, lookup, (IntSet){&(Range){lower, upper}, 1});
}

static Lookup combine(Reader *reader, Lookup left, int64_t factor, Lookup right) {
    Lookup terms[] = {left, sums_scale(reader->sums, right, factor, 0)};
    return sums_add(reader->sums, terms, 2);
}

static Lookup total_of_terms(Reader *reader) {
    Lookup total = sums_add(reader->sums, reader->terms.items, reader->terms.count);
    reader->terms.count = 0;
    return total;
}

static void define(Reader *reader, uint32_t variable, Lookup value) {
    Range storage;
    reader->sums->variables[variable] = value = sums_scale(reader->sums, value, 1, 0);
    sums_restrict(reader->sums, value, model_domain(reader->model, operand_of(variable), &storage));
}

static void equate(Reader *reader, Operand operand, Lookup value) {
    if (!is_output(reader, operand)) {
        require(reader, combine(reader, value, -1, lookup_of(reader, operand)), 0, 0);
    } else {
        define(reader, operand_variable(operand),
               operand_is_negated(operand) ? sums_scale(reader->sums, value, -1, 1) : value);
    }
}

// 1 where the value is in the set, and 0 elsewhere.
static bool indicate(Reader *reader, Lookup value, IntSet set, Lookup *truth) {
    int64_t *table = sums_new_table(reader->sums, value.source, truth);
    for (int64_t at = 0; table && at < sums_source(reader->sums, value.source)->size; at++)
        table[at] = int_set_contains(set, lookup_at(value, at));
    return table != NULL;
}

static void enforce(Reader *reader, Lookup truth) {
    Operand enforcer = reader->constraint->enforcer;
    if (reader->constraint->reification == REIFY_EQUIVALENT || is_output(reader, enforcer)) {
        equate(reader, enforcer, truth);
    } else {
        require(reader, combine(reader, truth, -1, lookup_of(reader, enforcer)), 0, 1);
    }
}

// The constraint in hand says that the value is in the set.
static bool read_membership(Reader *reader, Lookup value, IntSet set) {
    if (reader->constraint->reification == REIFY_ALWAYS) {
        sums_restrict(reader->sums, value, set);
        return true;
    }
    Lookup truth;
    if (!indicate(reader, value, set, &truth)) return false;
    enforce(reader, truth);
    return true;
}

// Constraints that are sums -----------------------------------------------------------------------

// Whether the domains of an equation's other terms keep this one in its own.
static bool stays_in_domain(const Model *model, LinearArguments linear, uint32_t output) {
    Interval rest = {(double)linear.limit, (double)linear.limit};
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (i == output) continue;
        double factor = -(double)linear.coefficients.at[i];
        double from = factor * (double)model_lower(model, linear.terms.at[i]);
        double to = factor * (double)model_upper(model, linear.terms.at[i]);
        rest = (Interval){rest.lower + fmin(from, to), rest.upper + fmax(from, to)};
    }
    if (linear.coefficients.at[output] < 0) rest = (Interval){-rest.upper, -rest.lower};
    Operand term = linear.terms.at[output];
    return !model_has_holes(model, term) && rest.lower >= (double)model_lower(model, term) &&
           rest.upper <= (double)model_upper(model, term);
}

static void solve_for(Reader *reader, LinearArguments linear, uint32_t output, Lookup excess) {
    Operand term = linear.terms.at[output];
    Lookup value = sums_scale(reader->sums, excess, -linear.coefficients.at[output], 0);
    if (!operand_is_negated(term) && stays_in_domain(reader->model, linear, output)) {
        reader->sums->variables[operand_variable(term)] = value;
    } else {
        equate(reader, term, value);
    }
}

static bool read_linear(Reader *reader) {
    static const Range BELOW[] = {{INT64_MIN, 0}};
    static const Range ZERO[] = {{0, 0}};
    static const Range OTHERS[] = {{INT64_MIN, -1}, {1, INT64_MAX}};
    LinearArguments linear = linear_arguments(reader->model, reader->constraint);
    uint32_t output = linear.terms.count;
    VEC_PUSH(&reader->terms, sums_scale(reader->sums, lookup_constant(-1), linear.limit, 0));
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (is_output(reader, linear.terms.at[i])) {
            output = i;
            continue;
        }
        Lookup term = lookup_of(reader, linear.terms.at[i]);
        VEC_PUSH(&reader->terms, sums_scale(reader->sums, term, linear.coefficients.at[i], 0));
    }
    Lookup excess = total_of_terms(reader);
    if (output < linear.terms.count) {
        solve_for(reader, linear, output, excess);
        return true;
    }
    Kind kind = reader->constraint->kind;
    return read_membership(reader, excess,
                           kind == KIND_LINEAR_NE
                               ? (IntSet){OTHERS, 2}
                               : (IntSet){kind == KIND_LINEAR_LE ? BELOW : ZERO, 1});
}

static bool read_logic(Reader *reader) {
    OperandSpan literals = logic_arguments(reader->model, reader->constraint).literals;
    for (uint32_t i = 0; i < literals.count; i++)
        VEC_PUSH(&reader->terms, lookup_of(reader, literals.at[i]));
    Range allowed = reader->constraint->kind == KIND_CLAUSE ? (Range){1, INT64_MAX} : (Range){0, 1};
    return read_membership(reader, total_of_terms(reader), (IntSet){&allowed, 1});
}

// Of two literals, one is the opposite of the other.
static bool read_parity(Reader *reader) {
    OperandSpan literals = logic_arguments(reader->model, reader->constraint).literals;
    if (literals.count != 2 || reader->constraint->reification != REIFY_ALWAYS) return false;
    size_t output = is_output(reader, literals.at[1]);
    equate(reader, literals.at[output], lookup_of(reader, operand_negate(literals.at[1 - output])));
    return true;
}

static bool count_value(Reader *reader, OperandSpan items, int64_t value, Lookup *count) {
    bool is_read = true;
    for (uint32_t i = 0; i < items.count && is_read; i++) {
        Lookup truth = lookup_constant(0);
        is_read = indicate(reader, lookup_of(reader, items.at[i]),
                           (IntSet){&(Range){value, value}, 1}, &truth);
        VEC_PUSH(&reader->terms, truth);
    }
    *count = total_of_terms(reader);
    return is_read;
}

static bool read_count(Reader *reader, OperandSpan items, int64_t value, Operand result) {
    Lookup count;
    if (!count_value(reader, items, value, &count)) return false;
    equate(reader, result, count);
    return true;
}

static bool read_cardinality(Reader *reader) {
    CardinalityArguments counts = cardinality_arguments(reader->model, reader->constraint);
    for (uint32_t i = 0; i < counts.values.count; i++) {
        if (!read_count(reader, counts.items, counts.values.at[i], counts.counts.at[i]))
            return false;
    }
    return true;
}

static bool read_all_different(Reader *reader) {
    enum { MOST_VALUES = 64 };
    AllDifferentArguments different = all_different_arguments(reader->model, reader->constraint);
    Range values = {INTEGER_LIMIT, -INTEGER_LIMIT};
    for (uint32_t i = 0; i < different.items.count; i++) {
        Range own = sums_range(reader->sums, lookup_of(reader, different.items.at[i]));
        values = (Range){least(values.lower, own.lower), greatest(values.upper, own.upper)};
    }
    if (values.upper - values.lower > MOST_VALUES) return false;
    for (int64_t value = values.lower; value <= values.upper; value++) {
        Lookup count;
        if (int_set_contains(different.may_repeat, value)) continue;
        if (!count_value(reader, different.items, value, &count)) return false;
        require(reader, count, 0, 1);
    }
    return true;
}

// The greater of a and b is a + max(0, b - a).
static bool read_extreme(Reader *reader) {
    ExtremeArguments extreme = extreme_arguments(reader->model, reader->constraint);
    if (extreme.items.count == 0) return false;
    int64_t (*pick)(int64_t, int64_t) = reader->constraint->kind == KIND_MAXIMUM ? greatest : least;
    Lookup best = lookup_of(reader, extreme.items.at[0]);
    for (uint32_t i = 1; i < extreme.items.count; i++) {
        Lookup lead = combine(reader, lookup_of(reader, extreme.items.at[i]), -1, best);
        Lookup gain;
        int64_t *table = sums_new_table(reader->sums, lead.source, &gain);
        if (!table || reader->sums->has_failed) return false;
        for (int64_t at = 0; at < sums_source(reader->sums, lead.source)->size; at++)
            table[at] = pick(0, lookup_at(lead, at));
        best = combine(reader, best, 1, gain);
    }
    equate(reader, extreme.result, best);
    return true;
}

// Each state is looked up from a sum that holds the state before it and the symbol.
static bool read_regular(Reader *reader) {
    Sums *sums = reader->sums;
    RegularArguments regular = regular_arguments(reader->model, reader->constraint);
    Lookup state = lookup_constant(regular.start);
    for (uint32_t i = 0; i < regular.items.count; i++) {
        Lookup symbol =
            sums_scale(sums, lookup_of(reader, regular.items.at[i]), 1, -regular.first_symbol);
        require(reader, symbol, 0, regular.symbols - 1);
        Lookup edge = combine(reader, symbol, regular.symbols, sums_scale(sums, state, 1, -1));
        int64_t *table = sums_new_table(sums, edge.source, &state);
        if (!table) return false;
        for (int64_t at = 0; at < sums_source(sums, edge.source)->size; at++) {
            int64_t place = lookup_at(edge, at);
            bool exists = place >= 0 && place < regular.transitions.count;
            table[at] = exists ? regular.transitions.at[place] : 0;
        }
        require(reader, state, 1, regular.states);
    }
    sums_restrict(sums, state, regular.accepting);
    return true;
}

// Any constraint on a few small sources -----------------------------------------------------------

// The positions of several sources, as the digits of one number.
typedef struct {
    uint32_t sources[MOST_JOINT_SOURCES];
    int64_t units[MOST_JOINT_SOURCES];
    uint32_t count;
    Lookup number;
} Joint;

static uint32_t digit_of(const Joint *joint, uint32_t source) {
    uint32_t digit = 0;
    while (digit < joint->count && joint->sources[digit] != source) digit++;
    return digit;
}

static bool join_inputs(Reader *reader, Joint *joint) {
    Lookup digits[MOST_JOINT_SOURCES];
    int64_t size = 1;
    joint->count = 0;
    for (size_t i = 0; i < reader->operands.count; i++) {
        Operand operand = reader->operands.items[i];
        uint32_t source = reader->sums->variables[operand_variable(operand)].source;
        if (source == 0 || digit_of(joint, source) < joint->count) continue;
        int64_t radix = sums_source(reader->sums, source)->size;
        if (joint->count == MOST_JOINT_SOURCES || radix > LARGEST_LOOKUP / size) return false;
        digits[joint->count] = (Lookup){source, NULL, size, 0};
        joint->sources[joint->count] = source;
        joint->units[joint->count++] = size;
        size *= radix;
    }
    joint->number = sums_add(reader->sums, digits, joint->count);
    return !reader->sums->has_failed;
}

static void assign_inputs(Reader *reader, const Joint *joint, int64_t number) {
    for (size_t i = 0; i < reader->operands.count; i++) {
        uint32_t variable = operand_variable(reader->operands.items[i]);
        Lookup lookup = reader->sums->variables[variable];
        int64_t position = lookup.source == 0
                               ? 0
                               : number / joint->units[digit_of(joint, lookup.source)] %
                                     sums_source(reader->sums, lookup.source)->size;
        reader->values[variable].integer = lookup_at(lookup, position);
    }
    reader->sums->work += 3 + reader->operands.count;
}

static int64_t output_value(const Reader *reader, Operand output) {
    const Model *model = reader->model;
    if (reader->constraint->reification != REIFY_ALWAYS)
        return relation_holds(model, reader->constraint, reader->values) !=
               operand_is_negated(output);
    Operand variable = operand_of(operand_variable(output));
    return clamp_wide(reader->task->function_value(model, reader->constraint, reader->values),
                      model_lower(model, variable), model_upper(model, variable));
}

static bool read_by_trial(Reader *reader) {
    const Constraint *constraint = reader->constraint;
    Operand output = OPERAND_TRUE;
    constraint_operands(reader->model, constraint, &reader->operands);
    for (size_t i = 0; i < reader->operands.count; i++) {
        if (is_output(reader, reader->operands.items[i])) output = reader->operands.items[i];
    }
    uint32_t variable = operand_variable(output);
    bool can_compute = variable == 0 || constraint->reification != REIFY_ALWAYS ||
                       kind_has(constraint->kind, TRAIT_ARITHMETIC | TRAIT_ELEMENT);
    Joint joint;
    Lookup result;
    if (!can_compute || !join_inputs(reader, &joint)) return false;
    int64_t *table = sums_new_table(reader->sums, joint.number.source, &result);
    if (!table) return false;
    for (int64_t at = 0; at < sums_source(reader->sums, result.source)->size; at++) {
        assign_inputs(reader, &joint, lookup_at(joint.number, at));
        if (variable != 0)
            table[at] = reader->values[variable].integer = output_value(reader, output);
        if (!constraint_is_satisfied(reader->model, constraint, reader->values))
            sums_charge(reader->sums, result.source, at, INFINITY);
    }
    if (variable != 0) define(reader, variable, result);
    return true;
}

static bool read_constraint(Reader *reader) {
    const Model *model = reader->model;
    const Constraint *constraint = reader->constraint;
    switch (constraint->kind) {
    case KIND_LINEAR_LE:
    case KIND_LINEAR_EQ:
    case KIND_LINEAR_NE: return read_linear(reader);
    case KIND_CLAUSE:
    case KIND_AT_MOST_ONE: return read_logic(reader);
    case KIND_XOR: return read_parity(reader) || read_by_trial(reader);
    case KIND_GLOBAL_CARDINALITY: return read_cardinality(reader);
    case KIND_ALL_DIFFERENT: return read_all_different(reader);
    case KIND_LEX_LESS: return false; // see rows_assign
    case KIND_REGULAR: return read_regular(reader);
    case KIND_MAXIMUM:
    case KIND_MINIMUM: return read_by_trial(reader) || read_extreme(reader);
    case KIND_COUNT: {
        CountArguments count = count_arguments(model, constraint);
        if (!model_is_fixed(model, count.value)) return read_by_trial(reader);
        return read_count(reader, count.items, model_lower(model, count.value), count.result);
    }
    default: return read_by_trial(reader);
    }
}

// The order of reading ----------------------------------------------------------------------------

static bool occurs_once(const Reader *reader, uint32_t variable) {
    size_t count = 0;
    for (size_t i = 0; i < reader->operands.count; i++)
        count += operand_variable(reader->operands.items[i]) == variable;
    return count == 1;
}

// An equation that has lost its output may define another of its integers.
static void pass_on_equation(Reader *reader, uint32_t index) {
    const Model *model = reader->model;
    LinearArguments linear = linear_arguments(model, &model->constraints.items[index]);
    constraint_operands(model, &model->constraints.items[index], &reader->operands);
    for (uint32_t i = linear.terms.count; i-- > 0;) {
        uint32_t variable = operand_variable(linear.terms.at[i]);
        if (wide_magnitude(linear.coefficients.at[i]) != 1 ||
            reader->definers[variable] != NO_DEFINER ||
            model_domain_size(model, linear.terms.at[i]) <= 2 || !occurs_once(reader, variable))
            continue;
        reader->definers[variable] = index;
        return;
    }
}

static void let_cardinality_define(Reader *reader, uint32_t index) {
    const Model *model = reader->model;
    const Constraint *constraints = model->constraints.items;
    OperandSpan counts = cardinality_arguments(model, &constraints[index]).counts;
    for (uint32_t i = 0; i < counts.count; i++) {
        uint32_t variable = operand_variable(counts.at[i]);
        uint32_t former = reader->definers[variable];
        bool is_equation = former != NO_DEFINER && constraints[former].kind == KIND_LINEAR_EQ &&
                           constraints[former].reification == REIFY_ALWAYS;
        constraint_operands(model, &constraints[index], &reader->operands);
        if ((former != NO_DEFINER && !is_equation) || model_is_fixed(model, counts.at[i]) ||
            !occurs_once(reader, variable))
            continue;
        reader->definers[variable] = index;
        if (is_equation) pass_on_equation(reader, former);
    }
}

// A Boolean that is declared to equal a condition follows from it.
static void let_parity_define(Reader *reader, uint32_t index) {
    const Constraint *constraint = &reader->model->constraints.items[index];
    OperandSpan literals = logic_arguments(reader->model, constraint).literals;
    if (literals.count != 2 || constraint->reification != REIFY_ALWAYS) return;
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t *own = &reader->definers[operand_variable(literals.at[i])];
        uint32_t other = reader->definers[operand_variable(literals.at[1 - i])];
        if (*own == NO_DEFINER && other != NO_DEFINER &&
            !model_is_fixed(reader->model, literals.at[i]))
            *own = index;
    }
}

// Puts the definers of its inputs on the stack. Returns false if they depend on it in turn.
static bool open_constraint(Reader *reader) {
    reader->visits[reader->index] = VISIT_OPEN;
    for (size_t i = 0; i < reader->operands.count; i++) {
        uint32_t definer = reader->definers[operand_variable(reader->operands.items[i])];
        if (definer == NO_DEFINER || definer == reader->index) continue;
        if (reader->visits[definer] == VISIT_OPEN) return false;
        if (reader->visits[definer] == VISIT_NOT) VEC_PUSH(&reader->stack, definer);
    }
    return true;
}

// Returns false if it defines a variable and cannot be read.
static bool close_constraint(Reader *reader) {
    bool defines = false;
    for (size_t i = 0; i < reader->operands.count; i++)
        defines |= is_output(reader, reader->operands.items[i]);
    reader->visits[reader->index] = VISIT_DONE;
    if (!defines && reader->constraint->redundant) return true;
    return (read_constraint(reader) || !defines) && !reader->sums->has_failed;
}

static bool read_from(Reader *reader, uint32_t root, uint64_t most_work) {
    VEC_PUSH(&reader->stack, root);
    while (reader->stack.count > 0) {
        reader->index = VEC_LAST(&reader->stack);
        reader->constraint = &reader->model->constraints.items[reader->index];
        Visit visit = reader->visits[reader->index];
        if (visit != VISIT_NOT) reader->stack.count--;
        if (visit == VISIT_DONE) continue;
        constraint_operands(reader->model, reader->constraint, &reader->operands);
        reader->sums->work += 2 + reader->operands.count;
        bool goes_on = visit == VISIT_NOT ? open_constraint(reader) : close_constraint(reader);
        if (!goes_on || reader->sums->work > most_work) return false;
    }
    return true;
}

static bool read_model(Reader *reader, Grouping grouping) {
    const Model *model = reader->model;
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        Kind kind = model->constraints.items[i].kind;
        if (kind == KIND_GLOBAL_CARDINALITY) let_cardinality_define(reader, i);
        if (kind == KIND_XOR) let_parity_define(reader, i);
    }
    if (!cells_find(reader->sums, model, reader->definers, grouping)) return false;
    for (size_t i = 0; i < model->variables.count; i++)
        sums_scale(reader->sums, reader->sums->variables[i], 1, 0); // fails on a large number
    int64_t items = (int64_t)(model->arguments.count + model->operands.count);
    uint64_t most_work = (uint64_t)(FREE_WORK + WORK_PER_ITEM * items +
                                    least(MOST_SPARE_WORK, SPARE_WORK_PER_ITEM * items));
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (!read_from(reader, i, most_work)) return false;
        if (i % 256 == 0 && stop_requested(reader->task->stop)) return false;
    }
    if (model->strategy.objectives.count > 0) {
        Objective objective = model->strategy.objectives.items[0];
        sums_add_cost(reader->sums, lookup_of(reader, objective.value),
                      objective.maximize ? -1 : 1);
    }
    sums_settle_costs(reader->sums);
    return !reader->sums->has_failed;
}

bool restate_may_succeed(const Model *model) {
    for (size_t i = 0; i < model->constraints.count; i++) {
        Kind kind = model->constraints.items[i].kind;
        if (kind_has(kind, TRAIT_FLOAT | TRAIT_OVERLAP) || kind_takes(kind, SIGNATURE_CIRCUIT) ||
            kind == KIND_INVERSE)
            return false;
    }
    for (size_t i = 0; i < model->variables.count; i++) {
        if (model->variables.items[i].type == VARIABLE_FLOAT) return false;
    }
    return !model->inconsistent;
}

bool restate(const Restatement *restatement, Grouping grouping, Sums *sums, uint32_t *definers) {
    const Model *model = restatement->model;
    Reader reader = {restatement,
                     model,
                     sums,
                     definers,
                     .visits = NEW_ARRAY(uint8_t, model->constraints.count),
                     .values = NEW_ARRAY(Number, model->variables.count)};
    memcpy(definers, restatement->definitions->definers, model->variables.count * sizeof *definers);
    reader.values[0].integer = 1;
    bool is_read = read_model(&reader, grouping);
    memory_free(reader.visits);
    memory_free(reader.values);
    VEC_FREE(&reader.operands);
    VEC_FREE(&reader.terms);
    VEC_FREE(&reader.stack);
    return is_read;
}
