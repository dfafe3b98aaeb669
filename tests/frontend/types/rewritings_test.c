// The constructs that the type checker rewrites keep their meaning: each model prints exactly the
// solutions listed.
#include <criterion/criterion.h>
#include <string.h>

#include "api/lazuli.h"
#include "base/text.h"

typedef struct {
    const char *model;
    const char *solutions; // each followed by |, in any order
    const char *json;
} Meaning;

typedef struct {
    const char *expected;
    size_t count;
    Text unexpected;
} Tally;

static bool tally_solution(void *context, LazuliSolution *solution) {
    Tally *tally = context;
    const char *printed = lazuli_output(solution, LAZULI_TEXT);
    if (!printed) return false;
    Text entry = {0}, expected = {0};
    text_append_format(&entry, "|%.*s|", (int)strcspn(printed, "\n"), printed);
    text_append_format(&expected, "|%s", tally->expected);
    if (!strstr(text_string(&expected), text_string(&entry))) {
        text_append(&tally->unexpected, text_string(&entry));
    }
    tally->count++;
    VEC_FREE(&entry);
    VEC_FREE(&expected);
    return true;
}

static void expect_meaning(const Meaning *meaning) {
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model.mzn", meaning->model);
    if (meaning->json) lazuli_add_text(session, LAZULI_JSON_DATA, "data.json", meaning->json);
    Tally tally = {.expected = meaning->solutions};
    LazuliOptions options = {
        .all_solutions = true, .context = &tally, .on_solution = tally_solution};
    if (lazuli_solve(session, &options) == LAZULI_ERROR) {
        text_append(&tally.unexpected, lazuli_error(session)->text);
    }
    size_t count = 0;
    for (const char *letter = meaning->solutions; *letter; letter++) count += *letter == '|';
    cr_expect(tally.count == count && tally.unexpected.count == 0, "%s\nhas %zu solutions; %s",
              meaning->model, tally.count, text_string(&tally.unexpected));
    VEC_FREE(&tally.unexpected);
    lazuli_free(session);
}

static void expect_meanings(const Meaning *meanings, size_t count) {
    for (size_t i = 0; i < count; i++) expect_meaning(&meanings[i]);
}

Test(rewritings, enum_constructors_map_their_members_and_are_undefined_elsewhere) {
    static const Meaning MEANINGS[] = {
        {"enum F = {Z} ++ N({2, 5, 7}); var F: f; var 0..8: i = N^-1(f); output [show((f, i))];",
         .solutions = "(N(2), 2)|(N(5), 5)|(N(7), 7)|"},
        {"enum F = {Z} ++ N(2..3); var 1..4: i; constraint not (N(i) = N(2)); output [show(i)];",
         .solutions = "1|3|4|"},
        {"enum E = {A, B}; enum F = W(E) ++ {Z}; var set of E: s; any: t = W(s); output [show(t)];",
         .solutions = "{}|{W(A)}|{W(B)}|{W(A), W(B)}|"},
        {"enum E = {A, B}; enum F = _(1..2) ++ W(E) ++ {Z};"
         "output [show((W(), W([B, <>]), enum2int(Z)))];",
         .solutions = "({W(A), W(B)}, [W(B), <>], 5)|"},
    };
    expect_meanings(MEANINGS, COUNT_OF(MEANINGS));
}

Test(rewritings, a_variable_generator_leaves_out_elements) {
    static const Meaning MEANINGS[] = {
        {"var set of 1..3: s; constraint sum(i in s)(i) = 3; output [show(s)];",
         .solutions = "1..2|3..3|"},
        {"var 1..3: x; any: a = [i | i in 1..2 where i < x]; output [show(a)];",
         .solutions = "[<>, <>]|[1, <>]|[1, 2]|"},
        {"var 0..2: x; constraint forall(i in 0..2 where x = i)([5, 6][i] > 5); output [show(x)];",
         .solutions = "2|"},
        {"var 0..2: x; constraint not exists(i in 0..2 where x = i)(6 div i > 5); output "
         "[show(x)];",
         .solutions = "0|2|"},
    };
    expect_meanings(MEANINGS, COUNT_OF(MEANINGS));
}

