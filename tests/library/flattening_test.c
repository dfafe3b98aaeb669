// What the library leaves in the flat model, and what it refuses.
#include <criterion/criterion.h>
#include <string.h>

#include "api/lazuli.h"
#include "base/attributes.h"
#include "base/text.h"

static const char PRELUDE[] = "include \"globals.mzn\"; include \"experimental/on_restart.mzn\";\n"
                              "array[1..4] of var 1..4: x; array[1..4] of var 1..4: y;\n"
                              "array[1..4] of var opt 1..9: o;\n";

typedef struct {
    const char *constraint, *expected;
} Row;

static bool collect(void *context, const char *bytes, size_t count) {
    text_append_bytes(context, bytes, count);
    return true;
}

// Whether the FlatZinc, or else the error's message, holds the expected text.
static bool compiles_to(Row row, bool should_succeed) {
    Text model = {0}, flatzinc = {0};
    text_append_format(&model, "%sconstraint %s;\n", PRELUDE, row.constraint);
    Lazuli *session = lazuli_new();
    lazuli_add_text(session, LAZULI_MODEL, "model", text_string(&model));
    bool succeeded = lazuli_compile(session, &(LazuliOptions){.context = &flatzinc}, collect);
    const char *result = succeeded ? text_string(&flatzinc) : lazuli_error(session)->message;
    bool matches = succeeded == should_succeed && strstr(result, row.expected) != NULL;
    lazuli_free(session);
    VEC_FREE(&model);
    VEC_FREE(&flatzinc);
    return matches;
}

Test(library, globals_with_a_kind_stay_whole_in_the_root) {
    static const Row ROWS[] = {
        {"alldifferent(x)", "lazuli_all_different("},
        {"all_different(o)", "lazuli_all_different("},
        {"redundant_constraint(cumulative(o, x, y, 5))", "lazuli_cumulative("},
        {"forall(d in 1..2)(disjunctive(o, [d, 2, 3, 1]))", "lazuli_disjunctive("},
        {"cumulatives(o, x, x, y, upper_bound: [4, 4, 4, 4])", "lazuli_cumulative("},
        {"diffn(x, y, [1, 2, 1, 2], [2, 1, 1, 2])", "lazuli_diffn("},
        {"circuit(x)", "lazuli_circuit("},
        {"circuit(o)", "lazuli_subcircuit("},
        {"y = inverse(x)", "lazuli_inverse("},
        {"global_cardinality_closed(x, [1, 2], [1, 1], [3, 3])", "lazuli_global_cardinality("},
        {"bin_packing_capa([5, 5, 5], x, [1, 2, 3, 4])", "lazuli_bin_packing("},
        {"table(x, [| 1, 2, 3, 4 | 4, 3, 2, 1 |])", "lazuli_table("},
        {"regular(x, \"1* 2+\")", "lazuli_regular("},
        {"regular_nfa(x, 1, 2, [| {1}, {1} |], 1, {1})", "lazuli_mdd("},
        {"symmetry_breaking_constraint(lex_greater(x, y))", "lazuli_lex_less("},
        {"seq_precede_chain(x)", "lazuli_value_precede_chain("},
    };
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        cr_expect(compiles_to(ROWS[i], true), "%s", ROWS[i].constraint);
    }
}

Test(library, malformed_arguments_are_errors_that_name_the_global) {
    static const Row ROWS[] = {
        {"cumulative(x, y, [1, 1], 2)", "cumulative: the arrays must have the same index set"},
        {"cumulative(x, y, [1, 1, 1, -1], 2)", "cumulative: no duration or demand"},
        {"bin_packing(3, x, [1, 1, 1, -1])", "bin_packing: no weight"},
        {"table(x, [| 1, 2 |])", "table: each row"},
        {"regular(x, 1, 2, [| 1, 2 |], 1, {1})", "regular: each transition"},
        {"regular(x, 1, 2, [| 1, 1 |], 2, {1})", "regular: the start"},
        {"mdd(x, 1, [1], 1, [1], [{1}], [0])", "mdd: each edge"},
        {"subgraph([1], [3], [true, true], [true])", "graph: each edge"},
        {"x[1] = sol(x[2])", "sol is not supported"},
    };
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        cr_expect(compiles_to(ROWS[i], false), "%s", ROWS[i].constraint);
    }
}
