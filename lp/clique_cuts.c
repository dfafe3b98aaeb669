// Cliques of the conflict graph (Atamtürk, Nemhauser and Savelsbergh, 2000). Two literals conflict
// if some row has no room for both, and of a clique at most one is true. The graph holds only the
// literals that are fractional at the point, and each of them seeds one greedy clique.
#include "base/sort.h"
#include "lp/lp.h"

enum { MOST_LITERALS = 1200, SMALLEST_CLIQUE = 3, STEPS_PER_UNIT = 1000000, STEPS_PER_WORK = 8 };

typedef struct {
    LinearProgram *program;
    const double *point;
    VEC(Affine) literals; // a column's is followed by its complement
    uint32_t *places;     // by column: one more than that of its literal, or zero
    bool *conflicts;      // by two literals
    KeyedVec weighted;    // the literals of one row
    uint64_t steps;
} Graph;

static bool *conflict(const Graph *graph, uint32_t one, uint32_t other) {
    return &graph->conflicts[one * graph->literals.count + other];
}

static void list_literals(Graph *graph) {
    for (uint32_t i = 0; i < graph->program->columns.count; i++) {
        Range range = graph->program->columns.items[i];
        if (range.upper - range.lower != 1 || !is_fractional(graph->point[i]) ||
            graph->literals.count == MOST_LITERALS)
            continue;
        Affine is_high = {-range.lower, i, 1};
        graph->places[i] = (uint32_t)graph->literals.count + 1;
        VEC_PUSH(&graph->literals, is_high);
        VEC_PUSH(&graph->literals, affine_complement(is_high));
    }
}

static void add_conflicts(Graph *graph, const Row *row, int sign) {
    const Entry *entries = program_entries(graph->program, row);
    KeyedVec *weighted = &graph->weighted;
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
            if (one->key + other->key > room)
                *conflict(graph, one->index, other->index) =
                    *conflict(graph, other->index, one->index) = true;
        }
    }
    graph->steps += 2 * (uint64_t)row->count + weighted->count * weighted->count;
}

// The candidates are all literals, by falling value.
static void grow_clique(Graph *graph, uint32_t seed, const KeyedVec *candidates, IndexVec *clique) {
    clique->count = 0;
    VEC_PUSH(clique, seed);
    double total = affine_value(graph->literals.items[seed], graph->point);
    for (size_t i = 0; i < candidates->count; i++) {
        uint32_t literal = candidates->items[i].index;
        size_t met = 0;
        while (met < clique->count && *conflict(graph, clique->items[met], literal)) met++;
        graph->steps += 1 + met;
        if (met < clique->count) continue;
        VEC_PUSH(clique, literal);
        total += affine_value(graph->literals.items[literal], graph->point);
    }
    if (clique->count < SMALLEST_CLIQUE || total < 1 + LEAST_CUT_DEPTH) return;
    for (size_t i = 0; i < clique->count; i++)
        draft_add(graph->program, 1, graph->literals.items[clique->items[i]]);
    draft_add(graph->program, -1, affine_constant(1));
    draft_finish_cut(graph->program, graph->point, SIZE_MAX);
}

static void grow_cliques(Graph *graph) {
    KeyedVec candidates = {0};
    for (uint32_t i = 0; i < graph->literals.count; i++) {
        double value = affine_value(graph->literals.items[i], graph->point);
        VEC_PUSH(&candidates, (Keyed){(int64_t)(-STEPS_PER_UNIT * value), i});
        *conflict(graph, i, i ^ 1U) = true;
    }
    sort_keyed(candidates.items, candidates.count);
    IndexVec clique = {0};
    for (uint32_t seed = 0; seed < graph->literals.count; seed++)
        grow_clique(graph, seed, &candidates, &clique);
    VEC_FREE(&clique);
    VEC_FREE(&candidates);
}

uint64_t cut_by_cliques(LinearProgram *program, size_t model_rows, const double *point) {
    Graph graph = {program, point, .places = NEW_ARRAY(uint32_t, program->columns.count)};
    list_literals(&graph);
    graph.conflicts = NEW_ARRAY(bool, graph.literals.count *graph.literals.count);
    for (size_t i = 0; i < model_rows && graph.literals.count > 0; i++) {
        const Row *row = &program->rows.items[i];
        add_conflicts(&graph, row, 1);
        if (row->kind == ROW_EQUATION) add_conflicts(&graph, row, -1);
    }
    grow_cliques(&graph);
    memory_free(graph.places);
    memory_free(graph.conflicts);
    VEC_FREE(&graph.literals);
    VEC_FREE(&graph.weighted);
    return graph.steps / STEPS_PER_WORK;
}
