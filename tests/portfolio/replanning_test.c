// Replanning of small shops in which some durations have changed, against brute force.
#include <criterion/criterion.h>
#include <inttypes.h>
#include <string.h>

#include "api/lazuli.h"
#include "base/random.h"
#include "base/text.h"

// Tasks 0 and 1 are a job, as are 2 and 3, and so on. A job visits both machines.
enum { TASKS = 8, HORIZON = 20, CASES = 60 };

static const int64_t NO_PLAN = INT64_MAX;

typedef struct {
    int64_t machine[TASKS], duration[TASKS], earlier[TASKS], start[TASKS];
    int64_t now, change_cost;
    Text model, plan;
} Shop;

static bool clashes(const Shop *shop, const int64_t *start, size_t first, size_t second) {
    if (start[first] + shop->duration[first] <= start[second]) return false;
    return first / 2 == second / 2 || (shop->machine[first] == shop->machine[second] &&
                                       start[second] + shop->duration[second] > start[first]);
}

static bool fits(const Shop *shop, const int64_t *start, size_t task) {
    for (size_t other = 0; other < task; other++) {
        if (clashes(shop, start, other, task)) return false;
    }
    return true;
}

static void append_list(Text *text, const char *name, const int64_t *values) {
    text_append_format(text, "%s = [", name);
    for (size_t i = 0; i < TASKS; i++) text_append_format(text, "%" PRId64 ",", values[i]);
    text_append(text, "];\n");
}

static void write_texts(Shop *shop) {
    text_append_format(
        &shop->model,
        "include \"disjunctive.mzn\"; set of int: T = 1..%d; array[T] of var 0..%d: start;\n"
        "array[T] of int: m; array[T] of int: d;\n"
        "constraint forall(t in T where t mod 2 = 1)(start[t] + d[t] <= start[t + 1]);\n"
        "constraint forall(k in 0..1)(disjunctive([start[t] | t in T where m[t] = k],"
        " [d[t] | t in T where m[t] = k]));\n"
        "solve minimize sum(start);\n",
        TASKS, HORIZON);
    append_list(&shop->model, "m", shop->machine);
    append_list(&shop->model, "d", shop->duration);
    append_list(&shop->plan, "start", shop->earlier);
}

static Shop draw_shop(unsigned seed) {
    Random random = random_seeded(seed);
    Shop shop = {0};
    shop.now = random_between(&random, 0, 6);
    shop.change_cost = random_between(&random, 0, 3);
    for (size_t i = 0; i < TASKS; i++) {
        shop.machine[i] = i % 2 ? 1 - shop.machine[i - 1] : random_between(&random, 0, 1);
        shop.duration[i] = random_between(&random, 1, 2);
        shop.earlier[i] = random_between(&random, 0, 4);
        while (!fits(&shop, shop.earlier, i)) shop.earlier[i]++;
    }
    for (size_t i = 0; i < TASKS; i++) shop.duration[i] += random_percent(&random, 20);
    write_texts(&shop);
    return shop;
}

static void shop_free(Shop *shop) {
    VEC_FREE(&shop->model);
    VEC_FREE(&shop->plan);
}

static bool respects_the_past(const Shop *shop, size_t task) {
    return shop->earlier[task] < shop->now ? shop->start[task] == shop->earlier[task]
                                           : shop->start[task] >= shop->now;
}

static int64_t cost_of(const Shop *shop, size_t task) {
    return shop->start[task] + shop->change_cost * (shop->start[task] != shop->earlier[task]);
}

static int64_t least_cost(Shop *shop, size_t task, int64_t spent, int64_t best) {
    if (task == TASKS || spent >= best) return spent < best ? spent : best;
    for (shop->start[task] = 0; shop->start[task] <= HORIZON; shop->start[task]++) {
        if (respects_the_past(shop, task) && fits(shop, shop->start, task))
            best = least_cost(shop, task + 1, spent + cost_of(shop, task), best);
    }
    return best;
}

static bool check_plan(void *context, LazuliSolution *solution) {
    Shop *shop = context;
    size_t count;
    memcpy(shop->start, lazuli_integers(solution, "start", &count), sizeof shop->start);
    for (size_t i = 0; i < TASKS; i++)
        cr_assert(respects_the_past(shop, i) && fits(shop, shop->start, i), "%s",
                  shop->model.items);
    return true;
}

// The cost of the plan that is claimed to be optimal.
static int64_t replan(Shop *shop) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "shop.mzn", shop->model.items);
    lazuli_add_text(session, LAZULI_WARM_START, "plan.dzn", shop->plan.items);
    cr_assert(lazuli_set_now(session, &shop->now, NULL) &&
              lazuli_set(session, "change_cost", shop->change_cost));
    LazuliStatus status = lazuli_solve(session, &(LazuliOptions){.intermediate_solutions = true,
                                                                 .on_solution = check_plan,
                                                                 .context = shop});
    lazuli_free(session);
    if (status == LAZULI_UNSATISFIABLE) return NO_PLAN;
    cr_assert_eq(status, LAZULI_OPTIMAL);
    int64_t cost = 0;
    for (size_t i = 0; i < TASKS; i++) cost += cost_of(shop, i);
    return cost;
}

Test(replanning, started_tasks_stay_and_every_claim_is_true) {
    size_t feasible = 0;
    for (unsigned seed = 0; seed < CASES; seed++) {
        Shop shop = draw_shop(seed);
        int64_t least = least_cost(&shop, 0, 0, NO_PLAN);
        cr_assert_eq(replan(&shop), least, "seed %u", seed);
        feasible += least != NO_PLAN;
        shop_free(&shop);
    }
    cr_expect(feasible > CASES / 2 && feasible < CASES, "%zu", feasible);
}
