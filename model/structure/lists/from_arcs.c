// Lists from a grid whose rows choose the next or the previous site.
#include "model/structure/lists/arc_reader.h"

// Guards ------------------------------------------------------------------------------------------

// A site is put in a layer by its presence there, or by an atom that rules out its absence.
static void place_in_layers(ArcReader *reader) {
    const Facts *facts = reader->facts;
    const Grid *grid = reader->grid;
    for (uint32_t i = 0; i < grid->layers * grid->rows && grid->presences; i++) {
        uint32_t atom = facts_atom(facts, (Hint){grid->presences[i], 1});
        if (atom != 0) reader->placements[atom] = (Placement){i % grid->rows + 1, i / grid->rows};
    }
    for (size_t i = 0; i < facts->conflicts.count; i++) {
        Guard guard = facts->conflicts.items[i];
        Leg leg;
        if (guard.atoms[1] == 0 || guard.atoms[2] != 0 || arc_of(reader->slots, guard, &leg) != 1 ||
            leg.from != leg.to || draft_item(reader->draft, leg.from) == NO_ITEM)
            continue;
        uint32_t other = guard.atoms[reader->slots->atoms[guard.atoms[0]].is_set];
        reader->placements[other] = (Placement){leg.from + 1, leg.list};
    }
}

// Returns false if the guard cannot hold, or is about more than one leg. With no arc, the leg ends
// at the site that the guard places, if any.
static bool leg_of(const ArcReader *reader, Guard guard, Leg *leg) {
    *leg = (Leg){ANY, ANY, ANY};
    uint32_t arcs = arc_of(reader->slots, guard, leg);
    if (reader->grid->layers == 1) leg->list = ANY;
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        if (reader->slots->atoms[guard.atoms[i]].is_set) continue;
        Placement placement = reader->placements[guard.atoms[i]];
        uint32_t site = placement.site_plus_one - 1;
        if (leg->to == ANY) leg->to = site;
        if (placement.site_plus_one == 0 || (leg->list != ANY && leg->list != placement.list) ||
            (site != leg->from && site != leg->to))
            return false;
        leg->list = placement.list;
    }
    return arcs <= 1;
}

static bool is_absence(const ArcReader *reader, Leg leg) {
    return leg.from == leg.to && draft_item(reader->draft, leg.from) != NO_ITEM;
}

// Facts -------------------------------------------------------------------------------------------

static uint16_t drafted_slot(const ArcReader *reader, uint32_t variable) {
    uint16_t slot = reader->slots->points[variable].slot;
    return slot == 0 ? NO_SLOT : reader->drafted[slot - 1];
}

static void read_pair(ArcReader *reader, const Lag *lag) {
    ListDraft *draft = reader->draft;
    const Ownership *from = &reader->slots->points[lag->from];
    NodePair pair = {draft_item(draft, from->site),
                     draft_item(draft, reader->slots->points[lag->to].site)};
    if (pair.first == NO_ITEM || pair.second == NO_ITEM || !guard_is_empty(lag->guard)) return;
    if (reader->slots->is_label[from->slot - 1]) {
        if (lag->kind == LAG_EXACT && lag->weight == 0) VEC_PUSH(&draft->mates, pair);
    } else if (lag->kind == LAG_LEAST && lag->weight >= 0) {
        VEC_PUSH(&draft->precedences, pair);
    }
}

// A lag that no arc guards is about one site, or orders two.
static void read_plain_lag(ArcReader *reader, const Lag *lag, Leg leg, LegLagVec *lags) {
    const Ownership *from = &reader->slots->points[lag->from];
    const Ownership *to = &reader->slots->points[lag->to];
    if ((lag->from != 0 && from->slot == 0) || (lag->to != 0 && to->slot == 0)) return;
    if (lag->from != 0 && lag->to != 0 && from->site != to->site) {
        read_pair(reader, lag);
        return;
    }
    leg.to = lag->to != 0 ? to->site : from->site;
    LegLag plain = {leg, lag->weight, drafted_slot(reader, lag->from),
                    drafted_slot(reader, lag->to), .is_exact = lag->kind == LAG_EXACT};
    if (plain.from != NO_SLOT || plain.to != NO_SLOT) VEC_PUSH(lags, plain);
}

