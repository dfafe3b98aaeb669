// From the user's files and texts to one list of items: reads and parses them, follows includes,
// and turns JSON data into assignments.
#ifndef FRONTEND_INPUTS_H
#define FRONTEND_INPUTS_H

#include "frontend/earlier_solution.h"
#include "frontend/syntax/parser.h"

typedef enum {
    INPUT_MODEL,
    INPUT_DATA,
    INPUT_JSON,
    INPUT_FLATZINC,
    INPUT_CHECKER,
    INPUT_WARM_START,
    INPUT_CLAIM,
    INPUT_TABLE,
} InputKind;

typedef struct {
    InputKind kind;
    const char *name; // with no text, a path, or "-" for standard input
    const char *text;
    const char *parameter; // that a table gives
} Input;

typedef struct {
    VEC(Input) files;
    VEC(const char *) include_folders;
    const char *encoding;      // of the files, or null; a text is UTF-8
    const char *task_arrays;   // as in frontend/earlier/past.h
    VEC(const char *) outputs; // which must not be included
    Arena arena;               // holds the names and texts
} Inputs;

// The only includes among the items are those of library files.
typedef struct {
    ItemVec items; // of the model, then of the data
    ItemVec checker;
    EarlierSolution warm_start;
    bool has_checker, has_warm_start, is_flatzinc;
    uint32_t claim_source; // zero for none
    VEC(const char *) included_files;
} ParsedInputs;

// Returns false after reporting an error, or when told to stop. The
// zeroed result must be freed either way.
bool inputs_parse(ParsedInputs *parsed, const Inputs *inputs, const ParseRequest *request);
void parsed_inputs_free(ParsedInputs *parsed);

#endif
