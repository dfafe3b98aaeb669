// What the bounds on an engine's variables say about the model's, so that a worker with no engine
// can read lemmas.
#ifndef WORKERS_GLOSSARY_H
#define WORKERS_GLOSSARY_H

#include "sat/literal.h"

typedef struct Loader Loader;

// The model's variable is this view. Or the view's side is a literal, which is true exactly if the
// model's variable equals the view's offset.
typedef struct {
    int64_t offset;
    Side side;
    uint32_t variable; // zero if the model has no such variable
    bool is_equality;
} Gloss;

typedef VEC(Gloss) Glossary; // by variable of the engine

// The model's variable equals the value or is at least that, or else the opposite holds.
typedef struct {
    uint32_t variable;
    int64_t value;
    bool is_equality, is_negated;
} ModelLiteral;

// Straight after loading.
Glossary glossary_new(const Loader *loader);
// Returns false if the bound is on a variable that only engines have.
bool glossary_read(const Glossary *glossary, Bound bound, ModelLiteral *reading);

#endif
