// Finding a gap in seeded random plants, against trying every time.
#include "heuristics/reinsertion/plants/timelines.h"

#include <criterion/criterion.h>

#include "base/random.h"

enum { WAYS = 14, MACHINES = 2, FAMILIES = 3, HORIZON = 120, CASES = 300, STEPS = 60 };

// Each way is an operation of its own. It must never move.
typedef struct {
    Plant plant;
    Way ways[WAYS];
    Machine machines[MACHINES];
    int64_t capacity;
    int32_t leads[WAYS], lengths[WAYS], times[WAYS]; // a time is NO_TIME unless it is booked
    uint32_t masks[WAYS];                            // of its machines
} Floor;

static void draw_machine(Floor *floor, uint32_t number, Random *random) {
    Machine *machine = &floor->machines[number];
    int32_t setups[FAMILIES][FAMILIES];
    for (uint32_t i = 0; i < FAMILIES * FAMILIES; i++)
        setups[i / FAMILIES][i % FAMILIES] = (int32_t)random_below(random, 9);
    machine->ways = ARENA_ARRAY(&floor->plant.arena, uint32_t, WAYS);
    for (uint32_t way = 0; way < WAYS; way++) {
        if (floor->masks[way] >> number & 1) machine->ways[machine->size++] = way;
    }
    machine->gaps = ARENA_ARRAY(&floor->plant.arena, int32_t, (size_t)WAYS * WAYS);
    for (uint32_t i = 0; i < machine->size * machine->size; i++) {
        uint32_t first = machine->ways[i / machine->size];
        uint32_t second = machine->ways[i % machine->size];
        if (first != second)
            machine->gaps[i] = floor->lengths[first] - floor->leads[first] + floor->leads[second] +
                               setups[first % FAMILIES][second % FAMILIES];
    }
}

// A break comes at regular times, and some ways pay it no heed.
static void add_closures(Floor *floor, uint32_t way, int32_t period, int32_t heedless) {
    for (int32_t time = period; time < HORIZON - period && (int32_t)way >= heedless; time += period)
        ADJACENCY_ADD(&floor->plant.closures, way,
                      (Window){time - floor->lengths[way] + floor->leads[way] + 1,
                               time + 2 + floor->leads[way]});
}

static void list_uses(Floor *floor, int32_t period, int32_t heedless, int32_t stay) {
    Plant *plant = &floor->plant;
    ADJACENCY_BUILD (&plant->seats, WAYS, &plant->arena) {
        for (uint32_t i = 0; i < MACHINES; i++) {
            for (uint32_t seat = 0; seat < floor->machines[i].size; seat++)
                ADJACENCY_ADD(&plant->seats, floor->machines[i].ways[seat], (Seat){i, seat});
        }
    }
    ADJACENCY_BUILD (&plant->closures, WAYS, &plant->arena) {
        for (uint32_t way = 0; way < WAYS; way++) add_closures(floor, way, period, heedless);
    }
    ADJACENCY_BUILD (&plant->holdings, WAYS + 1, &plant->arena) {
        for (uint32_t way = 0; way < WAYS; way += 2)
            ADJACENCY_ADD(&plant->holdings, way, (Holding){0, -1, stay, 1, way});
    }
}

// A way's point is its start or its end.
static void draw_floor(Floor *floor, Random *random) {
    *floor = (Floor){.capacity = random_between(random, 1, 3)};
    floor->plant = (Plant){.way_count = WAYS,
                           .machine_count = MACHINES,
                           .resource_count = 1,
                           .ways = floor->ways,
                           .machines = floor->machines,
                           .capacities = &floor->capacity};
    bool are_ends = random_percent(random, 50);
    for (uint32_t way = 0; way < WAYS; way++) {
        floor->ways[way] = (Way){way, .window = {(int32_t)random_below(random, 9), HORIZON}};
        floor->lengths[way] = (int32_t)random_between(random, 1, 8);
        floor->leads[way] = are_ends ? floor->lengths[way] : 0;
        floor->masks[way] = random_below(random, 1U << MACHINES);
        floor->times[way] = NO_TIME;
    }
    for (uint32_t i = 0; i < MACHINES; i++) draw_machine(floor, i, random);
    int32_t period = (int32_t)random_between(random, 20, 40);
    int32_t heedless = (int32_t)random_below(random, 3);
    list_uses(floor, period, heedless, random_percent(random, 50) ? 4 : 30);
}

static bool clears_machine(const Floor *floor, Seat seat, int32_t time) {
    const Machine *machine = &floor->machines[seat.machine];
    for (uint32_t other = 0; other < machine->size; other++) {
        int32_t booked = floor->times[machine->ways[other]];
        if (booked != NO_TIME && time - booked < machine_gap(machine, other, seat.seat) &&
            booked - time < machine_gap(machine, seat.seat, other))
            return false;
    }
    return true;
}

static bool has_room(const Floor *floor, const Holding *holding, int32_t time) {
    for (int32_t moment = time + holding->from; moment < time + holding->to; moment++) {
        int64_t used = 0;
        for (uint32_t way = 0; way < WAYS; way += 2)
            used += floor->times[way] <= moment - holding->from &&
                    floor->times[way] > moment - holding->to;
        if (used == floor->capacity) return false;
    }
    return true;
}

static bool fits(const Floor *floor, uint32_t way, int32_t time) {
    const Plant *plant = &floor->plant;
    bool is_free = way % 2 == 1 || has_room(floor, ADJACENCY_BEGIN(&plant->holdings, way), time);
    for (const Seat *seat = ADJACENCY_BEGIN(&plant->seats, way);
         seat < ADJACENCY_END(&plant->seats, way); seat++)
        is_free &= clears_machine(floor, *seat, time);
    for (const Window *closure = ADJACENCY_BEGIN(&plant->closures, way);
         closure < ADJACENCY_END(&plant->closures, way); closure++)
        is_free &= time < closure->lower || time > closure->upper;
    return is_free;
}

static int32_t first_fit(const Floor *floor, uint32_t way, Window range) {
    for (int32_t time = range.lower; time <= range.upper; time++) {
        if (fits(floor, way, time)) return time;
    }
    return NO_TIME;
}

Test(timelines, the_first_gap_is_found_whatever_was_booked_and_cancelled) {
    uint32_t delayed = 0;
    for (uint32_t seed = 0; seed < CASES; seed++) {
        Random random = random_seeded(seed);
        Floor floor;
        Timelines timelines;
        draw_floor(&floor, &random);
        timelines_init(&timelines, &floor.plant);
        for (uint32_t step = 0; step < STEPS; step++) {
            uint32_t way = random_below(&random, WAYS);
            int32_t *time = &floor.times[way];
            if (*time != NO_TIME) timelines_cancel(&timelines, way, *time);
            *time = NO_TIME;
            Window range = {floor.ways[way].window.lower + (int32_t)random_below(&random, 50),
                            HORIZON - (int32_t)random_below(&random, 70)};
            int32_t found = timelines_find(&timelines, way, range, 0).time;
            cr_assert_eq(found, first_fit(&floor, way, range), "seed %u, step %u", seed, step);
            *time = found;
            if (found != NO_TIME) timelines_book(&timelines, way, found);
            delayed += found > range.lower;
        }
        timelines_free(&timelines);
        arena_free(&floor.plant.arena);
    }
    cr_expect_gt(delayed, CASES * STEPS / 2);
}
