#include "heuristics/rows/pricer.h"

#include <string.h>

#include "base/hash.h"

// In grains for the largest amount of a resource.
static const double LEAST_STEP = 0.02, STEERING = 0.5;
static const double STEERING_PER_MULTIPLIER = 0.1;

// One search.
typedef struct {
    Pricer *pricer;
    const Pricing *pricing;
    const Row *row;
    uint32_t *path;
    double cutoff; // it falls to the price of the best path so far
    bool has_path;
    double units[MOST_RESOURCES]; // the largest amount of each resource
    bool is_tracked[MOST_RESOURCES];
    double constant; // the resources' part in the Lagrangian bound
    int32_t lower[MOST_RESOURCES], upper[MOST_RESOURCES];
    uint64_t factors[MOST_RESOURCES];
    double steering[MOST_RESOURCES];
} Search;

void pricer_free(Pricer *pricer) {
    VEC_FREE(&pricer->reduced);
    VEC_FREE(&pricer->bounds);
    VEC_FREE(&pricer->ranks);
    VEC_FREE(&pricer->shortest);
    VEC_FREE(&pricer->slots);
    VEC_FREE(&pricer->ahead);
    VEC_FREE(&pricer->totals);
    VEC_FREE(&pricer->next_totals);
    VEC_FREE(&pricer->labels);
    VEC_FREE(&pricer->candidates);
}

double path_resource_cost(const Row *row, const uint32_t *path) {
    double cost = 0;
    for (size_t r = 0; r < row->resource_count; r++) {
        int64_t total = 0;
        for (uint32_t layer = 0; layer < row->length; layer++)
            total += row->amounts[(size_t)path[layer] * row->resource_count + r];
        cost += source_cost(row->resources[r], total);
    }
    return cost;
}

// The relaxation ----------------------------------------------------------------------------------

// Returns the price of the shortest path.
static double bound_nodes(Search *search, const double *multipliers) {
    const Row *row = search->row;
    size_t count = row->resource_count;
    double *reduced = search->pricer->reduced.items;
    double *bounds = search->pricer->bounds.items;
    memcpy(reduced, search->pricing->prices, row->effect_count * sizeof *reduced);
    for (size_t r = 0; r < count; r++) {
        double multiplier = multipliers[r];
        for (size_t i = 0; multiplier != 0 && i < row->effect_count; i++)
            reduced[i] += multiplier * row->amounts[i * count + r];
    }
    bounds[0] = 0;
    const RowArc *arc = row->arcs;
    for (uint32_t node = 1; node < row->node_count; node++) {
        double best = INFINITY;
        for (const RowArc *end = row->arcs + row->first_arcs[node + 1]; arc < end; arc++) {
            double price = reduced[arc->effect] + bounds[arc->target];
            best = price < best ? price : best;
        }
        bounds[node] = best;
    }
    search->pricer->work += 20 + (row->first_arcs[row->node_count] + row->effect_count * count) / 6;
    return bounds[row->node_count - 1];
}

static const RowArc *best_arc(const Search *search, uint32_t node) {
    const Pricer *pricer = search->pricer;
    const RowArc *arc = search->row->arcs + search->row->first_arcs[node];
    const RowArc *last = search->row->arcs + search->row->first_arcs[node + 1] - 1;
    while (arc < last && pricer->reduced.items[arc->effect] + pricer->bounds.items[arc->target] >
                             pricer->bounds.items[node])
        arc++;
    return arc;
}

// Writes the totals of the shortest path, and keeps that path if it is the best so far.
static void follow_shortest(Search *search, int64_t *totals) {
    const Row *row = search->row;
    uint32_t *path = search->pricer->shortest.items;
    for (uint32_t layer = 0, node = row->node_count - 1; node != 0; layer++) {
        const RowArc *arc = best_arc(search, node);
        path[layer] = arc->effect;
        node = arc->target;
        for (size_t r = 0; r < row->resource_count; r++)
            totals[r] += row->amounts[(size_t)arc->effect * row->resource_count + r];
    }
    double price = path_price(row, path, search->pricing->prices);
    for (size_t r = 0; r < row->resource_count; r++)
        price += source_cost(row->resources[r], totals[r]);
    search->pricer->work += 2 * (uint64_t)row->length;
    if (price >= search->cutoff) return;
    memcpy(search->path, path, row->length * sizeof *path);
    search->cutoff = price;
    search->has_path = true;
}

