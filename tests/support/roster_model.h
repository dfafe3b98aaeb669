// Small random rosters, with their rules written in many ways.
#ifndef TESTS_SUPPORT_ROSTER_MODEL_H
#define TESTS_SUPPORT_ROSTER_MODEL_H

#include "model/model.h"

typedef enum {
    ROSTER_PLAIN,   // rows and links hold all of it
    ROSTER_TANGLED, // it has a rule that they cannot hold, too
    ROSTER_ORDERED, // its rows are interchangeable, and in lexicographic order
} RosterExtra;

typedef struct {
    uint32_t nurses, days, duties; // duty 0 is a day off
    RosterExtra extra;
} RosterShape;

// Initialises the model. It has an objective, and may have no solution.
void roster_model_init(Model *model, RosterShape shape, uint64_t seed);

#endif
