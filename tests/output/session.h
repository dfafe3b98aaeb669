// Runs models through the library's interface, and compares what they print.
#ifndef TESTS_OUTPUT_SESSION_H
#define TESTS_OUTPUT_SESSION_H

#include "api/lazuli.h"
#include "base/text.h"

// All that the run prints for its solutions, or "error: " and the message. The caller frees it.
Text printed_by(LazuliInput kind, const char *model, LazuliOptions options, LazuliForm form);

typedef struct {
    const char *source;
    const char *expected; // an error's message need only begin like this
} Printing;

// Each source is a whole model.
void assert_printings(LazuliOptions options, LazuliForm form, const Printing *cases, size_t count);
// Each source is a string expression, which may use the enums E = {A, B, 'c d'}, F = X(E) ++ {Y}
// and the anonymous H of two members.
void assert_strings(const Printing *cases, size_t count);

#define ASSERT_STRINGS(...)                            \
    do {                                               \
        static const Printing cases[] = {__VA_ARGS__}; \
        assert_strings(cases, COUNT_OF(cases));        \
    } while (0)

#endif
