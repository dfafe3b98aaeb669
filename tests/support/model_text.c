#include "tests/support/model_text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_ARRAY = 64 };

typedef struct {
    Model *model;
    const char *next;
} Reader;

static bool accept(Reader *reader, const char *word) {
    reader->next += strspn(reader->next, " \n;,");
    if (strncmp(reader->next, word, strlen(word)) != 0) return false;
    reader->next += strlen(word);
    return true;
}

static void require(const Reader *reader, bool condition) {
    if (condition) return;
    fprintf(stderr, "cannot read the model at: %s\n", reader->next);
    abort();
}

static int64_t read_integer(Reader *reader) {
    char *end = NULL;
    accept(reader, "");
    int64_t value = strtoll(reader->next, &end, 10);
    require(reader, end != reader->next);
    reader->next = end;
    return value;
}

static double read_real(Reader *reader) {
    char *end = NULL;
    accept(reader, "");
    double value = strtod(reader->next, &end);
    require(reader, end != reader->next);
    reader->next = end;
    return value;
}

static Range read_range(Reader *reader) {
    int64_t lower = read_integer(reader);
    return (Range){lower, accept(reader, "..") ? read_integer(reader) : lower};
}

static Operand read_operand(Reader *reader) {
    if (accept(reader, "!")) return operand_negate(read_operand(reader));
    if (accept(reader, "x")) return operand_of((uint32_t)read_integer(reader));
    return model_constant(reader->model, read_integer(reader));
}

static Argument read_array(Reader *reader, char type) {
    void *items = ARENA_ARRAY(&reader->model->arena, Range, LONGEST_ARRAY);
    size_t count = 0;
    require(reader, accept(reader, type == 'S' ? "{" : "["));
    for (; !accept(reader, type == 'S' ? "}" : "]"); count++) {
        require(reader, count < LONGEST_ARRAY);
        switch (type) {
        case 'I': ((int64_t *)items)[count] = read_integer(reader); break;
        case 'F': ((double *)items)[count] = read_real(reader); break;
        case 'S': ((Range *)items)[count] = read_range(reader); break;
        default: ((Operand *)items)[count] = read_operand(reader); break;
        }
    }
    return argument_operands(items, count);
}

static Argument read_argument(Reader *reader, char type) {
    if (type == 'i') return argument_integer(read_integer(reader));
    if (type == 'f') return argument_real(read_real(reader));
    return type < 'a' ? read_array(reader, type) : argument_operand(read_operand(reader));
}

// Returns false, having read nothing, if no kind's name comes next.
static bool read_constraint(Reader *reader, Reification reification, Operand enforcer) {
    for (Kind kind = 0; kind < KIND_TOTAL; kind++) {
        Reader attempt = *reader;
        if (!accept(&attempt, kind_name(kind)) || !accept(&attempt, "(")) continue;
        *reader = attempt;
        Argument arguments[MOST_ARGUMENTS];
        const char *signature = kind_signature(kind);
        for (size_t i = 0; signature[i]; i++) arguments[i] = read_argument(reader, signature[i]);
        require(reader, accept(reader, ")"));
        model_add_reified(reader->model, kind, arguments, reification, enforcer);
        return true;
    }
    return false;
}

static void read_variable(Reader *reader, Operand operand) {
    require(reader, operand_variable(operand) == reader->model->variables.count);
    if (accept(reader, "float")) {
        double lower = read_real(reader);
        require(reader, accept(reader, ".."));
        model_new_float(reader->model, lower, read_real(reader));
    } else {
        model_new_integer_in(reader->model, argument_as_set(read_array(reader, 'S')));
    }
}

static void read_item(Reader *reader) {
    Model *model = reader->model;
    bool maximize = accept(reader, "maximize");
    if (maximize || accept(reader, "minimize")) {
        Objective objective = {read_operand(reader), maximize};
        VEC_PUSH(&model->strategy.objectives, objective);
    } else if (accept(reader, "output")) {
        Argument outputs = read_array(reader, 'V');
        VEC_APPEND(&model->outputs, outputs.operands, outputs.count);
    } else if (!read_constraint(reader, REIFY_ALWAYS, OPERAND_TRUE)) {
        Operand operand = read_operand(reader);
        if (accept(reader, "in")) {
            read_variable(reader, operand);
            return;
        }
        Reification reification = accept(reader, "<") ? REIFY_EQUIVALENT : REIFY_IMPLIED;
        require(reader, accept(reader, "->") && read_constraint(reader, reification, operand));
    }
}

void model_from_text(Model *model, const char *text) {
    model_init(model);
    Reader reader = {model, text};
    while (accept(&reader, "") && *reader.next != '\0') read_item(&reader);
}
