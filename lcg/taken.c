#include "lcg/taken.h"

#include <assert.h>

static size_t word_count(const TakenValues *taken) {
    return (size_t)(taken->span.upper - taken->span.lower) / VALUES_PER_WORD + 1;
}

void taken_init(Solver *solver, TakenValues *taken, Propagator *keeper, const View *items,
                uint32_t count, Range span) {
    *taken = (TakenValues){.keeper = keeper, .items = items, .span = span};
    taken->words = ARENA_ARRAY(&solver->arena, int64_t, word_count(taken));
    taken->owners = ARENA_ARRAY(&solver->arena, uint32_t, (size_t)(span.upper - span.lower) + 1);
    for (uint32_t item = 0; item < count; item++) {
        uint32_t variable = view_variable(items[item]);
        if (!taken_has_holes(solver, items[item])) continue;
        if (variable >= solver->memberships.count)
            VEC_RESIZE(&solver->memberships, (size_t)variable + 1);
        Membership *member = ARENA_NEW(&solver->arena, Membership);
        *member = (Membership){taken, item, solver->memberships.items[variable]};
        solver->memberships.items[variable] = member;
    }
}

void taken_add(Solver *solver, TakenValues *taken, uint32_t item) {
    int64_t value = view_lower(solver, taken->items[item]);
    assert(view_is_fixed(solver, taken->items[item]) && !taken_contains(taken, value) &&
           "a fixed item takes a free value");
    uint64_t place = (uint64_t)(value - taken->span.lower);
    int64_t *word = &taken->words[place / VALUES_PER_WORD];
    solver_set(solver, word, (int64_t)((uint64_t)*word | UINT64_C(1) << place % VALUES_PER_WORD));
    taken->owners[place] = item;
}

void wake_on_taking(Solver *solver, Propagator *propagator, View view, uint32_t tag) {
    const Membership *member = taken_memberships(solver, view_variable(view));
    for (; member; member = member->next)
        VEC_PUSH(&member->taken->followers, (Listener){propagator, tag, false});
}

void taken_tell_followers(Solver *solver, const TakenValues *taken) {
    solver_count_work(solver, 2 * taken->followers.count);
    for (size_t i = 0; i < taken->followers.count; i++) {
        Listener follower = taken->followers.items[i];
        Propagator *propagator = follower.propagator;
        if (!propagator->queued && propagator->notify(solver, propagator, follower.tag, NULL))
            solver_enqueue(solver, propagator);
    }
}

void taken_tell_of_hole(Solver *solver, uint32_t variable) {
    const Membership *member = taken_memberships(solver, variable);
    if (member) taken_tell_followers(solver, member->taken);
}

bool taken_catch_up(Solver *solver, uint32_t variable) {
    const Membership *member = taken_memberships(solver, variable);
    for (; member; member = member->next) {
        Propagator *keeper = member->taken->keeper;
        if (!keeper->notify(solver, keeper, member->item, NULL)) continue;
        solver_enqueue(solver, keeper);
        return true;
    }
    return false;
}

static int64_t item_value(const Membership *member, int64_t value) {
    return value + member->taken->items[member->item].offset;
}

bool taken_from(const Solver *solver, uint32_t variable, int64_t value) {
    const Membership *member = taken_memberships(solver, variable);
    while (member && !taken_contains(member->taken, item_value(member, value)))
        member = member->next;
    return member && !view_is_fixed(solver, view_of_side(side_of(variable)));
}

static uint64_t word_from(const TakenValues *taken, int64_t first) {
    assert(first >= taken->span.lower && first <= taken->span.upper && "the item may have it");
    uint64_t place = (uint64_t)(first - taken->span.lower);
    size_t word = place / VALUES_PER_WORD;
    uint64_t shift = place % VALUES_PER_WORD;
    uint64_t bits = (uint64_t)taken->words[word] >> shift;
    if (shift == 0 || word + 1 == word_count(taken)) return bits;
    return bits | (uint64_t)taken->words[word + 1] << (VALUES_PER_WORD - shift);
}

uint64_t taken_word_from(const Solver *solver, uint32_t variable, int64_t first) {
    if (view_is_fixed(solver, view_of_side(side_of(variable)))) return 0;
    uint64_t bits = 0;
    const Membership *member = taken_memberships(solver, variable);
    for (; member; member = member->next)
        bits |= word_from(member->taken, item_value(member, first));
    return bits;
}

bool taken_find_rival(const Membership *member, int64_t value, View *rival, int64_t *its_value) {
    const TakenValues *taken = member->taken;
    *its_value = item_value(member, value);
    if (!taken_contains(taken, *its_value)) return false;
    *rival = taken->items[taken_owner(taken, *its_value)];
    return taken_owner(taken, *its_value) != member->item;
}
