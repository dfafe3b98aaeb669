#include "model/structure/facts/unfolding.h"

#include <string.h>

#include "model/arguments.h"
#include "model/edit.h"

enum { LONGEST_CHAIN = 5, DEEPEST_CHAIN = 24, DEPTH_OF_A_RECURRENCE = 5 };

typedef enum {
    ROLE_LENGTH = 1,
    ROLE_ITEM = 2,
    ROLE_TESTED = 4,
    ROLE_IN_A_CHAIN = 8,
    ROLE_LOOKED_UP = 16
} RoleFlag;

typedef struct {
    const Model *model;
    const bool *is_choice;
    Unfolding unfolding;
    uint8_t *roles; // by variable
} Chooser;

static const Constraint *definer_of(const Chooser *chooser, Operand operand) {
    uint32_t definer = chooser->unfolding.definers[operand_variable(operand)];
    return definer == NO_DEFINER ? NULL : &chooser->model->constraints.items[definer];
}

static bool is_open(const Chooser *chooser, Operand operand) {
    uint32_t variable = operand_variable(operand);
    return !model_is_fixed(chooser->model, operand) && !chooser->is_choice[variable] &&
           !(chooser->roles[variable] & ROLE_LOOKED_UP) &&
           chooser->unfolding.definers[variable] == NO_DEFINER;
}

static void define(Chooser *chooser, Operand operand, uint32_t constraint) {
    if (!is_open(chooser, operand) || chooser->unfolding.is_definer[constraint]) return;
    chooser->unfolding.definers[operand_variable(operand)] = constraint;
    chooser->unfolding.is_definer[constraint] = true;
}

static void undefine(Chooser *chooser, uint32_t variable) {
    chooser->unfolding.is_definer[chooser->unfolding.definers[variable]] = false;
    chooser->unfolding.definers[variable] = NO_DEFINER;
}

static void give_role(Chooser *chooser, OperandSpan operands, RoleFlag role) {
    for (uint32_t i = 0; i < operands.count; i++)
        chooser->roles[operand_variable(operands.at[i])] |= (uint8_t)role;
}

static void note_roles(Chooser *chooser, const Constraint *constraint) {
    const Model *model = chooser->model;
    if (constraint->kind == KIND_DISJUNCTIVE)
        give_role(chooser, disjunctive_arguments(model, constraint).durations, ROLE_LENGTH);
    if (constraint->kind == KIND_CUMULATIVE)
        give_role(chooser, cumulative_arguments(model, constraint).durations, ROLE_LENGTH);
    if (constraint->kind == KIND_MAXIMUM || constraint->kind == KIND_ABSOLUTE)
        chooser->unfolding.is_maximum[operand_variable(constraint_result(model, constraint))] =
            true;
    if (constraint->kind != KIND_ELEMENT) return;
    ElementArguments element = element_arguments(model, constraint);
    if (!model_is_binary(model, element.index)) give_role(chooser, element.items, ROLE_ITEM);
}

// A table defines its last column if no value of the first comes twice.
static bool is_lookup_table(const Model *model, const Constraint *constraint) {
    enum { MOST_ROWS = 256 };
    if (constraint->kind != KIND_TABLE) return false;
    TableArguments table = table_arguments(model, constraint);
    if (table.items.count != 2 || table.cells.count > 2 * MOST_ROWS) return false;
    for (uint32_t row = 0; row < table.cells.count; row += 2) {
        for (uint32_t other = 0; other < row; other += 2) {
            if (table.cells.at[row] == table.cells.at[other]) return false;
        }
    }
    return true;
}

static uint64_t breadth_of(const Model *model, const Constraint *constraint) {
    if (!kind_is_linear(constraint->kind) || constraint_length(model, constraint) != 1)
        return UINT64_MAX;
    return model_domain_size(model, linear_arguments(model, constraint).terms.at[0]);
}

