// The worker counts the clauses, loads them, and then calls CaDiCaL in stints. Between stints it
// adds clauses: one that blocks a solution, or the shared bounds on the cost.
#include "workers/sat/sat_worker.h"

#include <math.h>

#include "encodings/descent.h"
#include "encodings/suitability.h"
#include "encodings/translation.h"
#include "portfolio/team.h"
#include "sat/cadical.h"
#include "workers/objective_step.h"
#include "workers/witness.h"

enum {
    // Each call starts CaDiCaL's cycle of search modes afresh, so stints must grow.
    SHORTEST_STINT = 1000,
    STINTS_SO_FAR = 3, // a stint is this fraction of all the conflicts so far
    // After a solution that took fewer conflicts, the next is assumed to be twice as much better.
    EASY_CONFLICTS = 1000,
    LEAP_CONFLICTS = 2000,
    // CaDiCaL does not count its work, so these estimate it.
    WORK_TO_COUNT_A_CLAUSE = 5,
    WORK_TO_LOAD_A_CLAUSE = 40,
    WORK_PER_VARIABLE_OF_A_SOLUTION = 50,
    WORK_PER_CONFLICT = 5000,
    CLAUSES_PER_FURTHER_WORK_OF_A_CONFLICT = 8,
};

#define PREPARING_SHARE 0.25
#define PAYING_FACTOR 2
// A stint that settles nothing wears the resting share down, as far as a part of the paying one.
#define WEAR 0.93
#define LEAST_RESTING_PART 0.2
// While nobody has a solution, each stint doubles the share instead, whatever the model's features.
#define FIRST_HOPEFUL_SHARE 0.1
#define GREATEST_HOPEFUL_SHARE 1.0

typedef enum { STAGE_COUNTING, STAGE_LOADING, STAGE_SOLVING } Stage;

typedef struct {
    Worker base;
    Shared *shared;
    SatRole role;
    bool is_hopeful; // its share does not yet follow the features
    double share_by_features;
    Stage stage;
    Translation translation;
    Cadical *cadical;
    Cadical *auditor; // beside a witness, it is loaded with the same clauses
    VEC(bool) truths;
    Number *solution;
    uint64_t solving_work;

    int64_t known_cost, known_bound; // the shared values that the formula has taken in
    int64_t leap;                    // the next solution is assumed to be better by this much
    uint64_t conflicts_at_solution;
} SatWorker;

static uint64_t work_so_far(const SatWorker *sat) {
    uint64_t clauses = sat->translation.encoder.sink.clauses;
    return WORK_TO_COUNT_A_CLAUSE * sat->translation.discarded + sat->solving_work +
           clauses *
               (sat->stage == STAGE_COUNTING ? WORK_TO_COUNT_A_CLAUSE : WORK_TO_LOAD_A_CLAUSE);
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
    for (uint32_t i = 0; i < sat->shared->model->variables.count; i++)
        encoder_spell(&sat->translation.encoder, i, solution[i].integer, &literals);
    return literals;
}

static void check_witness(SatWorker *sat) {
    LiteralVec literals = spell(sat, sat->shared->witness->placed);
    for (size_t i = 0; i < literals.count; i++) add_to(sat->auditor, &literals.items[i], 1);
    if (cadical_solve(sat->auditor, 0, SHORTEST_STINT) == CADICAL_UNSATISFIABLE)
        shared_fail(sat->shared, "the encoding for CaDiCaL excludes the witness");
    cadical_free(sat->auditor);
    sat->auditor = NULL;
    VEC_FREE(&literals);
}

static void run_out_of_memory(SatWorker *sat) {
    if (sat->role == SAT_ALONE) memory_exhausted();
    sat->base.retired = true;
}

static void start_loading(SatWorker *sat) {
    const SolveRequest *request = sat->shared->request;
    sat->cadical = cadical_new(request->seed, stop_callback, request->stop);
    if (!sat->cadical) memory_exhausted();
    if (sat->shared->witness && sat->shared->witness->placed)
        sat->auditor = cadical_new(0, stop_callback, request->stop);
    translation_start(&sat->translation, (Receiver){.add_clause = add_clause, .context = sat});
    sat->stage = STAGE_LOADING;
}

