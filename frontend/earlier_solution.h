// An earlier solution, as the program prints one in .dzn, JSON or the JSON stream, read against
// today's model. It may be partial. Of several solutions in a file the last counts.
//
// It is not checked as data is, since it was written for other data: it may name members that an
// enum no longer has. Its values stay syntax until the model is flattened, and are then read by the
// types of the variables. Items of arrays are matched by enum member where the file names them.
#ifndef FRONTEND_EARLIER_SOLUTION_H
#define FRONTEND_EARLIER_SOLUTION_H

#include "base/json.h"
#include "frontend/syntax/parser.h"
#include "model/model.h"

typedef struct Compilation Compilation;

// It lives in the arena of the request that parsed it.
typedef struct {
    const Item *assignments;
    size_t count;
    const Json *indices; // of a JSON solution's arrays, as in frontend/output/indices.h; or null
} EarlierSolution;

// Returns false after an error.
bool earlier_solution_parse(const ParseRequest *request, uint32_t source, EarlierSolution *earlier);
// After flattening: one hint for each integer, Boolean, optional value and member of a set, which a
// solution meets exactly if it keeps that value. A value that cannot be kept gives a hint that
// cannot be met. The flat model may gain literals for them. Returns false after an error.
bool earlier_solution_hints(Compilation *compilation, const EarlierSolution *earlier,
                            HintVec *hints);

#endif
