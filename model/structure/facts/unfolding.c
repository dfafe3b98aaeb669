#include "model/structure/facts/unfolding.h"

#include <string.h>

#include "model/arguments.h"
#include "model/edit.h"
#include "model/structure/scheduling/task_set.h"

enum { LONGEST_CHAIN = 5, DEEPEST_CHAIN = 24, DEPTH_OF_A_RECURRENCE = 5 };

typedef enum {
    ROLE_LENGTH = 1,
    ROLE_ITEM = 2,
    ROLE_TESTED = 4,
    ROLE_IN_A_CHAIN = 8,
    ROLE_LOOKED_UP = 16,
    ROLE_START = 32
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
    if (kind_has(constraint->kind, TRAIT_RESOURCE)) {
        TaskSet tasks = task_set_of(model, constraint);
        give_role(chooser, operand_span(tasks.starts, tasks.count), ROLE_START);
        give_role(chooser, operand_span(tasks.durations, tasks.count), ROLE_LENGTH);
    }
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

// Of two Booleans that are equal or opposite, one that has no definition follows the other, unless
// that is a long clause: it is then of more use as a choice.
static void define_by_parity(Chooser *chooser, uint32_t index) {
    const Constraint *constraint = &chooser->model->constraints.items[index];
    if (constraint->kind != KIND_XOR || constraint->reification != REIFY_ALWAYS) return;
    OperandSpan literals = logic_arguments(chooser->model, constraint).literals;
    for (uint32_t i = 0; i < 2 && literals.count == 2; i++) {
        const Constraint *definer = definer_of(chooser, literals.at[1 - i]);
        if (definer && (definer->kind != KIND_CLAUSE ||
                        constraint_length(chooser->model, definer) <= FEW_VALUES))
            define(chooser, literals.at[i], index);
    }
}

// Equations ---------------------------------------------------------------------------------------

enum { SHORTEST_SUM = 5 };

// The place of the only term that has its sign, or the number of terms.
static uint32_t place_of_total(LinearArguments linear) {
    uint32_t counts[2] = {0};
    uint32_t places[2] = {0};
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        counts[linear.coefficients.at[i] < 0]++;
        places[linear.coefficients.at[i] < 0] = i;
    }
    return (counts[0] == 1) != (counts[1] == 1) ? places[counts[1] == 1] : linear.terms.count;
}

static bool is_an_item(const Chooser *chooser, Operand operand) {
    const Constraint *definer = definer_of(chooser, operand);
    if (!definer || definer->kind != KIND_ELEMENT) return false;
    ElementArguments element = element_arguments(chooser->model, definer);
    return element.items.count > FEW_VALUES && !model_is_fixed(chooser->model, element.items.at[1]);
}

static bool is_the_objective(const Model *model, Operand operand) {
    return model->strategy.objectives.count > 0 &&
           operand_equals(model->strategy.objectives.items[0].value, operand);
}

// An equation defines the total of a long sum; or a task's length, unless that is as good as a
// choice; or else its newest variable. The rank is 0 if it cannot define the term.
static uint64_t rank_of_term(const Chooser *chooser, LinearArguments linear, uint32_t place,
                             uint32_t total) {
    const Model *model = chooser->model;
    Operand term = linear.terms.at[place];
    int64_t factor = linear.coefficients.at[place];
    if ((factor != 1 && factor != -1) || !is_open(chooser, term) || model_is_binary(model, term))
        return 0;
    bool is_total =
        linear.terms.count >= SHORTEST_SUM && (place == total || is_the_objective(model, term));
    bool is_length = chooser->roles[operand_variable(term)] & ROLE_LENGTH &&
                     (model_domain_size(model, term) > FEW_VALUES || linear.terms.count == 2);
    return (uint64_t)is_total << 33 | (uint64_t)is_length << 32 | term.code;
}

// One whose total is an array's item, as in `time[next[i]] = time[i] + travel`, defines nothing.
static void define_by_equation(Chooser *chooser, uint32_t index, uint32_t most_candidates) {
    const Constraint *constraint = &chooser->model->constraints.items[index];
    if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS ||
        chooser->unfolding.is_definer[index])
        return;
    LinearArguments linear = linear_arguments(chooser->model, constraint);
    uint32_t total = place_of_total(linear);
    if (total < linear.terms.count && is_an_item(chooser, linear.terms.at[total])) return;
    Operand chosen = OPERAND_TRUE;
    uint64_t highest_rank = 0;
    uint32_t candidates = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        uint64_t rank = rank_of_term(chooser, linear, i, total);
        candidates += rank > 0;
        if (rank <= highest_rank) continue;
        highest_rank = rank;
        chosen = linear.terms.at[i];
    }
    if (candidates <= most_candidates) define(chooser, chosen, index);
}

// Those with the least choice go first. `end = start + length` must not define a length that has
// an equation of its own.
static void define_by_equations(Chooser *chooser) {
    static const uint32_t MOST_CANDIDATES[] = {1, 2, UINT32_MAX};
    for (size_t pass = 0; pass < COUNT_OF(MOST_CANDIDATES); pass++) {
        for (uint32_t i = 0; i < chooser->model->constraints.count; i++)
            define_by_equation(chooser, i, MOST_CANDIDATES[pass]);
    }
}

typedef struct {
    uint32_t pushers, pushed; // the inequalities that raise it, and those in which it raises others
    uint32_t pusher;          // one more than the number of one that always holds
} Pushes;

static bool is_raised_from_below(const Model *model, LinearArguments linear, Operand raised) {
    Wide lowest = -(Wide)linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        if (operand_equals(term, raised)) continue;
        int64_t factor = linear.coefficients.at[i];
        if (factor < -INT32_MAX || factor > INT32_MAX) return false;
        lowest += (Wide)factor * (factor > 0 ? model_lower : model_upper)(model, term);
    }
    return lowest >= model_lower(model, raised);
}

