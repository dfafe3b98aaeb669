// Runs a test on a range of seeds, and reports the first case that fails.
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "model/dump.h"
#include "tests/support/random_case.h"

void random_case_format(const RandomCase *random_case, Text *text) {
    const SolveRequest *request = &random_case->request;
    dump_model(&random_case->model, text);
    text_append_format(text, "options: -r %" PRIu64 "%s%s", request->seed,
                       request->all_solutions ? " -a" : "", request->free_search ? " -f" : "");
    if (request->threads > 1) text_append_format(text, " -p %" PRIu32, request->threads);
#define FORMAT_SETTING(name, initial, minimum, maximum, help) \
    if (request->settings.name != (initial))                  \
        text_append_format(text, " --set " #name "=%" PRId64, request->settings.name);
    SETTINGS(FORMAT_SETTING)
#undef FORMAT_SETTING
    text_append_character(text, '\n');
}

static void limit_processor_time(const char *seconds) {
    long microseconds = seconds ? (long)(1e6 * strtod(seconds, NULL)) : 0;
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_PROF, &timer, NULL);
}

static _Noreturn void run_as_child(const RandomCase *random_case, int channel) {
    dup2(channel, STDERR_FILENO); // a failed assertion then becomes the complaint
    signal(SIGABRT, SIG_DFL);
    signal(SIGSEGV, SIG_DFL);
    limit_processor_time(getenv("LAZULI_ISOLATE"));
    Text complaint = {0};
    bool passed = random_case->test(random_case, &complaint);
    bool written = write(channel, text_string(&complaint), complaint.count) >= 0;
    _exit(passed && written ? EXIT_SUCCESS : EXIT_FAILURE);
}

static bool test_in_child(const RandomCase *random_case, Text *complaint) {
    int channel[2];
    if (pipe(channel) != 0) abort();
    pid_t child = fork();
    if (child < 0) abort();
    if (child == 0) run_as_child(random_case, channel[1]);
    close(channel[1]);
    char buffer[1024];
    for (ssize_t count; (count = read(channel[0], buffer, sizeof buffer)) > 0;) {
        text_append_bytes(complaint, buffer, (size_t)count);
    }
    close(channel[0]);
    int status = 0;
    waitpid(child, &status, 0);
    if (WIFSIGNALED(status)) text_append_format(complaint, " [%s]", strsignal(WTERMSIG(status)));
    return status == 0;
}

static KindSet kinds_named(const char *names) {
    KindSet kinds = 0;
    while (*names) {
        size_t length = strcspn(names, ",");
        for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
            const char *name = kind_name(kind);
            if (strlen(name) == length && strncmp(name, names, length) == 0)
                kinds |= KIND_BIT(kind);
        }
        names += length + (names[length] == ',');
    }
    return kinds & ALL_INTEGER_KINDS;
}

static Campaign apply_environment(Campaign campaign) {
    const char *seed = getenv("LAZULI_SEED");
    const char *cases = getenv("LAZULI_CASES");
    const char *kinds = getenv("LAZULI_KINDS");
    if (seed) campaign.first_seed = strtoull(seed, NULL, 10);
    if (cases) campaign.cases = strtoull(cases, NULL, 10);
    if (kinds) campaign.kinds = kinds_named(kinds);
    if (campaign.kinds == 0) campaign.kinds = ALL_INTEGER_KINDS;
    return campaign;
}

static void report_failure(RandomCase *random_case, CaseTest *test, uint64_t seed, Text *report) {
    if (test == test_in_child) { // a hang is slow to shrink, so show it as it is first
        Text unshrunk = {0};
        random_case_format(random_case, &unshrunk);
        fprintf(stderr, "shrinking seed %" PRIu64 ":\n%s\n", seed, text_string(&unshrunk));
        VEC_FREE(&unshrunk);
    }
    random_case_shrink(random_case, test);
    text_append_format(report, "seed %" PRIu64 ": ", seed);
    test(random_case, report);
    text_append_character(report, '\n');
    random_case_format(random_case, report);
}

bool campaign_run(Campaign campaign, Text *report) {
    campaign = apply_environment(campaign);
    CaseTest *test = getenv("LAZULI_ISOLATE") ? test_in_child : campaign.test;
    bool passed = true;
    for (uint64_t i = 0; passed && i < campaign.cases; i++) {
        RandomCase random_case = {.test = campaign.test};
        random_case_generate(&random_case, campaign.first_seed + i, campaign.shape, campaign.kinds);
        Text complaint = {0};
        passed = test(&random_case, &complaint);
        if (!passed) report_failure(&random_case, test, campaign.first_seed + i, report);
        VEC_FREE(&complaint);
        model_free(&random_case.model);
    }
    return passed;
}
