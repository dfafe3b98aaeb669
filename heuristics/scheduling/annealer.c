#include "heuristics/scheduling/annealer.h"

#include <math.h>
#include <string.h>

#include "base/arithmetic.h"
#include "base/memory.h"

#define NO_POSTING UINT32_MAX

enum {
    FIRST_HEAT = 200, // in thousandths of the unit
    LAST_HEAT = 10,
    HOPELESS_RISE = 16, // in multiples of the heat
    OVERRUN_PRICE = 3,
    LATENESS_PRICE = 50,
    WIDEST_JUMP_BITS = 6,
    MOVES_PER_BATCH = 256,
    WORK_PER_MOVE = 24,
    WORK_PER_JOB = 2,
};

static bool job_suits(const Schedule *schedule, const TimedActivity *job) {
    if (job->predecessors.count > 0 || job->successors.count + (job->weight > 0) > 1) return false;
    for (uint32_t i = 0; i < job->mode_count; i++) {
        const Mode *mode = &job->modes[i];
        if (mode->demand_count != 1) return false;
        if (schedule->resources[mode->demands[0].resource].kind != RESOURCE_MACHINE) return false;
    }
    return !activity_has_calendar(job);
}

bool annealer_suits(const Schedule *schedule) {
    if (schedule->goal != GOAL_MAKESPAN && schedule->goal != GOAL_WEIGHTED) return false;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        const TimedActivity *activity = &schedule->activities[i];
        bool is_sink = activity->successors.count == 0 &&
                       (i == schedule->makespan || activity->predecessors.count == 1);
        if (activity->milestone ? !is_sink : !job_suits(schedule, activity)) return false;
    }
    return schedule->back_link_count == 0;
}

static Posting posting_of(const Schedule *schedule, uint32_t activity, uint32_t mode_index) {
    const TimedActivity *job = &schedule->activities[activity];
    const Mode *mode = &job->modes[mode_index];
    Posting posting = {.release = job->release,
                       .latest = job->latest,
                       .duration = mode->duration,
                       .due = job->release + mode->duration,
                       .cost = (double)mode->cost,
                       .weight = (double)job->weight,
                       .activity = activity,
                       .machine = mode->demands[0].resource,
                       .task = mode->demands[0].task};
    if (job->successors.count == 0) return posting;
    Link link = job->successors.items[0];
    const TimedActivity *milestone = &schedule->activities[link.activity];
    posting.due = (link.activity == schedule->makespan ? 0 : milestone->release) - link.lag;
    posting.weight = (double)milestone->weight;
    return posting;
}

static void list_postings(Annealer *annealer) {
    const Schedule *schedule = annealer->schedule;
    bool weighted = schedule->goal == GOAL_WEIGHTED;
    for (uint32_t i = 0; i < schedule->activity_count; i++) {
        if (schedule->activities[i].milestone) continue;
        VEC_PUSH(&annealer->jobs, i);
        annealer->first_postings[i] = (uint32_t)annealer->postings.count;
        for (uint32_t k = 0; k < schedule->activities[i].mode_count; k++) {
            Posting posting = posting_of(schedule, i, k);
            VEC_PUSH(&annealer->postings, posting);
            annealer->unit += weighted
                                  ? (double)posting.duration * posting.weight + fabs(posting.cost)
                                  : (double)posting.duration;
        }
    }
    annealer->unit /= (double)annealer->postings.count;
}

void annealer_init(Annealer *annealer, const Schedule *schedule, uint64_t seed) {
    uint32_t count = schedule->activity_count;
    *annealer = (Annealer){.schedule = schedule,
                           .random = random_seeded(seed),
                           .first_postings = NEW_ARRAY(uint32_t, count),
                           .current = NEW_ARRAY(uint32_t, count),
                           .lines = NEW_ARRAY(Line, schedule->resource_count)};
    for (uint32_t i = 0; i < schedule->resource_count; i++) {
        annealer->lines[i].postings = NEW_ARRAY(uint32_t, schedule->resources[i].task_count);
    }
    for (int i = 0; i < 2; i++) annealer->trials[i].postings = NEW_ARRAY(uint32_t, count);
    list_postings(annealer);
    activity_list_init(&annealer->best, schedule);
}

