// `use` and `import`.
#include "frontend/languages/quail/translate/translator.h"
#include "runtime/values/map.h"

static Node *failure(Translator *translator, const LoadedFile *file) {
    Node *refusal = quail_raising(translator, file->failure, node_string(translator->tree, file->message));
    return node_failed_import(translator->tree, refusal, (Hazard){"{value 1}"});
}

// Calls a routine on the path of a file whose contents are noted when the program starts.
static Node *on_watched(Translator *translator, const Routine *routine, const Source *source) {
    table_set(translator->arena, &translator->loaded_paths, source->real_path, translator);
    return node_routine(translator->tree, routine, NODES(node_string(translator->tree, source->real_path)));
}

// Refuses to load a file that the script has changed.
static Node *if_unchanged(Translator *translator, const Source *source, Node *load) {
    static const Routine check = ROUTINE(MAY_THROW, void, quail_check_script, Text *);
    return quail_may_write_files(&translator->program.facts)
               ? node_then(translator->tree, on_watched(translator, &check, source), load)
               : load;
}

// The top level of a used file, which gives its library.
static Procedure *file_procedure(Translator *translator, const Module *module) {
    Tree *tree = translator->tree;
    Procedure *procedure = tree_procedure(tree, "top_level");
    procedure->top_level = true;
    procedure->result = QUAIL_VALUE;
    tree_enter(tree, procedure);
    translator->activation = (Activation){0};
    Nodes steps = NO_NODES;
    quail_open_frame(translator, module->frame, &steps);
    nodes_add(tree, &steps, quail_expression(translator, module->file.program));
    procedure->body = node_after(tree, &steps, node_float(tree, 0));
    return procedure;
}

static Node *run_file(Translator *translator, const Module *module) {
    Tree *tree = translator->tree;
    Variable *is_loading = tree_global(tree, "is_loading", T_BOOL, node_bool(tree, false));
    Node *refusal = quail_raising(translator, QUAIL_CIRCULAR_DEPENDENCY,
                                  node_string(tree, module->file.source->real_path));
    Node *run = node_finally(tree, node_call(tree, file_procedure(translator, module), NO_NODES),
                             node_assign(tree, is_loading, node_bool(tree, false)));
    return node_if(tree, node_read(tree, is_loading), refusal,
                   node_block(tree, NODES(node_assign(tree, is_loading, node_bool(tree, true)), run)));
}

static Node *make_library(Translator *translator, const Library *library) {
    Nodes steps = NO_NODES;
    quail_compile_library(translator, library, &steps);
    return node_after(translator->tree, &steps, node_routine(translator->tree, &library->make, NO_NODES));
}

static Node *made_once(Tree *tree, Variable *library, Node *make) {
    return node_require(tree, node_read(tree, library), T_ANY, make);
}

// A thread that finds another loading the file waits, and then shares its library.
static Node *one_thread_at_a_time(Tree *tree, const Source *source, Variable *library, Node *load) {
    static const Routine lock = ROUTINE(MAY_THROW, void, quail_lock_script, Text *);
    static const Routine unlock = ROUTINE(NO_THROW, void, quail_unlock_script, Text *);
    return node_then(tree, node_routine(tree, &lock, NODES(node_string(tree, source->real_path))),
                     node_finally(tree, made_once(tree, library, load),
                                  node_routine(tree, &unlock, NODES(node_string(tree, source->real_path)))));
}

// Translating one file may add others.
void quail_translate_modules(Translator *translator) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < translator->modules.count; i++) {
        const Module *module = translator->modules.items[i];
        tree_at(tree, module->loader->position);
        Variable *library = tree_global(tree, "library", QUAIL_VARIABLE_TAGS, node_absent(tree));
        Node *made = module->library
                         ? make_library(translator, module->library)
                         : if_unchanged(translator, module->file.source, run_file(translator, module));
        tree_enter(tree, module->loader);
        Node *load = node_assign(tree, library, made);
        if (translator->round_counter && !module->library) {
            load = one_thread_at_a_time(tree, module->file.source, library, load);
        }
        module->loader->body = made_once(tree, library, load);
    }
    tree_enter(tree, tree->entry);
}

