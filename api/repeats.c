#include "api/repeats.h"

#include <string.h>

#include "base/hash.h"

// This keeps the table at 64 MiB, however long the enumeration.
enum { MOST_REMEMBERED = 2500000 };

static bool may_print_alike(const Run *run) {
    const LazuliOptions *options = &run->options;
    bool prints_items = options->output_mode == LAZULI_OUTPUT_ITEM || options->output_item;
    return options->all_solutions && !options->repeat_solutions && prints_items &&
           run->compilation.program.outputs.count > 0;
}

static bool has_room(Repeats *repeats, Run *run) {
    if (repeats->printed.count < MOST_REMEMBERED) return true;
    if (!repeats->is_full) {
        report_warning(&run->diagnostics, (Location){0},
                       "only the first %d outputs are remembered: later solutions that print "
                       "alike are each printed",
                       MOST_REMEMBERED);
    }
    repeats->is_full = true;
    return false;
}

bool is_repeat(Repeats *repeats, LazuliSolution *solution) {
    if (!may_print_alike(solution->run)) return false;
    const char *text = lazuli_output(solution, LAZULI_SECTIONS);
    if (!text) return false;
    uint64_t hash = 0;
    for (const char *next = text; *next; next++) hash = hash_combine(hash, (unsigned char)*next);
    uint32_t second_hash = (uint32_t)hash_bytes(text, strlen(text));
    if (pair_map_get(&repeats->printed, second_hash, (int64_t)hash) != PAIR_MAP_ABSENT) return true;
    if (has_room(repeats, solution->run))
        pair_map_put(&repeats->printed, second_hash, (int64_t)hash, 0);
    return false;
}

void repeats_free(Repeats *repeats) {
    pair_map_free(&repeats->printed);
}
