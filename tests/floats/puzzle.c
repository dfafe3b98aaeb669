#include "tests/floats/puzzle.h"

enum { MOST_ITEMS = 16, MOST_ROWS = 160 };

typedef struct {
    const char *texts[MOST_ITEMS];
    int count;
} Constraints;

static void add_constraint(Puzzle *puzzle, Constraints *constraints, const char *text) {
    int place = draw_below(puzzle, constraints->count + 1);
    constraints->texts[constraints->count++] = constraints->texts[place];
    constraints->texts[place] = text;
}

static void require_defined(Puzzle *puzzle, const Formula *formula) {
    for (int point = 0; point < POINT_COUNT; point++)
        puzzle->is_solution[point] &= rational_is_defined(formula->at[point]);
}

// A float that one equation determines ------------------------------------------------------------

// Half of the time it has bounds, one of which it reaches at the planted point.
static const char *draw_domain(Puzzle *puzzle, const Formula *value) {
    if (draw_below(puzzle, 2)) return "float";
    bool is_upper = draw_below(puzzle, 2);
    Formula near = draw_limit(puzzle, value->at[puzzle->planted]);
    Formula far = constant_formula(
        puzzle, rational_floor(rational_add(near.at[0], rational(is_upper ? -50 : 50, 1))));
    const Formula *lower = is_upper ? &far : &near;
    const Formula *upper = is_upper ? &near : &far;
    for (int point = 0; point < POINT_COUNT; point++) {
        puzzle->is_solution[point] = puzzle->is_solution[point] &&
                                     rational_compare(lower->at[0], value->at[point]) <= 0 &&
                                     rational_compare(value->at[point], upper->at[0]) <= 0;
    }
    return puzzle_text(puzzle, "%s..%s", lower->text, upper->text);
}

static void draw_helper(Puzzle *puzzle, Constraints *constraints) {
    static const struct {
        const char *before, *after; // the factor
    } EQUATIONS[] = {{"y - ", ""}, {"", " * y"}, {"", " / y"}};
    Formula known = draw_number(puzzle, 1);
    Formula factor = constant_formula(puzzle, draw_decimal(puzzle));
    int form = draw_below(puzzle, COUNT_OF(EQUATIONS) + 1);
    Formula value = form == 0   ? arithmetic(puzzle, known, '+', factor)
                    : form == 1 ? arithmetic(puzzle, known, '/', factor)
                    : form == 2 ? arithmetic(puzzle, factor, '/', known)
                                : known;
    require_defined(puzzle, &value);
    text_append_format(&puzzle->model, "var %s: y", draw_domain(puzzle, &value));
    if (form == COUNT_OF(EQUATIONS)) {
        text_append_format(&puzzle->model, " = %s", known.text);
    } else {
        add_constraint(puzzle, constraints,
                       puzzle_text(puzzle, "%s%s%s = %s", EQUATIONS[form].before, factor.text,
                                   EQUATIONS[form].after, known.text));
    }
    text_append(&puzzle->model, ";\n");
    puzzle->helper = value;
    puzzle->helper.text = "y";
    puzzle->has_helper = true;
}

// Two continuous floats ---------------------------------------------------------------------------

// weights[0] * u + weights[1] * v is at most the limit, or less than it.
typedef struct {
    Rational weights[2], limit;
    bool is_strict;
} Row;

static Row row_without(Row above, Row below, int column) {
    Rational factor =
        rational_negate(rational_divide(above.weights[column], below.weights[column]));
    Row row = {.limit = rational_add(above.limit, rational_multiply(factor, below.limit)),
               .is_strict = above.is_strict || below.is_strict};
    for (int i = 0; i < 2; i++)
        row.weights[i] =
            rational_add(above.weights[i], rational_multiply(factor, below.weights[i]));
    return row;
}

// Fourier-Motzkin elimination, from this column on.
static bool has_solution(const Row *rows, int count, int column) {
    Row rest[MOST_ROWS];
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (column == 2) {
            if (rows[i].limit.numerator < rows[i].is_strict) return false;
            continue;
        }
        if (rows[i].weights[column].numerator == 0) rest[kept++] = rows[i];
        for (int j = 0; j < count && rows[i].weights[column].numerator > 0; j++) {
            if (rows[j].weights[column].numerator < 0)
                rest[kept++] = row_without(rows[i], rows[j], column);
        }
    }
    return column == 2 || has_solution(rest, kept, column + 1);
}

// Its bounds are at the value, or near it.
static void declare_continuous(Puzzle *puzzle, int column, Rational value, Row bounds[2]) {
    Rational lower = rational_subtract(value, rational(draw_below(puzzle, 3), 1));
    Rational upper = rational_add(value, rational(draw_below(puzzle, 3), 1));
    text_append_format(&puzzle->model, "var %s..%s: %c :: no_output;\n",
                       constant_formula(puzzle, lower).text, constant_formula(puzzle, upper).text,
                       'u' + column);
    for (int side = 0; side < 2; side++) {
        bounds[side] = (Row){{{0, 1}, {0, 1}}, side ? upper : rational_negate(lower), false};
        bounds[side].weights[column] = rational(side ? 1 : -1, 1);
    }
}

