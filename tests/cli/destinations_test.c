// No output costs an input, another output, or an old file that it has nothing to replace with.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char every_input[] =
    "mkdir in; cd in; echo 'include \"part.mzn\"; int: n; var 1..n: x;' > m.mzn\n"
    "echo 'include \"deep.mzn\";' > part.mzn; : > deep.mzn; echo 'n = 2;' > d.dzn\n"
    "echo 'include \"rule.mzn\"; int: x;' > c.mzc.mzn; echo 'int: k = 1;' > rule.mzn\n"
    "echo '{\"param-file\": \"b.mpc\"}' > a.mpc; echo '{\"data\": \"d.dzn\"}' > b.mpc\n"
    "echo 'x = 2;' > plan; cd ..; cp -r in before\n"
    "all() { lazuli in/m.mzn in/a.mpc in/c.mzc.mzn --warm-start in/plan \"$@\"; }\n"
    "refusals() { for file in $files; do\n"
    "    ln -sf in/$file soft; ln -f in/$file hard\n"
    "    for name in in/$file \"$PWD/in/../in/$file\" soft hard; do\n"
    "        ! all \"$@\" \"$name\" &> said && grep -c 'is an input, and would be overw' said\n"
    "done; done | grep -cx 1; diff -r before in; }\n"
    "files='m.mzn part.mzn deep.mzn d.dzn c.mzc.mzn rule.mzn a.mpc b.mpc'";

Test(destinations, no_input_is_overwritten_under_any_name) {
    static const ShellCase cases[] = {
        {"refusals -o", "32\n", NULL, 0},
        {"refusals --json-stream -o", "32\n", NULL, 0},
        {"files+=' plan'; refusals --report", "36\n", NULL, 0},
        {"files+=' plan'; refusals -c --fzn", "36\n", NULL, 0},
        {"files+=' plan'; refusals -c -o", "36\n", NULL, 0},
        {"files+=' plan'; refusals --cnf", "36\n", NULL, 0},
        {"files+=' plan'; refusals --model-interface-only -o", "36\n", NULL, 0},
        {"files='m.mzn plan'; refusals --version -o", "8\n", NULL, 0},
        {"files=plan; refusals --output-mode checker -o", "4\n", NULL, 0},
        {"all -c --ozn in/part.mzn --fzn out; diff -r before in", "", "warning: *", 0},
        {"all -o in/part.mzn", "", "in/m.mzn:1:1: *in/part.mzn is an input*", 1},
        {"ln -s part.mzn in/m.fzn; all -c", "", "*part.mzn is an input*", 1},
        {"all -c; lazuli -c in/m.fzn --output-base in/m", "", "*m.fzn is an input*", 1},
        {"lazuli - -o in/rule.mzn < in/rule.mzn", "", "*rule.mzn is an input*", 1},
        {"all >> in/d.dzn; diff -r before in", "", "*/dev/stdout is an input*", 0},
        {"echo 'p cnf 0 0' > f.cnf; lazuli f.cnf -o f.cnf", "", "*f.cnf is an input*", 1},
    };
    expect_shell_cases(every_input, cases, COUNT_OF(cases));
}

// `kept` fails unless the folder is as it was. The third solution of bad.mzn cannot be printed.
static const char setup[] =
    "echo 'var 1..3: x; solve :: int_search([x], input_order, indomain_min) satisfy;' > m.mzn\n"
    "echo 'constraint x > 3;' > none.mzn; echo 'output [\"\\(6 div (3 - fix(x)))\"];' > bad.mzn\n"
    "echo 'array[1..999] of var 1..9: y;' > wide.mzn; mkfifo silent\n"
    "mkdir out; echo 'x = 2;' > out/old; cp -r out before; kept() { diff -r before out; }";

#define FIRST "x = 1;\n----------\n"

