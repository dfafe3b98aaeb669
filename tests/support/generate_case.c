// Puts a random case together: constraints, objectives, annotations, outputs and options.
#include "base/arithmetic.h"
#include "tests/support/brute_force.h"
#include "tests/support/generator.h"

Kind draw_linear_kind(Generator *generator) {
    static const Kind KINDS[] = {KIND_LINEAR_LE, KIND_LINEAR_EQ, KIND_LINEAR_NE};
    return KINDS[draw(generator, 0, COUNT_OF(KINDS) - 1)];
}

Kind draw_kind(Generator *generator, KindSet kinds) {
    if (chance(generator, 25)) {
        return chance(generator, 25) ? KIND_CLAUSE : draw_linear_kind(generator);
    }
    for (int64_t skipped = draw(generator, 0, count_set_bits(kinds) - 1); skipped > 0; skipped--) {
        kinds &= kinds - 1;
    }
    return (Kind)lowest_set_bit(kinds);
}

static bool is_satisfiable(const Model *model) {
    Solutions solutions;
    brute_force(model, 1, &solutions);
    solutions_free(&solutions);
    return solutions.count > 0;
}

// An addition that leaves no solution is usually taken back, since such cases show little.
static void add_constraints(Generator *generator, int64_t count, uint32_t structure_percent,
                            KindSet kinds) {
    Model *model = generator->model;
    for (int64_t attempts = 4 * count; count > 0 && attempts > 0; attempts--) {
        size_t variables = model->variables.count;
        size_t constraints = model->constraints.count;
        double room = generator->room;
        if (chance(generator, structure_percent)) {
            generate_structure(generator);
        } else {
            generate_constraint(generator, draw_kind(generator, kinds));
        }
        if (is_satisfiable(model)) {
            count--;
            continue;
        }
        if (chance(generator, 7)) return;
        model->variables.count = variables;
        model->constraints.count = constraints;
        generator->room = room;
    }
}

static SearchNode draw_search(Generator *generator, int depth, bool in_order) {
    static const ValueChoice ORDERED[] = {TRY_MIN, TRY_MAX, TRY_SPLIT, TRY_REVERSE_SPLIT};
    Arena *arena = &generator->model->arena;
    SearchNode node = {.kind = SEARCH_VARIABLES};
    if (depth > 0 && chance(generator, 40)) {
        node.kind = in_order || chance(generator, 65) ? SEARCH_SEQUENCE : SEARCH_PRIORITY;
        node.child_count = (uint32_t)draw(generator, 0, 3);
    }
    node.variable_choice = in_order ? CHOOSE_INPUT_ORDER
                                    : (VariableChoice)draw(generator, 0, VARIABLE_CHOICE_TOTAL - 1);
    node.value_choice = in_order ? ORDERED[draw(generator, 0, COUNT_OF(ORDERED) - 1)]
                                 : (ValueChoice)draw(generator, 0, VALUE_CHOICE_TOTAL - 1);
    if (node.kind == SEARCH_VARIABLES) node.operand_count = (uint32_t)draw(generator, 0, 6);
    if (node.kind == SEARCH_PRIORITY) node.operand_count = node.child_count;
    node.operands = ARENA_ARRAY(arena, Operand, node.operand_count);
    for (uint32_t i = 0; i < node.operand_count; i++) node.operands[i] = draw_existing(generator);
    node.children = ARENA_ARRAY(arena, SearchNode, node.child_count);
    for (uint32_t i = 0; i < node.child_count; i++) {
        node.children[i] = draw_search(generator, depth - 1, in_order);
    }
    return node;
}

static void add_annotations(Generator *generator) {
    Strategy *strategy = &generator->model->strategy;
    if (chance(generator, 65)) strategy->search = draw_search(generator, 2, chance(generator, 45));
    if (chance(generator, 15)) {
        strategy->restarts.kind = (RestartKind)draw(generator, RESTART_NONE, RESTART_LUBY);
        strategy->restarts.scale = draw(generator, 1, 5);
        strategy->restarts.base = 1.5;
    }
    for (int64_t i = chance(generator, 12) ? draw(generator, 1, 4) : 0; i > 0; i--) {
        Operand operand = draw_existing(generator);
        int64_t value = draw_value_of(generator, operand) + chance(generator, 10);
        VEC_PUSH(&strategy->hints, (Hint){operand, value});
    }
    for (int64_t i = chance(generator, 8) ? draw(generator, 1, 5) : 0; i > 0; i--) {
        VEC_PUSH(&strategy->relaxed, draw_existing(generator));
        strategy->kept_percent = draw(generator, 0, 100);
    }
}

