// VALUE_PRECEDE_CHAIN, as one propagator for each two neighbouring values (Law and Lee, "Global
// constraints for integer and set value precedence", 2004). Each watches the first two items that
// may take the earlier value.
#include <assert.h>

#include "lcg/box.h"
#include "lcg/reason.h"
#include "model/arguments.h"
#include "propagators/by_value.h"
#include "propagators/load/globals.h"

typedef struct {
    Propagator base;
    const Literal *is_earlier, *is_later; // by item
    uint32_t count;
    int64_t first, second; // restored on backtracking
} Precedence;

static bool precedence_notify(Solver *solver, Propagator *propagator, uint32_t item,
                              const Event *event) {
    (void)solver;
    (void)event;
    return item <= ((const Precedence *)propagator)->second;
}

static uint32_t next_taker(const Solver *solver, const Precedence *precedence, uint32_t item) {
    while (item < precedence->count && literal_is_false(solver, precedence->is_earlier[item]))
        item++;
    return item;
}

static void add_refusals(Reason *reason, const Precedence *precedence, uint32_t end,
                         uint32_t skipped) {
    for (uint32_t i = 0; i < end; i++) {
        if (i != skipped) reason_add_literal(reason, literal_negate(precedence->is_earlier[i]));
    }
}

// Rule: if the later value is taken with only one chance before it for the earlier, that is used.
static bool force_first(Solver *solver, const Precedence *precedence, uint32_t later_item) {
    assert(precedence->first < later_item && later_item <= precedence->second &&
           "only one item before it can take the earlier value");
    Literal is_earlier = precedence->is_earlier[precedence->first];
    if (literal_is_true(solver, is_earlier)) return true;
    Reason *reason = reason_begin(solver);
    add_refusals(reason, precedence, later_item, (uint32_t)precedence->first);
    reason_add_literal(reason, precedence->is_later[later_item]);
    return tighten_literal(solver, is_earlier, reason_end(solver, &precedence->base));
}

// Rule: the later value comes after the first item that may take the earlier one.
static bool precedence_propagate(Solver *solver, Propagator *propagator) {
    Precedence *precedence = (Precedence *)propagator;
    uint32_t start = (uint32_t)precedence->first;
    uint32_t first = next_taker(solver, precedence, start);
    uint32_t second = next_taker(solver, precedence, first + 1);
    solver_count_work(solver, second - start);
    if (first != start) solver_set(solver, &precedence->first, first);
    if (second != precedence->second) solver_set(solver, &precedence->second, second);
    for (uint32_t i = start; i <= second && i < precedence->count; i++) {
        Literal is_later = precedence->is_later[i];
        if (i > first && literal_is_true(solver, is_later))
            return force_first(solver, precedence, i);
        if (i <= first &&
            !tighten_literal(solver, literal_negate(is_later), cause_of(propagator, i)))
            return false;
    }
    return true;
}

static void precedence_explain(Reason *reason, const Propagator *propagator, uint32_t item,
                               Bound needed) {
    (void)needed;
    add_refusals(reason, (const Precedence *)propagator, item, item);
}

static bool precedence_check(const Box *box, const Propagator *propagator) {
    const Precedence *precedence = (const Precedence *)propagator;
    for (uint32_t i = 0; i < precedence->count; i++) {
        if (box_is_true(box, precedence->is_later[i])) return true;
        if (!box_is_false(box, precedence->is_earlier[i])) return false;
    }
    return false;
}

static const PropagatorType VALUE_PRECEDENCE = {.name = "value precedence",
                                                .priority = PRIORITY_CHEAP,
                                                .propagate = precedence_propagate,
                                                .explain = precedence_explain,
                                                .check = precedence_check,
                                                .notify = precedence_notify};

static const Literal *literals_for(Solver *solver, const View *items, uint32_t count,
                                   int64_t value) {
    Literal *literals = ARENA_ARRAY(&solver->arena, Literal, count);
    for (uint32_t i = 0; i < count; i++) literals[i] = value_literal(solver, items[i], value);
    return literals;
}

static void post_pair(Solver *solver, const Literal *is_earlier, const Literal *is_later,
                      uint32_t count) {
    Precedence *precedence = solver_add_propagator(solver, &VALUE_PRECEDENCE, sizeof *precedence);
    *precedence = (Precedence){precedence->base, is_earlier, is_later, count, 0, count};
    for (uint32_t i = 0; i < count; i++) {
        wake_on_literal(solver, &precedence->base, literal_negate(is_earlier[i]), i);
        wake_on_literal(solver, &precedence->base, is_later[i], i);
    }
}

void post_value_precedence(Loader *loader, const Constraint *constraint) {
    PrecedenceArguments chain = precedence_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    const View *items = loader_views(loader, chain.items);
    uint32_t count = chain.items.count;
    const Literal *is_earlier = NULL;
    for (uint32_t rank = 0; rank < chain.values.count; rank++) {
        const Literal *is_later = literals_for(solver, items, count, chain.values.at[rank]);
        if (is_earlier) post_pair(solver, is_earlier, is_later, count);
        is_earlier = is_later;
    }
}
