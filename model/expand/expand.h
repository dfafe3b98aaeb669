// Expansions: each global kind, rewritten as simpler kinds that suit clause learning.
//
// An expansion keeps the model's variables and their numbers, and adds its own after them. The
// model's solutions, read on the old variables, stay the same; new variables are never outputs.
// It may narrow domains, make the model inconsistent, and add other globals.
#ifndef MODEL_EXPAND_EXPAND_H
#define MODEL_EXPAND_EXPAND_H

#include <stdbool.h>

#include "base/stop.h"
#include "model/model.h"

// True for every integer kind but CLAUSE, XOR, AT_MOST_ONE, the linears, MEMBER, TIMES, DIVIDE,
// MODULO, ABSOLUTE, MAXIMUM, MINIMUM, ELEMENT, ELEMENT_CONSTANT, CUMULATIVE and DISJUNCTIVE.
bool kind_has_expansion(Kind kind);

// Asked once for each constraint that has an expansion, those that expansions add included.
typedef bool ExpansionFilter(const void *context, const Model *model, const Constraint *constraint);

// Replaces each constraint that the filter picks by its expansion; a null filter picks all. The
// constraints are renumbered. Returns false if it was stopped first: the model is then still
// valid, but some picked constraints remain.
bool model_expand(Model *model, ExpansionFilter *filter, const void *context, const Stop *stop);

#endif
