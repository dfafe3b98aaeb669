#include "frontend/tables/layout.h"

#include "frontend/tables/cells.h"

const char *index_name(const AstDeclaration *declaration, uint32_t dimension) {
    const AstType *type = declaration->type;
    if (!type) return dimension == 0 ? declaration->name : NULL;
    if (type->kind != AST_TYPE_ARRAY || dimension >= type->part_count) return NULL;
    const AstType *index = type->parts[dimension];
    bool is_name = index->kind == AST_TYPE_EXPRESSION && index->expression->kind == AST_NAME;
    return is_name ? index->expression->name : NULL;
}

uint32_t layout_column(const Layout *layout, const char *name, uint32_t from) {
    for (uint32_t i = from; name && i < layout->header.count; i++) {
        if (sheet_compare_names(layout->header.cells[i].text, name) == 0) return i;
    }
    return NO_COLUMN;
}

static bool has_heading(SheetRow row, const char *name) {
    return layout_column(&(Layout){.header = row}, name, 0) != NO_COLUMN;
}

static bool names_a_field(SheetRow row, const AstType *record) {
    for (uint32_t i = 0; i < record->part_count; i++) {
        if (has_heading(row, record->parts[i]->label)) return true;
    }
    return false;
}

// A title is a text that stands alone above wider rows. Above records, it is whatever comes before
// the first row that names a field.
static uint32_t count_titles(const Sheet *sheet, const AstType *record) {
    uint32_t widest = 0, count = 0;
    for (uint32_t i = 0; i < sheet->count; i++)
        widest = sheet->rows[i].count > widest ? sheet->rows[i].count : widest;
    while (widest > 1 && sheet->rows[count].count == 1 &&
           !cell_seems_a_number(sheet->rows[count].cells[0]))
        count++;
    for (uint32_t i = count; record && i < sheet->count; i++) {
        if (names_a_field(sheet->rows[i], record)) return i;
    }
    return count;
}

static uint32_t find_key_column(SheetRow row, const AstDeclaration *declaration) {
    static const char *const headings[] = {"", "index", "id", "name"};
    uint32_t column = layout_column(&(Layout){.header = row}, index_name(declaration, 0), 0);
    for (size_t i = 0; i < COUNT_OF(headings) && column == NO_COLUMN; i++) {
        if (sheet_compare_names(row.cells[0].text, headings[i]) == 0) column = 0;
    }
    return column;
}

// Words above numbers are headings, unless numbers stand beside them: then one is a slip.
static bool starts_with_header(const Layout *layout, const AstDeclaration *declaration) {
    SheetRow first = layout->rows[0];
    if (has_heading(first, declaration->name) || find_key_column(first, declaration) != NO_COLUMN)
        return true;
    bool has_word_above_number = false;
    for (uint32_t i = 0; i < first.count && layout->count > 1; i++) {
        if (cell_seems_a_number(first.cells[i])) return false;
        has_word_above_number |= cell_seems_a_number(sheet_cell(layout->rows[1], i));
    }
    return has_word_above_number;
}

Layout layout_of(const Sheet *sheet, const AstDeclaration *declaration, const AstType *record) {
    Layout layout = {.key_column = NO_COLUMN};
    if (sheet->count == 0) return layout;
    uint32_t titles = count_titles(sheet, record);
    layout.rows = sheet->rows + titles;
    layout.count = sheet->count - titles;
    layout.width = layout.rows[0].count;
    if (!record && !starts_with_header(&layout, declaration)) return layout;
    layout.header = *layout.rows++;
    layout.count--;
    layout.key_column = find_key_column(layout.header, declaration);
    return layout;
}
