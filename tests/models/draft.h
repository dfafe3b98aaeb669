// A random MiniZinc model with the flags to solve it by. It can be written as a model, or as a
// comprehension over all assignments, whose evaluation knows nothing of contexts or reification.
#ifndef TESTS_MODELS_DRAFT_H
#define TESTS_MODELS_DRAFT_H

#include "base/arena.h"
#include "base/text.h"
#include "portfolio/solve.h"

enum { MOST_PARTS = 6, MOST_CONSTRAINTS = 3, UNKNOWN_COUNT = 14 };

typedef struct Node {
    char type;
    const char *form; // see forms.h
    uint32_t name;    // the number in the name that it binds
    uint32_t part_count;
    struct Node *parts[MOST_PARTS];
} Node;

// One of the names that the forms use. It is a variable or, to keep the space small, a parameter.
typedef struct {
    const char *name;
    const char *variable_type, *parameter_type;
    const char *values; // an array of all that it can be
    uint32_t value_count;
    uint32_t fixed_at; // a position in that array, or zero for a variable
    bool is_shown;
} Unknown;

typedef struct {
    Arena arena;
    Unknown unknowns[UNKNOWN_COUNT];
    int first_index; // of the array
    Node *constraints[MOST_CONSTRAINTS];
    uint32_t constraint_count;
    Node *objective; // or null
    bool maximizes;
    const char *annotation;
    SolveRequest request;
} Draft;

typedef struct {
    int depth;
    uint32_t most_constraints;
    uint32_t huge_percent; // of the models with values beyond 32 bits
} DraftSize;

// Free its arena afterwards.
Draft draft_generate(uint64_t seed, DraftSize size);

// Both print one line for each solution, which starts with its objective, or else with 0.
void draft_append_model(Text *text, const Draft *draft);
void draft_append_brute_force(Text *text, const Draft *draft);

// Simplifies the draft for as long as it still fails.
void draft_shrink(Draft *draft, bool (*fails)(const Draft *draft));

#endif
