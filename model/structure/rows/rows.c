#include "model/structure/rows/rows.h"

#include "model/arguments.h"

// Draws the bounds in to the first and last positions that are allowed. False if there is none.
static bool trim(Source *source) {
    while (source->lower <= source->upper && isinf(source_cost(source, source->lower)))
        source->lower++;
    while (source->lower <= source->upper && isinf(source_cost(source, source->upper)))
        source->upper--;
    bool is_free = true;
    for (int64_t at = source->lower; source->costs && at <= source->upper; at++)
        is_free &= source->costs[at] == 0;
    if (is_free) source->costs = NULL;
    return source->lower <= source->upper;
}

static bool divide(Rows *rows) {
    Sums *sums = &rows->sums;
    for (uint32_t i = 0; i < sums->sources.count; i++) {
        if (!trim(sums_source(sums, i))) return false;
    }
    return !sums->has_failed && partition_find(&rows->partition, sums, &sums->arena);
}

// Returns whether there was one.
static bool flatten_nested_links(Rows *rows) {
    uint32_t count = (uint32_t)rows->sums.sources.count;
    int64_t *positions = NEW_ARRAY(int64_t, count);
    bool has_changed = false;
    for (uint32_t i = 0; i < count; i++) {
        if (rows->partition.owners[i] == OWNER_NONE)
            has_changed |= sums_list_tuples(&rows->sums, i, positions);
    }
    memory_free(positions);
    return has_changed;
}

static bool try_grouping(Rows *rows, const Restatement *restatement, Grouping grouping) {
    const Model *model = restatement->model;
    Sums *sums = &rows->sums;
    uint64_t work = sums->work;
    rows_free(rows);
    *rows = (Rows){.model = model};
    sums_init(sums, model->variables.count);
    rows->definers = ARENA_ARRAY(&sums->arena, uint32_t, model->variables.count);
    bool is_found = restate(restatement, grouping, sums, rows->definers);
    if (is_found) sums_absorb_slacks(sums);
    is_found = is_found && divide(rows) && (!flatten_nested_links(rows) || divide(rows));
    sums->work += work;
    return is_found;
}

bool rows_find(Rows *rows, const Restatement *restatement) {
    const Model *model = restatement->model;
    Sums *sums = &rows->sums;
    *rows = (Rows){0};
    for (Grouping grouping = GROUP_BY_ALL; !try_grouping(rows, restatement, grouping); grouping++) {
        if (!sums->has_groups || !rows->partition.is_entangled) return false;
    }
    rows->numbers = ARENA_ARRAY(&sums->arena, uint32_t, sums->sources.count);
    rows->positions = ARENA_ARRAY(&sums->arena, int64_t, sums->sources.count);
    for (uint32_t i = 0; i < sums->sources.count; i++) {
        if (rows->partition.owners[i] != OWNER_LINK) continue;
        rows->numbers[i] = (uint32_t)rows->links.count;
        VEC_PUSH(&rows->links, i);
    }
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        if (model->constraints.items[i].kind == KIND_LEX_LESS) VEC_PUSH(&rows->orders, i);
    }
    return true;
}

void rows_free(Rows *rows) {
    sums_free(&rows->sums);
    VEC_FREE(&rows->links);
    VEC_FREE(&rows->orders);
    VEC_FREE(&rows->rows);
}

static bool exchange_rows(Rows *rows, uint32_t left, uint32_t right) {
    if (left >= OWNER_LINK || right >= OWNER_LINK || left == right) return false;
    IndexSpan first = adjacent_to(&rows->partition.cells, left);
    IndexSpan second = adjacent_to(&rows->partition.cells, right);
    if (first.count != second.count) return false;
    for (uint32_t i = 0; i < first.count; i++) {
        if (sums_source(&rows->sums, first.at[i])->size !=
            sums_source(&rows->sums, second.at[i])->size)
            return false;
    }
    for (uint32_t i = 0; i < first.count; i++) {
        int64_t position = rows->positions[first.at[i]];
        rows->positions[first.at[i]] = rows->positions[second.at[i]];
        rows->positions[second.at[i]] = position;
    }
    return true;
}

static int64_t value_in_cell(const Rows *rows, Operand operand) {
    Lookup lookup = rows->sums.variables[operand_variable(operand)];
    int64_t value = lookup_at(lookup, rows->positions[lookup.source]);
    return operand_is_negated(operand) ? 1 - value : value;
}

// If the order is between two rows and they break it, they change places.
static bool restore_order(Rows *rows, LexArguments order) {
    for (uint32_t i = 0; i < order.left.count; i++) {
        uint32_t left = rows->sums.variables[operand_variable(order.left.at[i])].source;
        uint32_t right = rows->sums.variables[operand_variable(order.right.at[i])].source;
        if (sums_source(&rows->sums, left)->terms || sums_source(&rows->sums, right)->terms) break;
        int64_t lead =
            value_in_cell(rows, order.left.at[i]) - value_in_cell(rows, order.right.at[i]);
        if (lead == 0) continue;
        return lead > 0 &&
               exchange_rows(rows, rows->partition.owners[left], rows->partition.owners[right]);
    }
    return false;
}

static void sort_rows(Rows *rows) {
    bool has_changed = true;
    for (size_t pass = 0; pass < rows->rows.count && has_changed; pass++) {
        has_changed = false;
        for (size_t i = 0; i < rows->orders.count; i++) {
            const Constraint *order = &rows->model->constraints.items[rows->orders.items[i]];
            has_changed |= restore_order(rows, lex_arguments(rows->model, order));
        }
    }
}

void rows_assign(Rows *rows, uint32_t *const *paths, Number *assignment) {
    for (size_t i = 0; i < rows->rows.count; i++) {
        const Row *row = &rows->rows.items[i];
        for (uint32_t layer = 0; layer < row->length; layer++)
            rows->positions[row->cells[layer]] = row->effects[paths[i][layer]].position;
    }
    sort_rows(rows);
    sums_evaluate(&rows->sums, rows->positions);
    for (size_t i = 0; i < rows->model->variables.count; i++) {
        Lookup lookup = rows->sums.variables[i];
        assignment[i].integer = lookup_at(lookup, rows->positions[lookup.source]);
    }
}

static bool trace_row(const Row *row, const int64_t *positions, uint32_t *path) {
    uint32_t node = row->node_count - 1;
    for (uint32_t layer = 0; layer < row->length; layer++) {
        const RowArc *arc = row->arcs + row->first_arcs[node];
        const RowArc *end = row->arcs + row->first_arcs[node + 1];
        while (arc < end && row->effects[arc->effect].position != positions[row->cells[layer]])
            arc++;
        if (arc == end) return false;
        path[layer] = arc->effect;
        node = arc->target;
    }
    return true;
}

bool rows_trace(Rows *rows, const Number *assignment, uint32_t *const *paths) {
    cells_locate(&rows->sums, rows->model, rows->definers, assignment, rows->positions);
    for (size_t i = 0; i < rows->rows.count; i++) {
        if (!trace_row(&rows->rows.items[i], rows->positions, paths[i])) return false;
    }
    return true;
}
