#include "heuristics/rows/row_search.h"

#include <string.h>

enum {
    MOST_ATTEMPTS = 6,
    MOST_REBUILT = 3,
    BEAM_WIDTH = 16,
    BUILDING_PASSES = 24,
    POLISHING_PASSES = 6,
    REBUILDING_PER_SWAPPING = 3, // in work
    SHORTEST_DIVE = 30,          // in rounds; whole dives double in length, up to a limit
    MOST_DOUBLINGS = 4,
};

static const double SHARE_OF_WHOLE_DIVES = 0.65;
static const double PENALTY_GROWTH = 1.5, HIGHEST_PENALTY = 1000; // times the steepness

static uint32_t row_count(const RowSearch *search) {
    return (uint32_t)search->rows->rows.count;
}

static const Row *row_at(const RowSearch *search, uint32_t row) {
    return &search->rows->rows.items[row];
}

void row_search_init(RowSearch *search, const Rows *rows, uint64_t seed) {
    *search = (RowSearch){rows, .random = random_seeded(seed)};
    Arena *arena = &search->arena;
    cost_scales_init(&search->scales, rows, arena);
    roster_init(&search->best, rows, &search->scales, arena);
    roster_init(&search->trial, rows, &search->scales, arena);
    roster_init(&search->offered, rows, &search->scales, arena);
    swapper_init(&search->swapper, rows, arena);
    diver_init(&search->diver, &search->best, &search->swapper, random_next(&search->random),
               arena);
    search->multipliers = ARENA_ARRAY(arena, Multipliers, row_count(search));
    search->prices = ARENA_ARRAY(arena, double, rows->most_effects);
    search->path = ARENA_ARRAY(arena, uint32_t, rows->most_layers);
    search->former = ARENA_ARRAY(arena, uint32_t, MOST_REBUILT * rows->most_layers);
}

void row_search_free(RowSearch *search) {
    diver_free(&search->diver);
    pricer_free(&search->pricer);
    arena_free(&search->arena);
}

uint64_t row_search_work(const RowSearch *search) {
    return search->best.work + search->trial.work + search->offered.work + search->pricer.work +
           diver_work(&search->diver);
}

// One whose links hold beats any other.
static void keep_unless_worse(RowSearch *search, const Roster *roster) {
    Roster *best = &search->best;
    double lead = roster_value(best) - roster_value(roster);
    if ((roster->breaches == 0) != (best->breaches == 0))
        lead = roster->breaches == 0 ? INFINITY : -INFINITY;
    if (search->improvements == 0) lead = INFINITY;
    if (lead >= 0) roster_copy(best, roster);
    search->improvements += lead > search->scales.grain / 1000;
}

// Choosing a dive ---------------------------------------------------------------------------------

static DiveExtent choose_extent(RowSearch *search) {
    double share = (double)search->whole_work / (double)row_search_work(search);
    if (!search->is_cautious && share < SHARE_OF_WHOLE_DIVES) return FREE_ALL;
    if (search->swapper.day_count == 0) return FREE_ROWS;
    return (DiveExtent)arm_draw(search->arms, FREE_ALL, &search->random);
}

static void begin_dive(RowSearch *search) {
    uint32_t days = search->swapper.day_count;
    DivePlan plan = {row_count(search), {0, days}, SHORTEST_DIVE};
    double fraction = (search->is_cautious ? 0.05 : 0.3) + 0.3 * random_fraction(&search->random);
    search->extent = choose_extent(search);
    if (search->extent == FREE_ALL) {
        plan.rounds <<= search->whole_dives % (MOST_DOUBLINGS + 1);
    } else if (search->extent == FREE_ROWS) {
        plan.row_count = (uint32_t)fmax(2, fraction * row_count(search));
    } else {
        int64_t count = (int64_t)ceil(fraction * days);
        int64_t first = (int64_t)random_below(&search->random, days) - count / 2;
        plan.days = (Block){(uint32_t)clamp_wide(first, 0, days - count), (uint32_t)count};
    }
    search->work_before = row_search_work(search);
    search->improvements_before = search->improvements;
    search->phase = ROWS_DIVING;
    diver_begin(&search->diver, &search->best, plan);
}

static void account_for_dive(RowSearch *search) {
    uint64_t work = row_search_work(search) - search->work_before;
    CostScales *scales = &search->scales;
    if (search->extent == FREE_ALL) {
        search->whole_dives++;
        search->whole_work += work;
    } else {
        bool has_paid = search->improvements > search->improvements_before;
        arm_credit(&search->arms[search->extent], has_paid, work);
    }
    if (search->trial.breaches > 0 && scales->penalty < HIGHEST_PENALTY * scales->steepness)
        scales->penalty *= PENALTY_GROWTH;
}

