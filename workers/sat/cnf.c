#include "workers/sat/cnf.h"

#include "encodings/dimacs.h"

bool cnf_write(const Model *model, const SolveRequest *request, const FlatZincOutput *outputs,
               size_t output_count, TextSink sink, SolveResult *result) {
    Translation translation;
    translation_init(&translation, model, &request->settings, request->stop,
                     translation_clause_limit(&request->settings));
    EncodingOutcome outcome = dimacs_write(&translation, outputs, output_count, sink);
    if (outcome == ENCODING_TOO_LARGE || outcome == ENCODING_REFUSED) {
        result->status = SOLVE_UNSUPPORTED;
        result->origin = translation.encoder.origin;
        translation_describe_failure(&translation, &result->message);
    }
    translation_free(&translation);
    return outcome == ENCODING_DONE;
}
