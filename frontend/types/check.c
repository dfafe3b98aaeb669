// The passes over a model's items: declare the names, attach the assignments, declare what enums
// define, check everything, and last decide what is missing and what is printed.
#include "frontend/types/check.h"

#include "frontend/tables/table_data.h"
#include "frontend/types/claims.h"
#include "frontend/types/declarations.h"
#include "frontend/types/expressions.h"
#include "frontend/types/functions.h"
#include "frontend/types/items.h"

static bool may_go_on(const Checker *checker) {
    return checker->diagnostics->error_count < MOST_ERRORS;
}

static void declare_item(Checker *checker, void *subject) {
    const Item *item = subject;
    if (item->kind == ITEM_INCLUDE) {
        const LibraryFile *file = library_find_file(item->name);
        if (file) include_library_file(checker, file);
    } else if (item->kind == ITEM_FUNCTION) {
        declare_function(checker, item->function, NULL);
    } else if (item->kind == ITEM_DECLARATION || item->kind == ITEM_ENUM ||
               item->kind == ITEM_ALIAS) {
        declare_global(checker, item, NULL);
    }
}

// `annotation a;` may be given a value, as if it were `ann: a;`. Null for any other name.
static Global *atom_as_global(Checker *checker, const char *name) {
    const Symbol *symbol = symbol_named(checker, name);
    const Overload *overload = symbol->own_value ? NULL : symbol->own_functions;
    const AstFunction *atom = overload ? overload->source : NULL;
    if (!atom || atom->kind != AST_ANNOTATION || atom->parameter_count > 0 || atom->body)
        return NULL;
    AstDeclaration *source = ARENA_NEW(checker->arena, AstDeclaration);
    *source = (AstDeclaration){atom->location, name, .type = ARENA_NEW(checker->arena, AstType)};
    *source->type = (AstType){.kind = AST_TYPE_ANN, .location = atom->location};
    return declare_global(checker, &(Item){ITEM_DECLARATION, .declaration = source}, NULL);
}

static void attach_assignment(Checker *checker, void *subject) {
    const Item *item = subject;
    if (item->kind != ITEM_ASSIGNMENT || is_claim_about_a_definition(checker, item)) return;
    Scope scope = top_scope(checker, NULL, false);
    Global *global = atom_as_global(checker, item->name);
    if (!global) global = find_global(&scope, item->name);
    if (!global && item->expression->kind == AST_JSON && !item->expression->sheet) return;
    if (!global) fail_unknown_name(&scope, item->location, "identifier", item->name);
    if (global->kind == GLOBAL_ALIAS) FAIL(&scope, item->location, "'%s' is a type", item->name);
    bool is_library_default = global->file && !global->assignment;
    if (global->value && !is_library_default) {
        if (checker->options.allow_multiple_assignments) return;
        complain(&scope, item->location, "'%s' already has a value", item->name);
        report_note(checker->diagnostics, global->value->location, "it was given here");
        abandon(checker);
    }
    global->value = item->expression;
    global->assignment = item;
    register_global(checker, global);
}

static void read_enums_of_table(Checker *checker, void *subject) {
    const Item *item = subject;
    if (item->kind != ITEM_ASSIGNMENT || item->expression->kind != AST_JSON ||
        !item->expression->sheet)
        return;
    Global *global = symbol_named(checker, item->name)->own_value;
    if (!global) {
        Scope scope = top_scope(checker, NULL, false);
        FAIL(&scope, item->location, "'%s' is not a parameter of the model", item->name);
    }
    if (global->value == item->expression) define_enums_by_table(checker, global);
}

static void declare_members(Checker *checker, void *subject) {
    const Item *item = subject;
    if (item->kind != ITEM_ENUM) return;
    declare_enum_members(checker, symbol_named(checker, item->declaration->name)->own_value);
}

static void check_alias(Checker *checker, const AstDeclaration *alias) {
    uint32_t unused_frame = 0;
    Scope scope = top_scope(checker, &unused_frame, false);
    Ast name = {.kind = AST_NAME, .location = alias->location, .name = alias->name};
    AstType use = {.kind = AST_TYPE_EXPRESSION, .location = alias->location, .expression = &name};
    check_type_inst(&scope, &use, FOR_VALUE, NULL);
}

static void check_item(Checker *checker, void *subject) {
    const Item *item = subject;
    switch (item->kind) {
    case ITEM_CONSTRAINT: check_constraint_item(checker, item); break;
    case ITEM_ASSIGNMENT: check_further_assignment(checker, item); break;
    case ITEM_SOLVE: check_solve_item(checker, item); break;
    case ITEM_OUTPUT: check_output_item(checker, item); break;
    case ITEM_FUNCTION: check_own_function(checker, item->function); break;
    case ITEM_ALIAS: check_alias(checker, item->declaration); break;
    default: break;
    }
}

