// Clauses, parities, memberships and at-most-ones, and what an enforcer means.
#include "verifier/rules.h"

static void impose_clause(Domains *domains, OperandSpan literals, bool is_opposite) {
    Operand open = OPERAND_FALSE;
    for (uint32_t i = 0; i < literals.count; i++) {
        if (is_opposite) domains_impose(domains, atom_of_literal(operand_negate(literals.at[i])));
        if (is_opposite || upper_of(domains, literals.at[i]) == 0) continue;
        if (!operand_equals(open, OPERAND_FALSE)) return;
        open = literals.at[i];
    }
    if (!is_opposite) domains_impose(domains, atom_of_literal(open));
}

static bool may_have_parity(const Domains *domains, OperandSpan literals, bool is_even) {
    for (uint32_t i = 0; i < literals.count; i++) {
        if (!has_one_value(domains, literals.at[i])) return true;
        is_even ^= lower_of(domains, literals.at[i]) == 1;
    }
    return is_even;
}

bool may_be_member(const Domains *domains, Operand operand, IntSet set, bool is_outside) {
    Wide gap = -INTEGER_LIMIT; // the first value above the ranges so far
    for (const Range *range = set.ranges; range < set.ranges + set.count; range++) {
        if (is_outside ? may_lie_in(domains, operand, gap, (Wide)range->lower - 1)
                       : may_lie_in(domains, operand, range->lower, range->upper))
            return true;
        gap = (Wide)range->upper + 1;
    }
    return is_outside && may_lie_in(domains, operand, gap, INTEGER_LIMIT);
}

static void impose_relation(Verifier *verifier, const Constraint *constraint, bool is_opposite) {
    Domains *domains = &verifier->domains;
    const Model *model = &verifier->model;
    if (constraint->kind == KIND_CLAUSE) {
        impose_clause(domains, logic_arguments(model, constraint).literals, is_opposite);
    } else if (constraint->kind == KIND_XOR) {
        domains->is_empty |=
            !may_have_parity(domains, logic_arguments(model, constraint).literals, is_opposite);
    } else if (constraint->kind == KIND_MEMBER) {
        MemberArguments member = member_arguments(model, constraint);
        domains->is_empty |= !may_be_member(domains, member.item, member.set, is_opposite);
    } else {
        impose_linear(verifier, constraint, is_opposite);
    }
}

// The literal implies the relation, or its opposite. An open one is tried, and denied if that
// fails.
static void impose_if(Verifier *verifier, Operand literal, const Constraint *constraint,
                      bool is_opposite) {
    Domains *domains = &verifier->domains;
    Range truth = bounds_of(domains, literal);
    if (truth.upper == 0 || domains->is_empty) return;
    size_t trail_length = domains->trail.count;
    if (truth.lower == 0) domains_impose(domains, atom_of_literal(literal));
    impose_relation(verifier, constraint, is_opposite);
    if (truth.lower == 1) return;
    bool has_failed = domains->is_empty;
    domains_undo(domains, trail_length);
    if (has_failed) domains_impose(domains, atom_of_literal(operand_negate(literal)));
}

void propagate_reifiable(Verifier *verifier, const Constraint *constraint) {
    impose_if(verifier, constraint->enforcer, constraint, false);
    if (constraint->reification == REIFY_EQUIVALENT)
        impose_if(verifier, operand_negate(constraint->enforcer), constraint, true);
}

bool refute_at_most_one(Verifier *verifier, const Constraint *constraint) {
    OperandSpan literals = logic_arguments(&verifier->model, constraint).literals;
    int64_t true_ones = 0;
    for (uint32_t i = 0; i < literals.count; i++)
        true_ones += lower_of(&verifier->domains, literals.at[i]);
    return true_ones > 1;
}
