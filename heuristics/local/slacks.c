// A *demand* on a slack is a clause or an inequality that its cheap end may violate. Each demand
// needs some value of the slack, which is defined as the dearest of those.
#include "heuristics/local/reformulation.h"
#include "model/arguments.h"
#include "model/structure/cost_terms.h"
#include "model/structure/occurrences.h"

// Each slack under a clause takes a copy of it.
enum { LONGEST_NEEDING_CLAUSE = 100 };

typedef struct {
    Model *model;
    const Definitions *definitions;
    OccurrenceIndex occurrences;
    int8_t *signs;     // by variable: of a candidate's weight in the cost, or 0
    bool *is_dropped;  // by variable: it has lost a demand to another candidate
    uint32_t *meeters; // by constraint: the candidate that is to meet it, or 0
    WeightedOperandVec terms;
    OperandVec literals, needs;
} Slacks;

static const Constraint *constraint_at(const Slacks *slacks, uint32_t index) {
    return &slacks->model->constraints.items[index];
}

// Reads a clause, an at-most-one or an inequality as `terms <= limit`, and returns the limit.
static Wide read_inequality(Slacks *slacks, const Constraint *constraint) {
    LinearArguments linear = {.limit = constraint->kind == KIND_CLAUSE ? -1 : 1};
    if (kind_is_logic(constraint->kind)) {
        linear.terms = logic_arguments(slacks->model, constraint).literals;
    } else {
        linear = linear_arguments(slacks->model, constraint);
    }
    Wide limit = linear.limit;
    slacks->terms.count = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        int64_t coefficient = linear.coefficients.at ? linear.coefficients.at[i] : linear.limit;
        if (operand_is_negated(term)) limit -= coefficient;
        VEC_PUSH(&slacks->terms,
                 (WeightedOperand){operand_is_negated(term) ? -coefficient : coefficient,
                                   operand_of(operand_variable(term))});
    }
    return limit;
}

static bool is_inequality(const Constraint *constraint) {
    Kind kind = constraint->kind;
    return (kind == KIND_CLAUSE || kind == KIND_AT_MOST_ONE || kind == KIND_LINEAR_LE) &&
           constraint->reification != REIFY_EQUIVALENT && !constraint->implied;
}

static bool is_demanded(const Slacks *slacks, WeightedOperand term) {
    int8_t sign = slacks->signs[operand_variable(term.operand)];
    return sign != 0 && (term.coefficient < 0) == (sign > 0);
}

// An enforcer that stands for its constraint is needed only by one clause, which is returned.
static const Constraint *clause_that_needs(const Slacks *slacks, uint32_t index) {
    uint32_t enforcer = operand_variable(constraint_at(slacks, index)->enforcer);
    IndexSpan uses = adjacent_to(&slacks->occurrences, enforcer);
    if (uses.count != 2) return NULL;
    const Constraint *other = constraint_at(slacks, uses.at[uses.at[0] == index]);
    bool suits = other->kind == KIND_CLAUSE && other->reification == REIFY_ALWAYS &&
                 constraint_length(slacks->model, other) <= LONGEST_NEEDING_CLAUSE;
    return suits ? other : NULL;
}

static bool defines_enforcer(const Slacks *slacks, uint32_t index) {
    return slacks->definitions->outputs[index] != 0;
}

// Choosing ----------------------------------------------------------------------------------------

static bool is_defining_sum(const Slacks *slacks, uint32_t index) {
    const Constraint *constraint = constraint_at(slacks, index);
    return constraint->kind == KIND_LINEAR_EQ && constraint->reification == REIFY_ALWAYS &&
           slacks->definitions->outputs[index] != 0;
}

static bool is_no_sum(const void *context, uint32_t variable) {
    const Slacks *slacks = context;
    uint32_t definer = slacks->definitions->definers[variable];
    return definer == NO_DEFINER || !is_defining_sum(slacks, definer);
}

