// Positions in one row may each carry a tag that cuts the row into lists: the machine or vehicle,
// or a flag for a new route. What holds where two positions are joined then holds within a list,
// and what holds at the ends of the row holds at the ends of each.
#include "model/structure/lists/position_reader.h"

enum { MOST_FIXED_TAGS = 4 };

typedef struct {
    const Facts *facts;
    const GridAtom *atoms;
    uint32_t *last_rows; // by variable: one more than the last position that it appears with
    bool has_pairs;      // some guard has two tags
    int64_t joining;     // the votes for 1 as the value of a flag that joins
} Sighting;

static void see_guard(Sighting *sighting, Guard guard, bool passes_on) {
    uint32_t last_row = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < MOST_ATOMS; i++) {
        GridAtom atom = sighting->atoms[guard.atoms[i]];
        if (atom.is_set && atom.row >= last_row) last_row = atom.row + 1U;
    }
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0 && last_row > 0; i++) {
        if (sighting->atoms[guard.atoms[i]].is_set) continue;
        Hint hint = facts_hint(sighting->facts, guard.atoms[i]);
        uint32_t *known = &sighting->last_rows[operand_variable(hint.operand)];
        if (last_row > *known) *known = last_row;
        if (passes_on) sighting->joining += hint.value == 1 ? 1 : -1;
        sighting->has_pairs |= ++count > 1;
    }
}

// Labels come in the order of their variables, and the first may be fixed.
static void place_tags(const Sighting *sighting, IndexSpan seen, uint32_t rows, Tags *tags) {
    Range values = {FACT_LIMIT, -FACT_LIMIT};
    for (uint32_t i = 0; i < seen.count; i++) {
        Range own = facts_window(sighting->facts, seen.at[i]);
        values = (Range){least(values.lower, own.lower), greatest(values.upper, own.upper)};
    }
    if (values.lower > values.upper) return;
    tags->are_labels = sighting->has_pairs || values.lower != 0 || values.upper != 1;
    const Facts *facts = sighting->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++)
        tags->are_counts |= lag->kind == LAG_EXACT && !guard_is_empty(lag->guard) &&
                            sighting->last_rows[lag->from] != 0 &&
                            sighting->last_rows[lag->to] != 0;
    if (tags->are_labels ? values.upper - values.lower >= rows : sighting->joining == 0) return;
    tags->first = tags->are_labels ? values.lower : sighting->joining > 0;
    tags->list_count = tags->are_labels ? (uint32_t)(values.upper - values.lower + 1) : rows;
    tags->variables = NEW_ARRAY(uint32_t, rows);
    for (uint32_t i = 0; i < seen.count; i++)
        tags->variables[tags->are_labels ? rows - seen.count + i
                                         : sighting->last_rows[seen.at[i]] - 1] = seen.at[i];
}

static void find_tags(const Grid *grid, const Facts *facts, const GridAtom *atoms, Tags *tags) {
    Sighting sighting = {facts, atoms, NEW_ARRAY(uint32_t, facts->model->variables.count), false,
                         0};
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++)
        see_guard(&sighting, lag->guard, lag->from != 0 && lag->to != 0);
    for (size_t i = 0; i < facts->summands.count; i++)
        see_guard(&sighting, facts->summands.items[i].guard, false);
    IndexVec seen = {0};
    for (uint32_t i = 0; i < facts->model->variables.count; i++) {
        if (sighting.last_rows[i] != 0 && !facts->is_choice[i]) VEC_PUSH(&seen, i);
    }
    if (seen.count <= grid->rows && seen.count + MOST_FIXED_TAGS >= grid->rows)
        place_tags(&sighting, (IndexSpan){seen.items, (uint32_t)seen.count}, grid->rows, tags);
    VEC_FREE(&seen);
    memory_free(sighting.last_rows);
}

static uint32_t tag_count(const Tags *tags) {
    return tags->are_labels ? tags->list_count : 2;
}

