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
