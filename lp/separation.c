// Chooses what to derive cuts from: the cycles, the tight rows, and the rows of the simplex tableau
// whose columns are furthest from whole (Gomory, 1960).
#include <math.h>

#include "base/sort.h"
#include "lp/lp.h"

enum {
    MOST_TABLEAU_ROWS = 25,
    TABLEAU_EXPONENT = 40,
    FEWEST_CUT_ENTRIES_ALLOWED = 300000,
    WORK_PER_ENTRY = 12,
};

static bool is_worth_rounding(const Lp *lp, const Row *row) {
    const Entry *entries = program_entries(&lp->program, row);
    bool has_fraction = false;
    for (uint32_t i = 0; i < row->count && !has_fraction; i++)
        has_fraction = is_fractional(lp->point.items[entries[i].column]);
    return has_fraction && row->norm > row->count;
}

static void cut_from_rows(Lp *lp) {
    MultipleVec alone = {0};
    for (size_t i = 0; i < lp->loaded_rows.count; i++) {
        LoadedRow loaded = lp->loaded_rows.items[i];
        Row row = lp->program.rows.items[loaded.row];
        if (loaded.row >= lp->model_rows || loaded.idle_solves > 0 || !is_worth_rounding(lp, &row))
            continue;
        for (int sign = row.kind == ROW_EQUATION ? -1 : 1; sign <= 1; sign += 2) {
            alone.count = 0;
            VEC_PUSH(&alone, (Multiple){sign, loaded.row});
            cut_by_cover(&lp->program, loaded.row, sign, lp->point.items);
            cut_by_rounding(&lp->program, &alone, 0, lp->point.items);
            lp->work += (uint64_t)WORK_PER_ENTRY * row.count;
        }
    }
    VEC_FREE(&alone);
}

static void cut_from_tableau(Lp *lp) {
    KeyedVec fractional = {0};
    for (uint32_t i = 0; i < lp->loaded_columns.count; i++) {
        double value = lp->point.items[lp->loaded_columns.items[i]];
        if (is_fractional(value))
            VEC_PUSH(&fractional, (Keyed){(int64_t)(1e6 * fabs(value - floor(value) - 0.5)), i});
    }
    sort_keyed(fractional.items, fractional.count);
    MultipleVec rows = {0};
    for (size_t i = 0; i < fractional.count && i < MOST_TABLEAU_ROWS; i++) {
        if (!simplex_tableau_row(lp->simplex, fractional.items[i].index, lp->multipliers.items))
            continue;
        if (lp->objective.cost_row != NO_ROW) lp->multipliers.items[0] = 0;
        int64_t divisor = lp_round_multipliers(lp, 1, TABLEAU_EXPONENT, &rows);
        if (divisor > 1) cut_by_rounding(&lp->program, &rows, divisor, lp->point.items);
        lp->work += 2 * lp->loaded_rows.count;
        for (size_t j = 0; j < rows.count; j++)
            lp->work += 4 * (uint64_t)lp->program.rows.items[rows.items[j].row].count;
    }
    VEC_FREE(&rows);
    VEC_FREE(&fractional);
}

bool lp_has_room_for_cuts(const Lp *lp) {
    return !lp->makes_no_cuts &&
           lp->program.entries.count < 4 * lp->model_entries + FEWEST_CUT_ENTRIES_ALLOWED;
}

void lp_find_subtours(Lp *lp) {
    LinearProgram *program = &lp->program;
    for (size_t i = 0; i < program->cycles.count && lp_has_room_for_cuts(lp); i++) {
        const Cycle *cycle = &program->cycles.items[i];
        cut_subtours(program, cycle, lp->point.items);
        lp->work += cycle->arc_count * cycle->nodes / 8;
    }
}

void lp_find_cuts(Lp *lp) {
    if (!lp_has_room_for_cuts(lp)) return;
    cut_from_rows(lp);
    lp->work +=
        cut_by_aggregation(&lp->program, lp->model_rows, lp->objective.cost_row, lp->point.items);
    lp->work += cut_by_cliques(&lp->program, lp->model_rows, &lp->implications, lp->point.items);
    lp->implications.count = 0;
    lp->work +=
        cut_by_halving(&lp->program, lp->model_rows, lp->objective.cost_row, lp->point.items);
    cut_from_tableau(lp);
}
