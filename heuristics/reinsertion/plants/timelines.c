#include "heuristics/reinsertion/plants/timelines.h"

#include <string.h>

enum { STEPS_PER_SEARCH = 25, STEPS_PER_GAP = 4, STEPS_PER_EDIT = 30, ITEMS_MOVED_PER_STEP = 6 };

static inline int32_t key_at(const void *items, size_t item_size, size_t place) {
    int32_t key;
    memcpy(&key, (const char *)items + place * item_size, sizeof key);
    return key;
}

// The place of the first item that begins with an integer above the key. It has no branch to
// mispredict.
static inline uint32_t first_above(const void *items, size_t item_size, size_t count, int32_t key) {
    size_t low = 0;
    for (size_t size = count; size > 1; size -= size / 2)
        low += size / 2 * (key_at(items, item_size, low + size / 2 - 1) <= key);
    return (uint32_t)(low + (count > 0 && key_at(items, item_size, low) <= key));
}

uint32_t bookings_after(const BookingVec *bookings, int32_t time) {
    return first_above(bookings->items, sizeof *bookings->items, bookings->count, time);
}

// Resources ---------------------------------------------------------------------------------------

static uint32_t split_level(Timelines *timelines, LevelVec *levels, uint32_t place, int32_t time) {
    if (levels->items[place].time == time) return place;
    VEC_RESERVE(levels, levels->count + 1);
    memmove(levels->items + place + 1, levels->items + place,
            (levels->count++ - place) * sizeof(Level));
    timelines->steps += (levels->count - place) / ITEMS_MOVED_PER_STEP / 4;
    levels->items[place + 1].time = time;
    return place + 1;
}

static void merge_level(Timelines *timelines, LevelVec *levels, uint32_t place) {
    if (levels->items[place].spare != levels->items[place - 1].spare) return;
    memmove(levels->items + place, levels->items + place + 1,
            (--levels->count - place) * sizeof(Level));
    timelines->steps += (levels->count - place) / ITEMS_MOVED_PER_STEP / 4;
}

// A resource whose tasks are short for its horizon has a level for each time instead.
static void hold_densely(Timelines *timelines, const Holding *holding, int32_t time, int32_t sign) {
    const DenseLevels *profile = &timelines->profiles[holding->resource];
    int64_t from = greatest(0, (int64_t)time + holding->from - profile->first);
    int64_t to = least(profile->count, (int64_t)time + holding->to - profile->first);
    for (int64_t i = from; i < to; i++) profile->spare[i] -= sign * holding->amount;
    timelines->steps += STEPS_PER_GAP + (uint64_t)(holding->to - holding->from) / 2;
}

static int32_t fit_densely(Timelines *timelines, const Holding *holding, int32_t time,
                           int32_t latest) {
    const DenseLevels *profile = &timelines->profiles[holding->resource];
    const int32_t *spare = profile->spare + (holding->from - profile->first + time);
    int32_t length = holding->to - holding->from;
    for (int32_t checked = 0; time <= latest;) {
        int32_t last = length - 1;
        while (last >= checked && spare[last] >= holding->amount) last--;
        timelines->steps += STEPS_PER_GAP + (uint64_t)(length - last);
        if (last < checked) return time;
        time += last + 1;
        spare += last + 1;
        checked = length - last - 1;
    }
    return NO_TIME;
}

static void hold(Timelines *timelines, const Holding *holding, int32_t time, int32_t sign) {
    LevelVec *levels = &timelines->resources[holding->resource];
    if (levels->count == 0) {
        hold_densely(timelines, holding, time, sign);
        return;
    }
    int32_t end = time + holding->to;
    uint32_t first =
        first_above(levels->items, sizeof *levels->items, levels->count, time + holding->from) - 1;
    first = split_level(timelines, levels, first, time + holding->from);
    uint32_t last = first;
    while (levels->items[last + 1].time <= end) last++;
    last = split_level(timelines, levels, last, end);
    for (uint32_t i = first; i < last; i++) levels->items[i].spare -= sign * holding->amount;
    merge_level(timelines, levels, last);
    merge_level(timelines, levels, first);
    timelines->steps += STEPS_PER_SEARCH + STEPS_PER_EDIT;
}

