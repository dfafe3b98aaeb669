#include "portfolio/sat/prospects.h"

double sat_share(const Encoder *encoder) {
    return encoder->adder_clauses * 2 < encoder->sink.clauses ? 0.5 : 0;
}
