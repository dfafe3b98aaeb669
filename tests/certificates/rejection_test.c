// A certificate that has been tampered with is rejected, at the place where it stops following.
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "base/resident.h"
#include "model/edit.h"
#include "tests/support/certificate.h"
#include "tests/support/model_text.h"

// The heaviest load that fits: 32 can be reached, and 33 takes a search to rule out.
static const char KNAPSACK[] =
    "x1 in {0..3}; x2 in {0..3}; x3 in {0..3}; x4 in {0..3}; x5 in {0..33};"
    "linear_eq([13, 16, 19, 29, -1], [x1, x2, x3, x4, x5], 0); maximize x5";

typedef struct {
    Model model;
    Text text;
} Certified;

static void certify(Certified *certified) {
    *certified = (Certified){0};
    model_from_text(&certified->model, KNAPSACK);
    SolveRequest request = {.threads = 1, .settings = settings_default()};
    Number best[6];
    cr_assert_eq(solve_for_best(&certified->model, request, best), SOLVE_OPTIMAL);
    cr_assert_eq(
        prove(&certified->model, best, &request, &(SolveStatistics){0}, sink_into(&certified->text))
            .status,
        PROOF_COMPLETE);
}

static void certified_free(Certified *certified) {
    model_free(&certified->model);
    VEC_FREE(&certified->text);
}

// A line of zero stands for any.
static void expect_rejection(const Model *model, const char *text, uint64_t line,
                             const char *cause) {
    Verdict verdict = check_text(model, text, strlen(text));
    cr_expect_not(verdict.is_valid, "accepted:\n%s", text);
    cr_expect(strstr(text_string(&verdict.cause), cause), "'%s' for:\n%s",
              text_string(&verdict.cause), text);
    if (line > 0) cr_expect_eq(verdict.line, line, "line %d for:\n%s", (int)verdict.line, text);
    verdict_free(&verdict);
}

static uint64_t line_at(const char *text, const char *place) {
    uint64_t line = 1;
    for (; text < place; text++) line += *text == '\n';
    return line;
}

static Text spliced(const char *text, const char *from, const char *to, const char *inserted) {
    Text result = {0};
    text_append_bytes(&result, text, (size_t)(from - text));
    text_append(&result, inserted);
    text_append(&result, to);
    return result;
}

Test(rejection, the_certificate_as_written_gives_the_optimum) {
    Certified certified;
    certify(&certified);
    Verdict verdict = check_text(&certified.model, certified.text.items, certified.text.count);
    cr_assert(verdict.is_valid, "%s", text_string(&verdict.cause));
    cr_assert(verdict.optima.count == 1 && verdict.optima.items[0] == 32);
    verdict_free(&verdict);
    certified_free(&certified);
}

// The last step of a block is the one that reaches its contradiction.
Test(rejection, a_block_without_its_last_step_is_named) {
    Certified certified;
    certify(&certified);
    const char *text = certified.text.items;
    size_t removals = 0;
    for (const char *end = strchr(text, ']'); end; end = strchr(end + 1, ']')) {
        const char *start = end - 1;
        while (*start >= '0' && *start <= '9') start--;
        if (*start != 'c' && *start != 'n') continue;
        Text shorter = spliced(text, start, end, "");
        expect_rejection(&certified.model, shorter.items, line_at(text, end), "no contradiction");
        VEC_FREE(&shorter);
        removals++;
    }
    cr_assert_geq(removals, 2);
    certified_free(&certified);
}

Test(rejection, a_changed_claim_or_bound_does_not_follow) {
    Certified certified;
    certify(&certified);
    const char *text = certified.text.items;
    const char *claim = strstr(text, "optimal");
    const char *bound = strstr(text, "x5<=32:");
    cr_assert(claim && bound);
    Text changed[] = {spliced(text, claim, strchr(claim, '\n'), "optimal 1 0 0 0 1 29"),
                      spliced(text, claim, strchr(claim, '\n'), "optimal 1 0 0 0 1 33"),
                      spliced(text, claim, strchr(claim, '\n'), "unsatisfiable"),
                      spliced(text, bound, strchr(bound, ':'), "x5<=33")};
    expect_rejection(&certified.model, changed[0].items, 4, "no contradiction");
    expect_rejection(&certified.model, changed[1].items, 3, "not a solution");
    expect_rejection(&certified.model, changed[2].items, 4, "there is no constraint 1");
    expect_rejection(&certified.model, changed[3].items, 4, "no contradiction");
    for (size_t i = 0; i < COUNT_OF(changed); i++) VEC_FREE(&changed[i]);
    certified_free(&certified);
}

