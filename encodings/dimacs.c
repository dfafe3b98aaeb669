#include "encodings/dimacs.h"

#include <inttypes.h>

enum { PIECE_SIZE = 1 << 16 };

typedef struct {
    TextSink sink;
    Text text;
    Encoder *encoder;
} CnfWriter;

static void flush(CnfWriter *writer) {
    Sink *clauses = &writer->encoder->sink;
    if (!clauses->is_stopped && writer->text.count > 0 &&
        !writer->sink.write(writer->sink.context, writer->text.items, writer->text.count))
        clauses->is_stopped = true;
    text_truncate(&writer->text, 0);
}

static void end_line(CnfWriter *writer) {
    text_append_character(&writer->text, '\n');
    if (writer->text.count >= PIECE_SIZE) flush(writer);
}

static void write_clause(void *context, const Literal *literals, size_t count) {
    CnfWriter *writer = context;
    for (size_t i = 0; i < count; i++) {
        text_append_integer(&writer->text, literal_to_dimacs(literals[i]));
        text_append_character(&writer->text, ' ');
    }
    text_append_character(&writer->text, '0');
    end_line(writer);
}

static void add_term(Text *text, int64_t weight, Literal literal) {
    text_append_format(text, " + %" PRId64 "*[%d]", weight, literal_to_dimacs(literal));
}

// As its least value, plus a weight for each literal that is true.
static void spell_integer(Text *text, const Integer *integer) {
    text_append_integer(text, integer->lower);
    if (!integer_is_listed(integer)) {
        for (size_t i = 0; i < integer->bits.count; i++)
            add_term(text, INT64_C(1) << i, integer->bits.literals[i]);
    }
    for (uint32_t rank = 1; rank < integer->count; rank++) {
        int64_t value = integer->values[rank];
        if (integer->form == INTEGERS_VALUE) {
            add_term(text, value - integer->lower, integer->equals[rank]);
        } else {
            add_term(text, value - integer->values[rank - 1], integer->at_least[rank]);
        }
    }
}

static void write_legend(CnfWriter *writer, const FlatZincOutput *output) {
    for (size_t i = 0; i < output->count && output->type != VARIABLE_FLOAT; i++) {
        text_append_format(&writer->text, "c %s", output->name);
        if (output->dimension_count > 0) text_append_format(&writer->text, "[%zu]", i + 1);
        text_append(&writer->text, " = ");
        spell_integer(&writer->text, encoder_integer(writer->encoder, output->operands[i]));
        end_line(writer);
    }
}

EncodingOutcome dimacs_write(Translation *translation, const FlatZincOutput *outputs,
                             size_t output_count, TextSink sink) {
    EncodingOutcome outcome = ENCODING_PAUSED;
    while (outcome == ENCODING_PAUSED) outcome = translation_rehearse(translation, UINT64_MAX);
    if (outcome != ENCODING_DONE) return outcome;
    Encoder *encoder = &translation->encoder;
    CnfWriter writer = {.sink = sink, .encoder = encoder};
    for (size_t i = 0; i < output_count; i++) write_legend(&writer, &outputs[i]);
    text_append_format(&writer.text, "p cnf %" PRIu32 " %" PRIu64 "\n", encoder->sink.variables,
                       encoder->sink.clauses);
    if (!encoder->sink.is_stopped) {
        translation_start(translation, (Receiver){.add_clause = write_clause, .context = &writer});
        encoder_run(encoder, UINT64_MAX);
        flush(&writer);
    }
    VEC_FREE(&writer.text);
    return encoder->sink.is_stopped ? ENCODING_STOPPED : ENCODING_DONE;
}
