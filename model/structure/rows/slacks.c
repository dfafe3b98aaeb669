// A cell that only makes up for one quantity, such as the shortfall in a cover, need not be
// searched: for each value of that quantity, one of its positions is best.
#include "base/adjacency.h"
#include "model/structure/rows/sums.h"

enum { MOST_SLACKS_OF_A_SUM = 2, MOST_SUMS_OF_A_SLACK = 4 };

// One of a slack's sums, as two parts that add up to its total.
typedef struct {
    uint32_t sum;
    Lookup slack, rest;
} Split;

typedef struct {
    Sums *sums;
    uint32_t cell;
    Split splits[MOST_SUMS_OF_A_SLACK];
    uint32_t count;
} Absorption;

static Split split_sum(Sums *sums, uint32_t sum, uint32_t cell) {
    const Source *whole = sums_source(sums, sum);
    Split split = {sum, lookup_constant(0), lookup_constant(0)};
    LookupVec others = {0};
    for (uint32_t i = 0; i < whole->term_count; i++) {
        if (whole->terms[i].source == cell) {
            split.slack = whole->terms[i];
        } else {
            VEC_PUSH(&others, whole->terms[i]);
        }
    }
    split.rest = sums_add(sums, others.items, others.count);
    VEC_FREE(&others);
    return split;
}

static double cost_of_choice(const Absorption *absorption, int64_t rest, int64_t choice) {
    const Source *cell = sums_source(absorption->sums, absorption->cell);
    double cost = source_cost(cell, choice) + cell->slope * (double)choice;
    for (uint32_t i = 0; i < absorption->count; i++) {
        const Split *split = &absorption->splits[i];
        const Source *sum = sums_source(absorption->sums, split->sum);
        int64_t total = lookup_at(split->rest, rest) + lookup_at(split->slack, choice);
        cost += source_cost(sum, total / sum->step);
    }
    return cost;
}

// Those that the sums' bounds leave. Of a wide cell, only a few at the cheap end.
static Range likely_choices(const Absorption *absorption, int64_t rest) {
    Source cell = *sums_source(absorption->sums, absorption->cell);
    for (uint32_t i = 0; i < absorption->count; i++) {
        const Split *split = &absorption->splits[i];
        const Source *sum = sums_source(absorption->sums, split->sum);
        int64_t others = lookup_at(split->rest, rest);
        if (split->slack.table) continue;
        source_restrict_line(
            &cell, split->slack,
            (Range){sum->lower * sum->step - others, sum->upper * sum->step - others});
    }
    if (cell.slope < 0) return (Range){greatest(cell.lower, cell.upper - NARROW_CELL), cell.upper};
    return (Range){cell.lower, least(cell.upper, cell.lower + NARROW_CELL)};
}

// Returns false unless the rest of each of its sums follows from one small source.
static bool absorb(Sums *sums, uint32_t cell, IndexSpan uses) {
    Absorption absorption = {sums, cell, .count = uses.count};
    for (uint32_t i = 0; i < uses.count; i++) {
        absorption.splits[i] = split_sum(sums, uses.at[i], cell);
        if (absorption.splits[i].rest.source != absorption.splits[0].rest.source) return false;
    }
    Slack slack = {.cell = cell};
    int64_t *choices = sums_new_table(sums, absorption.splits[0].rest.source, &slack.choice);
    if (!choices || sums->has_failed) return false;
    for (int64_t rest = 0; rest < sums_source(sums, slack.choice.source)->size; rest++) {
        Range range = likely_choices(&absorption, rest);
        double best = INFINITY;
        for (int64_t choice = range.lower; choice <= range.upper; choice++) {
            double cost = cost_of_choice(&absorption, rest, choice);
            if (cost < best) choices[rest] = choice;
            best = fmin(best, cost);
            sums->work++;
        }
        sums_charge(sums, slack.choice.source, rest, best);
    }
    VEC_PUSH(&sums->slacks, slack);
    source_forget_costs(sums_source(sums, cell));
    for (uint32_t i = 0; i < uses.count; i++) source_forget_costs(sums_source(sums, uses.at[i]));
    return true;
}

static bool may_be_slack(const Sums *sums, const IndexAdjacency *uses, uint32_t source) {
    const Source *cell = sums_source(sums, source);
    IndexSpan own = adjacent_to(uses, source);
    bool has_cost = cell->costs || cell->slope != 0;
    if (cell->terms || own.count == 0 || own.count > (has_cost ? MOST_SUMS_OF_A_SLACK : 1))
        return false;
    for (uint32_t i = 0; i < own.count; i++) {
        if (ADJACENCY_DEGREE(uses, own.at[i]) > 0 ||
            sums_source(sums, own.at[i])->term_count != sums_source(sums, own.at[0])->term_count)
            return false;
    }
    return true;
}

// Each sum gives up one slack at most. One with many such cells has none: they are its substance.
static bool absorb_some(Sums *sums) {
    uint32_t count = (uint32_t)sums->sources.count;
    bool *matters = sums_that_matter(sums);
    uint32_t *candidates = NEW_ARRAY(uint32_t, count);
    IndexAdjacency uses;
    ADJACENCY_BUILD (&uses, count, NULL) {
        for (uint32_t i = 0; i < count; i++) {
            const Source *sum = sums_source(sums, i);
            for (uint32_t j = 0; matters[i] && j < sum->term_count; j++)
                ADJACENCY_ADD(&uses, sum->terms[j].source, i);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        IndexSpan own = may_be_slack(sums, &uses, i) ? adjacent_to(&uses, i) : (IndexSpan){0};
        for (uint32_t j = 0; j < own.count; j++) candidates[own.at[j]]++;
    }
    size_t before = sums->slacks.count;
    for (uint32_t i = count; i-- > 0;) {
        IndexSpan own = adjacent_to(&uses, i);
        bool is_slack = may_be_slack(sums, &uses, i);
        for (uint32_t j = 0; j < own.count && is_slack; j++)
            is_slack = candidates[own.at[j]] <= MOST_SLACKS_OF_A_SUM;
        if (!is_slack || !absorb(sums, i, own)) continue;
        for (uint32_t j = 0; j < own.count; j++) candidates[own.at[j]] = UINT32_MAX;
    }
    memory_free(matters);
    memory_free(candidates);
    ADJACENCY_FREE(&uses);
    return sums->slacks.count > before;
}

void sums_absorb_slacks(Sums *sums) {
    for (int round = 0; round < MOST_SLACKS_OF_A_SUM && absorb_some(sums);) round++;
}
