#include "base/stack.h"

#include <pthread.h>
#include <stdint.h>

#include "base/memory.h"

// Only the pages that are touched cost memory. A limit on address space gets a smaller stack.
enum { LARGEST_STACK = 512 << 20, SMALLEST_STACK = 8 << 20, RESERVE = 2 << 20 };

// Describes this thread's stack, which grows downwards.
static _Thread_local uintptr_t lowest_safe_address;

typedef struct {
    void (*work)(void *context);
    void *context;
    size_t stack_size;
    bool finished;
} Errand;

static void *run_errand(void *context) {
    Errand *errand = context;
    lowest_safe_address = (uintptr_t)__builtin_frame_address(0) - errand->stack_size + RESERVE;
    errand->finished = memory_guard(errand->work, errand->context);
    return NULL;
}

static bool start_thread(pthread_t *thread, Errand *errand) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    bool started = pthread_attr_setstacksize(&attributes, errand->stack_size) == 0 &&
                   pthread_create(thread, &attributes, run_errand, errand) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

bool stack_run(void (*work)(void *context), void *context) {
    Errand errand = {.work = work, .context = context, .stack_size = LARGEST_STACK};
    pthread_t thread;
    while (!start_thread(&thread, &errand)) {
        errand.stack_size /= 4;
        if (errand.stack_size < SMALLEST_STACK) return false;
    }
    pthread_join(thread, NULL);
    return errand.finished;
}

bool stack_is_low(void) {
    return (uintptr_t)__builtin_frame_address(0) < lowest_safe_address;
}
