// The space of a shop whose jobs cannot wait freely: with blocking, no-wait or limited waits.
// Nearly any change to one machine's order closes a cycle there, so a move removes whole jobs, and
// reinserts each by a small depth-first search that heads and tails prune (Gröflin and Klinkert,
// 2007).
#include <math.h>
#include <string.h>

#include "heuristics/reinsertion/shops/graph.h"
#include "heuristics/reinsertion/space.h"

enum { STEPS_PER_WORK = 10, STEPS_PER_PLACE = 5, MOST_PLACES = 6 };
enum {
    NODES_PER_TASK = 25,
    NODES_TO_IMPROVE = 40,
    MOST_JOBS = 3,
    BESIDE_PERCENT = 80,
    BARRED_PERCENT = 70
};

// In mean lengths of an operation.
static const double HOTTEST = 0.55, COLDEST = 0.15, NOISE = 0.3;

typedef struct {
    uint32_t task, previous;
} TaskLink;

typedef struct {
    Space base;
    ShopGraph graph;
    int32_t makespan, old_makespan;
    uint32_t missing_count, old_missing_count;
    IndexVec pending; // jobs
    VEC(TaskLink) removed;
    int32_t *old_heads;

    // The search for one job's places.
    uint32_t first_task, end_task;
    uint32_t *places, *best_places; // by task: the one before it
    int32_t limit;
    uint32_t nodes_left;
    bool has_found;
    TaskLink barred;
    int32_t noise;
} ShopSpace;

static bool job_is_placed(const ShopGraph *graph, uint32_t job) {
    return graph->job_tasks[job] == graph->job_tasks[job + 1] ||
           graph->tasks[graph->job_tasks[job]].next != NO_TASK;
}

static int32_t find_makespan(const ShopGraph *graph) {
    int32_t makespan = 0;
    for (uint32_t i = 0; i < graph->plant->operation_count; i++)
        makespan = (int32_t)greatest(makespan, graph->heads[i] + graph->plant->ways[i].exit);
    return makespan;
}

static void assess(ShopSpace *space) {
    space->base.faults = space->missing_count;
    space->base.cost = space->graph.plant->makespan_weight * space->makespan;
    space->base.guide = (double)space->base.cost + FAULT_FINE * space->missing_count;
    space->base.work = space->graph.steps / STEPS_PER_WORK;
}

// Insertion ---------------------------------------------------------------------------------------

typedef struct {
    uint32_t previous;
    int32_t bound, rank;
} Candidate;

// The best few places for the task, by the longest path through it. Returns their number.
static uint32_t list_places(ShopSpace *space, uint32_t number, Candidate *places) {
    const ShopGraph *graph = &space->graph;
    const GraphTask *task = &graph->tasks[number];
    uint32_t count = 0;
    for (uint32_t previous = graph->task_count + task->machine;;) {
        const GraphTask *before = &graph->tasks[previous];
        int32_t start = graph->heads[task->operation];
        if (graph_is_task(graph, previous))
            start = (int32_t)greatest(start, graph->heads[before->until] +
                                                 graph_weight(graph, before, task));
        int32_t bound = start + graph->tails[task->operation];
        if (bound > space->limit) return count;
        if (graph_is_task(graph, before->next)) {
            const GraphTask *after = &graph->tasks[before->next];
            int32_t end = (int32_t)greatest(graph->heads[task->until], start + task->length);
            bound = (int32_t)greatest(bound, end + graph_weight(graph, task, after) +
                                                 graph->tails[after->operation]);
        }
        space->graph.steps += STEPS_PER_PLACE;
        if (bound <= space->limit &&
            (number != space->barred.task || previous != space->barred.previous)) {
            Candidate place = {
                previous, bound,
                bound + (int32_t)random_below(&space->base.random, (uint32_t)space->noise)};
            uint32_t i = count;
            for (; i > 0 && places[i - 1].rank > place.rank; i--) places[i] = places[i - 1];
            places[i] = place;
            count += count < MOST_PLACES;
        }
        previous = before->next;
        if (!graph_is_task(graph, previous)) return count;
    }
}

static void search(ShopSpace *space, uint32_t task, int32_t longest) {
    ShopGraph *graph = &space->graph;
    if (task == space->end_task) {
        for (uint32_t i = space->first_task; i < task; i++)
            space->best_places[i] = space->places[i];
        space->has_found = true;
        space->limit = longest - 1;
        space->nodes_left = (uint32_t)least(space->nodes_left, NODES_TO_IMPROVE);
        return;
    }
    Candidate places[MOST_PLACES + 1];
    uint32_t count = list_places(space, task, places);
    for (uint32_t i = 0; i < count && space->nodes_left > 0 && longest <= space->limit; i++) {
        if (places[i].bound > space->limit) continue;
        size_t mark = graph->trail.count;
        space->nodes_left--;
        graph_link(graph, task, space->places[task] = places[i].previous);
        int32_t reached = graph_push(graph, places[i].previous, space->limit);
        if (reached <= space->limit)
            reached = (int32_t)greatest(reached, graph_push(graph, task, space->limit));
        if (reached <= space->limit) search(space, task + 1, (int32_t)greatest(longest, reached));
        graph_undo(graph, mark);
        graph_unlink(graph, task);
    }
}

