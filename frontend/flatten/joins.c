#include "frontend/flatten/joins.h"

#include "base/arithmetic.h"
#include "base/hash.h"
#include "base/sort.h"
#include "frontend/flatten/set_operations.h"

enum {
    MOST_EQUALITIES = 4,
    SMALLEST_INDEXED_SET = 16,
    LARGEST_INDEXED_SET = 1 << 22,
    RUNS_BEFORE_INDEXING = 4, // sorting costs about as much as that many scans
};

// A filter `key = probe`. Of the comprehension's own slots the key reads only the generator's, and
// the probe any but that. Any other filter is read as `filter = true`.
typedef struct {
    const Expr *key, *probe;
} Equality;

typedef struct Join {
    Equality equalities[MOST_EQUALITIES];
    uint32_t equality_count;
    uint64_t state;     // a hash of the set, and of what the keys read
    uint64_t run_count; // in that state
    Int64Vec members;
    KeyedVec index; // the members' positions, by the hash of their keys; empty if there is none
} Join;

// Plain expressions: arithmetic and array access, which have no effects ---------------------------

typedef struct {
    bool is_plain, reads_own_slot, reads_other_generator;
} Reading;

static bool is_plain_operation(const Expr *expr) {
    Operator op = expr->operation.op;
    return op == OP_PLUS || op == OP_MINUS || op == OP_TIMES || op == OP_DIV || op == OP_MOD;
}

static uint32_t count_parts(const Expr *expr) {
    if (expr->kind == EXPR_BINARY) return 2;
    return expr->kind == EXPR_ACCESS ? 1 + expr->access.indices.count : 0;
}

// The operands of a binary operation, or an access's array and then its indices.
static const Expr *part_of(const Expr *expr, uint32_t position) {
    if (expr->kind == EXPR_BINARY)
        return position == 0 ? expr->operation.left : expr->operation.right;
    return position == 0 ? expr->access.array : expr->access.indices.items[position - 1];
}

static void read_expr(const Expr *expr, const Comprehension *comprehension, uint32_t slot,
                      Reading *reading) {
    if (expr->kind == EXPR_LOCAL) {
        for (uint32_t i = 0; i < comprehension->generator_count; i++) {
            if (comprehension->generators[i].slot != expr->local.slot) continue;
            *(expr->local.slot == slot ? &reading->reads_own_slot
                                       : &reading->reads_other_generator) = true;
        }
    } else if (expr->kind == EXPR_ACCESS ||
               (expr->kind == EXPR_BINARY && is_plain_operation(expr))) {
        for (uint32_t i = 0; i < count_parts(expr); i++) {
            read_expr(part_of(expr, i), comprehension, slot, reading);
        }
    } else if (expr->kind != EXPR_BOOL && expr->kind != EXPR_INT && expr->kind != EXPR_GLOBAL) {
        reading->is_plain = false;
    }
}

static Value plain_value(const Evaluator *evaluator, const Expr *expr);

static Value plain_item(const Evaluator *evaluator, const Expr *expr) {
    Value array = plain_value(evaluator, expr->access.array);
    if (array.kind != VALUE_ARRAY) return value_undefined();
    size_t position = 0;
    for (uint32_t d = 0; d < expr->access.indices.count; d++) {
        Value index = plain_value(evaluator, expr->access.indices.items[d]);
        Range index_set = array.array->index_sets[d];
        if (index.kind != VALUE_INT || index.integer < index_set.lower ||
            index.integer > index_set.upper) {
            return value_undefined();
        }
        position = position * range_size(index_set) + (size_t)(index.integer - index_set.lower);
    }
    return array_item(array.array, position);
}

