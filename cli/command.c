#include "cli/command.h"

#include <string.h>

#include "cli/destinations.h"
#include "cli/handlers.h"
#include "cli/inputs.h"

// Besides `--name value` and `-x value`, there are `--name=value` and `-xvalue`.
static Use identify(const Use *outer, const char *argument) {
    Command *command = outer->command;
    Use use = {.command = command,
               .spelling = argument,
               .location = outer->location,
               .depth = outer->depth};
    use.option = option_find(command->table, argument, strlen(argument));
    if (use.option) return use;
    bool is_long = argument[1] == '-';
    size_t length = is_long ? strcspn(argument, "=") : 2;
    const Option *option = option_find(command->table, argument, length);
    if (!option || !option->value_name) return use;
    use.option = option;
    use.spelling = arena_copy_text(&command->arena, argument, length);
    use.value = argument + length + is_long;
    return use;
}

// Returns how many arguments it took.
static int apply_option(const Use *outer, int count, char *const *arguments) {
    Use use = identify(outer, arguments[0]);
    if (!use.option) {
        option_refuse(&use, "unknown option '%s': --help lists them", use.spelling);
        return 1;
    }
    bool takes_next = use.option->value_name && !use.value;
    if (takes_next && count == 1) {
        option_refuse(&use, "%s needs a value: %s", use.spelling, use.option->value_name);
        return 1;
    }
    if (takes_next) use.value = arguments[1];
    option_apply(use);
    return takes_next ? 2 : 1;
}

bool command_apply_words(const Use *use) {
    if (!option_may_nest(use)) return false;
    const Diagnostics *diagnostics = &use->command->diagnostics;
    size_t earlier_errors = diagnostics->error_count;
    Use inner = {.command = use->command, .location = use->location, .depth = use->depth + 1};
    VEC(char *) words = {0};
    char *text = arena_copy_text(&use->command->arena, use->value, strlen(use->value));
    for (char *rest, *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        VEC_PUSH(&words, word);
    }
    for (int i = 0; i < (int)words.count && diagnostics->error_count == earlier_errors;)
        i += apply_option(&inner, (int)words.count - i, words.items + i);
    VEC_FREE(&words);
    return diagnostics->error_count == earlier_errors;
}

static void add_file(Command *command, const char *path) {
    if (command->table == batch_options()) {
        words_add(&command->arena, &command->batch.inputs, path);
    } else if (command->action == ACTION_CHECK_PROOF && !command->proof_path) {
        command->proof_path = path;
        words_add(&command->arena, &command->input_paths, path);
    } else {
        command_add_file(command, path);
    }
}

// A parameter file is read as soon as it is met, which may be before the option.
static void find_encoding(Command *command, int count, char *const *arguments) {
    for (int i = 0; i < count && strcmp(arguments[i], "--") != 0; i++) {
        if (arguments[i][0] != '-') continue;
        Use use = identify(&(Use){.command = command}, arguments[i]);
        if (!use.option || !use.option->value_name) continue;
        if (!use.value && i + 1 < count) use.value = arguments[++i];
        if (use.option->apply == choose_encoding) command->encoding = use.value;
    }
}

// It reads on past a fault, since --json-stream decides how that is reported.
static void read_arguments(Command *command, int count, char *const *arguments) {
    find_encoding(command, count, arguments);
    bool only_files_remain = false;
    for (int i = 0; i < count;) {
        if (only_files_remain || arguments[i][0] != '-') {
            add_file(command, arguments[i++]);
        } else if (strcmp(arguments[i], "--") == 0) {
            only_files_remain = true;
            i++;
        } else {
            i += apply_option(&(Use){.command = command}, count - i, arguments + i);
        }
    }
}

static bool check_inputs_given(Command *command) {
    if (command->formula && (command->first_model || command->action != ACTION_SOLVE)) {
        return report_error(&command->diagnostics, ERROR_GENERAL, (Location){0},
                            "a DIMACS file can only be solved, and not together with a model");
    }
    bool certifies = command->proof_path || command->run.certify;
    if (certifies && (command->formula ||
                      (command->action != ACTION_SOLVE && command->action != ACTION_CHECK_PROOF))) {
        return report_error(&command->diagnostics, ERROR_GENERAL, (Location){0},
                            "a certificate comes only from solving a MiniZinc or FlatZinc model");
    }
    if (command->action == ACTION_CHECK_PROOF && !command->first_model) {
        return report_error(&command->diagnostics, ERROR_GENERAL, (Location){0},
                            "no model was given: try 'lazuli check-proof FILE MODEL.mzn DATA.dzn'");
    }
    return command->formula || command->first_model ||
           report_error(&command->diagnostics, ERROR_GENERAL, (Location){0},
                        "no model was given: try 'lazuli MODEL.mzn DATA.dzn', or --help");
}

void command_read(Command *command, Lazuli *session, int count, char *const *arguments) {
    *command = (Command){
        .session = session,
        .batch.result_wait = USUAL_RESULT_WAIT,
        .solution_separator = "----------",
        .solution_comma = "",
        .status_lines = {[LAZULI_UNKNOWN] = "=====UNKNOWN=====",
                         [LAZULI_OPTIMAL] = "==========",
                         [LAZULI_UNSATISFIABLE] = "=====UNSATISFIABLE=====",
                         [LAZULI_UNBOUNDED] = "=====UNBOUNDED=====",
                         [LAZULI_ERROR] = "=====ERROR====="},
    };
    bool is_batch = count > 1 && strcmp(arguments[1], "batch") == 0;
    command->table = is_batch ? batch_options() : solving_options();
    if (is_batch) command->action = ACTION_BATCH;
    bool checks_proof = count > 1 && strcmp(arguments[1], "check-proof") == 0;
    if (checks_proof) command->action = ACTION_CHECK_PROOF;
    int skipped = 1 + (is_batch || checks_proof);
    read_arguments(command, count - skipped, arguments + skipped);
    command->status_lines[LAZULI_ALL_SOLUTIONS] = command->status_lines[LAZULI_OPTIMAL];
    if (has_errors(&command->diagnostics)) return;
    if (command->has_now) lazuli_set_now(session, &command->now, command->task_arrays);
    if (command->task_arrays && !command->has_now)
        option_refuse(&(Use){.command = command}, "--tasks needs --now");
    bool only_informs = command->action >= ACTION_HELP;
    if (is_batch && !only_informs) {
        check_batch_options(command);
    } else if (only_informs || check_inputs_given(command)) {
        check_destinations(command);
    }
}

void command_free(Command *command) {
    arena_free(&command->arena);
    sources_free(&command->sources);
    diagnostics_free(&command->diagnostics);
}
