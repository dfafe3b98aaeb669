#include "propagators/by_value.h"

enum { LONGEST_GAP_BY_VALUE = 64 };

ValueList value_list_of(Loader *loader, View view) {
    Solver *solver = loader->solver;
    ValueList list = {ARENA_ARRAY(&loader->scratch, Equality, view_size(solver, view)), 0};
    int64_t upper = view_upper(solver, view);
    int64_t value = view_next(solver, view, view_lower(solver, view) - 1);
    for (; value <= upper; value = view_next(solver, view, value)) {
        list.items[list.count++] = (Equality){value, solver_equals(solver, view, value)};
    }
    return list;
}

Literal value_literal(Solver *solver, View view, Wide value) {
    if (value < view_lower(solver, view) || value > view_upper(solver, view)) return LITERAL_FALSE;
    return solver_equals(solver, view, (int64_t)value);
}

bool by_value_keep_positions(Solver *solver, View index, int64_t first, uint64_t count) {
    int64_t last = clamp_wide((Wide)first + count - 1, -OUT_OF_REACH, OUT_OF_REACH);
    return tighten_lower(solver, index, within_reach(first), CAUSE_FACT) &&
           tighten_upper(solver, index, last, CAUSE_FACT);
}

static void forbid_values_between(Solver *solver, View view, int64_t below, int64_t above,
                                  bool by_value) {
    int64_t value = view_next(solver, view, below);
    if (value >= above || value > view_upper(solver, view)) return;
    SOLVER_CLAUSE(solver, solver_at_most(solver, view, below),
                  solver_at_least(solver, view, above));
    if (!by_value || above - value > LONGEST_GAP_BY_VALUE) return;
    for (; value < above; value++) {
        SOLVER_CLAUSE(solver, literal_negate(value_literal(solver, view, value)));
    }
}

void by_value_keep_only(Solver *solver, View view, const int64_t *values, size_t count,
                        bool by_value) {
    int64_t previous = -OUT_OF_REACH;
    for (size_t i = 0; i < count; i++) {
        forbid_values_between(solver, view, previous, values[i], by_value);
        previous = values[i];
    }
    tighten_upper(solver, view, previous, CAUSE_FACT);
}
