// The target for certificates. Its model has a constraint of each integer kind, and the optimum 7,
// so any other claim that is accepted is a fault too.
#include <stdlib.h>

#include "tests/fuzz/targets.h"
#include "tests/support/certificate.h"
#include "tests/support/model_text.h"

enum { OPTIMUM = 7 };

static const char MODEL[] =
    "x1 in {1..3}; x2 in {1..3}; x3 in {1..3}; x4 in {0..1}; x5 in {0..1}; x6 in {0..4, 7..9};"
    "x7 in {-2305843009213693952..2305843009213693952}; x8 in {0..9}; x9 in {-9..9};"
    "clause([x4, x5]); xor([x4, x5]); at_most_one([x4, x5]); x4 <-> linear_eq([1], [x1], 2);"
    "x5 -> linear_le([1, -1], [x1, x2], 2); linear_ne([1, 1], [x1, x2], 9); member(x8, {0..2, 5});"
    "linear_eq([1, 2, -1], [x1, x2, x6], 1); times(x1, x2, x7); divide(x7, 1, x7);"
    "modulo(x8, 9, x8); power(x9, 1, x9); absolute(x9, x8); maximum([x1, x2, x3], 3);"
    "minimum([x1, x2, x3], 1); arg_maximum([x1, x2], 1, 2); arg_minimum([x1, x2, x3], 1, 3);"
    "element(x3, 1, [x1, x2], x1); element_constant(x3, 1, [2, 5], x8);"
    "element_2d(x3, 1, x3, 1, 2, [x1, x2, x8, x9], x1); all_different([x1, x2, x3], {});"
    "count([x1, x2], x3, 0); global_cardinality([x1, x2, x3], [1, 2], [x4, 1]);"
    "inverse([x1, x2, x3], 1, [x2, x3, x1], 1); table([x1, x2], [2, 3, 1, 2]);"
    "regular([x4, x5], 2, 0, 2, [1, 2, 2, 0], 1, {2}); mdd([x4], [0, 0], [1, 1], [0, 1], [0, 0]);"
    "circuit([x1, x2, x3], 1); subcircuit([x1, x2, x3], 1);"
    "cumulative([x1, x2, x3], [1, 1, x8], [2, 2, 1], [1, x4, 1], 3);"
    "disjunctive([x1, x2, x3], [1, x8, 1], [1, 1, x4], 0);"
    "diffn([x1, x2], [x3, x9], [1, 1], [x8, 1], 0); bin_packing([1, 2, 4], 1, [x1, x2, x3], [2, 4, "
    "1]);"
    "lex_less([x3, x1], [x1, x2], 1); value_precede_chain([2, 3], [x1, x2, x3]); maximize x6";

bool read_certificate(Sample sample) {
    Model model;
    model_from_text(&model, MODEL);
    Verdict verdict = check_text(&model, sample.bytes, sample.count);
    bool is_valid = verdict.is_valid;
    if (is_valid && (verdict.optima.count == 0 || verdict.optima.items[0] != OPTIMUM)) abort();
    verdict_free(&verdict);
    model_free(&model);
    return is_valid;
}
