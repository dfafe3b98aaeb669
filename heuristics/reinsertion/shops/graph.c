#include "heuristics/reinsertion/shops/graph.h"

enum { STEPS_PER_VISIT = 9, MOST_ROUNDS = 60 };

bool graph_suits(const Plant *plant) {
    bool has_cycles = plant->has_blocking;
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&plant->ties); i++)
        has_cycles |= plant->ties.items[i].back != NULL;
    for (uint32_t i = 0; i < ADJACENCY_SIZE(&plant->holdings); i++) {
        Holding holding = plant->holdings.items[i];
        if (2 * (int64_t)holding.amount <= plant->capacities[holding.resource]) return false;
    }
    return has_cycles && plant->way_count == plant->operation_count && plant->makespan_weight > 0 &&
           plant->tour_count == 0 &&
           ADJACENCY_SIZE(&plant->prices) + ADJACENCY_SIZE(&plant->closures) +
                   ADJACENCY_DEGREE(&plant->holdings, plant->way_count) ==
               0;
}

// Orders ------------------------------------------------------------------------------------------

static void join(ShopGraph *graph, uint32_t first, uint32_t second) {
    GraphTask *task = &graph->tasks[first];
    task->next = second;
    graph->tasks[second].previous = first;
    if (graph_is_task(graph, first) && graph_is_task(graph, second))
        task->weight = graph_weight(graph, task, &graph->tasks[second]);
}

void graph_link(ShopGraph *graph, uint32_t task, uint32_t previous) {
    join(graph, task, graph->tasks[previous].next);
    join(graph, previous, task);
    graph->steps += STEPS_PER_VISIT;
}

void graph_unlink(ShopGraph *graph, uint32_t task) {
    join(graph, graph->tasks[task].previous, graph->tasks[task].next);
    graph->tasks[task].previous = graph->tasks[task].next = NO_TASK;
    graph->steps += STEPS_PER_VISIT;
}

// Paths -------------------------------------------------------------------------------------------

static inline void lengthen(ShopGraph *graph, int32_t *lengths, uint32_t operation,
                            int32_t length) {
    if (length <= lengths[operation]) return;
    lengths[operation] = length;
    if (!graph->is_waiting[operation]) VEC_PUSH(&graph->queue, operation);
    graph->is_waiting[operation] = true;
}

static void pass_head_on(ShopGraph *graph, uint32_t operation) {
    int32_t head = graph->heads[operation];
    for (const GraphArc *arc = ADJACENCY_BEGIN(&graph->successors, operation);
         arc < ADJACENCY_END(&graph->successors, operation); arc++)
        lengthen(graph, graph->heads, arc->operation, head + arc->weight);
    for (const uint32_t *next = ADJACENCY_BEGIN(&graph->ended, operation);
         next < ADJACENCY_END(&graph->ended, operation); next++) {
        const GraphTask *task = &graph->tasks[*next];
        if (graph_is_task(graph, task->next))
            lengthen(graph, graph->heads, graph->tasks[task->next].operation, head + task->weight);
    }
}

static void pass_tail_on(ShopGraph *graph, uint32_t operation) {
    int32_t tail = graph->tails[operation];
    for (const GraphArc *arc = ADJACENCY_BEGIN(&graph->predecessors, operation);
         arc < ADJACENCY_END(&graph->predecessors, operation); arc++)
        lengthen(graph, graph->tails, arc->operation, tail + arc->weight);
    for (const uint32_t *next = ADJACENCY_BEGIN(&graph->begun, operation);
         next < ADJACENCY_END(&graph->begun, operation); next++) {
        uint32_t previous = graph->tasks[*next].previous;
        if (graph_is_task(graph, previous))
            lengthen(graph, graph->tails, graph->tasks[previous].until,
                     tail + graph->tasks[previous].weight);
    }
}

