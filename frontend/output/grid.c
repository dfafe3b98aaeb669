#include "frontend/output/grid.h"

#include "base/arithmetic.h"
#include "frontend/output/show_parts.h"

bool needs_headings(const Array *array, uint32_t dimension, const Type *type) {
    const Type *index = part_type(type, dimension);
    return array->index_sets[dimension].lower != 1 || (index && index->enumeration);
}

const Array *shown_items(const Call *call, const Array *array, const Type *type, ShowStyle style) {
    Array *shown = array_of_values(call->arena, array->count);
    for (size_t i = 0; i < array->count; i++) {
        call_poll(call);
        shown->values[i] = show_to_string(call, array_item(array, i), element_type(type), style);
    }
    return array_reshaped(call->arena, shown, array->index_sets, array->dimension_count);
}

static const Array *headings_of(const Call *call, const Array *array, uint32_t dimension,
                                const Type *type, ShowStyle style) {
    Range indices = array->index_sets[dimension];
    bool is_headed = array->count > 0 && needs_headings(array, dimension, type);
    Array *headings = array_of_values(call->arena, is_headed ? range_size(indices) : 0);
    for (size_t i = 0; i < headings->count; i++) {
        Value index = value_int(indices.lower + (int64_t)i);
        headings->values[i] = show_to_string(call, index, part_type(type, dimension), style);
    }
    return headings;
}

Grid grid_of(const Call *call, const Array *array, const Type *type, ShowStyle style) {
    return (Grid){shown_items(call, array, type, style), headings_of(call, array, 0, type, style),
                  headings_of(call, array, 1, type, style)};
}

static void append_spaces(Text *text, int64_t count) {
    for (int64_t i = 0; i < count; i++) text_append_character(text, ' ');
}

void append_justified(Text *text, Value string, int64_t width) {
    if (width > 0) append_spaces(text, width - string.count);
    text_append_bytes(text, string.text, string.count);
    if (width < 0) append_spaces(text, -width - string.count);
}

// Of every `step`-th string from `start` on.
static int64_t widest(const Array *strings, size_t start, size_t step) {
    int64_t width = 0;
    for (size_t i = start; i < strings->count; i += step) {
        width = greatest(width, strings->values[i].count);
    }
    return width;
}

// The size of a dimension, or zero if there are no cells.
static size_t extent(const Array *cells, uint32_t dimension) {
    return cells->count > 0 ? range_size(cells->index_sets[dimension]) : 0;
}

static void append_column_headings(Text *text, const Grid *grid, const int64_t *widths) {
    if (grid->row_headings->count > 0) append_spaces(text, widest(grid->row_headings, 0, 1) + 2);
    for (size_t i = 0; i < grid->column_headings->count; i++) {
        append_justified(text, grid->column_headings->values[i], widths[i]);
        text_append(text, ": ");
    }
    text_append(text, "\n | ");
}

void grid_append(const Call *call, Text *text, const Grid *grid) {
    const Array *cells = grid->cells;
    size_t columns = extent(cells, 1);
    if (columns == 0) {
        text_append(text, "[| |]");
        return;
    }
    int64_t *widths = ARENA_ARRAY(call->arena, int64_t, columns);
    for (size_t i = 0; i < columns; i++) {
        widths[i] = greatest(widest(cells, i, columns), widest(grid->column_headings, i, columns));
    }
    int64_t heading_width = widest(grid->row_headings, 0, 1);
    text_append(text, "[| ");
    if (grid->column_headings->count > 0) append_column_headings(text, grid, widths);
    for (size_t i = 0; i < cells->count; i++) {
        size_t column = i % columns;
        if (i > 0) text_append(text, column == 0 ? "\n | " : ", ");
        if (column == 0 && grid->row_headings->count > 0) {
            append_justified(text, grid->row_headings->values[i / columns], heading_width);
            text_append(text, ": ");
        }
        append_justified(text, cells->values[i], widths[column]);
    }
    text_append(text, "\n |]");
}

void layers_append(Text *text, const Array *cells) {
    size_t row_size = extent(cells, 2);
    size_t layer_size = row_size * extent(cells, 1);
    if (row_size == 0 || layer_size == 0) {
        text_append(text, "[| | | |]");
        return;
    }
    int64_t width = widest(cells, 0, 1);
    text_append(text, "[| | ");
    for (size_t i = 0; i < cells->count; i++) {
        const char *separator = i % row_size == 0 ? " |\n     " : ", ";
        if (i > 0) text_append(text, i % layer_size == 0 ? " |,\n\n   | " : separator);
        append_justified(text, cells->values[i], width);
    }
    text_append(text, " | |]\n");
}
