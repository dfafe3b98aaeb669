#include "propagators/extensional/compact_table.h"

#include <assert.h>

#include "lcg/box.h"
#include "propagators/premises.h"
#include "propagators/worklist.h"

enum { WORD_BITS = 64 };

typedef struct {
    uint64_t rows;
    uint32_t word;
} Mask;

// A literal in one column.
typedef struct {
    Literal literal;
    uint32_t first_mask, end_mask;
    uint32_t residue; // the mask in which it last had a live row
} Entry;

typedef struct {
    Propagator base;
    Entry *entries; // column by column
    uint32_t entry_count, pruned_count;
    uint32_t width, row_count;
    uint32_t *cells; // the entries of each row
    Mask *masks;
    int64_t *dead_rows; // a bit set, restored on backtracking
    Worklist falsified;
    Worklist *cited; // scratch for explaining
} CompactTable;

static bool compact_table_notify(Solver *solver, Propagator *propagator, uint32_t entry,
                                 const Event *event) {
    (void)solver;
    if (event->cause.source == propagator->number && event->cause.detail == entry) return false;
    worklist_add(&((CompactTable *)propagator)->falsified, entry);
    return true;
}

static void compact_table_cancel(Propagator *propagator) {
    worklist_clear(&((CompactTable *)propagator)->falsified);
}

static bool has_live_row(const CompactTable *table, uint32_t mask) {
    return table->masks[mask].rows & ~(uint64_t)table->dead_rows[table->masks[mask].word];
}

static void kill_rows(Solver *solver, CompactTable *table, const Entry *entry) {
    assert(literal_is_false(solver, entry->literal) && "only a false literal kills rows");
    solver_count_work(solver, 1 + (entry->end_mask - entry->first_mask) / 2);
    for (uint32_t mask = entry->first_mask; mask < entry->end_mask; mask++) {
        if (!has_live_row(table, mask)) continue;
        int64_t *word = &table->dead_rows[table->masks[mask].word];
        solver_set(solver, word, (int64_t)((uint64_t)*word | table->masks[mask].rows));
    }
}

static bool is_supported(Solver *solver, const CompactTable *table, Entry *entry) {
    assert(entry->residue >= entry->first_mask && entry->residue < entry->end_mask &&
           "the residue is one of the entry's masks");
    if (has_live_row(table, entry->residue)) return true;
    uint32_t mask = entry->first_mask;
    while (mask < entry->end_mask && !has_live_row(table, mask)) mask++;
    solver_count_work(solver, (mask - entry->first_mask) / 2);
    if (mask < entry->end_mask) entry->residue = mask;
    return mask < entry->end_mask;
}

// Rule: a literal with no live row is false.
static bool compact_table_propagate(Solver *solver, Propagator *propagator) {
    CompactTable *table = (CompactTable *)propagator;
    while (table->falsified.count > 0) {
        kill_rows(solver, table, &table->entries[worklist_take(&table->falsified)]);
    }
    solver_count_work(solver, table->pruned_count / 2);
    for (uint32_t i = 0; i < table->pruned_count; i++) {
        Entry *entry = &table->entries[i];
        if (literal_is_false(solver, entry->literal) || is_supported(solver, table, entry))
            continue;
        if (!tighten_literal(solver, literal_negate(entry->literal), cause_of(propagator, i))) {
            return false;
        }
    }
    return true;
}

// Cites the literal that killed the row, unless the row has one that is cited already.
static void explain_row(Reason *reason, const CompactTable *table, size_t row, uint32_t pruned) {
    const uint32_t *cells = table->cells + row * table->width;
    uint32_t killer = 0;
    uint32_t earliest = UINT32_MAX;
    for (uint32_t column = 0; column < table->width; column++) {
        if (table->cited->is_listed[cells[column]]) return;
        Literal literal = table->entries[cells[column]].literal;
        if (cells[column] == pruned || !literal_is_false(reason->solver, literal)) continue;
        uint32_t event = reason_time_of(reason, boolean_bound(literal_negate(literal)));
        if (event >= earliest) continue;
        earliest = event;
        killer = cells[column];
    }
    assert(earliest < reason->position && "another literal had killed the row");
    worklist_add(table->cited, killer);
    reason_add_literal(reason, literal_negate(table->entries[killer].literal));
}

static void compact_table_explain(Reason *reason, const Propagator *propagator, uint32_t pruned,
                                  Bound needed) {
    (void)needed;
    const CompactTable *table = (const CompactTable *)propagator;
    const Entry *entry = &table->entries[pruned];
    assert(table->cited->count == 0 && "nothing is cited from an earlier explanation");
    for (uint32_t i = entry->first_mask; i < entry->end_mask; i++) {
        Mask mask = table->masks[i];
        for (; mask.rows != 0; mask.rows &= mask.rows - 1) {
            size_t row = (size_t)mask.word * WORD_BITS + lowest_set_bit(mask.rows);
            explain_row(reason, table, row, pruned);
        }
    }
    worklist_clear(table->cited);
}

