#include "frontend/checker.h"

#include <string.h>

#include "frontend/output/show.h"

static bool is_variable(const AstType *type) {
    return type && (type->inst == AST_INST_VAR || is_variable(type->element));
}

// The name of the parameter that the item declares and leaves without a value, or null.
static const char *wanted_name(const Item *item) {
    bool declares = item->kind == ITEM_DECLARATION || item->kind == ITEM_ENUM;
    if (!declares || item->declaration->value || is_variable(item->declaration->type)) return NULL;
    return item->declaration->name;
}

void checker_claim_outputs(Compilation *checked, const ParsedInputs *parsed) {
    for (size_t i = 0; i < parsed->checker.count; i++) {
        const char *name = wanted_name(&parsed->checker.items[i]);
        Declaration *declaration = name ? compilation_find(checked, name) : NULL;
        if (!declaration) continue;
        declaration->is_used_by_output = true;
        declaration->is_output |= declaration->type->has_var || declaration->is_output_only;
    }
}

// The expression that an assignment or an enum's definition gives to the name, or null.
static Ast *find_definition(const ItemVec *items, const char *name) {
    for (size_t i = items->count; i-- > 0;) {
        const Item *item = &items->items[i];
        if (item->kind == ITEM_ASSIGNMENT && strcmp(item->name, name) == 0) return item->expression;
        if (item->kind == ITEM_ENUM && item->declaration->value &&
            strcmp(item->declaration->name, name) == 0) {
            return item->declaration->value;
        }
    }
    return NULL;
}

typedef struct {
    Compilation *checked;
    const ParsedInputs *parsed;
    ParsedInputs *instance;
    Text data;
} Handover;

static void append_assignment(Handover *handover, Evaluator *evaluator, const char *name,
                              Value value, const Type *type) {
    Call call = evaluator_call_at(evaluator, &(Expr){.type = type});
    show_assignment(&call, &handover->data, name, value, type);
}

static void hand_over(Handover *handover, Evaluator *evaluator, const Item *wanted) {
    const char *name = wanted_name(wanted);
    if (!name || find_definition(&handover->parsed->checker, name)) return;
    const Declaration *declaration = compilation_find(handover->checked, name);
    const Expr *objective = handover->checked->program.solve.objective.expression;
    Ast *definition = find_definition(&handover->parsed->items, name);
    if (declaration && !declaration->defined_enum) {
        Value value = evaluator_value_of_declaration(evaluator, declaration);
        append_assignment(handover, evaluator, name, value, declaration->type);
    } else if (objective && strcmp(name, "_objective") == 0) {
        append_assignment(handover, evaluator, name, evaluator_objective(evaluator),
                          objective->type);
    } else if (definition) {
        VEC_PUSH(&handover->instance->items, (Item){.kind = ITEM_ASSIGNMENT,
                                                    .location = definition->location,
                                                    .name = name,
                                                    .expression = definition});
    }
}

static void hand_over_all(Evaluator *evaluator, void *context) {
    Handover *handover = context;
    for (size_t i = 0; i < handover->parsed->checker.count; i++) {
        hand_over(handover, evaluator, &handover->parsed->checker.items[i]);
    }
}

bool checker_instantiate(ParsedInputs *instance, Arena *arena, Compilation *checked,
                         const ParsedInputs *parsed, const Number *solution) {
    VEC_APPEND(&instance->items, parsed->checker.items, parsed->checker.count);
    Handover handover = {.checked = checked, .parsed = parsed, .instance = instance};
    EvaluationStatus status =
        evaluator_with_solution(checked->evaluator, solution, hand_over_all, &handover);
    uint32_t source = sources_add(checked->sources, "solution", &handover.data);
    ParseRequest request = {
        .arena = arena, .sources = checked->sources, .diagnostics = checked->diagnostics};
    return status == EVALUATION_DONE && parse_source(&request, source, &instance->items);
}
