#include "cli/toolchain.h"

#include "cli/output_file.h"
#include "runtime/host/libraries.h"

#include <errno.h>
#include <limits.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void add_word(Arena *arena, Words *words, const char *word) {
    VECTOR_PUSH(arena, words, (char *)word);
}

// Blanks separate the words, and nothing else in them is special.
static void add_words(Arena *arena, Words *words, const char *line) {
    for (char *unread = arena_format(arena, "%s", line); unread;) {
        const char *word = strsep(&unread, " \t\n");
        if (*word) {
            add_word(arena, words, word);
        }
    }
}

static bool is_cross(const Options *options) {
    return target_of(&options->codegen) != host_target;
}

// A file of Quipu's lies beside the executable in a build folder, and in `installed` under a prefix. Null if
// it is in neither.
static char *look_for_folder_of(Compilation *compilation, const char *file, const char *installed) {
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
    return NULL;
}

static char *find_folder_of(Compilation *compilation, const char *file, const char *installed) {
    char *folder = look_for_folder_of(compilation, file, installed);
    if (!folder) {
        report_error(compilation, (Position){0}, NULL,
                     "%s is neither beside the quipu executable nor in ../%s from there", file, installed);
    }
    return folder;
}

const char *toolchain_gdb_script(Compilation *compilation) {
    static const char script[] = "quipu-gdb.py";
    const char *folder = look_for_folder_of(compilation, script, "share/gdb/auto-load/usr/bin");
    return folder ? path_join(compilation, folder, script) : NULL;
}

