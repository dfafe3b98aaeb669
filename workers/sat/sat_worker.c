// Encodes the whole model for CaDiCaL. The worker counts the clauses, loads them, and then calls
// CaDiCaL in rounds. Between rounds it adds clauses: one that blocks a solution, the shared
// bounds on the cost, and the others' lemmas. If the model cannot be encoded it retires, or if it
// is alone, refuses it.
#include <math.h>

#include "encodings/descent.h"
#include "encodings/suitability.h"
#include "encodings/translation.h"
#include "sat/cadical.h"
#include "workers/objective_step.h"
#include "workers/witness.h"
#include "workers/worker.h"

enum {
    // Each call starts CaDiCaL's cycle of search modes afresh, so rounds must grow. A solution that
    // takes fewer conflicts than the shortest is easy, and a step of the objective gets twice that.
    SHORTEST_ROUND = 1000,
    ROUNDS_SO_FAR = 3, // a round is this fraction of all the conflicts so far
    // CaDiCaL does not count its work. These estimate it, mostly to within a factor of two.
    WORK_TO_COUNT_A_CLAUSE = 5,
    WORK_TO_LOAD_A_CLAUSE = 40, // or to read a variable
    WORK_PER_CONFLICT = 1700,
    CLAUSES_PER_FURTHER_WORK_OF_A_CONFLICT = 7,
};

typedef enum { PHASE_COUNTING, PHASE_LOADING, PHASE_SOLVING } Phase;

typedef struct {
    Worker base;
    Assignment assignment;
    Phase phase;
    Translation translation;
    Cadical *cadical;
    Cadical *auditor; // beside a witness, it is loaded with the same clauses
    VEC(bool) truths;
    Number *solution;
    uint64_t solving_work;
    double suitability;

    int64_t known_cost, known_bound; // the shared values that the formula has taken in
    int64_t step;                    // the next solution is assumed to be better by this much
    uint64_t conflicts_at_solution, next_lemma;
    uint32_t author; // as which it reads the lemmas
} SatWorker;

static uint64_t work_so_far(const SatWorker *sat) {
    uint64_t clauses = sat->translation.encoder.sink.clauses;
    return WORK_TO_COUNT_A_CLAUSE * sat->translation.discarded + sat->solving_work +
           clauses *
               (sat->phase == PHASE_COUNTING ? WORK_TO_COUNT_A_CLAUSE : WORK_TO_LOAD_A_CLAUSE);
}

// Preparing ---------------------------------------------------------------------------------------

static void add_to(Cadical *cadical, const Literal *literals, size_t count) {
    for (size_t i = 0; i < count; i++) cadical_add(cadical, literal_to_dimacs(literals[i]));
    cadical_add(cadical, 0);
}

static void add_clause(void *context, const Literal *literals, size_t count) {
    const SatWorker *sat = context;
    add_to(sat->cadical, literals, count);
    if (sat->auditor) add_to(sat->auditor, literals, count);
}

static LiteralVec spell(const SatWorker *sat, const Number *solution) {
    LiteralVec literals = {0};
    for (uint32_t i = 0; i < sat->base.shared->model->variables.count; i++)
        encoder_spell(&sat->translation.encoder, i, solution[i].integer, &literals);
    return literals;
}

static void check_witness(SatWorker *sat) {
    LiteralVec literals = spell(sat, sat->base.shared->witness->placed);
    for (size_t i = 0; i < literals.count; i++) add_to(sat->auditor, &literals.items[i], 1);
    if (cadical_solve(sat->auditor, 0, SHORTEST_ROUND) == CADICAL_UNSATISFIABLE)
        claim_failure(sat->base.shared, SOLVE_INTERNAL_ERROR,
                      "the encoding for CaDiCaL excludes the witness", 0);
    cadical_free(sat->auditor);
    sat->auditor = NULL;
    VEC_FREE(&literals);
}

static void run_out_of_memory(SatWorker *sat) {
    if (sat->assignment.is_alone) memory_exhausted();
    sat->base.retired = true;
}

