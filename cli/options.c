#include "cli/options.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/arithmetic.h"
#include "base/decimal.h"
#include "base/processors.h"
#include "batch/files.h"
#include "cli/command.h"
#include "cli/parameter_file.h"
#include "reports/clock.h"

enum { MOST_THREADS = 1024, DEEPEST_NESTING = 32, MOST_NESTED = 1000 };

bool option_refuse(const Use *use, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(&use->command->diagnostics, ERROR_GENERAL, use->location, format, arguments);
    va_end(arguments);
    return report_quoted_lookalike(&use->command->diagnostics);
}

bool option_may_nest(const Use *use) {
    if (use->depth >= DEEPEST_NESTING) {
        return option_refuse(
            use,
            "options are nested more than %d deep: do parameter files name each other in a cycle?",
            DEEPEST_NESTING);
    }
    return ++use->command->nested_count <= MOST_NESTED ||
           option_refuse(use, "there are more than %d parameter files and --backend-flags",
                         MOST_NESTED);
}

static bool takes_path(const Option *option) {
    const char *name = option->value_name;
    return name && (strcmp(name, "FILE") == 0 || strcmp(name, "DIR") == 0);
}

static const char *path_from_folder(Command *command, const char *path) {
    if (!command->folder || path[0] == '/' || strcmp(path, "-") == 0) return path;
    return word_format(&command->arena, "%s%s", command->folder->path, path);
}

bool option_apply(Use use) {
    if (takes_path(use.option)) use.value = path_from_folder(use.command, use.value);
    return use.option->apply(&use);
}

void command_enter_folder(Command *command, const char *path, size_t length) {
    Folder *folder = ARENA_NEW(&command->arena, Folder);
    const char *slash = length == 0 || path[length - 1] == '/' ? "" : "/";
    *folder =
        (Folder){word_format(&command->arena, "%.*s%s", (int)length, path, slash), command->folder};
    command->folder = folder;
}

static bool push_folder(const Use *use) {
    command_enter_folder(use->command, use->value, strlen(use->value));
    return true;
}

static bool pop_folder(const Use *use) {
    const Folder *folder = use->command->folder;
    if (folder) use->command->folder = folder->outer;
    return folder || option_refuse(use, "%s has no folder to leave", use->spelling);
}

void *option_field(const Use *use) {
    return (char *)use->command + use->option->detail;
}

bool turn_on(const Use *use) {
    *(bool *)option_field(use) = true;
    return true;
}

static bool turn_off(const Use *use) {
    *(bool *)option_field(use) = false;
    return true;
}

bool option_keep_text(const Use *use) {
    *(const char **)option_field(use) = use->value;
    return true;
}

static bool ignore(const Use *use) {
    (void)use;
    return true;
}

bool choose_action(const Use *use) {
    if (use->command->action < use->option->detail)
        use->command->action = (Action)use->option->detail;
    return true;
}

bool choose_encoding(const Use *use) {
    if (lazuli_set_encoding(use->command->session, use->value)) return option_keep_text(use);
    return option_refuse(use, "%s needs a name that 'iconv -l' lists, such as CP1252, not '%s'",
                         use->spelling, use->value);
}

static bool refuse_number(const Use *use, const char *wanted, const char *text) {
    return option_refuse(use, "%s needs %s, not '%s'%s", use->spelling, wanted, text,
                         decimal_comma_advice(text, strcspn(text, ",")));
}

bool option_read_integer(const Use *use, const char *text, int64_t minimum, int64_t maximum,
                         int64_t *value) {
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (end == text || *end != '\0') return refuse_number(use, "a whole number", text);
    if (errno == 0 && *value >= minimum && *value <= maximum) return true;
    return option_refuse(use, "%s needs a number from %" PRId64 " to %" PRId64 ", not %s",
                         use->spelling, minimum, maximum, text);
}

static bool limit_solutions(const Use *use) {
    int64_t count;
    if (!option_read_integer(use, use->value, 0, INT64_MAX, &count)) return false;
    use->command->run.solution_limit = (uint64_t)count;
    use->command->run.all_solutions |= count == 0;
    return true;
}

