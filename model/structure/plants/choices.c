#include "model/arguments.h"
#include "model/structure/plants/survey.h"

uint32_t choice_key(const Facts *facts, uint32_t variable) {
    uint32_t group = facts->one_hots->groups[variable][0];
    return group == NO_GROUP ? variable : *ADJACENCY_BEGIN(&facts->one_hots->members, group);
}

Choice *survey_choice_for(Survey *survey, uint32_t variable) {
    uint32_t *number = &survey->choice_numbers[choice_key(survey->facts, variable)];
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

// The majority of a stream, by Boyer and Moore (1991).
static void count_vote(Choice *choice, uint32_t first, uint32_t second) {
    choice->sightings++;
    if (choice->lead == 0)
        choice->favourite = first == 0 || (second != 0 && choice->sightings % 2) ? second : first;
    choice->lead += choice->favourite == first || choice->favourite == second ? 1 : UINT32_MAX;
}

static void see_choices(Survey *survey, Guard guard, uint32_t first, uint32_t second, bool binds) {
    if (first == second) second = 0;
    for (uint32_t i = 0; i < MOST_ATOMS && guard.atoms[i] != 0 && (first | second) != 0; i++) {
        Choice *choice = survey_choice_for(survey, facts_variable(survey->facts, guard.atoms[i]));
        if (choice->role == CHOICE_UNSEEN)
            *choice = (Choice){{first, second},
                               .role = CHOICE_OF_ORDER,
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
        count_vote(choice, first, second);
    }
}

static void see_rows(Survey *survey, OperandSpan rows, uint16_t circuit) {
    for (uint32_t row = 0; row < rows.count; row++)
        *survey_choice_for(survey, operand_variable(rows.at[row])) =
            (Choice){.circuit = circuit, .row = row};
}

static void see_shared_tour(Survey *survey) {
    const Grid *grid = survey->tour->grid;
    see_rows(survey, (OperandSpan){grid->cells, grid->rows}, 1);
    see_rows(survey, (OperandSpan){grid->mirror, grid->mirror ? grid->columns : 0}, 1);
    for (const TourSite *site = survey->tour->sites; site < survey->tour->sites + grid->columns;
         site++) {
        if (site->label == 0) continue;
        const Model *model = survey->facts->model;
        uint32_t atom = atoms_make(survey->facts->atoms, model, site->label,
                                   model_lower(model, operand_of(site->label)));
        see_choices(survey, (Guard){{atom}}, site->point, 0, true);
    }
}

static void see_circuits(Survey *survey) {
    const Model *model = survey->facts->model;
    for (uint32_t i = 0; i < model->constraints.count && survey->circuits.count < UINT16_MAX; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_takes(constraint->kind, SIGNATURE_CIRCUIT)) continue;
        VEC_PUSH(&survey->circuits, i);
        see_rows(survey, circuit_arguments(model, constraint).successors,
                 (uint16_t)survey->circuits.count);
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

void survey_sort_choices(Survey *survey) {
    const Facts *facts = survey->facts;
    (survey->tour ? see_shared_tour : see_circuits)(survey);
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
        see_choices(survey, use->guard, use->start, use->end, true);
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
        if ((choice->points[0] | choice->points[1]) == 0 && 2 * choice->lead > choice->sightings)
            choice->points[0] = choice->favourite;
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
