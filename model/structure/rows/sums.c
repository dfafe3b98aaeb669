#include "model/structure/rows/sums.h"

#include <assert.h>
#include <stdlib.h>

#include "base/hash.h"

// Differences of such numbers, and their multiples that are checked here, are exact in 64 bits.
static const int64_t LARGEST_NUMBER = INT64_C(1) << 40;

void sums_init(Sums *sums, size_t variable_count) {
    *sums = (Sums){0};
    sums->variables = ARENA_ARRAY(&sums->arena, Lookup, variable_count);
    sums_new_cell(sums, 0, 1);
}

void sums_free(Sums *sums) {
    VEC_FREE(&sums->sources);
    VEC_FREE(&sums->slacks);
    VEC_FREE(&sums->merged);
    pair_map_free(&sums->known_sums);
    arena_free(&sums->arena);
}

uint32_t sums_new_cell(Sums *sums, uint32_t variable, int64_t size) {
    VEC_PUSH(&sums->sources, (Source){.size = size, .upper = size - 1, .variable = variable});
    return (uint32_t)sums->sources.count - 1;
}

int64_t *sums_new_table(Sums *sums, uint32_t source, Lookup *lookup) {
    int64_t size = sums_source(sums, source)->size;
    if (size > LARGEST_LOOKUP) return NULL;
    int64_t *table = ARENA_ARRAY(&sums->arena, int64_t, (size_t)size);
    *lookup = (Lookup){source, table, 1, 0};
    sums->work += (uint64_t)size;
    return table;
}

// A narrow cell is always read position by position, so that equal lookups of it look equal.
static bool is_line(const Source *source, Lookup lookup) {
    return !lookup.table && (source->terms || source->size > NARROW_CELL);
}

// The positions from 0 on that tell all about a lookup: a line is known by two.
static int64_t telling_positions(const Sums *sums, Lookup lookup) {
    const Source *source = sums_source(sums, lookup.source);
    return is_line(source, lookup) ? least(source->size, 2) : source->size;
}

Range sums_range(Sums *sums, Lookup lookup) {
    int64_t last = lookup_at(lookup, sums_source(sums, lookup.source)->size - 1);
    Range range = {last, last};
    int64_t count = telling_positions(sums, lookup);
    for (int64_t i = 0; i < count; i++) {
        int64_t value = lookup_at(lookup, i);
        range = (Range){least(range.lower, value), greatest(range.upper, value)};
    }
    sums->work += 1 + (uint64_t)count / 4;
    return range;
}

static bool fits(Sums *sums, Wide number) {
    sums->has_failed |= wide_magnitude(number) > LARGEST_NUMBER;
    return !sums->has_failed;
}

Lookup sums_scale(Sums *sums, Lookup lookup, int64_t factor, int64_t addend) {
    Range range = sums_range(sums, lookup);
    if (!fits(sums, (Wide)range.lower * factor) || !fits(sums, (Wide)range.upper * factor) ||
        !fits(sums, addend))
        return lookup_constant(0);
    if (range.lower == range.upper || factor == 0)
        return lookup_constant(range.lower * factor + addend);
    if (!fits(sums, (Wide)lookup.offset * factor)) return lookup_constant(0);
    return (Lookup){lookup.source, lookup.table, lookup.scale * factor,
                    lookup.offset * factor + addend};
}

// Adding ------------------------------------------------------------------------------------------

static int compare_sources(const void *left, const void *right) {
    uint32_t first = ((const Lookup *)left)->source;
    uint32_t second = ((const Lookup *)right)->source;
    return (first > second) - (first < second);
}

static Lookup add_on_one_source(Sums *sums, const Lookup *terms, size_t count) {
    Lookup total = terms[0];
    bool share_table = true;
    for (size_t i = 1; i < count; i++) {
        share_table &= terms[i].table == total.table;
        total.scale += terms[i].scale;
        total.offset += terms[i].offset;
    }
    if (share_table) return total;
    int64_t *table = sums_new_table(sums, total.source, &total);
    assert(table && "one of the terms has a table");
    int64_t size = sums_source(sums, total.source)->size;
    for (size_t i = 0; i < count; i++) {
        for (int64_t at = 0; at < size; at++) table[at] += lookup_at(terms[i], at);
    }
    return total;
}

