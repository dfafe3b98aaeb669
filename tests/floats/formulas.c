#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/floats/puzzle.h"
#include "tests/floats/relations.h"

#define EACH_POINT(point) for (int point = 0; (point) < POINT_COUNT; (point)++)

// Values stay simple enough for floats to tell any two of them apart.
enum { LARGEST_PART = 1000000 };

static const Rational ZERO = {0, 1}, ONE = {1, 1}, UNDEFINED = {0, 0};

int draw_below(Puzzle *puzzle, int count) {
    return (int)random_below(&puzzle->random, (uint32_t)count);
}

const char *puzzle_text(Puzzle *puzzle, const char *format, ...) {
    char buffer[8192];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(buffer, sizeof buffer, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof buffer) abort();
    return arena_copy(&puzzle->arena, buffer, (size_t)length + 1, 1);
}

// Constants ---------------------------------------------------------------------------------------

static const char *constant_text(Puzzle *puzzle, Rational value) {
    long long power = 10;
    int places = 1;
    for (; places < 12 && power % value.denominator != 0; places++) power *= 10;
    if (power % value.denominator != 0) {
        return puzzle_text(puzzle, "(%lld.0 / %lld.0)", (long long)value.numerator,
                           (long long)value.denominator);
    }
    Huge digits = value.numerator * (power / value.denominator) * (value.numerator < 0 ? -1 : 1);
    return puzzle_text(puzzle, value.numerator < 0 ? "(-%lld.%0*lld)" : "%lld.%0*lld",
                       (long long)(digits / power), places, (long long)(digits % power));
}

Formula constant_formula(Puzzle *puzzle, Rational value) {
    Formula formula = {.text = constant_text(puzzle, value)};
    EACH_POINT(point) formula.at[point] = value;
    return formula;
}

Rational draw_decimal(Puzzle *puzzle) {
    static const int DENOMINATORS[] = {1, 10, 10, 10, 100};
    int digits = 1 + draw_below(puzzle, 39);
    if (draw_below(puzzle, 4) == 0) digits = -digits;
    return rational(digits, DENOMINATORS[draw_below(puzzle, COUNT_OF(DENOMINATORS))]);
}

static Formula draw_offset(Puzzle *puzzle) {
    static const int WHOLES[] = {0, 0, 0, 100, 5000, 1000000};
    Rational whole = rational(WHOLES[draw_below(puzzle, COUNT_OF(WHOLES))], 1);
    return constant_formula(puzzle, rational_add(whole, draw_decimal(puzzle)));
}

Formula draw_limit(Puzzle *puzzle, Rational value) {
    if (!rational_is_defined(value)) value = ZERO;
    Formula limit = constant_formula(puzzle, value);
    if (draw_below(puzzle, 4) == 0 && 1000000 % value.denominator == 0) {
        Formula part = draw_offset(puzzle);
        limit = constant_formula(puzzle, rational_add(value, part.at[0]));
        limit = arithmetic(puzzle, limit, '-', part);
    }
    if (draw_below(puzzle, 5) > 0) return limit;
    Rational epsilon = rational(1, draw_below(puzzle, 2) ? 1000000 : 1000000000);
    char sign = "+-"[draw_below(puzzle, 2)];
    return arithmetic(puzzle, limit, sign, constant_formula(puzzle, epsilon));
}

// Numbers -----------------------------------------------------------------------------------------

Formula arithmetic(Puzzle *puzzle, Formula left, char sign, Formula right) {
    Rational (*operation)(Rational, Rational) = sign == '+'   ? rational_add
                                                : sign == '-' ? rational_subtract
                                                : sign == '*' ? rational_multiply
                                                              : rational_divide;
    Formula result = {.text = puzzle_text(puzzle, "(%s %c %s)", left.text, sign, right.text)};
    EACH_POINT(point) result.at[point] = operation(left.at[point], right.at[point]);
    return result;
}

static Formula draw_variable(Puzzle *puzzle) {
    if (puzzle->has_helper && draw_below(puzzle, 3) == 0) return puzzle->helper;
    int integer = draw_below(puzzle, INTEGER_COUNT);
    Formula formula = {.text = puzzle_text(puzzle, "%c", 'a' + integer)};
    EACH_POINT(point) formula.at[point] = rational(puzzle_integer(puzzle, point, integer), 1);
    return formula;
}

