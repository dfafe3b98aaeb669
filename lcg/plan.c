// Turning a search annotation into a plan.
#include "lcg/plan.h"

#include "model/edit.h"

typedef struct {
    Plan *plan;
    const Model *model;
    ViewOfOperand *view_of;
    void *context;
    uint32_t *degrees; // by variable of the model, once something has asked
    bool has_variables;
} Planner;

static const uint32_t *degrees_of(Planner *planner) {
    const Model *model = planner->model;
    if (planner->degrees) return planner->degrees;
    planner->degrees = NEW_ARRAY(uint32_t, model->variables.count);
    OperandVec operands = {0};
    for (size_t i = 0; i < model->constraints.count; i++) {
        constraint_variables(model, &model->constraints.items[i], &operands);
        for (size_t j = 0; j < operands.count; j++)
            planner->degrees[operand_variable(operands.items[j])]++;
    }
    VEC_FREE(&operands);
    return planner->degrees;
}

static void add_views(Planner *planner, const SearchNode *source, PlanNode *node) {
    Arena *arena = &planner->plan->solver->arena;
    VariableChoice choice = source->variable_choice;
    bool weighs = choice == CHOOSE_DOM_W_DEG || choice == CHOOSE_IMPACT;
    planner->plan->weighs_conflicts |= weighs;
    node->views = ARENA_ARRAY(arena, View, node->count);
    if (weighs || choice == CHOOSE_OCCURRENCE || choice == CHOOSE_MOST_CONSTRAINED) {
        node->degrees = ARENA_ARRAY(arena, uint32_t, node->count);
    }
    for (uint32_t i = 0; i < node->count; i++) {
        Operand operand = source->operands[i];
        bool is_float = model_is_float(planner->model, operand);
        node->views[i] = is_float ? view_constant(0) : planner->view_of(planner->context, operand);
        if (node->degrees) node->degrees[i] = degrees_of(planner)[operand_variable(operand)];
        planner->has_variables |= !view_is_fixed(planner->plan->solver, node->views[i]);
    }
}

static void add_node(Planner *planner, const SearchNode *source, PlanNode *node) {
    *node = (PlanNode){.kind = source->kind,
                       .variable_choice = source->variable_choice,
                       .value_choice = source->value_choice};
    node->count = source->kind == SEARCH_VARIABLES ? source->operand_count : source->child_count;
    if (source->kind != SEARCH_SEQUENCE) add_views(planner, source, node);
    if (source->kind == SEARCH_VARIABLES) return;
    node->children = ARENA_ARRAY(&planner->plan->solver->arena, PlanNode, node->count);
    for (uint32_t i = 0; i < node->count; i++)
        add_node(planner, &source->children[i], &node->children[i]);
}

void plan_init(Plan *plan, Solver *solver, const Model *model, ViewOfOperand *view_of,
               void *context) {
    *plan = (Plan){.solver = solver, .root = ARENA_NEW(&solver->arena, PlanNode)};
    Planner planner = {plan, model, view_of, context, NULL, false};
    add_node(&planner, &model->strategy.search, plan->root);
    if (!planner.has_variables) plan->root = NULL;
    if (plan->weighs_conflicts)
        VEC_RESIZE(&plan->conflict_counts, (size_t)solver->engine.variable_count);
    memory_free(planner.degrees);
}

void plan_free(Plan *plan) {
    VEC_FREE(&plan->conflict_counts);
}
