// Runs nauty on the model's graph. Its callbacks take no context, so they find theirs from the
// arrays that they are given back. It cannot be asked to stop for one caller, so a jump leaves it;
// what it has allocated by then is in its own lists, for this thread.
#include "model/structure/symmetry/symmetries.h"

#include <math.h>
#include <setjmp.h>

#include "base/sort.h"
#include "model/structure/symmetry/graph.h"

#include <nauty/nausparse.h>

enum { LONGEST_SYMMETRY = 400, VERTICES_PER_WORK_AT_A_NODE = 6 };

typedef struct {
    sparsegraph sparse; // it must come first
    const ModelGraph *graph;
    uint32_t *places; // in the graph's points, by vertex
    Symmetries *found;
    uint64_t most_work;
    const Stop *stop;
    jmp_buf exit;
    int *labels, *cells;
    int orbits[];
} Finder;

// NOLINTNEXTLINE(readability-non-const-parameter): nauty fixes the signature
static void visit_node(graph *sparse, int *labels, int *cells, int level, int cell_count,
                       int target, int code, int words, int vertices) {
    (void)labels, (void)cells, (void)level, (void)cell_count, (void)target, (void)code, (void)words;
    Finder *finder = (Finder *)(void *)sparse;
    finder->found->work += (uint64_t)vertices / VERTICES_PER_WORK_AT_A_NODE + 1;
    if (finder->found->work > finder->most_work || stop_requested(finder->stop))
        longjmp(finder->exit, 1);
}

// The second of two points that trade places is tied once the first is.
// NOLINTNEXTLINE(readability-non-const-parameter): nauty fixes the signature
static void take_generator(int count, int *images, int *orbits, int orbit_count, int fixed,
                           int vertices) {
    (void)count, (void)orbit_count, (void)fixed;
    Finder *finder = (Finder *)(void *)((char *)orbits - offsetof(Finder, orbits));
    const PointVertex *points = finder->graph->points.items;
    Symmetry symmetry = {0};
    for (size_t i = 0; i < finder->graph->points.count && symmetry.count < LONGEST_SYMMETRY; i++) {
        int vertex = (int)points[i].vertex;
        int image = images[vertex];
        if (image == vertex || operand_is_negated(points[i].point.operand) ||
            (images[image] == vertex && finder->places[image] < i))
            continue;
        VEC_PUSH(&symmetry, (Mapping){points[i].point, points[finder->places[image]].point});
    }
    if (symmetry.count > 0) VEC_PUSH(&finder->found->generators, symmetry);
    finder->found->work += (uint64_t)vertices;
}

static sparsegraph sparse_copy(const ModelGraph *described, Arena *arena) {
    const IndexAdjacency *neighbours = &described->neighbours;
    size_t count = neighbours->count;
    size_t ends = ADJACENCY_SIZE(neighbours);
    sparsegraph sparse = {.nde = ends,
                          .v = ARENA_ARRAY(arena, size_t, count),
                          .nv = (int)count,
                          .d = ARENA_ARRAY(arena, int, count),
                          .e = ARENA_ARRAY(arena, int, ends),
                          .vlen = count,
                          .dlen = count,
                          .elen = ends};
    for (size_t i = 0; i < count; i++) {
        sparse.v[i] = neighbours->starts[i];
        sparse.d[i] = (int)ADJACENCY_DEGREE(neighbours, i);
    }
    for (size_t i = 0; i < ends; i++) sparse.e[i] = (int)neighbours->items[i];
    return sparse;
}

// Nauty takes the vertices listed by colour, with a zero at the end of each colour's cell.
static void partition_by_colour(Finder *finder, Arena *arena) {
    const IndexVec *colours = &finder->graph->colours;
    uint32_t colour_count = 0;
    for (size_t i = 0; i < colours->count; i++)
        colour_count = colours->items[i] >= colour_count ? colours->items[i] + 1 : colour_count;
    IndexAdjacency vertices;
    ADJACENCY_BUILD (&vertices, colour_count, arena) {
        for (uint32_t i = 0; i < colours->count; i++)
            ADJACENCY_ADD(&vertices, colours->items[i], i);
    }
    finder->labels = ARENA_ARRAY(arena, int, colours->count);
    finder->cells = ARENA_ARRAY(arena, int, colours->count);
    for (size_t i = 0; i < colours->count; i++) {
        finder->labels[i] = (int)vertices.items[i];
        finder->cells[i] = i + 1 < vertices.starts[colours->items[vertices.items[i]] + 1];
    }
}

static void run_nauty(Finder *finder) {
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.defaultptn = FALSE;
    options.usernodeproc = visit_node;
    options.userautomproc = take_generator;
    statsblk statistics;
    if (setjmp(finder->exit) == 0) {
        sparsenauty(&finder->sparse, finder->labels, finder->cells, finder->orbits, &options,
                    &statistics, NULL);
        finder->found->log_order = log10(statistics.grpsize1) + statistics.grpsize2;
    } else {
        finder->found->is_complete = false;
        finder->found->log_order = log10(2) * (double)finder->found->generators.count;
    }
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
}

static void search_graph(const ModelGraph *described, Symmetries *found, uint64_t most_work,
                         const Stop *stop) {
    Arena arena = {0};
    size_t count = described->colours.count;
    Finder *finder = memory_allocate(1, sizeof *finder + count * sizeof(int));
    finder->sparse = sparse_copy(described, &arena);
    finder->graph = described;
    finder->found = found;
    finder->most_work = most_work;
    finder->stop = stop;
    finder->places = ARENA_ARRAY(&arena, uint32_t, count);
    for (uint32_t i = 0; i < described->points.count; i++)
        finder->places[described->points.items[i].vertex] = i;
    partition_by_colour(finder, &arena);
    run_nauty(finder);
    memory_free(finder);
    arena_free(&arena);
}

Symmetries symmetries_find(const Model *model, uint64_t most_work, const Stop *stop) {
    ModelGraph described;
    bool is_described = model_graph_build(&described, model);
    Symmetries found = {.is_complete = true, .work = described.work};
    if (is_described && described.points.count > 0)
        search_graph(&described, &found, most_work, stop);
    model_graph_free(&described);
    return found;
}

void symmetries_free(Symmetries *symmetries) {
    for (size_t i = 0; i < symmetries->generators.count; i++)
        VEC_FREE(&symmetries->generators.items[i]);
    VEC_FREE(&symmetries->generators);
}
