// CaDiCaL has won where the formula is small or was clauses to begin with, and has next to no
// arithmetic in binary.
#include "encodings/suitability.h"

enum { TINY_FORMULA = 100000, SMALL_FORMULA = 200000, CLAUSES_PER_CONSTRAINT_OF_PLAIN_LOGIC = 2 };

#define NEGLIGIBLE_ARITHMETIC 0.02
#define SLIGHT_ARITHMETIC 0.06
#define TOLERABLE_ARITHMETIC 0.1
#define SLIGHT_CHANCE 0.1

static bool has_binary_integer(const Encoder *encoder) {
    for (uint32_t i = 0; i < encoder->model->variables.count; i++) {
        const Integer *integer = encoder->integers[operand_of(i).code];
        if (integer && !integer_is_listed(integer)) return true;
    }
    return false;
}

double sat_suitability(const Encoder *encoder) {
    uint64_t clauses = encoder->sink.clauses;
    double arithmetic = (double)encoder->adder_clauses / (double)(clauses + 1);
    if (arithmetic > TOLERABLE_ARITHMETIC) return 0;
    if (clauses <= TINY_FORMULA && arithmetic <= SLIGHT_ARITHMETIC) return 1;
    bool is_plain_logic =
        clauses <= CLAUSES_PER_CONSTRAINT_OF_PLAIN_LOGIC * encoder->model->constraints.count;
    bool is_favoured = (clauses <= SMALL_FORMULA || is_plain_logic) &&
                       arithmetic <= NEGLIGIBLE_ARITHMETIC && !has_binary_integer(encoder);
    return is_favoured ? 1 : SLIGHT_CHANCE;
}