// Leaves one term for each source, with 0 as its least value, and returns what was taken off.
static int64_t merge_terms(Sums *sums) {
    LookupVec *terms = &sums->merged;
    if (terms->count > 1) qsort(terms->items, terms->count, sizeof *terms->items, compare_sources);
    sums->work += 6 * terms->count;
    int64_t constant = 0;
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < terms->count; first = end) {
        while (end < terms->count && terms->items[end].source == terms->items[first].source) end++;
        Lookup term = add_on_one_source(sums, terms->items + first, end - first);
        Range range = sums_range(sums, term);
        if (!fits(sums, range.upper) || !fits(sums, (Wide)constant + range.lower)) break;
        constant += range.lower;
        term.offset -= range.lower;
        if (range.lower < range.upper) terms->items[kept++] = term;
    }
    terms->count = kept;
    return constant;
}

// Replaces each multiple of a sum by that sum's terms. Returns whether there was one.
static bool unfold_terms(Sums *sums) {
    bool has_unfolded = false;
    for (size_t i = sums->merged.count; i-- > 0;) {
        Lookup term = sums->merged.items[i];
        const Source *sum = sums_source(sums, term.source);
        if (term.table || !sum->terms || term.scale % sum->step != 0) continue;
        sums->merged.items[i] = lookup_constant(term.offset);
        for (uint32_t j = 0; j < sum->term_count; j++)
            VEC_PUSH(&sums->merged, sums_scale(sums, sum->terms[j], term.scale / sum->step, 0));
        has_unfolded = true;
    }
    return has_unfolded;
}

static bool starts_by_falling(Lookup term) {
    int64_t position = 1;
    while (lookup_at(term, position) == lookup_at(term, 0)) position++;
    return lookup_at(term, position) < lookup_at(term, 0);
}

static int64_t common_step(const Sums *sums) {
    int64_t step = 0;
    for (size_t i = 0; i < sums->merged.count && step != 1; i++) {
        Lookup term = sums->merged.items[i];
        for (int64_t at = telling_positions(sums, term); at-- > 0;)
            step = greatest_common_divisor(step, lookup_at(term, at));
    }
    return step;
}

// Two sums are taken to be the same if their hashes are. Whatever is built on that is checked.
static Lookup sum_of_merged(Sums *sums, int64_t constant) {
    LookupVec *terms = &sums->merged;
    bool is_mirrored = starts_by_falling(terms->items[0]);
    int64_t step = common_step(sums);
    assert(step > 0 && "no term is constant");
    int64_t span = 0;
    uint64_t hash = 0;
    for (Lookup *term = terms->items; term < terms->items + terms->count; term++) {
        int64_t most = sums_range(sums, *term).upper;
        if (!fits(sums, span += most)) return lookup_constant(0);
        if (is_mirrored)
            *term = (Lookup){term->source, term->table, -term->scale, most - term->offset};
        hash = hash_combine(hash, term->source);
        for (int64_t at = telling_positions(sums, *term); at-- > 0;)
            hash = hash_combine(hash, (uint64_t)(lookup_at(*term, at) / step));
    }
    uint32_t source = pair_map_get(&sums->known_sums, 0, (int64_t)hash);
    if (source == PAIR_MAP_ABSENT) {
        source = sums_new_cell(sums, 0, span / step + 1);
        Source *sum = sums_source(sums, source);
        sum->terms = arena_copy(&sums->arena, terms->items, terms->count, sizeof *terms->items);
        sum->term_count = (uint32_t)terms->count;
        sum->step = step;
        pair_map_put(&sums->known_sums, 0, (int64_t)hash, source);
    }
    sums->work += 20;
    return (Lookup){source, NULL, is_mirrored ? -step : step, constant + (is_mirrored ? span : 0)};
}

Lookup sums_add(Sums *sums, const Lookup *terms, size_t count) {
    sums->merged.count = 0;
    VEC_APPEND(&sums->merged, terms, count);
    int64_t constant = merge_terms(sums);
    if (sums->merged.count > 1 && unfold_terms(sums)) constant += merge_terms(sums);
    if (sums->has_failed || sums->merged.count == 0) return lookup_constant(constant);
    if (sums->merged.count > 1) return sum_of_merged(sums, constant);
    Lookup only = sums->merged.items[0];
    only.offset += constant;
    return only;
}

