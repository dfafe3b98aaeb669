// Merges constraints with the same relation, and functions with the same inputs, found by hashing.
// A hash that collides only hides a duplicate.
#include <string.h>

#include "base/hash.h"
#include "model/presolve/passes.h"

// An array longer than this is told apart by a sample of its items, so that a large shared table
// costs little in each of its constraints.
enum { MOST_HASHED_BYTES = 512 };

typedef struct {
    Kind kind;
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count; // of the arguments that must match, which leaves out a function's result
} Pattern;

static bool is_function(Kind kind) {
    return (kind >= KIND_TIMES && kind <= KIND_ELEMENT_2D) || kind == KIND_COUNT;
}

static Pattern pattern_of(const Presolver *presolver, uint32_t index) {
    Pattern pattern;
    pattern.kind = constraint_at(presolver, index)->kind;
    pattern.count =
        model_arguments(presolver->model, constraint_at(presolver, index), pattern.arguments);
    pattern.count -= is_function(pattern.kind);
    if (pattern.kind == KIND_TIMES &&
        pattern.arguments[0].operand.code > pattern.arguments[1].operand.code) {
        Argument first = pattern.arguments[0];
        pattern.arguments[0] = pattern.arguments[1];
        pattern.arguments[1] = first;
    }
    return pattern;
}

typedef struct {
    const char *start;
    size_t size; // a multiple of four
} Bytes;

static Bytes bytes_of(const Pattern *pattern, uint32_t position) {
    const Argument *argument = &pattern->arguments[position];
    switch (kind_signature(pattern->kind)[position]) {
    case 'v':
    case 'b': return (Bytes){(const char *)&argument->operand, sizeof(Operand)};
    case 'i': return (Bytes){(const char *)&argument->integer, sizeof(int64_t)};
    case 'I': return (Bytes){(const char *)argument->integers, argument->count * sizeof(int64_t)};
    case 'S': return (Bytes){(const char *)argument->ranges, argument->count * sizeof(Range)};
    default: return (Bytes){(const char *)argument->operands, argument->count * sizeof(Operand)};
    }
}

static uint64_t hash_pattern(const Pattern *pattern) {
    uint64_t hash = pattern->kind;
    for (uint32_t i = 0; i < pattern->count; i++) {
        Bytes bytes = bytes_of(pattern, i);
        size_t stride = sizeof(uint32_t) * (bytes.size / MOST_HASHED_BYTES | 1U);
        for (size_t offset = 0; offset < bytes.size; offset += stride) {
            uint32_t word;
            memcpy(&word, bytes.start + offset, sizeof word);
            hash = hash_combine(hash, word);
        }
    }
    return hash;
}

static bool patterns_match(const Pattern *left, const Pattern *right) {
    for (uint32_t i = 0; left->kind == right->kind && i < left->count; i++) {
        Bytes first = bytes_of(left, i);
        Bytes second = bytes_of(right, i);
        if (first.size != second.size) return false;
        if (first.size == 0 || first.start == second.start) continue;
        if (memcmp(first.start, second.start, first.size) != 0) return false;
    }
    return left->kind == right->kind;
}

// If `kept` is reified, so is `other`; and if it is half-reified, so is `other`.
static void merge_relations(Presolver *presolver, uint32_t kept, uint32_t other) {
    Constraint first = *constraint_at(presolver, kept);
    Constraint second = *constraint_at(presolver, other);
    if (first.reification == REIFY_IMPLIED && !operand_equals(first.enforcer, second.enforcer))
        return;
    constraint_at(presolver, kept)->redundant &= second.redundant;
    constraint_at(presolver, kept)->implied &= second.implied;
    if (second.strength > first.strength)
        constraint_at(presolver, kept)->strength = second.strength;
    if (first.reification == REIFY_ALWAYS) {
        presolver_settle(presolver, other, true);
        return;
    }
    presolver_remove(presolver, other);
    if (second.reification == REIFY_EQUIVALENT) {
        presolver_merge(presolver, first.enforcer, second.enforcer);
    } else {
        model_post_implication(presolver->model, second.enforcer, first.enforcer);
    }
}

// Half-reified constraints come last, so that each finds the equivalence that can stand for it.
static void merge_with_reification(Presolver *presolver, PairMap *known, Reification reification) {
    for (uint32_t i = 0; i < presolver->constraints.count && !presolver_is_done(presolver); i++) {
        const Constraint *constraint = constraint_at(presolver, i);
        if (constraint->reification != reification || !is_live(presolver, i)) continue;
        if (kind_is_float(constraint->kind)) continue;
        Pattern pattern = pattern_of(presolver, i);
        int64_t hash = (int64_t)hash_pattern(&pattern);
        uint32_t twin = pair_map_get(known, 0, hash);
        if (twin == PAIR_MAP_ABSENT) {
            pair_map_put(known, 0, hash, i);
            continue;
        }
        Pattern other = pattern_of(presolver, twin);
        if (!patterns_match(&pattern, &other)) continue;
        merge_relations(presolver, twin, i);
        if (!is_function(pattern.kind)) continue;
        presolver_merge(presolver, pattern.arguments[pattern.count].operand,
                        other.arguments[pattern.count].operand);
    }
}

void merge_duplicates(Presolver *presolver) {
    PairMap known = {0};
    merge_with_reification(presolver, &known, REIFY_ALWAYS);
    merge_with_reification(presolver, &known, REIFY_EQUIVALENT);
    merge_with_reification(presolver, &known, REIFY_IMPLIED);
    pair_map_free(&known);
}
