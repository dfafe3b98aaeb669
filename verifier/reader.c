#include "verifier/reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "verifier/verifier.h"

enum { END_OF_FILE = -1, CHUNK_SIZE = 1 << 16, LONGEST_WORD = 31 };

// After the first fault, the file seems to have ended and every number is zero.
typedef struct {
    ByteSource source;
    const Stop *stop;
    char chunk[CHUNK_SIZE];
    size_t place, size;
    uint64_t line, column;           // of the next character
    uint64_t step_line, step_column; // of the step in hand
    Verdict verdict;
    Verifier verifier;
    AtomVec atoms;
    Int64Vec coefficients;
    OperandVec operands[3];
    ScaledPartVec summands;
} Reader;

static bool has_failed(const Reader *reader) {
    return reader->verdict.cause.count > 0;
}

PRINTF_LIKE(2, 3) static void reject(Reader *reader, const char *format, ...) {
    if (has_failed(reader)) return;
    va_list arguments;
    va_start(arguments, format);
    text_append_format_list(&reader->verdict.cause, format, arguments);
    va_end(arguments);
    reader->verdict.line = reader->step_line;
    reader->verdict.column = reader->step_column;
    reader->size = reader->place = 0;
}

// Words and numbers -------------------------------------------------------------------------------

static int peek(Reader *reader) {
    if (reader->place == reader->size) {
        if (stop_requested(reader->stop))
            reject(reader, "stopped before the end of the certificate");
        if (has_failed(reader)) return END_OF_FILE;
        reader->size = reader->source.read(reader->source.context, reader->chunk, CHUNK_SIZE);
        reader->place = 0;
        if (reader->size == 0) return END_OF_FILE;
    }
    return (unsigned char)reader->chunk[reader->place];
}

static void advance(Reader *reader) {
    bool ends_line = reader->chunk[reader->place++] == '\n';
    reader->line += ends_line;
    reader->column = ends_line ? 1 : reader->column + 1;
}

static int peek_past_space(Reader *reader) {
    int next = peek(reader);
    for (; next == ' ' || next == '\n' || next == '\r' || next == '\t'; next = peek(reader))
        advance(reader);
    return next;
}

static void mark_step(Reader *reader) {
    peek_past_space(reader);
    reader->step_line = reader->line;
    reader->step_column = reader->column;
}

static void reject_syntax(Reader *reader, const char *expected) {
    mark_step(reader);
    if (peek(reader) == END_OF_FILE) reject(reader, "the certificate is cut off");
    reject(reader, "expected %s", expected);
}

static bool accept(Reader *reader, char character) {
    bool is_there = peek_past_space(reader) == character;
    if (is_there) advance(reader);
    return is_there;
}

static void expect(Reader *reader, char character) {
    if (!accept(reader, character)) reject_syntax(reader, (char[]){'\'', character, '\'', '\0'});
}

// Whether a list goes on, before the character that ends it.
static bool goes_on(Reader *reader, char end) {
    return !accept(reader, end) && !has_failed(reader);
}

static void read_word(Reader *reader, char word[LONGEST_WORD + 1]) {
    size_t length = 0;
    for (int next = peek_past_space(reader);
         length < LONGEST_WORD && ((next >= 'a' && next <= 'z') || (next == '-' && length > 1));
         next = peek(reader)) {
        word[length++] = (char)next;
        advance(reader);
    }
    word[length] = '\0';
}

static int64_t read_integer(Reader *reader, int64_t largest) {
    bool is_negative = accept(reader, '-');
    int next = peek(reader);
    if (next < '0' || next > '9') reject_syntax(reader, "a number");
    Wide value = 0;
    for (; next >= '0' && next <= '9' && value <= largest; next = peek(reader)) {
        value = 10 * value + next - '0';
        advance(reader);
    }
    if (next == END_OF_FILE) reject_syntax(reader, "the end");
    if (value > largest) reject(reader, "a number is too large");
    return has_failed(reader) ? 0 : (int64_t)(is_negative ? -value : value);
}

static uint32_t read_index(Reader *reader, size_t count, const char *what) {
    int64_t index = read_integer(reader, INT64_MAX);
    if (index < 0 || (uint64_t)index >= count)
        reject(reader, "there is no %s %" PRId64, what, index);
    return has_failed(reader) ? 0 : (uint32_t)index;
}

static uint32_t read_constraint(Reader *reader) {
    return read_index(reader, reader->verifier.model.constraints.count, "constraint");
}

static Operand read_operand(Reader *reader) {
    const Model *model = &reader->verifier.model;
    bool is_negated = accept(reader, '~');
    expect(reader, 'x');
    Operand operand = operand_of(read_index(reader, model->variables.count, "variable"));
    if (is_negated && !model_is_binary(model, operand))
        reject(reader, "only a Boolean has a negation");
    return is_negated && !has_failed(reader) ? operand_negate(operand) : operand;
}

