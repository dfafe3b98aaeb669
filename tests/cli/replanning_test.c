// A plan is saved on one day and repaired on another, when the enums have changed.
#include <criterion/criterion.h>

#include "base/text.h"
#include "tests/support/shell.h"

// `save RULE` writes the plan that meets the rule to `plan`, in the form that $form asks for.
// `repair DATA` prints the repaired plan on one line, and then the number of changes.
static const char commands[] =
    "model() { echo \"enum E; $1\" > m.mzn; }\n"
    "save() { echo \"constraint $1;\" | lazuli m.mzn - -D \"${2:-E = {A, B, C, D\\}}\" $form -o "
    "plan; }\n"
    "repair() { lazuli m.mzn -D \"$1\" --warm-start plan --repair -s \"${@:2}\" > out || return\n"
    "  grep -v '^[%=-]' out | tr -s ' \\n' ' '; sed -n 's/.*warmStartChanges=//p' out; }\n"
    "model 'array[E] of var 0..9: x; solve minimize sum(x);'\n";

static void expect_in_every_form(const ShellCase *cases, size_t count) {
    static const char *const forms[] = {"-s", "--output-mode json --output-objective",
                                        "--json-stream -s", "--json-stream --output-mode json -i"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Text setup = {0};
        text_append_format(&setup, "form='%s'\n%s", forms[i], commands);
        expect_shell_cases(setup.items, cases, count);
        VEC_FREE(&setup);
    }
}

#define MONDAY "save 'x = [A: 1, B: 2, C: 3, D: 4]'; "
#define GONE(name) "*warning: *names '" name "', which is not a member of *"

Test(replanning, items_follow_their_members) {
    static const ShellCase cases[] = {
        {MONDAY "repair 'E = {R, A, B, C, D}'", "x = [R: 0, A: 1, B: 2, C: 3, D: 4]; 0\n", NULL, 0},
        {MONDAY "repair 'E = {D, B, A, C}'", "x = [D: 4, B: 2, A: 1, C: 3]; 0\n", NULL, 0},
        {MONDAY "repair 'E = {B, C, D}'", "x = [B: 2, C: 3, D: 4]; 0\n", GONE("A"), 0},
        {MONDAY "repair 'E = {B, C, D, R}'", "x = [B: 2, C: 3, D: 4, R: 0]; 0\n", GONE("A"), 0},
        {MONDAY "repair 'E = {A, R, C, D}'", "x = [A: 1, R: 0, C: 3, D: 4]; 0\n", GONE("B"), 0},
        {MONDAY "echo 'constraint x[C] > x[D];' >> m.mzn; repair 'E = {D, C, B, A}'",
         "x = [D: 0, C: 3, B: 2, A: 1]; 1\n", NULL, 0},
        {"save 'x = [1, 2]' \"E = {'a b', 'é'}\"; repair \"E = {'é', 'a b'}\"",
         "x = ['é': 2, 'a b': 1]; 0\n", NULL, 0},
    };
    expect_in_every_form(cases, COUNT_OF(cases));
}

Test(replanning, every_dimension_is_matched_by_name) {
    static const ShellCase cases[] = {
        {"model 'array[E, E] of var 0..9: x; solve minimize sum(x);'\n"
         "save 'array1d(x) = [1, 2, 3, 4]' 'E = {A, B}'; repair 'E = {B, R, A}'",
         "x = [| B: R: A: | B: 4, 0, 3 | R: 0, 0, 0 | A: 2, 0, 1 |]; 0\n", NULL, 0},
        {"model 'array[0..0, E, 1..2] of var 0..9: x;'\n"
         "save 'array1d(x) = [1, 2, 3, 4, 5, 6, 7, 8]'; repair 'E = {A, C, B, D}'",
         "x = array3d(0..0, {A, C, B, D}, 1..2, [1, 2, 5, 6, 3, 4, 7, 8]); 0\n", NULL, 0},
        {"model 'array[B..D] of var 0..9: x; solve minimize sum(x);'\n"
         "save 'x = [B: 2, C: 3, D: 4]'; repair 'E = {C, B, A, D}'",
         "x = [B: 2, A: 0, D: 4]; 0\n", NULL, 0},
    };
    expect_in_every_form(cases, COUNT_OF(cases));
}

