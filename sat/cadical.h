// CaDiCaL, behind an interface that survives running out of memory and can set phases. Literals are
// numbered as in DIMACS. This header is also read as C++, so it includes nothing of ours.
#ifndef SAT_CADICAL_H
#define SAT_CADICAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Cadical Cadical;

typedef enum {
    CADICAL_SATISFIABLE,
    CADICAL_UNSATISFIABLE, // under the assumption, if there was one
    CADICAL_UNDECIDED,
    CADICAL_OUT_OF_MEMORY, // in this call or an earlier one; all later calls do nothing
} CadicalAnswer;

// A solve ends early once `should_stop` returns true. Null if memory has run out.
Cadical *cadical_new(uint64_t seed, bool (*should_stop)(const void *context), const void *context);
void cadical_free(Cadical *cadical);

// Zero ends a clause.
void cadical_add(Cadical *cadical, int literal);
// Decisions on this literal's variable will make it true.
void cadical_prefer(Cadical *cadical, int literal);
// The assumption is zero for none. What is learnt is kept for the next call.
CadicalAnswer cadical_solve(Cadical *cadical, int assumption, uint64_t most_conflicts);
// Directly after CADICAL_SATISFIABLE: writes truths[1] to truths[variables]. Returns false if
// memory has run out.
bool cadical_read(Cadical *cadical, bool *truths, uint32_t variables);
uint64_t cadical_conflicts(const Cadical *cadical);

#ifdef __cplusplus
}
#endif

#endif
