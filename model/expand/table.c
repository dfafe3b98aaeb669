// TABLE, domain-consistently: by support clauses alone if two columns are open, else by a Boolean
// for each row (Bacchus, "GAC via Unit Propagation", 2007), or by a decision diagram if that is
// much smaller. A table that forbids only a few combinations is a clause against each of those.
#include <assert.h>

#include "base/arithmetic.h"
#include "model/expand/diagram.h"

// A diagram's edge costs about three clauses and a row one for each cell; the rest is a margin,
// because rows give shorter chains of reasons.
enum { CELLS_PER_EDGE = 6 };

typedef struct {
    OperandVec items; // those that are not fixed
    IndexVec columns; // where they are in a row
    VEC(const int64_t *) rows;
    PairMap children; // in the trie of the rows, from a node and a value
} LiveTable;

// Returns false if the trie has the row already.
static bool insert_row(LiveTable *table, const int64_t *row, Diagram *trie) {
    PairMap *children = &table->children;
    uint32_t node = DIAGRAM_START;
    bool is_new = false;
    for (size_t i = 0; i < table->columns.count; i++) {
        int64_t value = row[table->columns.items[i]];
        uint32_t child = is_new ? PAIR_MAP_ABSENT : pair_map_get(children, node, value);
        if (child == PAIR_MAP_ABSENT) {
            is_new = true;
            child = i + 1 == table->columns.count ? DIAGRAM_END : trie->node_count++;
            pair_map_put(children, node, value, child);
            VEC_PUSH(&trie->layers[i], (DiagramEdge){node, child, value});
        }
        node = child;
    }
    return is_new || table->rows.count == 0;
}

// Keeps each possible row once, and returns their trie.
static Diagram gather_rows(const Model *model, TableArguments given, LiveTable *table) {
    OperandSpan items = given.items;
    assert(items.count > 0 && given.cells.count % items.count == 0 && "the cells are whole rows");
    for (uint32_t i = 0; i < items.count; i++) {
        if (model_is_fixed(model, items.at[i])) continue;
        VEC_PUSH(&table->items, items.at[i]);
        VEC_PUSH(&table->columns, i);
    }
    Diagram trie = diagram_new(operand_span(table->items.items, table->items.count));

    for (size_t start = 0; start < given.cells.count; start += items.count) {
        const int64_t *row = given.cells.at + start;
        if (model_domains_contain(model, items, row) && insert_row(table, row, &trie)) {
            VEC_PUSH(&table->rows, row);
        }
    }

    return trie;
}

static int64_t cell(const LiveTable *table, size_t row, size_t column) {
    return table->rows.items[row][table->columns.items[column]];
}

static Operand cell_literal(Expander *expander, const LiveTable *table, size_t row, size_t column) {
    return is_equal(expander, table->items.items[column], cell(table, row, column));
}

static void support_column(Expander *expander, const LiveTable *table, size_t column,
                           const Operand *supporters) {
    KeyedVec supports = {0};
    for (size_t row = 0; row < table->rows.count; row++) {
        VEC_PUSH(&supports, (Keyed){cell(table, row, column), supporters[row].code});
    }
    post_supports(expander, table->items.items[column], &supports);
    VEC_FREE(&supports);
}

static void encode_by_supports(Expander *expander, const LiveTable *table) {
    assert(table->items.count <= 2 && "with more columns, supports would not add up to a row");
    Operand *supporters = ARENA_ARRAY(&expander->arena, Operand, table->rows.count);
    for (size_t column = 0; column < table->items.count; column++) {
        for (size_t row = 0; row < table->rows.count; row++) {
            supporters[row] = table->items.count == 1
                                  ? OPERAND_TRUE
                                  : cell_literal(expander, table, row, 1 - column);
        }
        support_column(expander, table, column, supporters);
    }
}

