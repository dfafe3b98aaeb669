#include "encodings/translation.h"

#include <inttypes.h>
#include <math.h>

#include "model/arguments.h"
#include "model/edit.h"
#include "model/expand/expand.h"

enum {
    UNARY_VALUES_WHEN_CRAMPED = 16,
    CLAUSES_PER_EXPANDED_PART = 4,
    MOST_EXPANDED_VALUES = 1024, // expansions do not go through wider domains value by value
};

void translation_init(Translation *translation, const Model *model, const Settings *settings,
                      const Stop *stop, uint64_t most_clauses) {
    *translation = (Translation){
        .model = model, .settings = settings, .stop = stop, .most_clauses = most_clauses};
}

void translation_free(Translation *translation) {
    encoder_free(&translation->encoder);
    if (translation->expansion) model_free(translation->expansion);
    memory_free(translation->expansion);
    translation->expansion = NULL;
}

// Roughly how many constraints a global's expansion has.
static double expanded_parts(const Model *model, const Constraint *constraint) {
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(model, constraint, arguments);
    double parts = 0;
    for (uint32_t i = 0; i < count; i++) {
        parts += arguments[i].count;
        if (kind_signature(constraint->kind)[i] != 'V') continue;
        for (size_t j = 0; j < arguments[i].count; j++) {
            parts += fmin((double)model_domain_size(model, arguments[i].operands[j]),
                          MOST_EXPANDED_VALUES);
        }
    }
    double items = constraint_length(model, constraint);
    if (constraint->kind == KIND_REGULAR)
        return parts + items * regular_arguments(model, constraint).transitions.count;
    return constraint->kind == KIND_DIFFN ? parts + 2 * items * items : parts;
}

static EncodingOutcome expand_globals(Translation *translation) {
    const Model *model = translation->model;
    double parts = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (!kind_has_expansion(constraint->kind)) continue;
        parts += 1 + expanded_parts(model, constraint);
        translation->encoder.origin = constraint->origin;
        if (parts * CLAUSES_PER_EXPANDED_PART > (double)translation->most_clauses)
            return ENCODING_TOO_LARGE;
    }
    if (parts == 0) return ENCODING_DONE;
    translation->model = translation->expansion = NEW(Model);
    model_copy(translation->expansion, model);
    return model_expand(translation->expansion, NULL, NULL, translation->stop) ? ENCODING_DONE
                                                                               : ENCODING_STOPPED;
}

static void restart(Translation *translation, Sink sink, uint64_t most_unary_values) {
    Encoder *encoder = &translation->encoder;
    translation->discarded += encoder->sink.clauses;
    encoder_free(encoder);
    sink.stop = translation->stop;
    encoder_init(encoder, translation->model, translation->settings, sink);
    encoder->most_unary_values = most_unary_values;
}

static bool could_use_more_bits(const Encoder *encoder) {
    if (encoder->settings->integers != INTEGERS_AUTO) return false;
    for (uint32_t i = 0; i < encoder->model->variables.count; i++) {
        const Integer *integer = encoder->integers[operand_of(i).code];
        if (integer && integer->count > UNARY_VALUES_WHEN_CRAMPED) return true;
    }
    return false;
}

EncodingOutcome translation_rehearse(Translation *translation, uint64_t clauses) {
    Encoder *encoder = &translation->encoder;
    Sink counter = {.most_clauses = translation->most_clauses};
    if (!encoder->model) {
        EncodingOutcome expansion = expand_globals(translation);
        if (expansion != ENCODING_DONE) return expansion;
        restart(translation, counter, (uint64_t)translation->settings->unary_values);
    }
    EncodingOutcome outcome = encoder_run(encoder, clauses);
    if (outcome != ENCODING_TOO_LARGE || encoder->most_unary_values <= UNARY_VALUES_WHEN_CRAMPED ||
        !could_use_more_bits(encoder))
        return outcome;
    restart(translation, counter, UNARY_VALUES_WHEN_CRAMPED);
    return ENCODING_PAUSED;
}

void translation_start(Translation *translation, Receiver receiver) {
    restart(translation, (Sink){.receiver = receiver}, translation->encoder.most_unary_values);
}

void translation_describe_failure(const Translation *translation, Text *message) {
    if (translation->encoder.refusal) {
        text_append(message, translation->encoder.refusal);
        return;
    }
    text_append_format(message,
                       "the model is too large to encode: it needs more than %" PRIu64
                       " clauses (the setting million_clauses)",
                       translation->most_clauses);
}
