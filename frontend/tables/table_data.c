#include "frontend/tables/table_data.h"

#include <string.h>

#include "frontend/tables/cells.h"
#include "frontend/tables/layout.h"
#include "frontend/types/expressions.h"

#define REFUSE(table, ...) \
    (sheet_refuse((table)->reader.diagnostics, __VA_ARGS__), abandon((table)->scope->checker))

typedef struct {
    const Scope *scope;
    const AstDeclaration *source;
    const AstType *record; // as it is written, if the elements are records
    Location location;
    Layout layout;
    CellReader reader;
} Table;

// The cells that name the indices of one dimension, and where each of them belongs.
typedef struct {
    SheetCell *keys; // null if the rows or columns count in their order
    uint32_t count;
    uint32_t *places;
    Expr *numbers; // the range of the keys, if they are numbers
} Axis;

static Global *global_named(Checker *checker, const char *name) {
    return name ? symbol_named(checker, name)->own_value : NULL;
}

static const AstType *written_record(Checker *checker, const AstDeclaration *source) {
    const AstType *type = source->type ? source->type->element : NULL;
    if (type && type->kind == AST_TYPE_EXPRESSION && type->expression->kind == AST_NAME) {
        const Global *alias = global_named(checker, type->expression->name);
        if (alias && alias->kind == GLOBAL_ALIAS) type = alias->source->type;
    }
    return type && type->kind == AST_TYPE_RECORD ? type : NULL;
}

static Table table_of(const Scope *scope, const Sheet *sheet, const AstDeclaration *source) {
    const AstType *record = written_record(scope->checker, source);
    CellReader reader = {scope->checker->arena, scope->checker->diagnostics,
                         .delimiter = sheet->delimiter};
    return (Table){scope, source, record, sheet->location, layout_of(sheet, source, record),
                   reader};
}

static Axis axis_of_rows(const Table *table, uint32_t column) {
    Axis axis = {.count = table->layout.count};
    if (column == NO_COLUMN) return axis;
    axis.keys = SCOPE_ARRAY(table->scope, SheetCell, axis.count + 1);
    for (uint32_t i = 0; i < axis.count; i++)
        axis.keys[i] = sheet_cell(table->layout.rows[i], column);
    return axis;
}

static Axis axis_of_columns(const Table *table, uint32_t first) {
    Axis axis = {.count = table->layout.width > first ? table->layout.width - first : 0};
    if (table->layout.header.count == 0) return axis;
    axis.keys = SCOPE_ARRAY(table->scope, SheetCell, axis.count + 1);
    for (uint32_t i = 0; i < axis.count; i++) axis.keys[i] = table->layout.header.cells[first + i];
    return axis;
}

// Enums -------------------------------------------------------------------------------------------

static void define_enum(Table *table, Global *enumeration, Axis axis, const Item *assignment) {
    Arena *arena = table->reader.arena;
    Ast *set = ast_new(arena, AST_SET, table->location);
    set->list = (AstList){ARENA_ARRAY(arena, Ast *, axis.count), axis.count};
    for (uint32_t i = 0; i < axis.count; i++) {
        SheetCell key = axis.keys[i];
        if (!*key.text) REFUSE(table, key, "a name is missing");
        if (i + 1 == axis.count && sheet_compare_names(key.text, "total") == 0)
            REFUSE(table, key, "this seems to be a total, and no member of '%s': delete it",
                   enumeration->source->name);
        set->list.items[i] = ast_new(arena, AST_NAME, key.location);
        set->list.items[i]->name = key.text;
    }
    enumeration->value = set;
    enumeration->assignment = assignment;
}

static bool awaits_members(const Global *global) {
    return global && global->kind == GLOBAL_ENUM && !global->value;
}

