// The operations are the points that compete, with those that are tied to them in jobs.
#include <string.h>

#include "base/sort.h"
#include "base/union_find.h"
#include "model/structure/plants/survey.h"

enum { FEWEST_OPERATIONS = 4, MOST_OPERATIONS = 1 << 17, MOST_WAYS_OF_ONE = 256 };

typedef enum { POINT_COMPETES = 1, POINT_MATTERS = 2 } PointFlag;

// Jobs --------------------------------------------------------------------------------------------

typedef struct {
    uint8_t *flags;    // by variable
    uint32_t *parents; // by variable, for union-find
    IndexVec points;
    uint32_t *depths; // by variable: how many points push it, one after another
} Jobs;

static bool ties_two(const Survey *survey, const Lag *lag) {
    return lag->from != 0 && lag->to != 0 && lag->to != survey->facts->makespan &&
           lag->from != survey->facts->makespan && lag_is_firm(survey, lag);
}

// A point that is only ever one step from others, and matters to nothing else, is a rank.
static void flag_points(const Survey *survey, Jobs *jobs) {
    const Facts *facts = survey->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        if (lag->from == 0 || lag->to == 0 || facts->is_choice[lag->from] ||
            facts->is_choice[lag->to])
            continue;
        if (lag->to == facts->makespan) {
            jobs->flags[lag->from] |= POINT_MATTERS;
        } else if (ties_two(survey, lag)) {
            union_find_join(jobs->parents, lag->from, lag->to);
        } else if (lag->kind != LAG_EXACT) {
            uint8_t flags = POINT_COMPETES | (magnitude(lag->weight) > 1 ? POINT_MATTERS : 0);
            jobs->flags[lag->from] |= flags;
            jobs->flags[lag->to] |= flags;
        }
    }
    for (size_t i = 0; i < facts->usages.count; i++)
        jobs->flags[facts->usages.items[i].start] |= POINT_COMPETES | POINT_MATTERS;
    for (size_t i = 0; i < facts->prices.count; i++)
        jobs->flags[facts->prices.items[i].variable] |= POINT_MATTERS;
}

static void list_points(const Survey *survey, Jobs *jobs) {
    uint32_t variables = (uint32_t)survey->facts->model->variables.count;
    for (uint32_t i = 1; i < variables; i++)
        jobs->flags[union_find_root(jobs->parents, i)] |= jobs->flags[i];
    for (uint32_t i = 1; i < variables; i++) {
        if (jobs->flags[union_find_root(jobs->parents, i)] == (POINT_COMPETES | POINT_MATTERS) &&
            i != survey->facts->makespan)
            VEC_PUSH(&jobs->points, i);
    }
}

// Of two lags that lead both ways between two points, the greater says which comes first.
static void list_pushes(const Survey *survey, PairMap *weights, KeyedVec *pushes) {
    const Facts *facts = survey->facts;
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        if (!ties_two(survey, lag)) continue;
        for (int side = 0; side <= (lag->kind == LAG_EXACT); side++) {
            Keyed push = {side ? lag->to : lag->from, side ? lag->from : lag->to};
            uint32_t weight = (uint32_t)(FACT_LIMIT + (side ? -lag->weight : lag->weight));
            uint32_t known = pair_map_get(weights, push.index, push.key);
            if (known == PAIR_MAP_ABSENT) VEC_PUSH(pushes, push);
            if (known == PAIR_MAP_ABSENT || weight > known)
                pair_map_put(weights, push.index, push.key, weight);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < pushes->count; i++) {
        Keyed push = pushes->items[i];
        uint32_t forth = pair_map_get(weights, push.index, push.key);
        uint32_t back = pair_map_get(weights, (uint32_t)push.key, push.index);
        if (back == PAIR_MAP_ABSENT || forth > back || (forth == back && push.key < push.index))
            pushes->items[kept++] = push;
    }
    pushes->count = kept;
}

// Longest paths by rounds. A cycle that is left merely gives some order.
static void find_depths(const Survey *survey, Jobs *jobs) {
    enum { MOST_ROUNDS = 200 };
    PairMap weights = {0};
    KeyedVec pushes = {0};
    list_pushes(survey, &weights, &pushes);
    bool has_changed = true;
    for (uint32_t round = 0; round < MOST_ROUNDS && has_changed; round++) {
        has_changed = false;
        for (const Keyed *push = pushes.items; push < pushes.items + pushes.count; push++) {
            if (jobs->depths[push->index] > jobs->depths[push->key]) continue;
            jobs->depths[push->index] = jobs->depths[push->key] + 1;
            has_changed = true;
        }
    }
    pair_map_free(&weights);
    VEC_FREE(&pushes);
}

