#include "heuristics/reinsertion/plants/timeline_space.h"

#include <math.h>
#include <string.h>

enum { STEPS_PER_WORK = 10, STEPS_PER_MOVE = 150, MOST_MISSING_AT_ONCE = 2 };
enum { MOST_JOBS = 4, REACH = 2, MOST_THRIFT = 2 };
enum { STAYING_PERCENT = 20, BY_WEIGHT_PERCENT = 25, LOCAL_PERCENT = 35, PUT_OFF_PERCENT = 45 };

static const double HOTTEST = 0.2, COLDEST = 0.015;
static const double WORTH_OF_AN_EXCESS = 0.3;
// Bookings do not move up when others leave, so the scheduling heuristics mostly do better there.
// They do not read tours.
static const double PROMISE_FOR_A_MAKESPAN = 0.03;

// Under a makespan, all ends should beat the best so far.
static void assess(TimelineSpace *space) {
    const Plant *plant = space->plant;
    Space *base = &space->base;
    int64_t makespan = 0;
    for (uint32_t job = 0; job < plant->job_count && plant->makespan_weight > 0; job++)
        makespan = greatest(makespan, space->outcomes[job].end);
    base->faults = space->missing_count + space->budgets.overdrawn;
    base->cost = space->price + plant->makespan_weight * makespan;
    base->guide = (double)base->cost + FAULT_FINE * base->faults;
    if (space->price == 0)
        base->guide += WORTH_OF_AN_EXCESS * (double)(plant->makespan_weight * space->excess);
    space->makespan = makespan;
    base->work = space->timelines.steps / STEPS_PER_WORK;
}

// Removal -----------------------------------------------------------------------------------------

static void choose(TimelineSpace *space, uint32_t job) {
    if (space->stamps[job] == space->stamp) return;
    space->stamps[job] = space->stamp;
    VEC_PUSH(&space->pending, job);
}

// Of a few jobs, the one whose same step is nearest to the time.
static uint32_t job_drawn_near(TimelineSpace *space, uint32_t operation, int32_t time) {
    enum { DRAWS = 12, STEPS_PER_DRAW = 6 };
    const Plant *plant = space->plant;
    uint32_t step = operation - plant->job_starts[plant->operations[operation].job];
    uint32_t draws =
        1 + random_below(&space->base.random,
                         (uint32_t)least(DRAWS + plant->job_count / DRAWS, plant->job_count));
    Keyed nearest = {INT64_MAX, 0};
    for (uint32_t i = 0; i < draws; i++) {
        uint32_t job = random_below(&space->base.random, plant->job_count);
        Slot slot =
            space->slots[least(plant->job_starts[job] + step, plant->job_starts[job + 1] - 1)];
        int64_t distance = magnitude((int64_t)slot.time - time);
        if (distance < nearest.key) nearest = (Keyed){distance, job};
    }
    space->timelines.steps += (uint64_t)STEPS_PER_DRAW * draws;
    return nearest.index;
}

// A job that is booked at about this time, on a machine that the operation could use.
static uint32_t job_near(TimelineSpace *space, uint32_t operation, int32_t time) {
    const Plant *plant = space->plant;
    Random *random = &space->base.random;
    uint32_t way = plant->operations[operation].first_way +
                   random_below(random, plant->operations[operation].way_count);
    uint32_t seats = ADJACENCY_DEGREE(&plant->seats, way);
    if (seats == 0) return job_drawn_near(space, operation, time);
    uint32_t machine = ADJACENCY_BEGIN(&plant->seats, way)[random_below(random, seats)].machine;
    if (bookings_are_empty(&space->timelines.machines[machine]))
        return random_below(random, plant->job_count);
    uint32_t seat = bookings_seat_near(&space->timelines.machines[machine], time,
                                       random_between(random, -REACH, REACH - 1));
    return plant->operations[plant->ways[plant->machines[machine].ways[seat]].operation].job;
}

