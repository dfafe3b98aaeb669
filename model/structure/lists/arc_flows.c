// A load may be written as a flow along the arcs, of which each item takes its share (Gavish and
// Graves, 1978). The equations are taken to come in the order of the items.
#include "model/arguments.h"
#include "model/structure/lists/arc_reader.h"

// The most that an arc can carry, if the constraint balances a site's flows, or else 0.
static int64_t balanced_capacity(const Model *model, const Constraint *constraint, uint32_t items) {
    if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) return 0;
    LinearArguments linear = linear_arguments(model, constraint);
    int64_t capacity = 0;
    int64_t surplus = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (magnitude(linear.coefficients.at[i]) != 1) return 0;
        capacity = greatest(capacity, model_upper(model, linear.terms.at[i]));
        surplus += linear.coefficients.at[i];
    }
    bool is_balance = linear.terms.count >= items && magnitude(surplus) <= 1 && capacity > 1 &&
                      capacity <= FACT_LIMIT && magnitude(linear.limit) <= capacity;
    return is_balance ? capacity : 0;
}

void arcs_read_flow(ArcReader *reader) {
    const Model *model = reader->facts->model;
    const Lists *lists = reader->lists;
    Int64Vec shares = {0};
    int64_t capacity = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        int64_t own = balanced_capacity(model, constraint, lists->item_count);
        capacity = greatest(capacity, own);
        if (own > 0) VEC_PUSH(&shares, magnitude(linear_arguments(model, constraint).limit));
    }
    for (uint32_t list = 0; list < lists->list_count && shares.count == lists->item_count; list++) {
        uint32_t budget = draft_add_budget(reader->draft, capacity);
        for (uint32_t i = 0; i < shares.count; i++)
            draft_use(reader->draft, budget, lists->coding.sites[lists->list_count + i], list,
                      shares.items[i]);
    }
    VEC_FREE(&shares);
}
