#include "frontend/flatten/search.h"

#include <string.h>

#include "frontend/flatten/declarations.h"
#include "frontend/flatten/evaluate.h"
#include "frontend/flatten/operands.h"

#define CHOICE_NAME(constant, annotation) #annotation,
static const char *const VARIABLE_CHOICE_NAMES[] = {VARIABLE_CHOICES(CHOICE_NAME)};
static const char *const VALUE_CHOICE_NAMES[] = {VALUE_CHOICES(CHOICE_NAME)};
#undef CHOICE_NAME

static SearchNode read_annotation(Evaluator *evaluator, const AnnotationValue *annotation);

static bool is_named(const AnnotationValue *annotation, const char *name) {
    return strcmp(annotation->name, name) == 0;
}

static void warn_of_ignored(Evaluator *evaluator, const AnnotationValue *annotation) {
    if (is_named(annotation, "lazuli_not_drawn")) return;
    report_warning(evaluator->diagnostics, annotation->source->location,
                   "the search annotation '%s' is ignored", annotation->name);
}

// The position of its name in the list, or zero after a warning.
static size_t choice_among(Evaluator *evaluator, Value choice, const char *const *names,
                           size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (is_named(choice.annotation, names[i])) return i;
    }
    if (!is_named(choice.annotation, "indomain")) warn_of_ignored(evaluator, choice.annotation);
    return 0;
}

static VariableChoice variable_choice_of(Evaluator *evaluator, Value choice) {
    return (VariableChoice)choice_among(evaluator, choice, VARIABLE_CHOICE_NAMES,
                                        VARIABLE_CHOICE_TOTAL);
}

static ValueChoice value_choice_of(Evaluator *evaluator, Value choice) {
    return (ValueChoice)choice_among(evaluator, choice, VALUE_CHOICE_NAMES, VALUE_CHOICE_TOTAL);
}

static void set_operands(Evaluator *evaluator, SearchNode *node, const Operand *operands,
                         size_t count) {
    node->operands = arena_copy(&evaluator->model->arena, operands, count, sizeof *operands);
    node->operand_count = (uint32_t)count;
}

static void add_children(Evaluator *evaluator, SearchNode *node, size_t count) {
    node->children = ARENA_ARRAY(&evaluator->model->arena, SearchNode, count);
    node->child_count = (uint32_t)count;
}

static bool is_empty(const SearchNode *node) {
    return node->operand_count == 0 && node->child_count == 0;
}

// Branching ---------------------------------------------------------------------------------------

static SearchNode read_sequence(Evaluator *evaluator, const Value *annotations, size_t count) {
    SearchNode node = {.kind = SEARCH_SEQUENCE};
    add_children(evaluator, &node, count);
    node.child_count = 0;
    for (size_t i = 0; i < count; i++) {
        SearchNode child = read_annotation(evaluator, annotations[i].annotation);
        if (!is_empty(&child)) node.children[node.child_count++] = child;
    }
    return node.child_count == 1 ? node.children[0] : node;
}

static SearchNode read_list(Evaluator *evaluator, const Value *arguments) {
    return read_sequence(evaluator, arguments[0].array->values, arguments[0].array->count);
}

static SearchNode read_branching(Evaluator *evaluator, const Array *items, const Value *choices) {
    SearchNode node = {.kind = SEARCH_VARIABLES,
                       .variable_choice = variable_choice_of(evaluator, choices[0]),
                       .value_choice = value_choice_of(evaluator, choices[1])};
    Operand *operands = ARENA_ARRAY(&evaluator->arena, Operand, items->count);
    size_t count = 0;
    for (size_t i = 0; i < items->count; i++) {
        Value item = array_item(items, i);
        if (value_is_variable(item)) operands[count++] = operand_of_value(evaluator, item);
    }
    set_operands(evaluator, &node, operands, count);
    return node;
}

static SearchNode read_integer_search(Evaluator *evaluator, const Value *arguments) {
    return read_branching(evaluator, arguments[0].array, arguments + 1);
}

