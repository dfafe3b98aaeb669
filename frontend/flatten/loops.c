#include "frontend/flatten/loops.h"

#include "frontend/flatten/booleans.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/joins.h"
#include "frontend/flatten/origins.h"
#include "frontend/flatten/set_operations.h"
#include "frontend/flatten/temporaries.h"

static LoopStatus run_generator(Evaluator *evaluator, Loop *loop, const Generator *generator);

const Expr *guard_of(const Expr *condition) {
    while (condition->kind == EXPR_BINARY && condition->operation.op == OP_AND) {
        const Expr *left = condition->operation.left;
        const Expr *right = condition->operation.right;
        condition = left->type->is_var && !right->type->is_var ? right : left;
    }
    bool is_equality = condition->kind == EXPR_BINARY && condition->operation.op == OP_EQUAL;
    return is_equality && !condition->type->is_var ? condition : NULL;
}

static inline bool passes_filters(Evaluator *evaluator, const Generator *generator) {
    for (uint32_t i = 0; i < generator->filters.count; i++) {
        if (!fixed_truth(evaluator, generator->filters.items[i])) return false;
    }
    return true;
}

static ALWAYS_INLINE LoopStatus bind(Evaluator *evaluator, Loop *loop, const Generator *generator,
                                     Value value) {
    const Comprehension *comprehension = loop->comprehension;
    ArenaMark mark = arena_mark(&evaluator->arena);
    size_t kept_count = loop->kept_count;
    LoopStatus status = LOOP_GOES_ON;
    poll_stop(evaluator);
    evaluator->frame[generator->slot] = value;
    if (passes_filters(evaluator, generator)) {
        OriginMark origin = origin_begin(evaluator, evaluator->step);
        bool is_last = generator + 1 == comprehension->generators + comprehension->generator_count;
        status =
            is_last ? loop->visit(evaluator, loop) : run_generator(evaluator, loop, generator + 1);
        origin_end(evaluator, &origin);
    }
    if (loop->kept_count == kept_count) release_temporaries(evaluator, mark);
    return status;
}

static LoopStatus run_over_set(Evaluator *evaluator, Loop *loop, const Generator *generator,
                               IntSet set) {
    if (set.count > 0 &&
        (int_set_lower(set) <= -INTEGER_INFINITY || int_set_upper(set) == INTEGER_INFINITY)) {
        raise_error_at(evaluator, generator->source->location, ERROR_EVALUATION,
                       "a generator ranges over an infinite set");
    }
    if (loop->makes_array && generator->filters.count == 0 && int_set_size(set) > UINT32_MAX) {
        raise_error_at(evaluator, generator->source->location, ERROR_EVALUATION,
                       "this set is too large to make a list from: the limit is 2^32 items");
    }
    ValueKind kind = generator->type->kind == TYPE_BOOL ? VALUE_BOOL : VALUE_INT;
    for (size_t i = 0; i < set.count; i++) {
        for (int64_t member = set.ranges[i].lower; member <= set.ranges[i].upper; member++) {
            Value value = {.kind = kind, .integer = member};
            LoopStatus status = bind(evaluator, loop, generator, value);
            if (status != LOOP_GOES_ON) return status;
        }
    }
    return LOOP_GOES_ON;
}

static LoopStatus run_over_array(Evaluator *evaluator, Loop *loop, const Generator *generator,
                                 const Array *array) {
    for (size_t i = 0; i < array->count; i++) {
        LoopStatus status = bind(evaluator, loop, generator, array_item(array, i));
        if (status != LOOP_GOES_ON) return status;
    }
    return LOOP_GOES_ON;
}

static LoopStatus run_over(Evaluator *evaluator, Loop *loop, const Generator *generator,
                           Value source) {
    if (generator->is_assignment) {
        return run_over_array(evaluator, loop, generator, &(Array){.count = 1, .values = &source});
    }
    if (source.kind == VALUE_SET && (generator->filters.count > 0 || loop->guard)) {
        const Array *candidates = candidates_of(evaluator, loop, generator, value_as_set(source));
        if (candidates) return run_over_array(evaluator, loop, generator, candidates);
    }
    if (source.kind == VALUE_SET) {
        return run_over_set(evaluator, loop, generator, value_as_set(source));
    }
    if (source.kind == VALUE_ARRAY) return run_over_array(evaluator, loop, generator, source.array);
    evaluator->operation = generator->source;
    return run_over_array(evaluator, loop, generator,
                          array_of_members(evaluator, TYPE_FLOAT, source));
}

static LoopStatus run_generator(Evaluator *evaluator, Loop *loop, const Generator *generator) {
    Value source = evaluate(evaluator, generator->source);
    if (value_is_undefined(source)) return LOOP_UNDEFINED;
    Value *slot = &evaluator->frame[generator->slot];
    slot->kind = VALUE_UNSET;
    Step step = {.outer = evaluator->step,
                 .location = &generator->source->location,
                 .name = generator->name,
                 .index = slot,
                 .index_type = generator->type};
    evaluator->step = &step;
    LoopStatus status = run_over(evaluator, loop, generator, source);
    evaluator->step = step.outer;
    return status;
}

LoopStatus run_loop(Evaluator *evaluator, Loop *loop) {
    loop->serial = ++evaluator->loop_count;
    return run_generator(evaluator, loop, loop->comprehension->generators);
}
