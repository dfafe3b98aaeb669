// Presolve's recovery of machines runs on a copy of the model, and only proposes. The verifier then
// defines each machine, which comes into force once every pair of its tasks is shown to be apart.
#include "model/edit.h"
#include "model/structure/scheduling/passes.h"
#include "prover/lowering.h"
#include "prover/paths.h"

enum { REACH = 2, MOST_NEIGHBOURS = 60, MOST_ROUNDS = 3 };

// Two tasks, and the verifier's definitions: that the first precedes the second, then the reverse,
// and that they are apart.
typedef struct {
    uint32_t tasks[2];
    uint32_t first_order, apart;
} TaskPair;

typedef VEC(TaskPair) TaskPairVec;

typedef struct {
    Lowering *lowering;
    Logger *logger;
    Model proposal;
    uint32_t shared_variables; // the proposal's first so many are the verifier's
    PairMap translations;      // from its other variables to operands of the verifier
    OccurrenceIndex occurrences;
    Paths paths;
    IndexVec nearby; // constraints of the verifier that may bear on the pair in hand
    IndexVec stamps; // by constraint: the last pair for which it was nearby
    uint32_t stamp;
    OperandVec operands;
} Recovery;

// Returns false for a variable of the proposal that has no definition.
static bool translate(Recovery *recovery, Operand *operand) {
    uint32_t variable = operand_variable(*operand);
    if (variable < recovery->shared_variables) return true;
    uint32_t code = pair_map_get(&recovery->translations, variable, 0);
    Operand constant;
    WeightedOperand term = {model_lower(&recovery->proposal, operand_of(variable)), OPERAND_TRUE};
    if (code == PAIR_MAP_ABSENT && model_is_fixed(&recovery->proposal, *operand) &&
        logger_define_sum(recovery->logger, &term, 1, &constant)) {
        code = constant.code;
        pair_map_put(&recovery->translations, variable, 0, code);
    }
    operand->code = code ^ operand_is_negated(*operand);
    return code != PAIR_MAP_ABSENT;
}

// The proposal may define a presence as `x = k`, and a start as an end less a duration.
static void copy_definition(Recovery *recovery, const Constraint *constraint) {
    if (constraint->kind != KIND_LINEAR_EQ) return;
    LinearArguments linear = linear_arguments(&recovery->proposal, constraint);
    Operand defined = linear.terms.count == 1 ? constraint->enforcer : linear.terms.at[1];
    Operand known = linear.terms.at[0];
    Operand copy = OPERAND_TRUE;
    if (operand_variable(known) >= recovery->shared_variables) return;
    uint32_t first = logger_constraint_count(recovery->logger);
    if (linear.terms.count == 1) {
        copy = logger_literal(recovery->logger, (Atom){linear.limit, known, ATOM_EQUAL});
    } else if (!logger_define_sum(recovery->logger,
                                  (WeightedOperand[]){{1, known}, {-linear.limit, OPERAND_TRUE}}, 2,
                                  &copy)) {
        return;
    }
    lowering_decide(recovery->lowering, recovery->logger, first, FATE_POSTED);
    pair_map_put(&recovery->translations, operand_variable(defined), 0,
                 copy.code ^ operand_is_negated(defined));
}

static void add_nearby(Recovery *recovery, uint32_t constraint) {
    if (recovery->stamps.items[constraint] != recovery->stamp)
        VEC_PUSH(&recovery->nearby, constraint);
    recovery->stamps.items[constraint] = recovery->stamp;
}

static IndexSpan uses_of(const Recovery *recovery, Operand operand) {
    uint32_t variable = operand_variable(operand);
    return variable < recovery->occurrences.count ? adjacent_to(&recovery->occurrences, variable)
                                                  : (IndexSpan){0};
}

static void add_common_uses(Recovery *recovery, Operand one, Operand other) {
    IndexSpan left = uses_of(recovery, one);
    IndexSpan right = uses_of(recovery, other);
    for (uint32_t i = 0, j = 0; i < left.count && j < right.count;) {
        if (left.at[i] == right.at[j]) add_nearby(recovery, left.at[i]);
        ++*(left.at[i] < right.at[j] ? &i : &j);
    }
}

