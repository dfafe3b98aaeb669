// Writes a draft as text.
#include <string.h>

#include "tests/models/draft.h"

static const char SHARED_ITEMS[] =
    "enum Colour = {red, green, blue}; enum Load = Paint(Colour) ++ Weight(1..2);\n"
    "array[Colour] of int: cost = [2, -1, 0];\n"
    "function %bool: is_small(%0..1: n) = true;\n"
    "function %bool: either(%bool: one, %bool: other) = one \\/ other;\n"
    "function %bool: unless(%bool: one, %bool: other) = one /\\ not other;\n"
    "function %bool: chain(int: steps, %int: from, %int: to) =\n"
    "    if steps = 0 then false else from = to \\/ chain(steps - 1, from + 1, to) endif;\n"
    "function %1..2: successor(%int: n) = n + 1;\n"
    "function %int: halved(%int: n) = let { constraint n mod 2 = 0 } in n div 2;\n";

static const char MODEL_ITEMS[] =
    "include \"globals.mzn\";\n"
    "predicate is_even(var int: n) = let { var int: half } in n = 2 * half;\n"
    "predicate fits_between(var int: from, var int: to) =\n"
    "    let { var 0..2: n; constraint from < n } in n < to;\n";

static void append_node(Text *text, const Node *node, bool is_fixed) {
    uint32_t part = 0;
    for (const char *next = node->form; *next; next++) {
        switch (*next) {
        case '%': text_append(text, is_fixed ? "" : "var "); break;
        case '@': text_append(text, is_fixed ? "plain_" : ""); break;
        case '$': text_append_format(text, "v%u", node->name); break;
        case '#':
            text_append(text, "(");
            append_node(text, node->parts[part++], is_fixed);
            text_append(text, ")");
            next++;
            break;
        default: text_append_character(text, *next);
        }
    }
}

// An array's values come in tuples, since MiniZinc has no arrays of arrays to loop over.
static bool is_array(const Unknown *unknown) {
    return strncmp(unknown->parameter_type, "array", strlen("array")) == 0;
}

static void append_parameters(Text *text, const Draft *draft, bool is_fixed) {
    append_node(text, &(Node){.form = SHARED_ITEMS}, is_fixed);
    text_append_format(text, "int: low = %d;\n", draft->first_index);
    for (const Unknown *unknown = draft->unknowns; unknown < draft->unknowns + UNKNOWN_COUNT;
         unknown++) {
        if (unknown->fixed_at == 0) continue;
        text_append_format(text, "%s: %s = %s[%u]%s;\n", unknown->parameter_type, unknown->name,
                           unknown->values, unknown->fixed_at, is_array(unknown) ? ".1" : "");
    }
}

// Sets are shown as lists, which have only one spelling.
static void append_line(Text *text, const Draft *draft) {
    text_append(text, "concat([show(goal)");
    for (size_t i = 0; i < UNKNOWN_COUNT; i++) {
        const Unknown *unknown = &draft->unknowns[i];
        if (unknown->fixed_at > 0 || !unknown->is_shown) continue;
        if (is_array(unknown) || strstr(unknown->parameter_type, "set")) {
            text_append_format(text, ", \" \", show([n | n in fix(%s)])", unknown->name);
        } else {
            text_append_format(text, ", \" \", show(%s)", unknown->name);
        }
    }
    text_append(text, ", \"\\n\"])");
}

static void append_objective(Text *text, const Draft *draft, bool is_fixed) {
    append_node(text, draft->objective ? draft->objective : &(Node){.form = "0"}, is_fixed);
}

void draft_append_model(Text *text, const Draft *draft) {
    text_append(text, MODEL_ITEMS);
    append_parameters(text, draft, false);
    for (size_t i = 0; i < UNKNOWN_COUNT; i++) {
        const Unknown *unknown = &draft->unknowns[i];
        if (unknown->fixed_at == 0)
            text_append_format(text, "%s: %s;\n", unknown->variable_type, unknown->name);
    }
    for (uint32_t i = 0; i < draft->constraint_count; i++) {
        text_append(text, "constraint ");
        append_node(text, draft->constraints[i], false);
        text_append(text, ";\n");
    }
    text_append(text, "var int: goal = ");
    append_objective(text, draft, false);
    const char *aim = draft->maximizes ? "maximize goal" : "minimize goal";
    text_append_format(text, ";\nsolve %s %s;\noutput [", draft->annotation,
                       draft->objective ? aim : "satisfy");
    append_line(text, draft);
    text_append(text, "];\n");
}

static void append_generators(Text *text, const Draft *draft) {
    text_append(text, "once in 1..1");
    for (size_t i = 0; i < UNKNOWN_COUNT; i++) {
        const Unknown *unknown = &draft->unknowns[i];
        if (unknown->fixed_at > 0) continue;
        if (is_array(unknown)) {
            text_append_format(text, ", held in %s, %s = held.1", unknown->values, unknown->name);
        } else {
            text_append_format(text, ", %s in %s", unknown->name, unknown->values);
        }
    }
    text_append(text, ", last in 1..1");
}

void draft_append_brute_force(Text *text, const Draft *draft) {
    append_parameters(text, draft, true);
    text_append(text, "string: answer = concat([let { int: goal = ");
    append_objective(text, draft, true);
    text_append(text, " } in ");
    append_line(text, draft);
    text_append(text, "\n| ");
    append_generators(text, draft);
    text_append(text, "\nwhere is_defined(");
    append_objective(text, draft, true);
    for (uint32_t i = 0; i < draft->constraint_count; i++) {
        text_append(text, ") /\\ (");
        append_node(text, draft->constraints[i], true);
    }
    text_append(text, ")]);\noutput [answer];\n");
}