static bool keep_count(const Use *use) {
    return option_read_integer(use, use->value, 0, INT64_MAX, option_field(use));
}

static bool choose_threads(const Use *use) {
    int64_t threads;
    if (!option_read_integer(use, use->value, 0, MOST_THREADS, &threads)) return false;
    if (threads == 0) threads = least(usable_processors(), MOST_THREADS);
    use->command->run.threads = (uint32_t)threads;
    return true;
}

static bool limit_memory(const Use *use) {
    int64_t mebibytes;
    if (!option_read_integer(use, use->value, 0, INT32_MAX, &mebibytes)) return false;
    use->command->run.memory_limit = (size_t)mebibytes << 20;
    return true;
}

// The value is a number that is not negative, which the ending may follow.
static bool read_amount(const Use *use, const char *wanted, char ending, double *amount) {
    char *end;
    *amount = strtod(use->value, &end);
    bool is_number = end > use->value && isfinite(*amount) && *amount >= 0;
    if (is_number && end[*end == ending] == '\0') return true;
    return refuse_number(use, wanted, use->value);
}

static bool choose_gap(const Use *use) {
    double *gap = &use->command->run.gap;
    if (!read_amount(use, "a percentage such as 1%, or a fraction", '%', gap)) return false;
    bool is_percentage = strchr(use->value, '%');
    if (is_percentage) *gap /= 100;
    return is_percentage || *gap < 1 ||
           option_refuse(use, "%s %s would mean %g%%: write %s%%, or a fraction below 1",
                         use->spelling, use->value, 100 * *gap, use->value);
}

static bool choose_stall(const Use *use) {
    return read_amount(use, "a number of seconds", 's', &use->command->run.stall);
}

static bool choose_now(const Use *use) {
    const int64_t latest = INT64_C(1) << 60;
    use->command->has_now = use->command->lists_changes = true;
    return option_read_integer(use, use->value, -latest, latest, &use->command->now);
}

static bool choose_change_cost(const Use *use) {
    enum { DEAREST_CHANGE = 1000000000 };
    int64_t cost;
    use->command->lists_changes = true;
    return option_read_integer(use, use->value, 1, DEAREST_CHANGE, &cost) &&
           lazuli_set(use->command->session, "change_cost", cost);
}

static bool choose_goal_tolerance(const Use *use) {
    char *end;
    int64_t percent = strtoll(use->value, &end, 10);
    return (end > use->value && strcmp(end, "%") == 0 &&
            lazuli_set(use->command->session, "goal_tolerance", percent)) ||
           refuse_number(use, "a whole percentage such as 5%", use->value);
}

static bool choose_clock(const Use *use) {
    if (report_clock_read(use->value, &(ReportClock){0})) return option_keep_text(use);
    return option_refuse(
        use,
        "%s needs the moment of time 0 and the length of a slot in s, m, h or d, as in "
        "2027-01-04T06:00,15m, not '%s'",
        use->spelling, use->value);
}

static bool choose_map(const Use *use) {
    if (strchr(use->value, ',')) return option_keep_text(use);
    return option_refuse(use, "%s needs the names of two arrays, as in x,y, not '%s'",
                         use->spelling, use->value);
}

static bool ask_for_report(const Use *use) {
    use->command->run.timetable = true;
    return option_keep_text(use);
}

static bool ask_for_determinism(const Use *use) {
    return lazuli_set(use->command->session, "deterministic", 1);
}

// MiniZinc hands on a negative seed as an unsigned one, so both ranges are taken.
static bool choose_seed(const Use *use) {
    char *end;
    errno = 0;
    use->command->run.seed = strtoull(use->value, &end, 10);
    if (end > use->value && *end == '\0' && errno == 0) return true;
    return refuse_number(use, "a 64-bit whole number", use->value);
}

static bool ask_for_all(const Use *use) {
    use->command->run.all_solutions = use->command->run.intermediate_solutions = true;
    return true;
}

static bool ask_for_statistics(const Use *use) {
    use->command->compiler_statistics = use->command->solver_statistics = true;
    return true;
}

