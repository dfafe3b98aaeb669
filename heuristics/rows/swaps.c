#include "heuristics/rows/swaps.h"

#include <string.h>

#include "base/sort.h"
#include "base/union_find.h"

enum { USUAL_BLOCK = 8 };

// Each layer stands for a day by the narrowest link that each of its effects feeds.
static void join_links(const Rows *rows, const Row *row, uint32_t *parents, uint32_t *links) {
    for (const Effect *effect = row->effects; effect < row->effects + row->effect_count; effect++) {
        uint32_t narrowest = NO_DAY;
        for (uint32_t i = 0; i < effect->load_count; i++) {
            uint32_t link = row->loads[effect->first_load + i].link;
            uint32_t width = rows_link(rows, link)->term_count;
            if (width > rows->rows.count) continue;
            if (narrowest == NO_DAY || width < rows_link(rows, narrowest)->term_count)
                narrowest = link;
        }
        if (narrowest == NO_DAY) continue;
        if (links[effect->layer] == NO_DAY) links[effect->layer] = narrowest;
        parents[union_find_root(parents, narrowest)] =
            union_find_root(parents, links[effect->layer]);
    }
}

// Each layer has a link of its day so far. The days are put in the order of the latest layer in
// which some row has them.
static void number_days(Swapper *swapper, const Rows *rows, uint32_t *parents) {
    Keyed *days = NEW_ARRAY(Keyed, rows->links.count);
    for (size_t i = 0; i < rows->rows.count; i++) {
        for (uint32_t layer = 0; layer < rows->rows.items[i].length; layer++) {
            uint32_t *day = &swapper->days[i][layer];
            if (*day == NO_DAY) continue;
            *day = union_find_root(parents, *day);
            days[*day] = (Keyed){greatest(days[*day].key, layer + 1), *day};
        }
    }
    sort_keyed(days, rows->links.count);
    uint32_t *numbers = NEW_ARRAY(uint32_t, rows->links.count);
    for (size_t i = 0; i < rows->links.count; i++) {
        if (days[i].key > 0) numbers[days[i].index] = swapper->day_count++;
    }
    for (size_t i = 0; i < rows->rows.count; i++) {
        for (uint32_t layer = 0; layer < rows->rows.items[i].length; layer++) {
            uint32_t *day = &swapper->days[i][layer];
            if (*day != NO_DAY) *day = numbers[*day];
        }
    }
    memory_free(days);
    memory_free(numbers);
}

void swapper_init(Swapper *swapper, const Rows *rows, Arena *arena) {
    uint32_t *parents = ARENA_ARRAY(arena, uint32_t, rows->links.count);
    *swapper = (Swapper){.days = ARENA_ARRAY(arena, uint32_t *, rows->rows.count)};
    for (uint32_t i = 0; i < rows->links.count; i++) parents[i] = i;
    for (size_t i = 0; i < rows->rows.count; i++) {
        const Row *row = &rows->rows.items[i];
        swapper->days[i] = ARENA_ARRAY(arena, uint32_t, row->length);
        for (uint32_t layer = 0; layer < row->length; layer++) swapper->days[i][layer] = NO_DAY;
        join_links(rows, row, parents, swapper->days[i]);
    }
    number_days(swapper, rows, parents);
    swapper->duties = ARENA_ARRAY(arena, uint64_t, swapper->day_count);
    for (size_t i = 0; i < 2; i++) {
        swapper->paths[i] = ARENA_ARRAY(arena, uint32_t, rows->most_layers);
        swapper->former[i] = ARENA_ARRAY(arena, uint32_t, rows->most_layers);
    }
}

// The path of one row with the other's duties in the block. A cell of no day takes the first
// position that is open to it. Returns false if that breaks a rule or changes nothing.
static bool take_over(Swapper *swapper, Roster *roster, uint32_t taker, uint32_t giver, Block block,
                      uint32_t *path) {
    const Row *row = &roster->rows->rows.items[giver];
    memset(swapper->duties + block.first, 0, block.count * sizeof *swapper->duties);
    for (uint32_t layer = 0; layer < row->length; layer++) {
        uint32_t day = swapper->days[giver][layer];
        if (block_holds(block, day))
            swapper->duties[day] += row->effects[roster->paths[giver][layer]].load_hash;
    }
    row = &roster->rows->rows.items[taker];
    roster->work += 10 + row->length / 4;
    bool has_changed = false;
    for (uint32_t layer = 0, node = row->node_count - 1; node != 0; layer++) {
        uint32_t day = swapper->days[taker][layer];
        const Effect *own = &row->effects[roster->paths[taker][layer]];
        bool is_swapped = block_holds(block, day);
        const RowArc *arc = row->arcs + row->first_arcs[node];
        const RowArc *end = row->arcs + row->first_arcs[node + 1];
        if (is_swapped) {
            while (arc < end && row->effects[arc->effect].load_hash != swapper->duties[day]) arc++;
        } else if (day != NO_DAY || !has_changed) {
            while (arc < end && row->effects[arc->effect].position != own->position) arc++;
        }
        roster->work += 2;
        if (arc == end) return false;
        has_changed |= arc->effect != roster->paths[taker][layer];
        path[layer] = arc->effect;
        node = arc->target;
    }
    roster->work += row->length * row->resource_count / 8;
    return has_changed && isfinite(path_resource_cost(row, path));
}

void swapper_try(Swapper *swapper, Roster *roster, Random *random) {
    uint32_t row_count = (uint32_t)roster->rows->rows.count;
    uint32_t pair[2] = {random_below(random, row_count), random_below(random, row_count - 1)};
    pair[1] += pair[1] >= pair[0];
    roster->work += 4;
    if (swapper->day_count == 0) return;
    Block block = {random_below(random, swapper->day_count), 0};
    uint32_t room = swapper->day_count - block.first;
    if (room > USUAL_BLOCK && random_percent(random, 70)) room = USUAL_BLOCK;
    block.count = 1 + random_below(random, room);
    for (size_t i = 0; i < 2; i++) {
        if (!take_over(swapper, roster, pair[i], pair[1 - i], block, swapper->paths[i])) return;
    }
    double limit = roster_value(roster);
    for (size_t i = 0; i < 2; i++) {
        uint32_t length = roster->rows->rows.items[pair[i]].length;
        memcpy(swapper->former[i], roster->paths[pair[i]], length * sizeof(uint32_t));
        roster_place(roster, pair[i], swapper->paths[i]);
    }
    if (roster_value(roster) <= limit) return;
    for (size_t i = 0; i < 2; i++) roster_place(roster, pair[i], swapper->former[i]);
}
