// What a model says of its points and choices, however it is written: each constraint is unfolded
// and split into cases, and each case is a fact that holds under a guard. Facts are advice for
// heuristics. A constraint of no known shape gives none, and a big M counts as no limit.
#ifndef MODEL_STRUCTURE_FACTS_FACTS_H
#define MODEL_STRUCTURE_FACTS_FACTS_H

#include "model/structure/facts/splitter.h"

// No number in a fact is larger in magnitude.
#define FACT_LIMIT (INT32_C(1) << 29)

// The weight of a lag that is not there.
#define NO_LINK (-(FACT_LIMIT << 1))

typedef struct {
    int32_t lower, upper;
} Window;

// A budget is a limit on a sum over choices.
typedef struct {
    uint32_t budget;
    int32_t amount;
} BudgetUse;

typedef ADJACENCY(BudgetUse) BudgetUses;

typedef enum {
    LAG_LEAST,
    LAG_EXACT,
    LAG_OPTION, // it belongs to one term of a disjunction
} LagKind;

// to >= slope * from + weight. Either variable may be 0, for the number 0.
typedef struct {
    Guard guard;
    uint32_t from, to;
    uint32_t source; // the constraint
    int32_t weight;
    int16_t slope;
    uint8_t kind; // a LagKind
} Lag;

// The point lies outside this range.
typedef struct {
    Guard guard;
    uint32_t variable;
    int32_t lower, upper;
} Gap;

// A sum gains the amount.
typedef struct {
    Guard guard;
    uint32_t sum;
    int32_t amount;
} Summand;

// Its summands add up to at most the limit, plus the value of the point if it has one.
typedef struct {
    int64_t limit;
    uint32_t point;
} Sum;

enum { COST_SUM = 0 };

// A piece of the cost of a point x: slope * x + offset, wherever sign * x >= threshold.
typedef struct {
    int64_t threshold, slope, offset;
    int32_t sign;
} Piece;

static inline int64_t piece_cost(const Piece *piece, int64_t point) {
    return piece->sign * point >= piece->threshold ? piece->slope * point + piece->offset : 0;
}

typedef struct {
    Guard guard;
    uint32_t variable;
    Piece piece;
} Price;

// A task holds some of a resource from one point to another, which is mostly the same one.
typedef struct {
    Guard guard;
    uint32_t resource;
    uint32_t start, end; // variables, or 0
    int32_t start_offset, end_offset, amount;
} Usage;

static inline bool usage_is_fixed(const Usage *usage) {
    return usage->start == 0 && usage->end == 0;
}

typedef struct {
    const Model *model;
    Atoms *atoms;
    const OneHots *one_hots;
    const bool *is_choice; // by variable: it is never a point
    VEC(Lag) lags;
    VEC(Gap) gaps;
    VEC(Guard) conflicts; // none of these holds
    VEC(Sum) sums;
    VEC(Summand) summands; // those of a sum lie together
    VEC(Price) prices;
    VEC(Usage) usages;   // those of a resource lie together
    Int64Vec capacities; // by resource
    uint32_t makespan;   // the priced point that most others push up, or 0
    int64_t makespan_weight;
} Facts;

// Returns false if it ran out of work or was stopped. The facts must be freed in either case.
bool facts_gather(Facts *facts, Splitter *splitter, Objective objective);
void facts_free(Facts *facts);
// Whether its rectangles are tasks on a few machines, each of which is then read as a resource.
bool diffn_has_lanes(const Model *model, const Constraint *diffn);

static inline bool guard_is_empty(Guard guard) {
    return guard.atoms[0] == 0;
}

static inline uint32_t facts_variable(const Facts *facts, uint32_t atom) {
    return facts->atoms->variables.items[atom];
}

static inline Hint facts_hint(const Facts *facts, uint32_t atom) {
    return (Hint){operand_of(facts_variable(facts, atom)),
                  atom_value(facts->atoms, facts->model, atom)};
}

// It is 0 if no fact can mention it.
static inline uint32_t facts_atom(const Facts *facts, Hint hint) {
    uint32_t first = facts->atoms->firsts[operand_variable(hint.operand)];
    if (first == 0 || operand_is_negated(hint.operand) ||
        !model_domain_contains(facts->model, hint.operand, hint.value))
        return 0;
    return first + (uint32_t)(hint.value - model_lower(facts->model, hint.operand));
}

// The bounds of a point, within the limit. Those of variable 0 are 0.
static inline Range facts_window(const Facts *facts, uint32_t variable) {
    if (variable == 0) return (Range){0, 0};
    const Variable *bounds = &facts->model->variables.items[variable];
    return (Range){clamp_wide(bounds->lower.integer, -FACT_LIMIT, FACT_LIMIT),
                   clamp_wide(bounds->upper.integer, -FACT_LIMIT, FACT_LIMIT)};
}

#endif