static bool choose_output_mode(const Use *use) {
    static const char *const names[] = {
        [LAZULI_OUTPUT_ITEM] = "item", [LAZULI_OUTPUT_DZN] = "dzn", [LAZULI_OUTPUT_JSON] = "json"};
    use->command->checker_is_the_output = strcmp(use->value, "checker") == 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(use->value, names[i]) != 0) continue;
        use->command->run.output_mode = (LazuliOutputMode)i;
        return true;
    }
    return use->command->checker_is_the_output ||
           option_refuse(use, "%s needs item, dzn, json or checker, not '%s'", use->spelling,
                         use->value);
}

static bool choose_solver(const Use *use) {
    const char *name = use->value;
    if (strcmp(name, "default") == 0) return true;
    for (const char *rest = name; *rest; rest++) {
        if (strncasecmp(rest, "lazuli", strlen("lazuli")) == 0) return true;
    }
    report_warning(&use->command->diagnostics, use->location,
                   "there is no solver '%s' here, so Lazuli takes its place", name);
    return true;
}

static bool describe_solver(const Use *use) {
    return choose_solver(use) && choose_action(use);
}

bool option_needs_no_model(const Option *option) {
    return option->apply == describe_solver ||
           (option->apply == choose_action && option->detail >= ACTION_HELP);
}

static bool choose_flatzinc_format(const Use *use) {
    use->command->run.flatzinc_in_json = strcmp(use->value, "json") == 0;
    return use->command->run.flatzinc_in_json || strcmp(use->value, "fzn") == 0 ||
           option_refuse(use, "%s needs fzn or json, not '%s'", use->spelling, use->value);
}

static bool ignore_count(const Use *use) {
    return option_read_integer(use, use->value, 0, INT64_MAX, &(int64_t){0});
}

static bool decline_output_model(const Use *use) {
    report_warning(&use->command->diagnostics, use->location,
                   "no output model is written to '%s': the FlatZinc marks what is printed",
                   use->value);
    return true;
}

static bool change_setting(const Use *use) {
    size_t length = strcspn(use->value, "=");
    const LazuliSetting *setting;
    for (size_t i = 0; use->value[length] == '=' && (setting = lazuli_setting(i)); i++) {
        if (strlen(setting->name) != length || strncmp(setting->name, use->value, length) != 0) {
            continue;
        }
        int64_t value;
        return option_read_integer(use, use->value + length + 1, setting->minimum, setting->maximum,
                                   &value) &&
               lazuli_set(use->command->session, setting->name, value);
    }
    return option_refuse(use, "%s needs NAME=VALUE with a name that --help lists, not '%s'",
                         use->spelling, use->value);
}

// For an option that is named after a setting, and whose value's name lists that setting's values
// with bars between them.
static bool choose_by_word(const Use *use) {
    const char *words = use->option->value_name;
    for (int64_t position = 0; *words; position++) {
        size_t length = strcspn(words, "|");
        if (strlen(use->value) == length && memcmp(words, use->value, length) == 0)
            return lazuli_set(use->command->session, use->spelling + strlen("--"), position);
        words += length + (words[length] == '|');
    }
    return option_refuse(use, "%s needs one of %s, not '%s'", use->spelling,
                         use->option->value_name, use->value);
}

static bool ask_for_cnf(const Use *use) {
    use->command->cnf_path = use->value;
    return choose_action(use);
}

void option_protect_input(const Use *use) {
    words_add(&use->command->arena, &use->command->input_paths, input_as_path(use->value));
}

static bool add_formula(const Use *use) {
    option_protect_input(use);
    if (use->command->formula) return option_refuse(use, "only one DIMACS file can be solved");
    use->command->formula = use->value;
    return true;
}

static bool add_include_folder(const Use *use) {
    lazuli_add_include_folder(use->command->session, use->value);
    return true;
}

static bool add_text(const Use *use) {
    lazuli_add_text(use->command->session, (LazuliInput)use->option->detail, "command line",
                    use->value);
    return true;
}

