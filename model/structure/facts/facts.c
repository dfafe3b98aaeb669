#include "model/arguments.h"
#include "model/array_access.h"
#include "model/structure/facts/gatherer.h"

enum { CONSTRAINTS_PER_POLL = 256, MOST_FACTS = 1 << 25 };

// A lag this far below zero is a big M.
static bool is_vacuous(const Facts *facts, const Difference *difference) {
    if (difference->is_equation || difference->weight >= 0 || difference->slope != 1 ||
        difference->from == 0 || difference->to == 0)
        return false;
    int64_t reach =
        facts_window(facts, difference->from).upper - facts_window(facts, difference->to).lower;
    return -difference->weight >= reach - reach / 3;
}

static void add_lags(Gatherer *gatherer, bool are_options) {
    const Reader *reader = &gatherer->splitter->reader;
    for (size_t i = 0; i < reader->differences.count; i++) {
        const Difference *difference = &reader->differences.items[i];
        if (!fits_a_fact(difference->weight) || magnitude(difference->slope) > INT16_MAX ||
            (!are_options && is_vacuous(gatherer->facts, difference)))
            continue;
        LagKind kind = difference->is_equation ? LAG_EXACT : LAG_LEAST;
        VEC_PUSH(&gatherer->facts->lags,
                 (Lag){gatherer->splitter->guard, difference->from, difference->to,
                       gatherer->source, (int32_t)difference->weight, (int16_t)difference->slope,
                       (uint8_t)(are_options ? LAG_OPTION : kind)});
    }
}

static bool is_disjunction(const Difference *differences, size_t count) {
    for (size_t i = 1; i < count; i++) {
        if (differences[i].opens_term) return true;
    }
    return false;
}

// The one point that all the differences bound, or 0.
static uint32_t bounded_point(const Difference *differences, size_t count) {
    uint32_t point = differences[0].from | differences[0].to;
    for (size_t i = 0; i < count; i++) {
        if ((differences[i].from && differences[i].to) ||
            (differences[i].from | differences[i].to) != point)
            return 0;
    }
    return point;
}

static Range range_of_term(const Difference *differences, size_t count, size_t *next) {
    Range range = {-FACT_LIMIT, FACT_LIMIT};
    do {
        const Difference *bound = &differences[(*next)++];
        if (bound->to) range.lower = greatest(range.lower, bound->weight);
        if (bound->from) range.upper = least(range.upper, -bound->weight);
        if (bound->is_equation) range.upper = least(range.upper, bound->weight);
    } while (*next < count && !differences[*next].opens_term);
    return range;
}

static void add_gaps(Gatherer *gatherer, uint32_t point) {
    const Reader *reader = &gatherer->splitter->reader;
    enum { FEW = 8 };
    Range few[FEW];
    size_t count = reader->differences.count;
    Range *ranges = count <= FEW ? few : NEW_ARRAY(Range, count);
    size_t terms = 0;
    for (size_t next = 0; next < count;) {
        Range range = range_of_term(reader->differences.items, count, &next);
        if (range.lower > range.upper) continue;
        size_t place = terms++;
        for (; place > 0 && ranges[place - 1].lower > range.lower; place--)
            ranges[place] = ranges[place - 1];
        ranges[place] = range;
    }
    int64_t uncovered = -FACT_LIMIT;
    for (size_t i = 0; i <= terms; i++) {
        int64_t next = i < terms ? ranges[i].lower : FACT_LIMIT + 1;
        if (next > uncovered) {
            VEC_PUSH(&gatherer->facts->gaps, (Gap){gatherer->splitter->guard, point,
                                                   (int32_t)uncovered, (int32_t)(next - 1)});
        }
        if (i < terms) uncovered = greatest(uncovered, ranges[i].upper + 1);
    }
    if (ranges != few) memory_free(ranges);
}