Test(destinations, two_outputs_cannot_share_a_file) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn -o out/new --report out/../out/new; kept", "", "*are the same file\n", 0},
        {"ln -s out/new link; lazuli m.mzn -o link --report out/new; kept", "", "*the same file\n",
         0},
        {"ln out/old link; lazuli m.mzn -o link --report out/old; kept", "", "*the same file\n", 0},
        {"lazuli m.mzn --report both > both; cat both", FIRST "<!*</html>\n", NULL, 0},
        {"lazuli m.mzn -o /dev/null --report /dev/null", "", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

#define KEPT "*out/old is kept as it was, since the run found no solution\n"

Test(destinations, an_old_file_outlives_a_run_with_no_solution) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn silent --warm-start out/old -o out/old -t 1; echo $?; kept",
         "=====UNKNOWN=====\n1\n", KEPT, 0},
        {"lazuli m.mzn none.mzn -w -s -o out/old; echo $?; kept",
         "%%%*=====UNSATISFIABLE=====\n1\n", KEPT, 0},
        {"lazuli m.mzn none.mzn -w --report out/old && kept", "=====UNSATISFIABLE=====\n", KEPT, 0},
        {"echo 'p cnf 1 2 1 0 -1 0' | lazuli --dimacs - -o out/old; kept", "s UNSATISFIABLE\n",
         KEPT, 0},
        {"lazuli m.mzn silent -c --fzn out/old -t 1; echo $?; kept", "=====UNKNOWN=====\n1\n",
         "*out/old is kept*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(destinations, a_file_with_nothing_to_lose_gets_any_answer) {
    static const ShellCase cases[] = {
        {"lazuli silent -t 1 -o new && lazuli m.mzn none.mzn -w -s -o new && "
         "lazuli silent -t 1 --json-stream -o new && lazuli m.mzn none.mzn -w -o new && cat new",
         "=====UNSATISFIABLE=====\n", NULL, 0},
        {": > new; exec < new; lazuli m.mzn -o new && cat", FIRST, NULL, 0},
        {"lazuli m.mzn none.mzn -w --report new && tail -1 new", "=====UNSAT*</html>\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(destinations, an_old_file_outlives_a_failed_run) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn -D 'x = ' --json-stream -o out/old; kept", "{\"type\": \"error\"*", NULL, 0},
        {"ulimit -f 1; lazuli m.mzn --report out/old; echo $?; kept", FIRST "1\n",
         "*File too large\n", 0},
        {"ulimit -f 1; lazuli wide.mzn -c --fzn out/old; echo $?; kept", "1\n", "*File too large\n",
         0},
        {"ulimit -f 1; lazuli wide.mzn --cnf out/new; echo $?; kept", "1\n", "*File too large\n",
         0},
        {"ulimit -f 1; lazuli wide.mzn -o out/old; echo $?; cat out/old", "1\nx = 2;\n",
         "*File too large\n*", 0},
        {"lazuli -a m.mzn bad.mzn -o out/old; cat out/old out/old.1.part",
         "x = 2;\n3\n----------\n6\n----------\n=====ERROR=====\n",
         "*printed is in out/old.1.part\n", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(destinations, a_killed_run_loses_neither_the_old_file_nor_its_solutions) {
    static const char killed[] =
        "echo 'array[1..60] of var 1..9: y;' > m.mzn; echo old > old; echo mine > old.1.part\n"
        "kill_once_solved() { \"$program\" -a m.mzn -o $1 &\n"
        "    while ! grep -qse ---------- $2 && kill -0 $!; do sleep 0.01; done\n"
        "    kill -KILL $!; wait $! 2> /dev/null; head -n 2 $2; }";
    static const ShellCase cases[] = {
        {"kill_once_solved old old.2.part; cat old old.1.part", "y = *\n----------\nold\nmine\n",
         NULL, 0},
        {"kill_once_solved new new", "y = *\n----------\n", NULL, 0},
    };
    expect_shell_cases(killed, cases, COUNT_OF(cases));
}

Test(destinations, a_replaced_file_keeps_its_mode_and_its_symbolic_links) {
    static const ShellCase cases[] = {
        {"chmod 640 out/old; ln -s out/old link; lazuli m.mzn -o link; cat out/*; stat -c %a "
         "out/old",
         FIRST "640\n", NULL, 0},
        {"ln -s new out/link; lazuli m.mzn -c --fzn out/link; tail -1 out/new", "solve*", NULL, 0},
        {"name=$(printf %0255d 0); lazuli m.mzn -c --fzn $name; tail -1 $name", "solve*", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(destinations, pipes_and_descriptors_are_written_as_they_are) {
    static const ShellCase cases[] = {
        {"timeout 120 cat silent & lazuli m.mzn -o silent; wait; test -p silent", FIRST, NULL, 0},
        {"lazuli m.mzn -o /dev/stdout >> out/old; cat out/*", "x = 2;\n" FIRST, NULL, 0},
        {"lazuli m.mzn -o /dev/fd/3 3>> out/old; cat out/*", "x = 2;\n" FIRST, NULL, 0},
        {"lazuli -c m.mzn > m.fzn; lazuli m.fzn", FIRST, NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(destinations, a_warm_start_is_replaced_by_a_plan_that_can_be_read_again) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn bad.mzn --warm-start out/old -o out/old; cat out/*", "x = 2;\n----------\n",
         NULL, 0},
        {"echo '{\"x\": 2}' > p.json; lazuli m.mzn bad.mzn --warm-start p.json -o p.json; cat "
         "p.json",
         "{\n  \"x\" : 2\n}\n----------\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
