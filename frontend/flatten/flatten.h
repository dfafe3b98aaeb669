// The evaluator's entry points: from a typed program to a flat model, and from a solution of that
// model back to the values of the program's expressions.
#ifndef FRONTEND_FLATTEN_FLATTEN_H
#define FRONTEND_FLATTEN_FLATTEN_H

#include <stdbool.h>
#include <stdint.h>

#include "base/diagnostics.h"
#include "base/stop.h"
#include "frontend/flatten/builtin.h"
#include "frontend/flatten/value.h"
#include "frontend/types/program.h"
#include "model/model.h"

typedef struct Members Members;

typedef struct {
    Location location;
    double seconds;
} PlaceTime;

// The time that flattening spent at each place of the user's text. A zeroed one is empty.
typedef struct {
    VEC(PlaceTime) places;
    PairMap numbers;  // of the places, from 1
    uint32_t current; // the place in hand, or 0
    double since;
} PlaceTimes;

typedef struct {
    const Stop *stop;
    const Sources *sources; // for file_path and trace_exp; may be null
    uint64_t seed;          // for the random built-ins
    bool all_solutions;     // make Model.outputs tell apart only solutions that print differently
    bool keep_origins;      // record the whole path of calls and loop indices, not just the item
    PlaceTimes *times;      // may be null; it needs `keep_origins`
    Members *members;       // if set, only these are flattened, and no solve item: see members.h
    bool keeps_constraints; // a constraint narrows no domain and simplifies no other
    bool debug;             // assert_dbg and trace_dbg take effect
    // Model.outputs holds the variables that output items name and those that are declared as
    // output, but for whichever will not be printed.
    bool skips_output_items, skips_output_declarations;
    bool traces_in_json; // `trace` gets a JSON value, unless the section is "stderr"
    // Receives what the model traces. The section is "stderr", "stdout" or the model's own name.
    void (*trace)(void *context, const char *section, const char *text);
    void *trace_context;
} FlattenOptions;

typedef enum { EVALUATION_DONE, EVALUATION_FAILED, EVALUATION_STOPPED } EvaluationStatus;

// The program, the initialised model and the diagnostics must outlive the evaluator.
Evaluator *evaluator_new(const Program *program, Model *model, Diagnostics *diagnostics,
                         FlattenOptions options);
void evaluator_free(Evaluator *evaluator);

// Fills the model. A failure has been reported to the diagnostics.
EvaluationStatus evaluator_flatten(Evaluator *evaluator);

// Runs `work`, in which every variable has its value in `solution`, an assignment of the flat
// model. Values last until it returns. Errors leave it by a long jump. With a null solution,
// variables stay variables.
EvaluationStatus evaluator_with_solution(Evaluator *evaluator, const Number *solution,
                                         void (*work)(Evaluator *evaluator, void *context),
                                         void *context);

// What showCheckerOutput() gives from now on. The text is not copied.
void evaluator_set_checker_output(Evaluator *evaluator, const char *text);

// These are for `work`. They never give an undefined value: that is an error.
Value evaluator_value_of(Evaluator *evaluator, const Expr *expr, uint32_t frame_size);
Value evaluator_value_of_declaration(Evaluator *evaluator, const Declaration *declaration);
Value evaluator_objective(Evaluator *evaluator);

// An output item that the model added while it was flattened, by output_to_section or
// output_to_json_section.
typedef struct {
    const char *section;
    bool is_json;     // the value is to be shown as JSON; otherwise it is a string
    const Expr *expr; // for its type
    Value value;
} AddedOutput;

size_t evaluator_added_output_count(const Evaluator *evaluator);
// How many of the program's own output items come before it.
size_t evaluator_added_output_rank(const Evaluator *evaluator, size_t position);
AddedOutput evaluator_added_output(Evaluator *evaluator, size_t position);
// A call with no arguments, for using the services of builtin.h outside a built-in.
Call evaluator_call_at(Evaluator *evaluator, const Expr *expr);

#endif
