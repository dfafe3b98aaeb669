#include "batch/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ANYONE_MAY_ENTER = 0777, BLOCK_SIZE = 1 << 16, MOST_LINKS = 40 };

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

bool is_same_place(const char *path, const char *other) {
    struct stat status;
    if (stat(other, &status) == 0) return is_same_file(path, &status);
    Arena arena = {0};
    path = path_behind_links(&arena, path);
    other = path_behind_links(&arena, other);
    bool is_same = path && other && strcmp(path_last_part(path), path_last_part(other)) == 0 &&
                   stat(path_folder(&arena, other), &status) == 0 &&
                   is_same_file(path_folder(&arena, path), &status);
    arena_free(&arena);
    return is_same;
}

const char *input_as_path(const char *input) {
    return strcmp(input, "-") == 0 ? "/dev/stdin" : input;
}

const char *path_behind_links(Arena *arena, const char *path) {
    struct stat descriptors = {0};
    lstat("/proc/self", &descriptors);
    for (size_t i = 0; i < MOST_LINKS; i++) {
        struct stat link;
        char text[PATH_MAX];
        ssize_t length = readlink(path, text, sizeof text);
        if (length < 0) return path;
        if (lstat(path, &link) != 0 || link.st_dev == descriptors.st_dev) return NULL;
        path =
            path_in(arena, path_folder(arena, path), arena_copy_text(arena, text, (size_t)length));
    }
    return NULL;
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
