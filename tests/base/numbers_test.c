// Arithmetic, integer sets, sorting, random numbers and the stop.
#include <criterion/criterion.h>
#include <math.h>

#include "base/arithmetic.h"
#include "base/int_set.h"
#include "base/power.h"
#include "base/random.h"
#include "base/sort.h"
#include "base/stop.h"

Test(arithmetic, division_rounds_as_named_for_all_signs) {
    size_t faults = 0;
    for (int64_t dividend = -9; dividend <= 9; dividend++) {
        for (int64_t divisor = -4; divisor <= 4; divisor += divisor == -1 ? 2 : 1) {
            int64_t down = (int64_t)floor((double)dividend / (double)divisor);
            int64_t up = (int64_t)ceil((double)dividend / (double)divisor);
            faults += divide_down(dividend, divisor) != down || divide_up(dividend, divisor) != up;
            faults += wide_divide_down(dividend, divisor) != down;
            faults += wide_divide_up(dividend, divisor) != up;
        }
    }
    cr_assert_eq(faults, 0);
}

Test(arithmetic, overflow_is_reported) {
    int64_t result = 0;
    cr_assert(!checked_add(INT64_MAX, 1, &result) && !checked_subtract(INT64_MIN, 1, &result) &&
              !checked_multiply(INT64_MIN, -1, &result));
    cr_assert(checked_multiply(-3, 5, &result) && result == -15 &&
              greatest_common_divisor(-12, 18) == 6);
}

enum { LOWEST = -7, WIDTH = 16 };

static IntSet set_of_bits(Arena *arena, uint32_t bits) {
    int64_t values[WIDTH];
    size_t count = 0;
    for (int bit = WIDTH; bit-- > 0;) {
        if (bits >> bit & 1U) values[count++] = LOWEST + bit;
    }
    return int_set_of_values(arena, values, count);
}

static size_t count_set_faults(Arena *arena, uint32_t left_bits, uint32_t right_bits) {
    IntSet left = set_of_bits(arena, left_bits);
    IntSet right = set_of_bits(arena, right_bits);
    size_t faults = int_set_size(left) != count_set_bits(left_bits);
    faults += !int_set_equals(int_set_union(arena, left, right),
                              set_of_bits(arena, left_bits | right_bits));
    faults += !int_set_equals(int_set_intersection(arena, left, right),
                              set_of_bits(arena, left_bits & right_bits));
    faults += !int_set_equals(int_set_difference(arena, left, right),
                              set_of_bits(arena, left_bits & ~right_bits));
    faults += int_set_equals(left, right) != (left_bits == right_bits);
    faults += int_set_overlaps(left, right) != ((left_bits & right_bits) != 0);
    faults += int_set_is_subset(left, right) != ((left_bits & ~right_bits) == 0);
    IntSet mirrored = int_set_shifted(arena, left, -1, 3);
    for (int bit = 0; bit < WIDTH; bit++) {
        faults += int_set_contains(mirrored, 3 - (LOWEST + bit)) != (left_bits >> bit & 1U);
    }
    return faults;
}

Test(int_set, operations_match_those_on_bits) {
    Arena arena = {0};
    Random random = random_seeded(1);
    size_t faults = count_set_faults(&arena, 0, 0);
    for (int i = 0; i < 3000; i++) {
        uint32_t left = random_below(&random, 1U << WIDTH);
        uint32_t right = random_below(&random, 1U << WIDTH);
        faults += count_set_faults(&arena, i % 3 == 0 ? left & right : left, right);
    }
    cr_assert_eq(faults, 0);
    cr_assert_eq(int_set_size(int_set_of_range(&arena, INT64_MIN, INT64_MAX)), UINT64_MAX);
    arena_free(&arena);
}

Test(sort, keyed_items_are_sorted_stably_at_every_length) {
    Keyed items[400];
    Random random = random_seeded(2);
    size_t faults = 0;
    for (uint32_t count = 0; count < COUNT_OF(items); count++) {
        for (uint32_t i = 0; i < count; i++)
            items[i] = (Keyed){random_between(&random, -20, 20), i};
        sort_keyed(items, count);
        for (uint32_t i = 1; i < count; i++) {
            faults += items[i - 1].key > items[i].key;
            faults += items[i - 1].key == items[i].key && items[i - 1].index >= items[i].index;
        }
    }
    cr_assert_eq(faults, 0);
}

static bool is_among(int64_t value, const int64_t *values, size_t count) {
    while (count > 0 && values[count - 1] != value) count--;
    return count > 0;
}

Test(sort, distinct_integers_rise_and_none_is_lost_or_made_up) {
    static const Range spans[] = {{-20, 20}, {-5000, 5000}, {INT64_MAX - 90, INT64_MAX}};
    Random random = random_seeded(4);
    int64_t given[150];
    int64_t sorted[COUNT_OF(given)];
    size_t faults = 0;
    for (size_t count = 0; count < COUNT_OF(given); count++) {
        Range span = spans[count % COUNT_OF(spans)];
        for (size_t i = 0; i < count; i++)
            sorted[i] = given[i] = random_between(&random, span.lower, span.upper);
        size_t kept = sort_distinct_integers(sorted, count);
        for (size_t i = 0; i < count; i++) faults += !is_among(given[i], sorted, kept);
        for (size_t i = 0; i < kept; i++) faults += !is_among(sorted[i], given, count);
        for (size_t i = 1; i < kept; i++) faults += sorted[i - 1] >= sorted[i];
    }
    cr_assert_eq(faults, 0);
}

Test(random, a_range_is_covered_and_not_left) {
    Random random = random_seeded(3);
    uint64_t seen = 0;
    for (int i = 0; i < 500; i++) seen |= UINT64_C(1) << (random_between(&random, -3, 4) + 8);
    cr_assert_eq(seen, UINT64_C(0xff) << 5);
}

Test(stop, comes_with_an_interrupt_or_a_past_deadline) {
    cr_assert(!stop_requested(NULL) && !stop_requested(&(Stop){.deadline = 0}));
    cr_assert(stop_requested(&(Stop){.interrupted = true}) &&
              stop_requested(&(Stop){.deadline = clock_seconds()}));
}

Test(power, is_exact_up_to_its_ceiling_and_keeps_its_sign_beyond) {
    cr_assert(saturating_power(3, 39, INT64_MAX) == INT64_C(4052555153018976267));
    cr_assert(saturating_power(3, 40, INT64_MAX) == INT64_MAX);
    cr_assert(saturating_power(-2, INT64_MAX, 1000) == -1000);
    cr_assert(saturating_power(-2, INT64_MAX - 1, 1000) == 1000);
    cr_assert(saturating_power(0, 0, 1000) == 1);
}

Test(power, with_a_negative_exponent_rounds_towards_zero) {
    cr_assert(saturating_power(-2, -1, 1000) == 0);
    cr_assert(saturating_power(-1, -3, 1000) == -1);
    cr_assert(saturating_power(-1, -4, 1000) == 1);
}
