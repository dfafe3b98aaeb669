#include <string.h>

#include "base/sort.h"
#include "model/arguments.h"
#include "model/structure/plants/survey.h"

enum { FEWEST_OPERATIONS = 4, MOST_OPERATIONS = 1 << 17, MOST_WAYS_OF_ONE = 256 };

typedef enum { POINT_COMPETES = 1, POINT_MATTERS = 2 } PointFlag;

// Choices -----------------------------------------------------------------------------------------

// The members of a one-hot group are one choice.
static uint32_t key_of(const Facts *facts, uint32_t variable) {
    uint32_t group = facts->one_hots->groups[variable][0];
    return group == NO_GROUP ? variable : *ADJACENCY_BEGIN(&facts->one_hots->members, group);
}

static Choice *choice_for(Survey *survey, uint32_t variable) {
    uint32_t *number = &survey->choice_numbers[key_of(survey->facts, variable)];
    if (*number == 0) {
        VEC_PUSH(&survey->choices, (Choice){0});
        *number = (uint32_t)survey->choices.count;
    }
    survey->choice_numbers[variable] = *number;
    return &survey->choices.items[*number - 1];
}

const Choice *survey_choice(const Survey *survey, uint32_t atom) {
    uint32_t number = survey->choice_numbers[facts_variable(survey->facts, atom)];
    return number == 0 ? NULL : &survey->choices.items[number - 1];
}

uint32_t survey_owner(const Survey *survey, uint32_t atom) {
    const Choice *choice = survey_choice(survey, atom);
    return choice && choice->role >= CHOICE_OF_WAY ? survey->operations[choice->points[0]]
                                                   : NO_OPERATION;
}

static void see_choices(Survey *survey, Guard guard, uint32_t first, uint32_t second, bool binds) {
    if (first == second) second = 0;
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0 && (first | second) != 0; i++) {
        Choice *choice = choice_for(survey, facts_variable(survey->facts, guard.atoms[i]));
        if (choice->role == CHOICE_UNSEEN)
            *choice = (Choice){{first, second},
                               CHOICE_OF_ORDER,
                               .circuit = choice->circuit,
                               .row = choice->row,
                               .first_atom = guard.atoms[i]};
        choice->has_variants |= second != 0 && choice->points[0] == first &&
                                choice->points[1] == second && choice->first_atom != guard.atoms[i];
        for (uint32_t j = 0; j < 2; j++) {
            if (choice->points[j] != first && choice->points[j] != second) choice->points[j] = 0;
        }
        choice->has_both_ways |= second != 0 && choice->points[0] == second;
        choice->is_binding |= binds;
    }
}

static void see_circuits(Survey *survey) {
    const Model *model = survey->facts->model;
    for (uint32_t i = 0; i < model->constraints.count && survey->circuits.count < UINT16_MAX; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_takes(constraint->kind, SIGNATURE_CIRCUIT)) continue;
        VEC_PUSH(&survey->circuits, i);
        OperandSpan rows = circuit_arguments(model, constraint).successors;
        for (uint32_t row = 0; row < rows.count; row++) {
            *choice_for(survey, operand_variable(rows.at[row])) =
                (Choice){.circuit = (uint16_t)survey->circuits.count, .row = row};
        }
    }
}

// What keeps an operation off a machine's circuit chooses its way.
static void see_conflict(Survey *survey, Guard guard) {
    for (uint32_t i = 0; i < 2 && guard.atoms[1] != 0 && guard.atoms[2] == 0; i++) {
        const Choice *row = survey_choice(survey, guard.atoms[i]);
        const Choice *other = survey_choice(survey, guard.atoms[1 - i]);
        if (row && row->circuit != 0 && (!other || other->circuit == 0) &&
            (row->points[0] == 0) != (row->points[1] == 0))
            see_choices(survey, (Guard){{guard.atoms[1 - i]}}, row->points[0] | row->points[1], 0,
                        true);
    }
}

uint32_t survey_unmet_order(const Survey *survey, uint32_t atom) {
    const Choice *choice = survey_choice(survey, atom);
    uint32_t variable = facts_variable(survey->facts, atom);
    bool is_order =
        choice && choice->points[0] != 0 && choice->points[1] != 0 && !choice->has_variants;
    return is_order && model_is_binary(survey->facts->model, operand_of(variable)) &&
                   facts_hint(survey->facts, atom).value == 0
               ? variable
               : 0;
}

