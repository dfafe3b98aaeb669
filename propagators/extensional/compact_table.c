#include "propagators/extensional/compact_table.h"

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
} Supports;

static bool supports_notify(Solver *solver, Propagator *propagator, uint32_t entry,
                            const Event *event) {
    (void)solver;
    if (event->cause.source == propagator->number && event->cause.detail == entry) return false;
    worklist_add(&((Supports *)propagator)->falsified, entry);
    return true;
}

static void supports_cancel(Propagator *propagator) {
    worklist_clear(&((Supports *)propagator)->falsified);
}

static bool has_live_row(const Supports *supports, uint32_t mask) {
    return supports->masks[mask].rows & ~(uint64_t)supports->dead_rows[supports->masks[mask].word];
}

static void kill_rows(Solver *solver, Supports *supports, const Entry *entry) {
    solver_count_work(solver, 1 + (entry->end_mask - entry->first_mask) / 2);
    for (uint32_t mask = entry->first_mask; mask < entry->end_mask; mask++) {
        if (!has_live_row(supports, mask)) continue;
        int64_t *word = &supports->dead_rows[supports->masks[mask].word];
        solver_set(solver, word, (int64_t)((uint64_t)*word | supports->masks[mask].rows));
    }
}

static bool is_supported(Solver *solver, const Supports *supports, Entry *entry) {
    if (has_live_row(supports, entry->residue)) return true;
    uint32_t mask = entry->first_mask;
    while (mask < entry->end_mask && !has_live_row(supports, mask)) mask++;
    solver_count_work(solver, (mask - entry->first_mask) / 2);
    if (mask < entry->end_mask) entry->residue = mask;
    return mask < entry->end_mask;
}

// Rule: a literal with no live row is false.
static bool supports_propagate(Solver *solver, Propagator *propagator) {
    Supports *supports = (Supports *)propagator;
    while (supports->falsified.count > 0) {
        kill_rows(solver, supports, &supports->entries[worklist_take(&supports->falsified)]);
    }
    solver_count_work(solver, supports->pruned_count / 2);
    for (uint32_t i = 0; i < supports->pruned_count; i++) {
        Entry *entry = &supports->entries[i];
        if (literal_is_false(solver, entry->literal) || is_supported(solver, supports, entry))
            continue;
        if (!tighten_literal(solver, literal_negate(entry->literal), cause_of(propagator, i))) {
            return false;
        }
    }
    return true;
}

// Cites the literal that killed the row, unless the row has one that is cited already.
static void explain_row(Reason *reason, const Supports *supports, size_t row, uint32_t pruned) {
    const uint32_t *cells = supports->cells + row * supports->width;
    uint32_t killer = 0;
    uint32_t earliest = UINT32_MAX;
    for (uint32_t column = 0; column < supports->width; column++) {
        if (supports->cited->is_listed[cells[column]]) return;
        Literal literal = supports->entries[cells[column]].literal;
        if (cells[column] == pruned || !literal_is_false(reason->solver, literal)) continue;
        uint32_t event = reason_time_of(reason, boolean_bound(literal_negate(literal)));
        if (event >= earliest) continue;
        earliest = event;
        killer = cells[column];
    }
    worklist_add(supports->cited, killer);
    reason_add_literal(reason, literal_negate(supports->entries[killer].literal));
}

static void supports_explain(Reason *reason, const Propagator *propagator, uint32_t pruned,
                             Bound needed) {
    (void)needed;
    const Supports *supports = (const Supports *)propagator;
    const Entry *entry = &supports->entries[pruned];
    for (uint32_t i = entry->first_mask; i < entry->end_mask; i++) {
        Mask mask = supports->masks[i];
        for (; mask.rows != 0; mask.rows &= mask.rows - 1) {
            size_t row = (size_t)mask.word * WORD_BITS + lowest_set_bit(mask.rows);
            explain_row(reason, supports, row, pruned);
        }
    }
    worklist_clear(supports->cited);
}

