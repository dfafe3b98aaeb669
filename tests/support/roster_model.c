#include "tests/support/roster_model.h"

#include <assert.h>

#include "base/random.h"
#include "model/arguments.h"
#include "model/post.h"

enum { MOST_NURSES = 8, MOST_DAYS = 16, MOST_DUTIES = 3 };

typedef struct {
    Model *model;
    RosterShape shape;
    Random random;
    bool is_cube;
    Operand duty[MOST_NURSES][MOST_DAYS];
    Operand has[MOST_NURSES][MOST_DAYS][MOST_DUTIES];
    WeightedOperandVec terms, cost;
} Writer;

static int64_t draw(Writer *writer, int64_t lower, int64_t upper) {
    return random_between(&writer->random, lower, upper);
}

static void add_term(Writer *writer, int64_t coefficient, Operand operand) {
    VEC_PUSH(&writer->terms, (WeightedOperand){coefficient, operand});
}

static void post_terms(Writer *writer, Kind kind, int64_t limit) {
    model_post_linear(writer->model, kind, writer->terms.items, writer->terms.count, limit,
                      OPERAND_TRUE);
    writer->terms.count = 0;
}

static Operand truth_of_terms(Writer *writer, Kind kind, int64_t limit) {
    Operand truth = model_new_boolean(writer->model);
    model_post_reified_linear(writer->model, kind, writer->terms.items, writer->terms.count, limit,
                              REIFY_EQUIVALENT, truth);
    writer->terms.count = 0;
    return truth;
}

static Operand total_of_terms(Writer *writer, int64_t lower, int64_t upper) {
    Operand total = model_new_integer(writer->model, lower, upper);
    add_term(writer, -1, total);
    post_terms(writer, KIND_LINEAR_EQ, 0);
    return total;
}

static void add_cost(Writer *writer, int64_t weight, Operand operand) {
    VEC_PUSH(&writer->cost, (WeightedOperand){weight, operand});
}

static void write_cell(Writer *writer, uint32_t nurse, uint32_t day) {
    Operand *has = writer->has[nurse][day];
    uint32_t duties = writer->shape.duties;
    if (!writer->is_cube) {
        for (uint32_t i = 0; i < duties; i++) {
            add_term(writer, 1, writer->duty[nurse][day]);
            has[i] = truth_of_terms(writer, KIND_LINEAR_EQ, i);
        }
        return;
    }
    for (uint32_t i = 0; i < duties; i++) add_term(writer, 1, has[i]);
    post_terms(writer, KIND_LINEAR_EQ, 1);
}

// By nurse or by day, as integers or as a cube.
static void write_cells(Writer *writer) {
    RosterShape shape = writer->shape;
    bool is_by_day = draw(writer, 0, 1);
    for (uint32_t i = 0; i < shape.nurses * shape.days; i++) {
        uint32_t nurse = is_by_day ? i % shape.nurses : i / shape.days;
        uint32_t day = is_by_day ? i / shape.nurses : i % shape.days;
        for (uint32_t j = 0; j < shape.duties && writer->is_cube; j++)
            writer->has[nurse][day][j] = model_new_boolean(writer->model);
        if (!writer->is_cube)
            writer->duty[nurse][day] = model_new_integer(writer->model, 0, shape.duties - 1);
    }
    for (uint32_t i = 0; i < shape.nurses * shape.days; i++)
        write_cell(writer, i / shape.days, i % shape.days);
}

static Operand works(const Writer *writer, uint32_t nurse, uint32_t day) {
    return operand_negate(writer->has[nurse][day][0]);
}

// No three days of work in a row.
static void write_automaton(Writer *writer, uint32_t nurse) {
    int64_t transitions[3 * MOST_DUTIES];
    int64_t duties = writer->shape.duties;
    for (int64_t i = 0; i < 3 * duties; i++)
        transitions[i] = i % duties == 0 ? 1 : (i / duties + 2) % 4;
    model_add_regular(writer->model, KIND_REGULAR,
                      (RegularArguments){{writer->duty[nurse], writer->shape.days},
                                         3,
                                         0,
                                         duties,
                                         {transitions, (uint32_t)(3 * duties)},
                                         1,
                                         {&(Range){1, 3}, 1}});
}

static void write_sliding_rule(Writer *writer, uint32_t nurse, int64_t rule) {
    uint32_t last = writer->shape.duties - 1;
    for (uint32_t day = 2; day < writer->shape.days; day++) {
        Operand window[] = {works(writer, nurse, day - 2), works(writer, nurse, day - 1),
                            works(writer, nurse, day)};
        if (rule == 0) {
            MODEL_CLAUSE(writer->model, window[0], operand_negate(window[1]), window[2]);
        } else if (rule == 1) {
            model_post_implication(writer->model, writer->has[nurse][day - 1][last],
                                   operand_negate(writer->has[nurse][day][1]));
        } else {
            for (size_t i = 0; i < 3; i++) add_term(writer, 1, window[i]);
            if (rule == 2) post_terms(writer, KIND_LINEAR_LE, 2);
            if (rule == 3) add_cost(writer, 3, truth_of_terms(writer, KIND_LINEAR_EQ, 1));
        }
    }
}

