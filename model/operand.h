// What a constraint of the flat model speaks of: a variable, or the negation 1 - b of a Boolean.
// A Boolean is an integer in 0..1, so it may stand wherever an integer may, and a constant is a
// fixed variable.
#ifndef MODEL_OPERAND_H
#define MODEL_OPERAND_H

#include <stdbool.h>
#include <stdint.h>

#include "base/span.h"
#include "base/vec.h"

typedef struct {
    uint32_t code; // twice the variable's number, plus one if negated
} Operand;

typedef VEC(Operand) OperandVec;
typedef SPAN(Operand) OperandSpan;

// Variable 0 of every model is the constant 1.
#define OPERAND_TRUE ((Operand){0})
#define OPERAND_FALSE ((Operand){1})

static inline OperandSpan operand_span(const Operand *operands, size_t count) {
    return (OperandSpan){operands, (uint32_t)count};
}

static inline Operand operand_of(uint32_t variable) {
    return (Operand){2 * variable};
}

static inline uint32_t operand_variable(Operand operand) {
    return operand.code >> 1;
}

static inline bool operand_is_negated(Operand operand) {
    return operand.code & 1U;
}

static inline Operand operand_negate(Operand operand) {
    return (Operand){operand.code ^ 1U};
}

static inline bool operand_equals(Operand left, Operand right) {
    return left.code == right.code;
}

// One variable's value. An assignment is an array of these, by variable number.
typedef union {
    int64_t integer;
    double real;
} Number;

static inline int64_t operand_value(Operand operand, const Number *assignment) {
    int64_t value = assignment[operand_variable(operand)].integer;
    return operand_is_negated(operand) ? 1 - value : value;
}

#endif
