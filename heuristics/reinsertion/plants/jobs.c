// Booking one job.
#include <math.h>

#include "heuristics/reinsertion/plants/timeline_space.h"

enum { MOST_RETRIES = 400, STEPS_PER_WAY = 15 };

static int64_t price_of(const Plant *plant, uint32_t way, int32_t time) {
    int64_t price = plant->ways[way].cost;
    for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, way);
         piece < ADJACENCY_END(&plant->prices, way); piece++)
        price += piece_cost(piece, time);
    return price;
}

static void use_budgets(TimelineSpace *space, uint32_t way, int64_t sign) {
    const Plant *plant = space->plant;
    for (const BudgetUse *use = ADJACENCY_BEGIN(&plant->uses, way);
         use < ADJACENCY_END(&plant->uses, way); use++) {
        space->overdrawn -= space->spare[use->budget] < 0;
        space->spare[use->budget] -= sign * use->amount;
        space->overdrawn += space->spare[use->budget] < 0;
    }
}

static bool has_room(const TimelineSpace *space, uint32_t way) {
    const Plant *plant = space->plant;
    for (const BudgetUse *use = ADJACENCY_BEGIN(&plant->uses, way);
         use < ADJACENCY_END(&plant->uses, way); use++) {
        if (use->amount > space->spare[use->budget]) return false;
    }
    return true;
}

static void book(TimelineSpace *space, uint32_t operation, Slot slot) {
    space->slots[operation] = slot;
    timelines_book(&space->timelines, slot.way, slot.time);
    use_budgets(space, slot.way, 1);
}

static void cancel(TimelineSpace *space, uint32_t from, uint32_t end) {
    for (Slot *slot = space->slots + from; slot < space->slots + end; slot++) {
        timelines_cancel(&space->timelines, slot->way, slot->time);
        use_budgets(space, slot->way, -1);
        slot->way = NO_ITEM;
    }
}

static void count_outcome(TimelineSpace *space, uint32_t job, int64_t sign) {
    JobOutcome outcome = space->outcomes[job];
    space->price += sign * outcome.price;
    space->finishes += sign * outcome.finish;
    space->excess += sign * greatest(0, outcome.end - space->target);
    space->missing_count -= (uint32_t)sign;
}

static void note_booked(TimelineSpace *space, uint32_t job) {
    const Plant *plant = space->plant;
    JobOutcome outcome = {0, NO_LINK, NO_LINK};
    for (const Slot *slot = space->slots + plant->job_starts[job];
         slot < space->slots + plant->job_starts[job + 1]; slot++) {
        outcome.price += price_of(plant, slot->way, slot->time);
        outcome.end =
            (int32_t)greatest(outcome.end, (int64_t)slot->time + plant->ways[slot->way].exit);
        outcome.finish = (int32_t)greatest(outcome.finish, slot->time + space->lengths[slot->way]);
    }
    space->outcomes[job] = outcome;
    count_outcome(space, job, 1);
}

void job_remove(TimelineSpace *space, uint32_t job) {
    if (!job_is_booked(space, job)) return;
    cancel(space, space->plant->job_starts[job], space->plant->job_starts[job + 1]);
    count_outcome(space, job, -1);
    space->outcomes[job].end = NO_LINK;
}

void job_restore(TimelineSpace *space, uint32_t job, const Slot *slots) {
    const Plant *plant = space->plant;
    if (slots[plant->job_starts[job]].way == NO_ITEM) return;
    for (uint32_t i = plant->job_starts[job]; i < plant->job_starts[job + 1]; i++)
        book(space, i, slots[i]);
    note_booked(space, job);
}

static size_t tie_cell(const TimelineSpace *space, const Tie *tie, uint32_t way) {
    const Plant *plant = space->plant;
    const Operation *later = &plant->operations[plant->ways[way].operation];
    return (size_t)(space->slots[tie->earlier].way - plant->operations[tie->earlier].first_way) *
               later->way_count +
           way - later->first_way;
}

static Window range_for(const TimelineSpace *space, uint32_t operation, uint32_t way) {
    const Plant *plant = space->plant;
    int64_t lower = greatest(plant->ways[way].window.lower, space->floors[operation]);
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        if (tie->least)
            lower = greatest(lower, (int64_t)space->slots[tie->earlier].time +
                                        tie->least[tie_cell(space, tie, way)]);
    }
    return (Window){(int32_t)lower, plant->ways[way].window.upper};
}

// A way is judged by when it lets the job go on, by the machine time that it takes, and by its
// price.
static Slot best_slot(TimelineSpace *space, uint32_t operation) {
    const Plant *plant = space->plant;
    Random *random = &space->base.random;
    const Operation *described = &plant->operations[operation];
    Slot best = {NO_ITEM, 0};
    double least_score = INFINITY;
    uint32_t turn = random_below(random, described->way_count);
    for (uint32_t i = 0; i < described->way_count; i++) {
        uint32_t way =
            described->first_way +
            (turn + i >= described->way_count ? turn + i - described->way_count : turn + i);
        Window range = range_for(space, operation, way);
        double fixed = space->lengths[way] + (double)plant->ways[way].cost / space->usual_weight;
        space->timelines.steps += STEPS_PER_WAY;
        if (least_score - fixed < range.upper)
            range.upper = (int32_t)fmax(least_score - fixed, NO_LINK);
        if (range.lower > range.upper || !has_room(space, way)) continue;
        Opening opening = timelines_find(&space->timelines, way, range,
                                         random_percent(random, space->skip_percent));
        double score = opening.time + fixed + space->thrift * (double)greatest(0, opening.load);
        if (opening.time == NO_TIME || score >= least_score) continue;
        least_score = score;
        best = (Slot){way, opening.time};
    }
    return best;
}

