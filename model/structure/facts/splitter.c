#include "model/structure/facts/splitter.h"

enum {
    WIDEST_CHOICE = 1 << 14,
    MOST_NUMBERED_ATOMS = 1 << 26,
    SAMPLES = 3,
    USUAL_CASES = 1 << 17,
    CASES_TO_SETTLE = 1 << 12
};

uint32_t atoms_make(Atoms *atoms, const Model *model, uint32_t variable, int64_t value) {
    const Variable *bounds = &model->variables.items[variable];
    int64_t width = bounds->upper.integer - bounds->lower.integer;
    if (!model_domain_contains(model, operand_of(variable), value)) return 0;
    if (atoms->firsts[variable] == 0) {
        if (width >= WIDEST_CHOICE || atoms->variables.count > MOST_NUMBERED_ATOMS) return 0;
        atoms->firsts[variable] = (uint32_t)atoms->variables.count;
        for (int64_t i = 0; i <= width; i++) VEC_PUSH(&atoms->variables, variable);
        VEC_RESIZE(&atoms->is_dead, atoms->variables.count);
    }
    return atoms->firsts[variable] + (uint32_t)(value - bounds->lower.integer);
}

void splitter_init(Splitter *splitter, const Model *model, const bool *is_choice, Arena *arena) {
    size_t variables = model->variables.count;
    OneHots one_hots = one_hots_new(model, arena);
    *splitter = (Splitter){
        .reader = {.model = model,
                   .is_choice = is_choice,
                   .one_hots = one_hots,
                   .unfolding = unfolding_new(model, is_choice, arena),
                   .stances = ARENA_ARRAY(arena, uint8_t, variables),
                   .values = ARENA_ARRAY(arena, int64_t, variables),
                   .chosen = ARENA_ARRAY(arena, uint32_t, one_hots.members.count)},
        .atoms = {.firsts = ARENA_ARRAY(arena, uint32_t, variables)},
        .most_cases = USUAL_CASES,
        .breadth = 1,
    };
    VEC_PUSH(&splitter->atoms.variables, 0);
    VEC_PUSH(&splitter->atoms.is_dead, false);
}

void splitter_free(Splitter *splitter) {
    VEC_FREE(&splitter->atoms.variables);
    VEC_FREE(&splitter->atoms.is_dead);
    VEC_FREE(&splitter->reader.differences);
    VEC_FREE(&splitter->reader.tested);
}

static void choose_in_groups(Reader *reader, uint32_t variable, uint32_t member) {
    const uint32_t *groups = reader->one_hots.groups[variable];
    for (uint32_t i = 0; i < GROUPS_PER_BOOLEAN && groups[i] != NO_GROUP; i++)
        reader->chosen[groups[i]] = member;
}

static bool differs_from_a_label(const Splitter *splitter, uint32_t variable, int64_t value) {
    if (!splitter->is_label || !splitter->is_label[variable]) return false;
    for (uint32_t i = 0; i < splitter->atom_count; i++) {
        uint32_t other = splitter->atoms.variables.items[splitter->guard.atoms[i]];
        if (splitter->is_label[other] && splitter->reader.values[other] != value) return true;
    }
    return false;
}

static bool ask_assuming(Splitter *splitter, const Inquiry *inquiry, uint32_t variable,
                         int64_t value) {
    Reader *reader = &splitter->reader;
    uint8_t stance = reader->stances[variable];
    int64_t lacked = reader->values[variable];
    if ((stance == STANCE_LACKS && lacked == value) ||
        differs_from_a_label(splitter, variable, value))
        return true;
    uint32_t atom = atoms_make(&splitter->atoms, reader->model, variable, value);
    if (atom != 0 && splitter->atoms.is_dead.items[atom] && !reader->is_choice[variable])
        return true;
    if (atom == 0 || splitter->atom_count == MOST_ATOMS) return false;
    splitter->guard.atoms[splitter->atom_count++] = atom;
    reader->stances[variable] = STANCE_HAS;
    reader->values[variable] = value;
    choose_in_groups(reader, variable, variable);
    bool is_read = splitter_ask(splitter, inquiry);
    choose_in_groups(reader, variable, 0);
    reader->stances[variable] = stance;
    reader->values[variable] = lacked;
    splitter->guard.atoms[--splitter->atom_count] = 0;
    return is_read;
}

