#include "portfolio/threads.h"

#include <pthread.h>
#include <string.h>

#include "portfolio/team.h"

enum {
    SHORTEST_ROUND = 200000, // of work, in deterministic mode
    ROUNDS_SO_FAR = 20,      // a round is this fraction of all the work before it
};

typedef struct Hub Hub;

// What a lane has to tell, under the hub's lock.
typedef struct {
    Number *solution;
    bool has_solution;
    int64_t bound;
    Finder solution_finder, bound_finder;
    bool exhausted;
    BoundVec lemmas;
    bool waits; // for the end of the round
    bool left;
} Post;

typedef struct {
    Shared shared; // first, so that the lane can be found from it
    Hub *hub;
    uint32_t index;
    pthread_t thread;
    SolveRequest request;
    SolveResult result;
    Post post;
    Finder bound_finder;
    uint32_t foreign_author; // of the lemmas from other lanes, in this lane's pool
    uint64_t next_own_lemma, next_hub_lemma, round_end;
    bool out_of_memory;
} Lane;

struct Hub {
    Shared *shared;
    Lane *lanes;
    uint32_t count;
    Stop stop;
    pthread_mutex_t lock;
    pthread_cond_t posted, merged;
    bool deterministic;
};

static size_t assignment_size(const Shared *shared) {
    return shared->model->variables.count * sizeof(Number);
}

// The lanes' side ---------------------------------------------------------------------------------

static bool post_solution(void *context, const Number *restored) {
    Lane *lane = context;
    (void)restored;
    pthread_mutex_lock(&lane->hub->lock);
    memcpy(lane->post.solution, lane->shared.best, assignment_size(&lane->shared));
    lane->post.has_solution = true;
    lane->post.solution_finder = lane->shared.finder;
    pthread_cond_signal(&lane->hub->posted);
    pthread_mutex_unlock(&lane->hub->lock);
    return true;
}

static void note_finding(void *context, Finding finding) {
    Lane *lane = context;
    if (!finding.is_solution) lane->bound_finder = finding.finder;
}

static void post_bounds(Lane *lane) {
    lane->post.bound_finder = lane->shared.exhausted ? lane->shared.finder : lane->bound_finder;
    lane->post.bound = lane->shared.bound;
    lane->post.exhausted = lane->shared.exhausted;
    pthread_cond_signal(&lane->hub->posted);
}

// Lemmas assume the best solution of their time, so that must come with them.
static void take_news(Lane *lane) {
    Shared *own = &lane->shared;
    const Shared *hub = lane->hub->shared;
    if (hub->optimizes && hub->best_cost < own->best_cost) {
        memcpy(own->best, hub->best, assignment_size(own));
        own->best_cost = hub->best_cost;
        own->solutions++;
    }
    shared_raise_bound(own, hub->bound);
    own->halted |= shared_is_over(hub);
    BoundVec lemmas = {0};
    lemma_pool_read(&hub->lemmas, lane->index, &lane->next_hub_lemma, &lemmas);
    lemma_pool_add(&own->lemmas, lane->foreign_author, &lemmas);
    VEC_FREE(&lemmas);
}

static void exchange_under_lock(void *context) {
    Lane *lane = context;
    Hub *hub = lane->hub;
    lemma_pool_read(&lane->shared.lemmas, lane->foreign_author, &lane->next_own_lemma,
                    &lane->post.lemmas);
    post_bounds(lane);
    lane->post.waits = hub->deterministic;
    while (lane->post.waits) pthread_cond_wait(&hub->merged, &hub->lock);
    take_news(lane);
}

static void exchange(Shared *shared, uint64_t work) {
    Lane *lane = (Lane *)shared;
    Hub *hub = lane->hub;
    do {
        if (hub->deterministic && work < lane->round_end) return;
        lane->round_end += SHORTEST_ROUND + lane->round_end / ROUNDS_SO_FAR;
        pthread_mutex_lock(&hub->lock);
        bool had_memory = memory_guard(exchange_under_lock, lane);
        pthread_mutex_unlock(&hub->lock);
        if (!had_memory) memory_exhausted();
    } while (hub->deterministic && !shared_is_over(shared));
}

static void run_team(void *context) {
    Lane *lane = context;
    team_run(&lane->shared, lane->index);
}

static void *run_lane(void *context) {
    Lane *lane = context;
    lane->out_of_memory = !memory_guard(run_team, lane);
    pthread_mutex_lock(&lane->hub->lock);
    post_bounds(lane);
    lane->post.left = true;
    pthread_mutex_unlock(&lane->hub->lock);
    return NULL;
}

// The hub's side ----------------------------------------------------------------------------------

