#include "cli/destinations.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "batch/files.h"
#include "cli/stream.h"

// A pipe has no folder in which to put a file beside it.
static const char *flatzinc_beside(Arena *arena, const char *model) {
    if (strcmp(model, "-") == 0 || !is_regular_file(model)) return NULL;
    bool is_named_as_model = path_has_ending(model, ".mzn");
    const char *stem = is_named_as_model ? path_without_ending(arena, model) : model;
    return word_format(arena, "%s.fzn", stem);
}

const char *destination_of_compiling(Command *command) {
    if (command->cnf_path) return command->cnf_path;
    if (command->fzn_to_stdout) return NULL;
    if (command->fzn_path) return command->fzn_path;
    if (command->output_path) return command->output_path;
    if (command->packs_checker) return path_without_ending(&command->arena, command->first_model);
    if (!command->output_base) return flatzinc_beside(&command->arena, command->first_model);
    if (is_standard_output(command->output_base)) return NULL;
    return word_format(&command->arena, "%s.fzn", command->output_base);
}

static const char *destination_as_path(const char *destination) {
    return !destination || strcmp(destination, "-") == 0 ? STANDARD_OUTPUT : destination;
}

static bool would_overwrite(const char *destination, Words inputs) {
    const char *path = destination_as_path(destination);
    return is_regular_file(path) && is_among_files(path, inputs);
}

// The session looks after the included files, which are not known yet.
static void check_destination(Command *command, const char *destination, bool may_be_the_plan) {
    const Use *use = &(Use){.command = command};
    const char *path = destination_as_path(destination);
    int obstacle = is_standard_output(destination) ? 0 : obstacle_to_writing(path);
    if (obstacle != 0) {
        option_refuse(use, "cannot write to %s: %s", path, strerror(obstacle));
    } else if (would_overwrite(path, command->input_paths) ||
               (!may_be_the_plan && would_overwrite(path, command->warm_start_paths))) {
        option_refuse(use, "%s is an input, and would be overwritten", path);
    } else if (is_regular_file(path)) {
        lazuli_protect_file(command->session, path);
    }
}

// What replaces a warm start must be no worse. It must also serve as one, and an output item need
// not.
static void guard_plan(Command *command) {
    const char *path = destination_as_path(command->output_path);
    LazuliOutputMode *mode = &command->run.output_mode;
    if (!would_overwrite(path, command->warm_start_paths)) return;
    lazuli_set(command->session, "await_warm_start", 1);
    if (path_has_ending(path, ".csv"))
        option_refuse(&(Use){.command = command}, "-o does not write CSV: replace %s with --csv",
                      path);
    if (*mode == LAZULI_OUTPUT_ITEM)
        *mode = path_has_ending(path, ".json") ? LAZULI_OUTPUT_JSON : LAZULI_OUTPUT_DZN;
}

static void check_apart(Command *command, const char *option, const char *path,
                        const char *other_option, const char *other) {
    if (!other || is_standard_output(path) || !is_replaceable(other) || !is_same_place(path, other))
        return;
    option_refuse(&(Use){.command = command}, "%s %s and %s %s are the same file", option, path,
                  other_option, other);
}

static void check_solving(Command *command) {
    const char *output = command->output_path;
    const char *report = command->report_path;
    const char *raw = command->raw_path;
    check_destination(command, output, !command->checker_is_the_output && !command->formula);
    guard_plan(command);
    if (report && !has_errors(&command->diagnostics)) check_destination(command, report, false);
    if (raw && !has_errors(&command->diagnostics)) check_destination(command, raw, false);
    const char *csv = command->csv_path;
    if (csv && !has_errors(&command->diagnostics)) check_destination(command, csv, true);
    const char *proof = command->proof_path;
    if (proof && !has_errors(&command->diagnostics)) check_destination(command, proof, false);
    if (has_errors(&command->diagnostics)) return;
    if (csv && would_overwrite(csv, command->warm_start_paths))
        lazuli_set(command->session, "await_warm_start", 1);
    const char *options[] = {"-o", "--report", "--output-raw", "--csv", "--proof"};
    const char *paths[] = {output, report, raw, csv, proof};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        for (size_t j = i + 1; j < COUNT_OF(paths); j++)
            check_apart(command, options[i], paths[i], options[j], paths[j]);
    }
    if (proof && is_standard_output(proof) && is_standard_output(output))
        option_refuse(&(Use){.command = command},
                      "--proof cannot share standard output with the solutions: give -o too");
}

void check_destinations(Command *command) {
    if (command->action == ACTION_SOLVE) {
        check_solving(command);
    } else if (command->action == ACTION_COMPILE) {
        check_destination(command, destination_of_compiling(command), false);
    } else {
        check_destination(command, command->output_path, false);
    }
}

static bool is_about_a_run(const char *line) {
    static const char *const patterns[] = {"=====[A-Z]*=====\n",
                                           "s UN[A-Z]*\n",
                                           "%%%mzn-stat*",
                                           "% time elapsed: *",
                                           "{\"type\": \"stat[ui]s*",
                                           "{\"type\": \"warning\"*",
                                           "{\"type\": \"error\"*"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (fnmatch(patterns[i], line, 0) == 0) return true;
    }
    return false;
}

bool is_worth_keeping(const char *destination) {
    if (is_standard_output(destination) || !is_replaceable(destination) ||
        !is_regular_file(destination))
        return false;
    FILE *file = fopen(destination, "re");
    if (!file) return true;
    char *line = NULL;
    size_t capacity = 0;
    bool has_content = false;
    while (!has_content && getline(&line, &capacity, file) >= 0)
        has_content = !is_about_a_run(line);
    has_content = has_content || !feof(file);
    free(line);
    fclose(file);
    return has_content;
}
