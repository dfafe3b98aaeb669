#include "cli/inputs.h"

#include <string.h>

#include "batch/files.h"
#include "cli/handlers.h"
#include "cli/parameter_file.h"

bool push_folder(const Use *use) {
    command_enter_folder(use->command, use->value, strlen(use->value));
    return true;
}

bool pop_folder(const Use *use) {
    const Folder *folder = use->command->folder;
    if (folder) use->command->folder = folder->outer;
    return folder || option_refuse(use, "%s has no folder to leave", use->spelling);
}

void option_protect_input(const Use *use) {
    words_add(&use->command->arena, &use->command->input_paths, input_as_path(use->value));
}

bool add_formula(const Use *use) {
    option_protect_input(use);
    if (use->command->formula) return option_refuse(use, "only one DIMACS file can be solved");
    use->command->formula = use->value;
    return true;
}

bool add_include_folder(const Use *use) {
    lazuli_add_include_folder(use->command->session, use->value);
    return true;
}

bool add_text(const Use *use) {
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

bool add_table(const Use *use) {
    Command *command = use->command;
    size_t length = strcspn(use->value, "=");
    if (length == 0 || !use->value[length] || !use->value[length + 1])
        return option_refuse(use, "%s needs NAME=FILE, as in orders=orders.csv, not '%s'",
                             use->spelling, use->value);
    const char *path = command_path(command, use->value + length + 1);
    words_add(&command->arena, &command->input_paths, input_as_path(path));
    lazuli_add_table(command->session, arena_copy_text(&command->arena, use->value, length), path,
                     NULL);
    return true;
}

bool add_standard_input(const Use *use) {
    return add_input(use->command, LAZULI_MODEL, "-");
}

static LazuliInput kind_of_file(const char *path, LazuliInput otherwise) {
    if (path_has_ending(path, ".mzc.mzn") || path_has_ending(path, ".mzc")) return LAZULI_CHECKER;
    if (path_has_ending(path, ".mzn")) return LAZULI_MODEL;
    if (path_has_ending(path, ".fzn") || path_has_ending(path, ".fzn.json")) return LAZULI_FLATZINC;
    if (path_has_ending(path, ".dzn")) return LAZULI_DATA;
    return path_has_ending(path, ".json") ? LAZULI_JSON_DATA : otherwise;
}

bool add_named_file(const Use *use) {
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

bool ask_to_pack_checker(const Use *use) {
    if (use->command->first_model || !path_has_ending(use->value, ".mzc.mzn"))
        return option_refuse(use, "%s needs one file, whose name ends in .mzc.mzn", use->spelling);
    use->command->packs_checker = true;
    return add_input(use->command, LAZULI_MODEL, use->value) && choose_action(use);
}
