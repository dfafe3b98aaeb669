// Sums of a few rows for mixed-integer rounding, after Marchand and Wolsey (2001). Rounding gains
// nothing while a wide column lies far from its bounds. So each such column is replaced by its
// *variable bound*, a row of two entries, or else cancelled with a tight row. This
// finds flow covers and the inequalities of lot sizing.
#include <assert.h>
#include <math.h>

#include "base/adjacency.h"
#include "lp/cuts.h"

enum {
    MOST_ROWS_ADDED = 6,
    LONGEST_SUM = 200,
    LARGEST_NUMBER = 1 << 28,
    WORK_PER_ENTRY = 12,
    MOST_WORK = 50000000, // it is quadratic if very many tight rows share a column
};

static const double TIGHT = 1e-6;

typedef struct {
    MultipleVec rows;
    EntryVec entries;
} Aggregate;

typedef struct {
    LinearProgram *program;
    const double *point;
    IndexAdjacency tight_rows; // by column
    uint32_t *variable_bounds; // by column: one more than a row
    Aggregate sum, bounded;
    uint64_t work;
} Aggregator;

static const Row *row_at(const Aggregator *aggregator, uint32_t row) {
    return &aggregator->program->rows.items[row];
}

// From its nearer bound; zero unless it is wide.
static double distance_of(const Aggregator *aggregator, uint32_t column) {
    Range range = aggregator->program->columns.items[column];
    double value = aggregator->point[column];
    if (range.upper - range.lower <= 1) return 0;
    return fmin(value - (double)range.lower, (double)range.upper - value);
}

static int64_t coefficient_in(const Entry *entries, size_t count, uint32_t column) {
    for (size_t i = 0; i < count; i++) {
        if (entries[i].column == column) return entries[i].coefficient;
    }
    return 0;
}

// Returns false if the numbers or the sum have grown too large.
static bool add_up(Aggregator *aggregator, Aggregate *sum) {
    for (size_t i = 0; i < sum->rows.count; i++) {
        const Row *row = row_at(aggregator, sum->rows.items[i].row);
        draft_add_row(aggregator->program, sum->rows.items[i].multiplier, row);
        aggregator->work += row->count;
    }
    Wide limit = 0;
    sum->entries.count = 0;
    bool fits = draft_take(aggregator->program, &sum->entries, &limit);
    for (size_t i = 0; i < sum->entries.count; i++)
        fits &= magnitude(sum->entries.items[i].coefficient) < LARGEST_NUMBER;
    return fits && sum->entries.count <= LONGEST_SUM;
}

// Adds the multiple of the row that cancels an entry of the sum, which may have to be scaled for
// it. Returns the scale, or 0 if that is too large. The sum's entries are then out of date.
static int64_t cancel(const Aggregator *aggregator, Aggregate *sum, Entry entry, uint32_t number) {
    const Row *row = row_at(aggregator, number);
    int64_t own =
        coefficient_in(program_entries(aggregator->program, row), row->count, entry.column);
    assert(own != 0 && "the row has the column");
    int64_t common = greatest_common_divisor(own, entry.coefficient);
    int64_t scale = magnitude(own) / common;
    for (size_t i = 0; i < sum->rows.count; i++) {
        if ((Wide)scale * magnitude(sum->rows.items[i].multiplier) >= LARGEST_NUMBER) return 0;
        sum->rows.items[i].multiplier *= scale;
    }
    VEC_PUSH(&sum->rows, (Multiple){(own > 0 ? -1 : 1) * entry.coefficient / common, number});
    return scale;
}

static bool has_row(const Aggregate *sum, uint32_t row) {
    for (size_t i = 0; i < sum->rows.count; i++) {
        if (sum->rows.items[i].row == row) return true;
    }
    return false;
}

// Returns whether there is a cut, from the sum or from its negation.
static bool round_with_bounds(Aggregator *aggregator) {
    const Aggregate *sum = &aggregator->sum;
    Aggregate *bounded = &aggregator->bounded;
    bounded->rows.count = 0;
    VEC_APPEND(&bounded->rows, sum->rows.items, sum->rows.count);
    int64_t scale = 1;
    for (size_t i = 0; i < sum->entries.count && scale != 0; i++) {
        Entry entry = sum->entries.items[i];
        uint32_t bound = aggregator->variable_bounds[entry.column];
        entry.coefficient *= scale;
        if (bound != 0 && !has_row(sum, bound - 1))
            scale *= cancel(aggregator, bounded, entry, bound - 1);
    }
    size_t rows = aggregator->program->rows.count;
    for (int side = 0; side < 2 && scale != 0 && bounded->rows.count > 1; side++) {
        cut_by_rounding(aggregator->program, &bounded->rows, 0, aggregator->point);
        for (size_t i = 0; i < bounded->rows.count; i++) bounded->rows.items[i].multiplier *= -1;
        aggregator->work += WORK_PER_ENTRY * (sum->entries.count + bounded->rows.count);
    }
    return aggregator->program->rows.count > rows;
}

