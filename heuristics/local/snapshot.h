// The values that some variables had when it was last taken. Taking it again costs only as much as
// has changed since.
#ifndef HEURISTICS_LOCAL_SNAPSHOT_H
#define HEURISTICS_LOCAL_SNAPSHOT_H

#include "base/memory.h"
#include "model/operand.h"

// A zeroed one may be freed.
typedef struct {
    Number *values; // by variable
    bool *is_stale;
    IndexVec stale;
} Snapshot;

static inline Snapshot snapshot_new(const Number *values, size_t count) {
    return (Snapshot){memory_copy(values, count, sizeof *values), NEW_ARRAY(bool, count), {0}};
}

static inline void snapshot_note_change(Snapshot *snapshot, uint32_t variable) {
    if (!snapshot->is_stale[variable]) VEC_PUSH(&snapshot->stale, variable);
    snapshot->is_stale[variable] = true;
}

static inline void snapshot_take(Snapshot *snapshot, const Number *values) {
    while (snapshot->stale.count > 0) {
        uint32_t variable = VEC_POP(&snapshot->stale);
        snapshot->is_stale[variable] = false;
        snapshot->values[variable] = values[variable];
    }
}

static inline void snapshot_free(Snapshot *snapshot) {
    memory_free(snapshot->values);
    memory_free(snapshot->is_stale);
    VEC_FREE(&snapshot->stale);
}

#endif
