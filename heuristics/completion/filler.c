#include "heuristics/completion/filler.h"

#include "model/arguments.h"

enum { LONG_CONSTRAINT = 16, MOST_TRIES = 64, WORK_PER_CONSTRAINT = 4000, WORK_PER_RUN = 3 };
enum { FLAG_WAITS = 1, FLAG_IS_LONG = 2, FLAG_WATCHES_AN_ITEM = 4 };

static void describe_constraint(Filler *filler, uint32_t index) {
    const Model *model = filler->model;
    const Constraint *constraint = &model->constraints.items[index];
    if (constraint_length(model, constraint) > LONG_CONSTRAINT) filler->flags[index] = FLAG_IS_LONG;
    if (kind_is_function(constraint->kind))
        filler->is_two_sided[operand_variable(constraint_result(model, constraint))] = true;
}

void filler_init(Filler *filler, Derivation *derivation, Number *values, Objective objective) {
    const Model *model = derivation->model;
    size_t variables = model->variables.count;
    *filler = (Filler){.derivation = derivation,
                       .model = model,
                       .values = values,
                       .uppers = NEW_ARRAY(int64_t, variables),
                       .reading = {model, values, 0},
                       .raised = objective.maximize ? operand_variable(objective.value) : 0,
                       .is_two_sided = NEW_ARRAY(uint8_t, variables),
                       .flags = NEW_ARRAY(uint8_t, model->constraints.count),
                       .item_watches = NEW_ARRAY(uint32_t, variables)};
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&derivation->constraints); i++)
        describe_constraint(filler, derivation->constraints.items[i]);
    filler->is_two_sided[filler->raised] = true;
}

void filler_free(Filler *filler) {
    memory_free(filler->uppers);
    memory_free(filler->is_two_sided);
    memory_free(filler->flags);
    memory_free(filler->item_watches);
    VEC_FREE(&filler->lists[0].items);
    VEC_FREE(&filler->lists[1].items);
    VEC_FREE(&filler->watches);
    VEC_FREE(&filler->trail);
}

static void wake(Filler *filler, uint32_t index) {
    uint8_t *flags = &filler->flags[index];
    if (*flags & FLAG_WAITS) return;
    *flags |= FLAG_WAITS;
    VEC_PUSH(&filler->lists[(*flags & FLAG_IS_LONG) != 0].items, index);
}

static void wake_watchers(Filler *filler, uint32_t variable) {
    IndexSpan watchers = adjacent_to(&filler->derivation->watchers, variable);
    filler->reading.work += 1 + watchers.count / 4;
    if (filler->reading.work > filler->work_limit) return;
    for (uint32_t i = 0; i < watchers.count; i++) wake(filler, watchers.at[i]);
    for (uint32_t next = filler->item_watches[variable]; next != 0;
         next = filler->watches.items[next - 1].next)
        wake(filler, filler->watches.items[next - 1].constraint);
}

static Range snapped_to_domain(const Model *model, Operand operand, Range bounds) {
    if (!model_has_holes(model, operand)) return bounds;
    Range storage;
    IntSet domain = model_domain(model, operand, &storage);
    int64_t lower =
        greatest(bounds.lower, domain.ranges[int_set_range_reaching(domain, bounds.lower)].lower);
    const Range *last = &domain.ranges[int_set_range_reaching(domain, bounds.upper)];
    int64_t upper = last->lower <= bounds.upper ? bounds.upper : last[-1].upper;
    return (Range){lower, greatest(lower, upper)};
}

void filler_narrow(Filler *filler, Operand operand, Wide lower, Wide upper) {
    if (operand_is_negated(operand)) {
        filler_narrow(filler, operand_negate(operand), 1 - upper, 1 - lower);
        return;
    }
    uint32_t variable = operand_variable(operand);
    Range old = filler_bounds(filler, operand);
    if (lower <= old.lower && upper >= old.upper) return;
    filler->has_failed |= lower > old.upper || upper < old.lower || lower > upper;
    if (old.lower == old.upper) return;
    Range bounds = {clamp_wide(lower, old.lower, old.upper), 0};
    bounds.upper = clamp_wide(upper, bounds.lower, old.upper);
    bounds = snapped_to_domain(filler->model, operand, bounds);
    if (filler->is_probing) VEC_PUSH(&filler->trail, (OldBounds){variable, old.lower, old.upper});
    filler->values[variable].integer = bounds.lower;
    filler->uppers[variable] = bounds.upper;
    wake_watchers(filler, variable);
}

