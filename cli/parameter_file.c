#include "cli/parameter_file.h"

#include <string.h>

#include "base/input.h"
#include "base/json.h"
#include "cli/handlers.h"
#include "cli/inputs.h"

// A string stands for its contents, and any other value for its own spelling.
static const char *text_of(const Use *use, const Json *value) {
    Arena *arena = &use->command->arena;
    const Source *file = source_at(&use->command->sources, value->location.source);
    if (value->kind == JSON_STRING) return value->string;
    return arena_copy_text(arena, file->text + value->location.offset, value->location.length);
}

static bool is_option(const Use *use, const char *spelling) {
    return use->option == option_find(solving_options(), spelling, strlen(spelling));
}

static bool apply_switch(Use use, const Json *value) {
    if (value->kind != JSON_BOOLEAN) {
        return option_refuse(&use, "%s is true or false, not %s", use.spelling,
                             json_kind_words(value->kind));
    }
    if (value->boolean) return option_apply(use);
    // As in MiniZinc, false undoes only these two.
    if (is_option(&use, "--intermediate")) use.command->run.intermediate_solutions = false;
    if (is_option(&use, "--all-satisfaction")) use.command->run.all_solutions = false;
    return true;
}

static bool apply_members(Use use, const Json *object);

static bool apply_value(Use use, const Json *value) {
    use.location = value->location;
    if (value->kind == JSON_NULL) return true;
    if (!use.option->value_name) return apply_switch(use, value);
    if (value->kind == JSON_BOOLEAN) {
        return !value->boolean ||
               option_refuse(&use, "%s needs a value: %s", use.spelling, use.option->value_name);
    }
    if (value->kind == JSON_OBJECT && strcmp(use.option->value_name, "OPTIONS") == 0) {
        return apply_members(use, value);
    }
    if (value->kind != JSON_ARRAY) {
        use.value = text_of(&use, value);
        return option_apply(use);
    }
    for (uint32_t i = 0; i < value->count; i++) {
        if (!apply_value(use, &value->items[i])) return false;
    }
    return true;
}

static bool apply_member(Use use, const JsonMember *member) {
    const char *key = member->key.string;
    use.spelling = key[0] == '-' ? key : word_format(&use.command->arena, "--%s", key);
    use.option = option_find(solving_options(), use.spelling, strlen(use.spelling));
    use.location = member->key.location;
    use.value = NULL;
    if (!use.option) return option_refuse(&use, "unknown option '%s'", key);
    if (option_needs_no_model(use.option)) {
        return option_refuse(&use, "%s is not allowed in a parameter file", use.spelling);
    }
    return apply_value(use, &member->value);
}

static bool apply_members(Use use, const Json *object) {
    for (uint32_t i = 0; i < object->count; i++) {
        if (!apply_member(use, &object->members[i])) return false;
    }
    return true;
}

bool parameter_file_apply_here(const Use *use) {
    Command *command = use->command;
    Use inner = {.command = command, .depth = use->depth + 1};
    if (!option_may_nest(use)) return false;
    option_protect_input(use);
    InputRequest request = {.sources = &command->sources,
                            .diagnostics = &command->diagnostics,
                            .asked_at = use->location,
                            .encoding = command->encoding};
    uint32_t source = input_read_file(&request, use->value);
    if (source == 0) return false;
    const Json *root =
        json_parse(&command->arena, &command->sources, source, &command->diagnostics);
    if (!root) return false;
    inner.location = root->location;
    if (root->kind != JSON_OBJECT) return option_refuse(&inner, "expected an object of options");
    return apply_members(inner, root);
}

bool parameter_file_apply(const Use *use) {
    const Folder *outer = use->command->folder;
    command_enter_folder(use->command, use->value, input_folder_length(use->value));
    bool is_applied = parameter_file_apply_here(use);
    use->command->folder = outer;
    return is_applied;
}
