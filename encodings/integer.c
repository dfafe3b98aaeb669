#include "encodings/integer.h"

#include <assert.h>

#include "encodings/at_most_one.h"

// The rank of the first value that is at least this one, which must lie within the bounds.
static uint32_t rank_of(const Integer *integer, int64_t value) {
    assert(integer_is_listed(integer) && value >= integer->lower && value <= integer->upper &&
           "the value has a rank");
    if (integer->upper - integer->lower < integer->count) return (uint32_t)(value - integer->lower);
    uint32_t low = 0;
    for (uint32_t high = integer->count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (integer->values[middle] < value) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool has_bit(const Integer *integer, int64_t value, size_t position) {
    assert(value >= integer->lower && "the bits count up from the lower bound");
    return (value - integer->lower) >> position & 1;
}

// Making the forms --------------------------------------------------------------------------------

static void list_values(Integer *integer, IntSet domain) {
    assert(integer->count == 0 && "the values are listed once");
    integer->values = ARENA_ARRAY(&integer->pool->arena, int64_t, int_set_size(domain));
    for (size_t i = 0; i < domain.count; i++) {
        for (int64_t value = domain.ranges[i].lower; value <= domain.ranges[i].upper; value++)
            integer->values[integer->count++] = value;
    }
}

static Literal *new_literals(IntegerPool *pool, size_t count) {
    Literal *literals = ARENA_ARRAY(&pool->arena, Literal, count);
    for (size_t i = 0; i < count; i++) literals[i] = sink_new_literal(pool->sink);
    return literals;
}

static void make_unary(Integer *integer) {
    assert(!integer->at_least && "a form is made once");
    Sink *sink = integer->pool->sink;
    Literal *at_least = ARENA_ARRAY(&integer->pool->arena, Literal, integer->count + 1);
    at_least[0] = LITERAL_TRUE;
    for (uint32_t rank = 1; rank < integer->count; rank++) {
        at_least[rank] = sink_new_literal(sink);
        sink_imply(sink, at_least[rank], at_least[rank - 1]);
    }
    at_least[integer->count] = LITERAL_FALSE;
    integer->at_least = at_least;
}

static void make_values(Integer *integer) {
    IntegerPool *pool = integer->pool;
    integer->equals = new_literals(pool, integer->count);
    sink_clause(pool->sink, integer->equals, integer->count);
    at_most_one_encode(pool->sink, integer->equals, integer->count, pool->at_most_one);
}

static void make_bits(Integer *integer) {
    assert(integer->lower < integer->upper && integer->bits.count == 0 &&
           "bits are made once, for an open integer");
    size_t width = highest_set_bit((uint64_t)(integer->upper - integer->lower)) + 1;
    integer->bits = (Bits){new_literals(integer->pool, width), width};
}

// Whether the bits reach the value. The circuit runs from the least bit up.
static Literal bits_at_least(Integer *integer, int64_t value) {
    Literal reaches = LITERAL_TRUE;
    for (size_t i = 0; i < integer->bits.count; i++) {
        Literal bit = integer->bits.literals[i];
        reaches = has_bit(integer, value, i) ? sink_and(integer->pool->sink, bit, reaches)
                                             : sink_or(integer->pool->sink, bit, reaches);
    }
    return reaches;
}

static Literal bits_equal(Integer *integer, int64_t value) {
    assert(integer->bits.count > 0 && "with no bits, every value would agree");
    Literal agrees = LITERAL_TRUE;
    for (size_t i = integer->bits.count; i-- > 0;) {
        Literal bit = literal_with_sign(integer->bits.literals[i], has_bit(integer, value, i));
        agrees = sink_and(integer->pool->sink, agrees, bit);
    }
    return agrees;
}

static void make_binary(Integer *integer, IntSet domain) {
    make_bits(integer);
    Balance excess = {0};
    balance_add_bits(&excess, 1, integer->bits);
    balance_add(&excess, integer->lower - integer->upper, 0, LITERAL_TRUE);
    balance_encode_at_most_zero(integer->pool->sink, &excess, LITERAL_TRUE);
    integer_confine(integer, LITERAL_TRUE, domain);
}

Integer *integer_new(IntegerPool *pool, IntSet domain, IntegerForm form) {
    assert(form != INTEGERS_AUTO && domain.count > 0 && "the form is chosen, and there is a value");
    uint64_t size = int_set_size(domain);
    if (size <= 2) form = INTEGERS_UNARY;
    if (size > MOST_LISTED_VALUES) form = INTEGERS_BINARY;
    Integer *integer = ARENA_NEW(&pool->arena, Integer);
    *integer = (Integer){
        .pool = pool, .form = form, .lower = int_set_lower(domain), .upper = int_set_upper(domain)};
    if (form == INTEGERS_BINARY) {
        make_binary(integer, domain);
        return integer;
    }
    list_values(integer, domain);
    if (form == INTEGERS_VALUE) {
        make_values(integer);
    } else {
        make_unary(integer);
    }
    return integer;
}

Integer *integer_of_literal(IntegerPool *pool, Literal literal) {
    if (literal_is_constant(literal)) {
        int64_t value = literal_equals(literal, LITERAL_TRUE);
        return integer_new(pool, (IntSet){&(Range){value, value}, 1}, INTEGERS_UNARY);
    }
    Integer *integer = ARENA_NEW(&pool->arena, Integer);
    *integer = (Integer){.pool = pool, .form = INTEGERS_UNARY, .upper = 1};
    list_values(integer, (IntSet){&(Range){0, 1}, 1});
    Literal at_least[] = {LITERAL_TRUE, literal, LITERAL_FALSE};
    integer->at_least = arena_copy(&pool->arena, at_least, COUNT_OF(at_least), sizeof literal);
    return integer;
}

// Channelling -------------------------------------------------------------------------------------

static void tie_value_to_unary(const Integer *integer, uint32_t rank) {
    assert(integer->equals && integer->at_least && "both forms exist");
    Sink *sink = integer->pool->sink;
    Literal equals = integer->equals[rank];
    sink_imply(sink, equals, integer->at_least[rank]);
    sink_imply(sink, equals, literal_negate(integer->at_least[rank + 1]));
    SINK_CLAUSE(sink, literal_negate(integer->at_least[rank]), integer->at_least[rank + 1], equals);
}

// Each run of values that agree on a bit decides it.
static void tie_bit_to_unary(Integer *integer, size_t position) {
    for (uint32_t start = 0, end = 0; start < integer->count; start = end) {
        bool is_set = has_bit(integer, integer->values[start], position);
        while (end < integer->count && has_bit(integer, integer->values[end], position) == is_set)
            end++;
        SINK_CLAUSE(integer->pool->sink, integer_at_most(integer, integer->values[start] - 1),
                    integer_at_least(integer, integer->values[end - 1] + 1),
                    literal_with_sign(integer->bits.literals[position], is_set));
    }
}

Literal integer_at_least(Integer *integer, Wide value) {
    if (value <= integer->lower) return LITERAL_TRUE;
    if (value > integer->upper) return LITERAL_FALSE;
    if (!integer_is_listed(integer)) return bits_at_least(integer, (int64_t)value);
    if (!integer->at_least) {
        make_unary(integer);
        for (uint32_t rank = 0; rank < integer->count; rank++) tie_value_to_unary(integer, rank);
    }
    return integer->at_least[rank_of(integer, (int64_t)value)];
}

Literal integer_at_most(Integer *integer, Wide value) {
    return literal_negate(integer_at_least(integer, value + 1));
}

Literal integer_equals(Integer *integer, Wide value) {
    if (value < integer->lower || value > integer->upper) return LITERAL_FALSE;
    if (!integer_is_listed(integer)) return bits_equal(integer, (int64_t)value);
    uint32_t rank = rank_of(integer, (int64_t)value);
    if (integer->values[rank] != value) return LITERAL_FALSE;
    if (integer->form == INTEGERS_VALUE) return integer->equals[rank];
    if (value == integer->lower) return literal_negate(integer->at_least[1]);
    if (value == integer->upper) return integer->at_least[rank];
    if (!integer->equals)
        integer->equals = ARENA_ARRAY(&integer->pool->arena, Literal, integer->count);
    if (literal_is_constant(integer->equals[rank])) {
        integer->equals[rank] = sink_new_literal(integer->pool->sink);
        tie_value_to_unary(integer, rank);
    }
    return integer->equals[rank];
}

Bits integer_bits(Integer *integer) {
    if (integer->bits.count > 0 || integer_is_fixed(integer)) return integer->bits;
    if (integer->upper - integer->lower == 1) return (Bits){&integer->at_least[1], 1};
    make_bits(integer);
    for (size_t i = 0; i < integer->bits.count; i++) tie_bit_to_unary(integer, i);
    return integer->bits;
}

// Sets and values ---------------------------------------------------------------------------------

static void exclude_range(Integer *integer, Literal enforcer, Wide lower, Wide upper) {
    if (upper < integer->lower || lower > integer->upper) return;
    Sink *sink = integer->pool->sink;
    if (lower == upper) {
        sink_imply(sink, enforcer, literal_negate(integer_equals(integer, lower)));
    } else {
        SINK_CLAUSE(sink, literal_negate(enforcer), integer_at_most(integer, lower - 1),
                    integer_at_least(integer, upper + 1));
    }
}

void integer_confine(Integer *integer, Literal enforcer, IntSet set) {
    Wide gap_start = integer->lower;
    for (size_t i = 0; i < set.count; i++) {
        Range range = set.ranges[i];
        if (gap_start < range.lower) exclude_range(integer, enforcer, gap_start, range.lower - 1);
        gap_start = (Wide)range.upper + 1;
    }
    exclude_range(integer, enforcer, gap_start, integer->upper);
}

void integer_exclude(Integer *integer, Literal enforcer, IntSet set) {
    for (size_t i = 0; i < set.count; i++)
        exclude_range(integer, enforcer, set.ranges[i].lower, set.ranges[i].upper);
}

int64_t integer_read(const Integer *integer, const bool *truths) {
    if (!integer_is_listed(integer)) {
        int64_t offset = 0;
        for (size_t i = 0; i < integer->bits.count; i++)
            offset |= (int64_t)literal_holds(integer->bits.literals[i], truths) << i;
        assert(offset <= integer->upper - integer->lower &&
               "clauses keep the bits within the bounds");
        return integer->lower + offset;
    }
    const Literal *literals = integer->at_least ? integer->at_least : integer->equals;
    uint32_t rank = integer->count - 1;
    while (rank > 0 && !literal_holds(literals[rank], truths)) rank--;
    return integer->values[rank];
}

void integer_spell(const Integer *integer, int64_t value, LiteralVec *literals) {
    for (size_t i = 0; i < integer->bits.count; i++) {
        VEC_PUSH(literals,
                 literal_with_sign(integer->bits.literals[i], has_bit(integer, value, i)));
    }
    for (uint32_t rank = 0; rank < integer->count; rank++) {
        int64_t own = integer->values[rank];
        if (integer->at_least && rank > 0)
            VEC_PUSH(literals, literal_with_sign(integer->at_least[rank], value >= own));
        if (integer->equals && !literal_is_constant(integer->equals[rank]))
            VEC_PUSH(literals, literal_with_sign(integer->equals[rank], value == own));
    }
}
