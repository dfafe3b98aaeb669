// A solution as tables. The arrays that share their index sets are the columns of one table, which
// has a row for each index. Single values share a table of one row.
#ifndef FRONTEND_OUTPUT_COLUMNS_H
#define FRONTEND_OUTPUT_COLUMNS_H

#include "frontend/flatten/flatten.h"

// A top-level value, or one field of its records or tuples.
typedef struct {
    const Declaration *declaration;
    const char *name;   // as in "orders.due"
    const Type *type;   // of a cell
    const Array *array; // null for a single value
    Value value;
    bool is_field;
    uint32_t field;
} Column;

typedef struct {
    Column *items;
    size_t count;
} Columns;

// All of these are for the `work` of evaluator_with_solution.

// Those of the declarations that `is_wanted` accepts, in the order of the model's text.
Columns columns_of(const Call *call, bool (*is_wanted)(const Declaration *declaration));
bool is_data_or_output(const Declaration *declaration);
// Whether the first `count` dimensions of both have the same indices.
bool columns_share_indices(const Column *left, const Column *right, uint32_t count);
Value column_value(const Column *column, size_t row);
// As a cell shows it: names and strings bare, and nothing for an absent value.
void append_cell_text(const Call *call, Text *text, Value value, const Type *type);

static inline uint32_t column_dimensions(const Column *column) {
    return column->array ? column->array->dimension_count : 0;
}

// These two are for a solution. The first writes the output, with the data that shares its indices.
// The second gives the report all top-level values of moderate size.
void tables_append_csv(const Call *call, Text *text);
void tables_append_json(const Call *call, Text *text);

#endif