static int32_t fit_resource(Timelines *timelines, const Holding *holding, int32_t time,
                            int32_t latest) {
    const LevelVec *levels = &timelines->resources[holding->resource];
    if (levels->count == 0) return fit_densely(timelines, holding, time, latest);
    const Level *level =
        levels->items +
        first_above(levels->items, sizeof *levels->items, levels->count, time + holding->from) - 1;
    for (timelines->steps += STEPS_PER_SEARCH; level->time < time + holding->to; level++) {
        timelines->steps += 2;
        if (level->spare >= holding->amount) continue;
        if ((int64_t)level[1].time - holding->from > latest) return NO_TIME;
        time = level[1].time - holding->from;
    }
    return time;
}

// Machines ----------------------------------------------------------------------------------------

// Bookings beyond the two beside a gap matter only if a detour through those is shorter than a gap.
static int32_t clear_of_others(const Machine *machine, const BookingVec *bookings, uint32_t seat,
                               uint32_t place, int32_t time) {
    const Booking *items = bookings->items;
    for (uint32_t i = place; i > 1 && items[i - 2].time + machine->widest_gap > time; i--)
        time = (int32_t)greatest(time,
                                 items[i - 2].time + machine_gap(machine, items[i - 2].seat, seat));
    for (uint32_t i = place; i < bookings->count && items[i].time < time + machine->widest_gap;
         i++) {
        if (time + machine_gap(machine, seat, items[i].seat) > items[i].time) return NO_TIME;
    }
    return time;
}

// The cursor is the place of a booking that is no later than the one after the gap.
static int32_t fit_machine(Timelines *timelines, Seat seat, uint32_t *cursor, int32_t time,
                           int32_t latest) {
    const Machine *machine = &timelines->plant->machines[seat.machine];
    const BookingVec *bookings = &timelines->machines[seat.machine];
    const Booking *items = bookings->items;
    const int32_t *least_gaps = timelines->least_gaps[seat.machine];
    int32_t own_gap = least_gaps[seat.seat];
    for (uint32_t place = *cursor;; place++) {
        timelines->steps += 2;
        int32_t from = place == 0 ? time
                                  : (int32_t)greatest(time, items[place - 1].time +
                                                                least_gaps[items[place - 1].seat]);
        if (from > latest) return NO_TIME;
        if (place < bookings->count && from + own_gap > items[place].time) continue;
        timelines->steps += 3 * (uint64_t)STEPS_PER_GAP;
        if (place > 0)
            from =
                (int32_t)greatest(from, items[place - 1].time +
                                            machine_gap(machine, items[place - 1].seat, seat.seat));
        from = clear_of_others(machine, bookings, seat.seat, place, from);
        *cursor = place;
        if (from != NO_TIME) return from;
    }
}

static int32_t load_at(const Timelines *timelines, Seat seat, uint32_t place) {
    const Machine *machine = &timelines->plant->machines[seat.machine];
    const BookingVec *bookings = &timelines->machines[seat.machine];
    int32_t own_gap = timelines->least_gaps[seat.machine][seat.seat];
    if (place == 0) return own_gap;
    uint32_t before = bookings->items[place - 1].seat;
    int32_t load = machine_gap(machine, before, seat.seat);
    if (place == bookings->count)
        return load + own_gap - timelines->least_gaps[seat.machine][before];
    uint32_t after = bookings->items[place].seat;
    return load + machine_gap(machine, seat.seat, after) - machine_gap(machine, before, after);
}

// Ways --------------------------------------------------------------------------------------------

