#include "cli/output_file.h"

#include "cli/input.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

sigset_t interruptions_hold(void) {
    static const int interruptions[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < sizeof interruptions / sizeof *interruptions; i++) {
        sigaddset(&held, interruptions[i]);
    }
    sigset_t before;
    sigprocmask(SIG_BLOCK, &held, &before);
    return before;
}

void interruptions_release(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}

static bool cannot_write(Compilation *compilation, const char *name, const char *reason) {
    report_error(compilation, (Position){0}, NULL, "cannot write '%s': %s", name, reason);
    return false;
}

static bool is_source(const Compilation *compilation, const char *path, const struct stat *status) {
    for (size_t i = 0; i < compilation->sources.count; i++) {
        struct stat source;
        if (stat(compilation->sources.items[i]->real_path, &source) == 0 && source.st_dev == status->st_dev &&
            source.st_ino == status->st_ino) {
            return true;
        }
    }
    return input_language_of(path) != NULL;
}

bool output_file_begin(Compilation *compilation, const char *path, OutputFile *output) {
    *output = (OutputFile){path, path};
    struct stat status;
    if (stat(path, &status) == 0) {
        if (!S_ISREG(status.st_mode)) {
            return !S_ISDIR(status.st_mode) || cannot_write(compilation, path, "it is a folder");
        }
        char target[PATH_MAX];
        output->path = arena_format(compilation->arena, "%s", realpath(path, target) ? target : path);
        if (is_source(compilation, output->path, &status)) {
            return cannot_write(compilation, path, "it is a source file; choose another name with -o");
        }
    }
    char *draft = arena_format(compilation->arena, "%s.XXXXXX", output->path);
    output->signals_before = interruptions_hold();
    int file = mkstemp(draft);
    if (file < 0) {
        interruptions_release(&output->signals_before);
        return cannot_write(compilation, path, strerror(errno));
    }
    close(file);
    output->draft = draft;
    return true;
}

void output_file_abandon(OutputFile output) {
    if (output.draft != output.path) {
        unlink(output.draft);
        interruptions_release(&output.signals_before);
    }
}

bool output_file_commit(Compilation *compilation, OutputFile output, bool is_executable) {
    if (output.draft == output.path) {
        return true;
    }
    mode_t mask = umask(0);
    umask(mask);
    if (chmod(output.draft, (is_executable ? ACCESSPERMS : DEFFILEMODE) & ~mask) != 0 ||
        rename(output.draft, output.path) != 0) {
        cannot_write(compilation, output.path, strerror(errno));
        output_file_abandon(output);
        return false;
    }
    interruptions_release(&output.signals_before);
    return true;
}

static bool write_stream(Compilation *compilation, FILE *stream, const char *name, Slice bytes) {
    bool is_written = fwrite(bytes.bytes, 1, bytes.length, stream) == bytes.length && fflush(stream) == 0;
    return is_written || cannot_write(compilation, name, strerror(errno));
}

bool output_file_fill(Compilation *compilation, const char *path, const char *name, Slice bytes) {
    FILE *stream = fopen(path, "wbe");
    if (!stream) {
        return cannot_write(compilation, name, strerror(errno));
    }
    bool is_written = write_stream(compilation, stream, name, bytes);
    bool is_closed = fclose(stream) == 0;
    return is_written && (is_closed || cannot_write(compilation, name, strerror(errno)));
}

bool output_file_write(Compilation *compilation, const char *path, Slice bytes) {
    if (strcmp(path, "-") == 0) {
        return write_stream(compilation, stdout, "standard output", bytes);
    }
    OutputFile output;
    if (!output_file_begin(compilation, path, &output)) {
        return false;
    }
    if (!output_file_fill(compilation, output.draft, path, bytes)) {
        output_file_abandon(output);
        return false;
    }
    return output_file_commit(compilation, output, false);
}