// Adds the constraints on the Booleans of the nearby ones from `first` on.
static void add_neighbours(Recovery *recovery, size_t first) {
    const Model *model = &recovery->logger->verifier.model;
    for (size_t i = first, end = recovery->nearby.count; i < end; i++) {
        const Constraint *constraint = &model->constraints.items[recovery->nearby.items[i]];
        if (!kind_is_reifiable(constraint->kind)) continue;
        constraint_variables(model, constraint, &recovery->operands);
        for (size_t j = 0; j < recovery->operands.count; j++) {
            Operand operand = recovery->operands.items[j];
            IndexSpan uses = uses_of(recovery, operand);
            if (!model_is_binary(model, operand) || uses.count > MOST_NEIGHBOURS) continue;
            for (uint32_t k = 0; k < uses.count; k++) add_nearby(recovery, uses.at[k]);
        }
    }
}

// Neither of the two orders holds. A linear on both starts may contradict that: as it stands, or
// if its enforcer or another of its Booleans has some value.
static void confront(Logger *logger, uint32_t first_order, uint32_t number, OperandVec *operands) {
    Constraint constraint = logger_constraint(logger, number);
    if (!kind_is_linear(constraint.kind)) return;
    constraint_variables(&logger->verifier.model, &constraint, operands);
    VEC_PUSH(operands, OPERAND_TRUE);
    for (size_t i = 0; i < 2 * operands->count; i++) {
        Operand literal = {operands->items[i / 2].code ^ (i % 2)};
        if (!model_is_binary(&logger->verifier.model, operands->items[i / 2]) ||
            logger_entails(logger, atom_of_literal(operand_negate(literal))))
            continue;
        logger_open(logger, (Atom[]){atom_of_literal(literal)}, 1);
        if (!contradict_inequality(logger, first_order, number))
            contradict_inequality(logger, first_order + 1, number);
        logger_close(logger);
    }
}

static bool separate(Recovery *recovery, OperandSpan starts, TaskPair pair) {
    Logger *logger = recovery->logger;
    uint32_t first_order = pair.first_order;
    uint32_t apart = pair.apart;
    recovery->stamp++;
    recovery->nearby.count = 0;
    add_common_uses(recovery, starts.at[pair.tasks[0]], starts.at[pair.tasks[1]]);
    size_t common = recovery->nearby.count;
    for (size_t step = 0, first = 0; step < REACH; step++) {
        size_t end = recovery->nearby.count;
        add_neighbours(recovery, first);
        first = end;
    }
    logger_deny(logger, atom_of_literal(logger_constraint(logger, apart).enforcer));
    logger_apply(logger, apart);
    for (int round = 0; round < MOST_ROUNDS && !logger_domains(logger)->is_empty; round++) {
        for (size_t i = 0; i < common; i++)
            confront(logger, first_order, recovery->nearby.items[i], &recovery->operands);
        for (size_t i = 0; i < recovery->nearby.count; i++) {
            if (round > 0 ||
                kind_is_logic(logger_constraint(logger, recovery->nearby.items[i]).kind))
                logger_apply(logger, recovery->nearby.items[i]);
        }
        logger_apply(logger, first_order);
        logger_apply(logger, first_order + 1);
    }
    return logger_close(logger);
}

// The machine's definitions begin at `next`.
static TaskPairVec list_pairs(const Logger *logger, uint32_t count, uint32_t next) {
    TaskPairVec pairs = {0};
    for (uint32_t one = 0; one < count; one++) {
        for (uint32_t other = one + 1; other < count; other++) {
            uint32_t first_order = next;
            while (logger_constraint(logger, next).kind != KIND_CLAUSE) next++;
            VEC_PUSH(&pairs, (TaskPair){{one, other}, first_order, next++});
        }
    }
    return pairs;
}

// Derives the orders that chains of precedences from this task give.
static void follow_precedences(Recovery *recovery, DisjunctiveArguments machine, uint32_t task,
                               const TaskPairVec *pairs) {
    int64_t duration = lower_of(logger_domains(recovery->logger), machine.durations.at[task]);
    ScaledPartVec arcs = {0};
    paths_search(&recovery->paths, machine.starts.at[task]);
    for (const TaskPair *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        bool is_second = pair->tasks[1] == task;
        if (pair->tasks[is_second] == task &&
            paths_trace(&recovery->paths, machine.starts.at[pair->tasks[!is_second]], duration,
                        &arcs))
            derive_from_sum(recovery->logger, pair->first_order + is_second, &arcs);
    }
    VEC_FREE(&arcs);
}

