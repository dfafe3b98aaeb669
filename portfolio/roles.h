// What each thread of a solve does: which workers it gets, and in which style they search.
#ifndef PORTFOLIO_ROLES_H
#define PORTFOLIO_ROLES_H

#include "portfolio/table.h"

typedef struct {
    unsigned roles;
    double search_weight; // less than 1 where the complete search gives way to the others
} ThreadRoles;

// A listing takes one thread, however many are offered, if it cannot be split or if a thread might
// be dropped for memory with its part undone.
uint32_t roles_thread_count(const Model *model, const SolveRequest *request);
// Whether the search as a whole must follow the model's annotation exactly.
bool roles_obey_annotation(const Model *model, const SolveRequest *request);
// Gives a thread its own seed and style of search. No setting that loading reads may differ, since
// lemmas rely on all engines numbering their variables alike.
void roles_vary_request(SolveRequest *request, uint32_t thread);
// The worker that must search alone, or null if they are to search together.
const WorkerType *roles_sole_worker(const Shared *shared);
ThreadRoles roles_of_thread(uint32_t threads, uint32_t thread);
Assignment roles_assignment(const Shared *shared, uint32_t thread, Role role, bool is_alone);

#endif
