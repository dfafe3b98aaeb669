// A label, such as a vehicle or a machine, is a slot that is copied along each list.
#include "model/structure/lists/arc_reader.h"

#define NO_LABEL INT64_MIN

typedef struct {
    int64_t *of_sites, *of_lists; // NO_LABEL for a site with a variable, or if none is known
} Labels;

static uint32_t variable_at(const ArcSlots *slots, uint32_t site, uint16_t slot) {
    return slots->variables[site * slots->slot_count + slot];
}

uint16_t arcs_label_slot(const ArcSlots *slots) {
    for (uint16_t slot = 0; slot < slots->slot_count; slot++) {
        if (slots->is_label[slot]) return slot;
    }
    return NO_SLOT;
}

Range arcs_label_values(const ArcSlots *slots, uint16_t slot) {
    Range values = {FACT_LIMIT, -FACT_LIMIT};
    for (uint32_t site = 0; site < slots->site_count; site++) {
        if (variable_at(slots, site, slot) == 0) continue;
        Range own = facts_window(slots->facts, variable_at(slots, site, slot));
        values = (Range){least(values.lower, own.lower), greatest(values.upper, own.upper)};
    }
    return values;
}

// A site has the label that it gives to what follows it, or else to what comes before.
static void find_fixed_labels(const ArcSlots *slots, uint16_t slot, int64_t *labels) {
    const Facts *facts = slots->facts;
    for (uint32_t site = 0; site < slots->site_count; site++) labels[site] = NO_LABEL;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Leg leg;
        if (lag->kind != LAG_EXACT || lag->from != 0 || slots->points[lag->to].slot != slot + 1 ||
            arc_of(slots, lag->guard, &leg) != 1 || leg.from == leg.to)
            continue;
        bool is_passed_on = variable_at(slots, leg.from, slot) != lag->to;
        if (is_passed_on || labels[leg.to] == NO_LABEL)
            labels[is_passed_on ? leg.from : leg.to] = lag->weight;
    }
}

// Lists that have no site of their own take the values in turn.
static Labels find_labels(const ArcReader *reader, uint16_t slot) {
    const Lists *lists = reader->lists;
    ListDraft *draft = reader->draft;
    Labels labels = {ARENA_ARRAY(&draft->scratch, int64_t, lists->coding.site_count),
                     ARENA_ARRAY(&draft->scratch, int64_t, lists->list_count)};
    bool are_free =
        reader->grid->cells && reader->grid->repeated != NO_COLUMN && reader->grid->end_count == 0;
    find_fixed_labels(reader->slots, slot, labels.of_sites);
    int64_t lowest = arcs_label_values(reader->slots, slot).lower;
    for (uint32_t list = 0; list < lists->list_count; list++) {
        uint32_t head = lists->coding.sites[list];
        uint32_t tail = lists->coding.sites[lists_first_tail(lists) + list];
        int64_t *label = &labels.of_lists[list];
        *label = are_free ? lowest + list : NO_LABEL;
        if (head != NO_SITE && draft->leaving[head].count == 1) {
            *label = labels.of_sites[head];
        } else if (tail != NO_SITE && draft->entering[tail].count == 1) {
            *label = labels.of_sites[tail];
        }
    }
    return labels;
}

static void place_item(ArcReader *reader, const Labels *labels, uint32_t item, uint32_t variable,
                       uint32_t ban) {
    uint32_t site = reader->lists->coding.sites[item];
    for (uint32_t list = 0; list < reader->lists->list_count; list++) {
        Hint hint = {operand_of(variable), labels->of_lists[list]};
        if (hint.value == NO_LABEL) continue;
        bool may_join =
            variable != 0
                ? model_domain_contains(reader->facts->model, hint.operand, hint.value)
                : labels->of_sites[site] == NO_LABEL || labels->of_sites[site] == hint.value;
        if (!may_join) draft_use(reader->draft, ban, site, list, 1);
        if (variable != 0)
            reader->placements[facts_atom(reader->facts, hint)] = (Placement){site + 1, list};
    }
}

