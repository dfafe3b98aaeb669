// Lists from a grid whose rows are positions. What holds between two positions in the middle is
// taken for what holds between any two. A point belongs to the last position that it depends on,
// and the points of each position, in the order of their variables, are the slots. Points may also
// belong to the items, as they do under arcs.
#include "model/structure/lists/arc_slots.h"

enum { MOST_PASSES = 12, NO_STAGE = 0 };

// The atoms of a guard that are about positions, the earlier first.
typedef struct {
    uint32_t count;
    GridAtom atoms[2];
} Spots;

typedef struct {
    const Grid *grid;
    const Facts *facts;
    Lists *lists;
    GridAtom *atoms;
    uint32_t row_length, row_count;
    Range free;       // the positions of a row that are not fixed at its ends
    uint32_t anchor;  // the site that a closed tour begins with, or NO_SITE
    uint32_t *stages; // by variable: one more than its position
    uint16_t *slots;  // by variable
    uint32_t *stage_sizes;
    ArcSlots of_items; // it has no slots if the points belong to positions
    ListDraft draft;
} PositionReader;

// Returns false if the guard has other atoms too.
static bool spots_of(const GridAtom *atoms, Guard guard, Spots *spots) {
    spots->count = 0;
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        if (!atoms[guard.atoms[i]].is_set || spots->count == 2) return false;
        spots->atoms[spots->count++] = atoms[guard.atoms[i]];
    }
    if (spots->count == 2 && spots->atoms[0].row > spots->atoms[1].row)
        *spots = (Spots){2, {spots->atoms[1], spots->atoms[0]}};
    return true;
}

// Rows --------------------------------------------------------------------------------------------

static void note_tie(const GridAtom *atoms, Guard guard, bool *is_tied) {
    Spots spots;
    if (spots_of(atoms, guard, &spots) && spots.count == 2 &&
        spots.atoms[1].row == spots.atoms[0].row + 1)
        is_tied[spots.atoms[1].row] = true;
}

// Under positions, a constraint keeps to the same points whatever the item.
static bool has_recurrences(const GridAtom *atoms, const Facts *facts) {
    int64_t votes = 0;
    for (size_t i = 1; i < facts->lags.count; i++) {
        const Lag *lag = &facts->lags.items[i];
        Spots spots;
        if (lag->source != lag[-1].source || lag->from == 0 || lag->to == 0 ||
            !spots_of(atoms, lag->guard, &spots) || spots.count == 0)
            continue;
        votes += lag->from == lag[-1].from && lag->to == lag[-1].to ? 1 : -1;
    }
    return votes > 0;
}

uint32_t grid_row_length(const Grid *grid, const Facts *facts) {
    GridAtom *atoms = grid_atoms(grid, facts);
    bool *is_tied = NEW_ARRAY(bool, grid->rows);
    for (size_t i = 0; i < facts->lags.count; i++)
        note_tie(atoms, facts->lags.items[i].guard, is_tied);
    for (size_t i = 0; i < facts->summands.count; i++)
        note_tie(atoms, facts->summands.items[i].guard, is_tied);
    uint32_t ties = 0;
    for (uint32_t i = 0; i < grid->rows; i++) ties += is_tied[i];
    uint32_t length = 2 * ties >= grid->rows || has_recurrences(atoms, facts) ? grid->rows : 0;
    for (uint32_t tried = 2;
         tried < grid->rows && 2 * ties >= grid->rows && grid->repeated != NO_COLUMN; tried++) {
        bool cuts = grid->rows % tried == 0 && tried < length;
        for (uint32_t i = tried; i < grid->rows && cuts; i += tried) cuts = !is_tied[i];
        if (cuts) length = tried;
    }
    memory_free(atoms);
    memory_free(is_tied);
    return length;
}

static uint32_t middle_of(uint32_t row_length) {
    return row_length / 2;
}

bool position_is_template(uint32_t position, uint32_t row_length) {
    uint32_t place = position % row_length;
    return place <= 1 || place + 2 >= row_length || place == middle_of(row_length) ||
           place + 1 == middle_of(row_length);
}