// The others are near where the seed is, or where it would be if it began sooner.
static void choose_around(TimelineSpace *space, uint32_t seed, uint32_t count) {
    const Plant *plant = space->plant;
    Random *random = &space->base.random;
    uint32_t first = plant->job_starts[seed];
    uint32_t size = plant->job_starts[seed + 1] - first;
    bool is_booked = job_is_booked(space, seed);
    double advance = fmax(0, 2 * random_fraction(random) - 1);
    if (random_percent(random, 50)) advance *= advance;
    choose(space, seed);
    for (uint32_t tries = 0; space->pending.count < count && tries < 3 * count; tries++) {
        uint32_t operation = first + random_below(random, size);
        Window window = plant->ways[plant->operations[operation].first_way].window;
        double earliest =
            fmax(window.lower, space->traits[seed].release +
                                   (double)space->traits[seed].length * (operation - first) / size);
        double time = is_booked ? space->slots[operation].time
                                : earliest + random_fraction(random) * (window.upper - earliest);
        if (!random_percent(random, STAYING_PERCENT)) time -= advance * (time - earliest);
        choose(space, job_near(space, operation, (int32_t)time));
    }
}

// The others are near one operation of the seed, and what was done well before it stays.
static void choose_at_an_operation(TimelineSpace *space, uint32_t seed, uint32_t count) {
    enum { SAME_STEP_PERCENT = 60, LENGTHS_BEFORE = 2 };
    Random *random = &space->base.random;
    uint32_t first = space->plant->job_starts[seed];
    uint32_t size = space->plant->job_starts[seed + 1] - first;
    uint32_t operation = first + random_below(random, size);
    Slot slot = space->slots[operation];
    choose(space, seed);
    for (uint32_t tries = 0; space->pending.count < count && tries < 3 * count; tries++) {
        bool is_same = random_percent(random, SAME_STEP_PERCENT);
        choose(space, job_near(space, is_same ? operation : first + random_below(random, size),
                               slot.time));
    }
    space->cut =
        slot.time - LENGTHS_BEFORE * (int32_t)clamp_wide(space->lengths[slot.way], 0, FACT_LIMIT);
}

static void choose_missing(TimelineSpace *space) {
    uint32_t jobs = space->plant->job_count;
    uint32_t start = random_below(&space->base.random, jobs);
    for (uint32_t i = 0;
         i < jobs && space->missing_count > 0 && space->pending.count < MOST_MISSING_AT_ONCE; i++) {
        if (!job_is_booked(space, (start + i) % jobs)) choose(space, (start + i) % jobs);
    }
}

static uint32_t draw_seed(TimelineSpace *space) {
    Random *random = &space->base.random;
    if (space->pending.count > 0 && random_percent(random, 50)) return space->pending.items[0];
    uint32_t seed = random_below(random, space->plant->job_count);
    uint32_t other = random_below(random, space->plant->job_count);
    bool is_dearer = space->outcomes[other].price > space->outcomes[seed].price ||
                     space->outcomes[other].end > space->outcomes[seed].end;
    return is_dearer && random_percent(random, 50) ? other : seed;
}

// Moves -------------------------------------------------------------------------------------------

typedef enum { BY_CHANCE, BY_WEIGHT, BY_DUE_DATE } Order;

// A job that weighs little can afford to come after those that are due somewhat later.
static void order_pending(TimelineSpace *space, Order order, double patience) {
    random_shuffle(&space->base.random, space->pending.items, (uint32_t)space->pending.count);
    space->keyed.count = 0;
    for (size_t i = 0; i < space->pending.count && order != BY_CHANCE; i++) {
        JobTraits traits = space->traits[space->pending.items[i]];
        double lightness = traits.weight > 0 ? space->usual_weight / (double)traits.weight : 1;
        double key = order == BY_WEIGHT ? -(double)traits.weight
                                        : traits.due + patience * fmin(lightness, FACT_LIMIT);
        VEC_PUSH(&space->keyed, (Keyed){(int64_t)key, space->pending.items[i]});
    }
    sort_keyed(space->keyed.items, space->keyed.count);
    for (size_t i = 0; i < space->keyed.count; i++)
        space->pending.items[i] = space->keyed.items[i].index;
}