static void number_operations(Survey *survey, Jobs *jobs) {
    Plant *plant = survey->plant;
    uint32_t count = plant->operation_count = (uint32_t)jobs->points.count;
    Keyed *order = ARENA_ARRAY(&survey->arena, Keyed, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t point = jobs->points.items[i];
        order[i] = (Keyed){
            (int64_t)union_find_root(jobs->parents, point) << 31 | jobs->depths[point], point};
    }
    sort_keyed(order, count);
    plant->operations = ARENA_ARRAY(&plant->arena, Operation, count);
    plant->job_starts = ARENA_ARRAY(&plant->arena, uint32_t, count + 1);
    survey->points = ARENA_ARRAY(&survey->arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || order[i].key >> 31 != order[i - 1].key >> 31)
            plant->job_starts[plant->job_count++] = i;
        survey->points[i] = order[i].index;
        survey->operations[order[i].index] = i;
        uint32_t time = decisions_add(&plant->decisions, survey->facts->model, order[i].index,
                                      plant->job_count - 1);
        plant->operations[i] = (Operation){time, NO_DECISION, plant->job_count - 1, 0, 0};
    }
    plant->job_starts[plant->job_count] = count;
}

// Ways --------------------------------------------------------------------------------------------

bool way_meets(const Survey *survey, uint32_t way, Guard guard) {
    const uint32_t *own = survey->way_atoms[way].atoms;
    uint32_t point = survey->points[survey->plant->ways[way].operation];
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        if (guard.atoms[i] == own[0] || guard.atoms[i] == own[1]) continue;
        const Choice *choice = survey_choice(survey, guard.atoms[i]);
        if (choice && choice->role == CHOICE_OF_WAY && choice->points[0] == point) return false;
    }
    return true;
}

bool guard_is_about(const Survey *survey, Guard guard, uint32_t first, uint32_t second) {
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0; i++) {
        uint32_t owner = survey_owner(survey, guard.atoms[i]);
        if (owner == NO_OPERATION || (owner != first && owner != second) ||
            survey_choice(survey, guard.atoms[i])->role != CHOICE_OF_WAY)
            return false;
    }
    return true;
}

uint32_t operation_of_guard(const Survey *survey, Guard *guard, Window *range) {
    uint32_t operation = NO_OPERATION;
    Guard rest = {{0}};
    *range = (Window){-FACT_LIMIT, FACT_LIMIT};
    for (uint32_t i = 0, kept = 0; i < MOST_ATOMS && guard->atoms[i] != 0; i++) {
        Hint hint = facts_hint(survey->facts, guard->atoms[i]);
        uint32_t owner = survey->operations[operand_variable(hint.operand)];
        if (owner != NO_OPERATION && magnitude(hint.value) <= FACT_LIMIT) {
            *range = (Window){(int32_t)hint.value, (int32_t)hint.value};
        } else {
            owner = survey_owner(survey, guard->atoms[i]);
            rest.atoms[kept++] = guard->atoms[i];
        }
        if (owner == NO_OPERATION || (i > 0 && owner != operation)) return NO_OPERATION;
        operation = owner;
    }
    *guard = rest;
    return operation;
}

typedef VEC(WayAtoms) WayAtomsVec;

static void list_atoms(const Facts *facts, uint32_t key, IndexVec *atoms) {
    uint32_t group = facts->one_hots->groups[key][0];
    IndexSpan members =
        group == NO_GROUP ? (IndexSpan){0} : adjacent_to(&facts->one_hots->members, group);
    atoms->count = 0;
    for (uint32_t i = 0; i < members.count; i++)
        VEC_PUSH(atoms, atoms_make(facts->atoms, facts->model, members.at[i], 1));
    Range values = facts_window(facts, key);
    for (int64_t value = values.lower; value <= values.upper && group == NO_GROUP; value++) {
        uint32_t atom = facts_atom(facts, (Hint){operand_of(key), value});
        if (atom != 0 && !facts->atoms->is_dead.items[atom]) VEC_PUSH(atoms, atom);
    }
}

