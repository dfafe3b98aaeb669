// A linear constraint over integers or over floats, with its numbers rounded to floats.
#ifndef MODEL_CLIPPING_ROW_H
#define MODEL_CLIPPING_ROW_H

#include "model/arguments.h"

typedef struct {
    bool is_float;
    OperandSpan terms;
    const int64_t *integers;
    const double *reals;
    double limit;
    bool is_equation, is_disequation;
} AnyRow;

static inline bool kind_is_row(Kind kind) {
    return kind_is_linear(kind) || kind_is_float_linear(kind);
}

static inline AnyRow row_of(const Model *model, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (kind_is_linear(kind)) {
        LinearArguments linear = linear_arguments(model, constraint);
        return (AnyRow){false,
                        linear.terms,
                        linear.coefficients.at,
                        NULL,
                        (double)linear.limit,
                        kind == KIND_LINEAR_EQ,
                        kind == KIND_LINEAR_NE};
    }
    FloatLinearArguments linear = float_linear_arguments(model, constraint);
    return (AnyRow){true,
                    linear.terms,
                    NULL,
                    linear.coefficients.at,
                    linear.limit,
                    kind == KIND_FLOAT_LINEAR_EQ,
                    kind == KIND_FLOAT_LINEAR_NE};
}

static inline double row_coefficient(const AnyRow *row, uint32_t term) {
    return row->is_float ? row->reals[term] : (double)row->integers[term];
}

#endif
