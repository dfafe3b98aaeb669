// Random changes to a few choices, which start from a given one. Those that only rearrange values
// keep an all_different or a cardinality over the choices as it is.
#ifndef HEURISTICS_LOCAL_KICKS_H
#define HEURISTICS_LOCAL_KICKS_H

#include "heuristics/local/arrays.h"
#include "heuristics/local/walk.h"

// It adds to an empty move. Returns false if the draw has come to nothing.
typedef bool Kick(Walk *walk, const ChoiceArrays *choices, Suspect first, Move *move);

// The choice takes any other value, or one nearby.
Kick kick_jump, kick_step;
// So does another field of the same thing, or a choice that it meets in a constraint.
Kick kick_fields, kick_relatives;
// It trades values with a choice of its array, or one that it meets in a constraint.
Kick kick_swap, kick_swap_relatives;
// Two things trade the values of several fields.
Kick kick_swap_fields;
// The values of a stretch of its array are reversed, or rotated.
Kick kick_stretch;

#endif
