// Compiles a row, layer by layer. A state holds the partial totals of the sums that have begun and
// not ended. A pass from the end then merges the states that have the same future. States, effects
// and nodes are told apart by their hashes alone.
#include <assert.h>
#include <string.h>

#include "base/hash.h"
#include "base/sort.h"
#include "model/structure/rows/rows.h"

enum { MOST_STATES = 4096, WORK_PER_LAYER = 100000, MOST_ARCS = 1 << 23, SHORTEST_RESOURCE = 9 };

#define NO_RESOURCE UINT32_MAX
#define DEAD_END UINT32_MAX

// A source of the row.
typedef struct {
    uint32_t source;
    uint32_t first, last; // the layers that add to it
    uint32_t resource;
    bool is_plain; // only its bounds matter
    int64_t left;  // the most that the later layers can add
    int64_t total;
    int64_t lower, upper;
} Member;

typedef struct {
    uint32_t sum;
    int32_t amount;
} Addend;

typedef VEC(int32_t) Int32Vec;

typedef struct {
    Rows *rows;
    Row row;
    VEC(Member) members;             // the cells by layer, and then the sums
    IndexAdjacency starting, ending; // by layer: the sums that are no resources
    ADJACENCY(Addend) addends;       // by position of the layer's cell, from its least
    IndexVec open, next_open;
    Int32Vec states, next_states; // a total for each open sum
    uint32_t state_count, next_count;
    PairMap known_states, known_effects;

    Effect effect; // the one in the making
    int32_t amounts[MOST_RESOURCES];
    VEC(Effect) effects;
    VEC(Load) loads;
    Int32Vec all_amounts;
    VEC(RowArc) arcs; // between states, which are numbered on through the layers
    IndexVec first_arcs;
    Arena arena;
} Compiler;

static Member *member_of(const Compiler *compiler, uint32_t source) {
    assert(compiler->members.items && "a sum comes after its terms");
    return &compiler->members.items[compiler->rows->numbers[source]];
}

static const Source *source_of(const Compiler *compiler, uint32_t source) {
    return sums_source(&compiler->rows->sums, source);
}

static void add_member(Compiler *compiler, uint32_t number) {
    const Source *source = source_of(compiler, number);
    uint32_t place = (uint32_t)compiler->members.count;
    Member member = {number, place, source->terms ? 0 : place, NO_RESOURCE,
                     .left = source->size - 1};
    for (uint32_t i = 0; source->terms && i < source->term_count; i++) {
        uint32_t layer = member_of(compiler, source->terms[i].source)->last;
        if (layer < member.first) member.first = layer;
        if (layer > member.last) member.last = layer;
    }
    member.lower = source->lower;
    member.upper = source->upper;
    member.is_plain =
        !source->costs && ADJACENCY_DEGREE(&compiler->rows->partition.uses, number) == 0;
    compiler->rows->numbers[number] = place;
    VEC_PUSH(&compiler->members, member);
}

// The longest sums that no other reads.
static void choose_resources(Compiler *compiler) {
    Row *row = &compiler->row;
    KeyedVec longest = {0};
    for (uint32_t i = row->length; i < compiler->members.count; i++) {
        const Member *member = &compiler->members.items[i];
        int64_t span = member->last - member->first + 1;
        if (span >= greatest(SHORTEST_RESOURCE, row->length / 16) &&
            source_of(compiler, member->source)->term_count > 2 &&
            ADJACENCY_DEGREE(&compiler->rows->partition.uses, member->source) == 0)
            VEC_PUSH(&longest, (Keyed){-span, i});
    }
    sort_keyed(longest.items, longest.count);
    size_t count = longest.count;
    if (count > MOST_RESOURCES) { // the windows of one sliding rule stay together
        count = MOST_RESOURCES;
        while (count > 0 && longest.items[count - 1].key + 2 >= longest.items[MOST_RESOURCES].key)
            count--;
    }
    for (size_t i = 0; i < count; i++) {
        Member *member = &compiler->members.items[longest.items[i].index];
        member->resource = row->resource_count++;
        row->resources[member->resource] = source_of(compiler, member->source);
    }
    VEC_FREE(&longest);
}