static void begin_move(TimelineSpace *space) {
    space->stamp++;
    space->pending.count = 0;
    space->delayed_job = NO_ITEM;
    space->cut = INT32_MIN;
    space->timelines.steps += STEPS_PER_MOVE;
}

static void remove_pending(TimelineSpace *space) {
    const uint32_t *starts = space->plant->job_starts;
    for (const uint32_t *job = space->pending.items;
         job < space->pending.items + space->pending.count; job++) {
        memcpy(space->old_slots + starts[*job], space->slots + starts[*job],
               (starts[*job + 1] - starts[*job]) * sizeof(Slot));
        job_cut(space, *job, space->cut);
    }
}

static bool may_be_given_up(const TimelineSpace *space) {
    return space->missing_count == 0 && !space->plant->has_earliness &&
           ADJACENCY_SIZE(&space->plant->tariffs) == 0;
}

// It gives up once the jobs so far cost more than would be accepted.
static void insert_pending(TimelineSpace *space, double limit, uint32_t put_off_percent) {
    for (size_t i = 0; i < space->pending.count; i++) {
        job_insert(space, space->pending.items[i]);
        if ((double)space->price > limit) break;
        if (random_percent(&space->base.random, put_off_percent))
            job_put_off(space, space->pending.items[i]);
    }
    assess(space);
}

static void delay(TimelineSpace *space, uint32_t job) {
    uint32_t operation = space->plant->job_starts[job];
    double wait = pow(random_fraction(&space->base.random), 3) * 16 *
                  (space->traits[job].length + space->lengths[space->slots[operation].way]);
    space->delayed_job = job;
    space->delayed_until = (int32_t)fmin(FACT_LIMIT, space->slots[operation].time + 1 + wait);
}

static void move(Space *base, MoveRequest request) {
    enum { WILD_SKIPS = 30, WILD_JOBS = 2 };
    TimelineSpace *space = (TimelineSpace *)base;
    Random *random = &base->random;
    begin_move(space);
    choose_missing(space);
    uint32_t seed = request.item != NO_ITEM ? request.item : draw_seed(space);
    uint32_t count = (uint32_t)space->pending.count + 1 +
                     random_below(random, request.is_wild ? WILD_JOBS : MOST_JOBS);
    bool is_local =
        !request.is_wild && job_is_booked(space, seed) && random_percent(random, LOCAL_PERCENT);
    (is_local ? choose_at_an_operation : choose_around)(space, seed, count);
    if (request.is_wild && job_is_booked(space, seed) && random_percent(random, 70))
        delay(space, seed);
    space->thrift = MOST_THRIFT * random_fraction(random);
    space->skip_percent = request.is_wild ? WILD_SKIPS : 1;
    double limit = may_be_given_up(space) ? (double)space->price + request.allowance : INFINITY;
    remove_pending(space);
    order_pending(space, random_percent(random, BY_WEIGHT_PERCENT) ? BY_WEIGHT : BY_CHANCE, 0);
    insert_pending(space, limit, PUT_OFF_PERCENT);
}

static void keep(Space *base) {
    TimelineSpace *space = (TimelineSpace *)base;
    if (base->faults > 0 || space->plant->makespan_weight == 0 || space->makespan > space->target)
        return;
    space->target = space->makespan - 1;
    space->excess = 0;
    for (uint32_t job = 0; job < space->plant->job_count; job++)
        space->excess += greatest(0, space->outcomes[job].end - space->target);
    assess(space);
}

