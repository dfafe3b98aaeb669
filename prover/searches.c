// Two methods: the free search, and the same with the linear relaxation as a propagator. Each goes
// in rounds, which grow, and which begin at the root with the facts of the other attempts.
#include "prover/attempt.h"
#include "workers/search_mode.h"

enum {
    PLANNED_PART = 12, // of a round, which follows the model's annotation
    WORK_TO_STRENGTHEN = 500000,
};

typedef struct {
    Attempt base;
    uint64_t rounds, plan_end, round_end;
    Relaxation *relaxation;
} RoundSearch;

// Focused rounds alternate with stable ones.
static void begin_round(RoundSearch *rounds) {
    Search *search = &rounds->base.searcher.search;
    uint64_t conflicts = searcher_conflicts(&rounds->base.searcher);
    bool is_focused = ++rounds->rounds % 2 == 1;
    uint64_t length =
        searcher_enter_mode(&rounds->base.searcher, is_focused ? MODE_FOCUSED : MODE_STABLE);
    rounds->round_end = conflicts + length;
    rounds->plan_end =
        conflicts + (search->plan.root && !rounds->relaxation ? length / PLANNED_PART : 0);
    search->activity.follows_target = rounds->base.shared.optimizes;
    search->activity.is_optimistic = is_focused;
    if (is_focused) activity_promote_cost_terms(&search->activity);
    if (rounds->relaxation) rounds->relaxation->branches = is_focused;
}

static void search_in_rounds(Attempt *attempt, bool is_new, uint64_t work) {
    (void)is_new;
    RoundSearch *rounds = (RoundSearch *)attempt;
    uint64_t conflicts = searcher_conflicts(&attempt->searcher);
    bool has_news = attempt->known_facts != logger_domains(attempt->recorder.logger)->committed;
    if ((conflicts >= rounds->round_end || has_news) && !attempt_return_to_root(attempt)) return;
    if (conflicts >= rounds->round_end) begin_round(rounds);
    bool follows_plan = attempt->searcher.search.follows_plan = conflicts < rounds->plan_end;
    attempt_run(attempt, work, (follows_plan ? rounds->plan_end : rounds->round_end) - conflicts);
    attempt->known_facts = logger_domains(attempt->recorder.logger)->committed;
}

const Method PLAIN_SEARCH = {"search", sizeof(RoundSearch), false, search_in_rounds, NULL};

static void post_relaxation(RoundSearch *rounds) {
    Attempt *attempt = &rounds->base;
    Recorder *recorder = &attempt->recorder;
    Relaxation *relaxation = relaxation_post(&attempt->searcher.loader, attempt->searcher.cost);
    attempt->is_retired = !relaxation;
    if (!relaxation) return;
    relaxation->lp.makes_no_cuts = true;
    rounds->relaxation = relaxation;
    recorder->rows = (RowProofs){relaxation, recorder->lowering, &recorder->lexicon, {0}};
    attempt->searcher.search.advise = relaxation_advise;
    attempt->searcher.search.adviser = relaxation;
}

static void search_relaxed(Attempt *attempt, bool is_new, uint64_t work) {
    RoundSearch *rounds = (RoundSearch *)attempt;
    if (is_new) {
        post_relaxation(rounds);
    } else if (rounds->relaxation->is_searching) {
        search_in_rounds(attempt, false, work);
        attempt->is_retired |= rounds->relaxation->has_failed;
    } else if (attempt_return_to_root(attempt)) {
        relaxation_strengthen(rounds->relaxation, work + WORK_TO_STRENGTHEN);
        attempt_return_to_root(attempt);
    }
}

const Method RELAXED_SEARCH = {"lp", sizeof(RoundSearch), true, search_relaxed, NULL};
