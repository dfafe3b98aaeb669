// The members of a model are the parts that a conflict report can name: each constraint that is
// left once `forall`, `/\` and the `if`s and `let`s on parameters have been opened, and the
// declared domain of each top-level number. A flattening can list them, and a later one can leave
// some out.
#ifndef FRONTEND_FLATTEN_MEMBERS_H
#define FRONTEND_FLATTEN_MEMBERS_H

#include "base/pair_map.h"
#include "frontend/flatten/flatten.h"

typedef struct {
    const char *name, *value;
} IndexBinding;

typedef struct {
    Location location;
    bool is_domain;
    bool is_kept;
    const char
        *name; // of the variable, with its indices; or that the model gave a constraint; or null
    IndexBinding *bindings; // outermost first
    uint32_t binding_count;
    IndexBinding *parameters; // the data that it reads, as it is written there
    uint32_t parameter_count;
    uint32_t first_constraint, end_constraint; // in the last flattening that kept it
} Member;

// A zeroed one is empty, and the first flattening fills it.
struct Members {
    VEC(Member) list;
    bool is_listed;        // from now on, what is not in the list and kept is left out
    bool notes_parameters; // of the members that are kept
    PairMap places;        // by a hash of the way to the member
    Arena arena;
};

void members_free(Members *members);

// Flattens a constraint item member by member, each with an origin of its own.
Operand flatten_members(Evaluator *evaluator, const Expr *constraint);
// For the item at a position of a declaration's array, which is null for a single variable.
bool keeps_domain(Evaluator *evaluator, const Declaration *declaration, const Array *array,
                  size_t position);

#endif
