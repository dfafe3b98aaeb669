// Gives each target its samples: those named good* must be accepted, and the others refused.
#include <criterion/criterion.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batch/files.h"
#include "tests/fuzz/targets.h"

static Text contents_of(const char *path) {
    FILE *file = fopen(path, "r");
    cr_assert_not_null(file, "cannot open %s", path);
    Text text = {0};
    for (int next; (next = getc(file)) != EOF;) text_append_character(&text, (char)next);
    fclose(file);
    return text;
}

static size_t replay_folder(Arena *arena, Target *target, const char *path) {
    DIR *folder = opendir(path);
    cr_assert_not_null(folder, "cannot open %s", path);
    size_t count = 0;
    for (struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.') continue;
        Text text = contents_of(path_in(arena, path, entry->d_name));
        bool is_good = strncmp(entry->d_name, "good", strlen("good")) == 0;
        cr_expect_eq(target((Sample){text_string(&text), text.count}), is_good, "%s/%s", path,
                     entry->d_name);
        VEC_FREE(&text);
        count++;
    }
    closedir(folder);
    return count;
}

Test(replay, every_sample_is_accepted_or_refused_as_its_name_says) {
    static const char *const names[] = {"mzn", "dzn",  "json",   "fzn",
                                        "cnf", "list", "result", "proof"};
    Arena arena = {0};
    const char *samples = path_absolute(&arena, "tests/fuzz/samples");
    const char *scratch = path_absolute(&arena, "build/fuzz-replay");
    cr_assert(folder_make(scratch) == 0 && chdir(scratch) == 0);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *folder = path_in(&arena, samples, names[i]);
        cr_expect_geq(replay_folder(&arena, target_named(names[i]), folder), 2);
    }
    arena_free(&arena);
}