static bool add_input(Command *command, LazuliInput kind, const char *path) {
    bool is_model = kind == LAZULI_MODEL || kind == LAZULI_FLATZINC;
    if (is_model && !command->first_model) command->first_model = path;
    Words *paths = kind == LAZULI_WARM_START ? &command->warm_start_paths : &command->input_paths;
    words_add(&command->arena, paths, input_as_path(path));
    lazuli_add_file(command->session, kind, path);
    return true;
}

static bool add_table(const Use *use) {
    Command *command = use->command;
    size_t length = strcspn(use->value, "=");
    if (length == 0 || !use->value[length] || !use->value[length + 1])
        return option_refuse(use, "%s needs NAME=FILE, as in orders=orders.csv, not '%s'",
                             use->spelling, use->value);
    const char *path = path_from_folder(command, use->value + length + 1);
    words_add(&command->arena, &command->input_paths, input_as_path(path));
    lazuli_add_table(command->session, arena_copy_text(&command->arena, use->value, length), path,
                     NULL);
    return true;
}

static bool add_standard_input(const Use *use) {
    return add_input(use->command, LAZULI_MODEL, "-");
}

static LazuliInput kind_of_file(const char *path, LazuliInput otherwise) {
    if (path_has_ending(path, ".mzc.mzn") || path_has_ending(path, ".mzc")) return LAZULI_CHECKER;
    if (path_has_ending(path, ".mzn")) return LAZULI_MODEL;
    if (path_has_ending(path, ".fzn") || path_has_ending(path, ".fzn.json")) return LAZULI_FLATZINC;
    if (path_has_ending(path, ".dzn")) return LAZULI_DATA;
    return path_has_ending(path, ".json") ? LAZULI_JSON_DATA : otherwise;
}

// The option says what the file is, and its name may only refine that.
static bool add_named_file(const Use *use) {
    LazuliInput kind = (LazuliInput)use->option->detail;
    LazuliInput by_name = kind_of_file(use->value, kind);
    bool refines = (kind == LAZULI_MODEL && by_name == LAZULI_FLATZINC) ||
                   (kind == LAZULI_DATA && by_name == LAZULI_JSON_DATA);
    return add_input(use->command, refines ? by_name : kind, use->value);
}

// A file with no telling name, such as a pipe, is the model, or data if there is a model already.
static bool add_by_ending(const Use *use) {
    if (path_has_ending(use->value, ".mpc")) return parameter_file_apply(use);
    if (path_has_ending(use->value, ".cnf")) return add_formula(use);
    LazuliInput otherwise = use->command->first_model ? LAZULI_DATA : LAZULI_MODEL;
    return add_input(use->command, kind_of_file(use->value, otherwise), use->value);
}

bool command_add_file(Command *command, const char *path) {
    static const Option file = {.value_name = "FILE", .apply = add_by_ending};
    return option_apply((Use){.command = command, .option = &file, .value = path});
}

static bool ask_to_pack_checker(const Use *use) {
    if (use->command->first_model || !path_has_ending(use->value, ".mzc.mzn"))
        return option_refuse(use, "%s needs one file, whose name ends in .mzc.mzn", use->spelling);
    use->command->packs_checker = true;
    return add_input(use->command, LAZULI_MODEL, use->value) && choose_action(use);
}

