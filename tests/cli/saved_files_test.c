// Files as people save them: each gives the result of the clean file, or a message with the cause.
#include <criterion/criterion.h>

#include "base/text.h"
#include "tests/support/shell.h"

// `result KIND PATH OPTIONS` uses the path in place of the clean file of that kind.
static const char files[] =
    "printf '%% café\\nint: n;\\nfloat: w;\\nstring: t;\\narray[int] of float: a;\\n' > m.mzn\n"
    "printf 'var 1..n: x;\\nsolve maximize x;\\noutput [t, show([w, sum(a)])];\\n' >> m.mzn\n"
    "printf '%% café\\nn = 3;\\nw = 1.5;\\nt = \"Zoë\";\\na = [0.5, 2];\\n' > m.dzn\n"
    "printf '{\"n\": 3,\\n\"w\": 1.5,\\n\"t\": \"Zoë\",\\n\"a\": [0.5, 2]}\\n' > m.json\n"
    "cp m.dzn é.dzn; printf '{\"gap\": 0.001,\\n\"data\": [\"é.dzn\"]}\\n' > m.mpc\n"
    "printf '# café\\nname\\tbest\\tmodel\\tdata\\nZoë\\t1.5\\tm.mzn\\té.dzn\\n' > m.tsv\n"
    "result() { case $1 in\n"
    "  mzn) lazuli -m \"$2\" m.dzn \"${@:3}\";;\n"
    "  mpc) lazuli m.mzn --param-file \"${@:2}\";;\n"
    "  tsv) rm -rf out; lazuli batch \"${@:2}\" --out out -t 99000 > /dev/null &&\n"
    "       tail -1 out/results.csv | cut -d, -f1,6,7;;\n"
    "  *) lazuli m.mzn \"${@:2}\";; esac; }\n";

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
        RESAVED("printf '\\xfe\\xff'; sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16BE"),
        RESAVED("sed 's/café/\\xe9\\x00\\xff/; s/^{/{ \\/* \\xe9\\x00 *\\/ /'"),
        RESAVED("sed 's/café/排程。/; s/^{/{ \\/* 排程 *\\/ /'"),
        RESAVED("head -c -1"),
        RESAVED("sed '$s/;$//'"),
        RESAVED("sed 's/\\([2\"]\\|)\\)\\]/\\1,]/; s/]}/],}/; /^Zo/s/$/\\t/'"),
        RESAVED("gzip"),
    };
    expect_clean_results(commands, COUNT_OF(commands));
}

#define ALL_SAVED_AS(encoding) \
    "for f in m.* é.dzn; do iconv -f UTF-8 -t " encoding " $f > saved; mv saved $f; done\n"

Test(saved_files, the_option_names_any_other_encoding) {
    static const char *const commands[] = {
        ALL_SAVED_AS("CP1252") "result $kind m.$kind --encoding CP1252",
        ALL_SAVED_AS("UTF-16BE") "result $kind m.$kind --encoding=utf-16be",
        ALL_SAVED_AS("UTF-16") "result $kind m.$kind --encoding CP1251",
    };
    expect_clean_results(commands, COUNT_OF(commands));
}

#define NOT_TEXT ": *not valid text*--encoding*"

Test(saved_files, invalid_text_outside_a_comment_is_placed_and_the_option_is_named) {
    static const ShellCase cases[] = {
        {ALL_SAVED_AS("CP1252") "result dzn m.dzn", "", "m.dzn:4:8" NOT_TEXT, 1},
        {ALL_SAVED_AS("CP1252") "result json m.json", "", "m.json:3:9" NOT_TEXT, 1},
        {ALL_SAVED_AS("CP1252") "result mpc m.mpc", "", "m.mpc:2:11" NOT_TEXT, 1},
        {ALL_SAVED_AS("CP1252") "result tsv m.tsv", "", "m.tsv:3:3" NOT_TEXT, 1},
        {ALL_SAVED_AS("UTF-16LE") "lazuli m.mzn", "", "m.mzn:2:1" NOT_TEXT, 1},
        {ALL_SAVED_AS("UTF-32") "lazuli m.mzn", "", "m.mzn:1:1" NOT_TEXT, 1},
        {"printf \"var 1..2: 'é\\xe9';\" > i.mzn; echo 'include \"i.mzn\";' | lazuli -", "",
         "i.mzn:1:13" NOT_TEXT, 1},
        {"printf 'output [\"\\\\(1)\\xe9\"];' | lazuli -", "", "stdin:1:14" NOT_TEXT, 1},
        {"printf 'var 1..2: x\\xe9;\\nsolve satisfy;' > f.fzn; lazuli f.fzn", "",
         "f.fzn:1:12" NOT_TEXT, 1},
        {"printf 'c \\xe9\\0\\np cnf 2 1\\n1\\xa02 0' > f.cnf; lazuli f.cnf", "",
         "f.cnf:3:2" NOT_TEXT, 1},
        {"printf 'x = \\xe9;' > s; lazuli m.mzn m.dzn --warm-start s", "", "s:1:5" NOT_TEXT, 1},
        {"printf 't = \"\\x98\";' > m.dzn; result dzn m.dzn --encoding CP1251", "",
         "m.dzn:1:6" NOT_TEXT, 1},
        {"lazuli m.mzn --encoding CP0", "", "*--encoding needs a name*'CP0'*", 1},
    };
    expect_shell_cases(files, cases, COUNT_OF(cases));
}

Test(saved_files, the_encoding_holds_for_every_file_but_not_for_the_command_line) {
    static const char russian[] =
        "save() { echo \"$2\" | iconv -f UTF-8 -t ${3:-CP1251} > $1; }\n"
        "save i.mzn 'enum E = {да, нет}; var E: e;'; save m.mzn 'include \"i.mzn\";'\n";
    static const ShellCase cases[] = {
        {"lazuli m.mzn --encoding CP1251 -D 'e = нет;' --output-mode json", "{\n*", NULL, 0},
        {"echo '{\"encoding\": \"CP1251\"}' > o.mpc; lazuli m.mzn o.mpc", "e = 'да';\n*", NULL, 0},
        {"save s 'e = нет;'; lazuli m.mzn --encoding CP1251 --warm-start s", "e = 'нет';\n*", NULL,
         0},
        {"lazuli m.mzn --encoding CP1251 -a > s; lazuli m.mzn --encoding CP1251 --warm-start s",
         "e = 'нет';\n*", NULL, 0},
        {"save f.cnf 'p cnf 1 1 -1 0' UTF-16LE; lazuli f.cnf --encoding UTF-16LE", "*v -1 0\n",
         NULL, 10},
        {"lazuli batch m.mzn --encoding CP1251 --out o -t 99000 > /dev/null; cat o/runs/*",
         "*\"encoding\": \"CP1251\"*\"check\": \"accepted\"*да'*", NULL, 0},
    };
    expect_shell_cases(russian, cases, COUNT_OF(cases));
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
