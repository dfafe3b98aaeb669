// Long sums, the cost among them, read term by term.
#include "model/arguments.h"
#include "model/structure/facts/gatherer.h"

enum { DEEPEST_SUM = 4, LONGEST_TERM = 3 };

typedef struct {
    Gatherer *gatherer;
    bool is_understood;
    Operand term; // in hand
    int64_t weight;
    Form value;
} SumAsk;

static bool is_cost(const Facts *facts) {
    return facts->sums.count == COST_SUM + 1;
}

// Outside the cost, only a bound on the sum is a point. In it, all are but those with very few
// values.
static bool is_a_choice(const SumAsk *sum) {
    if (!is_cost(sum->gatherer->facts)) return sum->value.factors[0] != -1;
    return reader_takes_for_a_mode(&sum->gatherer->splitter->reader, sum->value.variables[0]);
}

static Read read_term(Splitter *splitter, void *context) {
    SumAsk *sum = context;
    sum->value.constant = sum->value.count = 0;
    Read read = read_operand(&splitter->reader, sum->term, sum->weight, &sum->value);
    if (read == READ_OPEN && sum->value.count > 0 && is_a_choice(sum))
        return read_need(&splitter->reader, &sum->value);
    bool is_zero = read == READ_OPEN && sum->value.count == 0 && sum->value.constant == 0;
    return is_zero || read == READ_FALSE ? READ_TRUE : read;
}

static bool add_threshold_price(Splitter *splitter, SumAsk *sum) {
    Difference bound = splitter->threshold;
    uint32_t point = bound.from | bound.to;
    const Form *value = &sum->value;
    if (value->count > 1 || (value->count == 1 && value->variables[0] != point)) return false;
    Piece piece = {bound.weight, value->count ? value->factors[0] : 0, value->constant,
                   bound.to ? 1 : -1};
    if (!fits_a_fact(piece.slope) || !fits_a_fact(piece.offset / FACT_LIMIT)) return false;
    VEC_PUSH(&sum->gatherer->facts->prices, (Price){splitter->guard, point, piece});
    return true;
}

static bool visit_term(Splitter *splitter, Read read, void *context) {
    SumAsk *sum = context;
    Facts *facts = sum->gatherer->facts;
    const Form *value = &sum->value;
    if (read != READ_OPEN) return false;
    if (splitter->has_threshold) return add_threshold_price(splitter, sum);
    for (uint32_t i = 0; i < value->count; i++) {
        if (!fits_a_fact(value->factors[i])) return false;
        if (is_cost(facts)) {
            VEC_PUSH(&facts->prices, (Price){splitter->guard,
                                             value->variables[i],
                                             {INT64_MIN, value->factors[i], 0, 1}});
        } else if (VEC_LAST(&facts->sums).point == 0 && guard_is_empty(splitter->guard)) {
            VEC_LAST(&facts->sums).point = value->variables[i];
        } else {
            return false;
        }
    }
    if (!fits_a_fact(value->constant)) return false;
    if (guard_is_empty(splitter->guard)) {
        VEC_LAST(&facts->sums).limit -= value->constant;
    } else if (value->constant != 0) {
        VEC_PUSH(&facts->summands, (Summand){splitter->guard, (uint32_t)facts->sums.count - 1,
                                             (int32_t)value->constant});
    }
    return true;
}

static bool ask_term(SumAsk *sum, Operand term, int64_t weight) {
    Facts *facts = sum->gatherer->facts;
    size_t summands = facts->summands.count;
    size_t prices = facts->prices.count;
    sum->term = term;
    sum->weight = weight;
    Inquiry inquiry = {read_term, visit_term, sum, is_cost(facts)};
    if (splitter_ask(sum->gatherer->splitter, &inquiry)) return true;
    facts->summands.count = summands;
    facts->prices.count = prices;
    return false;
}

static void add_term(SumAsk *sum, Operand term, int64_t weight, uint32_t depth);

// Adds a multiple of the linear's terms less its limit, but for one variable.
static void add_linear(SumAsk *sum, LinearArguments linear, int64_t scale, uint32_t except,
                       uint32_t depth) {
    sum->is_understood &= fits_a_fact(scale) && fits_a_fact(linear.limit);
    if (!fits_a_fact(scale)) return;
    if (fits_a_fact(linear.limit))
        VEC_LAST(&sum->gatherer->facts->sums).limit += scale * linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if ((!sum->is_understood && !is_cost(sum->gatherer->facts)) ||
            splitter_is_spent(sum->gatherer->splitter))
            return;
        if (!fits_a_fact(linear.coefficients.at[i])) {
            sum->is_understood = false;
        } else if (operand_variable(linear.terms.at[i]) != except || except == 0) {
            add_term(sum, linear.terms.at[i], scale * linear.coefficients.at[i], depth);
        }
    }
}

static int64_t coefficient_of(LinearArguments linear, uint32_t variable) {
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        if (operand_equals(linear.terms.at[i], operand_of(variable)))
            return linear.coefficients.at[i];
    }
    return 0;
}

static void add_term(SumAsk *sum, Operand term, int64_t weight, uint32_t depth) {
    const Model *model = sum->gatherer->model;
    uint32_t variable = operand_variable(term);
    uint32_t index = sum->gatherer->splitter->reader.unfolding.definers[variable];
    const Constraint *definer = index == NO_DEFINER ? NULL : &model->constraints.items[index];
    if (definer && definer->kind == KIND_LINEAR_EQ && definer->reification == REIFY_ALWAYS &&
        depth < DEEPEST_SUM) {
        LinearArguments linear = linear_arguments(model, definer);
        add_linear(sum, linear, -weight * coefficient_of(linear, variable), variable, depth + 1);
    } else {
        sum->is_understood &= ask_term(sum, term, weight);
    }
}

