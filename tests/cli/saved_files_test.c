// Files as people save them: each gives the result of the clean file, or a message with the cause.
#include <criterion/criterion.h>

#include "base/text.h"
#include "tests/support/shell.h"

// `result KIND PATH` uses the path in place of the clean file of that kind.
static const char files[] =
    "printf '%% café\\nint: n;\\nfloat: w;\\nstring: t;\\narray[int] of float: a;\\n' > m.mzn\n"
    "printf 'var 1..n: x;\\nsolve maximize x;\\noutput [t, show([w, sum(a)])];\\n' >> m.mzn\n"
    "printf '%% café\\nn = 3;\\nw = 1.5;\\nt = \"Zoë\";\\na = [0.5, 2];\\n' > m.dzn\n"
    "printf '{\"n\": 3,\\n\"w\": 1.5,\\n\"t\": \"Zoë\",\\n\"a\": [0.5, 2]}\\n' > m.json\n"
    "cp m.dzn é.dzn; printf '{\"gap\": 0.001,\\n\"data\": [\"é.dzn\"]}\\n' > m.mpc\n"
    "printf '# café\\nname\\tbest\\tmodel\\tdata\\nZoë\\t1.5\\tm.mzn\\té.dzn\\n' > m.tsv\n"
    "result() { case $1 in\n"
    "  mzn) lazuli -m \"$2\" m.dzn;;\n"
    "  mpc) lazuli m.mzn --param-file \"$2\";;\n"
    "  tsv) rm -rf out; lazuli batch \"$2\" --out out -t 99000 > /dev/null &&\n"
    "       tail -1 out/results.csv | cut -d, -f1,6,7;;\n"
    "  *) lazuli m.mzn \"$2\";; esac; }\n";

static const char *const KINDS[] = {"mzn", "dzn", "json", "mpc", "tsv"};

static const char *clean_result(const char *kind) {
    return kind[0] == 't' ? "Zoë,optimal,3\n" : "Zoë[1.5, 2.5]\n----------\n==========\n";
}

static void expect_for_kind(const char *kind, ShellCase shell_case) {
    Text command = {0};
    text_append_format(&command, "kind=%s; %s", kind, shell_case.command);
    shell_case.command = command.items;
    expect_shell_cases(files, &shell_case, 1);
    VEC_FREE(&command);
}

static void expect_clean_results(const char *const *commands, size_t count) {
    for (size_t i = 0; i < count * COUNT_OF(KINDS); i++) {
        const char *kind = KINDS[i % COUNT_OF(KINDS)];
        expect_for_kind(kind,
                        (ShellCase){commands[i / COUNT_OF(KINDS)], clean_result(kind), NULL, 0});
    }
}

#define RESAVED(filter) "(" filter ") < m.$kind > new.$kind; result $kind new.$kind"

Test(saved_files, the_encoding_and_the_line_ends_do_not_matter) {
    static const char *const commands[] = {
        RESAVED("cat"),
        RESAVED("printf '\\xef\\xbb\\xbf'; cat"),
        RESAVED("sed 's/$/\\r/'"),
        RESAVED("tr '\\n' '\\r'"),
        RESAVED("iconv -f UTF-8 -t UTF-16"),
        RESAVED("sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16BE"),
        RESAVED("iconv -f UTF-8 -t ISO-8859-1"),
        RESAVED("sed 's/café/排程。/; s/^{/{ \\/* 排程 *\\/ /'"),
        RESAVED("head -c -1"),
        RESAVED("sed '$s/;$//'"),
        RESAVED("sed 's/\\([2\"]\\|)\\)\\]/\\1,]/; s/]}/],}/; /^Zo/s/$/\\t/'"),
        RESAVED("gzip"),
    };
    expect_clean_results(commands, COUNT_OF(commands));
}

Test(saved_files, the_name_and_the_locale_do_not_matter) {
    static const char *const commands[] = {
        "cp m.$kind NEW.${kind^^}; result $kind NEW.${kind^^}",
        "mkdir 'a é 排'; cp m.* é.dzn 'a é 排'; cp m.$kind \"a é 排/b ü.$kind\"\n"
        "result $kind \"a é 排/b ü.$kind\"",
        "result $kind <(cat m.$kind)",
        "cat m.$kind | result $kind /dev/stdin",
        "export LC_ALL=POSIX; result $kind m.$kind",
        "localedef --quiet -c -i $TESTS/support/comma.locale ./comma\n"
        "{ export LOCPATH=$PWD LC_ALL=comma; } 2> /dev/null\n"
        "[ \"$(env printf %.1f 1)\" = 1,0 ] && result $kind m.$kind",
    };
    expect_clean_results(commands, COUNT_OF(commands));
}