static void read_lag(ArcReader *reader, const Lag *lag, LegLagVec *lags) {
    Leg leg;
    if (lag->kind == LAG_OPTION || lag->slope != 1 || !leg_of(reader, lag->guard, &leg) ||
        is_absence(reader, leg))
        return;
    LegLag under_arc;
    if (lag->to == reader->facts->makespan && lag->to != 0) {
        if (leg.from == ANY) leg = (Leg){leg.list, reader->slots->points[lag->from].site, ANY};
        if (drafted_slot(reader, lag->from) != NO_SLOT)
            draft_exit(reader->draft, leg, drafted_slot(reader, lag->from), lag->weight);
    } else if (leg.from == ANY) {
        read_plain_lag(reader, lag, leg, lags);
    } else if (leg.from != leg.to && arc_slots_translate(reader->slots, lag, leg, &under_arc)) {
        if (under_arc.from != NO_SLOT) under_arc.from = reader->drafted[under_arc.from];
        if (under_arc.to != NO_SLOT) under_arc.to = reader->drafted[under_arc.to];
        if (under_arc.from != NO_SLOT || under_arc.to != NO_SLOT) VEC_PUSH(lags, under_arc);
    }
}

// A price on what is passed to the tail of the only list is one on the makespan.
static void read_price(ArcReader *reader, const Price *price, Leg leg, uint16_t slot) {
    uint32_t site = reader->slots->points[price->variable].site;
    if (leg.from == ANY) draft_price(reader->draft, (Leg){leg.list, ANY, site}, slot, price->piece);
    if (leg.from != site || reader->lists->list_count > 1 ||
        draft_item(reader->draft, leg.to) != NO_ITEM || price->piece.threshold != INT64_MIN ||
        price->piece.slope <= 0)
        return;
    reader->lists->makespan_weight = price->piece.slope;
    draft_exit(reader->draft, leg, slot, 0);
}

static void read_slots(ArcReader *reader) {
    const ArcSlots *slots = reader->slots;
    const Facts *facts = reader->facts;
    for (uint16_t slot = 0; slot < slots->slot_count; slot++) {
        reader->drafted[slot] = slots->is_label[slot] ? NO_SLOT : draft_add_slot(reader->draft);
        if (slots->is_label[slot]) arcs_place_by_label(reader, slot);
    }
    LegLagVec lags = {0};
    for (size_t i = 0; i < facts->lags.count; i++) read_lag(reader, &facts->lags.items[i], &lags);
    draft_lags(reader->draft, &lags);
    VEC_FREE(&lags);
    for (uint32_t i = 0; i < slots->site_count * slots->slot_count; i++) {
        uint16_t slot = reader->drafted[i % slots->slot_count];
        if (slot != NO_SLOT && slots->variables[i] != 0)
            draft_narrow(reader->draft, i / slots->slot_count, slot,
                         facts_window(facts, slots->variables[i]));
    }
    for (const Price *price = facts->prices.items;
         price < facts->prices.items + facts->prices.count; price++) {
        uint16_t slot = drafted_slot(reader, price->variable);
        Leg leg;
        if (slot != NO_SLOT && leg_of(reader, price->guard, &leg))
            read_price(reader, price, leg, slot);
    }
}

static void read_cost(ArcReader *reader, Leg leg, int64_t amount) {
    if (!is_absence(reader, leg)) {
        draft_cost(reader->draft, leg, amount);
        return;
    }
    int64_t *absence = &reader->lists->absences[draft_item(reader->draft, leg.from)];
    if (*absence != MANDATORY) *absence += amount;
}

// What an absence takes off a sum, a presence adds.
static void add_amount(const ArcReader *reader, LegAmount amount, LegAmountVec *amounts, Sum *sum) {
    if (is_absence(reader, amount.leg)) {
        if (amount.amount > 0) return;
        sum->limit -= amount.amount;
        amount = (LegAmount){{amount.leg.list, ANY, amount.leg.to}, -amount.amount};
    }
    VEC_PUSH(amounts, amount);
}

