// What is booked on each machine and resource of a plant, and where the gaps are. Bookings keep
// their times, so the cost of finding a gap does not depend on the size of the plant.
#ifndef HEURISTICS_REINSERTION_PLANTS_TIMELINES_H
#define HEURISTICS_REINSERTION_PLANTS_TIMELINES_H

#include "model/structure/plants/plant.h"

#define NO_TIME INT32_MAX

typedef struct {
    int32_t time;
    uint32_t seat;
} Booking;

// What is left of a resource from this time until the next step.
typedef struct {
    int32_t time, spare;
} Level;

typedef struct {
    int32_t first, count;
    int32_t *spare; // by time, from the first
} DenseLevels;

typedef VEC(Booking) BookingVec;
typedef VEC(Level) LevelVec;

typedef struct {
    const Plant *plant;
    BookingVec *machines;  // by rising time
    LevelVec *resources;   // by rising time; the first and last are beyond all others
    DenseLevels *profiles; // for those with no levels
    int32_t **least_gaps;  // by machine and seat: to any other
    uint32_t *cursors;
    uint64_t steps; // of about a nanosecond each
    Arena arena;
} Timelines;

typedef struct {
    int32_t time; // NO_TIME if there is none
    int32_t load; // the time that it takes from its first machine, with the change in set-ups
} Opening;

void timelines_init(Timelines *timelines, const Plant *plant);
void timelines_free(Timelines *timelines);
// The first time in the range at which the way fits. A gap is passed over as often as `skips` says.
Opening timelines_find(Timelines *timelines, uint32_t way, Window range, uint32_t skips);
void timelines_book(Timelines *timelines, uint32_t way, int32_t time);
void timelines_cancel(Timelines *timelines, uint32_t way, int32_t time);
// The place of the first booking that is later than the time.
uint32_t bookings_after(const BookingVec *bookings, int32_t time);

#endif
