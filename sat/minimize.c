// Recursive nogood minimisation (Sörensson and Biere, "Minimizing learned clauses", 2009), over
// bounds. A member goes if each of its premises is covered by another member or is itself implied
// in this way. A member may cover a weaker bound that held before it did, which could close a
// circle; so members are judged from the latest to the earliest, and a later one serves as cover
// only once it is known to stay.
#include <assert.h>

#include "sat/analysis.h"

enum { MARK_KEPT = 2, MARK_IMPLIED, MARK_NOT_IMPLIED };
enum { LONGEST_WITH_REASON_SIDE = 50 };
enum { DEEPEST = 32, SHORT_STRETCH = 12, BUDGET_PER_MEMBER = 60, WORK_PER_UNIT_OF_BUDGET = 16 };

static bool is_covered(const Engine *engine, Bound premise, uint32_t position) {
    uint32_t slot = engine->sides[premise.side.code].slot;
    if (slot == 0) return false;
    const Culprit *member = &engine->analysis.culprits.items[slot - 1];
    if (member->value < premise.value) return false;
    return member->event < position || engine->trail.items[member->event].mark == MARK_KEPT;
}

// The premises from `start` on are those of a member that stays.
static void note_reason_side(Analysis *analysis, size_t start) {
    size_t count = analysis->premises.count - start;
    if (analysis->nogood.count <= LONGEST_WITH_REASON_SIDE && count <= LONGEST_WITH_REASON_SIDE)
        VEC_APPEND(&analysis->reason_side, analysis->premises.items + start, count);
}

static bool premises_are_implied(Engine *engine, uint32_t position, Bound needed, uint32_t depth);

// Only an event's full bound is remembered as implied, since a later premise may need all of it.
static bool is_implied(Engine *engine, Bound premise, uint32_t depth) {
    uint32_t position = engine_event_of(engine, premise);
    const Event *event = &engine->trail.items[position];
    const Analysis *analysis = &engine->analysis;
    if (event->level <= engine->base_level || event->mark == MARK_IMPLIED) return true;
    if (event->mark != 0 || depth == DEEPEST) return false;
    if (analysis->level_stamps.items[event->level] != analysis->stamp) return false;
    bool implied = premises_are_implied(engine, position, premise, depth + 1);
    if (!implied) analysis_mark(engine, position, MARK_NOT_IMPLIED);
    if (implied && premise.value == event->lower) analysis_mark(engine, position, MARK_IMPLIED);
    return implied;
}

static bool premises_are_implied(Engine *engine, uint32_t position, Bound needed, uint32_t depth) {
    Analysis *analysis = &engine->analysis;
    if (engine->trail.items[position].cause.source == SOURCE_DECISION) return false;
    if (analysis->minimizing_budget <= 0) return false;
    size_t start = analysis->premises.count;
    uint64_t work = engine->work;
    analysis_explain_event(engine, position, needed);
    uint64_t toil = (engine->work - work) / WORK_PER_UNIT_OF_BUDGET;
    size_t end = analysis->premises.count;
    analysis->minimizing_budget -= (int64_t)(1 + end - start + toil);
    engine->work += 2 + end - start;
    bool implied = true;
    for (size_t i = start; i < end && implied; i++) {
        Bound premise = analysis->premises.items[i];
        implied = is_covered(engine, premise, position) || is_implied(engine, premise, depth);
    }
    if (depth == 0 && !implied) note_reason_side(analysis, start);
    analysis->premises.count = start;
    return implied;
}

static void insertion_sort_latest_first(Culprit *culprits, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Culprit moved = culprits[i];
        size_t place = i;
        for (; place > 0 && culprits[place - 1].event < moved.event; place--)
            culprits[place] = culprits[place - 1];
        culprits[place] = moved;
    }
}

// Quicksort, which leaves short stretches to the insertion sort. No two events are the same.
static void sort_latest_first(Culprit *culprits, size_t count) {
    while (count > SHORT_STRETCH) {
        // Halfway between two events, so that neither part is empty.
        uint32_t pivot =
            (uint32_t)(((uint64_t)culprits[count / 3].event + culprits[2 * count / 3].event) / 2);
        size_t later = 0;
        for (size_t i = 0; i < count; i++) {
            Culprit culprit = culprits[i];
            culprits[i] = culprits[later];
            culprits[later] = culprit;
            later += culprit.event > pivot;
        }
        sort_latest_first(culprits, later);
        culprits += later;
        count -= later;
    }
    insertion_sort_latest_first(culprits, count);
}

void analysis_minimize(Engine *engine) {
    Analysis *analysis = &engine->analysis;
    Culprit *nogood = analysis->nogood.items;
    size_t count = analysis->nogood.count;
    analysis->reason_side.count = 0;
    sort_latest_first(nogood, count);
    assert(engine->trail.items[nogood[0].event].level == analysis->conflict_level &&
           "the implication point is the latest member");
    analysis_forget_levels(analysis);
    for (size_t i = 1; i < count; i++)
        analysis_note_level(analysis, engine->trail.items[nogood[i].event].level);
    analysis->minimizing_budget = BUDGET_PER_MEMBER * (int64_t)count;

    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        Culprit member = nogood[i];
        Bound needed = {member.value, member.side};
        if (i > 0 && premises_are_implied(engine, member.event, needed, 0)) continue;
        analysis_mark(engine, member.event, MARK_KEPT);
        nogood[kept++] = member;
    }
    analysis->nogood.count = kept;
    assert(analysis->premises.count == 0 && "minimisation leaves no premise behind");
}
