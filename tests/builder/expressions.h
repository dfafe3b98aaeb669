// Random expressions, each built into a model and, independently, worked out for every assignment
// of a few small inputs.
#ifndef TESTS_BUILDER_EXPRESSIONS_H
#define TESTS_BUILDER_EXPRESSIONS_H

#include "base/random.h"
#include "frontend/build/sets.h"

#define UNDEFINED INT64_MIN

enum {
    MOST_INPUTS = 10,
    LEAST_MEMBER = -8, // a set's value is a mask, whose lowest bit stands for this
};

typedef struct {
    Operand operand;
    int64_t values[4];
    size_t count;
} Input;

typedef struct {
    Builder builder;
    Random random;
    Arena arena;
    Input inputs[MOST_INPUTS]; // integers, then Booleans, then the literals of the sets
    size_t integer_count, boolean_count, input_count;
    const SetVariable *sets[2];
    size_t row_count; // of assignments of the inputs
} Workbench;

typedef struct {
    Operand operand; // of a Boolean or an integer
    Operand defined;
    const SetVariable *set;
    int64_t *rows; // the value, or UNDEFINED, under each assignment
} Expression;

int64_t input_value(const Workbench *bench, size_t input, size_t row);
Expression new_expression(Workbench *bench, Operand operand);

static inline int64_t draw(Workbench *bench, int64_t lower, int64_t upper) {
    return random_between(&bench->random, lower, upper);
}

// The context is that of the nearest enclosing Boolean expression.
Expression random_integer(Workbench *bench, int depth, Context context);
Expression random_boolean(Workbench *bench, int depth, Context context);
Expression random_set(Workbench *bench, int depth);
// An integer input, or a constant.
Expression random_leaf(Workbench *bench);
// Of values from -3 to 4.
IntSet random_values(Workbench *bench);
Expression random_set_measure(Workbench *bench, int depth, Context context);
Expression random_set_relation(Workbench *bench, int depth, Context context);
bool relation_is_true(Relation relation, int64_t difference);

#define FOR_ROWS(bench, row) for (size_t row = 0; row < (bench)->row_count; row++)

#endif
