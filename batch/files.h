// What a batch needs of the file system. A function that returns an int gives an errno, or zero.
#ifndef BATCH_FILES_H
#define BATCH_FILES_H

#include <stdbool.h>

#include <sys/stat.h>

#include "batch/words.h"

#define STANDARD_OUTPUT "/dev/stdout"

// Makes its parents too.
int folder_make(const char *path);
bool is_folder(const char *path);
bool is_regular_file(const char *path);
// Two paths may name one file.
bool is_same_file(const char *path, const struct stat *other);
bool is_among_files(const char *path, Words others);
// The same for files that need not exist yet.
bool is_same_place(const char *path, const char *other);

// The input "-" is standard input.
const char *input_as_path(const char *input);
// Where the symbolic links at the path's end lead, whether a file is there or not. Null if they
// never end, or lead to an open descriptor, as /dev/fd/3 does.
const char *path_behind_links(Arena *arena, const char *path);
// A relative path is taken from the folder.
const char *path_in(Arena *arena, const char *folder, const char *path);
const char *path_absolute(Arena *arena, const char *path);
const char *path_folder(Arena *arena, const char *path);
const char *path_last_part(const char *path);
// In any case of letters, and with or without a further ".gz".
bool path_has_ending(const char *path, const char *ending);
const char *path_without_ending(Arena *arena, const char *path);

// 64-bit FNV-1a. Stored results are named by it, so it must never change.
#define FINGERPRINT_START UINT64_C(0xcbf29ce484222325)
void fingerprint_add_text(uint64_t *fingerprint, const char *text);
void fingerprint_add_integer(uint64_t *fingerprint, uint64_t value);
int fingerprint_add_file(uint64_t *fingerprint, const char *path);

#endif