Test(saved_files, chinese_names_and_strings_are_kept) {
    static const ShellCase cases[] = {
        {"echo 'enum 班 = {早, 晚}; var 班: 班次; constraint 班次 > 早;' > c.mzn; lazuli c.mzn",
         "'班次' = '晚';\n----------\n", NULL, 0},
        {"sed -i s/Zoë/排程/ m.json; result json m.json", "排程[1.5, 2.5]\n*", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(saved_files, a_word_processor_s_marks_are_named_or_passed_over) {
    static const ShellCase cases[] = {
        {RESAVED("sed 's/\"\\([^\"]*\\)\"/“\\1”/; s/\\[t,/[“t”,/; s/Zoë\\t/“Zoë”\\t/'"), "",
         "new.*:*curly quote*", 1},
        {RESAVED("sed '2,$s/ /\\xc2\\xa0/; s/\\t/\\xc2\\xa0\\t/g'"), "",
         "new.*:*non-breaking space*", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (size_t kind = 0; kind + 1 < COUNT_OF(KINDS); kind++)
            expect_for_kind(KINDS[kind], cases[i]);
        expect_for_kind("tsv", (ShellCase){cases[i].command, clean_result("tsv"), NULL, 0});
    }
}

Test(saved_files, a_mark_within_a_word_is_named) {
    static const ShellCase cases[] = {
        {"sed -i 's/ë\"/ë”/' m.dzn; result dzn m.dzn", "", "m.dzn:4:5: *note: *curly quote*", 1},
        {"sed -i 's/ë\"/ë”/' m.json; result json m.json", "", "m.json:3:6: *note: *curly quote*",
         1},
        {"echo 't = \"早，晚;' > m.dzn; result dzn m.dzn", "", "m.dzn:1:5: *~\n", 1},
        {"printf 'p cnf 2 1\\n1\\xc2\\xa02 0' > f.cnf; lazuli f.cnf", "",
         "f.cnf:2:1: *non-breaking space*", 1},
        {"printf 'include \"m.mzn\\xc2\\xa0\";' | lazuli -", "", "stdin:1:1: *non-breaking space*",
         1},
        {"printf '{\"gap\\xc2\\xa0\": 1}' > m.mpc; result mpc m.mpc", "",
         "m.mpc:1:2: *non-breaking space*", 1},
        {"lazuli m.mzn m.dzn –a", "", "*'–a'*typographic dash*", 1},
        {"lazuli m.mzn m.dzn --gap 0,5", "", "*'0,5': a decimal comma*", 1},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(saved_files, a_decimal_comma_and_a_cut_off_archive_are_named) {
    static const ShellCase cases[] = {
        {RESAVED("sed 's/1\\.5/1,5/; s/0\\.0/0,0/; s/float: w/float: w = 1,5/'"), "",
         "new.*:*decimal comma*", 1},
        {RESAVED("gzip | head -c -9"), "", "*new.*cut off*", 1},
        {": > new.$kind.gz; result $kind new.$kind.gz", "", "*new.*cut off*", 1},
        {RESAVED("gzip | gzip"), "", "*new.*gzipped twice*", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases) * COUNT_OF(KINDS); i++)
        expect_for_kind(KINDS[i % COUNT_OF(KINDS)], cases[i / COUNT_OF(KINDS)]);
}

Test(saved_files, decimal_commas_in_a_list_get_a_warning) {
    static const ShellCase cases[] = {
        {"sed -i 's/0\\.5/0,5/' m.dzn; result dzn m.dzn", "*",
         "m.dzn:5:5: warning: *decimal comma*", 0},
        {"sed -i 's/0\\.5/0,5/' m.json; result json m.json", "*", "m.json:4:6: warning: *comma*",
         0},
        {"sed -i 's/0\\.5/1,2,3/' m.dzn; result dzn m.dzn", "Zoë[1.5, 8.0]*", NULL, 0},
        {"sed -i 's/0\\.5, /1,/' m.dzn; result dzn m.dzn", "Zoë[1.5, 3.0]*", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(saved_files, json_from_a_pipe_may_start_with_a_comment) {
    expect_for_kind("json", (ShellCase){"result json <(echo '// made by hand'; cat m.json)",
                                        clean_result("json"), NULL, 0});
}

Test(saved_files, a_dash_is_a_standard_stream_for_parameter_files_too) {
    static const ShellCase cases[] = {
        {"result mpc - < m.mpc", "Zoë[1.5, 2.5]\n*", NULL, 0},
        {"mkdir a; echo '{\"data\": \"-\"}' > a/o.mpc; result mpc a/o.mpc < m.dzn",
         "Zoë[1.5, 2.5]\n*", NULL, 0},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}