static void undo(Space *base) {
    TimelineSpace *space = (TimelineSpace *)base;
    for (size_t i = 0; i < space->pending.count; i++)
        job_withdraw(space, space->pending.items[i], space->old_slots);
    for (size_t i = 0; i < space->pending.count; i++)
        job_restore(space, space->pending.items[i], space->old_slots);
    assess(space);
}

// What no longer fits is placed around all that does.
static void mend(TimelineSpace *space, const int64_t *earlier) {
    for (uint32_t job = 0; job < space->plant->job_count; job++) job_resume(space, job, earlier);
    order_pending(space, BY_DUE_DATE, 0);
    insert_pending(space, INFINITY, 0);
}

// Of a few orders by due date and weight, the best.
static void dispatch(TimelineSpace *space) {
    static const double PATIENCES[] = {0, 0.02, 0.06, 0.2, 0.6, 2};
    Space *base = &space->base;
    Range dues = {FACT_LIMIT, -FACT_LIMIT};
    for (uint32_t job = 0; job < space->plant->job_count; job++)
        dues = (Range){least(dues.lower, space->traits[job].release),
                       greatest(dues.upper, space->traits[job].due)};
    for (size_t i = 0; i < COUNT_OF(PATIENCES); i++) {
        double guide = base->guide;
        remove_pending(space);
        order_pending(space, BY_DUE_DATE, PATIENCES[i] * (double)(dues.upper - dues.lower));
        insert_pending(space, INFINITY, 0);
        if (base->guide > guide) undo(base);
    }
}

static void build(Space *base, const int64_t *earlier) {
    TimelineSpace *space = (TimelineSpace *)base;
    begin_move(space);
    for (uint32_t job = 0; job < space->plant->job_count; job++) choose(space, job);
    space->thrift = 1;
    space->skip_percent = 0;
    if (earlier) {
        mend(space, earlier);
    } else {
        dispatch(space);
    }
    keep(base);
}

// Decisions ---------------------------------------------------------------------------------------

static void write_tour(TimelineSpace *space, const MachineTour *tour, int64_t *decided) {
    space->keyed.count = 0;
    for (uint32_t site = 0; site < tour->size; site++) {
        uint32_t way = tour->ways[site];
        const Slot *slot = way == NO_ITEM ? NULL : &space->slots[space->plant->ways[way].operation];
        if (slot && slot->way == way) VEC_PUSH(&space->keyed, (Keyed){slot->time, site});
    }
    sort_keyed(space->keyed.items, space->keyed.count);
    VEC_PUSH(&space->keyed, (Keyed){0, tour->tail});
    for (size_t i = 0, from = tour->head; i < space->keyed.count;
         from = space->keyed.items[i++].index) {
        uint32_t to = space->keyed.items[i].index;
        if (from != NO_ITEM && to != NO_ITEM)
            setting_apply(tour->arcs[from * tour->size + to], decided);
    }
    space->timelines.steps += 2 * (uint64_t)tour->size + 30 * space->keyed.count;
}

// An operation's rank counts those that are earlier, on its first machine or on any.
static void write_ranks(TimelineSpace *space, int64_t *decided) {
    const Plant *plant = space->plant;
    space->keyed.count = 0;
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        Slot slot = space->slots[i];
        if (plant->operations[i].rank == NO_DECISION ||
            ADJACENCY_DEGREE(&plant->seats, slot.way) == 0)
            continue;
        int64_t queue =
            plant->has_common_ranks ? 0 : ADJACENCY_BEGIN(&plant->seats, slot.way)->machine;
        VEC_PUSH(&space->keyed,
                 (Keyed){queue << 32 | (slot.time + FACT_LIMIT), plant->operations[i].rank});
    }
    sort_keyed(space->keyed.items, space->keyed.count);
    const Keyed *ranked = space->keyed.items;
    for (size_t i = 0, first = 0; i < space->keyed.count; i++) {
        if (ranked[i].key >> 32 != ranked[first].key >> 32) first = i;
        decided[ranked[i].index] += (int64_t)(i - first);
    }
    space->timelines.steps += 40 * space->keyed.count;
}

