#include "encodings/encoder.h"

#include <assert.h>

#include "encodings/constraints.h"
#include "encodings/linear.h"
#include "model/arguments.h"

static KindEncoder *const ENCODERS[KIND_TOTAL] = {
    [KIND_CLAUSE] = encode_clause,
    [KIND_XOR] = encode_xor,
    [KIND_AT_MOST_ONE] = encode_at_most_one,
    [KIND_LINEAR_LE] = encode_linear,
    [KIND_LINEAR_EQ] = encode_linear,
    [KIND_LINEAR_NE] = encode_linear,
    [KIND_MEMBER] = encode_member,
    [KIND_TIMES] = encode_times,
    [KIND_DIVIDE] = encode_division,
    [KIND_MODULO] = encode_division,
    [KIND_ABSOLUTE] = encode_absolute,
    [KIND_MAXIMUM] = encode_extremum,
    [KIND_MINIMUM] = encode_extremum,
    [KIND_ELEMENT] = encode_element,
    [KIND_ELEMENT_CONSTANT] = encode_element_constant,
    [KIND_CUMULATIVE] = encode_cumulative,
    [KIND_DISJUNCTIVE] = encode_disjunctive,
};

static const char FLOAT_REFUSAL[] = "floats cannot be encoded as clauses";

void encoder_init(Encoder *encoder, const Model *model, const Settings *settings, Sink sink) {
    *encoder = (Encoder){
        .model = model,
        .settings = settings,
        .sink = sink,
        .pool = {.sink = &encoder->sink, .at_most_one = (AtMostOneEncoding)settings->at_most_one},
        .most_unary_values = (uint64_t)settings->unary_values,
        .literals = NEW_ARRAY(Literal, model->variables.count),
        .integers = NEW_ARRAY(Integer *, 2 * model->variables.count)};
    if (model->inconsistent) SINK_CLAUSE(&encoder->sink, LITERAL_FALSE);
}

void encoder_free(Encoder *encoder) {
    sink_free(&encoder->sink);
    arena_free(&encoder->pool.arena);
    memory_free(encoder->literals);
    memory_free(encoder->integers);
    *encoder = (Encoder){0};
}

// Variables ---------------------------------------------------------------------------------------

static Integer *new_integer(Encoder *encoder, IntSet domain, IntegerForm form) {
    if (form == INTEGERS_AUTO) form = (IntegerForm)encoder->settings->integers;
    if (form == INTEGERS_AUTO)
        form =
            int_set_size(domain) <= encoder->most_unary_values ? INTEGERS_UNARY : INTEGERS_BINARY;
    // One constraint may mention enough wide variables to fill the memory.
    return integer_new(&encoder->pool, domain,
                       sink_is_spent(&encoder->sink) ? INTEGERS_BINARY : form);
}

Integer *encoder_new_integer(Encoder *encoder, int64_t lower, int64_t upper) {
    assert(lower <= upper && "no domain is empty");
    return new_integer(encoder, (IntSet){&(Range){lower, upper}, 1}, INTEGERS_AUTO);
}

Literal encoder_literal(Encoder *encoder, Operand operand) {
    assert((model_is_binary(encoder->model, operand) || encoder->model->inconsistent) &&
           "a literal stands for a Boolean");
    if (model_is_fixed(encoder->model, operand))
        return literal_with_sign(LITERAL_TRUE, model_lower(encoder->model, operand) == 1);
    Literal *literal = &encoder->literals[operand_variable(operand)];
    if (literal_is_constant(*literal)) *literal = sink_new_literal(&encoder->sink);
    return literal_with_sign(*literal, !operand_is_negated(operand));
}

Integer *encoder_integer(Encoder *encoder, Operand operand) {
    const Model *model = encoder->model;
    Integer **integer = &encoder->integers[operand.code];
    if (*integer) return *integer;
    if (model_is_binary(model, operand)) {
        *integer = integer_of_literal(&encoder->pool, encoder_literal(encoder, operand));
    } else {
        assert(!operand_is_negated(operand) && !model_is_float(model, operand) &&
               "it is an integer variable");
        Range storage;
        *integer = new_integer(encoder, model_domain(model, operand, &storage),
                               (IntegerForm)model_variable(model, operand)->form);
    }
    return *integer;
}

