#include "lp/real_rows.h"

#include "lp/relax.h"
#include "model/arguments.h"
#include "model/floats/narrower.h"

enum { MOST_INTEGER_ENTRIES = 200000 };

static const double LARGEST_EXACT = 0x1p53;
// Steeper rows would only upset the simplex.
static const double STEEPEST_SLOPE = 1e9;

void real_rows_free(RealRows *rows) {
    VEC_FREE(&rows->rows);
    VEC_FREE(&rows->entries);
}

static RealRow begin_row(const RealRows *rows, Interval bounds) {
    return (RealRow){.start = rows->entries.count, .bounds = bounds};
}

static void add_term(RealRows *rows, RealRow *row, double coefficient, Operand operand) {
    if (operand_is_negated(operand)) {
        Exact shift = exact_of(coefficient);
        row->bounds =
            (Interval){exact_enclosure(exact_subtract(exact_of(row->bounds.lower), shift)).lower,
                       exact_enclosure(exact_subtract(exact_of(row->bounds.upper), shift)).upper};
        coefficient = -coefficient;
    }
    if (coefficient != 0)
        VEC_PUSH(&rows->entries, (SimplexEntry){coefficient, operand_variable(operand)});
}

// Merges the entries on each column. The row is dropped if that would round.
static void end_row(RealRows *rows, RealRow row) {
    SimplexEntry *entries = rows->entries.items + row.start;
    PairMap places = {0};
    bool is_exact = true;
    for (size_t i = 0; i < rows->entries.count - row.start; i++) {
        uint32_t place = pair_map_get(&places, entries[i].column, 0);
        if (place == PAIR_MAP_ABSENT) {
            pair_map_put(&places, entries[i].column, 0, (uint32_t)row.count);
            entries[row.count++] = entries[i];
            continue;
        }
        double sum = add_down(entries[place].coefficient, entries[i].coefficient);
        is_exact &= sum == add_up(entries[place].coefficient, entries[i].coefficient);
        entries[place].coefficient = sum;
    }
    pair_map_free(&places);
    if (is_exact) VEC_PUSH(&rows->rows, row);
    rows->entries.count = row.start + (is_exact ? row.count : 0);
}

static bool has_exact_floats(LinearArguments linear) {
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (fabs((double)linear.coefficients.at[i]) >= LARGEST_EXACT) return false;
    }
    return fabs((double)linear.limit) < LARGEST_EXACT;
}

void real_rows_add_linear(RealRows *rows, const Model *model, const Constraint *constraint) {
    Kind kind = constraint->kind;
    bool is_float = kind_is_float(kind);
    FloatLinearArguments real =
        is_float ? float_linear_arguments(model, constraint) : (FloatLinearArguments){0};
    LinearArguments whole = is_float ? (LinearArguments){0} : linear_arguments(model, constraint);
    if (!has_exact_floats(whole)) return;
    double limit = is_float ? real.limit : (double)whole.limit;
    bool is_equation = kind == KIND_FLOAT_LINEAR_EQ || kind == KIND_LINEAR_EQ;
    RealRow row = begin_row(rows, (Interval){is_equation ? limit : -INFINITY, limit});
    row.is_strict = kind == KIND_FLOAT_LINEAR_LT;
    row.source = is_float ? constraint : NULL;
    row.is_enforced = constraint->reification != REIFY_ALWAYS;
    row.premises[0] = constraint->enforcer;
    for (uint32_t i = 0; i < real.terms.count; i++)
        add_term(rows, &row, real.coefficients.at[i], real.terms.at[i]);
    for (uint32_t i = 0; i < whole.terms.count; i++)
        add_term(rows, &row, (double)whole.coefficients.at[i], whole.terms.at[i]);
    end_row(rows, row);
}

typedef struct {
    LinearProgram program;
    PairMap values; // from a variable and a value to its column
} ModelColumns;

static Affine column_of_operand(void *context, Operand operand) {
    (void)context;
    Affine column = affine_of_column(operand_variable(operand));
    return operand_is_negated(operand) ? affine_complement(column) : column;
}

