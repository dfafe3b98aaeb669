#include "model/structure/rows/partition.h"

#include "base/hash.h"
#include "base/sort.h"
#include "base/union_find.h"

enum { WIDEST_WINDOW = 32, SHORTEST_ROW = 4 };

typedef struct {
    Sums *sums;
    uint32_t count; // of the sources
    size_t cell_count;
    bool *matters;
    IndexAdjacency scopes;    // by sum: its cells, rising; a sum within it stands for its last
    IndexAdjacency crossings; // by cell: the sums that take about one cell of each fragment
    uint32_t *roots, *sizes;  // of the fragments
    uint32_t *next_cells;     // the cells of a fragment form a ring
    uint32_t *marks, mark;    // by source
    PairMap parallel;         // the pairs of roots that are known to run side by side
    KeyedVec by_width;        // the sums that matter
    IndexVec joining;
    Arena arena;
} Divider;

static void join(Divider *divider, uint32_t left, uint32_t right) {
    left = union_find_root(divider->roots, left);
    right = union_find_root(divider->roots, right);
    if (left == right) return;
    uint32_t larger = divider->sizes[left] >= divider->sizes[right] ? left : right;
    uint32_t smaller = left + right - larger;
    divider->roots[smaller] = larger;
    divider->sizes[larger] += divider->sizes[smaller];
    uint32_t next = divider->next_cells[left];
    divider->next_cells[left] = divider->next_cells[right];
    divider->next_cells[right] = next;
}

static void join_all(Divider *divider, IndexSpan scope) {
    for (uint32_t i = 1; i < scope.count; i++) join(divider, scope.at[0], scope.at[i]);
}

static void find_scopes(Divider *divider) {
    uint32_t *last_cells = ARENA_ARRAY(&divider->arena, uint32_t, divider->count);
    Int64Vec cells = {0};
    ADJACENCY_BUILD (&divider->scopes, divider->count, &divider->arena) {
        for (uint32_t i = 0; i < divider->count; i++) {
            const Source *sum = sums_source(divider->sums, i);
            last_cells[i] = i;
            if (sum->term_count == 0 || !divider->matters[i]) continue;
            cells.count = 0;
            for (uint32_t j = 0; j < sum->term_count; j++)
                VEC_PUSH(&cells, last_cells[sum->terms[j].source]);
            cells.count = sort_distinct_integers(cells.items, cells.count);
            for (size_t j = 0; j < cells.count; j++)
                ADJACENCY_ADD(&divider->scopes, i, (uint32_t)cells.items[j]);
            last_cells[i] = (uint32_t)VEC_LAST(&cells);
            divider->sums->work += 4 + 2 * cells.count;
        }
    }
    VEC_FREE(&cells);
    for (uint32_t i = 0; i < divider->count; i++) {
        uint32_t width = ADJACENCY_DEGREE(&divider->scopes, i);
        if (width > 1) VEC_PUSH(&divider->by_width, (Keyed){width, i});
    }
    sort_keyed(divider->by_width.items, divider->by_width.count);
}

// The distances between the cells' variables.
static int64_t shape_of(const Divider *divider, IndexSpan scope) {
    uint32_t first = sums_source(divider->sums, scope.at[0])->variable;
    uint64_t hash = 0;
    for (uint32_t i = 1; i < scope.count; i++)
        hash = hash_combine(hash, sums_source(divider->sums, scope.at[i])->variable - first);
    return (int64_t)hash;
}

// A sum slides if another of its shape starts at one of its later cells.
static void join_sliding(Divider *divider) {
    PairMap shapes = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < divider->by_width.count; i++) {
            uint32_t sum = divider->by_width.items[i].index;
            IndexSpan scope = adjacent_to(&divider->scopes, sum);
            if (scope.count > WIDEST_WINDOW) break;
            int64_t shape = shape_of(divider, scope);
            if (pass == 0) pair_map_put(&shapes, scope.at[0], shape, sum);
            uint32_t next = PAIR_MAP_ABSENT;
            for (uint32_t j = 1; pass == 1 && j < scope.count && next == PAIR_MAP_ABSENT; j++)
                next = pair_map_get(&shapes, scope.at[j], shape);
            divider->sums->work += 4 + scope.count;
            if (next == PAIR_MAP_ABSENT) continue;
            join_all(divider, scope);
            join_all(divider, adjacent_to(&divider->scopes, next));
        }
    }
    pair_map_free(&shapes);
}