// The heads must be up to date, and stay so. With no limit, the job goes last if the search fails.
static bool insert_job(ShopSpace *space, uint32_t job, int32_t limit) {
    ShopGraph *graph = &space->graph;
    graph_find_tails(graph);
    space->first_task = graph->job_tasks[job];
    space->end_task = graph->job_tasks[job + 1];
    space->limit = limit;
    space->has_found = false;
    space->nodes_left = NODES_PER_TASK * (space->end_task - space->first_task);
    graph->trail.count = 0;
    search(space, space->first_task, 0);
    if (!space->has_found && limit < FACT_LIMIT) return false;
    for (uint32_t task = space->first_task; task < space->end_task; task++) {
        uint32_t previous =
            space->has_found
                ? space->best_places[task]
                : graph->tasks[graph->task_count + graph->tasks[task].machine].previous;
        graph_link(graph, task, previous);
        if (graph_push(graph, previous, FACT_LIMIT) <= FACT_LIMIT &&
            graph_push(graph, task, FACT_LIMIT) <= FACT_LIMIT)
            continue;
        for (uint32_t i = space->first_task; i <= task; i++) graph_unlink(graph, i);
        graph_undo(graph, 0);
        return false;
    }
    space->missing_count--;
    return true;
}

// Moves -------------------------------------------------------------------------------------------

static void choose(ShopSpace *space, uint32_t job) {
    for (size_t i = 0; i < space->pending.count; i++) {
        if (space->pending.items[i] == job) return;
    }
    VEC_PUSH(&space->pending, job);
}

// A job that is next to one of this one's tasks.
static uint32_t job_beside(ShopSpace *space, uint32_t job) {
    const ShopGraph *graph = &space->graph;
    Random *random = &space->base.random;
    const GraphTask *task =
        &graph->tasks[graph->job_tasks[job] +
                      random_below(random, graph->job_tasks[job + 1] - graph->job_tasks[job])];
    uint32_t other = random_percent(random, 50) ? task->next : task->previous;
    return graph_is_task(graph, other) ? graph->plant->operations[graph->tasks[other].operation].job
                                       : job;
}

static void remove_pending(ShopSpace *space) {
    ShopGraph *graph = &space->graph;
    space->removed.count = 0;
    space->old_makespan = space->makespan;
    space->old_missing_count = space->missing_count;
    memcpy(space->old_heads, graph->heads, graph->plant->operation_count * sizeof *graph->heads);
    for (const uint32_t *job = space->pending.items;
         job < space->pending.items + space->pending.count; job++) {
        if (!job_is_placed(graph, *job)) continue;
        for (uint32_t task = graph->job_tasks[*job]; task < graph->job_tasks[*job + 1]; task++) {
            VEC_PUSH(&space->removed, (TaskLink){task, graph->tasks[task].previous});
            graph_unlink(graph, task);
        }
        space->missing_count += graph->job_tasks[*job] < graph->job_tasks[*job + 1];
    }
}

static void insert_pending(ShopSpace *space, int32_t limit) {
    bool is_going_on = graph_find_heads(&space->graph);
    for (size_t i = 0; i < space->pending.count && is_going_on; i++) {
        if (!job_is_placed(&space->graph, space->pending.items[i]))
            is_going_on = insert_job(space, space->pending.items[i], limit) || limit == FACT_LIMIT;
    }
    space->makespan = find_makespan(&space->graph);
    assess(space);
}

// One of the first job's tasks may not go back to where it was.
static void move(Space *base, MoveRequest request) {
    ShopSpace *space = (ShopSpace *)base;
    const ShopGraph *graph = &space->graph;
    Random *random = &base->random;
    uint32_t jobs = graph->plant->job_count;
    space->pending.count = 0;
    choose(space, request.item != NO_ITEM ? request.item : random_below(random, jobs));
    for (uint32_t left = random_below(random, MOST_JOBS); left > 0; left--)
        choose(space, random_percent(random, BESIDE_PERCENT)
                          ? job_beside(space, space->pending.items[0])
                          : random_below(random, jobs));
    for (uint32_t job = 0; job < jobs && space->missing_count > 0; job++) {
        if (!job_is_placed(graph, job)) choose(space, job);
    }
    double highest = space->makespan + request.allowance / (double)graph->plant->makespan_weight;
    int32_t limit = space->missing_count > 0 ? FACT_LIMIT : (int32_t)fmin(highest, FACT_LIMIT);
    remove_pending(space);
    uint32_t first = space->pending.items[0];
    uint32_t tasks = (uint32_t)least(graph->job_tasks[first + 1] - graph->job_tasks[first],
                                     (int64_t)space->removed.count);
    space->barred = tasks > 0 && random_percent(random, BARRED_PERCENT)
                        ? space->removed.items[random_below(random, tasks)]
                        : (TaskLink){NO_TASK, NO_TASK};
    space->noise = 1 + (int32_t)(NOISE * base->rise / (double)graph->plant->makespan_weight *
                                 random_fraction(random));
    random_shuffle(random, space->pending.items, (uint32_t)space->pending.count);
    insert_pending(space, limit);
}