static uint32_t list_of(const PositionReader *reader, uint32_t position) {
    return reader->row_count > 1 ? position / reader->row_length : ANY;
}

// The leg that ends at the middle of a row, if the spots are about no other.
static bool middle_leg(const PositionReader *reader, Spots spots, uint32_t position, Leg *leg) {
    *leg = (Leg){list_of(reader, position), ANY, ANY};
    for (uint32_t i = 0; i < spots.count; i++) {
        GridAtom atom = spots.atoms[i];
        if (atom.row != position && atom.row + 1U != position) return false;
        *(atom.row == position ? &leg->to : &leg->from) = atom.column;
    }
    return position % reader->row_length == middle_of(reader->row_length);
}

// Points ------------------------------------------------------------------------------------------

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
    return lag->kind != LAG_OPTION && lag->slope == 1 && spots_of(reader->atoms, lag->guard, spots);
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

static uint32_t find_slots(PositionReader *reader) {
    for (uint32_t pass = 0; pass < MOST_PASSES && raise_stages(reader); pass++) continue;
    for (uint32_t variable = 0; variable < reader->facts->model->variables.count; variable++) {
        uint32_t stage = reader->stages[variable];
        reader->slots[variable] =
            stage == NO_STAGE ? NO_SLOT : (uint16_t)reader->stage_sizes[stage]++;
    }
    uint32_t middle = middle_of(reader->row_length);
    uint32_t count = reader->stage_sizes[middle + 1];
    for (uint32_t row = 0; row < reader->row_count; row++) {
        const uint32_t *sizes = reader->stage_sizes + (size_t)row * reader->row_length + middle;
        if (sizes[0] != count || sizes[1] != count) return 0;
    }
    return count;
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
        from_stage <= stage && middle_leg(reader, spots, stage - 1, &translated.leg) &&
        (translated.leg.from != translated.leg.to || translated.leg.from == ANY ||
         translated.leg.from == reader->grid->repeated))
        VEC_PUSH(lags, translated);
}

// The first position's points are pushed up from 0.
static void translate_first(const PositionReader *reader, const Lag *lag, Spots spots,
                            LegLagVec *lags) {
    uint32_t position = reader->stages[lag->to] - 1;
    uint32_t middle = middle_of(reader->row_length);
    if (lag->from != 0 || spots.count != 1 || spots.atoms[0].row != position ||
        position % reader->row_length != reader->free.lower ||
        reader->stage_sizes[position + 1] != reader->stage_sizes[middle + 1])
        return;
    VEC_PUSH(lags, (LegLag){{list_of(reader, position), OUTSIDE, spots.atoms[0].column},
                            lag->weight,
                            NO_SLOT,
                            reader->slots[lag->to],
                            .is_exact = lag->kind == LAG_EXACT});
}

static void translate_lags(const PositionReader *reader, LegLagVec *lags) {
    for (size_t i = 0; i < reader->facts->lags.count; i++) {
        Lag lag = oriented(&reader->facts->lags.items[i]);
        Spots spots;
        if (!is_plain(reader, &lag, &spots)) continue;
        translate_middle(reader, &lag, spots, lags);
        translate_first(reader, &lag, spots, lags);
    }
}