// Of the fragments that a sum touches.
typedef struct {
    size_t count, long_ones, cells;
} Survey;

static Survey survey(Divider *divider, IndexSpan scope) {
    Survey fragments = {0};
    divider->mark++;
    for (uint32_t i = 0; i < scope.count; i++) {
        uint32_t root = union_find_root(divider->roots, scope.at[i]);
        if (divider->marks[root] == divider->mark) continue;
        divider->marks[root] = divider->mark;
        fragments.count++;
        fragments.long_ones += divider->sizes[root] > 1;
        fragments.cells += divider->sizes[root];
    }
    return fragments;
}

// Whether it takes more than about one cell of each fragment.
static bool runs_along(Divider *divider, IndexSpan scope) {
    return 2 * (size_t)scope.count >= 3 * survey(divider, scope).count;
}

static bool is_crossing(Divider *divider, IndexSpan scope) {
    return !runs_along(divider, scope) && survey(divider, scope).long_ones > 1;
}

static void find_crossings(Divider *divider) {
    ADJACENCY_BUILD (&divider->crossings, divider->count, &divider->arena) {
        for (size_t i = 0; i < divider->by_width.count; i++) {
            uint32_t sum = divider->by_width.items[i].index;
            IndexSpan scope = adjacent_to(&divider->scopes, sum);
            if (!is_crossing(divider, scope)) continue;
            for (uint32_t j = 0; j < scope.count; j++)
                ADJACENCY_ADD(&divider->crossings, scope.at[j], sum);
        }
    }
}

static void mark_crossings(Divider *divider, uint32_t root) {
    divider->mark++;
    for (uint32_t i = 0, cell = root; i < divider->sizes[root]; i++) {
        IndexSpan crossings = adjacent_to(&divider->crossings, cell);
        for (uint32_t j = 0; j < crossings.count; j++)
            divider->marks[crossings.at[j]] = divider->mark;
        cell = divider->next_cells[cell];
        divider->sums->work += 1 + crossings.count / 2;
    }
}

// Rules that bridge a gap in a row cross too, but they are narrow and touch few of its cells.
static bool shares_marked_crossings(const Divider *divider, uint32_t root) {
    uint32_t size = divider->sizes[root];
    uint32_t crossed = 0;
    uint32_t widely_crossed = 0;
    for (uint32_t i = 0, cell = root; i < size; i++, cell = divider->next_cells[cell]) {
        IndexSpan crossings = adjacent_to(&divider->crossings, cell); // by width
        uint32_t end = crossings.count;
        while (end > 0 && divider->marks[crossings.at[end - 1]] != divider->mark) end--;
        if (end == 0) continue;
        crossed++;
        widely_crossed += 2 * ADJACENCY_DEGREE(&divider->scopes, crossings.at[end - 1]) >
                          ADJACENCY_DEGREE(&divider->scopes, crossings.at[crossings.count - 1]);
    }
    return 2 * widely_crossed > size || (size >= 2 * SHORTEST_ROW && 4 * crossed > 3 * size);
}

// Whether most of its cells are crossed only in pairs. Flags for the days at work are, which echo
// the shifts of the same row.
static bool is_echo(const Divider *divider, uint32_t root) {
    uint32_t count = 0;
    for (uint32_t i = 0, cell = root; i < divider->sizes[root]; i++) {
        IndexSpan crossings = adjacent_to(&divider->crossings, cell);
        uint32_t widest = crossings.count > 0 ? crossings.at[crossings.count - 1] : 0;
        count += ADJACENCY_DEGREE(&divider->scopes, widest) <= 2;
        cell = divider->next_cells[cell];
    }
    return 2 * count > divider->sizes[root];
}

