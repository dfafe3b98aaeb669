#include "tests/support/shell.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"

// A crash or a hang of the program fails the case, even where a pipeline hides its status.
static const char prologue[] =
    "program=$(realpath \"${LAZULI_PROGRAM:-build/debug/lazuli}\"); INSTANCES=$PWD/instances\n"
    "TESTS=$PWD/tests\n"
    "folder=$(mktemp -d); cd \"$folder\" || exit\n"
    "trap 'rm -rf \"$folder\"; [ ! -e \"$folder.died\" ] || { rm \"$folder.died\"; exit 99; }' "
    "EXIT\n"
    "lazuli() { timeout 120 \"$program\" \"$@\"; local status=$?\n"
    "    ((status < 124)) || : > \"$folder.died\"; return $status; }\n";

static bool matches(const char *pattern, const char *text) {
    while (*pattern && *pattern != '*' && *pattern == *text) {
        pattern++;
        text++;
    }
    if (*pattern != '*') return *pattern == *text;
    do {
        if (matches(pattern + 1, text)) return true;
    } while (*text++);
    return false;
}

static Text contents_of(FILE *file) {
    Text text = {0};
    rewind(file);
    for (int next; (next = getc(file)) != EOF;) text_append_character(&text, (char)next);
    fclose(file);
    return text;
}

static int run_script(const char *script, FILE *output, FILE *errors) {
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(output), STDOUT_FILENO);
        dup2(fileno(errors), STDERR_FILENO);
        execlp("bash", "bash", "-c", script, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void expect_case(const char *setup, const ShellCase *expected) {
    Text script = {0};
    text_append_format(&script, "%s%s\n%s", prologue, setup, expected->command);
    FILE *files[] = {tmpfile(), tmpfile()};
    int status = run_script(script.items, files[0], files[1]);
    Text output = contents_of(files[0]);
    Text errors = contents_of(files[1]);
    cr_expect(status == expected->status && matches(expected->output, text_string(&output)) &&
                  matches(expected->errors ? expected->errors : "", text_string(&errors)),
              "%s\nexited with %d, printed\n%.2000s\nand complained\n%.2000s", expected->command,
              status, text_string(&output), text_string(&errors));
    VEC_FREE(&script);
    VEC_FREE(&output);
    VEC_FREE(&errors);
}

void expect_shell_cases(const char *setup, const ShellCase *cases, size_t count) {
    for (size_t i = 0; i < count; i++) expect_case(setup, &cases[i]);
}
