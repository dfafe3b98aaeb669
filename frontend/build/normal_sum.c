#include "frontend/build/normal_sum.h"

#include "base/hash.h"
#include "base/sort.h"
#include "frontend/build/sharing.h"
#include "model/arguments.h"

enum { LONGEST_INSERTION_SORT = 16 };

static void add_product(Builder *builder, Wide *total, int64_t left, int64_t right) {
    bool fits = checked_add_wide(*total, (Wide)left * right, total);
    if (fits && wide_magnitude(*total) < WIDE_INFINITY) return;
    builder_overflow(builder);
    *total = 0;
}

static int64_t coefficient_from(Builder *builder, Wide value) {
    if (LIKELY(wide_magnitude(value) <= INT64_MAX)) return (int64_t)value;
    builder_overflow(builder);
    return 1;
}

// Moves what is constant in a term to the sum. What remains has a coefficient of zero if fixed.
static Term plain_term(Builder *builder, Term term, Wide *constant) {
    int64_t coefficient = coefficient_from(builder, term.coefficient);
    Operand operand = term.operand;
    if (operand_is_negated(operand)) {
        add_product(builder, constant, coefficient, 1);
        coefficient = -coefficient;
        operand = operand_negate(operand);
    }
    AffineView view = builder_view(builder, operand);
    if (!operand_equals(view.operand, operand) && !model_is_fixed(builder->model, operand)) {
        add_product(builder, constant, coefficient, view.offset);
        coefficient = coefficient_from(builder, (Wide)coefficient * view.scale);
        operand = view.operand;
    }
    if (!model_is_fixed(builder->model, operand)) return (Term){coefficient, operand};
    add_product(builder, constant, coefficient, model_lower(builder->model, operand));
    return (Term){0, operand};
}

static void insertion_sort(Term *terms, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Term term = terms[i];
        size_t place = i;
        for (; place > 0 && terms[place - 1].operand.code > term.operand.code; place--) {
            terms[place] = terms[place - 1];
        }
        terms[place] = term;
    }
}

static void sort_terms(Builder *builder, Term *terms, size_t count) {
    if (count <= LONGEST_INSERTION_SORT) {
        insertion_sort(terms, count);
        return;
    }
    ArenaMark mark = arena_mark(&builder->scratch);
    const Term *unsorted = arena_copy(&builder->scratch, terms, count, sizeof *terms);
    Keyed *order = arena_allocate_raw(&builder->scratch, count * sizeof *order);
    for (size_t i = 0; i < count; i++) order[i] = (Keyed){terms[i].operand.code, (uint32_t)i};
    sort_keyed(order, count);
    for (size_t i = 0; i < count; i++) terms[i] = unsorted[order[i].index];
    arena_release(&builder->scratch, mark);
}

static void merge_repeats(Builder *builder, NormalSum *sum) {
    size_t kept = 0;
    for (size_t i = 0; i < sum->count;) {
        Operand operand = sum->terms[i].operand;
        Wide total = 0;
        for (; i < sum->count && operand_equals(sum->terms[i].operand, operand); i++) {
            total += sum->terms[i].coefficient;
        }
        if (total != 0) sum->terms[kept++] = (Term){coefficient_from(builder, total), operand};
    }
    sum->count = kept;
}

NormalSum sum_normalise(Builder *builder, const Sum *sum) {
    size_t count = builder->terms.count - sum->start;
    // Room for one more lets a definition append its result.
    VEC_RESERVE(&builder->terms, builder->terms.count + 1);
    NormalSum normal = {builder->terms.items + sum->start, 0, sum->constant};
    bool rising = true;
    for (size_t i = 0; i < count; i++) {
        Term term = plain_term(builder, normal.terms[i], &normal.constant);
        if (term.coefficient == 0) continue;
        if (normal.count > 0)
            rising &= normal.terms[normal.count - 1].operand.code < term.operand.code;
        normal.terms[normal.count++] = term;
    }
    if (!rising) {
        sort_terms(builder, normal.terms, normal.count);
        merge_repeats(builder, &normal);
    }
    return normal;
}

void sum_scale(Builder *builder, Sum *sum, int64_t factor) {
    for (size_t i = sum->start; i < builder->terms.count; i++) {
        Term *term = &builder->terms.items[i];
        term->coefficient = coefficient_from(builder, (Wide)term->coefficient * factor);
    }
    sum->constant = saturating_product(sum->constant, factor);
    if (wide_magnitude(sum->constant) < WIDE_INFINITY) return;
    builder_overflow(builder);
    sum->constant = 0;
}

static bool is_small(int64_t value) {
    return value == (int32_t)value;
}

Bounds terms_bounds(const Model *model, const NormalSum *sum) {
    Bounds small = {0, 0}; // these products cannot add up to an overflow
    Bounds large = {0, 0};
    for (size_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        const Variable *variable = model_variable(model, term.operand);
        int64_t lower = variable->lower.integer;
        int64_t upper = variable->upper.integer;
        if (LIKELY(is_small(term.coefficient) && is_small(lower) && is_small(upper))) {
            small.lower += least(term.coefficient * lower, term.coefficient * upper);
            small.upper += greatest(term.coefficient * lower, term.coefficient * upper);
        } else {
            Bounds factor = {term.coefficient, term.coefficient};
            large = bounds_sum(large, bounds_product(factor, bounds_of(model, term.operand)));
        }
    }
    return large.lower == 0 && large.upper == 0 ? small : bounds_sum(small, large);
}

void terms_negate(NormalSum *sum) {
    for (size_t i = 0; i < sum->count; i++) sum->terms[i].coefficient *= -1;
}

uint64_t terms_hash(const NormalSum *sum, uint64_t seed) {
    uint64_t hash = hash_combine(0, seed);
    for (size_t i = 0; i < sum->count; i++) {
        Term term = sum->terms[i];
        hash = hash_combine(hash, ((uint64_t)term.coefficient << 32) + term.operand.code);
    }
    return hash_scramble(hash);
}

bool terms_match(const Model *model, const Constraint *constraint, const NormalSum *sum,
                 int64_t sign, size_t extra) {
    LinearArguments linear = linear_arguments(model, constraint);
    if (linear.terms.count != sum->count + extra) return false;
    for (size_t i = 0; i < sum->count; i++) {
        if (!operand_equals(linear.terms.at[i], sum->terms[i].operand)) return false;
        if (linear.coefficients.at[i] != sign * sum->terms[i].coefficient) return false;
    }
    return true;
}

int64_t linear_limit(const Model *model, const Constraint *constraint) {
    return linear_arguments(model, constraint).limit;
}

uint32_t terms_post(Builder *builder, Kind kind, const NormalSum *sum, int64_t limit,
                    Reification reification, Operand enforcer) {
    ArenaMark mark = arena_mark(&builder->scratch);
    int64_t *coefficients = arena_allocate_raw(&builder->scratch, sum->count * sizeof(int64_t));
    Operand *operands = arena_allocate_raw(&builder->scratch, sum->count * sizeof(Operand));
    for (size_t i = 0; i < sum->count; i++) {
        coefficients[i] = sum->terms[i].coefficient;
        operands[i] = sum->terms[i].operand;
    }
    Stretch shared = share_array(builder, 'I', argument_integers(coefficients, sum->count));
    Argument arguments[] = {stretch_argument(builder->model, shared),
                            argument_operands(operands, sum->count), argument_integer(limit)};
    uint32_t constraint = model_add_reified(builder->model, kind, arguments, reification, enforcer);
    arena_release(&builder->scratch, mark);
    return constraint;
}
