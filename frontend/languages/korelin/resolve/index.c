// Korelin, as an editor sees it.
#include "frontend/languages/korelin/library/library.h"

#include "runtime/languages/korelin/library/library.h"

static const void *key_of_module(const Module *module) {
    if (module && module->kind == MODULE_STANDARD) {
        return builtin_table(korelin_library, module->path);
    }
    return module ? module->source : NULL;
}

static const void *key_of_entity(Entity entity) {
    switch (entity.kind) {
    case ENTITY_FUNCTION:
        return entity.function->home.function;
    case ENTITY_BUILTIN:
        return entity.builtin->row;
    case ENTITY_CLASS:
        return entity.class->syntax;
    case ENTITY_MODULE:
        return key_of_module(entity.module);
    default:
        return NULL;
    }
}

const void *korelin_index_key(Program *program, Global *global) {
    if (global->variables.count > 0) {
        return global->variables.items[0];
    }
    return key_of_entity(korelin_declared_entity(program, global));
}

// The last name of the path is the module, or else one of its members.
static void index_import(Program *program, const Import *import) {
    Index *index = program->compilation->index;
    const Syntax *base = syntax_child(import->syntax, import->base_length - 1);
    const Syntax *member = syntax_child(import->syntax, import->base_length);
    index_note(index, base->token.position, key_of_module(import->base));
    if (member) {
        Global *global = table_get(&import->base->globals, syntax_name(member));
        index_note(index, member->token.position,
                   global ? korelin_index_key(program, global)
                          : key_of_entity(korelin_plain_member(program, import->base, syntax_name(member))));
    }
}

static void index_global(Index *index, const Global *global) {
    for (size_t i = 0; i < global->variables.count; i++) {
        index_note(index, global->variables.items[i]->token.position, global->variables.items[0]);
        index_note_storage(index, global->variables.items[0], global->variable, NULL);
    }
}

typedef struct {
    Program *program;
    Module *file;
} Visit;

// A package is only a folder, so the way through it to a file must be noted.
static bool index_submodule(Syntax *syntax, void *context) {
    const Visit *visit = context;
    Entity entity = syntax->kind == SYNTAX_MEMBER ? korelin_entity_named(visit->program, visit->file, syntax)
                                                  : (Entity){0};
    if (entity.kind == ENTITY_MODULE) {
        index_note(visit->program->compilation->index, syntax->token.position, key_of_module(entity.module));
    }
    return true;
}

void korelin_index_program(Program *program) {
    Index *index = program->compilation->index;
    for (size_t i = 0; index && i < program->files.count; i++) {
        Module *file = program->files.items[i];
        index_add_file(index, file->source, file->syntax);
        for (size_t j = 0; j < file->globals.entries.count; j++) {
            index_global(index, file->globals.entries.items[j].value);
        }
        for (size_t j = 0; j < file->imports.count; j++) {
            if (file->imports.items[j]->base) {
                index_import(program, file->imports.items[j]);
            }
        }
        syntax_walk(file->syntax, index_submodule, &(Visit){program, file});
    }
}

static Sketch sketch_function(const Syntax *function) {
    const Syntax *first = syntax_child(syntax_child(function, FUNCTION_PARAMETERS), 0);
    return (Sketch){.declares = NAMED_FUNCTION,
                    .type = syntax_child(function, FUNCTION_RESULT),
                    .class = syntax_child(function, FUNCTION_OWNER),
                    .is_global = true,
                    .takes_receiver = first && !syntax_child(first, 0),
                    .is_scope = true};
}

static Sketch sketch_declaration(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    const Syntax *second = syntax_child(syntax, 1);
    switch (syntax->kind) {
    case SYNTAX_VARIABLE:
        return (Sketch){.declares = NAMED_VARIABLE,
                        .type = syntax->flags & FLAG_ARRAY ? NULL : first,
                        .value = second,
                        .is_global = syntax->flags & FLAG_LET};
    case SYNTAX_CATCH:
        return (Sketch){.declares = second ? NAMED_VARIABLE : NAMED_NOTHING,
                        .name = second,
                        .type = first,
                        .is_scope = true};
    case SYNTAX_FUNCTION:
        return sketch_function(syntax);
    case SYNTAX_CLASS:
        return (Sketch){.declares = NAMED_CLASS,
                        .is_global = true,
                        .is_scope = true,
                        .opens = {syntax_child(syntax, CLASS_PARENT)}};
    case SYNTAX_IMPORT:
        return (Sketch){.declares = NAMED_ALIAS,
                        .name = syntax_child(syntax, syntax->children.count - 1),
                        .is_global = true};
    default:
        return (Sketch){0};
    }
}

static Sketch sketch(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return (Sketch){.tags = syntax->token.kind == TOKEN_TEXT ? T_TEXT : 0};
    case SYNTAX_ARRAY:
    case SYNTAX_NEW_ARRAY:
        return (Sketch){.tags = T_LIST};
    case SYNTAX_NAME:
    case SYNTAX_SUPER:
        return (Sketch){first ? FORM_MEMBER : FORM_NAME, .operand = first};
    case SYNTAX_NEW:
        return (Sketch){FORM_SAME, .is_called = true, .operand = first};
    case SYNTAX_TYPE:
        return syntax->flags & FLAG_ARRAY ? (Sketch){.tags = T_LIST}
                                          : (Sketch){first ? FORM_SAME : FORM_TYPE, .operand = first};
    case SYNTAX_ASSIGNMENT:
        return (Sketch){.target = first, .value = syntax_child(syntax, 1)};
    case SYNTAX_BLOCK:
    case SYNTAX_LOOP:
        return (Sketch){.is_scope = true};
    default:
        return sketch_declaration(syntax);
    }
}

static void offer(Index *index) {
    index_offer_keywords(index, korelin_keywords);
    index_offer_words(index, PATHS("self", "static"));
    for (const BuiltinTable *const *table = korelin_library; *table; table++) {
        if (korelin_is_standard_module((*table)->name)) {
            index_offer_table(index, (*table)->name, *table);
        }
    }
    for (size_t i = 0; i < KORELIN_FAULT_COUNT; i++) {
        index_offer_exception(index, korelin_fault_names[i], "message");
    }
    index_offer_builtin(index, "print", &korelin_os, "println");
    index_offer_builtin(index, "openFile", &korelin_os, "open");
    index_offer_methods(index, T_LIST, &korelin_array_methods);
    index_offer_methods(index, T_MAP, &korelin_map_methods);
    index_offer_fields(index, T_LIST | T_TEXT, PATHS("length"));
}

static Visibility visibility(const Syntax *member) {
    return member_visibility(member->flags & KORELIN_PRIVATE, member->flags & KORELIN_PROTECTED);
}

const IndexRules korelin_index_rules = {sketch, offer, .super = "super", .comments = {"//"},
                                        .visibility = visibility};
