// Integers, members of enums and sets in an earlier solution, as today's numbers.
#include <stdlib.h>
#include <string.h>

#include "frontend/earlier/matching.h"
#include "frontend/flatten/evaluator.h"
#include "frontend/output/indices.h"

void matching_fail(const Matching *matching, Location location, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report_error_list(matching->compilation->diagnostics, ERROR_TYPE, location, format, arguments);
    va_end(arguments);
    leave(matching->call.evaluator, EVALUATION_FAILED);
}

void fail_as_other_type(const Matching *matching, Location location) {
    matching_fail(matching, location,
                  "this is not a plain value with the type and the dimensions of '%s'",
                  matching->name);
}

void warn_of_position(Matching *matching, Location location, const Type *type) {
    const Enum *enumeration = named_enum(type);
    if (!enumeration || matching->has_warned_of_position) return;
    matching->has_warned_of_position = true;
    report_warning(matching->compilation->diagnostics, location,
                   "'%s' is matched by position, since the warm start does not name each member "
                   "of '%s': that is right only if they have not changed",
                   matching->name, enumeration->name);
}

static void warn_of_gone(Matching *matching, const Ast *ast, const Enum *enumeration) {
    if (matching->has_warned_of_gone) return;
    matching->has_warned_of_gone = true;
    Location place = ast->location;
    const char *written =
        source_at(matching->compilation->sources, place.source)->text + place.offset;
    bool is_name = ast->kind == AST_NAME;
    report_warning(matching->compilation->diagnostics, place,
                   "the warm start's '%s' names '%.*s', which is not a member of '%s'",
                   matching->name, (int)(is_name ? strlen(ast->name) : place.length),
                   is_name ? ast->name : written, enumeration->name);
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const Named *)left)->name, ((const Named *)right)->name);
}

void names_sort(Names names) {
    qsort(names.items, names.count, sizeof(Named), compare_names);
}

const Named *names_find(Names names, const char *name) {
    return bsearch(&(Named){name, 0}, names.items, names.count, sizeof(Named), compare_names);
}

static Value value_of(const Matching *matching, const Declaration *declaration) {
    return evaluator_value_of_declaration(matching->call.evaluator, declaration);
}

// The number of members before the part.
static int64_t part_offset(const Matching *matching, const Enum *enumeration, uint32_t part) {
    return part == 0 ? 0 : value_of(matching, enumeration->parts[part - 1].last).integer;
}

static Names members_of(const Matching *matching, const Enum *enumeration) {
    Names *members = &matching->members[enumeration->values->slot];
    if (members->items) return *members;
    size_t count = 0;
    for (uint32_t i = 0; i < enumeration->part_count; i++)
        count += enumeration->parts[i].name_count;
    members->items = ARENA_ARRAY(matching->call.arena, Named, count + 1);
    for (uint32_t i = 0; i < enumeration->part_count; i++) {
        const EnumPart *part = &enumeration->parts[i];
        int64_t offset = part_offset(matching, enumeration, i);
        for (uint32_t k = 0; k < part->name_count; k++)
            members->items[members->count++] = (Named){part->names[k], offset + k + 1};
    }
    names_sort(*members);
    return *members;
}

static bool is_call_of(const Ast *ast, const char *name, uint32_t count) {
    return ast->kind == AST_CALL && ast->call->arguments.count == count &&
           strcmp(ast->call->name, name) == 0;
}

bool is_numbered(const Ast *ast) {
    return ast->kind == AST_INT || ast->kind == AST_UNARY || is_call_of(ast, "to_enum", 2);
}

static int64_t find_member(Matching *matching, const Ast *ast, const Type *type);

static int64_t constructed_member(Matching *matching, const Ast *ast, const Enum *enumeration) {
    for (uint32_t i = 0; i < enumeration->part_count; i++) {
        const EnumPart *part = &enumeration->parts[i];
        if (part->kind != ENUM_CONSTRUCTOR || !is_call_of(ast, part->name, 1)) continue;
        IntSet arguments = value_as_set(value_of(matching, part->argument));
        if (arguments.count == 0) continue;
        int64_t argument =
            find_member(matching, ast->call->arguments.items[0], part->argument->type->element);
        if (!int_set_contains(arguments, argument)) continue;
        size_t range = int_set_range_reaching(arguments, argument);
        int64_t rank = (int64_t)int_set_size((IntSet){arguments.ranges, range}) +
                       (argument - arguments.ranges[range].lower);
        return part_offset(matching, enumeration, i) + rank + 1;
    }
    return MEMBER_GONE;
}