static bool visit_relation(Splitter *splitter, Read read, Gatherer *gatherer) {
    const Difference *differences = splitter->reader.differences.items;
    size_t count = splitter->reader.differences.count;
    if (read == READ_FALSE) {
        VEC_PUSH(&gatherer->facts->conflicts, splitter->guard);
        if (splitter->atom_count == 1)
            splitter->atoms.is_dead.items[splitter->guard.atoms[0]] = true;
        return true;
    }
    bool are_options = is_disjunction(differences, count);
    uint32_t point = are_options ? bounded_point(differences, count) : 0;
    if (point != 0) {
        add_gaps(gatherer, point);
    } else {
        add_lags(gatherer, are_options);
    }
    return true;
}

// Relations ---------------------------------------------------------------------------------------

typedef enum { ASK_CONSTRAINT, ASK_PAIRS, ASK_DOMAIN, ASK_AT_MOST, ASK_EQUAL } AskKind;

// The last two compare `scale * left` with `right`.
typedef struct {
    Gatherer *gatherer;
    AskKind kind;
    const Constraint *constraint;
    Operand left, right;
    int64_t scale;
} Ask;

static Read read_result(Reader *reader, const Ask *ask, Form *form) {
    if (ask->kind == ASK_AT_MOST) return read_operand(reader, ask->left, ask->scale, form);
    return read_function(reader, ask->constraint, 1, form);
}

// A bound that is only one term among others, on a variable with few values, is a test of a choice.
static Read need_tested_choice(Reader *reader) {
    const Difference *differences = reader->differences.items;
    size_t count = reader->differences.count;
    if (!is_disjunction(differences, count) || bounded_point(differences, count) != 0)
        return READ_OPEN;
    for (size_t i = 0; i < count; i++) {
        Form bounded = {.count = 1, .variables = {differences[i].from | differences[i].to}};
        if ((!differences[i].from || !differences[i].to) &&
            read_need(reader, &bounded) == READ_NEEDY)
            return READ_NEEDY;
    }
    return READ_OPEN;
}

static Read read_ask(Splitter *splitter, void *context) {
    const Ask *ask = context;
    Reader *reader = &splitter->reader;
    Read read;
    if (ask->kind == ASK_CONSTRAINT) {
        read = read_constraint(reader, ask->constraint);
    } else if (ask->kind == ASK_PAIRS) {
        read = read_pairs(reader, table_arguments(reader->model, ask->constraint));
    } else if (ask->kind == ASK_DOMAIN) {
        Range storage;
        read = read_membership(reader, ask->left, model_domain(reader->model, ask->left, &storage));
    } else {
        Form form = {0};
        read = read_result(reader, ask, &form);
        if (read == READ_OPEN) read = read_operand(reader, ask->right, -1, &form);
        if (read == READ_OPEN) read = read_comparison(reader, &form, ask->kind == ASK_EQUAL);
    }
    if (read == READ_OPEN) read = need_tested_choice(reader);
    bool is_idle = read == READ_OPEN && reader->differences.count == 1 &&
                   is_vacuous(ask->gatherer->facts, reader->differences.items);
    return is_idle ? READ_TRUE : read;
}

static bool visit_ask(Splitter *splitter, Read read, void *context) {
    return visit_relation(splitter, read, ((Ask *)context)->gatherer);
}

// A constraint that cannot be read in full leaves no facts.
static bool ask(Ask subject) {
    Facts *facts = subject.gatherer->facts;
    size_t lags = facts->lags.count;
    size_t gaps = facts->gaps.count;
    size_t conflicts = facts->conflicts.count;
    if (splitter_ask(subject.gatherer->splitter, &(Inquiry){read_ask, visit_ask, &subject, false}))
        return true;
    facts->lags.count = lags;
    facts->gaps.count = gaps;
    while (facts->conflicts.count > conflicts) {
        Guard guard = VEC_POP(&facts->conflicts);
        if (guard.atoms[1] == 0) facts->atoms->is_dead.items[guard.atoms[0]] = false;
    }
    return false;
}

// A long sum is below the point term by term.
static void gather_at_most(Gatherer *gatherer, Operand item, int64_t scale, Operand result) {
    if (!ask((Ask){gatherer, ASK_AT_MOST, NULL, item, result, scale}))
        gather_sum_below(gatherer, item, scale, result);
}

