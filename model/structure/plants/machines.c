// Two ways compete if either may have to follow the other, whatever it is that chooses between the
// orders. The machines are cliques of such ways, found greedily.
#include "base/sort.h"
#include "model/structure/plants/survey.h"

enum { LARGEST_MACHINE = 2000, MOST_EDGES = 1 << 25, EDGES_PER_LAG = 32, SEATS_PER_WAY = 6 };

typedef struct {
    uint32_t to;
    int32_t gap;
} Edge;

typedef struct {
    Survey *survey;
    ADJACENCY(Edge) edges; // by way; the first `degrees` of each are distinct
    uint32_t *degrees;
    bool *is_covered;      // by edge
    uint32_t *places;      // by way: one more than its seat on the machine in hand
    uint32_t *adjacencies; // by way: how many of that machine's it can share one with
    uint32_t *marks;
    uint32_t mark;
    // By order Boolean: 0 if it has any, and the pairs of atoms that call for it.
    PairMap necessities;
    size_t edge_count, seat_count;
    VEC(Machine) machines;
} Cover;

static void add_edge(Cover *cover, uint32_t from, uint32_t to, int32_t gap) {
    if (++cover->edge_count <= MOST_EDGES) ADJACENCY_ADD(&cover->edges, from, (Edge){to, gap});
}

static int64_t pair_key(uint32_t one, uint32_t other) {
    return one < other ? (int64_t)one << 31 | other : (int64_t)other << 31 | one;
}

// An order Boolean may be needed only if two operations take certain ways.
static void list_necessities(Cover *cover) {
    const Survey *survey = cover->survey;
    for (size_t i = 0; i < survey->facts->conflicts.count; i++) {
        Guard guard = survey->facts->conflicts.items[i];
        uint32_t atoms[MOST_ATOMS] = {0};
        uint32_t count = 0;
        for (uint32_t j = 0; j < MOST_ATOMS; j++) {
            if (guard.atoms[j] != 0 && survey_owner(survey, guard.atoms[j]) != NO_OPERATION)
                atoms[count++] = guard.atoms[j];
        }
        for (uint32_t j = 0; j < MOST_ATOMS && count > 0; j++) {
            uint32_t order = survey_unmet_order(survey, guard.atoms[j]);
            if (order != 0) pair_map_put(&cover->necessities, order, 0, 0);
            if (order != 0)
                pair_map_put(&cover->necessities, order, pair_key(atoms[0], atoms[1]), 0);
        }
    }
}

static bool is_necessary(const Cover *cover, Guard guard, uint32_t first, uint32_t second) {
    const WayAtoms *atoms = cover->survey->way_atoms;
    for (uint32_t i = 0; i < MOST_ATOMS && cover->necessities.count > 0; i++) {
        uint32_t order = facts_variable(cover->survey->facts, guard.atoms[i]);
        if (pair_map_get(&cover->necessities, order, 0) != PAIR_MAP_ABSENT)
            return pair_map_get(&cover->necessities, order,
                                pair_key(atoms[first].atoms[0], atoms[second].atoms[0])) !=
                   PAIR_MAP_ABSENT;
    }
    return true;
}

static void add_lag_edges(Cover *cover, const Lag *lag) {
    const Survey *survey = cover->survey;
    uint32_t from = survey->operations[lag->from];
    uint32_t to = survey->operations[lag->to];
    if (from == NO_OPERATION || to == NO_OPERATION || lag->kind == LAG_EXACT || lag->slope != 1 ||
        lag_is_firm(survey, lag))
        return;
    FOR_EACH_WAY (first, survey->plant, from) {
        if (!way_meets(survey, first, lag->guard)) continue;
        FOR_EACH_WAY (second, survey->plant, to) {
            if (way_meets(survey, second, lag->guard) &&
                ways_share_a_tour(survey, first, second, lag->guard) &&
                is_necessary(cover, lag->guard, first, second))
                add_edge(cover, first, second, lag->weight);
        }
    }
}

// Resources ---------------------------------------------------------------------------------------

size_t end_of_resource(const Facts *facts, size_t first) {
    size_t end = first;
    while (end < facts->usages.count &&
           facts->usages.items[end].resource == facts->usages.items[first].resource)
        end++;
    return end;
}

static bool is_plain_usage(const Survey *survey, const Usage *usage) {
    uint32_t operation = survey->operations[usage->start];
    return 2 * (int64_t)usage->amount > survey->facts->capacities.items[usage->resource] &&
           usage->start == usage->end && operation != NO_OPERATION &&
           guard_is_about(survey, usage->guard, operation, operation);
}

