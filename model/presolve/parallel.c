// Linears over the same sum, up to sign. Those that always hold bound the sum, and the bounds
// settle the others: a known precedence decides every order literal on the same two tasks.
#include <assert.h>

#include "base/hash.h"
#include "model/presolve/passes.h"

#define NO_OWNER UINT32_MAX

// What is known of a sum, written with a positive first coefficient.
typedef struct {
    uint32_t sample;                   // a constraint that has the sum
    uint32_t lower_owner, upper_owner; // the constraints that give the bounds
    Range bounds;
} KnownSum;

typedef struct {
    Presolver *presolver;
    PairMap positions; // from a sum's hash
    VEC(KnownSum) sums;
} Sums;

static int64_t sign_of(LinearArguments linear) {
    assert(linear.terms.count > 0 && linear.coefficients.at[0] != 0 && "the linear is canonical");
    return linear.coefficients.at[0] > 0 ? 1 : -1;
}

static int64_t hash_sum(LinearArguments linear) {
    uint64_t hash = 0;
    for (size_t i = 0; i < linear.terms.count; i++) {
        hash = hash_combine(hash, (uint64_t)(sign_of(linear) * linear.coefficients.at[i]));
        hash = hash_combine(hash, linear.terms.at[i].code);
    }
    return (int64_t)hash;
}

static bool are_parallel(LinearArguments left, LinearArguments right) {
    for (size_t i = 0; left.terms.count == right.terms.count && i < left.terms.count; i++) {
        if (!operand_equals(left.terms.at[i], right.terms.at[i])) return false;
        if (sign_of(left) * left.coefficients.at[i] != sign_of(right) * right.coefficients.at[i])
            return false;
    }
    return left.terms.count == right.terms.count;
}

static KnownSum *find_sum(Sums *sums, uint32_t index, bool may_add) {
    LinearArguments linear = linear_at(sums->presolver, index);
    int64_t hash = hash_sum(linear);
    uint32_t position = pair_map_get(&sums->positions, 0, hash);
    if (position != PAIR_MAP_ABSENT) {
        assert(sums->sums.items && "a position is recorded only with its sum");
        KnownSum *sum = &sums->sums.items[position];
        return are_parallel(linear, linear_at(sums->presolver, sum->sample)) ? sum : NULL;
    }
    if (!may_add) return NULL;
    pair_map_put(&sums->positions, 0, hash, (uint32_t)sums->sums.count);
    VEC_PUSH(&sums->sums, (KnownSum){index, NO_OWNER, NO_OWNER, {INT64_MIN, INT64_MAX}});
    return &VEC_LAST(&sums->sums);
}

// The values of the sum that an LE or an EQ allows, or that an NE forbids.
static Range range_of(const Presolver *presolver, uint32_t index) {
    LinearArguments linear = linear_at(presolver, index);
    int64_t limit = sign_of(linear) * linear.limit;
    if (constraint_at(presolver, index)->kind != KIND_LINEAR_LE) return (Range){limit, limit};
    return sign_of(linear) > 0 ? (Range){INT64_MIN, limit} : (Range){limit, INT64_MAX};
}

static bool is_comparable(const Presolver *presolver, uint32_t index) {
    return kind_is_linear(constraint_at(presolver, index)->kind) &&
           is_canonical(presolver, index) && linear_at(presolver, index).terms.count > 1;
}

static void learn_bounds(Sums *sums, Kind kind) {
    Presolver *presolver = sums->presolver;
    for (uint32_t i = 0; i < presolver->constraints.count; i++) {
        KnownSum *sum = is_plain(presolver, i, kind) ? find_sum(sums, i, true) : NULL;
        if (!sum) continue;
        Range range = range_of(presolver, i);
        if (range.lower > sum->bounds.lower) sum->lower_owner = i;
        if (range.upper < sum->bounds.upper) sum->upper_owner = i;
        sum->bounds = (Range){greatest(sum->bounds.lower, range.lower),
                              least(sum->bounds.upper, range.upper)};
        if (sum->bounds.lower > sum->bounds.upper) presolver->model->inconsistent = true;
    }
}

// Once others are dropped on its strength, they no longer imply it.
static void make_essential(Presolver *presolver, uint32_t index) {
    if (index == NO_OWNER) return;
    assert(is_live(presolver, index) && "what others are dropped for stays");
    constraint_at(presolver, index)->redundant = false;
    constraint_at(presolver, index)->implied = false;
}

static void settle_by_sum(Presolver *presolver, uint32_t index, const KnownSum *sum) {
    assert(index != sum->lower_owner && index != sum->upper_owner &&
           "a constraint is not dropped on its own strength");
    Range range = range_of(presolver, index);
    bool is_inside = sum->bounds.lower >= range.lower && sum->bounds.upper <= range.upper;
    bool is_outside = sum->bounds.upper < range.lower || sum->bounds.lower > range.upper;
    if (!is_inside && !is_outside) return;
    presolver_settle(presolver, index,
                     is_inside == (constraint_at(presolver, index)->kind != KIND_LINEAR_NE));
    make_essential(presolver, sum->lower_owner);
    make_essential(presolver, sum->upper_owner);
}

static void join_inequalities(Presolver *presolver, const KnownSum *sum) {
    if (sum->bounds.lower != sum->bounds.upper || sum->lower_owner == sum->upper_owner) return;
    assert(constraint_at(presolver, sum->lower_owner)->reification == REIFY_ALWAYS &&
           constraint_at(presolver, sum->upper_owner)->reification == REIFY_ALWAYS &&
           "both bounds hold");
    constraint_at(presolver, sum->upper_owner)->kind = KIND_LINEAR_EQ;
    make_essential(presolver, sum->upper_owner);
    presolver_mark_dirty(presolver, sum->upper_owner);
    presolver_remove(presolver, sum->lower_owner);
}

void compare_parallel_linears(Presolver *presolver) {
    Sums sums = {.presolver = presolver};
    learn_bounds(&sums, KIND_LINEAR_EQ);
    learn_bounds(&sums, KIND_LINEAR_LE);
    for (uint32_t i = 0; i < presolver->constraints.count && !presolver_is_done(presolver); i++) {
        const KnownSum *sum = is_comparable(presolver, i) ? find_sum(&sums, i, false) : NULL;
        if (sum && i != sum->lower_owner && i != sum->upper_owner) settle_by_sum(presolver, i, sum);
    }
    for (size_t i = 0; i < sums.sums.count && !presolver_is_done(presolver); i++) {
        join_inequalities(presolver, &sums.sums.items[i]);
    }
    pair_map_free(&sums.positions);
    VEC_FREE(&sums.sums);
}