// The bounds of the items of an array. The last array's are remembered, since many may read it.
typedef struct {
    const void *items;
    Range bounds;
} ArrayBounds;

static Range bounds_of_items(const Model *model, const Constraint *access, ArrayBounds *known) {
    ArrayAccess array;
    if (access->kind == KIND_ELEMENT_2D) {
        OperandSpan cells = element_2d_arguments(model, access).items;
        array = (ArrayAccess){.count = cells.count, .items = cells.at};
    } else {
        array = array_access(model, access);
    }
    if (known->items == array.items) return known->bounds;
    *known = (ArrayBounds){array.items, {INT64_MAX, INT64_MIN}};
    for (uint32_t i = 0; i < array.count; i++) {
        known->bounds.lower =
            least(known->bounds.lower,
                  array.is_constant ? array.values[i] : model_lower(model, array.items[i]));
        known->bounds.upper =
            greatest(known->bounds.upper,
                     array.is_constant ? array.values[i] : model_upper(model, array.items[i]));
    }
    return known->bounds;
}

// Whether the domain of a defined variable may say more than its definition does.
static bool may_bind(const Model *model, const Constraint *definer, Operand defined,
                     ArrayBounds *known) {
    if (kind_has(definer->kind, TRAIT_ELEMENT)) {
        Range items = bounds_of_items(model, definer, known);
        return items.lower < model_lower(model, defined) ||
               items.upper > model_upper(model, defined);
    }
    if (!kind_is_linear(definer->kind))
        return definer->kind == KIND_MODULO || !model_variable(model, defined)->introduced;
    LinearArguments linear = linear_arguments(model, definer);
    Wide lowest = 0;
    Wide highest = 0;
    int64_t own = 0;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        int64_t factor = linear.coefficients.at[i];
        Operand term = linear.terms.at[i];
        if (operand_equals(term, defined)) own = factor;
        if (operand_equals(term, defined) || !fits_a_fact(factor)) continue;
        lowest += (Wide)factor * (factor > 0 ? model_lower : model_upper)(model, term);
        highest += (Wide)factor * (factor > 0 ? model_upper : model_lower)(model, term);
    }
    Wide lower = own > 0 ? linear.limit - highest : lowest - linear.limit;
    Wide upper = own > 0 ? linear.limit - lowest : highest - linear.limit;
    return lower < model_lower(model, defined) || upper > model_upper(model, defined) ||
           model_has_holes(model, defined);
}

static void gather_domains(Gatherer *gatherer) {
    const Model *model = gatherer->model;
    const uint32_t *definers = gatherer->splitter->reader.unfolding.definers;
    ArrayBounds known = {0};
    for (uint32_t variable = 0; variable < model->variables.count; variable++) {
        Operand defined = operand_of(variable);
        gatherer->source = definers[variable];
        if (gatherer->source == NO_DEFINER || model_is_binary(model, defined)) continue;
        const Constraint *definer = &model->constraints.items[gatherer->source];
        if (may_bind(model, definer, defined, &known) &&
            !ask((Ask){.gatherer = gatherer, .kind = ASK_DOMAIN, .left = defined}))
            gather_sum_below(gatherer, defined, 1, OPERAND_FALSE);
    }
}

// The literals whose negations must all hold, if the clause has just one conjunction in it.
static OperandSpan sole_conjunction(const Gatherer *gatherer, const Constraint *clause) {
    const Model *model = gatherer->model;
    OperandSpan found = {0};
    if (clause->kind != KIND_CLAUSE || clause->reification != REIFY_ALWAYS) return found;
    OperandSpan literals = logic_arguments(model, clause).literals;
    for (uint32_t i = 0; i < literals.count; i++) {
        uint32_t index =
            gatherer->splitter->reader.unfolding.definers[operand_variable(literals.at[i])];
        const Constraint *definer = index == NO_DEFINER ? NULL : &model->constraints.items[index];
        if (!definer || definer->kind != KIND_CLAUSE ||
            operand_equals(definer->enforcer, literals.at[i]))
            continue;
        if (found.count > 0) return (OperandSpan){0};
        found = logic_arguments(model, definer).literals;
    }
    return found;
}

