// In `time[next[i]] = max(...)`, the maximum is another time under each choice. What pushes it
// under that choice then pushes that time, and the maximum itself is no point.
#include <assert.h>

#include "model/structure/facts/gatherer.h"

// The maximum that the lag equates to something else under one atom, or 0.
static uint32_t equated_maximum(const Facts *facts, const bool *is_maximum, const Lag *lag) {
    if (lag->kind != LAG_EXACT || lag->from == 0 || lag->guard.atoms[0] == 0 ||
        lag->guard.atoms[1] != 0)
        return 0;
    uint32_t maximum = is_maximum[lag->to] ? lag->to : lag->from;
    return is_maximum[maximum] && facts->model->variables.items[maximum].introduced ? maximum : 0;
}

// Returns false if none of the lag's atoms says what the maximum is.
static bool redirect(const Lag *equations, const PairMap *places, Lag *lag) {
    for (uint32_t i = 0; i < MOST_ATOMS && lag->guard.atoms[i] != 0; i++) {
        uint32_t place = pair_map_get(places, lag->to, lag->guard.atoms[i]);
        if (place == PAIR_MAP_ABSENT) continue;
        assert(equations && "each equation has been listed");
        const Lag *equation = &equations[place];
        bool is_from = equation->from == lag->to;
        int64_t weight = (int64_t)lag->weight + (is_from ? equation->weight : -equation->weight);
        lag->to = is_from ? equation->to : equation->from;
        lag->weight = (int32_t)clamp_wide(weight, -FACT_LIMIT, FACT_LIMIT);
        return true;
    }
    return false;
}

// An item that never exceeds the maximum's lower bound has left no lag, so that bound stands in.
static Lag floor_of(const Facts *facts, uint32_t maximum, const Lag *equation) {
    int32_t floor = (int32_t)facts_window(facts, maximum).lower;
    return (Lag){equation->guard, 0, maximum, equation->source, floor, 1, LAG_LEAST};
}

void inline_maxima(Facts *facts, const bool *is_maximum) {
    enum { FEWEST_CHOICES = 3 };
    VEC(Lag) equations = {0};
    PairMap places = {0};
    uint32_t *counts = NEW_ARRAY(uint32_t, facts->model->variables.count);
    uint32_t *partners = NEW_ARRAY(uint32_t, facts->model->variables.count);
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        uint32_t maximum = equated_maximum(facts, is_maximum, lag);
        if (maximum == 0) continue;
        uint32_t partner = maximum == lag->to ? lag->from : lag->to;
        counts[maximum] += partner != partners[maximum];
        partners[maximum] = partner;
        pair_map_put(&places, maximum, lag->guard.atoms[0], (uint32_t)equations.count);
        VEC_PUSH(&equations, *lag);
    }
    size_t kept = 0;
    for (size_t i = 0; i < facts->lags.count; i++) {
        Lag lag = facts->lags.items[i];
        uint32_t maximum = equated_maximum(facts, is_maximum, &lag);
        if (counts[maximum] >= FEWEST_CHOICES) lag = floor_of(facts, maximum, &lag);
        if (counts[lag.from] < FEWEST_CHOICES &&
            (counts[lag.to] < FEWEST_CHOICES ||
             (lag.kind == LAG_LEAST && redirect(equations.items, &places, &lag))))
            facts->lags.items[kept++] = lag;
    }
    facts->lags.count = kept;
    VEC_FREE(&equations);
    pair_map_free(&places);
    memory_free(counts);
    memory_free(partners);
}