Opening timelines_find(Timelines *timelines, uint32_t way, Window range, uint32_t skips) {
    const Plant *plant = timelines->plant;
    const Seat *seats = ADJACENCY_BEGIN(&plant->seats, way);
    uint32_t seat_count = ADJACENCY_DEGREE(&plant->seats, way);
    const Window *closure = ADJACENCY_BEGIN(&plant->closures, way);
    const Window *closures_end = ADJACENCY_END(&plant->closures, way);
    uint32_t started =
        first_above(closure, sizeof *closure, (size_t)(closures_end - closure), range.lower);
    closure += started - (started > 0);
    for (uint32_t i = 0; i < seat_count; i++)
        timelines->cursors[i] =
            bookings_after(&timelines->machines[seats[i].machine], range.lower - 1);
    timelines->steps += STEPS_PER_SEARCH * (1 + (uint64_t)seat_count);
    for (int32_t time = range.lower; time <= range.upper;) {
        for (uint32_t i = 0; i < seat_count && time != NO_TIME; i++)
            time = fit_machine(timelines, seats[i], &timelines->cursors[i], time, range.upper);
        if (time > range.upper) break;
        int32_t tried = time;
        for (; closure < closures_end && closure->lower <= time; closure++)
            time = (int32_t)greatest(time, closure->upper + 1);
        for (const Holding *next = ADJACENCY_BEGIN(&plant->holdings, way);
             next < ADJACENCY_END(&plant->holdings, way) && time == tried; next++)
            time = fit_resource(timelines, next, time, range.upper);
        for (uint32_t i = 0; i + 1 < seat_count && time == tried; i++)
            time = fit_machine(timelines, seats[i], &timelines->cursors[i], time, range.upper);
        if (time != tried) continue;
        if (seat_count == 0) return (Opening){time, 0};
        const BookingVec *bookings = &timelines->machines[seats[0].machine];
        if (skips == 0 || timelines->cursors[0] == bookings->count)
            return (Opening){time, load_at(timelines, seats[0], timelines->cursors[0])};
        skips--;
        time = (int32_t)greatest(time, bookings->items[timelines->cursors[0]++].time);
    }
    return (Opening){NO_TIME, 0};
}

// Of two bookings at one time, the one that may come first does.
void timelines_book(Timelines *timelines, uint32_t way, int32_t time) {
    const Plant *plant = timelines->plant;
    for (const Seat *seat = ADJACENCY_BEGIN(&plant->seats, way);
         seat < ADJACENCY_END(&plant->seats, way); seat++) {
        BookingVec *bookings = &timelines->machines[seat->machine];
        uint32_t place = bookings_after(bookings, time);
        while (place > 0 && bookings->items[place - 1].time == time &&
               machine_gap(&plant->machines[seat->machine], bookings->items[place - 1].seat,
                           seat->seat) > 0)
            place--;
        VEC_RESERVE(bookings, bookings->count + 1);
        memmove(bookings->items + place + 1, bookings->items + place,
                (bookings->count++ - place) * sizeof(Booking));
        bookings->items[place] = (Booking){time, seat->seat};
        timelines->steps += STEPS_PER_SEARCH + STEPS_PER_EDIT / 2 +
                            (bookings->count - place) / ITEMS_MOVED_PER_STEP / 4;
    }
    for (const Holding *next = ADJACENCY_BEGIN(&plant->holdings, way);
         next < ADJACENCY_END(&plant->holdings, way); next++)
        hold(timelines, next, time, 1);
}

void timelines_cancel(Timelines *timelines, uint32_t way, int32_t time) {
    const Plant *plant = timelines->plant;
    for (const Seat *seat = ADJACENCY_BEGIN(&plant->seats, way);
         seat < ADJACENCY_END(&plant->seats, way); seat++) {
        BookingVec *bookings = &timelines->machines[seat->machine];
        uint32_t place = bookings_after(bookings, time) - 1;
        while (bookings->items[place].seat != seat->seat) place--;
        memmove(bookings->items + place, bookings->items + place + 1,
                (--bookings->count - place) * sizeof(Booking));
        timelines->steps += STEPS_PER_SEARCH + STEPS_PER_EDIT / 2 +
                            (bookings->count - place) / ITEMS_MOVED_PER_STEP / 4;
    }
    for (const Holding *next = ADJACENCY_BEGIN(&plant->holdings, way);
         next < ADJACENCY_END(&plant->holdings, way); next++)
        hold(timelines, next, time, -1);
}

