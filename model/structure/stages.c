#include "model/structure/stages.h"

#include <assert.h>
#include <string.h>

#include "model/structure/scheduling/schedule.h"
#include "model/structure/sequencing.h"

typedef struct {
    Stages *stages;
    const Stop *stop;
} Question;

const Model *stages_model(const Stages *stages, Stage stage) {
    assert((stage == STAGE_FLATTENED || stages->lowered.postsolve) && "the stage has been made");
    return stage == STAGE_FLATTENED ? stages->flattened : &stages->lowered.model;
}

void stages_init(Stages *stages, const Model *flattened, const PresolveOptions *options) {
    *stages =
        (Stages){.flattened = flattened, .options = *options, .lock = PTHREAD_MUTEX_INITIALIZER};
}

bool stages_lower(Stages *stages) {
    const PresolveOptions *options = &stages->options;
    return presolve(stages->flattened, options, &stages->lowered) &&
           model_expand(&stages->lowered.model, options->expands, options->expands_context,
                        options->stop);
}

static void forget_analyses(Analyses *analyses) {
    cost_terms_free(&analyses->cost);
    if (analyses->schedule) schedule_free(analyses->schedule);
    memory_free(analyses->schedule);
    occurrence_index_free(&analyses->occurrences);
    *analyses = (Analyses){0};
}

void stages_free(Stages *stages) {
    forget_analyses(&stages->analyses);
    if (stages->sequencing) sequencing_free(stages->sequencing);
    memory_free(stages->sequencing);
    if (stages->clues) clues_free(stages->clues);
    memory_free(stages->clues);
    if (stages->lowered.postsolve) presolved_free(&stages->lowered);
    definitions_free(&stages->definitions);
}

void stages_next_objective(Stages *stages, const Number *solution) {
    Model *lowered = &stages->lowered.model;
    Operand value = stages->flattened->strategy.objectives.items[stages->objective].value;
    if (!model_is_float(stages->flattened, value)) {
        int64_t optimum = operand_value(value, solution);
        model_restrict(lowered, lowered->strategy.objectives.items[stages->objective].value,
                       optimum, optimum);
    }
    assert(!lowered->inconsistent && "presolve keeps every objective value within reach");
    stages->objective++;
    forget_analyses(&stages->analyses);
}

// The lock must not stay taken when memory runs out.
static void work_once(Question question, bool *is_done, void (*work)(void *question)) {
    Stages *stages = question.stages;
    pthread_mutex_lock(&stages->lock);
    if (!*is_done) *is_done = memory_guard(work, &question);
    bool had_memory = *is_done;
    pthread_mutex_unlock(&stages->lock);
    if (!had_memory) memory_exhausted();
}

Objective stages_objective(const Stages *stages) {
    const Model *model = &stages->lowered.model;
    Objective objective = model->strategy.objectives.items[stages->objective];
    if (model_is_float(model, objective.value)) objective.value = OPERAND_FALSE;
    return objective;
}

int64_t stages_cost(const Stages *stages, Stage stage, size_t objective, const Number *solution) {
    const Model *model = stages_model(stages, stage);
    if (objective >= model->strategy.objectives.count) return 0;
    Objective goal = model->strategy.objectives.items[objective];
    if (model_is_float(model, goal.value)) return 0;
    return objective_cost(goal, solution);
}

void stages_restore(const Stages *stages, Stage stage, const Number *solution, Number *flattened) {
    if (stage == STAGE_FLATTENED) {
        memcpy(flattened, solution, stages->flattened->variables.count * sizeof *solution);
    } else {
        presolved_restore(&stages->lowered, solution, flattened);
    }
}

void stages_project(const Stages *stages, const Number *flattened, HintVec *values) {
    presolved_project(&stages->lowered, flattened, values);
}

static void find_definitions(void *question) {
    Stages *stages = ((Question *)question)->stages;
    stages->definitions = definitions_new(stages->flattened);
}

const Definitions *stages_definitions(Stages *stages) {
    work_once((Question){stages, NULL}, &stages->has_definitions, find_definitions);
    return &stages->definitions;
}

static void unfold_cost(void *question) {
    Stages *stages = ((Question *)question)->stages;
    stages->analyses.cost = cost_terms_of(&stages->lowered.model, stages_objective(stages));
}

const CostTerms *stages_cost_terms(Stages *stages) {
    work_once((Question){stages, NULL}, &stages->analyses.has_cost, unfold_cost);
    return &stages->analyses.cost;
}

static void index_occurrences(void *question) {
    Stages *stages = ((Question *)question)->stages;
    stages->analyses.occurrences = occurrence_index_new(&stages->lowered.model);
}

const OccurrenceIndex *stages_occurrences(Stages *stages) {
    work_once((Question){stages, NULL}, &stages->analyses.has_occurrences, index_occurrences);
    return &stages->analyses.occurrences;
}

static void describe_schedule(void *question) {
    Stages *stages = ((Question *)question)->stages;
    Schedule schedule;
    if (schedule_describe(&schedule, &stages->lowered.model))
        stages->analyses.schedule = memory_copy(&schedule, 1, sizeof schedule);
}

const Schedule *stages_schedule(Stages *stages) {
    work_once((Question){stages, NULL}, &stages->analyses.has_schedule, describe_schedule);
    return stages->analyses.schedule;
}

static void find_clues(void *context) {
    const Question *question = context;
    Clues clues = clues_new(question->stages->flattened);
    question->stages->clues = memory_copy(&clues, 1, sizeof clues);
}

const Clues *stages_clues(Stages *stages) {
    work_once((Question){stages, NULL}, &stages->has_clues, find_clues);
    return stages->clues;
}

static void read_sequencing(void *context) {
    const Question *question = context;
    Sequencing sequencing =
        sequencing_new(question->stages->flattened, question->stages->clues, question->stop);
    question->stages->sequencing = memory_copy(&sequencing, 1, sizeof sequencing);
}

const Sequencing *stages_sequencing(Stages *stages, const Stop *stop) {
    stages_clues(stages);
    work_once((Question){stages, stop}, &stages->has_sequencing, read_sequencing);
    return stages->sequencing;
}
