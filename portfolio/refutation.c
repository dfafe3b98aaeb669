#include "portfolio/refutation.h"

#include "propagators/load/posters.h"
#include "workers/searcher.h"

static void mark_core(const Searcher *searcher, const OperandVec *literals, bool *is_in_core) {
    PairMap core = {0};
    for (size_t i = 0; i < searcher->search.core.count; i++)
        pair_map_put(&core, searcher->search.core.items[i].side.code, 0, 0);
    for (size_t i = 0; i < literals->count; i++) {
        Side side = searcher->search.assumptions.items[i].side;
        is_in_core[i] = pair_map_get(&core, side.code, 0) != PAIR_MAP_ABSENT;
    }
    pair_map_free(&core);
}

bool refute_assumptions(Model *model, const SolveRequest *request, const OperandVec *literals,
                        bool *is_in_core) {
    if (!expand_for_posting(model, &request->settings, request->stop)) return false;
    SolveResult result = {0};
    Shared shared = {
        .model = model, .request = request, .settings = &request->settings, .result = &result};
    Searcher searcher = {0};
    Outcome outcome = OUTCOME_STOPPED;
    if (searcher_open(&searcher, &shared)) {
        for (size_t i = 0; i < literals->count; i++)
            VEC_PUSH(&searcher.search.assumptions,
                     loader_at_least(&searcher.loader, literals->items[i], 1));
        outcome = search_run(&searcher.search, request->work_limit, NO_LIMIT);
    }
    if (outcome == OUTCOME_REFUTED) mark_core(&searcher, literals, is_in_core);
    searcher_close(&searcher);
    lemma_pool_free(&shared.lemmas);
    VEC_FREE(&result.message);
    return shared.exhausted || outcome == OUTCOME_REFUTED || outcome == OUTCOME_EXHAUSTED;
}