static void start_loading(SatWorker *sat) {
    const SolveRequest *request = sat->base.shared->request;
    sat->cadical = cadical_new(request->seed, stop_callback, request->stop);
    if (!sat->cadical) memory_exhausted();
    if (sat->base.shared->witness && sat->base.shared->witness->placed)
        sat->auditor = cadical_new(0, stop_callback, request->stop);
    translation_start(&sat->translation, (Receiver){.add_clause = add_clause, .context = sat});
    sat->phase = PHASE_LOADING;
}

static void refuse(SatWorker *sat) {
    Text message = {0};
    translation_describe_failure(&sat->translation, &message);
    claim_failure(sat->base.shared, SOLVE_UNSUPPORTED, message.items,
                  sat->translation.encoder.origin);
    VEC_FREE(&message);
}

static void count_clauses(SatWorker *sat, uint64_t work) {
    EncodingOutcome outcome =
        translation_rehearse(&sat->translation, work / WORK_TO_COUNT_A_CLAUSE + 1);
    if (outcome == ENCODING_PAUSED) return;
    if (outcome == ENCODING_STOPPED) {
        claim_stop(sat->base.shared);
    } else if (outcome == ENCODING_DONE) {
        sat->suitability = sat_suitability(&sat->translation.encoder);
        start_loading(sat);
    } else if (sat->assignment.is_alone) {
        refuse(sat);
    } else {
        sat->base.retired = true;
    }
}

static void load_clauses(SatWorker *sat, uint64_t work) {
    EncodingOutcome outcome =
        encoder_run(&sat->translation.encoder, work / WORK_TO_LOAD_A_CLAUSE + 1);
    if (outcome == ENCODING_STOPPED) claim_stop(sat->base.shared);
    if (outcome == ENCODING_DONE) sat->phase = PHASE_SOLVING;
    if (outcome == ENCODING_DONE && sat->auditor) check_witness(sat);
}

// Solving -----------------------------------------------------------------------------------------

static Literal cost_at_most(SatWorker *sat, Wide cost) {
    Objective objective = sat->base.shared->objective;
    Integer *value = encoder_integer(&sat->translation.encoder, objective.value);
    return objective.maximize ? integer_at_least(value, -cost) : integer_at_most(value, cost);
}

static void prefer_best_solution(SatWorker *sat) {
    LiteralVec literals = spell(sat, sat->base.shared->best);
    for (size_t i = 0; i < literals.count; i++)
        cadical_prefer(sat->cadical, literal_to_dimacs(literals.items[i]));
    VEC_FREE(&literals);
}

static void take_in_bounds(SatWorker *sat) {
    const Shared *shared = sat->base.shared;
    Sink *sink = &sat->translation.encoder.sink;
    if (shared->best_cost < sat->known_cost) {
        sat->known_cost = shared->best_cost;
        SINK_CLAUSE(sink, cost_at_most(sat, shared->best_cost - 1));
        prefer_best_solution(sat);
    }
    if (shared->bound > sat->known_bound) {
        sat->known_bound = shared->bound;
        SINK_CLAUSE(sink, literal_negate(cost_at_most(sat, shared->bound - 1)));
    }
    sat->step = step_within_gap(shared, sat->step);
}

// Comparing a binary integer takes a circuit, which only a bound of its own is worth.
static void take_in_lemma(SatWorker *sat, const Bound *members, uint32_t length) {
    const Glossary *glossary = &sat->base.shared->lemmas.glossary;
    Encoder *encoder = &sat->translation.encoder;
    ModelLiteral reading;
    for (uint32_t i = 0; i < length; i++) {
        if (!glossary_read(glossary, members[i], &reading) ||
            (length > 1 &&
             !integer_is_listed(encoder_integer(encoder, operand_of(reading.variable)))))
            return;
    }
    size_t clause = sink_begin(&encoder->sink);
    for (uint32_t i = 0; i < length; i++) {
        glossary_read(glossary, members[i], &reading);
        Integer *integer = encoder_integer(encoder, operand_of(reading.variable));
        Literal literal =
            (reading.is_equality ? integer_equals : integer_at_least)(integer, reading.value);
        sink_push(&encoder->sink, literal_with_sign(literal, !reading.is_negated));
    }
    sink_end(&encoder->sink, clause);
}