// Rebuilding --------------------------------------------------------------------------------------

// The row must be lifted. The noise parts the ties. A finite cutoff stands for the price of the
// path that it had. Returns whether it has placed one.
static bool rebuild(RowSearch *search, uint32_t number, Pricing pricing, double noise) {
    const Row *row = pricing.row = row_at(search, number);
    roster_price(&search->trial, number, search->prices);
    for (uint32_t i = 0; i < row->effect_count; i++)
        search->prices[i] += noise * random_fraction(&search->random);
    if (isfinite(pricing.cutoff)) {
        const uint32_t *own = search->trial.paths[number];
        pricing.cutoff = path_price(row, own, search->prices) + path_resource_cost(row, own);
    }
    pricing.prices = search->prices;
    pricing.multipliers = &search->multipliers[number];
    if (!pricer_search(&search->pricer, &pricing, search->path)) return false;
    roster_place(&search->trial, number, search->path);
    return true;
}

// Each further attempt at a row has a wider beam, and more noise.
static void build_step(RowSearch *search) {
    const CostScales *scales = &search->scales;
    double noise = fmax(scales->grain, scales->steepness * search->attempts);
    Pricing pricing = {.grain = fmax(noise, scales->steepness / 4),
                       .cutoff = INFINITY,
                       .width = (uint32_t)BEAM_WIDTH << (3 * search->attempts / 2),
                       .passes = BUILDING_PASSES};
    if (!rebuild(search, search->steps, pricing, noise)) {
        if (++search->attempts == MOST_ATTEMPTS) search->phase = ROWS_STUCK;
        return;
    }
    search->attempts = 0;
    if (++search->steps < row_count(search)) return;
    keep_unless_worse(search, &search->trial);
    begin_dive(search);
}

static void rebuild_together(RowSearch *search, const uint32_t *rows, uint32_t count) {
    Roster *trial = &search->trial;
    size_t room = search->rows->most_layers;
    double grain = search->scales.grain;
    double before = roster_value(trial);
    for (uint32_t i = 0; i < count; i++) {
        memcpy(search->former + i * room, trial->paths[rows[i]],
               row_at(search, rows[i])->length * sizeof *search->former);
        roster_lift(trial, rows[i]);
    }
    Pricing pricing = {.grain = 4 * grain, .width = BEAM_WIDTH, .passes = POLISHING_PASSES};
    for (uint32_t i = 0; i < count; i++) {
        if (!rebuild(search, rows[i], pricing, grain / 8))
            roster_place(trial, rows[i], search->former + i * room);
    }
    if (roster_value(trial) <= before) return;
    for (uint32_t i = 0; i < count; i++) roster_place(trial, rows[i], search->former + i * room);
}

// Each row that was free is rebuilt, alone or with up to two others.
static void polish_step(RowSearch *search) {
    uint32_t rows[MOST_REBUILT] = {search->diver.order[search->steps]};
    uint32_t count = 1;
    for (uint32_t i = random_below(&search->random, MOST_REBUILT); i > 0; i--) {
        uint32_t row = random_below(&search->random, row_count(search));
        if (row != rows[0] && row != rows[count - 1]) rows[count++] = row;
    }
    uint64_t start = row_search_work(search);
    rebuild_together(search, rows, count);
    uint64_t end = search->trial.work + (row_search_work(search) - start) / REBUILDING_PER_SWAPPING;
    while (search->trial.work < end) swapper_try(&search->swapper, &search->trial, &search->random);
    if (++search->steps < search->diver.plan.row_count) return;
    keep_unless_worse(search, &search->trial);
    account_for_dive(search);
    begin_dive(search);
}

void row_search_step(RowSearch *search) {
    if (search->phase == ROWS_BUILDING) {
        build_step(search);
    } else if (search->phase == ROWS_POLISHING) {
        polish_step(search);
    } else if (search->phase == ROWS_DIVING && diver_step(&search->diver, &search->trial)) {
        keep_unless_worse(search, &search->trial);
        search->phase = ROWS_POLISHING;
        search->steps = 0;
    }
}

void row_search_adopt(RowSearch *search, uint32_t *const *paths, bool insists) {
    for (uint32_t i = 0; i < row_count(search); i++) {
        if (isinf(path_resource_cost(row_at(search, i), paths[i]))) return;
        roster_place(&search->offered, i, paths[i]);
    }
    if (insists) roster_copy(&search->best, &search->offered);
    keep_unless_worse(search, &search->offered);
    if (search->phase == ROWS_BUILDING || search->phase == ROWS_STUCK) begin_dive(search);
}