void define_enums_by_table(Checker *checker, Global *global) {
    Scope scope = top_scope(checker, NULL, false);
    Table table = table_of(&scope, global->value->sheet, global->source);
    uint32_t column = table.layout.key_column == NO_COLUMN ? 0 : table.layout.key_column;
    Global *rows = global_named(checker, index_name(global->source, 0));
    bool has_keys = table.layout.width > 1;
    for (uint32_t i = 0;
         table.record && table.layout.key_column == NO_COLUMN && i < table.record->part_count; i++)
        has_keys &= layout_column(&table.layout, table.record->parts[i]->label, 0) != 0;
    if (rows == global || (awaits_members(rows) && has_keys))
        define_enum(&table, rows, axis_of_rows(&table, column), global->assignment);
    Global *columns = global_named(checker, index_name(global->source, 1));
    if (awaits_members(columns) && table.layout.header.count > 0)
        define_enum(&table, columns, axis_of_columns(&table, 1), global->assignment);
}

// Indices -----------------------------------------------------------------------------------------

static Json read_cell(Table *table, SheetCell cell, const Type *type) {
    Json value;
    if (!cell_read(&table->reader, cell, type, &value)) abandon(table->scope->checker);
    return value;
}

static int64_t key_number(Table *table, SheetCell key, const Type *type) {
    if (!type->enumeration) return read_cell(table, key, type).integer;
    uint32_t member = cell_member(&table->reader, key.text, type->enumeration);
    if (member > 0) return member;
    REFUSE(table, key, "'%s' is not a member of '%s'", key.text, type->enumeration->name);
}

// The keys may come in any order, but must leave no gap.
static void place_keys(Table *table, Axis *axis, const Type *type) {
    const Scope *scope = table->scope;
    int64_t *numbers = SCOPE_ARRAY(scope, int64_t, axis->count), lowest = INT64_MAX;
    for (uint32_t i = 0; i < axis->count; i++) {
        numbers[i] = key_number(table, axis->keys[i], type);
        lowest = numbers[i] < lowest ? numbers[i] : lowest;
    }
    bool *is_taken = SCOPE_ARRAY(scope, bool, axis->count);
    for (uint32_t i = 0; i < axis->count; i++) {
        uint64_t place = (uint64_t)numbers[i] - (uint64_t)lowest;
        if (place >= axis->count)
            REFUSE(table, axis->keys[i], "an index before '%s' is missing", axis->keys[i].text);
        if (is_taken[place])
            REFUSE(table, axis->keys[i], "'%s' is given twice", axis->keys[i].text);
        is_taken[place] = true;
        axis->places[i] = (uint32_t)place;
    }
    axis->numbers = make_binary(scope, OP_RANGE, make_int(scope, table->location, lowest),
                                make_int(scope, table->location, lowest + (axis->count - 1)),
                                type_set_of(scope->types, scope->types->integer));
}

// Words beside a numbered index are mere labels.
static Axis placed(Table *table, Axis axis, const Type *type) {
    axis.places = SCOPE_ARRAY(table->scope, uint32_t, axis.count);
    for (uint32_t i = 0; i < axis.count; i++) axis.places[i] = i;
    if (!axis.keys || axis.count == 0) return axis;
    if (type->enumeration && plain_member_count(type) == 0)
        REFUSE(table, axis.keys[0], "a table can name only the members of an enum of plain names");
    if (type->enumeration || cell_seems_a_number(axis.keys[0])) place_keys(table, &axis, type);
    return axis;
}

static bool names_a_member(Table *table, SheetCell cell, const Type *type) {
    return type->enumeration && cell_member(&table->reader, cell.text, type->enumeration) > 0;
}

// Values ------------------------------------------------------------------------------------------

static Json new_array(const Table *table, Location location, uint32_t count, Json **items) {
    *items = SCOPE_ARRAY(table->scope, Json, count);
    return (Json){JSON_ARRAY, location, count, .items = *items};
}

static uint32_t only_column(Table *table, const char *name) {
    uint32_t column = layout_column(&table->layout, name, 0);
    if (column == NO_COLUMN) return column;
    uint32_t second = layout_column(&table->layout, name, column + 1);
    if (second == NO_COLUMN) return column;
    if (column == 0 && table->layout.key_column == 0) return second;
    REFUSE(table, table->layout.header.cells[second], "two columns are headed '%s'", name);
}

static _Noreturn void refuse_header(Table *table, const char *name) {
    SheetRow row = table->layout.header.count > 0 ? table->layout.header : table->layout.rows[0];
    REFUSE(table, row.cells[0], "no column is headed '%s' in this row", name);
}

