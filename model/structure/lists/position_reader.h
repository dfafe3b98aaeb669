// What the parts of lists_from_positions share.
#ifndef MODEL_STRUCTURE_LISTS_POSITION_READER_H
#define MODEL_STRUCTURE_LISTS_POSITION_READER_H

#include "model/structure/lists/arc_slots.h"

enum { NO_STAGE = 0 };

// The atoms of a guard that are about positions, the earlier first.
typedef struct {
    uint32_t count;
    GridAtom atoms[2];
    uint32_t list; // that its labels name, or ANY
} Spots;

// The variables that cut one row of positions into lists.
typedef struct {
    uint32_t *variables; // by position, or 0; it is null if there are no tags
    uint32_t list_count;
    bool are_labels;
    bool are_counts; // the labels only count the sites that end lists, and so cut nothing
    int64_t first;   // the label of the first list, or the value of a flag that joins
} Tags;

typedef struct {
    const Grid *grid;
    const Facts *facts;
    Lists *lists;
    GridAtom *atoms;
    Tags tags;
    uint32_t row_length, row_count;
    Range free;       // the positions of a row that are not fixed at its ends
    uint32_t anchor;  // the site that a closed tour begins with, or NO_SITE
    uint32_t *stages; // by variable: one more than its position
    uint16_t *slots;  // by variable
    uint32_t *stage_sizes;
    ArcSlots of_items; // it has no slots if the points belong to positions
    ListDraft draft;
} PositionReader;

// The grid's atoms, with those of its tags. The caller frees these and the tags' variables.
GridAtom *position_atoms(const Grid *grid, const Facts *facts, Tags *tags);
// Tells the coding how to write the tags, and the draft what a flag costs.
void positions_read_tags(PositionReader *reader);

static inline bool tags_cut(const Tags *tags) {
    return tags->variables && !tags->are_counts;
}

// Returns false if the guard has other atoms too, or its tags put a break between its positions.
bool guard_spots(const GridAtom *atoms, Guard guard, Spots *spots);
uint32_t row_middle(uint32_t row_length);
uint32_t position_list(const PositionReader *reader, Spots spots, uint32_t position);
// The leg that ends at the middle of a row, if the spots are about no other.
bool positions_middle_leg(const PositionReader *reader, Spots spots, uint32_t position, Leg *leg);
// Returns their number.
uint32_t positions_find_slots(PositionReader *reader);
void positions_translate_lags(PositionReader *reader, LegLagVec *lags);
void positions_read_slots(PositionReader *reader, uint32_t slot_count, const LegLagVec *lags);

#endif
