// The constraints on literals, and membership of a set.
#include <assert.h>

#include "encodings/at_most_one.h"
#include "encodings/constraints.h"
#include "model/arguments.h"

void encode_clause(Encoder *encoder, const Demand *demand) {
    LogicArguments logic = logic_arguments(encoder->model, demand->constraint);
    Sink *sink = &encoder->sink;
    OperandSpan items = logic.literals;
    if (!demand->holds) {
        for (size_t i = 0; i < items.count; i++) {
            sink_imply(sink, demand->enforcer,
                       literal_negate(encoder_literal(encoder, items.at[i])));
        }
        return;
    }
    size_t clause = sink_begin(sink);
    sink_push(sink, literal_negate(demand->enforcer));
    for (size_t i = 0; i < items.count; i++) sink_push(sink, encoder_literal(encoder, items.at[i]));
    sink_end(sink, clause);
}

// Gates fold all items but the last, and two clauses make that differ from the result.
void encode_xor(Encoder *encoder, const Demand *demand) {
    LogicArguments logic = logic_arguments(encoder->model, demand->constraint);
    Sink *sink = &encoder->sink;
    OperandSpan items = logic.literals;
    Literal parity = literal_with_sign(LITERAL_FALSE, demand->holds);
    Literal last = LITERAL_FALSE;
    for (size_t i = 0; i < items.count; i++) {
        parity = sink_xor(sink, parity, last);
        last = encoder_literal(encoder, items.at[i]);
    }
    Literal unenforced = literal_negate(demand->enforcer);
    SINK_CLAUSE(sink, unenforced, parity, last);
    SINK_CLAUSE(sink, unenforced, literal_negate(parity), literal_negate(last));
}

void encode_at_most_one(Encoder *encoder, const Demand *demand) {
    assert(demand->holds && literal_equals(demand->enforcer, LITERAL_TRUE) &&
           "this encoding has no enforcer");
    LogicArguments logic = logic_arguments(encoder->model, demand->constraint);
    OperandSpan items = logic.literals;
    Literal *literals = ARENA_ARRAY(&encoder->sink.scratch, Literal, items.count);
    for (size_t i = 0; i < items.count; i++) literals[i] = encoder_literal(encoder, items.at[i]);
    at_most_one_encode(&encoder->sink, literals, items.count, encoder->pool.at_most_one);
}

void encode_member(Encoder *encoder, const Demand *demand) {
    MemberArguments member = member_arguments(encoder->model, demand->constraint);
    Integer *item = encoder_integer(encoder, member.item);
    IntSet set = member.set;
    if (demand->holds) {
        integer_confine(item, demand->enforcer, set);
    } else {
        integer_exclude(item, demand->enforcer, set);
    }
}
