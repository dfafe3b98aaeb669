// Covers a graph of pairwise constraints with cliques, greedily, and replaces each clique by one
// global: x != y by ALL_DIFFERENT, and (not a \/ not b) by AT_MOST_ONE.
#include <assert.h>

#include "base/adjacency.h"
#include "model/presolve/passes.h"

enum { WORK_PER_ARC = 20, LEAST_WORK = 100000, SMALLEST_ALL_DIFFERENT = 3 };

typedef struct {
    uint32_t source, target;
    uint32_t constraint; // that it stands for
} GraphArc;

typedef VEC(GraphArc) GraphArcVec;

typedef struct {
    Presolver *presolver;
    ADJACENCY(GraphArc) graph; // on operand codes, with arcs both ways
    Kind kind;
    size_t smallest;
    int64_t work_left;
    uint32_t *marks;
    uint32_t mark;
    OperandVec clique;
    IndexVec candidates; // adjacent to all of the clique
} Cover;

static size_t degree(const Cover *cover, uint32_t node) {
    return ADJACENCY_DEGREE(&cover->graph, node);
}

static const GraphArc *arcs_of(Cover *cover, uint32_t node) {
    cover->work_left -= (int64_t)degree(cover, node);
    return ADJACENCY_BEGIN(&cover->graph, node);
}

static void add_member(Cover *cover, uint32_t node) {
    const GraphArc *arcs = arcs_of(cover, node);
    cover->mark++;
    for (size_t i = 0; i < degree(cover, node); i++) cover->marks[arcs[i].target] = cover->mark;
    size_t kept = 0;
    for (size_t i = 0; i < cover->candidates.count; i++) {
        uint32_t candidate = cover->candidates.items[i];
        if (cover->marks[candidate] == cover->mark) cover->candidates.items[kept++] = candidate;
    }
    cover->candidates.count = kept;
    VEC_PUSH(&cover->clique, (Operand){node});
}

// Neighbours whose edge to the seed's source is not yet covered are tried first.
static void grow_clique(Cover *cover, GraphArc seed) {
    const GraphArc *arcs = arcs_of(cover, seed.source);
    cover->clique.count = cover->candidates.count = 0;
    VEC_PUSH(&cover->clique, (Operand){seed.source});
    for (int is_covered = 0; is_covered < 2; is_covered++) {
        for (size_t i = 0; i < degree(cover, seed.source); i++) {
            if (is_live(cover->presolver, arcs[i].constraint) == is_covered) continue;
            if (degree(cover, arcs[i].target) + 1 < cover->smallest) continue;
            VEC_PUSH(&cover->candidates, arcs[i].target);
        }
    }
    add_member(cover, seed.target);
    while (cover->candidates.count > 0 &&
           cover->clique.count + cover->candidates.count >= cover->smallest) {
        add_member(cover, cover->candidates.items[0]);
    }
}

// Counts the arcs inside the clique that no global covers yet, and may remove their constraints.
static size_t visit_open_arcs(Cover *cover, bool removes) {
    size_t count = 0;
    cover->mark++;
    for (size_t i = 0; i < cover->clique.count; i++) {
        uint32_t node = cover->clique.items[i].code;
        const GraphArc *arcs = arcs_of(cover, node);
        for (size_t j = 0; j < degree(cover, node); j++) {
            if (cover->marks[arcs[j].target] != cover->mark) continue;
            if (!is_live(cover->presolver, arcs[j].constraint)) continue;
            if (removes) presolver_remove(cover->presolver, arcs[j].constraint);
            count++;
        }
        cover->marks[node] = cover->mark;
    }
    return count;
}

// A global has to replace at least as many constraints as it has operands.
static void cover_edge(Cover *cover, GraphArc seed) {
    if (degree(cover, seed.source) + 1 < cover->smallest) return;
    if (degree(cover, seed.target) + 1 < cover->smallest) return;
    grow_clique(cover, seed);
    size_t size = cover->clique.count;
    if (size < cover->smallest || visit_open_arcs(cover, false) < size) return;
    assert(size >= 3 && "a global replaces more than one pair");
    visit_open_arcs(cover, true);
    Argument arguments[] = {argument_operands(cover->clique.items, size),
                            argument_set((IntSet){0})};
    model_add(cover->presolver->model, cover->kind, arguments);
}

static void cover_graph(Presolver *presolver, GraphArcVec *arcs, Kind kind, size_t smallest) {
    size_t count = arcs->count;
    if (count == 0) return;
    uint32_t nodes = 2 * (uint32_t)presolver->variables.count;
    Cover cover = {.presolver = presolver,
                   .kind = kind,
                   .smallest = smallest,
                   .work_left = LEAST_WORK + WORK_PER_ARC * (int64_t)count,
                   .marks = NEW_ARRAY(uint32_t, nodes)};
    ADJACENCY_BUILD (&cover.graph, nodes, NULL) {
        for (size_t i = 0; i < count; i++)
            ADJACENCY_ADD(&cover.graph, arcs->items[i].source, arcs->items[i]);
    }
    VEC_FREE(arcs);
    for (size_t i = 0; i < count && cover.work_left > 0 && !presolver_is_done(presolver); i++) {
        GraphArc arc = cover.graph.items[i];
        if (arc.source < arc.target && is_live(presolver, arc.constraint)) cover_edge(&cover, arc);
    }
    ADJACENCY_FREE(&cover.graph);
    memory_free(cover.marks);
    VEC_FREE(&cover.clique);
    VEC_FREE(&cover.candidates);
}

static void add_edge(GraphArcVec *arcs, Operand left, Operand right, uint32_t index) {
    VEC_PUSH(arcs, (GraphArc){left.code, right.code, index});
    VEC_PUSH(arcs, (GraphArc){right.code, left.code, index});
}

void recover_all_different(Presolver *presolver) {
    GraphArcVec arcs = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (!is_plain(presolver, i, KIND_LINEAR_NE)) continue;
        LinearArguments linear = linear_at(presolver, i);
        if (compares_two(linear)) add_edge(&arcs, linear.terms.at[0], linear.terms.at[1], i);
    }
    cover_graph(presolver, &arcs, KIND_ALL_DIFFERENT, SMALLEST_ALL_DIFFERENT);
}

void gather_at_most_ones(Presolver *presolver) {
    GraphArcVec arcs = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (!is_plain(presolver, i, KIND_CLAUSE) || literals_at(presolver, i).count != 2) continue;
        const Operand *pair = literals_at(presolver, i).at;
        add_edge(&arcs, operand_negate(pair[0]), operand_negate(pair[1]), i);
    }
    cover_graph(presolver, &arcs, KIND_AT_MOST_ONE,
                (size_t)presolver->options->settings.presolve_at_most_one);
}
