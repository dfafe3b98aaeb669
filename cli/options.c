#include "cli/options.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"

enum { DEEPEST_NESTING = 32, MOST_NESTED = 1000 };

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

const char *command_path(Command *command, const char *path) {
    if (!command->folder || path[0] == '/' || strcmp(path, "-") == 0) return path;
    return word_format(&command->arena, "%s%s", command->folder->path, path);
}

bool option_apply(Use use) {
    if (takes_path(use.option)) use.value = command_path(use.command, use.value);
    return use.option->apply(&use);
}

void command_enter_folder(Command *command, const char *path, size_t length) {
    Folder *folder = ARENA_NEW(&command->arena, Folder);
    const char *slash = length == 0 || path[length - 1] == '/' ? "" : "/";
    *folder =
        (Folder){word_format(&command->arena, "%.*s%s", (int)length, path, slash), command->folder};
    command->folder = folder;
}

void *option_field(const Use *use) {
    return (char *)use->command + use->option->detail;
}

bool option_refuse_number(const Use *use, const char *wanted, const char *text) {
    return option_refuse(use, "%s needs %s, not '%s'%s", use->spelling, wanted, text,
                         decimal_comma_advice(text, strcspn(text, ",")));
}

bool option_read_integer(const Use *use, const char *text, int64_t minimum, int64_t maximum,
                         int64_t *value) {
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    if (end == text || *end != '\0') return option_refuse_number(use, "a whole number", text);
    if (errno == 0 && *value >= minimum && *value <= maximum) return true;
    return option_refuse(use, "%s needs a number from %" PRId64 " to %" PRId64 ", not %s",
                         use->spelling, minimum, maximum, text);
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
