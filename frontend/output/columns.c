#include "frontend/output/columns.h"

#include <string.h>

#include "base/json.h"
#include "base/sheet.h"
#include "frontend/output/indices.h"
#include "frontend/output/show.h"
#include "frontend/tables/cells.h"

enum { MOST_ROWS_BESIDE_THE_OUTPUT = 50000 };

static const Type *item_type(const Declaration *declaration) {
    const Type *type = declaration->type;
    return type->kind == TYPE_ARRAY ? type->element : type;
}

static uint32_t field_count(const Declaration *declaration) {
    const Type *type = item_type(declaration);
    return type_is_structure(type) && !type->is_opt ? type->count : 0;
}

static Column column_of_field(const Call *call, Column whole, uint32_t field) {
    Text *name = call_text(call);
    if (whole.type->names) text_append_format(name, "%s.%s", whole.name, whole.type->names[field]);
    if (!whole.type->names) text_append_format(name, "%s.%u", whole.name, field + 1);
    whole.name = arena_copy_text(call->arena, name->items, name->count);
    whole.type = whole.type->parts[field];
    whole.is_field = true;
    whole.field = field;
    return whole;
}

Columns columns_of(const Call *call, bool (*is_wanted)(const Declaration *declaration)) {
    const Program *program = call_program(call);
    size_t most = 1;
    for (size_t i = 0; i < program->globals.count; i++) {
        if (!program->globals.items[i]->is_library)
            most += field_count(program->globals.items[i]) + 1;
    }
    Columns columns = {ARENA_ARRAY(call->arena, Column, most), 0};
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if (global->is_library || global->defined_enum || !is_wanted(global)) continue;
        Value value = evaluator_value_of_declaration(call->evaluator, global);
        Column whole = {global, global->name, item_type(global),
                        value.kind == VALUE_ARRAY ? value.array : NULL, .value = value};
        if (field_count(global) == 0) columns.items[columns.count++] = whole;
        for (uint32_t field = 0; field < field_count(global); field++)
            columns.items[columns.count++] = column_of_field(call, whole, field);
    }
    return columns;
}

bool is_data_or_output(const Declaration *declaration) {
    return declaration->is_output ||
           (declaration->is_data && declaration->type->kind == TYPE_ARRAY);
}

bool columns_share_indices(const Column *left, const Column *right, uint32_t count) {
    if (column_dimensions(left) < count || column_dimensions(right) < count) return false;
    for (uint32_t i = 0; i < count; i++) {
        Range one = left->array->index_sets[i], other = right->array->index_sets[i];
        if (one.lower != other.lower || one.upper != other.upper ||
            left->declaration->type->parts[i] != right->declaration->type->parts[i])
            return false;
    }
    return true;
}

Value column_value(const Column *column, size_t row) {
    Value value = column->array ? array_item(column->array, row) : column->value;
    return column->is_field ? value.fields[column->field] : value;
}

static bool is_number(const Type *type) {
    return type->kind == TYPE_FLOAT || (type->kind == TYPE_INT && !named_enum(type));
}

static void append_set(const Call *call, Text *text, IntSet set, const Type *member) {
    text_append(text, "{");
    for (const Range *range = set.ranges; range < set.ranges + set.count; range++) {
        bool is_short = named_enum(member) || range->lower == range->upper;
        if (range > set.ranges) text_append(text, ", ");
        append_cell_text(call, text, value_int(range->lower), member);
        for (int64_t value = range->lower; is_short && value++ < range->upper;) {
            text_append(text, ", ");
            append_cell_text(call, text, value_int(value), member);
        }
        if (!is_short) text_append(text, "..");
        if (!is_short) append_cell_text(call, text, value_int(range->upper), member);
    }
    text_append(text, "}");
}

void append_cell_text(const Call *call, Text *text, Value value, const Type *type) {
    if (value.kind == VALUE_STRING) {
        text_append_bytes(text, value.text, value.count);
    } else if (value.kind == VALUE_SET && fits_a_cell(type)) {
        append_set(call, text, value_as_set(value), type->element);
    } else if (value.kind != VALUE_ABSENT) {
        show_value(call, text, value, is_number(type) ? NULL : type, SHOW_PLAIN);
    }
}

static const char *cell_text(const Call *call, Value value, const Type *type) {
    Text *text = call_text(call);
    append_cell_text(call, text, value, type);
    return text_string(text);
}

static bool share_a_table(const Column *left, const Column *right) {
    return column_dimensions(left) == column_dimensions(right) &&
           columns_share_indices(left, right, column_dimensions(left));
}

static size_t row_count(const Column *column) {
    return column->array ? column->array->count : 1;
}

static const char *index_heading(const Column *column, uint32_t dimension) {
    const Enum *enumeration = column->declaration->type->parts[dimension]->enumeration;
    const Domain *domain = column->declaration->domain;
    const Expr *set = domain && domain->indices ? domain->indices[dimension].set : NULL;
    if (enumeration) return enumeration->name;
    return set && set->kind == EXPR_GLOBAL && !set->global->is_library ? set->global->name
                                                                       : "index";
}

// CSV ---------------------------------------------------------------------------------------------

static void append_csv_cell(const Call *call, Text *text, Value value, const Type *type) {
    const char *cell = cell_text(call, value, type);
    sheet_append_cell(text, cell,
                      !is_number(type) && type->kind != TYPE_BOOL && sheet_would_convert(cell));
    text_append(text, ",");
}