Test(replanning, values_and_sets_follow_their_members) {
    static const ShellCase cases[] = {
        {"model 'var E: e;'; save 'e = C'; repair 'E = {A, C, B}'", "e = C; 0\n", NULL, 0},
        {"model 'var E: e; solve maximize e;'; save 'e = C'; repair 'E = {A, B}'", "e = B; 1\n",
         GONE("C"), 0},
        {"model 'var set of E: s;'; save 's = {A, B, C}'; repair 'E = {C, D, B}'",
         "s = {C, B}; 0\n", GONE("A"), 0},
        {"model 'var set of 1..9: s;'; save 's = {1, 2, 3, 7}'; repair 'E = {}'",
         "s = {1,2,3,7}; 0\n", NULL, 0},
        {"model 'enum N = {Depot} ++ In(E) ++ At({3, 7}); array[N] of var N: x;'\n"
         "save 'x = [At(7), In(B), Depot, At(3), In(A)]' 'E = {A, B}'; repair 'E = {B, A}'",
         "x = [Depot: At(7), In(B): Depot, In(A): In(B), At(3): At(3), At(7): In(A)]; 0\n", NULL,
         0},
        {"model 'enum N = In(E); array[N] of var 0..9: x;'\n"
         "save 'array1d(x) = [1, 2]' 'E = {A, B}'; repair 'E = {B}'",
         "x = [In(B): 2]; 0\n", GONE("*A*"), 0},
    };
    expect_in_every_form(cases, COUNT_OF(cases));
}

Test(replanning, records_and_tuples_are_matched_within) {
    static const ShellCase cases[] = {
        {"model 'array[E] of record(var E: e, var 0..9: c): x;'\n"
         "save 'x = [(e: B, c: 1), (e: A, c: 2)]' 'E = {A, B}'; repair 'E = {B, A}'",
         "x = [B: (c: 2, e: A), A: (c: 1, e: B)]; 0\n", NULL, 0},
        {"model 'array[E] of tuple(var bool, record(array[E] of var -9..9: y)): x;'\n"
         "save 'x = [(true, (y: [A: 1, B: -2])), (false, (y: [A: 3, B: 4]))]' 'E = {A, B}'\n"
         "repair 'E = {B, A}'",
         "x = [B: (false, (y: [B: 4, A: 3])), A: (true, (y: [B: -2, A: 1]))]; 0\n", NULL, 0},
    };
    expect_in_every_form(cases, COUNT_OF(cases));
}

#define OPTIONAL "model 'array[E] of var opt 1..9: x;'; save 'x = [5, <>]' 'E = {A, B}'\n"
#define THEN(rule) "echo 'constraint " rule ";' >> m.mzn; repair 'E = {B, A}'"

Test(replanning, each_value_that_differs_is_one_change) {
    static const ShellCase cases[] = {
        {OPTIONAL THEN("true"), "x = [B: <>, A: 5]; 0\n", NULL, 0},
        {OPTIONAL THEN("absent(x[A])"), "x = [B: <>, A: <>]; 1\n", NULL, 0},
        {OPTIONAL THEN("x[A] = 6 /\\ x[B] = 5"), "x = [B: 5, A: 6]; 2\n", NULL, 0},
        {OPTIONAL "model 'array[E] of var opt 7..9: x;'\n" THEN("absent(x[A]) \\/ x[B] = 7"),
         "x = [B: <>, A: <>]; 1\n", NULL, 0},
        {MONDAY "repair 'E = {A, B}; x = [7, _]' --output-mode dzn", "*1\n", GONE("C"), 0},
        {"model 'var 1..9: a; var 1..9: b; var int: z :: output = a + 2 * b;'\n"
         "echo 'z = 26;' > plan; repair 'E = {}'; echo 'z = 2;' > plan; repair 'E = {}'",
         "*z = 26; 0\n* 1\n", NULL, 0},
        {"model 'var set of 1..4: s;'; save 's = {1, 2}'; model 'var set of 2..4: s;'\n" THEN(
             "4 in s"),
         "s = {2,4}; 2\n", NULL, 0},
    };
    expect_in_every_form(cases, COUNT_OF(cases));
}

#define RESAVED(filter) MONDAY "(" filter ") < plan > new; mv new plan; repair 'E = {D, C, B, A}'"
#define REVERSED "x = [D: 4, C: 3, B: 2, A: 1]; 0\n"

