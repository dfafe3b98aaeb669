// Lazuli as a library: MiniZinc in, solutions out. It never prints and never exits. Sessions share
// nothing, so each thread may run its own.
//
//     Lazuli *session = lazuli_new();
//     lazuli_add_text(session, LAZULI_MODEL, "model", "var 1..9: x; solve maximize x;");
//     LazuliStatus status = lazuli_solve(session, &(LazuliOptions){.on_solution = keep_x});
//     if (status == LAZULI_ERROR) fputs(lazuli_error(session)->text, stderr);
//     lazuli_free(session);
#ifndef LAZULI_H
#define LAZULI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LAZULI_VERSION "0.1.0"
#define LAZULI_MINIZINC_VERSION "2.10.0"

typedef struct Lazuli Lazuli;
typedef struct LazuliSolution LazuliSolution;

// Sessions and their inputs -----------------------------------------------------------------------

// Null if memory has run out.
Lazuli *lazuli_new(void);
void lazuli_free(Lazuli *session);

typedef enum {
    LAZULI_MODEL,
    LAZULI_DATA, // .dzn
    LAZULI_JSON_DATA,
    LAZULI_FLATZINC,
    LAZULI_CHECKER,    // a model that is run on each solution
    LAZULI_WARM_START, // an earlier solution, in .dzn or JSON, or CSV if its name ends in .csv
    // A solution in .dzn to be tested, with or without its _objective: the model has a solution
    // only if the claim is true. It must give every output variable. A session takes one.
    LAZULI_CLAIM,
} LazuliInput;

// These copy their arguments. A file is read by each run, which reports any fault; the path "-" is
// standard input. A text's name stands in messages.
void lazuli_add_file(Lazuli *session, LazuliInput kind, const char *path);
void lazuli_add_text(Lazuli *session, LazuliInput kind, const char *name, const char *text);
// Gives a parameter as CSV: a list, a matrix, a list of records or an enum. With no text, the name
// is a file's path.
void lazuli_add_table(Lazuli *session, const char *parameter, const char *name, const char *text);
// Replans from a time, or with null no longer does. A task that the warm start begins before it
// keeps its start and its machine, and no other starts before it. `tasks` names the array of starts
// and then those that are kept, as in "start,machine"; with null they are found in the model. The
// setting "change_cost" prices each change. False if the time is beyond 2^60.
bool lazuli_set_now(Lazuli *session, const int64_t *now, const char *tasks);
void lazuli_add_include_folder(Lazuli *session, const char *path);
// Names a file that the caller will overwrite. It is an error for a model to include it.
void lazuli_protect_file(Lazuli *session, const char *path);
// Files are UTF-8, or UTF-16 if a byte order mark says so. This names the encoding of those that
// have no mark, as iconv does, such as "CP1251"; null is UTF-8. Texts and all output are UTF-8.
// False if the name is not known.
bool lazuli_set_encoding(Lazuli *session, const char *name);

// A switch or dial of the solver.
typedef struct {
    const char *name, *help;
    int64_t initial, minimum, maximum;
} LazuliSetting;

// Null past the last.
const LazuliSetting *lazuli_setting(size_t index);
// False if there is no such setting, or the value is out of its range.
bool lazuli_set(Lazuli *session, const char *name, int64_t value);

// What a run reports ------------------------------------------------------------------------------

typedef struct {
    bool is_warning;
    const char *kind; // as MiniZinc words it: "syntax error", "type error", ...
    const char *message;
    const char *file; // null if it has no place
    uint32_t line, column;
    const char *text; // all of it for people, with the source line and a caret
    const char *json; // all of it as a line of MiniZinc's JSON stream
} LazuliMessage;

typedef struct {
    const char *name;
    const char *value; // in JSON: a number or a string
} LazuliStatistic;

typedef enum {
    LAZULI_UNKNOWN,   // stopped with no solution
    LAZULI_SATISFIED, // there is a solution, and nothing more is claimed
    LAZULI_ALL_SOLUTIONS,
    LAZULI_OPTIMAL,
    LAZULI_UNSATISFIABLE,
    LAZULI_UNBOUNDED,
    LAZULI_ERROR,
} LazuliStatus;

