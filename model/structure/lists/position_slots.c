// A point belongs to the last position that it depends on, and the points of each position, in the
// order of their variables, are the slots.
#include "model/structure/lists/position_reader.h"

enum { MOST_PASSES = 12 };

// An equation leads from its older variable to its newer.
static Lag oriented(const Lag *lag) {
    Lag turned = *lag;
    if (lag->kind != LAG_EXACT || lag->from <= lag->to) return turned;
    turned.from = lag->to;
    turned.to = lag->from;
    turned.weight = -lag->weight;
    return turned;
}

static bool is_plain(const PositionReader *reader, const Lag *lag, Spots *spots) {
    uint32_t variable = lag->to != 0 ? lag->to : lag->from;
    bool is_of_a_tag = reader->atoms[reader->facts->atoms->firsts[variable]].tag != TAG_NONE;
    return lag->kind != LAG_OPTION && lag->slope == 1 && !is_of_a_tag &&
           guard_spots(reader->atoms, lag->guard, spots);
}

// A lag that is negative and has no guard is a limit on a wait, and leads backwards.
static bool raise_stages(PositionReader *reader) {
    bool has_changed = false;
    for (size_t i = 0; i < reader->facts->lags.count; i++) {
        Lag lag = oriented(&reader->facts->lags.items[i]);
        Spots spots;
        if (lag.to == 0 || !is_plain(reader, &lag, &spots)) continue;
        uint32_t stage = reader->stages[lag.from];
        if (lag.weight < 0 && lag.kind == LAG_LEAST && reader->stages[lag.to] != NO_STAGE)
            stage = NO_STAGE;
        if (spots.count > 0 && spots.atoms[spots.count - 1].row >= stage)
            stage = spots.atoms[spots.count - 1].row + 1U;
        if (stage <= reader->stages[lag.to] ||
            (lag.from == 0 && reader->stages[lag.to] != NO_STAGE))
            continue;
        reader->stages[lag.to] = stage;
        has_changed = true;
    }
    return has_changed;
}

// Of two points that are pushed and are tied together, the newer draws the older into its position.
static void draw_tied_points(PositionReader *reader) {
    const Facts *facts = reader->facts;
    bool *is_pushed = NEW_ARRAY(bool, facts->model->variables.count);
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        if (lag->kind == LAG_LEAST && lag->from != 0 && lag->to != 0) is_pushed[lag->to] = true;
    }
    for (size_t i = 0; i < facts->lags.count; i++) {
        Lag lag = oriented(&facts->lags.items[i]);
        Spots spots;
        if (lag.kind == LAG_EXACT && is_pushed[lag.from] && is_pushed[lag.to] &&
            is_plain(reader, &lag, &spots) && spots.count == 1)
            reader->stages[lag.from] = reader->stages[lag.to];
    }
    memory_free(is_pushed);
}

uint32_t positions_find_slots(PositionReader *reader) {
    for (uint32_t pass = 0; pass < MOST_PASSES && raise_stages(reader); pass++) continue;
    draw_tied_points(reader);
    for (uint32_t variable = 0; variable < reader->facts->model->variables.count; variable++) {
        uint32_t stage = reader->stages[variable];
        reader->slots[variable] =
            stage == NO_STAGE ? NO_SLOT : (uint16_t)reader->stage_sizes[stage]++;
    }
    uint32_t middle = row_middle(reader->row_length);
    uint32_t count = reader->stage_sizes[middle + 1];
    for (uint32_t row = 0; row < reader->row_count; row++) {
        const uint32_t *sizes = reader->stage_sizes + (size_t)row * reader->row_length + middle;
        if (sizes[0] != count || sizes[1] != count) return 0;
    }
    return count;
}

// Where each list has a row, nothing but more of it follows the value that fills the row up.
static bool is_idle_leg(const PositionReader *reader, Leg leg) {
    if (leg.from == ANY) return false;
    if (leg.from != reader->grid->repeated) return leg.from == leg.to;
    return reader->row_count > 1 && leg.to != leg.from && leg.to != ANY;
}

