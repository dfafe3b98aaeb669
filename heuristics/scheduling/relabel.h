// A model, or presolve, breaks the symmetry of identical machines by demanding that they are first
// used in order. The heuristics ignore that, and their result is relabelled afterwards.
#ifndef HEURISTICS_SCHEDULING_RELABEL_H
#define HEURISTICS_SCHEDULING_RELABEL_H

#include "heuristics/scheduling/activity_list.h"

// Permutes the machines among which activities choose, so that the activities, in the order of
// their variables, bring them into use by rising number. Returns false, and changes nothing, if
// they are in that order already or are not alike.
bool relabel_machines(ActivityList *list, const Schedule *schedule);

#endif