// The total that the resource would like under its multiplier: of several, the nearest.
static int64_t wanted_total(const Source *resource, double multiplier, int64_t total) {
    if (!resource->costs) {
        if (multiplier == 0) return clamp_wide(total, resource->lower, resource->upper);
        return multiplier > 0 ? resource->upper : resource->lower;
    }
    int64_t wanted = resource->lower;
    for (int64_t at = wanted + 1; at <= resource->upper; at++) {
        double rise =
            resource->costs[at] - resource->costs[wanted] - multiplier * (double)(at - wanted);
        if (rise < 0 || (rise == 0 && at <= total)) wanted = at;
    }
    return wanted;
}

// A step grows while it points the same way, and shrinks when it turns. A multiplier rests at 0
// before it changes its sign.
static void step_multiplier(const Search *search, size_t r, int64_t excess) {
    double *value = &search->pricing->multipliers->values[r];
    double *step = &search->pricing->multipliers->steps[r];
    if (excess == 0) return;
    double size = fabs(*step) * ((*step > 0) == (excess > 0) ? 1.5 : 0.5);
    size = fmax(size, LEAST_STEP * search->pricing->grain / search->units[r]);
    *step = copysign(fmin(size, 1e15), (double)excess);
    *value = *value * (*value + *step) < 0 ? 0 : *value + *step;
}

// Leaves the nodes' bounds under the best multipliers that it meets, and returns the whole bound.
static double relax(Search *search, double *best_values) {
    const Row *row = search->row;
    double *values = search->pricing->multipliers->values;
    double best = -INFINITY;
    bool is_latest = false;
    for (uint32_t pass = 0; pass < search->pricing->passes; pass++) {
        double shortest = bound_nodes(search, values);
        if (isinf(shortest)) return INFINITY;
        int64_t excesses[MOST_RESOURCES] = {0};
        follow_shortest(search, excesses);
        double constant = 0;
        for (size_t r = 0; r < row->resource_count; r++) {
            int64_t wanted = wanted_total(row->resources[r], values[r], excesses[r]);
            constant += source_cost(row->resources[r], wanted) - values[r] * (double)wanted;
            excesses[r] -= wanted;
            search->is_tracked[r] |= values[r] != 0 || excesses[r] != 0;
        }
        is_latest = shortest + constant >= best;
        if (is_latest) {
            best = shortest + constant;
            search->constant = constant;
            memcpy(best_values, values, row->resource_count * sizeof *values);
        }
        if (best >= search->cutoff) return best;
        for (size_t r = 0; r < row->resource_count; r++) step_multiplier(search, r, excesses[r]);
    }
    if (!is_latest) bound_nodes(search, best_values);
    return best;
}

// The beam ----------------------------------------------------------------------------------------

// What each node's shortest way to the end adds to the resources.
static void look_ahead(Search *search) {
    const Row *row = search->row;
    size_t count = row->resource_count;
    VEC_RESIZE(&search->pricer->ahead, row->node_count * count + 1);
    int32_t *ahead = search->pricer->ahead.items;
    memset(ahead, 0, count * sizeof *ahead);
    for (uint32_t node = 1; node < row->node_count; node++) {
        const RowArc *arc = best_arc(search, node);
        for (size_t r = 0; r < count; r++)
            ahead[node * count + r] =
                ahead[arc->target * count + r] + row->amounts[arc->effect * count + r];
    }
    search->pricer->work += row->node_count * (4 + count) / 4;
}