// In the order of the last heads, few operations are visited twice.
static inline bool find_paths(ShopGraph *graph, bool is_forwards) {
    uint32_t count = graph->plant->operation_count;
    int32_t *lengths = is_forwards ? graph->heads : graph->tails;
    for (uint32_t i = 0; i < count; i++) {
        lengths[i] = is_forwards ? graph->plant->ways[i].window.lower : graph->plant->ways[i].exit;
        graph->is_waiting[i] = true;
    }
    uint64_t visits = 0;
    bool is_settled = true;
    for (uint32_t i = 0; i < count; i++) {
        graph->queue.count = 0;
        VEC_PUSH(&graph->queue, graph->order[is_forwards ? i : count - 1 - i].index);
        for (size_t next = 0; next < graph->queue.count; next++) {
            uint32_t operation = graph->queue.items[next];
            graph->is_waiting[operation] = false;
            is_settled &=
                ++visits < (uint64_t)MOST_ROUNDS * count && lengths[operation] < FACT_LIMIT;
            if (is_settled) (is_forwards ? pass_head_on : pass_tail_on)(graph, operation);
        }
    }
    graph->steps += STEPS_PER_VISIT * visits;
    return is_settled;
}

static void sort_by_heads(ShopGraph *graph) {
    uint32_t count = graph->plant->operation_count;
    for (uint32_t i = 0; i < count; i++) graph->order[i].key = graph->heads[graph->order[i].index];
    sort_keyed(graph->order, count);
    graph->steps += STEPS_PER_VISIT * (uint64_t)count;
}

bool graph_find_heads(ShopGraph *graph) {
    sort_by_heads(graph);
    return find_paths(graph, true);
}

void graph_find_tails(ShopGraph *graph) {
    find_paths(graph, false);
}

typedef struct {
    uint32_t source;
    int32_t longest;
} Push;

static inline void raise_head(ShopGraph *graph, Push *push, uint32_t operation, int32_t head) {
    if (head <= graph->heads[operation]) return;
    VEC_PUSH(&graph->trail, (OldHead){operation, graph->heads[operation]});
    bool is_barred = operation == push->source || head > graph->plant->ways[operation].window.upper;
    push->longest =
        (int32_t)greatest(push->longest, is_barred ? INT32_MAX : head + graph->tails[operation]);
    lengthen(graph, graph->heads, operation, head);
}

int32_t graph_push(ShopGraph *graph, uint32_t number, int32_t limit) {
    const GraphTask *first = &graph->tasks[number];
    if (!graph_is_task(graph, number) || !graph_is_task(graph, first->next)) return 0;
    Push push = {first->until, 0};
    graph->queue.count = 0;
    raise_head(graph, &push, graph->tasks[first->next].operation,
               graph->heads[first->until] + first->weight);
    for (size_t place = 0; place < graph->queue.count; place++) {
        uint32_t operation = graph->queue.items[place];
        int32_t head = graph->heads[operation];
        graph->is_waiting[operation] = false;
        if (push.longest > limit) continue;
        for (const GraphArc *arc = ADJACENCY_BEGIN(&graph->successors, operation);
             arc < ADJACENCY_END(&graph->successors, operation); arc++)
            raise_head(graph, &push, arc->operation, head + arc->weight);
        for (const uint32_t *next = ADJACENCY_BEGIN(&graph->ended, operation);
             next < ADJACENCY_END(&graph->ended, operation); next++) {
            const GraphTask *task = &graph->tasks[*next];
            if (graph_is_task(graph, task->next))
                raise_head(graph, &push, graph->tasks[task->next].operation, head + task->weight);
        }
    }
    graph->steps += 2 * (uint64_t)STEPS_PER_VISIT * graph->queue.count;
    return push.longest;
}

void graph_undo(ShopGraph *graph, size_t trail_count) {
    while (graph->trail.count > trail_count) {
        OldHead old = VEC_POP(&graph->trail);
        graph->heads[old.operation] = old.head;
    }
}

// Setting up --------------------------------------------------------------------------------------

static int32_t least_lag(const Plant *plant, uint32_t earlier, uint32_t later) {
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, later);
         tie < ADJACENCY_END(&plant->ties, later); tie++) {
        if (tie->earlier == earlier && tie->least) return *tie->least;
    }
    return earlier == later ? 0 : -FACT_LIMIT;
}

