// Loading the files of a program.
#include "frontend/source/modules.h"
#include "frontend/languages/cfgs/library/library.h"

#include <strings.h>

static bool is_library(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".dll") == 0;
}

static void check_library(Translator *translator, const Syntax *import) {
    const char *name = syntax_name(import);
    for (const char *separator; (separator = strpbrk(name, "/\\"));) {
        name = separator + 1;
    }
    if (!cfgs_import_plug_in(translator, name)) {
        REFUSE(translator, import, "'%s' is a host library, which Quipu does not have", name);
    } else if (syntax_child(import, 0) || syntax_child(import, 1)) {
        REFUSE(translator, import, "names cannot be imported from a library; import all of it");
    }
}

// As the file system spells it. The value of the literal is UTF-16 units, so without escapes the spelling
// serves better.
static const char *path_of(Arena *arena, const Syntax *import) {
    Slice quoted = import->token.spelling;
    bool has_escapes = memchr(quoted.bytes, '\\', quoted.length);
    return has_escapes ? syntax_name(import) : arena_string(arena, slice_part(quoted, 1, quoted.length - 1));
}

static void follow_import(Loader *loader, Syntax *import) {
    Translator *translator = loader->context;
    if (strstr(syntax_name(import), "://")) {
        REFUSE(translator, import, "a module cannot be imported from a URL");
    } else if (is_library(syntax_name(import))) {
        check_library(translator, import);
    } else {
        const char *written = path_of(translator->arena, import);
        SearchRule rule = {PATHS(import->token.position.source->folder, ".")};
        const char *path = modules_search(translator->compilation, rule, written);
        import->meaning = modules_import(loader, path, written, import->token.position);
    }
}

void cfgs_add_module(Translator *translator, Module *module) {
    cfgs_survey(translator, module->file);
    for (size_t i = 0; i < module->file->children.count; i++) {
        Syntax *item = module->file->children.items[i];
        module->has_exports |= (item->flags & FLAG_EXPORTED) != 0;
        if (item->kind == SYNTAX_IMPORT) {
            follow_import(&translator->loader, item);
        }
    }
    VECTOR_PUSH(translator->arena, &translator->modules, module);
}

static void open_module(Loader *loader, void *record, const Source *source) {
    Translator *translator = loader->context;
    Module *module = record;
    size_t errors = translator->compilation->error_count;
    module->file = cfgs_parse(translator->compilation, source);
    if (!compilation_must_stop(translator->compilation, errors)) {
        index_add_file(translator->compilation->index, source, module->file);
        cfgs_add_module(translator, module);
    }
}

void cfgs_load_program(Translator *translator, const Source *entry) {
    translator->loader = (Loader){translator->compilation, sizeof(Module), open_module, translator};
    modules_load(&translator->loader, entry);
}
