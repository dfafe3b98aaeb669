// Overload checking, edge-finding, detectable precedences and not-last, each in O(n log n), after
// Vilím ("Global constraints in scheduling", 2007). Every explanation rests on a block: jobs that
// start no earlier than some time, and so cannot all be done before that time plus their work.
// Optional jobs never belong to a block; one that a rule leaves no start is absent.
#include <assert.h>

#include "propagators/scheduling/disjunctive.h"

// The chosen jobs from position `first` on.
typedef struct {
    uint32_t first;
    int64_t work;
} Block;

// The shortest block that cannot be done before `end`.
static Block block_reaching(const Disjunctive *disjunctive, int64_t end) {
    Block block = {disjunctive->job_count, 0};
    for (;;) {
        assert(block.first > 0 && "the chosen jobs do reach that far");
        const Job *job = &disjunctive->jobs[--block.first];
        if (!job->chosen) continue;
        assert((block.first + 1 == disjunctive->job_count || job->earliest <= job[1].earliest) &&
               "jobs are sorted by earliest start");
        block.work += job->duration;
        if (job->earliest + block.work >= end) return block;
    }
}

static void add_job(Reason *reason, const Job *job, int64_t earliest, int64_t latest) {
    reason_add_at_least(reason, job->task->duration, job->duration);
    if (job->present) reason_add_literal(reason, job->task->presence);
    if (earliest != -END_OF_TIME) reason_add_at_least(reason, job->start, earliest);
    if (latest != END_OF_TIME) reason_add_at_most(reason, job->start, latest);
}

typedef enum { STARTS_BY, ENDS_BY } Limit;

// The block cannot be done before `end`, and each of its jobs starts, or ends, by `time`.
static void add_block(Reason *reason, const Disjunctive *disjunctive, Block block, int64_t end,
                      Limit limit, int64_t time) {
    for (uint32_t i = block.first; i < disjunctive->job_count; i++) {
        const Job *job = &disjunctive->jobs[i];
        assert((!job->chosen || job->present) && "a block has no optional job");
        if (job->chosen)
            add_job(reason, job, end - block.work, limit == ENDS_BY ? time - job->duration : time);
    }
}

static int64_t latest_in_block(const Disjunctive *disjunctive, Block block, Limit limit) {
    int64_t latest = -END_OF_TIME;
    for (uint32_t i = block.first; i < disjunctive->job_count; i++) {
        const Job *job = &disjunctive->jobs[i];
        if (job->chosen)
            latest = greatest(latest, limit == ENDS_BY ? job_latest_end(job) : job->latest);
    }
    return latest;
}

// How far a job is worth pushing: one past its latest start already settles the matter. Returns
// its earliest start if there is nothing to gain.
static int64_t useful_push(const Solver *solver, const Job *job, int64_t start) {
    if (start <= view_lower(solver, job->start) || literal_is_false(solver, job->task->presence))
        return job->earliest;
    if (start > job->latest) return job->latest + 1;
    return job->present ? start : job->earliest;
}

static bool conclude_push(Solver *solver, const Disjunctive *disjunctive, Reason *reason,
                          const Job *job, int64_t start) {
    if (job->present)
        return tighten_lower(solver, job->start, start, reason_end(solver, &disjunctive->base));
    assert(start > job->latest && "an optional job is absent only if it has no start left");
    reason_add_at_most(reason, job->start, start - 1);
    return tighten_literal(solver, literal_negate(job->task->presence),
                           reason_end(solver, &disjunctive->base));
}

static void order_jobs(const Disjunctive *disjunctive, Keyed *order, int64_t (*key)(const Job *)) {
    for (uint32_t i = 0; i < disjunctive->job_count; i++)
        order[i] = (Keyed){key(&disjunctive->jobs[i]), i};
    sort_keyed(order, disjunctive->job_count);
}

static int64_t job_latest_start(const Job *job) {
    return job->latest;
}

static void choose_none(Disjunctive *disjunctive) {
    theta_reset(&disjunctive->tree, disjunctive->job_count);
    for (uint32_t i = 0; i < disjunctive->job_count; i++) disjunctive->jobs[i].chosen = false;
}

static void set_chosen(Disjunctive *disjunctive, uint32_t position, bool chosen) {
    Job *job = &disjunctive->jobs[position];
    if (job->chosen == chosen) return;
    job->chosen = chosen;
    theta_set_white(&disjunctive->tree, position,
                    chosen ? theta_white(job->earliest, job->duration) : THETA_EMPTY);
}

// Edge-finding ------------------------------------------------------------------------------------