void annealer_free(Annealer *annealer) {
    for (uint32_t i = 0; i < annealer->schedule->resource_count; i++)
        memory_free(annealer->lines[i].postings);
    for (int i = 0; i < 2; i++) memory_free(annealer->trials[i].postings);
    memory_free(annealer->first_postings);
    memory_free(annealer->current);
    memory_free(annealer->lines);
    VEC_FREE(&annealer->postings);
    VEC_FREE(&annealer->jobs);
    activity_list_free(&annealer->best);
}

// Also writes the starts, unless that is null.
static ALWAYS_INLINE void price_line(Annealer *annealer, Line *line, uint32_t machine,
                                     int64_t *starts) {
    const Resource *resource = &annealer->schedule->resources[machine];
    bool weighted = annealer->schedule->goal == GOAL_WEIGHTED;
    int64_t time = -SCHEDULE_LIMIT;
    int64_t end = 0;
    int64_t lateness = 0;
    double price = 0;
    uint32_t last_task = 0;
    for (uint32_t i = 0; i < line->count; i++) {
        const Posting *posting = &annealer->postings.items[line->postings[i]];
        if (i > 0) time += resource_setup(resource, last_task, posting->task);
        time = greatest(time, posting->release);
        if (starts) starts[posting->activity] = time;
        lateness = greatest(lateness, time - posting->latest);
        time += posting->duration;
        last_task = posting->task;
        end = greatest(end, time - posting->due);
        if (weighted)
            price += posting->cost + posting->weight * (double)greatest(0, time - posting->due);
    }
    if (!weighted) price = (double)(end + OVERRUN_PRICE * greatest(0, end - annealer->target));
    line->end = end + LATENESS_PRICE * lateness;
    line->price = price + (double)lateness * LATENESS_PRICE;
    annealer->work += (uint64_t)WORK_PER_JOB * line->count;
}

static int64_t latest_end(const Annealer *annealer) {
    int64_t end = 0;
    for (uint32_t i = 0; i < annealer->schedule->resource_count; i++)
        end = greatest(end, annealer->lines[i].end);
    return end;
}

static void keep_as_best(Annealer *annealer) {
    annealer->target = latest_end(annealer) - 1;
    annealer->total = 0;
    for (uint32_t i = 0; i < annealer->schedule->resource_count; i++) {
        price_line(annealer, &annealer->lines[i], i, annealer->best.starts);
        annealer->total += annealer->lines[i].price;
    }
    for (size_t i = 0; i < annealer->jobs.count; i++) {
        uint32_t job = annealer->jobs.items[i];
        annealer->best.modes[job] = annealer->current[job] - annealer->first_postings[job];
    }
    annealer->best_total = annealer->total;
    annealer->improvements++;
}

void annealer_start(Annealer *annealer, const ActivityList *list) {
    const Schedule *schedule = annealer->schedule;
    for (uint32_t i = 0; i < schedule->resource_count; i++) annealer->lines[i].count = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        uint32_t activity = list->order[i];
        if (schedule->activities[activity].milestone) continue;
        uint32_t posting = annealer->current[activity] =
            annealer->first_postings[activity] + list->modes[activity];
        Line *line = &annealer->lines[annealer->postings.items[posting].machine];
        line->postings[line->count++] = posting;
    }
    for (uint32_t i = 0; i < schedule->resource_count; i++)
        price_line(annealer, &annealer->lines[i], i, NULL);
    annealer->moves = 0;
    keep_as_best(annealer);
}

// The shorter of two at random.
static uint32_t draw_posting(Annealer *annealer, uint32_t job) {
    uint32_t count = annealer->schedule->activities[job].mode_count;
    uint32_t one = annealer->first_postings[job] + random_below(&annealer->random, count);
    uint32_t other = annealer->first_postings[job] + random_below(&annealer->random, count);
    const Posting *postings = annealer->postings.items;
    return postings[one].duration <= postings[other].duration ? one : other;
}

static uint32_t posting_on(const Annealer *annealer, uint32_t job, uint32_t machine) {
    uint32_t first = annealer->first_postings[job];
    for (uint32_t i = 0; i < annealer->schedule->activities[job].mode_count; i++) {
        if (annealer->postings.items[first + i].machine == machine) return first + i;
    }
    return NO_POSTING;
}

