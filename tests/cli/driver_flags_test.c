// The flags of `minizinc` that its IDE and other tools use.
#include <criterion/criterion.h>

#include "tests/support/shell.h"

static const char setup[] =
    "mkdir -p a/b; echo 'int: n; var 1..n: x; output [\"is \\(x)\"];' > m.mzn\n"
    "echo 'n = 1;' > n.dzn; echo 'n = 2;' > a/n.dzn; echo 'n = 3;' > a/b/n.dzn\n"
    "echo '{\"data\": \"n.dzn\"}' > a/b/o.mpc; echo 'int: x; output [\"saw \\(x)\"];' > m.mzc.mzn\n"
    "count() { lazuli -a \"$@\" | grep -c is; }";

Test(driver_flags, paths_are_taken_from_the_folder_in_hand) {
    static const ShellCase cases[] = {
        {"count m.mzn --param-file a/b/o.mpc", "3\n", NULL, 0},
        {"count m.mzn --param-file-no-push a/b/o.mpc", "1\n", NULL, 0},
        {"count --push-working-directory a --param-file-no-push b/o.mpc "
         "--pop-working-directory m.mzn",
         "2\n", NULL, 0},
        {"count --push-working-directory a ../m.mzn --push-working-directory b/ n.dzn", "3\n", NULL,
         0},
        {"lazuli --pop-working-directory m.mzn", "", "*has no folder to leave*", 1},
        {"echo '{\"all-satisfaction\": false}' > off.mpc; count m.mzn a/n.dzn off.mpc", "1\n", NULL,
         0},
        {"count m.mzn n.dzn --cleanup-time-limit 300", "1\n", NULL, 0},
        {"lazuli m.mzn --cleanup-time-limit soon", "", "*whole number*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(driver_flags, a_compiled_checker_works_as_its_source_does) {
    static const ShellCase cases[] = {
        {"lazuli --compile-solution-checker m.mzc.mzn; gzip -k m.mzc; lazuli m.mzn n.dzn "
         "m.mzc; lazuli m.mzn n.dzn m.mzc.gz | grep -c saw",
         "% Solution checker report:\n% saw 1\nis 1\n----------\n1\n", NULL, 0},
        {"for i in {1..4}; do echo % >> m.mzc.mzn; seq $i | tr -d '\\n' | sed 's/^/%/' >> "
         "m.mzc.mzn; lazuli --compile-solution-checker m.mzc.mzn; sed 's/$/\\r/' m.mzc > "
         "w.mzc; lazuli m.mzn n.dzn w.mzc; done | grep -c 'saw 1'",
         "4\n", NULL, 0},
        {"lazuli --compile-solution-checker m.mzc.mzn; head -c 30 m.mzc > cut.mzc; lazuli "
         "m.mzn n.dzn cut.mzc",
         "", "*'cut.mzc': the compiled checker is damaged or cut off*", 1},
        {"echo '@!' > bad.mzc; lazuli m.mzn n.dzn bad.mzc", "", "*is damaged*", 1},
        {"echo 'int x' > bad.mzc.mzn; lazuli --compile-solution-checker bad.mzc.mzn; ls "
         "bad*",
         "bad.mzc.mzn\n", "*syntax error*", 0},
        {"lazuli --compile-solution-checker m.mzn", "", "*ends in .mzc.mzn*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(driver_flags, the_raw_output_has_the_variables_whatever_is_printed) {
    static const ShellCase cases[] = {
        {"lazuli m.mzn n.dzn -a --json-stream --output-raw raw > all; cat raw",
         "x = 1;\n----------\n==========\n", NULL, 0},
        {"lazuli m.mzn n.dzn --output-raw n.dzn", "", "*n.dzn is an input*", 1},
        {"lazuli m.mzn n.dzn --output-raw f -o f", "", "*are the same file*", 1},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(driver_flags, types_name_their_enums) {
    static const ShellCase cases[] = {
        {"echo 'enum C; array[C, 1..2] of var opt C: a; record(set of C: s): r;' | lazuli "
         "--model-types-only -",
         "{\"var_types\": {\"vars\": {\"C\": *\"a\": {\"type\" : \"int\", \"optional\" : "
         "true, \"dim\" : 2, \"dims\" : [\"C\",\"int\"], \"enum_type\" : \"C\"}, \"r\": "
         "{\"type\" : \"record\", \"field_types\" : {\"s\": {\"type\" : \"int\", \"set\" : "
         "true, \"enum_type\" : \"C\"}}}}, \"enums\": []}}\n",
         NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}

Test(driver_flags, traces_and_bounds_are_exact_in_the_stream) {
    static const ShellCase cases[] = {
        {"echo 'int: n = trace_exp(3);' > t.mzn; lazuli --json-stream t.mzn | head -1",
         "{\"type\": \"trace\", \"section\": \"trace_exp\", \"message\": {\"location\": "
         "{\"filename\": \"t.mzn\", \"firstLine\": 1, \"firstColumn\": 10, *}, "
         "\"message\": \"3\"}}\n",
         NULL, 0},
        {"echo 'int: n = trace_exp(3);' | lazuli -", "----------\n", "stdin:1:10:\n  3\n", 0},
        {"echo 'constraint trace_to_json_section(\"s\", [|1|2|]) /\\ "
         "trace_stdout(\"a\\\"\");' | lazuli --json-stream - | head -2",
         "{\"type\": \"trace\", \"section\": \"s\", \"message\": [[1],*[2]]}\n{\"type\": "
         "\"trace\", \"section\": \"default\", \"message\": \"a\\\"\"}\n",
         NULL, 0},
        {"echo 'var 9007199254740993..9007199254740995: x; solve minimize x;' | lazuli "
         "--json-stream - | head -1",
         "*\"bound\": 9007199254740993, *", NULL, 0},
    };
    expect_shell_cases(setup, cases, COUNT_OF(cases));
}
