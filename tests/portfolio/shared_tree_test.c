// The shared tree, with threads that are played by the test over a few Booleans.
#include <criterion/criterion.h>

#include "base/random.h"
#include "portfolio/shared_tree.h"

enum { BOOLEANS = 6, POINTS = 1 << BOOLEANS, THREADS = 5, MOST_ROUNDS = 2000 };

static bool holds_at(uint32_t point, Bound bound) {
    bool value = point >> (side_variable(bound.side) - 1) & 1U;
    return value != side_is_negative(bound.side);
}

static bool lies_in(uint32_t point, const BoundVec *bounds) {
    for (size_t i = 0; i < bounds->count; i++) {
        if (!holds_at(point, bounds->items[i])) return false;
    }
    return true;
}

// POINTS stands for no solution.
static bool excludes(const BoundVec *bounds, uint32_t solution) {
    return solution == POINTS || !lies_in(solution, bounds);
}

static bool mentions(const BoundVec *bounds, uint32_t variable) {
    for (size_t i = 0; i < bounds->count; i++) {
        if (side_variable(bounds->items[i].side) == variable) return true;
    }
    return false;
}

// It proposes a Boolean, or refutes a deep cube and drops a member that the refutation can spare.
static void play(CubeMailbox *mailbox, uint32_t solution, Random *random) {
    const BoundVec *cube = &mailbox->cube.bounds;
    CubeReport *report = &mailbox->report;
    report->edition = mailbox->cube.edition;
    uint32_t variable = 1 + random_below(random, BOOLEANS);
    if (!mentions(cube, variable)) VEC_PUSH(&report->split, boolean_bound((Literal){2 * variable}));
    if (cube->count < 3 || !excludes(cube, solution) || random_percent(random, 50)) return;
    report->is_done = true;
    VEC_APPEND(&report->core, cube->items, cube->count);
    report->core.items[random_below(random, (uint32_t)cube->count)] = VEC_LAST(cube);
    report->core.count--;
    if (excludes(&report->core, solution)) return;
    report->core.count = 0;
    VEC_APPEND(&report->core, cube->items, cube->count);
}

static void expect_lemmas_to_hold_at(const LemmaList *lemmas, uint32_t point) {
    for (size_t i = 0; i < lemmas->headers.count; i++) {
        Lemma lemma = lemmas->headers.items[i];
        bool holds = false;
        for (uint32_t k = 0; k < lemma.length; k++)
            holds |= holds_at(point, lemma_members(lemmas, lemma)[k]);
        cr_expect(holds, "lemma %zu excludes the solution %u", i, point);
    }
}

static bool is_refuted(uint32_t solution, uint64_t seed) {
    Random random = random_seeded(seed);
    Shared shared = {0};
    SharedTree tree = {0};
    CubeMailbox mailboxes[THREADS] = {0};
    for (uint32_t i = 0; i < THREADS; i++) mailboxes[i].takes_part = true;
    for (uint64_t round = 0; round < MOST_ROUNDS && !shared.exhausted; round++) {
        shared_tree_trade(&tree, &shared, mailboxes, THREADS, round);
        for (uint32_t i = 0; i < THREADS && !shared.exhausted; i++)
            play(&mailboxes[i], solution, &random);
    }
    if (solution != POINTS) expect_lemmas_to_hold_at(&shared.lemmas.list, solution);
    for (uint32_t i = 0; i < THREADS; i++) cube_mailbox_free(&mailboxes[i]);
    shared_tree_free(&tree);
    lemma_pool_free(&shared.lemmas);
    return shared.exhausted;
}

Test(shared_tree, the_cores_of_the_leaves_resolve_into_a_refutation) {
    for (uint64_t seed = 0; seed < 50; seed++) cr_expect(is_refuted(POINTS, seed));
}

Test(shared_tree, nothing_that_it_claims_excludes_a_solution) {
    for (uint32_t solution = 0; solution < POINTS; solution++)
        cr_expect_not(is_refuted(solution, solution));
}
