#include "lp/objective.h"

#include <assert.h>

// The rows that mention a column and have not been added to the objective.
typedef struct {
    uint32_t count;
    uint32_t rows; // their numbers, combined by exclusive or
} Mentions;

static void count_mentions(const LinearProgram *program, uint32_t number, int change,
                           Mentions *mentions) {
    const Row *row = &program->rows.items[number];
    const Entry *entries = program_entries(program, row);
    for (uint32_t i = 0; i < row->count; i++) {
        assert((change > 0 || mentions[entries[i].column].count > 0) && "a row is taken away once");
        mentions[entries[i].column].count += (uint32_t)change;
        mentions[entries[i].column].rows ^= number;
    }
}

// Moves a column's cost to the others in its only row, and queues those.
static bool shift_cost(LinearObjective *objective, const LinearProgram *program, uint32_t column,
                       Mentions *mentions, IndexVec *queue) {
    assert(mentions[column].count == 1 && "the exclusive or names the only row");
    uint32_t number = mentions[column].rows;
    const Row *row = &program->rows.items[number];
    const Entry *entries = program_entries(program, row);
    const Entry *own = entries;
    while (own->column != column) own++;
    double shift = -objective->costs.items[column] / (double)own->coefficient;
    bool is_whole_cost = queue->count == 1;
    if (row->kind != ROW_EQUATION && !(is_whole_cost && shift > 0)) return false;
    for (const Entry *entry = entries; entry < entries + row->count; entry++) {
        Range range = program->columns.items[entry->column];
        objective->costs.items[entry->column] += shift * (double)entry->coefficient;
        if (entry != own && range.upper - range.lower > 1) VEC_PUSH(queue, entry->column);
    }
    objective->costs.items[column] = 0;
    assert(objective->shifts.items[number] == 0 && "a row is added to the objective once");
    objective->shifts.items[number] = shift;
    count_mentions(program, number, -1, mentions);
    return true;
}

LinearObjective objective_unfold(const LinearProgram *program, Affine cost) {
    LinearObjective objective = {.cost_row = NO_ROW};
    VEC_RESIZE(&objective.costs, program->columns.count);
    VEC_RESIZE(&objective.shifts, program->rows.count);
    if (cost.sign == 0 || objective.costs.count == 0) return objective;
    objective.costs.items[cost.column] = cost.sign;
    Mentions *mentions = NEW_ARRAY(Mentions, program->columns.count);
    for (uint32_t i = 0; i < program->rows.count; i++) count_mentions(program, i, 1, mentions);
    IndexVec queue = {0};
    VEC_PUSH(&queue, cost.column);
    for (size_t i = 0; i < queue.count; i++) {
        Mentions own = mentions[queue.items[i]];
        if (own.count == 1 && shift_cost(&objective, program, queue.items[i], mentions, &queue) &&
            i == 0)
            objective.cost_row = own.rows;
    }
    VEC_FREE(&queue);
    memory_free(mentions);
    return objective;
}

void objective_evaluate(const LinearObjective *objective, const LinearProgram *program, Affine cost,
                        double *point) {
    if (objective->cost_row == NO_ROW) return;
    assert(cost.sign != 0 && "a constant cost has no row");
    const Row *row = &program->rows.items[objective->cost_row];
    point[cost.column] = 0;
    point[cost.column] =
        cost.sign * objective->shifts.items[objective->cost_row] * row_excess(program, row, point);
}
