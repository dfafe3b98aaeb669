#include "portfolio/threads.h"

#include <pthread.h>
#include <string.h>

#include "portfolio/listing.h"
#include "portfolio/shared_tree.h"
#include "portfolio/team.h"
#include "workers/claims.h"

// In deterministic mode, a round is two slices and this fraction of all the work before it.
enum { ROUNDS_SO_FAR = 100, LONGEST_ROUND = 10000000 };

typedef struct Hub Hub;

// What a thread has to tell, under the hub's lock.
typedef struct {
    Number *solution;
    Stage stage; // of the solution
    bool has_solution;
    int64_t bound;
    int64_t best_cost; // on which its bound, its lemmas and its refutation rest
    Finder solution_finder, bound_finder;
    bool exhausted;
    LemmaList lemmas;
    Listed listed;
    uint64_t work;
    bool waits; // for the hub to merge
    bool left;
} Post;

typedef struct {
    Shared shared;
    Hub *hub;
    uint32_t index;
    pthread_t handle;
    SolveRequest request;
    SolveResult result;
    Post post;
    Listed listed; // since the last exchange
    Finder bound_finder;
    uint32_t foreign_author; // of the lemmas from other threads, in this thread's pool
    uint64_t next_own_lemma, next_hub_lemma, round_end;
    bool out_of_memory;
} Thread;

struct Hub {
    Shared *shared;
    Thread *threads;
    uint32_t count;
    MemoryBudget *memory;
    Stop stop;
    pthread_mutex_t lock;
    pthread_cond_t posted, merged;
    bool deterministic, lists;
    CubeMailbox *mailboxes; // by thread
    SharedTree tree;
    Listing listing;
};

static size_t variables_at(const Shared *shared, Stage stage) {
    return stages_model(shared->stages, stage)->variables.count;
}

// The threads' side -------------------------------------------------------------------------------

static bool post_solution(void *context, const Number *flattened) {
    Thread *thread = context;
    const Shared *own = &thread->shared;
    pthread_mutex_lock(&thread->hub->lock);
    thread->post.stage = own->is_best_whole ? STAGE_LOWERED : STAGE_FLATTENED;
    memcpy(thread->post.solution, own->is_best_whole ? own->best : flattened,
           variables_at(own, thread->post.stage) * sizeof(Number));
    thread->post.has_solution = true;
    thread->post.solution_finder = thread->shared.finder;
    pthread_cond_signal(&thread->hub->posted);
    pthread_mutex_unlock(&thread->hub->lock);
    return true;
}

static bool list_solution(void *context, const Number *flattened) {
    Thread *thread = context;
    VEC_APPEND(&thread->listed.values, flattened, variables_at(&thread->shared, STAGE_FLATTENED));
    return true;
}

static void note_finding(void *context, Finding finding) {
    Thread *thread = context;
    if (!finding.is_solution) thread->bound_finder = finding.finder;
}

static void post_bounds(Thread *thread) {
    thread->post.bound_finder =
        thread->shared.exhausted ? thread->shared.finder : thread->bound_finder;
    thread->post.bound = thread->shared.bound;
    thread->post.best_cost = thread->shared.best_cost;
    thread->post.exhausted = thread->shared.exhausted;
    pthread_cond_signal(&thread->hub->posted);
}

// Lemmas assume the best solution of their time, so that must come with them.
static void take_news(Thread *thread) {
    Shared *own = &thread->shared;
    const Shared *hub = thread->hub->shared;
    claims_catch_up(own, hub);
    LemmaList lemmas = {0};
    lemma_pool_read(&hub->lemmas, thread->index, &thread->next_hub_lemma, &lemmas);
    lemma_pool_add(&own->lemmas, thread->foreign_author, &lemmas);
    lemmas_free(&lemmas);
}

static void post_listed(void *context) {
    Thread *thread = context;
    VEC_APPEND(&thread->post.listed.values, thread->listed.values.items,
               thread->listed.values.count);
    thread->post.listed.has_witness = thread->shared.has_listed_witness;
    thread->listed.values.count = 0;
}

// Returns whether there was anything to report.
static bool post_report(Thread *thread) {
    CubeMailbox *own = &thread->shared.mailbox;
    CubeMailbox *posted = &thread->hub->mailboxes[thread->index];
    CubeReport report = own->report;
    own->report = posted->report;
    posted->report = report;
    posted->takes_part = own->takes_part;
    cube_mailbox_clear_report(own);
    return report.is_done || report.split.count > 0;
}

