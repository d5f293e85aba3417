// `use` and `import`.
#include "frontend/languages/quail/translate/translator.h"

static Node *failure(Translator *translator, const LoadedFile *file) {
    return quail_raising(translator, file->failure, node_string(translator->tree, file->message));
}

// Refuses to load a file that the script has changed.
static Node *if_unchanged(Translator *translator, const Source *source, Node *load) {
    static const Routine check = ROUTINE(MAY_THROW, void, quail_check_script, Text *);
    Tree *tree = translator->tree;
    if (!quail_may_write_files(&translator->program.facts)) {
        return load;
    }
    table_set(translator->arena, &translator->loaded_paths, source->real_path, translator);
    return node_block(tree,
                      NODES(node_routine(tree, &check, NODES(node_string(tree, source->real_path))), load));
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
        module->loader->body =
            node_require(tree, node_read(tree, library), T_ANY, node_assign(tree, library, made));
    }
    tree_enter(tree, tree->entry);
}

Node *quail_use(Translator *translator, const Syntax *syntax) {
    Module *module = syntax->meaning;
    if (!module->library && !module->file.program) {
        return failure(translator, &module->file);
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

// A computed path chooses among the files that were compiled in.
Node *quail_import(Translator *translator, const Syntax *syntax) {
    static const Routine path_of = ROUTINE(MAY_THROW, Text *, quail_import_path, Value);
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_not_compiled, const Text *);
    Tree *tree = translator->tree;
    const Imports *imports = syntax->meaning;
    if (is_text_literal(syntax_child(syntax, 0))) {
        return run_import(translator, &imports->items[0]);
    }
    Nodes steps = NO_NODES;
    Variable *path = nodes_add_temporary(
        tree, &steps, node_routine(tree, &path_of, NODES(quail_translate_child(translator, syntax, 0))));
    Node *choice = node_routine(tree, &refuse, NODES(node_read(tree, path)));
    for (size_t i = 0; i < imports->count; i++) {
        Node *is_named =
            node_primitive(tree, PRIM_TEXT_EQUAL, T_TEXT, T_TEXT,
                           NODES(node_read(tree, path), node_string(tree, imports->items[i].path)));
        choice = node_if(tree, is_named, run_import(translator, &imports->items[i]), choice);
    }
    return node_after(tree, &steps, choice);
}