static void make_variable(Encoder *encoder, uint32_t index) {
    const Variable *variable = &encoder->model->variables.items[index];
    encoder->origin = variable->origin;
    if (variable->type == VARIABLE_FLOAT) {
        if (variable->lower.real != variable->upper.real) encoder->refusal = FLOAT_REFUSAL;
    } else if (model_is_binary(encoder->model, operand_of(index))) {
        encoder_literal(encoder, operand_of(index));
    } else {
        encoder_integer(encoder, operand_of(index));
    }
}

int64_t encoder_read(const Encoder *encoder, uint32_t variable, const bool *truths) {
    Literal literal = encoder->literals[variable];
    if (!literal_is_constant(literal)) return literal_holds(literal, truths);
    const Integer *integer = encoder->integers[operand_of(variable).code];
    return integer ? integer_read(integer, truths)
                   : encoder->model->variables.items[variable].lower.integer;
}

void encoder_spell(const Encoder *encoder, uint32_t variable, int64_t value, LiteralVec *literals) {
    Literal literal = encoder->literals[variable];
    const Integer *integer = encoder->integers[operand_of(variable).code];
    if (!literal_is_constant(literal)) {
        VEC_PUSH(literals, literal_with_sign(literal, value == 1));
    } else if (integer && value >= integer->lower && value <= integer->upper) {
        integer_spell(integer, value, literals);
    }
}

// Constraints -------------------------------------------------------------------------------------

// A Boolean that stands for a comparison with a constant becomes the integer's own literal.
static void adopt_comparison(Encoder *encoder, const Constraint *constraint) {
    if (!kind_is_linear(constraint->kind) || constraint->reification != REIFY_EQUIVALENT) return;
    LinearArguments linear = linear_arguments(encoder->model, constraint);
    if (linear.terms.count != 1 || linear.coefficients.at[0] == 0) return;
    encoder->origin = constraint->origin;
    Summand summand = {linear.coefficients.at[0], encoder_integer(encoder, linear.terms.at[0])};
    Literal comparison = summand_compares(summand, constraint->kind, linear.limit);
    Literal *literal = &encoder->literals[operand_variable(constraint->enforcer)];
    if (literal_is_constant(*literal) && !literal_is_constant(comparison) &&
        !model_is_fixed(encoder->model, constraint->enforcer))
        *literal = literal_with_sign(comparison, !operand_is_negated(constraint->enforcer));
}

static void encode_constraint(Encoder *encoder, const Constraint *constraint) {
    if (constraint->implied) return;
    encoder->origin = constraint->origin;
    KindEncoder *encode = ENCODERS[constraint->kind];
    if (!encode) {
        assert(kind_is_float(constraint->kind) && "a global with no encoder has been expanded");
        encoder->refusal = FLOAT_REFUSAL;
        return;
    }
    encoder->sums = constraint->encoding != SUM_AUTO ? (SumEncoding)constraint->encoding
                                                     : (SumEncoding)encoder->settings->cardinality;
    Literal enforcer = encoder_literal(encoder, constraint->enforcer);
    ArenaMark mark = arena_mark(&encoder->sink.scratch);
    encode(encoder, &(Demand){constraint, enforcer, true});
    if (constraint->reification == REIFY_EQUIVALENT)
        encode(encoder, &(Demand){constraint, literal_negate(enforcer), false});
    assert(encoder->sink.pending.count == 0 && "an encoder ends every clause that it begins");
    arena_release(&encoder->sink.scratch, mark);
}

// There are three passes: over the comparisons, the variables and the constraints. Returns false
// if no step was left.
static bool take_step(Encoder *encoder) {
    const Model *model = encoder->model;
    size_t variables_start = model->constraints.count;
    size_t constraints_start = variables_start + model->variables.count;
    size_t step = encoder->steps++;
    if (step >= constraints_start + model->constraints.count) return false;
    if (step < variables_start) {
        adopt_comparison(encoder, &model->constraints.items[step]);
    } else if (step < constraints_start) {
        make_variable(encoder, (uint32_t)(step - variables_start));
    } else {
        encode_constraint(encoder, &model->constraints.items[step - constraints_start]);
    }
    return true;
}

EncodingOutcome encoder_run(Encoder *encoder, uint64_t clauses) {
    const Sink *sink = &encoder->sink;
    for (uint64_t start = sink->clauses; sink->clauses - start < clauses;) {
        bool has_stepped = take_step(encoder);
        if (encoder->refusal) return ENCODING_REFUSED;
        if (sink_is_spent(sink)) return sink->is_full ? ENCODING_TOO_LARGE : ENCODING_STOPPED;
        if (!has_stepped) return ENCODING_DONE;
    }
    return ENCODING_PAUSED;
}
