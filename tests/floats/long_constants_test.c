// Random models whose constants have up to 17 digits and magnitudes from 1e-20 to 1e18, and whose
// comparisons are all but tied, against brute force in GMP's fractions.
#include <criterion/criterion.h>
#include <gmp.h>
#include <stdlib.h>

#include "api/lazuli.h"
#include "base/random.h"
#include "base/text.h"
#include "tests/floats/relations.h"
#include "tests/support/long_run.h"

enum { VALUES = 4, POINTS = VALUES * VALUES, TIED_POINT = 2 * VALUES + 1, DIGITS = 17 };

// Of the integers a and b, which lie in 1..VALUES.
typedef struct {
    Text text;
    mpq_t at[POINTS];
} Term;

typedef struct {
    Random random;
    Text model;
    int helpers;
    bool is_solution[POINTS], is_listed[POINTS];
    int last; // the point that was listed last
} Case;

static int draw(Case *test, int lowest, int highest) {
    return (int)random_between(&test->random, lowest, highest);
}

static Term *term_new(void) {
    Term *term = NEW_ARRAY(Term, 1);
    for (int point = 0; point < POINTS; point++) mpq_init(term->at[point]);
    return term;
}

static void term_free(Term *term) {
    for (int point = 0; point < POINTS; point++) mpq_clear(term->at[point]);
    VEC_FREE(&term->text);
    memory_free(term);
}

static Term *decimal(int64_t digits, int exponent) {
    Term *term = term_new();
    text_append_format(&term->text, "(%llde%d)", (long long)digits, exponent);
    mpq_ptr value = term->at[0];
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)abs(exponent));
    mpz_set_si(mpq_numref(value), digits);
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    for (int point = 1; point < POINTS; point++) mpq_set(term->at[point], value);
    return term;
}

// It is short, or short but for its last digit, or long.
static Term *draw_constant(Case *test) {
    const int64_t unit = 10000000000000000;
    int form = draw(test, 0, 3);
    int64_t digits = form == 0   ? random_between(&test->random, unit, 10 * unit - 1)
                     : form == 1 ? draw(test, 1, 9) * unit + draw(test, -4, 4)
                                 : draw(test, 1, 9) * unit;
    int size = draw(test, 0, 1) ? draw(test, -20, 18) : draw(test, -1, 0);
    return decimal(draw(test, 0, 4) ? digits : -digits, size + 1 - DIGITS);
}

static Term *draw_variable(Case *test) {
    Term *term = term_new();
    bool is_first = draw(test, 0, 1);
    text_append(&term->text, is_first ? "a" : "b");
    for (int point = 0; point < POINTS; point++)
        mpq_set_si(term->at[point], 1 + (is_first ? point / VALUES : point % VALUES), 1);
    return term;
}

static void take_greater(mpq_ptr result, mpq_srcptr left, mpq_srcptr right) {
    mpq_set(result, mpq_cmp(left, right) > 0 ? left : right);
}

typedef enum { PLUS, MINUS, TIMES, MAXIMUM, OVER } Operation;

// It frees its operands. A divisor that may be zero becomes a factor.
static Term *combine(Term *left, Operation operation, Term *right) {
    static const struct {
        const char *before, *between;
        void (*apply)(mpq_ptr, mpq_srcptr, mpq_srcptr);
    } FORMS[] = {[PLUS] = {"", " +", mpq_add},
                 [MINUS] = {"", " -", mpq_sub},
                 [TIMES] = {"", " *", mpq_mul},
                 [MAXIMUM] = {"max", ",", take_greater},
                 [OVER] = {"", " /", mpq_div}};
    for (int point = 0; point < POINTS; point++) {
        if (operation == OVER && mpq_sgn(right->at[point]) == 0) operation = TIMES;
    }
    Term *result = term_new();
    text_append_format(&result->text, "%s(%s%s %s)", FORMS[operation].before, left->text.items,
                       FORMS[operation].between, right->text.items);
    for (int point = 0; point < POINTS; point++)
        FORMS[operation].apply(result->at[point], left->at[point], right->at[point]);
    term_free(left);
    term_free(right);
    return result;
}

// It has a variable, and may be given the name of a float variable.
static Term *draw_term(Case *test, int depth) {
    Term *left = depth == 0 ? draw_variable(test) : draw_term(test, depth - 1);
    Term *right = depth > 0 && draw(test, 0, 2) ? draw_term(test, draw(test, 0, depth - 1))
                                                : draw_constant(test);
    Operation operation = depth == 0         ? TIMES
                          : draw(test, 0, 2) ? (Operation)draw(test, 0, OVER)
                                             : PLUS;
    Term *term =
        draw(test, 0, 1) ? combine(left, operation, right) : combine(right, operation, left);
    if (draw(test, 0, 4) > 0) return term;
    text_append_format(&test->model, "var float: y%d :: no_output = %s;\n", ++test->helpers,
                       term->text.items);
    text_truncate(&term->text, 0);
    text_append_format(&term->text, "y%d", test->helpers);
    return term;
}