// The columns of a record's field: one, or one for each item if it is an array.
typedef struct {
    uint32_t *columns;
    uint32_t count;
} FieldColumns;

// They are headed as in "duration Saw", or by the member alone.
static FieldColumns columns_of_items(Table *table, const char *field, const Type *index) {
    uint32_t members = plain_member_count(index);
    FieldColumns found = {SCOPE_ARRAY(table->scope, uint32_t, table->layout.width + members), 0};
    while (members == 0 || found.count < members) {
        const char *member =
            members ? plain_member_name(index->enumeration, found.count + 1) : NULL;
        Text text = {0};
        if (member) text_append_format(&text, "%s %s", field, member);
        if (!member) text_append_format(&text, "%s %u", field, found.count + 1);
        const char *heading = keep_text(table->scope->checker, &text);
        uint32_t column = only_column(table, heading);
        if (column == NO_COLUMN) column = only_column(table, member);
        if (column == NO_COLUMN && (member || found.count == 0)) refuse_header(table, heading);
        if (column == NO_COLUMN) break;
        found.columns[found.count++] = column;
    }
    return found;
}

static FieldColumns columns_of_field(Table *table, const char *field, const Type *type) {
    if (type->kind == TYPE_ARRAY && type->count == 1 && fits_a_cell(type->element))
        return columns_of_items(table, field, type->parts[0]);
    if (!fits_a_cell(type))
        FAIL(table->scope, table->location, "a table cannot give the field '%s', of type '%s'",
             field, type_words(table->scope, type));
    FieldColumns found = {SCOPE_NEW(table->scope, uint32_t), 1};
    found.columns[0] = only_column(table, field);
    if (found.columns[0] == NO_COLUMN) refuse_header(table, field);
    return found;
}

static Json read_record(Table *table, SheetRow row, const Type *type, const FieldColumns *fields) {
    Location location = row.cells[0].location;
    JsonMember *members = SCOPE_ARRAY(table->scope, JsonMember, type->count);
    for (uint32_t i = 0; i < type->count; i++) {
        const Type *field = type->parts[i];
        members[i].key = (Json){JSON_STRING, location, (uint32_t)strlen(type->names[i]),
                                .string = type->names[i]};
        Json *items = &members[i].value;
        if (field->kind == TYPE_ARRAY) {
            members[i].value = new_array(table, location, fields[i].count, &items);
            field = field->element;
        }
        for (uint32_t k = 0; k < fields[i].count; k++)
            items[k] = read_cell(table, sheet_cell(row, fields[i].columns[k]), field);
    }
    return (Json){JSON_OBJECT, location, type->count, .members = members};
}

// Where the header names none, a first column is one of keys if it holds a member of the index.
static uint32_t key_column(Table *table, const Type *index) {
    const Layout *layout = &table->layout;
    if (layout->width == 1) return NO_COLUMN;
    if (layout->key_column != NO_COLUMN) return layout->key_column;
    for (uint32_t i = 0; i < layout->count; i++) {
        if (names_a_member(table, layout->rows[i].cells[0], index)) return 0;
    }
    return NO_COLUMN;
}

static void read_records(Table *table, const Type *type, Axis *axes, Json *items) {
    const Type *record = type->element;
    FieldColumns *fields = SCOPE_ARRAY(table->scope, FieldColumns, record->count);
    uint32_t keys = key_column(table, type->parts[0]);
    for (uint32_t i = 0; i < record->count; i++) {
        fields[i] = columns_of_field(table, record->names[i], record->parts[i]);
        if (fields[i].columns[0] == keys && !type->parts[0]->enumeration) keys = NO_COLUMN;
    }
    axes[0] = placed(table, axis_of_rows(table, keys), type->parts[0]);
    for (uint32_t i = 0; i < axes[0].count; i++)
        items[axes[0].places[i]] = read_record(table, table->layout.rows[i], record, fields);
}

