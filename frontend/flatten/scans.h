// A *scan* is work on every item of an array: its sum or its maximum, or getting it ready for a
// variable index. A loop that repeats a scan of a long array would take quadratic time, so after a
// few times the result is kept. It must not depend on the context.
#ifndef FRONTEND_FLATTEN_SCANS_H
#define FRONTEND_FLATTEN_SCANS_H

#include "frontend/build/element.h"
#include "frontend/flatten/evaluator.h"

typedef enum {
    SCAN_SUM,
    SCAN_FLOAT_SUM,
    SCAN_VAR_FLOAT_SUM,
    SCAN_EXISTS,
    SCAN_FORALL,
    SCAN_BUILTIN, // plus the index of the function
} ScanPurpose;

typedef struct Scan {
    uint32_t count; // of the times that it was asked for, until it counts as repeated
    bool is_kept;
    Value result;
    size_t witness;          // for bounds and domains: the item that alone gives the result
    const Operand *operands; // for an access: the items, once they are needed in this form
    ItemNotes *notes;        // for an access
} Scan;

// Call it before working on each item of an array. Returns whether that work is worth remembering:
// the array is long, and may come again, as when a loop passes it to a function.
bool note_scan(const Array *array);

// Null unless this scan is repeated.
Scan *repeated_scan(Evaluator *evaluator, uint32_t purpose, const Array *array);
// The same for an access to a box of the array, which has a range in each dimension.
Scan *repeated_access(Evaluator *evaluator, const Array *array, const Type *type, const Range *box);
void keep_scan(Evaluator *evaluator, Scan *scan, Value result);

// A variable stands for an integer sum if one can hold it, so that each use costs the model one
// term. Any other value comes back as it is.
Value as_one_term(Evaluator *evaluator, Value value);
// For a remembered call's result: the same, once a long sum has been used repeatedly.
Value use_remembered(Evaluator *evaluator, Value result);

// For a built-in whose one argument is an array. One that reads domains is called again once they
// may give another answer.
Value scan_with_builtin(const Call *call, BuiltinFunction *builtin, uint32_t function_index,
                        bool reads_domains);

#endif
