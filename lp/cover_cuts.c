// A cover is a set of 0..1 items that do not all fit in a knapsack, so one must stay out. An item
// outside it that weighs as much as the cover's h heaviest counts as h of them (Balas, "Facets of
// the knapsack polytope", 1975).
#include <assert.h>

#include "base/sort.h"
#include "lp/cuts.h"

static const double KEY_SCALE = 1e9;

typedef struct {
    int64_t weight;
    Affine packed;
    bool is_covered;
} Item;

typedef struct {
    VEC(Item) items;
    Wide capacity;
} Knapsack;

// Columns with more than two values are taken at their lightest.
static Knapsack knapsack_of(const LinearProgram *program, const Row *row, int sign) {
    assert((sign == 1 || (sign == -1 && row->kind == ROW_EQUATION)) &&
           "only an equation holds both ways");
    Knapsack knapsack = {.capacity = sign * (Wide)row->limit};
    const Entry *entries = program_entries(program, row);
    for (uint32_t i = 0; i < row->count; i++) {
        int64_t coefficient = sign * entries[i].coefficient;
        uint32_t column = entries[i].column;
        Range range = program->columns.items[column];
        knapsack.capacity -= (Wide)coefficient * (coefficient > 0 ? range.lower : range.upper);
        if (range.upper - range.lower != 1) continue;
        Affine packed =
            coefficient > 0 ? (Affine){-range.lower, column, 1} : (Affine){range.upper, column, -1};
        VEC_PUSH(&knapsack.items, (Item){magnitude(coefficient), packed, false});
    }
    return knapsack;
}

// Takes the items that the point packs most fully, and then drops those that are not needed.
static bool choose_cover(Knapsack *knapsack, const double *point) {
    Item *items = knapsack->items.items;
    Keyed *order = NEW_ARRAY(Keyed, knapsack->items.count);
    for (uint32_t i = 0; i < knapsack->items.count; i++)
        order[i] = (Keyed){(int64_t)(-KEY_SCALE * affine_value(items[i].packed, point)), i};
    sort_keyed(order, knapsack->items.count);
    Wide weight = 0;
    size_t taken = 0;
    for (; taken < knapsack->items.count && weight <= knapsack->capacity; taken++)
        weight += items[order[taken].index].weight;
    bool is_cover = taken > 0 && weight > knapsack->capacity;
    while (is_cover && taken > 0) {
        Item *item = &items[order[--taken].index];
        item->is_covered = weight - item->weight <= knapsack->capacity;
        if (!item->is_covered) weight -= item->weight;
    }
    assert((!is_cover || weight > knapsack->capacity) && "what remains is still a cover");
    memory_free(order);
    return is_cover;
}

static int64_t count_replaced(const Int64Vec *rising_weights, int64_t weight) {
    int64_t replaced = 0;
    for (size_t i = rising_weights->count; i-- > 0 && weight >= rising_weights->items[i];) {
        weight -= rising_weights->items[i];
        replaced++;
    }
    return replaced;
}

static void draft_lifted_cover(LinearProgram *program, const Knapsack *knapsack) {
    assert(program->draft.columns.count == 0 && "a cut starts from an empty draft");
    const Item *end = knapsack->items.items + knapsack->items.count;
    Int64Vec weights = {0};
    for (const Item *item = knapsack->items.items; item < end; item++) {
        if (item->is_covered) VEC_PUSH(&weights, item->weight);
    }
    sort_integers(weights.items, weights.count);
    for (const Item *item = knapsack->items.items; item < end; item++)
        draft_add(program, item->is_covered ? 1 : count_replaced(&weights, item->weight),
                  item->packed);
    draft_add(program, -1, affine_constant((int64_t)weights.count - 1));
    VEC_FREE(&weights);
}

void cut_by_cover(LinearProgram *program, uint32_t row, int sign, const double *point) {
    Knapsack knapsack = knapsack_of(program, &program->rows.items[row], sign);
    if (knapsack.items.count > 1 && choose_cover(&knapsack, point)) {
        draft_lifted_cover(program, &knapsack);
        draft_finish_cut(program, point, SIZE_MAX);
    }
    VEC_FREE(&knapsack.items);
}
