// The class hierarchy, and the layout of instances.
#include "frontend/languages/korelin/resolve/resolver.h"

#include <string.h>

// Each class repeats the field initialisers of all its ancestors.
enum { INHERITANCE_LIMIT = 250 };

// Members

const char *korelin_method_name(const char *name) {
    return korelin_is_constructor(slice_of(name)) ? KORELIN_CONSTRUCTOR : name;
}

void korelin_add_method(Program *program, ClassInfo *class, Callable *method) {
    tree_offer_member(program->tree, syntax_name(method->home.function));
    korelin_note_stores_in_self(program, syntax_child(method->home.function, FUNCTION_BODY), &class->stored);
    table_set(program->arena, &class->methods, korelin_method_name(syntax_name(method->home.function)),
              method);
}

const Field *korelin_field_of(const ClassInfo *class, const char *name) {
    const Field *field = NULL;
    for (; class && !field; class = class->parent) {
        field = table_get(&class->fields, name);
    }
    return field;
}

Callable *korelin_method_of(const ClassInfo *class, const char *name) {
    Callable *method = NULL;
    for (name = korelin_method_name(name); class && !method; class = class->parent) {
        method = table_get(&class->methods, name);
    }
    return method;
}

// The hierarchy

bool korelin_descends_from(const ClassInfo *class, const ClassInfo *ancestor) {
    while (class && class != ancestor) {
        class = class->parent;
    }
    return class != NULL;
}

void korelin_declare_faults(Program *program) {
    ClassInfo *root = &program->faults[KORELIN_ERROR];
    for (KorelinFault fault = 0; fault < KORELIN_FAULT_COUNT; fault++) {
        ClassInfo *parent = fault == KORELIN_ERROR ? NULL : &program->faults[korelin_fault_parent(fault)];
        program->faults[fault] = (ClassInfo){korelin_fault_names[fault], .parent = parent, .slot_count = 1};
        program->faults[fault].redefined.has_all = program->tree->open;
    }
    Field *message = ARENA_NEW(program->arena, Field);
    *message = (Field){"message", .owner = root, .type = {T_TEXT | T_NIL}};
    table_set(program->arena, &root->fields, message->name, message);
}

static void report_unknown_parent(Program *program, const ClassInfo *class, const Syntax *name) {
    report_error(program->compilation, name->token.position, CODE(NAME_DEFINE),
                 "there is no class '%s' to extend", syntax_name(name));
    Suggestion suggestion = {.word = syntax_name(name)};
    suggestion_consider_table(&suggestion, &class->module->globals);
    for (size_t i = 0; i < KORELIN_FAULT_COUNT; i++) {
        suggestion_consider(&suggestion, korelin_fault_names[i]);
    }
    report_suggestion(program->compilation, &suggestion);
}

static void find_parent(Program *program, ClassInfo *class) {
    const Syntax *name = syntax_child(class->syntax, CLASS_PARENT);
    if (!name) {
        return;
    }
    Entity parent = korelin_entity_named(program, class->module, name);
    if (parent.kind != ENTITY_CLASS) {
        report_unknown_parent(program, class, name);
        return;
    }
    if (korelin_descends_from(parent.class, class)) {
        report_error(program->compilation, name->token.position, CODE(NAME_DEFINE),
                     "'%s' would descend from itself", class->name);
        return;
    }
    class->parent = parent.class;
}

static void note_redefinition(Program *program, const ClassInfo *class, const char *name) {
    if (korelin_field_of(class->parent, name) || korelin_method_of(class->parent, name)) {
        for (ClassInfo *ancestor = class->parent; ancestor && !table_get(&ancestor->redefined, name);
             ancestor = ancestor->parent) {
            table_add(program->arena, &ancestor->redefined, name);
        }
    }
}

// A field that is declared again keeps its slot.
static void add_field(Program *program, ClassInfo *class, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    const Field *earlier = korelin_field_of(class, name);
    Field *field = ARENA_NEW(program->arena, Field);
    *field = (Field){name,
                     syntax,
                     class,
                     syntax->flags & FLAG_TRAITS,
                     korelin_declared_type(program, (Home){class->module, class}, syntax),
                     earlier ? earlier->slot : class->slot_count++};
    table_set(program->arena, &class->fields, name, field);
    tree_offer_member(program->tree, name);
    field->has_namesake = table_get(&program->fields_by_name, name);
    table_set(program->arena, &program->fields_by_name, name, field);
    note_redefinition(program, class, name);
}

static void list_method(Program *program, const ClassInfo *class, const char *name, const Callable *method) {
    note_redefinition(program, class, name);
    if (method->home.function->flags & KORELIN_STATIC) {
        return;
    }
    Procedures *namesakes = table_get(&program->methods_by_name, name);
    if (!namesakes) {
        namesakes = ARENA_NEW(program->arena, Procedures);
        table_set(program->arena, &program->methods_by_name, name, namesakes);
    }
    VECTOR_PUSH(program->arena, namesakes, method->procedure);
}

// Numbers and lays out a class, and then its descendants.
static void arrange(Program *program, ClassInfo *class, int depth) {
    if (depth > INHERITANCE_LIMIT) {
        report_error(program->compilation, class->syntax->token.position, CODE(ILLEGAL_SYNTAX),
                     "'%s' has more than %d ancestors", class->name, INHERITANCE_LIMIT);
        return;
    }
    VECTOR_PUSH(program->arena, &program->classes, class);
    class->family.first = ++program->class_count;
    class->redefined.has_all = program->tree->open;
    class->slot_count = class->parent ? class->parent->slot_count : 0;
    const Syntax *members = syntax_child(class->syntax, CLASS_MEMBERS);
    for (size_t i = 0; i < members->children.count; i++) {
        if (members->children.items[i]->kind == SYNTAX_VARIABLE) {
            add_field(program, class, members->children.items[i]);
        }
    }
    for (size_t i = 0; i < class->methods.entries.count; i++) {
        TableEntry entry = class->methods.entries.items[i];
        list_method(program, class, entry.key.bytes, entry.value);
    }
    for (size_t i = 0; i < class->children.count; i++) {
        arrange(program, class->children.items[i], depth + 1);
    }
    class->family.last = program->class_count;
}

void korelin_arrange_classes(Program *program) {
    size_t count = program->classes.count;
    ClassInfo **declared = program->classes.items;
    for (size_t i = 0; i < count; i++) {
        find_parent(program, declared[i]);
        if (declared[i]->parent) {
            VECTOR_PUSH(program->arena, &declared[i]->parent->children, declared[i]);
        }
    }
    memset(&program->classes, 0, sizeof program->classes);
    for (size_t i = 0; i < count; i++) {
        const ClassInfo *parent = declared[i]->parent;
        if (declared[i]->family.first == 0 && (!parent || !parent->syntax || parent->family.first != 0)) {
            arrange(program, declared[i], 0);
        }
    }
}