static Atom read_atom(Reader *reader) {
    Atom atom = {.operand = read_operand(reader)};
    atom.comparison = accept(reader, '>')   ? ATOM_AT_LEAST
                      : accept(reader, '<') ? ATOM_AT_MOST
                      : accept(reader, '!') ? ATOM_DIFFERENT
                                            : ATOM_EQUAL;
    expect(reader, '=');
    atom.value = read_integer(reader, LARGEST_ATOM_VALUE);
    return atom;
}

// Up to a colon.
static LinearArguments read_terms(Reader *reader) {
    OperandVec *terms = &reader->operands[0];
    reader->coefficients.count = terms->count = 0;
    while (goes_on(reader, ':')) {
        VEC_PUSH(&reader->coefficients, read_integer(reader, INT64_MAX));
        VEC_PUSH(terms, read_operand(reader));
    }
    uint32_t count = (uint32_t)terms->count;
    return (LinearArguments){{reader->coefficients.items, count}, {terms->items, count}, 0};
}

// Steps -------------------------------------------------------------------------------------------

static void read_opening(Reader *reader) {
    reader->atoms.count = 0;
    while (goes_on(reader, ':')) VEC_PUSH(&reader->atoms, read_atom(reader));
    verifier_open(&reader->verifier, reader->atoms.items, reader->atoms.count);
}

static void read_closing(Reader *reader) {
    Verifier *verifier = &reader->verifier;
    bool is_kept = accept(reader, '=');
    uint32_t nogood = is_kept ? read_index(reader, verifier->nogoods.count + 1, "nogood") : 0;
    if (verifier->blocks.count == 0) reject(reader, "no block is open");
    if (is_kept && verifier->blocks.count > 1) reject(reader, "an inner block cannot be kept");
    if (!(is_kept ? verifier_keep(verifier, nogood) : verifier_close(verifier)))
        reject(reader, "the steps of the block that ends here lead to no contradiction");
}

static void read_sum(Reader *reader) {
    reader->summands.count = 0;
    while (goes_on(reader, ')')) {
        ScaledPart summand = {.multiplier = read_integer(reader, INT64_MAX)};
        expect(reader, 'c');
        summand.constraint = read_constraint(reader);
        if (accept(reader, '.')) summand.part = read_index(reader, UINT32_MAX, "part");
        VEC_PUSH(&reader->summands, summand);
    }
    if (!has_failed(reader))
        verifier_apply_sum(&reader->verifier, reader->summands.items, reader->summands.count);
}

static void read_application(Reader *reader) {
    uint32_t constraint = read_constraint(reader);
    if (!has_failed(reader)) verifier_apply(&reader->verifier, constraint);
}

static void read_use_of_nogood(Reader *reader) {
    uint32_t nogood = read_index(reader, reader->verifier.nogoods.count, "nogood");
    if (!has_failed(reader)) verifier_apply_nogood(&reader->verifier, nogood);
}

static void read_deletion(Reader *reader) {
    uint32_t nogood = read_index(reader, reader->verifier.nogoods.count, "nogood");
    if (!has_failed(reader)) verifier_delete(&reader->verifier, nogood);
}

static void read_window(Reader *reader) {
    uint32_t constraint = read_constraint(reader);
    int64_t from = read_integer(reader, LARGEST_ATOM_VALUE);
    int64_t to = read_integer(reader, LARGEST_ATOM_VALUE);
    if (!has_failed(reader)) verifier_apply_window(&reader->verifier, constraint, from, to);
}

static void read_boolean(Reader *reader) {
    LinearArguments linear = read_terms(reader);
    Kind kind = accept(reader, '<') ? KIND_LINEAR_LE : KIND_LINEAR_EQ;
    expect(reader, '=');
    int64_t limit = read_integer(reader, INT64_MAX);
    verifier_define(&reader->verifier, kind, linear.coefficients, linear.terms, limit);
}

static void read_integer_definition(Reader *reader) {
    LinearArguments linear = read_terms(reader);
    if (!verifier_define_sum(&reader->verifier, linear.coefficients, linear.terms))
        reject(reader, "this sum is too large, or inside a block");
}

static void read_machine(Reader *reader) {
    OperandSpan columns[COUNT_OF(reader->operands)];
    for (size_t i = 0; i < COUNT_OF(columns); i++) reader->operands[i].count = 0;
    while (goes_on(reader, ':')) {
        for (size_t i = 0; i < COUNT_OF(columns); i++)
            VEC_PUSH(&reader->operands[i], read_operand(reader));
    }
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        columns[i] = operand_span(reader->operands[i].items, reader->operands[i].count);
    DisjunctiveArguments tasks = {columns[0], columns[1], columns[2], false};
    if (!has_failed(reader) && !verifier_define_machine(&reader->verifier, tasks))
        reject(reader, "these are not tasks, or the machine is inside a block");
}

