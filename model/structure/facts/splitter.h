// Splits a reading into cases, on the choices that it asks for. A case assumes at most four
// *atoms*, each a variable with a value. Cases in which a constraint simply holds, or a value is 0,
// are passed over, so the work follows the size of what the constraint really says.
#ifndef MODEL_STRUCTURE_FACTS_SPLITTER_H
#define MODEL_STRUCTURE_FACTS_SPLITTER_H

#include "base/stop.h"
#include "model/structure/facts/residue.h"

enum { MOST_ATOMS = 4 };

// Atoms are numbered from 1, a variable's all together, as they are first needed.
typedef struct {
    uint32_t *firsts;   // by variable: the atom of its lower bound, or 0
    IndexVec variables; // by atom
    ByteVec is_dead;    // by atom: some constraint rules it out
} Atoms;

typedef struct {
    uint32_t atoms[MOST_ATOMS]; // 0 where there are fewer
} Guard;

typedef struct Splitter Splitter;

typedef struct {
    Read (*read)(Splitter *splitter, void *context); // READ_TRUE if there is nothing to tell
    // Returns false if the case cannot be used, which ends the splitting.
    bool (*visit)(Splitter *splitter, Read read, void *context);
    void *context;
    bool splits_thresholds;
} Inquiry;

struct Splitter {
    Reader reader;
    Atoms atoms;
    const bool *is_sampled; // by variable: a few of its values are enough
    const bool *is_label;   // by variable: the cases in which two of these differ are left out
    const Stop *stop;
    uint64_t work_limit;
    uint64_t most_cases; // of one inquiry, as far as the choices along one path tell

    // The case in hand.
    Guard guard;
    uint32_t atom_count;
    uint64_t breadth; // the product of the sizes of the splits so far
    bool has_threshold;
    Difference threshold;

    uint32_t lacking[MOST_ATOMS], lacking_count; // the variables that are assumed to lack a value
};

void splitter_init(Splitter *splitter, const Model *model, const bool *is_choice, Arena *arena);
void splitter_free(Splitter *splitter);
// Whether every case could be read and used.
bool splitter_ask(Splitter *splitter, const Inquiry *inquiry);

static inline bool splitter_is_spent(const Splitter *splitter) {
    return splitter->reader.work > splitter->work_limit;
}

// It is 0 if the variable lacks the value, or has too many to number.
uint32_t atoms_make(Atoms *atoms, const Model *model, uint32_t variable, int64_t value);

static inline int64_t atom_value(const Atoms *atoms, const Model *model, uint32_t atom) {
    uint32_t variable = atoms->variables.items[atom];
    return model->variables.items[variable].lower.integer + (atom - atoms->firsts[variable]);
}

#endif
