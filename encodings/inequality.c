#include "encodings/inequality.h"

#include <assert.h>

#include "encodings/adder.h"
#include "encodings/at_most_one.h"

// A diagram propagates best and adders worst, so each may be this much larger than the next.
enum { SMALL_DIAGRAM = 400, DIAGRAM_OVER_SORTER = 2, SORTER_OVER_ADDER = 4 };

typedef struct {
    int64_t total, lightest, heaviest;
    bool has_chain;
} Weights;

static Weights weights_of(const Inequality *inequality) {
    Weights weights = {.lightest = LARGEST_TOTAL_WEIGHT};
    for (size_t i = 0; i < inequality->count; i++) {
        Addend addend = inequality->addends[i];
        assert(addend.weight > 0 && addend.weight < LARGEST_TOTAL_WEIGHT - weights.total &&
               "weights are positive, and their sum is modest");
        assert((i > 0 || !addend.continues_chain) && "the first addend starts a chain");
        weights.total += addend.weight;
        weights.lightest = least(weights.lightest, addend.weight);
        weights.heaviest = greatest(weights.heaviest, addend.weight);
        weights.has_chain |= addend.continues_chain;
    }
    return weights;
}

// Trims the weights that break the limit alone, and divides by the common factor.
static void rescale(Inequality *inequality) {
    if (inequality->limit < 0) return;
    int64_t factor = 0;
    for (size_t i = 0; i < inequality->count; i++) {
        Addend *addend = &inequality->addends[i];
        addend->weight = least(addend->weight, inequality->limit + 1);
        if (factor != 1) factor = greatest_common_divisor(addend->weight, factor);
    }
    if (factor <= 1) return;
    for (size_t i = 0; i < inequality->count; i++) inequality->addends[i].weight /= factor;
    inequality->limit /= factor;
}

// Whether it holds unless all literals are true, if then.
static bool is_clause(const Inequality *inequality, Weights weights) {
    return weights.total - weights.lightest <= inequality->limit;
}

static bool is_at_most_one(const Inequality *inequality, Weights weights) {
    return literal_equals(inequality->enforcer, LITERAL_TRUE) && !weights.has_chain &&
           weights.heaviest <= inequality->limit && 2 * weights.lightest > inequality->limit;
}

// Counts no further than `most`.
static double sorter_size(const Sink *sink, const Inequality *inequality, double most) {
    Sink counter = {.variables = sink->variables, .most_clauses = (uint64_t)most + 1};
    sorter_encode(&counter, inequality);
    sink_free(&counter);
    return (double)counter.clauses;
}

SumEncoding inequality_choose(const Sink *sink, Inequality *inequality, AdderOption adders) {
    rescale(inequality);
    Weights weights = weights_of(inequality);
    if (inequality->limit < 0 || is_clause(inequality, weights) ||
        is_at_most_one(inequality, weights))
        return SUM_AUTO;
    double diagram = bdd_size(inequality);
    if (diagram <= SMALL_DIAGRAM) return SUM_BDD;
    if (adders.has_bits) return SUM_ADDER;
    double affordable = (double)adders.clauses * SORTER_OVER_ADDER;
    double sorter = sorter_size(sink, inequality, affordable);
    if (diagram <= DIAGRAM_OVER_SORTER * sorter) return SUM_BDD;
    return sorter <= affordable ? SUM_SORTER : SUM_ADDER;
}

static void encode_as_clause(Sink *sink, const Inequality *inequality) {
    size_t clause = sink_begin(sink);
    sink_push(sink, literal_negate(inequality->enforcer));
    for (size_t i = 0; i < inequality->count; i++) {
        bool ends_chain = i + 1 == inequality->count || !inequality->addends[i + 1].continues_chain;
        if (ends_chain) sink_push(sink, literal_negate(inequality->addends[i].literal));
    }
    sink_end(sink, clause);
}

static void encode_as_at_most_one(Sink *sink, const Inequality *inequality) {
    assert(literal_equals(inequality->enforcer, LITERAL_TRUE) && "an at-most-one has no enforcer");
    ArenaMark mark = arena_mark(&sink->scratch);
    Literal *literals = ARENA_ARRAY(&sink->scratch, Literal, inequality->count);
    for (size_t i = 0; i < inequality->count; i++) literals[i] = inequality->addends[i].literal;
    at_most_one_encode(sink, literals, inequality->count, GROUP_AUTO);
    arena_release(&sink->scratch, mark);
}

static void encode_as_adders(Sink *sink, const Inequality *inequality) {
    Balance balance = {0};
    for (size_t i = 0; i < inequality->count; i++)
        balance_add(&balance, inequality->addends[i].weight, 0, inequality->addends[i].literal);
    balance_add(&balance, -inequality->limit, 0, LITERAL_TRUE);
    balance_encode_at_most_zero(sink, &balance, inequality->enforcer);
}

void inequality_encode(Sink *sink, Inequality *inequality, SumEncoding encoding) {
    rescale(inequality);
    Weights weights = weights_of(inequality);
    if (weights.total <= inequality->limit) return;
    if (inequality->limit < 0) {
        SINK_CLAUSE(sink, literal_negate(inequality->enforcer));
    } else if (is_clause(inequality, weights)) {
        encode_as_clause(sink, inequality);
    } else if (encoding == SUM_ADDER) {
        encode_as_adders(sink, inequality);
    } else if (encoding == SUM_SORTER) {
        sorter_encode(sink, inequality);
    } else if (encoding == SUM_AUTO && is_at_most_one(inequality, weights)) {
        encode_as_at_most_one(sink, inequality);
    } else {
        bdd_encode(sink, inequality);
    }
}
