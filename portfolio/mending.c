#include "portfolio/mending.h"

#include "model/structure/sequencing.h"

#define NO_VALUE INT64_MIN

typedef struct {
    const Plant *plant;
    int64_t *decided; // by decision
    uint32_t *ways;   // by operation: the one that it keeps, or NO_ITEM
} Mending;

static int64_t point_of(const Mending *mending, uint32_t operation) {
    uint32_t time = mending->plant->operations[operation].time;
    return time < mending->plant->decisions.variables.count ? mending->decided[time] : NO_VALUE;
}

static bool is_open_at(const Plant *plant, uint32_t way, int64_t point) {
    for (const Window *closure = ADJACENCY_BEGIN(&plant->closures, way);
         closure < ADJACENCY_END(&plant->closures, way); closure++) {
        if (point >= closure->lower && point <= closure->upper) return false;
    }
    return point >= plant->ways[way].window.lower && point <= plant->ways[way].window.upper;
}

static bool follows_its_job(const Mending *mending, uint32_t operation, uint32_t way) {
    const Plant *plant = mending->plant;
    const Operation *later = &plant->operations[operation];
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        if (mending->ways[tie->earlier] == NO_ITEM) return false;
        uint32_t row = mending->ways[tie->earlier] - plant->operations[tie->earlier].first_way;
        if (tie->least && point_of(mending, operation) - point_of(mending, tie->earlier) <
                              tie->least[row * later->way_count + way - later->first_way])
            return false;
    }
    return true;
}

static bool clears_its_machines(const Mending *mending, uint32_t way, int64_t point) {
    const Plant *plant = mending->plant;
    for (const Seat *seat = ADJACENCY_BEGIN(&plant->seats, way);
         seat < ADJACENCY_END(&plant->seats, way); seat++) {
        const Machine *machine = &plant->machines[seat->machine];
        for (uint32_t i = 0; i < machine->size; i++) {
            uint32_t other = plant->ways[machine->ways[i]].operation;
            if (mending->ways[other] != machine->ways[i]) continue;
            int64_t lead = point - point_of(mending, other);
            if (lead < machine_gap(machine, i, seat->seat) &&
                -lead < machine_gap(machine, seat->seat, i))
                return false;
        }
    }
    return true;
}

static uint32_t way_to_keep(const Mending *mending, uint32_t operation) {
    const Plant *plant = mending->plant;
    int64_t point = point_of(mending, operation);
    FOR_EACH_WAY (way, plant, operation) {
        bool was_taken = true;
        for (size_t i = 0; i < CHOICES_PER_WAY; i++)
            was_taken &= setting_holds(plant->ways[way].settings[i], mending->decided);
        if (was_taken && is_open_at(plant, way, point) &&
            follows_its_job(mending, operation, way) && clears_its_machines(mending, way, point))
            return way;
    }
    return NO_ITEM;
}

static void hold(Model *model, const Mending *mending, uint32_t decision) {
    if (decision >= DECIDED_NEVER) return;
    int64_t value = mending->decided[decision];
    model_restrict(model, operand_of(mending->plant->decisions.variables.items[decision]), value,
                   value);
}

static void hold_operations(Model *model, const Plant *plant, const int64_t *earlier) {
    const IndexVec *variables = &plant->decisions.variables;
    Mending mending = {plant, NEW_ARRAY(int64_t, variables->count),
                       NEW_ARRAY(uint32_t, plant->operation_count)};
    for (size_t i = 0; i < variables->count; i++) mending.decided[i] = earlier[variables->items[i]];
    for (uint32_t i = 0; i < plant->operation_count; i++) mending.ways[i] = NO_ITEM;
    for (uint32_t i = 0; i < plant->operation_count; i++) {
        uint32_t way = mending.ways[i] = way_to_keep(&mending, i);
        if (way == NO_ITEM) continue;
        hold(model, &mending, plant->operations[i].time);
        for (size_t k = 0; k < CHOICES_PER_WAY; k++)
            hold(model, &mending, plant->ways[way].settings[k].decision);
    }
    memory_free(mending.decided);
    memory_free(mending.ways);
}

bool hold_what_still_fits(Model *model, const Hint *values, size_t count, const Stop *stop) {
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_float(model, operand_of(i))) return false;
    }
    if (model->inconsistent || !model_may_have_sequencing(model)) return false;
    Sequencing plan = sequencing_new(model, stop);
    bool is_plant = plan.kind == SEQUENCING_PLANT;
    int64_t *earlier = NEW_ARRAY(int64_t, model->variables.count);
    for (uint32_t i = 0; i < model->variables.count; i++)
        earlier[i] =
            model_is_fixed(model, operand_of(i)) ? model_lower(model, operand_of(i)) : NO_VALUE;
    for (size_t i = 0; i < count; i++) {
        if (!operand_is_negated(values[i].operand) && !model_is_fixed(model, values[i].operand))
            earlier[operand_variable(values[i].operand)] = values[i].value;
    }
    if (is_plant) hold_operations(model, &plan.plant, earlier);
    memory_free(earlier);
    sequencing_free(&plan);
    return is_plant;
}
