// Booking one job.
#include <math.h>

#include "heuristics/reinsertion/plants/timeline_space.h"

enum { MOST_RETRIES = 400, STEPS_PER_WAY = 20, AT_TARIFF_PERCENT = 80 };

static int64_t tariff_at(const Plant *plant, uint32_t way, int32_t time) {
    const Tariff *tariffs = ADJACENCY_BEGIN(&plant->tariffs, way);
    uint32_t place =
        first_later(tariffs, sizeof *tariffs, ADJACENCY_DEGREE(&plant->tariffs, way), time);
    int64_t total = 0;
    while (place-- > 0 && tariffs[place].time == time) total += tariffs[place].amount;
    return total;
}

static int64_t price_of(const Plant *plant, uint32_t way, int32_t time) {
    int64_t price = plant->ways[way].cost + tariff_at(plant, way, time);
    for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, way);
         piece < ADJACENCY_END(&plant->prices, way); piece++)
        price += piece_cost(piece, time);
    return price;
}

static void book(TimelineSpace *space, uint32_t operation, Slot slot) {
    space->slots[operation] = slot;
    timelines_book(&space->timelines, slot.way, slot.time);
    budgets_draw(&space->budgets, &space->plant->uses, slot.way, 1);
}

static void cancel(TimelineSpace *space, uint32_t from, uint32_t end) {
    for (Slot *slot = space->slots + from; slot < space->slots + end; slot++) {
        if (slot->way == NO_ITEM) continue;
        timelines_cancel(&space->timelines, slot->way, slot->time);
        budgets_draw(&space->budgets, &space->plant->uses, slot->way, -1);
        slot->way = NO_ITEM;
    }
}

static void count_outcome(TimelineSpace *space, uint32_t job, int64_t sign) {
    JobOutcome outcome = space->outcomes[job];
    space->price += sign * outcome.price;
    space->excess += sign * greatest(0, outcome.end - space->target);
    space->missing_count -= (uint32_t)sign;
}

static void note_booked(TimelineSpace *space, uint32_t job) {
    const Plant *plant = space->plant;
    JobOutcome outcome = {0, NO_LINK};
    for (const Slot *slot = space->slots + plant->job_starts[job];
         slot < space->slots + plant->job_starts[job + 1]; slot++) {
        outcome.price += price_of(plant, slot->way, slot->time);
        outcome.end =
            (int32_t)greatest(outcome.end, (int64_t)slot->time + plant->ways[slot->way].exit);
    }
    space->outcomes[job] = outcome;
    count_outcome(space, job, 1);
}

static void note_unbooked(TimelineSpace *space, uint32_t job) {
    if (!job_is_booked(space, job)) return;
    count_outcome(space, job, -1);
    space->outcomes[job].end = NO_LINK;
}

void job_cut(TimelineSpace *space, uint32_t job, int32_t time) {
    uint32_t from = space->plant->job_starts[job];
    uint32_t end = space->plant->job_starts[job + 1];
    while (from + 1 < end && space->slots[from].time < time) from++;
    note_unbooked(space, job);
    cancel(space, from, end);
}

void job_withdraw(TimelineSpace *space, uint32_t job, const Slot *slots) {
    note_unbooked(space, job);
    for (uint32_t i = space->plant->job_starts[job]; i < space->plant->job_starts[job + 1]; i++) {
        if (space->slots[i].way != slots[i].way || space->slots[i].time != slots[i].time)
            cancel(space, i, i + 1);
    }
}

void job_restore(TimelineSpace *space, uint32_t job, const Slot *slots) {
    const Plant *plant = space->plant;
    if (slots[plant->job_starts[job + 1] - 1].way == NO_ITEM) return;
    for (uint32_t i = plant->job_starts[job]; i < plant->job_starts[job + 1]; i++) {
        if (space->slots[i].way == NO_ITEM) book(space, i, slots[i]);
    }
    note_booked(space, job);
}

// Insertion ---------------------------------------------------------------------------------------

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
        if (range.lower > range.upper || !budgets_have_room(&space->budgets, &plant->uses, way))
            continue;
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

// The cheapest of a few times that have a tariff.
static int32_t draw_cheap_time(TimelineSpace *space, uint32_t operation) {
    enum { DRAWS = 4 };
    const Plant *plant = space->plant;
    const Operation *described = &plant->operations[operation];
    const Tariff *first = ADJACENCY_BEGIN(&plant->tariffs, described->first_way);
    uint32_t count =
        (uint32_t)(ADJACENCY_BEGIN(&plant->tariffs, described->first_way + described->way_count) -
                   first);
    Tariff cheapest = {NO_LINK, INT32_MAX};
    for (uint32_t i = 0; i < DRAWS && i < count; i++) {
        Tariff drawn = first[random_below(&space->base.random, count)];
        if (drawn.amount < cheapest.amount) cheapest = drawn;
    }
    return cheapest.time;
}

static void draw_floors(TimelineSpace *space, uint32_t job) {
    uint32_t first = space->plant->job_starts[job];
    bool aims_at_tariffs = ADJACENCY_SIZE(&space->plant->tariffs) > 0 &&
                           random_percent(&space->base.random, AT_TARIFF_PERCENT);
    for (uint32_t i = first; i < space->plant->job_starts[job + 1]; i++)
        space->floors[i] = aims_at_tariffs ? draw_cheap_time(space, i) : NO_LINK;
    space->floors[first] =
        (int32_t)greatest(greatest(space->floors[first], draw_floor(space, job)),
                          space->delayed_job == job ? space->delayed_until : NO_LINK);
}