static void read_sums(ArcReader *reader) {
    const Facts *facts = reader->facts;
    LegAmountVec amounts = {0};
    for (size_t next = 0; next < facts->summands.count;) {
        uint32_t number = facts->summands.items[next].sum;
        Sum sum = facts->sums.items[number];
        bool is_understood = true;
        for (amounts.count = 0;
             next < facts->summands.count && facts->summands.items[next].sum == number; next++) {
            LegAmount amount = {.amount = facts->summands.items[next].amount};
            bool is_leg = leg_of(reader, facts->summands.items[next].guard, &amount.leg);
            if (is_leg && number == COST_SUM) read_cost(reader, amount.leg, amount.amount);
            is_understood &= is_leg || amount.amount > 0;
            if (is_leg && number != COST_SUM) add_amount(reader, amount, &amounts, &sum);
        }
        if (is_understood && (sum.point == 0 || sum.point == facts->makespan))
            draft_sum(reader->draft, amounts.items, amounts.count, sum.limit, sum.point != 0);
    }
    VEC_FREE(&amounts);
}

// Sites that may not all be in their lists together share a budget.
static void read_conflict(ArcReader *reader, Guard guard) {
    ListDraft *draft = reader->draft;
    uint32_t count = 0;
    while (count < MOST_ATOMS && reader->placements[guard.atoms[count]].site_plus_one != 0) count++;
    Leg leg;
    if (count > 0 && (count == MOST_ATOMS || guard.atoms[count] == 0)) {
        uint32_t budget = draft_add_budget(draft, count - 1);
        for (uint32_t i = 0; i < count; i++) {
            Placement placement = reader->placements[guard.atoms[i]];
            draft_use(draft, budget, placement.site_plus_one - 1, placement.list, 1);
        }
    } else if (leg_of(reader, guard, &leg) && leg.from != ANY) {
        if (!is_absence(reader, leg)) {
            draft_forbid(draft, leg);
        } else if (guard.atoms[1] == 0) {
            reader->lists->absences[draft_item(draft, leg.from)] = MANDATORY;
        }
    }
}

// Where it pays to be later than need be, the times are not derived but decided.
static void decide_times(ArcReader *reader) {
    Lists *lists = reader->lists;
    uint32_t slot = 0;
    for (size_t i = 0; i < reader->draft->prices.count && !lists->coding.times; i++) {
        if (reader->draft->prices.items[i].price.piece.slope < 0 && reader->draft->slots.count == 1)
            lists->coding.times = ARENA_ARRAY(&lists->arena, uint32_t, lists->item_count);
    }
    if (!lists->coding.times) return;
    while (slot < reader->slots->slot_count && reader->drafted[slot] != 0) slot++;
    for (uint32_t i = 0; i < lists->item_count; i++) {
        uint32_t item = lists->list_count + i;
        uint32_t variable =
            reader->slots->variables[lists->coding.sites[item] * reader->slots->slot_count + slot];
        lists->coding.times[i] =
            variable == 0
                ? NO_DECISION
                : decisions_add(&lists->coding.decisions, reader->facts->model, variable, item);
    }
}

static void make_tables(ArcReader *reader) {
    Arena *scratch = &reader->draft->scratch;
    reader->placements = ARENA_ARRAY(scratch, Placement, reader->facts->atoms->variables.count);
    reader->drafted = ARENA_ARRAY(scratch, uint16_t, reader->slots->slot_count);
}

void arc_slots_draft(const ArcSlots *slots, const Grid *grid, ListDraft *draft) {
    ArcReader reader = {grid, slots->facts, draft->lists, slots, draft, NULL, NULL};
    make_tables(&reader);
    read_slots(&reader);
}

