// The command line, spelt as `minizinc` spells it. One table in options.c drives the parsing, the
// parameter files and --help.
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "api/lazuli.h"
#include "base/arena.h"
#include "base/diagnostics.h"

typedef enum {
    ACTION_SOLVE,
    ACTION_COMPILE,
    ACTION_CHECK_MODEL,
    ACTION_CHECK_INSTANCE,
    ACTION_INTERFACE,
    // The rest need no model.
    ACTION_HELP,
    ACTION_VERSION,
    ACTION_SOLVERS,
    ACTION_SOLVERS_JSON,
    ACTION_CONFIG_DIRS,
} Action;

// What the user asked for. Inputs and settings go straight to the session.
typedef struct {
    Lazuli *session;
    LazuliOptions run;
    Action action;
    int64_t time_limit, solver_time_limit; // in milliseconds; zero for none
    const char *first_model;
    const char *formula; // a DIMACS file to solve in place of a model

    bool json_stream, verbose, hide_warnings, output_time, hide_comments, sort_solutions;
    bool compiler_statistics, solver_statistics;
    bool checker_is_the_output;
    bool fzn_to_stdout;
    const char *output_path, *output_base, *fzn_path, *cnf_path, *report_path;
    const char *solution_separator, *solution_comma;
    const char *status_lines[LAZULI_ERROR + 1];

    Arena arena; // holds the parameter files' values
    Sources sources;
    Diagnostics diagnostics;
} Command;

typedef struct Option Option;

// One use of an option. A file name is the use of an option that has no spelling.
typedef struct {
    Command *command;
    const Option *option;
    const char *spelling;
    const char *value; // null for a switch
    Location location; // in a parameter file
    uint32_t depth;    // of parameter files within each other
} Use;

struct Option {
    const char *spellings;  // with spaces between them; null for a heading of --help
    const char *value_name; // null for a switch. FILE and DIR are paths.
    bool (*apply)(const Use *use);
    size_t detail; // for `apply`: the offset of a field of Command, or a constant
    const char *help;
};

// Null past the last.
const Option *option_at(size_t index);
const Option *option_find(const char *spelling, size_t length);
bool option_needs_no_model(const Option *option);
// Reports an error about the use, and returns false.
PRINTF_LIKE(2, 3) bool option_refuse(const Use *use, const char *format, ...);
// Takes the value for a model, data or parameter file, as its name's ending says.
bool option_add_file(const Use *use);

#endif