typedef enum { LAZULI_OUTPUT_ITEM, LAZULI_OUTPUT_DZN, LAZULI_OUTPUT_JSON } LazuliOutputMode;

typedef enum {
    LAZULI_READING,
    LAZULI_FLATTENING,
    LAZULI_SEARCHING,
    LAZULI_EXPLAINING,
    LAZULI_CERTIFYING,
} LazuliPhase;

typedef struct {
    LazuliPhase phase;
    bool follows_annotation; // the search is the model's own, exactly
    bool has_objective, has_bound;
    double objective, bound;
    double gap; // with both: their distance, over the larger of 1 and the objective's magnitude
    bool is_bound_whole;
    int64_t whole_bound; // if so, the bound with no rounding
} LazuliProgress;

// Receives text piece by piece, with the options' context. It returns false to give up.
typedef bool LazuliWriter(void *context, const char *bytes, size_t count);

// Zeroed options ask for one solution, the best, with no limit.
typedef struct {
    double time_limit;           // in seconds from the start of the run
    bool all_solutions;          // of a satisfaction model
    bool intermediate_solutions; // each improving one, and not only the last
    uint64_t solution_limit;     // for a satisfaction model; it implies all_solutions
    bool free_search;
    uint32_t threads;
    uint64_t seed;
    // In bytes that the whole process holds in RAM. Workers are dropped to stay below it, and if
    // that is not enough the run ends with the best that it has, and a warning. With no limit, it
    // ends so at nine tenths of the machine's memory.
    size_t memory_limit;

    double gap;   // stop once the gap is this small
    double stall; // stop so many seconds after the last solution
    bool repair;  // change as few of the warm start's values as possible, and only then optimise

    // These ask for the reports of lazuli_report.
    bool explain, profile, timetable;

    bool allow_multiple_assignments;
    bool debug; // the model's assert_dbg and trace_dbg are evaluated
    bool warnings_are_errors;

    LazuliOutputMode output_mode;
    bool output_objective;     // dzn and JSON output gain _objective
    bool output_item;          // and _output, the text of the output items
    bool output_checker;       // and _checker, the checker's report
    const char *only_sections; // names with commas between them
    const char *not_sections;  //
    bool repeat_solutions;     // report even a solution that prints just as an earlier one did

    bool paths, timing;    // ask for two more reports, of compiling too
    bool flatzinc_in_json; // for lazuli_compile
    bool traces_in_json;   // on_trace gets a JSON value, unless the section is "stderr"

    // The callbacks run one at a time, though not on the caller's thread, and in the C locale. What
    // they are given lasts for the call. Returning false from on_solution ends the search.
    void *context;
    bool (*on_solution)(void *context, LazuliSolution *solution);
    void (*on_message)(void *context, const LazuliMessage *message);
    // The section is "stderr", "stdout" or a name that the model chose.
    void (*on_trace)(void *context, const char *section, const char *text);
    // At each new phase, objective and bound.
    void (*on_progress)(void *context, const LazuliProgress *progress);
    // Once after compiling and once after solving.
    void (*on_statistics)(void *context, bool is_compilation, const LazuliStatistic *statistics,
                          size_t count);

    // Either of the first two has a claim of optimality or unsatisfiability proved again, under a
    // checker. What is written is a whole certificate only if the run reports LAZULI_CERTIFICATE.
    bool certify;              // the claim is made only if that succeeds
    LazuliWriter *write_proof; // may be null
    bool packs_proof;          // with gzip

    // Threads that share a listing deliver their solutions in bursts. This is called as each begins
    // and ends, so that output need be flushed only once for all of it.
    void (*on_burst)(void *context, bool begins);
} LazuliOptions;

// Runs --------------------------------------------------------------------------------------------

