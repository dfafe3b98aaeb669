// The engines, the encodings and DIMACS, as a user meets them.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char files[] =
    "echo 'array[1..8] of var bool: b; constraint sum(b) = 3;' > count.mzn\n"
    "sed 's/sum(b) = 3/(&) :: encode_adder/' count.mzn > adder.mzn\n"
    "echo 'var 1..5: x; var 1..9: y :: encode_binary; var 1..3: z :: encode_value;' > forms.mzn\n"
    "printf 'c two clauses\\np cnf 2 2\\n1 2 0\\n-1\\n0\\n' > f.cnf\n"
    "size() { lazuli -s \"$@\" | grep -E 'satClauses|boolVariables'; }";

Test(encodings, every_choice_lists_the_same_solutions) {
    static const ShellCase cases[] = {
        {"for e in lcg sat; do for c in auto propagator adder sorter bdd; do "
         "lazuli -a --non-unique --engine $e --cardinality $c count.mzn | grep -c ^b; done; done | "
         "uniq",
         "56\n", NULL, 0},
        {"for i in auto binary unary value; do for m in latin_square/10 light_up/7 tomography/8; "
         "do "
         "lazuli --engine sat --integers=$i $INSTANCES/${m%/*}/*.mzn $INSTANCES/$m.dzn | tail -1; "
         "done; done | uniq -c",
         "*12 ----------\n", NULL, 0},
        {"lazuli --engine lcg $INSTANCES/tomography/{tomography.mzn,18.dzn} | tail -1",
         "----------\n", NULL, 0},
        {"lazuli --engine sat $INSTANCES/rcpsp/{rcpsp.mzn,15.dzn} --output-mode dzn "
         "--output-objective",
         "*_objective = 20;\n----------\n==========\n", NULL, 0},
        {"lazuli --engine fast count.mzn", "", "*--engine needs one of auto|lcg|sat, not 'fast'*",
         1},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(encodings, an_annotation_chooses_as_the_flag_does) {
    static const ShellCase cases[] = {
        {"for e in lcg sat; do a=$(size --engine $e adder.mzn); "
         "[ \"$a\" = \"$(size --engine $e --cardinality adder count.mzn)\" ] && "
         "[ \"$a\" != \"$(size --engine $e count.mzn)\" ] && echo $e; done",
         "lcg\nsat\n", NULL, 0},
        {"lazuli forms.mzn --cnf - | grep '^c'",
         "c x = 1 + 1*[1] + 1*[2] + 1*[3] + 1*[4]\nc y = 1 + 1*[5] + 2*[6] + 4*[7] + 8*[8]\n"
         "c z = 1 + 1*[*] + 2*[*]\n",
         NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(encodings, what_cannot_be_encoded_is_refused) {
    static const ShellCase cases[] = {
        {"echo 'array[1..3000] of var bool: b; constraint sum(b) <= 1500;' > m.mzn; "
         "lazuli m.mzn -a --engine sat --cardinality bdd --set million_clauses=1",
         "*", "*too large to encode*1000000 clauses*", 1},
        {"echo 'var 0.0..1.0: x;' | lazuli - --cnf -", "", "*floats cannot be encoded*", 1},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(dimacs, a_formula_is_answered_as_in_the_competition) {
    static const ShellCase cases[] = {
        {"lazuli f.cnf", "s SATISFIABLE\nv -1 2 0\n", NULL, 10},
        {"gzip f.cnf; lazuli --engine sat f.cnf.gz", "s SATISFIABLE\nv -1 2 0\n", NULL, 10},
        {"printf 'p cnf 1 2\\n1 0 -1 0\\n%%\\n0\\n' | lazuli --dimacs -", "s UNSATISFIABLE\n", NULL,
         20},
        {"printf 'p cnf 2 2 c sizes\\n1 0 c not -1 0\\n-2 c on\\n0 c end' | lazuli --dimacs -",
         "s SATISFIABLE\nv 1 -2 0\n", NULL, 10},
        {"echo 'p cnf 0 0' | lazuli --dimacs -", "s SATISFIABLE\nv 0\n", NULL, 10},
        {"echo 'p cnf 3 1 1 2 0' | lazuli -a --dimacs - | grep -c ^v", "6\n", NULL, 0},
        {"lazuli count.mzn --cnf c.cnf && lazuli c.cnf | grep -oE ' [1-8]\\b' | wc -l", "3\n", NULL,
         0},
        {"echo 'constraint false;' | lazuli -w - --cnf - | lazuli --dimacs -", "s UNSATISFIABLE\n",
         NULL, 20},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(dimacs, a_faulty_file_is_reported_with_its_place) {
    static const ShellCase cases[] = {
        {"echo '1 2 0' > b.cnf; lazuli b.cnf", "", "b.cnf:1:1: *expected the header*", 1},
        {"printf 'p cnf 2 1\\n1 3 0' > b.cnf; lazuli b.cnf", "", "b.cnf:2:3: *not '3'*", 1},
        {"printf 'p cnf 2 1\\n1 2' > b.cnf; lazuli b.cnf", "", "b.cnf:2:*before the end*", 1},
        {"printf 'p cnf 2 2\\n1 2 0' > b.cnf; lazuli b.cnf", "", "*promises 2 clauses*are 1*", 1},
        {"lazuli f.cnf count.mzn", "", "*not together with a model*", 1},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}
