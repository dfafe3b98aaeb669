#include "model/arguments.h"

#include <string.h>

uint32_t constraint_length(const Model *model, const Constraint *constraint) {
    bool is_array = kind_signature(constraint->kind)[0] < 'a';
    return is_array ? model->arguments.items[constraint->first_argument].stretch.count : 1;
}

Operand constraint_result(const Model *model, const Constraint *constraint) {
    const char *types = kind_signature(constraint->kind);
    size_t last = strlen(types) - 1;
    assert(types[last] == 'v' && "a function ends with an operand");
    return model->arguments.items[constraint->first_argument + last].operand;
}
