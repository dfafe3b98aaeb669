#include "base/stack.h"

#include <locale.h>
#include <malloc.h>
#include <stdint.h>
#include <sys/resource.h>
#include <time.h>

#include "base/memory.h"

// Only the pages that are touched cost memory. A limit on address space gets a smaller stack.
#ifdef __SANITIZE_ADDRESS__
enum { LARGEST_STACK = 64 << 20 }; // the sanitizer cannot follow a longer jump out of a recursion
#else
enum { LARGEST_STACK = 512 << 20 };
#endif
enum { SMALLEST_STACK = 8 << 20, RESERVE = 2 << 20 };
enum { STACKS_IN_ADDRESS_SPACE = 16, NANOSECONDS_IN_A_SECOND = 1000000000 };

// Describes this thread's stack, which grows downwards.
static _Thread_local uintptr_t lowest_safe_address;

static void *run_errand(void *context) {
    Errand *errand = context;
    lowest_safe_address = (uintptr_t)__builtin_frame_address(0) - errand->stack_size + RESERVE;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    uselocale(plain);
    errand->had_memory = plain && memory_guard(errand->work, errand->context);
    uselocale(LC_GLOBAL_LOCALE);
    if (plain) freelocale(plain);
    pthread_mutex_lock(&errand->lock);
    errand->has_ended = true;
    pthread_mutex_unlock(&errand->lock);
    pthread_cond_signal(&errand->ended);
    return NULL;
}

static bool start_thread(Errand *errand) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    bool started = pthread_attr_setstacksize(&attributes, errand->stack_size) == 0 &&
                   pthread_create(&errand->thread, &attributes, run_errand, errand) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static rlim_t address_space(void) {
    struct rlimit space;
    return getrlimit(RLIMIT_AS, &space) == 0 ? space.rlim_cur : RLIM_INFINITY;
}

static size_t affordable_stack(void) {
    rlim_t share = address_space() / STACKS_IN_ADDRESS_SPACE;
    size_t size = LARGEST_STACK;
    while (size > SMALLEST_STACK && size > share) size /= 2;
    return size;
}

// glibc reserves 64 MiB of addresses for each thread's heap. A thread for which it cannot gets a
// whole page, and a system call, for every block. So threads share heaps where addresses are few.
static void keep_heaps_affordable(void) {
#ifdef M_ARENA_MAX
    enum { SPACE_FOR_A_HEAP = 256 << 20, PLENTY_OF_HEAPS = 64 };
    rlim_t heaps = address_space() / SPACE_FOR_A_HEAP;
    if (heaps < PLENTY_OF_HEAPS) mallopt(M_ARENA_MAX, heaps > 0 ? (int)heaps : 1);
#endif
}

static void init_on_monotonic_clock(pthread_cond_t *condition) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

bool errand_start(Errand *errand, void (*work)(void *context), void *context) {
    *errand = (Errand){.work = work,
                       .context = context,
                       .stack_size = affordable_stack(),
                       .lock = PTHREAD_MUTEX_INITIALIZER};
    init_on_monotonic_clock(&errand->ended);
    keep_heaps_affordable();
    for (; errand->stack_size >= SMALLEST_STACK; errand->stack_size /= 2) {
        if (start_thread(errand)) return true;
    }
    pthread_cond_destroy(&errand->ended);
    return false;
}

bool errand_wait(Errand *errand, double seconds) {
    struct timespec end;
    clock_gettime(CLOCK_MONOTONIC, &end);
    end.tv_nsec += (long)(seconds * NANOSECONDS_IN_A_SECOND);
    end.tv_sec += end.tv_nsec / NANOSECONDS_IN_A_SECOND;
    end.tv_nsec %= NANOSECONDS_IN_A_SECOND;
    pthread_mutex_lock(&errand->lock);
    if (!errand->has_ended) pthread_cond_timedwait(&errand->ended, &errand->lock, &end);
    bool has_ended = errand->has_ended;
    pthread_mutex_unlock(&errand->lock);
    return has_ended;
}

bool errand_join(Errand *errand) {
    pthread_join(errand->thread, NULL);
    pthread_cond_destroy(&errand->ended);
    return errand->had_memory;
}

bool stack_run(void (*work)(void *context), void *context) {
    Errand errand;
    return errand_start(&errand, work, context) && errand_join(&errand);
}

bool stack_is_low(void) {
    return (uintptr_t)__builtin_frame_address(0) < lowest_safe_address;
}
