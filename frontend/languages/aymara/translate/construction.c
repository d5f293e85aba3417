// Making objects: the initialisers of fields, `machaqa`, and the classes that exist at run time.
#include "frontend/languages/aymara/translate/translator.h"
#include "frontend/tree/labels.h"
#include "runtime/languages/aymara/classes.h"

Node *aymara_class_value(Translator *translator, ClassInfo *class) {
    Tree *tree = translator->tree;
    for (ClassInfo *needed = class; !needed->global; needed = needed->base) {
        needed->global = tree_global(tree, needed->type.name, T_CLASS | T_NIL, node_nil(tree));
        if (!needed->base) {
            break;
        }
    }
    return node_read_as(tree, class->global, T_CLASS);
}

static const Field *field_at(const ClassInfo *class, size_t index) {
    return class->fields.entries.items[index].value;
}

void aymara_declare_initialisers(Translator *translator, ClassInfo *class) {
    Tree *tree = translator->tree;
    tree_at(tree, class->syntax->token.position);
    class->fill_fields = tree_procedure(tree, arena_format(tree->arena, "machaqa %s", class->type.name));
    class->fill_fields->result = T_OBJECT;
    tree_parameter(tree, class->fill_fields, "object", T_OBJECT);
    for (size_t i = 0; i < class->fields.entries.count && !class->fill_statics; i++) {
        if (field_at(class, i)->global && syntax_child(field_at(class, i)->syntax, 1)) {
            class->fill_statics =
                tree_procedure(tree, arena_format(tree->arena, "kasta %s", class->type.name));
        }
    }
}

static Node *initial_value(Translator *translator, const Field *field) {
    const Syntax *initialiser = syntax_child(field->syntax, 1);
    if (!initialiser) {
        return aymara_default(translator, field->type);
    }
    Node *value = aymara_fit_field(translator, aymara_expression(translator, initialiser), field);
    aymara_note_statement(translator, value, field->syntax->token.position);
    return value;
}

static void define_fill_fields(Translator *translator, const ClassInfo *class) {
    Tree *tree = translator->tree;
    aymara_enter(translator, class->fill_fields, (Context){.item = class->item, .class = class});
    Variable *object = class->fill_fields->parameters.items[0];
    Nodes steps = NO_NODES;
    if (class->base) {
        nodes_add(tree, &steps, node_call(tree, class->base->fill_fields, NODES(node_read(tree, object))));
    }
    for (size_t i = 0; i < class->fields.entries.count; i++) {
        const Field *field = field_at(class, i);
        bool is_inherited = class->base && field->slot < class->base->slot_count;
        if (!field->global && (!is_inherited || syntax_child(field->syntax, 1))) {
            Node *value = initial_value(translator, field);
            nodes_add(tree, &steps, node_store_slot(tree, node_read(tree, object), field->slot, value));
        }
    }
    class->fill_fields->body = node_after(tree, &steps, node_read(tree, object));
}

static void define_fill_statics(Translator *translator, const ClassInfo *class) {
    Tree *tree = translator->tree;
    aymara_enter(translator, class->fill_statics, (Context){.item = class->item, .class = class});
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < class->fields.entries.count; i++) {
        const Field *field = field_at(class, i);
        if (field->global && syntax_child(field->syntax, 1)) {
            nodes_add(tree, &steps, node_assign(tree, field->global, initial_value(translator, field)));
        }
    }
    class->fill_statics->body = node_after(tree, &steps, node_nil(tree));
}

void aymara_define_initialisers(Translator *translator, ClassInfo *class) {
    define_fill_fields(translator, class);
    if (class->fill_statics) {
        define_fill_statics(translator, class);
    }
}

// The nearest class, from this one up, that has constructors; or itself if none has.
static const ClassInfo *constructing_class(const ClassInfo *class) {
    const ClassInfo *ancestor = class;
    while (ancestor && ancestor->constructors.count == 0) {
        ancestor = ancestor->base;
    }
    return ancestor ? ancestor : class;
}

