#include "prover/scribe.h"

#include "base/hash.h"
#include "verifier/reader.h"

enum { BYTES_PER_WRITE = 1 << 16 };

static bool is_writing(const Scribe *scribe) {
    return scribe->sink.write && !scribe->is_refused;
}

static void flush(Scribe *scribe) {
    if (is_writing(scribe))
        scribe->is_refused =
            !scribe->sink.write(scribe->sink.context, scribe->settled.items, scribe->settled.count);
    scribe->settled.count = 0;
}

static void end_line(Scribe *scribe) {
    text_append_character(&scribe->settled, '\n');
    if (scribe->settled.count >= BYTES_PER_WRITE) flush(scribe);
}

// A step outside all blocks has a line of its own.
static void end_step(Scribe *scribe) {
    if (scribe->block_starts.count > 0) return;
    text_append_bytes(&scribe->settled, scribe->open_steps.items, scribe->open_steps.count);
    scribe->open_steps.count = 0;
    end_line(scribe);
}

static void write_number(Text *text, const char *prefix, int64_t number) {
    text_append(text, prefix);
    text_append_integer(text, number);
}

static void write_operand(Text *text, Operand operand) {
    write_number(text, operand_is_negated(operand) ? "~x" : "x", operand_variable(operand));
}

bool scribe_begin(Scribe *scribe, const Model *model, const Number *solution, TextSink sink) {
    *scribe = (Scribe){.has_demand = solution != NULL, .sink = sink};
    verifier_init(&scribe->verifier, model);
    text_append_format(&scribe->settled, "%s %d\n%zu %zu\n%s", CERTIFICATE_SIGNATURE,
                       CERTIFICATE_VERSION, model->variables.count, model->constraints.count,
                       solution ? "optimal" : "unsatisfiable");
    for (size_t i = 0; solution && i < model->variables.count; i++)
        write_number(&scribe->settled, " ", solution[i].integer);
    end_line(scribe);
    return !solution || verifier_demand_better(&scribe->verifier, solution);
}

bool scribe_end(Scribe *scribe) {
    if (verifier_is_done(&scribe->verifier)) text_append(&scribe->settled, "end\n");
    if (scribe->settled.count > 0) flush(scribe);
    verifier_free(&scribe->verifier);
    VEC_FREE(&scribe->settled);
    VEC_FREE(&scribe->open_steps);
    VEC_FREE(&scribe->block_starts);
    VEC_FREE(&scribe->free_nogoods);
    pair_map_free(&scribe->definitions);
    return !scribe->is_refused;
}

// Steps -------------------------------------------------------------------------------------------

static uint64_t progress_of(const Scribe *scribe) {
    const Domains *domains = scribe_domains(scribe);
    return domains->committed + domains->trail.count + domains->is_empty;
}

// Writes a step that is a letter and a number, if it has got past `before`.
static bool note_step(Scribe *scribe, uint64_t before, const char *letter, uint32_t number) {
    if (progress_of(scribe) == before) return false;
    if (is_writing(scribe)) write_number(&scribe->open_steps, letter, number);
    end_step(scribe);
    return true;
}

bool scribe_apply(Scribe *scribe, uint32_t constraint) {
    uint64_t before = progress_of(scribe);
    verifier_apply(&scribe->verifier, constraint);
    return note_step(scribe, before, "c", constraint);
}

bool scribe_apply_nogood(Scribe *scribe, uint32_t nogood) {
    uint64_t before = progress_of(scribe);
    verifier_apply_nogood(&scribe->verifier, nogood);
    return note_step(scribe, before, "n", nogood);
}

bool scribe_apply_sum(Scribe *scribe, const ScaledPart *summands, size_t count) {
    uint64_t before = progress_of(scribe);
    verifier_apply_sum(&scribe->verifier, summands, count);
    if (progress_of(scribe) == before) return false;
    Text *text = &scribe->open_steps;
    text_append(text, "(");
    for (size_t i = 0; i < count && is_writing(scribe); i++) {
        write_number(text, i > 0 ? " " : "", summands[i].multiplier);
        write_number(text, "c", summands[i].constraint);
        if (summands[i].part > 0) write_number(text, ".", summands[i].part);
    }
    text_append(text, ")");
    end_step(scribe);
    return true;
}

bool scribe_apply_window(Scribe *scribe, uint32_t constraint, Range window) {
    uint64_t before = progress_of(scribe);
    verifier_apply_window(&scribe->verifier, constraint, window.lower, window.upper);
    if (progress_of(scribe) == before) return false;
    write_number(&scribe->open_steps, "w", constraint);
    write_number(&scribe->open_steps, " ", window.lower);
    write_number(&scribe->open_steps, " ", window.upper);
    end_step(scribe);
    return true;
}

// Blocks ------------------------------------------------------------------------------------------

void scribe_open(Scribe *scribe, const Atom *assumptions, size_t count) {
    static const char *const SIGNS[] = {
        [ATOM_AT_LEAST] = ">=", [ATOM_AT_MOST] = "<=", [ATOM_EQUAL] = "=", [ATOM_DIFFERENT] = "!="};
    verifier_open(&scribe->verifier, assumptions, count);
    Text *text = &scribe->open_steps;
    VEC_PUSH(&scribe->block_starts, text->count);
    if (!is_writing(scribe)) return;
    text_append(text, "[");
    for (size_t i = 0; i < count; i++) {
        if (i > 0) text_append(text, " ");
        write_operand(text, assumptions[i].operand);
        write_number(text, SIGNS[assumptions[i].comparison], assumptions[i].value);
    }
    text_append(text, ":");
}