// A flag's tags are the join and then the break.
static Hint tag_hint(const Tags *tags, uint32_t position, uint32_t tag) {
    if (tags->variables[position] == 0) return (Hint){OPERAND_FALSE, 1};
    return (Hint){operand_of(tags->variables[position]),
                  tags->are_labels ? tags->first + tag : tags->first ^ tag};
}

// A limit on the breaks is one on the lists.
static void limit_lists(const Facts *facts, const GridAtom *atoms, uint32_t rows, Tags *tags) {
    uint32_t *counts = NEW_ARRAY(uint32_t, facts->sums.count);
    for (const Summand *next = facts->summands.items;
         next < facts->summands.items + facts->summands.count; next++) {
        if (next->sum != COST_SUM && next->amount == 1 && next->guard.atoms[1] == 0 &&
            atoms[next->guard.atoms[0]].tag == TAG_BREAK && ++counts[next->sum] == rows - 1)
            tags->list_count = (uint32_t)clamp_wide((Wide)facts->sums.items[next->sum].limit +
                                                        (tags->variables[0] == 0),
                                                    1, tags->list_count);
    }
    memory_free(counts);
}

GridAtom *position_atoms(const Grid *grid, const Facts *facts, Tags *tags) {
    GridAtom *atoms = grid_atoms(grid, facts);
    *tags = (Tags){0};
    find_tags(grid, facts, atoms, tags);
    if (grid->repeated != NO_COLUMN && !tags->are_counts) {
        memory_free(tags->variables);
        *tags = (Tags){0};
    }
    if (!tags->variables) return atoms;
    for (uint32_t position = 0; position < grid->rows; position++) {
        for (uint32_t tag = 0; tag < tag_count(tags); tag++) {
            Tag kind = tags->are_labels           ? TAG_LABEL
                       : tag == 1 && position > 0 ? TAG_BREAK
                                                  : TAG_JOIN;
            atoms[facts_atom(facts, tag_hint(tags, position, tag))] =
                (GridAtom){(uint16_t)tag, (uint16_t)position, 0, false, (uint8_t)kind};
        }
    }
    atoms[0].tag = TAG_NONE;
    limit_lists(facts, atoms, grid->rows, tags);
    return atoms;
}

uint32_t grid_flag_labels(const Grid *grid, const Facts *facts, bool *is_label) {
    Tags tags;
    memory_free(position_atoms(grid, facts, &tags));
    bool has_labels = tags.variables && tags.are_labels;
    for (uint32_t i = 0; i < grid->rows && has_labels; i++) is_label[tags.variables[i]] = true;
    memory_free(tags.variables);
    return has_labels ? tags.list_count : 1;
}

static void read_cost_of_a_break(PositionReader *reader) {
    const Facts *facts = reader->facts;
    for (size_t i = 0; i < facts->summands.count && facts->summands.items[i].sum == COST_SUM; i++) {
        Summand summand = facts->summands.items[i];
        GridAtom atom = reader->atoms[summand.guard.atoms[0]];
        if (atom.tag != TAG_BREAK || atom.row != row_middle(reader->row_length) ||
            summand.guard.atoms[1] != 0)
            continue;
        for (uint32_t site = 0; site < reader->grid->columns; site++)
            draft_cost(&reader->draft, (Leg){ANY, OUTSIDE, site}, summand.amount);
    }
}

void positions_read_tags(PositionReader *reader) {
    const Tags *tags = &reader->tags;
    Coding *coding = &reader->lists->coding;
    uint32_t count = tag_count(tags);
    Setting *settings =
        ARENA_ARRAY(&reader->lists->arena, Setting, (size_t)reader->grid->rows * count);
    for (uint32_t i = 0; i < reader->grid->rows * count; i++)
        settings[i] = decisions_setting(&coding->decisions, reader->facts->model,
                                        tag_hint(tags, i / count, i % count), NO_ITEM);
    *(tags->are_labels ? &coding->labels : &coding->flags) = settings;
    read_cost_of_a_break(reader);
}
