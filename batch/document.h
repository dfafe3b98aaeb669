// A JSON text with all that its parse holds, and typed access to members. A zeroed one is empty.
#ifndef BATCH_DOCUMENT_H
#define BATCH_DOCUMENT_H

#include "base/json.h"

typedef struct {
    Arena arena;
    Sources sources;
    Diagnostics diagnostics;
} Document;

// Both return null if it cannot be read or is not JSON.
const Json *document_parse(Document *document, const char *bytes, size_t count);
const Json *document_read(Document *document, const char *path);
void document_free(Document *document);

// The object may be null. These give null if the member is missing or of another kind.
const Json *member_of_kind(const Json *object, const char *key, JsonKind kind);
const char *string_member(const Json *object, const char *key);
bool has_string_member(const Json *object, const char *key, const char *value);
// Appends `, "key": "value"`. A null value is JSON's null.
void append_string_member(Text *json, const char *key, const char *value);

#endif
