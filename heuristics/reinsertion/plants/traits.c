// What is known of each job before any is booked.
#include "heuristics/reinsertion/plants/timeline_space.h"

static void find_lengths(TimelineSpace *space, uint32_t operation) {
    const Plant *plant = space->plant;
    uint32_t count = plant->operations[operation].way_count;
    FOR_EACH_WAY (way, plant, operation) {
        if (ADJACENCY_DEGREE(&plant->seats, way) > 0) {
            const Footprint *own =
                timelines_footprint(&space->timelines, *ADJACENCY_BEGIN(&plant->seats, way));
            space->lengths[way] = own->length - own->lead;
        }
        if (ADJACENCY_DEGREE(&space->timelines.holdings, way) > 0)
            space->lengths[way] = ADJACENCY_BEGIN(&space->timelines.holdings, way)->to;
        if (plant->ways[way].exit != NO_LINK) space->lengths[way] = plant->ways[way].exit;
    }
    for (const Tie *tie = ADJACENCY_BEGIN(&plant->ties, operation);
         tie < ADJACENCY_END(&plant->ties, operation); tie++) {
        const Operation *earlier = &plant->operations[tie->earlier];
        for (uint32_t i = 0; i < earlier->way_count && tie->least; i++) {
            if (tie->least[(size_t)i * count] != NO_LINK)
                space->lengths[earlier->first_way + i] = tie->least[(size_t)i * count];
        }
    }
}

static JobTraits traits_of(const TimelineSpace *space, uint32_t job) {
    const Plant *plant = space->plant;
    const Operation *first = &plant->operations[plant->job_starts[job]];
    JobTraits traits = {plant->ways[first->first_way].window.lower, 0, FACT_LIMIT, 0, false};
    int64_t length = 0;
    for (const Operation *next = first; next < plant->operations + plant->job_starts[job + 1];
         next++) {
        uint32_t way = next->first_way;
        traits.length = (int32_t)clamp_wide(length, 0, FACT_LIMIT);
        length += space->lengths[way];
        traits.is_early |= way_pays_to_wait(plant, way);
        for (const Piece *piece = ADJACENCY_BEGIN(&plant->prices, way);
             piece < ADJACENCY_END(&plant->prices, way); piece++) {
            if (piece->sign > 0) traits.weight += piece->slope;
            if (piece->threshold != INT64_MIN)
                traits.due = (int32_t)clamp_wide((Wide)piece->sign * piece->threshold, -FACT_LIMIT,
                                                 FACT_LIMIT);
        }
    }
    const Tie *last = ADJACENCY_END(&plant->ties, plant->job_starts[job + 1] - 1);
    bool ends_in_lateness = ADJACENCY_DEGREE(&plant->ties, plant->job_starts[job + 1] - 1) > 0 &&
                            last[-1].least && *last[-1].least < 0 && *last[-1].least != NO_LINK;
    if (traits.due == FACT_LIMIT && ends_in_lateness) traits.due = -*last[-1].least;
    if (traits.due == FACT_LIMIT)
        traits.due = (int32_t)least(FACT_LIMIT, (int64_t)traits.release + traits.length);
    return traits;
}

void jobs_describe(TimelineSpace *space) {
    const Plant *plant = space->plant;
    for (uint32_t i = 0; i < plant->operation_count; i++) find_lengths(space, i);
    double total = (double)plant->makespan_weight;
    for (uint32_t job = 0; job < plant->job_count; job++) {
        space->traits[job] = traits_of(space, job);
        total += (double)magnitude(space->traits[job].weight) / plant->job_count;
    }
    space->usual_weight = total > 0 ? total : 1e-3;
}
