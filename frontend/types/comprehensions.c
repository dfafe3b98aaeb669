// Comprehensions. Each par conjunct of a `where` becomes a filter on the earliest generator that
// can test it. MiniZinc does the same, and models rely on it: a conjunct so moved guards those on
// later generators, and one that is undefined is merely false. What depends on variables (var
// conjuncts, and membership of a var set) is gathered into one condition on the body, so the
// flattener iterates only over par things.
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"
#include "frontend/types/presence.h"

typedef struct {
    Scope scope;
    Generator *generators;
    Local **variables; // of each generator
    uint32_t count;
    uint32_t filter_capacity;
    Expr *condition; // null while nothing depends on a variable
    const Guard *body_guards;
} Nest;

static bool is_conjunction(const Ast *ast) {
    return ast->kind == AST_BINARY && ast->operation.op == OP_AND;
}

static uint32_t count_conjuncts(const Scope *scope, const Ast *ast) {
    if (!is_conjunction(ast)) return 1;
    require_stack(scope, ast->location);
    return count_conjuncts(scope, ast->operation.left) +
           count_conjuncts(scope, ast->operation.right);
}

static void add_condition(Nest *nest, Expr *condition) {
    nest->condition =
        nest->condition ? make_test(&nest->scope, OP_AND, nest->condition, condition) : condition;
}

// An operand of a conjunction may be optional, which a whole condition may not.
static Expr *check_conjunct(const Scope *scope, const Ast *ast, bool is_operand) {
    Expr *conjunct = check_expression(scope, ast);
    if (is_operand && conjunct->type->kind == TYPE_BOOL && conjunct->type->is_opt) {
        conjunct = apply_operator(scope, ast->location, OP_AND, conjunct,
                                  make_bool(scope, ast->location, true));
    }
    return coerce_to_condition(scope, conjunct, "a 'where' clause");
}

static void add_filters(Nest *nest, const Ast *ast, bool is_operand) {
    if (is_conjunction(ast)) {
        add_filters(nest, ast->operation.left, true);
        add_filters(nest, ast->operation.right, true);
        return;
    }
    uint64_t start = nest->scope.checker->clock;
    Expr *filter = check_conjunct(&nest->scope, ast, is_operand);
    if (filter->type->is_var) {
        add_condition(nest, filter);
        return;
    }
    uint32_t level = nest->count - 1;
    while (level > 0 && nest->variables[level]->last_use <= start) level--;
    ExprList *filters = &nest->generators[level].filters;
    if (!filters->items) filters->items = make_list(&nest->scope, nest->filter_capacity).items;
    filters->items[filters->count++] = filter;
}

static Expr *add_generator(Nest *nest, const char *name, Expr *source, bool is_assignment) {
    const Type *type = is_assignment ? source->type : source->type->element;
    Local *variable = add_local(&nest->scope, name, type);
    nest->variables[nest->count] = variable;
    nest->generators[nest->count++] = (Generator){.name = name ? name : "_",
                                                  .type = type,
                                                  .slot = variable->slot,
                                                  .is_assignment = is_assignment,
                                                  .source = source};
    return make_local(&nest->scope, source->location, variable);
}

// A model may define set2iter, to give the members of a var set as an array of opt values.
static bool add_own_set_generators(Nest *nest, const AstGenerator *written, Expr *set) {
    Call call = {"set2iter", set->location, {&set, 1}, .is_own_only = true};
    Expr *members = try_call(&nest->scope, &call);
    if (!members || members->type->kind != TYPE_ARRAY) return false;
    for (uint32_t i = 0; i < written->name_count; i++) {
        Expr *member = add_generator(nest, NULL, members, false);
        add_condition(nest, call_library(&nest->scope, set->location, "occurs", 1, &member));
        Expr *value = call_library(&nest->scope, set->location, "deopt", 1, &member);
        add_generator(nest, written->names[i], value, true);
    }
    return true;
}

static void add_var_set_generators(Nest *nest, const AstGenerator *written, Expr *set) {
    if (add_own_set_generators(nest, written, set)) return;
    if (set->kind != EXPR_LOCAL && set->kind != EXPR_GLOBAL) {
        set = add_generator(nest, NULL, set, true);
    }
    Expr *members = call_library(&nest->scope, set->location, "ub", 1, &set);
    members = retyped(&nest->scope, members, type_par(nest->scope.types, set->type));
    for (uint32_t i = 0; i < written->name_count; i++) {
        Expr *member = add_generator(nest, written->names[i], members, false);
        add_condition(nest, make_test(&nest->scope, OP_IN, member, set));
    }
}

