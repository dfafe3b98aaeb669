// An earlier solution, as the program prints one in .dzn, JSON or the JSON stream, read against
// today's model. It may be partial. Of several solutions in a file the last counts.
//
// It is not checked as data is, since it was written for other data: it may name members that an
// enum no longer has. Its values stay syntax until the model is flattened, and are then read by the
// types of the variables. Items of arrays are matched by enum member where the file names them.
#ifndef FRONTEND_EARLIER_SOLUTION_H
#define FRONTEND_EARLIER_SOLUTION_H

#include "base/json.h"
#include "base/sheet.h"
#include "frontend/flatten/value.h"
#include "frontend/syntax/parser.h"
#include "frontend/types/program.h"
#include "model/model.h"

typedef struct Compilation Compilation;

// It lives in the arena of the request that parsed it.
typedef struct {
    const Item *assignments;
    size_t count;
    const Json *indices; // of a JSON solution's arrays, as in frontend/output/indices.h; or null
    const Sheet *sheet;  // if it is a spreadsheet, this is all that there is
} EarlierSolution;

enum { DEEPEST_PLACE = 6 };

// A part of a top-level variable. Each step is a position in an array, or a field.
typedef struct {
    const Declaration *global;
    uint32_t depth; // steps beyond the deepest are not kept
    uint32_t steps[DEEPEST_PLACE];
} ValuePlace;

// One number, Boolean or set of the earlier solution, and the hints that stand for it.
typedef struct {
    ValuePlace place;
    const char *text;
    bool is_present;
    int64_t integer;
    size_t first_hint, end_hint;
} EarlierValue;

// A zeroed one is empty.
typedef struct {
    HintVec hints;
    VEC(EarlierValue) values;
    Arena arena;
} EarlierValues;

void earlier_values_free(EarlierValues *values);

// Returns false after an error.
bool earlier_solution_parse(const ParseRequest *request, uint32_t source, EarlierSolution *earlier);
// After flattening: one hint for each integer, Boolean, optional value and member of a set, which a
// solution meets exactly if it keeps that value. A value that cannot be kept gives a hint that
// cannot be met. The flat model may gain literals for them. Returns false after an error.
bool earlier_solution_hints(Compilation *compilation, const EarlierSolution *earlier,
                            EarlierValues *values);

#endif