static void refuse(SatWorker *sat) {
    Text message = {0};
    translation_describe_failure(&sat->translation, &message);
    shared_refuse(sat->shared, message.items, sat->translation.encoder.origin);
    VEC_FREE(&message);
}

static void set_share(SatWorker *sat, double share) {
    sat->base.resting_share = share;
    sat->base.paying_share = PAYING_FACTOR * share;
    sat->base.retired = share == 0;
}

static void count_clauses(SatWorker *sat, uint64_t work) {
    EncodingOutcome outcome =
        translation_rehearse(&sat->translation, work / WORK_TO_COUNT_A_CLAUSE + 1);
    if (outcome == ENCODING_PAUSED) return;
    if (outcome == ENCODING_STOPPED) {
        sat->shared->halted = true;
    } else if (outcome == ENCODING_DONE && sat->role == SAT_ALONE) {
        start_loading(sat);
    } else if (sat->role == SAT_ALONE) {
        refuse(sat);
    } else if (outcome == ENCODING_DONE) {
        if (sat->role == SAT_IN_TEAM) sat->share_by_features = sat_share(&sat->translation.encoder);
        sat->is_hopeful = true;
        set_share(sat, fmax(sat->share_by_features, FIRST_HOPEFUL_SHARE));
        start_loading(sat);
    } else {
        sat->base.retired = true;
    }
}

static void load_clauses(SatWorker *sat, uint64_t work) {
    EncodingOutcome outcome =
        encoder_run(&sat->translation.encoder, work / WORK_TO_LOAD_A_CLAUSE + 1);
    if (outcome == ENCODING_STOPPED) sat->shared->halted = true;
    if (outcome == ENCODING_DONE) sat->stage = STAGE_SOLVING;
    if (outcome == ENCODING_DONE && sat->auditor) check_witness(sat);
}

// Solving -----------------------------------------------------------------------------------------

static Literal cost_at_most(SatWorker *sat, Wide cost) {
    Objective objective = sat->shared->objective;
    Integer *value = encoder_integer(&sat->translation.encoder, objective.value);
    return objective.maximize ? integer_at_least(value, -cost) : integer_at_most(value, cost);
}

static void prefer_best_solution(SatWorker *sat) {
    LiteralVec literals = spell(sat, sat->shared->best);
    for (size_t i = 0; i < literals.count; i++)
        cadical_prefer(sat->cadical, literal_to_dimacs(literals.items[i]));
    VEC_FREE(&literals);
}

static void take_in_bounds(SatWorker *sat) {
    const Shared *shared = sat->shared;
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
    sat->leap = leap_within_gap(shared, sat->leap);
}

static bool read_solution(SatWorker *sat) {
    const Encoder *encoder = &sat->translation.encoder;
    const Model *model = sat->shared->model;
    VEC_RESIZE(&sat->truths, encoder->sink.variables + 1);
    sat->truths.items[0] = true;
    if (!cadical_read(sat->cadical, sat->truths.items, encoder->sink.variables)) return false;
    if (!sat->solution) sat->solution = NEW_ARRAY(Number, model->variables.count);
    for (uint32_t i = 0; i < model->variables.count; i++)
        sat->solution[i].integer = encoder_read(encoder, i, sat->truths.items);
    sat->solving_work += (uint64_t)WORK_PER_VARIABLE_OF_A_SOLUTION * sat->truths.count;
    return true;
}

static void block_solution(SatWorker *sat) {
    Encoder *encoder = &sat->translation.encoder;
    const Model *model = sat->shared->model;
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
    Shared *shared = sat->shared;
    if (team_obeys_annotation(shared->original, shared->request)) {
        descend_annotation(&(Descent){shared->model, &sat->translation.encoder, sat->solution,
                                      solve_assuming, sat});
    }
    int64_t previous_cost = shared->best_cost;
    sat->is_hopeful = false;
    shared_offer(shared, sat->solution);
    if (shared_is_over(shared)) return;
    if (!shared->optimizes) {
        block_solution(sat);
        return;
    }
    uint64_t conflicts = cadical_conflicts(sat->cadical);
    bool was_easy = conflicts - sat->conflicts_at_solution < EASY_CONFLICTS || sat->leap > 1;
    sat->conflicts_at_solution = conflicts;
    sat->leap = was_easy && previous_cost != INT64_MAX ? leap_after_gain(shared, previous_cost) : 0;
}