// A bound on a point of the position before is a lag into this one, if the guard names this one.
static void translate_middle(const PositionReader *reader, const Lag *lag, Spots spots,
                             LegLagVec *lags) {
    uint32_t stage = reader->stages[lag->to != 0 ? lag->to : lag->from];
    if (lag->to == 0 && spots.count > 0 && spots.atoms[spots.count - 1].row == stage) stage++;
    uint32_t from_stage = lag->from != 0 ? reader->stages[lag->from] : stage;
    LegLag translated = {.weight = lag->weight,
                         reader->slots[lag->from],
                         reader->slots[lag->to],
                         from_stage != stage,
                         false,
                         lag->kind == LAG_EXACT};
    if (stage != NO_STAGE && from_stage != NO_STAGE && from_stage + 1 >= stage &&
        from_stage <= stage && positions_middle_leg(reader, spots, stage - 1, &translated.leg) &&
        !is_idle_leg(reader, translated.leg))
        VEC_PUSH(lags, translated);
}

// If the first position lacks some points, each of the rest takes the slot of the one it pushes.
static void match_first_points(PositionReader *reader) {
    uint32_t usual = reader->stage_sizes[row_middle(reader->row_length) + 1];
    uint32_t *pushed = NEW_ARRAY(uint32_t, reader->facts->model->variables.count);
    for (size_t i = 0; i < reader->facts->lags.count; i++) {
        Lag lag = oriented(&reader->facts->lags.items[i]);
        if (reader->stages[lag.to] == reader->stages[lag.from] + 1)
            pushed[lag.from] =
                pushed[lag.from] == 0 || pushed[lag.from] == lag.to ? lag.to : NO_ITEM;
    }
    for (uint32_t i = 0; i < reader->facts->model->variables.count; i++) {
        uint32_t stage = reader->stages[i];
        if (stage == NO_STAGE || (stage - 1) % reader->row_length != reader->free.lower ||
            reader->stage_sizes[stage] == usual)
            continue;
        bool is_matched =
            pushed[i] != 0 && pushed[i] != NO_ITEM && reader->stage_sizes[stage + 1] == usual;
        reader->slots[i] = is_matched ? reader->slots[pushed[i]] : NO_SLOT;
    }
    memory_free(pushed);
}

// The first position's points are pushed up from 0, or from a point that nothing pushes.
static void translate_first(const PositionReader *reader, const Lag *lag, Spots spots,
                            LegLagVec *lags) {
    uint32_t position = reader->stages[lag->to] - 1;
    int64_t weight = lag->weight + facts_window(reader->facts, lag->from).lower;
    if (reader->stages[lag->from] != NO_STAGE || magnitude(weight) > FACT_LIMIT ||
        spots.count != 1 || spots.atoms[0].row != position ||
        position % reader->row_length != reader->free.lower || reader->slots[lag->to] == NO_SLOT)
        return;
    VEC_PUSH(lags,
             (LegLag){{position_list(reader, spots, position), OUTSIDE, spots.atoms[0].column},
                      (int32_t)weight,
                      NO_SLOT,
                      reader->slots[lag->to],
                      .is_exact = lag->kind == LAG_EXACT});
}

void positions_translate_lags(PositionReader *reader, LegLagVec *lags) {
    match_first_points(reader);
    for (size_t i = 0; i < reader->facts->lags.count; i++) {
        Lag lag = oriented(&reader->facts->lags.items[i]);
        Spots spots;
        if (!is_plain(reader, &lag, &spots)) continue;
        translate_middle(reader, &lag, spots, lags);
        translate_first(reader, &lag, spots, lags);
    }
}

// The last slot is the one that links within a position enter and do not leave.
static uint16_t last_slot(const ListDraft *draft) {
    for (uint16_t slot = (uint16_t)draft->slots.count; slot-- > 1;) {
        bool is_entered = false;
        bool is_left = false;
        for (size_t i = 0; i < draft->links.count; i++) {
            SlotLink link = draft->links.items[i].link;
            is_entered |= !link.crosses && link.to == slot;
            is_left |= !link.crosses && link.from == slot;
        }
        if (is_entered && !is_left) return slot;
    }
    return 0;
}