Test(replanning, the_last_solution_counts_whatever_surrounds_it) {
    static const ShellCase cases[] = {
        {RESAVED("cat; printf '  \\n\\t\\n  %% note\\n/* note */\\n'"), REVERSED, NULL, 0},
        {RESAVED("sed 's/$/ \\r\\n \\r/; s/^/  /'"), REVERSED, NULL, 0},
        {RESAVED("iconv -t UTF-16"), REVERSED, NULL, 0},
        {"save 'sum(x) = 9'; mv plan first\n" RESAVED("cat first -"), REVERSED, NULL, 0},
        {"save 'sum(x) = 9'; mv plan first\n" RESAVED("cat first - | grep -v '^[-=]'"), REVERSED,
         NULL, 0},
        {"save 'sum(x) = 9'; mv plan first\n" RESAVED("sed '/^=/s/.*/,/' first; cat"), REVERSED,
         NULL, 0},
        {"save false 2> /dev/null; repair 'E = {A}'", "x = [A: 0]; 0\n", "*has no values*", 0},
    };
    expect_in_every_form(cases, COUNT_OF(cases));
}

#define PLAN(text) "echo '" text "' > plan; "
#define BY_POSITION "plan:1:*: warning: 'x' is matched by position*'E'*"
#define CUBE                                               \
    "model 'array[E, 1..1, 1..1] of var 0..9: x;'\n" PLAN( \
        "x = array3d(A..C, 1..1, 1..1, [1, 2, 3]);")

Test(replanning, a_plan_without_names_needs_equal_sizes_and_gets_a_warning) {
    static const ShellCase cases[] = {
        {PLAN("{\"x\": [1, 2]}") "repair 'E = {A, B}'", "x = [A: 1, B: 2]; 0\n", BY_POSITION, 0},
        {PLAN("x = [1, 2];") "repair 'E = {A, B}'", "x = [A: 1, B: 2]; 0\n", BY_POSITION, 0},
        {PLAN("{\"x\": [1, 2]}") "repair 'E = {B}'", "",
         "plan:1:7: *'x' had 2 items here and has 1 now*does not name them*'E'*", 1},
        {PLAN("{\"x\": [1, 2], \"E\": [\"A\", \"B\"]}") "repair 'E = {B, R, A}'",
         "x = [B: 2, R: 0, A: 1]; 0\n", NULL, 0},
        {PLAN("E = {A, B}; x = [1, 2];") "repair 'E = {B, A}'", "x = [B: 2, A: 1]; 0\n", NULL, 0},
        {CUBE "repair 'E = {R, A, B, C}'", "x = array3d(*, 1, 2, 3]); 0\n", BY_POSITION, 0},
        {CUBE "repair 'E = {A, R, B, C}'", "", "*plan:1:5: *do not hold 3 items*list the*", 1},
        {CUBE "repair 'E = {B, C, D}'", "", "plan:1:13: *an end of this range*'E'*", 1},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}

Test(replanning, a_plan_may_be_written_by_hand) {
    static const ShellCase cases[] = {
        {PLAN("x = [B: 7];") "repair 'E = {A, B}'", "x = [A: 0, B: 7]; 0\n", NULL, 0},
        {"model 'array[E, 1..2] of var 0..9: x; solve minimize sum(x);'\n" PLAN(
             "x = [(B, 2): 7];") "repair 'E = {A, B}'",
         "x = [| A: 0, 0 | B: 0, 7 |]; 0\n", NULL, 0},
        {PLAN("x = [A: 1, A: 2];") "repair 'E = {A, B}'", "", "plan:1:5: *twice*", 1},
        {PLAN("x = [A: {1}];") "repair 'E = {A}'", "", "plan:1:9: *the type*of 'x'*", 1},
        {PLAN("{\"x\": [1, 2], \"_indices\": {\"x\": [[\"A\"]]}}") "repair 'E = {A, B}'", "",
         "plan:1:34: *1 members, but 'x' has 2 items*", 1},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}

Test(replanning, json_carries_the_members_beside_the_values) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn -D 'E = {A}' --output-mode json", "{\n  \"x\" : [0]\n}\n--*", NULL, 0},
        {"lazuli m.mzn -D 'E = {A}' --output-mode json -o plan; cat plan",
         "{\n  \"x\" : [0],\n  \"_indices\" : {\"x\": [[{\"e\":\"A\"}]]}\n}\n--*", NULL, 0},
        {"lazuli m.mzn -D 'E = {A}' --output-mode json --json-stream",
         "*{\"json\": {  \"x\" : [0]}}, \"sections\": [\"json\"], \"indices\": {\"x\": "
         "[[{\"e\":\"A\"}]]}*",
         NULL, 0},
        {"lazuli m.mzn -D 'E = {A}' --output-mode json | sed '/^[-=]/d; s/0/7/' > d.json\n"
         "lazuli m.mzn -D 'E = {A}' d.json --output-mode json --output-objective",
         "*\"_objective\" : 7*", NULL, 0},
    };
    expect_shell_cases(commands, cases, COUNT_OF(cases));
}
