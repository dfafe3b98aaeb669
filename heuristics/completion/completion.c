#include "heuristics/completion/completion.h"

#include "base/hash.h"
#include "heuristics/local/measures.h"
#include "model/arguments.h"
#include "model/check.h"

enum { MARK_WATCHED = 1, MARK_WAITS = 2, MARK_LISTED = 4, WORD_BITS = 64, WORK_PER_CONSTRAINT = 3 };

void completion_init(Completion *completion, const Model *model, IndexSpan decisions,
                     Objective objective) {
    size_t variables = model->variables.count;
    *completion = (Completion){.model = model,
                               .decisions = decisions,
                               .objective = objective,
                               .values = NEW_ARRAY(Number, variables),
                               .marks = NEW_ARRAY(uint8_t, model->constraints.count),
                               .decision_numbers = NEW_ARRAY(uint32_t, variables),
                               .violations = NEW_ARRAY(double, model->constraints.count)};
    for (size_t i = 0; i < variables; i++) completion->values[i] = model->variables.items[i].lower;
    for (uint32_t i = 0; i < decisions.count; i++)
        completion->decision_numbers[decisions.at[i]] = i + 1;
    derivation_init(&completion->derivation, model, decisions);
    filler_init(&completion->filler, &completion->derivation, completion->values, objective);
    completion->is_component_waiting = NEW_ARRAY(bool, completion->derivation.variables.count);
    completion->waiting_steps =
        NEW_ARRAY(uint64_t, completion->derivation.steps.count / WORD_BITS + 1);
    completion->filler.reading.work += 4 * model->arguments.count;
}

void completion_free(Completion *completion) {
    filler_free(&completion->filler);
    derivation_free(&completion->derivation);
    memory_free(completion->values);
    memory_free(completion->marks);
    memory_free(completion->decision_numbers);
    memory_free(completion->violations);
    memory_free(completion->is_component_waiting);
    memory_free(completion->waiting_steps);
    ADJACENCY_FREE(&completion->watchers);
    VEC_FREE(&completion->watched);
    VEC_FREE(&completion->causes);
    VEC_FREE(&completion->waiting_checks);
    VEC_FREE(&completion->waiting_components);
    VEC_FREE(&completion->violated);
}

// Evaluation --------------------------------------------------------------------------------------

static Wide solve_for(LinearArguments linear, uint32_t variable, Reading *reading) {
    Wide rest = linear.limit;
    Wide own = 0;
    reading->work += linear.terms.count / 4;
    for (uint32_t i = 0; i < linear.terms.count; i++) {
        Operand term = linear.terms.at[i];
        Wide factor = linear.coefficients.at[i];
        bool is_own = operand_variable(term) == variable;
        if (is_own) own = operand_is_negated(term) ? -factor : factor;
        if (!checked_add_wide(rest,
                              -factor * (is_own ? operand_is_negated(term)
                                                : operand_value(term, reading->values)),
                              &rest))
            return 0;
    }
    return own * clamp_wide(rest, -OUT_OF_REACH, OUT_OF_REACH);
}

static int64_t value_of_step(Completion *completion, DefiningStep step) {
    const Model *model = completion->model;
    const Constraint *constraint = &model->constraints.items[step.constraint];
    Reading *reading = &completion->filler.reading;
    reading->work += WORK_PER_CONSTRAINT;
    if (constraint->reification != REIFY_ALWAYS)
        return relation_holds(model, constraint, completion->values) !=
               operand_is_negated(constraint->enforcer);
    Wide value = constraint->kind == KIND_LINEAR_EQ
                     ? solve_for(linear_arguments(model, constraint), step.variable, reading)
                     : measure_result(constraint, reading);
    return nearest_in_domain(model, step.variable, value);
}

static void measure(Completion *completion, uint32_t index) {
    const Constraint *constraint = &completion->model->constraints.items[index];
    Reading *reading = &completion->filler.reading;
    double violation =
        operand_value(constraint->enforcer, completion->values)
            ? measure_distance(constraint, reading)
            : !constraint_is_satisfied(completion->model, constraint, completion->values);
    double old = completion->violations[index];
    reading->work += WORK_PER_CONSTRAINT;
    completion->violations[index] = violation;
    completion->violated_count += (uint32_t)(violation > 0) - (uint32_t)(old > 0);
    completion->violation =
        completion->violated_count == 0 ? 0 : completion->violation + violation - old;
    if (violation == 0 || completion->marks[index] & MARK_LISTED) return;
    completion->marks[index] |= MARK_LISTED;
    VEC_PUSH(&completion->violated, index);
}

