#include "cli/destinations.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "batch/files.h"
#include "cli/stream.h"

// An errno, or zero.
static int obstacle_to_writing(Arena *arena, const char *path) {
    if (is_folder(path)) return EISDIR;
    if (access(path, W_OK) == 0) return 0;
    if (errno != ENOENT || !*path) return errno;
    return access(path_folder(arena, path), W_OK) == 0 ? 0 : errno;
}

static void check_destination(Command *command, const char *path) {
    if (is_standard_output(path)) return;
    const Use *use = &(Use){.command = command};
    int obstacle = obstacle_to_writing(&command->arena, path);
    if (obstacle != 0) {
        option_refuse(use, "cannot write to %s: %s", path, strerror(obstacle));
    } else if (is_regular_file(path) && is_among_files(path, command->input_paths)) {
        option_refuse(use, "%s is an input, and would be overwritten", path);
    }
}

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
    if (!command->output_base) return flatzinc_beside(&command->arena, command->first_model);
    if (is_standard_output(command->output_base)) return NULL;
    return word_format(&command->arena, "%s.fzn", command->output_base);
}

void check_destinations(Command *command) {
    if (command->action != ACTION_COMPILE) check_destination(command, command->output_path);
    if (command->action == ACTION_SOLVE) check_destination(command, command->report_path);
    if (command->action == ACTION_COMPILE)
        check_destination(command, destination_of_compiling(command));
}
