// A parameter that is given as a spreadsheet: records by their header, a list, a matrix, or an
// enum.
#ifndef FRONTEND_TABLES_TABLE_DATA_H
#define FRONTEND_TABLES_TABLE_DATA_H

#include "base/sheet.h"
#include "frontend/types/json_data.h"

// Before enums are declared: gives those that index the table, and have no members yet, the names
// in its first column and in its header.
void define_enums_by_table(Checker *checker, Global *global);
Expr *check_table(const Scope *scope, const Sheet *sheet, const Declaration *declaration);

#endif
