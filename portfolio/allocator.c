// Stride scheduling: each slice of work moves a worker's due time on in inverse proportion to its
// share, and the earliest runs next. A worker's share follows its payoff, which an improvement
// raises and fruitless work wears down; the longer the solve has run, the slower it wears.
//
// Once there is a solution, most solves that end soon are ended by the complete search, and the
// others only delay it. So those that are held back get more latitude the longer the solve lasts.
#include <math.h>

#include "workers/worker.h"

enum {
    LONGEST_SLICE = 10000000,
    OVERHEADS_PER_SLICE = 10, // a turn costs this fraction of the shortest slice besides
    SLICES_SO_FAR = 50,       // a slice is this fraction of all the work so far
    PAYOFF_LIFETIME = 8,      // and a payoff lasts this fraction of it
};

// The payoff on credit of a helper that starts from nothing, and has yet to show what it can do.
static const double HELPER_CREDIT = 0.3;

// A slow rise of the bound promises little, and still less from a worker that is held back.
static const double PACE_EXPONENT = 2, HELD_BACK_PACE_EXPONENT = 3;

// Latitude grows with a power of the work so far, up to 1.
static const double LATITUDE_EXPONENT = 0.6;
static const double LEAST_LATITUDE = 0.15;
static const double WORK_TO_FULL_LATITUDE = 1.5e9;

static bool can_run(const Shared *shared, const Worker *worker) {
    return !worker->retired && (shared->solutions > 0 || !worker->needs_solution);
}

// Ties go to the earliest worker. If none can run, it is their count.
static size_t next_place(const Shared *shared, const WorkerVec *workers) {
    size_t next = workers->count;
    double due = INFINITY;
    for (size_t i = 0; i < workers->count; i++) {
        const Worker *worker = workers->items[i];
        if (!can_run(shared, worker) || (next < workers->count && worker->due >= due)) continue;
        next = i;
        due = worker->due;
    }
    for (size_t i = 0; next < workers->count && i < workers->count; i++)
        workers->items[i]->due = fmax(workers->items[i]->due, due);
    return next;
}

// What one slice brought.
typedef struct {
    uint64_t work, solutions;
    double seconds;
    double gap_closed; // from below, as a fraction of the gap
} Yield;

static Yield run_slice(Shared *shared, Worker *worker, uint64_t total_work) {
    uint64_t slice = (uint64_t)shared->settings->slice + total_work / SLICES_SO_FAR;
    uint64_t solutions = shared->solutions;
    double bound = (double)shared->bound;
    double start = clock_seconds();
    Yield yield = {.work = worker->run(worker, slice < LONGEST_SLICE ? slice : LONGEST_SLICE)};
    yield.seconds = clock_seconds() - start;
    yield.solutions = shared->solutions - solutions;
    double ceiling =
        shared->solutions > 0 ? (double)shared->best_cost : (double)shared->bound + fabs(bound);
    if ((double)shared->bound > bound)
        yield.gap_closed = ((double)shared->bound - bound) / (ceiling - bound);
    return yield;
}

// How much of the gap the worker would close from below in as much work again as everyone has done.
// Bounds get exponentially harder to prove, so each doubling of its own work is taken to close as
// much as it has lately. "Lately" is by its own work, however little that is.
static double pace_of_bound(Worker *worker, Yield yield, uint64_t total_work) {
    worker->work += yield.work;
    double fading = exp(-(double)yield.work * PAYOFF_LIFETIME / (double)(worker->work + 1));
    worker->recent_closing = fading * worker->recent_closing + yield.gap_closed;
    worker->recent_work = fading * worker->recent_work + (double)yield.work;
    double own_work = (double)worker->work + 1;
    double closing_rate = worker->recent_closing / (worker->recent_work + 1);
    return closing_rate * own_work * log1p((double)total_work / own_work);
}

static double latitude_of(uint64_t total_work) {
    double progress = (double)total_work / WORK_TO_FULL_LATITUDE;
    return fmin(1, fmax(LEAST_LATITUDE, pow(progress, LATITUDE_EXPONENT)));
}