static bool supports_check(const Box *box, const Propagator *propagator) {
    const Supports *supports = (const Supports *)propagator;
    bool *is_in_live_row = NEW_ARRAY(bool, supports->entry_count);
    for (size_t row = 0; row < supports->row_count; row++) {
        const uint32_t *cells = supports->cells + row * supports->width;
        bool is_live = true;
        for (uint32_t i = 0; is_live && i < supports->width; i++) {
            is_live = !box_is_false(box, supports->entries[cells[i]].literal);
        }
        for (uint32_t i = 0; is_live && i < supports->width; i++) is_in_live_row[cells[i]] = true;
    }
    bool is_refuted = false;
    for (uint32_t i = 0; i < supports->pruned_count; i++) {
        is_refuted |= !is_in_live_row[i] && box_is_true(box, supports->entries[i].literal);
    }
    memory_free(is_in_live_row);
    return is_refuted;
}

static const PropagatorType SUPPORTS = {
    .name = "supports",
    .priority = PRIORITY_MEDIUM,
    .propagate = supports_propagate,
    .explain = supports_explain,
    .check = supports_check,
    .notify = supports_notify,
    .cancel = supports_cancel,
};

// Gives each literal of each column an entry, and fills in the cells.
static void number_entries(Solver *solver, Supports *supports, LiteralRows rows,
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
            supports->cells[cell] = number;
        }
        if (column < pruned_columns) supports->pruned_count = (uint32_t)entries.count;
    }
    supports->entries = arena_copy(&solver->arena, entries.items, entries.count, sizeof(Entry));
    supports->entry_count = (uint32_t)entries.count;
    VEC_FREE(&entries);
    pair_map_free(&numbers);
}

// Sets aside a mask for each word in which an entry occurs, and leaves them all unused.
static void allot_masks(Loader *loader, Supports *supports) {
    uint32_t *words_seen = ARENA_ARRAY(&loader->scratch, uint32_t, supports->entry_count);
    for (size_t cell = 0; cell < (size_t)supports->row_count * supports->width; cell++) {
        uint32_t entry = supports->cells[cell];
        uint32_t words = (uint32_t)(cell / supports->width / WORD_BITS) + 1;
        supports->entries[entry].end_mask += words_seen[entry] != words;
        words_seen[entry] = words;
    }
    uint32_t total = 0;
    for (uint32_t i = 0; i < supports->entry_count; i++) {
        Entry *entry = &supports->entries[i];
        uint32_t count = entry->end_mask;
        entry->first_mask = entry->end_mask = entry->residue = total;
        total += count;
    }
    supports->masks = ARENA_ARRAY(&loader->solver->arena, Mask, total);
}

static void fill_masks(Supports *supports) {
    for (uint32_t row = 0; row < supports->row_count; row++) {
        uint32_t word = row / WORD_BITS;
        for (size_t column = 0; column < supports->width; column++) {
            Entry *entry =
                &supports->entries[supports->cells[(size_t)row * supports->width + column]];
            if (entry->end_mask == entry->first_mask ||
                supports->masks[entry->end_mask - 1].word != word) {
                supports->masks[entry->end_mask++].word = word;
            }
            supports->masks[entry->end_mask - 1].rows |= UINT64_C(1) << row % WORD_BITS;
        }
    }
}

void supports_post(Loader *loader, LiteralRows rows, uint32_t pruned_columns) {
    Solver *solver = loader->solver;
    if (rows.count == 0) return;
    Supports *supports = solver_add_propagator(solver, &SUPPORTS, sizeof *supports);
    supports->width = rows.width;
    supports->row_count = rows.count;
    supports->cells = ARENA_ARRAY(&solver->arena, uint32_t, (size_t)rows.count * rows.width);
    supports->dead_rows = ARENA_ARRAY(&solver->arena, int64_t, rows.count / WORD_BITS + 1);
    number_entries(solver, supports, rows, pruned_columns);
    allot_masks(loader, supports);
    fill_masks(supports);
    supports->falsified = worklist_new(solver, supports->entry_count);
    supports->cited = worklist_new_scratch(solver, supports->entry_count);
    for (uint32_t i = 0; i < supports->entry_count; i++) {
        Literal literal = supports->entries[i].literal;
        if (literal_is_false(solver, literal)) worklist_add(&supports->falsified, i);
        wake_on_literal(solver, &supports->base, literal_negate(literal), i);
    }
}