// A watch that a failed trial leaves behind only wakes the constraint in vain.
void filler_watch_item(Filler *filler, Operand item) {
    uint32_t variable = operand_variable(item);
    if (filler->flags[filler->current] & FLAG_WATCHES_AN_ITEM ||
        filler->derivation->component_of_variable[variable] == NO_COMPONENT)
        return;
    if (!filler->is_probing) filler->flags[filler->current] |= FLAG_WATCHES_AN_ITEM;
    VEC_PUSH(&filler->watches, (ItemWatch){filler->current, filler->item_watches[variable]});
    filler->item_watches[variable] = (uint32_t)filler->watches.count;
}

static void run(Filler *filler, uint32_t index) {
    filler->flags[index] &= (uint8_t)~FLAG_WAITS;
    filler->current = index;
    filler->reading.work += WORK_PER_RUN;
    if (!filler->is_probing || !filler->has_failed)
        narrow_constraint(filler, &filler->model->constraints.items[index]);
}

static bool run_next(Filler *filler, WorkList *list) {
    if (list->next == list->items.count) {
        list->next = list->items.count = 0;
        return false;
    }
    run(filler, list->items.items[list->next++]);
    return true;
}

static void propagate(Filler *filler, bool takes_long_ones) {
    while (run_next(filler, &filler->lists[0]) ||
           (takes_long_ones && run_next(filler, &filler->lists[1])))
        continue;
}

static bool try_value(Filler *filler, Operand operand, int64_t value) {
    filler->is_probing = true;
    filler->has_failed = false;
    filler_narrow(filler, operand, value, value);
    propagate(filler, true);
    filler->is_probing = false;
    while (filler->has_failed && filler->trail.count > 0) {
        OldBounds old = VEC_POP(&filler->trail);
        filler->values[old.variable].integer = old.lower;
        filler->uppers[old.variable] = old.upper;
    }
    filler->trail.count = 0;
    return !filler->has_failed;
}

// A variable with few values gets the first that does not fail at once.
static void label(Filler *filler, uint32_t variable) {
    Operand operand = operand_of(variable);
    for (Range bounds = filler_bounds(filler, operand); bounds.lower < bounds.upper;
         bounds = filler_bounds(filler, operand)) {
        int64_t value = variable == filler->raised ? bounds.upper : bounds.lower;
        if (is_near_integer_limit(value)) value = clamp_wide(0, bounds.lower, bounds.upper);
        if (variable == filler->raised || bounds.upper - bounds.lower > MOST_TRIES) {
            filler_narrow(filler, operand, value, value);
        } else if (!try_value(filler, operand, value)) {
            filler_narrow(filler, operand, value + 1, bounds.upper);
        }
        propagate(filler, true);
    }
}

// What a constraint wakes runs before the next has its first turn, so a chain is seldom walked
// twice.
void filler_fill(Filler *filler, uint32_t component) {
    const Model *model = filler->model;
    IndexSpan variables = adjacent_to(&filler->derivation->variables, component);
    IndexSpan constraints = adjacent_to(&filler->derivation->constraints, component);
    filler->work_limit = filler->reading.work + (uint64_t)WORK_PER_CONSTRAINT * constraints.count;
    filler->watches.count = 0;
    for (const uint32_t *next = variables.at; next < variables.at + variables.count; next++) {
        filler->values[*next] = model->variables.items[*next].lower;
        filler->uppers[*next] = model->variables.items[*next].upper.integer;
        filler->item_watches[*next] = 0;
    }
    for (uint32_t i = 0; i < constraints.count; i++)
        filler->flags[constraints.at[i]] =
            FLAG_WAITS | (filler->flags[constraints.at[i]] & FLAG_IS_LONG);
    for (uint32_t i = 0; i < constraints.count; i++) {
        run(filler, constraints.at[i]);
        propagate(filler, false);
    }
    propagate(filler, true);
    for (int pass = 0; pass < 2; pass++) {
        for (const uint32_t *next = variables.at; next < variables.at + variables.count; next++) {
            if (pass == 1 ||
                (!filler->is_two_sided[*next] && !model_is_binary(model, operand_of(*next))))
                label(filler, *next);
        }
    }
}
