// The comparisons that random float models draw from.
#ifndef TESTS_FLOATS_RELATIONS_H
#define TESTS_FLOATS_RELATIONS_H

#include <stdbool.h>

static const struct {
    const char *sign;
    bool holds[3]; // where the left is less, equal and greater
} RELATIONS[] = {{"<", {true, false, false}}, {"<=", {true, true, false}},
                 {">", {false, false, true}}, {">=", {false, true, true}},
                 {"=", {false, true, false}}, {"!=", {true, false, true}}};

#endif
