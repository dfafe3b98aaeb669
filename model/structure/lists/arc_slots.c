#include "model/structure/lists/arc_slots.h"

enum { MOST_OWN_POINTS = 128 };

// A guard about other positions counts as having too many arcs.
static uint32_t arc_between_positions(const ArcSlots *slots, Guard guard, Leg *leg) {
    Leg found = {0, ANY, ANY};
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        GridAtom atom = slots->atoms[guard.atoms[i]];
        if (atom.is_set && atom.row != slots->position && atom.row + 1U != slots->position)
            return MOST_ATOMS;
        if (atom.is_set) *(atom.row == slots->position ? &found.to : &found.from) = atom.column;
    }
    if ((found.from == ANY) != (found.to == ANY)) return MOST_ATOMS;
    if (found.to != ANY) *leg = found;
    return found.to != ANY;
}

uint32_t arc_of(const ArcSlots *slots, Guard guard, Leg *leg) {
    if (slots->position != 0) return arc_between_positions(slots, guard, leg);
    uint32_t count = 0;
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        GridAtom atom = slots->atoms[guard.atoms[i]];
        if (!atom.is_set) continue;
        *leg = slots->is_reversed ? (Leg){atom.layer, atom.column, atom.row}
                                  : (Leg){atom.layer, atom.row, atom.column};
        count++;
    }
    return count;
}

static bool is_under_an_arc(const ArcSlots *slots, const Lag *lag, Leg *leg) {
    return lag->kind != LAG_OPTION && lag->slope == 1 && arc_of(slots, lag->guard, leg) == 1 &&
           leg->from != leg->to && (lag->to != slots->facts->makespan || lag->to == 0);
}

// The frequent items of a stream, by Misra and Gries (1982).
static void count_site(Ownership *point, uint32_t site) {
    uint32_t spare = COUNTED_SITES;
    for (uint32_t i = 0; i < COUNTED_SITES; i++) {
        if (point->counts[i] == 0) spare = i;
        if (point->counts[i] == 0 || point->sites[i] != site) continue;
        point->counts[i]++;
        return;
    }
    for (uint32_t i = 0; i < COUNTED_SITES && spare == COUNTED_SITES; i++) point->counts[i]--;
    if (spare == COUNTED_SITES) return;
    point->sites[spare] = (uint16_t)site;
    point->counts[spare] = 1;
}

static int64_t leaning_to_start(const ArcSlots *slots, uint32_t variable, Leg leg) {
    const Ownership *point = &slots->points[variable];
    int64_t leaning = 0;
    for (uint32_t i = 0; i < COUNTED_SITES && variable != 0; i++) {
        if (point->sites[i] == leg.from) leaning += point->counts[i];
        if (point->sites[i] == leg.to) leaning -= point->counts[i];
    }
    return leaning;
}

// With its points' variables in place of slots.
typedef struct {
    uint32_t from, to;
    int32_t weight;
    bool is_from_at_start, is_to_at_start, is_exact, was_backwards;
} Oriented;

// A lag against the direction of travel bounds something that falls, and is read as exact.
static Oriented orient(const ArcSlots *slots, const Lag *lag, Leg leg) {
    int64_t from = leaning_to_start(slots, lag->from, leg);
    int64_t to = leaning_to_start(slots, lag->to, leg);
    Oriented oriented = {lag->from,
                         lag->to,
                         lag->weight,
                         from > 0 || (from == 0 && to <= 0),
                         to > 0 || (to == 0 && from < 0),
                         lag->kind == LAG_EXACT,
                         false};
    bool is_bound = lag->from == 0 || lag->to == 0;
    if (oriented.is_from_at_start || !oriented.is_to_at_start || (is_bound && !oriented.is_exact))
        return oriented;
    return (Oriented){lag->to, lag->from, -lag->weight, true, false, true, !oriented.is_exact};
}

// Times rise along a list, and so do most loads. A limit on a rise says nothing.
static bool runs_backwards(const ArcSlots *slots) {
    const Facts *facts = slots->facts;
    int64_t votes = 0;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Leg leg;
        if (lag->from == 0 || lag->to == 0 || !is_under_an_arc(slots, lag, &leg)) continue;
        Oriented oriented = orient(slots, lag, leg);
        if (oriented.is_from_at_start == oriented.is_to_at_start) continue;
        int32_t say =
            (lag->kind == LAG_EXACT ? 2 : 3) * (slots->points[lag->from].is_priced ? 4 : 1);
        if (lag->kind == LAG_EXACT)
            votes += oriented.weight > 0 ? say : oriented.weight < 0 ? -say : 0;
        if (lag->kind != LAG_EXACT && lag->weight >= 0)
            votes += oriented.was_backwards ? -say : say;
    }
    return votes < 0;
}

static void count_sites(ArcSlots *slots) {
    const Facts *facts = slots->facts;
    for (size_t i = 0; i < facts->prices.count; i++)
        slots->points[facts->prices.items[i].variable].is_priced = true;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Leg leg;
        if (lag->to == facts->makespan && lag->to != 0) slots->points[lag->from].is_priced = true;
        if (!is_under_an_arc(slots, lag, &leg)) continue;
        count_site(&slots->points[lag->from], leg.from);
        count_site(&slots->points[lag->from], leg.to);
        count_site(&slots->points[lag->to], leg.from);
        count_site(&slots->points[lag->to], leg.to);
    }
}