// Every row passes through one point, when the integers are at the planted one.
static void draw_polygon(Puzzle *puzzle, Constraints *constraints) {
    enum { BOUNDS = 4, SIDES = 3 };
    Row rows[BOUNDS + SIDES];
    Formula limits[SIDES];
    Rational corner[2];
    for (int i = 0; i < 2; i++) {
        corner[i] = draw_decimal(puzzle);
        declare_continuous(puzzle, i, corner[i], i ? rows + 2 : rows);
    }
    int count = BOUNDS + 1 + draw_below(puzzle, SIDES);
    for (int i = BOUNDS; i < count; i++) {
        Row *row = &rows[i];
        Formula limit = draw_number(puzzle, 1);
        require_defined(puzzle, &limit);
        Rational rest = rational_negate(limit.at[puzzle->planted]);
        for (int j = 0; j < 2; j++) {
            row->weights[j] = draw_decimal(puzzle);
            rest = rational_add(rest, rational_multiply(row->weights[j], corner[j]));
        }
        row->is_strict = draw_below(puzzle, 2);
        if (rational_is_defined(rest))
            limit = arithmetic(puzzle, limit, '+', constant_formula(puzzle, rest));
        limits[i - BOUNDS] = limit;
        add_constraint(puzzle, constraints,
                       puzzle_text(puzzle, "%s * u + %s * v %s %s",
                                   constant_formula(puzzle, row->weights[0]).text,
                                   constant_formula(puzzle, row->weights[1]).text,
                                   row->is_strict ? "<" : "<=", limit.text));
    }
    for (int point = 0; point < POINT_COUNT; point++) {
        for (int i = BOUNDS; i < count; i++) rows[i].limit = limits[i - BOUNDS].at[point];
        puzzle->is_solution[point] = puzzle->is_solution[point] && has_solution(rows, count, 0);
    }
}

// The whole ---------------------------------------------------------------------------------------

static void draw_constraints(Puzzle *puzzle, Constraints *constraints) {
    for (int i = draw_below(puzzle, 3); i >= 0; i--) {
        Formula condition = draw_condition(puzzle, 2);
        add_constraint(puzzle, constraints, condition.text);
        for (int point = 0; point < POINT_COUNT; point++)
            puzzle->is_solution[point] &= condition.at[point].numerator != 0;
    }
    for (int i = 0; i < INTEGER_COUNT; i++) {
        if (draw_below(puzzle, 5) > 0) continue;
        int value = puzzle_integer(puzzle, puzzle->planted, i);
        add_constraint(puzzle, constraints, puzzle_text(puzzle, "%c = %d", 'a' + i, value));
        for (int point = 0; point < POINT_COUNT; point++)
            puzzle->is_solution[point] &= puzzle_integer(puzzle, point, i) == value;
    }
}

static void draw_objective(Puzzle *puzzle) {
    Formula objective = draw_number(puzzle, 2);
    int form = draw_below(puzzle, 4);
    if (form == 0)
        objective =
            arithmetic(puzzle, objective, '+', constant_formula(puzzle, rational(1700000000, 1)));
    if (form == 1)
        objective =
            arithmetic(puzzle, objective, '*', constant_formula(puzzle, rational(1, 100000000)));
    require_defined(puzzle, &objective);
    puzzle->objective = objective;
    puzzle->sense = draw_below(puzzle, 2) ? 1 : -1;
    text_append_format(&puzzle->model, "solve %s %s;\n",
                       puzzle->sense > 0 ? "minimize" : "maximize", objective.text);
}

void puzzle_draw(Puzzle *puzzle, uint64_t seed) {
    *puzzle = (Puzzle){.random = random_seeded(seed)};
    puzzle->planted = draw_below(puzzle, POINT_COUNT);
    for (int point = 0; point < POINT_COUNT; point++) puzzle->is_solution[point] = true;
    for (int i = 0; i < INTEGER_COUNT; i++) {
        puzzle->lowest[i] = draw_below(puzzle, 4) ? draw_below(puzzle, 5) - 2 : 37;
        text_append_format(&puzzle->model, "var %d..%d: %c;\n", puzzle->lowest[i],
                           puzzle->lowest[i] + VALUE_COUNT - 1, 'a' + i);
    }
    Constraints constraints = {0};
    if (draw_below(puzzle, 3) == 0) draw_helper(puzzle, &constraints);
    if (draw_below(puzzle, 5) == 0) draw_polygon(puzzle, &constraints);
    draw_constraints(puzzle, &constraints);
    for (int i = 0; i < constraints.count; i++)
        text_append_format(&puzzle->model, "constraint %s;\n", constraints.texts[i]);
    if (draw_below(puzzle, 2)) draw_objective(puzzle);
}

void puzzle_free(Puzzle *puzzle) {
    arena_free(&puzzle->arena);
    VEC_FREE(&puzzle->model);
}
