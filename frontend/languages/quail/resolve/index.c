// Quail, as an editor sees it.
#include "frontend/languages/quail/resolve/resolver.h"

// Of the scopes that may hold a name, the one that is sure to; or else the outermost, since the others only
// get it if that has failed to.
static const Binding *binding_meant(const Reference *reference) {
    if (reference->settled && reference->presence == PRESENT) {
        return reference->settled;
    }
    const Binding *meant = NULL;
    for (const Frame *frame = reference->frame; frame; frame = frame->outer) {
        const Binding *binding = table_get(&frame->bindings, reference->name);
        meant = binding && !binding->is_late ? binding : meant;
    }
    return meant;
}

static const Reference *reference_of(const Syntax *syntax) {
    if (syntax->meaning && (syntax->kind == SYNTAX_FUNCTION || syntax->kind == SYNTAX_CLASS)) {
        return &((const Definition *)syntax->meaning)->name;
    }
    return syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_PARAMETER ? syntax->meaning : NULL;
}

static void index_path(Index *index, const Syntax *syntax) {
    Position path = syntax_child(syntax, 0)->token.position;
    if (syntax->kind == SYNTAX_USE) {
        const Module *module = syntax->meaning;
        index_note(index, path, module->library ? (const void *)module->library : module->file.source);
    } else if (is_text_literal(syntax_child(syntax, 0))) {
        index_note(index, path, ((const Imports *)syntax->meaning)->files.items[0].file.source);
    }
}

static bool index_syntax(Syntax *syntax, void *index) {
    const Binding *binding = reference_of(syntax) ? binding_meant(reference_of(syntax)) : NULL;
    if (binding && binding->writes > 0) {
        index_note(index, syntax->token.position, binding);
        index_note_storage(index, binding, binding->variable, NULL);
    } else if (syntax->kind == SYNTAX_USE || syntax->kind == SYNTAX_IMPORT) {
        index_path(index, syntax);
    }
    return true;
}

void quail_index_program(Index *index, const Resolution *program) {
    for (size_t i = 0; index && i < program->files.count; i++) {
        index_add_file(index, program->files.items[i].source, program->files.items[i].program);
    }
    // A file that is imported twice is indexed as it was the first time, so those notes must come last.
    for (size_t i = index ? program->files.count : 0; i-- > 0;) {
        syntax_walk(program->files.items[i].program, index_syntax, index);
    }
}

static Sketch sketch_name(const Syntax *name) {
    const Reference *reference = name->meaning;
    bool declares = reference && reference->created && reference->created == binding_meant(reference);
    return (Sketch){FORM_NAME, .declares = declares ? NAMED_VARIABLE : NAMED_NOTHING};
}

// The name of a constructor, an accessor or an operator is made up, and is no word of the source.
static Sketch sketch_function(const Syntax *function) {
    bool is_named = slice_equal(function->token.spelling, function->token.text);
    return (Sketch){.declares = is_named ? NAMED_FUNCTION : NAMED_CONSTRUCTOR,
                    .takes_receiver = (function->flags & (IS_MEMBER | IS_STATIC)) == IS_MEMBER,
                    .is_scope = true};
}

static Sketch sketch(const Syntax *syntax) {
    const Syntax *first = syntax_child(syntax, 0);
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return is_text_literal(syntax) ? (Sketch){FORM_PATH, .tags = T_TEXT} : (Sketch){0};
    case SYNTAX_NEW_LIST:
        return (Sketch){.tags = T_LIST};
    case SYNTAX_NEW_DICT:
        return (Sketch){.entries = ENTRIES_BY_TURNS};
    case SYNTAX_NAME:
    case SYNTAX_PARAMETER:
        return sketch_name(syntax);
    case SYNTAX_ASSIGN:
        return (Sketch){.target = first, .value = syntax_child(syntax, 1)};
    case SYNTAX_USE: // It gives what the file returns.
        return (Sketch){FORM_SAME, .is_called = true, .operand = first, .target = syntax_child(syntax, 1),
                        .value = syntax};
    case SYNTAX_IMPORT:
        return (Sketch){.opens = {first}};
    case SYNTAX_CATCH: // The variable holds an instance of the class.
        return (Sketch){.target = syntax_child(syntax, 1), .value = first};
    case SYNTAX_RETURN:
        return (Sketch){FORM_RETURN, .value = first};
    case SYNTAX_FUNCTION:
        return sketch_function(syntax);
    case SYNTAX_CLASS:
        return (Sketch){.declares = NAMED_CLASS, .is_scope = true, .opens = {first}};
    case SYNTAX_LAMBDA:
    case SYNTAX_GENERATOR:
    case SYNTAX_TRY:
    case SYNTAX_FOR:
        return (Sketch){.is_scope = true};
    default:
        return (Sketch){0};
    }
}

// A library's functions are in the tables that bear its path, and its classes are listed here.
static void offer_libraries(Index *index) {
    static const struct {
        const char *path;
        const BuiltinTable *classes[5];
    } homes[] = {
        {"lang/data", {&quail_queue_methods, &quail_deque_methods, &quail_set_methods, &quail_bytes_methods}},
        {"lang/event", {&quail_event_methods, &quail_manager_methods}},
        {"lang/qml",
         {&quail_window_methods, &quail_surface_methods, &quail_font_methods, &quail_keyboard_methods}},
        {"lang/time", {&quail_date_methods}},
    };
    for (const BuiltinTable *const *table = quail_library; *table; table++) {
        const Library *library = quail_find_library((*table)->name);
        if (library) {
            index_add_rows(index, library, library->path, *table);
        }
    }
    for (size_t i = 0; i < sizeof homes / sizeof *homes; i++) {
        for (const BuiltinTable *const *class = homes[i].classes; *class; class ++) {
            index_add_class(index, quail_find_library(homes[i].path), homes[i].path, *class);
        }
    }
    index_add_rows(index, &quail_queue_methods, "", &quail_line_methods);
    index_add_rows(index, &quail_deque_methods, "", &quail_line_methods);
}

static void offer(Index *index) {
    static const BuiltinTable *const classes[] = {&quail_object_methods, &quail_string_methods,
                                                  &quail_list_methods, &quail_dict_methods,
                                                  &quail_thread_methods};
    index_offer_keywords(index, quail_grammar.keywords);
    for (size_t i = 0; i < sizeof classes / sizeof(const BuiltinTable *); i++) {
        index_offer_table(index, classes[i]->name, classes[i]);
    }
    for (QuailClassId class = QUAIL_EXCEPTION; class < QUAIL_CLASS_COUNT; class ++) {
        index_offer_exception(index, quail_class_name(class), "message");
    }
    index_offer_methods(index, T_TEXT, &quail_string_methods);
    index_offer_methods(index, T_LIST, &quail_list_methods);
    index_offer_methods(index, T_MAP, &quail_dict_methods);
    offer_libraries(index);
}

const IndexRules quail_index_rules = {sketch, offer, .comments = {"#"}, .has_bare_members = true};
