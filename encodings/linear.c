#include "encodings/linear.h"

#include <assert.h>

#include "encodings/constraints.h"
#include "encodings/inequality.h"
#include "model/arguments.h"

enum {
    MOST_CASES_OVER_BITS = 8, // each case is a circuit on the other term's bits
    MOST_VALUES_TO_PAIR = 64, // an equality of narrower terms also carries holes across
};

#define LARGEST_MAGNITUDE ((Wide)1 << 125)

// A sum without fixed terms, times a sign.
typedef struct {
    Literal enforcer;
    Summand *summands;
    size_t count;
    int sign;
    Wide limit, lowest, highest;
} OpenSum;

static Wide scale_of(const OpenSum *sum, size_t position) {
    return (Wide)sum->sign * sum->summands[position].coefficient;
}

static OpenSum mirrored(OpenSum sum) {
    assert(sum.lowest <= sum.highest && "the sum has a value");
    return (OpenSum){sum.enforcer, sum.summands, sum.count,  -sum.sign,
                     -sum.limit,   -sum.highest, -sum.lowest};
}

// Of two terms, the one with fewer values comes first.
static void order_pair(Summand *pair) {
    const Integer *second = pair[1].integer;
    if (!integer_is_listed(second)) return;
    if (integer_is_listed(pair[0].integer) && pair[0].integer->count <= second->count) return;
    Summand first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

static bool open_sum(Encoder *encoder, const Linear *linear, OpenSum *sum) {
    *sum = (OpenSum){.enforcer = linear->enforcer, .sign = 1, .limit = linear->limit};
    sum->summands = ARENA_ARRAY(&encoder->sink.scratch, Summand, linear->count);
    Wide magnitudes = 0;
    for (size_t i = 0; i < linear->count; i++) {
        Summand summand = linear->summands[i];
        Wide at_lower = (Wide)summand.coefficient * summand.integer->lower;
        Wide at_upper = (Wide)summand.coefficient * summand.integer->upper;
        magnitudes += wide_magnitude(at_lower) + wide_magnitude(at_upper);
        if (magnitudes > LARGEST_MAGNITUDE) {
            encoder->refusal = "a linear expression beyond 125 bits cannot be encoded as clauses";
            return false;
        }
        if (at_lower == at_upper) {
            sum->limit -= at_lower;
            continue;
        }
        sum->lowest += at_lower < at_upper ? at_lower : at_upper;
        sum->highest += at_lower < at_upper ? at_upper : at_lower;
        sum->summands[sum->count++] = summand;
    }
    if (sum->count == 2) order_pair(sum->summands);
    return true;
}

// One and two terms -------------------------------------------------------------------------------

static Literal scaled_at_most(Wide scale, Integer *integer, Wide limit) {
    assert(scale != 0 && "fixed terms have moved into the limit");
    if (scale == 1) return integer_at_most(integer, limit);
    if (scale == -1) return integer_at_least(integer, -limit);
    return scale > 0 ? integer_at_most(integer, wide_divide_down(limit, scale))
                     : integer_at_least(integer, wide_divide_up(limit, scale));
}

Literal summand_compares(Summand summand, Kind kind, Wide limit) {
    assert(kind_is_linear(kind) && summand.coefficient != 0 &&
           "it compares a multiple of the integer");
    if (kind == KIND_LINEAR_LE) return scaled_at_most(summand.coefficient, summand.integer, limit);
    Literal equals = limit % summand.coefficient == 0
                         ? integer_equals(summand.integer, limit / summand.coefficient)
                         : LITERAL_FALSE;
    return literal_with_sign(equals, kind == KIND_LINEAR_EQ);
}

static bool suits_cases(const OpenSum *sum) {
    if (sum->count != 2 || !integer_is_listed(sum->summands[0].integer)) return false;
    return integer_is_listed(sum->summands[1].integer) ||
           sum->summands[0].integer->count <= MOST_CASES_OVER_BITS;
}

// As the first term rises through its values, the second's ceiling falls.
static void bound_by_cases(Sink *sink, const OpenSum *sum) {
    assert(suits_cases(sum) && "the first of two terms has its values listed");
    Integer *first = sum->summands[0].integer;
    Wide scale = scale_of(sum, 0);
    Literal previous = LITERAL_TRUE;
    for (uint32_t i = 0; i < first->count && !literal_equals(previous, LITERAL_FALSE); i++) {
        int64_t value = first->values[scale > 0 ? i : first->count - 1 - i];
        Literal fits =
            scaled_at_most(scale_of(sum, 1), sum->summands[1].integer, sum->limit - scale * value);
        if (literal_equals(fits, previous)) continue;
        Literal is_below =
            scale > 0 ? integer_at_most(first, value - 1) : integer_at_least(first, value + 1);
        SINK_CLAUSE(sink, literal_negate(sum->enforcer), is_below, fits);
        previous = fits;
    }
}

// Each value of one term of a pair requires, or forbids, a value of the other.
static void pair_values(Sink *sink, const OpenSum *sum, size_t position, Kind kind) {
    assert(sum->count == 2 && sum->sign == 1 && "the coefficients are read without the sign");
    Summand summand = sum->summands[position];
    assert(integer_is_listed(summand.integer) && "a term with no list would go unconstrained");
    for (uint32_t rank = 0; rank < summand.integer->count; rank++) {
        int64_t value = summand.integer->values[rank];
        Literal partner = summand_compares(sum->summands[1 - position], kind,
                                           sum->limit - (Wide)summand.coefficient * value);
        if (literal_equals(partner, LITERAL_TRUE)) continue;
        SINK_CLAUSE(sink, literal_negate(sum->enforcer),
                    literal_negate(integer_equals(summand.integer, value)), partner);
    }
}

// Longer sums -------------------------------------------------------------------------------------

static uint64_t width_of(const Integer *integer) {
    assert(!integer_is_fixed(integer) && "an open sum has no fixed term");
    return highest_set_bit((uint64_t)(integer->upper - integer->lower)) + 1;
}

static AdderOption adder_option(const OpenSum *sum) {
    AdderOption option = {0};
    for (size_t i = 0; i < sum->count; i++) {
        const Integer *integer = sum->summands[i].integer;
        option.clauses += CLAUSES_PER_FULL_ADDER * width_of(integer) *
                          count_set_bits((uint64_t)wide_magnitude(scale_of(sum, i)));
        option.has_bits |= !integer_is_listed(integer);
    }
    return option;
}

static void encode_with_adders(Encoder *encoder, const OpenSum *sum, Kind kind) {
    assert(kind != KIND_LINEAR_NE && "a disequality is split in two first");
    uint64_t clauses = encoder->sink.clauses;
    Balance balance = {0};
    Wide constant = -sum->limit;
    for (size_t i = 0; i < sum->count; i++) {
        Integer *integer = sum->summands[i].integer;
        constant += scale_of(sum, i) * integer->lower;
        balance_add_bits(&balance, scale_of(sum, i), integer_bits(integer));
    }
    balance_add(&balance, constant, 0, LITERAL_TRUE);
    if (kind == KIND_LINEAR_EQ) {
        balance_encode_zero(&encoder->sink, &balance, sum->enforcer);
    } else {
        balance_encode_at_most_zero(&encoder->sink, &balance, sum->enforcer);
    }
    encoder->adder_clauses += encoder->sink.clauses - clauses;
}

static void add_chain(Inequality *inequality, int64_t scale, Integer *integer) {
    for (uint32_t i = 1; i < integer->count; i++) {
        uint32_t rank = scale > 0 ? i : integer->count - i;
        int64_t step = integer->values[rank] - integer->values[rank - 1];
        assert(step > 0 && "values rise");
        Literal reaches = integer_at_least(integer, integer->values[rank]);
        inequality->addends[inequality->count++] =
            (Addend){magnitude(scale) * step, literal_with_sign(reaches, scale > 0), i > 1};
    }
}

// Negated bits count down from their own greatest number, which may lie above the integer's.
static void add_bits(Inequality *inequality, int64_t scale, Integer *integer) {
    Bits bits = integer_bits(integer);
    for (size_t i = 0; i < bits.count; i++) {
        inequality->addends[inequality->count++] =
            (Addend){magnitude(scale) << i, literal_with_sign(bits.literals[i], scale > 0), false};
    }
    int64_t overhang = (INT64_C(1) << bits.count) - 1 - (integer->upper - integer->lower);
    if (scale < 0) inequality->limit -= scale * overhang;
}

static Inequality inequality_of(Encoder *encoder, const OpenSum *sum) {
    assert(sum->lowest <= sum->limit && sum->limit < sum->highest &&
           sum->highest - sum->lowest < LARGEST_TOTAL_WEIGHT &&
           "the inequality is open, and its weights fit");
    size_t addends = 0;
    for (size_t i = 0; i < sum->count; i++) {
        const Integer *integer = sum->summands[i].integer;
        addends += integer_is_listed(integer) ? integer->count - 1 : integer->bits.count;
    }
    Inequality inequality = {.enforcer = sum->enforcer,
                             .addends = ARENA_ARRAY(&encoder->sink.scratch, Addend, addends),
                             .limit = (int64_t)(sum->limit - sum->lowest)};
    for (size_t i = 0; i < sum->count; i++) {
        Integer *integer = sum->summands[i].integer;
        if (integer_is_listed(integer)) {
            add_chain(&inequality, (int64_t)scale_of(sum, i), integer);
        } else {
            add_bits(&inequality, (int64_t)scale_of(sum, i), integer);
        }
    }
    assert(inequality.count == addends && "each addend has been written");
    return inequality;
}

// Encodes sum <= limit, unless adders are the way: it then returns false.
static bool encode_without_adders(Encoder *encoder, const OpenSum *sum) {
    Sink *sink = &encoder->sink;
    if (sum->highest <= sum->limit) return true;
    if (sum->lowest > sum->limit) {
        SINK_CLAUSE(sink, literal_negate(sum->enforcer));
    } else if (sum->count == 1) {
        sink_imply(sink, sum->enforcer,
                   scaled_at_most(scale_of(sum, 0), sum->summands[0].integer, sum->limit));
    } else if (suits_cases(sum)) {
        bound_by_cases(sink, sum);
    } else {
        SumEncoding encoding = encoder->sums;
        if (encoding == SUM_ADDER || sum->highest - sum->lowest >= LARGEST_TOTAL_WEIGHT / 2)
            return false;
        Inequality inequality = inequality_of(encoder, sum);
        if (encoding == SUM_AUTO || encoding == SUM_PROPAGATOR)
            encoding = inequality_choose(sink, &inequality, adder_option(sum));
        if (encoding == SUM_ADDER) return false;
        inequality_encode(sink, &inequality, encoding);
    }
    return true;
}

// The three relations -----------------------------------------------------------------------------

static void encode_at_most(Encoder *encoder, OpenSum sum) {
    if (!encode_without_adders(encoder, &sum)) encode_with_adders(encoder, &sum, KIND_LINEAR_LE);
}

static OpenSum strictly_below(OpenSum sum, Literal enforcer) {
    sum.enforcer = enforcer;
    sum.limit--;
    return sum;
}

static void encode_equal(Encoder *encoder, OpenSum sum) {
    if (suits_cases(&sum) && integer_is_listed(sum.summands[1].integer)) {
        const Integer *wider = sum.summands[1].integer;
        if (wider->form == INTEGERS_VALUE ||
            (sum.summands[0].integer->count > 2 && wider->count <= MOST_VALUES_TO_PAIR)) {
            pair_values(&encoder->sink, &sum, 0, KIND_LINEAR_EQ);
            pair_values(&encoder->sink, &sum, 1, KIND_LINEAR_EQ);
        }
        if (wider->form == INTEGERS_VALUE) return;
    }
    OpenSum opposite = mirrored(sum);
    if (!encode_without_adders(encoder, &sum) || !encode_without_adders(encoder, &opposite))
        encode_with_adders(encoder, &sum, KIND_LINEAR_EQ);
}

static Literal witness_if(Sink *sink, bool is_possible) {
    return is_possible ? sink_new_literal(sink) : LITERAL_FALSE;
}

static void encode_different(Encoder *encoder, OpenSum sum) {
    Sink *sink = &encoder->sink;
    if (sum.limit < sum.lowest || sum.limit > sum.highest) return;
    if (suits_cases(&sum)) {
        pair_values(sink, &sum, 0, KIND_LINEAR_NE);
        return;
    }
    Literal is_below = witness_if(sink, sum.lowest < sum.limit);
    Literal is_above = witness_if(sink, sum.highest > sum.limit);
    SINK_CLAUSE(sink, literal_negate(sum.enforcer), is_below, is_above);
    encode_at_most(encoder, strictly_below(sum, is_below));
    encode_at_most(encoder, strictly_below(mirrored(sum), is_above));
}

static void encode_relation(Encoder *encoder, Kind kind, OpenSum sum) {
    if (literal_equals(sum.enforcer, LITERAL_FALSE) || sink_is_spent(&encoder->sink)) return;
    if (kind == KIND_LINEAR_LE) {
        encode_at_most(encoder, sum);
    } else if (sum.count == 1) {
        sink_imply(&encoder->sink, sum.enforcer,
                   summand_compares(sum.summands[0], kind, sum.limit));
    } else if (kind == KIND_LINEAR_EQ) {
        encode_equal(encoder, sum);
    } else {
        encode_different(encoder, sum);
    }
}

void linear_encode(Encoder *encoder, Linear linear) {
    ArenaMark mark = arena_mark(&encoder->sink.scratch);
    OpenSum sum;
    if (open_sum(encoder, &linear, &sum)) encode_relation(encoder, linear.kind, sum);
    arena_release(&encoder->sink.scratch, mark);
}

static Literal witness_of(Encoder *encoder, OpenSum sum) {
    if (sum.highest <= sum.limit) return LITERAL_TRUE;
    assert(sum.sign == 1 && "the coefficient is read without the sign");
    if (sum.count == 1) return summand_compares(sum.summands[0], KIND_LINEAR_LE, sum.limit);
    sum.enforcer = witness_if(&encoder->sink, sum.lowest <= sum.limit);
    encode_relation(encoder, KIND_LINEAR_LE, sum);
    return sum.enforcer;
}

Literal linear_witness(Encoder *encoder, Linear linear) {
    ArenaMark mark = arena_mark(&encoder->sink.scratch);
    OpenSum sum;
    Literal witness = open_sum(encoder, &linear, &sum) ? witness_of(encoder, sum) : LITERAL_FALSE;
    arena_release(&encoder->sink.scratch, mark);
    return witness;
}

void encode_linear(Encoder *encoder, const Demand *demand) {
    LinearArguments given = linear_arguments(encoder->model, demand->constraint);
    Summand *summands = ARENA_ARRAY(&encoder->sink.scratch, Summand, given.terms.count);
    for (size_t i = 0; i < given.terms.count; i++) {
        summands[i] =
            (Summand){given.coefficients.at[i], encoder_integer(encoder, given.terms.at[i])};
    }
    Linear linear = {demand->constraint->kind, demand->enforcer, summands, given.terms.count,
                     given.limit};
    OpenSum sum;
    if (!open_sum(encoder, &linear, &sum)) return;
    if (demand->holds) {
        encode_relation(encoder, linear.kind, sum);
    } else if (linear.kind == KIND_LINEAR_LE) {
        encode_relation(encoder, linear.kind, strictly_below(mirrored(sum), sum.enforcer));
    } else {
        encode_relation(encoder, linear.kind == KIND_LINEAR_EQ ? KIND_LINEAR_NE : KIND_LINEAR_EQ,
                        sum);
    }
}
