// Between lists and the values of the model's decisions. A model may insist on one order of its
// lists, or one direction, to break their symmetry. Each such rule that is known is a *labelling*.

#include "heuristics/reinsertion/lists/list_space.h"

typedef enum { KEY_NONE, KEY_LOAD, KEY_FIRST, KEY_LEAST, KEY_SIZE, KEY_TOTAL } ListKey;

// With one list, the two labellings after the plain one reverse it if its first item is above or
// below its last. With more, each key has two, for a rising and a falling order.
uint32_t lists_labelling_count(const ListSpace *space) {
    if (space->lists->coding.times) return 1;
    return space->lists->list_count == 1 ? 1 + 2 * (space->lists->slot_count == 0)
                                         : 2 * KEY_TOTAL - 1;
}

static int64_t key_of(const ListSpace *space, uint32_t list, ListKey kind) {
    const Lists *lists = space->lists;
    const ListNode *nodes = space->queues.nodes;
    int64_t key = kind == KEY_LEAST ? lists->node_count : 0;
    if (kind == KEY_FIRST)
        return space->queues.queues[list].size > 0 ? nodes[list].next : lists->node_count;
    for (uint32_t item = nodes[list].next; nodes[item].next != NO_ITEM; item = nodes[item].next) {
        size_t use = (size_t)item * lists->list_count + list;
        if (kind == KEY_LEAST) key = least(key, item);
        if (kind == KEY_LOAD && ADJACENCY_DEGREE(&lists->uses, use) > 0)
            key += ADJACENCY_BEGIN(&lists->uses, use)->amount;
        key += kind == KEY_SIZE;
    }
    return key;
}

static void order_lists(ListSpace *space) {
    uint32_t labelling = space->lists->list_count > 1 ? space->base.labelling : 0;
    space->keyed.count = 0;
    for (uint32_t list = 0; list < space->lists->list_count; list++) {
        int64_t key = labelling == 0 ? 0 : key_of(space, list, (labelling + 1) / 2);
        VEC_PUSH(&space->keyed, (Keyed){labelling % 2 ? key : -key, list});
    }
    sort_keyed(space->keyed.items, space->keyed.count);
}

// The nodes that are written as this list, from its head to its tail.
static IndexSpan nodes_for(ListSpace *space, uint32_t list) {
    IndexSpan span = queues_order(&space->queues, space->keyed.items[list].index, NO_ITEM, NO_ITEM);
    uint32_t *nodes = space->queues.order.items;
    uint32_t labelling = space->lists->list_count == 1 ? space->base.labelling : 0;
    nodes[0] = list;
    nodes[span.count - 1] = lists_first_tail(space->lists) + list;
    if (labelling == 0 || (nodes[1] > nodes[span.count - 2]) != (labelling == 1)) return span;
    for (uint32_t low = 1, high = span.count - 2; low < high; low++, high--) {
        uint32_t swapped = nodes[low];
        nodes[low] = nodes[high];
        nodes[high] = swapped;
    }
    return span;
}

// Writing -----------------------------------------------------------------------------------------

static const Setting *arcs_from(const Coding *coding, uint32_t list, uint32_t site) {
    return coding->settings +
           ((size_t)(coding->layer_count > 1 ? list : 0) * coding->site_count + site) *
               coding->site_count;
}

static void write_arcs(const Lists *lists, IndexSpan nodes, int64_t *decided) {
    const Coding *coding = &lists->coding;
    for (uint32_t i = 1; i < nodes.count; i++) {
        uint32_t from = coding->sites[nodes.at[i - 1]];
        uint32_t to = coding->sites[nodes.at[i]];
        if (from != NO_SITE && to != NO_SITE)
            setting_apply(arcs_from(coding, nodes.at[0], from)[to], decided);
        if (coding->labels && i + 1 < nodes.count)
            setting_apply(coding->labels[(size_t)nodes.at[i] * lists->list_count + nodes.at[0]],
                          decided);
    }
}