// The shortest that is not in the sum, or UINT32_MAX.
static uint32_t row_to_cancel(Aggregator *aggregator, uint32_t column) {
    IndexSpan rows = adjacent_to(&aggregator->tight_rows, column);
    uint32_t best = UINT32_MAX;
    for (uint32_t i = 0; i < rows.count; i++) {
        if (!has_row(&aggregator->sum, rows.at[i]) &&
            (best == UINT32_MAX ||
             row_at(aggregator, rows.at[i])->count < row_at(aggregator, best)->count))
            best = rows.at[i];
    }
    aggregator->work += rows.count;
    return best;
}

// Returns false if there is no column to cancel.
static bool cancel_furthest(Aggregator *aggregator) {
    Aggregate *sum = &aggregator->sum;
    Entry furthest = {0};
    uint32_t row = UINT32_MAX;
    double distance = TIGHT;
    for (const Entry *entry = sum->entries.items; entry < sum->entries.items + sum->entries.count;
         entry++) {
        if (aggregator->variable_bounds[entry->column] != 0 ||
            distance_of(aggregator, entry->column) <= distance)
            continue;
        uint32_t found = row_to_cancel(aggregator, entry->column);
        if (found == UINT32_MAX) continue;
        furthest = *entry;
        row = found;
        distance = distance_of(aggregator, entry->column);
    }
    return row != UINT32_MAX && cancel(aggregator, sum, furthest, row) != 0;
}

static void aggregate_from(Aggregator *aggregator, uint32_t row) {
    Aggregate *sum = &aggregator->sum;
    sum->rows.count = 0;
    VEC_PUSH(&sum->rows, (Multiple){1, row});
    while (add_up(aggregator, sum) && !round_with_bounds(aggregator) &&
           sum->rows.count <= MOST_ROWS_ADDED) {
        if (!cancel_furthest(aggregator)) return;
    }
}

static bool is_fractional(const Aggregator *aggregator, uint32_t column) {
    return fabs(aggregator->point[column] - round(aggregator->point[column])) > TIGHT;
}

// Returns whether the row bounds a wide column by a narrow one. Earlier cuts leave a row with a big
// M slack, yet it still gives cuts while the narrow column is fractional.
static bool note_variable_bound(Aggregator *aggregator, uint32_t number, bool is_tight) {
    const Row *row = row_at(aggregator, number);
    const Entry *entries = program_entries(aggregator->program, row);
    for (uint32_t i = 0; row->count == 2 && i < 2; i++) {
        Range other = aggregator->program->columns.items[entries[1 - i].column];
        if (other.upper - other.lower != 1 || distance_of(aggregator, entries[i].column) <= TIGHT ||
            !(is_tight || is_fractional(aggregator, entries[1 - i].column)))
            continue;
        aggregator->variable_bounds[entries[i].column] = number + 1;
        return true;
    }
    return false;
}

static bool has_distant_column(const Aggregator *aggregator, const Row *row) {
    const Entry *entries = program_entries(aggregator->program, row);
    for (uint32_t i = 0; i < row->count; i++) {
        if (distance_of(aggregator, entries[i].column) > TIGHT) return true;
    }
    return false;
}

static IndexVec list_tight_rows(Aggregator *aggregator, size_t model_rows, uint32_t cost_row) {
    const LinearProgram *program = aggregator->program;
    IndexVec tight = {0};
    for (uint32_t i = 0; i < model_rows; i++) {
        const Row *row = row_at(aggregator, i);
        aggregator->work += 1 + row->count / 2;
        if (i == cost_row || row->count > LONGEST_SUM || !has_distant_column(aggregator, row))
            continue;
        bool is_tight = row_excess(program, row, aggregator->point) > -TIGHT * (double)row->norm;
        if (!note_variable_bound(aggregator, i, is_tight) && is_tight) VEC_PUSH(&tight, i);
    }
    ADJACENCY_BUILD (&aggregator->tight_rows, program->columns.count, NULL) {
        for (size_t i = 0; i < tight.count; i++) {
            const Row *row = row_at(aggregator, tight.items[i]);
            for (uint32_t j = 0; j < row->count; j++)
                ADJACENCY_ADD(&aggregator->tight_rows, program_entries(program, row)[j].column,
                              tight.items[i]);
        }
    }
    return tight;
}

uint64_t cut_by_aggregation(LinearProgram *program, size_t model_rows, uint32_t cost_row,
                            const double *point) {
    Aggregator aggregator = {program, point,
                             .variable_bounds = NEW_ARRAY(uint32_t, program->columns.count)};
    IndexVec tight = list_tight_rows(&aggregator, model_rows, cost_row);
    for (size_t i = 0; i < tight.count && aggregator.work < MOST_WORK; i++)
        aggregate_from(&aggregator, tight.items[i]);
    VEC_FREE(&tight);
    ADJACENCY_FREE(&aggregator.tight_rows);
    memory_free(aggregator.variable_bounds);
    VEC_FREE(&aggregator.sum.rows);
    VEC_FREE(&aggregator.sum.entries);
    VEC_FREE(&aggregator.bounded.rows);
    return aggregator.work;
}
