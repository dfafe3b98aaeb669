#include "tests/support/long_run.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static uint64_t number_named(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

uint64_t long_run_first_seed(uint64_t otherwise) {
    return number_named("LAZULI_SEED", otherwise);
}

uint64_t long_run_cases(uint64_t otherwise) {
    uint64_t cases = number_named("LAZULI_CASES", otherwise);
    return (cases * number_named("LAZULI_PERCENT", 100) + 99) / 100;
}

bool long_run_isolates(void) {
    return getenv("LAZULI_ISOLATE") != NULL;
}

static void become_child(int channel) {
    dup2(channel, STDERR_FILENO); // a failed assertion then becomes the complaint
    signal(SIGABRT, SIG_DFL);
    signal(SIGSEGV, SIG_DFL);
    struct itimerval timer = {.it_value.tv_sec = (time_t)number_named("LAZULI_ISOLATE", 0)};
    setitimer(ITIMER_PROF, &timer, NULL);
}

static int await_child(pid_t child, int channel, Text *complaint) {
    char buffer[1024];
    for (ssize_t count; (count = read(channel, buffer, sizeof buffer)) > 0;) {
        text_append_bytes(complaint, buffer, (size_t)count);
    }
    close(channel);
    int status = 0;
    waitpid(child, &status, 0);
    if (WIFEXITED(status)) return WEXITSTATUS(status);
    text_append_format(complaint, " [%s]", strsignal(WTERMSIG(status)));
    return 1;
}

int run_isolated(int (*test)(const void *context, Text *complaint), const void *context,
                 Text *complaint) {
    int channel[2];
    if (pipe(channel) != 0) abort();
    pid_t child = fork();
    if (child < 0) abort();
    if (child > 0) {
        close(channel[1]);
        return await_child(child, channel[0], complaint);
    }
    become_child(channel[1]);
    Text own = {0};
    int verdict = test(context, &own);
    _exit(write(channel[1], text_string(&own), own.count) >= 0 ? verdict : 1);
}
