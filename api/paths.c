// Where each variable and constraint of the flat model comes from, as MiniZinc's table of paths
// has it. The IDE counts them by line. A path here has one step: the innermost in the user's text.
#include <stdio.h>

#include "api/reports.h"
#include "base/json.h"

// `name` is a variable's in the FlatZinc, or a constraint's position in the flat model.
static void add_entry(Run *run, const char *name, bool is_variable, uint32_t origin) {
    Location place = place_in_model(run, origin);
    if (place.source == 0) return;
    Position first = source_start(&run->sources, place);
    Position last = source_end(&run->sources, place);
    Text *text = &run->reports[LAZULI_PATHS].text;
    Text *json = &run->reports[LAZULI_PATHS].json;
    text_append(json, text->count > 0 ? ", {" : "{");
    text_append_format(text, "%s\t%s\t", name, name);
    size_t path = text->count;
    text_append_format(text, "%s|%u|%u|%u|%u|%s;", source_at(&run->sources, place.source)->name,
                       first.line, first.column, last.line, last.column, is_variable ? "vd" : "ca");
    if (is_variable) {
        text_append_format(json, "\"flatZincName\": \"%s\", \"niceName\": \"%s\"", name, name);
    } else {
        text_append_format(json, "\"constraintIndex\": %s", name);
    }
    text_append(json, ", \"path\": ");
    json_append_string(json, text->items + path);
    text_append(json, "}");
    text_append(text, "\n");
}

void report_paths(Run *run) {
    const Model *model = &run->compilation.model;
    char name[32];
    text_append(&run->reports[LAZULI_PATHS].json, "{\"type\": \"paths\", \"paths\": [");
    for (uint32_t i = 0; i < model->variables.count; i++) {
        if (model_is_fixed(model, operand_of(i))) continue;
        snprintf(name, sizeof name, "X_%u", i);
        add_entry(run, name, true, model->variables.items[i].origin);
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        snprintf(name, sizeof name, "%zu", i);
        add_entry(run, name, false, model->constraints.items[i].origin);
    }
    text_append(&run->reports[LAZULI_PATHS].json, "]}");
}
