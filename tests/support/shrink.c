// Shrinking. A step changes a copy of the case at a numbered place, and the copy is kept if it
// still fails. Every step makes the case smaller, so this ends.
#include <string.h>

#include "model/edit.h"
#include "tests/support/random_case.h"

typedef enum { STEP_TAKEN, STEP_SKIPPED, STEP_EXHAUSTED } Step;

typedef Step Shrinker(RandomCase *random_case, size_t place);

enum { LONGEST_ARRAY = 12 };

static Step step_if(bool taken) {
    return taken ? STEP_TAKEN : STEP_SKIPPED;
}

static Step drop_constraint(RandomCase *random_case, size_t place) {
    Model *model = &random_case->model;
    if (place >= model->constraints.count) return STEP_EXHAUSTED;
    bool *dropped = NEW_ARRAY(bool, place + 1);
    dropped[place] = true;
    model_drop_constraints(model, dropped, place + 1);
    memory_free(dropped);
    return STEP_TAKEN;
}

static Step drop_enforcer(RandomCase *random_case, size_t place) {
    if (place >= random_case->model.constraints.count) return STEP_EXHAUSTED;
    Constraint *constraint = &random_case->model.constraints.items[place];
    bool reified = constraint->reification != REIFY_ALWAYS;
    constraint->reification = REIFY_ALWAYS;
    constraint->enforcer = OPERAND_TRUE;
    return step_if(reified);
}

// One bit for each of the arguments that are arrays of one length and may lose a position together.
static unsigned parallel_arrays(Kind kind) {
    switch (kind) {
    case KIND_TABLE:
    case KIND_ELEMENT_2D: return 0;
    case KIND_MDD: return 0x1e;
    case KIND_REGULAR:
    case KIND_GLOBAL_CARDINALITY: return 0x1;
    case KIND_VALUE_PRECEDE_CHAIN: return 0x2;
    case KIND_BIN_PACKING: return 0xc;
    default: break;
    }
    unsigned arrays = 0;
    for (unsigned i = 0; kind_signature(kind)[i]; i++) {
        if (strchr("VBI", kind_signature(kind)[i])) arrays |= 1U << i;
    }
    return arrays;
}

static Argument without_item(Arena *arena, Argument array, size_t item_size, size_t position) {
    char *items = arena_copy(arena, array.operands, array.count, item_size);
    memmove(items + position * item_size, items + (position + 1) * item_size,
            (array.count - position - 1) * item_size);
    return argument_operands((const Operand *)(void *)items, array.count - 1);
}

static Step drop_item(RandomCase *random_case, size_t place) {
    Model *model = &random_case->model;
    if (place / LONGEST_ARRAY >= model->constraints.count) return STEP_EXHAUSTED;
    Constraint old = model->constraints.items[place / LONGEST_ARRAY];
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(model, &old, arguments);
    unsigned arrays = parallel_arrays(old.kind);
    for (uint32_t i = 0; i < count; i++) {
        if (!(arrays >> i & 1U)) continue;
        if (place % LONGEST_ARRAY >= arguments[i].count) return STEP_SKIPPED;
        size_t size = kind_signature(old.kind)[i] == 'I' ? sizeof(int64_t) : sizeof(Operand);
        arguments[i] = without_item(&model->arena, arguments[i], size, place % LONGEST_ARRAY);
    }
    model_add(model, old.kind, arguments);
    model->constraints.items[place / LONGEST_ARRAY].first_argument =
        VEC_POP(&model->constraints).first_argument;
    return step_if(arrays != 0);
}

// Tries a domain's lower half, its upper half, and dropping either end of a narrow one.
static Step narrow_domain(RandomCase *random_case, size_t place) {
    enum { WAYS = 4, NARROW = 64 };
    Model *model = &random_case->model;
    if (place / WAYS >= model->variables.count) return STEP_EXHAUSTED;
    Operand operand = operand_of((uint32_t)(place / WAYS));
    int64_t lower = model_lower(model, operand);
    int64_t upper = model_upper(model, operand);
    if (lower == upper || (place % WAYS >= 2 && upper - lower > NARROW)) return STEP_SKIPPED;
    int64_t middle = lower + (upper - lower) / 2;
    Range kept[WAYS] = {
        {lower, middle}, {middle + 1, upper}, {lower + 1, upper}, {lower, upper - 1}};
    model_restrict(model, operand, kept[place % WAYS].lower, kept[place % WAYS].upper);
    return STEP_TAKEN;
}

static Step drop_output(RandomCase *random_case, size_t place) {
    OperandVec *outputs = &random_case->model.outputs;
    if (place >= outputs->count) return STEP_EXHAUSTED;
    Operand last = VEC_POP(outputs);
    outputs->items[place] = last;
    return STEP_TAKEN;
}

static Step shorten(size_t *count) {
    if (*count == 0) return STEP_SKIPPED;
    --*count;
    return STEP_TAKEN;
}

static Step drop_annotation(RandomCase *random_case, size_t place) {
    Strategy *strategy = &random_case->model.strategy;
    Strategy before = *strategy;
    switch (place) {
    case 0: return shorten(&strategy->objectives.count);
    case 1: return shorten(&strategy->hints.count);
    case 2: return shorten(&strategy->relaxed.count);
    case 3:
        strategy->search = (SearchNode){0};
        return step_if(before.search.operand_count + before.search.child_count > 0);
    case 4:
        strategy->restarts = (RestartPlan){0};
        return step_if(before.restarts.kind != RESTART_UNSPECIFIED);
    default: return STEP_EXHAUSTED;
    }
}

// Towards the defaults, but towards no presolve, so that the report shows what the engine saw.
static Step reset_setting(RandomCase *random_case, size_t place) {
    Settings *settings = &random_case->request.settings;
    Settings plain = settings_default();
    plain.presolve = 0;
#define SETTING_PAIR(name, initial, minimum, maximum, help) {&settings->name, &plain.name},
    int64_t *pairs[][2] = {SETTINGS(SETTING_PAIR)};
#undef SETTING_PAIR
    if (place >= COUNT_OF(pairs)) return STEP_EXHAUSTED;
    bool differs = *pairs[place][0] != *pairs[place][1];
    *pairs[place][0] = *pairs[place][1];
    return step_if(differs);
}

static bool apply_everywhere(RandomCase *random_case, Shrinker *shrinker, CaseTest *test) {
    bool shrunk = false;
    Step step = STEP_SKIPPED;
    for (size_t place = 0; step != STEP_EXHAUSTED;) {
        RandomCase smaller = *random_case;
        model_copy(&smaller.model, &random_case->model);
        step = shrinker(&smaller, place);
        Text complaint = {0};
        if (step == STEP_TAKEN && !test(&smaller, &complaint)) {
            model_free(&random_case->model);
            *random_case = smaller;
            shrunk = true;
        } else {
            model_free(&smaller.model);
            place++;
        }
        VEC_FREE(&complaint);
    }
    return shrunk;
}

void random_case_shrink(RandomCase *random_case, CaseTest *test) {
    static Shrinker *const SHRINKERS[] = {reset_setting, drop_annotation, drop_constraint,
                                          drop_item,     drop_enforcer,   narrow_domain,
                                          drop_output};
    for (bool shrunk = true; shrunk;) {
        shrunk = false;
        for (size_t i = 0; i < COUNT_OF(SHRINKERS); i++) {
            shrunk |= apply_everywhere(random_case, SHRINKERS[i], test);
        }
    }
}
