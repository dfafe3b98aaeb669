// What a propagator has heard of since it last ran: a set of small numbers, in the order of
// arrival.
#ifndef PROPAGATORS_NEWS_H
#define PROPAGATORS_NEWS_H

#include "lcg/solver.h"

typedef struct {
    uint32_t *items;
    bool *is_listed;
    uint32_t count;
} NewsList;

// For the numbers below `limit`.
static inline NewsList news_new(Solver *solver, size_t limit) {
    return (NewsList){ARENA_ARRAY(&solver->arena, uint32_t, limit),
                      ARENA_ARRAY(&solver->arena, bool, limit), 0};
}

// One that an explanation, which may not change its propagator, can use as scratch.
static inline NewsList *news_new_scratch(Solver *solver, size_t limit) {
    NewsList *news = ARENA_NEW(&solver->arena, NewsList);
    *news = news_new(solver, limit);
    return news;
}

static inline void news_add(NewsList *news, uint32_t item) {
    if (news->is_listed[item]) return;
    news->is_listed[item] = true;
    news->items[news->count++] = item;
}

static inline uint32_t news_take(NewsList *news) {
    uint32_t item = news->items[--news->count];
    news->is_listed[item] = false;
    return item;
}

static inline void news_clear(NewsList *news) {
    while (news->count > 0) news_take(news);
}

#endif
