// What an engine tells the writer of a certificate. With a journal, every clause and every fact of
// level 0 must be one that the constraint being posted implies, or come from conflict analysis.
#ifndef SAT_JOURNAL_H
#define SAT_JOURNAL_H

#include "sat/engine.h"

// The cause gave `implied`, of which `needed` follows from the analysis's premises from `first` on.
// For the conflict itself, `needed` is BOUND_FALSE.
typedef struct {
    Cause cause;
    Bound implied, needed;
    uint32_t position;
    size_t first;
} Explanation;

struct Journal {
    // What is added from now on stands for this constraint of the model.
    void (*note_posting)(Journal *journal, uint32_t constraint);
    void (*note_clause)(Journal *journal, const Literal *literals, size_t count);
    void (*note_explanation)(Journal *journal, Explanation explanation);
    // The analysis's nogood is being kept as this clause. A unit has no literals.
    void (*note_learnt)(Journal *journal, const Literal *literals, size_t count);
    void (*note_dropped)(Journal *journal, const Literal *literals, size_t count);
    // The events of level 0 from `first` on are about to leave the trail.
    void (*note_facts)(Journal *journal, size_t first);
    // The reason that was just stored with this cause counts the energy between two times.
    void (*note_window)(Journal *journal, Cause cause, Range window);
};

// Calls one of those, if the engine has a journal.
#define JOURNAL(engine, note, ...)         \
    ((void)(UNLIKELY((engine)->journal) && \
            ((engine)->journal->note((engine)->journal, __VA_ARGS__), 1)))

#endif
