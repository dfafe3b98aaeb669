#include "cli/about.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/json.h"

enum { HELP_COLUMN = 32 };

#define SOLVER_ID "org.lazuli.lazuli"

// Ends the line that began at `line_start`, on a line of its own if that is too long.
static void append_explanation(Text *text, size_t line_start, const char *explanation) {
    size_t width = text->count - line_start;
    if (width + 2 > HELP_COLUMN) {
        text_append(text, "\n");
        width = 0;
    }
    text_append_format(text, "%*s%s\n", (int)(HELP_COLUMN - width), "", explanation);
}

static void append_option(Text *text, const Option *option) {
    if (!option->spellings) {
        text_append_format(text, "\n%s:\n", option->help);
        return;
    }
    size_t line_start = text->count;
    text_append(text, "  ");
    for (const char *next = option->spellings; *next; next++) {
        if (*next == ' ') text_append(text, ",");
        text_append_character(text, *next);
    }
    if (option->value_name) text_append_format(text, " %s", option->value_name);
    append_explanation(text, line_start, option->help);
}

static void append_options(Text *text, const Option *table) {
    for (const Option *option = table; option->help; option++) append_option(text, option);
}

static void append_batch_help(Text *text) {
    text_append(text, "Usage: lazuli batch [OPTION]... --out DIR -t MS FOLDER|LIST.tsv...\n"
                      "Runs solvers over many instances, and scores them as the MiniZinc Challenge "
                      "does.\nThe same command again resumes.\n");
    append_options(text, batch_options());
}

static void append_help(Text *text) {
    text_append(text, "Usage: lazuli [OPTION]... MODEL.mzn [DATA.dzn | DATA.json]... "
                      "[CHECKER.mzc.mzn] [OPTIONS.mpc]\n"
                      "       lazuli [OPTION]... MODEL.fzn\n"
                      "       lazuli check-proof FILE [OPTION]... MODEL.mzn [DATA.dzn]...\n"
                      "       lazuli batch --help\n"
                      "Compiles a MiniZinc model and solves it. Any file may be gzipped.\n");
    append_options(text, solving_options());
    text_append(text, "\nSettings for --set, with their defaults and ranges:\n");
    const LazuliSetting *setting;
    for (size_t i = 0; (setting = lazuli_setting(i)); i++) {
        size_t line_start = text->count;
        text_append_format(text, "  %s=%" PRId64 " (%" PRId64 "..%" PRId64 ")", setting->name,
                           setting->initial, setting->minimum, setting->maximum);
        append_explanation(text, line_start, setting->help);
    }
}

// The program is in bin/ once it is installed, and otherwise in build/.
static void append_library_path(Text *text) {
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0) program[0] = '\0';
    for (int i = 0; i < 2 && strrchr(program, '/'); i++) *strrchr(program, '/') = '\0';
    Text path = {0};
    text_append_format(&path, "%s/share/lazuli/library", program);
    if (access(path.items, F_OK) != 0) {
        text_truncate(&path, strlen(program));
        text_append(&path, "/frontend/library");
    }
    json_append_string(text, path.items);
    VEC_FREE(&path);
}

static void append_path_in_home(Text *text, const char *relative) {
    const char *home = getenv("HOME");
    Text path = {0};
    text_append_format(&path, "%s/.minizinc/%s", home ? home : "", relative);
    json_append_string(text, path.items);
    VEC_FREE(&path);
}

static void append_config_dirs(Text *text) {
    text_append(text, "{\n  \"userConfigFile\": ");
    append_path_in_home(text, "Preferences.json");
    text_append(text, ",\n  \"userSolverConfigDir\": ");
    append_path_in_home(text, "solvers");
    text_append(text, ",\n  \"mznStdlibDir\": ");
    append_library_path(text);
    text_append(text, "\n}\n");
}

// -i is not listed, since some releases of the Python client ask for intermediate solutions only if
// just one of -a and -i is.
static const char solver_json[] =
    "{\"id\": \"" SOLVER_ID "\", \"name\": \"Lazuli\", \"version\": \"" LAZULI_VERSION "\", "
    "\"description\": \"A MiniZinc compiler and lazy clause generation solver\", "
    "\"tags\": [\"cp\", \"lcg\", \"int\", \"float\", \"set\", \"restart\"], "
    "\"stdFlags\": [\"-a\", \"-n\", \"-f\", \"-p\", \"-r\", \"-s\", \"-t\", \"-v\"], "
    "\"extraFlags\": [], \"supportsMzn\": true, \"supportsFzn\": true, "
    "\"extraInfo\": {\"isDefault\": true}}";

void about_append(Text *text, const Command *command) {
    switch (command->action) {
    case ACTION_VERSION:
        // Clients take the first "version X.Y.Z" for MiniZinc's.
        text_append(text, "Lazuli " LAZULI_VERSION ", for MiniZinc version " LAZULI_MINIZINC_VERSION
                          "\n");
        break;
    case ACTION_SOLVERS:
        text_append(text, "Available solver configurations:\n  Lazuli " LAZULI_VERSION
                          " (" SOLVER_ID ", default solver, cp, lcg, int, float, set, restart)\n");
        break;
    case ACTION_SOLVERS_JSON: text_append_format(text, "[%s]\n", solver_json); break;
    case ACTION_SOLVER_JSON: text_append_format(text, "%s\n", solver_json); break;
    case ACTION_CONFIG_DIRS: append_config_dirs(text); break;
    default: (command->table == batch_options() ? append_batch_help : append_help)(text); break;
    }
}
