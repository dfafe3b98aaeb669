// A conflict, for people and as JSON.
#include "api/reports.h"
#include "base/json.h"

static void append_as_text(Text *text, const Sources *sources, const Member *member) {
    text_append_format(text, "%s:%u", source_at(sources, member->location.source)->name,
                       source_start(sources, member->location).line);
    for (uint32_t i = 0; i < member->binding_count; i++)
        text_append_format(text, ", %s = %s", member->bindings[i].name, member->bindings[i].value);
    if (member->is_domain) text_append_format(text, ", the domain of %s", member->name);
    if (!member->is_domain && member->name) text_append_format(text, ", \"%s\"", member->name);
    text_append(text, "\n    ");
    append_quotation(text, sources, member->location);
    for (uint32_t i = 0; i < member->parameter_count; i++)
        text_append_format(text, "%s%s = %s", i == 0 ? "\n    with " : ", ",
                           member->parameters[i].name, member->parameters[i].value);
    text_append(text, "\n");
}

static void append_bindings(Text *text, const char *key, const IndexBinding *bindings,
                            uint32_t count) {
    text_append_format(text, ", \"%s\": {", key);
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0) text_append(text, ", ");
        json_append_string(text, bindings[i].name);
        text_append(text, ": ");
        json_append_string(text, bindings[i].value);
    }
    text_append(text, "}");
}

static void append_as_json(Text *text, const Sources *sources, const Member *member) {
    text_append_format(text, "{\"kind\": \"%s\", ", member->is_domain ? "domain" : "constraint");
    append_place_as_json(text, sources, member->location);
    text_append_format(text, ", \"column\": %u", source_start(sources, member->location).column);
    if (member->name) {
        text_append(text, ", \"name\": ");
        json_append_string(text, member->name);
    }
    append_bindings(text, "indices", member->bindings, member->binding_count);
    if (member->parameter_count > 0)
        append_bindings(text, "parameters", member->parameters, member->parameter_count);
    Text quotation = {0};
    append_quotation(&quotation, sources, member->location);
    text_append(text, ", \"text\": ");
    json_append_string(text, quotation.items);
    text_append(text, "}");
    VEC_FREE(&quotation);
}

static const char *heading_for(size_t count, bool is_minimal) {
    if (count == 0) return "The declarations alone have no solution.\n";
    if (!is_minimal) return "These cannot all hold. A smaller set of them may conflict too.\n";
    if (count == 1) return "This cannot hold.\n";
    return "These cannot all hold, and without any one of them the rest can.\n";
}

void describe_conflict(Run *run, const Members *members, bool is_minimal) {
    Report *report = &run->reports[LAZULI_CONFLICT];
    const Member *end = members->list.items + members->list.count;
    size_t count = 0;
    for (const Member *member = members->list.items; member < end; member++)
        count += member->is_kept;
    text_append(&report->text, heading_for(count, is_minimal));
    if (run->past.starts.count > 0) past_describe(&run->past, &report->text);
    text_append_format(&report->json, "{\"type\": \"conflict\", \"minimal\": %s, \"members\": [",
                       is_minimal ? "true" : "false");
    for (const Member *member = members->list.items; member < end; member++) {
        if (!member->is_kept) continue;
        append_as_text(&report->text, &run->sources, member);
        append_as_json(&report->json, &run->sources, member);
        if (--count > 0) text_append(&report->json, ", ");
    }
    text_append(&report->json, "]}");
}
