// An earlier solution as a spreadsheet, in the form that frontend/output/columns.h writes. Rows are
// matched by the indices in their first cells, so they may be sorted, and some may be deleted.
#include <string.h>

#include "frontend/earlier/matching.h"
#include "frontend/flatten/evaluator.h"
#include "frontend/output/columns.h"
#include "frontend/syntax/json_syntax.h"
#include "frontend/tables/cells.h"

typedef struct {
    Matching *matching;
    CellReader reader;
    Columns columns;
    bool **is_given; // by column and row
    SheetRow header;
    const Column **headed; // by cell of the header; null for a cell that names no column
    const Column *leader;  // a variable among those
} SheetMatching;

static bool is_data_or_variable(const Declaration *declaration) {
    return !declaration->is_output_only &&
           (is_data_or_output(declaration) || declaration->type->has_var);
}

static const Column *column_named(const SheetMatching *sheet, SheetRow row, uint32_t position,
                                  bool is_exact) {
    const char *name = row.cells[position].text;
    const Column *found = NULL, *end = sheet->columns.items + sheet->columns.count;
    for (const Column *column = sheet->columns.items; column < end; column++) {
        if (position < column_dimensions(column)) continue;
        if (strcmp(column->name, name) == 0) return column;
        if (!is_exact && sheet_compare_names(column->name, name) == 0) found = column;
    }
    return found;
}

// Below the first header, a loose spelling counts only after an empty row.
static bool take_as_header(SheetMatching *sheet, const SheetRow *row) {
    bool is_exact = sheet->leader && row[-1].cells[0].row + 1 == row->cells[0].row;
    const Column *leader = NULL;
    for (uint32_t i = 0; i < row->count; i++) {
        const Column *column = column_named(sheet, *row, i, is_exact);
        if (column && (column->type->has_var || column->declaration->is_output)) leader = column;
    }
    if (!leader) return false;
    sheet->leader = leader;
    sheet->header = *row;
    sheet->headed = ARENA_ARRAY(sheet->reader.arena, const Column *, row->count);
    for (uint32_t i = column_dimensions(leader); i < row->count; i++) {
        const Column *column = column_named(sheet, *row, i, false);
        if (column && column_dimensions(column) == column_dimensions(leader))
            sheet->headed[i] = column;
    }
    return true;
}

static _Noreturn void give_up(const SheetMatching *sheet) {
    leave(sheet->matching->call.evaluator, EVALUATION_FAILED);
}

static const Ast *read_cell(SheetMatching *sheet, SheetCell cell, const Type *type) {
    Json *value = ARENA_NEW(sheet->reader.arena, Json);
    if (!cell_read(&sheet->reader, cell, type, value)) give_up(sheet);
    return ast_of_json(sheet->reader.arena, value);
}

// SIZE_MAX if today's array has no such item.
static size_t position_of(SheetMatching *sheet, SheetRow row, const Column *column) {
    size_t position = 0;
    for (uint32_t i = 0; i < column_dimensions(column); i++) {
        const Type *type = column->declaration->type->parts[i];
        Range range = column->array->index_sets[i];
        int64_t index =
            given_integer(sheet->matching, read_cell(sheet, sheet_cell(row, i), type), type);
        if (index < range.lower || index > range.upper) return SIZE_MAX;
        position = position * range_size(range) + (size_t)(index - range.lower);
    }
    return position;
}

// A numbered row is the same one as before only if the names in the data beside it are.
static void confirm_label(SheetMatching *sheet, SheetCell cell, const Column *column,
                          size_t position) {
    if (!column->array || column->declaration->type->parts[0]->enumeration ||
        !(column->type->enumeration || column->type->kind == TYPE_STRING))
        return;
    Text *today = call_text(&sheet->matching->call);
    append_cell_text(&sheet->matching->call, today, column_value(column, position), column->type);
    if (sheet_compare_names(text_string(today), cell.text) == 0) return;
    sheet_refuse(sheet->reader.diagnostics, cell,
                 "'%s' was '%s' in the row of this number, and is '%s' now: keep the data's rows "
                 "in their order and add new ones at the end, or delete this column",
                 column->name, cell.text, text_string(today));
    give_up(sheet);
}

static void match_cell(SheetMatching *sheet, SheetCell cell, const Column *column,
                       size_t position) {
    bool **is_given = &sheet->is_given[column - sheet->columns.items];
    if (!*is_given)
        *is_given =
            ARENA_ARRAY(sheet->reader.arena, bool, column->array ? column->array->count : 1);
    if ((*is_given)[position] || !fits_a_cell(column->type)) {
        sheet_refuse(sheet->reader.diagnostics, cell,
                     (*is_given)[position] ? "this item of '%s' is given twice"
                                           : "a cell cannot give '%s': use .dzn or JSON",
                     column->name);
        give_up(sheet);
    }
    (*is_given)[position] = true;
    if (!*cell.text && !column->type->is_opt) return;
    ValuePlace *place = &sheet->matching->place;
    *place = (ValuePlace){.global = column->declaration};
    if (column->array) place->steps[place->depth++] = (uint32_t)position;
    if (column->is_field) place->steps[place->depth++] = column->field;
    match_value(sheet->matching, column_value(column, position),
                read_cell(sheet, cell, column->type), column->type);
}

static void match_row(SheetMatching *sheet, SheetRow row) {
    if (row.count > sheet->header.count) {
        sheet_refuse(sheet->reader.diagnostics, row.cells[row.count - 1], "this has no heading");
        give_up(sheet);
    }
    for (uint32_t i = 0; i < sheet->header.count; i++) {
        const Column *column = sheet->headed[i];
        if (!column) continue;
        sheet->matching->name = column->name;
        size_t position = position_of(sheet, row, column);
        if (position == SIZE_MAX) continue;
        (column->type->has_var ? match_cell : confirm_label)(sheet, sheet_cell(row, i), column,
                                                             position);
    }
}

void match_sheet(Matching *matching, const Sheet *given) {
    Diagnostics *diagnostics = matching->compilation->diagnostics;
    SheetMatching sheet = {matching,
                           {matching->call.arena, diagnostics, given->delimiter, true, NULL},
                           .columns = columns_of(&matching->call, is_data_or_variable)};
    sheet.is_given = ARENA_ARRAY(matching->call.arena, bool *, sheet.columns.count + 1);
    for (uint32_t i = 0; i < given->count; i++) {
        if (!take_as_header(&sheet, &given->rows[i]) && sheet.leader)
            match_row(&sheet, given->rows[i]);
    }
    if (!sheet.leader)
        matching_fail(matching, given->location, "no column is headed by a variable of the model");
}
