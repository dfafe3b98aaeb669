#include "batch/document.h"

#include <string.h>

#include "base/input.h"

static InputRequest request_for(Document *document) {
    return (InputRequest){.sources = &document->sources, .diagnostics = &document->diagnostics};
}

static const Json *parse_source(Document *document, uint32_t source) {
    if (source == 0) return NULL;
    return json_parse(&document->arena, &document->sources, source, &document->diagnostics);
}

const Json *document_parse(Document *document, const char *bytes, size_t count) {
    InputRequest request = request_for(document);
    return parse_source(document, input_read_bytes(&request, "text", bytes, count));
}

const Json *document_read(Document *document, const char *path) {
    InputRequest request = request_for(document);
    return parse_source(document, input_read_file(&request, path));
}

void document_free(Document *document) {
    arena_free(&document->arena);
    sources_free(&document->sources);
    diagnostics_free(&document->diagnostics);
}

const Json *member_of_kind(const Json *object, const char *key, JsonKind kind) {
    const Json *member = object ? json_member(object, key) : NULL;
    return member && member->kind == kind ? member : NULL;
}

const char *string_member(const Json *object, const char *key) {
    const Json *member = member_of_kind(object, key, JSON_STRING);
    return member ? member->string : NULL;
}

bool has_string_member(const Json *object, const char *key, const char *value) {
    const char *member = string_member(object, key);
    return member && strcmp(member, value) == 0;
}

void append_string_member(Text *json, const char *key, const char *value) {
    text_append_format(json, ", \"%s\": ", key);
    if (value) {
        json_append_string(json, value);
    } else {
        text_append(json, "null");
    }
}
