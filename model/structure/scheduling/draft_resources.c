// The resources of a description: cliques of stated disjunctions, and the scheduling constraints
// that are not redundant.
#include <assert.h>

#include "model/structure/scheduling/draft.h"
#include "model/structure/scheduling/task_set.h"

static void add_clique(Draft *draft, const Clique *clique) {
    const ConflictGraph *graph = &draft->graph;
    size_t count = clique->count;
    Resource machine = {.kind = RESOURCE_MACHINE,
                        .capacity = 1,
                        .tasks = ARENA_ARRAY(&draft->schedule->arena, Task, count),
                        .task_count = clique->count,
                        .orders = ARENA_ARRAY(&draft->schedule->arena, Operand, count * count)};
    for (size_t i = 0; i < count; i++) {
        uint32_t first = clique->occupants[i];
        Occupant occupant = graph->occupants.items[first];
        uint32_t activity = draft_activity_for(draft, occupant.start, false);
        machine.tasks[i] = (Task){activity, OPERAND_FALSE, OPERAND_TRUE, occupant.condition};
        for (size_t k = 0; k < i; k++) {
            const Conflict *conflict = conflict_between(graph, first, clique->occupants[k]);
            assert(conflict && "the members of a clique conflict pairwise");
            const Operand *literals = graph->disjunctions.items[conflict->disjunction].literals;
            bool reversed = conflict->occupants[0] != first;
            machine.orders[i * count + k] = literals[reversed];
            machine.orders[k * count + i] = literals[!reversed];
        }
    }
    VEC_PUSH(&draft->resources, machine);
    VEC_PUSH(&draft->cliques, clique);
}

static bool is_usable(const Model *model, const TaskSet *tasks, uint32_t task) {
    return task_matters(model, tasks, task) &&
           (!operand_is_negated(tasks->starts[task]) || model_is_fixed(model, tasks->starts[task]));
}

static bool presence_implies(Prober *prober, Operand presence, Hint condition) {
    if (!prober_assume(prober, (Hint){presence, 1})) return true;
    Range range = prober_range(prober, condition.operand);
    return range.lower == condition.value && range.upper == condition.value;
}

// Whether each task of a DISJUNCTIVE is on the machine whenever it is present. `places` is scratch,
// by variable, and need not be clear.
static bool lies_within(Draft *draft, const TaskSet *tasks, const Resource *machine,
                        uint32_t *places) {
    if (machine->task_count < tasks->count) return false;
    for (uint32_t i = 0; i < machine->task_count; i++) {
        places[operand_variable(draft->activities.items[machine->tasks[i].activity].start)] = i;
    }
    for (uint32_t i = 0; i < tasks->count; i++) {
        uint32_t activity = draft_activity_at(draft, tasks->starts[i]);
        uint32_t place = places[operand_variable(tasks->starts[i])];
        if (place >= machine->task_count) return false;
        const Task *task = &machine->tasks[place];
        if (task->activity != activity ||
            !presence_implies(&draft->graph.prober, tasks->presences[i], task->presence))
            return false;
    }
    return true;
}

static void add_task_set(Draft *draft, const TaskSet *tasks) {
    const Model *model = draft->model;
    int64_t capacity = greatest(0, within_limit(model_upper(model, tasks->capacity)));
    Resource resource = {.kind = tasks->demands ? RESOURCE_RENEWABLE : RESOURCE_MACHINE,
                         .capacity = capacity,
                         .tasks = ARENA_ARRAY(&draft->schedule->arena, Task, tasks->count)};
    for (uint32_t i = 0; i < tasks->count; i++) {
        if (!is_usable(model, tasks, i)) continue;
        resource.tasks[resource.task_count++] =
            (Task){draft_activity_for(draft, tasks->starts[i], false),
                   tasks->durations[i],
                   task_demand(tasks, i),
                   {tasks->presences[i], 1}};
    }
    if (resource.task_count < 2) return;
    VEC_PUSH(&draft->resources, resource);
    VEC_PUSH(&draft->cliques, NULL);
}

void draft_find_resources(Draft *draft) {
    const Model *model = draft->model;
    conflict_graph_cover(&draft->graph);
    for (size_t i = 0; i < draft->graph.cliques.count; i++) {
        const Clique *clique = &draft->graph.cliques.items[i];
        if (clique->new_conflicts[CONFLICT_STATED] > 0) add_clique(draft, clique);
    }
    assert(draft->cliques.count == draft->resources.count && "the first resources are the cliques");
    size_t clique_count = draft->resources.count;
    uint32_t *places = ARENA_ARRAY(&draft->arena, uint32_t, model->variables.count);
    for (size_t i = 0; i < model->constraints.count; i++) {
        TaskSet tasks;
        if (constraint_adds_nothing(&model->constraints.items[i]) ||
            !task_set_read(model, i, &tasks))
            continue;

        bool repeated = false;
        for (size_t k = 0; k < clique_count && !tasks.demands && !repeated; k++) {
            repeated = lies_within(draft, &tasks, &draft->resources.items[k], places);
        }
        if (!repeated) add_task_set(draft, &tasks);
    }
}
