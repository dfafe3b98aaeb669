#include "frontend/flatten/numbering.h"

#include "model/floats/constants.h"
// Null if the number has not been merged.
static Residue *replacement_of(const Numbering *numbering, Residue number) {
    uint32_t place = residue_map_get(&numbering->places, number);
    return place == PAIR_MAP_ABSENT ? NULL : &numbering->replacements.items[place];
}

Residue leading_number(Numbering *numbering, Residue number) {
    for (Residue *next; (next = replacement_of(numbering, number));) {
        const Residue *after = replacement_of(numbering, *next);
        if (!after) return *next;
        number = *next = *after;
    }
    return number;
}

Residue number_of_operand(Numbering *numbering, Operand operand) {
    const Model *model = numbering->model;
    const Variable *variable = model_variable(model, operand);
    if (variable->type == VARIABLE_FLOAT && variable->lower.real == variable->upper.real)
        return residue_of_real(variable->lower.real, model_float_end(model, operand, false).entry);
    if (variable->type != VARIABLE_FLOAT && model_is_fixed(model, operand))
        return residue_of_integer(model_lower(model, operand));
    Residue number =
        leading_number(numbering, unknown_number(operand_of(operand_variable(operand))));
    return operand_is_negated(operand) ? residue_subtract(residue_of_integer(1), number) : number;
}

// A fixed operand keeps its number, so that a value is always its own.
static void define(Numbering *numbering, Operand operand, Residue number) {
    if (operand_is_negated(operand)) {
        operand = operand_negate(operand);
        number = residue_subtract(residue_of_integer(1), number);
    }
    Residue old = leading_number(numbering, number_of_operand(numbering, operand));
    number = leading_number(numbering, number);
    if (residue_equals(old, number)) return;
    bool is_fixed = model_is_fixed(numbering->model, operand);
    VEC_PUSH(&numbering->replacements, is_fixed ? old : number);
    residue_map_put(&numbering->places, is_fixed ? number : old, numbering->replacements.count - 1);
}

// Linear constraints ------------------------------------------------------------------------------

// Of a float linear: 0 for its limit, and then its coefficients.
static int64_t entry_at(const Argument *row, uint32_t place) {
    return row[3].count > 0 ? row[3].integers[place] : 0;
}

static Residue coefficient_at(Kind kind, const Argument *row, uint32_t term) {
    return kind_is_float(kind) ? residue_of_real(row[0].reals[term], entry_at(row, term + 1))
                               : residue_of_integer(row[0].integers[term]);
}

// The terms less the limit.
static Residue excess_of(Numbering *numbering, Kind kind, const Argument *row) {
    Residue sum = {0};
    for (uint32_t i = 0; i < row[1].count; i++) {
        Residue term = number_of_operand(numbering, row[1].operands[i]);
        sum = residue_add(sum, residue_multiply(coefficient_at(kind, row, i), term));
    }
    return residue_subtract(sum, kind_is_float(kind)
                                     ? residue_of_real(row[2].real, entry_at(row, 0))
                                     : residue_of_integer(row[2].integer));
}

// Solves for the last open term whose coefficient is 1 or -1: in a definition, that is the result.
static void learn_equation(Numbering *numbering, Kind kind, const Argument *row) {
    for (uint32_t i = row[1].count; i-- > 0;) {
        Operand term = row[1].operands[i];
        Residue sign = coefficient_at(kind, row, i);
        if (!residue_equals(residue_multiply(sign, sign), residue_of_integer(1)) ||
            model_is_fixed(numbering->model, term))
            continue;
        Residue excess = residue_multiply(sign, excess_of(numbering, kind, row));
        define(numbering, term, residue_subtract(number_of_operand(numbering, term), excess));
        return;
    }
}

// Other constraints -------------------------------------------------------------------------------

// Many constraints may share one long array, which is known by its place in the model's pool.
static Residue hash_array(Numbering *numbering, Residue hash, char type, Argument items,
                          StoredArgument stored) {
    enum { LONGEST_READ_ARRAY = 16 };
    hash = residue_hashed(hash, items.count);
    if (type == 'S') {
        for (uint32_t i = 0; i < items.count; i++) {
            hash = residue_hashed(hash, (uint64_t)items.ranges[i].lower);
            hash = residue_hashed(hash, (uint64_t)items.ranges[i].upper);
        }
    } else if ((type == 'V' || type == 'B') && items.count <= LONGEST_READ_ARRAY) {
        for (uint32_t i = 0; i < items.count; i++)
            hash = residue_joined(hash, number_of_operand(numbering, items.operands[i]));
    } else {
        hash = residue_hashed(hash, stored.stretch.start);
    }
    return hash;
}

// Of the constraint's kind and its first `count` arguments.
static Residue hash_application(Numbering *numbering, const Constraint *constraint,
                                const Argument *arguments, uint32_t count) {
    Kind kind = constraint->kind;
    Residue hash = residue_hashed((Residue){1, 1}, kind);
    if (kind_is_linear(kind)) return residue_joined(hash, excess_of(numbering, kind, arguments));
    const StoredArgument *stored = numbering->model->arguments.items + constraint->first_argument;
    for (uint32_t i = 0; i < count; i++) {
        char type = kind_signature(kind)[i];
        if (type == 'v' || type == 'b') {
            hash = residue_joined(hash, number_of_operand(numbering, arguments[i].operand));
        } else if (type == 'i' || type == 'f') {
            hash = residue_hashed(hash, (uint64_t)arguments[i].integer);
        } else {
            hash = hash_array(numbering, hash, type, arguments[i], stored[i]);
        }
    }
    return hash;
}

static void learn_constraint(Numbering *numbering, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (constraint->reification == REIFY_IMPLIED) return;
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(numbering->model, constraint, arguments);
    if (constraint->reification == REIFY_EQUIVALENT) {
        define(numbering, constraint->enforcer,
               hash_application(numbering, constraint, arguments, count));
    } else if (kind == KIND_LINEAR_EQ || kind == KIND_FLOAT_LINEAR_EQ) {
        learn_equation(numbering, kind, arguments);
    } else if (kind == KIND_XOR && arguments[0].count == 2) {
        define(numbering, arguments[0].operands[1],
               number_of_operand(numbering, operand_negate(arguments[0].operands[0])));
    } else if (kind == KIND_TIMES) {
        define(numbering, arguments[2].operand,
               residue_multiply(number_of_operand(numbering, arguments[0].operand),
                                number_of_operand(numbering, arguments[1].operand)));
    } else if (kind_is_function(kind)) {
        define(numbering, arguments[count - 1].operand,
               hash_application(numbering, constraint, arguments, count - 1));
    }
}

void numbering_learn(Numbering *numbering, size_t first, size_t end) {
    for (size_t i = first; i < end; i++)
        learn_constraint(numbering, &numbering->model->constraints.items[i]);
}

void numbering_learn_equations(Numbering *numbering) {
    for (size_t i = 0; i < numbering->model->constraints.count; i++) {
        const Constraint *constraint = &numbering->model->constraints.items[i];
        if (constraint->reification == REIFY_ALWAYS && !kind_is_function(constraint->kind))
            learn_constraint(numbering, constraint);
    }
}

void numbering_free(Numbering *numbering) {
    pair_map_free(&numbering->places);
    VEC_FREE(&numbering->replacements);
}
