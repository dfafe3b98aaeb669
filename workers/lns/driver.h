// Large neighbourhood search (Shaw, 1998): hold most of the current solution, and search the rest
// briefly. What is held is up to the neighbourhoods, which plug in through the table below. Each
// variant of a neighbourhood grows while the engine exhausts it and shrinks while it does not, and
// is drawn as often as it has lately paid.
//
// While moves succeed, each is asked to gain twice what the last did, so that a long way down takes
// few of them.
//
// When improvements dry up, the search wanders: it forces a change, and accepts the result if that
// is no worse, or only a little worse, than the incumbent.
#ifndef WORKERS_LNS_DRIVER_H
#define WORKERS_LNS_DRIVER_H

#include "base/bandit.h"
#include "workers/objective_step.h"

// Who searches a neighbourhood: the workers lns, schedule_lns and lp. The last has no scopes, so
// its restrictions are assumed and it cannot wander.
typedef enum { LNS_GENERAL, LNS_SCHEDULE, LNS_RELAXATION } LnsFamily;

#define NEIGHBOURHOODS(X) /* a NeighbourhoodType, and its family */ \
    X(variable_neighbourhood, LNS_GENERAL)                          \
    X(relation_neighbourhood, LNS_GENERAL)                          \
    X(activity_neighbourhood, LNS_SCHEDULE)                         \
    X(rins_neighbourhood, LNS_RELAXATION)

typedef struct Lns Lns;

// A neighbourhood's struct begins with this.
typedef struct {
    uint32_t variants;
    size_t items;       // that it can set free
    double usual_items; // to set free at first, or 0 to leave that to the driver
    bool is_thorough;   // its searches get more conflicts
    bool frees_times;   // a forced change moves one a good way earlier
} Neighbourhood;

typedef struct {
    // Null if it does not apply. The searcher may not be open yet.
    Neighbourhood *(*create)(Lns *lns);
    // Sets about this fraction of the items free, lists their operands in `lns->freed`, and holds
    // the rest to `lns->current` by searcher_restrict. Returns false if that leaves nothing to
    // search.
    bool (*hold)(Neighbourhood *neighbourhood, Lns *lns, uint32_t variant, double fraction);
    void (*destroy)(Neighbourhood *neighbourhood);
} NeighbourhoodType;

typedef struct {
    const NeighbourhoodType *type;
    Neighbourhood *neighbourhood;
    uint32_t variant;
    double fraction;
} LnsOption;

// How the free part is searched: towards the current solution, towards cheap terms of the cost, or
// by the annotation.
typedef enum {
    LNS_BRANCHING_CONSERVATIVE,
    LNS_BRANCHING_OPTIMISTIC,
    LNS_BRANCHING_ANNOTATED,
    LNS_BRANCHING_TOTAL
} LnsBranching;

// Looks for the best solution within the searcher's restrictions, and leaves it in the searcher.
typedef Findings LnsMinimize(Lns *lns, LnsBranching branching);

// A zeroed one may be freed.
struct Lns {
    Shared *shared;
    Searcher *searcher;
    LnsFamily family;
    Random random;
    Number *current;
    int64_t current_cost;
    uint64_t changes; // of `current`, so far
    OperandVec freed;
    LnsMinimize *minimize; // if it is null, the searcher searches briefly

    VEC(LnsOption) options;
    VEC(Arm) arms; // by option
    Arm branching_arms[LNS_BRANCHING_TOTAL];
    double usual_gain;
    uint64_t known_solutions;
    int64_t step;      // by which a move is asked to improve
    uint64_t failures; // moves since the current cost changed
    uint64_t stalled;  // moves that have not improved on the incumbent; one that does halves it
};

// Returns false if no neighbourhood of the family applies.
bool lns_init(Lns *lns, Shared *shared, Searcher *searcher, LnsFamily family);
void lns_free(Lns *lns);
// Searches one neighbourhood. There must be a solution, and the searcher must be open and at level
// 0, where it is left.
void lns_move(Lns *lns);

#endif
