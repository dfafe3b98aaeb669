// What the parts of the relaxation share.
#ifndef LP_RELAXER_H
#define LP_RELAXER_H

#include "lp/relax.h"

typedef struct {
    LinearProgram *program;
    const Model *model;
    ColumnSource source;
    bool *has_values; // by variable: it is tied to a column for each of its values
    Arena scratch;    // released after each constraint
} Relaxer;

// One value of an operand, and the column that says whether it is taken.
typedef struct {
    int64_t value;
    Affine taken;
} Choice;

typedef struct {
    Choice *items;
    size_t count;
} Choices;

static inline Affine relaxer_column(Relaxer *relaxer, Operand operand) {
    return relaxer->source.operand(relaxer->source.context, operand);
}

static inline void relaxer_add(Relaxer *relaxer, Wide coefficient, Operand operand) {
    draft_add(relaxer->program, coefficient, relaxer_column(relaxer, operand));
}

// Adds to the draft's limit.
static inline void relaxer_allow(Relaxer *relaxer, int64_t amount) {
    draft_add(relaxer->program, -1, affine_constant(amount));
}

// relax_values.c. Between drafts only. There are no choices if the domain is too large.
Choices relaxer_choices(Relaxer *relaxer, Operand operand);

typedef void Relaxation(Relaxer *relaxer, const Constraint *constraint);
Relaxation relax_element, relax_element_constant, relax_all_different, relax_circuit, relax_inverse;

#endif