static void merge_post(Shared *shared, Lane *lane) {
    Post *post = &lane->post;
    if (post->has_solution && !shared_is_over(shared)) {
        shared->finder = post->solution_finder;
        shared_offer(shared, post->solution);
    }
    if (post->left && lane->result.status != SOLVE_UNKNOWN &&
        shared->result->status == SOLVE_UNKNOWN) {
        shared_refuse(shared, text_string(&lane->result.message), lane->result.origin);
        shared->result->status = lane->result.status;
    }
    if (!shared_is_over(shared)) {
        shared->finder = post->bound_finder;
        shared_raise_bound(shared, post->bound);
        if (post->exhausted) shared_refute(shared);
    }
    shared_add_lemmas(shared, lane->index, &post->lemmas);
    post->has_solution = post->waits = false;
}

static uint32_t count_lanes(const Hub *hub, bool also_waiting) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < hub->count; i++)
        count += hub->lanes[i].post.left || (also_waiting && hub->lanes[i].post.waits);
    return count;
}

static void merge_until_all_leave(void *context) {
    Hub *hub = context;
    for (;;) {
        if (!hub->deterministic || count_lanes(hub, true) == hub->count) {
            for (uint32_t i = 0; i < hub->count; i++) merge_post(hub->shared, &hub->lanes[i]);
            if (shared_is_over(hub->shared)) atomic_store(&hub->stop.interrupted, true);
            pthread_cond_broadcast(&hub->merged);
            if (count_lanes(hub, false) == hub->count) return;
        }
        pthread_cond_wait(&hub->posted, &hub->lock);
    }
}

static void prepare_lane(Hub *hub, uint32_t index) {
    const Shared *shared = hub->shared;
    Lane *lane = &hub->lanes[index];
    *lane = (Lane){.shared = *shared,
                   .hub = hub,
                   .index = index,
                   .request = *shared->request,
                   .bound_finder = shared->finder,
                   .round_end = SHORTEST_ROUND};
    lane->request.stop = &hub->stop;
    lane->request.on_solution = post_solution;
    lane->request.on_finding = note_finding;
    lane->request.context = lane;
    team_vary_request(&lane->request, index);
    lane->post = (Post){.solution = memory_allocate(1, assignment_size(shared)),
                        .bound = shared->bound,
                        .bound_finder = shared->finder};
    lane->shared.request = &lane->request;
    lane->shared.settings = &lane->request.settings;
    lane->shared.result = &lane->result;
    lane->shared.best = memory_copy(shared->best, 1, assignment_size(shared));
    lane->shared.restored = NEW_ARRAY(Number, shared->original->variables.count);
    lane->shared.exchange = exchange;
    lane->foreign_author = lemma_pool_new_author(&lane->shared.lemmas);
}

static void free_lane(Lane *lane) {
    statistics_add(&lane->hub->shared->result->statistics, &lane->result.statistics);
    memory_free(lane->post.solution);
    memory_free(lane->shared.best);
    memory_free(lane->shared.restored);
    VEC_FREE(&lane->post.lemmas);
    VEC_FREE(&lane->result.message);
}

// Returns whether memory lasted, for the hub and for at least one lane.
static bool run_lanes(Hub *hub, uint32_t wanted) {
    pthread_mutex_lock(&hub->lock);
    while (hub->count < wanted && pthread_create(&hub->lanes[hub->count].thread, NULL, run_lane,
                                                 &hub->lanes[hub->count]) == 0)
        hub->count++;
    bool hub_lasted = memory_guard(merge_until_all_leave, hub);
    if (!hub_lasted) {
        hub->shared->halted = true;
        atomic_store(&hub->stop.interrupted, true);
        while (count_lanes(hub, false) < hub->count) {
            for (uint32_t i = 0; i < hub->count; i++) hub->lanes[i].post.waits = false;
            pthread_cond_broadcast(&hub->merged);
            pthread_cond_wait(&hub->posted, &hub->lock);
        }
    }
    pthread_mutex_unlock(&hub->lock);
    bool lane_lasted = false;
    for (uint32_t i = 0; i < hub->count; i++) {
        pthread_join(hub->lanes[i].thread, NULL);
        lane_lasted |= !hub->lanes[i].out_of_memory;
    }
    return hub_lasted && lane_lasted;
}

void threads_run(Shared *shared, uint32_t count) {
    Hub hub = {.shared = shared,
               .lanes = NEW_ARRAY(Lane, count),
               .stop = {.outer = shared->request->stop},
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .posted = PTHREAD_COND_INITIALIZER,
               .merged = PTHREAD_COND_INITIALIZER,
               .deterministic = shared->settings->deterministic != 0};
    for (uint32_t i = 0; i < count; i++) prepare_lane(&hub, i);
    bool memory_lasted = run_lanes(&hub, count);
    for (uint32_t i = 0; i < count; i++) free_lane(&hub.lanes[i]);
    memory_free(hub.lanes);
    lemma_pool_free(&shared->lemmas);
    shared->halted |= !shared->exhausted;
    if (!memory_lasted) memory_exhausted();
}