// The terms may pass the limit at a cost, which a maximum or a slack variable measures.
static void charge_excess(Writer *writer, int64_t limit, int64_t weight) {
    Operand excess = model_new_integer(writer->model, 0, 40);
    if (draw(writer, 0, 1)) {
        add_term(writer, -1, excess);
        post_terms(writer, KIND_LINEAR_LE, limit);
    } else {
        add_term(writer, -limit, OPERAND_TRUE);
        Operand items[] = {OPERAND_FALSE, total_of_terms(writer, -50, 50)};
        model_add_extreme(writer->model, KIND_MAXIMUM, (ExtremeArguments){{items, 2}, excess});
    }
    add_cost(writer, weight, excess);
}

static void write_contract(Writer *writer, uint32_t nurse) {
    RosterShape shape = writer->shape;
    for (int64_t sign = -1; sign <= 1; sign += 2) {
        for (uint32_t day = 0; day < shape.days; day++) {
            for (uint32_t i = 1; i < shape.duties; i++)
                add_term(writer, sign * i, writer->has[nurse][day][i]);
        }
        int64_t limit = sign * (shape.days * shape.duties / 4) + draw(writer, 0, 1);
        if (draw(writer, 0, 2) == 0) {
            charge_excess(writer, limit, 4);
        } else {
            post_terms(writer, KIND_LINEAR_LE, limit);
        }
    }
}

static void write_row(Writer *writer, uint32_t nurse) {
    int64_t rule = draw(writer, 0, 4);
    if (rule == 4 && !writer->is_cube) {
        write_automaton(writer, nurse);
    } else {
        write_sliding_rule(writer, nurse, rule % 4);
    }
    if (draw(writer, 0, 2) == 0) write_sliding_rule(writer, nurse, (rule + 1) % 4);
    write_contract(writer, nurse);
    for (uint32_t day = 0; day < writer->shape.days; day++) {
        Operand wish = writer->has[nurse][day][draw(writer, 0, writer->shape.duties - 1)];
        if (draw(writer, 0, 1)) add_cost(writer, draw(writer, -3, 3), wish);
    }
}

static void write_cover(Writer *writer, uint32_t day, uint32_t duty) {
    uint32_t nurses = writer->shape.nurses;
    for (uint32_t i = 0; i < nurses; i++) add_term(writer, -1, writer->has[i][day][duty]);
    charge_excess(writer, -1 - (int64_t)random_below(&writer->random, nurses - 1),
                  draw(writer, 5, 20));
    if (draw(writer, 0, 3) > 0) return;
    for (uint32_t i = 0; i < nurses; i++) add_term(writer, 1, writer->has[i][day][duty]);
    post_terms(writer, KIND_LINEAR_LE, nurses - 1);
}

// The first two nurses differ on the first day, unless the first is off.
static void write_nested_link(Writer *writer) {
    add_term(writer, 1, writer->duty[0][0]);
    add_term(writer, -1, writer->duty[1][0]);
    MODEL_CLAUSE(writer->model, writer->has[0][0][0], truth_of_terms(writer, KIND_LINEAR_NE, 0));
}

// The first two nurses work together on few days.
static void write_tangle(Writer *writer) {
    Operand together[MOST_DAYS];
    for (uint32_t day = 0; day < writer->shape.days; day++) {
        add_term(writer, 1, works(writer, 0, day));
        add_term(writer, 1, works(writer, 1, day));
        together[day] = truth_of_terms(writer, KIND_LINEAR_EQ, 2);
    }
    for (uint32_t day = 0; day < writer->shape.days; day++) add_term(writer, 1, together[day]);
    post_terms(writer, KIND_LINEAR_LE, 1);
}

void roster_model_init(Model *model, RosterShape shape, uint64_t seed) {
    assert(shape.nurses <= MOST_NURSES && shape.days <= MOST_DAYS && shape.duties <= MOST_DUTIES);
    Writer writer = {model, shape, .random = random_seeded(seed)};
    bool is_ordered = shape.extra == ROSTER_ORDERED;
    model_init(model);
    writer.is_cube = draw(&writer, 0, 2) == 0 && !is_ordered;
    write_cells(&writer);
    Random first = writer.random;
    for (uint32_t i = 0; i < shape.nurses; i++) {
        if (is_ordered) writer.random = first;
        write_row(&writer, i);
        if (!is_ordered || i == 0) continue;
        model_add_lex(
            model, KIND_LEX_LESS,
            (LexArguments){{writer.duty[i - 1], shape.days}, {writer.duty[i], shape.days}, 0});
    }
    for (uint32_t day = 0; day < shape.days; day++) {
        for (uint32_t duty = 1; duty < shape.duties; duty++) write_cover(&writer, day, duty);
    }
    if (!writer.is_cube && !is_ordered && draw(&writer, 0, 1)) write_nested_link(&writer);
    if (shape.extra == ROSTER_TANGLED) write_tangle(&writer);
    bool maximizes = draw(&writer, 0, 3) == 0;
    Range range = {0, 0};
    for (size_t i = 0; i < writer.cost.count; i++) {
        WeightedOperand part = writer.cost.items[i];
        int64_t weight = maximizes ? -part.coefficient : part.coefficient;
        *(weight < 0 ? &range.lower : &range.upper) += weight * model_upper(model, part.operand);
        add_term(&writer, weight, part.operand);
    }
    Operand objective = total_of_terms(&writer, range.lower, range.upper);
    VEC_PUSH(&model->strategy.objectives, (Objective){objective, maximizes});
    VEC_FREE(&writer.terms);
    VEC_FREE(&writer.cost);
}