void scribe_deny(Scribe *scribe, Atom atom) {
    scribe_open(scribe, (Atom[]){atom_negate(atom)}, 1);
}

void scribe_abandon(Scribe *scribe) {
    verifier_abandon(&scribe->verifier);
    scribe->open_steps.count = VEC_POP(&scribe->block_starts);
}

static void end_block(Scribe *scribe, uint32_t nogood) {
    scribe->block_starts.count--;
    text_append(&scribe->open_steps, "]");
    if (nogood != NO_NOGOOD) write_number(&scribe->open_steps, "=", nogood);
    end_step(scribe);
}

bool scribe_close(Scribe *scribe) {
    bool is_closed = verifier_close(&scribe->verifier);
    if (is_closed) end_block(scribe, NO_NOGOOD);
    if (!is_closed) scribe_abandon(scribe);
    return is_closed;
}

uint32_t scribe_keep(Scribe *scribe) {
    if (scribe->free_nogoods.count == 0)
        VEC_PUSH(&scribe->free_nogoods, (uint32_t)scribe->verifier.nogoods.count);
    if (!verifier_keep(&scribe->verifier, VEC_LAST(&scribe->free_nogoods))) {
        scribe_abandon(scribe);
        return NO_NOGOOD;
    }
    end_block(scribe, VEC_LAST(&scribe->free_nogoods));
    return VEC_POP(&scribe->free_nogoods);
}

void scribe_delete(Scribe *scribe, uint32_t nogood) {
    assert(scribe->block_starts.count == 0 && "no open block rests on it");
    verifier_delete(&scribe->verifier, nogood);
    VEC_PUSH(&scribe->free_nogoods, nogood);
    write_number(&scribe->settled, "d", nogood);
    end_line(scribe);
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
uint32_t scribe_define(Scribe *scribe, Kind kind, const WeightedOperand *terms, size_t count,
                       int64_t limit) {
    uint64_t hash = hash_scramble((uint64_t)limit);
    for (size_t i = 0; i < count; i++)
        hash =
            hash_combine(hash_combine(hash, terms[i].operand.code), (uint64_t)terms[i].coefficient);
    uint32_t known = pair_map_get(&scribe->definitions, kind, (int64_t)hash);
    if (known != PAIR_MAP_ABSENT) return known;
    Arena arena = {0};
    LinearArguments linear = split_terms(&arena, terms, count);
    verifier_define(&scribe->verifier, kind, linear.coefficients, linear.terms, limit);
    arena_free(&arena);
    write_terms(&scribe->settled, "boolean", terms, count);
    write_number(&scribe->settled, kind == KIND_LINEAR_LE ? " <= " : " = ", limit);
    end_line(scribe);
    pair_map_put(&scribe->definitions, kind, (int64_t)hash, scribe_constraint_count(scribe) - 1);
    return scribe_constraint_count(scribe) - 1;
}

Operand scribe_literal(Scribe *scribe, Atom atom) {
    bool is_negated = atom.comparison == ATOM_AT_LEAST || atom.comparison == ATOM_DIFFERENT;
    if (is_negated) atom = atom_negate(atom);
    uint32_t code = atom.comparison == ATOM_EQUAL
                        ? pair_map_get(&scribe->verifier.indicators, atom.operand.code, atom.value)
                        : PAIR_MAP_ABSENT;
    Operand literal = {code};
    if (model_is_binary(&scribe->verifier.model, atom.operand) &&
        (atom.value == 0 || (atom.value == 1 && atom.comparison == ATOM_EQUAL))) {
        literal = atom.value == 1 ? atom.operand : operand_negate(atom.operand);
    } else if (code == PAIR_MAP_ABSENT) {
        Kind kind = atom.comparison == ATOM_EQUAL ? KIND_LINEAR_EQ : KIND_LINEAR_LE;
        uint32_t definition =
            scribe_define(scribe, kind, &(WeightedOperand){1, atom.operand}, 1, atom.value);
        literal = scribe_constraint(scribe, definition).enforcer;
    }
    return is_negated ? operand_negate(literal) : literal;
}

bool scribe_define_sum(Scribe *scribe, const WeightedOperand *terms, size_t count, Operand *sum) {
    Arena arena = {0};
    LinearArguments linear = split_terms(&arena, terms, count);
    bool is_defined = verifier_define_sum(&scribe->verifier, linear.coefficients, linear.terms);
    arena_free(&arena);
    if (!is_defined) return false;
    *sum = operand_of((uint32_t)scribe->verifier.model.variables.count - 1);
    write_terms(&scribe->settled, "integer", terms, count);
    end_line(scribe);
    return true;
}

bool scribe_define_machine(Scribe *scribe, DisjunctiveArguments tasks) {
    assert(!tasks.strict && "the format has no strict machines");
    if (!verifier_define_machine(&scribe->verifier, tasks)) return false;
    text_append(&scribe->settled, "machine");
    for (uint32_t i = 0; i < tasks.starts.count; i++) {
        Operand task[] = {tasks.starts.at[i], tasks.durations.at[i], tasks.presences.at[i]};
        for (size_t j = 0; j < COUNT_OF(task); j++) {
            text_append(&scribe->settled, " ");
            write_operand(&scribe->settled, task[j]);
        }
    }
    text_append(&scribe->settled, ":");
    end_line(scribe);
    return true;
}

bool scribe_unfold(Scribe *scribe, uint32_t constraint) {
    if (!verifier_unfold(&scribe->verifier, constraint)) return false;
    write_number(&scribe->settled, "unfold ", constraint);
    end_line(scribe);
    return true;
}