static SearchNode read_float_search(Evaluator *evaluator, const Value *arguments) {
    SearchNode node = read_branching(evaluator, arguments[0].array, arguments + 2);
    node.precision = arguments[1].real;
    return node;
}

// The sets are taken in order. Each one's members are decided from the end that the value choice
// names, and are first included, or first excluded for an outdomain choice.
static SearchNode read_set_search(Evaluator *evaluator, const Value *arguments) {
    const Array *sets = arguments[0].array;
    ValueChoice choice = value_choice_of(evaluator, arguments[2]);
    bool starts_high =
        choice == TRY_MAX || choice == TRY_EXCLUDE_MAX || choice == TRY_REVERSE_SPLIT;
    SearchNode node = {.kind = SEARCH_VARIABLES,
                       .variable_choice = CHOOSE_INPUT_ORDER,
                       .value_choice = choice >= TRY_EXCLUDE_MIN ? TRY_MIN : TRY_MAX};
    if (!is_named(arguments[1].annotation, "input_order"))
        warn_of_ignored(evaluator, arguments[1].annotation);
    OperandVec *literals = &evaluator->literals;
    size_t first = literals->count;
    VEC_RESERVE(literals, 1);
    for (size_t i = 0; i < sets->count; i++) {
        if (sets->values[i].kind != VALUE_VAR_SET) continue;
        const SetVariable *set = sets->values[i].var_set;
        for (size_t k = 0; k < set->count; k++) {
            VEC_PUSH(literals, set->literals[starts_high ? set->count - 1 - k : k]);
        }
    }
    set_operands(evaluator, &node, literals->items + first, literals->count - first);
    literals->count = first;
    return node;
}

static SearchNode read_priority_search(Evaluator *evaluator, const Value *arguments) {
    const Array *items = arguments[0].array;
    const Array *searches = arguments[1].array;
    if (items->count != searches->count) {
        raise_error(evaluator, ERROR_EVALUATION,
                    "priority_search needs one search for each variable");
    }
    SearchNode node = {.kind = SEARCH_PRIORITY,
                       .variable_choice = variable_choice_of(evaluator, arguments[2])};
    set_operands(evaluator, &node, operands_of_array(evaluator, items), items->count);
    add_children(evaluator, &node, searches->count);
    for (size_t i = 0; i < searches->count; i++) {
        node.children[i] = read_annotation(evaluator, searches->values[i].annotation);
    }
    return node;
}

// Settings ----------------------------------------------------------------------------------------

static void add_hints(Evaluator *evaluator, const Array *items, const Array *values) {
    for (size_t i = 0; i < items->count && i < values->count; i++) {
        Value item = array_item(items, i);
        if (!value_is_variable(item) || value_is_float(item)) continue;
        Hint hint = {operand_of_value(evaluator, item), array_item(values, i).integer};
        VEC_PUSH(&evaluator->model->strategy.hints, hint);
    }
}

static void read_relaxation(Evaluator *evaluator, const AnnotationValue *annotation) {
    Strategy *strategy = &evaluator->model->strategy;
    const Array *items = annotation->arguments[0].array;
    const Operand *operands = operands_of_array(evaluator, items);
    VEC_APPEND(&strategy->relaxed, operands, items->count);
    strategy->kept_percent = annotation->arguments[1].integer;
    if (annotation->argument_count > 2) add_hints(evaluator, items, annotation->arguments[2].array);
}

static bool read_restarts(const AnnotationValue *annotation, RestartPlan *plan) {
    static const char *const NAMES[] = {[RESTART_NONE] = "restart_none",
                                        [RESTART_CONSTANT] = "restart_constant",
                                        [RESTART_LINEAR] = "restart_linear",
                                        [RESTART_GEOMETRIC] = "restart_geometric",
                                        [RESTART_LUBY] = "restart_luby"};
    for (RestartKind kind = RESTART_NONE; kind <= RESTART_LUBY; kind++) {
        if (!is_named(annotation, NAMES[kind])) continue;
        uint32_t count = annotation->argument_count;
        *plan = (RestartPlan){.kind = kind};
        if (count > 0) plan->scale = annotation->arguments[count - 1].integer;
        if (count > 1) plan->base = annotation->arguments[0].real;
        return true;
    }
    return false;
}