static void write_space(Space *base, int64_t *decided) {
    TimelineSpace *space = (TimelineSpace *)base;
    const Plant *plant = space->plant;
    decisions_write_resting(&plant->decisions, decided);
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        decided[plant->operations[i].time] = space->slots[i].time;
        way_apply(&plant->ways[space->slots[i].way], decided);
    }
    for (uint32_t i = 0; i < plant->tour_count; i++) write_tour(space, &plant->tours[i], decided);
    write_ranks(space, decided);
    space->timelines.steps += 4 * (uint64_t)plant->operation_count;
    base->work = space->timelines.steps / STEPS_PER_WORK;
}

static Slot decided_slot(const Plant *plant, uint32_t operation, const int64_t *decided) {
    Slot slot = {
        plant->operations[operation].first_way,
        (int32_t)clamp_wide(decided[plant->operations[operation].time], -FACT_LIMIT, FACT_LIMIT)};
    FOR_EACH_WAY (way, plant, operation) {
        if (setting_holds(plant->ways[way].settings[0], decided) &&
            setting_holds(plant->ways[way].settings[1], decided))
            slot.way = way;
    }
    return slot;
}

static void read_space(Space *base, const int64_t *decided) {
    TimelineSpace *space = (TimelineSpace *)base;
    const Plant *plant = space->plant;
    for (uint32_t job = 0; job < plant->job_count; job++) job_cut(space, job, INT32_MIN);
    for (uint32_t i = 0; i < plant->operation_count; i++)
        space->old_slots[i] = decided_slot(plant, i, decided);
    for (uint32_t job = 0; job < plant->job_count; job++) job_restore(space, job, space->old_slots);
    assess(space);
    keep(base);
}

static void free_space(Space *base) {
    TimelineSpace *space = (TimelineSpace *)base;
    timelines_free(&space->timelines);
    memory_free(space->budgets.spare);
    VEC_FREE(&space->pending);
    VEC_FREE(&space->keyed);
    arena_free(&space->arena);
    memory_free(space);
}

static const SpaceType TIMELINE_SPACE = {build,       move,       keep,      undo,
                                         write_space, read_space, free_space};

Space *timeline_space_new(const Plant *plant, uint64_t seed) {
    TimelineSpace *space = NEW(TimelineSpace);
    Arena *arena = &space->arena;
    space->base = (Space){.type = &TIMELINE_SPACE,
                          .item_count = plant->job_count,
                          .labelling_count = 1,
                          .promise = plant->makespan_weight > 0 &&
                                             ADJACENCY_SIZE(&plant->prices) + plant->tour_count == 0
                                         ? PROMISE_FOR_A_MAKESPAN
                                         : 1,
                          .hottest = HOTTEST,
                          .coldest = COLDEST,
                          .random = random_seeded(seed)};
    space->plant = plant;
    timelines_init(&space->timelines, plant);
    space->slots = ARENA_ARRAY(arena, Slot, plant->operation_count);
    space->old_slots = ARENA_ARRAY(arena, Slot, plant->operation_count);
    space->outcomes = ARENA_ARRAY(arena, JobOutcome, plant->job_count);
    space->traits = ARENA_ARRAY(arena, JobTraits, plant->job_count);
    space->lengths = ARENA_ARRAY(arena, int32_t, plant->way_count);
    space->floors = ARENA_ARRAY(arena, int32_t, plant->operation_count);
    space->ceilings = ARENA_ARRAY(arena, int32_t, plant->operation_count);
    space->stamps = ARENA_ARRAY(arena, uint32_t, plant->job_count);
    space->budgets = budgets_new(plant->budgets, plant->budget_count);
    space->missing_count = plant->job_count;
    space->target = FACT_LIMIT;
    for (uint32_t i = 0; i < plant->operation_count; i++) space->slots[i].way = NO_ITEM;
    jobs_describe(space);
    assess(space);
    return &space->base;
}