static void account(const Shared *shared, Worker *worker, Yield yield, uint64_t total_work) {
    bool is_held_back = worker->is_held_back && shared->solutions > 0;
    double latitude = is_held_back ? latitude_of(total_work) : 1;
    double slice = (double)shared->settings->slice;
    double lifetime = latitude * (double)total_work / PAYOFF_LIFETIME + slice;
    worker->payoff = yield.solutions > 0 ? 1 : worker->payoff * exp(-(double)yield.work / lifetime);
    double pace = fmin(1, pace_of_bound(worker, yield, total_work));
    double promise = pow(pace, is_held_back ? HELD_BACK_PACE_EXPONENT : PACE_EXPONENT);
    double merit = sqrt(latitude) * fmax(worker->payoff, promise);
    double resting_share = latitude * worker->resting_share;
    double share = resting_share + merit * (worker->paying_share - resting_share);
    worker->due += ((double)yield.work + slice / OVERHEADS_PER_SLICE) / share;
}

static void record(SolveStatistics *statistics, const char *name, Yield yield) {
    statistics_add_worker(statistics, (WorkerStatistics){name, yield.seconds, yield.work,
                                                         yield.solutions, yield.gap_closed > 0});
    statistics->work += yield.work;
}

typedef struct {
    Shared *shared;
    WorkerVec *workers;
    Worker *worker;
    uint64_t total_work;
} Turn;

static void work_for_a_slice(void *context) {
    Turn *turn = context;
    turn->shared->finder.worker = turn->worker->name;
    Yield yield = run_slice(turn->shared, turn->worker, turn->total_work);
    turn->total_work += yield.work;
    account(turn->shared, turn->worker, yield, turn->total_work);
    record(&turn->shared->result->statistics, turn->worker->name, yield);
    turn->worker->has_started = true;
}

static void destroy_worker(void *context) {
    Worker *worker = context;
    worker->destroy(worker);
}

// Returns false if the worker has been destroyed.
static bool take_turn(Turn *turn) {
    Worker *worker = turn->worker;
    MemoryBudget *memory = turn->shared->memory;
    uint64_t *dropped = &turn->shared->result->statistics.dropped_workers;
    if (!memory || worker->has_started) {
        work_for_a_slice(turn);
    } else if (!memory_budget_start_if_room(
                   memory, (MemoryUser){worker->is_complete, work_for_a_slice, turn})) {
        ++*dropped;
        worker->destroy(worker);
        return false;
    }
    if (worker->retired) {
        if (memory) memory_budget_note_leaving(memory, worker->is_complete);
        worker->destroy(worker);
        return false;
    }
    bool is_dropped =
        memory && memory_budget_drop_if_short(
                      memory, (MemoryUser){worker->is_complete, destroy_worker, worker});
    *dropped += is_dropped;
    return !is_dropped;
}

static void remove_worker(WorkerVec *workers, size_t place) {
    workers->count--;
    for (size_t i = place; i < workers->count; i++) workers->items[i] = workers->items[i + 1];
}

static bool must_end(const SolveRequest *request, uint64_t work) {
    return (request->work_limit > 0 && work >= request->work_limit) ||
           stop_requested(request->stop);
}

static void take_turns(void *context) {
    Turn *turn = context;
    Shared *shared = turn->shared;
    WorkerVec *workers = turn->workers;
    while (!shared_is_over(shared)) {
        size_t place = next_place(shared, workers);
        if (place == workers->count || must_end(shared->request, turn->total_work)) {
            shared->halted = true;
            break;
        }
        turn->worker = workers->items[place];
        if (!take_turn(turn)) remove_worker(workers, place);
        if (shared->exchange && !shared_is_over(shared)) shared->exchange(shared, turn->total_work);
    }
}

// Another thread's complete search must not be dropped in favour of one that has died.
static void leave_memory_budget(MemoryBudget *memory, const WorkerVec *workers) {
    for (size_t i = 0; memory && i < workers->count; i++) {
        const Worker *worker = workers->items[i];
        if (worker->has_started) memory_budget_note_leaving(memory, worker->is_complete);
    }
}

void scheduler_run(Shared *shared, WorkerVec *workers) {
    Turn turn = {.shared = shared, .workers = workers};
    for (size_t i = 0; i < workers->count; i++) {
        Worker *worker = workers->items[i];
        worker->payoff = worker->is_complete || worker->needs_solution ? 1 : HELPER_CREDIT;
    }
    if (!memory_guard(take_turns, &turn)) {
        leave_memory_budget(shared->memory, workers);
        memory_exhausted();
    }
    shared->result->statistics.work_span += turn.total_work;
}
