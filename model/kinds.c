#include "model/kinds.h"

typedef struct {
    const char *name, *signature;
    bool reifiable;
} KindRow;

#define KIND_ROW(constant, name, signature, reifiable) {#name, signature, reifiable},
static const KindRow KIND_ROWS[] = {CONSTRAINT_KINDS(KIND_ROW)};

const char *kind_name(Kind kind) {
    return KIND_ROWS[kind].name;
}

const char *kind_signature(Kind kind) {
    return KIND_ROWS[kind].signature;
}

bool kind_is_reifiable(Kind kind) {
    return KIND_ROWS[kind].reifiable;
}
