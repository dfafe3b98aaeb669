// Posting a disjunctive constraint. Each pair of tasks gets order literals in the difference graph,
// unless the model has them already; the search branches on those. The machine's propagator then
// adds what pairs cannot see. A very large machine has the propagator alone.
#include <assert.h>

#include "model/arguments.h"
#include "propagators/scheduling/tasks.h"

#include "propagators/difference/difference.h"
#include "propagators/linear/linear.h"
#include "propagators/logic/booleans.h"

enum { MOST_TASKS_WITH_KNOWN_ORDERS = 50, FEWEST_TASKS_FOR_DISJUNCTIVE = 3 };

static void post_order(Loader *loader, Literal enforcer, const Task *earlier, const Task *later) {
    ScaledView terms[] = {{1, earlier->start}, {1, earlier->duration}, {-1, later->start}};
    linear_post_at_most(loader, enforcer, terms, COUNT_OF(terms), 0);
}

static bool surely_precedes(const Solver *solver, const Task *earlier, const Task *later) {
    return view_upper(solver, earlier->start) + view_upper(solver, earlier->duration) <=
           view_lower(solver, later->start);
}

static bool is_ordered_already(Loader *loader, const Task *first, const Task *second) {
    if (surely_precedes(loader->solver, first, second) ||
        surely_precedes(loader->solver, second, first))
        return true;
    Literal forward = LITERAL_FALSE;
    Literal backward = LITERAL_FALSE;
    bool has_forward =
        difference_find_enforcer(loader, first->start, first->duration, second->start, &forward);
    bool has_backward =
        difference_find_enforcer(loader, second->start, second->duration, first->start, &backward);
    if (literal_is_true(loader->solver, forward) || literal_is_true(loader->solver, backward))
        return true;
    return has_forward && has_backward && literal_equals(forward, literal_negate(backward));
}

// With both tasks present one literal serves both orders. Otherwise each order has its own, and
// both are false unless both tasks are present.
static void post_pair(Loader *loader, const Task *first, const Task *second) {
    assert(first != second && "a task may overlap itself");
    Solver *solver = loader->solver;
    if (is_ordered_already(loader, first, second)) return;
    Literal forward = solver_new_boolean(solver);
    Literal backward = literal_negate(forward);
    if (!literal_is_true(solver, first->presence) || !literal_is_true(solver, second->presence)) {
        backward = solver_new_boolean(solver);
        SOLVER_CLAUSE(solver, literal_negate(first->presence), literal_negate(second->presence),
                      forward, backward);
        SOLVER_CLAUSE(solver, literal_negate(forward), literal_negate(backward));
        SOLVER_CLAUSE(solver, literal_negate(forward), first->presence);
        SOLVER_CLAUSE(solver, literal_negate(forward), second->presence);
        SOLVER_CLAUSE(solver, literal_negate(backward), first->presence);
        SOLVER_CLAUSE(solver, literal_negate(backward), second->presence);
    }
    post_order(loader, forward, first, second);
    post_order(loader, backward, second, first);
}

// The machine's propagator adds durations to times.
static bool has_room_to_add(const Solver *solver, const Task *tasks, uint32_t count) {
    Wide total = 0;
    for (uint32_t i = 0; i < count; i++) total += view_upper(solver, tasks[i].duration);
    return total < INTEGER_LIMIT / 2;
}

static const Literal *find_orders(Loader *loader, const Task *tasks, uint32_t count) {
    if (count > MOST_TASKS_WITH_KNOWN_ORDERS) return NULL;
    Literal *orders = ARENA_ARRAY(&loader->solver->arena, Literal, (size_t)count * count);
    for (size_t i = 0; i < (size_t)count * count; i++) {
        const Task *later = &tasks[i / count];
        const Task *earlier = &tasks[i % count];
        orders[i] = LITERAL_FALSE;
        difference_find_enforcer(loader, earlier->start, earlier->duration, later->start,
                                 &orders[i]);
    }
    return orders;
}

static uint32_t read_tasks(Loader *loader, DisjunctiveArguments disjunctive, Task *tasks) {
    Solver *solver = loader->solver;
    uint32_t count = 0;
    for (uint32_t i = 0; i < disjunctive.starts.count; i++) {
        Task task = {loader_view(loader, disjunctive.starts.at[i]),
                     loader_view(loader, disjunctive.durations.at[i]), view_constant(1),
                     loader_literal(loader, disjunctive.presences.at[i])};
        tighten_lower(solver, task.duration, 0, CAUSE_FACT);
        bool strict = disjunctive.strict != 0;
        if (!strict)
            task.presence = booleans_conjunction(solver, task.presence,
                                                 solver_at_least(solver, task.duration, 1));
        if (!literal_is_false(solver, task.presence)) tasks[count++] = task;
    }
    return count;
}

void post_disjunctive(Loader *loader, const Constraint *constraint) {
    DisjunctiveArguments disjunctive = disjunctive_arguments(loader->model, constraint);
    Solver *solver = loader->solver;
    Task *tasks = ARENA_ARRAY(&solver->arena, Task, disjunctive.starts.count);
    uint32_t count = read_tasks(loader, disjunctive, tasks);
    bool has_disjunctive =
        count >= FEWEST_TASKS_FOR_DISJUNCTIVE && has_room_to_add(solver, tasks, count);
    bool in_pairs = count <= MOST_TASKS_IN_PAIRS || !has_disjunctive;
    for (uint32_t i = 0; i < count && !constraint->implied; i++) {
        if (stop_requested(solver->stop)) return; // the loader sees it too, and gives up
        for (uint32_t j = i + 1; j < count; j++) {
            bool may_be_instant = view_lower(solver, tasks[i].duration) == 0 ||
                                  view_lower(solver, tasks[j].duration) == 0;
            if (in_pairs || (may_be_instant && disjunctive.strict))
                post_pair(loader, &tasks[i], &tasks[j]);
        }
    }
    bool optional = in_pairs || constraint->implied;
    if (has_disjunctive)
        disjunctive_post(solver, tasks, count, find_orders(loader, tasks, count), optional);
}
