// Random expressions over variables, against the same expressions over parameters. Fixed
// evaluation knows nothing of contexts, reification or the builder, so it is an independent judge.
#include <criterion/criterion.h>
#include <inttypes.h>
#include <string.h>

#include "base/random.h"
#include "tests/flatten/harness.h"
#include "tests/support/long_run.h"

// In a form, #B stands for a Boolean expression, #I for an integer, #O for an optional integer and
// #S for a set.
// clang-format off
static const char *const BOOLEAN_FORMS[] = {
    "b", "true", "false", "x < y",
    "not #B", "#B /\\ #B", "#B \\/ #B", "#B -> #B", "#B <- #B", "#B <-> #B", "#B xor #B", "#B < #B",
    "#I = #I", "#I != #I", "#I < #I", "#I >= #I", "#I in #S", "#I in {0, 2}",
    "#O = #O", "#O != #O", "absent(#O)", "#S subset #S", "#S = #S", "#S < #S",
    "[#B, #B][#I]", "if #B then #B else #B endif", "if #B then #B endif",
    "forall([#B, #B])", "exists([#B] ++ [#B])", "xorall([#B, #B])",
    "forall(k in 0..1 where #B)(#I > k)", "exists(k in #S)(#I = k)",
    "let { constraint #B } in #B", "is_small(#I)", "either(#B, #B)",
    "either(#B, #B) + #I >= 1", "#I - 2 * is_small(#I) < #I", "exists(j in 1..2, k in [#S][j])(#B)",
    "clause([either(#B, b)], [is_small(#I)])", "count(k in 0..1)(is_small(#I + k)) <= #I",
    "(#I, #B) = (#I, #B)", "(#I, #I) <= (#I, #I)", "[#I, #I] != [#I, #I]", "[#I, #I] > [#I]"};
static const char *const INTEGER_FORMS[] = {
    "x", "y", "1", "0",
    "#I + #I", "#I - #I", "2 * #I", "#I * #I", "#I div #I", "#I mod #I", "-#I", "abs(#I)",
    "max(#I, #I)", "min([#I, 1])", "bool2int(#B)", "card(#S)", "[2, 0, 1][#I]", "[#I, #I][#I]",
    "[| 1, 0 | x, 2 |][#I, #I]", "[(1, y), (x, 0)][#I].2", "if #B then #I else #I endif",
    "if #B then #I elseif #B then 2 else #I endif", "#O default #I", "#I default #I",
    "sum(k in 1..2 where #B)(k * #I)", "let { constraint #B } in #I", "successor(#I)"};
static const char *const OPTIONAL_FORMS[] = {
    "o", "o", "o", "[x, <>][y]",
    "if #B then #I else <> endif", "[#O, #O][#I]", "if #B then #O else #O endif"};
static const char *const SET_FORMS[] = {
    "s", "s", "{1}", "{0, 2}",
    "#S union #S", "#S intersect #S", "#S diff #S", "{#I, 1}", "[#S, #S][#I]", "#I..1",
    "if #B then #S else #S endif", "{k | k in 0..1 where #B}"};
static const char *const SURROUNDINGS[] = {"#B", "not #B", "#B \\/ b", "#B -> b", "#B <-> b"};
// clang-format on

enum { LEAF_FORM_COUNT = 4, DEPTH = 3, CASE_COUNT = 400 };

static const char *pick(Random *random, const char *const *forms, size_t count, int depth) {
    return forms[random_below(random, depth > 0 ? (uint32_t)count : LEAF_FORM_COUNT)];
}

static const char *pick_form(Random *random, char type, int depth) {
    switch (type) {
    case 'B': return pick(random, BOOLEAN_FORMS, COUNT_OF(BOOLEAN_FORMS), depth);
    case 'I': return pick(random, INTEGER_FORMS, COUNT_OF(INTEGER_FORMS), depth);
    case 'O': return pick(random, OPTIONAL_FORMS, COUNT_OF(OPTIONAL_FORMS), depth);
    default: return pick(random, SET_FORMS, COUNT_OF(SET_FORMS), depth);
    }
}

static void expand(Random *random, const char *form, int depth, Text *text) {
    text_append(text, "(");
    for (; *form; form++) {
        if (*form != '#') {
            text_append_character(text, *form);
            continue;
        }
        int part_depth = depth == DEPTH ? depth : depth - (int)random_below(random, 2);
        expand(random, pick_form(random, *++form, part_depth), part_depth - 1, text);
    }
    text_append(text, ")");
}

#define FUNCTIONS(inst)                                                             \
    "function " inst " bool: is_small(" inst " 0..1: v) = true;"                    \
    "function " inst " bool: either(" inst " bool: p, " inst " bool: q) = p \\/ q;" \
    "function " inst " 1..2: successor(" inst " int: v) = v + 1;"

// Each solution is a five-digit number.
#define CODE "10000 * (x + 2) + 1000 * y + 100 * b + 10 * (o default 0) + (1 in s) + 2 * (2 in s)"

static Text solutions_by_flattening(const char *constraint) {
    Text model = {0};
    text_append_format(&model,
                       FUNCTIONS("var") "var -1..2: x :: no_output; var 0..2: y :: no_output;"
                                        "var bool: b :: no_output; var opt 1..2: o :: no_output;"
                                        "var set of 1..2: s :: no_output; constraint %s;"
                                        "int: code :: output :: output_only = " CODE ";",
                       constraint);
    Text outcome = outcome_of(text_string(&model));
    VEC_FREE(&model);
    return outcome;
}

static Text solutions_by_evaluation(const char *constraint) {
    Text model = {0};
    text_append_format(&model,
                       FUNCTIONS("par") "any: codes = [show(" CODE
                                        ") | x in -1..2, y in 0..2, b in [false, true],"
                                        "o in [<>, 1, 2], s in [{}, {1}, {2}, {1, 2}] where %s];"
                                        "constraint abort(if length(codes) = 0 then \"none\""
                                        "                 else join(\" | \", codes) endif);",
                       constraint);
    Text outcome = outcome_of(text_string(&model));
    VEC_FREE(&model);
    return outcome;
}

static const char *message_of_abort(const Text *outcome) {
    size_t length = strlen("error: abort: ");
    return outcome->count > length ? outcome->items + length : "no message";
}

Test(contexts, flattening_agrees_with_evaluation_on_random_expressions) {
    uint64_t first = long_run_first_seed(1);
    uint64_t count = long_run_cases(CASE_COUNT);
    uint64_t judged_count = 0;
    for (uint64_t seed = first; seed < first + count; seed++) {
        Random random = random_seeded(seed);
        Text constraint = {0};
        expand(&random, SURROUNDINGS[seed % COUNT_OF(SURROUNDINGS)], DEPTH, &constraint);
        Text found = solutions_by_flattening(text_string(&constraint));
        Text wanted = solutions_by_evaluation(text_string(&constraint));
        if (strcmp(text_string(&found), "too large") != 0) {
            judged_count++;
            cr_expect(strcmp(text_string(&found), message_of_abort(&wanted)) == 0,
                      "seed %" PRIu64 ": %s\n  gives %.200s\n  and not %.200s", seed,
                      text_string(&constraint), text_string(&found), text_string(&wanted));
        }
        VEC_FREE(&constraint);
        VEC_FREE(&found);
        VEC_FREE(&wanted);
    }
    cr_expect_gt(judged_count, count * 9 / 10);
}
