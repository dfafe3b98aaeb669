#include "batch/hierarchy.h"

int hierarchy_compare(Hierarchy first, Hierarchy second) {
    for (size_t i = 0; i < first.count && i < second.count; i++) {
        int lead =
            method_compare(first.items[i].method, first.items[i].value, second.items[i].value);
        if (lead != 0) return lead;
    }
    return (first.count > 0) - (second.count > 0);
}

void hierarchy_append_json(Text *json, Hierarchy hierarchy) {
    text_append(json, "[");
    for (size_t i = 0; i < hierarchy.count; i++) {
        text_append_format(json, "%s[\"%s\", ", i > 0 ? ", " : "",
                           method_word(hierarchy.items[i].method));
        number_append(json, hierarchy.items[i].value, "null");
        text_append(json, "]");
    }
    text_append(json, "]");
}

bool hierarchy_read(Hierarchy *hierarchy, const Json *json) {
    if (!json) return true;
    if (json->kind != JSON_ARRAY) return false;
    for (uint32_t i = 0; i < json->count; i++) {
        const Json *pair = &json->items[i];
        if (pair->kind != JSON_ARRAY || pair->count != 2 || pair->items[0].kind != JSON_STRING)
            return false;
        GoalValue goal = {.value = number_of_json(&pair->items[1])};
        if (!method_parse(pair->items[0].string, &goal.method)) return false;
        VEC_PUSH(hierarchy, goal);
    }
    return true;
}