static SumAsk open_sum(Gatherer *gatherer, int64_t limit) {
    VEC_PUSH(&gatherer->facts->sums, (Sum){limit, 0});
    return (SumAsk){.gatherer = gatherer, .is_understood = true};
}

static void close_sum(const SumAsk *sum) {
    Facts *facts = sum->gatherer->facts;
    if (sum->is_understood) return;
    facts->sums.count--;
    while (facts->summands.count > 0 && VEC_LAST(&facts->summands).sum == facts->sums.count)
        facts->summands.count--;
}

void gather_sum_below(Gatherer *gatherer, Operand total, int64_t scale, Operand point) {
    bool has_point = !operand_equals(point, OPERAND_FALSE);
    SumAsk sum = open_sum(gatherer, has_point ? 0 : model_upper(gatherer->model, total));
    add_term(&sum, total, scale, 0);
    if (has_point) add_term(&sum, point, -1, 0);
    close_sum(&sum);
}

// The weights of the items that have the value, or their number, stay below the total's bound.
static void gather_count(Gatherer *gatherer, OperandSpan items, const int64_t *weights,
                         int64_t value, Operand total) {
    Facts *facts = gatherer->facts;
    SumAsk sum = open_sum(gatherer, model_upper(gatherer->model, total));
    gatherer->splitter->reader.work += items.count;
    for (uint32_t i = 0; i < items.count; i++) {
        int64_t weight = weights ? weights[i] : 1;
        uint32_t variable = operand_variable(items.at[i]);
        sum.is_understood &= fits_a_fact(weight) && !operand_is_negated(items.at[i]);
        if (!sum.is_understood || !model_domain_contains(gatherer->model, items.at[i], value))
            continue;
        if (model_is_fixed(gatherer->model, items.at[i])) {
            VEC_LAST(&facts->sums).limit -= weight;
            continue;
        }
        Guard guard = {{atoms_make(&gatherer->splitter->atoms, gatherer->model, variable, value)}};
        sum.is_understood &= !guard_is_empty(guard);
        VEC_PUSH(&facts->summands,
                 (Summand){guard, (uint32_t)facts->sums.count - 1, (int32_t)weight});
    }
    close_sum(&sum);
}

// A short all_different keeps its items off each other's machines or vehicles.
static void gather_different(Gatherer *gatherer, AllDifferentArguments different) {
    if (different.items.count == 0 || different.items.count > SMALL_DOMAIN ||
        gatherer->facts->is_choice[operand_variable(different.items.at[0])])
        return;
    int64_t lower = model_lower(gatherer->model, different.items.at[0]);
    int64_t upper = model_upper(gatherer->model, different.items.at[0]);
    for (int64_t value = lower; value <= upper && upper - lower < SMALL_DOMAIN; value++) {
        if (!int_set_contains(different.may_repeat, value))
            gather_count(gatherer, different.items, NULL, value, OPERAND_TRUE);
    }
}

void gather_sums(Gatherer *gatherer, const Constraint *constraint) {
    const Model *model = gatherer->model;
    if (constraint->reification != REIFY_ALWAYS) return;
    if (constraint->kind == KIND_LINEAR_LE) {
        SumAsk sum = open_sum(gatherer, 0);
        add_linear(&sum, linear_arguments(model, constraint), 1, 0, 0);
        close_sum(&sum);
    } else if (constraint->kind == KIND_BIN_PACKING) {
        BinPackingArguments packing = bin_packing_arguments(model, constraint);
        for (uint32_t i = 0; i < packing.loads.count; i++)
            gather_count(gatherer, packing.bins, packing.weights.at, packing.first + i,
                         packing.loads.at[i]);
    } else if (constraint->kind == KIND_COUNT) {
        CountArguments count = count_arguments(model, constraint);
        if (model_is_fixed(model, count.value))
            gather_count(gatherer, count.items, NULL, model_lower(model, count.value),
                         count.result);
    } else if (constraint->kind == KIND_GLOBAL_CARDINALITY) {
        CardinalityArguments counts = cardinality_arguments(model, constraint);
        for (uint32_t i = 0; i < counts.values.count && counts.values.count <= SMALL_DOMAIN; i++)
            gather_count(gatherer, counts.items, NULL, counts.values.at[i], counts.counts.at[i]);
    } else if (constraint->kind == KIND_ALL_DIFFERENT) {
        gather_different(gatherer, all_different_arguments(model, constraint));
    }
}

// The only inequality that pushes the cost up, if there is just one and it is long.
static const Constraint *sole_lower_bound(const Model *model, uint32_t variable, int64_t weight) {
    const Constraint *found = NULL;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (constraint->kind != KIND_LINEAR_LE || constraint->reification != REIFY_ALWAYS ||
            coefficient_of(linear_arguments(model, constraint), variable) != -weight)
            continue;
        if (found) return NULL;
        found = constraint;
    }
    return found && constraint_length(model, found) > LONGEST_TERM ? found : NULL;
}

void gather_cost(Gatherer *gatherer, Objective objective) {
    const Model *model = gatherer->model;
    SumAsk sum = open_sum(gatherer, 0);
    int64_t weight = objective.maximize ? -1 : 1;
    uint32_t variable = operand_variable(objective.value);
    bool is_free = !model_is_fixed(model, objective.value) &&
                   !unfolding_replaces(&gatherer->splitter->reader.unfolding, variable);
    const Constraint *bound = is_free ? sole_lower_bound(model, variable, weight) : NULL;
    if (bound) {
        add_linear(&sum, linear_arguments(model, bound), 1, variable, 0);
    } else {
        add_term(&sum, objective.value, weight, 0);
    }
}
