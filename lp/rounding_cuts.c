// Mixed-integer rounding (Nemhauser and Wolsey, 1990; Marchand and Wolsey, 2001). Each column is
// measured from its nearer bound, and each inequality brings its slack, so that the sum of the rows
// is an equation over integers that are not negative. With r the limit's remainder, rounding maps a
// number a to floor(a / d) + max(0, a mod d - r) / (d - r). That is multiplied by d - r, or if
// that is large by STEPS and rounded down, which keeps the cut valid and its coefficients small.
#include <assert.h>
#include <math.h>

#include "lp/cuts.h"

enum {
    STEPS = 240,
    MOST_EXACT_STEPS = 20000,
    MOST_DIVISORS = 6,
    SHORT_CUT =
        80, // a longer one slows the simplex more than it helps, unless the program is large
    COLUMNS_PER_ENTRY = 20,
    // A larger divisor may come from rounded multipliers, and then the limit's remainder must be at
    // least one in so many from either end.
    LARGEST_PLAIN_DIVISOR = 1 << 24,
    LEAST_FRACTION = 50,
    NOISE = 1 << 20, // a change of less than the divisor over this is not worth keeping
};

static const double LEAST_DISTANCE = 1e-6; // from its bound, for a column to give a divisor

#define LARGEST_LIMIT ((Wide)1 << 100)

// A column's distance from a bound, or a row's slack.
typedef struct {
    int64_t coefficient;
    double value;
    int64_t width; // of its range; zero for a slack
    Affine distance;
    uint32_t row;
} Part;

typedef struct {
    VEC(Part) parts;
    Wide limit;
} Equation;

static void add_column(const LinearProgram *program, Equation *equation, Entry entry,
                       double value) {
    Range range = program->columns.items[entry.column];
    bool is_low = value - (double)range.lower <= (double)range.upper - value;
    Affine distance =
        is_low ? (Affine){-range.lower, entry.column, 1} : (Affine){range.upper, entry.column, -1};
    assert(range.lower < range.upper && "a width of zero stands for a slack");
    equation->limit -= (Wide)entry.coefficient * (is_low ? range.lower : range.upper);
    VEC_PUSH(&equation->parts, (Part){.coefficient = distance.sign * entry.coefficient,
                                      .value = distance.sign * value + (double)distance.offset,
                                      .width = range.upper - range.lower,
                                      .distance = distance});
}

static bool add_up(LinearProgram *program, const MultipleVec *rows, const double *point,
                   Equation *equation) {
    for (size_t i = 0; i < rows->count; i++) {
        Multiple multiple = rows->items[i];
        const Row *row = &program->rows.items[multiple.row];
        draft_add_row(program, multiple.multiplier, row);
        if (row->kind == ROW_EQUATION) continue;
        VEC_PUSH(&equation->parts, (Part){.coefficient = multiple.multiplier,
                                          .value = -row_excess(program, row, point),
                                          .row = multiple.row});
    }
    EntryVec entries = {0};
    bool fits = draft_take(program, &entries, &equation->limit);
    for (size_t i = 0; i < entries.count && fits; i++) {
        fits = equation->limit > -LARGEST_LIMIT && equation->limit < LARGEST_LIMIT;
        if (fits) add_column(program, equation, entries.items[i], point[entries.items[i].column]);
    }
    VEC_FREE(&entries);
    return fits && wide_magnitude(equation->limit) < LARGEST_LIMIT;
}

// A coefficient just below a multiple of the divisor is raised to it, at the limit's expense.
static void remove_noise(Equation *equation, int64_t divisor) {
    for (size_t i = 0; i < equation->parts.count; i++) {
        Part *part = &equation->parts.items[i];
        Wide raised = wide_divide_up(part->coefficient, divisor) * divisor;
        Wide expense = (raised - part->coefficient) * part->width;
        assert(expense >= 0 && "the limit only rises");
        if (part->width == 0 || expense > divisor / NOISE || raised > INT64_MAX) continue;
        part->coefficient = (int64_t)raised;
        equation->limit += expense;
    }
}

static Wide rounded(Wide number, int64_t divisor, Wide remainder) {
    assert(divisor > 0 && remainder >= 0 && remainder < divisor &&
           "it is the remainder of a positive divisor");
    Wide whole = wide_divide_down(number, divisor);
    Wide excess = number - whole * divisor - remainder;
    Wide steps = divisor - remainder <= MOST_EXACT_STEPS ? divisor - remainder : STEPS;
    return steps * whole + (excess > 0 ? steps * excess / (divisor - remainder) : 0);
}

static Wide remainder_of(const Equation *equation, int64_t divisor) {
    return equation->limit - wide_divide_down(equation->limit, divisor) * divisor;
}

// An estimate, which leaves out what the slacks stand for.
static double depth_with(const Equation *equation, int64_t divisor) {
    Wide remainder = remainder_of(equation, divisor);
    bool is_near_end =
        remainder * LEAST_FRACTION < divisor || (divisor - remainder) * LEAST_FRACTION < divisor;
    if (remainder == 0 || (is_near_end && divisor > LARGEST_PLAIN_DIVISOR)) return 0;
    double excess = -(double)rounded(equation->limit, divisor, remainder);
    double squares = 1;
    for (size_t i = 0; i < equation->parts.count; i++) {
        Part part = equation->parts.items[i];
        double coefficient = (double)rounded(part.coefficient, divisor, remainder);
        excess += coefficient * part.value;
        squares += coefficient * coefficient;
    }
    return excess / sqrt(squares);
}

static int64_t best_divisor(const Equation *equation) {
    int64_t best = 0;
    double best_depth = 0;
    for (size_t i = 0, tried = 0; i < equation->parts.count && tried < MOST_DIVISORS; i++) {
        Part part = equation->parts.items[i];
        int64_t divisor = magnitude(part.coefficient);
        if (part.width == 0 || part.value < LEAST_DISTANCE || divisor <= 1) continue;
        tried++;
        double depth = depth_with(equation, divisor);
        if (depth > best_depth) best = divisor;
        best_depth = fmax(best_depth, depth);
    }
    return best;
}

static void draft_cut(LinearProgram *program, const Equation *equation, int64_t divisor) {
    assert(program->draft.columns.count == 0 && program->draft.limit == 0 &&
           "a cut starts from an empty draft");
    Wide remainder = remainder_of(equation, divisor);
    assert(remainder > 0 && "a limit that the divisor divides gives no cut");
    for (size_t i = 0; i < equation->parts.count; i++) {
        Part part = equation->parts.items[i];
        Wide coefficient = rounded(part.coefficient, divisor, remainder);
        if (coefficient == 0) continue;
        if (part.width > 0) {
            draft_add(program, coefficient, part.distance);
        } else {
            draft_add_row(program, -coefficient, &program->rows.items[part.row]);
        }
    }
    draft_add(program, -rounded(equation->limit, divisor, remainder), affine_constant(1));
}

void cut_by_rounding(LinearProgram *program, const MultipleVec *rows, int64_t divisor,
                     const double *point) {
    Equation equation = {0};
    if (add_up(program, rows, point, &equation)) {
        if (divisor == 0) divisor = best_divisor(&equation);
        if (divisor > 0) remove_noise(&equation, divisor);
        if (divisor > 0 && depth_with(&equation, divisor) > 0) {
            draft_cut(program, &equation, divisor);
            draft_finish_cut(program, point,
                             SHORT_CUT + program->columns.count / COLUMNS_PER_ENTRY);
        }
    }
    VEC_FREE(&equation.parts);
}
