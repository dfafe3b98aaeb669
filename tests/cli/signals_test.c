// No signal that asks the process to end loses the best solution.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

// In hard.mzn a solution comes at once, and the proof never.
static const char setup[] =
    "ulimit -c 0; mkfifo pipe\n"
    "echo 'array[1..60] of var 1..9: x; output [\"\\(x)\\n\"];' > all.mzn\n"
    "echo 'array[1..20] of var 0..9999: m; solve minimize m[20]; output [\"ruler\\n\"];' > "
    "hard.mzn\n"
    "echo 'include \"globals.mzn\"; constraint strictly_increasing(m);' >> hard.mzn\n"
    "echo 'constraint all_different(i, j in 1..20 where i < j)(m[j] - m[i]);' >> hard.mzn\n"
    "start() { env --default-signal \"$@\" > pipe & exec < pipe; read -r || exit; }\n"
    "end() { kill \"-$1\" $!; tail -n 1; wait $!; kill -l $?; } 2> /dev/null\n";

Test(signals, each_ends_the_output_after_a_whole_solution_and_then_the_process) {
    static const ShellCase cases[] = {
        {"for name in HUP INT QUIT TERM USR1 USR2 ALRM VTALRM PROF XCPU IO PWR RTMIN RTMAX; do\n"
         "    start \"$program\" -a all.mzn --report $name.html; end $name > ending\n"
         "    [ \"$(xargs < ending)\" = \"---------- $name\" ] && tail -1 $name.html\n"
         "done | uniq -c | xargs",
         "14 </html>\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(signals, one_that_is_ignored_stays_so) {
    static const ShellCase cases[] = {
        {"start env --ignore-signal=HUP \"$program\" -a all.mzn; kill -HUP $!\n"
         "head -n 20000 | wc -l; end TERM",
         "20000\n----------\nTERM\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(signals, a_limit_on_processor_time_leaves_the_best_solution) {
    static const ShellCase cases[] = {
        {"echo old > out; (ulimit -St 2; \"$program\" hard.mzn -o out); kill -l $?; cat out",
         "XCPU\nruler\n----------\n", "*", 0},
        {"(ulimit -t 4; \"$program\" hard.mzn); kill -l $?", "ruler\n----------\nXCPU\n", "*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
