// Literals that need a supporting row. A row is a list of literals, and is alive while none of them
// is false. A literal in one of the leading columns is false once no live row has it there.
//
// The live rows are a bit set, as in Compact-Table (Demeulenaere et al., CP 2016), and each literal
// keeps only the words in which it occurs.
#ifndef PROPAGATORS_EXTENSIONAL_COMPACT_TABLE_H
#define PROPAGATORS_EXTENSIONAL_COMPACT_TABLE_H

#include "propagators/load/loader.h"

typedef struct {
    const Literal *cells; // row by row; Booleans or constants, not handles
    uint32_t width, count;
} LiteralRows;

void compact_table_post(Loader *loader, LiteralRows rows, uint32_t pruned_columns);

#endif