// Where the lists share a row, the site of a head takes a position too.
static void write_positions(const Lists *lists, IndexSpan nodes, uint32_t *position,
                            int64_t *decided) {
    const Coding *coding = &lists->coding;
    bool has_own_row = coding->row_length < coding->position_count;
    if (has_own_row) *position = nodes.at[0] * coding->row_length;
    for (uint32_t i = has_own_row; i + 1 < nodes.count && *position < coding->position_count; i++) {
        uint32_t site = coding->sites[nodes.at[i]];
        if (site == NO_SITE) continue;
        size_t place = (*position)++;
        setting_apply(coding->settings[place * coding->site_count + site], decided);
        if (coding->labels)
            setting_apply(coding->labels[place * lists->list_count + nodes.at[0]], decided);
        if (coding->flags) setting_apply(coding->flags[2 * place + (i == 1)], decided);
    }
}

// A model of disjunctions keeps every two items of a list apart, and not only neighbours.
static int64_t time_of(const ListSpace *space, IndexSpan nodes, uint32_t place, uint32_t slot,
                       const int64_t *decided) {
    const Lists *lists = space->lists;
    const Chain *chain = space->queues.chain;
    size_t cell = (size_t)nodes.at[place] * lists->slot_count + slot;
    int64_t time = chain ? chain->heads[cell] - chain->offsets[cell] : space->queues.earliest[cell];
    for (uint32_t i = 1;
         i < place && lists->link_count == 1 && lists->coding.kind == CODED_BY_TIMES; i++) {
        int64_t before = decided[lists->coding.times[nodes.at[i] - lists->list_count]];
        time = greatest(time,
                        before + *lists_weights(lists, nodes.at[0], nodes.at[i], nodes.at[place]));
    }
    return time;
}

static void write_times(ListSpace *space, IndexSpan nodes, uint32_t *rank, int64_t *decided) {
    const Lists *lists = space->lists;
    const Coding *coding = &lists->coding;
    queues_freshen(&space->queues, nodes.at[0]);
    if (!coding->has_common_ranks) *rank = 0;
    for (uint32_t place = 1; place + 1 < nodes.count; place++) {
        size_t number = nodes.at[place] - lists->list_count;
        for (uint32_t slot = 0; slot < lists->slot_count; slot++) {
            uint32_t decision = coding->times[number * lists->slot_count + slot];
            if (decision != NO_DECISION)
                decided[decision] = time_of(space, nodes, place, slot, decided);
        }
        if (coding->kind != CODED_BY_TIMES) continue;
        setting_apply(coding->settings[number * lists->list_count + nodes.at[0]], decided);
        if (coding->ranks[number] != NO_DECISION) decided[coding->ranks[number]] += (*rank)++;
    }
}

void lists_write(ListSpace *space, int64_t *decided) {
    const Lists *lists = space->lists;
    const Coding *coding = &lists->coding;
    decisions_write_resting(&coding->decisions, decided);
    space->queues.steps += coding->decisions.resting.count / 4 + 6 * (uint64_t)lists->node_count;
    order_lists(space);
    uint32_t position = 0;
    uint32_t rank = 0;
    for (uint32_t list = 0; list < lists->list_count; list++) {
        IndexSpan nodes = nodes_for(space, list);
        if (coding->kind == CODED_BY_ARCS) write_arcs(lists, nodes, decided);
        if (coding->kind == CODED_BY_POSITIONS) write_positions(lists, nodes, &position, decided);
        if (coding->times) write_times(space, nodes, &rank, decided);
    }
}

// Reading -----------------------------------------------------------------------------------------

static void append(ListSpace *space, uint32_t list, uint32_t item) {
    queues_link(&space->queues, item,
                space->queues.nodes[lists_first_tail(space->lists) + list].previous);
}

// Labels may be all that tells the lists apart.
static bool has_label(const Lists *lists, uint32_t item, uint32_t list, const int64_t *decided) {
    return lists->coding.kind != CODED_BY_ARCS || !lists->coding.labels ||
           setting_may_hold(lists->coding.labels[(size_t)item * lists->list_count + list], decided);
}

// The item that is in no list yet and whose setting holds, in a row of them by site.
static uint32_t chosen_item(ListSpace *space, uint32_t list, const Setting *row,
                            const int64_t *decided) {
    const Lists *lists = space->lists;
    space->queues.steps += 2 * (uint64_t)lists->item_count;
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        if (!list_holds(space, item) && setting_holds(row[lists->coding.sites[item]], decided) &&
            has_label(lists, item, list, decided))
            return item;
    }
    return NO_ITEM;
}

