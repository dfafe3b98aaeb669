// Cliques and star cliques of the conflict graph (Atamtürk, Nemhauser and Savelsbergh, 2000). Of a
// clique at most one literal is true. So if each of them implies a bound on one column, that column
// is at least their sum, weighted by those bounds.
#include "base/sort.h"
#include "lp/lp.h"

enum { STEPS_PER_UNIT = 1000000, STEPS_PER_WORK = 8, STEPS_OF_A_STAR = 200, STEPS_OF_A_RAY = 16 };

// The candidates are all literals, by falling value.
static void grow_clique(LiteralGraph *graph, uint32_t seed, const KeyedVec *candidates,
                        IndexVec *clique) {
    clique->count = 0;
    VEC_PUSH(clique, seed);
    double total = literal_graph_value(graph, seed);
    for (size_t i = 0; i < candidates->count; i++) {
        uint32_t literal = candidates->items[i].index;
        if (literal_graph_join(graph, clique, literal))
            total += literal_graph_value(graph, literal);
    }
    if (total < 1 + LEAST_CUT_DEPTH) return;
    for (size_t i = 0; i < clique->count; i++)
        draft_add(graph->program, 1, graph->literals.items[clique->items[i]]);
    draft_add(graph->program, -1, affine_constant(1));
    draft_finish_cut(graph->program, graph->point, SIZE_MAX);
}

// Each literal seeds one greedy clique.
static void grow_cliques(LiteralGraph *graph) {
    KeyedVec candidates = {0};
    for (uint32_t i = 0; i < graph->literals.count; i++)
        VEC_PUSH(&candidates,
                 (Keyed){(int64_t)(-STEPS_PER_UNIT * literal_graph_value(graph, i)), i});
    sort_keyed(candidates.items, candidates.count);
    IndexVec clique = {0};
    for (uint32_t seed = 0; seed < graph->literals.count; seed++)
        grow_clique(graph, seed, &candidates, &clique);
    VEC_FREE(&clique);
    VEC_FREE(&candidates);
}

static int64_t star_of(const ImplicationVec *implications, uint32_t ray) {
    ColumnSide side = implications->items[ray].side;
    return 2 * (int64_t)side.column + side.is_negative;
}

// The implications for sides that are no literals: side by side, and then by falling worth.
static KeyedVec list_rays(const LiteralGraph *graph, const ImplicationVec *implications) {
    KeyedVec rays = {0};
    for (uint32_t i = 0; i < implications->count; i++) {
        ColumnSide side = implications->items[i].side;
        uint32_t condition = literal_graph_literal(graph, implications->items[i].condition);
        int64_t rise = implication_rise(graph->program, implications->items[i]);
        Range range = graph->program->columns.items[side.column];
        if (condition == NO_LITERAL || literal_graph_literal(graph, side) != NO_LITERAL ||
            rise <= 0)
            continue;
        double part = (double)rise / (double)greatest(rise, range.upper - range.lower);
        double worth = part * fmin(1, fmax(0, literal_graph_value(graph, condition)));
        int64_t rank = (int64_t)((STEPS_PER_UNIT - 1) * (1 - worth));
        VEC_PUSH(&rays, (Keyed){star_of(implications, i) * STEPS_PER_UNIT + rank, i});
    }
    sort_keyed(rays.items, rays.count);
    return rays;
}

static void grow_star(LiteralGraph *graph, const ImplicationVec *implications, const Keyed *rays,
                      size_t count) {
    LinearProgram *program = graph->program;
    IndexVec clique = {0};
    for (size_t i = 0; i < count; i++) {
        Implication implication = implications->items[rays[i].index];
        uint32_t literal = literal_graph_literal(graph, implication.condition);
        if (literal_graph_join(graph, &clique, literal))
            draft_add(program, implication_rise(program, implication),
                      graph->literals.items[literal]);
    }
    Affine side = affine_of_side(implications->items[rays[0].index].side);
    draft_add(program, -1, side);
    draft_add(program, 1, affine_constant(affine_range(program, side).lower));
    draft_finish_cut(program, graph->point, SIZE_MAX);
    graph->steps += STEPS_OF_A_STAR + STEPS_OF_A_RAY * count;
    VEC_FREE(&clique);
}

static void grow_stars(LiteralGraph *graph, const ImplicationVec *implications) {
    KeyedVec rays = list_rays(graph, implications);
    for (size_t start = 0, end = 0; start < rays.count; start = end) {
        int64_t star = star_of(implications, rays.items[start].index);
        while (end < rays.count && star_of(implications, rays.items[end].index) == star) end++;
        grow_star(graph, implications, rays.items + start, end - start);
    }
    VEC_FREE(&rays);
}

uint64_t cut_by_cliques(LinearProgram *program, size_t model_rows,
                        const ImplicationVec *implications, const double *point) {
    LiteralGraph graph = literal_graph_new(program, model_rows, implications, point);
    grow_cliques(&graph);
    grow_stars(&graph, implications);
    literal_graph_free(&graph);
    return graph.steps / STEPS_PER_WORK;
}
