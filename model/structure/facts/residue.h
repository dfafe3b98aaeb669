// What is left of a constraint or a value once some choices are assumed: nothing, a linear form in
// the points, or a disjunction of differences between them. Reading is lazy. It stops at the first
// choice that it must know, so that the caller can split on that alone.
#ifndef MODEL_STRUCTURE_FACTS_RESIDUE_H
#define MODEL_STRUCTURE_FACTS_RESIDUE_H

#include "model/arguments.h"
#include "model/structure/facts/one_hot.h"
#include "model/structure/facts/unfolding.h"

enum { MOST_FORM_TERMS = 6 };

typedef struct {
    int64_t constant;
    uint32_t count;
    uint32_t variables[MOST_FORM_TERMS];
    int64_t factors[MOST_FORM_TERMS];
} Form;

// to >= slope * from + weight, or equal to it. Variable 0 stands for the number 0.
typedef struct {
    uint32_t from, to;
    int64_t slope, weight;
    bool is_equation;
    bool opens_term; // it and those up to the next such one form a term of the disjunction
} Difference;

typedef enum {
    READ_FALSE,
    READ_TRUE,
    READ_OPEN,    // differences were added, or a form was read
    READ_NEEDY,   // see Reader.need
    READ_UNKNOWN, // it has no such shape
} Read;

typedef enum {
    NEED_VALUE,
    NEED_TEST,      // only whether the variable has the given value
    NEED_THRESHOLD, // the variable is the truth of the given bound
} NeedKind;

typedef struct {
    NeedKind kind;
    uint32_t variable;
    int64_t value;
    Difference bound;
} Need;

// It stands for any member of a group that a reading does not test.
#define UNTESTED_MEMBER UINT32_MAX

typedef enum { STANCE_NONE, STANCE_HAS, STANCE_LACKS } Stance;

typedef struct {
    const Model *model;
    const bool *is_choice; // by variable: it is never a point
    OneHots one_hots;
    Unfolding unfolding;
    uint8_t *stances; // by variable: a Stance towards its entry in `values`
    int64_t *values;
    uint32_t *chosen; // by group: the member that is assumed true, or 0, or UNTESTED_MEMBER
    IndexVec tested;  // the members that were tested while their group had that
    VEC(Difference) differences;
    Need need;
    const Operand *conjunction; // of these literals, only one is read
    uint32_t conjunct;
    uint32_t depth;
    uint64_t work, reading_start;
} Reader;

// Definitions that share their inputs, or form a cycle, could take any time to unfold.
static inline bool reader_is_lost(const Reader *reader) {
    enum { DEEPEST_READING = 24, LONGEST_READING = 1 << 14 };
    return reader->depth >= DEEPEST_READING ||
           reader->work - reader->reading_start > LONGEST_READING;
}

// Whether the variable has so few values that it is taken for a choice, wherever a point could be.
static inline bool reader_takes_for_a_mode(const Reader *reader, uint32_t variable) {
    return model_domain_size(reader->model, operand_of(variable)) <= FEW_VALUES &&
           !reader->unfolding.is_maximum[variable];
}

// Adds a multiple of the operand to the form.
Read read_operand(Reader *reader, Operand operand, int64_t factor, Form *form);
// The same for the value of a function.
Read read_function(Reader *reader, const Constraint *function, int64_t factor, Form *form);
// Asks for the value of one of the form's variables, if one has few.
Read read_need(Reader *reader, const Form *form);
// Whether the variable, which is not unfolded, has the value.
Read read_test(Reader *reader, uint32_t variable, int64_t value);
Read read_literal(Reader *reader, Operand literal);
// With its enforcer.
Read read_constraint(Reader *reader, const Constraint *constraint);
// form <= 0, or form = 0.
Read read_comparison(Reader *reader, const Form *form, bool is_equation);
Read read_membership(Reader *reader, Operand operand, IntSet set);
// Of a table with two columns.
Read read_pairs(Reader *reader, TableArguments table);

#endif
