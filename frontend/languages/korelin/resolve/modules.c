// Finds and loads the files of a program, and says what its names are declared to be.
#include "frontend/languages/korelin/library/library.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

// Files and packages

static Module *new_module(Program *program, ModuleKind kind, const char *path) {
    Module *module = ARENA_NEW(program->arena, Module);
    *module = (Module){kind, path};
    return module;
}

// Its imports are followed later, one file after another, so a chain of them may have any length.
static void open_file(Loader *loader, void *module, const Source *source) {
    Program *program = loader->context;
    Module *file = module;
    *file =
        (Module){MODULE_FILE, .source = source, .syntax = korelin_parse_file(program->compilation, source)};
    VECTOR_PUSH(program->arena, &program->files, file);
}

static const char *working_folder(const Program *program) {
    return program->compilation->run_folder ? program->compilation->run_folder : ".";
}

// `stem` is a file's path without its extension, under the working folder or that of the main file.
static Module *find_file(Program *program, const char *stem, const char *path, Position wanted_at) {
    SearchRule rule = {PATHS(working_folder(program), program->files.items[0]->source->folder),
                       program->compilation->language->extensions};
    const char *place = modules_search(program->compilation, rule, stem);
    Module *file = place ? modules_import(&program->loader, place, path, wanted_at) : NULL;
    if (!file) {
        return NULL;
    }
    if (!file->path) {
        file->path = path;
        korelin_survey_file(program, file);
        tree_at(program->tree, (Position){file->source, 1, 1});
        file->top_level = tree_procedure(program->tree, path);
        file->top_level->top_level = true;
    } else if (!file->top_level && program->main) {
        report_error(program->compilation, program->main->procedure->position, CODE(NAME_DEFINE),
                     "this file is imported as '%s', so it cannot define 'main'", path);
    }
    file->is_imported = true;
    return file;
}

static Module *find_package(Program *program, const char *stem, const char *path) {
    const char *beside_main = path_join(program->compilation, program->files.items[0]->source->folder, stem);
    const char *nearest = path_join(program->compilation, working_folder(program), stem);
    const char *folder = path_is_folder(nearest) ? nearest : beside_main;
    char real_path[PATH_MAX];
    if (!path_is_folder(folder) || !realpath(folder, real_path)) {
        return NULL;
    }
    Module *package = new_module(program, MODULE_PACKAGE, path);
    package->real_folder = arena_format(program->arena, "%s", real_path);
    return package;
}

static Module *search(Program *program, const char *path, Position wanted_at) {
    char *stem = arena_format(program->arena, "%s", path);
    for (char *dot = stem; (dot = strchr(dot, '.'));) {
        *dot = '/';
    }
    const char *mapped = table_get(&program->import_map, path);
    Module *file = mapped ? find_file(program, mapped, path, wanted_at) : NULL;
    file = file ? file : find_file(program, stem, path, wanted_at);
    if (file) {
        return file;
    }
    return find_package(program, stem, path);
}

// The file or package that a dotted path names, or null.
static Module *find_module(Program *program, const char *path, Position wanted_at) {
    Module *module = table_get(&program->modules_by_path, path);
    bool is_known = module && !(module->source && module->source->is_withdrawn);
    if (!is_known && !program->is_complete) {
        module = search(program, path, wanted_at);
        table_set(program->arena, &program->modules_by_path, path, module);
    }
    return module;
}

// The file or folder of that name under the module's path, or null.
static Module *find_submodule(Program *program, const Module *module, const char *name) {
    return find_module(program, arena_format(program->arena, "%s.%s", module->path, name), (Position){0});
}

static Module *standard_module(Program *program, const char *name) {
    Module *module = table_get(&program->standard_modules, name);
    if (!module && korelin_is_standard_module(name)) {
        module = new_module(program, MODULE_STANDARD, name);
        table_set(program->arena, &program->standard_modules, name, module);
    }
    return module;
}

// Imports

static const char *import_part(const Import *import, size_t index) {
    return syntax_name(syntax_child(import->syntax, index));
}

static void find_base(Program *program, Import *import) {
    const char *path = import_part(import, 0);
    size_t count = import->syntax->children.count;
    import->base = standard_module(program, path);
    import->base_length = 1;
    if (import->base && count == 1) {
        return;
    }
    // Only the longest path that exists may be loaded: a shorter one is not part of the program.
    VECTOR(const char *) paths = {0};
    for (size_t i = 0; i < count && strlen(path) < PATH_MAX; i++) {
        path = i == 0 ? path : arena_format(program->arena, "%s.%s", path, import_part(import, i));
        VECTOR_PUSH(program->arena, &paths, path);
    }
    for (size_t length = paths.count; length > 0; length--) {
        Module *found = find_module(program, paths.items[length - 1], import->syntax->token.position);
        if (found) {
            import->base = found;
            import->base_length = length;
            return;
        }
    }
}

static void resolve_import(Program *program, Module *file, Import *import) {
    import->is_resolved = true;
    find_base(program, import);
    const char *first = import_part(import, 0);
    if (import->syntax->children.count > 1 && import->base) {
        import->first = find_module(program, first, import->syntax->token.position);
    }
    if (import->first) {
        Global *global = korelin_add_global(program, file, first);
        VECTOR_PUSH(program->arena, &global->imports, import);
    }
}

bool korelin_binds_whole_path(const Import *import, const Global *global) {
    return strcmp(import_part(import, import->syntax->children.count - 1), global->name) == 0;
}

// Names

static Entity module_entity(Module *module) {
    return (Entity){module ? ENTITY_MODULE : ENTITY_NONE, .module = module};
}

static Entity library_entity(const Builtin *builtin) {
    return (Entity){builtin ? ENTITY_BUILTIN : ENTITY_NONE, .builtin = builtin};
}