// Costs -------------------------------------------------------------------------------------------

void sums_charge(Sums *sums, uint32_t source, int64_t position, double cost) {
    Source *charged = sums_source(sums, source);
    assert(charged->size <= LARGEST_LOOKUP);
    if (cost == 0 || position < charged->lower || position > charged->upper) return;
    if (!charged->costs) charged->costs = ARENA_ARRAY(&sums->arena, double, (size_t)charged->size);
    charged->costs[position] += cost;
}

void source_restrict_line(Source *source, Lookup line, Range allowed) {
    Wide from = (Wide)(line.scale > 0 ? allowed.lower : allowed.upper) - line.offset;
    Wide to = (Wide)(line.scale > 0 ? allowed.upper : allowed.lower) - line.offset;
    source->lower = clamp_wide(wide_divide_up(from, line.scale), source->lower, source->size);
    source->upper = clamp_wide(wide_divide_down(to, line.scale), -1, source->upper);
}

void sums_restrict(Sums *sums, Lookup lookup, IntSet allowed) {
    Source *source = sums_source(sums, lookup.source);
    if (!lookup.table && lookup.scale != 0 && allowed.count > 0) {
        source_restrict_line(source, lookup,
                             (Range){int_set_lower(allowed), int_set_upper(allowed)});
        if (allowed.count == 1) return;
    }
    if (source->size > LARGEST_LOOKUP) return;
    while (source->lower <= source->upper &&
           !int_set_contains(allowed, lookup_at(lookup, source->lower)))
        source->lower++;
    while (source->lower <= source->upper &&
           !int_set_contains(allowed, lookup_at(lookup, source->upper)))
        source->upper--;
    for (int64_t at = source->lower + 1; at < source->upper; at++) {
        if (!int_set_contains(allowed, lookup_at(lookup, at)))
            sums_charge(sums, lookup.source, at, INFINITY);
    }
    sums->work += (uint64_t)source->size;
}

void sums_add_cost(Sums *sums, Lookup lookup, double weight) {
    Source *source = sums_source(sums, lookup.source);
    if (is_line(source, lookup)) {
        source->slope += weight * (double)lookup.scale;
        return;
    }
    for (int64_t at = 0; at < source->size; at++)
        sums_charge(sums, lookup.source, at, weight * (double)lookup_at(lookup, at));
}

void sums_settle_costs(Sums *sums) {
    for (size_t i = sums->sources.count; i-- > 0;) {
        Source *sum = &sums->sources.items[i];
        for (uint32_t j = 0; sum->slope != 0 && j < sum->term_count; j++)
            sums_add_cost(sums, sum->terms[j], sum->slope / (double)sum->step);
        if (sum->terms) sum->slope = 0;
    }
}

bool *sums_that_matter(const Sums *sums) {
    bool *matters = NEW_ARRAY(bool, sums->sources.count);
    for (size_t i = sums->sources.count; i-- > 1;) {
        const Source *source = &sums->sources.items[i];
        matters[i] |= source_has_cost(source);
        for (uint32_t j = 0; matters[i] && j < source->term_count; j++)
            matters[source->terms[j].source] = true;
    }
    return matters;
}

int64_t source_position(const Source *sum, const int64_t *positions) {
    int64_t total = 0;
    for (uint32_t i = 0; i < sum->term_count; i++)
        total += lookup_at(sum->terms[i], positions[sum->terms[i].source]);
    return total / sum->step;
}

static void evaluate_sums(const Sums *sums, int64_t *positions) {
    for (uint32_t i = 0; i < sums->sources.count; i++) {
        const Source *source = sums_source(sums, i);
        if (source->terms) positions[i] = source_position(source, positions);
    }
}

void sums_evaluate(const Sums *sums, int64_t *positions) {
    evaluate_sums(sums, positions);
    for (size_t i = sums->slacks.count; i-- > 0;) {
        const Slack *slack = &sums->slacks.items[i];
        const Source *rest = sums_source(sums, slack->choice.source);
        positions[slack->cell] =
            lookup_at(slack->choice, rest->terms ? source_position(rest, positions)
                                                 : positions[slack->choice.source]);
    }
    if (sums->slacks.count > 0) evaluate_sums(sums, positions);
}