static void check_if_uncalled(Checker *checker, void *subject) {
    const Item *item = subject;
    if (item->kind == ITEM_FUNCTION) use_if_uncalled(checker, item->function);
}

static void check_queued_global(Checker *checker, void *subject) {
    complete_global(checker, subject);
}

static void check_queued_function(Checker *checker, void *subject) {
    complete_function(checker, subject);
}

void drain_queues(Checker *checker) {
    const Program *program = checker->program;
    while (may_go_on(checker)) {
        if (checker->checked_globals < checker->globals.count) {
            attempt(checker, check_queued_global,
                    checker->globals.items[checker->checked_globals++]);
        } else if (checker->checked_functions < program->functions.count) {
            Function *function = program->functions.items[checker->checked_functions++];
            attempt(checker, check_queued_function, function);
        } else {
            return;
        }
    }
}

static bool for_each_item(Checker *checker, const ItemVec *items, void (*pass)(Checker *, void *)) {
    for (size_t i = 0; i < items->count && may_go_on(checker); i++) {
        attempt(checker, pass, &items->items[i]);
    }
    return !has_errors(checker->diagnostics);
}

static bool is_missing(const Declaration *declaration) {
    return declaration->is_input && !declaration->value;
}

static void report_missing_data(const Checker *checker) {
    Text names = {0};
    Location first = {0};
    size_t count = 0;
    for (size_t i = 0; i < checker->program->globals.count; i++) {
        const Declaration *declaration = checker->program->globals.items[i];
        if (!is_missing(declaration)) continue;
        if (count++ == 0) first = declaration->location;
        text_append_format(&names, "%s'%s'", count > 1 ? ", " : "", declaration->name);
    }
    if (count > 0) {
        report_error(checker->diagnostics, ERROR_TYPE, first,
                     "no value was given for the %s %s; is a data file missing?",
                     count > 1 ? "parameters" : "parameter", text_string(&names));
    }
    VEC_FREE(&names);
}

static bool is_marked(const Global *global, const char *mark) {
    return global->source && !global->file && has_annotation(global->source->annotations, mark);
}

// Whether the value is _, or an array literal that has one.
static bool leaves_a_choice(const Ast *value) {
    if (value->kind != AST_ARRAY) return value->kind == AST_ANONYMOUS;
    for (uint32_t i = 0; value->array->items && i < value->array->count; i++) {
        if (value->array->items[i]->kind == AST_ANONYMOUS) return true;
    }
    return false;
}

// The decisions are printed, unless some declaration is marked add_to_output. Marks add to that.
static void choose_output_variables(const Checker *checker) {
    bool is_explicit = false;
    for (size_t i = 0; i < checker->globals.count; i++) {
        is_explicit |= is_marked(checker->globals.items[i], "add_to_output");
    }
    for (size_t i = 0; i < checker->globals.count; i++) {
        const Global *global = checker->globals.items[i];
        Declaration *declaration = global->declaration;
        bool is_defined = global->value && !global->assignment && !leaves_a_choice(global->value);
        bool is_decision = declaration->type->has_var && !declaration->is_library && !is_defined;
        declaration->is_output = is_marked(global, "add_to_output") ||
                                 is_marked(global, "output") ||
                                 (is_decision && !is_explicit && !is_marked(global, "no_output"));
    }
}

static void run_passes(Checker *checker, const ItemVec *items) {
    if (!for_each_item(checker, items, declare_item)) return;
    if (!for_each_item(checker, items, attach_assignment)) return;
    if (!for_each_item(checker, items, read_enums_of_table)) return;
    if (!for_each_item(checker, items, declare_members)) return;
    drain_queues(checker);
    for_each_item(checker, items, check_item);
    drain_queues(checker);
    if (!has_errors(checker->diagnostics)) for_each_item(checker, items, check_if_uncalled);
    drain_queues(checker);
    if (!checker->options.allow_missing_data && may_go_on(checker)) report_missing_data(checker);
    if (has_errors(checker->diagnostics)) return;
    share_named_objective(checker);
    choose_output_variables(checker);
    report_unclaimed_variables(checker);
}

bool check_program(Program *program, const ItemVec *items, CheckOptions options, Sources *sources,
                   Diagnostics *diagnostics) {
    Checker checker;
    checker_init(&checker, program, sources, diagnostics);
    checker.options = options;
    checker.items = items;
    run_passes(&checker, items);
    checker_free(&checker);
    return !has_errors(diagnostics);
}

void program_free(Program *program) {
    VEC_FREE(&program->globals);
    VEC_FREE(&program->functions);
    VEC_FREE(&program->constraints);
    VEC_FREE(&program->outputs);
    VEC_FREE(&program->used_globals);
    arena_free(&program->arena);
}
