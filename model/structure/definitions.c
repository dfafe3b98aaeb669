#include "model/structure/definitions.h"

#include <assert.h>

#include "model/arguments.h"
#include "model/edit.h"

enum { MOST_READINGS = 50000000 };

typedef enum { VISIT_NOT, VISIT_OPEN, VISIT_DONE } Visit;
typedef enum { PASS_FUNCTIONS, PASS_MADE_SUMS, PASS_LONG_SUMS, PASS_ALL_SUMS, PASS_TOTAL } Pass;

typedef struct {
    uint32_t variable;
    size_t height; // of the stack, with the variable on top
} Opening;

typedef struct {
    const Model *model;
    Definitions definitions;
    uint32_t *enforced_counts; // by variable
    uint8_t *visits;
    OperandVec operands;
    IndexVec stack;
    VEC(Opening) path; // the variables that are open
    uint64_t readings; // of inputs and of the path
} Finder;

static bool is_available(const Finder *finder, Operand operand) {
    return !model_is_fixed(finder->model, operand) &&
           finder->definitions.definers[operand_variable(operand)] == NO_DEFINER;
}

// The literal of `b -> c` may equal c only if the compiler made it for c alone.
static Operand enforcer_to_define(const Finder *finder, const Constraint *constraint) {
    bool stands_for_it = model_variable(finder->model, constraint->enforcer)->introduced &&
                         finder->enforced_counts[operand_variable(constraint->enforcer)] == 1;
    return constraint->reification == REIFY_EQUIVALENT || stands_for_it ? constraint->enforcer
                                                                        : OPERAND_TRUE;
}

// The widest term with a unit coefficient. A sum of Booleans alone is better served by swaps.
static Operand term_to_define(const Finder *finder, LinearArguments linear) {
    Operand widest = OPERAND_TRUE;
    uint64_t widest_size = linear.terms.count > 2 ? 2 : 1;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        int64_t coefficient = linear.coefficients.at[i];
        if ((coefficient != 1 && coefficient != -1) || !is_available(finder, term)) continue;
        uint64_t size = model_domain_size(finder->model, term);
        if (size <= widest_size) continue;
        widest = term;
        widest_size = size;
    }
    return widest;
}

// The compiler gives a sum a variable of its own, which is then its latest.
static Operand term_made_for(const Finder *finder, LinearArguments linear) {
    uint32_t latest = 0;
    bool has_one_weight = true;
    for (uint32_t i = 1; i < linear.terms.count; i++) {
        if (linear.terms.at[i].code > linear.terms.at[latest].code) latest = i;
        has_one_weight &= linear.coefficients.at[i] == linear.coefficients.at[0];
    }
    if (linear.terms.count == 0 || magnitude(linear.coefficients.at[latest]) != 1)
        return OPERAND_TRUE;
    Operand term = linear.terms.at[latest];
    bool is_one_of_a_count = has_one_weight && model_is_binary(finder->model, term);
    return model_variable(finder->model, term)->introduced && !is_one_of_a_count ? term
                                                                                 : OPERAND_TRUE;
}

// An equation of two terms can define either, so it waits until the longer ones have taken theirs.
static Operand candidate_of(const Finder *finder, const Constraint *constraint, Pass pass) {
    if (constraint->reification != REIFY_ALWAYS) return enforcer_to_define(finder, constraint);
    if (kind_is_function(constraint->kind)) return constraint_result(finder->model, constraint);
    if (constraint->kind != KIND_LINEAR_EQ || pass == PASS_FUNCTIONS) return OPERAND_TRUE;
    LinearArguments linear = linear_arguments(finder->model, constraint);
    if (pass == PASS_MADE_SUMS) return term_made_for(finder, linear);
    return pass == PASS_ALL_SUMS || linear.terms.count > 2 ? term_to_define(finder, linear)
                                                           : OPERAND_TRUE;
}

static uint32_t count_mentions(Finder *finder, const Constraint *constraint, uint32_t variable) {
    uint32_t count = 0;
    constraint_variables(finder->model, constraint, &finder->operands);
    for (size_t i = 0; i < finder->operands.count; i++)
        count += operand_variable(finder->operands.items[i]) == variable;
    return count;
}

static void choose_outputs(Finder *finder, Pass pass) {
    Definitions *definitions = &finder->definitions;
    for (uint32_t i = 0; i < finder->model->constraints.count; i++) {
        const Constraint *constraint = &finder->model->constraints.items[i];
        if (constraint->implied || definitions->outputs[i] != 0) continue;
        Operand candidate = candidate_of(finder, constraint, pass);
        uint32_t variable = operand_variable(candidate);
        if (!is_available(finder, candidate) || count_mentions(finder, constraint, variable) != 1)
            continue;
        assert(variable != 0 && "the constant stands for no output");
        definitions->definers[variable] = i;
        definitions->outputs[i] = variable;
    }
}

