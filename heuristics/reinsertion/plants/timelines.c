#include "heuristics/reinsertion/plants/timelines.h"

static int32_t fit_machines(Timelines *timelines, const Seat *seats, uint32_t count, Window range) {
    for (uint32_t i = 0; i < count && range.lower != NO_TIME; i++)
        range.lower = bookings_fit(&timelines->machines[seats[i].machine], seats[i].seat,
                                   &timelines->places[i], range, &timelines->steps);
    return range.lower;
}

static int32_t fit_calendar(Timelines *timelines, uint32_t way, int32_t time) {
    const Window *closures = ADJACENCY_BEGIN(&timelines->plant->closures, way);
    uint32_t begun = first_later(closures, sizeof *closures,
                                 ADJACENCY_DEGREE(&timelines->plant->closures, way), time);
    timelines->steps += STEPS_PER_SEARCH;
    return begun > 0 && closures[begun - 1].upper >= time ? closures[begun - 1].upper + 1 : time;
}

// It returns as soon as one resource asks for a later time.
static int32_t fit_resources(Timelines *timelines, uint32_t way, Window range) {
    int32_t time = range.lower;
    for (const Holding *next = ADJACENCY_BEGIN(&timelines->holdings, way);
         next < ADJACENCY_END(&timelines->holdings, way) && time == range.lower; next++)
        time = profile_fit(&timelines->resources[next->resource], next, range, &timelines->steps);
    return time;
}

Opening timelines_find(Timelines *timelines, uint32_t way, Window range, uint32_t skips) {
    const Seat *seats = ADJACENCY_BEGIN(&timelines->plant->seats, way);
    uint32_t count = ADJACENCY_DEGREE(&timelines->plant->seats, way);
    bool has_own_calendar = count == 0 || !timelines_footprint(timelines, *seats)->keeps_to_shifts;
    for (uint32_t i = 0; i < count; i++)
        timelines->places[i] =
            bookings_after(&timelines->machines[seats[i].machine],
                           range.lower - timelines_footprint(timelines, seats[i])->lead - 1);
    timelines->steps += STEPS_PER_SEARCH * (1 + (uint64_t)count);
    while (range.lower <= range.upper) {
        int32_t time = range.lower = fit_machines(timelines, seats, count, range);
        if (time == NO_TIME) break;
        if (has_own_calendar) range.lower = fit_calendar(timelines, way, time);
        if (range.lower == time) range.lower = fit_resources(timelines, way, range);
        if (range.lower == time && count > 1)
            range.lower = fit_machines(timelines, seats, count - 1, range);
        if (range.lower != time) continue;
        if (count == 0) return (Opening){time, 0};
        const Bookings *bookings = &timelines->machines[seats->machine];
        uint32_t place = timelines->places[0];
        if (skips-- == 0 || place + 1 == bookings->list.count)
            return (Opening){time, bookings_load(bookings, seats->seat, place, time)};
        timelines->places[0]++;
    }
    return (Opening){NO_TIME, 0};
}

static void hold(Timelines *timelines, uint32_t way, int32_t time, int32_t sign) {
    const Plant *plant = timelines->plant;
    for (const Seat *seat = ADJACENCY_BEGIN(&plant->seats, way);
         seat < ADJACENCY_END(&plant->seats, way); seat++)
        (sign > 0 ? bookings_add : bookings_remove)(&timelines->machines[seat->machine], seat->seat,
                                                    time, &timelines->steps);
    for (const Holding *next = ADJACENCY_BEGIN(&timelines->holdings, way);
         next < ADJACENCY_END(&timelines->holdings, way); next++)
        profile_hold(&timelines->resources[next->resource], next, time, sign, &timelines->steps);
}

void timelines_book(Timelines *timelines, uint32_t way, int32_t time) {
    hold(timelines, way, time, 1);
}

void timelines_cancel(Timelines *timelines, uint32_t way, int32_t time) {
    hold(timelines, way, time, -1);
}

void timelines_init(Timelines *timelines, const Plant *plant) {
    *timelines = (Timelines){.plant = plant};
    Arena *arena = &timelines->arena;
    ADJACENCY_BUILD (&timelines->holdings, plant->way_count + 1, arena) {
        for (uint32_t way = 0; way <= plant->way_count; way++) {
            for (const Holding *next = ADJACENCY_BEGIN(&plant->holdings, way);
                 next < ADJACENCY_END(&plant->holdings, way); next++) {
                if (way == plant->way_count || next->until == plant->ways[way].operation)
                    ADJACENCY_ADD(&timelines->holdings, way, *next);
            }
        }
    }
    timelines->resources = profiles_new(plant, &timelines->holdings);
    timelines->machines = ARENA_ARRAY(arena, Bookings, plant->machine_count);
    timelines->places = ARENA_ARRAY(arena, uint32_t, plant->machine_count);
    for (uint32_t i = 0; i < plant->machine_count; i++)
        bookings_init(&timelines->machines[i], plant, &plant->machines[i], arena);
}

void timelines_free(Timelines *timelines) {
    for (uint32_t i = 0; i < timelines->plant->machine_count; i++)
        VEC_FREE(&timelines->machines[i].list);
    profiles_free(timelines->resources, timelines->plant->resource_count);
    arena_free(&timelines->arena);
}
