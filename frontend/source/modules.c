#include "frontend/source/modules.h"
#include "frontend/index/index.h"

typedef struct {
    void *module;
    const Source *source;
    bool is_open;
} Entry;

const char *modules_search(Compilation *compilation, SearchRule rule, const char *path) {
    const char *const *endings = rule.endings ? rule.endings : PATHS("");
    for (const char *const *folder = rule.folders; *folder; folder++) {
        for (const char *const *ending = endings; *ending; ending++) {
            const char *place =
                path_join(compilation, *folder, arena_format(compilation->arena, "%s%s", path, *ending));
            if (source_exists(compilation, place)) {
                return place;
            }
        }
    }
    return NULL;
}

void *modules_load(Loader *loader, const Source *source) {
    Arena *arena = loader->compilation->arena;
    Entry *entry = table_get(&loader->modules, source->real_path);
    if (!entry || entry->source->is_withdrawn) {
        entry = ARENA_NEW(arena, Entry);
        *entry = (Entry){arena_allocate(arena, loader->module_size), source, true};
        table_set(arena, &loader->modules, source->real_path, entry);
        loader->depth++;
        loader->open(loader, entry->module, source);
        loader->depth--;
        entry->is_open = false;
    }
    return entry->module;
}

void *modules_import(Loader *loader, const char *path, const char *written, Position position) {
    Compilation *compilation = loader->compilation;
    if (!path) {
        report_error(compilation, position, loader->missing_code, "cannot find the module '%s'", written);
        return NULL;
    }
    if (loader->depth > IMPORT_DEPTH_LIMIT) {
        report_error(compilation, position, loader->depth_code, "imports are nested more than %d deep",
                     IMPORT_DEPTH_LIMIT);
        return NULL;
    }
    const Source *source = source_load(compilation, path, position);
    index_note(compilation->index, position, source);
    const Entry *known = source ? table_get(&loader->modules, source->real_path) : NULL;
    if (known && known->is_open) {
        report_error(compilation, position, loader->cycle_code, "importing '%s' closes a cycle of imports",
                     written);
        return NULL;
    }
    return source ? modules_load(loader, source) : NULL;
}
