// Domain consistency for INVERSE: f[i] = j and g[j] = i imply each other, and a matching sees to it
// that f can be a permutation.
#include "propagators/all_different/matching.h"
#include "propagators/by_value.h"
#include "propagators/load/globals.h"

// Counts the items' values from zero. Returns null if one has no value among the positions.
static const View *load_images(Loader *loader, Argument items, int64_t first) {
    View *images = loader_views(loader, items);
    for (uint32_t i = 0; i < items.count; i++) {
        if (!by_value_keep_positions(loader->solver, images[i], first, items.count)) return NULL;
        images[i] = view_plus(images[i], -first);
    }
    return images;
}

static void imply_inverse(Loader *loader, const View *forth, const View *back, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        ValueList images = value_list_of(loader, forth[i]);
        for (const Equality *image = images.items; image < images.items + images.count; image++) {
            Literal returns = value_literal(loader->solver, back[image->value], i);
            SOLVER_CLAUSE(loader->solver, literal_negate(image->literal), returns);
        }
    }
}

void post_inverse(Loader *loader, const Constraint *constraint, const Argument *arguments) {
    (void)constraint;
    uint32_t count = arguments[0].count;
    if (count != arguments[2].count) SOLVER_CLAUSE(loader->solver, LITERAL_FALSE);
    if (count != arguments[2].count || count == 0) return;
    const View *forth = load_images(loader, arguments[0], arguments[3].integer);
    const View *back = load_images(loader, arguments[2], arguments[1].integer);
    if (!forth || !back) return;
    imply_inverse(loader, forth, back, count);
    imply_inverse(loader, back, forth, count);
    ValueGraph graph;
    if (!value_graph_build(loader, forth, count, &graph)) return;
    matching_post(loader->solver, &graph, (IntSet){0});
}
