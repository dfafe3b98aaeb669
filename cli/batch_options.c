// The options of `lazuli batch`.
#include <string.h>

#include "cli/handlers.h"

enum { MOST_OF_ANYTHING = 1000000 };

static bool keep_positive(const Use *use) {
    return option_read_integer(use, use->value, 1, MOST_OF_ANYTHING, option_field(use));
}

static bool keep_limit(const Use *use) {
    return option_read_integer(use, use->value, 1, INT32_MAX, option_field(use));
}

static bool keep_word(const Use *use) {
    words_add(&use->command->arena, option_field(use), use->value);
    return true;
}

static bool add_classes(const Use *use) {
    Arena *arena = &use->command->arena;
    for (const char *rest = use->value;; rest++) {
        size_t length = strcspn(rest, ",");
        words_add(arena, option_field(use), arena_copy_text(arena, rest, length));
        rest += length;
        if (*rest == '\0') return true;
    }
}

// For an option that sbatch spells in the same way.
static bool pass_on(const Use *use) {
    Arena *arena = &use->command->arena;
    words_add(arena, option_field(use), word_format(arena, "%s=%s", use->spelling, use->value));
    return true;
}

static bool pass_on_words(const Use *use) {
    return words_split(&use->command->arena, option_field(use), use->value) ||
           option_refuse(use, "%s leaves a quote open", use->spelling);
}

// clang-format off
static const Option options[] = {
    HEADING("Runs"),
    {"--out", "DIR", keep_value, FIELD(batch.folder), "where the results go"},
    {"-t --time-limit", "MS", keep_limit, FIELD(batch.time_limit), "for each run"},
    {"--memory-limit", "MIB", keep_limit, FIELD(batch.memory_limit), "for each run"},
    {"-j --jobs", "N", keep_positive, FIELD(batch.jobs), "runs at once; by default, all that fit"},
    {"--entrant", "NAME=COMMAND", keep_word, FIELD(batch.entrants),
     "a command that takes minizinc's flags; lazuli is this program"},
    {"--class", "A,B", add_classes, FIELD(batch.classes), "fixed, free (the default) or parallel"},
    {"-p --parallel", "N", keep_positive, FIELD(batch.threads),
     "the threads of the parallel class; by default 8"},
    {"--seeds", "N", keep_positive, FIELD(batch.seeds), "repeat each run with the seeds 1 to N"},
    {"--encoding", "NAME", choose_encoding, FIELD(batch.encoding),
     "of lists, models and data with no byte order mark"},
    {"-h --help", NULL, choose_action, ACTION_HELP, "print this text"},

    HEADING("On a cluster"),
    {"--slurm", NULL, turn_on, FIELD(batch.uses_slurm), "submit the runs as job arrays"},
    {"--partition", "NAME", pass_on, FIELD(batch.sbatch_options), "passed to sbatch"},
    {"--account", "NAME", pass_on, FIELD(batch.sbatch_options), "the same"},
    {"--sbatch", "OPTIONS", pass_on_words, FIELD(batch.sbatch_options),
     "further options for sbatch"},
    {"--pack", "N", keep_positive, FIELD(batch.runs_per_task), "the runs in each array task"},
    {"--result-wait", "SECONDS", keep_positive, FIELD(batch.result_wait),
     "for an ended task's files to show here; by default 90"},
    {"--task", "FILE", keep_value, FIELD(batch.task), "do one array task, as the jobs do"},
    {0},
};
// clang-format on

const Option *batch_options(void) {
    return options;
}

void check_batch_options(Command *command) {
    const BatchOptions *batch = &command->batch;
    const Use *use = &(Use){.command = command};
    if (batch->task) return;
    if (batch->inputs.count == 0)
        option_refuse(use, "a batch needs a folder or a list of instances");
    if (!batch->folder || !*batch->folder) option_refuse(use, "a batch needs --out DIR");
    if (batch->time_limit == 0) option_refuse(use, "a batch needs -t MS");
    if (!batch->uses_slurm && (batch->sbatch_options.count > 0 || batch->runs_per_task > 0))
        option_refuse(use, "--partition, --account, --sbatch and --pack need --slurm");
}