// The first digits of the value, of which the last may be off.
static Term *draw_rounding(Case *test, mpq_srcptr value) {
    mpf_t real;
    mpf_init2(real, 128);
    mpf_set_q(real, value);
    char digits[DIGITS + 2];
    mp_exp_t exponent;
    mpf_get_str(digits, &exponent, 10, draw(test, 0, 2) ? DIGITS : (size_t)draw(test, 1, DIGITS),
                real);
    mpf_clear(real);
    char *end;
    int64_t whole = strtoll(digits, &end, 10);
    if (whole != 0 && draw(test, 0, 3) == 0) whole += draw(test, -1, 1);
    return decimal(whole, (int)(exponent - (end - digits) + (digits[0] == '-')));
}

static Term *draw_limit(Case *test, mpq_srcptr value) {
    Term *limit = draw_rounding(test, value);
    if (draw(test, 0, 1)) return limit;
    mpq_t rest;
    mpq_init(rest);
    mpq_sub(rest, value, limit->at[0]);
    limit = combine(limit, PLUS, draw_rounding(test, rest));
    mpq_clear(rest);
    return limit;
}

static void draw_comparison(Case *test, Text *text, bool *holds) {
    Term *left = draw_term(test, draw(test, 0, 3));
    Term *right = draw_limit(test, left->at[TIED_POINT]);
    int relation = draw(test, 0, COUNT_OF(RELATIONS) - 1);
    text_append_format(text, "(%s %s %s)", left->text.items, RELATIONS[relation].sign,
                       right->text.items);
    for (int point = 0; point < POINTS; point++) {
        int order = mpq_cmp(left->at[point], right->at[point]);
        holds[point] = RELATIONS[relation].holds[1 + (order > 0) - (order < 0)];
    }
    term_free(left);
    term_free(right);
}

static void draw_constraint(Case *test) {
    Text text = {0};
    draw_comparison(test, &text, test->is_solution);
    if (draw(test, 0, 1)) {
        bool is_exclusive = draw(test, 0, 1);
        bool holds[POINTS];
        text_append(&text, is_exclusive ? " xor " : " -> ");
        draw_comparison(test, &text, holds);
        for (int point = 0; point < POINTS; point++) {
            bool first = test->is_solution[point];
            test->is_solution[point] =
                is_exclusive ? first != holds[point] : !first || holds[point];
        }
    }
    text_append_format(&test->model, "constraint %s;\n", text.items);
    VEC_FREE(&text);
}

static bool note_solution(void *context, LazuliSolution *solution) {
    Case *test = context;
    test->last = (int)strtol(lazuli_output(solution, LAZULI_TEXT), NULL, 10);
    test->is_listed[test->last] = true;
    return true;
}

// Null if there is none. The cost is null if every solution is to be listed.
static const char *fault_of(Case *test, const Term *cost) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "case", test->model.items);
    LazuliStatus status = lazuli_solve(
        session,
        &(LazuliOptions){.all_solutions = true, .context = test, .on_solution = note_solution});
    lazuli_free(session);
    if (status < LAZULI_ALL_SOLUTIONS || status > LAZULI_UNSATISFIABLE) return "no claim";
    for (int point = 0; point < POINTS; point++) {
        if (test->is_listed[point] == test->is_solution[point]) continue;
        if (test->is_listed[point]) return "a false solution";
        if (!cost || test->last < 0) return "a lost solution";
        if (mpq_cmp(cost->at[point], cost->at[test->last]) < 0) return "a false optimum";
    }
    return NULL;
}

Test(long_constants, answers_agree_with_brute_force_in_fractions) {
    uint64_t first = long_run_first_seed(1);
    for (uint64_t seed = first; seed < first + long_run_cases(400); seed++) {
        Case test = {random_seeded(seed), .last = -1};
        text_append_format(&test.model,
                           "var 1..%d: a; var 1..%d: b; output [show(%d * (a - 1) + b - 1)];\n",
                           VALUES, VALUES, VALUES);
        draw_constraint(&test);
        Term *cost = draw(&test, 0, 2) == 0 ? draw_term(&test, 2) : NULL;
        if (cost) text_append_format(&test.model, "solve minimize %s;\n", cost->text.items);
        const char *fault = fault_of(&test, cost);
        if (fault)
            cr_expect_fail("seed %llu gives %s\n%s", (unsigned long long)seed, fault,
                           test.model.items);
        if (cost) term_free(cost);
        VEC_FREE(&test.model);
    }
}