static int64_t decided_value(const Completion *completion, const int64_t *decided,
                             uint32_t number) {
    return nearest_in_domain(completion->model, completion->decisions.at[number], decided[number]);
}

bool completion_complete(Completion *completion, const int64_t *decided) {
    const Derivation *derivation = &completion->derivation;
    for (uint32_t i = 0; i < completion->decisions.count; i++)
        completion->values[completion->decisions.at[i]].integer =
            decided_value(completion, decided, i);
    for (const DefiningStep *step = derivation->steps.items;
         step < derivation->steps.items + derivation->steps.count; step++)
        completion->values[step->variable].integer = value_of_step(completion, *step);
    for (uint32_t i = 0; i < derivation->variables.count; i++) filler_fill(&completion->filler, i);
    for (size_t i = 0; i < completion->watched.count; i++)
        measure(completion, completion->watched.items[i]);
    completion->filler.reading.work += completion->model->arguments.count;
    return completion->violated_count == 0 &&
           model_check(completion->model, completion->values, NULL);
}

// Watching ----------------------------------------------------------------------------------------

static void watch(Completion *completion, uint32_t index) {
    if (completion->marks[index] & MARK_WATCHED) return;
    completion->marks[index] |= MARK_WATCHED;
    VEC_PUSH(&completion->watched, index);
}

// A component is watched as a whole, once its first constraint has been reached.
static void watch_source(Completion *completion, uint32_t variable) {
    const Derivation *derivation = &completion->derivation;
    uint32_t component = derivation->component_of_variable[variable];
    if (derivation->step_of_variable[variable] != NO_STEP)
        watch(completion,
              derivation->steps.items[derivation->step_of_variable[variable]].constraint);
    if (component == NO_COMPONENT || completion->is_component_waiting[component]) return;
    completion->is_component_waiting[component] = true;
    VEC_PUSH(&completion->waiting_components, component);
    IndexSpan constraints = adjacent_to(&derivation->constraints, component);
    for (uint32_t i = 0; i < constraints.count; i++) watch(completion, constraints.at[i]);
}

static void close_watch(Completion *completion, size_t from) {
    Derivation *derivation = &completion->derivation;
    for (size_t next = from; next < completion->watched.count; next++) {
        OperandSpan operands = derivation_operands(derivation, completion->watched.items[next]);
        for (uint32_t i = 0; i < operands.count; i++)
            watch_source(completion, operand_variable(operands.at[i]));
        measure(completion, completion->watched.items[next]);
    }
    while (completion->waiting_components.count > 0)
        completion->is_component_waiting[VEC_POP(&completion->waiting_components)] = false;
    ADJACENCY_FREE(&completion->watchers);
    ADJACENCY_BUILD (&completion->watchers, completion->model->variables.count, NULL) {
        for (size_t next = 0; next < completion->watched.count; next++) {
            uint32_t index = completion->watched.items[next];
            OperandSpan operands = derivation_operands(derivation, index);
            for (uint32_t i = 0; i < operands.count; i++) {
                uint32_t variable = operand_variable(operands.at[i]);
                if (derivation->component_of_variable[variable] == NO_COMPONENT)
                    ADJACENCY_ADD(&completion->watchers, variable, index);
            }
        }
    }
}

// Constraints are alike if they are of one kind and come from one place in the source.
static int64_t place_in_source(const Model *model, const Constraint *constraint) {
    Location location = model->origins.items[constraint->origin].location;
    return (int64_t)hash_bytes(&location, sizeof location);
}

bool completion_watch_violated(Completion *completion) {
    const Model *model = completion->model;
    size_t known = completion->watched.count;
    PairMap places = {0};
    for (uint32_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!(completion->marks[i] & MARK_WATCHED) &&
            !constraint_is_satisfied(model, constraint, completion->values)) {
            pair_map_put(&places, constraint->kind, place_in_source(model, constraint), i);
            VEC_PUSH(&completion->causes, i);
        }
    }
    for (uint32_t i = 0; i < model->constraints.count && places.count > 0; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (pair_map_get(&places, constraint->kind, place_in_source(model, constraint)) !=
            PAIR_MAP_ABSENT)
            watch(completion, i);
    }
    pair_map_free(&places);
    completion->filler.reading.work += 2 * model->arguments.count;
    if (completion->watched.count > known) close_watch(completion, known);
    return completion->watched.count > known;
}

void completion_watch_objective(Completion *completion) {
    size_t known = completion->watched.count;
    completion->watches_objective = true;
    watch_source(completion, operand_variable(completion->objective.value));
    close_watch(completion, known);
}

// Updates -----------------------------------------------------------------------------------------

