// A run that is slow to stop is overtaken, and one that runs out of memory keeps its best.
#include <criterion/criterion.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "api/lazuli.h"
#include "api/watchdog.h"
#include "base/resident.h"

typedef struct {
    Watchdog watchdog;
    Stop stop;
    sem_t release;
    bool was_concluded, has_resumed;
} Straggler;

static void conclude(void *context) {
    ((Straggler *)context)->was_concluded = true;
}

static void stay_quiet_until_released(void *context) {
    Straggler *straggler = context;
    watchdog_appoint(&straggler->watchdog, conclude, straggler);
    watchdog_go_quiet(&straggler->watchdog);
    atomic_store(&straggler->stop.interrupted, true);
    sem_wait(&straggler->release);
    straggler->has_resumed = watchdog_resume(&straggler->watchdog);
}

Test(stopping, work_that_ignores_a_stop_is_overtaken, .timeout = 120) {
    Straggler straggler = {0};
    sem_init(&straggler.release, 0, 0);
    cr_expect(watchdog_run(&straggler.watchdog, &straggler.stop, 0, stay_quiet_until_released,
                           &straggler));
    cr_expect(straggler.was_concluded);
    sem_post(&straggler.release);
    cr_expect(watchdog_settle(&straggler.watchdog));
    cr_expect_not(straggler.has_resumed);
}

Test(stopping, a_run_that_has_passed_the_memory_limit_is_overtaken_too) {
    Straggler straggler = {0};
    sem_init(&straggler.release, 0, 0);
    cr_assert(watchdog_run(&straggler.watchdog, &straggler.stop, 1, stay_quiet_until_released,
                           &straggler));
    cr_expect(straggler.was_concluded);
    cr_expect_eq(straggler.watchdog.passed_memory_limit, 1);
    sem_post(&straggler.release);
    cr_expect(watchdog_settle(&straggler.watchdog));
}

Test(stopping, only_a_run_that_has_taken_much_memory_stops_early) {
    const size_t gigabyte = 1000000000;
    Watchdog in_large_host = {.resident_at_start = 20 * gigabyte};
    cr_expect_eq(watchdog_lead_seconds(&in_large_host, 19 * gigabyte), 0);
    cr_expect_eq(watchdog_lead_seconds(&in_large_host, 20 * gigabyte + gigabyte / 10), 0);
    cr_expect_float_eq(watchdog_lead_seconds(&in_large_host, 28 * gigabyte), 1, 0.05);
}

// AddressSanitizer needs terabytes of address space.
#ifndef __SANITIZE_ADDRESS__
static bool keep_output(void *context, LazuliSolution *solution) {
    snprintf(context, 64, "%s", lazuli_output(solution, LAZULI_TEXT));
    return true;
}

static void take_all_memory_at_a_solution(void *context, const LazuliProgress *progress) {
    char *output = context;
    if (!progress->has_objective || *output) return;
    *output = '?';
    struct rlimit space;
    getrlimit(RLIMIT_AS, &space);
    space.rlim_cur = 2000 << 20;
    setrlimit(RLIMIT_AS, &space);
    void *volatile taken = NULL;
    for (size_t size = 1 << 20; size >= 1024; size /= 2) {
        do taken = malloc(size); // NOLINT(clang-analyzer-unix.Malloc): the process is about to end
        while (taken);
    }
}

Test(stopping, the_best_solution_is_reported_when_memory_runs_out) {
    Lazuli *session = lazuli_new();
    lazuli_add_file(session, LAZULI_MODEL, "instances/job_shop/job_shop.mzn");
    lazuli_add_file(session, LAZULI_DATA, "instances/job_shop/ta01.dzn");
    char output[64] = "";
    LazuliOptions options = {.output_mode = LAZULI_OUTPUT_DZN,
                             .free_search = true,
                             .on_progress = take_all_memory_at_a_solution,
                             .on_solution = keep_output,
                             .context = output};
    cr_expect_eq(lazuli_solve(session, &options), LAZULI_ERROR);
    cr_expect_str_eq(lazuli_error(session)->message, "out of memory");
    cr_expect_not_null(strstr(output, " = "), "%s", output);
}
#endif

Test(stopping, the_machine_has_more_memory_than_is_in_use) {
    cr_expect_gt(resident_bytes(), 0);
    cr_expect_gt(machine_bytes(), resident_bytes());
    cr_expect_lt(machine_bytes(), SIZE_MAX);
}