Test(rewritings, a_float_is_in_a_set_of_ints_only_if_it_equals_a_member) {
    expect_meaning(&(Meaning){"output [show([1.5 in 1..3, 2.0 in 1..3, 1.5 in 1.0..3.0])];",
                              .solutions = "[false, true, true]|"});
}

Test(rewritings, absence_passes_through_indices_fields_and_objectives) {
    static const Meaning MEANINGS[] = {
        {"var opt 0..2: i; any: y = [7, 8][i]; output [show(y)];", .solutions = "<>|7|8|"},
        {"array[1..2] of opt record(int: a): r = [(a: 1), <>]; output [show(r.a)];",
         .solutions = "[1, <>]|"},
        {"var opt 1..3: x; constraint absent(x); solve minimize x; output [show(x)];",
         .solutions = "<>|"},
    };
    expect_meanings(MEANINGS, COUNT_OF(MEANINGS));
}

Test(rewritings, open_ranges_end_where_their_enum_or_dimension_does) {
    static const Meaning MEANINGS[] = {
        {"enum E = {A, B, C}; output [show([B.., ..<C, A<..<C])];",
         .solutions = "[{B, C}, {A, B}, {B}]|"},
        {"any: a = [0: 5, 6, 7]; output [show((a[1..], a[..<], a[<..<], a[..0]))];",
         .solutions = "([6, 7], [5, 6], [6], [5])|"},
    };
    expect_meanings(MEANINGS, COUNT_OF(MEANINGS));
}

Test(rewritings, arguments_reach_their_parameters) {
    static const Meaning MEANINGS[] = {
        {"int: b = 7; function int: f(int: a, int: b = 2, int: c = b) = 100 * a + 10 * b + c;"
         "output [show([f(1), f(1, c: 3), f(b: 5, a: 4)])];",
         .solutions = "[127, 123, 457]|"},
        {"annotation above(int: k, var int: x ::annotated_expression) ="
         "let {constraint x > k} in empty_annotation; var 1..3: y ::above(2); output [show(y)];",
         .solutions = "3|"},
        {"annotation a; a = int_search([x], input_order, indomain_max); var 1..1: x;"
         "solve ::a satisfy; output [show((z: 1) ++ (y: x))];",
         .solutions = "(y: 1, z: 1)|"},
        {"mzn_ignore_redundant_constraints = true; var 1..2: x;"
         "constraint redundant_constraint(x = 1); output [show(x)];",
         .solutions = "1|2|"},
    };
    expect_meanings(MEANINGS, COUNT_OF(MEANINGS));
}

Test(rewritings, json_is_read_by_the_declared_type) {
    static const Meaning MEANINGS[] = {
        {"array[0..1, int] of float: a; output [show((a[1, 1], index_set_2of2(a)))];",
         "(3.0, 1..2)|", "{\"a\": [1, 2, 3, 4.5], \"unused\": 0}"},
        {"enum E; array[E] of set of E: a; output [show(a)];", "[{C(2)}, {A, C(1)}, {}]|",
         "{\"E\": [\"A\", {\"c\": \"C\", \"e\": {\"set\": [[1, 2]]}}],"
         "\"a\": [[{\"c\": \"C\", \"e\": 2}], {\"set\": [[\"A\", {\"e\": \"E\", \"i\": 2}]]}, "
         "[]]}"},
        {"record(opt int: a, tuple(string, bool): b): r; output [show(r)];",
         "(a: <>, b: (\"s\", true))|", "{\"r\": {\"b\": [\"s\", true]}}"},
    };
    expect_meanings(MEANINGS, COUNT_OF(MEANINGS));
}