// A candidate must be in nothing but inequalities and the sums that define other variables.
static void drop_otherwise_used(Slacks *slacks, uint32_t variable) {
    IndexSpan uses = adjacent_to(&slacks->occurrences, variable);
    for (uint32_t i = 0; i < uses.count; i++) {
        const Constraint *constraint = constraint_at(slacks, uses.at[i]);
        bool suits =
            is_inequality(constraint) && operand_variable(constraint->enforcer) != variable &&
            (!defines_enforcer(slacks, uses.at[i]) || clause_that_needs(slacks, uses.at[i]));
        if (!is_defining_sum(slacks, uses.at[i]) && !suits && !constraint->implied)
            slacks->signs[variable] = 0;
    }
}

// An objective that is itself a choice stays one, as a bound on what it exceeds.
static void find_candidates(Slacks *slacks) {
    Objective objective = slacks->model->strategy.objectives.items[0];
    CostTermVec cost = cost_weights_of(slacks->model, objective, is_no_sum, slacks);
    for (const CostTerm *term = cost.items; term < cost.items + cost.count; term++) {
        if (slacks->definitions->definers[term->variable] != NO_DEFINER ||
            term->variable == operand_variable(objective.value))
            continue;
        slacks->signs[term->variable] = term->weight > 0 ? 1 : -1;
        drop_otherwise_used(slacks, term->variable);
    }
    VEC_FREE(&cost);
}

// Of the candidates in a demand, only the one that occurs least often may meet it.
static uint32_t choose_meeter(Slacks *slacks, const Constraint *constraint) {
    bool *is_dropped = slacks->is_dropped;
    uint32_t rarest = 0;
    read_inequality(slacks, constraint);
    for (size_t i = 0; i < slacks->terms.count; i++) {
        WeightedOperand term = slacks->terms.items[i];
        uint32_t variable = operand_variable(term.operand);
        if (!is_demanded(slacks, term)) continue;
        bool is_rarer = rarest == 0 || occurrence_count(&slacks->occurrences, variable) <
                                           occurrence_count(&slacks->occurrences, rarest);
        is_dropped[is_rarer ? rarest : variable] = true;
        if (is_rarer) rarest = variable;
        if (magnitude(term.coefficient) != 1 && !model_is_binary(slacks->model, term.operand))
            is_dropped[variable] = true;
    }
    return rarest;
}

// Defining ----------------------------------------------------------------------------------------

// Whether none of a clause's literals is true, those of one variable aside.
static Operand others_fail(Slacks *slacks, const Constraint *clause, uint32_t variable) {
    OperandSpan literals = logic_arguments(slacks->model, clause).literals;
    OperandVec *others = &slacks->literals;
    others->count = 0;
    for (uint32_t i = 0; i < literals.count; i++) {
        if (operand_variable(literals.at[i]) != variable) VEC_PUSH(others, literals.at[i]);
    }
    return operand_negate(model_define_any(slacks->model, others->items, others->count));
}

static Operand condition_of(Slacks *slacks, uint32_t index) {
    Operand enforcer = constraint_at(slacks, index)->enforcer;
    if (!defines_enforcer(slacks, index)) return enforcer;
    return others_fail(slacks, clause_that_needs(slacks, index), operand_variable(enforcer));
}

// Takes the slack's term out of the scratch terms, and returns its coefficient.
static int64_t take_term(Slacks *slacks, uint32_t slack) {
    WeightedOperand *term = slacks->terms.items;
    while (operand_variable(term->operand) != slack) term++;
    int64_t coefficient = term->coefficient;
    *term = VEC_POP(&slacks->terms);
    return coefficient;
}

// Whether the scratch terms exceed the limit, under the condition.
static Operand need_of_boolean(Slacks *slacks, int64_t limit, Operand condition) {
    Model *model = slacks->model;
    Operand escapes[] = {model_new_boolean(model), operand_negate(condition)};
    model_post_reified_linear(model, KIND_LINEAR_LE, slacks->terms.items, slacks->terms.count,
                              limit, REIFY_EQUIVALENT, escapes[0]);
    return operand_negate(
        model_define_any(model, escapes, model_is_true(model, condition) ? 1 : 2));
}