static void take_cube(Thread *thread) {
    CubeMailbox *own = &thread->shared.mailbox;
    const Cube *given = &thread->hub->mailboxes[thread->index].cube;
    cube_mailbox_give(own, given->bounds.items, given->bounds.count);
    own->cube.edition = given->edition;
    own->cube.is_wanted = given->is_wanted;
}

static bool is_idle(const Thread *thread) {
    const Hub *hub = thread->hub;
    return hub->lists && !hub->listing.is_busy[thread->index] && !shared_is_over(hub->shared);
}

static void exchange_under_lock(void *context) {
    Thread *thread = context;
    Hub *hub = thread->hub;
    lemma_pool_read(&thread->shared.lemmas, thread->foreign_author, &thread->next_own_lemma,
                    &thread->post.lemmas);
    bool is_ahead = thread->post.listed.values.count > 0;
    post_listed(thread);
    post_bounds(thread);
    thread->post.waits = post_report(thread) || is_ahead || is_idle(thread) || hub->deterministic;
    while (thread->post.waits) pthread_cond_wait(&hub->merged, &hub->lock);
    take_news(thread);
    take_cube(thread);
}

static void exchange(void *context, uint64_t work) {
    Thread *thread = context;
    Hub *hub = thread->hub;
    bool has_no_cube = hub->lists && (thread->shared.mailbox.report.is_done || work == 0);
    if (has_no_cube) thread->round_end = work;
    do {
        if (hub->deterministic && work < thread->round_end) return;
        thread->round_end +=
            2 * (uint64_t)thread->request.settings.slice +
            (uint64_t)least((int64_t)thread->round_end / ROUNDS_SO_FAR, LONGEST_ROUND);
        pthread_mutex_lock(&hub->lock);
        thread->post.work = work;
        bool had_memory = memory_guard(exchange_under_lock, thread);
        pthread_mutex_unlock(&hub->lock);
        if (!had_memory) memory_exhausted();
    } while (hub->deterministic && !shared_is_over(&thread->shared));
}

static void run_team(void *context) {
    Thread *thread = context;
    team_run(&thread->shared,
             (TeamPlace){thread->index, thread->hub->memory, exchange, .context = thread});
}

static void *run_thread(void *context) {
    Thread *thread = context;
    thread->out_of_memory = !memory_guard(run_team, thread);
    pthread_mutex_lock(&thread->hub->lock);
    thread->out_of_memory |= !memory_guard(post_listed, thread);
    post_bounds(thread);
    thread->hub->mailboxes[thread->index].takes_part = false;
    thread->post.left = true;
    pthread_mutex_unlock(&thread->hub->lock);
    return NULL;
}

// The hub's side ----------------------------------------------------------------------------------

static void merge_post(Shared *shared, Thread *thread) {
    Post *post = &thread->post;
    if (post->has_solution && !shared_is_over(shared)) {
        shared->finder = post->solution_finder;
        claim_solution(shared, post->stage, post->solution);
    }
    claims_pass_on(shared, &post->listed);
    const SolveResult *result = &thread->result;
    if (post->left && result->status != SOLVE_UNKNOWN)
        claim_failure(shared, result->status, text_string(&result->message), result->origin);
    if (!shared_is_over(shared)) {
        assert(shared->best_cost <= post->best_cost &&
               "a claim comes with the solution it assumes");
        shared->finder = post->bound_finder;
        claim_bound(shared, post->bound);
        if (post->exhausted) claim_no_more_solutions(shared);
    }
    claim_lemmas(shared, thread->index, &post->lemmas);
    post->has_solution = false;
    post->listed.values.count = 0;
}

static void divide_search(Hub *hub) {
    uint64_t work = 0;
    for (uint32_t i = 0; i < hub->count; i++)
        work = hub->threads[i].post.work > work ? hub->threads[i].post.work : work;
    if (hub->lists) {
        listing_trade(&hub->listing, hub->shared, hub->mailboxes, hub->count);
    } else {
        shared_tree_trade(&hub->tree, hub->shared, hub->mailboxes, hub->count, work);
    }
}

static void merge_posts(Hub *hub) {
    for (uint32_t i = 0; i < hub->count; i++) merge_post(hub->shared, &hub->threads[i]);
    divide_search(hub);
    if (shared_is_over(hub->shared)) atomic_store(&hub->stop.interrupted, true);
    for (uint32_t i = 0; i < hub->count; i++)
        hub->threads[i].post.waits &= is_idle(&hub->threads[i]);
    pthread_cond_broadcast(&hub->merged);
}

static uint32_t count_threads(const Hub *hub, bool also_waiting) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < hub->count; i++)
        count += hub->threads[i].post.left || (also_waiting && hub->threads[i].post.waits);
    return count;
}

