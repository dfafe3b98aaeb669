// An inequality by Batcher's odd-even merging networks, cut to the outputs that are needed, and
// with only the half of each comparator's clauses that matters (Asín, Nieuwenhuis, Oliveras and
// Rodríguez-Carbonell, "Cardinality Networks", 2011). The last merge has one output of interest,
// so it is written out as clauses. With equal weights and no chains, propagation is complete.
//
// Unequal weights get one network for each binary digit, and every second output of a digit is
// carried into the next (Bailleux, Boufkhad and Roussel, "New Encodings of Pseudo-Boolean
// Constraints into CNF", 2009).
#include <assert.h>

#include "base/arithmetic.h"
#include "encodings/inequality.h"

// Sorted literals, the true ones first, at equal steps through an array.
typedef struct {
    const Literal *literals;
    size_t count, stride;
} Sequence;

typedef VEC(Sequence) SequenceVec;

typedef struct {
    Sink *sink;
    bool counts_at_least; // outputs imply inputs; otherwise inputs imply outputs
} Network;

static Literal item_at(Sequence sequence, size_t position) {
    return position < sequence.count ? sequence.literals[position * sequence.stride]
                                     : LITERAL_FALSE;
}

static Literal has_at_least(Sequence sequence, size_t count) {
    return count == 0 ? LITERAL_TRUE : item_at(sequence, count - 1);
}

static Sequence cut(Sequence sequence, size_t wanted) {
    if (sequence.count > wanted) sequence.count = wanted;
    return sequence;
}

// The items at positions first, first + 2, and so on, where `first` is 0 or 1.
static Sequence every_second(Sequence sequence, size_t first) {
    assert(first <= 1 && "a sequence has two halves");
    if (sequence.count <= first) return (Sequence){0};
    return (Sequence){sequence.literals + first * sequence.stride, (sequence.count + 1 - first) / 2,
                      2 * sequence.stride};
}

static Literal larger(const Network *network, Literal left, Literal right) {
    Sink *sink = network->sink;
    if (literal_is_constant(left) || literal_is_constant(right)) return sink_or(sink, left, right);
    Literal output = sink_new_literal(sink);
    if (network->counts_at_least) {
        SINK_CLAUSE(sink, literal_negate(output), left, right);
    } else {
        sink_imply(sink, left, output);
        sink_imply(sink, right, output);
    }
    return output;
}

static Literal smaller(const Network *network, Literal left, Literal right) {
    Network dual = {network->sink, !network->counts_at_least};
    return literal_negate(larger(&dual, literal_negate(left), literal_negate(right)));
}

static Sequence merge(const Network *network, Sequence left, Sequence right, size_t wanted) {
    left = cut(left, wanted);
    right = cut(right, wanted);
    if (left.count == 0) return right;
    if (right.count == 0 || sink_is_spent(network->sink)) return left;
    size_t count = (size_t)least((int64_t)(left.count + right.count), (int64_t)wanted);
    Arena *scratch = &network->sink->scratch;
    Literal *outputs = arena_allocate_raw(scratch, count * sizeof *outputs);
    if (left.count + right.count == 2 || count == 1) {
        outputs[0] = larger(network, item_at(left, 0), item_at(right, 0));
        if (count > 1) outputs[1] = smaller(network, item_at(left, 0), item_at(right, 0));
        return (Sequence){outputs, count, 1};
    }
    ArenaMark mark = arena_mark(scratch);
    Sequence odd = merge(network, every_second(left, 0), every_second(right, 0), count / 2 + 1);
    Sequence even = merge(network, every_second(left, 1), every_second(right, 1), count / 2);
    assert((sink_is_spent(network->sink) || odd.count + even.count >= count) &&
           "the halves supply every output");
    outputs[0] = item_at(odd, 0);
    for (size_t i = 1; i < count; i++) {
        Literal one = item_at(even, (i - 1) / 2);
        Literal other = item_at(odd, (i + 1) / 2);
        outputs[i] = i % 2 == 1 ? larger(network, one, other) : smaller(network, one, other);
    }
    arena_release(scratch, mark);
    return (Sequence){outputs, count, 1};
}

// How many of the runs go to the first of two halves with about as many literals each.
static size_t balanced_split(const Sequence *runs, size_t count) {
    assert(count > 0 && "the first half has a run");
    size_t total = 0;
    for (size_t i = 0; i < count; i++) total += runs[i].count;
    size_t split = 1;
    for (size_t taken = runs[0].count; split + 1 < count; taken += runs[split++].count) {
        if (2 * taken + runs[split].count >= total) break;
    }
    return split;
}

