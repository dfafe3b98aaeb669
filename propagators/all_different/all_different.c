#include "propagators/all_different/all_different.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/arguments.h"
#include "propagators/all_different/forward_checking.h"
#include "propagators/all_different/hall_intervals.h"
#include "propagators/all_different/matching.h"
#include "propagators/load/globals.h"
#include "propagators/load/value_budget.h"
#include "propagators/logic/booleans.h"

enum {
    FEW_VALUES = 256,
    VALUES_PER_ITEM = 4,
    FEWEST_ITEMS_FOR_HALL_SETS = 3,
};

bool all_different_suits_values(const Model *model, OperandSpan items) {
    Wide literals = 0;
    for (size_t i = 0; i < items.count; i++) literals += model_domain_size(model, items.at[i]);
    int64_t affordable = greatest(FEW_VALUES, VALUES_PER_ITEM * (int64_t)items.count);
    return literals <= (Wide)items.count * affordable;
}

// With as many values as items, each value is also taken at least once.
static void post_each_value(Loader *loader, const ValueGraph *graph, IntSet may_repeat) {
    const ArcAdjacency *of_value = &graph->of_value;
    bool is_permutation = may_repeat.count == 0 && of_value->count == graph->of_item.count;
    Literal *takers = ARENA_ARRAY(&loader->scratch, Literal, graph->of_item.count);
    for (uint32_t value = 0; value < of_value->count; value++) {
        if (int_set_contains(may_repeat, graph->values[value])) continue;
        uint32_t count = 0;
        FOR_EACH_ARC (arc, of_value, value) takers[count++] = arc->literal;
        assert(count > 0 && count <= graph->of_item.count &&
               "some items can take each value of the graph");
        booleans_post_at_most_one(loader, takers, count);
        if (is_permutation) solver_add_clause(loader->solver, takers, count);
    }
}

static void add_hall_intervals(Solver *solver, const View *items, uint32_t count, IntSet may_repeat,
                               Strength strength) {
    bool is_wanted = strength == STRENGTH_BOUNDS ||
                     (strength != STRENGTH_VALUE && solver->settings->hall_intervals);
    if (is_wanted && may_repeat.count == 0 && count >= FEWEST_ITEMS_FOR_HALL_SETS)
        hall_intervals_post(solver, items, count)->optional = strength != STRENGTH_BOUNDS;
}

bool all_different_post(Loader *loader, const ValueGraph *graph, IntSet may_repeat,
                        Strength strength) {
    Solver *solver = loader->solver;
    uint32_t count = graph->of_item.count;
    if (may_repeat.count == 0 && graph->of_value.count < count) {
        SOLVER_CLAUSE(solver, LITERAL_FALSE);
        return false;
    }
    post_each_value(loader, graph, may_repeat);
    add_hall_intervals(solver, graph->items, count, may_repeat, strength);
    if (strength == STRENGTH_DOMAIN && count >= FEWEST_ITEMS_FOR_HALL_SETS)
        matching_post(solver, graph, may_repeat);
    return true;
}

void post_all_different(Loader *loader, const Constraint *constraint) {
    AllDifferentArguments different = all_different_arguments(loader->model, constraint);
    const View *items = loader_views(loader, different.items);
    uint32_t count = different.items.count;
    Solver *solver = loader->solver;
    bool is_wide = !all_different_suits_values(loader->model, different.items);
    assert(!(is_wide && different.may_repeat.count > 0) &&
           "wide domains with exceptions are expanded");
    bool lacks_literals = is_wide || any_is_lazy(loader, items, count);
    ValueGraph graph;
    if (lacks_literals && !is_wide && forward_checking_suits(solver, items, count)) {
        forward_checking_post(solver, items, count, different.may_repeat);
        add_hall_intervals(solver, items, count, different.may_repeat, constraint->strength);
    } else if (lacks_literals && different.may_repeat.count == 0) {
        hall_intervals_post(solver, items, count);
    } else if (value_graph_build(loader, items, count, &graph)) {
        all_different_post(loader, &graph, different.may_repeat, constraint->strength);
    }
}
