// A large table in which one or two columns determine the row is a set of look-ups. Those need no
// literal for each cell, and they tell the heuristics which items are chosen and which follow.
#include "model/presolve/passes.h"

enum { MOST_KEYS = 2, MOST_PLACES_PER_ROW = 2 };

typedef struct {
    Presolver *presolver;
    OperandSpan items;
    const int64_t **rows; // the possible ones; they last until the next addition to the model
    size_t row_count;
    IntSet *values;         // by column
    const int64_t **placed; // scratch: the rows, by their places under the key in hand
} Relation;

// Columns whose values give each row a place of its own in an array, or in a matrix.
typedef struct {
    uint32_t columns[MOST_KEYS];
    uint32_t count;
    size_t lengths[MOST_KEYS];
    int64_t *cells; // column by column, by place
} Key;

static Relation read_relation(Presolver *presolver, TableArguments table) {
    Arena *arena = &presolver->arena;
    uint32_t width = table.items.count;
    Relation relation = {
        presolver, operand_span(arena_copy(arena, table.items.at, width, sizeof(Operand)), width),
        ARENA_ARRAY(arena, const int64_t *, table.cells.count / width),
        .values = ARENA_ARRAY(arena, IntSet, width)};
    for (size_t start = 0; start < table.cells.count; start += width) {
        if (model_domains_contain(presolver->model, table.items, table.cells.at + start))
            relation.rows[relation.row_count++] = table.cells.at + start;
    }
    int64_t *values = ARENA_ARRAY(arena, int64_t, relation.row_count);
    for (uint32_t column = 0; column < width; column++) {
        for (size_t i = 0; i < relation.row_count; i++) values[i] = relation.rows[i][column];
        relation.values[column] = int_set_of_values(arena, values, relation.row_count);
    }
    relation.placed = ARENA_ARRAY(arena, const int64_t *, MOST_PLACES_PER_ROW *relation.row_count);
    return relation;
}

static int64_t first_value(const Relation *relation, uint32_t column) {
    return relation->values[column].ranges[0].lower;
}

// Whether there are as many rows as combinations of the key's values, and those lie close together.
static bool measure_key(const Relation *relation, Key *key) {
    double combinations = 1;
    double places = 1;
    key->lengths[1] = 1;
    for (uint32_t i = 0; i < key->count; i++) {
        IntSet values = relation->values[key->columns[i]];
        key->lengths[i] =
            (size_t)(values.ranges[values.count - 1].upper - values.ranges[0].lower) + 1;
        combinations *= (double)int_set_size(values);
        places *= (double)key->lengths[i];
    }
    return combinations == (double)relation->row_count &&
           places <= MOST_PLACES_PER_ROW * combinations;
}

// Returns false unless each combination has exactly one row. Any other place repeats the first row.
static bool place_rows(const Relation *relation, Key *key) {
    if (!measure_key(relation, key)) return false;
    size_t places = key->lengths[0] * key->lengths[1];
    const int64_t **placed = relation->placed;
    for (size_t place = 0; place < places; place++) placed[place] = NULL;
    for (size_t row = 0; row < relation->row_count; row++) {
        size_t place = 0;
        for (uint32_t i = 0; i < key->count; i++) {
            uint32_t column = key->columns[i];
            place = place * key->lengths[i] +
                    (size_t)(relation->rows[row][column] - first_value(relation, column));
        }
        if (placed[place]) return false;
        placed[place] = relation->rows[row];
    }
    key->cells = ARENA_ARRAY(&relation->presolver->arena, int64_t, places * relation->items.count);
    for (size_t place = 0; place < places; place++) {
        const int64_t *row = placed[place] ? placed[place] : relation->rows[0];
        for (uint32_t i = 0; i < relation->items.count; i++)
            key->cells[i * places + place] = row[i];
    }
    return true;
}

static bool find_key(const Relation *relation, Key *key) {
    for (uint32_t first = 0; first < relation->items.count; first++) {
        *key = (Key){{first}, .count = 1};
        if (place_rows(relation, key)) return true;
    }
    for (uint32_t first = 0; first < relation->items.count; first++) {
        for (uint32_t second = first + 1; second < relation->items.count; second++) {
            *key = (Key){{first, second}, .count = 2};
            if (place_rows(relation, key)) return true;
        }
    }
    return false;
}

static void post_lookup(const Relation *relation, const Key *key, uint32_t column) {
    Model *model = relation->presolver->model;
    const Operand *items = relation->items.at;
    size_t places = key->lengths[0] * key->lengths[1];
    const int64_t *entries = key->cells + column * places;
    int64_t first = first_value(relation, key->columns[0]);
    if (key->count == 1) {
        model_add_element_constant(
            model, KIND_ELEMENT_CONSTANT,
            (ElementConstantArguments){
                items[key->columns[0]], first, {entries, (uint32_t)places}, items[column]});
        return;
    }
    Operand *cells = ARENA_ARRAY(&relation->presolver->arena, Operand, places);
    for (size_t i = 0; i < places; i++) cells[i] = model_constant(model, entries[i]);
    uint32_t added = model_add_element_2d(
        model, KIND_ELEMENT_2D,
        (Element2dArguments){.row = items[key->columns[0]],
                             .column = items[key->columns[1]],
                             .first_row = first,
                             .first_column = first_value(relation, key->columns[1]),
                             .columns = (int64_t)key->lengths[1],
                             .items = operand_span(cells, places),
                             .result = items[column]});
    model->constraints.items[added].has_fixed_cells = true;
}

static void replace_if_keyed(Presolver *presolver, uint32_t index, TableArguments table) {
    Relation relation = read_relation(presolver, table);
    Key key;
    if (relation.row_count == 0 || !find_key(&relation, &key)) return;
    presolver_remove(presolver, index);
    for (uint32_t column = 0; column < relation.items.count; column++) {
        presolver_restrict_to(presolver, relation.items.at[column], relation.values[column]);
        if (column != key.columns[0] && column != key.columns[key.count - 1])
            post_lookup(&relation, &key, column);
    }
    presolver_adopt(presolver);
}

void recover_lookups(Presolver *presolver) {
    for (uint32_t i = 0; i < presolver->constraints.count && !presolver_is_done(presolver); i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (constraint->kind != KIND_TABLE || !is_live(presolver, i) ||
            constraint->strength == STRENGTH_DOMAIN)
            continue;
        TableArguments table = table_arguments(presolver->model, constraint);
        if (table.cells.count / table.items.count < presolver->options->settings.presolve_tables)
            continue;
        ArenaMark mark = arena_mark(&presolver->arena);
        replace_if_keyed(presolver, i, table);
        arena_release(&presolver->arena, mark);
    }
}