static void list_members(Compiler *compiler, IndexSpan sums) {
    uint32_t length = compiler->row.length;
    for (uint32_t i = 0; i < length; i++) add_member(compiler, compiler->row.cells[i]);
    for (uint32_t i = 0; i < sums.count; i++) add_member(compiler, sums.at[i]);
    choose_resources(compiler);
    for (int ends = 0; ends < 2; ends++) {
        IndexAdjacency *list = ends ? &compiler->ending : &compiler->starting;
        ADJACENCY_BUILD (list, length, &compiler->arena) {
            for (uint32_t i = length; i < compiler->members.count; i++) {
                const Member *member = &compiler->members.items[i];
                if (member->resource == NO_RESOURCE)
                    ADJACENCY_ADD(list, ends ? member->last : member->first, i);
            }
        }
    }
}

// Forwards ----------------------------------------------------------------------------------------

static void add_to_sum(Compiler *compiler, Addend addend) {
    uint32_t number = compiler->rows->numbers[addend.sum];
    if (compiler->rows->partition.owners[addend.sum] == OWNER_LINK) {
        VEC_PUSH(&compiler->loads, (Load){number, addend.amount});
        return;
    }
    Member *member = &compiler->members.items[number];
    member->total += addend.amount;
    if (member->resource != NO_RESOURCE) compiler->amounts[member->resource] += addend.amount;
}

static Addend addend_of(const Compiler *compiler, Use use, int64_t position) {
    const Source *sum = source_of(compiler, use.sum);
    int64_t value = lookup_at(sum->terms[use.term], position);
    return (Addend){use.sum, (int32_t)(sum->step == 1 ? value : value / sum->step)};
}

// Returns false if the position is forbidden.
static bool charge(Compiler *compiler, uint32_t number, int64_t position) {
    const Source *source = source_of(compiler, number);
    compiler->effect.cost += source_cost(source, position) + source->slope * (double)position;
    return !isinf(compiler->effect.cost);
}

static bool end_sum(Compiler *compiler, const Member *member) {
    if (member->is_plain) return member->total >= member->lower && member->total <= member->upper;
    if (!charge(compiler, member->source, member->total)) return false;
    const Partition *partition = &compiler->rows->partition;
    const Use *end = ADJACENCY_END(&partition->uses, member->source);
    for (const Use *use = ADJACENCY_BEGIN(&partition->uses, member->source); use < end; use++) {
        Addend addend = addend_of(compiler, *use, member->total);
        if (addend.amount != 0) add_to_sum(compiler, addend);
    }
    compiler->rows->sums.work += 1 + ADJACENCY_DEGREE(&partition->uses, member->source);
    return true;
}

static void list_addends(Compiler *compiler, uint32_t cell, Range positions) {
    const Partition *partition = &compiler->rows->partition;
    const Use *end = ADJACENCY_END(&partition->uses, cell);
    ADJACENCY_BUILD (&compiler->addends, positions.upper - positions.lower + 1, &compiler->arena) {
        for (int64_t at = positions.lower; at <= positions.upper; at++) {
            for (const Use *use = ADJACENCY_BEGIN(&partition->uses, cell); use < end; use++) {
                Addend addend = addend_of(compiler, *use, at);
                if (addend.amount != 0)
                    ADJACENCY_ADD(&compiler->addends, at - positions.lower, addend);
            }
            compiler->rows->sums.work += ADJACENCY_DEGREE(&partition->uses, cell) / 2;
        }
    }
}

