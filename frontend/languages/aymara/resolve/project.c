// Projects and their packages: aym.toml and aym.lock.
#include "frontend/languages/aymara/resolve/resolver.h"

#include "frontend/languages/aymara/resolve/toml.h"
#include "frontend/languages/aymara/resolve/versions.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// The files of a project, as one import sees them.
typedef struct {
    Compilation *compilation;
    Position import;
    const char *root;
    Toml lock;
    Toml manifest; // Without sections if there is none.
} Project;

static bool reject(const Project *project, const char *file, const char *complaint) {
    report_error(project->compilation, project->import, CODE_BAD_PACKAGE, "%s/%s %s", project->root, file,
                 complaint);
    return false;
}

static bool same(const char *left, const char *right) {
    return left && right && strcmp(left, right) == 0;
}

// The nearest folder at or above `start` that has a lock file, or null.
static const char *find_root(Compilation *compilation, const char *start) {
    char *real = realpath(start, NULL);
    if (!real) {
        return NULL;
    }
    char *folder = arena_format(compilation->arena, "%s", real);
    free(real);
    while (!path_is_file(arena_format(compilation->arena, "%s/aym.lock", folder))) {
        char *slash = strrchr(folder, '/');
        if (!slash) {
            return NULL;
        }
        *slash = '\0';
    }
    return folder;
}

// A file that does not exist leaves `toml` empty.
static bool read_file(const Project *project, const char *file, Toml *toml) {
    Arena *arena = project->compilation->arena;
    const char *path = arena_format(arena, "%s/%s", project->root, file);
    if (!path_is_file(path)) {
        return true;
    }
    const Source *source = source_load(project->compilation, path, project->import);
    if (!source) {
        return false;
    }
    *toml = aymara_toml_read(arena, source->text.bytes);
    return !toml->bad_line ||
           reject(project, file, arena_format(arena, "is malformed on line %zu", toml->bad_line));
}

static const Table *find_locked(const Toml *lock, const char *name) {
    for (size_t i = 0; i < lock->sections.count; i++) {
        const TomlSection *section = lock->sections.items[i];
        if (same(section->name, "dependency") && same(table_get(&section->values, "name"), name)) {
            return &section->values;
        }
    }
    return NULL;
}

static bool check_lock(const Project *project, const Table *locked) {
    const char *resolved = table_get(locked, "resolved");
    const char *requirement = table_get(locked, "requirement");
    if (!same(aymara_toml_get(&project->lock, "", "lock_version"), "1")) {
        return reject(project, "aym.lock", "must have lock_version = 1");
    }
    if (!resolved || !aymara_is_version(resolved)) {
        return reject(project, "aym.lock", "must resolve this package to a version x.y.z");
    }
    return !requirement || aymara_version_satisfies(resolved, requirement) ||
           reject(project, "aym.lock", "resolves this package to a version outside its requirement");
}

static bool check_manifest(const Project *project, const char *name, const Table *locked) {
    const char *project_name = aymara_toml_get(&project->manifest, "package", "name");
    const char *version = aymara_toml_get(&project->manifest, "package", "version");
    const char *edition = aymara_toml_get(&project->manifest, "package", "edition");
    if (!project_name || !version || !aymara_is_version(version)) {
        return reject(project, "aym.toml", "must have a [package] with a name and a version x.y.z");
    }
    if (edition && !same(edition, "2026")) {
        return reject(project, "aym.toml", "names an edition other than 2026");
    }
    if (!same(project_name, aymara_toml_get(&project->lock, "", "project_name")) ||
        !same(version, aymara_toml_get(&project->lock, "", "project_version"))) {
        return reject(project, "aym.lock", "is for another project or version than aym.toml");
    }
    return same(aymara_toml_get(&project->manifest, "dependencies", name),
                table_get(locked, "requirement")) ||
           reject(project, "aym.lock", "and aym.toml disagree on what this package must be");
}

