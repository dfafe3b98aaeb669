// A solution as text, in the forms that `minizinc` prints.
#ifndef FRONTEND_OUTPUT_SOLUTION_H
#define FRONTEND_OUTPUT_SOLUTION_H

#include <stdbool.h>

#include "base/text.h"
#include "frontend/flatten/flatten.h"
#include "frontend/types/program.h"

typedef enum {
    OUTPUT_ITEM, // the output items, or OUTPUT_DZN if there are none
    OUTPUT_DZN,
    OUTPUT_JSON,
    OUTPUT_FLATZINC, // the declarations annotated output_var and output_array
} OutputMode;

typedef struct {
    OutputMode mode;
    bool with_objective;        // _objective
    bool with_output_item;      // _output
    const char *checker_report; // _checker, unless it is null
    // Names with commas between, or null.
    const char *only_sections, *not_sections;
} OutputOptions;

typedef struct {
    Text name, text;
    bool is_json;
} Section;

// A zeroed one is empty.
typedef struct {
    Text text;             // what is printed before the separator; it may lack a final line end
    VEC(Section) sections; // for the JSON stream, in its order
    Text indices, path;    // of a JSON solution's arrays, without the braces: see indices.h
} Printout;

// Replaces the printout's content. A failure has been reported to the evaluator's diagnostics.
EvaluationStatus output_solution(Evaluator *evaluator, const Program *program,
                                 const Number *solution, const OutputOptions *options,
                                 Printout *printout);
// Appends the members "output", "sections" and, if there are any, "indices" of the JSON stream's
// solution message, with commas between them and none around.
void printout_append_json(Text *text, const Printout *printout);
// Appends the text, with the indices as a further member of a JSON solution.
void printout_append_plan(Text *text, const Printout *printout);
void printout_free(Printout *printout);

#endif
