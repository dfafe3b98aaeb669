// The `lazuli` program: a client of api/lazuli.h that answers as `minizinc` does.
#include <float.h>
#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>

#include "base/arithmetic.h"
#include "base/stop.h"
#include "cli/about.h"
#include "cli/batch_command.h"
#include "cli/command.h"
#include "cli/destinations.h"
#include "cli/outputs.h"
#include "cli/printer.h"
#include "cli/signals.h"

static bool print_about(Printer *printer) {
    Text text = {0};
    about_append(&text, printer->command);
    print_text(printer, text.items);
    VEC_FREE(&text);
    return true;
}

static bool print_description(Printer *printer, const char *description) {
    if (!description) return false;
    print_text(printer, description);
    print_text(printer, "\n");
    return true;
}

static bool write_flatzinc(void *context, const char *bytes, size_t count) {
    return stream_write(&((Printer *)context)->flatzinc, bytes, count);
}

static bool compile(Command *command, Printer *printer, const LazuliOptions *options) {
    printer->flatzinc.path = destination_of_compiling(command);
    bool is_written =
        (command->cnf_path        ? lazuli_compile_cnf
         : command->packs_checker ? lazuli_compile_checker
                                  : lazuli_compile)(command->session, options, write_flatzinc);
    if (is_written) {
        print_flattening_reports(printer);
        return true;
    }
    printer->was_cut_short = !lazuli_error(command->session) && printer->flatzinc.error == 0;
    if (printer->was_cut_short) print_status(printer, LAZULI_UNKNOWN);
    return printer->was_cut_short;
}

static bool write_answer(void *context, const char *bytes, size_t count) {
    return stream_write(&((Printer *)context)->output, bytes, count);
}

// The exit status tells the answer, as in the SAT competition.
static bool solve_formula(Printer *printer, const LazuliOptions *options) {
    enum { EXIT_SATISFIABLE = 10, EXIT_UNSATISFIABLE = 20 };
    const Command *command = printer->command;
    LazuliStatus status =
        lazuli_solve_cnf(command->session, options, command->formula, write_answer);
    printer->has_solution = status == LAZULI_SATISFIED || status == LAZULI_ALL_SOLUTIONS;
    if (printer->has_solution) printer->exit_status = EXIT_SATISFIABLE;
    if (status == LAZULI_UNSATISFIABLE) printer->exit_status = EXIT_UNSATISFIABLE;
    return status != LAZULI_ERROR;
}

static bool write_proof(void *context, const char *bytes, size_t count) {
    return stream_write(&((Printer *)context)->proof, bytes, count);
}

static bool check_proof(Printer *printer, const LazuliOptions *options) {
    const Command *command = printer->command;
    if (lazuli_check_proof(command->session, options, command->proof_path) == LAZULI_UNKNOWN)
        fputs("error: stopped before the certificate was checked\n", stderr);
    const char *report = lazuli_report(command->session, LAZULI_CERTIFICATE, command->json_stream);
    if (report) print_text(printer, report);
    if (report && command->json_stream) print_text(printer, "\n");
    return report && !lazuli_error(command->session);
}

static bool solve(Printer *printer, LazuliOptions *options) {
    if (printer->command->formula) return solve_formula(printer, options);
    printer->proof.path = printer->command->proof_path;
    if (printer->proof.path) options->write_proof = write_proof;
    options->packs_proof = printer->proof.path && fnmatch("*.gz", printer->proof.path, 0) == 0;
    status_line_start(&printer->status_line, printer->start);
    LazuliStatus status = lazuli_solve(printer->command->session, options);
    print_status(printer, status);
    print_reports(printer, status);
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
    if (!is_faulty) outputs_begin(printer);
    print_command_messages(printer);
    if (is_faulty) return false;
    LazuliOptions options = printer_options(printer);
    options.time_limit = seconds_left(command, printer->start);
    switch (command->action) {
    case ACTION_SOLVE: return solve(printer, &options);
    case ACTION_BATCH: return run_batch_command(command, printer);
    case ACTION_COMPILE: return compile(command, printer, &options);
    case ACTION_CHECK_MODEL: return lazuli_check(command->session, &options, false);
    case ACTION_CHECK_INSTANCE: return lazuli_check(command->session, &options, true);
    case ACTION_CHECK_PROOF: return check_proof(printer, &options);
    case ACTION_INTERFACE:
        return print_description(printer, lazuli_interface(command->session, &options));
    case ACTION_TYPES: return print_description(printer, lazuli_types(command->session, &options));
    default: return print_about(printer);
    }
}

typedef struct {
    int count;
    char **arguments;
    Lazuli *session;
    int exit_status;
} Process;

static void run(void *context) {
    Process *process = context;
    Command command;
    Printer printer = {.command = &command, .start = clock_seconds()};
    command_read(&command, process->session, process->count, process->arguments);
    signals_watch(process->session, command.batch.uses_slurm);
    bool performed = perform(&command, &printer);
    printer_free(&printer);
    if (outputs_end(&printer, performed) && performed) process->exit_status = printer.exit_status;
    signals_release();
    command_free(&command);
}

int main(int count, char **arguments) {
    Process process = {.count = count,
                       .arguments = arguments,
                       .session = lazuli_new(),
                       .exit_status = EXIT_FAILURE};
    if (!process.session || !memory_guard(run, &process)) fputs("error: out of memory\n", stderr);
#ifdef NDEBUG
    // The system ends the workers and takes a large model back much faster.
    fflush(NULL);
    _Exit(process.exit_status);
#else
    lazuli_free(process.session);
    return process.exit_status;
#endif
}
