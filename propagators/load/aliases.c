#include "propagators/load/aliases.h"

#include <assert.h>

#include "base/arithmetic.h"
#include "model/arguments.h"

// Offsets add up along a chain; keeping each this small keeps every sum of them within a view's.
#define LARGEST_OFFSET (INT64_C(1) << 29)

static Alias compose(Alias outer, Alias inner) {
    return (Alias){outer.sign * inner.offset + outer.offset, inner.representative,
                   outer.sign * inner.sign};
}

// Halves the path as it goes.
static Alias find(Alias *aliases, uint32_t variable) {
    Alias path = {0, variable, 1};
    while (aliases[path.representative].representative != path.representative) {
        Alias *step = &aliases[path.representative];
        *step = compose(*step, aliases[step->representative]);
        path = compose(path, *step);
    }
    return path;
}

// coefficient * operand, in terms of its representative.
static Alias find_term(Alias *aliases, int64_t coefficient, Operand operand) {
    assert((coefficient == 1 || coefficient == -1) && "an alias has a sign, not a scale");
    Alias scaled = {0, 0, (int32_t)coefficient};
    if (operand_is_negated(operand)) scaled = compose(scaled, (Alias){1, 0, -1});
    return compose(scaled, find(aliases, operand_variable(operand)));
}

static bool is_unit(int64_t coefficient) {
    return coefficient == 1 || coefficient == -1;
}

static bool absorb(Loader *loader, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_EQ || constraint->reification != REIFY_ALWAYS) return false;
    LinearArguments linear = linear_arguments(loader->model, constraint);
    const int64_t *coefficients = linear.coefficients.at;
    int64_t total = linear.limit;
    if (linear.terms.count != 2 || !is_unit(coefficients[0]) || !is_unit(coefficients[1]))
        return false;
    if (total < -LARGEST_OFFSET || total > LARGEST_OFFSET) return false;
    Alias first = find_term(loader->aliases, coefficients[0], linear.terms.at[0]);
    Alias second = find_term(loader->aliases, coefficients[1], linear.terms.at[1]);
    if (first.representative == second.representative) return false;
    Alias kept = first.representative < second.representative ? first : second;
    Alias tied = first.representative < second.representative ? second : first;
    int64_t offset = tied.sign * (total - first.offset - second.offset);
    assert(loader->aliases[tied.representative].representative == tied.representative &&
           "only a root is tied to another");
    loader->aliases[tied.representative] =
        (Alias){offset, kept.representative, -tied.sign * kept.sign};
    return true;
}

static bool share_domain(Loader *loader, uint32_t variable) {
    Alias alias = loader->aliases[variable];
    IntSet *shared = &loader->domains[alias.representative];
    Range shared_storage;
    Range own_storage;
    IntSet domain =
        shared->count > 0
            ? *shared
            : model_domain(loader->model, operand_of(alias.representative), &shared_storage);
    IntSet own = model_domain(loader->model, operand_of(variable), &own_storage);
    own = int_set_shifted(&loader->scratch, own, alias.sign, -alias.sign * alias.offset);
    domain = int_set_intersection(&loader->scratch, domain, own);
    if (domain.count > 0) *shared = domain;
    return domain.count > 0;
}

bool aliases_find(Loader *loader, bool *absorbed) {
    const Model *model = loader->model;
    uint32_t count = (uint32_t)model->variables.count;
    loader->aliases = ARENA_ARRAY(&loader->scratch, Alias, count);
    loader->domains = ARENA_ARRAY(&loader->scratch, IntSet, count);
    for (uint32_t variable = 0; variable < count; variable++)
        loader->aliases[variable] = (Alias){0, variable, 1};
    // A certificate speaks of each variable by itself.
    for (size_t i = 0; i < model->constraints.count && !loader->solver->engine.journal; i++)
        absorbed[i] = absorb(loader, &model->constraints.items[i]);
    bool consistent = true;
    for (uint32_t variable = 0; variable < count; variable++) {
        loader->aliases[variable] = find(loader->aliases, variable);
        if (loader->aliases[variable].representative != variable)
            consistent &= share_domain(loader, variable);
    }
    return consistent;
}