static void change(Completion *completion, uint32_t variable, int64_t value) {
    const Derivation *derivation = &completion->derivation;
    if (completion->values[variable].integer == value) return;
    completion->values[variable].integer = value;
    IndexSpan watchers = adjacent_to(&completion->watchers, variable);
    completion->filler.reading.work += 1 + watchers.count / 2;
    for (const uint32_t *next = watchers.at; next < watchers.at + watchers.count; next++) {
        uint32_t component = derivation->component_of_constraint[*next];
        uint32_t step = derivation->step_of_constraint[*next];
        if (component != NO_COMPONENT) {
            if (!completion->is_component_waiting[component])
                VEC_PUSH(&completion->waiting_components, component);
            completion->is_component_waiting[component] = true;
        } else if (!(completion->marks[*next] & MARK_WAITS)) {
            completion->marks[*next] |= MARK_WAITS;
            VEC_PUSH(&completion->waiting_checks, *next);
            if (step != NO_STEP)
                completion->waiting_steps[step / WORD_BITS] |= UINT64_C(1) << step % WORD_BITS;
        }
    }
}

// A step wakes only later ones.
static void redo_steps(Completion *completion) {
    const Derivation *derivation = &completion->derivation;
    completion->filler.reading.work += derivation->steps.count / WORD_BITS / 16;
    for (size_t word = 0; word * WORD_BITS < derivation->steps.count; word++) {
        for (uint64_t *bits = &completion->waiting_steps[word]; *bits != 0;) {
            DefiningStep step = derivation->steps.items[word * WORD_BITS + lowest_set_bit(*bits)];
            *bits &= *bits - 1;
            change(completion, step.variable, value_of_step(completion, step));
        }
    }
}

void completion_update(Completion *completion, const int64_t *decided) {
    if (!completion->watchers.starts) return;
    completion->filler.reading.work += completion->decisions.count / 8;
    for (uint32_t i = 0; i < completion->decisions.count; i++) {
        uint32_t variable = completion->decisions.at[i];
        if (completion->values[variable].integer != decided[i])
            change(completion, variable, decided_value(completion, decided, i));
    }
    redo_steps(completion);
    while (completion->waiting_components.count > 0) {
        uint32_t component = VEC_POP(&completion->waiting_components);
        IndexSpan constraints = adjacent_to(&completion->derivation.constraints, component);
        completion->is_component_waiting[component] = false;
        filler_fill(&completion->filler, component);
        for (uint32_t i = 0; i < constraints.count; i++) measure(completion, constraints.at[i]);
    }
    while (completion->waiting_checks.count > 0) {
        uint32_t index = VEC_POP(&completion->waiting_checks);
        completion->marks[index] &= (uint8_t)~MARK_WAITS;
        measure(completion, index);
    }
}

static uint32_t draw_violated(Completion *completion, Random *random) {
    for (;;) {
        uint32_t *drawn =
            &completion->violated.items[random_below(random, (uint32_t)completion->violated.count)];
        if (completion->violations[*drawn] > 0) return *drawn;
        completion->marks[*drawn] &= (uint8_t)~MARK_LISTED;
        *drawn = VEC_LAST(&completion->violated);
        completion->violated.count--;
    }
}

// A true literal is likelier to be at fault than a false one.
static uint32_t draw_operand(Completion *completion, uint32_t index, Random *random) {
    OperandSpan operands = derivation_scalars(&completion->derivation, index);
    uint32_t drawn = 0;
    double total = 0;
    for (uint32_t i = 0; i < operands.count; i++) {
        uint32_t variable = operand_variable(operands.at[i]);
        if (model_is_fixed(completion->model, operands.at[i])) continue;
        if (random_prefers(random, completion->values[variable].integer == 0 ? 0.05 : 1, &total))
            drawn = variable;
    }
    completion->filler.reading.work += operands.count;
    return drawn;
}

uint32_t completion_culprit(Completion *completion, Random *random) {
    enum { LONGEST_WALK = 24 };
    const Derivation *derivation = &completion->derivation;
    if (completion->violated_count == 0) return UINT32_MAX;
    uint32_t index = draw_violated(completion, random);
    for (uint32_t step = 0; step < LONGEST_WALK; step++) {
        uint32_t variable = draw_operand(completion, index, random);
        IndexSpan watchers = adjacent_to(&derivation->watchers, variable);
        if (completion->decision_numbers[variable] != 0)
            return completion->decision_numbers[variable] - 1;
        if (derivation->step_of_variable[variable] != NO_STEP)
            index = derivation->steps.items[derivation->step_of_variable[variable]].constraint;
        if (watchers.count > 0) index = watchers.at[random_below(random, watchers.count)];
    }
    return UINT32_MAX;
}