// Whether `stated` is the 64-bit FNV-1a hash of the text, as a lock file writes it. A sum may be left out.
static bool sum_fits(Arena *arena, const char *stated, const char *text) {
    uint64_t hash = UINT64_C(14695981039346656037);
    for (; *text; text++) {
        hash = (hash ^ (uint8_t)*text) * UINT64_C(1099511628211);
    }
    return !stated || same(stated, arena_format(arena, "fnv1a64:%016" PRIx64, hash));
}

static void add_line(Arena *arena, Bytes *text, const char *key, const char *value) {
    bytes_add(arena, text, slice_of(arena_format(arena, "%s=%s\n", key, value)));
}

// What `manifest_checksum` is the sum of. The manifest has been checked, and has dependencies.
static const char *manifest_summary(Arena *arena, const Toml *manifest) {
    Bytes text = {0};
    add_line(arena, &text, "name", aymara_toml_get(manifest, "package", "name"));
    add_line(arena, &text, "version", aymara_toml_get(manifest, "package", "version"));
    add_line(arena, &text, "edition", "2026");
    const Table *dependencies = aymara_toml_section(manifest, "dependencies");
    const TableEntry *sorted = table_sorted(arena, dependencies);
    for (size_t i = 0; i < dependencies->entries.count; i++) {
        add_line(arena, &text, "dep",
                 arena_format(arena, "%s=>%s", sorted[i].key.bytes, (const char *)sorted[i].value));
    }
    return bytes_finish(arena, &text).bytes;
}

// The sums show that somebody has edited the lock or the manifest. They do not cover a package's files.
static bool check_sums(const Project *project) {
    Arena *arena = project->compilation->arena;
    if (!sum_fits(arena, aymara_toml_get(&project->lock, "", "manifest_checksum"),
                  manifest_summary(arena, &project->manifest))) {
        return reject(project, "aym.lock", "has a manifest_checksum that is not that of aym.toml");
    }
    for (size_t i = 0; i < project->lock.sections.count; i++) {
        const TomlSection *section = project->lock.sections.items[i];
        const char *name = table_get(&section->values, "name");
        const char *resolved = table_get(&section->values, "resolved");
        const char *package = arena_format(arena, "%s@%s", name ? name : "", resolved ? resolved : "");
        if (same(section->name, "dependency") &&
            !sum_fits(arena, table_get(&section->values, "checksum"), package)) {
            return reject(project, "aym.lock",
                          arena_format(arena, "has a checksum that is not that of %s", package));
        }
    }
    return true;
}

static void add_folders(const Project *project, const char *name, const char *version, Paths *folders) {
    Arena *arena = project->compilation->arena;
    const char *stores[] = {getenv("AYM_PKG_CACHE"), arena_format(arena, "%s/.aym/cache", project->root),
                            getenv("AYM_PKG_REPO"), arena_format(arena, "%s/.aym/repo", project->root)};
    for (size_t i = 0; i < sizeof stores / sizeof *stores; i++) {
        if (stores[i] && *stores[i]) {
            VECTOR_PUSH(arena, folders, arena_format(arena, "%s/%s/%s", stores[i], name, version));
        }
    }
}

bool aymara_package_folders(Compilation *compilation, const char *name, const Source *home, Position position,
                            Paths *folders) {
    if (same(name, ".") || same(name, "..")) {
        return true;
    }
    Project project = {compilation, position, find_root(compilation, home->folder)};
    if (!project.root && home != position.source) {
        project.root = find_root(compilation, position.source->folder);
    }
    if (!project.root) {
        return true;
    }
    if (!read_file(&project, "aym.lock", &project.lock) ||
        !read_file(&project, "aym.toml", &project.manifest)) {
        return false;
    }
    const Table *locked = find_locked(&project.lock, name);
    if (!locked) {
        return !aymara_toml_get(&project.manifest, "dependencies", name) ||
               reject(&project, "aym.lock", "does not list this package, which aym.toml requires");
    }
    bool has_manifest = project.manifest.sections.count > 0;
    if (!check_lock(&project, locked) ||
        (has_manifest && !(check_manifest(&project, name, locked) && check_sums(&project)))) {
        return false;
    }
    add_folders(&project, name, table_get(locked, "resolved"), folders);
    return true;
}
