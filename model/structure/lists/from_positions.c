// Lists from a grid whose rows are positions. What holds between two positions in the middle is
// taken for what holds between any two. Points belong to the positions, or to the items as under
// arcs.
#include "model/structure/lists/position_reader.h"

bool guard_spots(const GridAtom *atoms, Guard guard, Spots *spots) {
    *spots = (Spots){.list = ANY};
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        GridAtom atom = atoms[guard.atoms[i]];
        if (atom.tag == TAG_LABEL && (spots->list == ANY || spots->list == atom.layer)) {
            spots->list = atom.layer;
        } else if (atom.is_set && spots->count < 2) {
            spots->atoms[spots->count++] = atom;
        } else if (atom.tag != TAG_JOIN) {
            return false;
        }
    }
    if (spots->count == 2 && spots->atoms[0].row > spots->atoms[1].row)
        *spots = (Spots){2, {spots->atoms[1], spots->atoms[0]}, spots->list};
    return true;
}

// Rows --------------------------------------------------------------------------------------------

static void note_tie(const GridAtom *atoms, Guard guard, bool *is_tied) {
    Spots spots;
    if (guard_spots(atoms, guard, &spots) && spots.count == 2 &&
        spots.atoms[1].row == spots.atoms[0].row + 1)
        is_tied[spots.atoms[1].row] = true;
}

// Under positions, a constraint keeps to the same points whatever the item.
static bool has_recurrences(const GridAtom *atoms, const Facts *facts) {
    int64_t votes = 0;
    uint32_t last_item = NO_ITEM;
    for (size_t i = 1; i < facts->lags.count; i++) {
        const Lag *lag = &facts->lags.items[i];
        Spots spots;
        if (lag->source != lag[-1].source || lag->from == 0 || lag->to == 0 ||
            !guard_spots(atoms, lag->guard, &spots) || spots.count == 0)
            continue;
        bool has_same_item =
            spots.list != ANY && spots.count == 1 && spots.atoms[0].column == last_item;
        last_item = spots.atoms[0].column;
        if (!has_same_item) votes += lag->from == lag[-1].from && lag->to == lag[-1].to ? 1 : -1;
    }
    return votes > 0;
}