static void list_inputs(Finder *finder, uint32_t variable) {
    uint32_t definer = finder->definitions.definers[variable];
    finder->operands.count = 0;
    if (definer == NO_DEFINER) return;
    constraint_variables(finder->model, &finder->model->constraints.items[definer],
                         &finder->operands);
}

// The latest variable of the cycle that the user has declared, or else the very latest. Those after
// it are opened again, which is quadratic if many cycles share them; so at last it takes the
// latest.
static const Opening *choose_victim(Finder *finder, uint32_t input) {
    const Variable *variables = finder->model->variables.items;
    const Opening *latest = &VEC_LAST(&finder->path);
    if (finder->readings > MOST_READINGS) return latest;
    const Opening *victim = latest;
    while (variables[victim->variable].introduced && victim->variable != input) victim--;
    finder->readings += (uint64_t)(latest - victim);
    return variables[victim->variable].introduced ? latest : victim;
}

// The open variables from `input` on form a cycle. One loses its definition, and the search goes
// back to it.
static void break_cycle(Finder *finder, uint32_t input) {
    Definitions *definitions = &finder->definitions;
    const Opening *victim = choose_victim(finder, input);
    while (&VEC_LAST(&finder->path) != victim)
        finder->visits[VEC_POP(&finder->path).variable] = VISIT_NOT;
    definitions->outputs[definitions->definers[victim->variable]] = 0;
    definitions->definers[victim->variable] = NO_DEFINER;
    finder->stack.count = victim->height;
}

static void open_variable(Finder *finder, uint32_t variable) {
    VEC_PUSH(&finder->path, (Opening){variable, finder->stack.count});
    finder->visits[variable] = VISIT_OPEN;
    list_inputs(finder, variable);
    finder->readings += finder->operands.count;
    for (size_t i = 0; i < finder->operands.count; i++) {
        uint32_t input = operand_variable(finder->operands.items[i]);
        if (finder->visits[input] == VISIT_NOT) VEC_PUSH(&finder->stack, input);
        if (input == variable || finder->visits[input] != VISIT_OPEN) continue;
        break_cycle(finder, input);
        return;
    }
}

static void close_variable(Finder *finder, uint32_t variable) {
    Definitions *definitions = &finder->definitions;
    finder->visits[variable] = VISIT_DONE;
    finder->path.count--;
    if (definitions->definers[variable] == NO_DEFINER) return;
    assert(definitions->outputs[definitions->definers[variable]] == variable &&
           "a definer has the variable as its output");
    uint32_t level = 0;
    list_inputs(finder, variable);
    for (size_t i = 0; i < finder->operands.count; i++) {
        assert(finder->visits[operand_variable(finder->operands.items[i])] == VISIT_DONE &&
               "the definitions have no cycle");
        uint32_t below = definitions->levels[operand_variable(finder->operands.items[i])];
        if (below >= level) level = below + 1;
    }
    definitions->levels[variable] = level;
    if (level > definitions->highest_level) definitions->highest_level = level;
}

static void order_from(Finder *finder, uint32_t root) {
    VEC_PUSH(&finder->stack, root);
    while (finder->stack.count > 0) {
        uint32_t variable = VEC_LAST(&finder->stack);
        if (finder->visits[variable] == VISIT_NOT) {
            open_variable(finder, variable);
            continue;
        }
        if (finder->visits[variable] == VISIT_OPEN) close_variable(finder, variable);
        finder->stack.count--;
    }
}

Definitions definitions_new(const Model *model) {
    size_t variables = model->variables.count;
    Finder finder = {.model = model,
                     .definitions = {.definers = NEW_ARRAY(uint32_t, variables),
                                     .outputs = NEW_ARRAY(uint32_t, model->constraints.count),
                                     .levels = NEW_ARRAY(uint32_t, variables)},
                     .enforced_counts = NEW_ARRAY(uint32_t, variables),
                     .visits = NEW_ARRAY(uint8_t, variables)};
    for (size_t i = 0; i < variables; i++) finder.definitions.definers[i] = NO_DEFINER;
    for (size_t i = 0; i < model->constraints.count; i++)
        finder.enforced_counts[operand_variable(model->constraints.items[i].enforcer)]++;
    for (Pass pass = 0; pass < PASS_TOTAL; pass++) choose_outputs(&finder, pass);
    for (uint32_t variable = 0; variable < variables; variable++) order_from(&finder, variable);
    memory_free(finder.enforced_counts);
    memory_free(finder.visits);
    VEC_FREE(&finder.operands);
    VEC_FREE(&finder.stack);
    VEC_FREE(&finder.path);
    return finder.definitions;
}

void definitions_free(Definitions *definitions) {
    memory_free(definitions->definers);
    memory_free(definitions->outputs);
    memory_free(definitions->levels);
}
