// Chooses the overload that a call means: the one whose parameters its arguments reach most
// cheaply.
#include <string.h>

#include "frontend/types/functions.h"

static uint32_t labelled_position(const AstFunction *source, const char *label) {
    // A parameter whose name starts with an underscore is passed by position only.
    for (uint32_t i = 0; i < source->parameter_count && label[0] != '_'; i++) {
        const char *name = source->parameters[i]->name;
        if (name && strcmp(name, label) == 0) return i;
    }
    return NO_POSITION;
}

// A solver's own predicates have no agreed names for their parameters.
static bool takes_named_arguments(const Overload *overload) {
    if (overload->file) return strncmp(overload->file->name, "flatzinc_", strlen("flatzinc_")) != 0;
    return overload->source->body || overload->source->kind != AST_PREDICATE;
}

// Puts each argument at its parameter. Null if one is left over, or a parameter gets no value.
static Expr **arrange_arguments(const Scope *scope, const Call *call, const Overload *overload) {
    const AstFunction *source = overload->source;
    uint32_t count = source->parameter_count;
    if (call->labels && !takes_named_arguments(overload)) return NULL;
    if (call->arguments.count + (call->subject != NULL) > count) return NULL;
    if (call->arguments.count == count && count > 0 && !call->labels) return call->arguments.items;
    Expr **arranged = make_list(scope, count).items;
    if (call->subject) arranged[overload->subject_position] = call->subject;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        uint32_t position = i + (call->subject && i >= overload->subject_position);
        if (call->labels && call->labels[i]) position = labelled_position(source, call->labels[i]);
        if (position == NO_POSITION || arranged[position]) return NULL;
        arranged[position] = call->arguments.items[i];
    }
    for (uint32_t i = 0; i < count; i++) {
        if (!arranged[i] && !source->parameters[i]->value) return NULL;
    }
    return arranged;
}

Match match_overload(const Scope *scope, const Call *call, Overload *overload) {
    const Match none = {.cost = COST_IMPOSSIBLE};
    const AstFunction *source = overload->source;
    Match match = {.arguments = arrange_arguments(scope, call, overload)};
    if (!match.arguments) return none;
    Binding *bindings = NULL;
    for (uint32_t i = 0; overload->is_polymorphic && i < source->parameter_count; i++) {
        if (!match.arguments[i]) continue;
        uint32_t cost =
            bind_parameter(scope, &bindings, source->parameters[i]->type, match.arguments[i]->type);
        match.cost = add_costs(match.cost, cost);
        if (match.cost == COST_IMPOSSIBLE) return none;
    }
    for (const Binding *binding = bindings; binding; binding = binding->next) {
        match.mixes_enums |= binding->mixes_enums;
    }
    if (match.mixes_enums) match.cost = add_costs(match.cost, COST_MIXED_ENUMS);
    match.instance = find_instance(scope->checker, overload, bindings, false);
    if (!match.instance) return none;
    for (uint32_t i = 0; i < source->parameter_count; i++) {
        if (!match.arguments[i]) continue;
        const Type *parameter = match.instance->function.parameters[i]->type;
        uint32_t cost = coercion_cost(match.arguments[i]->type, parameter, scope->is_lenient);
        match.cost = add_costs(match.cost, cost);
    }
    return match.cost == COST_IMPOSSIBLE ? none : match;
}

// Among equal matches a model's definition beats the library's, and a built-in beats a library
// definition. A model's mere declaration yields to all.
static int precedence(const Overload *overload) {
    enum { DECLARED, LIBRARY_DEFINED, BUILT_IN, DEFINED };
    if (overload->file) return overload->source->body ? LIBRARY_DEFINED : BUILT_IN;
    return overload->source->body ? DEFINED : DECLARED;
}

static bool differ_only_in_names(const Instance *left, const Instance *right) {
    const AstFunction *first = left->overload->source, *second = right->overload->source;
    if (!first->body || first->parameter_count != second->parameter_count) return false;
    if (left->overload->file != right->overload->file) return false;
    bool names_differ = false;
    for (uint32_t i = 0; i < first->parameter_count; i++) {
        const Declaration *one = left->function.parameters[i];
        const Declaration *other = right->function.parameters[i];
        if (one->type != other->type) return false;
        names_differ |= strcmp(one->name, other->name) != 0;
    }
    return names_differ;
}

static void keep_better(Match *best, Match match) {
    if (!match.instance || match.cost > best->cost) return;
    bool is_tie = best->instance && match.cost == best->cost;
    int lead =
        is_tie ? precedence(match.instance->overload) - precedence(best->instance->overload) : 1;
    if (lead > 0) *best = match;
    if (lead == 0 && differ_only_in_names(best->instance, match.instance)) {
        best->rival = match.instance;
    }
}

// The library sees none of a model's functions but its redefinitions of fzn_ predicates. MiniZinc's
// library files include one another, so a model that includes any may lean on the others.
bool is_candidate(const Scope *scope, const Call *call, const Overload *overload) {
    if (call->subject && overload->subject_position == NO_POSITION) return false;
    if (overload->file) {
        return !call->is_own_only && (call->is_library_only || is_visible(scope, overload->file) ||
                                      scope->checker->includes_library);
    }
    if (call->is_library_only) return false;
    return !scope->is_library || strncmp(call->name, "fzn_", strlen("fzn_")) == 0;
}

static void match_list(const Scope *scope, const Call *call, Overload *list, bool wants_visible,
                       Match *best) {
    for (Overload *overload = list; overload; overload = overload->next) {
        bool visible =
            !overload->file || call->is_library_only || is_visible(scope, overload->file);
        if (visible == wants_visible && is_candidate(scope, call, overload)) {
            keep_better(best, match_overload(scope, call, overload));
        }
    }
}

Match best_match(const Scope *scope, const Call *call) {
    const Symbol *symbol = loaded_symbol(scope->checker, call->name);
    Match best = {.cost = COST_IMPOSSIBLE};
    match_list(scope, call, symbol->own_functions, true, &best);
    match_list(scope, call, symbol->library_functions, true, &best);
    if (!best.instance) match_list(scope, call, symbol->library_functions, false, &best);
    return best;
}
