// Bounded variable elimination (Eén and Biere, "Effective Preprocessing in SAT Through Variable
// and Clause Elimination", 2005): a Boolean that occurs only in clauses is resolved away if that
// adds neither clauses nor literals.
#include <assert.h>

#include "model/presolve/passes.h"

enum { MOST_OCCURRENCES = 24, LONGEST_CLAUSE = 24 };

typedef struct {
    Presolver *presolver;
    IndexVec uses;
    IndexVec sides[2];     // the clauses with the variable, and those with its negation
    size_t literal_count;  // in both
    OperandVec resolvents; // one after another
    IndexVec ends;
} Elimination;

// It reads at most a few of a variable's uses, however many there are.
static bool has_few_clauses(const Presolver *presolver, Operand variable) {
    size_t count = 0;
    for (uint32_t link = state_of(presolver, variable)->first_use; link != 0;) {
        Use use = presolver->uses.items[link];
        link = use.next;
        if (!is_live(presolver, use.constraint)) continue;
        const Constraint *constraint = constraint_at(presolver, use.constraint);
        if (constraint->kind != KIND_CLAUSE || constraint->reification != REIFY_ALWAYS)
            return false;
        if (literals_at(presolver, use.constraint).count > LONGEST_CLAUSE) return false;
        if (++count > MOST_OCCURRENCES) return false;
    }
    return count > 0;
}

static bool has_literal(const Operand *literals, size_t count, Operand literal) {
    for (size_t i = 0; i < count; i++) {
        if (operand_equals(literals[i], literal)) return true;
    }
    return false;
}

// Returns false if a clause has the variable both ways.
static bool split_uses(Elimination *elimination, Operand variable) {
    presolver_list_uses(elimination->presolver, variable, &elimination->uses);
    elimination->sides[0].count = elimination->sides[1].count = elimination->literal_count = 0;
    for (size_t i = 0; i < elimination->uses.count; i++) {
        uint32_t index = elimination->uses.items[i];
        OperandSpan clause = literals_at(elimination->presolver, index);
        bool is_positive = has_literal(clause.at, clause.count, variable);
        bool is_negative = has_literal(clause.at, clause.count, operand_negate(variable));
        if (is_positive && is_negative) return false;
        if (!is_positive && !is_negative) continue;
        VEC_PUSH(&elimination->sides[is_negative], index);
        elimination->literal_count += clause.count;
    }
    return true;
}

// Appends the resolvent, unless it is a tautology.
static void resolve(Elimination *elimination, const uint32_t parents[2], Operand variable) {
    OperandVec *resolvents = &elimination->resolvents;
    size_t start = resolvents->count;
    VEC_RESERVE(resolvents, start + 2 * (size_t)LONGEST_CLAUSE);
    for (size_t side = 0; side < 2; side++) {
        assert(constraint_at(elimination->presolver, parents[side])->reification == REIFY_ALWAYS &&
               "only clauses that hold are resolved");
        OperandSpan clause = literals_at(elimination->presolver, parents[side]);
        assert(clause.count <= LONGEST_CLAUSE && "the room that was reserved will do");
        for (size_t i = 0; i < clause.count; i++) {
            Operand literal = clause.at[i];
            size_t length = resolvents->count - start;
            if (operand_variable(literal) == operand_variable(variable)) continue;
            if (has_literal(resolvents->items + start, length, operand_negate(literal))) {
                resolvents->count = start;
                return;
            }
            if (!has_literal(resolvents->items + start, length, literal))
                VEC_PUSH(resolvents, literal);
        }
    }
    VEC_PUSH(&elimination->ends, (uint32_t)resolvents->count);
}

static bool resolves_within_bounds(Elimination *elimination, Operand variable) {
    const IndexVec *sides = elimination->sides;
    elimination->resolvents.count = elimination->ends.count = 0;
    for (size_t i = 0; i < sides[0].count; i++) {
        for (size_t j = 0; j < sides[1].count; j++) {
            resolve(elimination, (uint32_t[]){sides[0].items[i], sides[1].items[j]}, variable);
            if (elimination->ends.count > sides[0].count + sides[1].count) return false;
            if (elimination->resolvents.count > elimination->literal_count) return false;
        }
    }
    return true;
}

// The postsolve makes the variable false, and then true if one of its clauses needs that.
static void replace_by_resolvents(Elimination *elimination, Operand variable) {
    assert(elimination->ends.count <= elimination->sides[0].count + elimination->sides[1].count &&
           "elimination adds no clauses");
    Presolver *presolver = elimination->presolver;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < elimination->sides[side].count; i++) {
            uint32_t index = elimination->sides[side].items[i];
            if (side == 0) presolver_record(presolver, STEP_REPAIR, variable, index);
            presolver_remove(presolver, index);
        }
    }
    VEC_PUSH(&presolver->postsolve->steps,
             (Step){.kind = STEP_COPY, .target = variable, .source = OPERAND_FALSE});
    for (uint32_t i = 0, start = 0; i < elimination->ends.count; i++) {
        uint32_t end = elimination->ends.items[i];
        model_post_clause(presolver->model, elimination->resolvents.items + start, end - start);
        start = end;
    }
    presolver_adopt(presolver);
}

void eliminate_booleans(Presolver *presolver) {
    Elimination elimination = {.presolver = presolver};
    for (uint32_t i = (uint32_t)presolver->variables.count;
         i-- > 0 && !presolver_is_done(presolver);) {
        Operand variable = operand_of(i);
        if (is_removable(presolver, variable) && has_few_clauses(presolver, variable) &&
            split_uses(&elimination, variable) && resolves_within_bounds(&elimination, variable)) {
            replace_by_resolvents(&elimination, variable);
        }
    }
    VEC_FREE(&elimination.uses);
    VEC_FREE(&elimination.sides[0]);
    VEC_FREE(&elimination.sides[1]);
    VEC_FREE(&elimination.resolvents);
    VEC_FREE(&elimination.ends);
}
