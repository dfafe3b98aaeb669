// Writes a file so that a failure, a kill or a power cut leaves it either whole or as it was: the
// text goes to a draft beside it, NAME.N.part, which is then renamed. A symbolic link is followed,
// and a pipe, a device or an open descriptor is simply appended to.
// A function that returns an int gives an errno, or zero.
#ifndef BATCH_DRAFT_H
#define BATCH_DRAFT_H

#include <stdio.h>

#include "base/arena.h"
#include "base/text.h"

// It starts zeroed, and ends with draft_free.
typedef struct {
    FILE *file;
    const char *path; // null if `file` is the destination itself, or once the draft has become it
    const char *target;
    Arena arena;
} Draft;

// Whether writing there goes by way of a draft.
bool is_replaceable(const char *destination);
// What would keep the destination from being written. Nothing is made or changed.
int obstacle_to_writing(const char *destination);

int draft_open(Draft *draft, const char *destination);
// Closes the file once all of it is on the disk.
int draft_close(Draft *draft);
// Puts the closed draft in its destination's place.
int draft_commit(Draft *draft);
// Deletes a draft that still has its path.
void draft_free(Draft *draft);

int file_write_atomically(const char *destination, const Text *text);

#endif
