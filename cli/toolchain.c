#include "cli/toolchain.h"

#include "cli/output_file.h"

#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void add_word(Arena *arena, Words *words, const char *word) {
    VECTOR_PUSH(arena, words, (char *)word);
}

// A file of Quipu's lies beside the executable in a build folder, and in `installed` under a prefix.
static char *find_folder_of(Compilation *compilation, const char *file, const char *installed) {
    Arena *arena = compilation->arena;
    char executable[PATH_MAX];
    char *slash = realpath("/proc/self/exe", executable) ? strrchr(executable, '/') : NULL;
    if (slash) {
        *slash = '\0';
        const char *places[] = {executable, arena_format(arena, "%s/../%s", executable, installed)};
        for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
            char folder[PATH_MAX];
            if (path_is_file(path_join(compilation, places[i], file)) && realpath(places[i], folder)) {
                return arena_format(arena, "%s", folder);
            }
        }
    }
    report_error(compilation, (Position){0}, NULL,
                 "%s is neither beside the quipu executable nor in ../%s from there", file, installed);
    return NULL;
}

bool toolchain_add_libraries(Compilation *compilation, Words *words) {
    Arena *arena = compilation->arena;
    const char *folder = find_folder_of(compilation, "libquipu.a", "lib");
    if (!folder) {
        return false;
    }
    add_word(arena, words, path_join(compilation, folder, "libquipu.a"));
    add_word(arena, words, "-Wl,--gc-sections,--as-needed");
    char *unread = arena_format(arena, "%s", QUIPU_RUNTIME_LIBRARIES);
    while (unread) {
        add_word(arena, words, strsep(&unread, " "));
    }
    return true;
}

bool toolchain_add_compiler_flags(Compilation *compilation, Words *words) {
    const char *folder = find_folder_of(compilation, "quipu.h", "include");
    if (folder) {
        add_word(compilation->arena, words, arena_format(compilation->arena, "-I%s", folder));
    }
    return folder != NULL;
}

// The child takes the interruptions that this process is holding off. Returns zero, or the error.
static int spawn(pid_t *child, char **command) {
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    int failure = posix_spawnp(child, command[0], NULL, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

// `command` ends with a null.
static bool run_linker(Compilation *compilation, char **command) {
    (void)signal(SIGCHLD, SIG_DFL); // While it is ignored, as a parent may leave it, statuses are discarded.
    pid_t child = 0;
    int failure = spawn(&child, command);
    if (failure != 0) {
        report_error(compilation, (Position){0}, NULL, "cannot run the C linker '%s': %s", command[0],
                     strerror(failure));
        report_hint(compilation,
                    "install a C compiler (on Debian: apt install gcc libc6-dev), or build with -c");
        return false;
    }
    int status = -1;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (status != 0) {
        report_error(compilation, (Position){0}, NULL, "the C linker '%s' failed", command[0]);
    }
    return status == 0;
}

static bool link_file(Compilation *compilation, const char *object, LinkMode mode, const char *path) {
    Arena *arena = compilation->arena;
    Words command = {0};
    add_word(arena, &command, "cc");
    add_word(arena, &command, object);
    OutputFile output;
    if (!toolchain_add_libraries(compilation, &command) || !output_file_begin(compilation, path, &output)) {
        return false;
    }
    add_word(arena, &command, "-o");
    // With a folder before it, no name can be taken for an option or a response file.
    add_word(arena, &command, arena_format(arena, "%s%s", output.draft[0] == '/' ? "" : "./", output.draft));
    if (mode == LINK_STATIC) {
        add_word(arena, &command, "-static");
    } else if (mode == LINK_SHARED) {
        // Never unloaded, since the collector and the unwinder keep addresses in it. See
        // runtime/embed/share.c.
        add_word(arena, &command, "-shared");
        add_word(arena, &command, "-Wl,-z,nodelete,-z,defs,-u,quipu_share_runtime");
    }
    add_word(arena, &command, NULL);
    if (!run_linker(compilation, command.items)) {
        output_file_abandon(output);
        return false;
    }
    return output_file_commit(compilation, output, true);
}

static bool link_bytes(Compilation *compilation, Slice object, LinkMode mode, const char *path) {
    const char *folder = getenv("TMPDIR");
    char *scratch =
        arena_format(compilation->arena, "%s/quipu-XXXXXX.o", folder && *folder == '/' ? folder : "/tmp");
    int file = mkstemps(scratch, strlen(".o"));
    if (file < 0) {
        report_error(compilation, (Position){0}, NULL, "cannot create '%s': %s", scratch, strerror(errno));
        return false;
    }
    close(file);
    bool is_linked = output_file_fill(compilation, scratch, scratch, object) &&
                     link_file(compilation, scratch, mode, path);
    unlink(scratch);
    return is_linked;
}

bool toolchain_link(Compilation *compilation, Slice object, LinkMode mode, const char *path) {
    sigset_t before = interruptions_hold();
    bool is_linked = link_bytes(compilation, object, mode, path);
    interruptions_release(&before);
    return is_linked;
}