// The constraint before the machine says whether some pair is not apart.
static bool confirm(Recovery *recovery, DisjunctiveArguments machine, uint32_t first,
                    const Stop *stop) {
    Logger *logger = recovery->logger;
    TaskPairVec pairs = list_pairs(logger, machine.starts.count, first);
    for (uint32_t task = 0; task < machine.starts.count && !stop_requested(stop); task++)
        follow_precedences(recovery, machine, task, &pairs);
    size_t separated = 0;
    while (separated < pairs.count && !stop_requested(stop) &&
           separate(recovery, machine.starts, pairs.items[separated]))
        separated++;
    bool is_confirmed = separated == pairs.count;
    logger_apply(logger, logger_constraint_count(logger) - 2);
    VEC_FREE(&pairs);
    return is_confirmed;
}

static void add_machine(Recovery *recovery, const Constraint *proposed, const Stop *stop) {
    Logger *logger = recovery->logger;
    uint32_t first = logger_constraint_count(logger);
    OperandVec tasks = {0};
    constraint_operands(&recovery->proposal, proposed, &tasks);
    bool is_sound = true;
    for (size_t i = 0; i < tasks.count; i++) is_sound &= translate(recovery, &tasks.items[i]);
    uint32_t count = (uint32_t)tasks.count / 3;
    uint32_t definitions = logger_constraint_count(logger);
    DisjunctiveArguments machine = {{tasks.items, count},
                                    {tasks.items + count, count},
                                    {tasks.items + 2 * (size_t)count, count},
                                    false};
    is_sound = is_sound && logger_define_machine(logger, machine) &&
               confirm(recovery, machine, definitions, stop);
    lowering_decide(recovery->lowering, logger, first, FATE_DROPPED);
    if (is_sound) VEC_LAST(&recovery->lowering->fates) = FATE_IMPLIED;
    VEC_FREE(&tasks);
}

static bool shares_a_start(const Recovery *recovery, uint32_t resource, const bool *is_start) {
    const Model *model = &recovery->proposal;
    OperandSpan starts = cumulative_arguments(model, &model->constraints.items[resource]).starts;
    for (uint32_t i = 0; i < starts.count; i++) {
        if (is_start[operand_variable(starts.at[i])]) return true;
    }
    return false;
}

// Tasks may exclude each other by a resource, whose pairs the verifier must then spell out.
static void unfold_resources(Recovery *recovery, uint32_t first_proposed) {
    const Model *model = &recovery->proposal;
    bool *is_start = NEW_ARRAY(bool, model->variables.count);
    for (size_t i = first_proposed; i < model->constraints.count; i++) {
        if (model->constraints.items[i].kind != KIND_DISJUNCTIVE) continue;
        OperandSpan starts = disjunctive_arguments(model, &model->constraints.items[i]).starts;
        for (uint32_t j = 0; j < starts.count; j++) is_start[operand_variable(starts.at[j])] = true;
    }
    uint32_t first = logger_constraint_count(recovery->logger);
    for (uint32_t i = 0; i < first_proposed; i++) {
        if (model->constraints.items[i].kind == KIND_CUMULATIVE &&
            shares_a_start(recovery, i, is_start))
            logger_unfold(recovery->logger, i);
    }
    lowering_decide(recovery->lowering, recovery->logger, first, FATE_DROPPED);
    memory_free(is_start);
}

void lower_machines(Lowering *lowering, Logger *logger, const Stop *stop) {
    Recovery recovery = {lowering, logger,
                         .shared_variables = (uint32_t)logger->verifier.model.variables.count};
    const Model *proposal = &recovery.proposal;
    uint32_t first = logger_constraint_count(logger);
    copy_narrowed_model(logger, &recovery.proposal);
    if (!logger_domains(logger)->is_empty && recover_machines(&recovery.proposal)) {
        unfold_resources(&recovery, first);
        for (size_t i = first; i < proposal->constraints.count; i++)
            copy_definition(&recovery, &proposal->constraints.items[i]);
        recovery.occurrences = occurrence_index_new(&logger->verifier.model);
        recovery.paths = (Paths){.logger = logger, .occurrences = &recovery.occurrences};
        VEC_RESIZE(&recovery.stamps, logger_constraint_count(logger));
    }
    for (size_t i = first; i < proposal->constraints.count; i++) {
        if (proposal->constraints.items[i].kind == KIND_DISJUNCTIVE)
            add_machine(&recovery, &proposal->constraints.items[i], stop);
    }
    model_free(&recovery.proposal);
    pair_map_free(&recovery.translations);
    occurrence_index_free(&recovery.occurrences);
    paths_free(&recovery.paths);
    VEC_FREE(&recovery.nearby);
    VEC_FREE(&recovery.stamps);
    VEC_FREE(&recovery.operands);
}
