// A sum of weighted literals of which exactly one is true lies between its least and greatest
// weight, which a linear cannot see term by term. This pass replaces such terms by one integer, a
// table look-up on the choice. The literals are either the values of one variable, or Booleans
// under a clause and an at-most-one, which then get a variable to be the values of.
#include <assert.h>

#include "base/hash.h"
#include "model/presolve/passes.h"

enum { FEWEST_OPTIONS = 3, MOST_OPTIONS = 4096, LARGEST_OPTION_WEIGHT = INT32_MAX };

#define NO_CHOICE 0

typedef struct {
    Operand selector;     // OPERAND_TRUE until it is made
    uint32_t at_most_one; // that has the literals, if it has to be made
    Range values;
    size_t size;
} Choice;

// A Boolean variable's part in a choice: `literal` is true just when the selector has the value.
typedef struct {
    uint32_t choice;
    Operand literal;
    int64_t value;
} Option;

typedef struct {
    Presolver *presolver;
    VEC(Choice) choices; // the first is NO_CHOICE
    Option *options;     // by variable
    KeyedVec grouped;    // one linear's terms, by choice
    Int64Vec weights;
} Choices;

static void add_value_literal(Choices *choices, PairMap *by_selector, uint32_t index) {
    const Presolver *presolver = choices->presolver;
    const Model *model = presolver->model;
    LinearArguments linear = linear_at(presolver, index);
    Operand literal = constraint_at(presolver, index)->enforcer;
    Operand selector = linear.terms.at[0];
    Range values = {model_lower(model, selector), model_upper(model, selector)};
    if (linear.terms.count != 1 || values.upper - values.lower >= MOST_OPTIONS) return;
    assert(linear.coefficients.at[0] == 1 && "a canonical comparison is with the variable itself");
    uint32_t choice = pair_map_get(by_selector, selector.code, 0);
    if (choice == PAIR_MAP_ABSENT) {
        choice = (uint32_t)choices->choices.count;
        pair_map_put(by_selector, selector.code, 0, choice);
        VEC_PUSH(&choices->choices,
                 (Choice){selector, 0, values, model_domain_size(model, selector)});
    }
    choices->options[operand_variable(literal)] = (Option){choice, literal, linear.limit};
}

static int64_t hash_literals(OperandSpan literals) {
    uint64_t hash = 0;
    for (size_t i = 0; i < literals.count; i++) hash = hash_combine(hash, literals.at[i].code);
    return (int64_t)hash;
}

static void add_group(Choices *choices, uint32_t at_most_one, OperandSpan clause) {
    OperandSpan literals = literals_at(choices->presolver, at_most_one);
    if (literals.count != clause.count || literals.count > MOST_OPTIONS) return;
    for (size_t i = 0; i < literals.count; i++) {
        if (!operand_equals(literals.at[i], clause.at[i])) return;
        if (choices->options[operand_variable(literals.at[i])].choice != NO_CHOICE) return;
    }
    for (uint32_t i = 0; i < literals.count; i++) {
        choices->options[operand_variable(literals.at[i])] =
            (Option){(uint32_t)choices->choices.count, literals.at[i], i};
    }
    VEC_PUSH(&choices->choices,
             (Choice){OPERAND_TRUE, at_most_one, {0, literals.count - 1}, literals.count});
}

static void find_choices(Choices *choices) {
    const Presolver *presolver = choices->presolver;
    PairMap by_selector = {0};
    PairMap at_most_ones = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (is_plain(presolver, i, KIND_AT_MOST_ONE)) {
            pair_map_put(&at_most_ones, 0, hash_literals(literals_at(presolver, i)), i);
        } else if (constraint->kind == KIND_LINEAR_EQ && is_canonical(presolver, i) &&
                   constraint->reification == REIFY_EQUIVALENT) {
            add_value_literal(choices, &by_selector, i);
        }
    }
    for (uint32_t i = 0; at_most_ones.count > 0 && i < presolver->constraints.count; i++) {
        if (!is_plain(presolver, i, KIND_CLAUSE)) continue;
        OperandSpan clause = literals_at(presolver, i);
        if (clause.count < FEWEST_OPTIONS) continue;
        uint32_t twin = pair_map_get(&at_most_ones, 0, hash_literals(clause));
        if (twin != PAIR_MAP_ABSENT) add_group(choices, twin, clause);
    }
    pair_map_free(&by_selector);
    pair_map_free(&at_most_ones);
}

