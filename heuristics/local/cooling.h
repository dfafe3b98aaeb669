// The temperatures of an annealing, which knows neither the scale of its costs nor its time limit.
//
// It cools again and again, each time for longer. The temperature falls geometrically, within a
// range that follows the changes of cost seen so far. The *heat* is where in that range a cooling
// starts: it falls after a cooling that has ended worse than it began, and rises after any other.
#ifndef HEURISTICS_LOCAL_COOLING_H
#define HEURISTICS_LOCAL_COOLING_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double count, total;
} Rises;

// A zeroed one is over.
typedef struct {
    double small_change, large_change; // quantiles; zero until there is a change
    double heat, remaining;            // both from 0 to 1
    double length;                     // in work
    Rises tried, accepted;             // both fade
    int64_t first_cost, last_cost;     // the second is the least of its last part
    uint32_t failures;                 // coolings since one has gained
} Cooling;

// Of a move that has broken no constraint, or has been accepted all the same.
void cooling_note_change(Cooling *cooling, double change, bool is_accepted);
// The cost of a solution that the annealing has stood on.
void cooling_note_solution(Cooling *cooling, int64_t cost);
// It hurries on while large rises in cost are accepted freely, and while next to none are.
void cooling_advance(Cooling *cooling, uint64_t work);
// Starts the next from a solution of this cost.
void cooling_restart(Cooling *cooling, int64_t cost, uint64_t length_of_the_first);
double cooling_temperature(const Cooling *cooling);

static inline bool cooling_is_over(const Cooling *cooling) {
    return cooling->remaining <= 0;
}

#endif