static void take_in_lemmas(SatWorker *sat) {
    const LemmaPool *pool = &sat->base.shared->lemmas;
    if (pool->glossary.count == 0) return;
    LemmaList lemmas = {0};
    lemma_pool_read(pool, sat->author, &sat->next_lemma, &lemmas);
    for (size_t i = 0; i < lemmas.headers.count; i++) {
        Lemma lemma = lemmas.headers.items[i];
        take_in_lemma(sat, lemma_members(&lemmas, lemma), lemma.length);
    }
    lemmas_free(&lemmas);
}

static bool read_solution(SatWorker *sat) {
    const Encoder *encoder = &sat->translation.encoder;
    const Model *model = sat->base.shared->model;
    VEC_RESIZE(&sat->truths, encoder->sink.variables + 1);
    sat->truths.items[0] = true;
    if (!cadical_read(sat->cadical, sat->truths.items, encoder->sink.variables)) return false;
    if (!sat->solution) sat->solution = NEW_ARRAY(Number, model->variables.count);
    for (uint32_t i = 0; i < model->variables.count; i++)
        sat->solution[i].integer = encoder_read(encoder, i, sat->truths.items);
    sat->solving_work += (uint64_t)WORK_TO_LOAD_A_CLAUSE * sat->truths.count;
    return true;
}

static void block_solution(SatWorker *sat) {
    Encoder *encoder = &sat->translation.encoder;
    const Model *model = sat->base.shared->model;
    size_t clause = sink_begin(&encoder->sink);
    for (size_t i = 0; i < model->outputs.count; i++) {
        Operand output = model->outputs.items[i];
        if (model_is_float(model, output)) continue;
        Literal repeats =
            integer_equals(encoder_integer(encoder, output), operand_value(output, sat->solution));
        sink_push(&encoder->sink, literal_negate(repeats));
    }
    sink_end(&encoder->sink, clause);
}

static WishOutcome solve_assuming(void *context, Literal assumption) {
    SatWorker *sat = context;
    CadicalAnswer answer = cadical_solve(sat->cadical, literal_to_dimacs(assumption), UINT64_MAX);
    if (answer == CADICAL_UNSATISFIABLE) return WISH_REFUSED;
    return answer == CADICAL_SATISFIABLE && read_solution(sat) ? WISH_GRANTED : WISH_ABANDONED;
}

static void take_solution(SatWorker *sat) {
    Shared *shared = sat->base.shared;
    if (sat->assignment.obeys_annotation) {
        descend_annotation(&(Descent){shared->model, &sat->translation.encoder, sat->solution,
                                      solve_assuming, sat});
    }
    int64_t previous_cost = shared->best_cost;
    claim_solution(shared, STAGE_LOWERED, sat->solution);
    if (shared_is_over(shared)) return;
    if (!shared->optimizes) {
        block_solution(sat);
        return;
    }
    uint64_t conflicts = cadical_conflicts(sat->cadical);
    bool was_easy = conflicts - sat->conflicts_at_solution < SHORTEST_ROUND || sat->step > 1;
    sat->conflicts_at_solution = conflicts;
    sat->step = was_easy && previous_cost != INT64_MAX
                    ? step_after_gain(previous_cost, shared->best_cost)
                    : 0;
}

static CadicalAnswer call_cadical(SatWorker *sat) {
    uint64_t conflicts = cadical_conflicts(sat->cadical);
    bool has_no_limit = sat->assignment.is_alone && sat->base.shared->request->work_limit == 0;
    uint64_t round = has_no_limit ? UINT64_MAX : SHORTEST_ROUND + conflicts / ROUNDS_SO_FAR;
    Literal assumption = LITERAL_TRUE;
    if (sat->step > 1) {
        assumption = cost_at_most(sat, sat->base.shared->best_cost - sat->step);
        round = 2 * (uint64_t)SHORTEST_ROUND;
    }
    if (literal_equals(assumption, LITERAL_FALSE)) return CADICAL_UNSATISFIABLE;
    CadicalAnswer answer = cadical_solve(
        sat->cadical, literal_is_constant(assumption) ? 0 : literal_to_dimacs(assumption), round);
    uint64_t clauses = sat->translation.encoder.sink.clauses;
    sat->solving_work += (1 + cadical_conflicts(sat->cadical) - conflicts) *
                         (WORK_PER_CONFLICT + clauses / CLAUSES_PER_FURTHER_WORK_OF_A_CONFLICT);
    return answer;
}