// An end that one inequality pushes, and that pushes many others, is as early as that one allows.
static void define_by_inequalities(Chooser *chooser) {
    enum { FEWEST_PUSHED = 4 };
    const Model *model = chooser->model;
    Pushes *pushes = NEW_ARRAY(Pushes, model->variables.count);
    for (uint32_t index = 0; index < model->constraints.count; index++) {
        const Constraint *constraint = &model->constraints.items[index];
        if (constraint->kind != KIND_LINEAR_LE) continue;
        LinearArguments linear = linear_arguments(model, constraint);
        for (uint32_t i = 0; i < linear.terms.count; i++) {
            Pushes *own = &pushes[operand_variable(linear.terms.at[i])];
            ++*(linear.coefficients.at[i] < 0 ? &own->pushers : &own->pushed);
            if (linear.coefficients.at[i] == -1 && constraint->reification == REIFY_ALWAYS &&
                linear.terms.count > 1)
                own->pusher = index + 1;
        }
    }
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (pushes[i].pushers != 1 || pushes[i].pushed < FEWEST_PUSHED || pushes[i].pusher == 0 ||
            chooser->roles[i] & (ROLE_ITEM | ROLE_START) || chooser->unfolding.is_maximum[i] ||
            model_domain_size(model, operand_of(i)) <= SMALL_DOMAIN)
            continue;
        const Constraint *pusher = &model->constraints.items[pushes[i].pusher - 1];
        if (is_raised_from_below(model, linear_arguments(model, pusher), operand_of(i)))
            define(chooser, operand_of(i), pushes[i].pusher - 1);
    }
    memory_free(pushes);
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
    uint32_t count = 0;
    for (uint32_t i = 0; i < inputs.count && count <= MOST_TERMS; i++)
        count += definer->kind == KIND_ELEMENT || !model_is_binary(chooser->model, inputs.at[i]);
    return count <= MOST_TERMS ? inputs : (OperandSpan){0};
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

// Of another variable that is declared.
static bool is_a_copy(const Chooser *chooser, uint32_t variable) {
    const Constraint *definer = definer_of(chooser, operand_of(variable));
    if (!definer || definer->kind != KIND_LINEAR_EQ) return false;
    LinearArguments linear = linear_arguments(chooser->model, definer);
    return linear.terms.count == 2 && linear.limit == 0 &&
           is_declared(chooser, operand_variable(linear.terms.at[0])) &&
           is_declared(chooser, operand_variable(linear.terms.at[1]));
}

static void mark_chain(Chooser *chooser, const uint8_t *lengths, uint32_t variable) {
    for (uint32_t step = 0; step < DEEPEST_CHAIN && lengths[variable] > 1; step++) {
        if (is_declared(chooser, variable) && !is_a_copy(chooser, variable))
            chooser->roles[variable] |= ROLE_IN_A_CHAIN;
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
    bool is_copy =
        linear.terms.count == 2 && factors[0] == -factors[1] && magnitude(factors[0]) == 1;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Implication implication = {literal, operand_variable(linear.terms.at[i]), UINT32_MAX, 0};
        if (is_constant) implication.other = 0;
        if (is_constant || is_copy) implication.value = linear.limit * factors[i];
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
    uint32_t base; // the variable that all the others are, or else UINT32_MAX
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

// Such as an end that each machine puts at its own distance from the start.
static bool is_shifted(const Tally *tallies, uint32_t variable) {
    Tally tally = tallies[variable];
    return tally.constants == 0 && tally.others > 1 && tally.base < variable &&
           tallies[tally.base].base == variable;
}

static bool may_look_up(const Chooser *chooser, const Tally *tallies,
                        const Implication *implication) {
    uint32_t variable = implication->variable;
    Tally tally = tallies[variable];
    if (!is_open(chooser, operand_of(variable)) || is_tested(chooser, variable)) return false;
    if ((tally.constants > 1 && tally.others == 0) || is_shifted(tallies, variable)) return true;
    if (tally.others != 1 || tally.constants > 1 || tally.base == UINT32_MAX ||
        (implication->other != 0 && implication->value != 0))
        return false;
    bool is_optional_copy = tally.constants == 0 && tallies[tally.base].others > 1;
    bool is_safe_index = !is_declared(chooser, variable) && implication->other < variable;
    return is_optional_copy || is_safe_index;
}

static void define_by_implications(Chooser *chooser, Arena *arena) {
    const Model *model = chooser->model;
    ImplicationVec found = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) note_implications(chooser, i, &found);
    Tally *tallies = NEW_ARRAY(Tally, model->variables.count);
    const Implication *end = found.items + found.count;
    for (const Implication *next = found.items; next < end; next++) {
        Tally *tally = &tallies[next->variable];
        if (next->other != 0)
            tally->base =
                tally->others == 0 || tally->base == next->other ? next->other : UINT32_MAX;
        ++*(next->other == 0 ? &tally->constants : &tally->others);
        note_tested(chooser, next->literal);
    }
    ADJACENCY_BUILD (&chooser->unfolding.lookups, model->variables.count, arena) {
        for (const Implication *next = found.items; next < end; next++) {
            if (may_look_up(chooser, tallies, next))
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
    for (uint32_t i = 0; i < constraints; i++) define_by_parity(&chooser, i);
    define_by_implications(&chooser, arena);
    define_by_equations(&chooser);
    define_by_inequalities(&chooser);
    cut_recurrences(&chooser);
    memory_free(chooser.roles);
    return chooser.unfolding;
}
