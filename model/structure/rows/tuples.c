// A rule on a few cells of different rows may be nested, as `a = 0 \/ a != b` is, and so be no
// link. It is replaced by a count of matches for each tuple that it charges, which is one.
#include "base/sort.h"
#include "model/structure/rows/sums.h"

enum { MOST_SOURCES = 16, MOST_TUPLES = 1024, MOST_CHARGED = 32 };

// The sources that a sum depends on, and itself, rising.
typedef struct {
    int64_t sources[MOST_SOURCES];
    size_t count, cell_count;
    int64_t tuples;
} Support;

static bool gather(const Sums *sums, uint32_t number, Support *support) {
    const Source *source = sums_source(sums, number);
    for (size_t i = 0; i < support->count; i++) {
        if (support->sources[i] == number) return true;
    }
    if (support->count == MOST_SOURCES) return false;
    support->sources[support->count++] = number;
    for (uint32_t i = 0; i < source->term_count; i++) {
        if (!gather(sums, source->terms[i].source, support)) return false;
    }
    support->cell_count += !source->terms;
    support->tuples *= source->terms ? 1 : source->size;
    return support->tuples <= MOST_TUPLES;
}

// Returns the cost of the last source.
static double try_tuple(Sums *sums, const Support *support, int64_t tuple, int64_t *positions) {
    double cost = 0;
    for (size_t i = 0; i < support->count; i++) {
        const Source *source = sums_source(sums, (uint32_t)support->sources[i]);
        int64_t position =
            source->terms ? source_position(source, positions) : tuple % source->size;
        positions[support->sources[i]] = position;
        if (!source->terms) tuple /= source->size;
        cost = source_cost(source, position);
    }
    sums->work += 2 * support->count;
    return cost;
}

static void charge_tuple(Sums *sums, const Support *support, const int64_t *positions,
                         double cost) {
    Lookup matches[MOST_SOURCES];
    for (size_t i = 0; i < support->cell_count; i++) {
        uint32_t cell = (uint32_t)support->sources[i]; // the cells were made first
        sums_new_table(sums, cell, &matches[i])[positions[cell]] = 1;
    }
    Lookup count = sums_add(sums, matches, support->cell_count);
    for (int64_t at = 0; at < sums_source(sums, count.source)->size; at++) {
        if (lookup_at(count, at) == (int64_t)support->cell_count)
            sums_charge(sums, count.source, at, cost);
    }
}

bool sums_list_tuples(Sums *sums, uint32_t sum, int64_t *positions) {
    Support support = {.tuples = 1};
    if (!source_has_cost(sums_source(sums, sum)) || !gather(sums, sum, &support)) return false;
    sort_integers(support.sources, support.count);
    size_t charged = 0;
    for (int64_t tuple = 0; tuple < support.tuples; tuple++)
        charged += try_tuple(sums, &support, tuple, positions) != 0;
    if (charged > MOST_CHARGED) return false;
    for (int64_t tuple = 0; tuple < support.tuples; tuple++) {
        double cost = try_tuple(sums, &support, tuple, positions);
        if (cost != 0) charge_tuple(sums, &support, positions, cost);
    }
    source_forget_costs(sums_source(sums, sum));
    return true;
}