// The makespan is either pushed up by the last position's last slot, or is that slot itself.
static void read_makespan(PositionReader *reader) {
    const Facts *facts = reader->facts;
    uint32_t last = reader->row_length - 1;
    bool follows_the_one_before = false;
    bool follows_others = false;
    const Lag *end = facts->lags.items + facts->lags.count;
    for (const Lag *lag = facts->lags.items; lag < end; lag++) {
        if (lag->to != facts->makespan || reader->stages[lag->from] == NO_STAGE) continue;
        uint32_t place = (reader->stages[lag->from] - 1) % reader->row_length;
        follows_the_one_before |= place + 1 == last;
        follows_others |= place + 1 < last;
    }
    uint16_t slot = last_slot(&reader->draft);
    if (follows_the_one_before && !follows_others) {
        draft_exit(&reader->draft, (Leg){ANY, ANY, ANY}, slot, 0);
        return;
    }
    for (const Lag *lag = facts->lags.items; lag < end; lag++) {
        Spots spots;
        uint32_t position = reader->stages[lag->from] - 1;
        if (lag->to != facts->makespan || reader->stages[lag->from] == NO_STAGE ||
            position % reader->row_length != last || !is_plain(reader, lag, &spots))
            continue;
        Leg leg = {position_list(reader, spots, position),
                   spots.count == 1 ? spots.atoms[0].column : ANY, OUTSIDE};
        bool is_whole = reader->stage_sizes[position + 1] == reader->draft.slots.count;
        draft_exit(&reader->draft, leg, is_whole ? reader->slots[lag->from] : slot, lag->weight);
    }
}

// Such a point is the makespan, though it is tied to others.
static bool is_last_point_priced(const PositionReader *reader) {
    const Facts *facts = reader->facts;
    const Price *price = facts->prices.items;
    return facts->makespan == 0 && facts->prices.count == 1 && guard_is_empty(price->guard) &&
           price->piece.threshold == INT64_MIN && price->piece.slope > 0 &&
           reader->stages[price->variable] == reader->grid->rows;
}

// A slot's window is the widest of any position's, since a flattener narrows each by those before.
static void read_windows(PositionReader *reader, uint32_t slot_count) {
    Range *windows = ARENA_ARRAY(&reader->draft.scratch, Range, slot_count);
    for (uint32_t variable = 0; variable < reader->facts->model->variables.count; variable++) {
        uint32_t stage = reader->stages[variable];
        if (stage == NO_STAGE || reader->stage_sizes[stage] != slot_count) continue;
        Range *widest = &windows[reader->slots[variable]];
        Range window = facts_window(reader->facts, variable);
        *widest =
            (Range){least(widest->lower, window.lower), greatest(widest->upper, window.upper)};
    }
    for (uint32_t slot = 0; slot < slot_count; slot++)
        draft_narrow(&reader->draft, ANY, (uint16_t)slot, windows[slot]);
}

void positions_read_slots(PositionReader *reader, uint32_t slot_count, const LegLagVec *lags) {
    const Facts *facts = reader->facts;
    for (uint32_t slot = 0; slot < slot_count; slot++) draft_add_slot(&reader->draft);
    draft_lags(&reader->draft, lags);
    read_windows(reader, slot_count);
    if (facts->makespan != 0) read_makespan(reader);
    if (is_last_point_priced(reader)) {
        reader->lists->makespan_weight = facts->prices.items[0].piece.slope;
        draft_exit(&reader->draft, (Leg){ANY, ANY, ANY}, last_slot(&reader->draft), 0);
    }
    for (const Price *price = facts->prices.items;
         price < facts->prices.items + facts->prices.count; price++) {
        Spots spots;
        Leg leg;
        uint32_t stage = reader->stages[price->variable];
        if (stage != NO_STAGE && guard_spots(reader->atoms, price->guard, &spots) &&
            positions_middle_leg(reader, spots, stage - 1, &leg) && leg.from == ANY)
            draft_price(&reader->draft, leg, reader->slots[price->variable], price->piece);
    }
}