static bool run_side_by_side(Divider *divider, uint32_t larger, uint32_t smaller) {
    if (pair_map_get(&divider->parallel, larger, smaller) != PAIR_MAP_ABSENT) return true;
    mark_crossings(divider, larger);
    if (!shares_marked_crossings(divider, smaller) ||
        is_echo(divider, larger) != is_echo(divider, smaller))
        return false;
    pair_map_put(&divider->parallel, larger, smaller, 0);
    return true;
}

static bool holds_most_cells(Divider *divider, IndexSpan scope) {
    return 3 * survey(divider, scope).cells > 2 * divider->cell_count;
}

// A tiny fragment may seem parallel by chance. If that is forgiven, it alone stays out.
static void join_unless_parallel(Divider *divider, IndexSpan scope, bool forgives_tiny) {
    uint32_t largest = union_find_root(divider->roots, scope.at[0]);
    for (uint32_t i = 1; i < scope.count; i++) {
        uint32_t root = union_find_root(divider->roots, scope.at[i]);
        if (divider->sizes[root] > divider->sizes[largest]) largest = root;
    }
    divider->joining.count = 0;
    for (uint32_t i = 0, previous = largest; i < scope.count; i++) {
        uint32_t root = union_find_root(divider->roots, scope.at[i]);
        if (root == largest || root == previous) continue;
        previous = root;
        if (!run_side_by_side(divider, largest, root)) {
            VEC_PUSH(&divider->joining, root);
        } else if (!forgives_tiny || divider->sizes[root] >= SHORTEST_ROW) {
            return;
        }
    }
    if (holds_most_cells(divider, scope)) return;
    for (size_t i = 0; i < divider->joining.count; i++)
        join(divider, largest, divider->joining.items[i]);
}

static bool is_cell(const Divider *divider, uint32_t source) {
    return divider->matters[source] && !sums_source(divider->sums, source)->terms;
}

static size_t longest_fragment(const Divider *divider) {
    size_t longest = 0;
    for (uint32_t i = 0; i < divider->count; i++) {
        if (divider->sizes[i] > longest) longest = divider->sizes[i];
    }
    return longest;
}

// Whether the fragments of that length hold over half of the cells, and none holds most of those.
static bool has_rows(const Divider *divider, uint32_t shortest) {
    size_t in_rows = 0;
    for (uint32_t i = 0; i < divider->count; i++) {
        if (divider->roots[i] == i && divider->sizes[i] >= shortest) in_rows += divider->sizes[i];
    }
    return 2 * in_rows > divider->cell_count && 3 * longest_fragment(divider) <= 2 * in_rows;
}

static bool find_fragments(Divider *divider) {
    for (uint32_t i = 0; i < divider->count; i++) {
        divider->roots[i] = divider->next_cells[i] = i;
        divider->sizes[i] = 1;
        divider->cell_count += is_cell(divider, i);
    }
    find_scopes(divider);
    join_sliding(divider);
    if (!has_rows(divider, 2)) return false;
    uint64_t most_work = 4 * divider->sums->work;
    for (int pass = 0; pass < 2; pass++) { // the first takes only the surest evidence
        find_crossings(divider);
        pair_map_clear(&divider->parallel);
        for (size_t i = 0; i < divider->by_width.count; i++) {
            IndexSpan scope = adjacent_to(&divider->scopes, divider->by_width.items[i].index);
            if (pass == 1 || runs_along(divider, scope))
                join_unless_parallel(divider, scope, pass == 0);
            if (divider->sums->work > most_work) return false;
        }
    }
    find_crossings(divider);
    return has_rows(divider, SHORTEST_ROW);
}

// From fragments to rows --------------------------------------------------------------------------

static uint32_t owner_of_sum(const Source *sum, const uint32_t *owners) {
    uint32_t owner = owners[sum->terms[0].source];
    for (uint32_t i = 0; i < sum->term_count; i++) {
        uint32_t own = owners[sum->terms[i].source];
        if (own >= OWNER_LINK) return OWNER_NONE;
        if (own != owner) owner = OWNER_LINK;
    }
    return sum->size <= INT32_MAX ? owner : OWNER_NONE;
}

