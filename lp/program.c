#include "lp/program.h"

#include <assert.h>
#include <math.h>

#include "base/hash.h"

enum { LARGEST_CUT_NORM = 1 << 24 };

void linear_program_free(LinearProgram *program) {
    VEC_FREE(&program->columns);
    VEC_FREE(&program->rows);
    VEC_FREE(&program->entries);
    VEC_FREE(&program->cycles);
    VEC_FREE(&program->arcs);
    VEC_FREE(&program->draft.coefficients);
    VEC_FREE(&program->draft.columns);
    pair_map_free(&program->known_rows);
}

Range affine_range(const LinearProgram *program, Affine affine) {
    if (affine.sign == 0) return (Range){affine.offset, affine.offset};
    assert(affine.column < program->columns.count && (affine.sign == 1 || affine.sign == -1) &&
           "it is a column, or its negation");
    Range range = program->columns.items[affine.column];
    if (affine.sign < 0) range = (Range){-range.upper, -range.lower};
    return (Range){range.lower + affine.offset, range.upper + affine.offset};
}

double affine_value(Affine affine, const double *point) {
    return (double)affine.offset + (affine.sign == 0 ? 0 : affine.sign * point[affine.column]);
}

double row_excess(const LinearProgram *program, const Row *row, const double *point) {
    const Entry *entries = program_entries(program, row);
    double excess = -(double)row->limit;
    for (uint32_t i = 0; i < row->count; i++)
        excess += (double)entries[i].coefficient * point[entries[i].column];
    return excess;
}

double row_violation(const LinearProgram *program, const Row *row, const double *point) {
    double excess = row_excess(program, row, point);
    if (row->kind == ROW_EQUATION) excess = fabs(excess);
    if (excess <= 0) return 0;
    const Entry *entries = program_entries(program, row);
    double squares = 0;
    for (uint32_t i = 0; i < row->count; i++)
        squares += (double)entries[i].coefficient * (double)entries[i].coefficient;
    assert(squares > 0 && "a row has an entry");
    return excess / sqrt(squares);
}

static void accumulate(Draft *draft, StoredWide *total, Wide factor, Wide other) {
    Wide product = 0;
    Wide sum = 0;
    draft->has_overflowed |=
        !checked_multiply_wide(factor, other, &product) || !checked_add_wide(*total, product, &sum);
    *total = sum;
}

static void add_entry(LinearProgram *program, Wide multiplier, Entry entry) {
    assert(entry.column < program->columns.count && "a row names columns of the program");
    Draft *draft = &program->draft;
    if (entry.column >= draft->coefficients.count)
        VEC_RESIZE(&draft->coefficients, program->columns.count);
    StoredWide *coefficient = &draft->coefficients.items[entry.column];
    if (*coefficient == 0) VEC_PUSH(&draft->columns, entry.column);
    accumulate(draft, coefficient, multiplier, entry.coefficient);
}

void draft_add(LinearProgram *program, Wide coefficient, Affine term) {
    accumulate(&program->draft, &program->draft.limit, coefficient, -(Wide)term.offset);
    if (term.sign != 0) add_entry(program, coefficient, (Entry){term.sign, term.column});
}

void draft_add_row(LinearProgram *program, Wide multiplier, const Row *row) {
    const Entry *entries = program_entries(program, row);
    for (uint32_t i = 0; i < row->count; i++) add_entry(program, multiplier, entries[i]);
    accumulate(&program->draft, &program->draft.limit, multiplier, row->limit);
}

bool draft_take(LinearProgram *program, EntryVec *entries, Wide *limit) {
    Draft *draft = &program->draft;
    entries->count = 0;
    for (size_t i = 0; i < draft->columns.count; i++) {
        uint32_t column = draft->columns.items[i];
        Wide coefficient = draft->coefficients.items[column];
        Range range = program->columns.items[column];
        assert(range.lower <= range.upper && "a column has a value");
        draft->coefficients.items[column] = 0;
        if (coefficient == 0) continue;
        draft->has_overflowed |= coefficient > INT64_MAX || coefficient < -INT64_MAX;
        if (range.lower == range.upper) {
            accumulate(draft, &draft->limit, coefficient, -(Wide)range.lower);
        } else {
            VEC_PUSH(entries, (Entry){(int64_t)coefficient, column});
        }
    }
    bool fits = !draft->has_overflowed;
    *limit = draft->limit;
    draft->limit = 0;
    draft->has_overflowed = false;
    draft->columns.count = 0;
    return fits;
}

static Wide norm_of(const EntryVec *entries) {
    Wide norm = 0;
    for (size_t i = 0; i < entries->count; i++) norm += magnitude(entries->items[i].coefficient);
    return norm;
}