static Value plain_result(Operator op, int64_t left, int64_t right) {
    if (op == OP_DIV || op == OP_MOD) {
        if (right <= 0) return value_undefined();
        return value_int(op == OP_DIV ? left / right : left % right);
    }
    int64_t result;
    bool fits = op == OP_PLUS    ? checked_add(left, right, &result)
                : op == OP_MINUS ? checked_subtract(left, right, &result)
                                 : checked_multiply(left, right, &result);
    return fits ? value_int(result) : value_undefined();
}

// Undefined wherever anything unusual happens: the ordinary evaluation then deals with it.
static Value plain_value(const Evaluator *evaluator, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_BOOL: return value_bool(expr->boolean);
    case EXPR_INT: return value_int(expr->integer);
    case EXPR_LOCAL: return evaluator->frame[expr->local.slot];
    case EXPR_GLOBAL: return evaluator->globals[expr->global->slot];
    case EXPR_ACCESS: return plain_item(evaluator, expr);
    default: {
        Value left = plain_value(evaluator, expr->operation.left);
        Value right = plain_value(evaluator, expr->operation.right);
        if (left.kind != VALUE_INT || right.kind != VALUE_INT) return value_undefined();
        return plain_result(expr->operation.op, left.integer, right.integer);
    }
    }
}

// Planning ----------------------------------------------------------------------------------------

static void consider(Join *join, const Comprehension *comprehension, uint32_t slot,
                     Equality equality) {
    Reading key = {.is_plain = true};
    Reading probe = {.is_plain = true};
    read_expr(equality.key, comprehension, slot, &key);
    read_expr(equality.probe, comprehension, slot, &probe);
    if (key.is_plain && key.reads_own_slot && !key.reads_other_generator && probe.is_plain &&
        !probe.reads_own_slot && join->equality_count < MOST_EQUALITIES) {
        join->equalities[join->equality_count++] = equality;
    }
}

static void consider_filter(Join *join, const Comprehension *comprehension, uint32_t slot,
                            const Expr *filter) {
    static const Expr TRUTH = {.kind = EXPR_BOOL, .boolean = true};
    if (filter->kind == EXPR_BINARY && filter->operation.op == OP_EQUAL) {
        const Expr *left = filter->operation.left;
        const Expr *right = filter->operation.right;
        consider(join, comprehension, slot, (Equality){left, right});
        consider(join, comprehension, slot, (Equality){right, left});
    } else {
        consider(join, comprehension, slot, (Equality){filter, &TRUTH});
    }
}

static Join plan_join(const Loop *loop, const Generator *generator) {
    const Comprehension *comprehension = loop->comprehension;
    Join join = {0};
    for (uint32_t i = 0; i < generator->filters.count; i++)
        consider_filter(&join, comprehension, generator->slot, generator->filters.items[i]);
    bool is_last = generator + 1 == comprehension->generators + comprehension->generator_count;
    if (is_last && loop->guard) consider_filter(&join, comprehension, generator->slot, loop->guard);
    return join;
}

static Join *join_for(Evaluator *evaluator, const Loop *loop, const Generator *generator) {
    int64_t address = (int64_t)(intptr_t)generator;
    uint32_t place = pair_map_get(&evaluator->join_places, loop->guard != NULL, address);
    if (place == PAIR_MAP_ABSENT) {
        place = (uint32_t)evaluator->joins.count;
        pair_map_put(&evaluator->join_places, loop->guard != NULL, address, place);
        VEC_PUSH(&evaluator->joins, plan_join(loop, generator));
    }
    return &evaluator->joins.items[place];
}

// The index ---------------------------------------------------------------------------------------

static uint64_t mixed_in(uint64_t hash, int64_t word) {
    return hash_scramble(hash ^ (uint64_t)word) + 1;
}

// A local array is only known to stay the same for one run of the whole comprehension.
static uint64_t hash_of_locals(const Evaluator *evaluator, const Loop *loop, uint32_t slot,
                               const Expr *expr, uint64_t hash) {
    if (expr->kind == EXPR_LOCAL && expr->local.slot != slot) {
        Value value = evaluator->frame[expr->local.slot];
        return mixed_in(hash, value_is_boxed(value) ? (int64_t)loop->serial : value.integer);
    }
    for (uint32_t i = 0; i < count_parts(expr); i++) {
        hash = hash_of_locals(evaluator, loop, slot, part_of(expr, i), hash);
    }
    return hash;
}