// Each further choice multiplies the ways. One too many is no longer a choice of way.
static void list_ways(Survey *survey, IndexSpan keys, WayAtomsVec *ways) {
    size_t first = ways->count;
    IndexVec atoms = {0};
    VEC_PUSH(ways, (WayAtoms){0});
    for (uint32_t i = 0, used = 0; i < keys.count; i++) {
        size_t count = ways->count - first;
        list_atoms(survey->facts, keys.at[i], &atoms);
        if (used == CHOICES_PER_WAY || atoms.count == 0 ||
            count * atoms.count > (used == 0 ? MOST_WAYS_OF_ONE : SMALL_DOMAIN)) {
            survey_choice_for(survey, keys.at[i])->role = CHOICE_OF_ORDER;
            continue;
        }
        for (size_t j = count; j < count * atoms.count; j++) {
            WayAtoms copy = ways->items[first + j % count];
            VEC_PUSH(ways, copy);
        }
        for (size_t j = 0; j < count * atoms.count; j++)
            ways->items[first + j].atoms[used] = atoms.items[j / count];
        used++;
    }
    VEC_FREE(&atoms);
}

static Way way_for(Survey *survey, uint32_t operation, WayAtoms atoms) {
    Plant *plant = survey->plant;
    Range window = facts_window(survey->facts, survey->points[operation]);
    Way way = {operation, .window = {(int32_t)window.lower, (int32_t)window.upper},
               .exit = NO_LINK};
    for (uint32_t i = 0; i < CHOICES_PER_WAY; i++) {
        way.settings[i] = (Setting){DECIDED_ALWAYS, 0};
        if (atoms.atoms[i] == 0) continue;
        survey_choice_for(survey, facts_variable(survey->facts, atoms.atoms[i]));
        way.settings[i] = decisions_setting(&plant->decisions, survey->facts->model,
                                            facts_hint(survey->facts, atoms.atoms[i]),
                                            plant->operations[operation].job);
    }
    return way;
}

static void give_ways(Survey *survey) {
    Plant *plant = survey->plant;
    IndexAdjacency keys;
    ADJACENCY_BUILD (&keys, plant->operation_count, &survey->arena) {
        for (uint32_t i = 0; i < survey->facts->model->variables.count; i++) {
            if (survey->choice_numbers[i] == 0 || choice_key(survey->facts, i) != i) continue;
            const Choice *choice = &survey->choices.items[survey->choice_numbers[i] - 1];
            if (choice->role == CHOICE_OF_WAY && survey->operations[i] == NO_OPERATION &&
                survey->operations[choice->points[0]] != NO_OPERATION)
                ADJACENCY_ADD(&keys, survey->operations[choice->points[0]], i);
        }
    }
    WayAtomsVec ways = {0};
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        plant->operations[i].first_way = (uint32_t)ways.count;
        list_ways(survey, adjacent_to(&keys, i), &ways);
        plant->operations[i].way_count = (uint32_t)ways.count - plant->operations[i].first_way;
    }
    plant->way_count = (uint32_t)ways.count;
    plant->ways = ARENA_ARRAY(&plant->arena, Way, ways.count);
    survey->way_atoms = arena_copy(&survey->arena, ways.items, ways.count, sizeof *ways.items);
    for (uint32_t i = 0, way = 0; i < plant->operation_count; i++) {
        for (uint32_t j = 0; j < plant->operations[i].way_count; j++, way++)
            plant->ways[way] = way_for(survey, i, survey->way_atoms[way]);
    }
    VEC_FREE(&ways);
}

bool survey_operations(Survey *survey) {
    size_t variables = survey->facts->model->variables.count;
    survey->choice_numbers = ARENA_ARRAY(&survey->arena, uint32_t, variables);
    survey->operations = arena_allocate_raw(&survey->arena, variables * sizeof(uint32_t));
    memset(survey->operations, 0xff, variables * sizeof(uint32_t));
    survey_sort_choices(survey);
    Jobs jobs = {.flags = NEW_ARRAY(uint8_t, variables),
                 .parents = union_find_new(variables),
                 .depths = NEW_ARRAY(uint32_t, variables)};
    flag_points(survey, &jobs);
    list_points(survey, &jobs);
    bool has_size = jobs.points.count >= FEWEST_OPERATIONS && jobs.points.count <= MOST_OPERATIONS;
    if (has_size) {
        find_depths(survey, &jobs);
        number_operations(survey, &jobs);
        give_ways(survey);
    }
    memory_free(jobs.flags);
    memory_free(jobs.parents);
    memory_free(jobs.depths);
    VEC_FREE(&jobs.points);
    return has_size;
}
