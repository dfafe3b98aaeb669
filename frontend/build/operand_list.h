// Short-lived lists of operands, in the builder's scratch arena.
#ifndef FRONTEND_BUILD_OPERAND_LIST_H
#define FRONTEND_BUILD_OPERAND_LIST_H

#include "frontend/build/builder.h"

typedef struct {
    Operand *items;
    size_t count;
    ArenaMark mark;
} OperandList;

static inline OperandList list_begin(Builder *builder, size_t capacity) {
    ArenaMark mark = arena_mark(&builder->scratch);
    Operand *items = arena_allocate_raw(&builder->scratch, capacity * sizeof *items);
    return (OperandList){items, 0, mark};
}

static inline void list_add(OperandList *list, Operand operand) {
    list->items[list->count++] = operand;
}

// Frees the list and all later scratch, and passes on what was built from it.
static inline Operand list_end(Builder *builder, const OperandList *list, Operand result) {
    arena_release(&builder->scratch, list->mark);
    return result;
}

// By code, so that a literal and its negation are neighbours.
void list_sort(Builder *builder, OperandList *list);
void list_sort_distinct(Builder *builder, OperandList *list);

#endif