// Returns false if the resources cannot be kept. The rank is the bound, plus a charge for how far
// the shortest way on would miss them.
static bool rank_label(const Search *search, const int32_t *totals, Label *label) {
    const Row *row = search->row;
    size_t count = row->resource_count;
    const int32_t *amounts = row->amounts + label->effect * count;
    size_t first = label->node * count;
    for (size_t r = 0; r < count; r++) {
        int32_t total = totals[r] + amounts[r];
        if (total + row->least_left[first + r] > search->upper[r] ||
            total + row->most_left[first + r] < search->lower[r])
            return false;
        int32_t end = total + search->pricer->ahead.items[first + r];
        int64_t miss = greatest(0, greatest(end - search->upper[r], search->lower[r] - end));
        label->rank += search->steering[r] * (double)miss;
        label->key += search->factors[r] * (uint64_t)total;
    }
    return true;
}

static void offer(Pricer *pricer, size_t mask, Label label) {
    size_t slot = (label.key >> 40) & mask;
    for (; pricer->slots.items[slot] != 0; slot = (slot + 1) & mask) {
        Label *rival = &pricer->candidates.items[pricer->slots.items[slot] - 1];
        if (rival->key != label.key) continue;
        if (label.price < rival->price) *rival = label;
        return;
    }
    VEC_PUSH(&pricer->candidates, label);
    pricer->slots.items[slot] = (uint32_t)pricer->candidates.count;
}

static void extend_labels(Search *search, uint32_t first) {
    Pricer *pricer = search->pricer;
    const Row *row = search->row;
    size_t arcs = 0;
    for (size_t i = first; i < pricer->labels.count; i++) {
        uint32_t node = pricer->labels.items[i].node;
        arcs += row->first_arcs[node + 1] - row->first_arcs[node];
    }
    size_t slots = (size_t)4 << highest_set_bit(arcs);
    pricer->slots.count = pricer->candidates.count = 0;
    VEC_RESIZE(&pricer->slots, slots);
    double cutoff = search->cutoff - search->constant;
    for (uint32_t i = first; i < pricer->labels.count; i++) {
        const Label *from = &pricer->labels.items[i];
        const int32_t *totals = pricer->totals.items + (size_t)(i - first) * row->resource_count;
        const RowArc *end = row->arcs + row->first_arcs[from->node + 1];
        for (const RowArc *arc = row->arcs + row->first_arcs[from->node]; arc < end; arc++) {
            double price = from->price + pricer->reduced.items[arc->effect];
            double bound = price + pricer->bounds.items[arc->target];
            if (bound >= cutoff) continue;
            Label label = {price,       bound, arc->target * UINT64_C(0x9e3779b97f4a7c15),
                           arc->target, i,     arc->effect};
            if (rank_label(search, totals, &label)) offer(pricer, slots - 1, label);
        }
    }
    pricer->work += 4 + arcs / 2 + pricer->candidates.count * (6 + row->resource_count) / 3;
}

// The value that would have this place if they were sorted. It reorders them.
static double select_value(double *values, size_t count, size_t place) {
    for (;;) {
        double pivot = values[count / 2];
        size_t below = 0;
        size_t equal = 0;
        for (size_t i = 0; i < count; i++) {
            double value = values[i];
            values[i] = values[below];
            values[below] = value;
            below += value < pivot;
            equal += value == pivot;
        }
        if (place < below) {
            count = below;
            continue;
        }
        if (place < below + equal) return pivot;
        size_t above = 0;
        for (size_t i = below; i < count; i++) {
            values[above] = values[i];
            above += values[i] > pivot;
        }
        place -= below + equal;
        count = above;
    }
}