// Of two tests that a literal is equivalent to, the one of the smaller choice defines it.
static void define_enforcer(Chooser *chooser, uint32_t index) {
    const Model *model = chooser->model;
    const Constraint *constraint = &model->constraints.items[index];
    const Constraint *rival = definer_of(chooser, constraint->enforcer);
    bool is_equivalent = constraint->reification == REIFY_EQUIVALENT;
    if (rival && is_equivalent && rival->reification != REIFY_ALWAYS &&
        breadth_of(model, constraint) < breadth_of(model, rival))
        undefine(chooser, operand_variable(constraint->enforcer));
    if (is_equivalent || model_variable(model, constraint->enforcer)->introduced)
        define(chooser, constraint->enforcer, index);
}

static void define_directly(Chooser *chooser, uint32_t index) {
    const Model *model = chooser->model;
    const Constraint *constraint = &model->constraints.items[index];
    Kind kind = constraint->kind;
    bool is_point = kind == KIND_MAXIMUM || kind == KIND_ABSOLUTE || kind == KIND_COUNT;
    if (constraint->reification != REIFY_ALWAYS) {
        define_enforcer(chooser, index);
    } else if (kind_is_function(kind) && !is_point) {
        define(chooser, constraint_result(model, constraint), index);
    } else if (is_lookup_table(model, constraint)) {
        define(chooser, table_arguments(model, constraint).items.at[1], index);
    }
}

// The place of the only term of a long sum that has its sign, or the number of terms.
static uint32_t place_of_total(LinearArguments linear) {
    enum { SHORTEST_SUM = 5 };
    uint32_t counts[2] = {0};
    uint32_t places[2] = {0};
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        counts[linear.coefficients.at[i] < 0]++;
        places[linear.coefficients.at[i] < 0] = i;
    }
    bool has_total = linear.terms.count >= SHORTEST_SUM && (counts[0] == 1 || counts[1] == 1);
    return has_total ? places[counts[1] == 1] : linear.terms.count;
}

// An equation defines a task's length, unless that is as good as a choice. Otherwise it defines the
// total of a long sum, or its newest variable.
static void define_by_equation(Chooser *chooser, uint32_t index) {
    const Constraint *constraint = &chooser->model->constraints.items[index];
    if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) return;
    LinearArguments linear = linear_arguments(chooser->model, constraint);
    Operand chosen = OPERAND_TRUE;
    uint64_t highest_rank = 0;
    uint32_t total = place_of_total(linear);
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        bool is_unit = linear.coefficients.at[i] == 1 || linear.coefficients.at[i] == -1;
        if (!is_unit || !is_open(chooser, term) || model_is_binary(chooser->model, term)) continue;
        uint64_t is_length = chooser->roles[operand_variable(term)] & ROLE_LENGTH &&
                             model_domain_size(chooser->model, term) > FEW_VALUES;
        uint64_t rank = is_length << 33 | (uint64_t)(i == total) << 32 | term.code;
        if (rank < highest_rank) continue;
        highest_rank = rank;
        chosen = term;
    }
    define(chooser, chosen, index);
}

// Recurrences -------------------------------------------------------------------------------------

static bool reads_an_array(const Chooser *chooser, Operand operand, uint32_t depth) {
    enum { MOST_TERMS = 6 };
    const Constraint *definer = definer_of(chooser, operand);
    if (!definer || depth == 0 || model_is_binary(chooser->model, operand)) return false;
    OperandSpan inputs = {0};
    if (definer->kind == KIND_LINEAR_EQ) inputs = linear_arguments(chooser->model, definer).terms;
    if (definer->kind == KIND_ELEMENT) {
        ElementArguments element = element_arguments(chooser->model, definer);
        if (!model_is_binary(chooser->model, element.index)) return true;
        inputs = element.items;
    }
    for (uint32_t i = 0; i < inputs.count && inputs.count <= MOST_TERMS; i++) {
        if (!operand_equals(inputs.at[i], operand) &&
            reads_an_array(chooser, inputs.at[i], depth - 1))
            return true;
    }
    return false;
}

static bool is_declared(const Chooser *chooser, uint32_t variable) {
    return !chooser->model->variables.items[variable].introduced;
}

