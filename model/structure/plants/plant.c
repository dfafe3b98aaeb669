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

bool way_pays_to_wait(const Plant *plant, uint32_t way) {
    int64_t slope = 0;
    for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, way);
         piece < ADJACENCY_END(&plant->prices, way); piece++) {
        if (piece->sign < 0 || piece->threshold == INT64_MIN || piece->slope < 0)
            slope += piece->slope;
    }
    return slope < 0;
}

void plant_free(Plant *plant) {
    decisions_free(&plant->decisions);
    arena_free(&plant->arena);
    *plant = (Plant){0};
}