void job_insert(TimelineSpace *space, uint32_t job) {
    uint32_t first = space->plant->job_starts[job];
    uint32_t end = space->plant->job_starts[job + 1];
    uint32_t operation = first;
    while (operation < end && space->slots[operation].way != NO_ITEM) operation++;
    if (operation == end) return;
    draw_floors(space, job);
    for (uint32_t retries = 0; operation < end;) {
        Slot slot = retries < MOST_RETRIES ? best_slot(space, operation) : (Slot){NO_ITEM, 0};
        uint32_t resumed = slot.way == NO_ITEM ? first : hold_back(space, operation, slot);
        cancel(space, resumed, operation);
        if (slot.way == NO_ITEM) return;
        retries += resumed < operation;
        if (resumed == operation) book(space, resumed++, slot);
        operation = resumed;
    }
    note_booked(space, job);
}

// Earlier plans -----------------------------------------------------------------------------------

static bool may_have_taken(const Way *way, const int64_t *earlier) {
    for (const Setting *next = way->settings; next < way->settings + CHOICES_PER_WAY; next++) {
        if (!setting_may_hold(*next, earlier)) return false;
    }
    return true;
}

static Slot earlier_slot(TimelineSpace *space, uint32_t operation, const int64_t *earlier) {
    const Plant *plant = space->plant;
    int64_t time = earlier[plant->operations[operation].time];
    space->floors[operation] = NO_LINK;
    FOR_EACH_WAY (way, plant, operation) {
        Window range = range_for(space, operation, way);
        if (time < range.lower || time > range.upper ||
            !may_have_taken(&plant->ways[way], earlier) ||
            !budgets_have_room(&space->budgets, &plant->uses, way))
            continue;
        Slot slot = {way, (int32_t)time};
        if (timelines_find(&space->timelines, way, (Window){slot.time, slot.time}, 0).time ==
                time &&
            hold_back(space, operation, slot) == operation)
            return slot;
    }
    return (Slot){NO_ITEM, 0};
}

void job_resume(TimelineSpace *space, uint32_t job, const int64_t *earlier) {
    for (uint32_t i = space->plant->job_starts[job]; i < space->plant->job_starts[job + 1]; i++) {
        Slot slot = earlier_slot(space, i, earlier);
        if (slot.way == NO_ITEM) return;
        book(space, i, slot);
    }
    note_booked(space, job);
}

// Putting off -------------------------------------------------------------------------------------

// One that holds nothing is in no one's way, and one that nothing bounds may have a cost not read.
static bool is_worth_putting_off(const TimelineSpace *space, uint32_t operation) {
    const Plant *plant = space->plant;
    uint32_t way = space->slots[operation].way;
    bool is_bounded = space->ceilings[operation] < FACT_LIMIT || plant->ways[way].exit != NO_LINK ||
                      ADJACENCY_DEGREE(&plant->prices, way) > 0;
    return is_bounded && ADJACENCY_DEGREE(&plant->tariffs, way) == 0 &&
           ADJACENCY_DEGREE(&plant->seats, way) + ADJACENCY_DEGREE(&plant->holdings, way) > 0;
}

// The latest time that costs no more, and that the operations before this one allow.
static int64_t ceiling_for(const TimelineSpace *space, uint32_t operation) {
    const Plant *plant = space->plant;
    Slot slot = space->slots[operation];
    const Way *way = &plant->ways[slot.way];
    int64_t ceiling = least(space->ceilings[operation], way->window.upper);
    if (way->exit != NO_LINK) ceiling = least(ceiling, space->target - way->exit);
    for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, slot.way);
         piece < ADJACENCY_END(&plant->prices, slot.way); piece++) {
        if (piece->sign < 0) continue;
        if (piece->threshold == INT64_MIN) return slot.time;
        ceiling = least(ceiling, piece->threshold - (piece_cost(piece, piece->threshold) != 0));
    }
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        if (tie->back)
            ceiling = least(ceiling, (int64_t)space->slots[tie->earlier].time -
                                         tie->back[tie_cell(space, tie, slot.way)]);
    }
    return ceiling;
}

// It bisects, and each search that succeeds gives a later time.
static void put_off(TimelineSpace *space, uint32_t operation, int32_t latest) {
    Slot slot = space->slots[operation];
    cancel(space, operation, operation + 1);
    for (int32_t from = latest; slot.time < latest; from = latest - (latest - slot.time - 1) / 2) {
        int32_t time = timelines_find(&space->timelines, slot.way, (Window){from, latest}, 0).time;
        if (time == NO_TIME) latest = from - 1;
        if (time != NO_TIME) slot.time = time;
    }
    book(space, operation, slot);
}

void job_put_off(TimelineSpace *space, uint32_t job) {
    const Plant *plant = space->plant;
    if (!job_is_booked(space, job)) return;
    note_unbooked(space, job);
    for (uint32_t i = plant->job_starts[job]; i < plant->job_starts[job + 1]; i++)
        space->ceilings[i] = FACT_LIMIT;
    for (uint32_t i = plant->job_starts[job + 1]; i-- > plant->job_starts[job];) {
        const Slot *slot = &space->slots[i];
        int64_t ceiling = is_worth_putting_off(space, i) ? ceiling_for(space, i) : slot->time;
        if (ceiling > slot->time) put_off(space, i, (int32_t)ceiling);
        for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, i);
             tie < ADJACENCY_END(&plant->ties, i); tie++) {
            if (tie->least)
                space->ceilings[tie->earlier] = (int32_t)least(
                    space->ceilings[tie->earlier],
                    (int64_t)slot->time - tie->least[tie_cell(space, tie, slot->way)]);
        }
    }
    note_booked(space, job);
}
