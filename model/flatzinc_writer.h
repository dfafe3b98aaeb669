// The state of the FlatZinc writer. FlatZinc has no negated operands, and keeps Booleans, integers
// and floats apart, so a variable may need copies in other forms. They must be declared first: a
// rehearsal therefore goes through the constraints, writing nothing, to find the copies and the
// arrays that recur.
#ifndef MODEL_FLATZINC_WRITER_H
#define MODEL_FLATZINC_WRITER_H

#include <string.h>

#include "model/flatzinc.h"

enum { WRITER_BUFFER_SIZE = 1 << 16 };

typedef struct {
    Argument items;
    char type;         // as in a kind's signature
    VariableType form; // of its operands
    bool recurs;
} LongArray;

typedef struct {
    const Model *model;
    TextSink sink;
    bool is_rehearsal, has_failed;
    uint8_t *forms; // by variable, the form_bit of each form that is used
    PairMap array_numbers;
    VEC(LongArray) arrays;
    bool declared_kinds[KIND_TOTAL]; // written as lazuli_ predicates
    bool extended_kinds[KIND_TOTAL]; // written in a reified form that is not standard
    size_t used;
    char buffer[WRITER_BUFFER_SIZE];
} Writer;

static inline uint8_t form_bit(VariableType form, bool is_negated) {
    return (uint8_t)(1U << (2 * form + is_negated));
}

void writer_flush(Writer *writer);

// The count is at most the buffer's size.
static inline void put_bytes(Writer *writer, const char *bytes, size_t count) {
    if (writer->is_rehearsal) return;
    if (UNLIKELY(writer->used + count > WRITER_BUFFER_SIZE)) writer_flush(writer);
    memcpy(writer->buffer + writer->used, bytes, count);
    writer->used += count;
}

static inline void put(Writer *writer, const char *text) {
    put_bytes(writer, text, strlen(text));
}

void put_long_text(Writer *writer, const char *text);
void put_integer(Writer *writer, int64_t value);
void put_float(Writer *writer, double value);
void put_range(Writer *writer, Range range);
void put_set(Writer *writer, IntSet set);
void put_operand(Writer *writer, Operand operand, VariableType form);
void put_operands(Writer *writer, const Operand *operands, size_t count, VariableType form);
// An array of one of the model's pools, by name if it recurs.
void put_pooled(Writer *writer, char type, Argument items, VariableType form);
const char *form_name(VariableType form);

void write_recurring_arrays(Writer *writer, bool of_variables);
void write_predicates(Writer *writer);
void write_constraint(Writer *writer, const Constraint *constraint);
void write_solve_item(Writer *writer);

#endif
