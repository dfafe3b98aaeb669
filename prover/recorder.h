// The journal of one engine: it turns each nogood and each fact into steps of the verifier.
// Conflict analysis has asked for the explanations already. Those that the nogood rests on are
// taken again in the order of the trail, each from the constraint or the nogood behind it.
#ifndef PROVER_RECORDER_H
#define PROVER_RECORDER_H

#include "base/sort.h"
#include "prover/lexicon.h"
#include "prover/lowering.h"
#include "prover/rows.h"
#include "sat/journal.h"

// The length of the trail when a constraint's turn came.
typedef struct {
    uint32_t events;
    Source source;
} Posting;

// An inequality that is added to others. Its definition holds once its source has been applied.
typedef struct {
    ScaledPart summand;
    Source source;
} Addend;

typedef enum { GROUND_SOURCE, GROUND_NOGOOD, GROUND_SUM, GROUND_WINDOW } Ground;

// One explanation, or else a member of the nogood, which has position 0 and no premises.
typedef struct {
    Bound conclusion;
    uint32_t position;
    uint32_t first_premise, premise_count;
    Ground ground;
    Source source;
    uint32_t nogood;
    uint32_t first_addend, addend_count;
    Range window;
    uint32_t weaker; // one more than the step that had reached furthest on this side before, or 0
    bool is_needed;
} Step;

// It must never move.
typedef struct {
    Journal journal;
    Logger *logger;
    const Lowering *lowering;
    Loader *loader;
    Lexicon lexicon;
    RowProofs rows;
    Stop stop;         // for its engine, which need not go on once there is a fault
    const char *fault; // null, or the name of what made an inference that could not be confirmed

    VEC(Posting) postings;
    SourceVec propagator_sources, edge_sources; // but for those of the last posting
    size_t first_live_posting;                  // the events of those before it have left the trail
    uint64_t facts_at_nogood;
    PairMap clauses; // from a hash of the literals to the nogood, or a posting
    size_t dropped_clauses;
    IndexVec copies; // by nogood: how many of the engine's clauses it stands for
    PairMap windows; // from the detail of a stored reason to its place below
    VEC(Range) window_list;

    VEC(Step) steps; // of the analysis in hand
    BoundVec premises;
    VEC(Addend) addends;
    IndexVec furthest; // by side: one more than the step that reaches furthest, or 0
    IndexVec supports; // by premise: one more than the step that gives it, or 0
    KeyedVec order;
    AtomVec atoms;
    ScaledPartVec summands;
} Recorder;

// The loader is about to load the lowered model.
void recorder_init(Recorder *recorder, Logger *logger, const Lowering *lowering, Loader *loader,
                   const Stop *stop);
void recorder_free(Recorder *recorder);

// What is posted from now on follows from this source.
void recorder_note_source(Recorder *recorder, Source source);
// After the engine has refuted these assumptions, the first of them last: opens a block that
// assumes them, and takes it to a contradiction.
void recorder_replay_core(Recorder *recorder, const BoundVec *core);
// After the engine has found level 0 contradictory.
void recorder_conclude(Recorder *recorder);

// Between its two files. A step lacks its conclusion and premises until the recorder adds them.
Step recorder_ground(Recorder *recorder, Cause cause, Bound implied);
uint64_t clause_key(const Literal *literals, size_t count);
void recorder_fail(Recorder *recorder, const char *fault);

#define CLAUSE_DROPPED (UINT32_MAX - 1)
#define CLAUSE_OBVIOUS (UINT32_MAX - 2)   // its negation is contradictory in itself
#define CLAUSE_POSTED (UINT32_C(1) << 31) // plus its posting: it is derived when it is first used

#endif
