// Merges constraints with the same relation, and functions with the same inputs, found by hashing.
// A hash that collides only hides a duplicate.
#include <assert.h>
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

static Pattern pattern_of(const Presolver *presolver, uint32_t index) {
    Pattern pattern;
    pattern.kind = constraint_at(presolver, index)->kind;
    pattern.count =
        model_arguments(presolver->model, constraint_at(presolver, index), pattern.arguments);
    pattern.count -= kind_is_function(pattern.kind);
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
    assert(kept != other && is_live(presolver, kept) && is_live(presolver, other) &&
           "one of two twins stays");
    Constraint first = *constraint_at(presolver, kept);
    Constraint second = *constraint_at(presolver, other);
    assert((first.reification != REIFY_IMPLIED || second.reification == REIFY_IMPLIED) &&
           "an implication stands only for an implication");
    assert((first.reification == REIFY_ALWAYS || second.reification != REIFY_ALWAYS) &&
           "a reified constraint never stands for one that holds");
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

// Lists the constraints whose hash may not be theirs alone, with that hash. The sieve is small
// enough to stay in the cache, which a table of all constraints is not.
static KeyedVec list_suspects(const Presolver *presolver) {
    enum { SLOTS_PER_CONSTRAINT = 8, SLOTS_PER_BYTE = 4, SEEN = 1, SEEN_TWICE = 2 };
    KeyedVec hashes = {0};
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        if (!is_live(presolver, i) || kind_is_float(constraint_at(presolver, i)->kind)) continue;
        Pattern pattern = pattern_of(presolver, i);
        VEC_PUSH(&hashes, (Keyed){(int64_t)hash_pattern(&pattern), i});
    }
    uint64_t slots = UINT64_C(2) << highest_set_bit(SLOTS_PER_CONSTRAINT * (hashes.count + 1));
    uint8_t *sieve = NEW_ARRAY(uint8_t, slots / SLOTS_PER_BYTE);
    for (size_t i = 0; i < hashes.count; i++) {
        uint64_t slot = (uint64_t)hashes.items[i].key & (slots - 1);
        unsigned seen = (unsigned)SEEN << 2 * (slot % SLOTS_PER_BYTE);
        uint8_t *byte = &sieve[slot / SLOTS_PER_BYTE];
        *byte |= (uint8_t)(seen | (*byte & seen) * SEEN_TWICE);
    }
    size_t kept = 0;
    for (size_t i = 0; i < hashes.count; i++) {
        uint64_t slot = (uint64_t)hashes.items[i].key & (slots - 1);
        if (sieve[slot / SLOTS_PER_BYTE] >> 2 * (slot % SLOTS_PER_BYTE) & SEEN_TWICE) {
            hashes.items[kept++] = hashes.items[i];
        }
    }
    hashes.count = kept;
    memory_free(sieve);
    return hashes;
}

static void merge_with_twin(Presolver *presolver, PairMap *known, Keyed suspect) {
    uint32_t twin = pair_map_get(known, 0, suspect.key);
    if (twin == PAIR_MAP_ABSENT) {
        pair_map_put(known, 0, suspect.key, suspect.index);
        return;
    }
    Pattern pattern = pattern_of(presolver, suspect.index);
    Pattern other = pattern_of(presolver, twin);
    if (!patterns_match(&pattern, &other)) {
        pair_map_put(known, 0, suspect.key, suspect.index);
        return;
    }
    merge_relations(presolver, twin, suspect.index);
    if (!kind_is_function(pattern.kind)) return;
    presolver_merge(presolver,
                    constraint_result(presolver->model, constraint_at(presolver, suspect.index)),
                    constraint_result(presolver->model, constraint_at(presolver, twin)));
}

// Half-reified constraints come last, so that each finds the equivalence that can stand for it.
void merge_duplicates(Presolver *presolver) {
    static const Reification ORDER[] = {REIFY_ALWAYS, REIFY_EQUIVALENT, REIFY_IMPLIED};
    KeyedVec suspects = list_suspects(presolver);
    PairMap known = {0};
    for (size_t turn = 0; turn < COUNT_OF(ORDER); turn++) {
        for (size_t i = 0; i < suspects.count && !presolver_is_done(presolver); i++) {
            if (constraint_at(presolver, suspects.items[i].index)->reification != ORDER[turn])
                continue;
            merge_with_twin(presolver, &known, suspects.items[i]);
        }
    }
    pair_map_free(&known);
    VEC_FREE(&suspects);
}
