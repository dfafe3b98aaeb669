#include "cli/status_line.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "base/stop.h"

enum {
    NANOSECONDS_BETWEEN_DRAWINGS = 200000000,
    NANOSECONDS = 1000000000,
    SECONDS_BEFORE_ADVICE = 3
};

// The terminal is told not to wrap, so that a narrow one still holds a single line.
#define ERASE "\r\033[K"
#define NO_WRAPPING "\033[?7l"
#define WRAPPING "\033[?7h"

static void draw(StatusLine *line) {
    static const char *const PHASES[] = {[LAZULI_READING] = "reading",
                                         [LAZULI_FLATTENING] = "flattening",
                                         [LAZULI_SEARCHING] = "searching",
                                         [LAZULI_EXPLAINING] = "explaining",
                                         [LAZULI_CERTIFYING] = "certifying"};
    const LazuliProgress *progress = &line->progress;
    fprintf(stderr, ERASE NO_WRAPPING "%s  %.1f s", PHASES[progress->phase],
            clock_seconds() - line->start);
    if (progress->has_objective) fprintf(stderr, "  best %.10g", progress->objective);
    if (progress->has_bound) fprintf(stderr, "  bound %.10g", progress->bound);
    if (progress->has_objective && progress->has_bound)
        fprintf(stderr, "  gap %.2f%%", 100 * progress->gap);
    fputs(WRAPPING, stderr);
    line->is_drawn = true;
}

// It stays above the line, while there is still time to start again.
static void advise(StatusLine *line) {
    const LazuliProgress *progress = &line->progress;
    if (progress->phase != LAZULI_SEARCHING || !progress->follows_annotation)
        line->obedience_start = clock_seconds();
    if (line->has_advised || clock_seconds() - line->obedience_start < SECONDS_BEFORE_ADVICE)
        return;
    fputs(ERASE "The model's own search is being followed: -f or -p N may do better.\n", stderr);
    line->has_advised = true;
}

static void *keep_drawing(void *context) {
    StatusLine *line = context;
    pthread_mutex_lock(&line->lock);
    while (!line->is_dismissed) {
        struct timespec next;
        clock_gettime(CLOCK_REALTIME, &next);
        next.tv_nsec += NANOSECONDS_BETWEEN_DRAWINGS;
        next.tv_sec += next.tv_nsec / NANOSECONDS;
        next.tv_nsec %= NANOSECONDS;
        if (pthread_cond_timedwait(&line->dismissal, &line->lock, &next) == 0) continue;
        advise(line);
        draw(line);
    }
    pthread_mutex_unlock(&line->lock);
    return NULL;
}

void status_line_start(StatusLine *line, double start) {
    if (!isatty(STDERR_FILENO)) return;
    *line = (StatusLine){.lock = PTHREAD_MUTEX_INITIALIZER,
                         .dismissal = PTHREAD_COND_INITIALIZER,
                         .start = start,
                         .obedience_start = start};
    line->is_running = pthread_create(&line->thread, NULL, keep_drawing, line) == 0;
}

void status_line_update(StatusLine *line, const LazuliProgress *progress) {
    if (line->is_running) pthread_mutex_lock(&line->lock);
    line->progress = *progress;
    status_line_release(line);
}

void status_line_hold(StatusLine *line) {
    if (!line->is_running) return;
    pthread_mutex_lock(&line->lock);
    if (line->is_drawn) fputs(ERASE, stderr);
    line->is_drawn = false;
}

void status_line_release(StatusLine *line) {
    if (line->is_running) pthread_mutex_unlock(&line->lock);
}

void status_line_end(StatusLine *line) {
    if (!line->is_running) return;
    status_line_hold(line);
    line->is_dismissed = true;
    pthread_cond_signal(&line->dismissal);
    status_line_release(line);
    pthread_join(line->thread, NULL);
    line->is_running = false;
}
