// Walks each variable beside its earlier value, and gives a hint for each thing that could change.
#include <string.h>

#include "base/arithmetic.h"
#include "frontend/build/sets.h"
#include "frontend/earlier/matching.h"
#include "frontend/flatten/linear_value.h"
#include "frontend/output/columns.h"
#include "frontend/output/indices.h"
#include "model/post.h"

enum { MOST_FORCED_CHANGES_OF_A_SET = 1 << 24 };

#define CANNOT_BE_KEPT ((Hint){OPERAND_TRUE, 0})

// A literal that is true exactly if the sum has the value.
static Operand sum_equals(const Matching *matching, const Term *terms, size_t count,
                          int64_t value) {
    Model *model = &matching->compilation->model;
    WeightedOperand *weighted = ARENA_ARRAY(matching->call.arena, WeightedOperand, count);
    for (size_t i = 0; i < count; i++)
        weighted[i] = (WeightedOperand){terms[i].coefficient, terms[i].operand};
    Operand literal = model_new_boolean(model);
    model_post_reified_linear(model, KIND_LINEAR_EQ, weighted, count, value, REIFY_EQUIVALENT,
                              literal);
    return literal;
}

// Of an integer or a Boolean, which flattening may have fixed or left as a short sum.
static Hint hint_of(const Matching *matching, Value variable, int64_t value) {
    if (!value_is_variable(variable))
        return (Hint){OPERAND_TRUE, variable.kind != VALUE_ABSENT && variable.integer == value};
    bool is_sum = variable.kind == VALUE_LINEAR;
    int64_t rest;
    if (value == MEMBER_GONE ||
        !checked_subtract(value, is_sum ? variable.linear->constant : variable.integer, &rest) ||
        rest < -INTEGER_LIMIT || rest > INTEGER_LIMIT)
        return CANNOT_BE_KEPT;
    if (!is_sum) return (Hint){variable.operand, rest};
    return (Hint){sum_equals(matching, variable.linear->terms, variable.linear->count, rest), 1};
}

// One hint for both halves, since a value that becomes absent is one change.
static Hint hint_of_present(const Matching *matching, const Optional *optional, int64_t value) {
    Hint content = hint_of(matching, optional->value, value);
    Operand is_equal = sum_equals(matching, &(Term){1, content.operand}, 1, content.value);
    return (Hint){sum_equals(matching, (Term[]){{1, optional->present}, {1, is_equal}}, 2, 2), 1};
}

static void add_hint(const Matching *matching, Hint hint) {
    bool always_holds = operand_equals(hint.operand, OPERAND_TRUE) && hint.value == 1;
    if (!always_holds) VEC_PUSH(&matching->values->hints, hint);
}

// Of a float, only its presence counts.
static void match_scalar(Matching *matching, Value variable, const Ast *given, const Type *type) {
    bool is_present = given->kind != AST_ABSENT;
    bool is_open = variable.kind == VALUE_VAR_OPT;
    if (is_present && type->kind != TYPE_FLOAT) {
        int64_t value = given_integer(matching, given, type);
        add_hint(matching, is_open ? hint_of_present(matching, variable.optional, value)
                                   : hint_of(matching, variable, value));
    } else if (is_open) {
        add_hint(matching, (Hint){variable.optional->present, is_present});
    } else if (is_present == (variable.kind == VALUE_ABSENT)) {
        add_hint(matching, CANNOT_BE_KEPT);
    }
}