// A resource that holds one task at a time is a machine, unless some way holds several such.
static void find_unary_resources(Survey *survey) {
    const Facts *facts = survey->facts;
    uint8_t *counts = ARENA_ARRAY(&survey->arena, uint8_t, survey->plant->way_count);
    bool is_shared = false;
    for (size_t first = 0, end; first < facts->usages.count; first = end) {
        end = end_of_resource(facts, first);
        bool is_machine = end - first <= LARGEST_MACHINE;
        for (size_t i = first; i < end; i++)
            is_machine &= usage_is_shutdown(facts, &facts->usages.items[i]) ||
                          is_plain_usage(survey, &facts->usages.items[i]);
        for (size_t i = first; i < end && is_machine; i++) {
            if (usage_is_fixed(&facts->usages.items[i])) continue;
            FOR_EACH_WAY (way, survey->plant, survey->operations[facts->usages.items[i].start])
                is_shared |=
                    way_meets(survey, way, facts->usages.items[i].guard) && counts[way]++ > 0;
        }
        survey->is_machine[facts->usages.items[first].resource] = is_machine;
    }
    for (size_t i = 0; i < facts->capacities.count && is_shared; i++) survey->is_machine[i] = false;
}

typedef struct {
    uint32_t way;
    const Usage *usage;
} WayUsage;

static void add_resource_edges(Cover *cover, const Usage *usages, size_t count) {
    const Survey *survey = cover->survey;
    VEC(WayUsage) tasks = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (usage_is_fixed(&usages[i])) continue;
        FOR_EACH_WAY (way, survey->plant, survey->operations[usages[i].start]) {
            if (way_meets(survey, way, usages[i].guard))
                VEC_PUSH(&tasks, (WayUsage){way, &usages[i]});
        }
    }
    const WayUsage *end = tasks.items + tasks.count;
    for (const WayUsage *first = tasks.items; first < end && cover->edge_count <= MOST_EDGES;
         first++) {
        for (const WayUsage *second = tasks.items; second < end; second++) {
            if (first->usage->start != second->usage->start)
                add_edge(cover, first->way, second->way,
                         first->usage->end_offset - second->usage->start_offset);
        }
    }
    VEC_FREE(&tasks);
}

static void add_edges(Cover *cover) {
    const Facts *facts = cover->survey->facts;
    cover->edge_count = 0;
    for (size_t i = 0; i < facts->lags.count && cover->edge_count <= MOST_EDGES; i++) {
        add_lag_edges(cover, &facts->lags.items[i]);
        if (cover->edge_count > EDGES_PER_LAG * (i + cover->survey->plant->way_count))
            cover->edge_count = MOST_EDGES + 1;
    }
    for (size_t first = 0, end; first < facts->usages.count && cover->edge_count <= MOST_EDGES;
         first = end) {
        end = end_of_resource(facts, first);
        if (cover->survey->is_machine[facts->usages.items[first].resource])
            add_resource_edges(cover, facts->usages.items + first, end - first);
    }
}

// Of several edges between two ways, the widest stays.
static void merge_edges(Cover *cover, uint32_t way) {
    Edge *edges = ADJACENCY_BEGIN(&cover->edges, way);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < ADJACENCY_DEGREE(&cover->edges, way); i++) {
        Edge edge = edges[i];
        uint32_t *place = &cover->places[edge.to];
        if (*place == 0) edges[(*place = ++kept) - 1] = edge;
        if (edge.gap > edges[*place - 1].gap) edges[*place - 1].gap = edge.gap;
    }
    for (uint32_t i = 0; i < kept; i++) cover->places[edges[i].to] = 0;
    cover->degrees[way] = kept;
}

// Cliques -----------------------------------------------------------------------------------------

static Range ways_of_job(const Plant *plant, uint32_t way) {
    enum { LONGEST_JOB = 64 };
    uint32_t operation = plant->ways[way].operation;
    uint32_t job = plant->operations[operation].job;
    bool is_short = plant->job_starts[job + 1] - plant->job_starts[job] <= LONGEST_JOB;
    const Operation *last =
        &plant->operations[is_short ? plant->job_starts[job + 1] - 1 : operation];
    return (Range){plant->operations[is_short ? plant->job_starts[job] : operation].first_way,
                   last->first_way + last->way_count - 1};
}

static void count_adjacency(Cover *cover, uint32_t way) {
    if (cover->marks[way] == cover->mark) return;
    cover->marks[way] = cover->mark;
    cover->adjacencies[way]++;
}

