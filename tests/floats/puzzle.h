// A random MiniZinc model over three small integers, a, b and c, whose comparisons of floats are
// often tied in decimals. Each expression is drawn together with its exact value at every point.
#ifndef TESTS_FLOATS_PUZZLE_H
#define TESTS_FLOATS_PUZZLE_H

#include "base/arena.h"
#include "base/random.h"
#include "base/text.h"
#include "tests/floats/rational.h"

enum { INTEGER_COUNT = 3, VALUE_COUNT = 4, POINT_COUNT = VALUE_COUNT * VALUE_COUNT * VALUE_COUNT };

typedef struct {
    const char *text;
    Rational at[POINT_COUNT]; // 0 or 1 for a Boolean
} Formula;

typedef struct {
    Random random;
    Arena arena; // the formulas' texts
    int lowest[INTEGER_COUNT];
    int planted; // the point at which comparisons are tied
    bool has_helper;
    Formula helper; // a float variable, y

    Text model;
    bool is_solution[POINT_COUNT];
    int sense; // 1 to minimise the objective, -1 to maximise it, 0 if there is none
    Formula objective;
} Puzzle;

void puzzle_draw(Puzzle *puzzle, uint64_t seed);
void puzzle_free(Puzzle *puzzle);

static inline int puzzle_integer(const Puzzle *puzzle, int point, int integer) {
    for (int i = 0; i < integer; i++) point /= VALUE_COUNT;
    return puzzle->lowest[integer] + point % VALUE_COUNT;
}

// formulas.c
int draw_below(Puzzle *puzzle, int count);
__attribute__((format(printf, 2, 3))) const char *puzzle_text(Puzzle *puzzle, const char *format,
                                                              ...);
// A decimal if it is one, and otherwise a quotient.
Formula constant_formula(Puzzle *puzzle, Rational value);
// Never zero.
Rational draw_decimal(Puzzle *puzzle);
// One of + - * /.
Formula arithmetic(Puzzle *puzzle, Formula left, char sign, Formula right);
// It has a variable.
Formula draw_number(Puzzle *puzzle, int depth);
// It is at or very near the value, and may be written as a sum.
Formula draw_limit(Puzzle *puzzle, Rational value);
Formula draw_condition(Puzzle *puzzle, int depth);

#endif
