#include "lp/literal_graph.h"

#include "base/sort.h"
#include "lp/lp.h"

enum { MOST_LITERALS = 1200 };

static bool *conflict(const LiteralGraph *graph, uint32_t one, uint32_t other) {
    return &graph->conflicts[one * graph->literals.count + other];
}

static void add_conflict(LiteralGraph *graph, uint32_t one, uint32_t other) {
    *conflict(graph, one, other) = *conflict(graph, other, one) = true;
}

static void list_literals(LiteralGraph *graph) {
    for (uint32_t i = 0; i < graph->program->columns.count; i++) {
        if (!is_fractional_literal(graph->program, graph->point, i) ||
            graph->literals.count == MOST_LITERALS)
            continue;
        Affine is_high = {-graph->program->columns.items[i].lower, i, 1};
        graph->places[i] = (uint32_t)graph->literals.count + 1;
        VEC_PUSH(&graph->literals, is_high);
        VEC_PUSH(&graph->literals, affine_complement(is_high));
    }
}

static void add_row(LiteralGraph *graph, const Row *row, int sign, KeyedVec *weighted) {
    const Entry *entries = program_entries(graph->program, row);
    Wide room = (Wide)sign * row->limit;
    weighted->count = 0;
    for (uint32_t i = 0; i < row->count; i++) {
        int64_t coefficient = sign * entries[i].coefficient;
        Range range = graph->program->columns.items[entries[i].column];
        uint32_t place = graph->places[entries[i].column];
        room -= (Wide)coefficient * (coefficient > 0 ? range.lower : range.upper);
        if (place > 0)
            VEC_PUSH(weighted, (Keyed){magnitude(coefficient), place - (coefficient > 0)});
    }
    for (const Keyed *one = weighted->items; one < weighted->items + weighted->count; one++) {
        for (const Keyed *other = weighted->items; other < one; other++) {
            if (one->key + other->key > room) add_conflict(graph, one->index, other->index);
        }
    }
    graph->steps += 2 * (uint64_t)row->count + weighted->count * weighted->count;
}

static void add_implication(LiteralGraph *graph, Implication implication) {
    uint32_t condition = literal_graph_literal(graph, implication.condition);
    uint32_t implied = literal_graph_literal(graph, implication.side);
    if (condition != NO_LITERAL && implied != NO_LITERAL &&
        implication_rise(graph->program, implication) > 0)
        add_conflict(graph, condition, implied ^ 1U);
    graph->steps += 4;
}

LiteralGraph literal_graph_new(LinearProgram *program, size_t model_rows,
                               const ImplicationVec *implications, const double *point) {
    LiteralGraph graph = {program, point, .places = NEW_ARRAY(uint32_t, program->columns.count)};
    list_literals(&graph);
    size_t pairs = graph.literals.count * graph.literals.count;
    graph.conflicts = NEW_ARRAY(bool, pairs);
    for (uint32_t i = 0; i < graph.literals.count; i += 2) add_conflict(&graph, i, i + 1);
    KeyedVec weighted = {0};
    for (size_t i = 0; i < model_rows && pairs > 0; i++) {
        const Row *row = &program->rows.items[i];
        add_row(&graph, row, 1, &weighted);
        if (row->kind == ROW_EQUATION) add_row(&graph, row, -1, &weighted);
    }
    VEC_FREE(&weighted);
    for (size_t i = 0; i < implications->count; i++)
        add_implication(&graph, implications->items[i]);
    return graph;
}

void literal_graph_free(LiteralGraph *graph) {
    memory_free(graph->places);
    memory_free(graph->conflicts);
    VEC_FREE(&graph->literals);
}

bool literal_graph_join(LiteralGraph *graph, IndexVec *clique, uint32_t literal) {
    size_t met = 0;
    while (met < clique->count && *conflict(graph, clique->items[met], literal)) met++;
    graph->steps += 1 + met;
    if (met < clique->count) return false;
    VEC_PUSH(clique, literal);
    return true;
}