// Ways of one job need no edge to share a machine, since a model may rely on their ties.
static void seat_way(Cover *cover, uint32_t way, IndexVec *members) {
    VEC_PUSH(members, way);
    cover->places[way] = (uint32_t)members->count;
    cover->mark++;
    const Edge *edges = ADJACENCY_BEGIN(&cover->edges, way);
    for (uint32_t i = 0; i < cover->degrees[way]; i++) count_adjacency(cover, edges[i].to);
    Range mates = ways_of_job(cover->survey->plant, way);
    for (int64_t mate = mates.lower; mate <= mates.upper; mate++)
        count_adjacency(cover, (uint32_t)mate);
}

static void grow_clique(Cover *cover, uint32_t seed, IndexVec *members) {
    const Edge *edges = ADJACENCY_BEGIN(&cover->edges, seed);
    const bool *is_covered = cover->is_covered + cover->edges.starts[seed];
    Range mates = ways_of_job(cover->survey->plant, seed);
    for (uint32_t i = 0; i < cover->degrees[seed]; i++) cover->adjacencies[edges[i].to] = 0;
    for (int64_t mate = mates.lower; mate <= mates.upper; mate++) cover->adjacencies[mate] = 0;
    seat_way(cover, seed, members);
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < cover->degrees[seed]; i++) {
            if (is_covered[i] == pass && cover->adjacencies[edges[i].to] == members->count)
                seat_way(cover, edges[i].to, members);
        }
    }
    for (uint32_t mate = (uint32_t)mates.lower; mate <= mates.upper; mate++) {
        if (cover->places[mate] == 0 && cover->adjacencies[mate] == members->count &&
            members->count > 2)
            seat_way(cover, mate, members);
    }
}

static void add_machine(Cover *cover, const IndexVec *members) {
    Arena *arena = &cover->survey->plant->arena;
    uint32_t size = (uint32_t)members->count;
    Machine machine = {size, arena_copy(arena, members->items, size, sizeof(uint32_t)),
                       ARENA_ARRAY(arena, int32_t, (size_t)size * size)};
    for (uint32_t seat = 0; seat < size; seat++) {
        uint32_t way = members->items[seat];
        const Edge *edges = ADJACENCY_BEGIN(&cover->edges, way);
        for (uint32_t i = 0; i < cover->degrees[way]; i++) {
            if (cover->places[edges[i].to] == 0) continue;
            machine.gaps[(size_t)seat * size + cover->places[edges[i].to] - 1] = edges[i].gap;
            cover->is_covered[cover->edges.starts[way] + i] = true;
        }
    }
    for (uint32_t seat = 0; seat < size; seat++) cover->places[members->items[seat]] = 0;
    cover->seat_count += size;
    VEC_PUSH(&cover->machines, machine);
}

static bool has_open_edge(const Cover *cover, uint32_t way) {
    for (uint32_t i = 0; i < cover->degrees[way]; i++) {
        if (!cover->is_covered[cover->edges.starts[way] + i]) return true;
    }
    return false;
}

static bool cover_edges(Cover *cover) {
    uint32_t ways = cover->survey->plant->way_count;
    IndexVec members = {0};
    for (uint32_t way = 0; way < ways; way++) merge_edges(cover, way);
    for (uint32_t way = 0; way < ways && cover->seat_count <= (size_t)SEATS_PER_WAY * ways;) {
        if (!has_open_edge(cover, way)) {
            way++;
            continue;
        }
        members.count = 0;
        grow_clique(cover, way, &members);
        add_machine(cover, &members);
    }
    VEC_FREE(&members);
    return cover->seat_count <= (size_t)SEATS_PER_WAY * ways;
}

// A shared order ----------------------------------------------------------------------------------

// What chooses whether the lag holds: an atom, or a rank in the same constraint, or else that
// itself.
static Keyed chooser_of(const Survey *survey, const Lag *lag, uint32_t rank) {
    for (uint32_t i = 0; i < MOST_ATOMS && lag->guard.atoms[i] != 0; i++) {
        if (survey_owner(survey, lag->guard.atoms[i]) == NO_OPERATION)
            return (Keyed){lag->guard.atoms[i], 0};
    }
    return rank != 0 ? (Keyed){rank, 1} : (Keyed){lag->source, 2};
}