// Returns the first operation that has waited too long for this one and must now be later, if any.
static uint32_t hold_back(TimelineSpace *space, uint32_t operation, Slot slot) {
    const Plant *plant = space->plant;
    uint32_t first = operation;
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        int64_t floor =
            tie->back ? (int64_t)slot.time + tie->back[tie_cell(space, tie, slot.way)] : NO_LINK;
        if (floor <= space->slots[tie->earlier].time) continue;
        space->floors[tie->earlier] = (int32_t)floor;
        if (tie->earlier < first) first = tie->earlier;
    }
    return first;
}

// A job that pays for being early aims at about its due date.
static int32_t draw_floor(TimelineSpace *space, uint32_t job) {
    JobTraits traits = space->traits[job];
    if (!traits.is_early) return NO_LINK;
    double fraction = random_fraction(&space->base.random);
    double room = fmax(0, (double)traits.due - traits.length - traits.release);
    return (int32_t)(traits.due - traits.length - (fraction < 0.3 ? 0 : room * pow(fraction, 8)));
}

bool job_insert(TimelineSpace *space, uint32_t job) {
    uint32_t first = space->plant->job_starts[job];
    uint32_t end = space->plant->job_starts[job + 1];
    for (uint32_t i = first; i < end; i++) space->floors[i] = NO_LINK;
    space->floors[first] = (int32_t)greatest(
        draw_floor(space, job), space->delayed_job == job ? space->delayed_until : NO_LINK);
    for (uint32_t operation = first, retries = 0; operation < end;) {
        Slot slot = retries < MOST_RETRIES ? best_slot(space, operation) : (Slot){NO_ITEM, 0};
        uint32_t resumed = slot.way == NO_ITEM ? first : hold_back(space, operation, slot);
        cancel(space, resumed, operation);
        if (slot.way == NO_ITEM) return false;
        retries += resumed < operation;
        if (resumed == operation) book(space, resumed++, slot);
        operation = resumed;
    }
    note_booked(space, job);
    return true;
}

// Traits ------------------------------------------------------------------------------------------

static void find_lengths(TimelineSpace *space, uint32_t operation) {
    const Plant *plant = space->plant;
    uint32_t count = plant->operations[operation].way_count;
    FOR_EACH_WAY (way, plant, operation) {
        const Seat *seat = ADJACENCY_BEGIN(&plant->seats, way);
        if (ADJACENCY_DEGREE(&plant->seats, way) > 0)
            space->lengths[way] = space->timelines.least_gaps[seat->machine][seat->seat];
        if (ADJACENCY_DEGREE(&plant->holdings, way) > 0)
            space->lengths[way] = ADJACENCY_BEGIN(&plant->holdings, way)->to;
        if (plant->ways[way].exit != NO_LINK) space->lengths[way] = plant->ways[way].exit;
    }
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        const Operation *earlier = &plant->operations[tie->earlier];
        for (uint32_t i = 0; i < earlier->way_count && tie->least; i++) {
            if (tie->least[(size_t)i * count] != NO_LINK)
                space->lengths[earlier->first_way + i] = tie->least[(size_t)i * count];
        }
    }
}

static JobTraits traits_of(const TimelineSpace *space, uint32_t job) {
    const Plant *plant = space->plant;
    const Operation *first = &plant->operations[plant->job_starts[job]];
    JobTraits traits = {plant->ways[first->first_way].window.lower, 0, FACT_LIMIT, 0, false};
    int64_t length = 0;
    for (const Operation *next = first; next < plant->operations + plant->job_starts[job + 1];
         next++) {
        uint32_t way = next->first_way;
        traits.length = (int32_t)clamp_wide(length, 0, FACT_LIMIT);
        length += space->lengths[way];
        for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, way);
             piece < ADJACENCY_END(&plant->prices, way); piece++) {
            traits.is_early |= piece->slope < 0;
            if (piece->sign > 0) traits.weight += piece->slope;
            if (piece->threshold != INT64_MIN)
                traits.due = (int32_t)clamp_wide((Wide)piece->sign * piece->threshold, -FACT_LIMIT,
                                                 FACT_LIMIT);
        }
    }
    const Tie *last = ADJACENCY_END(&plant->ties, plant->job_starts[job + 1] - 1);
    bool ends_in_lateness = ADJACENCY_DEGREE(&plant->ties, plant->job_starts[job + 1] - 1) > 0 &&
                            last[-1].least && *last[-1].least < 0 && *last[-1].least != NO_LINK;
    if (traits.due == FACT_LIMIT && ends_in_lateness) traits.due = -*last[-1].least;
    if (traits.due == FACT_LIMIT)
        traits.due = (int32_t)least(FACT_LIMIT, (int64_t)traits.release + traits.length);
    return traits;
}

void jobs_describe(TimelineSpace *space) {
    const Plant *plant = space->plant;
    for (uint32_t i = 0; i < plant->operation_count; i++) find_lengths(space, i);
    double total = (double)plant->makespan_weight;
    for (uint32_t job = 0; job < plant->job_count; job++) {
        space->traits[job] = traits_of(space, job);
        total += (double)magnitude(space->traits[job].weight) / plant->job_count;
    }
    space->usual_weight = total > 0 ? total : 1e-3;
}