// A constraint on labels is then evaluated without following the arcs. An item that is left out
// has a label that is not known.
static void decide_labels(ArcReader *reader, const Labels *labels, uint16_t slot) {
    Lists *lists = reader->lists;
    Coding *coding = &lists->coding;
    bool are_known = !coding->labels && !reader->grid->may_skip;
    for (uint32_t list = 0; list < lists->list_count; list++)
        are_known &= labels->of_lists[list] != NO_LABEL;
    if (!are_known) return;
    coding->labels =
        ARENA_ARRAY(&lists->arena, Setting, (size_t)lists->node_count * lists->list_count);
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        uint32_t variable = variable_at(reader->slots, coding->sites[item], slot);
        for (uint32_t list = 0; list < lists->list_count; list++)
            coding->labels[(size_t)item * lists->list_count + list] =
                variable == 0
                    ? (Setting){DECIDED_ALWAYS, 0}
                    : decisions_setting(&coding->decisions, reader->facts->model,
                                        (Hint){operand_of(variable), labels->of_lists[list]}, item);
    }
}

void arcs_place_by_label(ArcReader *reader, uint16_t slot) {
    Lists *lists = reader->lists;
    ListDraft *draft = reader->draft;
    Labels labels = find_labels(reader, slot);
    if (reader->slots->position == 0) decide_labels(reader, &labels, slot);
    uint32_t ban = draft_add_budget(draft, 0);
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        uint32_t variable = variable_at(reader->slots, lists->coding.sites[item], slot);
        uint32_t first = draft_item(draft, reader->slots->points[variable].site);
        if (variable != 0 && first != item && first != NO_ITEM)
            VEC_PUSH(&draft->mates, (NodePair){first, item});
        place_item(reader, &labels, item, variable, ban);
    }
    reader->placements[0].site_plus_one = 0;
}

// For a plant ------------------------------------------------------------------------------------

// Returns false if two items must share a label, as a pickup and its delivery do.
static bool are_items_apart(const ArcSlots *slots, uint16_t slot) {
    const Facts *facts = slots->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        if (lag->kind == LAG_EXACT && guard_is_empty(lag->guard) &&
            slots->points[lag->from].slot == slot + 1)
            return false;
    }
    for (uint32_t site = 0; site < slots->site_count; site++) {
        uint32_t variable = variable_at(slots, site, slot);
        if (variable != 0 && slots->points[variable].site != site) return false;
    }
    return true;
}

// Lists cannot hold ties within jobs, calendars, or crews beside prices.
static bool needs_timelines(const ArcSlots *slots, uint16_t time_slot) {
    const Facts *facts = slots->facts;
    if (facts->gaps.count > 0 || (facts->usages.count > 0 && facts->prices.count > 0)) return true;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Leg leg;
        if (lag->kind == LAG_OPTION || slots->points[lag->to].slot != time_slot + 1) continue;
        if (model_has_holes(facts->model, operand_of(lag->to)) ||
            (slots->points[lag->from].slot == time_slot + 1 &&
             arc_of(slots, lag->guard, &leg) == 0))
            return true;
    }
    return false;
}

bool arcs_describe_tour(const ArcReader *reader, SharedTour *tour) {
    const ArcSlots *slots = reader->slots;
    const Lists *lists = reader->lists;
    const uint32_t *sites = lists->coding.sites;
    uint16_t slot = arcs_label_slot(slots);
    if (!are_items_apart(slots, slot) || !needs_timelines(slots, 1 - slot)) return false;
    Labels labels = find_labels(reader, slot);
    *tour = (SharedTour){reader->grid, slots->is_reversed, .queue_count = lists->list_count};
    tour->sites = ARENA_ARRAY(&tour->arena, TourSite, slots->site_count);
    tour->queues = ARENA_ARRAY(&tour->arena, TourQueue, lists->list_count);
    for (const uint32_t *site = sites + lists->list_count; site < sites + lists_first_tail(lists);
         site++)
        tour->sites[*site] = (TourSite){variable_at(slots, *site, 1 - slot),
                                        variable_at(slots, *site, slot), labels.of_sites[*site]};
    for (uint32_t list = 0; list < lists->list_count; list++)
        tour->queues[list] =
            (TourQueue){sites[list], sites[lists_first_tail(lists) + list], labels.of_lists[list]};
    return true;
}
