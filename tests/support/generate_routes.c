// A permutation whose items index arrays of constants, arrays of variables and a matrix, as the
// successors of a routing model do.
#include "model/arguments.h"
#include "tests/support/generator.h"

enum { MOST_NODES = 9, LONGEST_ARC = 6 };

typedef struct {
    Generator *generator;
    uint32_t count;
    int64_t first;
    Operand next[MOST_NODES];
    WeightedOperandVec costs;
} Routes;

static void draw_successors(Routes *routes, Operand *successors) {
    Generator *generator = routes->generator;
    int64_t last = routes->first + routes->count - 1;
    for (uint32_t i = 0; i < routes->count; i++) {
        successors[i] = new_ranged(generator, routes->first, last);
        while (chance(generator, 25))
            model_remove_value(generator->model, successors[i],
                               draw(generator, routes->first, last));
    }
}

static void add_permutation(Routes *routes) {
    Generator *generator = routes->generator;
    Model *model = generator->model;
    OperandSpan next = operand_span(routes->next, routes->count);
    if (chance(generator, 55)) {
        model_add_circuit(model, chance(generator, 65) ? KIND_CIRCUIT : KIND_SUBCIRCUIT,
                          (CircuitArguments){next, routes->first});
    } else if (chance(generator, 75)) {
        Range shared = {routes->first, routes->first};
        model_add_all_different(model, KIND_ALL_DIFFERENT,
                                (AllDifferentArguments){next, {&shared, chance(generator, 30)}});
    } else {
        Operand back[MOST_NODES];
        draw_successors(routes, back);
        model_add_inverse(model, KIND_INVERSE,
                          (InverseArguments){next, routes->first, operand_span(back, routes->count),
                                             routes->first});
    }
}

// Some of the successors differ when shifted or mirrored, too.
static void add_diagonal(Routes *routes) {
    Generator *generator = routes->generator;
    Operand items[MOST_NODES];
    uint32_t count = 2 + random_below(&generator->random, routes->count - 1);
    int64_t reach = 3 * (int64_t)MOST_NODES;
    for (uint32_t i = 0; i < count; i++) {
        items[i] = new_ranged(generator, -reach, reach);
        MODEL_LINEAR(generator->model, KIND_LINEAR_EQ, draw(generator, 0, 3), OPERAND_TRUE,
                     {1, items[i]}, {chance(generator, 70) ? -1 : 1, routes->next[i]});
    }
    model_add_all_different(generator->model, KIND_ALL_DIFFERENT,
                            (AllDifferentArguments){.items = operand_span(items, count)});
}

static Operand new_cost(Routes *routes) {
    Operand cost = new_ranged(routes->generator, 0, LONGEST_ARC - chance(routes->generator, 30));
    VEC_PUSH(&routes->costs, (WeightedOperand){draw(routes->generator, 1, 3), cost});
    return cost;
}

static void add_distances(Routes *routes) {
    for (uint32_t i = 0; i < routes->count; i++) {
        Argument row = draw_integers(routes->generator, routes->count, 0, LONGEST_ARC);
        model_add_element_constant(
            routes->generator->model, KIND_ELEMENT_CONSTANT,
            (ElementConstantArguments){routes->next[i], routes->first,
                                       (IntegerSpan){row.integers, routes->count},
                                       new_cost(routes)});
    }
}

static void add_matrix(Routes *routes) {
    Generator *generator = routes->generator;
    Operand cells[MOST_NODES * MOST_NODES];
    uint32_t count = routes->count;
    for (uint32_t i = 0; i < count * count; i++)
        cells[i] = model_constant(generator->model, draw(generator, 0, LONGEST_ARC));
    for (uint32_t i = 1; i < count; i++) {
        uint32_t added = model_add_element_2d(
            generator->model, KIND_ELEMENT_2D,
            (Element2dArguments){routes->next[i - 1], routes->first, routes->next[i], routes->first,
                                 count, operand_span(cells, (size_t)count * count),
                                 new_cost(routes)});
        generator->model->constraints.items[added].has_fixed_cells = chance(generator, 80);
    }
}

// Each load but a depot's exceeds that of its successor. Wide ones creep round any other cycle.
static void add_loads(Routes *routes) {
    Generator *generator = routes->generator;
    int64_t capacity =
        generator->is_wide ? INT32_MAX : 2 + random_below(&generator->random, routes->count - 1);
    Operand loads[MOST_NODES];
    for (uint32_t i = 0; i < routes->count; i++) {
        bool is_depot = i == 0 || chance(generator, 25);
        loads[i] = new_ranged(generator, 0, is_depot ? 0 : capacity);
    }
    for (uint32_t i = 0; i < routes->count; i++) {
        if (model_is_fixed(generator->model, loads[i])) continue;
        Operand later = new_ranged(generator, 0, capacity);
        model_add_element(generator->model, KIND_ELEMENT,
                          (ElementArguments){routes->next[i], routes->first,
                                             operand_span(loads, routes->count), later});
        model_post_difference(generator->model, KIND_LINEAR_EQ, loads[i], later,
                              draw(generator, 1, 2), OPERAND_TRUE);
    }
}

static Operand draw_arc(Routes *routes, ValueLiterals *literals) {
    Generator *generator = routes->generator;
    Operand next = routes->next[random_below(&generator->random, routes->count)];
    Operand arc = value_literal_equal(literals, next, draw_value_of(generator, next));
    return chance(generator, 70) ? operand_negate(arc) : arc;
}

static void add_clauses_on_arcs(Routes *routes) {
    ValueLiterals literals;
    value_literals_init(&literals, routes->generator->model);
    while (chance(routes->generator, 55)) {
        Operand one = draw_arc(routes, &literals);
        MODEL_CLAUSE(routes->generator->model, one, draw_arc(routes, &literals));
    }
    value_literals_free(&literals);
}

static void minimize_costs(Routes *routes) {
    Model *model = routes->generator->model;
    Operand total =
        new_ranged(routes->generator, 0, (int64_t)routes->costs.count * 3 * LONGEST_ARC);
    VEC_PUSH(&routes->costs, (WeightedOperand){-1, total});
    model_post_linear(model, KIND_LINEAR_EQ, routes->costs.items, routes->costs.count, 0,
                      OPERAND_TRUE);
    VEC_PUSH(&model->strategy.objectives, (Objective){total, chance(routes->generator, 25)});
}

void generate_routes(Generator *generator, bool is_medium) {
    Routes routes = {.generator = generator, .first = draw(generator, -1, 1)};
    routes.count = (uint32_t)(is_medium ? draw(generator, 7, MOST_NODES) : draw(generator, 3, 5));
    generator->is_wide = is_medium && chance(generator, 40);
    draw_successors(&routes, routes.next);
    add_permutation(&routes);
    if (chance(generator, 25)) add_diagonal(&routes);
    (chance(generator, 65) ? add_distances : add_matrix)(&routes);
    if (chance(generator, 50)) add_loads(&routes);
    add_clauses_on_arcs(&routes);
    if (is_medium || chance(generator, 50)) minimize_costs(&routes);
    VEC_FREE(&routes.costs);
}