static void keep(Space *base) {
    (void)base;
}

static void undo(Space *base) {
    ShopSpace *space = (ShopSpace *)base;
    ShopGraph *graph = &space->graph;
    for (const uint32_t *job = space->pending.items;
         job < space->pending.items + space->pending.count; job++) {
        for (uint32_t task = graph->job_tasks[*job]; task < graph->job_tasks[*job + 1]; task++) {
            if (graph->tasks[task].next != NO_TASK) graph_unlink(graph, task);
        }
    }
    while (space->removed.count > 0) {
        TaskLink link = VEC_POP(&space->removed);
        graph_link(graph, link.task, link.previous);
    }
    memcpy(graph->heads, space->old_heads, graph->plant->operation_count * sizeof *graph->heads);
    space->makespan = space->old_makespan;
    space->missing_count = space->old_missing_count;
    assess(space);
}

static void take_all(ShopSpace *space) {
    space->pending.count = 0;
    for (uint32_t job = 0; job < space->graph.plant->job_count; job++)
        VEC_PUSH(&space->pending, job);
    remove_pending(space);
}

static void build(Space *base, const int64_t *earlier) {
    (void)earlier;
    ShopSpace *space = (ShopSpace *)base;
    take_all(space);
    random_shuffle(&base->random, space->pending.items, (uint32_t)space->pending.count);
    space->barred.task = NO_TASK;
    insert_pending(space, FACT_LIMIT);
}

// Decisions ---------------------------------------------------------------------------------------

static void write_space(Space *base, int64_t *decided) {
    const ShopGraph *graph = &((ShopSpace *)base)->graph;
    const Plant *plant = graph->plant;
    decisions_write_resting(&plant->decisions, decided);
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        decided[plant->operations[i].time] = graph->heads[i];
        way_apply(&plant->ways[i], decided);
    }
}

static void read_space(Space *base, const int64_t *decided) {
    ShopSpace *space = (ShopSpace *)base;
    ShopGraph *graph = &space->graph;
    take_all(space);
    for (uint32_t i = 0; i < graph->plant->operation_count; i++)
        graph->heads[i] =
            (int32_t)clamp_wide(decided[graph->plant->operations[i].time], -FACT_LIMIT, FACT_LIMIT);
    Keyed *tasks = NEW_ARRAY(Keyed, graph->task_count);
    for (uint32_t i = 0; i < graph->task_count; i++) {
        const GraphTask *task = &graph->tasks[i];
        tasks[i] = (Keyed){(int64_t)graph->heads[task->operation] + task->from +
                               graph->heads[task->until] + task->to,
                           i};
    }
    sort_keyed(tasks, graph->task_count);
    for (uint32_t i = 0; i < graph->task_count; i++)
        graph_link(graph, tasks[i].index,
                   graph->tasks[graph->task_count + graph->tasks[tasks[i].index].machine].previous);
    memory_free(tasks);
    space->missing_count = 0;
    if (!graph_find_heads(graph)) build(base, NULL);
    space->makespan = find_makespan(graph);
    assess(space);
}

static void free_space(Space *base) {
    ShopSpace *space = (ShopSpace *)base;
    VEC_FREE(&space->pending);
    VEC_FREE(&space->removed);
    graph_free(&space->graph);
    memory_free(space);
}

static const SpaceType SHOP_SPACE = {build, move, keep, undo, write_space, read_space, free_space};

static double mean_lag(const ShopGraph *graph) {
    double total = 0;
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&graph->successors); i++)
        total += fmax(0, graph->successors.items[i].weight);
    return fmax(1, total / graph->plant->operation_count);
}

Space *shop_space_new(const Plant *plant, uint64_t seed) {
    ShopSpace *space = NEW(ShopSpace);
    ShopGraph *graph = &space->graph;
    space->base = (Space){.type = &SHOP_SPACE,
                          .item_count = plant->operation_count,
                          .labelling_count = 1,
                          .promise = 1,
                          .hottest = HOTTEST,
                          .coldest = COLDEST,
                          .random = random_seeded(seed)};
    graph_init(graph, plant);
    space->old_heads = ARENA_ARRAY(&graph->arena, int32_t, plant->operation_count);
    space->places = ARENA_ARRAY(&graph->arena, uint32_t, graph->task_count);
    space->best_places = ARENA_ARRAY(&graph->arena, uint32_t, graph->task_count);
    for (uint32_t job = 0; job < plant->job_count; job++)
        space->missing_count += !job_is_placed(graph, job);
    space->noise = 1;
    space->base.rise = mean_lag(graph) * (double)plant->makespan_weight;
    assess(space);
    return &space->base;
}
