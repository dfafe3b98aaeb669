// A linear program in integers: columns with bounds, and rows that hold in every solution. All
// columns are integer variables, so a row's slack is an integer too.
//
// Invariant: a row names each column once, and its coefficients' magnitudes add up to less than
// LARGEST_ROW_NORM.
#ifndef LP_PROGRAM_H
#define LP_PROGRAM_H

#include "base/arithmetic.h"
#include "base/int_set.h"
#include "base/pair_map.h"
#include "base/vec.h"

#define LARGEST_ROW_NORM (INT64_C(1) << 58)
// A cut must be at least this far from the point.
#define LEAST_CUT_DEPTH 1e-3

// sign * column + offset. A constant has the sign 0.
typedef struct {
    int64_t offset;
    uint32_t column;
    int32_t sign;
} Affine;

typedef struct {
    int64_t coefficient;
    uint32_t column;
} Entry;

typedef VEC(Entry) EntryVec;

typedef enum {
    ROW_EQUATION,
    ROW_INEQUALITY, // the entries add up to at most the limit
    ROW_LAZY,       // the same, but it is left out of the simplex until it is violated
} RowKind;

typedef struct {
    int64_t limit, norm;
    size_t start; // in LinearProgram.entries
    uint32_t count;
    RowKind kind;
    uint32_t origin; // the constraint that was being relaxed
} Row;

typedef struct {
    uint32_t from, to;
    Affine taken;
} Arc;

// The arcs that are taken form one cycle through all the nodes.
typedef struct {
    uint32_t nodes;
    size_t first_arc, arc_count;
} Cycle;

// A row under construction, which says that its terms add up to at most its limit.
typedef struct {
    VEC(StoredWide) coefficients; // by column
    IndexVec columns;             // that have been touched; some may repeat
    StoredWide limit;
    bool has_overflowed;
} Draft;

// A zeroed one is empty.
typedef struct {
    VEC(Range) columns;
    VEC(Row) rows;
    EntryVec entries;
    VEC(Cycle) cycles;
    VEC(Arc) arcs;
    PairMap known_rows; // by hash
    Draft draft;
    uint32_t origin; // given to each new row
} LinearProgram;

void linear_program_free(LinearProgram *program);

static inline const Entry *program_entries(const LinearProgram *program, const Row *row) {
    return program->entries.items + row->start;
}

static inline Affine affine_constant(int64_t value) {
    return (Affine){.offset = value};
}

static inline Affine affine_of_column(uint32_t column) {
    return (Affine){.column = column, .sign = 1};
}

// 1 - truth
static inline Affine affine_complement(Affine truth) {
    return (Affine){1 - truth.offset, truth.column, -truth.sign};
}

Range affine_range(const LinearProgram *program, Affine affine);
double affine_value(Affine affine, const double *point);
// By how much a point exceeds the row's limit; and that as a distance from the row.
double row_excess(const LinearProgram *program, const Row *row, const double *point);
double row_violation(const LinearProgram *program, const Row *row, const double *point);

void draft_add(LinearProgram *program, Wide coefficient, Affine term);
void draft_add_row(LinearProgram *program, Wide multiplier, const Row *row);
// Makes the draft hold only if the 0..1 term is 1.
void draft_enforce(LinearProgram *program, Affine enforcer);
// Moves the draft's terms to `entries`, and starts a new draft. Returns false if a number is too
// large.
bool draft_take(LinearProgram *program, EntryVec *entries, Wide *limit);
// Turns the draft into a row, unless that is too large, cannot be violated, or is there already.
// Returns whether it did.
bool draft_finish(LinearProgram *program, RowKind kind);
// The same for a lazy row that is kept only if it cuts the point off, is well scaled, and is no
// longer than this.
void draft_finish_cut(LinearProgram *program, const double *point, size_t longest);

#endif
