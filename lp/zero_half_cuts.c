// Zero-half cuts by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka, 2009). Measure
// each column from its nearer bound. Half of a sum of rows with an odd limit can be rounded down,
// and that cuts the point off if the slacks and the columns with odd coefficients add up to less
// than 1.
#include <math.h>

#include "base/sort.h"
#include "lp/cuts.h"

enum { WORDS = 12, MOST_BITS = 64 * WORDS, MOST_CUTS = 60, STEPS_PER_UNIT = 1000000 };

static const double LEAST_DISTANCE = 1e-6, MOST_LOSS = 0.9;

typedef struct {
    uint64_t columns[WORDS]; // with odd coefficients
    uint64_t rows[WORDS];
    double slack; // at most
    bool is_odd, is_pivot;
} Parity;

typedef struct {
    LinearProgram *program;
    const double *point;
    KeyedVec columns; // that are off their bounds, the furthest first
    uint32_t *places; // by column: one more than its place there, or zero
    KeyedVec rows;    // the tightest first
    VEC(Parity) parities;
    uint64_t work;
} System;

static bool has_bit(const uint64_t *bits, size_t place) {
    return bits[place / 64] >> (place % 64) & 1U;
}

static void set_bit(uint64_t *bits, size_t place) {
    bits[place / 64] |= UINT64_C(1) << (place % 64);
}

static int64_t nearer_bound(const System *system, uint32_t column) {
    Range range = system->program->columns.items[column];
    double value = system->point[column];
    return value - (double)range.lower <= (double)range.upper - value ? range.lower : range.upper;
}

static double distance_of(const System *system, uint32_t column) {
    return fabs(system->point[column] - (double)nearer_bound(system, column));
}

static void list_columns(System *system) {
    for (uint32_t i = 0; i < system->program->columns.count; i++) {
        double distance = fmin(1, distance_of(system, i));
        if (distance > LEAST_DISTANCE)
            VEC_PUSH(&system->columns, (Keyed){(int64_t)(-STEPS_PER_UNIT * distance), i});
    }
    sort_keyed(system->columns.items, system->columns.count);
    if (system->columns.count > MOST_BITS) system->columns.count = MOST_BITS;
    for (uint32_t i = 0; i < system->columns.count; i++)
        system->places[system->columns.items[i].index] = i + 1;
}

// Returns false if no column of the system has an odd coefficient.
static bool read_row(const System *system, const Row *row, Parity *parity) {
    const Entry *entries = program_entries(system->program, row);
    bool has_column = false;
    *parity = (Parity){.is_odd = row->limit % 2 != 0};
    for (uint32_t i = 0; i < row->count; i++) {
        if (entries[i].coefficient % 2 == 0) continue;
        uint32_t place = system->places[entries[i].column];
        parity->is_odd ^= nearer_bound(system, entries[i].column) % 2 != 0;
        if (place > 0) set_bit(parity->columns, place - 1);
        has_column |= place > 0;
    }
    return has_column;
}

static void list_rows(System *system, size_t model_rows, uint32_t cost_row) {
    const LinearProgram *program = system->program;
    Parity parity;
    for (uint32_t i = 0; i < model_rows; i++) {
        const Row *row = &program->rows.items[i];
        double slack = fmax(0, -row_excess(program, row, system->point));
        if (i != cost_row && slack < MOST_LOSS && read_row(system, row, &parity))
            VEC_PUSH(&system->rows, (Keyed){(int64_t)(STEPS_PER_UNIT * slack), i});
        system->work += 1 + row->count / 2;
    }
    sort_keyed(system->rows.items, system->rows.count);
    for (size_t i = 0; i < system->rows.count && i < MOST_BITS; i++) {
        read_row(system, &program->rows.items[system->rows.items[i].index], &parity);
        set_bit(parity.rows, i);
        parity.slack = (double)system->rows.items[i].key / STEPS_PER_UNIT;
        VEC_PUSH(&system->parities, parity);
    }
}

static void add_parity(Parity *sum, const Parity *added) {
    for (size_t i = 0; i < WORDS; i++) {
        sum->columns[i] ^= added->columns[i];
        sum->rows[i] ^= added->rows[i];
    }
    sum->slack += added->slack;
    sum->is_odd ^= added->is_odd;
}

static void eliminate(System *system, size_t column) {
    Parity *end = system->parities.items + system->parities.count;
    Parity *pivot = NULL;
    for (Parity *parity = system->parities.items; parity < end; parity++) {
        if (!parity->is_pivot && has_bit(parity->columns, column) &&
            (!pivot || parity->slack < pivot->slack))
            pivot = parity;
    }
    system->work += system->parities.count / 2;
    if (!pivot) return;
    pivot->is_pivot = true;
    for (Parity *parity = system->parities.items; parity < end; parity++) {
        if (parity != pivot && has_bit(parity->columns, column) &&
            parity->slack + pivot->slack < MOST_LOSS)
            add_parity(parity, pivot);
    }
}

static double loss_of(const System *system, const Parity *parity) {
    double loss = parity->slack;
    for (size_t i = 0; i < system->columns.count && loss < MOST_LOSS; i++) {
        if (has_bit(parity->columns, i))
            loss += distance_of(system, system->columns.items[i].index);
    }
    return loss;
}

static void round_sums(System *system) {
    MultipleVec rows = {0};
    size_t tried = 0;
    for (size_t i = 0; i < system->parities.count && tried < MOST_CUTS; i++) {
        const Parity *parity = &system->parities.items[i];
        if (!parity->is_odd || loss_of(system, parity) >= MOST_LOSS) continue;
        rows.count = 0;
        for (size_t j = 0; j < system->parities.count; j++) {
            if (!has_bit(parity->rows, j)) continue;
            VEC_PUSH(&rows, (Multiple){1, system->rows.items[j].index});
            system->work += 4 * (uint64_t)system->program->rows.items[VEC_LAST(&rows).row].count;
        }
        cut_by_rounding(system->program, &rows, 2, system->point);
        tried++;
    }
    VEC_FREE(&rows);
}

uint64_t cut_by_halving(LinearProgram *program, size_t model_rows, uint32_t cost_row,
                        const double *point) {
    System system = {program, point, .places = NEW_ARRAY(uint32_t, program->columns.count)};
    list_columns(&system);
    list_rows(&system, model_rows, cost_row);
    for (size_t i = 0; i < system.columns.count; i++) eliminate(&system, i);
    round_sums(&system);
    memory_free(system.places);
    VEC_FREE(&system.columns);
    VEC_FREE(&system.rows);
    VEC_FREE(&system.parities);
    return system.work;
}