// The sign times their excess over the limit, or without the condition the cheap end.
static Operand need_of_integer(Slacks *slacks, int sign, int64_t limit, Operand condition,
                               Operand cheap) {
    Model *model = slacks->model;
    Operand need = define_remainder(model, &slacks->terms, -sign, limit);
    if (model_is_true(model, condition)) return need;
    Operand chosen = model_new_integer(model, -INTEGER_LIMIT, INTEGER_LIMIT);
    post_if_then_else(model, condition, need, cheap, chosen);
    return chosen;
}

static void add_need(Slacks *slacks, uint32_t slack, uint32_t index, int64_t cheap) {
    Model *model = slacks->model;
    Wide limit = read_inequality(slacks, constraint_at(slacks, index));
    int64_t coefficient = take_term(slacks, slack);
    bool is_binary = model_is_binary(model, operand_of(slack));
    if (is_binary) limit -= (Wide)coefficient * cheap;
    if (!is_demanded(slacks, (WeightedOperand){coefficient, operand_of(slack)}) ||
        wide_magnitude(limit) > INTEGER_LIMIT)
        return;
    Constraint *demand = &model->constraints.items[index];
    demand->implied =
        !defines_enforcer(slacks, index) && (!is_binary || demand->kind == KIND_CLAUSE);
    Operand condition = condition_of(slacks, index);
    VEC_PUSH(&slacks->needs, is_binary
                                 ? need_of_boolean(slacks, (int64_t)limit, condition)
                                 : need_of_integer(slacks, slacks->signs[slack], (int64_t)limit,
                                                   condition, model_constant(model, cheap)));
}

static void define_slack(Slacks *slacks, uint32_t slack) {
    Model *model = slacks->model;
    Operand operand = operand_of(slack);
    bool is_cheap_low = slacks->signs[slack] > 0;
    int64_t cheap = is_cheap_low ? model_lower(model, operand) : model_upper(model, operand);
    IndexSpan uses = adjacent_to(&slacks->occurrences, slack);
    OperandVec *needs = &slacks->needs;
    needs->count = 0;
    for (uint32_t i = 0; i < uses.count; i++) {
        if (slacks->meeters[uses.at[i]] == slack &&
            is_inequality(constraint_at(slacks, uses.at[i])))
            add_need(slacks, slack, uses.at[i], cheap);
    }
    if (needs->count == 0) return;
    if (model_is_binary(model, operand)) {
        model_add_reified(model, KIND_CLAUSE,
                          (Argument[]){argument_operands(needs->items, needs->count)},
                          REIFY_EQUIVALENT, is_cheap_low ? operand : operand_negate(operand));
        return;
    }
    VEC_PUSH(needs, model_constant(model, cheap));
    model_add_extreme(model, is_cheap_low ? KIND_MAXIMUM : KIND_MINIMUM,
                      (ExtremeArguments){operand_span(needs->items, needs->count), operand});
}

void define_slacks(Model *model, const Definitions *definitions) {
    size_t variables = model->variables.count;
    Slacks slacks = {model,
                     definitions,
                     occurrence_index_new(model),
                     .signs = NEW_ARRAY(int8_t, variables),
                     .is_dropped = NEW_ARRAY(bool, variables),
                     .meeters = NEW_ARRAY(uint32_t, model->constraints.count)};
    find_candidates(&slacks);
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (is_inequality(constraint_at(&slacks, i)))
            slacks.meeters[i] = choose_meeter(&slacks, constraint_at(&slacks, i));
    }
    for (uint32_t variable = 1; variable < variables; variable++) {
        if (slacks.signs[variable] != 0 && !slacks.is_dropped[variable])
            define_slack(&slacks, variable);
    }
    occurrence_index_free(&slacks.occurrences);
    memory_free(slacks.signs);
    memory_free(slacks.is_dropped);
    memory_free(slacks.meeters);
    VEC_FREE(&slacks.terms);
    VEC_FREE(&slacks.literals);
    VEC_FREE(&slacks.needs);
}
