#include "lcg/box.h"

#include "base/arithmetic.h"
#include "lcg/taken.h"
#include "lcg/values.h"

static int64_t stated_lower(const Box *box, Side side) {
    uint32_t place = pair_map_get(&box->places, side.code, 0);
    if (place >= box->bounds.count) return box->solver->engine.base_lowers[side.code];
    return box->bounds.items[place].value;
}

static bool is_stated(const Box *box, Literal literal) {
    Bound bound = engine_bound_of(&box->solver->engine, literal);
    return stated_lower(box, bound.side) >= bound.value;
}

static bool is_stated_to_differ(const Box *box, View view, int64_t value) {
    Literal literal;
    return solver_find_equals(box->solver, view, value, &literal) &&
           is_stated(box, literal_negate(literal));
}

int64_t box_lower(const Box *box, View view) {
    View bare = view_of_side(view.side);
    int64_t lower = stated_lower(box, view.side);
    const EqualityVec *equalities = values_equalities(box->solver, view_variable(view));
    for (size_t i = 0; equalities && i < equalities->count; i++) {
        Equality equality = equalities->items[i];
        if (!is_stated(box, equality.literal)) continue;
        lower = greatest(lower, side_is_negative(view.side) ? -equality.value : equality.value);
    }
    int64_t upper = -stated_lower(box, side_opposite(view.side));
    lower = values_allowed_from(box->solver, bare, lower);
    while (lower <= upper && is_stated_to_differ(box, bare, lower)) {
        lower = values_allowed_from(box->solver, bare, lower + 1);
    }
    return lower + view.offset;
}

int64_t box_upper(const Box *box, View view) {
    return -box_lower(box, view_negate(view));
}

static bool is_stated_to_be_taken(const Box *box, View view, int64_t value) {
    const Membership *member = taken_memberships(box->solver, view_variable(view));
    for (; member; member = member->next) {
        View rival;
        int64_t its_value;
        if (taken_find_rival(member, variable_value(view, value), &rival, &its_value) &&
            box_lower(box, rival) >= its_value && box_upper(box, rival) <= its_value)
            return true;
    }
    return false;
}

bool box_contains(const Box *box, View view, int64_t value) {
    if (!view_was_allowed(box->solver, view, value) || is_stated_to_differ(box, view, value))
        return false;
    if (is_stated_to_be_taken(box, view, value)) return false;
    return box_lower(box, view) <= value && value <= box_upper(box, view);
}

bool box_is_true(const Box *box, Literal literal) {
    Bound bound = engine_bound_of(&box->solver->engine, literal);
    return box_lower(box, view_of_side(bound.side)) >= bound.value;
}

// Returns false if that leaves the side's variable no value.
static bool narrow(Box *box, Bound bound) {
    if (bound.value <= stated_lower(box, bound.side)) return true;
    pair_map_put(&box->places, bound.side.code, 0, (uint32_t)box->bounds.count);
    VEC_PUSH(&box->bounds, bound);
    View view = view_of_side(bound.side);
    return box_lower(box, view) <= box_upper(box, view);
}

bool box_confirms(const Solver *solver, const Propagator *propagator, const BoundVec *premises,
                  size_t start, Bound conclusion) {
    Box box = {.solver = solver};
    bool has_room = narrow(&box, bound_negate(conclusion));
    for (size_t i = start; i < premises->count && has_room; i++)
        has_room = narrow(&box, premises->items[i]);
    bool confirmed =
        !has_room || !propagator->type->check || propagator->type->check(&box, propagator);
    VEC_FREE(&box.bounds);
    pair_map_free(&box.places);
    return confirmed;
}