Test(rejection, another_instance_has_no_use_for_it) {
    Certified certified;
    certify(&certified);
    Model other;
    model_copy(&other, &certified.model);
    other.integers.items[3] = 33; // the optimum stays a solution, and is no longer the best
    expect_rejection(&other, certified.text.items, 0, "contradiction");
    model_new_boolean(&other);
    expect_rejection(&other, certified.text.items, 2, "6 variables and 1 constraints");
    model_free(&other);
    certified_free(&certified);
}

Test(rejection, a_file_that_is_cut_off_anywhere_says_so) {
    Certified certified;
    certify(&certified);
    for (size_t length = certified.text.count - 2; length > 0; length--) {
        text_truncate(&certified.text, length);
        expect_rejection(&certified.model, certified.text.items, 0, "cut off");
    }
    certified_free(&certified);
}

Test(rejection, a_step_that_breaks_a_rule_is_refused) {
    static const struct {
        const char *steps, *cause;
    } cases[] = {
        {"end", "without a contradiction"},
        {"[x1>=4:\nend", "without a contradiction"},
        {"]", "no block is open"},
        {"[x1>=1:[x1<=0:]=0]", "inner block"},
        {"[x1>=4:]=1", "there is no nogood 1"},
        {"[x1>=1 x4>=1:c0]=0 d0 [x1>=1 x4>=1:n0]", "no contradiction"},
        {"[x6>=1:]", "there is no variable 6"},
        {"[~x1>=1:]", "only a Boolean"},
        {"[x1>=99999999999999999999:]", "too large"},
        {"[x1>=3:(-1c0.1)]", "no contradiction"},
        {"[x1=0:integer 1x1:]", "inside a block"},
        {"integer 2305843009213693952x1:", "too large"},
        {"boolean 1x1 1x2: <= 1\n[x1>=2:(1c1)]", "no contradiction"},
        {"machine x1 x0 x2:", "not tasks"},
        {"machine x1 x0 x0 x2 x0 x0:\n[x1=0 x2=0:c5]", "no contradiction"},
        {"unfold 0", "cannot be unfolded"},
        {"frobnicate\n", "expected a step"},
    };
    Model model;
    model_from_text(&model, KNAPSACK);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        text_append_format(&text, "lazuli-certificate 1\n6 1\nunsatisfiable\n%s\n", cases[i].steps);
        expect_rejection(&model, text.items, 0, cases[i].cause);
        VEC_FREE(&text);
    }
    expect_rejection(&model, "lazuli-certificate 2\n", 1, "version 1, not 2");
    expect_rejection(&model, "var 1..3: x;\n", 1, "not a certificate");
    expect_rejection(&model, "", 1, "empty");
    model_free(&model);
}

typedef struct {
    size_t lines, resident_at_start, growth;
} LongFile;

enum { LINES = 300000, MOST_GROWTH = 2 << 20 };

// Each line moves a bound for good, and derives a nogood in place of the last.
static size_t read_line(void *context, char *bytes, size_t size) {
    LongFile *file = context;
    if (++file->lines == 1)
        return (size_t)snprintf(bytes, size, "lazuli-certificate 1 3 2 unsatisfiable\n");
    if (file->lines == 100) file->resident_at_start = resident_bytes();
    if (file->lines < LINES) return (size_t)snprintf(bytes, size, "c0 c1 [x1<=0:]=0\n");
    size_t resident = resident_bytes();
    file->growth = resident > file->resident_at_start ? resident - file->resident_at_start : 0;
    return 0;
}

Test(rejection, memory_does_not_grow_with_the_length_of_the_file) {
    Model model;
    model_from_text(&model, "x1 in {0..1000000000}; x2 in {0..1000000000};"
                            "linear_le([1, -1], [x1, x2], -1); linear_le([1, -1], [x2, x1], -1)");
    LongFile file = {0};
    Verdict verdict = certificate_check(&model, (ByteSource){read_line, &file}, NULL);
    cr_assert_eq(verdict.line, LINES);
#ifndef __SANITIZE_ADDRESS__ // which holds on to what is freed
    cr_assert_lt(file.growth, MOST_GROWTH);
#endif
    verdict_free(&verdict);
    model_free(&model);
}