// Returns the number of rows.
static uint32_t assign_owners(const Divider *divider, uint32_t *owners) {
    uint32_t rows = 0;
    for (uint32_t i = 0; i < divider->count; i++)
        owners[i] = is_cell(divider, i) && divider->roots[i] == i ? rows++ : OWNER_NONE;
    for (uint32_t i = 0; i < divider->count; i++) {
        const Source *source = sums_source(divider->sums, i);
        if (!divider->matters[i]) continue;
        owners[i] = source->terms ? owner_of_sum(source, owners)
                                  : owners[union_find_root(divider->roots, i)];
    }
    return rows;
}

// The cells that links cross keep the order of their variables. Any other follows the last such
// cell of the narrowest sums that it shares with one.
static Keyed *order_cells(Divider *divider, const uint32_t *owners) {
    Keyed *order = ARENA_ARRAY(&divider->arena, Keyed, divider->count);
    uint32_t *widths = ARENA_ARRAY(&divider->arena, uint32_t, divider->count);
    for (uint32_t i = 0; i < divider->count; i++) order[i] = (Keyed){2 * (int64_t)i, i};
    for (size_t i = 0; i < divider->by_width.count; i++) {
        uint32_t sum = divider->by_width.items[i].index;
        IndexSpan scope = adjacent_to(&divider->scopes, sum);
        int64_t key = 0;
        for (uint32_t j = 0; j < scope.count && owners[sum] < OWNER_LINK; j++) {
            if (ADJACENCY_DEGREE(&divider->crossings, scope.at[j]) > 0)
                key = 2 * (int64_t)scope.at[j] + 1;
        }
        for (uint32_t j = 0; j < scope.count && key > 0; j++) {
            uint32_t cell = scope.at[j];
            if (ADJACENCY_DEGREE(&divider->crossings, cell) > 0) continue;
            if (widths[cell] == 0) order[cell].key = key;
            if (widths[cell] == 0) widths[cell] = scope.count;
            if (widths[cell] == scope.count) order[cell].key = greatest(order[cell].key, key);
        }
    }
    sort_keyed(order, divider->count);
    return order;
}

static void list_members(Partition *partition, Divider *divider, Arena *arena) {
    uint32_t *owners = partition->owners = ARENA_ARRAY(arena, uint32_t, divider->count);
    uint32_t rows = assign_owners(divider, owners);
    const Keyed *order = order_cells(divider, owners);
    ADJACENCY_BUILD (&partition->cells, rows, arena) {
        for (uint32_t i = 0; i < divider->count; i++) {
            uint32_t cell = order[i].index;
            if (is_cell(divider, cell)) ADJACENCY_ADD(&partition->cells, owners[cell], cell);
        }
    }
    ADJACENCY_BUILD (&partition->sums, rows, arena) {
        for (uint32_t i = 0; i < divider->count; i++) {
            if (owners[i] < OWNER_LINK && !is_cell(divider, i))
                ADJACENCY_ADD(&partition->sums, owners[i], i);
        }
    }
    ADJACENCY_BUILD (&partition->uses, divider->count, arena) {
        for (uint32_t i = 0; i < divider->count; i++) {
            const Source *sum = sums_source(divider->sums, i);
            for (uint32_t j = 0; owners[i] != OWNER_NONE && j < sum->term_count; j++)
                ADJACENCY_ADD(&partition->uses, sum->terms[j].source, (Use){i, j});
        }
    }
}

bool partition_find(Partition *partition, Sums *sums, Arena *arena) {
    uint32_t count = (uint32_t)sums->sources.count;
    Divider divider = {sums, count, .matters = sums_that_matter(sums)};
    divider.roots = ARENA_ARRAY(&divider.arena, uint32_t, count);
    divider.sizes = ARENA_ARRAY(&divider.arena, uint32_t, count);
    divider.next_cells = ARENA_ARRAY(&divider.arena, uint32_t, count);
    divider.marks = ARENA_ARRAY(&divider.arena, uint32_t, count);
    bool is_found = find_fragments(&divider);
    partition->is_entangled = 2 * longest_fragment(&divider) > divider.cell_count;
    if (is_found) list_members(partition, &divider, arena);
    memory_free(divider.matters);
    pair_map_free(&divider.parallel);
    VEC_FREE(&divider.by_width);
    VEC_FREE(&divider.joining);
    arena_free(&divider.arena);
    return is_found;
}
