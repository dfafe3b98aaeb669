// The `lazuli` program: a client of api/lazuli.h that answers as `minizinc` does.
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/stop.h"
#include "cli/about.h"
#include "cli/command.h"
#include "cli/printer.h"
#include "cli/signals.h"

static void print_command_messages(Printer *printer) {
    const Command *command = printer->command;
    for (size_t i = 0; i < command->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &command->diagnostics.items[i];
        Text text = {0};
        Text json = {0};
        diagnostic_render(&text, &command->sources, diagnostic);
        diagnostic_render_json(&json, &command->sources, diagnostic);
        print_message(printer, &(LazuliMessage){.is_warning = diagnostic->is_warning,
                                                .text = text.items,
                                                .json = json.items});
        VEC_FREE(&text);
        VEC_FREE(&json);
    }
}

static bool print_about(Printer *printer) {
    Text text = {0};
    about_append(&text, printer->command->action);
    print_text(printer, text.items);
    VEC_FREE(&text);
    return true;
}

static bool print_interface(Printer *printer, const LazuliOptions *options) {
    const char *interface = lazuli_interface(printer->command->session, options);
    if (!interface) return false;
    print_text(printer, interface);
    print_text(printer, "\n");
    return true;
}

// Null for standard output.
static const char *flatzinc_path(Command *command) {
    if (command->fzn_to_stdout) return NULL;
    if (command->fzn_path) return command->fzn_path;
    if (command->output_path) return command->output_path;
    const char *base = command->output_base ? command->output_base : command->first_model;
    if (strcmp(base, "-") == 0) return NULL;
    const char *ending = command->output_base ? NULL : strrchr(base, '.');
    bool is_model = ending && strcmp(ending, ".mzn") == 0;
    size_t length = is_model ? (size_t)(ending - base) : strlen(base);
    char *path = ARENA_ARRAY(&command->arena, char, length + sizeof ".fzn");
    snprintf(path, length + sizeof ".fzn", "%.*s.fzn", (int)length, base);
    return path;
}

static bool write_flatzinc(void *context, const char *bytes, size_t count) {
    return stream_write(&((Printer *)context)->flatzinc, bytes, count);
}

static bool compile(Command *command, Printer *printer, const LazuliOptions *options) {
    printer->flatzinc.path = flatzinc_path(command);
    if (lazuli_compile(command->session, options, write_flatzinc)) return true;
    bool was_stopped = !lazuli_error(command->session) && printer->flatzinc.error == 0;
    if (was_stopped) print_status(printer, LAZULI_UNKNOWN);
    return was_stopped;
}

static bool solve(Printer *printer, const LazuliOptions *options) {
    LazuliStatus status = lazuli_solve(printer->command->session, options);
    print_status(printer, status);
    return status != LAZULI_ERROR;
}

// Zero for no limit.
static double seconds_left(const Command *command, double start) {
    int64_t limit = least(command->time_limit, command->solver_time_limit);
    if (limit == 0) limit = greatest(command->time_limit, command->solver_time_limit);
    return limit == 0 ? 0 : fmax(start + (double)limit / 1000 - clock_seconds(), DBL_MIN);
}

static bool perform(Command *command, Printer *printer) {
    bool is_faulty = has_errors(&command->diagnostics);
    if (!is_faulty && command->action != ACTION_COMPILE)
        printer->output.path = command->output_path;
    print_command_messages(printer);
    if (is_faulty) return false;
    LazuliOptions options = printer_options(printer);
    options.time_limit = seconds_left(command, printer->start);
    switch (command->action) {
    case ACTION_SOLVE: return solve(printer, &options);
    case ACTION_COMPILE: return compile(command, printer, &options);
    case ACTION_CHECK_MODEL: return lazuli_check(command->session, &options, false);
    case ACTION_CHECK_INSTANCE: return lazuli_check(command->session, &options, true);
    case ACTION_INTERFACE: return print_interface(printer, &options);
    default: return print_about(printer);
    }
}

typedef struct {
    int count;
    char **arguments;
    Lazuli *session;
    bool succeeded;
} Process;

static void run(void *context) {
    Process *process = context;
    Command command;
    Printer printer = {.command = &command, .start = clock_seconds()};
    command_read(&command, process->session, process->count, process->arguments);
    signals_watch(process->session);
    bool performed = perform(&command, &printer);
    process->succeeded = printer_finish(&printer) && performed;
    signals_release();
    command_free(&command);
}

int main(int count, char **arguments) {
    Process process = {.count = count, .arguments = arguments, .session = lazuli_new()};
    if (!process.session || !memory_guard(run, &process)) fputs("error: out of memory\n", stderr);
#ifndef NDEBUG
    // The system takes a large model back much faster. Debug builds look for leaks.
    lazuli_free(process.session);
#endif
    return process.succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
