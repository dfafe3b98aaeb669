#include "workers/root_bounds.h"

static void share_bound(Searcher *searcher, Bound bound) {
    if (side_variable(bound.side) >= searcher->search.named_variables ||
        engine_is_handle(&searcher->solver.engine, (Literal){bound.side.code}))
        return;
    VEC_PUSH(&searcher->search.lemmas, lemma_header(1));
    VEC_PUSH(&searcher->search.lemmas, bound);
}

bool searcher_restrict_for_all(Searcher *searcher, Bound bound) {
    if (engine_entails(&searcher->solver.engine, bound)) return true;
    if (!searcher_restrict(searcher, bound)) return false;
    share_bound(searcher, bound);
    return true;
}

int64_t *searcher_copy_root_bounds(const Searcher *searcher) {
    return memory_copy(searcher->solver.engine.base_lowers,
                       2 * (size_t)searcher->search.named_variables, sizeof(int64_t));
}

void searcher_share_root_bounds(Searcher *searcher, const int64_t *before) {
    const int64_t *lowers = searcher->solver.engine.base_lowers;
    for (uint32_t code = 0; code < 2 * searcher->search.named_variables; code++) {
        if (lowers[code] > before[code]) share_bound(searcher, (Bound){lowers[code], {code}});
    }
}