uint32_t grid_row_length(const Grid *grid, const Facts *facts) {
    Tags tags;
    GridAtom *atoms = position_atoms(grid, facts, &tags);
    memory_free(tags.variables);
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

uint32_t row_middle(uint32_t row_length) {
    return row_length / 2;
}

bool position_is_template(uint32_t position, uint32_t row_length) {
    uint32_t place = position % row_length;
    return place <= 1 || place + 2 >= row_length || place == row_middle(row_length) ||
           place + 1 == row_middle(row_length);
}

uint32_t position_list(const PositionReader *reader, Spots spots, uint32_t position) {
    return reader->row_count > 1 ? position / reader->row_length : spots.list;
}

bool positions_middle_leg(const PositionReader *reader, Spots spots, uint32_t position, Leg *leg) {
    *leg = (Leg){position_list(reader, spots, position), ANY, ANY};
    for (uint32_t i = 0; i < spots.count; i++) {
        GridAtom atom = spots.atoms[i];
        if (atom.row != position && atom.row + 1U != position) return false;
        *(atom.row == position ? &leg->to : &leg->from) = atom.column;
    }
    return position % reader->row_length == row_middle(reader->row_length);
}

// Sums --------------------------------------------------------------------------------------------

// What an item adds in the middle it adds everywhere. At either end, only the difference counts.
static void add_single(const PositionReader *reader, Spots spots, int32_t amount,
                       LegAmountVec *amounts) {
    GridAtom atom = spots.atoms[0];
    uint32_t list = position_list(reader, spots, atom.row);
    int64_t place = atom.row % reader->row_length;
    bool is_middle = place == row_middle(reader->row_length);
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

// A position at an end may lack some labels, so a limit on a list is read from the middle alone.
static void add_summand(const PositionReader *reader, const Summand *summand,
                        LegAmountVec *amounts) {
    Spots spots;
    Leg leg;
    if (!guard_spots(reader->atoms, summand->guard, &spots) || spots.count == 0) return;
    if (spots.count == 1 && reader->tags.variables && summand->sum != COST_SUM) {
        if (spots.atoms[0].row == row_middle(reader->row_length))
            VEC_PUSH(amounts,
                     (LegAmount){{spots.list, ANY, spots.atoms[0].column}, summand->amount});
    } else if (spots.count == 1) {
        add_single(reader, spots, summand->amount, amounts);
    } else if (positions_middle_leg(reader, spots, spots.atoms[1].row, &leg)) {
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
                   (sum.point == 0 ? reader->row_count > 1 || amounts.items[0].leg.list != ANY
                                   : sum.point == facts->makespan)) {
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
        if (guard_spots(reader->atoms, reader->facts->conflicts.items[i], &spots) &&
            spots.count == 2 && positions_middle_leg(reader, spots, spots.atoms[1].row, &leg) &&
            (reader->row_count == 1 || leg.from != reader->grid->repeated))
            draft_forbid(&reader->draft, leg);
    }
}

// Sites -------------------------------------------------------------------------------------------

static bool is_closed(const PositionReader *reader) {
    for (size_t i = 0; i < reader->facts->summands.count && reader->row_count == 1; i++) {
        Spots spots;
        if (guard_spots(reader->atoms, reader->facts->summands.items[i].guard, &spots) &&
            spots.count == 2 && spots.atoms[0].row == 0 &&
            spots.atoms[1].row + 1U == reader->row_length)
            return true;
    }
    return false;
}

static uint32_t fixed_site(const PositionReader *reader, int64_t position) {
    const Grid *grid = reader->grid;
    if (!grid->cells || reader->row_count > 1 || tags_cut(&reader->tags) ||
        !model_is_fixed(reader->facts->model, grid->cells[position]))
        return NO_SITE;
    return (uint32_t)(model_lower(reader->facts->model, grid->cells[position]) - grid->first);
}

static void trim_fixed_ends(PositionReader *reader) {
    reader->free = (Range){0, reader->row_length - 1};
    reader->free.lower += fixed_site(reader, 0) != NO_SITE;
    reader->free.upper -= fixed_site(reader, reader->free.upper) != NO_SITE;
    reader->anchor = !tags_cut(&reader->tags) && is_closed(reader) ? 0 : NO_SITE;
}

// A site ends a list if nothing is passed into it from the position before.
static void flag_items(const PositionReader *reader, const LegLagVec *lags, bool *is_item) {
    bool has_crossing = false;
    bool enters_all =
        reader->row_count > 1 || reader->grid->repeated != NO_COLUMN || tags_cut(&reader->tags);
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
    for (uint32_t i = 1; i < reader->tags.list_count && tags_cut(&reader->tags); i++)
        VEC_PUSH(separators, OUTSIDE);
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

// A label may have more values than there are lists.
static void forget_spare_labels(PositionReader *reader, LegLagVec *lags) {
    uint32_t count = reader->lists->list_count;
    for (size_t i = 0; i < reader->facts->atoms->variables.count; i++) {
        if (reader->atoms[i].tag == TAG_LABEL && reader->atoms[i].layer >= count)
            reader->atoms[i].tag = TAG_NONE;
    }
    size_t kept = 0;
    for (size_t i = 0; i < lags->count; i++) {
        if (lags->items[i].leg.list == ANY || lags->items[i].leg.list < count)
            lags->items[kept++] = lags->items[i];
    }
    lags->count = kept;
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

// Returns whether a draft could be begun.
static bool read_facts(PositionReader *reader) {
    const Grid *grid = reader->grid;
    if (grid->cells && reader->row_count == 1 && !tags_cut(&reader->tags) &&
        !has_recurrences(reader->atoms, reader->facts))
        arc_slots_init(&reader->of_items, reader->facts, reader->atoms, grid,
                       row_middle(reader->row_length));
    uint32_t slot_count = reader->of_items.slot_count > 0 ? 0 : positions_find_slots(reader);
    if (slot_count > MOST_SLOTS) slot_count = 0;
    LegLagVec lags = {0};
    if (slot_count > 0) positions_translate_lags(reader, &lags);
    bool has_begun = begin_draft(reader, &lags);
    if (has_begun) {
        list_settings(reader);
        forget_spare_labels(reader, &lags);
        if (tags_cut(&reader->tags)) positions_read_tags(reader);
        if (slot_count > 0) positions_read_slots(reader, slot_count, &lags);
        if (reader->of_items.slot_count > 0)
            arc_slots_draft(&reader->of_items, grid, &reader->draft);
        read_sums(reader);
        read_conflicts(reader);
    }
    VEC_FREE(&lags);
    return has_begun;
}

bool lists_from_positions(Lists *lists, const Grid *grid, uint32_t row_length, const Facts *facts) {
    size_t variables = facts->model->variables.count;
    *lists = (Lists){.makespan_weight = facts->makespan_weight,
                     .coding = {.kind = CODED_BY_POSITIONS, .site_count = grid->columns}};
    PositionReader reader = {grid,
                             facts,
                             lists,
                             .row_length = row_length,
                             grid->rows / row_length,
                             .stages = NEW_ARRAY(uint32_t, variables),
                             .slots = NEW_ARRAY(uint16_t, variables),
                             .stage_sizes = NEW_ARRAY(uint32_t, grid->rows + 2)};
    reader.atoms = position_atoms(grid, facts, &reader.tags);
    trim_fixed_ends(&reader);
    bool is_read = read_facts(&reader);
    arena_free(&reader.of_items.arena);
    memory_free(reader.atoms);
    memory_free(reader.tags.variables);
    memory_free(reader.stages);
    memory_free(reader.slots);
    memory_free(reader.stage_sizes);
    return draft_end(&reader.draft,
                     is_read && (reader.draft.links.count > 0 || reader.draft.has_arc_costs));
}