static void match_set(Matching *matching, Value variable, const Ast *given, const Type *type) {
    Arena *arena = matching->call.arena;
    IntSet earlier = given_set(matching, given, type->element);
    SetVariable set = variable.kind == VALUE_VAR_SET
                          ? *variable.var_set
                          : (SetVariable){.certain = value_as_set(variable)};
    uint64_t entering = int_set_size(int_set_difference(arena, set.certain, earlier));
    uint64_t leaving = int_set_size(int_set_difference(arena, earlier, set.certain));
    for (size_t i = 0; i < set.count; i++) {
        bool was_member = int_set_contains(earlier, set.values[i]);
        add_hint(matching, (Hint){set.literals[i], was_member});
        leaving -= was_member;
    }
    if (entering > MOST_FORCED_CHANGES_OF_A_SET || leaving > MOST_FORCED_CHANGES_OF_A_SET) {
        matching_fail(matching, given->location,
                      "this differs from any value of '%s' in more than 2^24 members",
                      matching->name);
    }
    for (uint64_t i = 0; i < entering + leaving; i++) add_hint(matching, CANNOT_BE_KEPT);
}

// A record's field has a name, and any other part has a position in the earlier solution.
static void match_part(Matching *matching, Value variable, const Ast *given, const Type *type,
                       PathStep step, size_t today) {
    ValuePlace *place = &matching->place;
    if (place->depth < DEEPEST_PLACE) place->steps[place->depth] = (uint32_t)today;
    place->depth++;
    size_t length = matching->path.count;
    if (has_named_indices(type)) path_append(&matching->path, step);
    match_value(matching, variable, given, type);
    text_truncate(&matching->path, length);
    place->depth--;
}

static void match_array(Matching *matching, const Array *today, const Ast *ast, const Type *type) {
    GivenArray given = given_array(matching, ast, today, type);
    for (uint32_t i = 0; i < given.count; i++) {
        if (given.positions[i] == SIZE_MAX) continue;
        Ast number = {AST_INT, ast->location, .integer = given.integers ? given.integers[i] : 0};
        match_part(matching, array_item(today, given.positions[i]),
                   given.integers ? &number : given.items[i], type->element, (PathStep){NULL, i},
                   given.positions[i]);
    }
}

static void match_tuple(Matching *matching, Value variable, const Ast *given, const Type *type) {
    if (given->kind != AST_TUPLE || given->list.count != type->count)
        fail_as_other_type(matching, given->location);
    for (uint32_t i = 0; i < type->count; i++)
        match_part(matching, variable.fields[i], given->list.items[i], type->parts[i],
                   (PathStep){NULL, i}, i);
}

static void warn_of_unknown(const Matching *matching, Location location, const char *name) {
    report_warning(matching->compilation->diagnostics, location,
                   "the warm start gives '%s', which the model does not have", name);
}

static void match_record(Matching *matching, Value variable, const Ast *given, const Type *type) {
    if (given->kind != AST_RECORD) fail_as_other_type(matching, given->location);
    for (uint32_t i = 0; i < given->call->arguments.count; i++) {
        const char *label = given->call->labels[i];
        uint32_t field = 0;
        while (field < type->count && strcmp(type->names[field], label) != 0) field++;
        if (field == type->count) {
            warn_of_unknown(matching, matching->location, label);
        } else {
            match_part(matching, variable.fields[field], given->call->arguments.items[i],
                       type->parts[field], (PathStep){label, 0}, field);
        }
    }
}

// A member that is gone keeps the name that it had.
static void describe(Matching *matching, EarlierValue *earlier, const Ast *given,
                     const Type *type) {
    Value value = value_absent();
    if (earlier->is_present && type->kind == TYPE_SET) {
        value = value_set(given_set(matching, given, type->element));
    } else if (earlier->is_present && type->kind != TYPE_FLOAT) {
        earlier->integer = given_integer(matching, given, type);
        value =
            type->kind == TYPE_BOOL ? value_bool(earlier->integer) : value_int(earlier->integer);
    }
    Text *text = call_text(&matching->call);
    if (earlier->integer == MEMBER_GONE) {
        text_append(text, given->kind == AST_NAME ? given->name : "gone");
    } else if (earlier->is_present && type->kind == TYPE_FLOAT) {
        text_append(text, "present");
    } else {
        append_cell_text(&matching->call, text, value, type);
    }
    earlier->text = arena_copy_text(&matching->values->arena, text_string(text), text->count);
}