static Sequence sort(const Network *network, const Sequence *runs, size_t count, size_t wanted) {
    if (count <= 1) return count == 0 ? (Sequence){0} : cut(runs[0], wanted);
    size_t split = balanced_split(runs, count);
    Sequence left = sort(network, runs, split, wanted);
    Sequence right = sort(network, runs + split, count - split, wanted);
    return merge(network, left, right, wanted);
}

// enforcer -> at least `threshold` literals are true, or fewer are, as the network counts.
static void require(const Network *network, Literal enforcer, const SequenceVec *runs,
                    size_t threshold) {
    if (runs->count == 0) return;
    size_t split = balanced_split(runs->items, runs->count);
    Sequence left = sort(network, runs->items, split, threshold);
    Sequence right = sort(network, runs->items + split, runs->count - split, threshold);
    assert(left.count <= threshold && right.count <= threshold &&
           "outputs past the threshold are cut");
    for (size_t taken = 0; taken <= left.count; taken++) {
        Literal right_suffices = has_at_least(right, threshold - taken);
        if (network->counts_at_least) {
            SINK_CLAUSE(network->sink, literal_negate(enforcer), has_at_least(left, taken + 1),
                        right_suffices);
        } else {
            SINK_CLAUSE(network->sink, literal_negate(enforcer),
                        literal_negate(has_at_least(left, taken)), literal_negate(right_suffices));
        }
    }
}

// Appends, chain by chain, the literals whose weight has the digit. Negated, they come in reverse.
static void add_runs(Sink *sink, const Inequality *inequality, unsigned digit, bool is_negated,
                     SequenceVec *runs) {
    Literal *next = ARENA_ARRAY(&sink->scratch, Literal, inequality->count);
    bool starts_run = true;
    for (size_t i = 0; i < inequality->count; i++) {
        Addend addend = inequality->addends[is_negated ? inequality->count - 1 - i : i];
        if (!is_negated && !addend.continues_chain) starts_run = true;
        if (addend.weight >> digit & 1) {
            if (starts_run) VEC_PUSH(runs, (Sequence){next, 0, 1});
            *next++ = literal_with_sign(addend.literal, !is_negated);
            VEC_LAST(runs).count++;
            starts_run = false;
        }
        if (is_negated && !addend.continues_chain) starts_run = true;
    }
}

// A tare is added to both sides, so that the least forbidden sum is a multiple of the top digit.
static void encode_by_digits(Sink *sink, const Inequality *inequality, unsigned top_digit,
                             SequenceVec *runs) {
    static const Literal ONE = {0};
    Network network = {sink, false};
    int64_t threshold = divide_up(inequality->limit + 1, INT64_C(1) << top_digit);
    int64_t tare = (threshold << top_digit) - (inequality->limit + 1);
    assert(threshold > 0 && tare >= 0 && tare < INT64_C(1) << top_digit &&
           "the tare is less than the top digit");
    Sequence carries = {0};
    for (unsigned digit = 0; digit <= top_digit; digit++) {
        runs->count = 0;
        add_runs(sink, inequality, digit, false, runs);
        if (tare >> digit & 1) VEC_PUSH(runs, (Sequence){&ONE, 1, 1});
        if (carries.count > 0) VEC_PUSH(runs, carries);
        if (digit == top_digit) break;
        size_t wanted = (size_t)threshold << (top_digit - digit);
        carries = every_second(sort(&network, runs->items, runs->count, wanted), 1);
    }
    require(&network, inequality->enforcer, runs, (size_t)threshold);
}

void sorter_encode(Sink *sink, const Inequality *inequality) {
    assert(inequality->limit >= 0 && "a negative limit is refuted without a network");
    uint64_t digits = 1;
    for (size_t i = 0; i < inequality->count; i++)
        digits |= (uint64_t)inequality->addends[i].weight;
    ArenaMark mark = arena_mark(&sink->scratch);
    SequenceVec runs = {0};
    int64_t fewest_false = (int64_t)inequality->count - inequality->limit;
    if (digits == 1 && fewest_false <= inequality->limit) {
        assert(fewest_false > 0 && "the inequality can fail");
        add_runs(sink, inequality, 0, true, &runs);
        require(&(Network){sink, true}, inequality->enforcer, &runs, (size_t)fewest_false);
    } else {
        encode_by_digits(sink, inequality, highest_set_bit(digits), &runs);
    }
    VEC_FREE(&runs);
    arena_release(&sink->scratch, mark);
}
