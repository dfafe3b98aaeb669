// The variables that a heuristic sets itself. All others are derived from them. It keeps their
// values in an array of its own, by their numbers here.
#ifndef MODEL_STRUCTURE_FACTS_DECISIONS_H
#define MODEL_STRUCTURE_FACTS_DECISIONS_H

#include "model/model.h"

// A decision with a value.
typedef struct {
    uint32_t decision;
    int32_t value;
} Setting;

// In place of a decision: the model makes the setting for itself, or rules it out.
enum { DECIDED_ALWAYS = INT32_MAX, DECIDED_NEVER = INT32_MAX - 1 };

// In place of the value of a decision, in an earlier plan that lacks it.
#define UNDECIDED INT64_MIN

#define NO_ITEM UINT32_MAX
#define NO_DECISION UINT32_MAX

typedef struct {
    IndexVec variables;
    Int64Vec resting; // the value of each while no setting gives it one
    IndexVec items;   // what each is about, or NO_ITEM
    PairMap numbers;  // by variable
} Decisions;

// A Boolean rests at 0, and any other at its lower bound. The variable must not be fixed.
uint32_t decisions_add(Decisions *decisions, const Model *model, uint32_t variable, uint32_t item);
Setting decisions_setting(Decisions *decisions, const Model *model, Hint hint, uint32_t item);
void decisions_write_resting(const Decisions *decisions, int64_t *values);
void decisions_free(Decisions *decisions);

static inline void setting_apply(Setting setting, int64_t *values) {
    if (setting.decision < DECIDED_NEVER) values[setting.decision] = setting.value;
}

static inline bool setting_holds(Setting setting, const int64_t *values) {
    if (setting.decision >= DECIDED_NEVER) return setting.decision == DECIDED_ALWAYS;
    return values[setting.decision] == setting.value;
}

// The same, for values of which some are UNDECIDED.
static inline bool setting_may_hold(Setting setting, const int64_t *values) {
    return setting_holds(setting, values) ||
           (setting.decision < DECIDED_NEVER && values[setting.decision] == UNDECIDED);
}

#endif
