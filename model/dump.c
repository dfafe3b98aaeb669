#include "model/dump.h"

#include <inttypes.h>

// Longer arrays are cut short when values are shown, which is in error messages.
enum { MOST_ITEMS_WITH_VALUES = 40 };

void dump_value(const Model *model, uint32_t variable, const Number *assignment, Text *text) {
    if (model_is_float(model, operand_of(variable))) {
        text_append_format(text, "%.17g", assignment[variable].real);
    } else {
        text_append_integer(text, assignment[variable].integer);
    }
}

static void dump_operand(const Model *model, Operand operand, const Number *assignment,
                         Text *text) {
    if (!model_is_float(model, operand) && model_is_fixed(model, operand)) {
        text_append_integer(text, model_lower(model, operand));
        return;
    }
    text_append_format(text, "%sx%" PRIu32, operand_is_negated(operand) ? "!" : "",
                       operand_variable(operand));
    if (!assignment) return;
    text_append_character(text, '=');
    dump_value(model, operand_variable(operand), assignment, text);
}

static void dump_range(Range range, Text *text) {
    text_append_integer(text, range.lower);
    if (range.upper > range.lower) text_append_format(text, "..%" PRId64, range.upper);
}

static void dump_array(const Model *model, char type, Argument array, const Number *assignment,
                       Text *text) {
    text_append_character(text, type == 'S' ? '{' : '[');
    for (uint32_t i = 0; i < array.count; i++) {
        if (i > 0) text_append(text, ", ");
        if (assignment && i == MOST_ITEMS_WITH_VALUES) {
            text_append(text, "...");
            break;
        }
        switch (type) {
        case 'I': text_append_integer(text, array.integers[i]); break;
        case 'F': text_append_format(text, "%.17g", array.reals[i]); break;
        case 'S': dump_range(array.ranges[i], text); break;
        default: dump_operand(model, array.operands[i], assignment, text); break;
        }
    }
    text_append_character(text, type == 'S' ? '}' : ']');
}

static void dump_operands(const Model *model, const Operand *operands, size_t count, Text *text) {
    dump_array(model, 'V', argument_operands(operands, count), NULL, text);
}

void dump_variable(const Model *model, uint32_t variable, Text *text) {
    Operand operand = operand_of(variable);
    text_append_format(text, "x%" PRIu32 " in ", variable);
    if (model_is_float(model, operand)) {
        const Variable *bounds = model_variable(model, operand);
        text_append_format(text, "float %.17g..%.17g", bounds->lower.real, bounds->upper.real);
        return;
    }
    Range storage;
    dump_array(model, 'S', argument_set(model_domain(model, operand, &storage)), NULL, text);
}

void dump_constraint(const Model *model, const Constraint *constraint, const Number *assignment,
                     Text *text) {
    static const char *const STRENGTHS[] = {"", " :: value", " :: bounds", " :: domain"};
    if (constraint->reification != REIFY_ALWAYS) {
        dump_operand(model, constraint->enforcer, assignment, text);
        text_append(text, constraint->reification == REIFY_IMPLIED ? " -> " : " <-> ");
    }
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(model, constraint, arguments);
    text_append_format(text, "%s(", kind_name(constraint->kind));
    for (uint32_t i = 0; i < count; i++) {
        char type = kind_signature(constraint->kind)[i];
        if (i > 0) text_append(text, ", ");
        switch (type) {
        case 'i': text_append_integer(text, arguments[i].integer); break;
        case 'f': text_append_format(text, "%.17g", arguments[i].real); break;
        case 'v':
        case 'b': dump_operand(model, arguments[i].operand, assignment, text); break;
        default: dump_array(model, type, arguments[i], assignment, text); break;
        }
    }
    text_append_format(text, ")%s%s%s", STRENGTHS[constraint->strength],
                       constraint->redundant ? " :: redundant" : "",
                       constraint->implied ? " :: implied" : "");
}

#define CHOICE_NAME(constant, annotation) #annotation,

static void dump_search(const Model *model, const SearchNode *node, Text *text) {
    static const char *const VARIABLE_NAMES[] = {VARIABLE_CHOICES(CHOICE_NAME)};
    static const char *const VALUE_NAMES[] = {VALUE_CHOICES(CHOICE_NAME)};
    static const char *const KIND_NAMES[] = {"sequence", "variables", "priority"};
    text_append_format(text, "%s(", KIND_NAMES[node->kind]);
    if (node->kind != SEARCH_SEQUENCE) {
        dump_operands(model, node->operands, node->operand_count, text);
        text_append_format(text, ", %s, %s", VARIABLE_NAMES[node->variable_choice],
                           VALUE_NAMES[node->value_choice]);
    }
    for (uint32_t i = 0; i < node->child_count; i++) {
        if (i > 0 || node->kind != SEARCH_SEQUENCE) text_append(text, ", ");
        dump_search(model, &node->children[i], text);
    }
    text_append_character(text, ')');
}

static void dump_strategy(const Model *model, Text *text) {
    const Strategy *strategy = &model->strategy;
    for (size_t i = 0; i < strategy->objectives.count; i++) {
        text_append(text, strategy->objectives.items[i].maximize ? "maximize " : "minimize ");
        dump_operand(model, strategy->objectives.items[i].value, NULL, text);
        text_append_character(text, '\n');
    }
    for (size_t i = 0; i < strategy->hints.count; i++) {
        text_append(text, "hint ");
        dump_operand(model, strategy->hints.items[i].operand, NULL, text);
        text_append_format(text, " = %" PRId64 "\n", strategy->hints.items[i].value);
    }
    if (strategy->restarts.kind != RESTART_UNSPECIFIED) {
        text_append_format(text, "restarts of kind %d, scale %" PRId64 "\n",
                           (int)strategy->restarts.kind, strategy->restarts.scale);
    }
    if (strategy->relaxed.count > 0) {
        text_append(text, "relax ");
        dump_operands(model, strategy->relaxed.items, strategy->relaxed.count, text);
        text_append_format(text, ", keeping %" PRId64 "%%\n", strategy->kept_percent);
    }
    text_append(text, "search ");
    dump_search(model, &strategy->search, text);
    text_append_character(text, '\n');
}

void dump_model(const Model *model, Text *text) {
    if (model->inconsistent) text_append(text, "inconsistent\n");
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (!model_is_float(model, operand_of(i)) && model_is_fixed(model, operand_of(i))) continue;
        dump_variable(model, i, text);
        text_append_character(text, '\n');
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        dump_constraint(model, &model->constraints.items[i], NULL, text);
        text_append_character(text, '\n');
    }
    dump_strategy(model, text);
    text_append(text, "output ");
    dump_operands(model, model->outputs.items, model->outputs.count, text);
    text_append_character(text, '\n');
}
