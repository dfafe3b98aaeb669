// What is booked on one machine. Each booking knows the room before it, so a search passes over a
// full stretch with one comparison for each, whatever its set-ups and breaks.
#ifndef HEURISTICS_REINSERTION_PLANTS_BOOKINGS_H
#define HEURISTICS_REINSERTION_PLANTS_BOOKINGS_H

#include "heuristics/reinsertion/plants/footprints.h"

typedef struct {
    int32_t begin, end;
    int32_t room; // the longest stretch of a shift since the booking before, as far as it matters
    uint32_t shift;
    uint16_t kind, seat;
} Booking;

typedef struct {
    Footprints shape;
    VEC(Booking) list; // by rising time; the first and last are the idle machine, beyond all others
} Bookings;

void bookings_init(Bookings *bookings, const Plant *plant, const Machine *machine, Arena *arena);
// The place of the first booking that begins after the time.
uint32_t bookings_after(const Bookings *bookings, int32_t time);
// The seat of the first booking after the time, or of one so many places on, on a machine in use.
uint32_t bookings_seat_near(const Bookings *bookings, int32_t time, int64_t offset);
// The first time in the range at which the seat's point fits, or NO_TIME. The place is that of the
// booking after the gap; on entry, of that or an earlier one.
int32_t bookings_fit(const Bookings *bookings, uint32_t seat, uint32_t *place, Window range,
                     uint64_t *steps);
// The time that it would take from the shifts in that place, with the change in set-ups.
int64_t bookings_load(const Bookings *bookings, uint32_t seat, uint32_t place, int32_t time);
void bookings_add(Bookings *bookings, uint32_t seat, int32_t time, uint64_t *steps);
void bookings_remove(Bookings *bookings, uint32_t seat, int32_t time, uint64_t *steps);

static inline bool bookings_are_empty(const Bookings *bookings) {
    return bookings->list.count == 2;
}

#endif