static bool apply_position(Compiler *compiler, uint32_t state, uint32_t layer, uint32_t position) {
    Member *members = compiler->members.items;
    IndexSpan starting = adjacent_to(&compiler->starting, layer);
    IndexSpan ending = adjacent_to(&compiler->ending, layer);
    size_t width = compiler->open.count;
    for (size_t i = 0; i < width; i++)
        members[compiler->open.items[i]].total = compiler->states.items[state * width + i];
    for (uint32_t i = 0; i < starting.count; i++) members[starting.at[i]].total = 0;
    compiler->effect = (Effect){layer, position, .first_load = (uint32_t)compiler->loads.count};
    memset(compiler->amounts, 0, sizeof compiler->amounts);
    uint32_t cell = compiler->row.cells[layer];
    if (!charge(compiler, cell, position)) return false;
    int64_t place = position - members[layer].lower;
    const Addend *end = ADJACENCY_END(&compiler->addends, place);
    for (const Addend *addend = ADJACENCY_BEGIN(&compiler->addends, place); addend < end; addend++)
        add_to_sum(compiler, *addend);
    compiler->rows->sums.work += 8 + (width + ADJACENCY_DEGREE(&compiler->addends, place)) / 2;
    for (uint32_t i = 0; i < ending.count; i++) {
        if (!end_sum(compiler, &members[ending.at[i]])) return false;
    }
    return true;
}

// Its number in the next layer. All totals of a sum that can no longer fail count as one.
static uint32_t next_state(Compiler *compiler) {
    size_t start = compiler->next_states.count;
    uint64_t hash = 0;
    for (size_t i = 0; i < compiler->next_open.count; i++) {
        const Member *member = &compiler->members.items[compiler->next_open.items[i]];
        int64_t total = member->total;
        if (total > member->upper || total + member->left < member->lower) {
            compiler->next_states.count = start;
            return DEAD_END;
        }
        if (member->is_plain && total >= member->lower && total + member->left <= member->upper)
            total = member->lower;
        VEC_PUSH(&compiler->next_states, (int32_t)total);
        hash = hash_combine(hash, (uint64_t)total);
    }
    uint32_t state = pair_map_get(&compiler->known_states, 0, (int64_t)hash);
    if (state != PAIR_MAP_ABSENT) {
        compiler->next_states.count = start;
        return state;
    }
    pair_map_put(&compiler->known_states, 0, (int64_t)hash, compiler->next_count);
    return compiler->next_count++;
}

static uint32_t keep_effect(Compiler *compiler) {
    Effect effect = compiler->effect;
    effect.load_count = (uint32_t)compiler->loads.count - effect.first_load;
    for (size_t i = effect.first_load; i < compiler->loads.count; i++) {
        Load load = compiler->loads.items[i];
        effect.load_hash += hash_scramble((uint64_t)load.link << 32 | (uint32_t)load.amount);
    }
    uint64_t hash = hash_combine(effect.load_hash, hash_bytes(&effect.cost, sizeof effect.cost));
    for (uint32_t i = 0; i < compiler->row.resource_count; i++)
        hash = hash_combine(hash, (uint64_t)compiler->amounts[i]);
    uint32_t known = pair_map_get(&compiler->known_effects, effect.position, (int64_t)hash);
    if (known != PAIR_MAP_ABSENT) {
        compiler->loads.count = effect.first_load;
        return known;
    }
    uint32_t number = (uint32_t)compiler->effects.count;
    pair_map_put(&compiler->known_effects, effect.position, (int64_t)hash, number);
    VEC_PUSH(&compiler->effects, effect);
    VEC_APPEND(&compiler->all_amounts, compiler->amounts, compiler->row.resource_count);
    return number;
}

static void note_settled(Compiler *compiler, uint32_t source) {
    Rows *rows = compiler->rows;
    const Use *end = ADJACENCY_END(&rows->partition.uses, source);
    for (const Use *use = ADJACENCY_BEGIN(&rows->partition.uses, source); use < end; use++) {
        if (rows->partition.owners[use->sum] == OWNER_LINK) continue;
        const Source *sum = source_of(compiler, use->sum);
        member_of(compiler, use->sum)->left -=
            sums_range(&rows->sums, sum->terms[use->term]).upper / sum->step;
    }
}

