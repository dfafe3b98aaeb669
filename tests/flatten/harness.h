// Flattens a model given as text, and says what came of it in a string that a test can compare.
#ifndef TESTS_FLATTEN_HARNESS_H
#define TESTS_FLATTEN_HARNESS_H

#include "base/text.h"
#include "tests/support/compiled.h"

// Free it with compiled_free, whatever its status.
Compiled *flatten_text(const char *model, FlattenOptions options);

// Every distinct solution, found by brute force, as "1 true | 2 false": the values of the output
// variables in their order of declaration, with the solutions sorted as text. "none" if there is
// no solution, and "error: " and the message if flattening fails. The caller frees the text.
Text outcome_of(const char *model);

typedef struct {
    const char *model;
    const char *outcome; // an error's message need only begin like this
} Example;

void assert_examples(const Example *examples, size_t count);

#define ASSERT_EXAMPLES(...)                             \
    do {                                                 \
        static const Example examples[] = {__VA_ARGS__}; \
        assert_examples(examples, COUNT_OF(examples));   \
    } while (0)

#endif