static void match_leaf(Matching *matching, Value variable, const Ast *given, const Type *type) {
    EarlierValue earlier = {matching->place, .is_present = given->kind != AST_ABSENT,
                            .first_hint = matching->values->hints.count};
    (type->kind == TYPE_SET ? match_set : match_scalar)(matching, variable, given, type);
    earlier.end_hint = matching->values->hints.count;
    describe(matching, &earlier, given, type);
    VEC_PUSH(&matching->values->values, earlier);
}

// A `_` says nothing, and nor does an absent value where none can be.
void match_value(Matching *matching, Value variable, const Ast *given, const Type *type) {
    if (!type->has_var) return;
    call_poll(&matching->call);
    given = in_dzn_syntax(matching, given, type);
    if (given->kind == AST_ANONYMOUS || (given->kind == AST_ABSENT && !type->is_opt)) return;
    switch (type->kind) {
    case TYPE_ARRAY: match_array(matching, variable.array, given, type); break;
    case TYPE_TUPLE: match_tuple(matching, variable, given, type); break;
    case TYPE_RECORD: match_record(matching, variable, given, type); break;
    default: match_leaf(matching, variable, given, type); break;
    }
}

static Names names_of_globals(Arena *arena, const Program *program) {
    Names names = {ARENA_ARRAY(arena, Named, program->globals.count + 1), 0};
    for (size_t i = 0; i < program->globals.count; i++) {
        const Declaration *global = program->globals.items[i];
        if (!global->is_library && !global->is_output_only)
            names.items[names.count++] = (Named){global->name, (int64_t)i};
    }
    names_sort(names);
    return names;
}

// Of two values for one name the later counts, as when solutions have no separator.
static void assign_to_globals(Matching *matching) {
    for (size_t i = 0; i < matching->earlier->count; i++) {
        const Item *item = &matching->earlier->assignments[i];
        const Named *global = names_find(matching->globals, item->name);
        if (global) {
            matching->given[global->number] = item->expression;
        } else if (item->name[0] != '_' && !compilation_find(matching->compilation, item->name)) {
            warn_of_unknown(matching, item->location, item->name);
        }
    }
}

static void match_global(Matching *matching, const Declaration *global, const Ast *given) {
    matching->name = global->name;
    matching->place = (ValuePlace){.global = global};
    matching->location = given->location;
    matching->has_warned_of_gone = matching->has_warned_of_position = false;
    text_truncate(&matching->path, 0);
    text_append(&matching->path, global->name);
    match_value(matching, evaluator_value_of_declaration(matching->call.evaluator, global), given,
                global->type);
}

static void match_all(Evaluator *evaluator, void *context) {
    Matching *matching = context;
    const Program *program = &matching->compilation->program;
    matching->call = evaluator_call_at(evaluator, NULL);
    Arena *arena = matching->call.arena;
    matching->globals = names_of_globals(arena, program);
    matching->given = ARENA_ARRAY(arena, const Ast *, program->globals.count);
    matching->members = ARENA_ARRAY(arena, Names, program->globals.count);
    if (matching->earlier->sheet) match_sheet(matching, matching->earlier->sheet);
    assign_to_globals(matching);
    for (size_t i = 0; i < program->globals.count; i++) {
        if (matching->given[i])
            match_global(matching, program->globals.items[i], matching->given[i]);
    }
}

void earlier_values_free(EarlierValues *values) {
    VEC_FREE(&values->hints);
    VEC_FREE(&values->values);
    arena_free(&values->arena);
}

bool earlier_solution_hints(Compilation *compilation, const EarlierSolution *earlier,
                            EarlierValues *values) {
    if (compilation->model.inconsistent) return true;
    Matching matching = {.compilation = compilation, .earlier = earlier, .values = values};
    EvaluationStatus status =
        evaluator_with_solution(compilation->evaluator, NULL, match_all, &matching);
    VEC_FREE(&matching.path);
    return status == EVALUATION_DONE;
}
