// The solve item, with its search annotations.
#include "model/flatzinc_writer.h"

#define CHOICE_NAME(constant, annotation) #annotation,
static const char *const VARIABLE_CHOICE_NAMES[] = {VARIABLE_CHOICES(CHOICE_NAME)};
static const char *const VALUE_CHOICE_NAMES[] = {VALUE_CHOICES(CHOICE_NAME)};

// The narrowest type that all the operands have.
static VariableType common_form(const Model *model, const Operand *operands, size_t count) {
    VariableType form = VARIABLE_BOOLEAN;
    for (size_t i = 0; i < count; i++) {
        VariableType type = model_variable(model, operands[i])->type;
        if (type > form) form = type;
    }
    return form;
}

static void put_search(Writer *writer, const SearchNode *node);

static void put_children(Writer *writer, const SearchNode *node) {
    put(writer, "[");
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (i > 0) put(writer, ",");
        put_search(writer, &node->children[i]);
    }
    put(writer, "]");
}

static void put_variable_search(Writer *writer, const SearchNode *node) {
    VariableType form = common_form(writer->model, node->operands, node->operand_count);
    put(writer, form_name(form));
    put(writer, "_search(");
    put_operands(writer, node->operands, node->operand_count, form);
    if (form == VARIABLE_FLOAT) {
        put(writer, ",");
        put_float(writer, node->precision);
    }
    put(writer, ",");
    put(writer, VARIABLE_CHOICE_NAMES[node->variable_choice]);
    put(writer, ",");
    put(writer, VALUE_CHOICE_NAMES[node->value_choice]);
    put(writer, ",complete)");
}

static void put_priority_search(Writer *writer, const SearchNode *node) {
    put(writer, "priority_search(");
    put_operands(writer, node->operands, node->operand_count, VARIABLE_INTEGER);
    put(writer, ",");
    put_children(writer, node);
    put(writer, ",");
    put(writer, VARIABLE_CHOICE_NAMES[node->variable_choice]);
    put(writer, ",complete)");
}

static void put_search(Writer *writer, const SearchNode *node) {
    if (node->kind == SEARCH_VARIABLES) {
        put_variable_search(writer, node);
    } else if (node->kind == SEARCH_PRIORITY) {
        put_priority_search(writer, node);
    } else if (node->child_count == 1) {
        put_search(writer, node->children);
    } else {
        put(writer, "seq_search(");
        put_children(writer, node);
        put(writer, ")");
    }
}

static void put_restarts(Writer *writer, RestartPlan plan) {
    static const char *const NAMES[] = {[RESTART_NONE] = "none",
                                        [RESTART_CONSTANT] = "constant",
                                        [RESTART_LINEAR] = "linear",
                                        [RESTART_GEOMETRIC] = "geometric",
                                        [RESTART_LUBY] = "luby"};
    put(writer, " :: restart_");
    put(writer, NAMES[plan.kind]);
    if (plan.kind == RESTART_NONE) return;
    put(writer, "(");
    if (plan.kind == RESTART_GEOMETRIC) {
        put_float(writer, plan.base);
        put(writer, ",");
    }
    put_integer(writer, plan.scale);
    put(writer, ")");
}

static void put_hints(Writer *writer, const Hint *hints, size_t count) {
    for (size_t i = 0; i < count; i++) {
        put(writer, i == 0 ? " :: warm_start([" : ",");
        put_operand(writer, hints[i].operand, VARIABLE_INTEGER);
    }
    for (size_t i = 0; i < count; i++) {
        put(writer, i == 0 ? "],[" : ",");
        put_integer(writer, hints[i].value);
    }
    put(writer, "])");
}

static void put_relaxation(Writer *writer, const Strategy *strategy) {
    put(writer, " :: relax_and_reconstruct(");
    put_operands(writer, strategy->relaxed.items, strategy->relaxed.count, VARIABLE_INTEGER);
    put(writer, ",");
    put_integer(writer, strategy->kept_percent);
    put(writer, ")");
}

static void put_objective(Writer *writer, Objective objective) {
    bool is_float = model_is_float(writer->model, objective.value);
    put_operand(writer, objective.value, is_float ? VARIABLE_FLOAT : VARIABLE_INTEGER);
}

static void put_goals(Writer *writer, const Objective *objectives, size_t count) {
    if (count == 1) {
        put(writer, objectives[0].maximize ? " maximize " : " minimize ");
        put_objective(writer, objectives[0]);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        put(writer, i == 0 ? " :: goal_hierarchy([" : ",");
        put(writer, objectives[i].maximize ? "max_goal(" : "min_goal(");
        put_objective(writer, objectives[i]);
        put(writer, i + 1 == count ? ")])" : ")");
    }
    put(writer, " satisfy");
}

void write_solve_item(Writer *writer) {
    const Strategy *strategy = &writer->model->strategy;
    put(writer, "solve");
    if (strategy->search.kind != SEARCH_SEQUENCE || strategy->search.child_count > 0) {
        put(writer, " :: ");
        put_search(writer, &strategy->search);
    }
    if (strategy->restarts.kind != RESTART_UNSPECIFIED) put_restarts(writer, strategy->restarts);
    if (strategy->hints.count > 0) put_hints(writer, strategy->hints.items, strategy->hints.count);
    if (strategy->relaxed.count > 0) put_relaxation(writer, strategy);
    put_goals(writer, strategy->objectives.items, strategy->objectives.count);
    put(writer, ";\n");
}
