// The portfolio under ThreadSanitizer: `make test-threads`. It runs from the project's root.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "api/lazuli.h"
#include "tests/support/solver_oracle.h"

static bool medium_threads_agree(const RandomCase *random_case, Text *complaint) {
    RandomCase threaded = *random_case;
    threaded.request.threads = random_case->request.seed % 2 == 0 ? 2 : 8;
    return solver_agrees_with_itself(&threaded, complaint);
}

static bool passes(Campaign campaign) {
    Text report = {0};
    bool passed = campaign_run(campaign, &report);
    fputs(text_string(&report), stderr);
    VEC_FREE(&report);
    return passed;
}

static bool small_models_match_brute_force(void) {
    bool passed = true;
    for (Shape shape = SHAPE_MIXED; shape <= SHAPE_SYMMETRIC; shape++)
        passed &= passes((Campaign){threads_agree_with_brute_force, shape, 0, 1, 40});
    return passed;
}

static bool medium_models_agree_with_one_thread(void) {
    return passes((Campaign){medium_threads_agree, SHAPE_MEDIUM, 0, 1, 6});
}

static Lazuli *session_of(const char *model, const char *data) {
    Lazuli *session = lazuli_new();
    lazuli_add_file(session, LAZULI_MODEL, model);
    lazuli_add_file(session, LAZULI_DATA, data);
    return session;
}

static bool ends_as(Lazuli *session, LazuliOptions options, LazuliStatus expected) {
    LazuliStatus status = lazuli_solve(session, &options);
    lazuli_free(session);
    return status == expected;
}

static bool schedulers_prove_a_flexible_shop(void) {
    Lazuli *session = session_of("instances/flexible_job_shop/flexible_job_shop.mzn",
                                 "instances/flexible_job_shop/10x5.dzn");
    return ends_as(session, (LazuliOptions){.threads = 4, .memory_limit = SIZE_MAX / 2},
                   LAZULI_OPTIMAL);
}

static bool deterministic_workers_solve_tomography(void) {
    Lazuli *session =
        session_of("instances/tomography/tomography.mzn", "instances/tomography/18.dzn");
    lazuli_set(session, "deterministic", 1);
    return ends_as(session, (LazuliOptions){.threads = 8}, LAZULI_SATISFIED);
}

static bool count_solution(void *count, LazuliSolution *solution) {
    (void)solution;
    return ++*(uint32_t *)count > 0;
}

// Short turns make the threads split early and often.
static Lazuli *session_of_text(const char *text) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model", text);
    lazuli_set(session, "slice", 200);
    return session;
}

static bool threads_share_a_listing(void) {
    Lazuli *session = session_of_text("include \"all_different.mzn\"; array [1..7] of var 1..7: x;"
                                      "constraint all_different(x);");
    uint32_t count = 0;
    LazuliOptions options = {
        .all_solutions = true, .threads = 4, .on_solution = count_solution, .context = &count};
    return ends_as(session, options, LAZULI_ALL_SOLUTIONS) && count == 5040;
}

// The shortest ruler with 8 marks has length 34.
static bool threads_share_a_refutation(void) {
    Lazuli *session = session_of_text(
        "include \"all_different.mzn\"; array [1..8] of var 0..33: mark;"
        "constraint forall (i in 2..8) (mark[i - 1] < mark[i]);"
        "constraint all_different([mark[j] - mark[i] | i, j in 1..8 where i < j]);");
    return ends_as(session, (LazuliOptions){.threads = 4}, LAZULI_UNSATISFIABLE);
}

static void *interrupt_soon(void *session) {
    nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
    lazuli_interrupt(session);
    return NULL;
}

typedef struct {
    Lazuli *session;
    pthread_t thread;
    bool has_started;
} Interrupter;

static bool start_interrupter(void *context, LazuliSolution *solution) {
    Interrupter *interrupter = context;
    (void)solution;
    if (interrupter->has_started) return true;
    interrupter->has_started =
        pthread_create(&interrupter->thread, NULL, interrupt_soon, interrupter->session) == 0;
    return interrupter->has_started;
}

static bool another_thread_can_interrupt(void) {
    Interrupter interrupter = {
        .session = session_of("instances/job_shop/job_shop.mzn", "instances/job_shop/ta01.dzn")};
    LazuliOptions options = {.threads = 8,
                             .intermediate_solutions = true,
                             .on_solution = start_interrupter,
                             .context = &interrupter};
    LazuliStatus status = lazuli_solve(interrupter.session, &options);
    if (interrupter.has_started) pthread_join(interrupter.thread, NULL);
    lazuli_free(interrupter.session);
    return interrupter.has_started && status == LAZULI_SATISFIED;
}

// Under the sanitizer, these limits fall in stretches so long that the run is overtaken.
static bool a_session_is_used_again_after_each_time_limit(void) {
    Lazuli *session =
        session_of("instances/latin_square/latin_square.mzn", "instances/latin_square/35.dzn");
    bool passed = true;
    for (uint32_t step = 1; step <= 8; step++) {
        LazuliOptions options = {.time_limit = 0.01 * step * step, .threads = 1 + step % 2};
        passed &= lazuli_solve(session, &options) <= LAZULI_SATISFIED;
        lazuli_add_text(session, LAZULI_MODEL, "comment", "% nothing");
    }
    return ends_as(session, (LazuliOptions){.free_search = true}, LAZULI_SATISFIED) && passed;
}

int main(void) {
#define TEST(function) \
    { #function, function }
    static const struct {
        const char *name;
        bool (*run)(void);
    } tests[] = {TEST(small_models_match_brute_force),
                 TEST(medium_models_agree_with_one_thread),
                 TEST(schedulers_prove_a_flexible_shop),
                 TEST(deterministic_workers_solve_tomography),
                 TEST(threads_share_a_listing),
                 TEST(threads_share_a_refutation),
                 TEST(another_thread_can_interrupt),
                 TEST(a_session_is_used_again_after_each_time_limit)};
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        bool passed = tests[i].run();
        printf("%s %s\n", passed ? "pass" : "FAIL", tests[i].name);
        if (!passed) status = EXIT_FAILURE;
    }
    return status;
}