static CadicalAnswer call_cadical(SatWorker *sat) {
    uint64_t conflicts = cadical_conflicts(sat->cadical);
    bool has_no_limit = sat->role == SAT_ALONE && sat->shared->request->work_limit == 0;
    uint64_t stint = has_no_limit ? UINT64_MAX : SHORTEST_STINT + conflicts / STINTS_SO_FAR;
    Literal assumption = LITERAL_TRUE;
    if (sat->leap > 1) {
        assumption = cost_at_most(sat, sat->shared->best_cost - sat->leap);
        stint = LEAP_CONFLICTS;
    }
    if (literal_equals(assumption, LITERAL_FALSE)) return CADICAL_UNSATISFIABLE;
    CadicalAnswer answer = cadical_solve(
        sat->cadical, literal_is_constant(assumption) ? 0 : literal_to_dimacs(assumption), stint);
    uint64_t clauses = sat->translation.encoder.sink.clauses;
    sat->solving_work += (1 + cadical_conflicts(sat->cadical) - conflicts) *
                         (WORK_PER_CONFLICT + clauses / CLAUSES_PER_FURTHER_WORK_OF_A_CONFLICT);
    return answer;
}

static void revise_share(SatWorker *sat) {
    if (sat->is_hopeful) {
        set_share(sat, fmin(GREATEST_HOPEFUL_SHARE, 2 * sat->base.resting_share));
    } else if (sat->base.resting_share > LEAST_RESTING_PART * sat->base.paying_share) {
        sat->base.resting_share *= WEAR;
    }
}

static void solve_for_a_stint(SatWorker *sat) {
    Shared *shared = sat->shared;
    if (shared->optimizes) take_in_bounds(sat);
    CadicalAnswer answer = call_cadical(sat);
    if (answer == CADICAL_UNDECIDED) {
        sat->leap /= LEAP_SHRINKING_IF_UNDECIDED;
        revise_share(sat);
    } else if (answer == CADICAL_UNSATISFIABLE && sat->leap > 1) {
        sat->leap = leap_refute(shared, sat->leap);
    } else if (answer == CADICAL_UNSATISFIABLE) {
        shared_refute(shared);
    } else if (answer == CADICAL_SATISFIABLE && read_solution(sat)) {
        take_solution(sat);
    } else {
        run_out_of_memory(sat);
    }
}

// The worker --------------------------------------------------------------------------------------

static uint64_t run(Worker *worker, uint64_t budget) {
    SatWorker *sat = (SatWorker *)worker;
    uint64_t start = work_so_far(sat);
    bool waits_for_others = sat->is_hopeful || (sat->role == SAT_UNTIL_SOLVED && !sat->solution);
    if (waits_for_others && sat->shared->solutions > 0) {
        sat->is_hopeful = false;
        set_share(sat, sat->share_by_features);
        if (worker->retired) return 0;
    }
    switch (sat->stage) {
    case STAGE_COUNTING: count_clauses(sat, budget); break;
    case STAGE_LOADING: load_clauses(sat, budget); break;
    case STAGE_SOLVING: solve_for_a_stint(sat); break;
    }
    return work_so_far(sat) - start;
}

static void destroy(Worker *worker) {
    SatWorker *sat = (SatWorker *)worker;
    SolveStatistics *statistics = &sat->shared->result->statistics;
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

Worker *sat_worker_new(Shared *shared, SatRole role) {
    bool is_alone = role == SAT_ALONE;
    SatWorker *sat = NEW(SatWorker);
    *sat = (SatWorker){.base = {.name = "sat",
                                .run = run,
                                .destroy = destroy,
                                .is_complete = is_alone,
                                .resting_share = PREPARING_SHARE,
                                .paying_share = PREPARING_SHARE},
                       .shared = shared,
                       .role = role,
                       .known_cost = INT64_MAX,
                       .known_bound = INT64_MIN};
    uint64_t most_clauses = translation_clause_limit(shared->settings);
    if (!is_alone && most_clauses > MOST_PROMISING_CLAUSES) most_clauses = MOST_PROMISING_CLAUSES;
    translation_init(&sat->translation, shared->model, shared->settings, shared->request->stop,
                     most_clauses);
    return &sat->base;
}