static bool fail_overloaded(Solver *solver, const Disjunctive *disjunctive, int64_t deadline) {
    Block block = block_reaching(disjunctive, deadline + 1);
    int64_t end = disjunctive->jobs[block.first].earliest + block.work;
    int64_t relaxed = deadline + (end - deadline - 1) / 2;
    assert(relaxed >= deadline && relaxed < end && "the block overruns even the relaxed deadline");
    add_block(reason_begin(solver), disjunctive, block, relaxed + 1, ENDS_BY, relaxed);
    return solver_fail(solver, reason_end(solver, &disjunctive->base));
}

// With the job, the chosen ones cannot be done by their deadline; so it comes after them all.
static bool push_after_chosen(Solver *solver, Disjunctive *disjunctive, Job *job,
                              int64_t deadline) {
    assert(!job->chosen && "the job comes after others");
    int64_t start = useful_push(solver, job, theta_root(&disjunctive->tree)->end);
    if (start == job->earliest) return true;
    Block before = block_reaching(disjunctive, start);
    job->chosen = true;
    Block crowd = block_reaching(disjunctive, deadline + 1);
    job->chosen = false;
    int64_t window_start = disjunctive->jobs[crowd.first].earliest;
    int64_t window_end = window_start + crowd.work - 1;
    assert(window_end >= deadline && "the window holds every chosen job's end");
    Reason *reason = reason_begin(solver);
    add_job(reason, job, window_start, END_OF_TIME);
    add_block(reason, disjunctive, crowd, window_end + 1, ENDS_BY, window_end);
    add_block(reason, disjunctive, before, start, ENDS_BY, window_end);
    return conclude_push(solver, disjunctive, reason, job, start);
}

static void plant_all(Disjunctive *disjunctive) {
    ThetaTree *tree = &disjunctive->tree;
    theta_resize(tree, disjunctive->job_count);
    for (uint32_t i = 0; i < disjunctive->job_count; i++) {
        Job *job = &disjunctive->jobs[i];
        job->chosen = job->present;
        tree->nodes[tree->leaves + i] =
            (job->present ? theta_white : theta_grey)(job->earliest, job->duration);
    }
    theta_rebuild(tree);
}

bool disjunctive_find_edges(Solver *solver, Disjunctive *disjunctive) {
    ThetaTree *tree = &disjunctive->tree;
    order_jobs(disjunctive, disjunctive->by_end, job_latest_end);
    plant_all(disjunctive);
    for (uint32_t rank = disjunctive->job_count; rank-- > 0;) {
        uint32_t position = disjunctive->by_end[rank].index;
        Job *last = &disjunctive->jobs[position];
        if (!last->present) continue;
        int64_t deadline = job_latest_end(last);
        if (theta_root(tree)->end > deadline) return fail_overloaded(solver, disjunctive, deadline);
        while (theta_root(tree)->grey_end > deadline) {
            uint32_t grey = theta_responsible_grey(tree);
            if (!push_after_chosen(solver, disjunctive, &disjunctive->jobs[grey], deadline))
                return false;
            theta_set(tree, grey, THETA_EMPTY);
        }
        last->chosen = false;
        theta_set(tree, position, theta_grey(last->earliest, last->duration));
    }
    return true;
}

// Detectable precedences --------------------------------------------------------------------------

// Chooses the present jobs that must start before `time`, going on from `rank` in their order.
static uint32_t choose_starting_before(Disjunctive *disjunctive, uint32_t rank, int64_t time) {
    for (; rank < disjunctive->job_count && disjunctive->by_latest_start[rank].key < time; rank++) {
        uint32_t position = disjunctive->by_latest_start[rank].index;
        if (disjunctive->jobs[position].present) set_chosen(disjunctive, position, true);
    }
    return rank;
}

// Every chosen job starts before this one can end, and so precedes it.
static bool push_after_detected(Solver *solver, Disjunctive *disjunctive, const Job *job) {
    int64_t start = useful_push(solver, job, theta_root(&disjunctive->tree)->end);
    if (start == job->earliest) return true;
    Block block = block_reaching(disjunctive, start);
    int64_t latest = latest_in_block(disjunctive, block, STARTS_BY);
    assert(!job->chosen && latest < job_earliest_end(job) &&
           "the block's jobs start before this one can end");
    Reason *reason = reason_begin(solver);
    add_job(reason, job, latest + 1 - job->duration, END_OF_TIME);
    add_block(reason, disjunctive, block, start, STARTS_BY, latest);
    return conclude_push(solver, disjunctive, reason, job, start);
}