static void solve_for_a_round(SatWorker *sat) {
    Shared *shared = sat->base.shared;
    if (shared->optimizes) take_in_bounds(sat);
    take_in_lemmas(sat);
    CadicalAnswer answer = call_cadical(sat);
    if (answer == CADICAL_UNDECIDED) {
        sat->step /= STEP_SHRINKING_IF_UNDECIDED;
        if (shared->solutions == 0) sat->base.outlook = fmin(1, 2 * sat->base.outlook);
    } else if (answer == CADICAL_UNSATISFIABLE && sat->step > 1) {
        claim_bound(shared, shared->best_cost - sat->step + 1);
        sat->step /= 2;
    } else if (answer == CADICAL_UNSATISFIABLE) {
        claim_no_more_solutions(shared);
    } else if (answer == CADICAL_SATISFIABLE && read_solution(sat)) {
        take_solution(sat);
    } else {
        run_out_of_memory(sat);
    }
}

// The worker --------------------------------------------------------------------------------------

// While nobody has a solution, each round doubles the outlook. After that it follows what the
// formula is like, and on a schedule the worker is of use only for the first solution.
static void judge_outlook(SatWorker *sat) {
    const Shared *shared = sat->base.shared;
    if (sat->assignment.is_alone || shared->solutions == 0) return;
    if (shared_schedule(shared)) sat->base.retired = !sat->solution;
    if (sat->phase == PHASE_COUNTING) return;
    sat->base.outlook = sat->solution ? fmax(sat->suitability, FAINT_OUTLOOK) : sat->suitability;
    sat->base.retired |= sat->base.outlook == 0;
}

static uint64_t run(Worker *worker, uint64_t budget) {
    SatWorker *sat = (SatWorker *)worker;
    uint64_t start = work_so_far(sat);
    judge_outlook(sat);
    if (worker->retired) return 0;
    switch (sat->phase) {
    case PHASE_COUNTING: count_clauses(sat, budget); break;
    case PHASE_LOADING: load_clauses(sat, budget); break;
    case PHASE_SOLVING: solve_for_a_round(sat); break;
    }
    return work_so_far(sat) - start;
}

static void destroy(Worker *worker) {
    SatWorker *sat = (SatWorker *)worker;
    SolveStatistics *statistics = &sat->base.shared->result->statistics;
    if (sat->cadical) {
        statistics->conflicts += cadical_conflicts(sat->cadical);
        statistics->encoded_variables = sat->translation.encoder.sink.variables;
        statistics->encoded_clauses = sat->translation.encoder.sink.clauses;
    }
    cadical_free(sat->cadical);
    cadical_free(sat->auditor);
    translation_free(&sat->translation);
    VEC_FREE(&sat->truths);
    memory_free(sat->solution);
    memory_free(sat);
}

static Worker *create(Shared *shared, Assignment assignment) {
    const Settings *settings = shared->settings;
    if (settings->engine == ENGINE_LCG) return NULL;
    SatWorker *sat = worker_new(shared, sizeof *sat);
    sat->base.outlook = FAINT_OUTLOOK;
    sat->assignment = assignment;
    sat->author = lemma_pool_new_author(&shared->lemmas);
    shared->lemmas.needs_glossary = true;
    sat->known_cost = INT64_MAX;
    sat->known_bound = INT64_MIN;
    uint64_t most_clauses = translation_clause_limit(settings);
    if (!assignment.is_alone && most_clauses > MOST_PROMISING_CLAUSES)
        most_clauses = MOST_PROMISING_CLAUSES;
    translation_init(&sat->translation, shared->model, settings, shared->request->stop,
                     most_clauses);
    return &sat->base;
}

const WorkerType sat_worker = {"sat", create, run, destroy, .needs_solution = false};
