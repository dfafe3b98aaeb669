// Folders, lists, options and names.
#include <criterion/criterion.h>

#include "tests/batch/fixture.h"
#include "tests/support/shell.h"

static const char setup[] =
    BATCH_FIXTURE "list() { printf 'name\\tgoal\\tbest\\tproved\\tmodel\\tdata\\n%b\\n' \"$1\" > "
                  "list.tsv; batch list.tsv; }";

Test(inputs, folders_are_searched_for_models_and_their_data) {
    static const ShellCase cases[] = {
        {"mkdir -p year/alone; mv set year; echo '{\"n\": 8}' | gzip > year/set/8.json.gz;"
         "echo 'var 1..2: y;' > year/alone/a.mzn; batch year; cells 5-7 | xargs",
         "sat,solved, max,optimal,5 max,optimal,6 max,optimal,8\n", NULL, 0},
        {"mkdir empty; batch empty", "", "*empty*", 1},
        {"batch missing", "", "*missing*No such file*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, what_an_earlier_batch_wrote_is_not_data) {
    static const ShellCase cases[] = {
        {"batch set --out set/old; batch set; cells 1", "set/5\nset/6\n", NULL, 0},
        {"batch set --out set; mv set/runs set/kept; batch set; cells 1", "set/5\nset/6\n", NULL,
         0},
        {"mkdir bin; for tool in scontrol squeue; do ln -s /bin/true bin/$tool; done\n"
         "ln -s /bin/false bin/sbatch; PATH=$PWD/bin:$PATH batch set --out set/old --slurm\n"
         "ls set/old/slurm/1; batch set; cells 1",
         "0.json\n*set/5\nset/6\n", "*sbatch failed*", 0},
        {"mkdir set/runs; echo '{\"n\": 7}' > set/runs/7.json; batch set; cells 7", "5\n6\n7\n",
         NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

#define REFUSED "", "*is an input, and would be overwritten\n", 0

Test(inputs, a_table_overwrites_no_input) {
    static const char files[] = BATCH_FIXTURE
        "mkdir out; printf 'model\\tdata\\nset/m.mzn\\tset/5.dzn\\n' > list\n"
        "echo 'include \"part.mzn\";' >> set/m.mzn; echo 'constraint x < 9;' > set/part.mzn\n"
        "spares() { cp \"$1\" before; ! batch \"${@:2}\" && cmp before \"$1\"; }";
    static const ShellCase cases[] = {
        {"mv list results.csv; spares results.csv results.csv --out .", REFUSED},
        {"mv list report.html; spares report.html /dev/stdin --out set/.. < report.html", REFUSED},
        {"ln list out/results.csv; spares list list", REFUSED},
        {"ln -s ../set/5.dzn out/report.html; spares set/5.dzn list", REFUSED},
        {"ln -s ../set/m.mzn out/report.html; spares set/m.mzn set", REFUSED},
        {"ln -s ../set/part.mzn out/results.csv; spares set/part.mzn list", REFUSED},
        {"mv list out/results.csv; spares out/results.csv set --entrant 'e=./entrant "
         "out/results.csv'",
         REFUSED},
        {"ln -s results.csv out/report.html; batch set", "", "*are the same file\n", 1},
        {"mkdir out/report.html; batch set; ls out/runs", "lock\n", "*Is a directory\n", 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(inputs, a_best_that_could_mean_two_numbers_is_refused) {
    static const char best[] = BATCH_FIXTURE
        "echo 'n = 1200;' > d.dzn\n"
        "best() { printf 'best\\tproved\\tmodel\\tdata\\n%s\\tyes\\tset/m.mzn\\td.dzn' \"$1\" > l\n"
        "    batch l && cells 11; }";
    static const ShellCase cases[] = {
        {"best 1.200", "", "l:2:1: *'1.200' is ambiguous: write 1200 if*, and 1.2000 if*", 1},
        {"best -12.000", "", "l:2:1: *'-12.000' is ambiguous: write -12000 if*", 1},
        {"best 1.2E+03", "", "l:2:1: *'1.2E+03' may have been rounded: write all its digits*", 1},
        {"best 1,200", "", "l:2:1: *'1,200'*thousands are not separated*", 1},
        {"best 1.200.000", "", "l:2:1: *without separators*'1.200.000'*", 1},
        {"best '1 200'", "", "l:2:1: *without separators*'1 200'*", 1},
        {"best 1200; best 1200.000; best 1.200e3; best 12e2", "no\nno\nno\nno\n", NULL, 0},
        {"best 1.2000; best 0.125", "yes\nyes\n", NULL, 0},
    };
    expect_shell_cases(best, cases, COUNT_OF(cases));
}

Test(inputs, a_list_names_instances_and_their_known_answers) {
    static const ShellCase cases[] = {
        {"list "
         "'right\\tmax\\t5\\tyes\\tset/m.mzn\\tset/5.dzn\\nwrong\\tmax\\t7\\tno\\tset/m.mzn\\tset/"
         "6.dzn'; cells 1,11,19",
         "right,no,\nwrong,yes,contradicts the list's known answer\n", NULL, 0},
        {"printf '\\xef\\xbb\\xbfDATA\\tModel\\r\\n\\r\\nset/5.dzn\\t\"set/m.mzn\"' > list.tsv; "
         "batch list.tsv; cells 7",
         "5\n", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, a_list_may_come_from_a_spreadsheet) {
    static const ShellCase cases[] = {
        {"printf 'note\\tmodel\\tdata\\n\"a\\t\"\"b\"\"\\nc\"\\tset/m.mzn\\tset/5.dzn' > list.tsv\n"
         "batch list.tsv; cells 7",
         "5\n", NULL, 0},
        {"list '\\xc2\\xa0\\t\\n# \"\\n5\" pipe\\t\\t\\t\\t‘set/m.mzn’\\t„set/5.dzn“'; cells 7",
         "5\n", NULL, 0},
        {": > 'a b.dzn'; list 'a\\t\\t\\t\\tset/m.mzn\\t\"a b.dzn\" \"set/5.dzn\"'; cells 7", "5\n",
         NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, a_missing_file_is_named_as_the_list_spells_it) {
    static const ShellCase cases[] = {
        {"list 'a\\t\\t\\t\\tset/m.mzn\\tmy data.dzn'", "",
         "list.tsv:2:16: *no file */my data.dzn\n*", 1},
        {"list 'a\\t\\t\\t\\tset/m.mzn\\tset\\\\5.dzn'", "",
         "list.tsv:2:16: *no file */set\\5.dzn\n*", 1},
        {"list 'a\\t\\t\\t\\tset/m.mzn\\tset/5.dzn 7.dzn'", "",
         "list.tsv:2:16: *no file */7.dzn\n*", 1},
        {"list 'a\\t\\t\\t\\tset/m.mzn\\ta\\xc2\\xa0b.dzn'", "",
         "list.tsv:2:16: *non-breaking space*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, a_bad_list_is_refused_at_its_place) {
    static const ShellCase cases[] = {
        {"list 'a\\tbest\\t5\\tyes\\tset/m.mzn\\tset/5.dzn'", "",
         "list.tsv:2:3: *expected min, max or sat*", 1},
        {"list 'a\\tmax\\t5,5\\tyes\\tset/m.mzn\\tset/5.dzn'", "",
         "list.tsv:2:7: *expected a number*", 1},
        {"list 'a\\tmin\\t5\\tyes\\tset/m.mzn\\tset/5.dzn'", "", "list.tsv:2:*", 1},
        {"list 'a\\tmax\\t5\\tyes\\tset/m.mzn\\tset/9.dzn'", "", "list.tsv:2:*9.dzn*", 1},
        {"printf 'model\\tdata\\tData' > list.tsv; batch list.tsv", "",
         "list.tsv:1:12: *no other column*", 1},
        {"list 'a\\tmax\\t−5\\tyes\\tset/m.mzn\\tset/5.dzn'", "", "list.tsv:2:7: *minus sign*", 1},
        {"echo name,model > list.tsv; batch list.tsv", "", "list.tsv:1:1: *tabs between them*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, bad_options_are_refused) {
    static const ShellCase cases[] = {
        {"lazuli batch set --out out", "", "*needs -t MS*", 1},
        {"batch set --class open", "", "*fixed, free or parallel, not 'open'*", 1},
        {"batch set --entrant a=./nothing", "", "*no program './nothing'*", 1},
        {"batch set --entrant a=lazuli --entrant a=lazuli", "", "*two entrants are named 'a'*", 1},
        {"batch set --partition long", "", "*need --slurm*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, names_stay_text_in_the_csv) {
    static const ShellCase cases[] = {
        {"rm set/6.dzn; mv set/5.dzn 'set/a \"b\", $(touch ran).dzn'; batch set --entrant "
         "'=SUM(1)=lazuli';"
         "tail -1 out/results.csv; test ! -e ran",
         "\"set/a \"\"b\"\", $(touch ran)\",\"'=SUM(1)\",free,,max,optimal,5,*", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(inputs, a_terminal_gets_a_progress_bar) {
    static const ShellCase cases[] = {
        {"script --quiet --command \"'$program' batch set --out out -t 20000\" /dev/null < "
         "/dev/null",
         "*[------------------------------] 0 of 2 runs, 0:00:* left*Class free*", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
