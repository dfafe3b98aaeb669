// Choosing premises where an inference has several explanations.
#ifndef PROPAGATORS_PREMISES_H
#define PROPAGATORS_PREMISES_H

#include "lcg/reason.h"

// The event from which a premise holds: zero if it costs nothing, and the reason's position or more
// if it did not hold yet.
uint32_t reason_time_of(const Reason *reason, Bound premise);
// Of two premises that would each do, at least one of which held, adds the one that held first.
void reason_add_either(Reason *reason, Bound one, Bound other);
// Adds bounds by which high > low, placing the border where one of them costs nothing if it can.
void reason_add_above(Reason *reason, View high, View low);

#endif
