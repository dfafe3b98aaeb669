// What the parts of plant_from_facts share. Each choice that facts mention is sorted by the points
// that it appears with. If it nearly always appears with one, it chooses how that operation is
// done. Otherwise it chooses an order, and is left to be derived from the times.
#ifndef MODEL_STRUCTURE_PLANTS_SURVEY_H
#define MODEL_STRUCTURE_PLANTS_SURVEY_H

#include "model/structure/plants/plant.h"

#define NO_OPERATION UINT32_MAX

typedef enum { CHOICE_UNSEEN, CHOICE_OF_ORDER, CHOICE_OF_WAY, CHOICE_OF_WINDOW } ChoiceRole;

typedef struct {
    uint32_t points[2];                  // those that all its facts have mentioned
    uint32_t favourite, lead, sightings; // the point that most have mentioned, and by how many
    uint8_t role;                        // a ChoiceRole
    bool has_variants;                   // two of its atoms give lags that lead the same way
    bool has_both_ways;                  // it gives lags that lead each way between two points
    bool is_binding;                     // it is in a fact about more than a window
    uint16_t circuit; // one more than the number of the circuit that it is a row of
    uint32_t row;
    uint32_t first_atom;
} Choice;

typedef struct {
    uint32_t atoms[CHOICES_PER_WAY];
} WayAtoms;

typedef struct {
    const Facts *facts;
    const SharedTour *tour; // it may be null
    Plant *plant;
    uint32_t *operations;     // by variable, or NO_OPERATION
    uint32_t *points;         // by operation
    uint32_t *choice_numbers; // by variable: one more than its place in `choices`
    VEC(Choice) choices;
    WayAtoms *way_atoms; // by way
    uint32_t *ranks;     // by operation: the variable of its rank, or 0
    bool *is_machine;    // by resource: the machines say all that it does
    IndexVec circuits;   // constraints
    PairMap toured;      // by circuit and operation: the way that it passes through
    uint32_t *queues;    // by way: the shared tour's, or NO_ITEM
    Arena arena;
} Survey;

// Finds the operations, their jobs and their ways. Returns false if there are too few or too many.
bool survey_operations(Survey *survey);
bool survey_machines(Survey *survey);
// For each circuit, the ways that it passes through.
void survey_tours(Survey *survey);
// Whether a lag under the guard may lead from one way to the other, as far as circuits say.
bool ways_share_a_tour(const Survey *survey, uint32_t first, uint32_t second, Guard guard);
// Windows, closures, prices, holdings and budgets.
void survey_ways(Survey *survey);
void survey_closures(Survey *survey); // a part of that

// Null if the atom is no choice's, as one of a point is.
const Choice *survey_choice(const Survey *survey, uint32_t atom);
// NO_OPERATION if it is not about a way or a window.
uint32_t survey_owner(const Survey *survey, uint32_t atom);
// The variable of an atom that says that an order between two points need not hold, or else 0.
uint32_t survey_unmet_order(const Survey *survey, uint32_t atom);
// Whether the guard holds as far as it is about the ways of the way's operation.
bool way_meets(const Survey *survey, uint32_t way, Guard guard);
// Whether every atom of the guard is about a way of one of these operations.
bool guard_is_about(const Survey *survey, Guard guard, uint32_t first, uint32_t second);
// The one operation that the guard is about, or NO_OPERATION. An atom that gives its point a value
// moves from the guard to the range.
uint32_t operation_of_guard(const Survey *survey, Guard *guard, Window *range);
// Whether it holds whatever the order.
bool lag_is_firm(const Survey *survey, const Lag *lag);

// The place after the usages of the resource whose first is given.
size_t end_of_resource(const Facts *facts, size_t first);

// A fixed task that takes all of a resource is a closure for those that use it.
static inline bool usage_is_shutdown(const Facts *facts, const Usage *usage) {
    return usage_is_fixed(usage) && guard_is_empty(usage->guard) &&
           usage->amount >= facts->capacities.items[usage->resource];
}

// The members of a one-hot group are one choice.
uint32_t choice_key(const Facts *facts, uint32_t variable);
// It is made if need be.
Choice *survey_choice_for(Survey *survey, uint32_t variable);
void survey_sort_choices(Survey *survey);

#endif