// A position up to `count`, more often near the same fraction of the way along.
static uint32_t draw_position(Annealer *annealer, uint32_t position, uint32_t old_count,
                              uint32_t count) {
    uint32_t reach = 2U << random_below(&annealer->random, WIDEST_JUMP_BITS);
    uint32_t centre = (uint32_t)((uint64_t)position * count / old_count);
    uint32_t lowest = centre > reach ? centre - reach : 0;
    uint32_t highest = centre + reach < count ? centre + reach : count;
    return lowest + random_below(&annealer->random, highest - lowest + 1);
}

static void copy_line(Line *line, const Line *source) {
    memcpy(line->postings, source->postings, source->count * sizeof *line->postings);
    *line = (Line){line->postings, source->count, source->end, source->price};
}

static void insert(Line *line, uint32_t position, uint32_t posting) {
    for (uint32_t i = line->count++; i > position; i--) line->postings[i] = line->postings[i - 1];
    line->postings[position] = posting;
}

static void take_out(Line *line, uint32_t position) {
    line->count--;
    for (uint32_t i = position; i < line->count; i++) line->postings[i] = line->postings[i + 1];
}

// Puts the job into its new posting in the trial lines, and half the time moves the job that it
// meets there to the old machine. Returns that job's new posting, or NO_POSTING.
static uint32_t rearrange(Annealer *annealer, uint32_t old, uint32_t posting, Line *source,
                          Line *target) {
    uint32_t from = 0;
    while (source->postings[from] != old) from++;
    take_out(source, from);
    uint32_t to = draw_position(annealer, from, source->count + 1, target->count);
    uint32_t partner = NO_POSTING;
    if (to < target->count && random_next(&annealer->random) & 1U) {
        const Posting *postings = annealer->postings.items;
        partner =
            posting_on(annealer, postings[target->postings[to]].activity, postings[old].machine);
    }
    if (partner == NO_POSTING) {
        insert(target, to, posting);
        return NO_POSTING;
    }
    target->postings[to] = posting;
    bool in_place = random_next(&annealer->random) & 1U;
    insert(source,
           in_place ? from : draw_position(annealer, from, source->count + 1, source->count),
           partner);
    return partner;
}

static void try_move(Annealer *annealer, double heat) {
    const Posting *postings = annealer->postings.items;
    uint32_t job =
        annealer->jobs.items[random_below(&annealer->random, (uint32_t)annealer->jobs.count)];
    uint32_t old = annealer->current[job];
    uint32_t posting = draw_posting(annealer, job);
    uint32_t machines[] = {postings[old].machine, postings[posting].machine};
    int count = machines[0] == machines[1] ? 1 : 2;
    Line *trials = annealer->trials;
    for (int i = 0; i < count; i++) copy_line(&trials[i], &annealer->lines[machines[i]]);
    uint32_t partner = rearrange(annealer, old, posting, &trials[0], &trials[count - 1]);
    double rise = 0;
    for (int i = 0; i < count; i++) {
        price_line(annealer, &trials[i], machines[i], NULL);
        rise += trials[i].price - annealer->lines[machines[i]].price;
    }
    if (rise > 0 &&
        (rise > HOPELESS_RISE * heat || random_fraction(&annealer->random) >= exp(-rise / heat)))
        return;
    for (int i = 0; i < count; i++) copy_line(&annealer->lines[machines[i]], &trials[i]);
    annealer->current[job] = posting;
    if (partner != NO_POSTING) annealer->current[postings[partner].activity] = partner;
    annealer->total += rise;
    bool is_best = annealer->schedule->goal == GOAL_WEIGHTED
                       ? annealer->total < annealer->best_total
                       : latest_end(annealer) <= annealer->target;
    if (is_best) keep_as_best(annealer);
}

bool annealer_run(Annealer *annealer, uint64_t length, uint64_t work_limit) {
    uint64_t moves = length * annealer->jobs.count;
    for (; annealer->moves < moves && annealer->work < work_limit;
         annealer->moves += MOVES_PER_BATCH) {
        double progress = (double)annealer->moves / (double)moves;
        double heat =
            annealer->unit * FIRST_HEAT / 1000 * pow((double)LAST_HEAT / FIRST_HEAT, progress);
        for (int i = 0; i < MOVES_PER_BATCH; i++) try_move(annealer, heat);
        annealer->work += (uint64_t)WORK_PER_MOVE * MOVES_PER_BATCH;
    }
    activity_list_order_by_starts(&annealer->best, annealer->schedule);
    return annealer->moves >= moves;
}
