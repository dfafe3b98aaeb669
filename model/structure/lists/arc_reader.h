// What the parts of lists_from_arcs share.
#ifndef MODEL_STRUCTURE_LISTS_ARC_READER_H
#define MODEL_STRUCTURE_LISTS_ARC_READER_H

#include "model/structure/lists/arc_slots.h"

// What an atom says: this site is in this list.
typedef struct {
    uint32_t site_plus_one, list;
} Placement;

typedef struct {
    const Grid *grid;
    const Facts *facts;
    Lists *lists;
    const ArcSlots *slots;
    ListDraft *draft;
    Placement *placements; // by atom
    uint16_t *drafted;     // by slot: its number in the draft, or NO_SLOT for a label
} ArcReader;

// The first slot that is a label, or NO_SLOT.
uint16_t arcs_label_slot(const ArcSlots *slots);
// The values that the slot's variables have between them.
Range arcs_label_values(const ArcSlots *slots, uint16_t slot);
// Fills in the placements, and keeps each item out of the lists whose labels it cannot have.
void arcs_place_by_label(ArcReader *reader, uint16_t slot);
// The slots are one label and one time. Returns false, with nothing to free, if it is no plant.
bool arcs_describe_tour(const ArcReader *reader, SharedTour *tour);

bool coding_has_arc(const Coding *coding, uint32_t from, uint32_t to);
// A row rests on its own site, which leaves it out of a subcircuit.
void arcs_list_settings(ArcReader *reader);
bool arcs_begin_draft(ArcReader *reader);
void arcs_forbid_missing(ArcReader *reader);
// Gives each list a budget, if a flow along the arcs limits its load.
void arcs_read_flow(ArcReader *reader);

#endif