static bool ask_lacking(Splitter *splitter, const Inquiry *inquiry, uint32_t variable,
                        int64_t value) {
    Reader *reader = &splitter->reader;
    if (splitter->lacking_count == MOST_ATOMS) return false;
    splitter->lacking[splitter->lacking_count++] = variable;
    reader->stances[variable] = STANCE_LACKS;
    reader->values[variable] = value;
    bool is_read = splitter_ask(splitter, inquiry);
    reader->stances[variable] = STANCE_NONE;
    splitter->lacking_count--;
    return is_read;
}

static bool split_values(Splitter *splitter, const Inquiry *inquiry, uint32_t variable) {
    Range storage;
    IntSet domain = model_domain(splitter->reader.model, operand_of(variable), &storage);
    uint64_t size = int_set_size(domain);
    bool is_sampled = splitter->is_sampled && splitter->is_sampled[variable] && size > SAMPLES;
    uint64_t breadth = splitter->breadth;
    if (size > WIDEST_CHOICE || (!is_sampled && breadth * size > splitter->most_cases))
        return false;
    splitter->breadth *= is_sampled ? SAMPLES : size;
    uint64_t place = 0;
    bool is_read = true;
    for (const Range *range = domain.ranges; range < domain.ranges + domain.count; range++) {
        for (int64_t value = range->lower; value <= range->upper && is_read; value++, place++) {
            if (!is_sampled || place == 0 || place == size / 2 || place == size - 1)
                is_read = ask_assuming(splitter, inquiry, variable, value);
        }
    }
    splitter->breadth = breadth;
    return is_read;
}

static bool is_ruled_out(const Reader *reader, uint32_t member) {
    const uint32_t *groups = reader->one_hots.groups[member];
    return reader->chosen[groups[0]] != 0 || (groups[1] != NO_GROUP && reader->chosen[groups[1]]);
}

static Read read_case(Splitter *splitter, const Inquiry *inquiry) {
    Reader *reader = &splitter->reader;
    reader->differences.count = 0;
    reader->reading_start = reader->work += 2;
    return inquiry->read(splitter, inquiry->context);
}

// If there is nothing to tell while all the members that it tests are false, only those matter.
static IndexSpan members_that_matter(Splitter *splitter, const Inquiry *inquiry, uint32_t group,
                                     uint32_t storage[SMALL_DOMAIN]) {
    Reader *reader = &splitter->reader;
    IndexSpan all = adjacent_to(&reader->one_hots.members, group);
    if (all.count <= SMALL_DOMAIN) return all;
    reader->tested.count = 0;
    reader->chosen[group] = UNTESTED_MEMBER;
    Read read = read_case(splitter, inquiry);
    reader->chosen[group] = 0;
    if (read != READ_TRUE || reader->tested.count > SMALL_DOMAIN) return all;
    uint32_t count = 0;
    for (size_t i = 0; i < reader->tested.count; i++) {
        uint32_t place = 0;
        while (place < count && storage[place] != reader->tested.items[i]) place++;
        if (place == count) storage[count++] = reader->tested.items[i];
    }
    return (IndexSpan){storage, count};
}

static bool split_group(Splitter *splitter, const Inquiry *inquiry, uint32_t group) {
    uint32_t storage[SMALL_DOMAIN];
    IndexSpan members = members_that_matter(splitter, inquiry, group, storage);
    for (uint32_t i = 0; i < members.count; i++) {
        if (!is_ruled_out(&splitter->reader, members.at[i]) &&
            !ask_assuming(splitter, inquiry, members.at[i], 1))
            return false;
    }
    return true;
}

