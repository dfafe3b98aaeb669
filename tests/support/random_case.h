// The random tester. A seed yields a small flat model and a way to solve it; a test judges the
// case, usually against brute force; and a case that fails is shrunk before it is reported.
//
// These environment variables override a campaign, for long runs:
//   LAZULI_SEED     the first seed
//   LAZULI_CASES    the number of cases
//   LAZULI_KINDS    kind names from model/kinds.h, separated by commas
//   LAZULI_ISOLATE  run each case in a child process that may compute for this many seconds, so
//                   that crashes and hangs shrink too
#ifndef TESTS_SUPPORT_RANDOM_CASE_H
#define TESTS_SUPPORT_RANDOM_CASE_H

#include "base/text.h"
#include "model/model.h"
#include "portfolio/solve.h"

typedef uint64_t KindSet;

#define KIND_BIT(kind) (UINT64_C(1) << (kind))

static inline KindSet kinds_without(unsigned traits) {
    KindSet kinds = 0;
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        if (!kind_has(kind, traits)) kinds |= KIND_BIT(kind);
    }
    return kinds;
}

#define ALL_INTEGER_KINDS kinds_without(TRAIT_FLOAT)
// The constraints on literals, the linears and MEMBER.
#define BASIC_KINDS kinds_without(TRAIT_FLOAT | TRAIT_FUNCTION | TRAIT_GLOBAL)

typedef enum {
    SHAPE_MIXED,      // unrelated constraints of the chosen kinds
    SHAPE_STRUCTURED, // among them aliases, definitions, gates, cliques and duplicates
    SHAPE_SCHEDULE,   // tasks with precedences and resources, written in several ways
    SHAPE_SYMMETRIC,  // interchangeable values or variables
    SHAPE_LAYOUT,     // linear relations between points that move with two wide positions
    SHAPE_ROUTES,     // a permutation whose items index arrays
    SHAPE_MEDIUM,     // too large for brute force, and hard enough to make many conflicts
} Shape;

typedef struct RandomCase RandomCase;

// Returns false, with a complaint, if the case shows a fault.
typedef bool CaseTest(const RandomCase *random_case, Text *complaint);

struct RandomCase {
    CaseTest *test; // the campaign's
    Model model;
    SolveRequest request; // without a callback or a stop
    bool is_huge;         // its numbers are so large that the solver may refuse it
};

// Constraints are mostly of the given kinds, with some clauses and linears around them. A medium
// case of circuits alone is one of routes.
void random_case_generate(RandomCase *random_case, uint64_t seed, Shape shape, KindSet kinds);
// Draws the seed, the search mode and every setting.
void random_request_generate(SolveRequest *request, uint64_t seed);
// Has the helpers start at once and take most of the work, in turns of a few steps, so that they
// get to a small model before the complete search has ended it.
void request_favour_helpers(SolveRequest *request);
void random_request_format(const SolveRequest *request, Text *text);
void random_case_format(const RandomCase *random_case, Text *text);

// Drops constraints, items, values and options for as long as the test keeps failing.
void random_case_shrink(RandomCase *random_case, CaseTest *test);

typedef struct {
    CaseTest *test;
    Shape shape;
    KindSet kinds; // zero stands for all integer kinds
    uint64_t first_seed, cases;
} Campaign;

// Stops at the first failure, and then returns false and reports the shrunk case.
bool campaign_run(Campaign campaign, Text *report);
// Fails the running Criterion test with the report, if there is one.
void campaign_assert(Campaign campaign);

#endif
