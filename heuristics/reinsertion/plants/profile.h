// What is left of one resource over time: as steps, or as a level for each time if its tasks are
// short for its horizon.
#ifndef HEURISTICS_REINSERTION_PLANTS_PROFILE_H
#define HEURISTICS_REINSERTION_PLANTS_PROFILE_H

#include "model/structure/plants/plant.h"

// What is left from this time until the next step.
typedef struct {
    int32_t time, spare;
} Level;

typedef struct {
    VEC(Level) levels; // by rising time; the first and last are beyond all others
    int32_t *spare;    // by time from the horizon's first; null if there are levels
    Range horizon;
} Profile;

// By resource, with what is fixed in time held already.
Profile *profiles_new(const Plant *plant, const Holdings *holdings);
void profiles_free(Profile *profiles, uint32_t count);
// With a sign of -1, it lets go.
void profile_hold(Profile *profile, const Holding *holding, int32_t time, int32_t sign,
                  uint64_t *steps);
// The first time in the range at which the holding fits, or NO_TIME.
int32_t profile_fit(const Profile *profile, const Holding *holding, Window range, uint64_t *steps);

#endif
