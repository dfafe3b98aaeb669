// Two objects on a line, with points at small offsets from them and distances between the points.
// The same wide position is then behind both sides of many inequalities, and cancels in their sum.
#include "tests/support/generator.h"

enum { OBJECTS = 2, LENGTH = 50, MOST_POINTS = 5, MOST_DISTANCES = 3 };

typedef struct {
    Operand items[OBJECTS + MOST_POINTS + MOST_DISTANCES];
    int64_t count;
} Measures;

static Operand draw_measure(Generator *generator, const Measures *measures) {
    return measures->items[draw(generator, 0, measures->count - 1)];
}

static void add_point(Generator *generator, Measures *measures, Operand offset) {
    Operand point = model_new_integer(generator->model, -3, LENGTH + 3);
    Operand anchor = measures->items[draw(generator, 0, measures->count - 1)];
    MODEL_LINEAR(generator->model, KIND_LINEAR_EQ, draw(generator, -2, 2), OPERAND_TRUE, {1, point},
                 {-1, anchor}, {chance(generator, 85) ? -1 : 2, offset});
    measures->items[measures->count++] = point;
}

static void add_distance(Generator *generator, Measures *measures) {
    Operand distance = model_new_integer(generator->model, -LENGTH, LENGTH);
    Operand from = draw_measure(generator, measures);
    Operand to = draw_measure(generator, measures);
    MODEL_LINEAR(generator->model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {1, distance}, {1, from},
                 {-1, to});
    measures->items[measures->count++] = distance;
}

static void add_relation(Generator *generator, const Measures *measures, Operand enforcer) {
    WeightedOperand terms[4];
    size_t count = (size_t)draw(generator, 2, COUNT_OF(terms));
    for (size_t i = 0; i < count; i++) {
        int64_t weight = chance(generator, 90) ? 1 : 2;
        terms[i] = (WeightedOperand){i % 2 ? -weight : weight, draw_measure(generator, measures)};
    }
    Kind kind = chance(generator, 50) ? KIND_LINEAR_EQ : KIND_LINEAR_LE;
    model_post_linear(generator->model, kind, terms, count, draw(generator, -4, 3), enforcer);
}

void generate_layout(Generator *generator) {
    Measures measures = {0};
    Operand offsets[] = {new_ranged(generator, 0, 2), new_ranged(generator, 0, 1)};
    while (measures.count < OBJECTS)
        measures.items[measures.count++] = new_ranged(generator, 0, LENGTH);
    for (int64_t left = draw(generator, 2, MOST_POINTS); left > 0; left--)
        add_point(generator, &measures, offsets[draw(generator, 0, 1)]);
    for (int64_t left = draw(generator, 0, MOST_DISTANCES); left > 0; left--)
        add_distance(generator, &measures);
    for (int64_t left = draw(generator, 1, 3); left > 0; left--) {
        Operand choice = model_new_boolean(generator->model);
        add_relation(generator, &measures, choice);
        add_relation(generator, &measures, operand_negate(choice));
    }
}
