// The solver tells solutions apart by their variables, but an output item may print two alike.
#ifndef API_REPEATS_H
#define API_REPEATS_H

#include "api/solution.h"

// A zeroed one has seen nothing.
typedef struct {
    PairMap printed; // 96-bit hashes of the outputs so far
    bool is_full;
} Repeats;

// Whether the solution prints as an earlier one did, and the options ask to leave such out.
bool is_repeat(Repeats *repeats, LazuliSolution *solution);
void repeats_free(Repeats *repeats);

#endif