static Expr *check_iterable(const Scope *scope, const Ast *ast) {
    Expr *source = check_expression(scope, ast);
    const Type *type = source->type;
    if (type->kind == TYPE_ARRAY) return source;
    if (type->kind != TYPE_SET || type->is_opt || type->element->kind == TYPE_FLOAT) {
        FAIL(scope, ast->location, "a generator needs an array or a set of int, but this is '%s'",
             type_words(scope, type));
    }
    if (!type->has_bottom) return source;
    return coerce(scope, source, type_set_of(scope->types, scope->types->integer));
}

static void add_generators(Nest *nest, const AstGenerator *written) {
    Expr *source = written->is_assignment ? check_expression(&nest->scope, written->source)
                                          : check_iterable(&nest->scope, written->source);
    if (source->type->is_var && !written->is_assignment) {
        add_var_set_generators(nest, written, source);
    } else {
        for (uint32_t i = 0; i < written->name_count; i++) {
            add_generator(nest, written->names[i], source, written->is_assignment);
        }
    }
    if (!written->filter) return;
    add_filters(nest, written->filter, false);
    nest->body_guards = add_guard(&nest->scope, nest->body_guards, written->filter, true);
}

static Nest *check_generators(const Scope *scope, const AstComprehension *source) {
    Nest *nest = SCOPE_NEW(scope, Nest);
    nest->scope = *scope;
    nest->body_guards = scope->guards;
    uint32_t capacity = 0;
    for (uint32_t i = 0; i < source->generator_count; i++) {
        const AstGenerator *written = &source->generators[i];
        capacity += 2 * written->name_count; // a var set needs hidden generators
        if (written->filter) nest->filter_capacity += count_conjuncts(scope, written->filter);
    }
    nest->generators = SCOPE_ARRAY(scope, Generator, capacity);
    nest->variables = SCOPE_ARRAY(scope, Local *, capacity);
    for (uint32_t i = 0; i < source->generator_count; i++) {
        add_generators(nest, &source->generators[i]);
    }
    nest->scope.guards = nest->body_guards;
    return nest;
}

// The body where the condition holds, and otherwise a value that the fold ignores.
static Expr *guard_body(const Scope *scope, Expr *condition, Expr *body, Fold fold) {
    const Type *type = body->type;
    Location location = body->location;
    if (type->kind > TYPE_FLOAT) {
        FAIL(scope, location,
             "with a var set or a var 'where', the elements must be bools, ints or floats, but "
             "this is '%s'",
             type_words(scope, type));
    }
    if (type->kind == TYPE_BOOL && !type->is_opt && fold != FOLD_NONE) {
        return make_test(scope, fold == FOLD_FORALL ? OP_IMPLIES : OP_AND, condition, body);
    }
    bool is_summed = fold == FOLD_SUM && type->kind >= TYPE_INT;
    Expr *ignored = is_summed ? make_int(scope, location, 0) : make_absent(scope, location, type);
    return make_if(scope, location, condition, body, ignored);
}

Expr *check_comprehension(const Scope *scope, const Ast *ast, Fold fold) {
    const AstComprehension *source = ast->comprehension;
    const Nest *nest = check_generators(scope, source);
    Comprehension *comprehension = SCOPE_NEW(scope, Comprehension);
    comprehension->generators = nest->generators;
    comprehension->generator_count = nest->count;
    Expr *body = check_expression(&nest->scope, source->body);
    if (nest->condition) body = guard_body(scope, nest->condition, body, fold);
    comprehension->body = body;

    const Type *type = type_array_of(scope->types, 1, &scope->types->integer, body->type);
    if (source->key) {
        comprehension->key = check_expression(&nest->scope, source->key);
        type = keyed_array_type(scope, source->key->location, comprehension->key->type, body->type);
    }
    bool is_par_set = source->is_set && is_par_member(scope, body->location, body->type);
    if (is_par_set) type = type_set_of(scope->types, body->type);
    Expr *expr = make_node(scope, EXPR_COMPREHENSION, ast->location, type);
    expr->comprehension = comprehension;
    if (!source->is_set || is_par_set) return expr;
    return call_library(scope, ast->location, "array2set", 1, &expr);
}

Expr *map_array(const Scope *scope, Expr *array, const Local *element, Expr *body) {
    Temporaries temporaries = make_temporaries(scope, 1);
    array = name_temporary(scope, &temporaries, array);
    Generator *each = SCOPE_NEW(scope, Generator);
    *each = (Generator){.name = "_", .type = element->type, .slot = element->slot, .source = array};
    const Type *type = type_array_of(scope->types, 1, NULL, body->type);
    Expr *list = make_node(scope, EXPR_COMPREHENSION, body->location, type);
    list->comprehension = SCOPE_NEW(scope, Comprehension);
    *list->comprehension = (Comprehension){.generators = each, .generator_count = 1, .body = body};
    Expr *mapped = call_library(scope, body->location, "arrayXd", 2, (Expr *[]){array, list});
    return wrap_temporaries(scope, temporaries, mapped);
}