static void merge_until_all_leave(void *context) {
    Hub *hub = context;
    for (;;) {
        if (!hub->deterministic || count_threads(hub, true) == hub->count) {
            merge_posts(hub);
            if (count_threads(hub, false) == hub->count) return;
        }
        pthread_cond_wait(&hub->posted, &hub->lock);
    }
}

static void prepare_thread(Hub *hub, uint32_t index) {
    const Shared *shared = hub->shared;
    Thread *thread = &hub->threads[index];
    size_t lowered = variables_at(shared, STAGE_LOWERED);
    size_t flattened = variables_at(shared, STAGE_FLATTENED);
    *thread = (Thread){.shared = *shared,
                       .hub = hub,
                       .index = index,
                       .request = *shared->request,
                       .bound_finder = shared->finder,
                       .round_end = 2 * (uint64_t)shared->settings->slice};
    thread->request.stop = &hub->stop;
    thread->request.on_solution = hub->lists ? list_solution : post_solution;
    thread->request.finding_listener = (FindingListener){note_finding, thread};
    thread->request.context = thread;
    roles_vary_request(&thread->request, index);
    thread->post = (Post){.solution = NEW_ARRAY(Number, lowered > flattened ? lowered : flattened),
                          .bound = shared->bound,
                          .best_cost = shared->best_cost,
                          .bound_finder = shared->finder};
    thread->shared.request = &thread->request;
    thread->shared.settings = &thread->request.settings;
    thread->shared.result = &thread->result;
    thread->shared.best = memory_copy(shared->best, lowered, sizeof(Number));
    thread->shared.incumbent = memory_copy(shared->incumbent, flattened, sizeof(Number));
    take_cube(thread);
    thread->foreign_author = lemma_pool_new_author(&thread->shared.lemmas);
}

static void free_thread(Thread *thread) {
    statistics_add(&thread->hub->shared->result->statistics, &thread->result.statistics);
    memory_free(thread->post.solution);
    memory_free(thread->shared.best);
    memory_free(thread->shared.incumbent);
    lemmas_free(&thread->post.lemmas);
    VEC_FREE(&thread->listed.values);
    VEC_FREE(&thread->post.listed.values);
    cube_mailbox_free(&thread->shared.mailbox);
    cube_mailbox_free(&thread->hub->mailboxes[thread->index]);
    VEC_FREE(&thread->result.message);
}

// Returns whether memory lasted, for the hub and for at least one thread.
static bool run_threads(Hub *hub, uint32_t wanted) {
    pthread_mutex_lock(&hub->lock);
    while (hub->count < wanted && pthread_create(&hub->threads[hub->count].handle, NULL, run_thread,
                                                 &hub->threads[hub->count]) == 0)
        hub->count++;
    bool hub_lasted = memory_guard(merge_until_all_leave, hub);
    if (!hub_lasted) {
        claim_stop(hub->shared);
        atomic_store(&hub->stop.interrupted, true);
        while (count_threads(hub, false) < hub->count) {
            for (uint32_t i = 0; i < hub->count; i++) hub->threads[i].post.waits = false;
            pthread_cond_broadcast(&hub->merged);
            pthread_cond_wait(&hub->posted, &hub->lock);
        }
    }
    pthread_mutex_unlock(&hub->lock);
    bool thread_lasted = false;
    for (uint32_t i = 0; i < hub->count; i++) {
        pthread_join(hub->threads[i].handle, NULL);
        thread_lasted |= !hub->threads[i].out_of_memory;
    }
    return hub_lasted && thread_lasted;
}

void threads_run(Shared *shared, uint32_t count, MemoryBudget *memory) {
    Hub hub = {.shared = shared,
               .memory = memory,
               .threads = NEW_ARRAY(Thread, count),
               .stop = {.outer = shared->request->stop},
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .posted = PTHREAD_COND_INITIALIZER,
               .merged = PTHREAD_COND_INITIALIZER,
               .deterministic = shared->settings->deterministic != 0,
               .lists = request_enumerates(shared->request, shared->model),
               .mailboxes = NEW_ARRAY(CubeMailbox, count)};
    if (hub.lists) listing_init(&hub.listing, hub.mailboxes, count);
    for (uint32_t i = 0; i < count; i++) prepare_thread(&hub, i);
    bool memory_lasted = run_threads(&hub, count);
    for (uint32_t i = 0; i < count; i++) free_thread(&hub.threads[i]);
    memory_free(hub.threads);
    memory_free(hub.mailboxes);
    listing_free(&hub.listing);
    shared_tree_free(&hub.tree);
    lemma_pool_free(&shared->lemmas);
    if (!shared->exhausted) claim_stop(shared);
    if (!memory_lasted) memory_exhausted();
}