Entity korelin_builtin_entity(Program *program, const char *name) {
    for (size_t i = 0; i < KORELIN_FAULT_COUNT; i++) {
        if (strcmp(name, korelin_fault_names[i]) == 0) {
            return (Entity){ENTITY_CLASS, .class = &program->faults[i]};
        }
    }
    Module *module = standard_module(program, name);
    return module ? module_entity(module) : library_entity(korelin_global_function(program, name));
}

Entity korelin_plain_member(Program *program, const Module *module, const char *name) {
    if (module->kind == MODULE_STANDARD) {
        return library_entity(korelin_library_function(program, module->path, name));
    }
    return module_entity(find_submodule(program, module, name));
}

static void resolve_imports(Program *program, Module *file) {
    for (size_t i = 0; i < file->imports.count && !file->imports.items[i]->is_resolved; i++) {
        resolve_import(program, file, file->imports.items[i]);
    }
}

static Entity declared_member(Program *program, Entity owner, const char *name) {
    if (owner.kind != ENTITY_MODULE) {
        return (Entity){0};
    }
    resolve_imports(program, owner.module);
    Global *global = table_get(&owner.module->globals, name);
    return global ? korelin_declared_entity(program, global)
                  : korelin_plain_member(program, owner.module, name);
}

static Entity imported_entity(Program *program, const Import *import) {
    Entity entity = module_entity(import->base);
    for (size_t i = import->base_length; i < import->syntax->children.count; i++) {
        entity = declared_member(program, entity, import_part(import, i));
    }
    return entity;
}

Entity korelin_declared_entity(Program *program, Global *global) {
    if (global->hoisted.kind != ENTITY_NONE || global->imports.count == 0 || global->is_visited) {
        return global->hoisted;
    }
    const Import *import = global->imports.items[global->imports.count - 1];
    global->is_visited = true;
    Entity entity = korelin_binds_whole_path(import, global) ? imported_entity(program, import)
                                                             : module_entity(import->first);
    global->is_visited = false;
    return entity;
}

Entity korelin_entity_named(Program *program, Module *file, const Syntax *qualified_name) {
    if (qualified_name->kind == SYNTAX_MEMBER) {
        Entity owner = korelin_entity_named(program, file, syntax_child(qualified_name, 0));
        return declared_member(program, owner, syntax_name(qualified_name));
    }
    if (qualified_name->kind != SYNTAX_NAME) {
        return (Entity){0};
    }
    Global *global = table_get(&file->globals, syntax_name(qualified_name));
    Entity entity = global ? korelin_declared_entity(program, global) : (Entity){0};
    return entity.kind != ENTITY_NONE ? entity : korelin_builtin_entity(program, syntax_name(qualified_name));
}

// Loading what packages may be asked for

typedef struct {
    Program *program;
    Module *file;
    Table opened; // Packages, by their real folders: links can lead round in a circle.
} Loading;

// A package that is used as a value may be asked for any member that the source mentions.
static void open_package(Loading *loading, const Module *package, size_t first_word) {
    Program *program = loading->program;
    if (table_get(&loading->opened, package->real_folder)) {
        return;
    }
    table_add(program->arena, &loading->opened, package->real_folder);
    for (size_t i = first_word; i < program->words.entries.count; i++) {
        const Module *member = find_submodule(program, package, program->words.entries.items[i].key.bytes);
        if (member && member->kind == MODULE_PACKAGE) {
            open_package(loading, member, 0);
        }
    }
}

// Naming a member of a package loads it.
static bool follow_chain(Syntax *syntax, void *context) {
    Loading *loading = context;
    if (syntax->kind != SYNTAX_NAME && syntax->kind != SYNTAX_MEMBER) {
        return syntax->kind != SYNTAX_IMPORT;
    }
    Entity entity = korelin_entity_named(loading->program, loading->file, syntax);
    if (entity.kind == ENTITY_MODULE && entity.module->kind == MODULE_PACKAGE) {
        open_package(loading, entity.module, 0);
    }
    while (syntax->kind == SYNTAX_MEMBER) {
        syntax = syntax_child(syntax, 0);
    }
    if (syntax->kind != SYNTAX_NAME) {
        syntax_walk(syntax, follow_chain, context);
    }
    return false;
}

static void load_imports(Program *program) {
    Loading loading = {program};
    for (size_t i = 0; i < program->files.count; i++) {
        loading.file = program->files.items[i];
        resolve_imports(program, loading.file);
        for (size_t j = 0; j < loading.file->imports.count; j++) {
            imported_entity(program, loading.file->imports.items[j]);
        }
        if (program->modules_by_path.entries.count > 0) {
            syntax_walk(loading.file->syntax, follow_chain, &loading);
        }
    }
    program->is_complete = true;
}

void korelin_load_program(Program *program, const Source *source) {
    korelin_read_import_map(program);
    program->loader = (Loader){program->compilation, sizeof(Module), open_file, program};
    Module *main = modules_load(&program->loader, source);
    main->path = "main";
    korelin_survey_file(program, main);
    load_imports(program);
}

void korelin_load_entry(Program *program, Syntax *statements) {
    Module *main = program->files.items[0];
    main->syntax = statements;
    main->imports.count = 0;
    main->end = NULL;
    program->is_complete = false;
    size_t first_word = program->words.entries.count;
    korelin_survey_file(program, main);
    for (size_t i = 0, count = program->modules_by_path.entries.count; i < count; i++) {
        const Module *module = program->modules_by_path.entries.items[i].value;
        if (module && module->kind == MODULE_PACKAGE && module->value) {
            open_package(&(Loading){program}, module, first_word);
        }
    }
    load_imports(program);
}
