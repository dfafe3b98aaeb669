// How much the workers that know about schedules have to offer: little where a proof is in reach,
// and much where it is not. The measure is the ease: the part of the activities that a brief search
// can rearrange in full.
#ifndef WORKERS_SCHEDULING_OUTLOOK_H
#define WORKERS_SCHEDULING_OUTLOOK_H

#include "workers/shared.h"

// From 0 to 1. The model must have a schedule.
double schedule_outlook(const Shared *shared);

// Whether the schedule does not tell what a solution costs.
bool schedule_is_blind(const Schedule *schedule);

#endif