// Where the arcs at one end of the lists have no variables, a cost that names something else is
// taken to be theirs, and to mirror that at the other end.
static void mirror_open_ends(ArcReader *reader) {
    const Facts *facts = reader->facts;
    const Lists *lists = reader->lists;
    bool has_unknown_cost = false;
    Leg leg;
    for (size_t i = 0; i < facts->summands.count && facts->summands.items[i].sum == COST_SUM; i++)
        has_unknown_cost |= !leg_of(reader, facts->summands.items[i].guard, &leg);
    uint32_t tail = lists_first_tail(lists);
    for (uint32_t item = lists->list_count; item < tail && has_unknown_cost; item++) {
        uint32_t site = lists->coding.sites[item];
        if (lists->coding.sites[0] == NO_SITE)
            draft_cost(reader->draft, (Leg){ANY, OUTSIDE, site},
                       *table_cell(&reader->draft->costs, lists, 0, item, tail));
        if (lists->coding.sites[tail] == NO_SITE)
            draft_cost(reader->draft, (Leg){ANY, site, OUTSIDE},
                       *table_cell(&reader->draft->costs, lists, 0, 0, item));
    }
}

static void read_facts(ArcReader *reader) {
    Lists *lists = reader->lists;
    const Facts *facts = reader->facts;
    make_tables(reader);
    lists->makespan_weight = facts->makespan_weight;
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        uint32_t site = lists->coding.sites[item];
        if (reader->grid->may_skip && coding_has_arc(&lists->coding, site, site))
            lists->absences[item] = 0;
    }
    arcs_forbid_missing(reader);
    if (reader->grid->layers > 1) place_in_layers(reader);
    read_slots(reader);
    read_sums(reader);
    mirror_open_ends(reader);
    if (reader->grid->booleans) arcs_read_flow(reader);
    decide_times(reader);
    for (size_t i = 0; i < facts->conflicts.count; i++)
        read_conflict(reader, facts->conflicts.items[i]);
}

// With Booleans for the arcs and none for staying put, costs alone make it a tour.
static bool must_be_a_tour(const Grid *grid) {
    return grid->is_circuit || (grid->booleans && !grid->may_skip);
}

// It must never move.
typedef struct {
    GridAtom *atoms;
    ArcSlots slots;
    ListDraft draft;
    ArcReader reader;
} Reading;

static void reading_init(Reading *reading, Lists *lists, const Grid *grid, const Facts *facts) {
    *lists = (Lists){.coding = {.kind = CODED_BY_ARCS,
                                .site_count = grid->columns,
                                .layer_count = grid->layers}};
    reading->atoms = grid_atoms(grid, facts);
    reading->draft = (ListDraft){.lists = lists};
    reading->reader = (ArcReader){grid, facts, lists, &reading->slots, &reading->draft, NULL, NULL};
    arc_slots_init(&reading->slots, facts, reading->atoms, grid, 0);
}

static bool find_lists(ArcReader *reader) {
    arcs_list_settings(reader);
    return arcs_begin_draft(reader);
}

static bool reading_end(Reading *reading, bool keeps_lists) {
    arena_free(&reading->slots.arena);
    memory_free(reading->atoms);
    return draft_end(&reading->draft, keeps_lists);
}

bool lists_from_arcs(Lists *lists, const Grid *grid, const Facts *facts) {
    Reading reading;
    reading_init(&reading, lists, grid, facts);
    bool is_read =
        (must_be_a_tour(grid) || reading.slots.slot_count > 0) && find_lists(&reading.reader);
    if (is_read) read_facts(&reading.reader);
    bool has_order = grid->is_circuit || reading.draft.links.count > 0 ||
                     arcs_label_slot(&reading.slots) != NO_SLOT ||
                     (must_be_a_tour(grid) && reading.draft.has_arc_costs);
    return reading_end(&reading, is_read && has_order);
}

bool shared_tour_from_arcs(SharedTour *tour, const Grid *grid, const Facts *facts) {
    if ((facts->prices.count == 0 && facts->makespan == 0) || !grid->cells || grid->layers > 1)
        return false;
    Lists lists;
    Reading reading;
    reading_init(&reading, &lists, grid, facts);
    const ArcSlots *slots = &reading.slots;
    bool is_read = slots->slot_count == 2 && slots->is_label[0] != slots->is_label[1] &&
                   find_lists(&reading.reader) && arcs_describe_tour(&reading.reader, tour);
    reading_end(&reading, false);
    return is_read;
}
