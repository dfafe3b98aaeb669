// Reads a certificate, in the format of docs/certificates.md, and has the verifier take each step.
// It holds one step at a time.
#ifndef VERIFIER_READER_H
#define VERIFIER_READER_H

#include "base/stop.h"
#include "base/text.h"
#include "model/model.h"

#define CERTIFICATE_SIGNATURE "lazuli-certificate"
enum { CERTIFICATE_VERSION = 1 };

typedef struct {
    // Gives up to `size` bytes, and returns how many: zero at the end.
    size_t (*read)(void *context, char *bytes, size_t size);
    void *context;
} ByteSource;

typedef struct {
    bool is_valid;
    Int64Vec optima; // of a valid one: the value of each objective, or none if there is no solution
    uint64_t line, column; // otherwise, where it fails
    Text cause;
} Verdict;

// The verifier must accept the model.
Verdict certificate_check(const Model *model, ByteSource source, const Stop *stop);
void verdict_free(Verdict *verdict);

#endif
