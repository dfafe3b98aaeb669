// What the heuristics for sequences and plants have understood of a model, in words.
#include "api/reports.h"
#include "model/structure/sequencing.h"

static void describe_plant(Text *text, const Plant *plant) {
    bool has_calendar = false, has_prices = false;
    for (uint32_t way = 0; way < plant->way_count; way++) {
        has_calendar |= ADJACENCY_DEGREE(&plant->closures, way) > 0;
        has_prices |= ADJACENCY_DEGREE(&plant->prices, way) > 0;
    }
    text_append_format(text, "%u operations in %u jobs on %u machines", plant->operation_count,
                       plant->job_count, plant->machine_count);
    if (plant->resource_count > 0)
        text_append_format(text, ", shared resources (%u)", plant->resource_count);
    if (plant->way_count > plant->operation_count)
        text_append(text, ", a choice of machines or modes");
    if (has_calendar) text_append(text, ", a calendar");
    if (plant->has_blocking) text_append(text, ", blocking");
    if (plant->makespan_weight > 0) text_append(text, ", a makespan");
    if (has_prices)
        text_append(text, plant->has_earliness ? ", earliness and tardiness"
                                               : ", weighted tardiness or completion times");
}

Rehearsal append_recognised(Text *text, const Run *run) {
    const Model *model = &run->compilation.model;
    Clues clues = clues_new(model);
    Sequencing plan = sequencing_new(model, &clues, &run->session->stop);
    clues_free(&clues);
    if (plan.kind == SEQUENCING_PLANT) {
        describe_plant(text, &plan.plant);
    } else if (plan.kind == SEQUENCING_LISTS) {
        text_append_format(text, "%u items in %u %s", plan.lists.item_count, plan.lists.list_count,
                           plan.lists.list_count == 1 ? "sequence" : "routes or queues");
    } else {
        text_append(text, "no plant, routes or sequence");
    }
    Rehearsal rehearsal = rehearse(model, &plan, &run->session->stop);
    sequencing_free(&plan);
    return rehearsal;
}
