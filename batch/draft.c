#include "batch/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "batch/files.h"

enum { PERMISSIONS = 0777, LONGEST_STEM = 200 };

// The regular file that the destination is or will be. Null if it is anything else.
static const char *target_of(Arena *arena, const char *destination) {
    struct stat status;
    bool is_file = stat(destination, &status) == 0 ? S_ISREG(status.st_mode) : errno == ENOENT;
    return is_file && *destination ? path_behind_links(arena, destination) : NULL;
}

bool is_replaceable(const char *destination) {
    Arena arena = {0};
    bool has_target = target_of(&arena, destination) != NULL;
    arena_free(&arena);
    return has_target;
}

int obstacle_to_writing(const char *destination) {
    if (is_folder(destination)) return EISDIR;
    int obstacle = access(destination, W_OK) == 0 ? 0 : errno;
    Arena arena = {0};
    const char *target = target_of(&arena, destination);
    if (target && (obstacle == 0 || obstacle == ENOENT))
        obstacle = access(path_folder(&arena, target), W_OK) == 0 ? 0 : errno;
    arena_free(&arena);
    return obstacle;
}

// Only root may give a file away, and some file systems have no modes, so a failure is no error.
static void inherit_access(int file, const char *target) {
    struct stat old;
    if (stat(target, &old) != 0) return;
    (void)!fchown(file, geteuid() == 0 ? old.st_uid : (uid_t)-1, old.st_gid);
    fchmod(file, old.st_mode & PERMISSIONS);
}

// A name that is taken may be the user's own file, or hold the solutions of a run that was killed.
static int create_beside_target(Draft *draft) {
    const char *folder = path_folder(&draft->arena, draft->target);
    const char *name = path_last_part(draft->target);
    for (unsigned number = 1;; number++) {
        const char *path =
            word_format(&draft->arena, "%s/%.*s.%u.part", folder, LONGEST_STEM, name, number);
        draft->file = fopen(path, "wxe");
        if (!draft->file && errno == EEXIST) continue;
        if (!draft->file) return errno;
        draft->path = path;
        inherit_access(fileno(draft->file), draft->target);
        return 0;
    }
}

int draft_open(Draft *draft, const char *destination) {
    draft->target = target_of(&draft->arena, destination);
    if (draft->target) return create_beside_target(draft);
    draft->file = fopen(destination, "ae");
    return draft->file ? 0 : errno;
}

int draft_close(Draft *draft) {
    FILE *file = draft->file;
    if (!file) return 0;
    draft->file = NULL;
    bool is_stored = fflush(file) == 0 && (!draft->path || fsync(fileno(file)) == 0);
    int error = is_stored ? 0 : errno;
    return fclose(file) != 0 && error == 0 ? errno : error;
}

// Some file systems cannot flush a folder, so a failure is no error.
static void flush_folder(const char *path) {
    int folder = open(path, O_RDONLY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

int draft_commit(Draft *draft) {
    if (!draft->path) return 0;
    if (rename(draft->path, draft->target) != 0) return errno;
    draft->path = NULL;
    flush_folder(path_folder(&draft->arena, draft->target));
    return 0;
}

void draft_free(Draft *draft) {
    if (draft->file) fclose(draft->file);
    if (draft->path) unlink(draft->path);
    arena_free(&draft->arena);
    *draft = (Draft){0};
}

int file_write_atomically(const char *destination, const Text *text) {
    Draft draft = {0};
    int error = draft_open(&draft, destination);
    if (error == 0 && fwrite(text_string(text), 1, text->count, draft.file) != text->count)
        error = errno;
    if (error == 0) error = draft_close(&draft);
    if (error == 0) error = draft_commit(&draft);
    draft_free(&draft);
    return error;
}
