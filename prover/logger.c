#include "prover/logger.h"

#include "base/hash.h"
#include "verifier/reader.h"

enum { BYTES_PER_WRITE = 1 << 16 };

static bool is_writing(const Logger *logger) {
    return logger->sink.write && !logger->is_refused;
}

static void flush(Logger *logger) {
    if (is_writing(logger))
        logger->is_refused =
            !logger->sink.write(logger->sink.context, logger->settled.items, logger->settled.count);
    logger->settled.count = 0;
}

static void end_line(Logger *logger) {
    text_append_character(&logger->settled, '\n');
    if (logger->settled.count >= BYTES_PER_WRITE) flush(logger);
}

// A step outside all blocks has a line of its own.
static void end_step(Logger *logger) {
    if (logger->block_starts.count > 0) return;
    text_append_bytes(&logger->settled, logger->open_steps.items, logger->open_steps.count);
    logger->open_steps.count = 0;
    end_line(logger);
}

static void write_number(Text *text, const char *prefix, int64_t number) {
    text_append(text, prefix);
    text_append_integer(text, number);
}

static void write_operand(Text *text, Operand operand) {
    write_number(text, operand_is_negated(operand) ? "~x" : "x", operand_variable(operand));
}

bool logger_begin(Logger *logger, const Model *model, const Number *solution, TextSink sink) {
    *logger = (Logger){.has_demand = solution != NULL, .sink = sink};
    verifier_init(&logger->verifier, model);
    text_append_format(&logger->settled, "%s %d\n%zu %zu\n%s", CERTIFICATE_SIGNATURE,
                       CERTIFICATE_VERSION, model->variables.count, model->constraints.count,
                       solution ? "optimal" : "unsatisfiable");
    for (size_t i = 0; solution && i < model->variables.count; i++)
        write_number(&logger->settled, " ", solution[i].integer);
    end_line(logger);
    return !solution || verifier_demand_better(&logger->verifier, solution);
}

bool logger_end(Logger *logger) {
    if (verifier_is_done(&logger->verifier)) text_append(&logger->settled, "end\n");
    if (logger->settled.count > 0) flush(logger);
    verifier_free(&logger->verifier);
    VEC_FREE(&logger->settled);
    VEC_FREE(&logger->open_steps);
    VEC_FREE(&logger->block_starts);
    VEC_FREE(&logger->free_nogoods);
    pair_map_free(&logger->definitions);
    return !logger->is_refused;
}

// Steps -------------------------------------------------------------------------------------------

static uint64_t progress_of(const Logger *logger) {
    const Domains *domains = logger_domains(logger);
    return domains->committed + domains->trail.count + domains->is_empty;
}

// Writes a step that is a letter and a number, if it has got past `before`.
static bool note_step(Logger *logger, uint64_t before, const char *letter, uint32_t number) {
    if (progress_of(logger) == before) return false;
    if (is_writing(logger)) write_number(&logger->open_steps, letter, number);
    end_step(logger);
    return true;
}

bool logger_apply(Logger *logger, uint32_t constraint) {
    uint64_t before = progress_of(logger);
    verifier_apply(&logger->verifier, constraint);
    return note_step(logger, before, "c", constraint);
}

bool logger_apply_nogood(Logger *logger, uint32_t nogood) {
    uint64_t before = progress_of(logger);
    verifier_apply_nogood(&logger->verifier, nogood);
    return note_step(logger, before, "n", nogood);
}

bool logger_apply_sum(Logger *logger, const ScaledPart *summands, size_t count) {
    uint64_t before = progress_of(logger);
    verifier_apply_sum(&logger->verifier, summands, count);
    if (progress_of(logger) == before) return false;
    Text *text = &logger->open_steps;
    text_append(text, "(");
    for (size_t i = 0; i < count && is_writing(logger); i++) {
        write_number(text, i > 0 ? " " : "", summands[i].multiplier);
        write_number(text, "c", summands[i].constraint);
        if (summands[i].part > 0) write_number(text, ".", summands[i].part);
    }
    text_append(text, ")");
    end_step(logger);
    return true;
}

