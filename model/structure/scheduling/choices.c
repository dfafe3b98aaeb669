#include "model/structure/scheduling/choices.h"

#include <assert.h>

#include "model/arguments.h"

enum { MOST_OPTIONS = 64 };

typedef struct {
    Choices *choices;
    Prober *prober;
    const bool *wanted;
    HintVec options;
    IndexVec dependents; // the variables that every option so far has fixed
    Int64Vec values;     // MOST_OPTIONS for each of those
} Finder;

// Returns how many of the dependents that remain are wanted.
static uint32_t note_option(Finder *finder, uint32_t option) {
    assert(option < MOST_OPTIONS && "each dependent has room for the option");
    const Prober *prober = finder->prober;
    if (option == 0) {
        finder->dependents.count = 0;
        VEC_APPEND(&finder->dependents, prober->trail.items, prober->trail.count);
        VEC_RESIZE(&finder->values, prober->trail.count * MOST_OPTIONS);
    }
    uint32_t reach = 0;
    for (size_t i = 0; i < finder->dependents.count; i++) {
        uint32_t *variable = &finder->dependents.items[i];
        if (*variable == 0 || !prober->known[*variable]) {
            *variable = 0;
            continue;
        }
        finder->values.items[i * MOST_OPTIONS + option] = prober->values[*variable].integer;
        reach += finder->wanted[*variable];
    }
    return reach;
}

static void keep_choice(Finder *finder, uint32_t option_count, uint32_t reach) {
    assert(option_count > 0 && reach > 0 && "a choice has an option, and decides something wanted");
    Choices *choices = finder->choices;
    uint32_t index = (uint32_t)choices->choices.count;
    const Hint *options =
        arena_copy(&choices->arena, finder->options.items, option_count, sizeof(Hint));
    VEC_PUSH(&choices->choices, (Choice){options, option_count, reach});
    for (size_t i = 0; i < finder->dependents.count; i++) {
        uint32_t variable = finder->dependents.items[i];
        if (variable == 0) continue;
        pair_map_put(&choices->tables, index, variable, (uint32_t)choices->values.count);
        VEC_APPEND(&choices->values, finder->values.items + i * MOST_OPTIONS, option_count);
        uint32_t *owner = &choices->owners[variable];
        if (*owner == NO_CHOICE || choices->choices.items[*owner].reach < reach) *owner = index;
    }
}

// Options that prove impossible are dropped.
static void try_options(Finder *finder) {
    uint32_t possible = 0;
    uint32_t reach = 0;
    for (size_t i = 0; i < finder->options.count; i++) {
        Hint option = finder->options.items[i];
        if (!prober_assume(finder->prober, option)) continue;
        finder->options.items[possible] = option;
        reach = note_option(finder, possible++);
        if (reach == 0) return;
    }
    if (possible > 0) keep_choice(finder, possible, reach);
}

// The literals of a constraint that says that at least one of them holds.
static bool read_group(const Model *model, const Constraint *constraint, OperandSpan *literals) {
    if (constraint->reification != REIFY_ALWAYS) return false;
    if (constraint->kind == KIND_CLAUSE) {
        *literals = logic_arguments(model, constraint).literals;
        return true;
    }
    bool equation = constraint->kind == KIND_LINEAR_EQ;
    if (constraint->kind != KIND_LINEAR_LE && !equation) return false;
    LinearArguments linear = linear_arguments(model, constraint);
    *literals = linear.terms;
    for (uint32_t i = 0; i < literals->count; i++) {
        if (linear.coefficients.at[i] != linear.limit || !model_is_binary(model, literals->at[i]))
            return false;
    }
    return linear.limit < 0 || (equation && linear.limit > 0);
}

static bool is_owned(const Finder *finder, Operand operand) {
    return finder->choices->owners[operand_variable(operand)] != NO_CHOICE;
}

static void try_group(Finder *finder, OperandSpan literals) {
    if (literals.count < 2 || literals.count > MOST_OPTIONS) return;
    bool all_owned = true;
    for (uint32_t i = 0; i < literals.count; i++) all_owned &= is_owned(finder, literals.at[i]);
    if (all_owned) return;
    prober_assume(finder->prober, (Hint){literals.at[0], 1});
    if (prober_range(finder->prober, literals.at[1]).upper != 0) return;
    finder->options.count = 0;
    for (uint32_t i = 0; i < literals.count; i++) {
        VEC_PUSH(&finder->options, (Hint){literals.at[i], 1});
    }
    try_options(finder);
}

static void try_variable(Finder *finder, Operand variable) {
    const Model *model = finder->prober->model;
    if (model_is_float(model, variable) || model_is_fixed(model, variable)) return;
    if (is_owned(finder, variable) || model_domain_size(model, variable) > MOST_OPTIONS) return;
    Range storage;
    IntSet domain = model_domain(model, variable, &storage);
    finder->options.count = 0;
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++) {
            VEC_PUSH(&finder->options, (Hint){variable, value});
        }
    }
    try_options(finder);
}

// A variable that depends on a choice cannot be a better one, so the likeliest go first.
void choices_find(Choices *choices, Prober *prober, const bool *wanted) {
    const Model *model = prober->model;
    uint32_t count = (uint32_t)model->variables.count;
    *choices = (Choices){0};
    choices->owners = ARENA_ARRAY(&choices->arena, uint32_t, count);
    bool any_wanted = false;
    for (uint32_t i = 0; i < count; i++) {
        choices->owners[i] = NO_CHOICE;
        any_wanted |= wanted[i];
    }
    if (!any_wanted) return;
    Finder finder = {.choices = choices, .prober = prober, .wanted = wanted};
    for (uint32_t i = 0; i < count && !prober_is_exhausted(prober); i++) {
        if (!model_is_binary(model, operand_of(i))) try_variable(&finder, operand_of(i));
    }
    for (size_t i = 0; i < model->constraints.count && !prober_is_exhausted(prober); i++) {
        OperandSpan literals;
        if (read_group(model, &model->constraints.items[i], &literals))
            try_group(&finder, literals);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (wanted[i]) try_variable(&finder, operand_of(i));
    }
    VEC_FREE(&finder.options);
    VEC_FREE(&finder.dependents);
    VEC_FREE(&finder.values);
}

void choices_free(Choices *choices) {
    VEC_FREE(&choices->choices);
    pair_map_free(&choices->tables);
    VEC_FREE(&choices->values);
    arena_free(&choices->arena);
}

bool choices_value(const Choices *choices, uint32_t choice, uint32_t option, Operand operand,
                   int64_t *value) {
    if (choice == NO_CHOICE) return false;
    assert(option < choices->choices.items[choice].option_count &&
           "the option is one of the choice's");
    uint32_t table = pair_map_get(&choices->tables, choice, operand_variable(operand));
    if (table == PAIR_MAP_ABSENT) return false;
    int64_t found = choices->values.items[table + option];
    *value = operand_is_negated(operand) ? 1 - found : found;
    return true;
}