static void keep_best_candidates(Search *search, uint32_t first) {
    Pricer *pricer = search->pricer;
    const LabelVec *candidates = &pricer->candidates;
    size_t count = search->row->resource_count;
    size_t width = search->pricing->width;
    double worst = INFINITY;
    if (candidates->count > width) {
        VEC_RESERVE(&pricer->ranks, candidates->count);
        for (size_t i = 0; i < candidates->count; i++)
            pricer->ranks.items[i] = candidates->items[i].rank;
        worst = select_value(pricer->ranks.items, candidates->count, width - 1);
    }
    VEC_RESERVE(&pricer->next_totals, candidates->count * count + 1);
    int32_t *next = pricer->next_totals.items;
    size_t ties = width;
    for (size_t i = 0; i < candidates->count; i++) {
        const Label *label = &candidates->items[i];
        if (label->rank > worst || (label->rank == worst && ties == 0)) continue;
        ties -= label->rank == worst;
        VEC_PUSH(&pricer->labels, *label);
        for (size_t r = 0; r < count; r++)
            *next++ = pricer->totals.items[(label->parent - first) * count + r] +
                      search->row->amounts[label->effect * count + r];
    }
    pricer->totals.count = 0;
    VEC_APPEND(&pricer->totals, pricer->next_totals.items,
               (size_t)(next - pricer->next_totals.items));
}

static void take_best_label(Search *search, uint32_t first, const double *multipliers) {
    const Pricer *pricer = search->pricer;
    const Row *row = search->row;
    uint32_t best = 0;
    for (uint32_t i = first; i < pricer->labels.count; i++) {
        double price = pricer->labels.items[i].price;
        for (size_t r = 0; r < row->resource_count; r++) {
            int32_t total = pricer->totals.items[(size_t)(i - first) * row->resource_count + r];
            price += source_cost(row->resources[r], total) - multipliers[r] * total;
        }
        if (price >= search->cutoff) continue;
        search->cutoff = price;
        best = i;
    }
    search->has_path |= best != 0;
    for (uint32_t layer = row->length; best != 0; best = pricer->labels.items[best].parent)
        search->path[--layer] = pricer->labels.items[best].effect;
}

// Labels that differ only in resources that have not been in the way are merged, unless the beam
// is wide.
static void run_beam(Search *search, const double *multipliers) {
    enum { WIDE_BEAM = 256 };
    Pricer *pricer = search->pricer;
    const Row *row = search->row;
    for (size_t r = 0; r < row->resource_count; r++) {
        const Source *resource = row->resources[r];
        bool is_tracked =
            search->is_tracked[r] || resource->costs || search->pricing->width >= WIDE_BEAM;
        search->lower[r] = (int32_t)resource->lower;
        search->upper[r] = (int32_t)resource->upper;
        search->factors[r] = is_tracked ? hash_scramble(r + 1) : 0;
        search->steering[r] = STEERING * search->pricing->grain / search->units[r] +
                              STEERING_PER_MULTIPLIER * fabs(multipliers[r]);
    }
    look_ahead(search);
    pricer->labels.count = pricer->totals.count = 0;
    VEC_PUSH(&pricer->labels, (Label){.node = row->node_count - 1});
    VEC_RESIZE(&pricer->totals, row->resource_count + 1);
    uint32_t first = 0;
    for (uint32_t layer = 0; layer < row->length && first < pricer->labels.count; layer++) {
        uint32_t end = (uint32_t)pricer->labels.count;
        extend_labels(search, first);
        keep_best_candidates(search, first);
        first = end;
    }
    take_best_label(search, first, multipliers);
}

bool pricer_search(Pricer *pricer, const Pricing *pricing, uint32_t *path) {
    const Row *row = pricing->row;
    Search search = {pricer, pricing, row, path, .cutoff = pricing->cutoff};
    VEC_RESERVE(&pricer->reduced, row->effect_count);
    VEC_RESERVE(&pricer->bounds, row->node_count);
    VEC_RESERVE(&pricer->shortest, row->length);
    for (size_t r = 0; r < row->resource_count; r++) {
        int64_t unit = 1;
        for (size_t i = 0; i < row->effect_count; i++)
            unit = greatest(unit, row->amounts[i * row->resource_count + r]);
        search.units[r] = (double)unit;
    }
    double multipliers[MOST_RESOURCES] = {0};
    double bound = relax(&search, multipliers);
    if (bound < search.cutoff - 1e-6 * pricing->grain) run_beam(&search, multipliers);
    return search.has_path;
}
