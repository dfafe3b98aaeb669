// A tardiness, an earliness or a makespan is a point that has a price and pushes no other. It is
// then the greatest of its lower bounds, and so its price is one on the points that push it.
#include "model/structure/facts/gatherer.h"

enum { FEWEST_SOURCES_OF_A_MAKESPAN = 3 };

typedef struct {
    int64_t weight;
    uint32_t last_source, sources;
    bool is_busy; // it is not merely pushed up
} Sink;

static void describe_sinks(const Facts *facts, Sink *sinks) {
    for (const Price *price = facts->prices.items;
         price < facts->prices.items + facts->prices.count; price++) {
        sinks[price->variable].weight += price->piece.slope;
        sinks[price->variable].is_busy |=
            !guard_is_empty(price->guard) || price->piece.threshold != INT64_MIN;
    }
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        Sink *sink = &sinks[lag->to];
        sinks[lag->from].is_busy |= lag->to != 0;
        sink->is_busy |= lag->kind != LAG_LEAST;
        sink->sources += lag->from != 0 && lag->from != sink->last_source;
        if (lag->from != 0) sink->last_source = lag->from;
    }
    for (size_t i = 0; i < facts->sums.count; i++)
        sinks[facts->sums.items[i].point].sources += FEWEST_SOURCES_OF_A_MAKESPAN;
    for (size_t i = 0; i < facts->usages.count; i++)
        sinks[facts->usages.items[i].start].is_busy = true;
    sinks[0].is_busy = true;
}

static bool is_sink(const Sink *sink) {
    return !sink->is_busy && sink->weight > 0 && sink->sources > 0;
}

// Each line counts where it is above the sink's own lower bound.
static Price price_of(const Facts *facts, const Lag *lag, int64_t weight) {
    int64_t floor = facts_window(facts, lag->to).lower;
    Piece piece = {divide_up(floor - lag->weight, magnitude(lag->slope)), weight * lag->slope,
                   weight * (lag->weight - floor), lag->slope > 0 ? 1 : -1};
    return (Price){lag->guard, lag->from, piece};
}

// The makespan is the only sink with many sources. Any other with several stays a point.
static uint32_t find_makespan(const Facts *facts, Sink *sinks) {
    uint32_t found = 0;
    uint32_t count = 0;
    for (size_t i = 0; i < facts->prices.count; i++) {
        uint32_t variable = facts->prices.items[i].variable;
        bool has_many =
            facts->prices.count == 1 || sinks[variable].sources >= FEWEST_SOURCES_OF_A_MAKESPAN;
        if (!is_sink(&sinks[variable]) || !has_many || variable == found) continue;
        found = variable;
        count++;
    }
    if (count != 1) found = 0;
    for (size_t i = 0; i < facts->prices.count; i++) {
        uint32_t variable = facts->prices.items[i].variable;
        sinks[variable].is_busy |= variable != found && sinks[variable].sources > 1;
    }
    return found;
}

void pass_prices_on(Facts *facts) {
    Sink *sinks = NEW_ARRAY(Sink, facts->model->variables.count);
    describe_sinks(facts, sinks);
    facts->makespan = find_makespan(facts, sinks);
    facts->makespan_weight = facts->makespan ? sinks[facts->makespan].weight : 0;
    size_t kept = 0;
    for (size_t i = 0; i < facts->prices.count; i++) {
        Price price = facts->prices.items[i];
        if (!is_sink(&sinks[price.variable])) facts->prices.items[kept++] = price;
    }
    facts->prices.count = kept;
    kept = 0;
    for (size_t i = 0; i < facts->lags.count; i++) {
        Lag lag = facts->lags.items[i];
        if (!is_sink(&sinks[lag.to]) || lag.to == facts->makespan) {
            if (!is_sink(&sinks[lag.from]) || lag.from == facts->makespan)
                facts->lags.items[kept++] = lag;
        } else if (lag.from != 0 && fits_a_fact(sinks[lag.to].weight * lag.slope)) {
            VEC_PUSH(&facts->prices, price_of(facts, &lag, sinks[lag.to].weight));
        }
    }
    facts->lags.count = kept;
    memory_free(sinks);
}