static void add_objective(Evaluator *evaluator, Value value, bool maximize) {
    Objective objective = {operand_of_value(evaluator, value), maximize};
    VEC_PUSH(&evaluator->model->strategy.objectives, objective);
}

// Returns false if the annotation is not one of these.
static bool read_setting(Evaluator *evaluator, const AnnotationValue *annotation) {
    const Value *arguments = annotation->arguments;
    if (is_named(annotation, "warm_start")) {
        add_hints(evaluator, arguments[0].array, arguments[1].array);
    } else if (is_named(annotation, "relax_and_reconstruct")) {
        read_relaxation(evaluator, annotation);
    } else if (is_named(annotation, "min_goal") || is_named(annotation, "max_goal")) {
        add_objective(evaluator, arguments[0], is_named(annotation, "max_goal"));
    } else if (!is_named(annotation, "empty_annotation")) {
        return read_restarts(annotation, &evaluator->model->strategy.restarts);
    }
    return true;
}

static const struct {
    const char *name;
    SearchNode (*read)(Evaluator *evaluator, const Value *arguments);
} READERS[] = {
    {"seq_search", read_list},
    {"warm_start_array", read_list},
    {"goal_hierarchy", read_list},
    {"int_search", read_integer_search},
    {"bool_search", read_integer_search},
    {"float_search", read_float_search},
    {"set_search", read_set_search},
    {"priority_search", read_priority_search},
};

// A model may declare one of the library's annotations itself, as older models do.
static bool has_known_signature(const AnnotationValue *annotation) {
    const Function *function = annotation->source->call.function;
    if (function->library_file) return true;
    const Value *arguments = annotation->arguments;
    uint32_t count = annotation->argument_count;
    if (is_named(annotation, "priority_search")) {
        return count == 4 && arguments[0].kind == VALUE_ARRAY && arguments[1].kind == VALUE_ARRAY &&
               function->parameters[1]->type->element->kind == TYPE_ANN &&
               arguments[2].kind == VALUE_ANNOTATION;
    }
    return is_named(annotation, "relax_and_reconstruct") && count == 2 &&
           arguments[0].kind == VALUE_ARRAY && arguments[1].kind == VALUE_INT;
}

static SearchNode read_annotation(Evaluator *evaluator, const AnnotationValue *annotation) {
    evaluator->operation = annotation->source;
    if (has_known_signature(annotation)) {
        for (size_t i = 0; i < COUNT_OF(READERS); i++) {
            if (is_named(annotation, READERS[i].name)) {
                return READERS[i].read(evaluator, annotation->arguments);
            }
        }
        if (read_setting(evaluator, annotation)) return (SearchNode){0};
    }
    warn_of_ignored(evaluator, annotation);
    return (SearchNode){0};
}

static void flatten_objective(Evaluator *evaluator, const SolveItem *solve) {
    const Expr *expr = solve->objective.expression;
    Value value = evaluate(evaluator, expr);
    if (value_is_undefined(value)) {
        warn_of_undefined(evaluator);
        leave_as_inconsistent(evaluator);
    }
    evaluator->operation = expr;
    add_objective(evaluator, value, solve->goal == GOAL_MAXIMIZE);
    Operand operand = VEC_LAST(&evaluator->model->strategy.objectives).value;
    evaluator->objective = value_of_operand(evaluator, expr->type->kind, operand);
}

void flatten_solve_item(Evaluator *evaluator, const SolveItem *solve) {
    if (solve->goal != GOAL_SATISFY) flatten_objective(evaluator, solve);
    Value *annotations = new_values(evaluator, solve->annotations.count);
    for (uint32_t i = 0; i < solve->annotations.count; i++) {
        annotations[i] = evaluate_defined(evaluator, solve->annotations.items[i]);
    }
    evaluator->model->strategy.search =
        read_sequence(evaluator, annotations, solve->annotations.count);
    check_builder(evaluator, &solve->objective.location);
}
