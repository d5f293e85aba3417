// Making instances and arrays.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/containers.h"
#include "runtime/values/map.h"

Node *korelin_class_value(Translator *translator, ClassInfo *class) {
    if (!class->value) {
        class->value =
            tree_global(translator->tree, class->name, T_CLASS | T_ABSENT, node_absent(translator->tree));
    }
    return node_read_as(translator->tree, class->value, T_CLASS);
}

static bool is_error_class(const Translator *translator, const ClassInfo *class) {
    return korelin_descends_from(class, &translator->program->faults[KORELIN_ERROR]);
}

// An error's message starts as "", unless it has been declared again with a type that refuses that.
static bool has_text_message(const Translator *translator, const ClassInfo *class) {
    return is_error_class(translator, class) && (korelin_field_of(class, "message")->type.tags & T_TEXT);
}

// Instances

// A redeclared field is under the type of the class being made, so each class runs all the initialisers of
// its ancestors through its own layout.
static void add_initialisers(Translator *translator, Nodes *steps, ClassInfo *made, ClassInfo *class) {
    if (!class || !class->syntax) {
        return;
    }
    add_initialisers(translator, steps, made, class->parent);
    translator->body.home = (Home){class->module, class};
    const Syntax *members = syntax_child(class->syntax, CLASS_MEMBERS);
    for (size_t i = 0; i < members->children.count; i++) {
        const Syntax *member = members->children.items[i];
        if (member->kind == SYNTAX_VARIABLE && syntax_child(member, 1)) {
            tree_at(translator->tree, member->token.position);
            const Field *field = korelin_field_of(made, syntax_name(member));
            Expression value = korelin_expression(translator, syntax_child(member, 1));
            nodes_add(translator->tree, steps,
                      korelin_store_slot(translator, node_read(translator->tree, translator->body.self),
                                         field, value));
        }
    }
}

static Procedure *maker_of(Translator *translator, ClassInfo *class) {
    if (!class->maker) {
        class->maker =
            tree_procedure(translator->tree, arena_format(translator->arena, "new %s", class->name));
        class->maker->result = T_OBJECT;
    }
    return class->maker;
}

void korelin_translate_maker(Translator *translator, ClassInfo *class) {
    Tree *tree = translator->tree;
    Procedure *maker = maker_of(translator, class);
    maker->position = class->syntax ? class->syntax->token.position : (Position){0};
    tree_at(tree, maker->position);
    Procedure *outer = tree_enter(tree, maker);
    maker->position = class->syntax ? class->syntax->token.position : (Position){0};
    tree_at(tree, maker->position);
    Nodes steps = NO_NODES;
    Variable *self = nodes_add_temporary(
        tree, &steps, node_new(tree, korelin_class_value(translator, class), class->slot_count));
    for (uint32_t slot = 0; slot < class->slot_count; slot++) {
        Node *blank =
            slot == 0 && has_text_message(translator, class) ? node_string(tree, "") : node_nil(tree);
        nodes_add(tree, &steps, node_store_slot(tree, node_read(tree, self), slot, blank));
    }
    const Table nothing = {0};
    translator->body =
        (Body){.scope = scope_open(translator->arena, NULL), .assigned = &nothing, .self = self};
    korelin_declare_local(translator, &steps, &(Syntax){.token.text = SLICE("self")}, (Rule){{T_ANY}},
                          (Expression){node_read(tree, self), class, true});
    add_initialisers(translator, &steps, class, class);
    maker->body = node_after(tree, &steps, node_read(tree, self));
    tree_enter(tree, outer);
}

