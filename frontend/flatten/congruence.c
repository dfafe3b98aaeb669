#include "frontend/flatten/congruence.h"

#include "frontend/flatten/comparisons.h"
#include "frontend/flatten/conditions.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/operands.h"

typedef struct {
    Residue callee;
    Value arguments; // a tuple
    Outcome outcome;
    uint32_t origin;
    uint32_t constraint_count; // when the call ended
    bool is_merged;            // with an earlier call
} RecordedCall;

struct Congruence {
    VEC(RecordedCall) calls;
    Arena arena;
    PairMap array_places; // by fingerprint: one copy serves all the calls that take an array
    ValueVec arrays;
    Numbering numbering;
    Fingerprinter fingerprinter;
    PairMap first_calls; // by callee and arguments
};

// Recording ---------------------------------------------------------------------------------------

static Value keep(Evaluator *evaluator, Value value);

static Value keep_parts(Evaluator *evaluator, Value value) {
    size_t count;
    const Value *parts = value_parts(value, &count);
    if (count == 0) return value_copy(&evaluator->congruence->arena, value);
    Value *copies;
    Value copy = value_with_parts(&evaluator->congruence->arena, value, &copies);
    for (size_t i = 0; i < count; i++) copies[i] = keep(evaluator, parts[i]);
    return copy;
}

// The copy is only good for its fingerprint: it may be an equal value of another type.
static Value keep(Evaluator *evaluator, Value value) {
    Congruence *congruence = evaluator->congruence;
    if (!value_is_boxed(value)) return value;
    if (value.kind != VALUE_ARRAY) return keep_parts(evaluator, value);
    if (value.array->is_lasting) return value_copy(&congruence->arena, value);
    Residue print = fingerprint_of(&evaluator->fingerprinter, value);
    uint32_t place = residue_map_get(&congruence->array_places, print);
    if (place != PAIR_MAP_ABSENT) return congruence->arrays.items[place];
    value = keep_parts(evaluator, value);
    ((Array *)value.array)->is_lasting = true;
    VEC_PUSH(&congruence->arrays, value);
    residue_map_put(&congruence->array_places, print, congruence->arrays.count - 1);
    return value;
}

// Being var or opt plays no part, though a polymorphic function has an instance for each.
static Residue hash_type(Residue hash, const Type *type) {
    hash = residue_hashed(hash, type->kind + (uintptr_t)type->enumeration);
    for (uint32_t i = 0; i < type->count; i++) hash = hash_type(hash, type->parts[i]);
    return type->element ? hash_type(hash, type->element) : hash;
}

static Residue callee_of(MadeCall call) {
    Residue hash = call.reflections;
    const Location places[] = {call.function->location, call.part->location};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        hash = residue_hashed(hash, (uint64_t)places[i].source << 32 | places[i].offset);
    for (uint32_t i = 0; i < call.function->parameter_count; i++)
        hash = hash_type(hash, call.function->parameters[i]->type);
    return hash;
}

void record_call(Evaluator *evaluator, MadeCall call) {
    const Model *model = evaluator->model;
    if (!evaluator->congruence) evaluator->congruence = NEW(Congruence);
    RecordedCall recorded = {
        callee_of(call),
        keep(evaluator, value_tuple(call.arguments, call.function->parameter_count)),
        call.outcome,
        model->current_origin,
        (uint32_t)model->constraints.count,
        false};
    VEC_PUSH(&evaluator->congruence->calls, recorded);
}

// Equating ----------------------------------------------------------------------------------------

static void equate_values(Evaluator *evaluator, Operand guard, Value left, Value right) {
    if (value_is_variable(left) || value_is_variable(right)) {
        Context context = is_true(guard) ? CONTEXT_ROOT : CONTEXT_POSITIVE;
        Operand are_equal = compare_values(evaluator, left, RELATION_EQ, right, context);
        if (!require_under(evaluator, guard, are_equal)) evaluator->model->inconsistent = true;
    } else if (left.kind == VALUE_ARRAY) {
        if (!arrays_have_same_shape(left.array, right.array)) return;
        for (size_t i = 0; i < left.array->count; i++)
            equate_values(evaluator, guard, array_item(left.array, i), array_item(right.array, i));
    } else if (left.kind == VALUE_TUPLE && right.kind == VALUE_TUPLE) {
        for (size_t i = 0; i < left.count; i++)
            equate_values(evaluator, guard, left.fields[i], right.fields[i]);
    }
}

// Where the later call is defined, the first is too. So the first stands for all later ones.
static void merge_calls(Evaluator *evaluator, const RecordedCall *first, RecordedCall *later) {
    Operand guard = later->outcome.defined;
    evaluator->model->current_origin = later->origin;
    if (!require_under(evaluator, guard, first->outcome.defined))
        evaluator->model->inconsistent = true;
    equate_values(evaluator, guard, first->outcome.value, later->outcome.value);
    later->is_merged = true;
}

// Its own position if this call is the first of its kind.
static size_t first_equal_call(Congruence *congruence, size_t position) {
    const RecordedCall *call = &congruence->calls.items[position];
    Residue print =
        residue_joined(call->callee, fingerprint_of(&congruence->fingerprinter, call->arguments));
    uint32_t first = residue_map_get(&congruence->first_calls, print);
    if (first != PAIR_MAP_ABSENT) return first;
    residue_map_put(&congruence->first_calls, print, position);
    return position;
}

// Returns whether any calls were merged. After the first merger the numbering follows the calls
// through the model, so that a nest of calls is merged in one round.
static bool merge_equal_calls(Evaluator *evaluator, Congruence *congruence) {
    const Model *model = evaluator->model;
    RecordedCall *calls = congruence->calls.items;
    bool has_merged = false;
    for (size_t i = 0; i < congruence->calls.count && !model->inconsistent; i++) {
        RecordedCall *call = &calls[i];
        poll_stop(evaluator);
        if (has_merged)
            numbering_learn(&congruence->numbering, call[-1].constraint_count,
                            call->constraint_count);
        size_t first = call->is_merged ? i : first_equal_call(congruence, i);
        if (first == i) continue;
        size_t known = model->constraints.count;
        merge_calls(evaluator, &calls[first], call);
        numbering_learn(&congruence->numbering, known, model->constraints.count);
        has_merged = true;
    }
    return has_merged;
}

bool equate_equal_calls(Evaluator *evaluator) {
    Congruence *congruence = evaluator->congruence;
    const Model *model = evaluator->model;
    if (!congruence || congruence->calls.count < 2) return true;
    congruence->numbering.model = model;
    congruence->fingerprinter.numbering = &congruence->numbering;
    numbering_learn_equations(&congruence->numbering);
    do {
        numbering_learn(&congruence->numbering, 0, model->constraints.count);
        pair_map_clear(&congruence->fingerprinter.places);
        pair_map_clear(&congruence->first_calls);
    } while (merge_equal_calls(evaluator, congruence));
    return !model->inconsistent;
}

void free_recorded_calls(Evaluator *evaluator) {
    Congruence *congruence = evaluator->congruence;
    if (!congruence) return;
    VEC_FREE(&congruence->calls);
    arena_free(&congruence->arena);
    pair_map_free(&congruence->array_places);
    VEC_FREE(&congruence->arrays);
    numbering_free(&congruence->numbering);
    fingerprinter_free(&congruence->fingerprinter);
    pair_map_free(&congruence->first_calls);
    memory_free(congruence);
    evaluator->congruence = NULL;
}