// The other processor's runtime has a folder of its own, which holds the libraries that it needs too.
bool toolchain_add_libraries(Compilation *compilation, const Options *options, Words *words) {
    Arena *arena = compilation->arena;
    const char *target = target_of(&options->codegen)->name;
    const char *own = is_cross(options) ? arena_format(arena, "quipu-%s/", target) : "";
    const char *archive = arena_format(arena, "%slibquipu.a", own);
    const char *folder = find_folder_of(compilation, archive, "lib");
    if (!folder) {
        if (is_cross(options)) {
            report_hint(compilation,
                        "`./dev cross` in Quipu's sources builds that runtime; or build with -c");
        }
        return false;
    }
    add_word(arena, words, path_join(compilation, folder, archive));
    if (is_cross(options)) {
        add_word(arena, words, arena_format(arena, "-L%s", path_join(compilation, folder, own)));
    }
    add_words(arena, words, QUIPU_RUNTIME_LIBRARIES);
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
        report_hint(
            compilation,
            "install a C compiler (on Debian: apt install gcc libc6-dev), name one in CC, or build with -S");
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

// CC is the path of a program, which may have blanks, or else a command of several words.
static Words chosen_compiler(Arena *arena) {
    Words command = {0};
    const char *chosen = getenv("CC");
    if (chosen && strchr(chosen, '/') && path_is_file(chosen)) {
        add_word(arena, &command, chosen);
    } else if (chosen) {
        add_words(arena, &command, chosen);
    }
    return command;
}

static const char *usual_compiler(Arena *arena, const Options *options) {
    return is_cross(options) ? arena_format(arena, "%s-gcc", target_of(&options->codegen)->name) : "cc";
}

static bool is_in_path(Arena *arena, const char *program) {
    const char *folders = getenv("PATH");
    for (char *unread = arena_format(arena, "%s", folders ? folders : "/usr/bin"); unread;) {
        const char *folder = strsep(&unread, ":");
        if (access(arena_format(arena, "%s/%s", *folder ? folder : ".", program), X_OK) == 0) {
            return true;
        }
    }
    return false;
}

bool toolchain_lacks_cross_linker(Arena *arena, const Options *options) {
    return is_cross(options) && chosen_compiler(arena).count == 0 &&
           !is_in_path(arena, usual_compiler(arena, options));
}

static bool check_cross_linker(Compilation *compilation, const Options *options) {
    bool is_missing = toolchain_lacks_cross_linker(compilation->arena, options);
    if (is_missing) {
        report_error(compilation, (Position){0}, NULL, "the cross linker '%s' is not installed",
                     usual_compiler(compilation->arena, options));
        report_hint(compilation, "install it (on Debian: apt install %s), or name one in CC",
                    target_of(&options->codegen)->packages);
    }
    return !is_missing;
}

static Words linker_command(Arena *arena, const Options *options, Words files) {
    Words command = chosen_compiler(arena);
    if (command.count == 0) {
        add_word(arena, &command, usual_compiler(arena, options));
    }
    for (size_t i = 0; i < files.count; i++) {
        add_word(arena, &command, files.items[i]);
    }
    return command;
}

static bool read_back(Compilation *compilation, const char *path, Slice *bytes) {
    FILE *file = fopen(path, "rbe");
    struct stat status;
    bool is_read = file && fstat(fileno(file), &status) == 0;
    if (is_read) {
        char *contents = arena_allocate(compilation->arena, (size_t)status.st_size);
        *bytes = (Slice){contents, (size_t)status.st_size};
        is_read = fread(contents, 1, bytes->length, file) == bytes->length;
    }
    if (!is_read) {
        report_error(compilation, (Position){0}, NULL, "cannot read '%s': %s", path, strerror(errno));
    }
    if (file) {
        (void)fclose(file);
    }
    return is_read;
}

// The linker has dropped whatever the program cannot reach, so a library that is still named may be needed.
static bool check_self_contained(Compilation *compilation, const char *path) {
    Slice image;
    if (!read_back(compilation, path, &image)) {
        return false;
    }
    const char *mark = memmem(image.bytes, image.length, SHARED_LIBRARY_MARK, strlen(SHARED_LIBRARY_MARK));
    if (mark) {
        report_error(compilation, (Position){0}, NULL,
                     "this program uses %s, which a static executable cannot load",
                     mark + strlen(SHARED_LIBRARY_MARK));
        report_hint(compilation, "build it without --static");
    }
    return !mark;
}

static void add_mode(Arena *arena, Words *command, const Options *options) {
    if (options->links_statically) {
        // Only code that is dropped or refused calls these, but the C library would warn of them anyway.
        add_words(arena, command,
                  "-static -Wl,--wrap=dlopen,--defsym=__wrap_dlopen=abort "
                  "-Wl,--wrap=getaddrinfo,--defsym=__wrap_getaddrinfo=abort");
    } else if (options->links_shared) {
        // Never unloaded, since the collector and the unwinder keep addresses in it. See
        // runtime/embed/share.c.
        add_words(arena, command, "-shared -Wl,-z,nodelete,-z,defs,-u,quipu_share_runtime");
    }
    if (options->soname) {
        add_word(arena, command, "-Xlinker");
        add_word(arena, command, arena_format(arena, "-soname=%s", options->soname));
    }
}

static bool link_files(Compilation *compilation, const Options *options, Words objects, const char *path) {
    Arena *arena = compilation->arena;
    Words command = linker_command(arena, options, objects);
    bool has_linker = check_cross_linker(compilation, options);
    OutputFile output;
    if (!toolchain_add_libraries(compilation, options, &command) || !has_linker ||
        !output_file_begin(compilation, path, &output)) {
        return false;
    }
    add_mode(arena, &command, options);
    add_word(arena, &command, "-o");
    // With a folder before it, no name can be taken for an option or a response file.
    add_word(arena, &command, arena_format(arena, "%s%s", output.draft[0] == '/' ? "" : "./", output.draft));
    add_word(arena, &command, NULL);
    bool must_check = options->links_statically && path_is_file(output.draft);
    if (!run_linker(compilation, command.items) ||
        (must_check && !check_self_contained(compilation, output.draft))) {
        output_file_abandon(output);
        return false;
    }
    return output_file_commit(compilation, output, true);
}

// Temporary files. No interruption is taken while they exist.
typedef struct {
    sigset_t signals_before;
    Words files;
} Scratch;

static bool scratch_add(Compilation *compilation, Scratch *scratch, Slice bytes) {
    const char *folder = getenv("TMPDIR");
    char *path =
        arena_format(compilation->arena, "%s/quipu-XXXXXX.o", folder && *folder == '/' ? folder : "/tmp");
    int file = mkstemps(path, strlen(".o"));
    if (file < 0) {
        report_error(compilation, (Position){0}, NULL, "cannot create '%s': %s", path, strerror(errno));
        return false;
    }
    close(file);
    add_word(compilation->arena, &scratch->files, path);
    return output_file_fill(compilation, path, path, bytes);
}

// Whatever this returns, scratch_close must follow.
static bool scratch_open(Compilation *compilation, Scratch *scratch, Outputs objects) {
    *scratch = (Scratch){interruptions_hold()};
    for (size_t i = 0; i < objects.count; i++) {
        if (!scratch_add(compilation, scratch, objects.items[i])) {
            return false;
        }
    }
    return true;
}

static void scratch_close(const Scratch *scratch) {
    for (size_t i = 0; i < scratch->files.count; i++) {
        unlink(scratch->files.items[i]);
    }
    interruptions_release(&scratch->signals_before);
}

bool toolchain_link(Compilation *compilation, const Options *options, Outputs objects, const char *path) {
    Scratch scratch;
    bool is_linked =
        scratch_open(compilation, &scratch, objects) && link_files(compilation, options, scratch.files, path);
    scratch_close(&scratch);
    return is_linked;
}

static bool combine_files(Compilation *compilation, const Options *options, Scratch *scratch,
                          Slice *combined) {
    Arena *arena = compilation->arena;
    Words command = linker_command(arena, options, scratch->files);
    if (!scratch_add(compilation, scratch, SLICE(""))) {
        return false;
    }
    const char *path = scratch->files.items[scratch->files.count - 1];
    const char *flags[] = {"-r", "-nostdlib", "-o", path, NULL};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        add_word(arena, &command, flags[i]);
    }
    return run_linker(compilation, command.items) && read_back(compilation, path, combined);
}

bool toolchain_combine(Compilation *compilation, const Options *options, Outputs objects, Slice *combined) {
    Scratch scratch;
    bool is_combined = scratch_open(compilation, &scratch, objects) &&
                       combine_files(compilation, options, &scratch, combined);
    scratch_close(&scratch);
    return is_combined;
}