static Operand selector_of(Presolver *presolver, Choice *choice) {
    if (!operand_equals(choice->selector, OPERAND_TRUE)) return choice->selector;
    choice->selector =
        model_new_integer(presolver->model, choice->values.lower, choice->values.upper);
    assert(literals_at(presolver, choice->at_most_one).count == choice->size &&
           "the selector has a value for each literal");
    for (size_t i = 0; i < choice->size; i++) {
        Operand literal = literals_at(presolver, choice->at_most_one).at[i];
        model_post_reified_linear(presolver->model, KIND_LINEAR_EQ,
                                  &(WeightedOperand){1, choice->selector}, 1, (int64_t)i,
                                  REIFY_EQUIVALENT, literal);
    }
    return choice->selector;
}

// Replaces the grouped terms start..end-1, which are in the scratch terms, by one.
static void replace_terms(Choices *choices, size_t start, size_t end) {
    Presolver *presolver = choices->presolver;
    Choice *choice = &choices->choices.items[choices->grouped.items[start].key];
    Int64Vec *weights = &choices->weights;
    weights->count = 0;
    VEC_RESIZE(weights, (size_t)(choice->values.upper - choice->values.lower) + 1);
    int64_t shared = 0; // what the negated literals add to every weight
    WeightedOperand *term = NULL;
    for (size_t i = start; i < end; i++) {
        term = &presolver->terms.items[choices->grouped.items[i].index];
        Option option = choices->options[operand_variable(term->operand)];
        assert(option.choice == choices->grouped.items[start].key && "the terms are of one choice");
        assert(option.value >= choice->values.lower && option.value <= choice->values.upper &&
               "an option has a place in the table");
        bool is_negated = operand_is_negated(option.literal);
        weights->items[option.value - choice->values.lower] +=
            is_negated ? -term->coefficient : term->coefficient;
        shared += is_negated ? term->coefficient : 0;
        *term = (WeightedOperand){0, OPERAND_TRUE};
    }
    Range range = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < weights->count; i++) {
        weights->items[i] += shared;
        range = (Range){least(range.lower, weights->items[i]),
                        greatest(range.upper, weights->items[i])};
    }
    Operand selector = selector_of(presolver, choice);
    *term = (WeightedOperand){1, model_new_integer(presolver->model, range.lower, range.upper)};
    model_add(presolver->model, KIND_ELEMENT_CONSTANT,
              (Argument[]){argument_operand(selector), argument_integer(choice->values.lower),
                           argument_integers(weights->items, weights->count),
                           argument_operand(term->operand)});
}

static void group_terms(Choices *choices, LinearArguments linear) {
    presolver_copy_terms(choices->presolver, linear, 1);
    choices->grouped.count = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Option option = choices->options[operand_variable(linear.terms.at[i])];
        if (option.choice == NO_CHOICE) continue;
        Range values = choices->choices.items[option.choice].values;
        if (option.value < values.lower || option.value > values.upper) continue;
        if (magnitude(linear.coefficients.at[i]) > LARGEST_OPTION_WEIGHT) continue;
        VEC_PUSH(&choices->grouped, (Keyed){option.choice, i});
    }
    sort_keyed(choices->grouped.items, choices->grouped.count);
}

// It pays when the sum has all of a choice's options, but for one that weighs nothing.
static void rewrite_linear(Choices *choices, uint32_t index) {
    Presolver *presolver = choices->presolver;
    Constraint old = *constraint_at(presolver, index);
    int64_t limit = linear_at(presolver, index).limit;
    group_terms(choices, linear_at(presolver, index));
    const KeyedVec *grouped = &choices->grouped;
    for (size_t start = 0, end = 0; start < grouped->count; start = end) {
        int64_t choice = grouped->items[start].key;
        while (end < grouped->count && grouped->items[end].key == choice) end++;
        if (end - start < FEWEST_OPTIONS) continue;
        if (end - start + 1 < choices->choices.items[choice].size) continue;
        presolver_remove(presolver, index);
        replace_terms(choices, start, end);
    }
    if (is_live(presolver, index)) return;
    model_post_reified_linear(presolver->model, old.kind, presolver->terms.items,
                              presolver->terms.count, limit, old.reification, old.enforcer);
    model_pass_on_encoding(presolver->model, old, 1);
}

void recover_choices(Presolver *presolver) {
    Choices choices = {.presolver = presolver,
                       .options = NEW_ARRAY(Option, presolver->variables.count)};
    VEC_PUSH(&choices.choices, (Choice){0});
    find_choices(&choices);
    for (uint32_t i = 0; choices.choices.count > 1 && i < presolver->constraints.count; i++) {
        if (!kind_is_linear(constraint_at(presolver, i)->kind) || !is_canonical(presolver, i))
            continue;
        if (linear_at(presolver, i).terms.count >= FEWEST_OPTIONS) rewrite_linear(&choices, i);
    }
    VEC_FREE(&choices.choices);
    memory_free(choices.options);
    VEC_FREE(&choices.grouped);
    VEC_FREE(&choices.weights);
}
