// Types in words, for messages.
#include "frontend/types/type.h"

#include "frontend/types/program.h"

static void describe_parts(Text *text, const Type *type) {
    for (uint32_t i = 0; i < type->count; i++) {
        if (i > 0) text_append(text, ", ");
        type_describe(text, type->parts[i]);
        if (type->names) text_append_format(text, ": %s", type->names[i]);
    }
}

void type_describe(Text *text, const Type *type) {
    if (type->is_var) text_append(text, "var ");
    if (type->is_opt) text_append(text, "opt ");
    switch (type->kind) {
    case TYPE_BOTTOM: text_append(text, "_"); break;
    case TYPE_BOOL: text_append(text, "bool"); break;
    case TYPE_INT: text_append(text, type->enumeration ? type->enumeration->name : "int"); break;
    case TYPE_FLOAT: text_append(text, "float"); break;
    case TYPE_STRING: text_append(text, "string"); break;
    case TYPE_ANN: text_append(text, "ann"); break;
    case TYPE_SET:
        text_append(text, "set of ");
        type_describe(text, type->element);
        break;
    case TYPE_ARRAY:
        text_append(text, "array[");
        describe_parts(text, type);
        text_append(text, "] of ");
        type_describe(text, type->element);
        break;
    case TYPE_TUPLE:
    case TYPE_RECORD:
        text_append(text, type->kind == TYPE_TUPLE ? "tuple(" : "record(");
        describe_parts(text, type);
        text_append(text, ")");
        break;
    }
}