static bool lacks_a_member(const Splitter *splitter, uint32_t group) {
    for (uint32_t i = 0; i < splitter->lacking_count; i++) {
        const uint32_t *groups = splitter->reader.one_hots.groups[splitter->lacking[i]];
        if ((groups[0] == group || groups[1] == group) &&
            !is_ruled_out(&splitter->reader, splitter->lacking[i]))
            return true;
    }
    return false;
}

// One test of a choice is split in two. A second one splits it into all its values.
static bool split_test(Splitter *splitter, const Inquiry *inquiry, Need need) {
    const Reader *reader = &splitter->reader;
    const uint32_t *groups = reader->one_hots.groups[need.variable];
    for (uint32_t i = 0; i < GROUPS_PER_BOOLEAN && groups[i] != NO_GROUP; i++) {
        if (lacks_a_member(splitter, groups[i]) ||
            ADJACENCY_DEGREE(&reader->one_hots.members, groups[i]) <= 2)
            return split_group(splitter, inquiry, groups[i]);
    }
    if (groups[0] == NO_GROUP && (reader->stances[need.variable] == STANCE_LACKS ||
                                  model_domain_size(reader->model, operand_of(need.variable)) <= 2))
        return split_values(splitter, inquiry, need.variable);
    return ask_assuming(splitter, inquiry, need.variable, need.value) &&
           ask_lacking(splitter, inquiry, need.variable, need.value);
}

static bool split_threshold(Splitter *splitter, const Inquiry *inquiry, Need need) {
    if (!inquiry->splits_thresholds || splitter->has_threshold) return false;
    Reader *reader = &splitter->reader;
    splitter->has_threshold = true;
    splitter->threshold = need.bound;
    reader->stances[need.variable] = STANCE_HAS;
    reader->values[need.variable] = need.value;
    bool is_read = splitter_ask(splitter, inquiry);
    splitter->threshold =
        (Difference){need.bound.to, need.bound.from, 1, 1 - need.bound.weight, .opens_term = true};
    reader->values[need.variable] = 1 - need.value;
    is_read = is_read && splitter_ask(splitter, inquiry);
    reader->stances[need.variable] = STANCE_NONE;
    splitter->has_threshold = false;
    return is_read;
}

// A guard has no negative atoms, so a choice that is only known to lack a value is split further.
// An arc that is missing beside one that is taken, such as its reverse, is passed over.
static bool settle(Splitter *splitter, const Inquiry *inquiry, Read read) {
    const Reader *reader = &splitter->reader;
    for (uint32_t i = 0; i < splitter->lacking_count; i++) {
        uint32_t variable = splitter->lacking[i];
        uint32_t group = reader->one_hots.groups[variable][0];
        if (group == NO_GROUP && reader->stances[variable] == STANCE_LACKS) {
            uint64_t size = model_domain_size(reader->model, operand_of(variable));
            bool is_cheap = splitter->breadth == 1 || splitter->breadth * size <= CASES_TO_SETTLE;
            return (is_cheap || read != READ_FALSE) && split_values(splitter, inquiry, variable);
        }
        if (group == NO_GROUP || is_ruled_out(reader, variable) ||
            (reader->one_hots.groups[variable][1] != NO_GROUP && splitter->atom_count > 0))
            continue;
        return ADJACENCY_DEGREE(&reader->one_hots.members, group) > SMALL_DOMAIN ||
               split_group(splitter, inquiry, group);
    }
    return inquiry->visit(splitter, read, inquiry->context);
}

bool splitter_ask(Splitter *splitter, const Inquiry *inquiry) {
    Reader *reader = &splitter->reader;
    if (splitter_is_spent(splitter)) return false;
    Read read = read_case(splitter, inquiry);
    if (read == READ_TRUE || read == READ_UNKNOWN) return read == READ_TRUE;
    if (read != READ_NEEDY) return settle(splitter, inquiry, read);
    Need need = reader->need;
    if (need.kind == NEED_THRESHOLD) return split_threshold(splitter, inquiry, need);
    return need.kind == NEED_TEST ? split_test(splitter, inquiry, need)
                                  : split_values(splitter, inquiry, need.variable);
}
