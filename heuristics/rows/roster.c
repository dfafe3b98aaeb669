#include "heuristics/rows/roster.h"

#include <assert.h>
#include <string.h>

static const double PENALTY_PER_COST = 4;

typedef struct {
    double least, most;
} Spread;

static void note_difference(Spread *spread, double difference) {
    difference = fabs(difference);
    if (difference < 1e-6 || !isfinite(difference)) return;
    *spread = (Spread){fmin(spread->least, difference), fmax(spread->most, difference)};
}

// Returns the largest step.
static double note_steps(Spread *spread, const Source *sum, double unit) {
    Spread own = {INFINITY, 0};
    for (int64_t at = sum->lower; sum->costs && at < sum->upper; at++)
        note_difference(&own, unit * (sum->costs[at + 1] - sum->costs[at]));
    note_difference(spread, own.least);
    note_difference(spread, own.most);
    return own.most;
}

static void survey_row(CostScales *scales, const Row *row, Spread *spread) {
    for (uint32_t i = 0; i < row->effect_count; i++) {
        const Effect *effect = &row->effects[i];
        if (i > 0 && effect[-1].layer == effect->layer)
            note_difference(spread, effect->cost - effect[-1].cost);
        for (uint32_t j = 0; j < effect->load_count; j++) {
            Load load = row->loads[effect->first_load + j];
            scales->units[load.link] = fmax(scales->units[load.link], load.amount);
        }
    }
    for (uint32_t r = 0; r < row->resource_count; r++) note_steps(spread, row->resources[r], 1);
}

void cost_scales_init(CostScales *scales, const Rows *rows, Arena *arena) {
    Spread spread = {INFINITY, 0};
    *scales = (CostScales){.units = ARENA_ARRAY(arena, double, rows->links.count)};
    for (size_t i = 0; i < rows->links.count; i++) scales->units[i] = 1;
    for (size_t i = 0; i < rows->rows.count; i++) survey_row(scales, &rows->rows.items[i], &spread);
    double steps = 0;
    size_t hard_links = 0;
    for (uint32_t i = 0; i < rows->links.count; i++) {
        steps += note_steps(&spread, rows_link(rows, i), scales->units[i]);
        hard_links += !rows_link(rows, i)->costs;
    }
    if (spread.most == 0) spread = (Spread){1, 1};
    scales->grain = spread.least;
    scales->penalty = PENALTY_PER_COST * spread.most;
    steps += (double)hard_links * scales->penalty;
    scales->steepness = fmax(scales->grain, steps / fmax(1, (double)rows->links.count));
}

typedef struct {
    double cost, excess;
} Charge;

static Charge charge_of(const Source *link, double unit, int64_t total) {
    int64_t nearest = least(greatest(total, link->lower), link->upper);
    while (link->costs && isinf(link->costs[nearest])) nearest--;
    return (Charge){link->costs ? link->costs[nearest] : 0,
                    nearest == total ? 0 : (double)magnitude(total - nearest) / unit};
}

double link_charge(const Rows *rows, const CostScales *scales, uint32_t link, int64_t total) {
    Charge charge = charge_of(rows_link(rows, link), scales->units[link], total);
    return charge.cost + scales->penalty * charge.excess;
}

static void count_link(Roster *roster, uint32_t link, int sign) {
    Charge charge =
        charge_of(rows_link(roster->rows, link), roster->scales->units[link], roster->totals[link]);
    roster->cost += sign * charge.cost;
    if (charge.excess == 0) return;
    roster->breaches += (uint32_t)sign;
    roster->excess = roster->breaches > 0 ? roster->excess + sign * charge.excess : 0;
}

uint32_t **paths_new(const Rows *rows, Arena *arena) {
    uint32_t **paths = ARENA_ARRAY(arena, uint32_t *, rows->rows.count);
    for (size_t i = 0; i < rows->rows.count; i++)
        paths[i] = ARENA_ARRAY(arena, uint32_t, rows->rows.items[i].length);
    return paths;
}

void roster_init(Roster *roster, const Rows *rows, const CostScales *scales, Arena *arena) {
    *roster = (Roster){rows, scales, .paths = paths_new(rows, arena),
                       .costs = ARENA_ARRAY(arena, double, rows->rows.count),
                       .totals = ARENA_ARRAY(arena, int64_t, rows->links.count)};
    for (size_t i = 0; i < rows->rows.count; i++) roster->costs[i] = INFINITY;
    for (uint32_t i = 0; i < rows->links.count; i++) count_link(roster, i, 1);
}

void roster_copy(Roster *roster, const Roster *original) {
    const Rows *rows = roster->rows;
    for (size_t i = 0; i < rows->rows.count; i++) {
        memcpy(roster->paths[i], original->paths[i], rows->rows.items[i].length * sizeof(uint32_t));
        roster->costs[i] = original->costs[i];
    }
    memcpy(roster->totals, original->totals, rows->links.count * sizeof *roster->totals);
    roster->cost = original->cost;
    roster->excess = original->excess;
    roster->breaches = original->breaches;
    roster->work += 4 * rows->rows.count + rows->links.count / 8;
}

static void add_loads(Roster *roster, const Row *row, uint32_t number, int sign) {
    const Effect *effect = &row->effects[number];
    for (uint32_t i = 0; i < effect->load_count; i++) {
        Load load = row->loads[effect->first_load + i];
        count_link(roster, load.link, -1);
        roster->totals[load.link] += (int64_t)sign * load.amount;
        count_link(roster, load.link, 1);
    }
    roster->work += effect->load_count;
}

void roster_lift(Roster *roster, uint32_t row) {
    const Row *lifted = &roster->rows->rows.items[row];
    if (isinf(roster->costs[row])) return;
    for (uint32_t layer = 0; layer < lifted->length; layer++)
        add_loads(roster, lifted, roster->paths[row][layer], -1);
    roster->cost -= roster->costs[row];
    roster->costs[row] = INFINITY;
}

void roster_place(Roster *roster, uint32_t row, const uint32_t *path) {
    const Row *placed = &roster->rows->rows.items[row];
    bool has_path = !isinf(roster->costs[row]);
    uint32_t *own = roster->paths[row];
    double cost = path_resource_cost(placed, path);
    assert(isfinite(cost) && "a row keeps its own rules");
    for (uint32_t layer = 0; layer < placed->length; layer++) {
        cost += placed->effects[path[layer]].cost;
        if (has_path && own[layer] == path[layer]) continue;
        if (has_path) add_loads(roster, placed, own[layer], -1);
        own[layer] = path[layer];
        add_loads(roster, placed, path[layer], 1);
    }
    roster->cost += cost - (has_path ? roster->costs[row] : 0);
    roster->costs[row] = cost;
    roster->work += placed->length / 2;
}

void roster_price(Roster *roster, uint32_t row, double *prices) {
    const Row *priced = &roster->rows->rows.items[row];
    for (uint32_t i = 0; i < priced->effect_count; i++) {
        const Effect *effect = &priced->effects[i];
        prices[i] = effect->cost;
        for (uint32_t j = 0; j < effect->load_count; j++) {
            Load load = priced->loads[effect->first_load + j];
            int64_t total = roster->totals[load.link];
            prices[i] += link_charge(roster->rows, roster->scales, load.link, total + load.amount) -
                         link_charge(roster->rows, roster->scales, load.link, total);
        }
    }
    roster->work += priced->effect_count;
}
