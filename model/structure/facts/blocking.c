// Where a task holds its machine until the next operation begins, the disjunction of two tasks is
// about four points. Such disjunctions are turned into resources, one for each set of tasks that
// they connect.
#include "base/sort.h"
#include "base/union_find.h"
#include "model/structure/facts/gatherer.h"

typedef struct {
    uint32_t end; // a variable, or 0 if this one begins no task
    int32_t offset;
} HeldTask;

// Whether the lag and the next are all of one disjunction, and neither has a guard.
static bool opens_pair(const Facts *facts, size_t place) {
    const Lag *lag = &facts->lags.items[place];
    if (place + 1 >= facts->lags.count ||
        (place + 2 < facts->lags.count && lag[2].source == lag->source) ||
        (place > 0 && lag[-1].source == lag->source))
        return false;
    return lag->kind == LAG_OPTION && lag[1].source == lag->source && guard_is_empty(lag->guard) &&
           lag->from != 0 && lag->to != 0 && lag[1].from != 0 && lag[1].to != 0;
}

static bool has_four_points(const Facts *facts) {
    for (size_t i = 0; i < facts->lags.count; i++) {
        const Lag *lag = &facts->lags.items[i];
        if (opens_pair(facts, i) && lag->from != lag[1].to && !facts->is_choice[lag->from] &&
            !facts->is_choice[lag[1].from])
            return true;
    }
    return false;
}

// Returns false if it is no task, or not the one that begins there already.
static bool note_task(HeldTask *tasks, const PairMap *ties, uint32_t start, const Lag *end) {
    if (end->from != start && pair_map_get(ties, start, end->from) == PAIR_MAP_ABSENT) return false;
    if (tasks[start].end == 0) tasks[start] = (HeldTask){end->from, end->weight};
    return tasks[start].end == end->from && tasks[start].offset == end->weight;
}

static bool find_tasks(const Facts *facts, HeldTask *tasks, uint32_t *parents) {
    PairMap ties = {0};
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        if (lag->kind == LAG_LEAST) pair_map_put(&ties, lag->from, lag->to, 0);
    }
    bool are_tasks = true;
    for (size_t i = 0; i < facts->lags.count && are_tasks; i++) {
        const Lag *lag = &facts->lags.items[i];
        if (!opens_pair(facts, i)) continue;
        are_tasks =
            note_task(tasks, &ties, lag[1].to, lag) && note_task(tasks, &ties, lag->to, lag + 1);
        if (are_tasks) union_find_join(parents, lag->to, lag[1].to);
    }
    pair_map_free(&ties);
    return are_tasks;
}

static void add_resources(Facts *facts, HeldTask *tasks, uint32_t *parents) {
    KeyedVec starts = {0};
    for (uint32_t i = 0; i < facts->model->variables.count; i++) {
        if (tasks[i].end != 0) VEC_PUSH(&starts, (Keyed){union_find_root(parents, i), i});
    }
    sort_keyed(starts.items, starts.count);
    for (size_t i = 0; i < starts.count; i++) {
        uint32_t start = starts.items[i].index;
        if (i == 0 || starts.items[i].key != starts.items[i - 1].key)
            VEC_PUSH(&facts->capacities, 1);
        VEC_PUSH(&facts->usages, (Usage){.resource = (uint32_t)facts->capacities.count - 1,
                                         .start = start,
                                         .end = tasks[start].end,
                                         .end_offset = tasks[start].offset,
                                         .amount = 1});
    }
    VEC_FREE(&starts);
}

void find_blocking(Facts *facts) {
    if (!has_four_points(facts)) return;
    HeldTask *tasks = NEW_ARRAY(HeldTask, facts->model->variables.count);
    uint32_t *parents = union_find_new(facts->model->variables.count);
    bool *is_dropped = NEW_ARRAY(bool, facts->lags.count);
    if (find_tasks(facts, tasks, parents)) {
        add_resources(facts, tasks, parents);
        for (size_t i = 0; i < facts->lags.count; i++) {
            if (opens_pair(facts, i)) is_dropped[i] = is_dropped[i + 1] = true;
        }
        size_t kept = 0;
        for (size_t i = 0; i < facts->lags.count; i++) {
            if (!is_dropped[i]) facts->lags.items[kept++] = facts->lags.items[i];
        }
        facts->lags.count = kept;
    }
    memory_free(tasks);
    memory_free(parents);
    memory_free(is_dropped);
}
