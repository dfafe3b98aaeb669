// Certificates in memory.
#ifndef TESTS_SUPPORT_CERTIFICATE_H
#define TESTS_SUPPORT_CERTIFICATE_H

#include "prover/prover.h"
#include "verifier/reader.h"

// Appends what it receives to the text.
TextSink sink_into(Text *text);
Verdict check_text(const Model *model, const char *text, size_t count);
// The last solution that a solve reports goes to `best`, which has room for it.
SolveStatus solve_for_best(const Model *model, SolveRequest request, Number *best);

#endif
