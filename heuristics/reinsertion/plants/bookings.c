#include "heuristics/reinsertion/plants/bookings.h"

#include "heuristics/reinsertion/plants/rising.h"

void bookings_init(Bookings *bookings, const Plant *plant, const Machine *machine, Arena *arena) {
    *bookings = (Bookings){.shape = footprints_new(plant, machine, arena)};
    VEC_PUSH(&bookings->list, (Booking){.begin = INT32_MIN, .end = INT32_MIN});
    VEC_PUSH(&bookings->list, (Booking){NO_TIME, NO_TIME, NO_TIME, UINT32_MAX, 0, UINT16_MAX});
}

uint32_t bookings_after(const Bookings *bookings, int32_t time) {
    return 1 +
           first_later(bookings->list.items + 1, sizeof(Booking), bookings->list.count - 2, time);
}

uint32_t bookings_seat_near(const Bookings *bookings, int32_t time, int64_t offset) {
    int64_t last = (int64_t)bookings->list.count - 2;
    return bookings->list.items[clamp_wide(bookings_after(bookings, time) + offset, 1, last)].seat;
}

static int64_t ready_after(const Footprints *shape, const Booking *before, uint32_t kind) {
    return (int64_t)before->end + footprints_setup(shape, before->kind, kind);
}

// Bookings beyond the two beside a gap matter only if a detour through those saves set-up time.
static int64_t ready_in_gap(const Footprints *shape, const Booking *after, uint32_t kind,
                            int64_t begin) {
    for (const Booking *next = after - 1; (int64_t)next->end + shape->longest_setup > begin; next--)
        begin = greatest(begin, ready_after(shape, next, kind));
    return begin;
}

static bool ends_in_time(const Footprints *shape, const Booking *after, uint32_t kind,
                         int64_t end) {
    for (; after->begin != NO_TIME && after->begin < end + shape->longest_setup; after++) {
        if (end + footprints_setup(shape, kind, after->kind) > after->begin) return false;
    }
    return true;
}

static int64_t begin_in_a_shift(const Window *shift, int64_t begin, int32_t length) {
    while (shift->lower != NO_TIME && greatest(begin, shift->lower) + length > shift->upper)
        shift++;
    return greatest(begin, shift->lower);
}

int32_t bookings_fit(const Bookings *bookings, uint32_t seat, uint32_t *place, Window range,
                     uint64_t *steps) {
    const Footprints *shape = &bookings->shape;
    Footprint own = shape->footprints[seat];
    int64_t earliest = (int64_t)range.lower - own.lead;
    for (const Booking *after = bookings->list.items + *place;; after++) {
        const Booking *first = after;
        while (after->room < own.length) after++;
        *steps += 3 * (uint64_t)STEPS_PER_GAP + (uint64_t)(after - first);
        if (earliest + own.length > after->begin) continue;
        int64_t begin =
            begin_in_a_shift(shape->shifts + after[-1].shift,
                             ready_in_gap(shape, after, own.kind, earliest), own.length);
        if (begin + own.lead > range.upper) return NO_TIME;
        if (!ends_in_time(shape, after, own.kind, begin + own.length)) continue;
        *place = (uint32_t)(after - bookings->list.items);
        return (int32_t)(begin + own.lead);
    }
}

// Changes -----------------------------------------------------------------------------------------

static Booking booking_after(const Footprints *shape, const Booking *before, uint32_t seat,
                             int32_t time) {
    Footprint own = shape->footprints[seat];
    Booking booking = {time - own.lead, time - own.lead + own.length, 0, before->shift, own.kind,
                       (uint16_t)seat};
    while (shape->shifts[booking.shift].upper < booking.end) booking.shift++;
    return booking;
}

// A set-up across a break takes no time from the shifts.
static int32_t setup_load(const Footprints *shape, const Booking *before, const Booking *after) {
    return before->shift == after->shift ? footprints_setup(shape, before->kind, after->kind) : 0;
}

int64_t bookings_load(const Bookings *bookings, uint32_t seat, uint32_t place, int32_t time) {
    const Footprints *shape = &bookings->shape;
    const Booking *after = bookings->list.items + place;
    Booking booking = booking_after(shape, after - 1, seat, time);
    return (int64_t)shape->footprints[seat].length + setup_load(shape, after - 1, &booking) +
           setup_load(shape, &booking, after) - setup_load(shape, after - 1, after);
}

static void measure_room(const Footprints *shape, Booking *after) {
    if (after->begin == NO_TIME) return;
    int64_t room = 0;
    for (uint32_t i = after[-1].shift; i <= after->shift && room < shape->longest_footprint; i++)
        room = greatest(room, least(after->begin, shape->shifts[i].upper) -
                                  greatest(after[-1].end, shape->shifts[i].lower));
    after->room = (int32_t)room;
}

// Of two bookings at one time, the one that may come first does.
void bookings_add(Bookings *bookings, uint32_t seat, int32_t time, uint64_t *steps) {
    const Footprints *shape = &bookings->shape;
    Footprint own = shape->footprints[seat];
    VEC_RESERVE(&bookings->list, bookings->list.count + 1);
    Booking *place = bookings->list.items + bookings_after(bookings, time - own.lead);
    while (place[-1].begin == time - own.lead &&
           ready_after(shape, place - 1, own.kind) > time - own.lead)
        place--;
    size_t moved = (size_t)(bookings->list.items + bookings->list.count++ - place);
    memmove(place + 1, place, moved * sizeof *place);
    *place = booking_after(shape, place - 1, seat, time);
    measure_room(shape, place);
    measure_room(shape, place + 1);
    *steps += STEPS_PER_SEARCH + STEPS_PER_EDIT + moved / ITEMS_MOVED_PER_STEP;
}

void bookings_remove(Bookings *bookings, uint32_t seat, int32_t time, uint64_t *steps) {
    const Footprints *shape = &bookings->shape;
    Booking *place =
        bookings->list.items + bookings_after(bookings, time - shape->footprints[seat].lead) - 1;
    while (place->seat != seat) place--;
    size_t moved = (size_t)(bookings->list.items + --bookings->list.count - place);
    memmove(place, place + 1, moved * sizeof *place);
    measure_room(shape, place);
    *steps += STEPS_PER_SEARCH + STEPS_PER_EDIT + moved / ITEMS_MOVED_PER_STEP;
}
