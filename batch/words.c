#include "batch/words.h"

#include <string.h>

void words_add(Arena *arena, Words *words, const char *word) {
    if (words->count + 1 >= words->capacity) {
        words->capacity = 2 * words->count + 4;
        const char **items = ARENA_ARRAY(arena, const char *, words->capacity);
        for (size_t i = 0; i < words->count; i++) items[i] = words->items[i];
        words->items = items;
    }
    words->items[words->count++] = word;
}

void words_add_all(Arena *arena, Words *words, Words added) {
    for (size_t i = 0; i < added.count; i++) words_add(arena, words, added.items[i]);
}

static bool is_escaped(const char *next, char quote) {
    return next[0] == '\\' && next[1] && (!quote || (quote == '"' && strchr("\"\\", next[1])));
}

// Returns where the word ends, or null if a quote is left open.
static const char *read_word(Text *word, const char *next) {
    char quote = '\0';
    for (; *next && (quote || !strchr(" \t\n", *next)); next++) {
        if (is_escaped(next, quote)) {
            text_append_character(word, *++next);
        } else if (*next == quote) {
            quote = '\0';
        } else if (!quote && strchr("'\"", *next)) {
            quote = *next;
        } else {
            text_append_character(word, *next);
        }
    }
    return quote ? NULL : next;
}

bool words_split(Arena *arena, Words *words, const char *line) {
    while (line && *(line += strspn(line, " \t\n"))) {
        Text word = {0};
        line = read_word(&word, line);
        words_add(arena, words, arena_copy_text(arena, text_string(&word), word.count));
        VEC_FREE(&word);
    }
    return line != NULL;
}

int word_position(const char *word, const char *const *names, size_t count) {
    for (size_t i = 0; word && i < count; i++) {
        if (strcmp(word, names[i]) == 0) return (int)i;
    }
    return -1;
}

const char *word_format(Arena *arena, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_append_format_list(&text, format, arguments);
    va_end(arguments);
    const char *word = arena_copy_text(arena, text_string(&text), text.count);
    VEC_FREE(&text);
    return word;
}

void word_append_quoted(Text *text, const char *word) {
    text_append(text, "'");
    for (; *word; word++) {
        if (*word == '\'') text_append(text, "'\\'");
        text_append_character(text, *word);
    }
    text_append(text, "'");
}