static Formula draw_operand(Puzzle *puzzle, int depth) {
    if (draw_below(puzzle, 2)) return draw_number(puzzle, depth);
    return constant_formula(puzzle, draw_decimal(puzzle));
}

static Formula draw_arithmetic(Puzzle *puzzle, int depth) {
    Formula one = draw_number(puzzle, depth);
    Formula other = draw_operand(puzzle, depth);
    char sign = "++--***//"[draw_below(puzzle, 9)];
    return draw_below(puzzle, 2) ? arithmetic(puzzle, one, sign, other)
                                 : arithmetic(puzzle, other, sign, one);
}

static Rational extreme(Rational left, Rational right, int side) {
    if (!rational_is_defined(left) || !rational_is_defined(right)) return UNDEFINED;
    return rational_compare(left, right) == side ? left : right;
}

static Formula draw_extreme(Puzzle *puzzle, int depth) {
    Formula left = draw_number(puzzle, depth);
    Formula right = draw_operand(puzzle, depth);
    int side = draw_below(puzzle, 2) ? 1 : -1;
    Formula result = {
        .text = puzzle_text(puzzle, "%s(%s, %s)", side > 0 ? "max" : "min", left.text, right.text)};
    EACH_POINT(point) result.at[point] = extreme(left.at[point], right.at[point], side);
    return result;
}

static Rational absolute(Rational value) {
    return extreme(value, rational_negate(value), 1);
}

static Rational ceiling(Rational value) {
    return rational_negate(rational_floor(rational_negate(value)));
}

static Rational nearest(Rational value) {
    Rational size = rational_floor(rational_add(absolute(value), rational(1, 2)));
    return value.numerator < 0 ? rational_negate(size) : size;
}

static Rational cube(Rational value) {
    return rational_multiply(value, rational_multiply(value, value));
}

static Formula draw_function(Puzzle *puzzle, int depth) {
    static const struct {
        const char *before, *after;
        Rational (*apply)(Rational);
    } FUNCTIONS[] = {{"abs(", ")", absolute},
                     {"sqrt(pow(", ", 2.0))", absolute},
                     {"(-", ")", rational_negate},
                     {"pow(", ", 3.0)", cube},
                     {"int2float(floor(", "))", rational_floor},
                     {"int2float(ceil(", "))", ceiling},
                     {"int2float(round(", "))", nearest}};
    int choice = draw_below(puzzle, COUNT_OF(FUNCTIONS));
    Formula result = draw_number(puzzle, depth);
    result.text = puzzle_text(puzzle, "%s%s%s", FUNCTIONS[choice].before, result.text,
                              FUNCTIONS[choice].after);
    EACH_POINT(point) result.at[point] = FUNCTIONS[choice].apply(result.at[point]);
    return result;
}

static bool is_total(const Formula *formula) {
    EACH_POINT(point) {
        if (!rational_is_defined(formula->at[point])) return false;
    }
    return true;
}

static Formula draw_element(Puzzle *puzzle, int depth) {
    int integer = draw_below(puzzle, INTEGER_COUNT);
    int lowest = puzzle->lowest[integer];
    Formula result = {.text = ""};
    for (int i = 0; i < VALUE_COUNT; i++) {
        Formula item = draw_operand(puzzle, depth / 2);
        if (!is_total(&item)) item = constant_formula(puzzle, draw_decimal(puzzle));
        result.text = puzzle_text(puzzle, "%s%s%s", result.text, i > 0 ? ", " : "", item.text);
        EACH_POINT(point) {
            if (puzzle_integer(puzzle, point, integer) == lowest + i)
                result.at[point] = item.at[point];
        }
    }
    result.text = puzzle_text(puzzle, "[%s][%c + %d]", result.text, 'a' + integer, 1 - lowest);
    return result;
}

static Formula draw_choice(Puzzle *puzzle, int depth) {
    Formula condition = draw_condition(puzzle, 0);
    Formula then = draw_operand(puzzle, depth);
    Formula result = draw_operand(puzzle, depth);
    result.text =
        puzzle_text(puzzle, "if %s then %s else %s endif", condition.text, then.text, result.text);
    EACH_POINT(point) {
        if (condition.at[point].numerator) result.at[point] = then.at[point];
    }
    return result;
}