// clang-format off
static const Option options[] = {
    HEADING("Input"),
    {"-m --model", "FILE", add_named_file, LAZULI_MODEL, "a model, whatever its file is called"},
    {"-d --data", "FILE", add_named_file, LAZULI_DATA, "data, in .dzn or JSON"},
    {"-D --cmdline-data", "TEXT", add_text, LAZULI_DATA, "data given here, such as \"n = 8;\""},
    {"--cmdline-json-data", "TEXT", add_text, LAZULI_JSON_DATA, "JSON data given here"},
    {"--table", "NAME=FILE", add_table, 0, "a parameter, from a spreadsheet in CSV"},
    {"- --input-from-stdin", NULL, add_standard_input, 0, "read a model from standard input"},
    {"--dimacs", "FILE", add_formula, 0, "a formula in DIMACS CNF, whatever its file is called"},
    {"-I --search-dir", "DIR", add_include_folder, 0, "look for included files here first"},
    {"--checker --solution-checker", "FILE", add_named_file, LAZULI_CHECKER,
     "a model to run on each solution"},
    {"--warm-start", "FILE", add_named_file, LAZULI_WARM_START,
     "start from an earlier solution, in .dzn, JSON or CSV"},
    {"--param-file", "FILE", parameter_file_apply, 0, "read options from a JSON object"},
    {"--param-file-no-push", "FILE", parameter_file_apply_here, 0,
     "the same, but its paths are not taken from its own folder"},
    {"--push-working-directory", "DIR", push_folder, 0, "take the paths that follow from here"},
    {"--pop-working-directory", NULL, pop_folder, 0, "undo that"},
    {"--encoding", "NAME", choose_encoding, FIELD(encoding),
     "of files with no byte order mark; by default UTF-8"},
    {"--allow-multiple-assignments", NULL, turn_on, FIELD(run.allow_multiple_assignments),
     "treat further assignments to a name as equations"},
    {"-g --debug", NULL, turn_on, FIELD(run.debug), "evaluate assert_dbg and trace_dbg"},

    HEADING("Search"),
    {"-a --all --all-solns --all-solutions", NULL, ask_for_all, 0,
     "print every solution; when optimising, every improving one"},
    {"--all-satisfaction", NULL, turn_on, FIELD(run.all_solutions),
     "print every solution of a satisfaction model"},
    {"--disable-all-satisfaction", NULL, turn_off, FIELD(run.all_solutions), "undo that"},
    {"-i --intermediate --intermediate-solutions", NULL, turn_on, FIELD(run.intermediate_solutions),
     "when optimising, print every improving solution"},
    {"-n-i --no-intermediate --no-intermediate-solutions", NULL, turn_off,
     FIELD(run.intermediate_solutions), "undo that"},
    {"-n --num-solutions", "N", limit_solutions, 0,
     "print up to N solutions of a satisfaction model; 0 for all"},
    {"-f --free-search", NULL, turn_on, FIELD(run.free_search),
     "the search annotations need not be followed"},
    {"-p --parallel", "N", choose_threads, 0, "use up to N threads; 0 for one on each usable core"},
    {"--deterministic", NULL, ask_for_determinism, 0,
     "threads give the same solutions in the same order in every run"},
    {"--memory-limit", "MIB", limit_memory, 0, "drop workers, and then stop, to stay below this"},
    {"-r --seed --random-seed", "N", choose_seed, 0, "the seed of all random choices"},
    {"--time-limit", "MS", keep_count, FIELD(time_limit),
     "stop this many milliseconds after the process started; 0 for never"},
    {"-t --solver-time-limit --fzn-time-limit", "MS", keep_count, FIELD(solver_time_limit),
     "the same; with both, the earlier counts"},
    {"--gap", "1%", choose_gap, 0, "stop once the objective is this close to its bound"},
    {"--stall", "SECONDS", choose_stall, 0, "stop this long after the last solution"},
    {"--repair", NULL, turn_on, FIELD(run.repair),
     "change as few of the warm start's values as possible"},
    {"--now", "TIME", choose_now, 0, "keep the warm start's begun tasks, and start no other sooner"},
    {"--tasks", "A,B", option_keep_text, FIELD(task_arrays),
     "for --now: the array of starts, and those that a begun task keeps"},
    {"--change-cost", "N", choose_change_cost, 0, "each change of the warm start costs this much"},
    {"--goal-tolerance", "5%", choose_goal_tolerance, 0, "later goals may worsen a goal by this much"},
    {"--engine", "auto|lcg|sat", choose_by_word, 0, "lazy clause generation, or CaDiCaL"},
    {"--cardinality", "auto|propagator|adder|sorter|bdd", choose_by_word, 0,
     "how sums are encoded"},
    {"--integers", "auto|binary|unary|value", choose_by_word, 0,
     "how integers are encoded for CaDiCaL"},
    {"--set", "NAME=VALUE", change_setting, 0, "change one of the settings listed below"},

    HEADING("Output"),
    {"--output-mode", "MODE", choose_output_mode, 0, "item (the default), dzn, json or checker"},
    {"--output-objective", NULL, turn_on, FIELD(run.output_objective),
     "add _objective to dzn and JSON output"},
    {"--output-output-item", NULL, turn_on, FIELD(run.output_item),
     "add _output, the text of the output items"},
    {"--output-checker", NULL, turn_on, FIELD(run.output_checker),
     "add _checker, the checker's report"},
    {"--output-time", NULL, turn_on, FIELD(output_time), "print the time of each solution"},
    {"--only-sections", "A,B", option_keep_text, FIELD(run.only_sections),
     "print only these output sections"},
    {"--not-sections", "A,B", option_keep_text, FIELD(run.not_sections),
     "leave these output sections out"},
    {"--non-unique", NULL, turn_on, FIELD(run.repeat_solutions),
     "print even a solution that looks like an earlier one"},
    {"--canonicalize", NULL, turn_on, FIELD(sort_solutions),
     "print the solutions at the end, in order"},
    {"--json-stream", NULL, turn_on, FIELD(json_stream), "print one JSON message a line"},
    {"-o --output-to-file", "FILE", option_keep_text, FIELD(output_path),
     "write to a file instead of standard output"},
    {"--output-raw", "FILE", option_keep_text, FIELD(raw_path),
     "also write each solution's variables and the status here"},
    {"--csv", "FILE", option_keep_text, FIELD(csv_path), "also write the last solution as CSV"},
    {"-s --statistics", NULL, ask_for_statistics, 0, "print statistics"},
    {"--compiler-statistics", NULL, turn_on, FIELD(compiler_statistics), "only those of compiling"},
    {"--solver-statistics", NULL, turn_on, FIELD(solver_statistics), "only those of solving"},
    {"-v -l --verbose --verbose-compilation --verbose-solving", NULL, turn_on, FIELD(verbose),
     "report progress on standard error"},
    {"-w --disable-warnings", NULL, turn_on, FIELD(hide_warnings), "print no warnings"},
    {"-Werror", NULL, turn_on, FIELD(run.warnings_are_errors), "treat warnings as errors"},
    {"--no-output-comments", NULL, turn_on, FIELD(hide_comments), "leave out a checker's report"},
    {"--soln-sep --soln-separator --solution-separator", "TEXT", option_keep_text,
     FIELD(solution_separator), "the line after each solution"},
    {"--soln-comma --solution-comma", "TEXT", option_keep_text, FIELD(solution_comma),
     "a line between solutions"},
    {"--search-complete-msg", "TEXT", option_keep_text, FIELD(status_lines[LAZULI_OPTIMAL]),
     "the line after a finished search"},
    {"--unsat-msg --unsatisfiable-msg", "TEXT", option_keep_text,
     FIELD(status_lines[LAZULI_UNSATISFIABLE]), "the line for a model with no solution"},
    {"--unbounded-msg", "TEXT", option_keep_text, FIELD(status_lines[LAZULI_UNBOUNDED]),
     "the line for an unbounded objective"},
    {"--unknown-msg", "TEXT", option_keep_text, FIELD(status_lines[LAZULI_UNKNOWN]),
     "the line for a run that ends with no answer"},
    {"--error-msg", "TEXT", option_keep_text, FIELD(status_lines[LAZULI_ERROR]),
     "the line for a failure during the search"},

    HEADING("Understanding a model"),
    {"--explain", NULL, turn_on, FIELD(run.explain),
     "if there is no solution, list constraints that conflict"},
    {"--profile", NULL, turn_on, FIELD(run.profile), "say what was recognised, and what costs most"},
    {"--output-paths-to-stdout", NULL, turn_on, FIELD(run.paths),
     "print where each flat variable and constraint comes from"},
    {"--output-detailed-timing", NULL, turn_on, FIELD(run.timing),
     "print how long each line took to flatten"},
    {"--report", "FILE", ask_for_report, FIELD(report_path), "draw the solution in an HTML page"},
    {"--clock", "START,SLOT", choose_clock, FIELD(clock),
     "show its times as dates, as with 2027-01-04T06:00,15m"},
    {"--map", "X,Y", choose_map, FIELD(map), "draw its routes at the coordinates in these arrays"},

    HEADING("Instead of solving"),
    {"-c --compile", NULL, choose_action, ACTION_COMPILE,
     "write FlatZinc, by default to MODEL.fzn"},
    {"--fzn --output-fzn-to-file", "FILE", option_keep_text, FIELD(fzn_path), "where -c writes it"},
    {"--fzn-format", "fzn|json", choose_flatzinc_format, 0, "the form in which it does"},
    {"--output-base", "FILE", option_keep_text, FIELD(output_base),
     "the same, without the ending .fzn"},
    {"--output-to-stdout --output-fzn-to-stdout", NULL, turn_on, FIELD(fzn_to_stdout),
     "-c writes to standard output"},
    {"--cnf", "FILE", ask_for_cnf, ACTION_COMPILE, "write DIMACS CNF; - is standard output"},
    {"--compile-solution-checker", "FILE", ask_to_pack_checker, ACTION_COMPILE,
     "check NAME.mzc.mzn, and pack it into NAME.mzc"},
    {"-e --model-check-only", NULL, choose_action, ACTION_CHECK_MODEL,
     "check the model, which needs no data"},
    {"--instance-check-only", NULL, choose_action, ACTION_CHECK_INSTANCE,
     "check the model and its data"},
    {"--model-interface-only", NULL, choose_action, ACTION_INTERFACE,
     "print the model's inputs and outputs in JSON"},
    {"--model-types-only", NULL, choose_action, ACTION_TYPES,
     "print the type of each declaration in JSON"},
    {"--solvers", NULL, choose_action, ACTION_SOLVERS, "list the solvers: this one"},
    {"--solvers-json", NULL, choose_action, ACTION_SOLVERS_JSON, "the same, in JSON"},
    {"--solver-json", "NAME", describe_solver, ACTION_SOLVER_JSON, "the same, and not in a list"},
    {"--config-dirs", NULL, choose_action, ACTION_CONFIG_DIRS, "print the folders, in JSON"},
    {"--version", NULL, choose_action, ACTION_VERSION, "print the version"},
    {"-h --help", NULL, choose_action, ACTION_HELP, "print this text"},

    HEADING("Accepted for scripts that were written for minizinc"),
    {"--solver", "NAME", choose_solver, 0, "Lazuli solves, and says so if another is named"},
    {"--backend-flags --fzn-flags --flatzinc-flags", "OPTIONS", command_apply_words, 0,
     "options for the solver, which are those above"},
    {"-O --pre-passes", "N", ignore, 0, "no effect: presolve is always on"},
    {"--two-pass --use-gecode --shave --sac --no-optimize --no-optimise", NULL, ignore, 0,
     "the same"},
    {"-G --globals-dir --mzn-globals-dir --stdlib-dir", "NAME", ignore, 0,
     "no effect: the library is built in"},
    {"--ozn --output-ozn-to-file", "FILE", decline_output_model, 0,
     "gets a warning: -c writes no output model"},
    {"-O- --no-output-ozn", NULL, ignore, 0, "no effect, for that reason"},
    {"--cleanup-time-limit", "MS", ignore_count, 0, "no effect: there is no other process to await"},
    {"--unsatorunbnd-msg", "TEXT", ignore, 0, "no effect: the two are always told apart"},
    {"--no-half-reifications --no-chain-compression --only-range-domains", NULL, ignore, 0,
     "no effect on the answers"},
    {"--allow-unbounded-vars --keep-paths --unique --flush-output --no-flush-output", NULL, ignore,
     0, "the same"},
    {0},
};
// clang-format on

const Option *solving_options(void) {
    return options;
}

static bool has_word(const char *words, const char *word, size_t length) {
    while (*words) {
        size_t own_length = strcspn(words, " ");
        if (own_length == length && memcmp(words, word, length) == 0) return true;
        words += own_length + (words[own_length] == ' ');
    }
    return false;
}

const Option *option_find(const Option *table, const char *spelling, size_t length) {
    for (const Option *option = table; option->help; option++) {
        if (option->spellings && has_word(option->spellings, spelling, length)) return option;
    }
    return NULL;
}
