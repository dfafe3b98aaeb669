// One live line on standard error, if that is a terminal: phase, time, objective, bound and gap. A
// thread of its own redraws it, once the run has lasted long enough to be waited for.
#ifndef CLI_STATUS_LINE_H
#define CLI_STATUS_LINE_H

#include <pthread.h>

#include "api/lazuli.h"

// A zeroed one shows nothing. It must not move once started.
typedef struct {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t dismissal;
    LazuliProgress progress;
    double start;
    bool is_running, is_dismissed, is_drawn;
    double obedience_start; // of the search that follows the annotation
    bool has_advised;
} StatusLine;

void status_line_start(StatusLine *line, double start);
void status_line_update(StatusLine *line, const LazuliProgress *progress);
// Whatever else is printed goes between these two, which keep the line off the screen.
void status_line_hold(StatusLine *line);
void status_line_release(StatusLine *line);
void status_line_end(StatusLine *line);

#endif