static Formula draw_weighted_sum(Puzzle *puzzle, int depth) {
    (void)depth;
    Formula sum = constant_formula(puzzle, draw_decimal(puzzle));
    const char *terms = sum.text;
    for (int i = draw_below(puzzle, 3); i >= 0; i--) {
        Formula weight = constant_formula(puzzle, draw_decimal(puzzle));
        Formula term = arithmetic(puzzle, weight, '*', draw_variable(puzzle));
        terms = puzzle_text(puzzle, "%s, %s", term.text, terms);
        sum = arithmetic(puzzle, sum, '+', term);
    }
    if (draw_below(puzzle, 2)) sum.text = puzzle_text(puzzle, "sum([%s])", terms);
    return sum;
}

static bool is_simple(const Formula *formula) {
    EACH_POINT(point) {
        Rational value = formula->at[point];
        if (value.denominator > LARGEST_PART / 100 || absolute(value).numerator > LARGEST_PART)
            return false;
    }
    return true;
}

Formula draw_number(Puzzle *puzzle, int depth) {
    static Formula (*const FORMS[])(Puzzle *, int) = {
        draw_arithmetic,   draw_arithmetic,   draw_arithmetic, draw_arithmetic,
        draw_weighted_sum, draw_weighted_sum, draw_extreme,    draw_function,
        draw_function,     draw_element,      draw_choice};
    if (depth == 0 || draw_below(puzzle, 6) == 0) return draw_variable(puzzle);
    int choice = draw_below(puzzle, COUNT_OF(FORMS) - (depth == 1));
    Formula formula = FORMS[choice](puzzle, depth - 1);
    return is_simple(&formula) ? formula : draw_number(puzzle, depth - 1);
}

// Conditions --------------------------------------------------------------------------------------

// It is false where a side is undefined.
static Formula draw_relation(Puzzle *puzzle, Formula left, Formula right) {
    int choice = draw_below(puzzle, COUNT_OF(RELATIONS));
    Formula result = {
        .text = puzzle_text(puzzle, "(%s %s %s)", left.text, RELATIONS[choice].sign, right.text)};
    EACH_POINT(point) {
        Rational difference = rational_subtract(left.at[point], right.at[point]);
        bool holds = rational_is_defined(difference) &&
                     RELATIONS[choice].holds[1 + rational_compare(difference, ZERO)];
        result.at[point] = holds ? ONE : ZERO;
    }
    return result;
}

static Formula draw_comparison(Puzzle *puzzle, int depth) {
    Formula left = draw_number(puzzle, depth);
    Formula other = draw_number(puzzle, depth - 1);
    Rational value = left.at[puzzle->planted];
    Formula right;
    if (draw_below(puzzle, 3) == 0) {
        right = draw_limit(puzzle, rational_subtract(value, other.at[puzzle->planted]));
        right = arithmetic(puzzle, other, '+', right);
    } else if (draw_below(puzzle, 2) && rational_is_defined(value) &&
               1000 % value.denominator == 0) {
        left = arithmetic(puzzle, left, '+', draw_offset(puzzle));
        right = draw_limit(puzzle, left.at[puzzle->planted]);
    } else {
        right = draw_limit(puzzle, value);
    }
    return draw_below(puzzle, 2) ? draw_relation(puzzle, left, right)
                                 : draw_relation(puzzle, right, left);
}

Formula draw_condition(Puzzle *puzzle, int depth) {
    static const struct {
        const char *sign;
        bool holds[2][2];
    } CONNECTIVES[] = {{"\\/", {{false, true}, {true, true}}},
                       {"->", {{true, true}, {false, true}}},
                       {"xor", {{false, true}, {true, false}}},
                       {"/\\ not", {{false, false}, {true, false}}}};
    if (depth == 0) return draw_comparison(puzzle, 1);
    if (draw_below(puzzle, 3) > 0) return draw_comparison(puzzle, 1 + draw_below(puzzle, 3));
    int choice = draw_below(puzzle, COUNT_OF(CONNECTIVES));
    Formula left = draw_condition(puzzle, depth - 1);
    Formula right = draw_condition(puzzle, depth - 1);
    Formula result = {
        .text = puzzle_text(puzzle, "(%s %s %s)", left.text, CONNECTIVES[choice].sign, right.text)};
    EACH_POINT(point) {
        bool holds = CONNECTIVES[choice].holds[left.at[point].numerator][right.at[point].numerator];
        result.at[point] = holds ? ONE : ZERO;
    }
    return result;
}