LazuliStatus lazuli_solve(Lazuli *session, const LazuliOptions *options);
// Parses and type-checks. With `needs_data`, a parameter that has no value is an error.
bool lazuli_check(Lazuli *session, const LazuliOptions *options, bool needs_data);
// The model's inputs and outputs as a JSON object, which lasts until the next run. Null on an
// error.
const char *lazuli_interface(Lazuli *session, const LazuliOptions *options);
// The same for the type of each top-level declaration.
const char *lazuli_types(Lazuli *session, const LazuliOptions *options);
// These write the model as FlatZinc, or as DIMACS CNF. They return false on an error, or if they
// were stopped.
bool lazuli_compile(Lazuli *session, const LazuliOptions *options, LazuliWriter *write);
bool lazuli_compile_cnf(Lazuli *session, const LazuliOptions *options, LazuliWriter *write);
// Checks the first model, which needs no data, and writes it as a compiled checker (.mzc).
bool lazuli_compile_checker(Lazuli *session, const LazuliOptions *options, LazuliWriter *write);
// Solves a DIMACS file in place of the session's inputs, and writes the answer in the format of the
// SAT competition.
LazuliStatus lazuli_solve_cnf(Lazuli *session, const LazuliOptions *options, const char *path,
                              LazuliWriter *write);
// Checks a certificate, which may be gzipped, against the session's model. Gives its claim if that
// follows, LAZULI_UNKNOWN if flattening was stopped, and otherwise an error.
LazuliStatus lazuli_check_proof(Lazuli *session, const LazuliOptions *options, const char *path);

// Ends the current run, or else the next, with the best that it has. A signal handler or another
// thread may call it.
void lazuli_interrupt(Lazuli *session);
// The first error of the last run, or null. It lasts until the next run.
const LazuliMessage *lazuli_error(const Lazuli *session);

typedef enum {
    LAZULI_CONFLICT,    // why there is no solution
    LAZULI_PROFILE,     // what each line of the model cost
    LAZULI_TIMETABLE,   // the last solution's machines, resources and rectangles; only as JSON
    LAZULI_TIMING,      // how long each line took to flatten, in MiniZinc's format
    LAZULI_PATHS,       // where each flat variable and constraint comes from, likewise
    LAZULI_CHANGES,     // what a replan or a repair changed of the warm start
    LAZULI_TABLES,      // with the timetable: the model's arrays as columns; only as JSON
    LAZULI_CERTIFICATE, // the claim that the checker of certificates has confirmed
} LazuliReport;

// What the last run had to say, or null. It lasts until the next run.
const char *lazuli_report(const Lazuli *session, LazuliReport kind, bool as_json);

// Solutions ---------------------------------------------------------------------------------------

typedef enum {
    LAZULI_TEXT,     // as `minizinc` prints it
    LAZULI_SECTIONS, // the members "output", "sections" and "indices" of a stream's message
    LAZULI_PLAN,     // the text; JSON also lists the enum members that a warm start is matched by
    LAZULI_ASSIGNMENTS, // the output variables as a FlatZinc solver prints them, in any output mode
    LAZULI_CSV,         // a row for each index, with the arrays that share it as columns
} LazuliForm;

// Null if evaluating it failed, which ends the run with an error.
const char *lazuli_output(LazuliSolution *solution, LazuliForm form);
// Null if there is no checker.
const char *lazuli_checker_output(LazuliSolution *solution, LazuliForm form);

// The name is that of a top-level variable or parameter, or "_objective". Each fails if there is
// no such name, or if its type does not fit. Booleans and enum members count as integers.
bool lazuli_integer(LazuliSolution *solution, const char *name, int64_t *value);
// An array of any dimensions, row by row.
const int64_t *lazuli_integers(LazuliSolution *solution, const char *name, size_t *count);
// A value of any type.
const char *lazuli_json(LazuliSolution *solution, const char *name);
// The objective and the goals of a goal_hierarchy, in order, as JSON: [["min", 3], ["max", 5]].
const char *lazuli_goals(LazuliSolution *solution);

#ifdef __cplusplus
}
#endif

#endif
