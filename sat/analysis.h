// What conflict analysis and nogood minimisation share.
#ifndef SAT_ANALYSIS_H
#define SAT_ANALYSIS_H

#include "sat/engine.h"

// Appends to analysis.premises why event `position` gave at least `needed`.
void analysis_explain_event(Engine *engine, uint32_t position, Bound needed);
// Drops from the nogood the members that its other members imply.
void analysis_minimize(Engine *engine);

static inline void analysis_mark(Engine *engine, uint32_t position, uint32_t mark) {
    Event *event = &engine->trail.items[position];
    if (event->mark == 0) VEC_PUSH(&engine->analysis.marked, position);
    event->mark = mark;
}

// Starts a new set of levels.
static inline void analysis_forget_levels(Analysis *analysis) {
    if (++analysis->stamp != 0) return;
    vec_fill_zero(analysis->level_stamps.items, 0, analysis->level_stamps.count, sizeof(uint32_t));
    analysis->stamp = 1;
}

// Adds a level to the set, and says whether it is new.
static inline bool analysis_note_level(Analysis *analysis, uint32_t level) {
    bool is_new = analysis->level_stamps.items[level] != analysis->stamp;
    analysis->level_stamps.items[level] = analysis->stamp;
    return is_new;
}

#endif
