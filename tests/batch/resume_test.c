// What a batch keeps when it is killed, runs out of room or is changed.
#include <criterion/criterion.h>

#include "tests/batch/fixture.h"
#include "tests/support/shell.h"

static const char setup[] = BATCH_FIXTURE
    "entrant=\"e=./entrant logged '$program'\"\n"
    "runs_of() { : > log; batch set --entrant \"$entrant\" \"$@\"; wc -l < log; }\n"
    "results() { find out/runs -name '*.json' 2> /dev/null | wc -l; }\n"
    "start_twenty() {\n"
    "    for n in {7..24}; do echo \"n = $n;\" > set/$n.dzn; done\n"
    "    \"$program\" batch set --out out -t 20000 -j 2 --entrant \"$entrant\" > table &\n"
    "    while [ \"$(results)\" -lt 3 ] && kill -0 $!; do sleep 0.02; done\n"
    "}";

Test(resume, sigkill_loses_no_finished_result_and_repeats_none) {
    static const ShellCase cases[] = {
        {"start_twenty; disown; kill -KILL $!; flock out/runs/lock true\n"
         "kept=$(results); [ \"$kept\" -lt 20 ] && echo interrupted\n"
         "sha256sum out/runs/*.json > sums; grep -ho '/[^\"]*\\.dzn' out/runs/*.json > finished\n"
         "[ \"$(sort -u finished | wc -l)\" = \"$kept\" ] || echo unlisted\n"
         "echo $((kept + $(runs_of))); sha256sum --quiet --check sums; grep -cxFf finished log\n"
         "cells 6 | uniq -c | xargs",
         "interrupted\n20\n0\n20 optimal\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(resume, a_signal_leaves_the_tables_of_what_is_done) {
    static const ShellCase cases[] = {
        {"start_twenty; kill -TERM $!; wait $! 2> /dev/null; echo $?; echo $(($(cells 1 | wc -l) + "
         "$(runs_of)))",
         "143\n20\n", "* of 20 runs are done and kept; the same command does the rest\n*", 0},
        {"start_twenty; kill -HUP $!; wait $! 2> /dev/null; echo $?; echo $(($(cells 1 | wc -l) + "
         "$(runs_of)))",
         "129\n20\n", "* of 20 runs are done and kept*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(resume, only_what_has_changed_is_run_again) {
    static const ShellCase cases[] = {
        {"runs_of; runs_of; touch set/*; runs_of; runs_of -j 1", "2\n0\n0\n0\n", NULL, 0},
        {"runs_of; echo 'n = 7;' > set/5.dzn; runs_of; cells 7", "2\n1\n7\n6\n", NULL, 0},
        {"runs_of; runs_of -t 21000; entrant+=' -r 5'; runs_of", "2\n2\n2\n", NULL, 0},
        {"echo 'include \"more.mzn\";' >> set/m.mzn; : > set/more.mzn; runs_of;"
         "echo 'constraint x < 3;' > set/more.mzn; runs_of; cells 7",
         "2\n2\n2\n2\n", NULL, 0},
        {"runs_of; truncate -s 90 \"out/$(cells 20 | head -1)\"; runs_of", "2\n1\n",
         "*is damaged, so its run is done again\n", 0},
        {"runs_of; sed -i 's/\"format\": 1/\"format\": 2/' out/runs/*.json; runs_of", "2\n0\n",
         "*a later Lazuli wrote*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

// A write past `ulimit -f` fails just as one to a full disk does.
Test(resume, a_full_disk_is_an_error_that_damages_nothing) {
    static const ShellCase cases[] = {
        {"batch set; rm \"out/$(cells 20 | tail -1)\"; cp -r out before\n"
         "(ulimit -f 0; batch set 2>&1; echo $?) | cat; diff -r before out && batch set; cells 7",
         "*cannot write *.json: File too large\n*1 of 2 runs are done and kept*1\n5\n6\n", NULL, 0},
        {"batch set; cp -r out before; (ulimit -f 2; batch set); echo $?; diff -r before out",
         "1\n", "*cannot write *report.html: File too large\n", 0},
        {"batch set; cp -r out before; (ulimit -f 0; batch set -t 9000 2>&1) | cat; diff -r before "
         "out",
         "*0 of 2 runs are done*", NULL, 0},
        {"(ulimit -f 0; \"$program\" batch set --out out -t 20000 2>&1; echo $?) | cat; ls "
         "out/runs",
         "*cannot write *File too large\n*1\nlock\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(resume, a_batch_with_no_result_leaves_the_old_tables) {
    static const ShellCase cases[] = {
        {"batch set; cp -r out before\n"
         "\"$program\" batch set --out out -t 20000 --entrant 'e=./entrant hang' > table &\n"
         "while [ ! -s sleeper ] && kill -0 $!; do sleep 0.02; done\n"
         "kill $!; wait $! 2> /dev/null; diff -r before out",
         "", "*0 of 2 runs are done*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(resume, two_batches_cannot_share_a_folder) {
    static const ShellCase cases[] = {
        {"mkdir -p out/runs; flock out/runs/lock \"$program\" batch set --out out -t 20000", "",
         "*another batch is using*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

// Release 0.1.0 wrote format_1/out by this command. A new run would have other times and paths.
Test(resume, a_folder_in_format_1_is_resumed_whole_with_no_run_repeated) {
    static const ShellCase cases[] = {
        {"old=$TESTS/batch/format_1; rm -r set; cp -r \"$old\"/* .; rm out/results.csv\n"
         "batch set --memory-limit 500 --seeds 1 --entrant lazuli=lazuli "
         "--entrant 'crash=./entrant crash' --entrant 'liar=./entrant inflated' &&\n"
         "diff -r \"$old/out\" out; cells 1 | wc -l",
         "Only in out: report.html\n12\n", "*has results from Lazuli 0.1.0*", 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
