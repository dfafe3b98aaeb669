// A rule that is written for lower bounds runs once in each direction.
#ifndef PROPAGATORS_DIRECTION_H
#define PROPAGATORS_DIRECTION_H

#include "lcg/view.h"

enum { UPWARDS, DOWNWARDS, DIRECTIONS };

static inline View view_facing(View view, unsigned direction) {
    return direction == UPWARDS ? view : view_negate(view);
}

#endif
