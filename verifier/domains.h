// The values that each variable may still take: its declared domain, narrowed by what has been
// assumed and derived. A bound is always a member. Every change can be undone until it is
// committed.
//
// A Boolean that is equivalent to an atom may be made a name for that atom. It then has no state of
// its own, so the two cannot disagree.
#ifndef VERIFIER_DOMAINS_H
#define VERIFIER_DOMAINS_H

#include "model/arguments.h"

// No number in an atom or a window is larger in magnitude.
#define LARGEST_ATOM_VALUE (2 * INTEGER_LIMIT + 2)

typedef enum { ATOM_AT_LEAST, ATOM_AT_MOST, ATOM_EQUAL, ATOM_DIFFERENT } Comparison;

// A comparison of an operand with a constant.
typedef struct {
    int64_t value;
    Operand operand;
    Comparison comparison;
} Atom;

typedef VEC(Atom) AtomVec;

typedef struct {
    Range bounds;
    Atom name; // its operand is zero unless the variable is a name
    bool has_holes;
} VariableState;

typedef struct {
    Range old_bounds; // of a removal: the value, twice
    uint32_t variable;
    bool is_removal;
} DomainChange;

typedef struct {
    const Model *model;
    VEC(VariableState) states;
    PairMap removed; // from a variable and a group of values to those that are removed now
    VEC(DomainChange) trail;
    uint64_t committed; // changes that have left the trail
    bool is_empty;      // there is a contradiction
} Domains;

// Takes in the variables that the model has gained.
void domains_extend(Domains *domains);
void domains_free(Domains *domains);
// Also takes back a contradiction.
void domains_undo(Domains *domains, size_t trail_length);
void domains_commit(Domains *domains);
void domains_impose(Domains *domains, Atom atom);

// The same statement about a variable that is neither negated nor a name.
Atom atom_resolve(const Domains *domains, Atom atom);
bool atom_holds(const Domains *domains, Atom atom);

static inline Atom atom_negate(Atom atom) {
    if (atom.comparison == ATOM_AT_LEAST) return (Atom){atom.value - 1, atom.operand, ATOM_AT_MOST};
    if (atom.comparison == ATOM_AT_MOST) return (Atom){atom.value + 1, atom.operand, ATOM_AT_LEAST};
    return (Atom){atom.value, atom.operand,
                  atom.comparison == ATOM_EQUAL ? ATOM_DIFFERENT : ATOM_EQUAL};
}

static inline Atom atom_of_literal(Operand literal) {
    return (Atom){1, literal, ATOM_AT_LEAST};
}

static inline bool is_name(const Domains *domains, Operand operand) {
    return domains->states.items[operand_variable(operand)].name.operand.code != 0;
}

static inline Range bounds_of(const Domains *domains, Operand operand) {
    const VariableState *state = &domains->states.items[operand_variable(operand)];
    Range bounds = state->bounds;
    if (is_name(domains, operand))
        bounds = (Range){atom_holds(domains, state->name),
                         !atom_holds(domains, atom_negate(state->name))};
    return operand_is_negated(operand) ? (Range){1 - bounds.upper, 1 - bounds.lower} : bounds;
}

static inline int64_t lower_of(const Domains *domains, Operand operand) {
    return bounds_of(domains, operand).lower;
}

static inline int64_t upper_of(const Domains *domains, Operand operand) {
    return bounds_of(domains, operand).upper;
}

static inline bool has_one_value(const Domains *domains, Operand operand) {
    Range bounds = bounds_of(domains, operand);
    return bounds.lower == bounds.upper;
}

// The least member that is at least `value`, or INT64_MAX if there is none.
int64_t next_member(const Domains *domains, Operand operand, Wide value);

static inline bool may_take(const Domains *domains, Operand operand, Wide value) {
    return value <= INTEGER_LIMIT && next_member(domains, operand, value) == value;
}

static inline bool may_lie_in(const Domains *domains, Operand operand, Wide lower, Wide upper) {
    int64_t member = next_member(domains, operand, lower);
    return member != INT64_MAX && member <= upper;
}

// Visits the members among `count` values from `first`, rising.
#define FOR_EACH_MEMBER(member, domains, operand, first, count)       \
    for (int64_t member = next_member(domains, operand, first);       \
         (member) != INT64_MAX && (member) < (Wide)(first) + (count); \
         (member) = next_member(domains, operand, (member) + 1))

#endif
