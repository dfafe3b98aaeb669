// A spreadsheet's cell, read by a type as the JSON value that data would give for it.
#ifndef FRONTEND_TABLES_CELLS_H
#define FRONTEND_TABLES_CELLS_H

#include "base/json.h"
#include "base/sheet.h"
#include "frontend/types/program.h"

typedef struct MemberList MemberList;

// All that it makes lives in the arena.
typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    char delimiter;       // it tells which decimal mark is the usual one
    bool takes_strangers; // a name that its enum lacks is no fault
    MemberList *lists;    // of the enums that have been met
} CellReader;

// Returns false after reporting an error.
bool cell_read(CellReader *reader, SheetCell cell, const Type *type, Json *value);
bool cell_seems_a_number(SheetCell cell);
// Whether a cell can hold a value of the type.
bool fits_a_cell(const Type *type);

// The number of the type's members if it is an enum of plain names, and otherwise zero.
uint32_t plain_member_count(const Type *type);
// The position among those, from 1, of the member that the text names; or zero. The spelling may
// differ as sheet_compare_names allows, if only one member fits.
uint32_t cell_member(CellReader *reader, const char *text, const Enum *enumeration);
const char *plain_member_name(const Enum *enumeration, uint32_t position);

#endif
