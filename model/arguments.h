// A constraint's arguments by name. Each signature in signatures.h gives a struct and three
// functions; those of the linears are:
//
//     LinearArguments: IntegerSpan coefficients, OperandSpan terms, int64_t limit
//
//     linear_arguments(model, constraint)               until the next addition to the model
//     linear_arguments_copy(model, constraint, arena)   for as long as the arena
//     model_add_linear(model, kind, arguments)          as model_add
//
// Each function asserts that the kind has that signature.
#ifndef MODEL_ARGUMENTS_H
#define MODEL_ARGUMENTS_H

#include <assert.h>

#include "model/model.h"

// For each type letter: its C type, how it is read from the model, and how it is handed back.
// clang-format off
#define ARGUMENT_TYPE_v Operand
#define ARGUMENT_TYPE_i int64_t
#define ARGUMENT_TYPE_f double
#define ARGUMENT_TYPE_S IntSet
#define ARGUMENT_TYPE_V OperandSpan
#define ARGUMENT_TYPE_B OperandSpan
#define ARGUMENT_TYPE_I IntegerSpan
#define ARGUMENT_TYPE_F RealSpan

#define ARGUMENT_READ_v stored->operand
#define ARGUMENT_READ_i stored->integer
#define ARGUMENT_READ_f stored->real
#define ARGUMENT_READ_S ARGUMENT_STRETCH(IntSet, ranges)
#define ARGUMENT_READ_V ARGUMENT_STRETCH(OperandSpan, operands)
#define ARGUMENT_READ_B ARGUMENT_STRETCH(OperandSpan, operands)
#define ARGUMENT_READ_I ARGUMENT_STRETCH(IntegerSpan, integers)
#define ARGUMENT_READ_F ARGUMENT_STRETCH(RealSpan, reals)

#define ARGUMENT_WRITE_v(value) argument_operand(value)
#define ARGUMENT_WRITE_i(value) argument_integer(value)
#define ARGUMENT_WRITE_f(value) argument_real(value)
#define ARGUMENT_WRITE_S(value) argument_set(value)
#define ARGUMENT_WRITE_V(value) argument_operands((value).at, (value).count)
#define ARGUMENT_WRITE_B(value) argument_operands((value).at, (value).count)
#define ARGUMENT_WRITE_I(value) argument_integers((value).at, (value).count)
#define ARGUMENT_WRITE_F(value) argument_reals((value).at, (value).count)

// With an arena, an array is read as a copy there.
#define ARGUMENT_STRETCH(Type, pool) \
    (Type){pool_stretch(model->pool.items, sizeof *model->pool.items, *stored, arena), \
           stored->stretch.count}
// clang-format on

static inline const void *pool_stretch(const void *pool, size_t item_size, StoredArgument stored,
                                       Arena *arena) {
    const char *start = (const char *)pool + stored.stretch.start * item_size;
    return arena ? arena_copy(arena, start, stored.stretch.count, item_size) : start;
}

#define ARGUMENT_MEMBER(type, name) ARGUMENT_TYPE_##type name;
#define ARGUMENT_READ(type, name)          \
    arguments.name = ARGUMENT_READ_##type; \
    stored++;
#define ARGUMENT_WRITE(type, name) ARGUMENT_WRITE_##type(arguments.name),

// clang-format off
#define DEFINE_ARGUMENTS(constant, name, Type) \
    typedef struct { constant##_ARGUMENTS(ARGUMENT_MEMBER) } Type; \
    \
    static inline Type name##_arguments_copy(const Model *model, const Constraint *constraint, \
                                             Arena *arena) { \
        assert(kind_takes(constraint->kind, SIGNATURE_##constant) && "it is read as its kind"); \
        (void)arena; \
        const StoredArgument *stored = model->arguments.items + constraint->first_argument; \
        Type arguments; \
        constant##_ARGUMENTS(ARGUMENT_READ) \
        return arguments; \
    } \
    \
    static inline Type name##_arguments(const Model *model, const Constraint *constraint) { \
        return name##_arguments_copy(model, constraint, NULL); \
    } \
    \
    static inline uint32_t model_add_##name(Model *model, Kind kind, Type arguments) { \
        assert(kind_takes(kind, SIGNATURE_##constant) && "it is written as its kind"); \
        return model_add(model, kind, (Argument[]){constant##_ARGUMENTS(ARGUMENT_WRITE)}); \
    }

SIGNATURES(DEFINE_ARGUMENTS)
// clang-format on

// The length of its first argument, such as the number of its terms or tasks; 1 for a scalar.
uint32_t constraint_length(const Model *model, const Constraint *constraint);
// The last argument of an integer or float function.
Operand constraint_result(const Model *model, const Constraint *constraint);

// Whether a linear compares one variable with another: x - y against 0.
static inline bool compares_two(LinearArguments linear) {
    return linear.terms.count == 2 && linear.limit == 0 && linear.coefficients.at[0] == 1 &&
           linear.coefficients.at[1] == -1;
}

// Whether each operand can take the value in its place.
static inline bool model_domains_contain(const Model *model, OperandSpan items,
                                         const int64_t *values) {
    for (uint32_t i = 0; i < items.count; i++) {
        if (!model_domain_contains(model, items.at[i], values[i])) return false;
    }
    return true;
}

#endif