// A row that alone has some value in some column is that value's literal.
static void name_rows_by_cells(Expander *expander, const LiveTable *table, Operand *chosen,
                               bool *named) {
    Keyed *cells = ARENA_ARRAY(&expander->arena, Keyed, table->rows.count);
    for (size_t column = 0; column < table->items.count; column++) {
        for (uint32_t row = 0; row < table->rows.count; row++) {
            cells[row] = (Keyed){cell(table, row, column), row};
        }
        sort_keyed(cells, table->rows.count);
        for (size_t i = 0; i < table->rows.count; i++) {
            if (i > 0 && cells[i - 1].key == cells[i].key) continue;
            if (i + 1 < table->rows.count && cells[i + 1].key == cells[i].key) continue;
            chosen[cells[i].index] = cell_literal(expander, table, cells[i].index, column);
            named[cells[i].index] = true;
        }
    }
}

static void encode_by_rows(Expander *expander, const LiveTable *table) {
    assert(table->rows.count > 0 && "an empty table is refuted at once");
    Operand *chosen = ARENA_ARRAY(&expander->arena, Operand, table->rows.count);
    bool *named = ARENA_ARRAY(&expander->arena, bool, table->rows.count);
    name_rows_by_cells(expander, table, chosen, named);
    for (size_t row = 0; row < table->rows.count; row++) {
        if (!named[row]) chosen[row] = model_new_boolean(expander->model);
        for (size_t column = 0; column < table->items.count; column++) {
            Operand taken = cell_literal(expander, table, row, column);
            if (operand_equals(taken, chosen[row])) continue;
            model_post_implication(expander->model, chosen[row], taken);
        }
    }
    for (size_t column = 0; column < table->items.count; column++) {
        support_column(expander, table, column, chosen);
    }
}

// Whether it forbids no more combinations than its items have values.
static bool forbids_few(const Model *model, const LiveTable *table) {
    Wide combinations = 1;
    Wide values = 0;
    for (size_t i = 0; i < table->items.count && combinations <= UINT32_MAX; i++) {
        combinations *= model_domain_size(model, table->items.items[i]);
        values += model_domain_size(model, table->items.items[i]);
    }
    Wide forbidden = combinations - (Wide)table->rows.count;
    return forbidden <= values && forbidden < (Wide)table->rows.count;
}

// Posts a clause against each way to leave the trie below a node. The scratch clause rules out the
// path to that node.
static void forbid_missing(Expander *expander, const LiveTable *table, uint32_t node,
                           size_t column) {
    assert(expander->clause.count == column &&
           "the scratch clause has a literal for each earlier column");
    Operand item = table->items.items[column];
    IntegerSpan values = list_values(expander, item);
    for (size_t i = 0; i < values.count; i++) {
        uint32_t child = pair_map_get(&table->children, node, values.at[i]);
        if (child == DIAGRAM_END) continue;
        VEC_PUSH(&expander->clause, operand_negate(is_equal(expander, item, values.at[i])));
        if (child == PAIR_MAP_ABSENT) {
            model_post_clause(expander->model, expander->clause.items, expander->clause.count);
        } else {
            forbid_missing(expander, table, child, column + 1);
        }
        expander->clause.count--;
    }
}

void encode_table(Expander *expander, TableArguments given) {
    LiveTable table = {0};
    Diagram trie = gather_rows(expander->model, given, &table);
    if (table.rows.count == 0) {
        expander->model->inconsistent = true;
    } else if (expander->strength != STRENGTH_DOMAIN && forbids_few(expander->model, &table)) {
        if (table.items.count > 0) forbid_missing(expander, &table, DIAGRAM_START, 0);
    } else if (table.items.count <= 2) {
        encode_by_supports(expander, &table);
    } else if (diagram_reduce(&trie) * CELLS_PER_EDGE < table.rows.count * table.items.count) {
        diagram_encode(expander, &trie);
    } else {
        encode_by_rows(expander, &table);
    }
    diagram_free(&trie);
    VEC_FREE(&table.items);
    VEC_FREE(&table.columns);
    VEC_FREE(&table.rows);
    pair_map_free(&table.children);
}

void expand_table(Expander *expander, const Constraint *constraint) {
    encode_table(expander, table_arguments_copy(expander->model, constraint, &expander->arena));
}
