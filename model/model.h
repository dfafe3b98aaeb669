// The flat model: variables with domains, and constraints of the kinds in kinds.h, in flat arrays.
// Adding to a model moves its arrays, so a pointer into it lasts only until the next addition.
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/arena.h"
#include "base/arithmetic.h"
#include "base/int_set.h"
#include "base/interval.h"
#include "base/location.h"
#include "base/pair_map.h"
#include "base/vec.h"
#include "model/encoding.h"
#include "model/kinds.h"
#include "model/operand.h"
#include "model/strategy.h"

// No integer variable is larger in magnitude, so that two values and an offset add up in 64 bits.
// A bound at the limit stands for "unbounded".
#define INTEGER_LIMIT (INT64_C(1) << 61)
// Above every value of every integer variable; its negation is below them all.
#define OUT_OF_REACH (INTEGER_LIMIT + 1)

typedef enum { VARIABLE_BOOLEAN, VARIABLE_INTEGER, VARIABLE_FLOAT } VariableType;

// What a variable's bound at INTEGER_LIMIT means.
typedef enum {
    CLIPPED_OPEN,   // it has none on that side, but for what its constraints imply
    CLIPPED_NEVER,  // that is its true bound
    CLIPPED_FAR,    // it may have one further out, which the model does not hold
    CLIPPED_UNSEEN, // values beyond the limit were told apart, and the model does not show it
} Clipping;

// An integer variable within 0..1 may serve as a Boolean too: the type is for printing.
typedef struct {
    Number lower, upper;
    uint32_t domain; // one more than its place in Model.domains if it has holes, else zero
    uint32_t origin;
    uint8_t type;     // a VariableType
    uint8_t form;     // an IntegerForm, from the model's annotation
    bool introduced;  // made by the compiler, not declared in the user's model
    uint8_t clipping; // a Clipping
} Variable;

typedef enum {
    REIFY_ALWAYS,     // the constraint holds
    REIFY_IMPLIED,    // enforcer -> constraint
    REIFY_EQUIVALENT, // enforcer <-> constraint
} Reification;

typedef enum { STRENGTH_DEFAULT, STRENGTH_VALUE, STRENGTH_BOUNDS, STRENGTH_DOMAIN } Strength;

typedef struct {
    uint8_t kind;        // a Kind
    uint8_t reification; // a Reification
    uint8_t strength;    // a Strength, from the model's annotation
    bool redundant : 1;  // the model says that the other constraints imply it, which may be untrue
    bool implied : 1;    // presolve derived it from the others, so it need not be enforced
    unsigned encoding : 3;    // a SumEncoding, from the model's annotation
    bool has_fixed_cells : 1; // it is known to be an ELEMENT_2D over constants
    Operand enforcer;         // OPERAND_TRUE under REIFY_ALWAYS
    uint32_t origin;
    uint32_t first_argument; // in Model.arguments
} Constraint;

static inline void constraint_set_encoding(Constraint *constraint, SumEncoding encoding) {
    constraint->encoding = encoding & 7U;
}

// A stored argument: the value itself, or a stretch of the pool that its type selects.
typedef union {
    Operand operand;
    int64_t integer;
    double real;
    struct {
        uint32_t start, count;
    } stretch;
} StoredArgument;

// One step on the path from the model's text to a variable or constraint. Steps form a tree whose
// root, origin 0, is nowhere.
typedef struct {
    uint32_t parent;
    Location location;
    const char *name; // of the call, declaration or loop index; it must outlive the model
    bool has_value;   // a loop index, bound to `value`
    int64_t value;
    const char *value_name; // if that is an enum's member
} Origin;

// The constants that no float stands for: see floats/constants.h.
typedef struct {
    VEC(uint64_t) words;
    PairMap places; // in `words`, by the length and hash of a number
    PairMap ends;   // by a float variable and its side: the entry of that bound
} ExactTable;

typedef struct {
    VEC(Variable) variables;
    VEC(Constraint) constraints;
    Strategy strategy;
    OperandVec outputs; // two solutions are the same if they agree on these
    bool inconsistent;  // known to have no solution; no domain is ever empty

    VEC(StoredArgument) arguments;
    OperandVec operands;
    Int64Vec integers;
    DoubleVec reals;
    VEC(Range) ranges;
    VEC(IntSet) domains;
    VEC(Origin) origins;
    uint32_t current_origin; // given to each new variable and constraint
    PairMap constants;
    ExactTable exact;
    Arena arena; // the domains' ranges and the search annotation
} Model;

void model_init(Model *model);
void model_free(Model *model);

// Variables ---------------------------------------------------------------------------------------

Operand model_new_boolean(Model *model);
// Bounds are clipped to INTEGER_LIMIT. An empty domain makes the model inconsistent.
Operand model_new_integer(Model *model, int64_t lower, int64_t upper);
Operand model_new_integer_in(Model *model, IntSet domain);
Operand model_new_float(Model *model, double lower, double upper);
// The one fixed variable with this value, which must be within INTEGER_LIMIT.
Operand model_constant(Model *model, int64_t value);
Operand model_float_constant(Model *model, double value);

