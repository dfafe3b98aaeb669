#include "frontend/dimacs.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "model/post.h"

enum { MOST_VARIABLES = 1 << 28, ITEMS_BETWEEN_POLLS = 4096, MOST_QUOTED_CHARACTERS = 40 };

typedef struct {
    const InputRequest *request;
    const Source *source;
    Location word; // the last one read; it is empty at the end
    int64_t variables, clauses;
    Location header;
} Reader;

static const char *word_text(const Reader *reader) {
    return reader->source->text + reader->word.offset;
}

// Skips comments, which run from a word that starts with c to the end of its line. A percent sign
// ends the formula, as in the files of SATLIB.
static void read_word(Reader *reader) {
    const char *text = reader->source->text;
    uint32_t end = reader->source->length;
    uint32_t at = reader->word.offset + reader->word.length;
    bool is_format_name = reader->word.length == 1 && *word_text(reader) == 'p';
    for (; at < end; at++) {
        if (text[at] == 'c' && !is_format_name) at += (uint32_t)strcspn(text + at, "\n");
        if (at == end || !isspace((unsigned char)text[at])) break;
    }
    reader->word.offset = at;
    if (at < end && text[at] == '%') end = at;
    while (at < end && !isspace((unsigned char)text[at])) at++;
    reader->word.length = at - reader->word.offset;
}

static bool expected(const Reader *reader, const char *what) {
    Diagnostics *diagnostics = reader->request->diagnostics;
    Location word = reader->word;
    if (word.length == 0)
        return report_error(diagnostics, ERROR_SYNTAX, word, "expected %s before the end", what);
    if (!require_decoded(diagnostics, reader->request->sources, word)) return false;
    int length = word.length < MOST_QUOTED_CHARACTERS ? (int)word.length : MOST_QUOTED_CHARACTERS;
    report_error(diagnostics, ERROR_SYNTAX, word, "expected %s, not '%.*s'", what, length,
                 word_text(reader));
    return report_quoted_lookalike(diagnostics);
}

static bool read_keyword(Reader *reader, const char *keyword) {
    read_word(reader);
    return (reader->word.length == strlen(keyword) &&
            memcmp(word_text(reader), keyword, reader->word.length) == 0) ||
           expected(reader, "the header 'p cnf VARIABLES CLAUSES'");
}

static bool word_is_number(const Reader *reader, Range range, int64_t *number) {
    char *end;
    *number = strtoll(word_text(reader), &end, 10);
    return reader->word.length > 0 && end == word_text(reader) + reader->word.length &&
           *number >= range.lower && *number <= range.upper;
}

static bool read_header(Reader *reader) {
    if (!read_keyword(reader, "p") || !read_keyword(reader, "cnf")) return false;
    read_word(reader);
    if (!word_is_number(reader, (Range){0, MOST_VARIABLES}, &reader->variables))
        return expected(reader, "a number of variables up to 2^28");
    read_word(reader);
    reader->header = reader->word;
    return word_is_number(reader, (Range){0, INT32_MAX}, &reader->clauses) ||
           expected(reader, "a number of clauses below 2^31");
}

// From its first word to its last.
static bool read_clause(Reader *reader, const Model *model, OperandVec *clause) {
    for (clause->count = 0;; read_word(reader)) {
        int64_t literal;
        if (!word_is_number(reader, (Range){-reader->variables, reader->variables}, &literal))
            return expected(reader, "0 or a literal within the header's number of variables");
        if (literal == 0) return true;
        Operand variable = model->outputs.items[llabs(literal) - 1];
        VEC_PUSH(clause, literal > 0 ? variable : operand_negate(variable));
    }
}

static bool read_clauses(Reader *reader, Model *model, OperandVec *clause) {
    int64_t count = 0;
    for (read_word(reader); reader->word.length > 0; read_word(reader)) {
        if (!read_clause(reader, model, clause)) return false;
        model_post_clause(model, clause->items, clause->count);
        if (++count % ITEMS_BETWEEN_POLLS == 0 && stop_requested(reader->request->stop))
            return false;
    }
    return count == reader->clauses ||
           report_error(reader->request->diagnostics, ERROR_SYNTAX, reader->header,
                        "the header promises %" PRId64 " clauses, but there are %" PRId64,
                        reader->clauses, count);
}

bool dimacs_read(const InputRequest *request, uint32_t source, Model *model) {
    Reader reader = {.request = request,
                     .source = source_at(request->sources, source),
                     .word = {.source = source}};
    if (!read_header(&reader)) return false;
    for (int64_t i = 0; i < reader.variables; i++) {
        if (i % ITEMS_BETWEEN_POLLS == 0 && stop_requested(request->stop)) return false;
        Operand variable = model_new_boolean(model);
        model_variable(model, variable)->introduced = false;
        VEC_PUSH(&model->outputs, variable);
    }
    OperandVec clause = {0};
    bool is_read = read_clauses(&reader, model, &clause);
    VEC_FREE(&clause);
    return is_read;
}