// The value of the model's parameter of that name.
static Value parameter_named(const Matching *matching, const Ast *ast, ValueKind kind) {
    const Named *named = names_find(matching->globals, ast->name);
    Value value = {0};
    if (named)
        value = value_of(matching, matching->compilation->program.globals.items[named->number]);
    if (value.kind != kind) fail_as_other_type(matching, ast->location);
    return value;
}

static int64_t given_number(const Matching *matching, const Ast *ast) {
    if (ast->kind == AST_INT) return ast->integer;
    if (ast->kind == AST_BOOL) return ast->boolean;
    if (ast->kind == AST_NAME) return parameter_named(matching, ast, VALUE_INT).integer;
    if (is_call_of(ast, "to_enum", 2)) return given_number(matching, ast->call->arguments.items[1]);
    if (ast->kind != AST_UNARY || ast->operation.op == OP_NOT)
        fail_as_other_type(matching, ast->location);
    uint64_t operand = (uint64_t)given_number(matching, ast->operation.right);
    return (int64_t)(ast->operation.op == OP_MINUS ? 0 - operand : operand);
}

static int64_t find_member(Matching *matching, const Ast *ast, const Type *type) {
    if (!type->enumeration || is_numbered(ast)) {
        warn_of_position(matching, ast->location, type);
        return given_number(matching, ast);
    }
    if (ast->kind == AST_CALL) return constructed_member(matching, ast, type->enumeration);
    if (ast->kind != AST_NAME) fail_as_other_type(matching, ast->location);
    const Named *member = names_find(members_of(matching, type->enumeration), ast->name);
    return member ? member->number : MEMBER_GONE;
}

int64_t given_integer(Matching *matching, const Ast *ast, const Type *type) {
    ast = in_dzn_syntax(matching, ast, type);
    int64_t number = find_member(matching, ast, type);
    if (number == MEMBER_GONE && type->enumeration) warn_of_gone(matching, ast, type->enumeration);
    return number;
}

bool is_range(const Ast *ast) {
    return ast->kind == AST_BINARY && ast->operation.op == OP_RANGE && ast->operation.left &&
           ast->operation.right;
}

static Range given_range(Matching *matching, const Ast *ast, const Type *member) {
    Range range = {
        find_member(matching, in_dzn_syntax(matching, ast->operation.left, member), member),
        find_member(matching, in_dzn_syntax(matching, ast->operation.right, member), member)};
    if (member->enumeration && (range.lower == MEMBER_GONE || range.upper == MEMBER_GONE)) {
        matching_fail(matching, ast->location,
                      "an end of this range is not a member of '%s', so it is unknown what lay "
                      "between: list the members, as in {A, B, C}",
                      member->enumeration->name);
    }
    warn_of_position(matching, ast->location, member);
    return range;
}

// Halves the list, so that no range is copied often.
static IntSet union_of(Matching *matching, Ast *const *items, uint32_t count, const Type *member) {
    Arena *arena = matching->call.arena;
    if (count == 0) return (IntSet){0};
    if (count > 1) {
        IntSet left = union_of(matching, items, count / 2, member);
        return int_set_union(arena, left,
                             union_of(matching, items + count / 2, count - count / 2, member));
    }
    if (is_range(*items)) return given_set(matching, *items, member);
    int64_t value = given_integer(matching, *items, member);
    return value == MEMBER_GONE ? (IntSet){0} : int_set_of_range(arena, value, value);
}

IntSet given_set(Matching *matching, const Ast *ast, const Type *member) {
    Arena *arena = matching->call.arena;
    if (ast->kind == AST_SET) return union_of(matching, ast->list.items, ast->list.count, member);
    if (ast->kind == AST_NAME) return value_as_set(parameter_named(matching, ast, VALUE_SET));
    if (is_range(ast)) {
        Range range = given_range(matching, ast, member);
        return int_set_of_range(arena, range.lower, range.upper);
    }
    if (ast->kind != AST_BINARY || ast->operation.op != OP_UNION)
        fail_as_other_type(matching, ast->location);
    IntSet left = given_set(matching, ast->operation.left, member);
    return int_set_union(arena, left, given_set(matching, ast->operation.right, member));
}
