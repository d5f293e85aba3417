// Projects and their packages: aym.toml and aym.lock.
#include "frontend/languages/aymara/resolve/resolver.h"

#include "frontend/languages/aymara/resolve/toml.h"
#include "frontend/languages/aymara/resolve/versions.h"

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

bool aymara_package_folders(Compilation *compilation, const char *name, Position position, Paths *folders) {
    bool is_relative = same(name, ".") || same(name, "..");
    Project project = {compilation, position,
                       is_relative ? NULL : find_root(compilation, position.source->folder)};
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
    if (!check_lock(&project, locked) || (has_manifest && !check_manifest(&project, name, locked))) {
        return false;
    }
    add_folders(&project, name, table_get(locked, "resolved"), folders);
    return true;
}