static inline Variable *model_variable(const Model *model, Operand operand) {
    return &model->variables.items[operand_variable(operand)];
}

static inline bool model_is_float(const Model *model, Operand operand) {
    return model_variable(model, operand)->type == VARIABLE_FLOAT;
}

// Of any operand, float or not. An open side is infinite.
Interval model_real_bounds(const Model *model, Operand operand);
Interval integer_bounds_as_reals(int64_t lower, int64_t upper);

// This and the functions below are for integer and Boolean operands.
static inline int64_t model_lower(const Model *model, Operand operand) {
    const Variable *variable = model_variable(model, operand);
    return operand_is_negated(operand) ? 1 - variable->upper.integer : variable->lower.integer;
}

static inline int64_t model_upper(const Model *model, Operand operand) {
    const Variable *variable = model_variable(model, operand);
    return operand_is_negated(operand) ? 1 - variable->lower.integer : variable->upper.integer;
}

static inline bool model_is_fixed(const Model *model, Operand operand) {
    const Variable *variable = model_variable(model, operand);
    return variable->lower.integer == variable->upper.integer;
}

static inline bool model_is_binary(const Model *model, Operand operand) {
    return model_lower(model, operand) >= 0 && model_upper(model, operand) <= 1;
}

static inline bool model_has_holes(const Model *model, Operand operand) {
    return model_variable(model, operand)->domain != 0;
}

// A domain with no holes is written to `storage`, which the result then points to.
IntSet model_domain(const Model *model, Operand operand, Range *storage);
uint64_t model_domain_size(const Model *model, Operand operand);
bool model_domain_contains(const Model *model, Operand operand, int64_t value);

// Whether neither bound is at the limit.
bool model_has_bounds(const Model *model, Operand operand);

// Whether it is an integer that lacks values beyond the limit: on that side, or on either.
bool model_is_open_below(const Model *model, Operand operand);
bool model_is_open_above(const Model *model, Operand operand);
bool model_is_open(const Model *model, Operand operand);

// Whether a variable's values up to the limit, from this one on, may be taken for a finite list.
static inline bool is_near_integer_limit(Wide value) {
    return wide_magnitude(value) >= INTEGER_LIMIT - 1 - (INTEGER_LIMIT >> 36);
}

// Call it before the operand's domain is split at this value. See CLIPPED_UNSEEN.
void model_note_split(Model *model, Operand operand, Wide value);

// These narrow a domain. If nothing would remain, they leave it as it is, make the model
// inconsistent, and return false.
bool model_restrict(Model *model, Operand operand, int64_t lower, int64_t upper);
bool model_restrict_to(Model *model, Operand operand, IntSet allowed);
bool model_remove_value(Model *model, Operand operand, int64_t value);

// Constraints -------------------------------------------------------------------------------------

// An argument on its way in or out. The kind's signature says which member is meant.
typedef struct {
    union {
        Operand operand;
        int64_t integer;
        double real;
        const Operand *operands;
        const int64_t *integers;
        const double *reals;
        const Range *ranges;
    };
    uint32_t count;
} Argument;

static inline Argument argument_operand(Operand operand) {
    return (Argument){.operand = operand, .count = 1};
}

static inline Argument argument_integer(int64_t integer) {
    return (Argument){.integer = integer, .count = 1};
}

static inline Argument argument_real(double real) {
    return (Argument){.real = real, .count = 1};
}

static inline Argument argument_operands(const Operand *operands, size_t count) {
    return (Argument){.operands = operands, .count = (uint32_t)count};
}

static inline Argument argument_integers(const int64_t *integers, size_t count) {
    return (Argument){.integers = integers, .count = (uint32_t)count};
}

static inline Argument argument_reals(const double *reals, size_t count) {
    return (Argument){.reals = reals, .count = (uint32_t)count};
}

static inline Argument argument_set(IntSet set) {
    return (Argument){.ranges = set.ranges, .count = (uint32_t)set.count};
}

static inline IntSet argument_as_set(Argument argument) {
    return (IntSet){argument.ranges, argument.count};
}

// Adds a constraint that always holds, and returns its number. Arrays are copied, unless they lie
// in this model's own pools: those are shared, which is how many constraints use one large table.
uint32_t model_add(Model *model, Kind kind, const Argument *arguments);
uint32_t model_add_reified(Model *model, Kind kind, const Argument *arguments,
                           Reification reification, Operand enforcer);
// Unpacks all arguments, and returns their number. This is for code that treats all kinds alike;
// arguments.h reads a known kind by name.
uint32_t model_arguments(const Model *model, const Constraint *constraint,
                         Argument arguments[MOST_ARGUMENTS]);

// Gives the newest `count` constraints the encoding of the one that they stand for.
void model_pass_on_encoding(Model *model, Constraint source, size_t count);

uint32_t model_new_origin(Model *model, Origin origin);

#endif
