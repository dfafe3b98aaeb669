#include "prover/paths.h"

enum { MOST_TERMS = 3, MOST_VISITS = 20000 };

// With the sign, the linear says from + rest <= to. Returns false if it has not that shape.
static bool read_arc(const Domains *domains, LinearArguments linear, int sign, uint32_t from,
                     uint32_t *to, Wide *gap) {
    bool has_from = false;
    *to = 0;
    *gap = -sign * (Wide)linear.limit;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        Wide coefficient = sign * (Wide)linear.coefficients.at[i];
        Range bounds = bounds_of(domains, term);
        if (coefficient == 1 && operand_equals(term, operand_of(from))) {
            has_from = true;
        } else if (coefficient == -1 && *to == 0 && !model_is_binary(domains->model, term) &&
                   !model_is_fixed(domains->model, term)) {
            *to = operand_variable(term);
        } else {
            *gap += coefficient * (coefficient > 0 ? bounds.lower : bounds.upper);
        }
    }
    return has_from && *to != 0 && wide_magnitude(*gap) <= INT32_MAX;
}

static void follow(Paths *paths, uint32_t from, ScaledPart arc) {
    const Domains *domains = logger_domains(paths->logger);
    Constraint constraint = logger_constraint(paths->logger, arc.constraint);
    if ((constraint.kind != KIND_LINEAR_EQ &&
         (constraint.kind != KIND_LINEAR_LE || arc.part == 1)) ||
        lower_of(domains, constraint.enforcer) == 0)
        return;
    LinearArguments linear = linear_arguments(domains->model, &constraint);
    uint32_t to = 0;
    Wide gap = 0;
    if (linear.terms.count > MOST_TERMS ||
        !read_arc(domains, linear, arc.part == 0 ? 1 : -1, from, &to, &gap))
        return;
    Reached *reached = &paths->variables.items[to];
    int64_t length = paths->variables.items[from].length + (int64_t)gap;
    if (to == paths->start || (reached->search == paths->search && reached->length >= length))
        return;
    *reached = (Reached){length, arc, from, paths->search};
    VEC_PUSH(&paths->queue, to);
}

void paths_search(Paths *paths, Operand start) {
    VEC_RESIZE(&paths->variables, paths->occurrences->count);
    paths->search++;
    paths->start = operand_variable(start);
    paths->queue.count = 0;
    if (paths->start >= paths->variables.count) return;
    paths->variables.items[paths->start].length = 0;
    VEC_PUSH(&paths->queue, paths->start);
    size_t visits = 0;
    for (size_t next = 0; next < paths->queue.count && visits < MOST_VISITS; next++) {
        uint32_t from = paths->queue.items[next];
        IndexSpan uses = adjacent_to(paths->occurrences, from);
        for (uint32_t i = 0; i < 2 * uses.count; i++)
            follow(paths, from, (ScaledPart){1, uses.at[i / 2], i % 2});
        visits += uses.count;
    }
}

// A cycle of positive length could lead the parents round for ever.
bool paths_trace(const Paths *paths, Operand end, int64_t length, ScaledPartVec *arcs) {
    uint32_t variable = operand_variable(end);
    if (variable >= paths->variables.count ||
        paths->variables.items[variable].search != paths->search ||
        paths->variables.items[variable].length < length)
        return false;
    arcs->count = 0;
    for (; variable != paths->start && arcs->count < paths->queue.count;
         variable = paths->variables.items[variable].parent)
        VEC_PUSH(arcs, paths->variables.items[variable].arc);
    return variable == paths->start;
}

void paths_free(Paths *paths) {
    VEC_FREE(&paths->variables);
    VEC_FREE(&paths->queue);
}