static uint64_t state_of(const Evaluator *evaluator, const Loop *loop, const Join *join,
                         uint32_t slot, IntSet set) {
    uint64_t hash = 0;
    for (size_t i = 0; i < set.count; i++) {
        hash = mixed_in(mixed_in(hash, set.ranges[i].lower), set.ranges[i].upper);
    }
    for (uint32_t i = 0; i < join->equality_count; i++) {
        hash = hash_of_locals(evaluator, loop, slot, join->equalities[i].key, hash);
    }
    return hash;
}

// Of the keys, or of the probes. Returns false if one of them has no plain value.
static bool hash_of_side(const Evaluator *evaluator, const Join *join, bool of_keys,
                         int64_t *result) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < join->equality_count; i++) {
        const Expr *expr = of_keys ? join->equalities[i].key : join->equalities[i].probe;
        Value value = plain_value(evaluator, expr);
        if (value.kind != VALUE_INT && value.kind != VALUE_BOOL) return false;
        hash = mixed_in(hash, value.integer);
    }
    *result = (int64_t)hash;
    return true;
}

static void build_index(Evaluator *evaluator, Join *join, uint32_t slot, IntSet set) {
    const Array *members = array_of_members(evaluator, TYPE_INT, value_set(set));
    join->members.count = 0;
    VEC_APPEND(&join->members, members->integers, members->count);
    VEC_RESIZE(&join->index, members->count);
    for (uint32_t i = 0; i < members->count; i++) {
        evaluator->frame[slot] = value_int(members->integers[i]);
        join->index.items[i].index = i;
        if (!hash_of_side(evaluator, join, true, &join->index.items[i].key)) {
            join->index.count = 0;
            return;
        }
    }
    sort_keyed(join->index.items, join->index.count);
}

static const Array *members_with_key(Evaluator *evaluator, const Join *join, int64_t key) {
    const Keyed *index = join->index.items;
    size_t first = 0;
    size_t end = join->index.count;
    while (first < end) {
        size_t middle = first + (end - first) / 2;
        if (index[middle].key < key) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    while (end < join->index.count && index[end].key == key) end++;
    Array *members = array_of_integers(&evaluator->arena, end - first);
    for (size_t i = first; i < end; i++) {
        members->integers[i - first] = join->members.items[index[i].index];
    }
    return members;
}

const Array *candidates_of(Evaluator *evaluator, const Loop *loop, const Generator *generator,
                           IntSet set) {
    uint64_t size = int_set_size(set);
    if (size < SMALLEST_INDEXED_SET || size > LARGEST_INDEXED_SET || evaluator->solution) {
        return NULL;
    }
    Join *join = join_for(evaluator, loop, generator);
    if (join->equality_count == 0) return NULL;
    uint64_t state = state_of(evaluator, loop, join, generator->slot, set);
    if (state != join->state) {
        join->state = state;
        join->run_count = join->index.count = 0;
    }
    if (++join->run_count == RUNS_BEFORE_INDEXING)
        build_index(evaluator, join, generator->slot, set);
    int64_t key;
    if (join->index.count == 0 || !hash_of_side(evaluator, join, false, &key)) return NULL;
    return members_with_key(evaluator, join, key);
}

void free_joins(Evaluator *evaluator) {
    for (size_t i = 0; i < evaluator->joins.count; i++) {
        VEC_FREE(&evaluator->joins.items[i].members);
        VEC_FREE(&evaluator->joins.items[i].index);
    }
    VEC_FREE(&evaluator->joins);
    pair_map_free(&evaluator->join_places);
}