static int32_t *least_gaps_of(const Plant *plant, const Machine *machine, Arena *arena) {
    int32_t *gaps = ARENA_ARRAY(arena, int32_t, machine->size);
    for (uint32_t seat = 0; seat < machine->size; seat++) {
        gaps[seat] = machine->widest_gap;
        for (uint32_t other = 0; other < machine->size; other++) {
            if (plant->ways[machine->ways[other]].operation !=
                plant->ways[machine->ways[seat]].operation)
                gaps[seat] = (int32_t)least(gaps[seat], machine_gap(machine, seat, other));
        }
    }
    return gaps;
}

static void open_resources(Timelines *timelines) {
    enum { LONGEST_MEAN_TASK = 24, LONGEST_HORIZON = 1 << 20 };
    const Plant *plant = timelines->plant;
    Range horizon = {FACT_LIMIT, -FACT_LIMIT};
    int64_t excess_length = 0;
    for (uint32_t way = 0; way < plant->way_count; way++) {
        for (const Holding *next = ADJACENCY_BEGIN(&plant->holdings, way);
             next < ADJACENCY_END(&plant->holdings, way); next++) {
            horizon.lower =
                least(horizon.lower, (int64_t)plant->ways[way].window.lower + next->from);
            horizon.upper =
                greatest(horizon.upper, (int64_t)plant->ways[way].window.upper + next->to);
            excess_length += next->to - next->from - LONGEST_MEAN_TASK;
        }
    }
    bool is_dense = excess_length < 0 && horizon.lower < horizon.upper &&
                    horizon.upper - horizon.lower < LONGEST_HORIZON / plant->resource_count;
    for (uint32_t i = 0; i < plant->resource_count; i++) {
        int32_t capacity = (int32_t)greatest(0, plant->capacities[i]);
        DenseLevels *profile = &timelines->profiles[i];
        if (is_dense) {
            *profile = (DenseLevels){(int32_t)horizon.lower,
                                     (int32_t)(horizon.upper - horizon.lower), NULL};
            profile->spare = ARENA_ARRAY(&timelines->arena, int32_t, (size_t)profile->count);
            for (int32_t time = 0; time < profile->count; time++) profile->spare[time] = capacity;
        } else {
            VEC_PUSH(&timelines->resources[i], (Level){INT32_MIN, capacity});
            VEC_PUSH(&timelines->resources[i], (Level){INT32_MAX, 0});
        }
    }
}

void timelines_init(Timelines *timelines, const Plant *plant) {
    *timelines = (Timelines){.plant = plant};
    Arena *arena = &timelines->arena;
    timelines->machines = ARENA_ARRAY(arena, BookingVec, plant->machine_count);
    timelines->resources = ARENA_ARRAY(arena, LevelVec, plant->resource_count);
    timelines->least_gaps = ARENA_ARRAY(arena, int32_t *, plant->machine_count);
    timelines->cursors = ARENA_ARRAY(arena, uint32_t, plant->machine_count);
    for (uint32_t i = 0; i < plant->machine_count; i++)
        timelines->least_gaps[i] = least_gaps_of(plant, &plant->machines[i], arena);
    timelines->profiles = ARENA_ARRAY(arena, DenseLevels, plant->resource_count);
    open_resources(timelines);
    const Holding *end = ADJACENCY_END(&plant->holdings, plant->way_count);
    for (const Holding *fixed = ADJACENCY_BEGIN(&plant->holdings, plant->way_count); fixed < end;
         fixed++)
        hold(timelines, fixed, 0, 1);
}

void timelines_free(Timelines *timelines) {
    for (uint32_t i = 0; i < timelines->plant->machine_count; i++)
        VEC_FREE(&timelines->machines[i]);
    for (uint32_t i = 0; i < timelines->plant->resource_count; i++)
        VEC_FREE(&timelines->resources[i]);
    arena_free(&timelines->arena);
}
