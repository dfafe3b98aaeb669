#include "model/structure/plants/survey.h"

bool plant_from_facts(Plant *plant, const Facts *facts, const SharedTour *tour) {
    *plant = (Plant){0};
    Survey survey = {.facts = facts, .plant = plant, .tour = tour};
    bool is_plant = survey_operations(&survey);
    if (is_plant) survey_tours(&survey);
    is_plant = is_plant && plant->tour_count >= survey.circuits.count && survey_machines(&survey);
    if (is_plant) survey_ways(&survey);
    is_plant = is_plant && (plant->machine_count > 0 || ADJACENCY_SIZE(&plant->holdings) > 0);
    VEC_FREE(&survey.choices);
    VEC_FREE(&survey.circuits);
    pair_map_free(&survey.toured);
    arena_free(&survey.arena);
    if (!is_plant) plant_free(plant);
    return is_plant;
}

void plant_free(Plant *plant) {
    decisions_free(&plant->decisions);
    arena_free(&plant->arena);
    *plant = (Plant){0};
}
