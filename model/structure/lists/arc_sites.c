// Which arcs there are, and where the tour is cut into lists: at the sites through which nothing is
// passed on.
#include "model/structure/lists/arc_reader.h"

static Setting *arc_setting(const Coding *coding, uint32_t layer, uint32_t from, uint32_t to) {
    return &coding->settings[((size_t)layer * coding->site_count + from) * coding->site_count + to];
}

bool coding_has_arc(const Coding *coding, uint32_t from, uint32_t to) {
    return arc_setting(coding, 0, from, to)->decision != DECIDED_NEVER;
}

static void rule_out_rivals(Coding *coding, uint32_t layer, uint32_t from, uint32_t to) {
    for (uint32_t site = 0; site < coding->site_count; site++) {
        if (site != from) arc_setting(coding, layer, site, to)->decision = DECIDED_NEVER;
        if (site != to) arc_setting(coding, layer, from, site)->decision = DECIDED_NEVER;
    }
}

static void list_row(ArcReader *reader, uint32_t layer, uint32_t row) {
    const Grid *grid = reader->grid;
    Coding *coding = &reader->lists->coding;
    for (uint32_t column = 0; column < coding->site_count; column++) {
        Setting *setting = reader->slots->is_reversed ? arc_setting(coding, layer, column, row)
                                                      : arc_setting(coding, layer, row, column);
        *setting = decisions_setting(&coding->decisions, reader->facts->model,
                                     grid_hint(grid, layer, row, column), row);
    }
    if (!grid->booleans)
        setting_apply(*arc_setting(coding, layer, row, row), coding->decisions.resting.items);
}

void arcs_list_settings(ArcReader *reader) {
    const Grid *grid = reader->grid;
    Coding *coding = &reader->lists->coding;
    uint32_t sites = coding->site_count;
    coding->settings =
        ARENA_ARRAY(&reader->lists->arena, Setting, (size_t)grid->layers * sites * sites);
    for (uint32_t layer = 0; layer < grid->layers; layer++) {
        for (uint32_t row = 0; row < sites; row++) list_row(reader, layer, row);
    }
    for (uint32_t from = 0; from < sites && grid->repeated == NO_COLUMN; from++) {
        for (uint32_t to = 0; to < sites; to++) {
            if (arc_setting(coding, 0, from, to)->decision == DECIDED_ALWAYS)
                rule_out_rivals(coding, 0, from, to);
        }
    }
}

static void count_by_row(const ArcReader *reader, Guard guard, uint64_t *counts) {
    for (uint32_t i = 0; i < MOST_ATOMS; i++) {
        GridAtom atom = reader->slots->atoms[guard.atoms[i]];
        counts[atom.row] += atom.is_set;
    }
}

// One that cannot be left out; failing that, the first or the last, whichever is less like the
// rest.
static uint32_t likeliest_depot(const ArcReader *reader) {
    const Coding *coding = &reader->lists->coding;
    const Facts *facts = reader->facts;
    for (uint32_t site = 0; site < coding->site_count; site++) {
        if (!coding_has_arc(coding, site, site)) return site;
    }
    uint64_t *counts = NEW_ARRAY(uint64_t, coding->site_count);
    for (size_t i = 0; i < facts->summands.count; i++)
        count_by_row(reader, facts->summands.items[i].guard, counts);
    for (size_t i = 0; i < facts->conflicts.count; i++)
        count_by_row(reader, facts->conflicts.items[i], counts);
    uint32_t last = coding->site_count - 1;
    int64_t usual = (int64_t)counts[last / 2];
    bool is_last = magnitude((int64_t)counts[last] - usual) > magnitude((int64_t)counts[0] - usual);
    memory_free(counts);
    return is_last ? last : 0;
}

static bool meets_an_item(const Coding *coding, const bool *is_item, uint32_t site,
                          bool is_leaving) {
    for (uint32_t other = 0; other < coding->site_count; other++) {
        if (is_item[other] &&
            coding_has_arc(coding, is_leaving ? site : other, is_leaving ? other : site))
            return true;
    }
    return false;
}

// The list before a head ends there, or where the fixed arcs that lead to it begin.
static uint32_t tail_before(const Coding *coding, const bool *is_item, uint32_t head) {
    for (uint32_t step = 0; step < coding->site_count; step++) {
        if (meets_an_item(coding, is_item, head, false)) return head;
        uint32_t before = 0;
        while (before < coding->site_count && !coding_has_arc(coding, before, head)) before++;
        if (before == coding->site_count) break;
        head = before;
    }
    return OUTSIDE;
}

// Nothing is passed to or from a site that has several arcs, all of them at the ends of lists.
static bool is_dead_end(const Coding *coding, const bool *passes, uint32_t site, bool is_leaving) {
    uint32_t arcs = 0;
    for (uint32_t other = 0; other < coding->site_count; other++)
        arcs += other != site &&
                coding_has_arc(coding, is_leaving ? site : other, is_leaving ? other : site);
    return arcs > 1 && !meets_an_item(coding, passes, site, is_leaving);
}

