// An entry is a file holding a checksum, which covers the key too, and then the object. The entries are
// spread over a few shelves, each with a share of the size limit, so that trimming reads one small folder.
#include "codegen/jit/cache.h"

#include "frontend/base/user_folders.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <llvm-c/blake3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SHELF_COUNT = 16, SHELF_BYTES = 16 << 20, SHELF_ENTRIES = 128, NAME_BYTES = 16 };

const char *cache_folder(Arena *arena) {
    return user_folder(arena, "XDG_CACHE_HOME", ".cache");
}

// Code is run from here, so nobody else may be able to write to it.
static bool is_private(const char *folder) {
    struct stat status;
    return stat(folder, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
           !(status.st_mode & (S_IWGRP | S_IWOTH));
}

static const char *shelf_path(Arena *arena, const char *folder, unsigned shelf) {
    return arena_format(arena, "%s/%x", folder, shelf % SHELF_COUNT);
}

static const char *entry_path(Arena *arena, const char *shelf, const CacheKey *key) {
    static const char digits[] = "0123456789abcdef";
    char name[(2 * NAME_BYTES) + 1] = {0};
    for (size_t i = 0; i < NAME_BYTES; i++) {
        name[2 * i] = digits[key->bytes[i] >> 4];
        name[(2 * i) + 1] = digits[key->bytes[i] & 0xf];
    }
    return arena_format(arena, "%s/%s", shelf, name);
}

static CacheKey checksum(const CacheKey *key, Slice object) {
    llvm_blake3_hasher hasher;
    llvm_blake3_hasher_init_keyed(&hasher, key->bytes);
    llvm_blake3_hasher_update(&hasher, object.bytes, object.length);
    CacheKey sum;
    llvm_blake3_hasher_finalize(&hasher, sum.bytes, sizeof sum.bytes);
    return sum;
}

static bool read_entry(Arena *arena, int file, const CacheKey *key, Slice *object) {
    struct stat status;
    CacheKey stated;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > SHELF_BYTES ||
        read(file, &stated, sizeof stated) != sizeof stated) {
        return false;
    }
    size_t length = (size_t)status.st_size - sizeof stated;
    char *bytes = arena_allocate(arena, length);
    if (read(file, bytes, length) != (ssize_t)length) {
        return false;
    }
    *object = (Slice){bytes, length};
    CacheKey actual = checksum(key, *object);
    return memcmp(&actual, &stated, sizeof stated) == 0;
}

bool cache_find(Arena *arena, const CacheKey *key, Slice *object) {
    const char *folder = cache_folder(arena);
    if (!folder || !is_private(folder)) {
        return false;
    }
    int file = open(entry_path(arena, shelf_path(arena, folder, key->bytes[0]), key),
                    O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return false;
    }
    bool found = read_entry(arena, file, key, object);
    if (found) {
        futimens(file, NULL); // What is in use is trimmed last.
    }
    close(file);
    return found;
}

typedef struct {
    const char *path;
    struct stat status;
} Entry;

typedef VECTOR(Entry) Entries;

static Entries list_shelf(Arena *arena, const char *shelf) {
    Entries entries = {0};
    DIR *folder = opendir(shelf);
    if (!folder) {
        return entries;
    }
    for (const struct dirent *item = readdir(folder); item; item = readdir(folder)) {
        Entry entry = {arena_format(arena, "%s/%s", shelf, item->d_name)};
        if (lstat(entry.path, &entry.status) == 0 && !S_ISDIR(entry.status.st_mode)) {
            VECTOR_PUSH(arena, &entries, entry);
        }
    }
    closedir(folder);
    return entries;
}

static int newest_first(const void *left, const void *right) {
    time_t left_time = ((const Entry *)left)->status.st_mtime;
    time_t right_time = ((const Entry *)right)->status.st_mtime;
    return (left_time < right_time) - (left_time > right_time);
}

static void make_room(Arena *arena, const char *shelf, size_t wanted) {
    Entries entries = list_shelf(arena, shelf);
    if (entries.count > 0) {
        qsort(entries.items, entries.count, sizeof(Entry), newest_first);
    }
    for (size_t i = 0; i < entries.count; i++) {
        wanted += (size_t)entries.items[i].status.st_size;
        if (i + 1 >= SHELF_ENTRIES || wanted > SHELF_BYTES) {
            unlink(entries.items[i].path);
        }
    }
}

// Written beside its place and renamed, so that another run sees all of an entry or none of it.
static void write_entry(Arena *arena, const char *path, const CacheKey *key, Slice object) {
    char *temporary = arena_format(arena, "%s.XXXXXX", path);
    int file = mkostemp(temporary, O_CLOEXEC);
    if (file < 0) {
        return;
    }
    CacheKey sum = checksum(key, object);
    bool written = write(file, &sum, sizeof sum) == sizeof sum &&
                   write(file, object.bytes, object.length) == (ssize_t)object.length;
    if (close(file) != 0 || !written || rename(temporary, path) != 0) {
        unlink(temporary);
    }
}

void cache_store(Arena *arena, const CacheKey *key, Slice object) {
    const char *folder = cache_folder(arena);
    size_t size = sizeof(CacheKey) + object.length;
    if (!folder || size > SHELF_BYTES) {
        return;
    }
    user_folder_make(arena, folder);
    if (is_private(folder)) {
        const char *shelf = shelf_path(arena, folder, key->bytes[0]);
        mkdir(shelf, S_IRWXU);
        make_room(arena, shelf, size);
        write_entry(arena, entry_path(arena, shelf, key), key, object);
    }
}

bool cache_clear(Arena *arena) {
    const char *folder = cache_folder(arena);
    bool is_empty = true;
    for (unsigned number = 0; folder && number < SHELF_COUNT; number++) {
        const char *shelf = shelf_path(arena, folder, number);
        Entries entries = list_shelf(arena, shelf);
        for (size_t i = 0; i < entries.count; i++) {
            is_empty &= unlink(entries.items[i].path) == 0 || errno == ENOENT;
        }
        rmdir(shelf);
    }
    return is_empty;
}
