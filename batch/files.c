#include "batch/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ANYONE_MAY_WRITE = 0666, ANYONE_MAY_ENTER = 0777, BLOCK_SIZE = 1 << 16 };

static int write_and_flush(const char *path, const Text *text) {
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, ANYONE_MAY_WRITE);
    if (file < 0) return errno;
    int error = 0;
    for (size_t done = 0; done < text->count && error == 0;) {
        ssize_t count = write(file, text->items + done, text->count - done);
        if (count >= 0) done += (size_t)count;
        if (count < 0 && errno != EINTR) error = errno;
    }
    if (error == 0 && fsync(file) != 0) error = errno;
    if (close(file) != 0 && error == 0) error = errno;
    return error;
}

// Some file systems cannot flush a folder, so a failure is no error.
static void flush_folder(const char *path) {
    int folder = open(path, O_RDONLY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

int file_write_atomically(const char *path, const Text *text) {
    Arena arena = {0};
    const char *draft = word_format(&arena, "%s.part", path);
    int error = write_and_flush(draft, text);
    if (error == 0 && rename(draft, path) != 0) error = errno;
    if (error == 0) {
        flush_folder(path_folder(&arena, path));
    } else {
        unlink(draft);
    }
    arena_free(&arena);
    return error;
}

static int make_one_folder(const char *path) {
    if (mkdir(path, ANYONE_MAY_ENTER) == 0) return 0;
    int error = errno;
    return is_folder(path) ? 0 : error;
}

int folder_make(const char *path) {
    int error = make_one_folder(path);
    if (error != ENOENT || !strchr(path, '/')) return error;
    Arena arena = {0};
    error = folder_make(path_folder(&arena, path));
    arena_free(&arena);
    return error != 0 ? error : make_one_folder(path);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_same_file(const char *path, const struct stat *other) {
    struct stat status;
    return stat(path, &status) == 0 && status.st_dev == other->st_dev &&
           status.st_ino == other->st_ino;
}

bool is_among_files(const char *path, Words others) {
    struct stat status;
    for (size_t i = 0; i < others.count && stat(path, &status) == 0; i++) {
        if (is_same_file(others.items[i], &status)) return true;
    }
    return false;
}

const char *path_in(Arena *arena, const char *folder, const char *path) {
    if (path[0] == '/') return word_format(arena, "%s", path);
    bool has_slash = *folder && folder[strlen(folder) - 1] == '/';
    return word_format(arena, "%s%s%s", folder, has_slash ? "" : "/", path);
}

const char *path_absolute(Arena *arena, const char *path) {
    char folder[PATH_MAX];
    while (strncmp(path, "./", 2) == 0) path += 1 + strspn(path + 1, "/");
    return path_in(arena, getcwd(folder, sizeof folder) ? folder : ".", path);
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) return ".";
    return slash == path ? "/" : arena_copy_text(arena, path, (size_t)(slash - path));
}

const char *path_last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static size_t length_without_gz(const char *path) {
    size_t length = strlen(path);
    return length > 3 && strcasecmp(path + length - 3, ".gz") == 0 ? length - 3 : length;
}

const char *path_without_ending(Arena *arena, const char *path) {
    char *stem = arena_copy_text(arena, path, length_without_gz(path));
    char *dot = strrchr(stem, '.');
    if (dot && dot > path_last_part(stem)) *dot = '\0';
    return stem;
}

bool path_has_ending(const char *path, const char *ending) {
    size_t length = length_without_gz(path);
    size_t wanted = strlen(ending);
    return length >= wanted && strncasecmp(path + length - wanted, ending, wanted) == 0;
}

static void add_bytes(uint64_t *fingerprint, const unsigned char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        *fingerprint = (*fingerprint ^ bytes[i]) * UINT64_C(0x100000001b3);
}

void fingerprint_add_text(uint64_t *fingerprint, const char *text) {
    add_bytes(fingerprint, (const unsigned char *)text, strlen(text) + 1);
}

void fingerprint_add_integer(uint64_t *fingerprint, uint64_t value) {
    for (size_t i = 0; i < sizeof value; i++)
        add_bytes(fingerprint, &(unsigned char){(unsigned char)(value >> (CHAR_BIT * i))}, 1);
}

int fingerprint_add_file(uint64_t *fingerprint, const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) return errno;
    unsigned char block[BLOCK_SIZE];
    uint64_t size = 0;
    ssize_t count;
    while ((count = read(file, block, sizeof block)) > 0) {
        add_bytes(fingerprint, block, (size_t)count);
        size += (uint64_t)count;
    }
    int error = count < 0 ? errno : 0;
    close(file);
    fingerprint_add_integer(fingerprint, size);
    return error;
}