// Unless it must be one circuit, a list that can return to its own head does.
static void cut_tour(ArcReader *reader, bool *is_item, IndexVec *heads, IndexVec *tails) {
    const Coding *coding = &reader->lists->coding;
    const ArcSlots *slots = reader->slots;
    bool *passes = NEW_ARRAY(bool, coding->site_count);
    for (uint32_t site = 0; site < coding->site_count; site++)
        passes[site] = slots->slot_count == 0 || (slots->enters[site] && slots->leaves[site]);
    uint32_t cuts = 0;
    for (uint32_t site = 0; site < coding->site_count; site++) {
        is_item[site] = passes[site] || (slots->enters[site] != slots->leaves[site] &&
                                         is_dead_end(coding, passes, site, slots->enters[site]));
        cuts += !is_item[site];
    }
    memory_free(passes);
    if (cuts == 0) is_item[likeliest_depot(reader)] = false;
    for (uint32_t site = 0; site < coding->site_count; site++) {
        if (!is_item[site] && meets_an_item(coding, is_item, site, true)) VEC_PUSH(heads, site);
    }
    for (size_t i = 0; i < heads->count; i++) {
        uint32_t own = heads->items[i];
        bool returns = !reader->grid->is_circuit && tail_before(coding, is_item, own) == own;
        VEC_PUSH(tails, returns
                            ? own
                            : tail_before(coding, is_item, heads->items[(i + 1) % heads->count]));
    }
    bool has_heads = heads->count > 0;
    for (uint32_t site = 0; site < coding->site_count && !has_heads; site++) {
        if (is_item[site]) continue;
        VEC_PUSH(heads, OUTSIDE);
        VEC_PUSH(tails, site);
    }
}

// A sum that has a 1 for each item, and names no arc between two, is taken to count the lists.
static uint32_t most_lists(const ArcReader *reader) {
    const Facts *facts = reader->facts;
    const Grid *grid = reader->grid;
    uint16_t slot = arcs_label_slot(reader->slots);
    int64_t most = grid->columns - 1;
    if (slot != NO_SLOT) {
        Range labels = arcs_label_values(reader->slots, slot);
        return (uint32_t)least(most, labels.upper - labels.lower + 1);
    }
    uint32_t *counts = NEW_ARRAY(uint32_t, facts->sums.count);
    for (const Summand *next = facts->summands.items;
         next < facts->summands.items + facts->summands.count; next++) {
        GridAtom atom = reader->slots->atoms[next->guard.atoms[0]];
        if (next->sum != COST_SUM && next->amount == 1 &&
            (!atom.is_set || atom.column == grid->repeated) &&
            ++counts[next->sum] == grid->columns - 1)
            most = least(most, greatest(1, facts->sums.items[next->sum].limit));
    }
    memory_free(counts);
    return (uint32_t)most;
}

// All lists share the site at one end. At the other, each has a row of its own or nothing.
static void list_open_ends(const ArcReader *reader, bool *is_item, IndexVec *heads,
                           IndexVec *tails) {
    const Grid *grid = reader->grid;
    uint32_t first_end = grid->columns - grid->end_count;
    for (uint32_t site = 0; site < first_end; site++) is_item[site] = site != grid->repeated;
    for (uint32_t i = 0, count = grid->end_count > 0 ? grid->end_count : most_lists(reader);
         i < count; i++) {
        VEC_PUSH(reader->slots->is_reversed ? heads : tails, grid->repeated);
        VEC_PUSH(reader->slots->is_reversed ? tails : heads,
                 grid->end_count > 0 ? first_end + i : OUTSIDE);
    }
}

bool arcs_begin_draft(ArcReader *reader) {
    const Grid *grid = reader->grid;
    uint32_t sites = grid->columns;
    bool *is_item = NEW_ARRAY(bool, sites);
    IndexVec heads = {0};
    IndexVec tails = {0};
    if (grid->repeated != NO_COLUMN && grid->cells) {
        list_open_ends(reader, is_item, &heads, &tails);
    } else if (grid->repeated != NO_COLUMN) {
        for (uint32_t site = 0; site < sites; site++) is_item[site] = site != grid->repeated;
        VEC_PUSH(&heads, grid->repeated);
        VEC_PUSH(&tails, grid->repeated);
        for (uint32_t layer = 0; layer < grid->layers && !grid->needs_all_repeats; layer++)
            arc_setting(&reader->lists->coding, layer, grid->repeated, grid->repeated)->decision =
                DECIDED_ALWAYS;
    } else {
        cut_tour(reader, is_item, &heads, &tails);
    }
    size_t copies = grid->repeated != NO_COLUMN ? grid->most_repeats : grid->layers;
    if (copies > 1 && heads.count != 1) heads.count = tails.count = 0;
    while (heads.count > 0 && heads.count < copies) {
        VEC_PUSH(&heads, heads.items[0]);
        VEC_PUSH(&tails, tails.items[0]);
    }
    bool has_begun =
        draft_begin(reader->draft, reader->lists, (IndexSpan){heads.items, (uint32_t)heads.count},
                    (IndexSpan){tails.items, (uint32_t)tails.count}, is_item);
    memory_free(is_item);
    VEC_FREE(&heads);
    VEC_FREE(&tails);
    return has_begun;
}

void arcs_forbid_missing(ArcReader *reader) {
    Lists *lists = reader->lists;
    Coding *coding = &lists->coding;
    uint32_t sites = coding->site_count;
    for (uint32_t cell = 0; cell < coding->layer_count * sites; cell++) {
        Leg leg = {coding->layer_count > 1 ? cell / sites : ANY, cell % sites, 0};
        for (; leg.to < sites; leg.to++) {
            if (arc_setting(coding, cell / sites, leg.from, leg.to)->decision == DECIDED_NEVER)
                draft_forbid(reader->draft, leg);
        }
    }
    for (size_t i = 0; i < coding->decisions.items.count; i++)
        coding->decisions.items.items[i] =
            draft_item(reader->draft, coding->decisions.items.items[i]);
}
