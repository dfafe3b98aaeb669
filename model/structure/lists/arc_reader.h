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

bool coding_has_arc(const Coding *coding, uint32_t from, uint32_t to);
// A row rests on its own site, which leaves it out of a subcircuit.
void arcs_list_settings(ArcReader *reader);
bool arcs_begin_draft(ArcReader *reader);
void arcs_forbid_missing(ArcReader *reader);

#endif
