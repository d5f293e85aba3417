#include "frontend/languages/cfgs/resolve/modules.h"

#include "frontend/languages/cfgs/resolve/survey.h"

#include <strings.h>

typedef struct {
    Translator *translator;
    Table by_path;
    size_t depth;
} Loader;

static Module *load_module(Loader *loader, const Source *source);

static bool is_library(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".dll") == 0;
}

static void check_library(Translator *translator, const Syntax *import) {
    const char *name = syntax_name(import);
    for (const char *separator; (separator = strpbrk(name, "/\\"));) {
        name = separator + 1;
    }
    if (strcasecmp(name, "CFGS.StandardLibrary.dll") != 0) {
        REFUSE(translator, import, "'%s' is a host library, which Quipu does not have", name);
    } else if (syntax_child(import, 0) || syntax_child(import, 1)) {
        REFUSE(translator, import,
               "names cannot be imported from a library; its functions are always present");
    }
}

// As the file system spells it. The value of the literal is UTF-16 units, so without escapes the spelling
// serves better.
static const char *path_of(Arena *arena, const Syntax *import) {
    Slice quoted = import->token.spelling;
    bool has_escapes = memchr(quoted.bytes, '\\', quoted.length);
    return has_escapes ? syntax_name(import) : arena_string(arena, slice_part(quoted, 1, quoted.length - 1));
}

// Null after an error.
static const Source *find_source(Translator *translator, const Syntax *import) {
    const char *written = path_of(translator->arena, import);
    const char *paths[] = {path_join(translator->compilation, import->token.position.source->folder, written),
                           written};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        if (path_is_file(paths[i])) {
            return source_load(translator->compilation, paths[i], import->token.position);
        }
    }
    REFUSE(translator, import, "cannot find the module '%s'", written);
    return NULL;
}

static void follow_import(Loader *loader, Syntax *import) {
    Translator *translator = loader->translator;
    if (strstr(syntax_name(import), "://")) {
        REFUSE(translator, import, "a module cannot be imported from a URL");
    } else if (is_library(syntax_name(import))) {
        check_library(translator, import);
    } else if (loader->depth == IMPORT_DEPTH_LIMIT) {
        REFUSE(translator, import, "imports are nested more than %d deep", IMPORT_DEPTH_LIMIT);
    } else {
        const Source *source = find_source(translator, import);
        Module *module = source ? table_get(&loader->by_path, source->real_path) : NULL;
        if (module && module->is_loading) {
            REFUSE(translator, import, "importing '%s' closes a cycle of imports", syntax_name(import));
        }
        import->meaning = module || !source ? module : load_module(loader, source);
    }
}

static Module *load_module(Loader *loader, const Source *source) {
    Translator *translator = loader->translator;
    Module *module = ARENA_NEW(translator->arena, Module);
    size_t errors = translator->compilation->error_count;
    *module = (Module){source, cfgs_parse(translator->compilation, source), .is_loading = true};
    table_set(translator->arena, &loader->by_path, source->real_path, module);
    if (translator->compilation->error_count == errors) {
        cfgs_survey(translator, module->file);
        loader->depth++;
        for (size_t i = 0; i < module->file->children.count; i++) {
            Syntax *item = module->file->children.items[i];
            module->has_exports |= (item->flags & FLAG_EXPORTED) != 0;
            if (item->kind == SYNTAX_IMPORT) {
                follow_import(loader, item);
            }
        }
        loader->depth--;
    }
    module->is_loading = false;
    VECTOR_PUSH(translator->arena, &translator->modules, module);
    return module;
}

void cfgs_load_program(Translator *translator, const Source *entry) {
    load_module(&(Loader){translator}, entry);
}