static bool compact_table_check(const Box *box, const Propagator *propagator) {
    const CompactTable *table = (const CompactTable *)propagator;
    bool *is_in_live_row = NEW_ARRAY(bool, table->entry_count);
    for (size_t row = 0; row < table->row_count; row++) {
        const uint32_t *cells = table->cells + row * table->width;
        bool is_live = true;
        for (uint32_t i = 0; is_live && i < table->width; i++) {
            is_live = !box_is_false(box, table->entries[cells[i]].literal);
        }
        for (uint32_t i = 0; is_live && i < table->width; i++) is_in_live_row[cells[i]] = true;
    }
    bool is_refuted = false;
    for (uint32_t i = 0; i < table->pruned_count; i++) {
        is_refuted |= !is_in_live_row[i] && box_is_true(box, table->entries[i].literal);
    }
    memory_free(is_in_live_row);
    return is_refuted;
}

static const PropagatorType COMPACT_TABLE = {
    .name = "supports",
    .priority = PRIORITY_MEDIUM,
    .propagate = compact_table_propagate,
    .explain = compact_table_explain,
    .check = compact_table_check,
    .notify = compact_table_notify,
    .cancel = compact_table_cancel,
};

// Gives each literal of each column an entry, and fills in the cells.
static void number_entries(Solver *solver, CompactTable *table, LiteralRows rows,
                           uint32_t pruned_columns) {
    VEC(Entry) entries = {0};
    PairMap numbers = {0};
    for (uint32_t column = 0; column < rows.width; column++) {
        for (size_t cell = column; cell < (size_t)rows.count * rows.width; cell += rows.width) {
            uint32_t number = pair_map_get(&numbers, column, rows.cells[cell].code);
            if (number == PAIR_MAP_ABSENT) {
                number = (uint32_t)entries.count;
                pair_map_put(&numbers, column, rows.cells[cell].code, number);
                VEC_PUSH(&entries, (Entry){.literal = rows.cells[cell]});
            }
            table->cells[cell] = number;
        }
        if (column < pruned_columns) table->pruned_count = (uint32_t)entries.count;
    }
    table->entries = arena_copy(&solver->arena, entries.items, entries.count, sizeof(Entry));
    table->entry_count = (uint32_t)entries.count;
    VEC_FREE(&entries);
    pair_map_free(&numbers);
}

// Sets aside a mask for each word in which an entry occurs, and leaves them all unused.
static void allot_masks(Loader *loader, CompactTable *table) {
    uint32_t *words_seen = ARENA_ARRAY(&loader->scratch, uint32_t, table->entry_count);
    for (size_t cell = 0; cell < (size_t)table->row_count * table->width; cell++) {
        uint32_t entry = table->cells[cell];
        uint32_t words = (uint32_t)(cell / table->width / WORD_BITS) + 1;
        table->entries[entry].end_mask += words_seen[entry] != words;
        words_seen[entry] = words;
    }
    uint32_t total = 0;
    for (uint32_t i = 0; i < table->entry_count; i++) {
        Entry *entry = &table->entries[i];
        uint32_t count = entry->end_mask;
        entry->first_mask = entry->end_mask = entry->residue = total;
        total += count;
    }
    table->masks = ARENA_ARRAY(&loader->solver->arena, Mask, total);
}

static void fill_masks(CompactTable *table) {
    for (uint32_t row = 0; row < table->row_count; row++) {
        uint32_t word = row / WORD_BITS;
        for (size_t column = 0; column < table->width; column++) {
            Entry *entry = &table->entries[table->cells[(size_t)row * table->width + column]];
            if (entry->end_mask == entry->first_mask ||
                table->masks[entry->end_mask - 1].word != word) {
                table->masks[entry->end_mask++].word = word;
            }
            table->masks[entry->end_mask - 1].rows |= UINT64_C(1) << row % WORD_BITS;
        }
    }
}

void compact_table_post(Loader *loader, LiteralRows rows, uint32_t pruned_columns) {
    assert(pruned_columns <= rows.width && "the pruned columns are the first ones");
    Solver *solver = loader->solver;
    if (rows.count == 0) return;
    CompactTable *table = solver_add_propagator(solver, &COMPACT_TABLE, sizeof *table);
    table->width = rows.width;
    table->row_count = rows.count;
    table->cells = ARENA_ARRAY(&solver->arena, uint32_t, (size_t)rows.count * rows.width);
    table->dead_rows = ARENA_ARRAY(&solver->arena, int64_t, rows.count / WORD_BITS + 1);
    number_entries(solver, table, rows, pruned_columns);
    allot_masks(loader, table);
    fill_masks(table);
    table->falsified = worklist_new(solver, table->entry_count);
    table->cited = worklist_new_scratch(solver, table->entry_count);
    for (uint32_t i = 0; i < table->entry_count; i++) {
        Literal literal = table->entries[i].literal;
        if (literal_is_false(solver, literal)) worklist_add(&table->falsified, i);
        wake_on_literal(solver, &table->base, literal_negate(literal), i);
    }
}
