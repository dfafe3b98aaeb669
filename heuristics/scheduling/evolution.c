#include "heuristics/scheduling/evolution.h"

#include <math.h>

#include "base/memory.h"
#include "heuristics/scheduling/crossover.h"
#include "heuristics/scheduling/population.h"
#include "heuristics/scheduling/serial_sgs.h"
#include "heuristics/scheduling/tabu.h"

typedef struct {
    uint32_t population;
    uint64_t births;
    uint64_t effort;  // the patience of tabu search
    uint32_t spacing; // at its start, in percent of the founders' spread
} Era;

// The first era, and by how many percent each of its numbers grows from one era to the next.
static const struct {
    Era first, growth;
} ERAS[] = {
    [METHOD_JUSTIFY] = {{12, 1500, 0, 40}, {80, 120, 0, 0}},
    [METHOD_TABU] = {{4, 24, 2000, 20}, {50, 100, 50, 0}},
};

enum {
    LARGEST_POPULATION = 200,
    MOST_BULK_POWER = 2,
    MORE_MUTATION_PERCENT = 30,
    MODE_CHOICE_PERCENT = 50,
    REUNION_PERCENT = 66, // of an era passes before the best of the earlier ones joins it
};

struct Evolution {
    const Schedule *schedule;
    SerialSgs sgs;
    Crossover crossover;
    Population population;
    Method method;
    Tabu tabu;
    bool improving; // it is under way
    Era era;
    uint64_t births; // in this era, since the pool was full
    int64_t first_spread;
    ActivityList child, best, adopted;
    bool has_adopted;
    bool improved;
};

bool method_is_worth_trying(Method method, const Schedule *schedule) {
    if (!shop_suits(schedule)) return method == METHOD_JUSTIFY;
    bool has_calendars = false;
    for (uint32_t i = 0; i < schedule->activity_count; i++)
        has_calendars |= activity_has_calendar(&schedule->activities[i]);
    return method == METHOD_TABU || (method == METHOD_JUSTIFY && has_calendars);
}

Evolution *evolution_new(const Schedule *schedule, Method method, uint64_t seed) {
    Evolution *evolution = NEW(Evolution);
    evolution->schedule = schedule;
    evolution->method = method;
    evolution->era = ERAS[method].first;
    sgs_init(&evolution->sgs, schedule);
    crossover_init(&evolution->crossover, schedule, seed);
    population_reset(&evolution->population, evolution->era.population);
    if (method == METHOD_TABU) tabu_init(&evolution->tabu, schedule, ~seed);
    activity_list_init(&evolution->child, schedule);
    activity_list_init(&evolution->best, schedule);
    activity_list_init(&evolution->adopted, schedule);
    return evolution;
}

void evolution_free(Evolution *evolution) {
    if (evolution->method == METHOD_TABU) tabu_free(&evolution->tabu);
    sgs_free(&evolution->sgs);
    crossover_free(&evolution->crossover);
    population_free(&evolution->population);
    activity_list_free(&evolution->child);
    activity_list_free(&evolution->best);
    activity_list_free(&evolution->adopted);
    memory_free(evolution);
}

uint64_t evolution_work(const Evolution *evolution) {
    return evolution->sgs.work + evolution->crossover.work + evolution->population.work +
           evolution->tabu.shop.work;
}

const ActivityList *evolution_best(const Evolution *evolution) {
    return &evolution->best;
}

void evolution_adopt(Evolution *evolution, const Number *assignment) {
    activity_list_read_solution(&evolution->adopted, evolution->schedule, assignment);
    evolution->has_adopted = true;
}

static void note_child(Evolution *evolution) {
    if (!activity_list_is_better(&evolution->child, &evolution->best)) return;
    activity_list_copy(&evolution->best, &evolution->child);
    evolution->improved = true;
}

static void evaluate_child(Evolution *evolution, ModePolicy policy) {
    sgs_place(&evolution->sgs, &evolution->child, policy);
    note_child(evolution);
    sgs_justify(&evolution->sgs, &evolution->child, policy);
    note_child(evolution);
}