static void read_list(Table *table, const Type *type, Axis *axes, Json *items) {
    const Layout *layout = &table->layout;
    uint32_t column = only_column(table, table->source->name);
    uint32_t keys = key_column(table, type->parts[0]);
    if (column == NO_COLUMN && layout->width > 2) refuse_header(table, table->source->name);
    if (column == NO_COLUMN && layout->width == 2 && keys == NO_COLUMN) keys = 0;
    if (column == NO_COLUMN) column = layout->width == 2 && keys == 0;
    axes[0] = placed(table, axis_of_rows(table, keys == column ? NO_COLUMN : keys), type->parts[0]);
    for (uint32_t i = 0; i < axes[0].count; i++)
        items[axes[0].places[i]] =
            read_cell(table, sheet_cell(layout->rows[i], column), type->element);
}

static void read_matrix(Table *table, const Type *type, Axis *axes, Json *items) {
    const Layout *layout = &table->layout;
    if (layout->count == 0) return;
    bool holds_numbers = type->element->kind == TYPE_FLOAT ||
                         (type->element->kind == TYPE_INT && !type->element->enumeration);
    bool has_labels = holds_numbers && !cell_seems_a_number(layout->rows[0].cells[0]) &&
                      !cell_seems_a_number(layout->rows[layout->count - 1].cells[0]);
    bool has_keys = layout->key_column == 0 || has_labels ||
                    (type->element->enumeration != type->parts[0]->enumeration &&
                     key_column(table, type->parts[0]) == 0);
    axes[0] = placed(table, axis_of_rows(table, has_keys ? 0 : NO_COLUMN), type->parts[0]);
    axes[1] = placed(table, axis_of_columns(table, has_keys), type->parts[1]);
    for (uint32_t i = 0; i < axes[0].count; i++) {
        SheetRow row = layout->rows[i];
        Json *cells;
        items[axes[0].places[i]] = new_array(table, row.cells[0].location, axes[1].count, &cells);
        for (uint32_t k = 0; k < axes[1].count; k++)
            cells[axes[1].places[k]] =
                read_cell(table, sheet_cell(row, has_keys + k), type->element);
    }
}

static void refuse_wide_rows(Table *table) {
    const Layout *layout = &table->layout;
    for (uint32_t i = 0; i < layout->count; i++) {
        SheetRow row = layout->rows[i];
        if (row.count <= layout->width) continue;
        REFUSE(table, row.cells[row.count - 1],
               "this lies beyond the table's %u columns: does a value hold an unquoted comma?",
               layout->width);
    }
}

// The keys become the value's index sets, which the declaration then holds against its own.
static Domain *domain_with_keys(const Table *table, const Declaration *declaration,
                                const Axis *axes) {
    Domain *domain = SCOPE_NEW(table->scope, Domain);
    if (declaration->domain) *domain = *declaration->domain;
    IndexDomain *indices = SCOPE_ARRAY(table->scope, IndexDomain, declaration->type->count);
    for (uint32_t i = 0; i < declaration->type->count; i++) {
        if (domain->indices) indices[i] = domain->indices[i];
        if (axes[i].numbers) indices[i].set = axes[i].numbers;
    }
    domain->indices = indices;
    return domain;
}

Expr *check_table(const Scope *scope, const Sheet *sheet, const Declaration *declaration) {
    const Type *type = declaration->type;
    Table table = table_of(scope, sheet, global_named(scope->checker, declaration->name)->source);
    bool has_records = table.record && type->kind == TYPE_ARRAY && type->count == 1;
    if (!has_records &&
        (type->kind != TYPE_ARRAY || type->count > 2 || !fits_a_cell(type->element)))
        FAIL(scope, sheet->location,
             "a table gives a list, a matrix, a list of records or an enum, but '%s' is '%s'",
             declaration->name, type_words(scope, type));
    if (sheet->count == 0) FAIL(scope, sheet->location, "this table is empty");
    refuse_wide_rows(&table);
    Axis axes[2] = {{0}};
    Json *items;
    Json *rows = SCOPE_NEW(scope, Json);
    *rows = new_array(&table, sheet->location, table.layout.count, &items);
    (has_records        ? read_records
     : type->count == 1 ? read_list
                        : read_matrix)(&table, type, axes, items);
    return check_json(scope, rows, (TypeInst){type, domain_with_keys(&table, declaration, axes)});
}
