#include "batch/process.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/arithmetic.h"
#include "batch/process_session.h"

enum { OUTPUT, ERRORS, PIPE_COUNT };
enum { READ_END, WRITE_END };
enum { BLOCK_SIZE = 1 << 16, ERRORS_KEPT = 2000, LONGEST_LINE = 1 << 28, EXIT_NOT_FOUND = 127 };
enum { MILLISECONDS_BETWEEN_LOOKS = 50, MOST_LAST_READS = 64 };

static const double SECONDS_BEFORE_KILLING = 1;
static const double SHORTEST_PAUSE = 1e-4;

typedef struct {
    const ProcessRequest *request;
    pid_t child;
    struct pollfd pipes[PIPE_COUNT];
    double start, next_look;
    double killing_time; // zero until the child has been told to end
    Text line;
    ProcessOutcome outcome;
} Watch;

void pause_for(double seconds) {
    nanosleep(&(struct timespec){(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)}, NULL);
}

static void restore_signals(void) {
    static const int changed[] = {SIGINT, SIGTERM, SIGPIPE, SIGXFSZ};
    for (size_t i = 0; i < COUNT_OF(changed); i++) signal(changed[i], SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static _Noreturn void be_the_child(const ProcessRequest *request, int output, int errors) {
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    restore_signals();
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (nothing >= 0) dup2(nothing, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    if (request->work) {
        request->work(request->task);
        _exit(EXIT_SUCCESS);
    }
    execvp(request->command.items[0], (char *const *)request->command.items);
    dprintf(STDERR_FILENO, "cannot run %s: %s\n", request->command.items[0], strerror(errno));
    _exit(EXIT_NOT_FOUND);
}

static bool open_pipe(int ends[2]) {
    if (pipe(ends) != 0) return false;
    fcntl(ends[READ_END], F_SETFD, FD_CLOEXEC);
    fcntl(ends[WRITE_END], F_SETFD, FD_CLOEXEC);
    return true;
}

static void close_if_open(int *descriptor) {
    if (*descriptor >= 0) close(*descriptor);
    *descriptor = -1;
}

static bool start_child(Watch *watch) {
    int ends[PIPE_COUNT][2] = {{-1, -1}, {-1, -1}};
    watch->child = open_pipe(ends[OUTPUT]) && open_pipe(ends[ERRORS]) ? fork() : -1;
    if (watch->child == 0)
        be_the_child(watch->request, ends[OUTPUT][WRITE_END], ends[ERRORS][WRITE_END]);
    if (watch->child < 0) watch->outcome = (ProcessOutcome){PROCESS_NOT_STARTED, .code = errno};
    for (size_t i = 0; i < PIPE_COUNT; i++) {
        close_if_open(&ends[i][WRITE_END]);
        watch->pipes[i] = (struct pollfd){.fd = ends[i][READ_END], .events = POLLIN};
    }
    return watch->child > 0;
}

static double elapsed(const Watch *watch) {
    return clock_seconds() - watch->start;
}

static void end_line(Watch *watch) {
    const ProcessRequest *request = watch->request;
    const Text *line = &watch->line;
    if (line->count == 0) return;
    if (request->on_line) {
        request->on_line(request->context, line->items, line->count, elapsed(watch));
    } else if (watch->outcome.output.count < LONGEST_LINE) {
        text_append_format(&watch->outcome.output, "%s\n", line->items);
    }
    text_truncate(&watch->line, 0);
}

static void take_output(Watch *watch, const char *bytes, size_t count) {
    for (const char *end; (end = memchr(bytes, '\n', count)); bytes = end + 1) {
        text_append_bytes(&watch->line, bytes, (size_t)(end - bytes));
        count -= (size_t)(end + 1 - bytes);
        end_line(watch);
    }
    if (watch->line.count < LONGEST_LINE) text_append_bytes(&watch->line, bytes, count);
}

static void take_errors(Watch *watch, const char *bytes, size_t count) {
    Text *errors = &watch->outcome.errors;
    text_append_bytes(errors, bytes, count);
    if (errors->count <= ERRORS_KEPT) return;
    memmove(errors->items, errors->items + errors->count - ERRORS_KEPT, ERRORS_KEPT);
    text_truncate(errors, ERRORS_KEPT);
}

// False if nothing happened.
static bool read_pipes(Watch *watch, int milliseconds) {
    if (poll(watch->pipes, PIPE_COUNT, milliseconds) <= 0) return false;
    for (size_t i = 0; i < PIPE_COUNT; i++) {
        if (watch->pipes[i].revents == 0) continue;
        char block[BLOCK_SIZE];
        ssize_t count = read(watch->pipes[i].fd, block, sizeof block);
        if (count > 0) (i == OUTPUT ? take_output : take_errors)(watch, block, (size_t)count);
        if (count == 0 || (count < 0 && errno != EINTR)) close_if_open(&watch->pipes[i].fd);
    }
    return true;
}

static void end_child(Watch *watch, ProcessEnd reason, int signal_number) {
    if (watch->killing_time == 0 || reason == PROCESS_STOPPED) watch->outcome.end = reason;
    watch->killing_time = elapsed(watch) + SECONDS_BEFORE_KILLING;
    process_session_signal(watch->child, signal_number);
}

static void enforce_limits(Watch *watch) {
    const ProcessRequest *request = watch->request;
    double now = elapsed(watch);
    if (now < watch->next_look) return;
    watch->next_look = now + MILLISECONDS_BETWEEN_LOOKS / 1e3;
    int64_t memory = process_session_memory(watch->child);
    watch->outcome.memory = greatest(watch->outcome.memory, memory);
    if (stop_requested(request->stop)) {
        end_child(watch, PROCESS_STOPPED, SIGKILL);
    } else if (request->memory_limit > 0 && memory > request->memory_limit) {
        end_child(watch, PROCESS_OUT_OF_MEMORY, SIGKILL);
    } else if (now > (watch->killing_time > 0 ? watch->killing_time : request->time_limit)) {
        end_child(watch, PROCESS_OUT_OF_TIME, watch->killing_time > 0 ? SIGKILL : SIGTERM);
    }
}

// The child is not reaped, so that its number still names the session.
static bool has_exited(const Watch *watch) {
    siginfo_t news = {0};
    return waitid(P_PID, (id_t)watch->child, &news, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           news.si_pid != 0;
}

static void follow_child(Watch *watch) {
    double pause = SHORTEST_PAUSE;
    while (!has_exited(watch)) {
        if (watch->pipes[OUTPUT].fd >= 0 || watch->pipes[ERRORS].fd >= 0) {
            read_pipes(watch, MILLISECONDS_BETWEEN_LOOKS);
        } else {
            pause_for(pause);
            pause = fmin(2 * pause, MILLISECONDS_BETWEEN_LOOKS / 1e3);
        }
        enforce_limits(watch);
    }
}

static void clear_up(Watch *watch) {
    watch->outcome.seconds = elapsed(watch);
    process_session_signal(watch->child, SIGKILL);
    for (size_t i = 0; i < MOST_LAST_READS && read_pipes(watch, 0);) i++;
    end_line(watch);
    int status = 0;
    waitpid(watch->child, &status, 0);
    if (watch->killing_time > 0) return;
    watch->outcome.end = WIFEXITED(status) ? PROCESS_EXITED : PROCESS_SIGNALLED;
    watch->outcome.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
}

ProcessOutcome process_run(const ProcessRequest *request) {
    Watch watch = {.request = request,
                   .start = clock_seconds(),
                   .next_look = MILLISECONDS_BETWEEN_LOOKS / 1e3};
    if (start_child(&watch)) {
        follow_child(&watch);
        clear_up(&watch);
    }
    for (size_t i = 0; i < PIPE_COUNT; i++) close_if_open(&watch.pipes[i].fd);
    VEC_FREE(&watch.line);
    return watch.outcome;
}

bool process_succeeded(const ProcessOutcome *outcome) {
    return outcome->end == PROCESS_EXITED && outcome->code == 0;
}

void process_outcome_free(ProcessOutcome *outcome) {
    VEC_FREE(&outcome->output);
    VEC_FREE(&outcome->errors);
}
