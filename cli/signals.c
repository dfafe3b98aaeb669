#include "cli/signals.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "base/attributes.h"

// After a signal, the process has this long to finish, even if its output is blocked.
enum { GRACE_SECONDS = 5 };

// A handler has no argument, so this is the program's only global state.
static _Atomic(Lazuli *) watched_session;
static _Atomic(Stop *) watched_batch;
static atomic_int caught_signal;

static void die_of_caught_signal(void) {
    if (caught_signal == 0) return;
    signal(caught_signal, SIG_DFL);
    raise(caught_signal);
}

// `timeout` signals both its child and its group, so a second signal must not cut the output off.
static void interrupt(int signal_number, siginfo_t *origin, void *unused) {
    (void)unused;
    Stop *batch = watched_batch;
    if (signal_number == SIGALRM && origin->si_code != SI_USER) die_of_caught_signal();
    bool is_first = atomic_compare_exchange_strong(&caught_signal, &(int){0}, signal_number);
    if (is_first && !batch) alarm(GRACE_SECONDS);
    if (batch) batch->interrupted = true;
    lazuli_interrupt(watched_session);
}

static void watch(int signal_number) {
    struct sigaction action = {.sa_sigaction = interrupt, .sa_flags = SA_RESTART | SA_SIGINFO};
    sigemptyset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

// What `nohup` ignores, or a profiler handles, would not have ended the process.
static void watch_if_fatal(int signal_number) {
    struct sigaction old;
    if (sigaction(signal_number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
        watch(signal_number);
}

// At the hard limit on processor time, which `ulimit -t` sets, SIGKILL comes with no warning.
static void warn_before_processor_limit(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_CPU, &limit) != 0 || limit.rlim_max > INT32_MAX) return;
    double seconds = (double)limit.rlim_max;
    seconds -= fmin(LONGEST_LEAD * seconds, GRACE_SECONDS);
    struct itimerspec moment = {.it_value = {(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)}};
    struct sigevent warning = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGXCPU};
    timer_t timer;
    if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &warning, &timer) == 0)
        timer_settime(timer, TIMER_ABSTIME, &moment, NULL);
}

void signals_watch(Lazuli *session, bool has_cluster_jobs) {
    static const int orders[] = {SIGINT, SIGQUIT, SIGTERM, SIGALRM};
    static const int others[] = {SIGHUP,    SIGXCPU, SIGUSR1, SIGUSR2,
                                 SIGVTALRM, SIGPROF, SIGPOLL, SIGPWR};
    watched_session = session;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(orders); i++) watch(orders[i]);
    if (has_cluster_jobs) return;
    for (size_t i = 0; i < COUNT_OF(others); i++) watch_if_fatal(others[i]);
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++) watch_if_fatal(number);
    warn_before_processor_limit();
}

void signals_watch_batch(Stop *stop) {
    watched_batch = stop;
    signal(SIGCHLD, SIG_DFL);
}

void signals_release(void) {
    for (int number = 1; number <= SIGRTMAX; number++) {
        struct sigaction old;
        if (sigaction(number, NULL, &old) == 0 && old.sa_sigaction == interrupt)
            signal(number, SIG_DFL);
    }
    die_of_caught_signal();
}
