// The conflict graph of the literals that are fractional at a point. Two conflict if some row has
// no room for both, or if one implies the negation of the other.
#ifndef LP_LITERAL_GRAPH_H
#define LP_LITERAL_GRAPH_H

#include "lp/program.h"

#define NO_LITERAL UINT32_MAX

// A column, or its negation.
typedef struct {
    uint32_t column;
    bool is_negative;
} ColumnSide;

// If the condition, which has two values, takes the higher, then the side is at least `lowest`.
typedef struct {
    ColumnSide condition, side;
    int64_t lowest;
} Implication;

typedef VEC(Implication) ImplicationVec;

typedef struct {
    LinearProgram *program;
    const double *point;
    VEC(Affine) literals; // a column's is followed by its complement
    uint32_t *places;     // by column: one more than that of its literal, or zero
    bool *conflicts;      // by two literals
    uint64_t steps;
} LiteralGraph;

// From the first rows of the program, and the implications.
LiteralGraph literal_graph_new(LinearProgram *program, size_t model_rows,
                               const ImplicationVec *implications, const double *point);
void literal_graph_free(LiteralGraph *graph);
// Adds the literal to the clique if it conflicts with all members.
bool literal_graph_join(LiteralGraph *graph, IndexVec *clique, uint32_t literal);

// The literal that says that a side is at its highest, or NO_LITERAL.
static inline uint32_t literal_graph_literal(const LiteralGraph *graph, ColumnSide side) {
    uint32_t place = graph->places[side.column];
    return place > 0 ? place - 1 + side.is_negative : NO_LITERAL;
}

static inline double literal_graph_value(const LiteralGraph *graph, uint32_t literal) {
    return affine_value(graph->literals.items[literal], graph->point);
}

static inline Affine affine_of_side(ColumnSide side) {
    return (Affine){.column = side.column, .sign = side.is_negative ? -1 : 1};
}

// By how much it raises the side's lower bound.
static inline int64_t implication_rise(const LinearProgram *program, Implication implication) {
    return implication.lowest - affine_range(program, affine_of_side(implication.side)).lower;
}

#endif
