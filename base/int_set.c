#include "base/int_set.h"

#include "base/arithmetic.h"
#include "base/sort.h"

typedef struct {
    Range *ranges;
    size_t count;
} SetWriter;

static SetWriter start_set(Arena *arena, size_t most_ranges) {
    return (SetWriter){arena_allocate_raw(arena, most_ranges * sizeof(Range)), 0};
}

// Ranges arrive by rising lower end.
static void append(SetWriter *writer, int64_t lower, int64_t upper) {
    if (lower > upper) return;
    if (writer->count > 0) {
        Range *last = &writer->ranges[writer->count - 1];
        if (lower <= last->upper || lower - 1 == last->upper) {
            last->upper = greatest(last->upper, upper);
            return;
        }
    }
    writer->ranges[writer->count++] = (Range){lower, upper};
}

static IntSet finish(SetWriter writer) {
    return (IntSet){writer.ranges, writer.count};
}

IntSet int_set_of_range(Arena *arena, int64_t lower, int64_t upper) {
    SetWriter writer = start_set(arena, 1);
    append(&writer, lower, upper);
    return finish(writer);
}

IntSet int_set_of_values(Arena *arena, int64_t *values, size_t count) {
    count = sort_distinct_integers(values, count);
    size_t runs = 0;
    for (size_t i = 0; i < count; i++) runs += i == 0 || values[i] - 1 != values[i - 1];
    SetWriter writer = start_set(arena, runs);
    for (size_t i = 0; i < count; i++) append(&writer, values[i], values[i]);
    return finish(writer);
}

IntSet int_set_copy(Arena *arena, IntSet set) {
    return (IntSet){arena_copy(arena, set.ranges, set.count, sizeof(Range)), set.count};
}

uint64_t int_set_size(IntSet set) {
    Wide size = 0;
    for (size_t i = 0; i < set.count; i++) {
        size += (Wide)set.ranges[i].upper - set.ranges[i].lower + 1;
    }
    return size > (Wide)UINT64_MAX ? UINT64_MAX : (uint64_t)size;
}

size_t int_set_range_reaching(IntSet set, int64_t value) {
    size_t first = 0;
    size_t end = set.count;
    while (first < end) {
        size_t middle = first + (end - first) / 2;
        if (set.ranges[middle].upper < value) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first;
}

bool int_set_contains(IntSet set, int64_t value) {
    size_t position = int_set_range_reaching(set, value);
    return position < set.count && set.ranges[position].lower <= value;
}

bool int_set_equals(IntSet left, IntSet right) {
    if (left.count != right.count) return false;
    for (size_t i = 0; i < left.count; i++) {
        if (left.ranges[i].lower != right.ranges[i].lower) return false;
        if (left.ranges[i].upper != right.ranges[i].upper) return false;
    }
    return true;
}

bool int_set_is_subset(IntSet part, IntSet whole) {
    for (size_t i = 0; i < part.count; i++) {
        size_t position = int_set_range_reaching(whole, part.ranges[i].upper);
        if (position == whole.count) return false;
        if (whole.ranges[position].lower > part.ranges[i].lower) return false;
    }
    return true;
}

bool int_set_overlaps(IntSet left, IntSet right) {
    for (size_t i = 0; i < left.count; i++) {
        size_t position = int_set_range_reaching(right, left.ranges[i].lower);
        if (position == right.count) return false;
        if (right.ranges[position].lower <= left.ranges[i].upper) return true;
    }
    return false;
}

IntSet int_set_union(Arena *arena, IntSet left, IntSet right) {
    SetWriter writer = start_set(arena, left.count + right.count);
    size_t i = 0;
    size_t j = 0;
    while (i < left.count || j < right.count) {
        bool left_first =
            j == right.count || (i < left.count && left.ranges[i].lower < right.ranges[j].lower);
        Range next = left_first ? left.ranges[i++] : right.ranges[j++];
        append(&writer, next.lower, next.upper);
    }
    return finish(writer);
}

IntSet int_set_intersection(Arena *arena, IntSet left, IntSet right) {
    SetWriter writer = start_set(arena, left.count + right.count);
    size_t i = 0;
    size_t j = 0;
    while (i < left.count && j < right.count) {
        Range first = left.ranges[i];
        Range second = right.ranges[j];
        append(&writer, greatest(first.lower, second.lower), least(first.upper, second.upper));
        i += first.upper <= second.upper;
        j += second.upper <= first.upper;
    }
    return finish(writer);
}

static void append_without(SetWriter *writer, Range range, IntSet removed) {
    size_t position = int_set_range_reaching(removed, range.lower);
    for (; position < removed.count && removed.ranges[position].lower <= range.upper; position++) {
        Range gap = removed.ranges[position];
        if (gap.lower > range.lower) append(writer, range.lower, gap.lower - 1);
        if (gap.upper >= range.upper) return;
        range.lower = gap.upper + 1;
    }
    append(writer, range.lower, range.upper);
}

IntSet int_set_difference(Arena *arena, IntSet left, IntSet right) {
    SetWriter writer = start_set(arena, left.count + right.count);
    for (size_t i = 0; i < left.count; i++) append_without(&writer, left.ranges[i], right);
    return finish(writer);
}

IntSet int_set_shifted(Arena *arena, IntSet set, int64_t sign, int64_t offset) {
    SetWriter writer = start_set(arena, set.count);
    for (size_t i = 0; i < set.count; i++) {
        Range range = set.ranges[sign > 0 ? i : set.count - 1 - i];
        int64_t first = sign * range.lower + offset;
        int64_t second = sign * range.upper + offset;
        append(&writer, least(first, second), greatest(first, second));
    }
    return finish(writer);
}