// The rank that keeps the lag's first operation from being the earlier, in the same disjunction.
static uint32_t rank_beside(const Survey *survey, const Lag *lag) {
    const Lag *first = survey->facts->lags.items;
    for (int side = -1; side <= 1 && lag->kind == LAG_OPTION; side += 2) {
        if (side < 0 ? lag == first : lag + 1 == first + survey->facts->lags.count) continue;
        Lag other = lag[side];
        if (other.source == lag->source && other.from != 0 && other.to != 0 &&
            survey->operations[other.from] == NO_OPERATION)
            return other.to;
    }
    return 0;
}

// The order is shared if one choice mostly speaks for several operations of a job.
static void find_shared_order(Survey *survey) {
    enum { SAMPLE = 200000 };
    const Facts *facts = survey->facts;
    Plant *plant = survey->plant;
    PairMap first_uses = {0};
    int64_t votes = 0;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        uint32_t from = survey->operations[lag->from];
        if (from == NO_OPERATION || survey->operations[lag->to] == NO_OPERATION ||
            lag_is_firm(survey, lag))
            continue;
        uint32_t rank = rank_beside(survey, lag);
        uint32_t first = plant->job_starts[plant->operations[from].job];
        if (rank != 0) survey->ranks[from] = rank;
        if (first_uses.count > SAMPLE || plant->job_count == plant->operation_count) continue;
        Keyed chooser = chooser_of(survey, lag, rank);
        int64_t key = chooser.key << 2 | chooser.index;
        uint32_t known = pair_map_get(&first_uses, first, key);
        if (known == PAIR_MAP_ABSENT) pair_map_put(&first_uses, first, key, from);
        votes += known == PAIR_MAP_ABSENT ? -1 : known != from ? 2 : 0;
    }
    plant->shares_order = votes > 0;
    pair_map_free(&first_uses);
}

// In a shared order, a job's first operation has its rank.
static void decide_ranks(const Survey *survey) {
    Plant *plant = survey->plant;
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        Operation *operation = &plant->operations[i];
        uint32_t rank = survey->ranks[i];
        if (rank == 0 || (plant->shares_order && plant->job_starts[operation->job] != i)) continue;
        operation->rank =
            decisions_add(&plant->decisions, survey->facts->model, rank, operation->job);
        plant->has_common_ranks |= survey->facts->is_choice[rank];
    }
}

// A way's first seat is on its largest machine, which is taken for the real one.
static void list_seats(Plant *plant) {
    Keyed *order = NEW_ARRAY(Keyed, plant->machine_count);
    for (uint32_t i = 0; i < plant->machine_count; i++)
        order[i] = (Keyed){-(int64_t)plant->machines[i].size, i};
    sort_keyed(order, plant->machine_count);
    ADJACENCY_BUILD (&plant->seats, plant->way_count, &plant->arena) {
        for (const Keyed *next = order; next < order + plant->machine_count; next++) {
            const Machine *machine = &plant->machines[next->index];
            for (uint32_t seat = 0; seat < machine->size; seat++)
                ADJACENCY_ADD(&plant->seats, machine->ways[seat], (Seat){next->index, seat});
        }
    }
    memory_free(order);
}

bool survey_machines(Survey *survey) {
    Plant *plant = survey->plant;
    Arena *arena = &survey->arena;
    survey->is_machine = ARENA_ARRAY(arena, bool, survey->facts->capacities.count);
    survey->ranks = ARENA_ARRAY(arena, uint32_t, plant->operation_count);
    find_unary_resources(survey);
    Cover cover = {.survey = survey,
                   .degrees = ARENA_ARRAY(arena, uint32_t, plant->way_count),
                   .places = ARENA_ARRAY(arena, uint32_t, plant->way_count),
                   .adjacencies = ARENA_ARRAY(arena, uint32_t, plant->way_count),
                   .marks = ARENA_ARRAY(arena, uint32_t, plant->way_count)};
    list_necessities(&cover);
    ADJACENCY_BUILD (&cover.edges, plant->way_count, arena) add_edges(&cover);
    cover.is_covered = ARENA_ARRAY(arena, bool, ADJACENCY_SIZE(&cover.edges));
    bool is_covered = cover.edge_count <= MOST_EDGES && cover_edges(&cover);
    plant->machine_count = (uint32_t)cover.machines.count;
    plant->machines =
        arena_copy(&plant->arena, cover.machines.items, cover.machines.count, sizeof(Machine));
    list_seats(plant);
    VEC_FREE(&cover.machines);
    pair_map_free(&cover.necessities);
    find_shared_order(survey);
    decide_ranks(survey);
    return is_covered;
}