// Runs one of the class's own constructors on the object, and gives the object.
static Node *construct(Translator *translator, const ClassInfo *class, Node *object, Operands operands) {
    Tree *tree = translator->tree;
    const Callable *constructor = aymara_find_constructor(class, operands.count);
    if (constructor) {
        Nodes arguments = NO_NODES;
        nodes_add(tree, &arguments, object);
        aymara_pass(translator, constructor, operands, &arguments);
        return node_call(tree, constructor->procedure, arguments);
    }
    if (operands.count > 0 || class->constructors.count > 0) {
        REPORT(translator, tree->position, CODE_SEMANTIC, "'%s' has no constructor with %zu parameter%s",
               class->type.name, operands.count, operands.count == 1 ? "" : "s");
    }
    return object;
}

Typed aymara_new(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    ClassInfo *class = aymara_require_class(translator, syntax);
    Operands operands = aymara_operands(translator, syntax);
    if (!class) {
        return aymara_invalid(translator);
    }
    if (class->abstract_methods.count > 0) {
        REPORT(translator, tree->position, CODE_BAD_OVERRIDE,
               "'%s' can have no objects, since '%s' has no body", class->type.name,
               class->abstract_methods.items[0]->procedure->name);
    }
    bool inherits = operands.count > 0 || translator->edition->inherits_construction;
    const ClassInfo *maker = inherits ? constructing_class(class) : class;
    if (maker != class && operands.count > 0) {
        aymara_note_addition(translator->addition, "the inherited constructor", tree->position);
    }
    Node *blank = node_new(tree, aymara_class_value(translator, class), class->slot_count);
    Node *object = node_call(tree, class->fill_fields, NODES(blank));
    return aymara_typed(translator, construct(translator, maker, object, operands), &class->type);
}

Typed aymara_construct_base(Translator *translator, Typed self, Operands operands) {
    Tree *tree = translator->tree;
    aymara_note_addition(translator->addition, "'jilaaka.qallta'", tree->position);
    Node *call = construct(translator, constructing_class(self.type->class), self.node, operands);
    return aymara_plain(translator, node_then(tree, call, node_int(tree, 0)), KIND_NUMBER);
}

// Only the methods that some call has to find at run time are entered.
static void create_class(Translator *translator, Nodes *steps, ClassInfo *class) {
    static const Routine new_class = ROUTINE(NO_THROW, Class *, aymara_class_new, Text *, Value, int64_t);
    static const Routine set_method = ROUTINE(NO_THROW, void, class_set_method, Class *, Text *, Value);
    Tree *tree = translator->tree;
    Node *base = class->base ? aymara_class_value(translator, class->base) : node_nil(tree);
    Nodes parts = NODES(node_string(tree, class->type.name), base, node_int(tree, class->slot_count));
    nodes_add(tree, steps, node_assign(tree, class->global, node_routine(tree, &new_class, parts)));
    for (size_t i = 0; i < class->fields.entries.count; i++) {
        const Field *field = class->fields.entries.items[i].value;
        if (!field->global) {
            nodes_add_slot_label(translator->compilation, tree, steps, class->global, field->slot,
                                 syntax_name(field->syntax));
        }
    }
    for (size_t i = 0; i < class->methods.entries.count; i++) {
        const Callable *method = class->methods.entries.items[i].value;
        if (method->is_dispatched || (tree->open && !(method->syntax->flags & IS_STATIC))) {
            nodes_add_routine(tree, steps, &set_method,
                              NODES(aymara_class_value(translator, class),
                                    node_string(tree, syntax_name(method->syntax)),
                                    node_function(tree, method->procedure)));
        }
    }
}

void aymara_create_classes(Translator *translator, Nodes *prologue) {
    for (size_t i = 0; i < translator->bases_first.count; i++) {
        if (translator->tree->open) { // A later entry may need it.
            aymara_class_value(translator, translator->bases_first.items[i]);
        }
        if (translator->bases_first.items[i]->global) {
            create_class(translator, prologue, translator->bases_first.items[i]);
        }
    }
}
