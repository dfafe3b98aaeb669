// Fewer arcs than nodes lie within a proper subset of a cycle (Dantzig, Fulkerson and Johnson,
// 1954). Violated subsets are those that little flow leaves, and they come from the phases of Stoer
// and Wagner's minimum cut ("A simple min-cut algorithm", 1997).
#include <assert.h>

#include "lp/cuts.h"

enum { MOST_NODES = 400 }; // the search is cubic

// Both directions together, a cycle crosses every border twice.
static const double TOO_LITTLE_FLOW = 1.98;

typedef struct {
    uint32_t nodes;
    double *flows;     // between two groups, row by row
    uint32_t *leaders; // by node: the one that stands for its group
    double *attraction;
    bool *is_taken;
} Groups;

static void cut_group(LinearProgram *program, const Cycle *cycle, const Groups *groups,
                      uint32_t leader, const double *point) {
    uint32_t size = 0;
    for (uint32_t node = 0; node < cycle->nodes; node++) size += groups->leaders[node] == leader;
    assert(size > 0 && size < cycle->nodes && "only a proper subset has fewer arcs than nodes");
    bool is_smaller = 2 * size <= cycle->nodes;
    for (size_t i = 0; i < cycle->arc_count; i++) {
        Arc arc = program->arcs.items[cycle->first_arc + i];
        if ((groups->leaders[arc.from] == leader) == is_smaller &&
            (groups->leaders[arc.to] == leader) == is_smaller)
            draft_add(program, 1, arc.taken);
    }
    draft_add(program, -1, affine_constant((int64_t)(is_smaller ? size : cycle->nodes - size) - 1));
    draft_finish_cut(program, point, SIZE_MAX);
}

static uint32_t take_most_attracted(Groups *groups) {
    uint32_t best = groups->nodes;
    for (uint32_t node = 0; node < groups->nodes; node++) {
        if (groups->is_taken[node]) continue;
        if (best == groups->nodes || groups->attraction[node] > groups->attraction[best])
            best = node;
    }
    assert(best < groups->nodes && "a group is left");
    groups->is_taken[best] = true;
    const double *flows = groups->flows + (size_t)best * groups->nodes;
    for (uint32_t node = 0; node < groups->nodes; node++) {
        if (!groups->is_taken[node]) groups->attraction[node] += flows[node];
    }
    return best;
}

static void merge(Groups *groups, uint32_t kept, uint32_t absorbed) {
    assert(kept != absorbed && groups->leaders[kept] == kept &&
           groups->leaders[absorbed] == absorbed && "two groups are merged by their leaders");
    size_t nodes = groups->nodes;
    for (size_t node = 0; node < nodes; node++) {
        groups->flows[kept * nodes + node] += groups->flows[absorbed * nodes + node];
        groups->flows[node * nodes + kept] = groups->flows[kept * nodes + node];
        if (groups->leaders[node] == absorbed) groups->leaders[node] = kept;
    }
}

static void run_phases(LinearProgram *program, const Cycle *cycle, Groups *groups,
                       const double *point) {
    for (uint32_t remaining = groups->nodes; remaining > 1; remaining--) {
        for (uint32_t node = 0; node < groups->nodes; node++) {
            groups->is_taken[node] = groups->leaders[node] != node;
            groups->attraction[node] = 0;
        }
        uint32_t previous = 0;
        uint32_t last = 0;
        for (uint32_t i = 0; i < remaining; i++) {
            previous = last;
            last = take_most_attracted(groups);
        }
        if (groups->attraction[last] < TOO_LITTLE_FLOW)
            cut_group(program, cycle, groups, last, point);
        merge(groups, previous, last);
    }
}

void cut_subtours(LinearProgram *program, const Cycle *cycle, const double *point) {
    size_t nodes = cycle->nodes;
    if (nodes > MOST_NODES) return;
    Arena arena = {0};
    Groups groups = {cycle->nodes, ARENA_ARRAY(&arena, double, nodes *nodes),
                     ARENA_ARRAY(&arena, uint32_t, nodes), ARENA_ARRAY(&arena, double, nodes),
                     ARENA_ARRAY(&arena, bool, nodes)};
    for (uint32_t node = 0; node < nodes; node++) groups.leaders[node] = node;
    for (size_t i = 0; i < cycle->arc_count; i++) {
        Arc arc = program->arcs.items[cycle->first_arc + i];
        assert(arc.from < nodes && arc.to < nodes && "an arc joins nodes of its cycle");
        groups.flows[arc.from * nodes + arc.to] += affine_value(arc.taken, point);
        groups.flows[arc.to * nodes + arc.from] += affine_value(arc.taken, point);
    }
    run_phases(program, cycle, &groups, point);
    arena_free(&arena);
}
