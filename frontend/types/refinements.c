#include "frontend/types/refinements.h"

#include "frontend/types/functions.h"

static const Type *plainest(TypeTable *types, const Type *type) {
    if (!type->has_var) return type;
    if (type->kind == TYPE_ARRAY)
        return type_with_element(types, type, plainest(types, type->element));
    return type_with_opt(types, type_par(types, type), false);
}

static Call call_with_fixed_arguments(const Scope *scope, const Function *function) {
    Call call = {function->name, function->location, make_list(scope, function->parameter_count),
                 .is_own_only = true};
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Type *fixed = plainest(scope->types, function->parameters[i]->type);
        call.arguments.items[i] = make_node(scope, EXPR_LOCAL, call.location, fixed);
    }
    return call;
}

// Whether it takes the function's arguments as they are, and its result can stand in.
static bool can_replace(const Function *other, const Function *function) {
    if (other->parameter_count != function->parameter_count) return false;
    bool asks_more = false;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Type *given = function->parameters[i]->type;
        const Type *taken = other->parameters[i]->type;
        if (coercion_changes_value(given, taken)) return false;
        asks_more |= coercion_cost(given, taken, true) == COST_IMPOSSIBLE;
    }
    return asks_more && coercion_cost(other->result, function->result, true) != COST_IMPOSSIBLE;
}

void find_refinements(Checker *checker, Function *function) {
    const Instance *instance = (const Instance *)function;
    const Scope *scope = &instance->scope;
    Overload *overloads = symbol_named(checker, function->name)->own_functions;
    uint32_t room = 0;
    for (const Overload *other = overloads; other; other = other->next) room++;
    if (room < 2 || captures_annotations(function)) return;
    Call call = call_with_fixed_arguments(scope, function);
    uint32_t own_cost = match_overload(scope, &call, instance->overload).cost;
    uint32_t *costs = SCOPE_ARRAY(scope, uint32_t, room);
    function->refinements = SCOPE_ARRAY(scope, Function *, room);
    for (Overload *other = overloads; other; other = other->next) {
        Match match = match_overload(scope, &call, other);
        if (match.cost >= own_cost || !other->source->body ||
            !can_replace(&match.instance->function, function))
            continue;
        uint32_t place = function->refinement_count++;
        for (; place > 0 && costs[place - 1] > match.cost; place--) {
            costs[place] = costs[place - 1];
            function->refinements[place] = function->refinements[place - 1];
        }
        costs[place] = match.cost;
        function->refinements[place] = use_instance(scope, call.location, match.instance);
    }
}
