// CSV as spreadsheets save it: cells that remember where they stood, and the quoting of text.
#ifndef BASE_SHEET_H
#define BASE_SHEET_H

#include "base/arena.h"
#include "base/diagnostics.h"

typedef struct {
    const char *text; // without quotes, outer spaces, or the apostrophe that marks text
    Location location;
    uint32_t row, column; // from 1, as the spreadsheet counts them
} SheetCell;

// It ends at its last cell that is not empty.
typedef struct {
    const SheetCell *cells;
    uint32_t count;
} SheetRow;

// Empty rows are left out, and so are empty columns at the left.
typedef struct Sheet {
    const SheetRow *rows;
    uint32_t count;
    char delimiter; // a comma, a semicolon or a tab
    Location location;
} Sheet;

// Parses a whole source into the arena. On a fault it reports an error and returns null.
const Sheet *sheet_parse(Arena *arena, const Sources *sources, uint32_t source,
                         Diagnostics *diagnostics);
// Past the row's end there are empty cells.
SheetCell sheet_cell(SheetRow row, uint32_t column);
// Reports "cell B7: ..." and returns false.
PRINTF_LIKE(3, 4)
bool sheet_refuse(Diagnostics *diagnostics, SheetCell cell, const char *format, ...);
// As strcmp, but blind to the case of ASCII letters, and to spaces, hyphens, dots, underscores and
// brackets.
int sheet_compare_names(const char *left, const char *right);

// Whether a spreadsheet would take the text for a formula; or for that, a number, a date or a
// truth.
bool sheet_sees_formula(const char *text);
bool sheet_would_convert(const char *text);
// Quoted as RFC 4180 has it. A guarded cell starts with an apostrophe, which keeps it text.
void sheet_append_cell(Text *text, const char *cell, bool is_guarded);

#endif