bool logger_apply_window(Logger *logger, uint32_t constraint, Range window) {
    uint64_t before = progress_of(logger);
    verifier_apply_window(&logger->verifier, constraint, window.lower, window.upper);
    if (progress_of(logger) == before) return false;
    write_number(&logger->open_steps, "w", constraint);
    write_number(&logger->open_steps, " ", window.lower);
    write_number(&logger->open_steps, " ", window.upper);
    end_step(logger);
    return true;
}

// Blocks ------------------------------------------------------------------------------------------

void logger_open(Logger *logger, const Atom *assumptions, size_t count) {
    static const char *const SIGNS[] = {
        [ATOM_AT_LEAST] = ">=", [ATOM_AT_MOST] = "<=", [ATOM_EQUAL] = "=", [ATOM_DIFFERENT] = "!="};
    verifier_open(&logger->verifier, assumptions, count);
    Text *text = &logger->open_steps;
    VEC_PUSH(&logger->block_starts, text->count);
    if (!is_writing(logger)) return;
    text_append(text, "[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_append(text, " ");
        write_operand(text, assumptions[i].operand);
        write_number(text, SIGNS[assumptions[i].comparison], assumptions[i].value);
    }
    text_append(text, ":");
}

void logger_deny(Logger *logger, Atom atom) {
    logger_open(logger, (Atom[]){atom_negate(atom)}, 1);
}

void logger_abandon(Logger *logger) {
    verifier_abandon(&logger->verifier);
    logger->open_steps.count = VEC_POP(&logger->block_starts);
}

static void end_block(Logger *logger, uint32_t nogood) {
    logger->block_starts.count--;
    text_append(&logger->open_steps, "]");
    if (nogood != NO_NOGOOD) write_number(&logger->open_steps, "=", nogood);
    end_step(logger);
}

bool logger_close(Logger *logger) {
    if (!verifier_close(&logger->verifier)) {
        logger_abandon(logger);
        return false;
    }
    end_block(logger, NO_NOGOOD);
    return true;
}

uint32_t logger_keep(Logger *logger) {
    if (logger->free_nogoods.count == 0)
        VEC_PUSH(&logger->free_nogoods, (uint32_t)logger->verifier.nogoods.count);
    if (!verifier_keep(&logger->verifier, VEC_LAST(&logger->free_nogoods))) {
        logger_abandon(logger);
        return NO_NOGOOD;
    }
    end_block(logger, VEC_LAST(&logger->free_nogoods));
    return VEC_POP(&logger->free_nogoods);
}

void logger_delete(Logger *logger, uint32_t nogood) {
    assert(logger->block_starts.count == 0 && "no open block rests on it");
    verifier_delete(&logger->verifier, nogood);
    VEC_PUSH(&logger->free_nogoods, nogood);
    write_number(&logger->settled, "d", nogood);
    end_line(logger);
}

// Definitions. They come before the open blocks, which may yet be abandoned -----------------------

static LinearArguments split_terms(Arena *arena, const WeightedOperand *terms, size_t count) {
    int64_t *coefficients = ARENA_ARRAY(arena, int64_t, count);
    Operand *operands = ARENA_ARRAY(arena, Operand, count);
    for (size_t i = 0; i < count; i++) {
        coefficients[i] = terms[i].coefficient;
        operands[i] = terms[i].operand;
    }
    return (LinearArguments){{coefficients, (uint32_t)count}, operand_span(operands, count), 0};
}

static void write_terms(Text *text, const char *word, const WeightedOperand *terms, size_t count) {
    text_append(text, word);
    for (size_t i = 0; i < count; i++) {
        write_number(text, " ", terms[i].coefficient);
        write_operand(text, terms[i].operand);
    }
    text_append(text, ":");
}

