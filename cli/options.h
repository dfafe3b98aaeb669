// The command line, spelt as `minizinc` spells it. A table of options drives the parsing, the
// parameter files and --help; `lazuli batch` has one of its own.
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "api/lazuli.h"
#include "base/arena.h"
#include "base/diagnostics.h"
#include "batch/batch.h"

typedef enum {
    ACTION_SOLVE,
    ACTION_BATCH,
    ACTION_COMPILE,
    ACTION_CHECK_MODEL,
    ACTION_CHECK_INSTANCE,
    ACTION_CHECK_PROOF,
    ACTION_INTERFACE,
    ACTION_TYPES,
    // The rest need no model.
    ACTION_HELP,
    ACTION_VERSION,
    ACTION_SOLVERS,
    ACTION_SOLVERS_JSON,
    ACTION_SOLVER_JSON,
    ACTION_CONFIG_DIRS,
} Action;

typedef struct Option Option;

// A stack of the folders from which relative paths are taken. Null is the current one.
typedef struct Folder {
    const char *path; // empty, or with a slash at its end
    const struct Folder *outer;
} Folder;

// What the user asked for. Inputs and settings go straight to the session.
typedef struct {
    const Option *table; // of the options that it may have
    BatchOptions batch;
    Lazuli *session;
    LazuliOptions run;
    Action action;
    int64_t time_limit, solver_time_limit; // in milliseconds; zero for none
    const char *first_model;
    const char *encoding; // of the input files, or null
    const char *formula;  // a DIMACS file to solve in place of a model
    Words input_paths;
    Words warm_start_paths; // apart from those, since the next solution may well replace one

    bool json_stream, verbose, hide_warnings, output_time, hide_comments, sort_solutions;
    bool compiler_statistics, solver_statistics;
    bool checker_is_the_output;
    bool fzn_to_stdout;
    bool packs_checker; // compiling makes a .mzc of the first model
    const char *output_path, *output_base, *fzn_path, *cnf_path, *report_path, *raw_path;
    const char *proof_path; // to write, or to check
    const char *csv_path, *clock, *map;
    const char *task_arrays;
    bool has_now, lists_changes;
    int64_t now;
    const char *solution_separator, *solution_comma;
    const char *status_lines[LAZULI_ERROR + 1];

    const Folder *folder;
    uint32_t nested_count; // of parameter files and --backend-flags so far

    Arena arena; // holds the parameter files' values
    Sources sources;
    Diagnostics diagnostics;
} Command;

// One use of an option. A file name is the use of an option that has no spelling.
typedef struct {
    Command *command;
    const Option *option;
    const char *spelling;
    const char *value; // null for a switch
    Location location; // in a parameter file
    uint32_t depth;    // of parameter files and --backend-flags within each other
} Use;

struct Option {
    const char *spellings;  // with spaces between them; null for a heading of --help
    const char *value_name; // null for a switch. FILE and DIR are paths.
    bool (*apply)(const Use *use);
    size_t detail; // for `apply`: the offset of a field of Command, or a constant
    const char *help;
};

// A table ends with an option that has no help.
const Option *solving_options(void);
const Option *batch_options(void);
const Option *option_find(const Option *table, const char *spelling, size_t length);
// Applies it, with a path taken from the command's folder.
bool option_apply(Use use);
void command_enter_folder(Command *command, const char *path, size_t length);
const char *command_path(Command *command, const char *path);
// Reports an error about the use, and returns false.
PRINTF_LIKE(2, 3) bool option_refuse(const Use *use, const char *format, ...);
bool option_refuse_number(const Use *use, const char *wanted, const char *text);
// For a use that stands for further options: refuses it if they might never end.
bool option_may_nest(const Use *use);

// Reports what a batch still lacks once all its options are read.
void check_batch_options(Command *command);

// What both tables use.
#define FIELD(name) offsetof(Command, name)
#define HEADING(text) \
    { .help = (text) }

void *option_field(const Use *use);
bool option_read_integer(const Use *use, const char *text, int64_t minimum, int64_t maximum,
                         int64_t *value);

#endif