static OperandSpan chain_inputs(const Chooser *chooser, uint32_t variable) {
    enum { MOST_TERMS = 4 };
    const Constraint *definer = definer_of(chooser, operand_of(variable));
    OperandSpan inputs = {0};
    if (!definer || definer->reification != REIFY_ALWAYS) return inputs;
    if (definer->kind == KIND_LINEAR_EQ) inputs = linear_arguments(chooser->model, definer).terms;
    if (definer->kind == KIND_ELEMENT) inputs = element_arguments(chooser->model, definer).items;
    return inputs.count <= MOST_TERMS ? inputs : (OperandSpan){0};
}

// The most declared variables that define one another up to this one. Lengths are kept plus one.
static uint32_t chain_length(const Chooser *chooser, uint8_t *lengths, uint32_t variable,
                             uint32_t depth) {
    if (lengths[variable] != 0 || depth == 0)
        return lengths[variable] == 0 ? 0 : lengths[variable] - 1U;
    OperandSpan inputs = chain_inputs(chooser, variable);
    int64_t longest = 0;
    lengths[variable] = 1;
    for (uint32_t i = 0; i < inputs.count; i++)
        longest = greatest(
            longest, chain_length(chooser, lengths, operand_variable(inputs.at[i]), depth - 1));
    longest = least(UINT8_MAX - 1, longest + (inputs.count > 0 && is_declared(chooser, variable)));
    lengths[variable] = (uint8_t)(longest + 1);
    return (uint32_t)longest;
}

static void mark_chain(Chooser *chooser, const uint8_t *lengths, uint32_t variable) {
    for (uint32_t step = 0; step < DEEPEST_CHAIN && lengths[variable] > 1; step++) {
        if (is_declared(chooser, variable)) chooser->roles[variable] |= ROLE_IN_A_CHAIN;
        OperandSpan inputs = chain_inputs(chooser, variable);
        uint32_t next = 0;
        for (uint32_t i = 0; i < inputs.count; i++) {
            uint32_t input = operand_variable(inputs.at[i]);
            if (input != variable && lengths[input] > lengths[next]) next = input;
        }
        variable = next;
    }
}

static void cut_recurrences(Chooser *chooser) {
    size_t count = chooser->model->variables.count;
    uint8_t *lengths = NEW_ARRAY(uint8_t, count);
    for (uint32_t i = 0; i < count; i++) {
        if (chooser->roles[i] & ROLE_ITEM &&
            reads_an_array(chooser, operand_of(i), DEPTH_OF_A_RECURRENCE)) {
            chooser->roles[i] |= ROLE_IN_A_CHAIN;
        } else if (is_declared(chooser, i) &&
                   chain_length(chooser, lengths, i, DEEPEST_CHAIN) > LONGEST_CHAIN) {
            mark_chain(chooser, lengths, i);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        if (chooser->roles[i] & ROLE_IN_A_CHAIN) undefine(chooser, i);
    }
    memory_free(lengths);
}

// Implications ------------------------------------------------------------------------------------

// `literal -> variable = other + value`, where `other` may be 0 for nothing.
typedef struct {
    Operand literal;
    uint32_t variable, other;
    int64_t value;
} Implication;

typedef VEC(Implication) ImplicationVec;

static void note_equation(const Chooser *chooser, Operand literal, const Constraint *equation,
                          ImplicationVec *found) {
    LinearArguments linear = linear_arguments(chooser->model, equation);
    const int64_t *factors = linear.coefficients.at;
    bool is_constant = linear.terms.count == 1 && magnitude(factors[0]) == 1;
    bool is_copy = linear.terms.count == 2 && factors[0] == -factors[1] && linear.limit == 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Implication implication = {literal, operand_variable(linear.terms.at[i]), UINT32_MAX, 0};
        if (is_constant) implication.other = 0;
        if (is_constant) implication.value = linear.limit * factors[0];
        if (is_copy) implication.other = operand_variable(linear.terms.at[1 - i]);
        VEC_PUSH(found, implication);
    }
}

