// Random changes to a few choices. All but the jump only rearrange values, so they keep an
// all_different, a cardinality or an exactly-one over those choices as it is.
#ifndef HEURISTICS_LOCAL_KICKS_H
#define HEURISTICS_LOCAL_KICKS_H

#include "heuristics/local/walk.h"

// The choices are open variables with no definition, in the model's order. Returns false if the
// draw has come to nothing.
typedef bool Kick(Walk *walk, const IndexVec *choices, Move *move);

// One choice takes another value.
Kick kick_jump;
// Two choices that share a constraint, or are near in the order, trade values.
Kick kick_swap;
// The values of a stretch of choices are reversed, or rotated.
Kick kick_stretch;

#endif
