#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

// After a signal, the process has this long to finish, even if its output is blocked.
enum { GRACE_SECONDS = 5 };

// A handler has no argument, so this is the program's only global state.
static _Atomic(Lazuli *) watched_session;
static _Atomic(Stop *) watched_batch;
static atomic_int caught_signal;

static void handle(int signal_number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

static void die_of_caught_signal(int unused) {
    (void)unused;
    handle(SIGINT, SIG_DFL);
    handle(SIGTERM, SIG_DFL);
    if (caught_signal != 0) raise(caught_signal);
}

// `timeout` signals both its child and its group, so a second signal must not cut the output off.
static void interrupt(int signal_number) {
    Stop *batch = watched_batch;
    if (atomic_exchange(&caught_signal, signal_number) == 0 && !batch) alarm(GRACE_SECONDS);
    if (batch) batch->interrupted = true;
    lazuli_interrupt(watched_session);
}

void signals_watch(Lazuli *session) {
    watched_session = session;
    handle(SIGALRM, die_of_caught_signal);
    handle(SIGINT, interrupt);
    handle(SIGTERM, interrupt);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

void signals_watch_batch(Stop *stop) {
    watched_batch = stop;
    handle(SIGCHLD, SIG_DFL);
}

void signals_release(void) {
    die_of_caught_signal(0);
}
