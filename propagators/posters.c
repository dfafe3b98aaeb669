#include "propagators/posters.h"

#include "propagators/booleans.h"
#include "propagators/linear.h"
#include "propagators/tasks.h"

static Poster *const POSTERS[KIND_TOTAL] = {
    [KIND_CLAUSE] = post_clause,           [KIND_XOR] = post_xor,
    [KIND_AT_MOST_ONE] = post_at_most_one, [KIND_LINEAR_LE] = post_linear,
    [KIND_LINEAR_EQ] = post_linear,        [KIND_LINEAR_NE] = post_linear,
    [KIND_MEMBER] = post_member,           [KIND_CUMULATIVE] = post_cumulative,
    [KIND_DISJUNCTIVE] = post_disjunctive,
};

Poster *poster_for(Kind kind) {
    return POSTERS[kind];
}

bool poster_prefers_expansion(const Model *model, const Constraint *constraint,
                              const Settings *settings) {
    (void)model;
    (void)settings;
    return !poster_for(constraint->kind);
}
