#include "encodings/sink.h"

#include <assert.h>

enum { CALLS_BETWEEN_POLLS = 1 << 14 };

void sink_free(Sink *sink) {
    arena_free(&sink->scratch);
    VEC_FREE(&sink->pending);
    pair_map_free(&sink->conjunctions);
}

Literal sink_new_literal(Sink *sink) {
    sink->variables++;
    if (sink->receiver.new_literal) return sink->receiver.new_literal(sink->receiver.context);
    return (Literal){2 * sink->variables};
}

static void poll_stop(Sink *sink) {
    if (++sink->calls_since_poll < CALLS_BETWEEN_POLLS) return;
    sink->calls_since_poll = 0;
    if (stop_requested(sink->stop)) sink->is_stopped = true;
}

void sink_end(Sink *sink, size_t beginning) {
    assert(beginning <= sink->pending.count &&
           "clauses end in the reverse order of their beginning");
    poll_stop(sink);
    size_t end = sink->pending.count;
    VEC_RESERVE(&sink->pending, end + 1); // so that even an empty clause has an address
    sink->pending.count = beginning;
    Literal *literals = sink->pending.items + beginning;
    size_t count = 0;
    for (size_t i = 0; i < end - beginning; i++) {
        if (literal_equals(literals[i], LITERAL_TRUE)) return;
        if (!literal_equals(literals[i], LITERAL_FALSE)) literals[count++] = literals[i];
    }
    if (count == 2 && literal_equals(literals[0], literal_negate(literals[1]))) return;
    if (++sink->clauses > sink->most_clauses && sink->most_clauses > 0) sink->is_full = true;
    if (sink->receiver.add_clause)
        sink->receiver.add_clause(sink->receiver.context, literals, count);
}

void sink_clause(Sink *sink, const Literal *literals, size_t count) {
    size_t beginning = sink_begin(sink);
    for (size_t i = 0; i < count; i++) sink_push(sink, literals[i]);
    sink_end(sink, beginning);
}

Literal sink_and(Sink *sink, Literal left, Literal right) {
    if (left.code > right.code) return sink_and(sink, right, left);
    if (literal_equals(left, LITERAL_FALSE) || literal_equals(left, literal_negate(right)))
        return LITERAL_FALSE;
    if (literal_equals(left, LITERAL_TRUE) || literal_equals(left, right)) return right;
    assert(!literal_is_constant(left) && !literal_is_constant(right) &&
           "constants sort first, and have been folded");
    uint32_t known = pair_map_get(&sink->conjunctions, left.code, right.code);
    if (known != PAIR_MAP_ABSENT) return (Literal){known};
    Literal both = sink_new_literal(sink);
    sink_imply(sink, both, left);
    sink_imply(sink, both, right);
    SINK_CLAUSE(sink, literal_negate(left), literal_negate(right), both);
    pair_map_put(&sink->conjunctions, left.code, right.code, both.code);
    return both;
}

Literal sink_or(Sink *sink, Literal left, Literal right) {
    return literal_negate(sink_and(sink, literal_negate(left), literal_negate(right)));
}

Literal sink_xor(Sink *sink, Literal left, Literal right) {
    if (left.code > right.code) return sink_xor(sink, right, left);
    if (literal_is_constant(left))
        return literal_with_sign(right, literal_equals(left, LITERAL_FALSE));
    Literal differ = sink_new_literal(sink);
    for (unsigned row = 0; row < 4; row++) {
        bool is_left = row & 1U;
        bool is_right = row & 2U;
        SINK_CLAUSE(sink, literal_with_sign(left, !is_left), literal_with_sign(right, !is_right),
                    literal_with_sign(differ, is_left != is_right));
    }
    return differ;
}