Node *quail_use(Translator *translator, const Syntax *syntax) {
    Module *module = syntax->meaning;
    if (!module->library && !module->file.program) {
        return quail_assign_name(translator, syntax_child(syntax, 1)->meaning,
                                 failure(translator, &module->file));
    }
    Binding *binding = quail_sole_binding(translator->arena, syntax_child(syntax, 1));
    if (binding) {
        binding->holds_library = module->library && binding->writes == 1;
    }
    if (!module->loader) {
        module->loader = tree_hidden_procedure(translator->tree, "use");
        translator->uses_files |= module->library && module->library->writes_files;
        VECTOR_PUSH(translator->arena, &translator->modules, module);
    }
    return quail_assign_name(translator, syntax_child(syntax, 1)->meaning,
                             node_call(translator->tree, module->loader, NO_NODES));
}

static Node *run_import(Translator *translator, const Import *import) {
    return import->file.program ? if_unchanged(translator, import->file.source,
                                               quail_enclosed(translator, import->file.program))
                                : failure(translator, &import->file);
}

static Node *assign_setting(Translator *translator, Variable *settings, const Reference *reference) {
    static const Routine find = ROUTINE(READS | OR_ABSENT, Value, map_get, const Map *, Value);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Node *found =
        node_routine(tree, &find, NODES(node_read(tree, settings), node_string(tree, reference->name)));
    Variable *value = nodes_add_temporary(tree, &steps, node_assume(tree, found, QUAIL_VARIABLE_TAGS));
    Node *assignment = quail_assign_name(translator, reference, node_read(tree, value));
    return node_after(tree, &steps, node_if(tree, node_holds(tree, value, T_ANY), assignment, NULL));
}

static Node *run_settings(Translator *translator, const Imports *imports, Variable *path, Node *if_missing) {
    static const Routine read = ROUTINE(MAY_THROW, Value, quail_import_settings, Text *, const List *);
    Tree *tree = translator->tree;
    Nodes fixed = NO_NODES;
    for (size_t i = 0; i < imports->fixed.count; i++) {
        nodes_add(tree, &fixed, node_string(tree, imports->fixed.items[i]));
    }
    Nodes steps = NO_NODES;
    Node *contents = node_routine(tree, &read, NODES(node_read(tree, path), node_list(tree, fixed)));
    Variable *settings = nodes_add_temporary(tree, &steps, node_require(tree, contents, T_MAP, if_missing));
    for (size_t i = 0; i < imports->settable.count; i++) {
        nodes_add(tree, &steps, assign_setting(translator, settings, imports->settable.items[i]));
    }
    translator->uses_files = true;
    return node_after(tree, &steps, node_nil(tree));
}

// Runs the file if it is the one at `path`. One that has changed may yet be read as settings.
static Node *offer(Translator *translator, const Imports *imports, const Import *import, Variable *path,
                   Node *otherwise) {
    static const Routine is_unchanged = ROUTINE(NO_THROW, bool, quail_script_is_unchanged, Text *);
    Tree *tree = translator->tree;
    Node *is_named = node_primitive(tree, PRIM_TEXT_EQUAL, T_TEXT, T_TEXT,
                                    NODES(node_read(tree, path), node_string(tree, import->path)));
    if (!imports->takes_settings || !import->file.program ||
        !quail_may_write_files(&translator->program.facts)) {
        return node_if(tree, is_named, run_import(translator, import), otherwise);
    }
    return node_if(tree, node_and(tree, is_named, on_watched(translator, &is_unchanged, import->file.source)),
                   quail_enclosed(translator, import->file.program), otherwise);
}

// The path chooses among the files that were compiled in.
Node *quail_import(Translator *translator, const Syntax *syntax) {
    static const Routine path_of = ROUTINE(MAY_THROW, Text *, quail_import_path, Value);
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_not_compiled, Text *);
    Tree *tree = translator->tree;
    const Imports *imports = syntax->meaning;
    const Import *named = is_text_literal(imports->path) ? imports->files.items : NULL;
    if (named && !imports->takes_settings) {
        return run_import(translator, named);
    }
    Nodes steps = NO_NODES;
    Variable *path = nodes_add_temporary(
        tree, &steps, node_routine(tree, &path_of, NODES(quail_translate_child(translator, syntax, 0))));
    if (named && !named->file.source) {
        return node_after(tree, &steps,
                          run_settings(translator, imports, path, failure(translator, &named->file)));
    }
    Node *choice = node_routine(tree, &refuse, NODES(node_read(tree, path)));
    choice = imports->takes_settings ? run_settings(translator, imports, path, choice) : choice;
    for (size_t i = 0; i < imports->files.count; i++) {
        choice = offer(translator, imports, &imports->files.items[i], path, choice);
    }
    return node_after(tree, &steps, choice);
}