static void keep_open(Compiler *compiler, IndexSpan sums, uint32_t layer) {
    for (uint32_t i = 0; i < sums.count; i++) {
        if (compiler->members.items[sums.at[i]].last > layer)
            VEC_PUSH(&compiler->next_open, sums.at[i]);
    }
}

static void begin_layer(Compiler *compiler, uint32_t layer) {
    IndexSpan ending = adjacent_to(&compiler->ending, layer);
    note_settled(compiler, compiler->row.cells[layer]);
    for (uint32_t i = 0; i < ending.count; i++)
        note_settled(compiler, compiler->members.items[ending.at[i]].source);
    compiler->next_open.count = compiler->next_states.count = compiler->next_count = 0;
    keep_open(compiler, (IndexSpan){compiler->open.items, (uint32_t)compiler->open.count}, layer);
    keep_open(compiler, adjacent_to(&compiler->starting, layer), layer);
    pair_map_clear(&compiler->known_states);
    pair_map_clear(&compiler->known_effects);
}

static bool expand_layer(Compiler *compiler, uint32_t layer) {
    const Source *cell = source_of(compiler, compiler->row.cells[layer]);
    uint32_t first_target = (uint32_t)compiler->first_arcs.count + compiler->state_count;
    int64_t last = least(cell->upper, cell->lower + NARROW_CELL);
    begin_layer(compiler, layer);
    list_addends(compiler, compiler->row.cells[layer], (Range){cell->lower, last});
    for (uint32_t state = 0; state < compiler->state_count; state++) {
        VEC_PUSH(&compiler->first_arcs, (uint32_t)compiler->arcs.count);
        for (uint32_t position = (uint32_t)cell->lower; position <= last; position++) {
            uint32_t target =
                apply_position(compiler, state, layer, position) ? next_state(compiler) : DEAD_END;
            if (target == DEAD_END) {
                compiler->loads.count = compiler->effect.first_load;
            } else {
                VEC_PUSH(&compiler->arcs, (RowArc){first_target + target, keep_effect(compiler)});
            }
        }
        if (compiler->next_count > MOST_STATES) return false;
    }
    compiler->open.count = compiler->states.count = 0;
    VEC_APPEND(&compiler->open, compiler->next_open.items, compiler->next_open.count);
    VEC_APPEND(&compiler->states, compiler->next_states.items, compiler->next_states.count);
    compiler->state_count = compiler->next_count;
    return compiler->state_count > 0 &&
           compiler->rows->arc_count + compiler->arcs.count < MOST_ARCS;
}

// Backwards ---------------------------------------------------------------------------------------

static bool merge_states(Compiler *compiler) {
    Row *row = &compiler->row;
    uint32_t last = (uint32_t)compiler->first_arcs.count;
    VEC_PUSH(&compiler->first_arcs, (uint32_t)compiler->arcs.count);
    uint32_t *nodes = ARENA_ARRAY(&compiler->arena, uint32_t, last + 1);
    uint32_t *first_arcs = ARENA_ARRAY(&compiler->arena, uint32_t, last + 2);
    RowArc *arcs = ARENA_ARRAY(&compiler->arena, RowArc, compiler->arcs.count);
    pair_map_clear(&compiler->known_states);
    row->node_count = 1;
    for (uint32_t state = last; state-- > 0;) {
        uint32_t end = first_arcs[row->node_count];
        uint64_t hash = 0;
        for (uint32_t i = compiler->first_arcs.items[state];
             i < compiler->first_arcs.items[state + 1]; i++) {
            RowArc arc = {nodes[compiler->arcs.items[i].target], compiler->arcs.items[i].effect};
            if (arc.target == DEAD_END) continue;
            arcs[end++] = arc;
            hash = hash_combine(hash, hash_scramble((uint64_t)arc.target << 32 | arc.effect));
        }
        bool is_dead = end == first_arcs[row->node_count];
        nodes[state] = is_dead ? DEAD_END : pair_map_get(&compiler->known_states, 0, (int64_t)hash);
        if (is_dead || nodes[state] != PAIR_MAP_ABSENT) continue;
        nodes[state] = row->node_count++;
        pair_map_put(&compiler->known_states, 0, (int64_t)hash, nodes[state]);
        first_arcs[row->node_count] = end;
    }
    Arena *arena = &compiler->rows->sums.arena;
    row->first_arcs = arena_copy(arena, first_arcs, row->node_count + 1, sizeof *first_arcs);
    row->arcs = arena_copy(arena, arcs, first_arcs[row->node_count], sizeof *arcs);
    compiler->rows->arc_count += first_arcs[row->node_count];
    compiler->rows->sums.work += 2 * compiler->arcs.count;
    return nodes[0] != DEAD_END;
}