static void make_founder(Evolution *evolution) {
    const Schedule *schedule = evolution->schedule;
    Random *random = &evolution->crossover.random;
    ActivityList *child = &evolution->child;
    Urgency urgency = {.heeds_releases = evolution->sgs.has_setups};
    if (evolution->sgs.work > 0) {
        urgency.noise = fmin(1, 2 * random_fraction(random));
        urgency.bulk = MOST_BULK_POWER * random_fraction(random) * random_below(random, 2);
    }
    for (uint32_t i = 0; i < child->count; i++) {
        child->modes[i] = random_below(random, schedule->activities[i].mode_count);
    }
    sgs_meet_budgets(&evolution->sgs, child, random);
    activity_list_order_by_urgency(child, schedule, urgency, random);
    evaluate_child(evolution, CHOOSE_MODES);
}

static void make_offspring(Evolution *evolution) {
    Crossover *crossover = &evolution->crossover;
    ActivityList *child = &evolution->child;
    const ActivityList *parents[2];
    population_pick_parents(&evolution->population, &crossover->random, parents);
    if (evolution->method != METHOD_JUSTIFY) {
        crossover_relink(crossover, parents, child);
        return;
    }
    crossover_two_point(crossover, parents, child);
    do {
        crossover_mutate(crossover, child);
    } while (random_percent(&crossover->random, MORE_MUTATION_PERCENT));
    sgs_meet_budgets(&evolution->sgs, child, &crossover->random);
    bool chooses_modes = random_percent(&crossover->random, MODE_CHOICE_PERCENT);
    evaluate_child(evolution, chooses_modes ? CHOOSE_MODES : KEEP_MODES);
}

static void make_child(Evolution *evolution) {
    if (evolution->has_adopted) {
        evolution->has_adopted = false;
        activity_list_copy(&evolution->child, &evolution->adopted);
        evaluate_child(evolution, KEEP_MODES);
    } else if (population_is_full(&evolution->population)) {
        make_offspring(evolution);
    } else {
        make_founder(evolution);
    }
}

static void begin_next_era(Evolution *evolution) {
    Era *era = &evolution->era;
    Era growth = ERAS[evolution->method].growth;
    if (era->population < LARGEST_POPULATION)
        era->population += era->population * growth.population / 100;
    era->births += era->births * growth.births / 100;
    era->effort += era->effort * growth.effort / 100;
    evolution->births = 0;
    population_reset(&evolution->population, era->population);
}

static void admit_child(Evolution *evolution) {
    Population *population = &evolution->population;
    population_offer(population, evolution->schedule, &evolution->child);
    if (!population_is_full(population)) return;
    if (evolution->births == 0) evolution->first_spread = population_spread(population);
    uint64_t births = ++evolution->births;
    double remaining = 1 - (double)births / (double)evolution->era.births;
    population->spacing =
        (int64_t)((double)evolution->first_spread * remaining * evolution->era.spacing / 100);
    if (births == evolution->era.births * REUNION_PERCENT / 100)
        population_offer(population, evolution->schedule, &evolution->best);
    if (births == evolution->era.births) begin_next_era(evolution);
}

static void start_improving(Evolution *evolution) {
    evolution->improving = evolution->method != METHOD_JUSTIFY;
    if (evolution->method == METHOD_TABU) tabu_start(&evolution->tabu, &evolution->child);
}

// The child becomes the best activity list of the search so far, if that is new or final.
static void improve_child(Evolution *evolution, uint64_t budget) {
    Tabu *tabu = &evolution->tabu;
    uint64_t before = tabu->improvements;
    evolution->improving = !tabu_run(tabu, evolution->era.effort, tabu->shop.work + budget);
    if (evolution->improving && tabu->improvements == before) return;
    activity_list_copy(&evolution->child, &tabu->best);
    evaluate_child(evolution, KEEP_MODES);
}

bool evolution_run(Evolution *evolution, uint64_t budget) {
    uint64_t limit = evolution_work(evolution) + budget;
    evolution->improved = false;
    do {
        if (evolution->improving) {
            improve_child(evolution, limit - evolution_work(evolution));
        } else {
            make_child(evolution);
            start_improving(evolution);
        }
        if (!evolution->improving) admit_child(evolution);
    } while (evolution_work(evolution) < limit);
    return evolution->improved;
}
