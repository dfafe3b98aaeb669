// Lists of strings: commands, file names, and the names of an enumeration's members.
#ifndef BATCH_WORDS_H
#define BATCH_WORDS_H

#include "base/arena.h"
#include "base/text.h"

// It lives in an arena, and a null pointer follows the last word. A zeroed list is empty.
typedef struct {
    const char **items;
    size_t count, capacity;
} Words;

// The word itself is not copied.
void words_add(Arena *arena, Words *words, const char *word);
void words_add_all(Arena *arena, Words *words, Words added);
// Splits at spaces, and takes quotes and backslashes as a shell does. Nothing is expanded. False
// if a quote is left open.
bool words_split(Arena *arena, Words *words, const char *line);
// The position of the word among `count` names, or -1.
int word_position(const char *word, const char *const *names, size_t count);

PRINTF_LIKE(2, 3) const char *word_format(Arena *arena, const char *format, ...);
// In single quotes, for a shell.
void word_append_quoted(Text *text, const char *word);

#endif
