#include "heuristics/local/arrays.h"

enum { MOST_FIELDS = 32 };

// The variables of an array share an origin.
static void list_by_array(ChoiceArrays *choices, const Network *network) {
    const Model *model = network->model;
    KeyedVec open = {0};
    for (uint32_t variable = 1; variable < model->variables.count; variable++) {
        const Variable *declared = &model->variables.items[variable];
        if (network_is_choice(network, variable) && !model_is_fixed(model, operand_of(variable)) &&
            ADJACENCY_DEGREE(&network->mentions, variable) > 0)
            VEC_PUSH(&open,
                     (Keyed){declared->introduced ? -1 - (int64_t)declared->type : declared->origin,
                             variable});
    }
    sort_keyed(open.items, open.count);
    for (uint32_t first = 0, end = 0; first < open.count; first = end) {
        while (end < open.count && open.items[end].key == open.items[first].key) end++;
        for (uint32_t place = first; place < end; place++) {
            choices->places[open.items[place].index] = place;
            VEC_PUSH(&choices->list, (Choice){open.items[place].index, first, end - first, place});
        }
    }
    VEC_FREE(&open);
}

// Fixed and defined variables keep their positions in their arrays. A kick goes round a ring once
// for each field, so a full ring is followed by a new one.
static void link_fields(ChoiceArrays *choices, const Model *model) {
    uint32_t *lengths = NEW_ARRAY(uint32_t, model->origins.count);
    uint32_t *positions = NEW_ARRAY(uint32_t, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++) {
        const Variable *variable = &model->variables.items[i];
        if (!variable->introduced) positions[i] = ++lengths[variable->origin];
    }
    uint32_t *ranks = NEW_ARRAY(uint32_t, choices->list.count); // in its ring
    PairMap rings = {0};
    for (uint32_t place = 0; place < choices->list.count; place++) {
        Choice *choice = &choices->list.items[place];
        uint32_t position = positions[choice->variable];
        uint32_t length = lengths[model->variables.items[choice->variable].origin];
        uint32_t known = pair_map_get(&rings, length, position);
        pair_map_put(&rings, length, position, place);
        if (position == 0 || known == PAIR_MAP_ABSENT || ranks[known] + 1 == MOST_FIELDS) continue;
        ranks[place] = ranks[known] + 1;
        choice->next_field = choices->list.items[known].next_field;
        choices->list.items[known].next_field = place;
    }
    pair_map_free(&rings);
    memory_free(ranks);
    memory_free(positions);
    memory_free(lengths);
}

ChoiceArrays choice_arrays_new(const Network *network) {
    ChoiceArrays choices = {.places = NEW_ARRAY(uint32_t, network->model->variables.count)};
    list_by_array(&choices, network);
    link_fields(&choices, network->model);
    return choices;
}

void choice_arrays_free(ChoiceArrays *choices) {
    VEC_FREE(&choices->list);
    memory_free(choices->places);
}
