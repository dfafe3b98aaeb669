// When a free search is in which mode. It alternates the stable and the focused one, and once
// solutions stop coming it tries to finish by cubes of its own. The mode also decides towards which
// values the search branches.
#ifndef WORKERS_MODE_CHOICE_H
#define WORKERS_MODE_CHOICE_H

#include "workers/own_cubes.h"
#include "workers/search_mode.h"

// A zeroed one is ready.
typedef struct {
    SearchMode mode;
    bool was_focused;                          // in the last mode that was not for refuting
    uint64_t mode_end, conflicts_at_incumbent; // in conflicts
    OwnCubes cubes;
    uint64_t rephasings, rephasing_work, rephasing_conflicts; // the last two as of the latest
} ModeChoice;

// There is a new best solution, of any worker.
void mode_choice_note_solution(ModeChoice *choice, Searcher *searcher);
// Changes the mode if that is due. No tree is entered unless the search `may_split`.
void mode_choice_review(ModeChoice *choice, Searcher *searcher, bool may_split);
// Low and cheap values may be just those that leave no room for a solution. Until there is one, the
// search starts again from other values whenever its work has doubled, but not in a smooth dive.
void mode_choice_rephase_when_due(ModeChoice *choice, Searcher *searcher);

#endif
