#include "model/edit.h"

#include <assert.h>

#define COPY_VEC(target, source) \
    ((target)->count = 0, VEC_APPEND(target, (source).items, (source).count))

static SearchNode copy_search(Arena *arena, SearchNode node) {
    node.operands = arena_copy(arena, node.operands, node.operand_count, sizeof(Operand));
    node.children = arena_copy(arena, node.children, node.child_count, sizeof(SearchNode));
    for (uint32_t i = 0; i < node.child_count; i++) {
        node.children[i] = copy_search(arena, node.children[i]);
    }
    return node;
}

void model_copy_strategy(Model *model, const Strategy *strategy) {
    COPY_VEC(&model->strategy.objectives, strategy->objectives);
    COPY_VEC(&model->strategy.hints, strategy->hints);
    COPY_VEC(&model->strategy.relaxed, strategy->relaxed);
    model->strategy.search = copy_search(&model->arena, strategy->search);
    model->strategy.restarts = strategy->restarts;
    model->strategy.kept_percent = strategy->kept_percent;
}

static PairMap copy_map(PairMap map) {
    map.slots = memory_copy(map.slots, map.capacity, sizeof *map.slots);
    return map;
}

void model_copy(Model *copy, const Model *model) {
    *copy = (Model){.inconsistent = model->inconsistent, .current_origin = model->current_origin};
    copy->constants = copy_map(model->constants);
    copy->exact.ends = copy_map(model->exact.ends);
    COPY_VEC(&copy->exact.words, model->exact.words);
    COPY_VEC(&copy->variables, model->variables);
    COPY_VEC(&copy->constraints, model->constraints);
    COPY_VEC(&copy->outputs, model->outputs);
    COPY_VEC(&copy->arguments, model->arguments);
    COPY_VEC(&copy->operands, model->operands);
    COPY_VEC(&copy->integers, model->integers);
    COPY_VEC(&copy->reals, model->reals);
    COPY_VEC(&copy->ranges, model->ranges);
    COPY_VEC(&copy->origins, model->origins);
    for (size_t i = 0; i < model->domains.count; i++) {
        VEC_PUSH(&copy->domains, int_set_copy(&copy->arena, model->domains.items[i]));
    }
    model_copy_strategy(copy, &model->strategy);
}

void model_drop_constraints(Model *model, const bool *dropped, size_t count) {
    assert(count <= model->constraints.count && "each flag has a constraint");
    size_t kept = 0;
    for (size_t i = 0; i < model->constraints.count; i++) {
        if (i < count && dropped[i]) continue;
        model->constraints.items[kept++] = model->constraints.items[i];
    }
    model->constraints.count = kept;
}

static void list_operands(const Model *model, const Constraint *constraint, bool with_arrays,
                          OperandVec *operands) {
    const StoredArgument *stored = model->arguments.items + constraint->first_argument;
    operands->count = 0;
    for (const char *type = kind_signature(constraint->kind); *type; type++, stored++) {
        if (*type == 'v' || *type == 'b') VEC_PUSH(operands, stored->operand);
        if ((*type == 'V' || *type == 'B') && with_arrays && stored->stretch.count > 0) {
            VEC_APPEND(operands, model->operands.items + stored->stretch.start,
                       stored->stretch.count);
        }
    }
    if (constraint->reification != REIFY_ALWAYS) VEC_PUSH(operands, constraint->enforcer);
}

void constraint_operands(const Model *model, const Constraint *constraint, OperandVec *operands) {
    list_operands(model, constraint, true, operands);
}

void constraint_variables(const Model *model, const Constraint *constraint, OperandVec *operands) {
    list_operands(model, constraint, !constraint->has_fixed_cells, operands);
}

void search_visit_operands(SearchNode *node, OperandVisitor *visit, void *context) {
    for (uint32_t i = 0; i < node->operand_count; i++) visit(context, &node->operands[i]);
    for (uint32_t i = 0; i < node->child_count; i++) {
        search_visit_operands(&node->children[i], visit, context);
    }
}

void strategy_visit_operands(Strategy *strategy, OperandVisitor *visit, void *context) {
    search_visit_operands(&strategy->search, visit, context);
    for (size_t i = 0; i < strategy->objectives.count; i++) {
        visit(context, &strategy->objectives.items[i].value);
    }
    for (size_t i = 0; i < strategy->hints.count; i++) {
        visit(context, &strategy->hints.items[i].operand);
    }
    for (size_t i = 0; i < strategy->relaxed.count; i++)
        visit(context, &strategy->relaxed.items[i]);
}

static void visit_operands(Model *model, Constraint *constraint, bool with_arrays,
                           OperandVisitor *visit, void *context) {
    StoredArgument *stored = model->arguments.items + constraint->first_argument;
    for (const char *type = kind_signature(constraint->kind); *type; type++, stored++) {
        if (*type == 'v' || *type == 'b') visit(context, &stored->operand);
        if ((*type != 'V' && *type != 'B') || !with_arrays) continue;
        for (uint32_t i = 0; i < stored->stretch.count; i++) {
            visit(context, &model->operands.items[stored->stretch.start + i]);
        }
    }
    if (constraint->reification != REIFY_ALWAYS) visit(context, &constraint->enforcer);
}

void constraint_visit_operands(Model *model, Constraint *constraint, OperandVisitor *visit,
                               void *context) {
    visit_operands(model, constraint, true, visit, context);
}

void constraint_visit_variables(Model *model, Constraint *constraint, OperandVisitor *visit,
                                void *context) {
    visit_operands(model, constraint, !constraint->has_fixed_cells, visit, context);
}

void model_limit_cost(Model *model, Objective objective, Wide most) {
    int64_t limit = clamp_wide(most, -INTEGER_LIMIT, INTEGER_LIMIT);
    if (is_near_integer_limit(limit)) return;
    model_restrict(model, objective.value, objective.maximize ? -limit : -INTEGER_LIMIT,
                   objective.maximize ? INTEGER_LIMIT : limit);
}