static void add_outputs(Generator *generator) {
    Model *model = generator->model;
    uint32_t percent = chance(generator, 45) ? 100 : (uint32_t)draw(generator, 0, 80);
    for (uint32_t i = 1; i < model->variables.count; i++) {
        if (!chance(generator, percent)) continue;
        VEC_PUSH(&model->outputs, operand_of(i));
        model->variables.items[i].introduced = false;
    }
    if (chance(generator, 20)) VEC_PUSH(&model->outputs, draw_existing(generator));
}

static void choose_scale(Generator *generator) {
    generator->room = (double)(INT64_C(1) << draw(generator, 6, 12));
    generator->most_items = (uint32_t)draw(generator, 3, 6);
    generator->centre = chance(generator, 60) ? 1 : draw(generator, -4, 4);
    generator->is_wide = chance(generator, 8);
    generator->is_huge = chance(generator, 8);
    if (generator->is_huge && chance(generator, 60)) {
        generator->centre =
            (chance(generator, 50) ? 1 : -1) * (INT64_C(1) << draw(generator, 30, 58));
    }
}

static void add_shape(Generator *generator, Shape shape, KindSet kinds) {
    switch (shape) {
    case SHAPE_MIXED: add_constraints(generator, draw(generator, 1, 6), 0, kinds); break;
    case SHAPE_STRUCTURED: add_constraints(generator, draw(generator, 2, 7), 70, kinds); break;
    case SHAPE_SCHEDULE:
    case SHAPE_SYMMETRIC:
        (shape == SHAPE_SCHEDULE ? generate_schedule : generate_symmetric)(generator);
        add_constraints(generator, chance(generator, 30), 30, kinds);
        break;
    case SHAPE_LAYOUT: generate_layout(generator); break;
    case SHAPE_ROUTES: generate_routes(generator, false); break;
    case SHAPE_MEDIUM:
        if (kinds == KIND_BIT(KIND_CIRCUIT)) {
            generate_routes(generator, true);
        } else if (chance(generator, 35)) {
            generate_medium_schedule(generator);
        } else {
            generate_planted(generator, kinds);
        }
        break;
    }
}

// Mostly the default or an end of the range, where behaviour changes most.
static int64_t draw_setting(Random *random, uint32_t percent, int64_t initial, Range range) {
    if (!random_percent(random, percent)) return initial;
    if (random_percent(random, 40)) return range.lower;
    if (random_percent(random, 30)) return range.upper;
    int64_t near = random_percent(random, 70) ? range.lower + 8 : range.upper;
    return random_between(random, range.lower, least(near, range.upper));
}

void request_favour_helpers(SolveRequest *request) {
    request->settings.slice = 1 + (int64_t)(request->seed % 4 * 50);
    request->settings.search_percent = 1;
}

void random_request_generate(SolveRequest *request, uint64_t seed) {
    Random random = random_seeded(~seed);
    *request = (SolveRequest){.threads = 1};
    request->seed = random_below(&random, 1000);
    if (random_percent(&random, 5)) request->threads = 2 + random_below(&random, 4);
    request->free_search = random_percent(&random, 50);
    uint32_t percent = random_percent(&random, 20) ? 0 : 35;
#define DRAW_SETTING(name, initial, minimum, maximum, help) \
    request->settings.name = draw_setting(&random, percent, initial, (Range){minimum, maximum});
    SETTINGS(DRAW_SETTING)
#undef DRAW_SETTING
    request->settings.change_cost = request->settings.goal_tolerance = 0; // these change the goal
    if (random_percent(&random, 25)) request->settings.presolve = 0;
    if (random_percent(&random, 30)) request_favour_helpers(request);
}

// Brute force does, even those at the limit, which otherwise stand for no bound.
static void take_bounds_as_exact(Model *model) {
    for (size_t i = 0; i < model->variables.count; i++)
        model->variables.items[i].clipping = CLIPPED_NEVER;
}

void random_case_generate(RandomCase *random_case, uint64_t seed, Shape shape, KindSet kinds) {
    Model *model = &random_case->model;
    model_init(model);
    Generator generator = {.model = model, .random = random_seeded(seed), .most_items = 6};
    if (shape != SHAPE_MEDIUM) choose_scale(&generator);
    add_shape(&generator, shape, kinds);
    if (shape != SHAPE_MEDIUM && model->strategy.objectives.count == 0 && chance(&generator, 40)) {
        do {
            generate_objective(&generator);
        } while (chance(&generator, 15));
    }
    take_bounds_as_exact(model);
    add_annotations(&generator);
    add_outputs(&generator);
    random_request_generate(&random_case->request, seed);
    random_case->request.all_solutions =
        model->strategy.objectives.count == 0 && chance(&generator, 70);
    random_case->is_huge = generator.is_huge || generator.is_wide;
    arena_free(&generator.arena);
}
