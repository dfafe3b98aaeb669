// Runs a test on a range of seeds, and reports the first case that fails.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/dump.h"
#include "tests/support/long_run.h"
#include "tests/support/random_case.h"

void random_request_format(const SolveRequest *request, Text *text) {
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

void random_case_format(const RandomCase *random_case, Text *text) {
    dump_model(&random_case->model, text);
    random_request_format(&random_case->request, text);
}

static int fails(const void *context, Text *complaint) {
    const RandomCase *random_case = context;
    return !random_case->test(random_case, complaint);
}

static bool test_in_child(const RandomCase *random_case, Text *complaint) {
    return run_isolated(fails, random_case, complaint) == 0;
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
    const char *kinds = getenv("LAZULI_KINDS");
    campaign.first_seed = long_run_first_seed(campaign.first_seed);
    campaign.cases = long_run_cases(campaign.cases);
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
    CaseTest *test = long_run_isolates() ? test_in_child : campaign.test;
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