// Slots -------------------------------------------------------------------------------------------

// A site's points rise by their variables.
static void add_own(IndexVec *own, uint32_t variable) {
    size_t place = 0;
    while (place < own->count && own->items[place] < variable) place++;
    if (variable == 0 || own->count == MOST_OWN_POINTS ||
        (place < own->count && own->items[place] == variable))
        return;
    VEC_PUSH(own, 0);
    for (size_t i = own->count - 1; i > place; i--) own->items[i] = own->items[i - 1];
    own->items[place] = variable;
}

static void list_own_points(ArcSlots *slots, IndexVec *own) {
    const Facts *facts = slots->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Leg leg;
        if (!is_under_an_arc(slots, lag, &leg)) continue;
        Oriented oriented = orient(slots, lag, leg);
        slots->leaves[leg.from] |= oriented.from != 0 && oriented.is_from_at_start;
        slots->enters[leg.to] |= oriented.to != 0 && !oriented.is_to_at_start;
        if (oriented.from == 0 || oriented.to == 0) continue;
        IndexVec *in_layer = own + (size_t)leg.list * slots->site_count;
        add_own(&in_layer[oriented.is_from_at_start ? leg.from : leg.to], oriented.from);
        add_own(&in_layer[oriented.is_to_at_start ? leg.from : leg.to], oriented.to);
    }
}

static void give_slot(ArcSlots *slots, uint32_t site, uint16_t slot, uint32_t variable) {
    Ownership *point = &slots->points[variable];
    slots->variables[site * slots->slot_count + slot] = variable;
    if (point->slot == 0) point->site = (uint16_t)site;
    point->slot = (uint16_t)(slot + 1);
}

// A site with the usual number of points in a layer has them in the usual order.
static void give_slots(ArcSlots *slots, const IndexVec *own) {
    uint32_t sites_with[MOST_OWN_POINTS + 1] = {0};
    for (uint32_t site = 0; site < slots->site_count; site++) {
        if (!slots->enters[site] || !slots->leaves[site]) continue;
        if (++sites_with[own[site].count] > sites_with[slots->slot_count])
            slots->slot_count = (uint16_t)own[site].count;
    }
    slots->variables =
        ARENA_ARRAY(&slots->arena, uint32_t, (size_t)slots->site_count * slots->slot_count);
    for (uint32_t visit = 0; visit < slots->layer_count * slots->site_count; visit++) {
        for (uint16_t i = 0; i < slots->slot_count && own[visit].count == slots->slot_count; i++)
            give_slot(slots, visit % slots->site_count, i, own[visit].items[i]);
    }
}

// A point of any other site, such as a depot, is in the slot of those that it is linked to. A slot
// is a label if every arc only copies it.
static void follow_links(ArcSlots *slots) {
    slots->is_label = ARENA_ARRAY(&slots->arena, bool, slots->slot_count);
    for (uint16_t i = 0; i < slots->slot_count; i++) slots->is_label[i] = true;
    const Facts *facts = slots->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Leg leg;
        if (lag->from == 0 || lag->to == 0 || !is_under_an_arc(slots, lag, &leg)) continue;
        Oriented oriented = orient(slots, lag, leg);
        uint16_t from = slots->points[oriented.from].slot;
        uint16_t to = slots->points[oriented.to].slot;
        if (!oriented.is_from_at_start || oriented.is_to_at_start || (from == 0 && to == 0))
            continue;
        if (from == 0) give_slot(slots, leg.from, (uint16_t)(to - 1), oriented.from);
        if (to == 0) give_slot(slots, leg.to, (uint16_t)(from - 1), oriented.to);
        if (from == 0 || to == 0 || (lag->kind == LAG_EXACT && lag->weight == 0 && from == to))
            continue;
        slots->is_label[from - 1] = slots->is_label[to - 1] = false;
    }
}

void arc_slots_init(ArcSlots *slots, const Facts *facts, const GridAtom *atoms, const Grid *grid,
                    uint32_t position) {
    uint32_t site_count = grid->columns;
    size_t visits = (size_t)grid->layers * site_count;
    *slots = (ArcSlots){facts, atoms, site_count, grid->layers, .position = position};
    slots->points = ARENA_ARRAY(&slots->arena, Ownership, facts->model->variables.count);
    slots->enters = ARENA_ARRAY(&slots->arena, bool, site_count);
    slots->leaves = ARENA_ARRAY(&slots->arena, bool, site_count);
    count_sites(slots);
    slots->is_reversed = position == 0 && runs_backwards(slots);
    IndexVec *own = NEW_ARRAY(IndexVec, visits);
    list_own_points(slots, own);
    give_slots(slots, own);
    follow_links(slots);
    for (size_t i = 0; i < visits; i++) VEC_FREE(&own[i]);
    memory_free(own);
}

bool arc_slots_translate(const ArcSlots *slots, const Lag *lag, Leg leg, LegLag *translated) {
    Oriented oriented = orient(slots, lag, leg);
    *translated = (LegLag){leg,
                           oriented.weight,
                           (uint16_t)(slots->points[oriented.from].slot - 1),
                           (uint16_t)(slots->points[oriented.to].slot - 1),
                           oriented.is_from_at_start,
                           oriented.is_to_at_start,
                           oriented.is_exact};
    return (translated->from != NO_SLOT || oriented.from == 0) &&
           (translated->to != NO_SLOT || oriented.to == 0);
}
