// The memory that the whole process holds in RAM, and what the machine has.
#ifndef BASE_RESIDENT_H
#define BASE_RESIDENT_H

#include <stddef.h>

// Zero if the system does not say.
size_t resident_bytes(void);
// Hands freed memory back to the system, so that it no longer counts.
void resident_trim(void);
// The machine's RAM, or the limit of the process's control group if that is less.
size_t machine_bytes(void);

#endif