Node *korelin_call_constructor(Translator *translator, ClassInfo *class, Node *self, Nodes arguments) {
    Tree *tree = translator->tree;
    Callable *constructor = korelin_method_of(class, KORELIN_CONSTRUCTOR);
    if (constructor) {
        Node *receiver = constructor->home.function->flags & KORELIN_STATIC ? NULL : self;
        return node_then(tree, korelin_call_directly(translator, constructor, receiver, arguments).node,
                         node_nil(tree));
    }
    if (arguments.count == 0) {
        return node_nil(tree);
    }
    if (arguments.count > 1 || !is_error_class(translator, class)) {
        const char *name = class ? class->name : "super";
        return korelin_refuse_count(tree, name, is_error_class(translator, class), NULL, arguments);
    }
    Node *message =
        korelin_conforming(tree, arguments.items[0], T_TEXT, KORELIN_ILLEGAL_ARGUMENT, "an error's message");
    if (table_get(&class->redefined, "message")) { // Only the instance knows the field's type.
        return node_routine(tree, ROUTINE_OF(MAY_THROW, void, korelin_initialise_error, Object *, Arguments),
                            NODES(self, message));
    }
    const Field *field = korelin_field_of(class, "message");
    return node_then(tree, korelin_store_slot(translator, self, field, korelin_dynamic(message)),
                     node_nil(tree));
}

// An inherited constructor that needs arguments is skipped when there are none.
static bool skips_constructor(const ClassInfo *class, Nodes arguments) {
    const Callable *constructor = korelin_method_of(class, KORELIN_CONSTRUCTOR);
    return arguments.count == 0 && constructor && constructor->home.class != class &&
           syntax_child(constructor->home.function, FUNCTION_PARAMETERS)->children.count > 1;
}

Expression korelin_instantiate(Translator *translator, ClassInfo *class, Nodes arguments) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    arguments = nodes_hold(tree, &steps, arguments);
    Variable *self =
        nodes_add_temporary(tree, &steps, node_call(tree, maker_of(translator, class), NO_NODES));
    if (!skips_constructor(class, arguments)) {
        nodes_add(tree, &steps,
                  korelin_call_constructor(translator, class, node_read(tree, self), arguments));
    }
    nodes_add(tree, &steps, node_read(tree, self));
    return (Expression){node_block(tree, steps), class, true};
}

static Node *new_of_keyword_type(Tree *tree, const Syntax *type, Nodes arguments) {
    if (type->token.kind != KEYWORD_MAP || (type->flags & FLAG_ARRAY)) {
        return node_then(tree, node_block(tree, arguments),
                         korelin_raising(tree, KORELIN_TYPE_MISMATCH, "'new' needs a class or a function"));
    }
    return arguments.count > 0 ? korelin_refuse_count(tree, "Map", 0, NULL, arguments)
                               : node_routine(tree, ROUTINE_OF(NO_THROW, Map *, map_new, void), NO_NODES);
}

Expression korelin_new(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Syntax *type = syntax_child(syntax, 0);
    if (!syntax_child(type, 0) || (type->flags & FLAG_ARRAY)) {
        return korelin_dynamic(
            new_of_keyword_type(tree, type, korelin_values(translator, syntax_child(syntax, 1))));
    }
    Expression callee = korelin_expression(translator, syntax_child(type, 0));
    Nodes arguments = korelin_values(translator, syntax_child(syntax, 1));
    if (callee.entity.kind == ENTITY_CLASS) {
        Expression instance = korelin_instantiate(translator, callee.entity.class, arguments);
        instance.node = node_then(tree, callee.node, instance.node);
        return instance;
    }
    if (callee.entity.kind != ENTITY_NONE) {
        return korelin_apply(translator, callee, arguments);
    }
    translator->constructs_dynamically = true;
    return korelin_dynamic(node_routine(tree,
                                        ROUTINE_OF(MAY_THROW, Value, korelin_construct, Value, Arguments),
                                        nodes_prepend(tree, callee.node, arguments)));
}

// Arrays

static Node *blank_element(Translator *translator, Type type) {
    switch (type.tags & ~T_NIL) {
    case T_INT:
        return node_int(translator->tree, 0);
    case T_FLOAT:
        return node_float(translator->tree, 0);
    case T_BOOL:
        return node_bool(translator->tree, false);
    case T_OBJECT:
        return korelin_class_value(translator, type.class);
    default:
        return node_nil(translator->tree);
    }
}

Node *korelin_new_array(Translator *translator, const Syntax *syntax) {
    Node *element = blank_element(translator, korelin_resolve_type(translator->program, translator->body.home,
                                                                   syntax_child(syntax, 0)));
    return node_routine(translator->tree, ROUTINE_OF(MAY_THROW, List *, korelin_array_new, Value, Value),
                        NODES(korelin_value(translator, syntax_child(syntax, 1)), element));
}
