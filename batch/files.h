// What a batch needs of the file system. A function that returns an int gives an errno, or zero.
#ifndef BATCH_FILES_H
#define BATCH_FILES_H

#include <stdbool.h>

#include <sys/stat.h>

#include "batch/words.h"

// After a crash or a power cut the file is either whole or as it was before.
int file_write_atomically(const char *path, const Text *text);
// Makes its parents too.
int folder_make(const char *path);
bool is_folder(const char *path);
bool is_regular_file(const char *path);
// Two paths may name one file.
bool is_same_file(const char *path, const struct stat *other);
bool is_among_files(const char *path, Words others);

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
