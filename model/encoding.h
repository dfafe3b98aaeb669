// The user's choices of engine and encoding. Each is a setting, and an annotation can make the
// choice for one constraint or variable.
#ifndef MODEL_ENCODING_H
#define MODEL_ENCODING_H

typedef enum { ENGINE_AUTO, ENGINE_LCG, ENGINE_SAT } EngineChoice;

// For cardinality, pseudo-Boolean and other linear constraints.
typedef enum { SUM_AUTO, SUM_PROPAGATOR, SUM_ADDER, SUM_SORTER, SUM_BDD } SumEncoding;

typedef enum { INTEGERS_AUTO, INTEGERS_BINARY, INTEGERS_UNARY, INTEGERS_VALUE } IntegerForm;

typedef enum { GROUP_AUTO, GROUP_PAIRS, GROUP_LADDER, GROUP_PRODUCT } AtMostOneEncoding;

#endif
