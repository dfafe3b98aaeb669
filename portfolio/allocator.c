// Stride scheduling: each turn moves a worker's due time on in inverse proportion to its share.
#include "portfolio/allocator.h"

#include <math.h>

enum {
    LONGEST_SLICE = 10000000,
    SLICES_SO_FAR = 50,  // a slice grows by this fraction of all the work so far
    PAYOFF_LIFETIME = 8, // and a payoff lasts for this fraction of it
    // A late worker loads the model again, which one that is solved at once should not wait for.
    SLICES_ALONE = 5,
    ARGUMENTS_PER_SLICE = 700,
};

static const double IDLE_PART = 0.1, LARGE_GAIN = 0.03, LEAST_STANDING = 0.35;
static const double LEAST_MATURITY = 0.4, WORK_TO_MATURITY = 2.5e9;
static const double LEAST_STALL = 0.5; // the work since the last solution over the work before it

static bool is_paid_by_payoff(const Member *member) {
    return member->terms == TERMS_BY_PAYOFF;
}

// From 0 to 1: how far the solve is from being a short one.
static double maturity_for(const Allocator *allocator, const Member *member) {
    if (!is_paid_by_payoff(member) || !allocator->favours_search ||
        allocator->shared->solutions == 0)
        return 1;
    return fmin(1, fmax(LEAST_MATURITY, sqrt(sqrt((double)allocator->work / WORK_TO_MATURITY))));
}

// The square of the work so far over the work at the last solution, within the member's limit.
static double urgency_of(const Allocator *allocator, const Member *member) {
    if (member->is_prompt || !shared_gap_is_small(allocator->shared)) return 1;
    double stall = (double)allocator->work / ((double)allocator->work_at_solution + 1);
    return fmax(1, fmin(member->most_urgency, stall * stall));
}

static double share_of(const Member *member, double maturity, double merit) {
    double idle = is_paid_by_payoff(member) ? IDLE_PART * maturity : 1;
    assert(member->worker->outlook > 0 && member->worker->outlook <= 1);
    return member->weight * member->worker->outlook * maturity * (idle + merit);
}

void allocator_add(Allocator *allocator, Member member) {
    const Shared *shared = allocator->shared;
    double wait = (double)member.worker->setup / (member.weight * member.worker->outlook);
    if (member.terms != TERMS_STEADY && !member.is_prompt)
        wait += SLICES_ALONE * ARGUMENTS_PER_SLICE + (double)shared->model->arguments.count;
    member.due = wait / ARGUMENTS_PER_SLICE * (double)shared->settings->slice;
    member.payoff = member.type->needs_solution ? 1 : 2 * IDLE_PART; // on credit
    VEC_PUSH(&allocator->members, member);
}

// The head start grows and shrinks with the complete search's share.
static bool is_held_back(const Allocator *allocator, const Member *member) {
    const Settings *settings = allocator->shared->settings;
    double scale = (double)settings->search_percent / 100;
    double due = scale * (double)member->delay * (double)settings->slice;
    if (member->terms == TERMS_ON_STALL && !member->has_started)
        due = fmax(due, (1 + scale * LEAST_STALL) * (double)allocator->work_at_solution);
    return allocator->favours_search && (double)allocator->work < due;
}

static bool can_run(const Allocator *allocator, const Member *member) {
    return allocator->shared->solutions == 0 ? !member->type->needs_solution
                                             : !is_held_back(allocator, member);
}

// A worker that could not run gains no credit by waiting.
Member *allocator_next(Allocator *allocator) {
    Member *next = NULL;
    for (size_t i = 0; i < allocator->members.count; i++) {
        Member *member = &allocator->members.items[i];
        if (!can_run(allocator, member)) continue;
        if (!next || member->due < next->due) next = member;
    }
    for (size_t i = 0; next && i < allocator->members.count; i++)
        allocator->members.items[i].due = fmax(allocator->members.items[i].due, next->due);
    return next;
}

uint64_t allocator_slice(const Allocator *allocator) {
    uint64_t slice = (uint64_t)allocator->shared->settings->slice + allocator->work / SLICES_SO_FAR;
    return slice < LONGEST_SLICE ? slice : LONGEST_SLICE;
}

// How much of the gap the worker would close from below in as much work again as everyone has done.
// Bounds get exponentially harder to prove, so each doubling of its own work is taken to close as
// much as it has lately.
static double pace_of_bound(Member *member, Yield yield, uint64_t total_work) {
    member->work += yield.work;
    double own_work = (double)member->work + 1;
    double fading = exp(-(double)yield.work * PAYOFF_LIFETIME / own_work);
    member->recent_closing = fading * member->recent_closing + yield.gap_closed;
    member->recent_work = fading * member->recent_work + (double)yield.work;
    double closing_rate = member->recent_closing / (member->recent_work + 1);
    return fmin(1, closing_rate * own_work * log1p((double)total_work / own_work));
}

static void fade_gains(Allocator *allocator, double earlier_part_of_work) {
    double kept = earlier_part_of_work * earlier_part_of_work;
    for (size_t i = 0; i < allocator->members.count; i++) {
        allocator->members.items[i].gain *= kept;
        allocator->members.items[i].gain_work *= kept;
    }
}

static double rate_of_gain(const Member *member) {
    return member->gain / (member->gain_work + 1);
}

// What a payoff is worth: more while it is large, and less beside a worker that gains faster.
static double worth_of_payoff(const Allocator *allocator, const Member *member) {
    if (!is_paid_by_payoff(member)) return 1;
    double fastest = 0;
    for (size_t i = 0; i < allocator->members.count; i++)
        fastest = fmax(fastest, rate_of_gain(&allocator->members.items[i]));
    double standing = fastest > 0 ? sqrt(rate_of_gain(member) / fastest) : 1;
    return fmax(LEAST_STANDING, standing) * (1 + fmin(1, member->gain / LARGE_GAIN));
}

// A slow rise of the bound promises little, so the pace counts by its cube. A turn costs a tenth of
// the shortest slice besides its work.
void allocator_account(Allocator *allocator, Member *member, Yield yield) {
    double before = (double)allocator->work;
    allocator->work += yield.work;
    fade_gains(allocator, before / ((double)allocator->work + 1));
    member->gain += yield.gain;
    member->gain_work += (double)yield.work;
    if (allocator->known_solutions != allocator->shared->solutions)
        allocator->work_at_solution = allocator->work;
    allocator->known_solutions = allocator->shared->solutions;
    double slice = (double)allocator->shared->settings->slice;
    double maturity = maturity_for(allocator, member);
    double lifetime = maturity * maturity * (double)allocator->work / PAYOFF_LIFETIME + slice;
    bool has_paid = yield.solutions > 0 || member->worker->has_advanced;
    member->payoff = has_paid ? 1 : member->payoff * exp(-(double)yield.work / lifetime);
    double pace = pace_of_bound(member, yield, allocator->work);
    if (member->worker->retired) return;
    double merit = fmax(member->payoff * worth_of_payoff(allocator, member), pace * pace * pace);
    double share = share_of(member, maturity, merit) * urgency_of(allocator, member);
    member->due += ((double)yield.work + slice / 10) / share;
}
