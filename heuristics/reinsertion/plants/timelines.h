// What is booked on each machine and resource of a plant, and where the gaps are. Bookings keep
// their times, so the cost of finding a gap hardly depends on the size of the plant.
#ifndef HEURISTICS_REINSERTION_PLANTS_TIMELINES_H
#define HEURISTICS_REINSERTION_PLANTS_TIMELINES_H

#include "heuristics/reinsertion/plants/bookings.h"
#include "heuristics/reinsertion/plants/profile.h"
#include "heuristics/reinsertion/plants/rising.h"

typedef struct {
    const Plant *plant;
    Bookings *machines;
    Profile *resources;
    Holdings holdings; // the plant's, but for those that last until another operation
    uint32_t *places;  // by seat of the way in hand
    uint64_t steps;
    Arena arena;
} Timelines;

typedef struct {
    int32_t time; // NO_TIME if there is none
    int64_t load; // the time that it takes from its first machine, with the change in set-ups
} Opening;

void timelines_init(Timelines *timelines, const Plant *plant);
void timelines_free(Timelines *timelines);
// The first time in the range at which the way fits. A gap is passed over as often as `skips` says.
Opening timelines_find(Timelines *timelines, uint32_t way, Window range, uint32_t skips);
void timelines_book(Timelines *timelines, uint32_t way, int32_t time);
void timelines_cancel(Timelines *timelines, uint32_t way, int32_t time);

static inline const Footprint *timelines_footprint(const Timelines *timelines, Seat seat) {
    return &timelines->machines[seat.machine].shape.footprints[seat.seat];
}

#endif