// A list whose head the model does not have is read backwards from its tail.
static void read_arcs_backwards(ListSpace *space, uint32_t list, const int64_t *decided) {
    const Lists *lists = space->lists;
    const Coding *coding = &lists->coding;
    for (uint32_t item = lists->list_count; item < lists_first_tail(lists); item++) {
        uint32_t next = coding->sites[space->queues.nodes[list].next];
        if (list_holds(space, item) || !has_label(lists, item, list, decided) ||
            !setting_holds(arcs_from(coding, list, coding->sites[item])[next], decided))
            continue;
        queues_link(&space->queues, item, list);
        item = lists->list_count - 1;
    }
}

static void read_arcs(ListSpace *space, const int64_t *decided) {
    const Coding *coding = &space->lists->coding;
    for (uint32_t list = 0; list < space->lists->list_count; list++) {
        if (coding->sites[list] == NO_SITE) read_arcs_backwards(space, list, decided);
        for (uint32_t node = list; coding->sites[node] != NO_SITE;) {
            node = chosen_item(space, list, arcs_from(coding, list, coding->sites[node]), decided);
            if (node == NO_ITEM) break;
            append(space, list, node);
        }
    }
}

// A closed tour is read from its anchor on, wherever that lies.
static uint32_t first_position(const Coding *coding, const int64_t *decided) {
    bool is_closed = coding->sites[0] != NO_SITE && coding->row_length == coding->position_count;
    for (uint32_t position = 0; position < coding->position_count && is_closed; position++) {
        if (setting_holds(
                coding->settings[(size_t)position * coding->site_count + coding->sites[0]],
                decided))
            return position + 1;
    }
    return 0;
}

// The list of a position, given that of the one before.
static uint32_t tagged_list(const Lists *lists, size_t position, uint32_t list,
                            const int64_t *decided) {
    const Coding *coding = &lists->coding;
    for (uint32_t i = 0; coding->labels && i < lists->list_count; i++) {
        if (setting_holds(coding->labels[position * lists->list_count + i], decided)) return i;
    }
    bool breaks =
        coding->flags && position > 0 && setting_holds(coding->flags[2 * position + 1], decided);
    return list + (breaks && list + 1 < lists->list_count);
}

static void read_positions(ListSpace *space, const int64_t *decided) {
    const Coding *coding = &space->lists->coding;
    bool has_rows = coding->row_length < coding->position_count;
    uint32_t first = first_position(coding, decided);
    for (uint32_t i = 0, list = 0; i < coding->position_count; i++) {
        uint32_t position = (first + i) % coding->position_count;
        uint32_t item = chosen_item(
            space, list, coding->settings + (size_t)position * coding->site_count, decided);
        list = tagged_list(space->lists, position, list, decided);
        if (item != NO_ITEM) append(space, has_rows ? position / coding->row_length : list, item);
        if (item == NO_ITEM && list + 1 < space->lists->list_count) list++;
    }
}

static void read_times(ListSpace *space, const int64_t *decided) {
    const Lists *lists = space->lists;
    const Coding *coding = &lists->coding;
    space->keyed.count = 0;
    for (uint32_t number = 0; number < lists->item_count; number++) {
        int64_t total = 0;
        for (size_t slot = 0; slot < lists->slot_count; slot++)
            total += clamp_wide(decided[coding->times[number * (size_t)lists->slot_count + slot]],
                                -FACT_LIMIT, FACT_LIMIT);
        VEC_PUSH(&space->keyed, (Keyed){total, number});
    }
    sort_keyed(space->keyed.items, space->keyed.count);
    for (uint32_t i = 0; i < lists->item_count; i++) {
        uint32_t number = space->keyed.items[i].index;
        const Setting *settings = coding->settings + (size_t)number * lists->list_count;
        uint32_t list = 0;
        while (list < lists->list_count && !setting_holds(settings[list], decided)) list++;
        if (list < lists->list_count) append(space, list, lists->list_count + number);
    }
}

void lists_read(ListSpace *space, const int64_t *decided) {
    CodingKind kind = space->lists->coding.kind;
    (kind == CODED_BY_ARCS        ? read_arcs
     : kind == CODED_BY_POSITIONS ? read_positions
                                  : read_times)(space, decided);
}