static Affine column_of_value(void *context, Operand operand, int64_t value) {
    ModelColumns *columns = context;
    uint32_t variable = operand_variable(operand);
    if (operand_is_negated(operand)) value = 1 - value;
    if (pair_map_get(&columns->values, variable, value) == PAIR_MAP_ABSENT) {
        pair_map_put(&columns->values, variable, value, (uint32_t)columns->program.columns.count);
        VEC_PUSH(&columns->program.columns, (Range){0, 1});
    }
    return affine_of_column(pair_map_get(&columns->values, variable, value));
}

void real_rows_add_integers(RealRows *rows, const Model *model) {
    ModelColumns columns = {0};
    LinearProgram *program = &columns.program;
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        Range range = {variable->lower.integer, variable->upper.integer};
        VEC_PUSH(&program->columns, variable->type == VARIABLE_FLOAT ? (Range){0} : range);
    }
    relax_model(program, model, (ColumnSource){&columns, column_of_operand, column_of_value, NULL},
                MOST_INTEGER_ENTRIES);
    for (const Row *row = program->rows.items; row < program->rows.items + program->rows.count;
         row++) {
        double limit = (double)row->limit;
        if (fmax((double)row->norm, fabs(limit)) >= LARGEST_EXACT) continue;
        RealRow real =
            begin_row(rows, (Interval){row->kind == ROW_EQUATION ? limit : -INFINITY, limit});
        for (uint32_t i = 0; i < row->count; i++) {
            Entry entry = program_entries(program, row)[i];
            add_term(rows, &real, (double)entry.coefficient, operand_of(entry.column));
        }
        end_row(rows, real);
    }
    rows->value_columns = program->columns.count - model->variables.count;
    linear_program_free(program);
    pair_map_free(&columns.values);
}

// The result less these multiples of the arguments lies within the offsets.
static void add_plane(RealRows *rows, Curve curve, double first_slope, double second_slope,
                      Interval offsets) {
    if (!(fabs(first_slope) + fabs(second_slope) < STEEPEST_SLOPE)) return;
    RealRow row = begin_row(rows, offsets);
    row.premises[0] = curve.first;
    row.premises[1] = curve.second;
    add_term(rows, &row, 1, curve.result);
    add_term(rows, &row, -first_slope, curve.first);
    add_term(rows, &row, -second_slope, curve.second);
    end_row(rows, row);
}

// (x - a)(y - b) has a known sign at each corner (a, b) of the bounds (McCormick, 1976).
static void enclose_product(RealRows *rows, Curve curve, Interval first, Interval second) {
    for (unsigned corner = 0; corner < 4; corner++) {
        double first_end = corner & 1U ? first.upper : first.lower;
        double second_end = corner & 2U ? second.upper : second.lower;
        bool is_above = corner == 0 || corner == 3;
        Interval offsets = is_above ? (Interval){multiply_down(-first_end, second_end), INFINITY}
                                    : (Interval){-INFINITY, multiply_up(-first_end, second_end)};
        add_plane(rows, curve, second_end, first_end, offsets);
    }
}

// A square lies above each of its tangents, and below its chord.
static void enclose_square(RealRows *rows, Curve curve, Interval bounds) {
    double touched[] = {bounds.lower, interval_middle(bounds), bounds.upper};
    for (size_t i = 0; i < COUNT_OF(touched); i++) {
        add_plane(rows, curve, 2 * touched[i], 0,
                  (Interval){multiply_down(-touched[i], touched[i]), INFINITY});
    }
    double slope = bounds.lower + bounds.upper;
    double highest = -INFINITY;
    for (size_t i = 0; i < COUNT_OF(touched); i++) {
        highest = fmax(
            highest, add_up(multiply_up(touched[i], touched[i]), multiply_up(-slope, touched[i])));
    }
    add_plane(rows, curve, slope, 0, (Interval){-INFINITY, highest});
}

void real_rows_add_curve(RealRows *rows, Curve curve, const Interval *box) {
    Interval first = box_interval(box, curve.first);
    Interval second = box_interval(box, curve.second);
    Band band;
    if (curve.kind != KIND_FLOAT_TIMES) {
        if (curve_band(curve, first, second, &band))
            add_plane(rows, curve, band.slope, 0, band.offsets);
    } else if (operand_equals(curve.first, curve.second)) {
        enclose_square(rows, curve, first);
    } else {
        enclose_product(rows, curve, first, second);
    }
}
