// Each faulty model gets a type error that says what is wrong, at the text that is wrong.
#include <criterion/criterion.h>
#include <string.h>

#include "tests/frontend/types/checked.h"

typedef struct {
    const char *model, *culprit, *message;
} Fault;

// The culprit is the start of the text that the error points at.
static void expect_error(Fault fault, const char *json) {
    Checked checked;
    checked_init(&checked, fault.model, json, (CheckOptions){0});
    const Diagnostic *error = checked_error(&checked);
    const char *place =
        error ? source_at(&checked.sources, error->location.source)->text + error->location.offset
              : "";
    bool is_right = error && error->kind == ERROR_TYPE && strstr(error->message, fault.message) &&
                    strncmp(place, fault.culprit, strlen(fault.culprit)) == 0;
    cr_expect(is_right, "%s\ngives: %s\nat: %.30s", fault.model, error ? error->message : "",
              place);
    checked_free(&checked);
}

static void expect_errors(const Fault *faults, size_t count) {
    for (size_t i = 0; i < count; i++) expect_error(faults[i], NULL);
}

Test(type_errors, unknown_names_get_a_suggestion) {
    static const Fault FAULTS[] = {
        {"int: width = 1; int: w = widht;", "widht", "did you mean 'width'?"},
        {"constraint foral([true]);", "foral", "did you mean 'forall'?"},
        {"constraint circuit([1]);", "circuit", "include \"circuit.mzn\";"},
        {"int: size; sise = 3;", "sise", "did you mean 'size'?"},
    };
    expect_errors(FAULTS, COUNT_OF(FAULTS));
}

Test(type_errors, declarations_are_checked) {
    static const Fault FAULTS[] = {
        {"int: n; opt int: o; enum E; var int: x;", "int: n", "parameters 'n', 'E';"},
        {"int: n = 1; n = 2;", "n = 2", "already has a value"},
        {"int: n = 1; enum E = {n};", "n}", "'n' is already defined"},
        {"var 1..2: x; int: n = x;", "x;", "declared as 'int', but its value is 'var int'"},
        {"var string: s;", "var string", "cannot be var"},
        {"var opt set of 1..2: s;", "var opt", "cannot be opt"},
        {"array[int] of var 1..2: x;", "array", "needs a value, or index sets"},
        {"array[3] of int: x;", "3]", "must be a par set"},
        {"any: x = [];", "any", "cannot be inferred"},
        {"any: x = y; any: y = x;", "x;", "in terms of itself"},
        {"type T = tuple(T);", "T)", "in terms of itself"},
        {"int: n = let {int: k} in 1;", "int: k", "needs a value"},
        {"int: n = let {int: k = 1; int: k = 2} in k;", "int: k = 2", "already defined"},
        {"record(int: a, int: a): r;", "record", "two fields named 'a'"},
        {"solve satisfy; solve minimize 1;", "solve min", "only one solve item"},
    };
    expect_errors(FAULTS, COUNT_OF(FAULTS));
}

Test(type_errors, expressions_are_checked) {
    static const Fault FAULTS[] = {
        {"constraint 3;", "3", "must be 'var bool', but is 'int'"},
        {"any: x = 2.0 div 1.0;", "2.0", "does not apply to 'float' and 'float'"},
        {"any: x = [1, \"a\"];", "\"a\"", "those before it are 'int'"},
        {"any: x = [1][1, 1];", "[1][", "takes 1 index, not 2"},
        {"any: x = (1, 2).3;", "(1, 2)", "has no field 3"},
        {"any: x = if true then 1 endif;", "if", "without 'else'"},
        {"var 1..2: i; any: x = [\"a\", \"b\"][i];", "[\"a\"", "var index cannot select"},
        {"var bool: b; any: x = [{1} | i in 1..2 where b];", "{1}", "var 'where'"},
        {"output [1];", "[1]", "an output must be"},
    };
    expect_errors(FAULTS, COUNT_OF(FAULTS));
}

Test(type_errors, enums_do_not_mix) {
    static const Fault FAULTS[] = {
        {"enum E = {A}; E: e = 1;", "1;", "its value is 'int'"},
        {"enum E = {A}; enum F = {Z}; constraint A = Z;", "A = Z", "different enums"},
        {"enum E = {A}; enum F = {Z}; constraint A in F;", "A in F", "different enums"},
        {"enum E = {A}; array[E] of int: x = [5]; int: y = x[1];", "1]", "must be 'E'"},
        {"enum E = {A}; enum F = {Z}; any: x = max(A, Z);", "max", "different enums"},
        {"enum E = {A}; enum F = W(E); F: f = W(1);", "W(1)", "no enum constructor matches"},
    };
    expect_errors(FAULTS, COUNT_OF(FAULTS));
}

Test(type_errors, functions_and_calls_are_checked) {
    static const Fault FAULTS[] = {
        {"test t(int: x) = true; constraint t(1.5);", "t(1.5)", "no overload matches t(float)"},
        {"function int: f($T: x) = \"a\";", "\"a\"", "must return 'int'"},
        {"function $T: f(int: x) = x;", "$T", "occurs in no parameter"},
        {"test t(int: x) = true; test t(int: x) = false;", "test t(int: x) = f", "already defined"},
        {"test t(int: x) = true; test t(int: x, int: y = 0) = false;", "test t(int: x,", "already"},
        {"test t(int: x) = true; test t(int: y) = false; constraint t(1);", "t(1)",
         "name an argument"},
        {"test t(int: x, int: y) = true; constraint t(x: 1, x: 2);", "2)", "given twice"},
        {"test t(int: x, int: y = x) = true;", "x) =", "undefined identifier 'x'"},
        {"test t(any $T: x) = t((x,)); constraint t(1);", "test", "ever larger types"},
    };
    expect_errors(FAULTS, COUNT_OF(FAULTS));
}

Test(type_errors, json_must_have_the_declared_shape) {
    expect_error((Fault){"int: x;", "[1]", "but this is an array"}, "{\"x\": [1]}");
    expect_error((Fault){"array[int, int] of int: x;", "[3]", "of length 2"},
                 "{\"x\": [[1, 2], [3]]}");
    expect_error((Fault){"record(int: a): x;", "{}", "lacks the field 'a'"}, "{\"x\": {}}");
    expect_error((Fault){"enum E = {A}; E: x;", "\"Q\"", "undefined identifier"}, "{\"x\": \"Q\"}");
}

Test(type_errors, each_faulty_item_is_reported_once) {
    Checked checked;
    checked_init(&checked, "var 1..m: x; constraint x > 0; constraint y; constraint 1;", NULL,
                 (CheckOptions){0});
    cr_expect_eq(checked.diagnostics.error_count, 3);
    checked_free(&checked);
}
