#include "frontend/builtins/builtins.h"

#include "frontend/builtins/tables.h"

static const BuiltinTable *const TABLES[] = {
    &NUMBER_BUILTINS, &ORDER_BUILTINS, &SET_BUILTINS,          &SHAPE_BUILTINS,
    &STRING_BUILTINS, &SHOW_BUILTINS,  &DISTRIBUTION_BUILTINS, &REGEXP_BUILTINS,
};

size_t par_builtin_table_count(void) {
    return COUNT_OF(TABLES);
}

BuiltinTable par_builtin_table(size_t position) {
    return *TABLES[position];
}

int64_t finite_argument(const Call *call, uint32_t position) {
    int64_t value = call->arguments[position].integer;
    if (value == INTEGER_INFINITY || value <= -INTEGER_INFINITY) {
        call_fail(call, "'%s' needs a finite integer", callee_name(call));
    }
    return value;
}

size_t listable_size(const Call *call, IntSet set) {
    uint64_t size = int_set_size(set);
    if (size > UINT32_MAX) {
        call_fail(call, "the set given to '%s' is infinite, or too large to list",
                  callee_name(call));
    }
    return size;
}
