#include "frontend/flatten/scans.h"

#include "frontend/flatten/linear_value.h"
#include "frontend/flatten/operands.h"

enum { SHORTEST_LONG_ARRAY = 64, SCANS_MADE_AFRESH = 8 };

bool note_scan(const Array *array) {
    bool comes_again = array->is_lasting || array->was_scanned;
    ((Array *)array)->was_scanned = true;
    return comes_again && array->count >= SHORTEST_LONG_ARRAY;
}

static Residue with_ranges(Residue hash, const Range *ranges, uint32_t count) {
    for (const Range *range = ranges; range < ranges + count; range++)
        hash = residue_joined(hash, (Residue){(uint64_t)range->lower, (uint64_t)range->upper});
    return hash;
}

// Lasting items are known by their address, so that they need not be read.
static Residue identity_of(Evaluator *evaluator, const Array *array) {
    if (!array->is_lasting) return fingerprint_of(&evaluator->fingerprinter, value_array(array));
    Residue address = {(uintptr_t)array->integers, (uintptr_t)array->values};
    return with_ranges(residue_joined((Residue){0}, address), array->index_sets,
                       array->dimension_count);
}

static Scan *scan_for(Evaluator *evaluator, Residue key) {
    uint32_t place = residue_map_get(&evaluator->scan_places, key);
    if (place != PAIR_MAP_ABSENT) return evaluator->scans.items[place];
    residue_map_put(&evaluator->scan_places, key, evaluator->scans.count);
    VEC_PUSH(&evaluator->scans, ARENA_ARRAY(lasting_arena(evaluator), Scan, 1));
    return VEC_LAST(&evaluator->scans);
}

static bool is_repeated(Scan *scan) {
    if (scan->count == SCANS_MADE_AFRESH) return true;
    scan->count++;
    return false;
}

static Scan *repeated_work(Evaluator *evaluator, Residue work, const Array *array, size_t count) {
    Scan *scan = NULL;
    if (note_scan(array))
        scan = scan_for(evaluator, residue_joined(work, identity_of(evaluator, array)));
    if (!scan || !scan->is_kept) evaluator->scanned_item_count += count;
    return scan && is_repeated(scan) ? scan : NULL;
}

Scan *repeated_scan(Evaluator *evaluator, uint32_t purpose, const Array *array) {
    if (array->count < SHORTEST_LONG_ARRAY) return NULL;
    return repeated_work(evaluator, residue_hashed((Residue){0}, purpose), array, array->count);
}

// The type counts because true, 1 and 1.0 have one fingerprint.
Scan *repeated_access(Evaluator *evaluator, const Array *array, const Type *type,
                      const Range *box) {
    size_t count = 1;
    for (uint32_t d = 0; d < array->dimension_count; d++) count *= range_size(box[d]);
    if (count < SHORTEST_LONG_ARRAY) return NULL;
    Residue work = residue_hashed((Residue){0}, (uintptr_t)type);
    return repeated_work(evaluator, with_ranges(work, box, array->dimension_count), array, count);
}

void keep_scan(Evaluator *evaluator, Scan *scan, Value result) {
    scan->is_kept = true;
    scan->result = value_copy(lasting_arena(evaluator), result);
    if (result.kind == VALUE_ARRAY && !evaluator->solution)
        ((Array *)scan->result.array)->is_lasting = true;
}

// Sums --------------------------------------------------------------------------------------------

Value as_one_term(Evaluator *evaluator, Value value) {
    if (value.kind != VALUE_LINEAR) return value;
    Range bounds = integer_bounds(evaluator, value);
    if (is_near_integer_limit(bounds.lower) || is_near_integer_limit(bounds.upper)) return value;
    return value_of_integer(evaluator, operand_of_value(evaluator, value));
}

Value use_remembered(Evaluator *evaluator, Value result) {
    if (result.kind != VALUE_LINEAR || result.linear->count < SHORTEST_LONG_ARRAY) return result;
    Scan *scan = scan_for(evaluator, residue_hashed((Residue){0}, (uintptr_t)result.linear));
    if (!is_repeated(scan)) return result;
    if (!scan->is_kept) keep_scan(evaluator, scan, as_one_term(evaluator, result));
    return scan->result;
}

// Built-ins ---------------------------------------------------------------------------------------

// Domains only shrink, so an array's bound or domain stands while one item alone still gives it.
static bool is_witness(const Call *call, BuiltinFunction *builtin, size_t position, Value result) {
    Value item = array_item(call->arguments[0].array, position);
    Value alone = value_array(array_from_items(call->arena, &item, 1));
    Call narrow = *call;
    narrow.arguments = &alone;
    return item.kind != VALUE_ABSENT && value_compare(builtin(&narrow), result) == 0;
}

// The last one, since loops mostly narrow the items from the front.
static bool find_witness(const Call *call, BuiltinFunction *builtin, Value result,
                         size_t *witness) {
    for (*witness = call->arguments[0].array->count; (*witness)-- > 0;) {
        if (is_witness(call, builtin, *witness, result)) return true;
    }
    return false;
}

Value scan_with_builtin(const Call *call, BuiltinFunction *builtin, uint32_t function_index,
                        bool reads_domains) {
    const Array *array = call->arguments[0].array;
    Scan *scan = repeated_scan(call->evaluator, SCAN_BUILTIN + function_index, array);
    if (!scan) return builtin(call);
    if (scan->is_kept && (!reads_domains || is_witness(call, builtin, scan->witness, scan->result)))
        return scan->result;
    scan->is_kept = false;
    Value result = builtin(call);
    if (!value_is_undefined(result) &&
        (!reads_domains || find_witness(call, builtin, result, &scan->witness)))
        keep_scan(call->evaluator, scan, result);
    return result;
}
