#include "encodings/at_most_one.h"

#include <assert.h>

enum { SMALLEST_GRID = 4, LARGEST_GROUP_FOR_PAIRS = 8, LARGEST_GROUP_FOR_LADDER = 24 };

static void encode_pairs(Sink *sink, const Literal *literals, size_t count) {
    for (size_t i = 0; i < count && !sink_is_spent(sink); i++) {
        for (size_t j = 0; j < i; j++) sink_imply(sink, literals[i], literal_negate(literals[j]));
    }
}

static void encode_ladder(Sink *sink, const Literal *literals, size_t count) {
    assert(count >= 3 && "the last three literals are paired directly");
    Literal earlier = literals[0];
    for (size_t i = 1; i + 2 < count; i++) {
        Literal rung = sink_new_literal(sink);
        sink_imply(sink, earlier, literal_negate(literals[i]));
        sink_imply(sink, earlier, rung);
        sink_imply(sink, literals[i], rung);
        earlier = rung;
    }
    encode_pairs(sink, (Literal[]){earlier, literals[count - 2], literals[count - 1]}, 3);
}

static Literal *new_exclusive_literals(Sink *sink, size_t count) {
    Literal *literals = ARENA_ARRAY(&sink->scratch, Literal, count);
    for (size_t i = 0; i < count; i++) literals[i] = sink_new_literal(sink);
    at_most_one_encode(sink, literals, count,
                       count <= LARGEST_GROUP_FOR_PAIRS ? GROUP_PAIRS : GROUP_PRODUCT);
    return literals;
}

static void encode_product(Sink *sink, const Literal *literals, size_t count) {
    size_t width = 1;
    while (width * width < count) width++;
    assert(width < count && "the grid's sides are smaller groups");
    ArenaMark mark = arena_mark(&sink->scratch);
    const Literal *rows = new_exclusive_literals(sink, (count + width - 1) / width);
    const Literal *columns = new_exclusive_literals(sink, width);
    for (size_t i = 0; i < count; i++) {
        sink_imply(sink, literals[i], rows[i / width]);
        sink_imply(sink, literals[i], columns[i % width]);
    }
    arena_release(&sink->scratch, mark);
}

static AtMostOneEncoding best_for(size_t count) {
    if (count <= LARGEST_GROUP_FOR_PAIRS) return GROUP_PAIRS;
    return count <= LARGEST_GROUP_FOR_LADDER ? GROUP_LADDER : GROUP_PRODUCT;
}

void at_most_one_encode(Sink *sink, const Literal *literals, size_t count,
                        AtMostOneEncoding encoding) {
    if (encoding == GROUP_AUTO) encoding = best_for(count);
    if (encoding == GROUP_PAIRS || count < SMALLEST_GRID) {
        encode_pairs(sink, literals, count);
    } else if (encoding == GROUP_LADDER) {
        encode_ladder(sink, literals, count);
    } else {
        encode_product(sink, literals, count);
    }
}
