// The search for good schedules without an engine. Crossover in a pool of activity lists gives
// children, which tabu search improves in a shop, and justification
// elsewhere. Within an era the pool is first kept wide and then allowed to close in (Constantino
// and Segura, 2022). Each era is longer than the last, so the search suits any time limit without
// knowing it.
#ifndef HEURISTICS_SCHEDULING_EVOLUTION_H
#define HEURISTICS_SCHEDULING_EVOLUTION_H

#include <stdbool.h>
#include <stdint.h>

#include "heuristics/scheduling/activity_list.h"

typedef struct Evolution Evolution;

// How children are improved.
typedef enum { METHOD_JUSTIFY, METHOD_TABU, METHOD_TOTAL } Method;

// Whether the method applies, and no other is sure to do better. At least one is worth trying.
bool method_is_worth_trying(Method method, const Schedule *schedule);
// The schedule must outlive the search.
Evolution *evolution_new(const Schedule *schedule, Method method, uint64_t seed);
void evolution_free(Evolution *evolution);

// Searches for about this much work, where a unit takes a nanosecond or two, and for at least one
// activity list. Returns whether the best activity list has improved.
bool evolution_run(Evolution *evolution, uint64_t budget);
uint64_t evolution_work(const Evolution *evolution);
const ActivityList *evolution_best(const Evolution *evolution);
// Makes a solution of the model the next activity list to be improved.
void evolution_adopt(Evolution *evolution, const Number *assignment);

#endif
