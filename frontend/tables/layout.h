// Where a sheet's header and rows lie. It is judged from the cells and the declaration's text
// alone, since a table may define the very enums that its type is made of.
#ifndef FRONTEND_TABLES_LAYOUT_H
#define FRONTEND_TABLES_LAYOUT_H

#include "base/sheet.h"
#include "frontend/syntax/ast.h"

#define NO_COLUMN UINT32_MAX

typedef struct {
    SheetRow header; // empty if there is none
    const SheetRow *rows;
    uint32_t count, width;
    uint32_t key_column; // the one that the header gives to the first index, or NO_COLUMN
} Layout;

// `record` is the elements' type if they are records, and otherwise null.
Layout layout_of(const Sheet *sheet, const AstDeclaration *declaration, const AstType *record);
// The first column from `from` on that has this heading, or NO_COLUMN.
uint32_t layout_column(const Layout *layout, const char *name, uint32_t from);
// The name that is written as a dimension's index set, or null.
const char *index_name(const AstDeclaration *declaration, uint32_t dimension);

#endif
