#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16 };

static char *scratch_root;

void scratch_enter(void) {
    const char *temporary = getenv("TMPDIR");
    scratch_root = mkdtemp(format("%s/quipu-test-XXXXXX", temporary ? temporary : "/tmp"));
    cr_assert(scratch_root, "cannot make a scratch folder");
    const char *work = format("%s/work", scratch_root);
    cr_assert(mkdir(work, S_IRWXU) == 0 && chdir(work) == 0);
    setenv("XDG_CACHE_HOME", format("%s/cache", scratch_root), true);
    unsetenv("DISPLAY");
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void scratch_leave(void) {
    nftw(scratch_root, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

const char *file_contents(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    struct stat status = {0};
    cr_assert(file && fstat(fileno(file), &status) == 0, "cannot read %s", path);
    char *bytes = calloc((size_t)status.st_size + 1, 1);
    size_t count = fread(bytes, 1, (size_t)status.st_size, file);
    fclose(file);
    if (size) {
        *size = count;
    }
    return bytes;
}

void file_put_bytes(const char *path, const char *bytes, size_t size) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(format("%.*s", (int)(slash - path), path), S_IRWXU);
    }
    FILE *file = fopen(path, "wb");
    cr_assert(file, "cannot create %s", path);
    size_t count = fwrite(bytes, 1, size, file);
    cr_assert(fclose(file) == 0 && count == size, "cannot write %s", path);
}

void file_put(const char *path, const char *text) {
    file_put_bytes(path, text, strlen(text));
}

char *format(const char *pattern, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, pattern);
    int length = vasprintf(&text, pattern, arguments);
    va_end(arguments);
    if (length < 0) {
        abort();
    }
    return text;
}

const char *repeated(const char *text, size_t count) {
    char *result = calloc(strlen(text) * count + 1, 1);
    char *end = result;
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(end, text);
    }
    return result;
}

void writer_open(Writer *writer) {
    writer->stream = open_memstream(&writer->text, &writer->size);
    cr_assert(writer->stream);
}

const char *writer_close(Writer *writer) {
    fclose(writer->stream);
    return writer->text;
}
