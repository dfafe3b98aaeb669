// Which points belong to which site, when the rows of a grid choose arcs. A point that a lag under
// the arc from i to j mentions belongs to i or to j, and so to whichever it mostly appears with.
#ifndef MODEL_STRUCTURE_LISTS_ARC_SLOTS_H
#define MODEL_STRUCTURE_LISTS_ARC_SLOTS_H

#include "model/structure/lists/draft.h"
#include "model/structure/lists/readers.h"

enum { COUNTED_SITES = 4 };

typedef struct {
    uint16_t sites[COUNTED_SITES];
    uint32_t counts[COUNTED_SITES];
    uint16_t slot; // plus one
    uint16_t site; // the first that has it in a slot
    bool is_priced;
} Ownership;

typedef struct {
    const Facts *facts;
    const GridAtom *atoms;
    uint32_t site_count, layer_count;
    Ownership *points; // by variable
    uint32_t position; // if the rows are positions, the arcs are those into this one; otherwise 0
    bool is_reversed;  // a row chooses the site before it
    uint16_t slot_count;
    uint32_t *variables;   // by site and slot, or 0
    bool *is_label;        // by slot: it is copied along a list
    bool *enters, *leaves; // by site: whether some slot is passed into it, or out of it
    Arena arena;
} ArcSlots;

// The arc of a guard, in the direction of travel. Returns the number of arcs that it has.
uint32_t arc_of(const ArcSlots *slots, Guard guard, Leg *leg);
void arc_slots_init(ArcSlots *slots, const Facts *facts, const GridAtom *atoms, const Grid *grid,
                    uint32_t position);
// A lag under an arc, in terms of slots. Returns false if it is not about them.
bool arc_slots_translate(const ArcSlots *slots, const Lag *lag, Leg leg, LegLag *translated);

// Tells the draft of the slots, as lists_from_arcs would.
void arc_slots_draft(const ArcSlots *slots, const Grid *grid, ListDraft *draft);

#endif