static void append_csv_table(const Call *call, Text *text, const Column **columns, size_t count) {
    const Column *last = columns[count - 1];
    for (uint32_t i = 0; i < column_dimensions(last); i++) {
        sheet_append_cell(text, index_heading(last, i), sheet_sees_formula(index_heading(last, i)));
        text_append(text, ",");
    }
    for (size_t i = 0; i < count; i++) {
        sheet_append_cell(text, columns[i]->name, sheet_sees_formula(columns[i]->name));
        text_append(text, i + 1 < count ? "," : "\n");
    }
    for (size_t row = 0; row < row_count(last); row++) {
        for (uint32_t i = 0; i < column_dimensions(last); i++) {
            int64_t index =
                last->array->index_sets[i].lower + (int64_t)array_offset_in(last->array, row, i);
            append_csv_cell(call, text, value_int(index), last->declaration->type->parts[i]);
        }
        for (size_t i = 0; i < count; i++)
            append_csv_cell(call, text, column_value(columns[i], row), columns[i]->type);
        VEC_LAST(text) = '\n';
    }
}

static bool opens_a_table(Columns columns, size_t position) {
    const Column *column = &columns.items[position];
    for (const Column *earlier = columns.items; earlier < column; earlier++) {
        if (earlier->declaration->is_output && share_a_table(earlier, column)) return false;
    }
    return column->declaration->is_output;
}

// The data comes first, since it says what a row is about.
static size_t gather_table(Columns columns, const Column *opener, const Column **table) {
    size_t count = 0;
    for (int is_output = 0; is_output <= 1; is_output++) {
        for (const Column *column = columns.items; column < columns.items + columns.count;
             column++) {
            if (column->declaration->is_output == is_output && share_a_table(column, opener) &&
                (is_output || fits_a_cell(column->type)))
                table[count++] = column;
        }
    }
    return count;
}

void tables_append_csv(const Call *call, Text *text) {
    Columns columns = columns_of(call, is_data_or_output);
    const Column **table = ARENA_ARRAY(call->arena, const Column *, columns.count + 1);
    text_append(text, "");
    for (int is_single = 0; is_single <= 1; is_single++) {
        for (size_t i = 0; i < columns.count; i++) {
            if ((columns.items[i].array == NULL) != is_single || !opens_a_table(columns, i))
                continue;
            if (text->count > 0) text_append(text, "\n");
            append_csv_table(call, text, table, gather_table(columns, &columns.items[i], table));
        }
    }
}

// JSON --------------------------------------------------------------------------------------------

static void append_json_cell(const Call *call, Text *text, Value value, const Type *type) {
    const int64_t largest_exact = INT64_C(1) << 53;
    bool is_exact = value.kind == VALUE_FLOAT
                        ? isfinite(value.real)
                        : value.integer < largest_exact && value.integer > -largest_exact;
    const char *cell = cell_text(call, value, type);
    if (value.kind == VALUE_ABSENT) {
        text_append(text, "null");
    } else if ((is_number(type) && is_exact) || type->kind == TYPE_BOOL) {
        text_append(text, cell);
    } else {
        json_append_string(text, cell);
    }
}

static void append_json_index(const Call *call, Text *text, const Column *column,
                              uint32_t dimension) {
    Range range = column->array->index_sets[dimension];
    text_append(text, dimension > 0 ? ", {\"name\": " : "{\"name\": ");
    json_append_string(text, index_heading(column, dimension));
    text_append(text, ", \"keys\": [");
    for (size_t i = 0; i < range_size(range) && column->array->count > 0; i++) {
        if (i > 0) text_append(text, ",");
        append_json_cell(call, text, value_int(range.lower + (int64_t)i),
                         column->declaration->type->parts[dimension]);
    }
    text_append(text, "]}");
}

static void append_json_column(const Call *call, Text *text, const Column *column) {
    const Declaration *declaration = column->declaration;
    const Enum *enumeration = named_enum(column->type);
    text_append(text, VEC_LAST(text) == '[' ? "{\"name\": " : ", {\"name\": ");
    json_append_string(text, column->name);
    text_append(text, ", \"enum\": ");
    json_append_string(text, enumeration ? enumeration->name : "");
    text_append_format(text,
                       ", \"isOutput\": %d, \"isInput\": %d, \"isVariable\": %d, \"indices\": [",
                       declaration->is_output, declaration->is_data, column->type->has_var);
    for (uint32_t i = 0; i < column_dimensions(column); i++)
        append_json_index(call, text, column, i);
    text_append(text, "], \"values\": [");
    for (size_t row = 0; row < row_count(column); row++) {
        if (row > 0) text_append(text, ",");
        append_json_cell(call, text, column_value(column, row), column->type);
    }
    text_append(text, "]}");
}

static bool is_for_the_report(const Declaration *declaration) {
    return is_data_or_output(declaration) ||
           (declaration->type->kind == TYPE_ARRAY && !declaration->is_output_only &&
            fits_a_cell(declaration->type->element));
}

void tables_append_json(const Call *call, Text *text) {
    Columns columns = columns_of(call, is_for_the_report);
    text_append(text, "[");
    for (const Column *column = columns.items; column < columns.items + columns.count; column++) {
        if (column->declaration->is_output ||
            (fits_a_cell(column->type) && row_count(column) <= MOST_ROWS_BESIDE_THE_OUTPUT))
            append_json_column(call, text, column);
    }
    text_append(text, "]");
}