// The norm must be below the largest.
static Wide highest_activity(const LinearProgram *program, const EntryVec *entries) {
    assert(norm_of(entries) < LARGEST_ROW_NORM && "the activity fits in 128 bits");
    Wide highest = 0;
    for (size_t i = 0; i < entries->count; i++) {
        Entry entry = entries->items[i];
        Range range = program->columns.items[entry.column];
        highest += (Wide)entry.coefficient * (entry.coefficient > 0 ? range.upper : range.lower);
    }
    return highest;
}

static bool take_modest_draft(LinearProgram *program, EntryVec *entries, Wide *limit) {
    return draft_take(program, entries, limit) && norm_of(entries) < LARGEST_ROW_NORM &&
           *limit <= INT64_MAX && *limit >= -INT64_MAX;
}

void draft_enforce(LinearProgram *program, Affine enforcer) {
    assert(affine_range(program, enforcer).lower >= 0 &&
           affine_range(program, enforcer).upper <= 1 && "an enforcer is 0 or 1");
    EntryVec entries = {0};
    Wide limit = 0;
    if (take_modest_draft(program, &entries, &limit)) {
        Wide excess = highest_activity(program, &entries) - limit;
        for (size_t i = 0; i < entries.count; i++) add_entry(program, 1, entries.items[i]);
        program->draft.limit = limit;
        if (excess > 0) draft_add(program, -excess, affine_complement(enforcer));
    }
    VEC_FREE(&entries);
}

// An equation that its common factor does not divide is left for the engine to refute.
static void divide_by_common_factor(EntryVec *entries, Wide *limit, RowKind kind) {
    int64_t factor = 0;
    for (size_t i = 0; i < entries->count && factor != 1; i++)
        factor = greatest_common_divisor(entries->items[i].coefficient, factor);
    if (factor <= 1 || (kind == ROW_EQUATION && *limit % factor != 0)) return;
    for (size_t i = 0; i < entries->count; i++) entries->items[i].coefficient /= factor;
    *limit = wide_divide_down(*limit, factor);
}

// Two rows with one hash are taken for the same, which at worst loses a row.
static bool is_new(LinearProgram *program, const EntryVec *entries, Wide limit, RowKind kind) {
    uint64_t hash = hash_scramble((uint64_t)limit);
    for (size_t i = 0; i < entries->count; i++) {
        Entry entry = entries->items[i];
        hash += hash_combine(hash_scramble(entry.column + 1), (uint64_t)entry.coefficient);
    }
    uint32_t is_equation = kind == ROW_EQUATION;
    if (pair_map_get(&program->known_rows, is_equation, (int64_t)hash) != PAIR_MAP_ABSENT)
        return false;
    pair_map_put(&program->known_rows, is_equation, (int64_t)hash, 0);
    return true;
}

static bool is_good_cut(const LinearProgram *program, const Row *row, const double *point) {
    return row->norm <= LARGEST_CUT_NORM && row_violation(program, row, point) > LEAST_CUT_DEPTH;
}

// With a point, the row is a cut.
static bool finish(LinearProgram *program, RowKind kind, const double *point, size_t longest) {
    assert((!point || kind == ROW_LAZY) && "a cut is an inequality");
    EntryVec entries = {0};
    Wide limit = 0;
    bool is_kept = take_modest_draft(program, &entries, &limit) && entries.count > 0 &&
                   entries.count <= longest &&
                   (kind == ROW_EQUATION || highest_activity(program, &entries) > limit);
    if (is_kept) divide_by_common_factor(&entries, &limit, kind);
    Row row = {(int64_t)limit,
               (int64_t)norm_of(&entries),
               program->entries.count,
               (uint32_t)entries.count,
               kind,
               program->origin};
    VEC_APPEND(&program->entries, entries.items, entries.count);
    is_kept = is_kept && (!point || is_good_cut(program, &row, point)) &&
              is_new(program, &entries, limit, kind);
    assert((!is_kept || (row.limit == limit && row.norm > 0 && row.norm < LARGEST_ROW_NORM)) &&
           "a row that is kept is exact and modest");
    if (is_kept) VEC_PUSH(&program->rows, row);
    if (!is_kept) program->entries.count = row.start;
    VEC_FREE(&entries);
    return is_kept;
}

bool draft_finish(LinearProgram *program, RowKind kind) {
    return finish(program, kind, NULL, SIZE_MAX);
}

void draft_finish_cut(LinearProgram *program, const double *point, size_t longest) {
    finish(program, ROW_LAZY, point, longest);
}
