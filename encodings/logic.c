// The constraints on literals, and membership of a set.
#include "encodings/at_most_one.h"
#include "encodings/constraints.h"

void encode_clause(Encoder *encoder, const Demand *demand) {
    Sink *sink = &encoder->sink;
    Argument items = demand->arguments[0];
    if (!demand->holds) {
        for (size_t i = 0; i < items.count; i++) {
            sink_imply(sink, demand->enforcer,
                       literal_negate(encoder_literal(encoder, items.operands[i])));
        }
        return;
    }
    size_t clause = sink_begin(sink);
    sink_push(sink, literal_negate(demand->enforcer));
    for (size_t i = 0; i < items.count; i++)
        sink_push(sink, encoder_literal(encoder, items.operands[i]));
    sink_end(sink, clause);
}

// Gates fold all items but the last, and two clauses make that differ from the result.
void encode_xor(Encoder *encoder, const Demand *demand) {
    Sink *sink = &encoder->sink;
    Argument items = demand->arguments[0];
    Literal parity = literal_with_sign(LITERAL_FALSE, demand->holds);
    Literal last = LITERAL_FALSE;
    for (size_t i = 0; i < items.count; i++) {
        parity = sink_xor(sink, parity, last);
        last = encoder_literal(encoder, items.operands[i]);
    }
    Literal unenforced = literal_negate(demand->enforcer);
    SINK_CLAUSE(sink, unenforced, parity, last);
    SINK_CLAUSE(sink, unenforced, literal_negate(parity), literal_negate(last));
}

void encode_at_most_one(Encoder *encoder, const Demand *demand) {
    Argument items = demand->arguments[0];
    Literal *literals = ARENA_ARRAY(&encoder->sink.scratch, Literal, items.count);
    for (size_t i = 0; i < items.count; i++)
        literals[i] = encoder_literal(encoder, items.operands[i]);
    at_most_one_encode(&encoder->sink, literals, items.count, encoder->pool.at_most_one);
}

void encode_member(Encoder *encoder, const Demand *demand) {
    Integer *item = integer_argument(encoder, demand, 0);
    IntSet set = argument_as_set(demand->arguments[1]);
    if (demand->holds) {
        integer_confine(item, demand->enforcer, set);
    } else {
        integer_exclude(item, demand->enforcer, set);
    }
}
