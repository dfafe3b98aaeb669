#include "heuristics/rows/dive.h"

enum { BEAM_WIDTH = 24, PASSES = 4, SWEEPS_PER_ROUND = 10 };

static const double PART_WITHOUT_PULL = 0.25;
static const double FIRST_PULL = 0.05; // in grains
static const double LAST_PULL = 0.3;   // of the steepness
static const double STIFFNESS = 0.3;   // of the geometric mean of those two
static const double WHOLE_WEIGHT = 0.99;

void diver_init(Diver *diver, const Roster *like, const Swapper *calendar, uint64_t seed,
                Arena *arena) {
    const Rows *rows = like->rows;
    *diver = (Diver){.calendar = calendar,
                     .multipliers = ARENA_ARRAY(arena, Multipliers, rows->rows.count),
                     .order = ARENA_ARRAY(arena, uint32_t, rows->rows.count),
                     .path = ARENA_ARRAY(arena, uint32_t, rows->most_layers),
                     .random = random_seeded(seed)};
    master_init(&diver->master, rows, like->scales, arena);
    roster_init(&diver->start, rows, like->scales, arena);
    for (uint32_t i = 0; i < rows->rows.count; i++) diver->order[i] = i;
}

void diver_free(Diver *diver) {
    master_free(&diver->master);
    pricer_free(&diver->pricer);
}

void diver_begin(Diver *diver, const Roster *start, DivePlan plan) {
    uint32_t row_count = (uint32_t)start->rows->rows.count;
    diver->plan = plan;
    diver->round = diver->next = 0;
    roster_copy(&diver->start, start);
    random_shuffle(&diver->random, diver->order, row_count);
    master_shape_links(&diver->master);
    for (uint32_t i = 0; i < row_count; i++) master_reset_row(&diver->master, i, start->paths[i]);
}

// Negative while there is no pull, and 1 at the end.
static double progress_of(const Diver *diver) {
    double done = (diver->round + (double)diver->next / diver->plan.row_count) / diver->plan.rounds;
    return (done - PART_WITHOUT_PULL) / (1 - PART_WITHOUT_PULL);
}

static void set_pull(Diver *diver) {
    Master *master = &diver->master;
    const CostScales *scales = master->scales;
    double first = FIRST_PULL * scales->grain;
    double progress = progress_of(diver);
    master->pull = progress < 0 ? 0 : first * pow(LAST_PULL * scales->steepness / first, progress);
    master->stiffness = fmax(STIFFNESS * sqrt(scales->grain * scales->steepness), master->pull);
}

static void hold_other_days(Diver *diver, uint32_t number) {
    const Row *row = &diver->master.rows->rows.items[number];
    for (uint32_t i = 0; i < row->effect_count; i++) {
        uint32_t layer = row->effects[i].layer;
        uint32_t day = diver->calendar->days[number][layer];
        const Effect *held = &row->effects[diver->start.paths[number][layer]];
        if (day != NO_DAY && !block_holds(diver->plan.days, day) &&
            row->effects[i].position != held->position)
            diver->master.prices[i] = INFINITY;
    }
}

static void generate_column(Diver *diver, uint32_t row) {
    Master *master = &diver->master;
    double grain = master->scales->grain;
    double cheapest = master_price_row(master, row);
    if (diver->plan.days.count < diver->calendar->day_count) hold_other_days(diver, row);
    Pricing pricing = {&master->rows->rows.items[row],
                       master->prices,
                       &diver->multipliers[row],
                       .grain = grain + master->pull,
                       .cutoff = cheapest - grain / 1000,
                       .width = BEAM_WIDTH,
                       .passes = PASSES};
    if (pricer_search(&diver->pricer, &pricing, diver->path))
        master_add_column(master, row, diver->path);
    master_improve_row(master, row);
}

static bool is_integral(const Diver *diver) {
    for (uint32_t i = 0; i < diver->plan.row_count; i++) {
        double weight;
        master_leader(&diver->master, diver->order[i], &weight);
        if (weight < WHOLE_WEIGHT) return false;
    }
    return true;
}

bool diver_step(Diver *diver, Roster *result) {
    uint32_t count = diver->plan.row_count;
    set_pull(diver);
    generate_column(diver, diver->order[diver->next++]);
    if (diver->next * SWEEPS_PER_ROUND % count < SWEEPS_PER_ROUND) {
        for (uint32_t i = 0; i < count; i++) master_improve_row(&diver->master, diver->order[i]);
        master_move_centres(&diver->master);
    }
    if (diver->next < count) return false;
    diver->next = 0;
    diver->round++;
    random_shuffle(&diver->random, diver->order, count);
    if (diver->round < diver->plan.rounds && (progress_of(diver) <= 0 || !is_integral(diver)))
        return false;
    roster_copy(result, &diver->start);
    for (uint32_t i = 0; i < count; i++) {
        double weight;
        uint32_t row = diver->order[i];
        roster_place(result, row, master_leader(&diver->master, row, &weight));
    }
    return true;
}
