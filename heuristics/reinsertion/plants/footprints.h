// A machine's gaps and calendars, made small enough for the cache. The gap between two ways is
// split into a stretch that each covers, and a set-up that depends only on their *kinds*. The
// *shifts* are the stretches that any way can cover. For most ways they replace the closures.
#ifndef HEURISTICS_REINSERTION_PLANTS_FOOTPRINTS_H
#define HEURISTICS_REINSERTION_PLANTS_FOOTPRINTS_H

#include "model/structure/plants/plant.h"

// It begins `lead` before the way's point.
typedef struct {
    int32_t lead, length;
    uint32_t way;
    uint16_t kind;
    bool keeps_to_shifts; // the way fits wherever a shift holds it
} Footprint;

typedef struct {
    Footprint *footprints; // by seat
    int32_t *setups;       // by earlier and later kind; kind 0 is for an idle machine
    uint32_t kind_count;
    int32_t longest_setup, longest_footprint;
    Window *shifts; // the last is beyond all times
} Footprints;

Footprints footprints_new(const Plant *plant, const Machine *machine, Arena *arena);

static inline int32_t footprints_setup(const Footprints *footprints, uint32_t earlier,
                                       uint32_t later) {
    return footprints->setups[earlier * footprints->kind_count + later];
}

#endif
