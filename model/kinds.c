#include "model/kinds.h"

#define TYPE_LETTER(type, name) #type

#define CHECK_LENGTH(constant, name, Type)                                          \
    _Static_assert(sizeof(constant##_ARGUMENTS(TYPE_LETTER)) <= MOST_ARGUMENTS + 1, \
                   #name " has too many arguments");
SIGNATURES(CHECK_LENGTH)

#define KIND_ROW(constant, name, signature, traits) \
    {#name, signature##_ARGUMENTS(TYPE_LETTER), SIGNATURE_##signature, traits},
const KindRow KIND_ROWS[KIND_TOTAL] = {CONSTRAINT_KINDS(KIND_ROW)};