// `a -> b /\ c` is read as `a -> b` and `a -> c`, so that neither is split on the other's choices.
static bool ask_constraint(Gatherer *gatherer, const Constraint *constraint) {
    Reader *reader = &gatherer->splitter->reader;
    OperandSpan conjunction = sole_conjunction(gatherer, constraint);
    bool is_read = true;
    reader->conjunction = conjunction.at;
    reader->conjunct = 0;
    do {
        is_read &=
            ask((Ask){.gatherer = gatherer, .kind = ASK_CONSTRAINT, .constraint = constraint});
    } while (++reader->conjunct < conjunction.count);
    reader->conjunction = NULL;
    return is_read;
}

static void gather_constraint(Gatherer *gatherer, const Constraint *constraint) {
    const Model *model = gatherer->model;
    Kind kind = constraint->kind;
    if (is_one_hot(model, constraint) && constraint_length(model, constraint) > SMALL_DOMAIN)
        return;
    if (kind == KIND_MAXIMUM) {
        ExtremeArguments maximum = extreme_arguments(model, constraint);
        for (uint32_t i = 0; i < maximum.items.count; i++)
            gather_at_most(gatherer, maximum.items.at[i], 1, maximum.result);
    } else if (kind == KIND_ABSOLUTE) {
        UnaryArguments absolute = unary_arguments(model, constraint);
        gather_at_most(gatherer, absolute.input, 1, absolute.result);
        gather_at_most(gatherer, absolute.input, -1, absolute.result);
    } else if (kind_has(kind, TRAIT_RESOURCE)) {
        gather_tasks(gatherer, constraint);
    } else if (kind == KIND_TABLE && table_arguments(model, constraint).items.count == 2) {
        ask((Ask){.gatherer = gatherer, .kind = ASK_PAIRS, .constraint = constraint});
    } else if (kind == KIND_DIFFN) {
        gather_lanes(gatherer, constraint);
    } else if (kind_has(kind, TRAIT_ELEMENT) || kind == KIND_TIMES) {
        ask((Ask){gatherer, ASK_EQUAL, constraint, .right = constraint_result(model, constraint)});
    } else if (!kind_is_reifiable(kind) || !ask_constraint(gatherer, constraint)) {
        gather_sums(gatherer, constraint);
    }
}

bool facts_gather(Facts *facts, Splitter *splitter, Objective objective) {
    const Model *model = splitter->reader.model;
    *facts = (Facts){.model = model,
                     .atoms = &splitter->atoms,
                     .one_hots = &splitter->reader.one_hots,
                     .is_choice = splitter->reader.is_choice};
    Gatherer gatherer = {facts, splitter, model, 0};
    splitter->atoms.is_dead.count = 0;
    VEC_RESIZE(&splitter->atoms.is_dead, splitter->atoms.variables.count);
    gather_cost(&gatherer, objective);
    gather_domains(&gatherer);
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (i % CONSTRAINTS_PER_POLL == 0 && stop_requested(splitter->stop)) return false;
        size_t size = facts->lags.count + facts->summands.count + facts->conflicts.count;
        if (splitter_is_spent(splitter) || size > MOST_FACTS) return false;
        gatherer.source = i;
        if (!splitter->reader.unfolding.is_definer[i])
            gather_constraint(&gatherer, &model->constraints.items[i]);
    }
    inline_maxima(facts, splitter->reader.unfolding.is_maximum);
    find_blocking(facts);
    pass_prices_on(facts);
    return !splitter_is_spent(splitter);
}

void facts_free(Facts *facts) {
    VEC_FREE(&facts->lags);
    VEC_FREE(&facts->gaps);
    VEC_FREE(&facts->conflicts);
    VEC_FREE(&facts->sums);
    VEC_FREE(&facts->summands);
    VEC_FREE(&facts->prices);
    VEC_FREE(&facts->usages);
    VEC_FREE(&facts->capacities);
}