static void measure_resources(Row *row, Arena *arena) {
    size_t count = row->resource_count;
    int32_t *least_left = ARENA_ARRAY(arena, int32_t, row->node_count * count);
    int32_t *most_left = ARENA_ARRAY(arena, int32_t, row->node_count * count);
    for (size_t node = 1; node < row->node_count; node++) {
        for (size_t r = 0; r < count; r++) {
            Range left = {INT32_MAX, 0};
            for (uint32_t i = row->first_arcs[node]; i < row->first_arcs[node + 1]; i++) {
                int32_t amount = row->amounts[row->arcs[i].effect * count + r];
                size_t next = row->arcs[i].target * count + r;
                left = (Range){least(left.lower, amount + least_left[next]),
                               greatest(left.upper, amount + most_left[next])};
            }
            least_left[node * count + r] = (int32_t)left.lower;
            most_left[node * count + r] = (int32_t)left.upper;
        }
    }
    row->least_left = least_left;
    row->most_left = most_left;
}

static bool compile(Compiler *compiler, const Stop *stop) {
    Row *row = &compiler->row;
    Arena *arena = &compiler->rows->sums.arena;
    const uint64_t *work = &compiler->rows->sums.work;
    uint64_t most_work = *work + 8 * (uint64_t)WORK_PER_LAYER;
    for (uint32_t layer = 0; layer < row->length; layer++, most_work += WORK_PER_LAYER) {
        if (!expand_layer(compiler, layer) || *work > most_work || stop_requested(stop))
            return false;
    }
    if (!merge_states(compiler)) return false;
    row->effect_count = (uint32_t)compiler->effects.count;
    row->effects = arena_copy(arena, compiler->effects.items, row->effect_count, sizeof(Effect));
    row->loads = arena_copy(arena, compiler->loads.items, compiler->loads.count, sizeof(Load));
    row->amounts = arena_copy(arena, compiler->all_amounts.items, compiler->all_amounts.count,
                              sizeof(int32_t));
    measure_resources(row, arena);
    Rows *rows = compiler->rows;
    VEC_PUSH(&rows->rows, *row);
    if (row->length > rows->most_layers) rows->most_layers = row->length;
    if (row->effect_count > rows->most_effects) rows->most_effects = row->effect_count;
    return true;
}

bool rows_compile_next(Rows *rows, const Stop *stop) {
    uint32_t number = (uint32_t)rows->rows.count;
    IndexSpan cells = adjacent_to(&rows->partition.cells, number);
    Compiler compiler = {rows, {.length = cells.count, .cells = cells.at}, .state_count = 1};
    list_members(&compiler, adjacent_to(&rows->partition.sums, number));
    bool is_compiled = compile(&compiler, stop);
    VEC_FREE(&compiler.members);
    VEC_FREE(&compiler.open);
    VEC_FREE(&compiler.next_open);
    VEC_FREE(&compiler.states);
    VEC_FREE(&compiler.next_states);
    pair_map_free(&compiler.known_states);
    pair_map_free(&compiler.known_effects);
    VEC_FREE(&compiler.effects);
    VEC_FREE(&compiler.loads);
    VEC_FREE(&compiler.all_amounts);
    VEC_FREE(&compiler.arcs);
    VEC_FREE(&compiler.first_arcs);
    arena_free(&compiler.arena);
    return is_compiled;
}