bool disjunctive_detect_precedences(Solver *solver, Disjunctive *disjunctive) {
    order_jobs(disjunctive, disjunctive->by_latest_start, job_latest_start);
    order_jobs(disjunctive, disjunctive->by_end, job_earliest_end);
    choose_none(disjunctive);
    uint32_t rank = 0;
    for (uint32_t i = 0; i < disjunctive->job_count; i++) {
        uint32_t position = disjunctive->by_end[i].index;
        const Job *job = &disjunctive->jobs[position];
        rank = choose_starting_before(disjunctive, rank, job_earliest_end(job));
        if (theta_root(&disjunctive->tree)->end <= job->earliest) continue;
        bool was_chosen = job->chosen;
        set_chosen(disjunctive, position, false);
        if (!push_after_detected(solver, disjunctive, job)) return false;
        set_chosen(disjunctive, position, was_chosen);
    }
    return true;
}

// Known predecessors ------------------------------------------------------------------------------

static Literal order_of(const Disjunctive *disjunctive, const Job *earlier, const Job *later) {
    return disjunctive->mirrored ? disjunctive_order(disjunctive, later->task, earlier->task)
                                 : disjunctive_order(disjunctive, earlier->task, later->task);
}

// Chooses the job's predecessors, and returns the time by which they can be done.
static int64_t choose_predecessors(const Solver *solver, Disjunctive *disjunctive, const Job *job) {
    int64_t end = -END_OF_TIME;
    for (Job *other = disjunctive->jobs; other != disjunctive->jobs + disjunctive->job_count;
         other++) {
        other->chosen = other->present & literal_is_true(solver, order_of(disjunctive, other, job));
        end = other->chosen ? greatest(end, other->earliest) + other->duration : end;
    }
    return end;
}

// This one rule takes O(n²): it reads the order literals.
bool disjunctive_follow_predecessors(Solver *solver, Disjunctive *disjunctive) {
    for (const Job *job = disjunctive->jobs; job != disjunctive->jobs + disjunctive->job_count;
         job++) {
        int64_t start = useful_push(solver, job, choose_predecessors(solver, disjunctive, job));
        if (start == job->earliest) continue;
        Block block = block_reaching(disjunctive, start);
        Reason *reason = reason_begin(solver);
        add_job(reason, job, -END_OF_TIME, END_OF_TIME);
        for (const Job *other = disjunctive->jobs + block.first;
             other != disjunctive->jobs + disjunctive->job_count; other++) {
            if (!other->chosen) continue;
            add_job(reason, other, start - block.work, END_OF_TIME);
            reason_add_literal(reason, order_of(disjunctive, other, job));
        }
        if (!conclude_push(solver, disjunctive, reason, job, start)) return false;
    }
    return true;
}

// Not-last ----------------------------------------------------------------------------------------

// The job starts before the block can be done, so it ends before one of its jobs starts.
static bool pull_before_chosen(Solver *solver, Disjunctive *disjunctive, const Job *job) {
    assert(job->present && !job->chosen && "the job is there, and outside the block");
    if (theta_root(&disjunctive->tree)->end <= job->latest) return true;
    Block block = block_reaching(disjunctive, job->latest + 1);
    int64_t latest = latest_in_block(disjunctive, block, STARTS_BY);
    if (latest - job->duration >= view_upper(solver, job->start)) return true;
    int64_t end = disjunctive->jobs[block.first].earliest + block.work;
    Reason *reason = reason_begin(solver);
    add_job(reason, job, -END_OF_TIME, end - 1);
    add_block(reason, disjunctive, block, end, STARTS_BY, latest);
    return tighten_upper(solver, job->start, latest - job->duration,
                         reason_end(solver, &disjunctive->base));
}

bool disjunctive_find_not_last(Solver *solver, Disjunctive *disjunctive) {
    order_jobs(disjunctive, disjunctive->by_latest_start, job_latest_start);
    order_jobs(disjunctive, disjunctive->by_end, job_latest_end);
    choose_none(disjunctive);
    uint32_t rank = 0;
    for (uint32_t i = 0; i < disjunctive->job_count; i++) {
        uint32_t position = disjunctive->by_end[i].index;
        const Job *job = &disjunctive->jobs[position];
        rank = choose_starting_before(disjunctive, rank, job_latest_end(job));
        if (!job->present || theta_root(&disjunctive->tree)->end <= job->latest) continue;
        set_chosen(disjunctive, position, false);
        if (!pull_before_chosen(solver, disjunctive, job)) return false;
        set_chosen(disjunctive, position, true);
    }
    return true;
}