static void read_unfolding(Reader *reader) {
    uint32_t constraint = read_constraint(reader);
    if (!has_failed(reader) && !verifier_unfold(&reader->verifier, constraint))
        reject(reader, "constraint %" PRIu32 " cannot be unfolded here", constraint);
}

static void read_end(Reader *reader) {
    if (!verifier_is_done(&reader->verifier))
        reject(reader, "the certificate ends without a contradiction");
    mark_step(reader);
    if (peek(reader) != END_OF_FILE) reject(reader, "there is more after the end");
    reader->verdict.is_valid = !has_failed(reader);
}

static const struct {
    const char *word;
    void (*read)(Reader *reader);
} STEPS[] = {
    {"c", read_application},   {"n", read_use_of_nogood},  {"d", read_deletion},
    {"w", read_window},        {"boolean", read_boolean},  {"integer", read_integer_definition},
    {"machine", read_machine}, {"unfold", read_unfolding}, {"end", read_end},
};

static void read_named_step(Reader *reader) {
    char word[LONGEST_WORD + 1];
    read_word(reader, word);
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        if (strcmp(word, STEPS[i].word) != 0) continue;
        STEPS[i].read(reader);
        return;
    }
    if (peek(reader) == END_OF_FILE) reject_syntax(reader, "a step");
    reject(reader, "expected a step");
}

static void read_step(Reader *reader) {
    mark_step(reader);
    (accept(reader, '[')   ? read_opening
     : accept(reader, ']') ? read_closing
     : accept(reader, '(') ? read_sum
                           : read_named_step)(reader);
}

// The head ----------------------------------------------------------------------------------------

static void read_solution(Reader *reader, const Model *model) {
    Number *solution = NEW_ARRAY(Number, model->variables.count);
    for (size_t i = 0; i < model->variables.count; i++)
        solution[i].integer = read_integer(reader, INTEGER_LIMIT);
    if (model->strategy.objectives.count == 0) reject(reader, "the model has no objective");
    if (!has_failed(reader) && !verifier_demand_better(&reader->verifier, solution))
        reject(reader, "these values are not a solution of the model");
    for (size_t i = 0; i < model->strategy.objectives.count; i++)
        VEC_PUSH(&reader->verdict.optima,
                 operand_value(model->strategy.objectives.items[i].value, solution));
    memory_free(solution);
}

static void read_head(Reader *reader, const Model *model) {
    char word[LONGEST_WORD + 1];
    mark_step(reader);
    read_word(reader, word);
    if (strncmp(word, CERTIFICATE_SIGNATURE, strlen(word)) == 0 && peek(reader) == END_OF_FILE)
        reject(reader, *word ? "the certificate is cut off" : "the file is empty");
    if (strcmp(word, CERTIFICATE_SIGNATURE) != 0) reject(reader, "this is not a certificate");
    int64_t version = read_integer(reader, INT64_MAX);
    if (version != CERTIFICATE_VERSION)
        reject(reader, "this release reads certificates of version %d, not %" PRId64,
               CERTIFICATE_VERSION, version);
    mark_step(reader);
    int64_t variables = read_integer(reader, INT64_MAX);
    int64_t constraints = read_integer(reader, INT64_MAX);
    if (variables != (int64_t)model->variables.count ||
        constraints != (int64_t)model->constraints.count)
        reject(reader,
               "the certificate is of a model with %" PRId64 " variables and %" PRId64
               " constraints, but this one has %zu and %zu",
               variables, constraints, model->variables.count, model->constraints.count);
    mark_step(reader);
    read_word(reader, word);
    if (strcmp(word, "optimal") == 0) {
        read_solution(reader, model);
    } else if (strcmp(word, "unsatisfiable") != 0) {
        reject_syntax(reader, "'optimal' or 'unsatisfiable'");
    }
}

Verdict certificate_check(const Model *model, ByteSource source, const Stop *stop) {
    Reader *reader = NEW(Reader);
    reader->source = source;
    reader->stop = stop;
    reader->line = reader->column = 1;
    verifier_init(&reader->verifier, model);
    read_head(reader, model);
    while (!has_failed(reader) && !reader->verdict.is_valid) read_step(reader);
    Verdict verdict = reader->verdict;
    verifier_free(&reader->verifier);
    VEC_FREE(&reader->atoms);
    VEC_FREE(&reader->coefficients);
    VEC_FREE(&reader->summands);
    for (size_t i = 0; i < COUNT_OF(reader->operands); i++) VEC_FREE(&reader->operands[i]);
    memory_free(reader);
    return verdict;
}

void verdict_free(Verdict *verdict) {
    VEC_FREE(&verdict->optima);
    VEC_FREE(&verdict->cause);
}
