// Gives values to the open variables of a component: it narrows their bounds, fixes one at its
// cheap end, and goes on. Each time, lateness or load so gets the greatest of its lower bounds. A
// bound that would empty a domain is cut short, which leaves one constraint violated by the excess.
#ifndef HEURISTICS_COMPLETION_FILLER_H
#define HEURISTICS_COMPLETION_FILLER_H

#include "heuristics/completion/derivation.h"
#include "heuristics/local/measures.h"

typedef struct {
    uint32_t variable;
    int64_t lower, upper;
} OldBounds;

typedef struct {
    uint32_t constraint, next; // one more than the place of the next
} ItemWatch;

typedef struct {
    IndexVec items;
    size_t next;
} WorkList;

typedef struct {
    Derivation *derivation;
    const Model *model;
    Number *values;  // of an open variable, its lower bound
    int64_t *uppers; // of open variables
    Reading reading;
    uint32_t raised; // the one variable that is to be large, or 0

    uint8_t *is_two_sided;  // by variable: an inequality lowers its upper bound
    uint8_t *flags;         // by constraint
    WorkList lists[2];      // the second is for long constraints
    uint32_t *item_watches; // by variable: one more than the place of its first
    VEC(ItemWatch) watches;
    VEC(OldBounds) trail;
    uint32_t current; // the constraint in hand
    uint64_t work_limit;
    bool has_failed, is_probing;
} Filler;

void filler_init(Filler *filler, Derivation *derivation, Number *values, Objective objective);
void filler_free(Filler *filler);
void filler_fill(Filler *filler, uint32_t component);

// For the rules of narrowing.c.
void filler_narrow(Filler *filler, Operand operand, Wide lower, Wide upper);
void filler_watch_item(Filler *filler, Operand item);
void narrow_constraint(Filler *filler, const Constraint *constraint);

static inline Range filler_bounds(const Filler *filler, Operand operand) {
    uint32_t variable = operand_variable(operand);
    int64_t lower = filler->values[variable].integer;
    bool is_open = filler->derivation->component_of_variable[variable] != NO_COMPONENT;
    int64_t upper = is_open ? filler->uppers[variable] : lower;
    return operand_is_negated(operand) ? (Range){1 - upper, 1 - lower} : (Range){lower, upper};
}

#endif
