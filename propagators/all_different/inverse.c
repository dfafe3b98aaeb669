// INVERSE: f[i] = j and g[j] = i imply each other, and with `:: domain` a matching sees to it that
// f can be a permutation. If the items are lazy, it is the accesses g[f[i]] = i and f[g[j]] = j.
#include <assert.h>

#include "model/arguments.h"
#include "propagators/all_different/forward_checking.h"
#include "propagators/all_different/matching.h"
#include "propagators/by_value.h"
#include "propagators/element/scan.h"
#include "propagators/load/globals.h"
#include "propagators/load/value_budget.h"

// Counts the items' values from zero. Returns null if one has no value among the positions.
static const View *load_images(Loader *loader, OperandSpan items, int64_t first) {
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
            assert(image->value >= 0 && image->value < count && "images are confined to positions");
            Literal returns = value_literal(loader->solver, back[image->value], i);
            SOLVER_CLAUSE(loader->solver, literal_negate(image->literal), returns);
        }
    }
}

static void scan_inverse(Loader *loader, const View *forth, OperandSpan back, int64_t first_image) {
    forward_checking_post(loader->solver, forth, back.count, (IntSet){0});
    for (uint32_t i = 0; i < back.count; i++) {
        scan_post(loader, &(ScanAccess){.items = back.at,
                                        .cell_count = back.count,
                                        .index = {forth[i], 1},
                                        .line = {view_constant(0), 0},
                                        .result = view_constant(first_image + i)});
    }
}

void post_inverse(Loader *loader, const Constraint *constraint) {
    InverseArguments inverse = inverse_arguments(loader->model, constraint);
    uint32_t count = inverse.forth.count;
    if (count != inverse.back.count) SOLVER_CLAUSE(loader->solver, LITERAL_FALSE);
    if (count != inverse.back.count || count == 0) return;
    const View *forth = load_images(loader, inverse.forth, inverse.first_back);
    const View *back = load_images(loader, inverse.back, inverse.first_forth);
    if (!forth || !back) return;
    if (any_is_lazy(loader, forth, count) || any_is_lazy(loader, back, count)) {
        scan_inverse(loader, forth, inverse.back, inverse.first_forth);
        scan_inverse(loader, back, inverse.forth, inverse.first_back);
        return;
    }
    imply_inverse(loader, forth, back, count);
    imply_inverse(loader, back, forth, count);
    ValueGraph graph;
    if (constraint->strength == STRENGTH_DOMAIN && value_graph_build(loader, forth, count, &graph))
        matching_post(loader->solver, &graph, (IntSet){0});
}
