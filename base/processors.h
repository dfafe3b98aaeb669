// The processors that this process may use, which on a shared machine are fewer than it has.
#ifndef BASE_PROCESSORS_H
#define BASE_PROCESSORS_H

#include <stdint.h>

// Those of its affinity mask, or its control groups' quota if that is less. At least one.
int64_t usable_processors(void);

#endif
