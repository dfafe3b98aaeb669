// Each folder may include itself, base/, and the folders that this table allows it. So a worker
// cannot reach the allocator. Nor may it write what is known of the solutions.
#include <criterion/criterion.h>
#include <dirent.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    const char *folder;
    const char *allowed; // each between spaces
} Layer;

static const Layer layers[] = {
    {"base", ""},
    {"model", ""},
    {"frontend", " model "},
    {"sat", ""},
    {"encodings", " model sat "},
    {"lcg", " model sat "},
    {"lp", " model "},
    {"propagators", " model sat encodings lcg lp "},
    {"heuristics", " model "},
    {"workers", " model sat encodings lcg lp propagators heuristics "},
    {"portfolio", " model sat encodings lcg lp propagators heuristics workers "},
    {"verifier", " model "},
    {"prover", " model sat lcg lp propagators workers verifier "},
    {"api", " model frontend workers portfolio verifier prover "},
    {"reports", " api "},
    {"batch", " api reports "},
    {"cli", " api reports batch "},
};

static const Layer *layer_of(const char *path) {
    size_t length = strcspn(path, "/");
    for (size_t i = 0; i < COUNT_OF(layers); i++) {
        const char *folder = layers[i].folder;
        if (strlen(folder) == length && strncmp(folder, path, length) == 0) return &layers[i];
    }
    return NULL;
}

// Our own headers are named from the root, in quotes.
static bool is_line_allowed(const char *path, const char *line) {
    char opener;
    char header[256];
    if (sscanf(line, " # include %c%255[^\">]", &opener, header) != 2) return true;
    const Layer *own = layer_of(path);
    const Layer *other = layer_of(header);
    if (opener == '<') return !other;
    if (!own || !other || strstr(header, "..")) return false;
    char word[32];
    snprintf(word, sizeof word, " %s ", other->folder);
    return other == own || strcmp(other->folder, "base") == 0 || strstr(own->allowed, word);
}

// Of the model, the verifier may read only what it is and the checker of solutions. So it shares
// nothing with presolve or the expansions, which are in that folder too.
static bool strays_from_flat_model(const char *path, const char *line) {
    char header[256];
    if (strncmp(path, "verifier/", 9) != 0 ||
        sscanf(line, " # include \"model/%200[^\"]", header) != 1)
        return false;
    char word[256];
    snprintf(word, sizeof word, " %.200s ", header);
    return !strstr(" model.h arguments.h array_access.h edit.h check.h ", word);
}

// Only the door does, and the code that sets up a solve for it.
static bool bypasses_claims(const char *path, const char *line) {
    bool is_watched = strncmp(path, "workers/", 8) == 0 || strncmp(path, "portfolio/", 10) == 0;
    if (!is_watched || !strcmp(path, "workers/claims.c") || !strcmp(path, "workers/shared.c"))
        return false;
    regex_t writing;
    cr_assert_eq(regcomp(&writing,
                         "(shared|own)(->|\\.)(exhausted|halted|bound|best_cost|solutions)"
                         "( [-+|&]?= |\\+\\+)",
                         REG_EXTENDED | REG_NOSUB),
                 0);
    bool writes = regexec(&writing, line, 0, NULL, 0) == 0;
    regfree(&writing);
    return writes;
}

typedef struct {
    size_t file_count;
    Text breaches;
} Survey;

static void survey_file(Survey *survey, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) return;
    survey->file_count++;
    for (char line[512]; fgets(line, sizeof line, file);) {
        if (!is_line_allowed(path, line) || bypasses_claims(path, line) ||
            strays_from_flat_model(path, line))
            text_append_format(&survey->breaches, "%s: %s", path, line);
    }
    fclose(file);
}

static bool is_code(const char *name) {
    const char *ending = strrchr(name, '.');
    return ending && (!strcmp(ending, ".c") || !strcmp(ending, ".h") || !strcmp(ending, ".cpp"));
}

static bool is_outside_the_product(const char *path) {
    return strcmp(path, "tests") == 0 || strcmp(path, "build") == 0;
}

// The prefix is empty for the root, and otherwise ends with a slash.
static void survey_folder(Survey *survey, const char *prefix) {
    DIR *folder = opendir(*prefix ? prefix : ".");
    if (!folder) return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        Text path = {0};
        text_append_format(&path, "%s%s", prefix, entry->d_name);
        if (is_code(entry->d_name)) {
            survey_file(survey, path.items);
        } else if (entry->d_name[0] != '.' && !is_outside_the_product(path.items)) {
            text_append(&path, "/");
            survey_folder(survey, path.items);
        }
        VEC_FREE(&path);
    }
    closedir(folder);
}

Test(layers, no_folder_includes_one_that_it_may_not_and_no_worker_bypasses_the_claims) {
    Survey survey = {0};
    survey_folder(&survey, "");
    cr_assert(survey.file_count > 100, "run this from the project's root");
    cr_assert(survey.breaches.count == 0, "forbidden lines:\n%s", survey.breaches.items);
}

Test(layers, a_forbidden_include_is_noticed_however_it_is_spelt) {
    static const struct {
        const char *path, *line;
        bool is_allowed;
    } cases[] = {
        {"lcg/solver.c", "#include \"sat/engine.h\"", true},
        {"sat/engine.c", "#include \"base/vec.h\"", true},
        {"sat/engine.c", "#include <sys/stat.h>", true},
        {"sat/engine.c", "#include \"lcg/solver.h\"", false},
        {"sat/engine.c", "  #  include <lcg/solver.h>", false},
        {"sat/engine.c", "#include \"sat/../lcg/solver.h\"", false},
        {"cli/main.c", "#include \"frontend/frontend.h\"", false},
        {"workers/lp_search.c", "#include \"portfolio/allocator.h\"", false},
        {"verifier/sums.c", "#include \"propagators/linear/sum.h\"", false},
        {"verifier/sums.c", "#include \"prover/logger.h\"", false},
        {"unlisted/file.c", "#include \"base/vec.h\"", false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect(is_line_allowed(cases[i].path, cases[i].line) == cases[i].is_allowed, "%s in %s",
                  cases[i].line, cases[i].path);
    }
}

Test(layers, a_worker_that_ends_the_search_by_itself_is_noticed) {
    cr_expect(bypasses_claims("workers/core_search.c", "    shared->exhausted = true;"));
    cr_expect(bypasses_claims("portfolio/threads.c", "    thread->shared.halted |= is_over;"));
    cr_expect_not(bypasses_claims("workers/core_search.c", "    if (shared->bound == 0) return;"));
    cr_expect_not(bypasses_claims("workers/claims.c", "    shared->exhausted = true;"));
}

Test(layers, a_verifier_that_includes_presolve_is_noticed) {
    cr_expect(strays_from_flat_model("verifier/sums.c", "#include \"model/presolve/passes.h\""));
    cr_expect(strays_from_flat_model("verifier/sums.c", "#include \"model/settings.h\""));
    cr_expect_not(strays_from_flat_model("verifier/sums.c", "#include \"model/arguments.h\""));
}