static void note_implications(const Chooser *chooser, uint32_t index, ImplicationVec *found) {
    const Constraint *constraint = &chooser->model->constraints.items[index];
    if (constraint->kind == KIND_LINEAR_EQ && constraint->reification == REIFY_IMPLIED &&
        !chooser->unfolding.is_definer[index])
        note_equation(chooser, constraint->enforcer, constraint, found);
    if (constraint->kind != KIND_CLAUSE || constraint->reification != REIFY_ALWAYS) return;
    OperandSpan literals = logic_arguments(chooser->model, constraint).literals;
    for (uint32_t i = 0; i < 2 && literals.count == 2; i++) {
        const Constraint *definer = definer_of(chooser, literals.at[i]);
        if (definer && definer->kind == KIND_LINEAR_EQ &&
            operand_equals(definer->enforcer, literals.at[i]))
            note_equation(chooser, operand_negate(literals.at[1 - i]), definer, found);
    }
}

typedef struct {
    uint32_t constants, others;
} Tally;

// Whether the variable is a condition of the implications' own, as a mode is.
static bool is_tested(const Chooser *chooser, uint32_t variable) {
    return chooser->roles[variable] & ROLE_TESTED;
}

static void note_tested(Chooser *chooser, Operand literal) {
    const Constraint *definer = definer_of(chooser, literal);
    if (definer && (definer->kind == KIND_LINEAR_EQ || definer->kind == KIND_LINEAR_NE))
        give_role(chooser, linear_arguments(chooser->model, definer).terms, ROLE_TESTED);
}

static void define_by_implications(Chooser *chooser, Arena *arena) {
    const Model *model = chooser->model;
    ImplicationVec found = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) note_implications(chooser, i, &found);
    Tally *tallies = NEW_ARRAY(Tally, model->variables.count);
    const Implication *end = found.items + found.count;
    for (const Implication *next = found.items; next < end; next++) {
        ++*(next->other == 0 ? &tallies[next->variable].constants
                             : &tallies[next->variable].others);
        note_tested(chooser, next->literal);
    }
    ADJACENCY_BUILD (&chooser->unfolding.lookups, model->variables.count, arena) {
        for (const Implication *next = found.items; next < end; next++) {
            Tally tally = tallies[next->variable];
            if (!is_open(chooser, operand_of(next->variable)) || is_tested(chooser, next->variable))
                continue;
            bool is_optional_copy = tally.constants + tally.others == 1 &&
                                    next->other != UINT32_MAX && tallies[next->other].others > 1;
            bool is_safe_index = !is_declared(chooser, next->variable) && tally.others == 1 &&
                                 tally.constants <= 1 && next->other < next->variable;
            if (is_optional_copy || is_safe_index || (tally.constants > 1 && tally.others == 0))
                ADJACENCY_ADD(&chooser->unfolding.lookups, next->variable,
                              (Lookup){next->literal, next->other, next->value});
        }
    }
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (ADJACENCY_DEGREE(&chooser->unfolding.lookups, i) > 0)
            chooser->roles[i] |= ROLE_LOOKED_UP;
    }
    memory_free(tallies);
    VEC_FREE(&found);
}

Unfolding unfolding_new(const Model *model, const bool *is_choice, Arena *arena) {
    size_t variables = model->variables.count;
    uint32_t constraints = (uint32_t)model->constraints.count;
    Chooser chooser = {model,
                       is_choice,
                       {.definers = arena_allocate_raw(arena, variables * sizeof(uint32_t)),
                        .is_definer = ARENA_ARRAY(arena, bool, constraints),
                        .is_maximum = ARENA_ARRAY(arena, bool, variables)},
                       NEW_ARRAY(uint8_t, variables)};
    memset(chooser.unfolding.definers, 0xff, variables * sizeof(uint32_t));
    for (uint32_t i = 0; i < constraints; i++) {
        note_roles(&chooser, &model->constraints.items[i]);
        define_directly(&chooser, i);
    }
    define_by_implications(&chooser, arena);
    for (uint32_t i = 0; i < constraints; i++) define_by_equation(&chooser, i);
    cut_recurrences(&chooser);
    memory_free(chooser.roles);
    return chooser.unfolding;
}