// The last slot is the one that no link within a position leaves.
static uint16_t last_slot(const ListDraft *draft) {
    for (uint16_t slot = (uint16_t)draft->slots.count; slot-- > 1;) {
        bool is_left = false;
        for (size_t i = 0; i < draft->links.count; i++)
            is_left |=
                !draft->links.items[i].link.crosses && draft->links.items[i].link.from == slot;
        if (!is_left) return slot;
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
        Leg leg = {list_of(reader, position), spots.count == 1 ? spots.atoms[0].column : ANY,
                   OUTSIDE};
        draft_exit(&reader->draft, leg, slot, lag->weight);
    }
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

static void read_slots(PositionReader *reader, uint32_t slot_count, const LegLagVec *lags) {
    const Facts *facts = reader->facts;
    for (uint32_t slot = 0; slot < slot_count; slot++) draft_add_slot(&reader->draft);
    draft_lags(&reader->draft, lags);
    read_windows(reader, slot_count);
    if (facts->makespan != 0) read_makespan(reader);
    for (const Price *price = facts->prices.items;
         price < facts->prices.items + facts->prices.count; price++) {
        Spots spots;
        Leg leg;
        uint32_t stage = reader->stages[price->variable];
        if (stage != NO_STAGE && spots_of(reader->atoms, price->guard, &spots) &&
            middle_leg(reader, spots, stage - 1, &leg) && leg.from == ANY)
            draft_price(&reader->draft, leg, reader->slots[price->variable], price->piece);
    }
}

// Sums --------------------------------------------------------------------------------------------

typedef VEC(LegAmount) LegAmountVec;

// What an item adds in the middle it adds everywhere. At either end, only the difference counts.
static void add_single(const PositionReader *reader, GridAtom atom, int32_t amount,
                       LegAmountVec *amounts) {
    uint32_t list = list_of(reader, atom.row);
    int64_t place = atom.row % reader->row_length;
    bool is_middle = place == middle_of(reader->row_length);
    if (is_middle) VEC_PUSH(amounts, (LegAmount){{list, ANY, atom.column}, amount});
    if (is_middle || place == reader->free.lower)
        VEC_PUSH(amounts, (LegAmount){{list, OUTSIDE, atom.column}, is_middle ? -amount : amount});
    if ((is_middle || place == reader->free.upper) && reader->row_count == 1)
        VEC_PUSH(amounts, (LegAmount){{list, atom.column, OUTSIDE}, is_middle ? -amount : amount});
}

// Amounts at the ends of a row that cancel out leave a plain sum over the items.
static void drop_cancelled(const PositionReader *reader, LegAmountVec *amounts) {
    int64_t *totals = NEW_ARRAY(int64_t, 2 * (size_t)reader->grid->columns);
    for (int pass = 0; pass < 2; pass++) {
        size_t kept = 0;
        for (size_t i = 0; i < amounts->count; i++) {
            LegAmount next = amounts->items[i];
            int64_t *total = next.leg.from == OUTSIDE ? &totals[2 * (size_t)next.leg.to]
                             : next.leg.to == OUTSIDE ? &totals[2 * (size_t)next.leg.from + 1]
                                                      : NULL;
            if (pass == 0 && total) *total += next.amount;
            if (pass == 0 || !total || *total != 0) amounts->items[kept++] = next;
        }
        amounts->count = kept;
    }
    memory_free(totals);
}

static void add_summand(const PositionReader *reader, const Summand *summand,
                        LegAmountVec *amounts) {
    Spots spots;
    Leg leg;
    if (!spots_of(reader->atoms, summand->guard, &spots) || spots.count == 0) return;
    if (spots.count == 1) {
        add_single(reader, spots.atoms[0], summand->amount, amounts);
    } else if (middle_leg(reader, spots, spots.atoms[1].row, &leg)) {
        bool is_filler = reader->row_count > 1 && leg.from == reader->grid->repeated;
        if (!is_filler) VEC_PUSH(amounts, (LegAmount){leg, summand->amount});
    }
}

static void read_sums(PositionReader *reader) {
    const Facts *facts = reader->facts;
    LegAmountVec amounts = {0};
    for (size_t next = 0; next < facts->summands.count;) {
        uint32_t number = facts->summands.items[next].sum;
        for (amounts.count = 0;
             next < facts->summands.count && facts->summands.items[next].sum == number; next++)
            add_summand(reader, &facts->summands.items[next], &amounts);
        Sum sum = facts->sums.items[number];
        if (number == COST_SUM) {
            for (size_t i = 0; i < amounts.count; i++)
                draft_cost(&reader->draft, amounts.items[i].leg, amounts.items[i].amount);
        } else if (amounts.count > 0 &&
                   (sum.point == 0 ? reader->row_count > 1 : sum.point == facts->makespan)) {
            drop_cancelled(reader, &amounts);
            draft_sum(&reader->draft, amounts.items, amounts.count, sum.limit, sum.point != 0);
        }
    }
    VEC_FREE(&amounts);
}

static void read_conflicts(PositionReader *reader) {
    for (size_t i = 0; i < reader->facts->conflicts.count; i++) {
        Spots spots;
        Leg leg;
        if (spots_of(reader->atoms, reader->facts->conflicts.items[i], &spots) &&
            spots.count == 2 && middle_leg(reader, spots, spots.atoms[1].row, &leg) &&
            (reader->row_count == 1 || leg.from != reader->grid->repeated))
            draft_forbid(&reader->draft, leg);
    }
}

// Sites -------------------------------------------------------------------------------------------

static bool is_closed(const PositionReader *reader) {
    for (size_t i = 0; i < reader->facts->summands.count && reader->row_count == 1; i++) {
        Spots spots;
        if (spots_of(reader->atoms, reader->facts->summands.items[i].guard, &spots) &&
            spots.count == 2 && spots.atoms[0].row == 0 &&
            spots.atoms[1].row + 1U == reader->row_length)
            return true;
    }
    return false;
}

static uint32_t fixed_site(const PositionReader *reader, int64_t position) {
    const Grid *grid = reader->grid;
    if (!grid->cells || reader->row_count > 1 ||
        !model_is_fixed(reader->facts->model, grid->cells[position]))
        return NO_SITE;
    return (uint32_t)(model_lower(reader->facts->model, grid->cells[position]) - grid->first);
}

static void trim_fixed_ends(PositionReader *reader) {
    reader->free = (Range){0, reader->row_length - 1};
    reader->free.lower += fixed_site(reader, 0) != NO_SITE;
    reader->free.upper -= fixed_site(reader, reader->free.upper) != NO_SITE;
    reader->anchor = is_closed(reader) ? 0 : NO_SITE;
}

// A site ends a list if nothing is passed into it from the position before.
static void flag_items(const PositionReader *reader, const LegLagVec *lags, bool *is_item) {
    bool has_crossing = false;
    bool enters_all = reader->row_count > 1 || reader->grid->repeated != NO_COLUMN;
    for (const LegLag *lag = lags->items; lag < lags->items + lags->count; lag++) {
        if (!lag->is_from_at_start || lag->from == NO_SLOT || lag->to == NO_SLOT) continue;
        has_crossing = true;
        enters_all |= lag->leg.to == ANY;
        if (lag->leg.to != ANY) is_item[lag->leg.to] = true;
    }
    for (uint32_t site = 0; site < reader->grid->columns; site++)
        is_item[site] = site != reader->grid->repeated &&
                        (is_item[site] || enters_all || !has_crossing) &&
                        (reader->of_items.slot_count == 0 || reader->of_items.enters[site]);
}

static void list_separators(PositionReader *reader, bool *is_item, IndexVec *separators) {
    const Grid *grid = reader->grid;
    uint32_t ends[2] = {fixed_site(reader, 0), fixed_site(reader, reader->row_length - 1)};
    int64_t spare = reader->free.upper - reader->free.lower + 1;
    for (uint32_t site = 0; site < grid->columns; site++) {
        if (site == grid->repeated) continue;
        bool is_end = site == ends[0] || site == ends[1];
        if (!is_item[site] && !is_end) VEC_PUSH(separators, site);
        is_item[site] &= !is_end;
        spare -= !is_end;
    }
    if (reader->row_count > 1) spare = reader->row_count - 1;
    for (; spare > 0 && grid->repeated != NO_COLUMN; spare--) VEC_PUSH(separators, grid->repeated);
    if (reader->anchor != NO_SITE && separators->count > 0) reader->anchor = VEC_POP(separators);
    if (reader->anchor != NO_SITE) is_item[reader->anchor] = false;
}

static bool begin_draft(PositionReader *reader, const LegLagVec *lags) {
    bool *is_item = NEW_ARRAY(bool, reader->grid->columns);
    IndexVec separators = {0};
    flag_items(reader, lags, is_item);
    list_separators(reader, is_item, &separators);
    uint32_t count = (uint32_t)separators.count + 1;
    uint32_t *sites = NEW_ARRAY(uint32_t, count + 1);
    for (uint32_t i = 1; i < count; i++) sites[i] = separators.items[i - 1];
    sites[0] = sites[count] = reader->anchor != NO_SITE ? reader->anchor : OUTSIDE;
    if (reader->row_count > 1) sites[0] = sites[count] = reader->grid->repeated;
    bool has_begun = draft_begin(&reader->draft, reader->lists, (IndexSpan){sites, count},
                                 (IndexSpan){sites + 1, count}, is_item);
    memory_free(sites);
    memory_free(is_item);
    VEC_FREE(&separators);
    return has_begun;
}

// A row rests on the site that may repeat.
static void list_settings(PositionReader *reader) {
    const Grid *grid = reader->grid;
    Lists *lists = reader->lists;
    Coding *coding = &lists->coding;
    uint32_t skipped = (uint32_t)reader->free.lower;
    coding->position_count =
        reader->row_count > 1 ? grid->rows : (uint32_t)reader->free.upper + 1 - skipped;
    coding->row_length = reader->row_count > 1 ? reader->row_length : coding->position_count;
    coding->settings =
        ARENA_ARRAY(&lists->arena, Setting, (size_t)coding->position_count * grid->columns);
    for (uint32_t position = 0; position < coding->position_count; position++) {
        Setting *settings = coding->settings + (size_t)position * grid->columns;
        for (uint32_t site = 0; site < grid->columns; site++) {
            settings[site] =
                decisions_setting(&coding->decisions, reader->facts->model,
                                  grid_hint(grid, 0, position + skipped, site), NO_ITEM);
        }
        if (grid->repeated != NO_COLUMN)
            setting_apply(settings[grid->repeated], coding->decisions.resting.items);
    }
    for (uint32_t list = 0; list < lists->list_count && reader->row_count > 1; list++) {
        uint32_t budget = draft_add_budget(&reader->draft, reader->row_length);
        for (uint32_t site = 0; site < grid->columns; site++)
            draft_use(&reader->draft, budget, site, list, 1);
    }
}

bool lists_from_positions(Lists *lists, const Grid *grid, uint32_t row_length, const Facts *facts) {
    size_t variables = facts->model->variables.count;
    *lists = (Lists){.makespan_weight = facts->makespan_weight,
                     .coding = {.kind = CODED_BY_POSITIONS, .site_count = grid->columns}};
    PositionReader reader = {grid,
                             facts,
                             lists,
                             grid_atoms(grid, facts),
                             row_length,
                             grid->rows / row_length,
                             .stages = NEW_ARRAY(uint32_t, variables),
                             .slots = NEW_ARRAY(uint16_t, variables),
                             .stage_sizes = NEW_ARRAY(uint32_t, grid->rows + 2)};
    trim_fixed_ends(&reader);
    if (grid->cells && reader.row_count == 1 && !has_recurrences(reader.atoms, facts))
        arc_slots_init(&reader.of_items, facts, reader.atoms, grid->columns, middle_of(row_length));
    uint32_t slot_count = reader.of_items.slot_count > 0 ? 0 : find_slots(&reader);
    if (slot_count > MOST_SLOTS) slot_count = 0;
    LegLagVec lags = {0};
    if (slot_count > 0) translate_lags(&reader, &lags);
    bool is_read = begin_draft(&reader, &lags);
    if (is_read) {
        list_settings(&reader);
        if (slot_count > 0) read_slots(&reader, slot_count, &lags);
        if (reader.of_items.slot_count > 0) arc_slots_draft(&reader.of_items, grid, &reader.draft);
        read_sums(&reader);
        read_conflicts(&reader);
    }
    VEC_FREE(&lags);
    arena_free(&reader.of_items.arena);
    memory_free(reader.atoms);
    memory_free(reader.stages);
    memory_free(reader.slots);
    memory_free(reader.stage_sizes);
    return draft_end(&reader.draft,
                     is_read && (reader.draft.links.count > 0 || reader.draft.has_arc_costs));
}
