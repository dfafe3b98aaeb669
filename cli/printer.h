// Prints what a run reports, as `minizinc` does: in text, or as a stream of JSON messages.
#ifndef CLI_PRINTER_H
#define CLI_PRINTER_H

#include "base/text.h"
#include "cli/options.h"
#include "cli/status_line.h"
#include "cli/stream.h"
#include "reports/solve_report.h"

typedef struct {
    const Command *command;
    double start; // of the process, on the scale of clock_seconds
    Stream output, flatzinc, report, raw, csv, proof;
    Text last_csv;
    StatusLine status_line;
    History history;            // for the report
    Text text;                  // what is being put together
    VEC(char *) held_solutions; // until they are sorted
    bool is_searching, has_solution;
    bool is_in_burst;   // more solutions follow at once, so the output is not flushed
    bool was_cut_short; // compiling was stopped before its end
    int exit_status;    // if nothing fails
    size_t command_messages_printed;
} Printer;

// The command's options for a run, with callbacks that print.
LazuliOptions printer_options(Printer *printer);
// Those of the command's own errors and warnings that are new.
void print_command_messages(Printer *printer);
void print_text(Printer *printer, const char *text);
void print_status(Printer *printer, LazuliStatus status);
// The paths and the timing, if they were asked for.
void print_flattening_reports(Printer *printer);
// After a solve and its status: the conflict, the profile, the changes and the side files.
void print_reports(Printer *printer, LazuliStatus status);
void printer_free(Printer *printer);

#endif