// What makes one of two orders necessary chooses the ways of their operations.
static void see_necessity(Survey *survey, Guard guard) {
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[2] != 0; i++) {
        if (survey_unmet_order(survey, guard.atoms[i]) == 0) continue;
        Choice order = *survey_choice(survey, guard.atoms[i]);
        for (uint32_t j = 0; j < MOST_ATOMS; j++) {
            if (survey_unmet_order(survey, guard.atoms[j]) == 0)
                see_choices(survey, (Guard){{guard.atoms[j]}}, order.points[0], order.points[1],
                            true);
        }
        return;
    }
}

static void sort_choices(Survey *survey) {
    const Facts *facts = survey->facts;
    see_circuits(survey);
    for (const Lag *lag = facts->lags.items; lag < facts->lags.items + facts->lags.count; lag++) {
        bool is_two_sided = lag->from != 0 && lag->to != 0;
        bool is_channel = lag->kind == LAG_EXACT && lag->from == 0;
        if (!is_channel && (lag->kind != LAG_OPTION || magnitude(lag->weight) > 1))
            see_choices(survey, lag->guard, lag->from, lag->to == facts->makespan ? 0 : lag->to,
                        is_two_sided);
    }
    for (const Gap *gap = facts->gaps.items; gap < facts->gaps.items + facts->gaps.count; gap++)
        see_choices(survey, gap->guard, gap->variable, 0, false);
    for (const Usage *use = facts->usages.items; use < facts->usages.items + facts->usages.count;
         use++)
        see_choices(survey, use->guard, use->start, 0, true);
    for (const Price *price = facts->prices.items;
         price < facts->prices.items + facts->prices.count; price++)
        see_choices(survey, price->guard, price->variable, 0, true);
    for (size_t i = 0; i < facts->conflicts.count; i++)
        (survey->circuits.count > 0 ? see_conflict : see_necessity)(survey,
                                                                    facts->conflicts.items[i]);
    for (Choice *choice = survey->choices.items;
         choice < survey->choices.items + survey->choices.count; choice++) {
        if (choice->has_variants && choice->points[0] != 0 && !choice->has_both_ways)
            choice->points[1] = 0;
        if (choice->circuit != 0 || (choice->points[0] == 0) == (choice->points[1] == 0)) continue;
        choice->points[0] |= choice->points[1];
        choice->role = choice->is_binding ? CHOICE_OF_WAY : CHOICE_OF_WINDOW;
    }
}

bool lag_is_firm(const Survey *survey, const Lag *lag) {
    for (uint32_t i = 0; i < MOST_ATOMS && lag->guard.atoms[i] != 0; i++) {
        const Choice *choice = survey_choice(survey, lag->guard.atoms[i]);
        if (!choice || choice->role < CHOICE_OF_WAY) return false;
    }
    return lag->kind != LAG_OPTION && lag->slope == 1;
}

// Jobs --------------------------------------------------------------------------------------------

typedef struct {
    uint8_t *flags;    // by variable
    uint32_t *parents; // by variable, for union-find; 0 at a root
    IndexVec points;
    uint32_t *depths; // by variable: how many points push it, one after another
} Jobs;

static uint32_t root_of(Jobs *jobs, uint32_t point) {
    while (jobs->parents[point] != 0) {
        uint32_t above = jobs->parents[jobs->parents[point]];
        if (above != 0) jobs->parents[point] = above;
        point = jobs->parents[point];
    }
    return point;
}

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
            uint32_t from = root_of(jobs, lag->from);
            uint32_t to = root_of(jobs, lag->to);
            if (from != to) jobs->parents[from > to ? from : to] = from > to ? to : from;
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
    for (uint32_t i = 1; i < variables; i++) jobs->flags[root_of(jobs, i)] |= jobs->flags[i];
    for (uint32_t i = 1; i < variables; i++) {
        if (jobs->flags[root_of(jobs, i)] == (POINT_COMPETES | POINT_MATTERS) &&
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
        order[i] = (Keyed){(int64_t)root_of(jobs, point) << 31 | jobs->depths[point], point};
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
            choice_for(survey, keys.at[i])->role = CHOICE_OF_ORDER;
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
        choice_for(survey, facts_variable(survey->facts, atoms.atoms[i]));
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
            if (survey->choice_numbers[i] == 0 || key_of(survey->facts, i) != i) continue;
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
    sort_choices(survey);
    Jobs jobs = {.flags = NEW_ARRAY(uint8_t, variables),
                 .parents = NEW_ARRAY(uint32_t, variables),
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