static void list_tasks(ShopGraph *graph) {
    const Plant *plant = graph->plant;
    GraphTask *task = graph->tasks;
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        for (const Seat *seat = ADJACENCY_BEGIN(&plant->seats, i);
             seat < ADJACENCY_END(&plant->seats, i); seat++)
            *task++ =
                (GraphTask){i, i, seat->machine, seat->seat, .previous = NO_TASK, .next = NO_TASK};
        for (const Holding *next = ADJACENCY_BEGIN(&plant->holdings, i);
             next < ADJACENCY_END(&plant->holdings, i); next++)
            *task++ = (GraphTask){i,       next->until, plant->machine_count + next->resource,
                                  0,       next->from,  next->to,
                                  NO_TASK, NO_TASK,     .length = least_lag(plant, i, next->until)};
        graph->job_tasks[plant->operations[i].job + 1] = (uint32_t)(task - graph->tasks);
    }
    for (uint32_t i = 0; i < graph->machine_count; i++)
        *task++ = (GraphTask){
            .machine = i, .previous = graph->task_count + i, .next = graph->task_count + i};
    ADJACENCY_BUILD (&graph->begun, plant->operation_count, &graph->arena) {
        for (uint32_t i = 0; i < graph->task_count; i++)
            ADJACENCY_ADD(&graph->begun, graph->tasks[i].operation, i);
    }
    ADJACENCY_BUILD (&graph->ended, plant->operation_count, &graph->arena) {
        for (uint32_t i = 0; i < graph->task_count; i++)
            ADJACENCY_ADD(&graph->ended, graph->tasks[i].until, i);
    }
}

static void list_arcs(ShopGraph *graph) {
    const Plant *plant = graph->plant;
    ADJACENCY_BUILD (&graph->successors, plant->operation_count, &graph->arena) {
        for (uint32_t i = 0; i < plant->operation_count; i++) {
            for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, i);
                 tie < ADJACENCY_END(&plant->ties, i); tie++) {
                if (tie->least)
                    ADJACENCY_ADD(&graph->successors, tie->earlier, (GraphArc){i, *tie->least});
                if (tie->back)
                    ADJACENCY_ADD(&graph->successors, i, (GraphArc){tie->earlier, *tie->back});
            }
        }
    }
    ADJACENCY_BUILD (&graph->predecessors, plant->operation_count, &graph->arena) {
        for (uint32_t i = 0; i < plant->operation_count; i++) {
            for (const GraphArc *arc = ADJACENCY_BEGIN(&graph->successors, i);
                 arc < ADJACENCY_END(&graph->successors, i); arc++)
                ADJACENCY_ADD(&graph->predecessors, arc->operation, (GraphArc){i, arc->weight});
        }
    }
}

void graph_init(ShopGraph *graph, const Plant *plant) {
    uint32_t count = plant->operation_count;
    *graph =
        (ShopGraph){.plant = plant,
                    .task_count = ADJACENCY_SIZE(&plant->seats) + ADJACENCY_SIZE(&plant->holdings),
                    .machine_count = plant->machine_count + plant->resource_count};
    graph->tasks = ARENA_ARRAY(&graph->arena, GraphTask, graph->task_count + graph->machine_count);
    graph->job_tasks = ARENA_ARRAY(&graph->arena, uint32_t, plant->job_count + 1);
    graph->heads = ARENA_ARRAY(&graph->arena, int32_t, count);
    graph->tails = ARENA_ARRAY(&graph->arena, int32_t, count);
    graph->order = ARENA_ARRAY(&graph->arena, Keyed, count);
    graph->is_waiting = ARENA_ARRAY(&graph->arena, bool, count);
    for (uint32_t i = 0; i < count; i++) graph->order[i].index = i;
    list_tasks(graph);
    list_arcs(graph);
}

void graph_free(ShopGraph *graph) {
    VEC_FREE(&graph->queue);
    VEC_FREE(&graph->trail);
    arena_free(&graph->arena);
}