// Should two hashes collide, a later step fails.
uint32_t logger_define(Logger *logger, Kind kind, const WeightedOperand *terms, size_t count,
                       int64_t limit) {
    uint64_t hash = hash_scramble((uint64_t)limit);
    for (size_t i = 0; i < count; i++)
        hash =
            hash_combine(hash_combine(hash, terms[i].operand.code), (uint64_t)terms[i].coefficient);
    uint32_t known = pair_map_get(&logger->definitions, kind, (int64_t)hash);
    if (known != PAIR_MAP_ABSENT) return known;
    Arena arena = {0};
    LinearArguments linear = split_terms(&arena, terms, count);
    verifier_define(&logger->verifier, kind, linear.coefficients, linear.terms, limit);
    arena_free(&arena);
    write_terms(&logger->settled, "boolean", terms, count);
    write_number(&logger->settled, kind == KIND_LINEAR_LE ? " <= " : " = ", limit);
    end_line(logger);
    pair_map_put(&logger->definitions, kind, (int64_t)hash, logger_constraint_count(logger) - 1);
    return logger_constraint_count(logger) - 1;
}

Operand logger_literal(Logger *logger, Atom atom) {
    bool is_negated = atom.comparison == ATOM_AT_LEAST || atom.comparison == ATOM_DIFFERENT;
    if (is_negated) atom = atom_negate(atom);
    uint32_t code = atom.comparison == ATOM_EQUAL
                        ? pair_map_get(&logger->verifier.indicators, atom.operand.code, atom.value)
                        : PAIR_MAP_ABSENT;
    Operand literal = {code};
    if (model_is_binary(&logger->verifier.model, atom.operand) &&
        (atom.value == 0 || (atom.value == 1 && atom.comparison == ATOM_EQUAL))) {
        literal = atom.value == 1 ? atom.operand : operand_negate(atom.operand);
    } else if (code == PAIR_MAP_ABSENT) {
        Kind kind = atom.comparison == ATOM_EQUAL ? KIND_LINEAR_EQ : KIND_LINEAR_LE;
        uint32_t definition =
            logger_define(logger, kind, &(WeightedOperand){1, atom.operand}, 1, atom.value);
        literal = logger_constraint(logger, definition).enforcer;
    }
    return is_negated ? operand_negate(literal) : literal;
}

bool logger_define_sum(Logger *logger, const WeightedOperand *terms, size_t count, Operand *sum) {
    Arena arena = {0};
    LinearArguments linear = split_terms(&arena, terms, count);
    bool is_defined = verifier_define_sum(&logger->verifier, linear.coefficients, linear.terms);
    arena_free(&arena);
    if (!is_defined) return false;
    *sum = operand_of((uint32_t)logger->verifier.model.variables.count - 1);
    write_terms(&logger->settled, "integer", terms, count);
    end_line(logger);
    return true;
}

bool logger_define_machine(Logger *logger, DisjunctiveArguments tasks) {
    assert(!tasks.strict && "the format has no strict machines");
    if (!verifier_define_machine(&logger->verifier, tasks)) return false;
    text_append(&logger->settled, "machine");
    for (uint32_t i = 0; i < tasks.starts.count; i++) {
        Operand task[] = {tasks.starts.at[i], tasks.durations.at[i], tasks.presences.at[i]};
        for (size_t j = 0; j < COUNT_OF(task); j++) {
            text_append(&logger->settled, " ");
            write_operand(&logger->settled, task[j]);
        }
    }
    text_append(&logger->settled, ":");
    end_line(logger);
    return true;
}

bool logger_unfold(Logger *logger, uint32_t constraint) {
    if (!verifier_unfold(&logger->verifier, constraint)) return false;
    write_number(&logger->settled, "unfold ", constraint);
    end_line(logger);
    return true;
}
