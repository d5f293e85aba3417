// Making instances and arrays.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/containers.h"
#include "runtime/values/map.h"

Node *korelin_class_value(Translator *tr, ClassInfo *class) {
    if (!class->value) {
        class->value = tree_global(tr->tree, class->name, T_CLASS | T_ABSENT, node_absent(tr->tree));
    }
    return node_read_as(tr->tree, class->value, T_CLASS);
}

static bool is_error_class(const Translator *tr, const ClassInfo *class) {
    return korelin_descends_from(class, &tr->program->faults[KORELIN_ERROR]);
}

// An error's message starts as "", unless it has been declared again with a type that refuses that.
static bool has_text_message(const Translator *tr, const ClassInfo *class) {
    return is_error_class(tr, class) && (korelin_field_of(class, "message")->type.tags & T_TEXT);
}

// Instances

// A redeclared field is under the type of the class being made, so each class runs all the initialisers of
// its ancestors through its own layout.
static void add_initialisers(Translator *tr, Nodes *steps, ClassInfo *made, ClassInfo *class) {
    if (!class || !class->syntax) {
        return;
    }
    add_initialisers(tr, steps, made, class->parent);
    tr->body.home = (Home){class->module, class};
    const Syntax *members = syntax_child(class->syntax, CLASS_MEMBERS);
    for (size_t i = 0; i < members->children.count; i++) {
        const Syntax *member = members->children.items[i];
        if (member->kind == SYNTAX_VARIABLE && syntax_child(member, 1)) {
            tree_at(tr->tree, member->token.position);
            const Field *field = korelin_field_of(made, syntax_name(member));
            Expression value = korelin_expression(tr, syntax_child(member, 1));
            nodes_add(tr->tree, steps,
                      korelin_store_slot(tr, node_read(tr->tree, tr->body.self), field, value));
        }
    }
}

static Procedure *maker_of(Translator *tr, ClassInfo *class) {
    if (!class->maker) {
        class->maker = tree_procedure(tr->tree, arena_format(tr->arena, "new %s", class->name));
        class->maker->result = T_OBJECT;
    }
    return class->maker;
}

void korelin_translate_maker(Translator *tr, ClassInfo *class) {
    Tree *tree = tr->tree;
    Procedure *maker = maker_of(tr, class);
    Procedure *outer = tree_enter(tree, maker);
    Nodes steps = NO_NODES;
    Variable *self =
        nodes_add_temporary(tree, &steps, node_new(tree, korelin_class_value(tr, class), class->slot_count));
    for (uint32_t slot = 0; slot < class->slot_count; slot++) {
        Node *blank = slot == 0 && has_text_message(tr, class) ? node_string(tree, "") : node_nil(tree);
        nodes_add(tree, &steps, node_store_slot(tree, node_read(tree, self), slot, blank));
    }
    const Table nothing = {0};
    tr->body = (Body){.scope = scope_open(tr->arena, NULL), .assigned = &nothing, .self = self};
    korelin_declare_local(tr, &steps, "self", (Rule){{T_ANY}},
                          (Expression){node_read(tree, self), class, true});
    add_initialisers(tr, &steps, class, class);
    maker->body = node_after(tree, &steps, node_read(tree, self));
    tree_enter(tree, outer);
}

Node *korelin_call_constructor(Translator *tr, ClassInfo *class, Node *self, Nodes arguments) {
    Tree *tree = tr->tree;
    Callable *constructor = korelin_method_of(class, KORELIN_CONSTRUCTOR);
    if (constructor) {
        Node *receiver = constructor->home.function->flags & KORELIN_STATIC ? NULL : self;
        return node_then(tree, korelin_call_directly(tr, constructor, receiver, arguments).node,
                         node_nil(tree));
    }
    if (arguments.count == 0) {
        return node_nil(tree);
    }
    if (arguments.count > 1 || !is_error_class(tr, class)) {
        const char *name = class ? class->name : "super";
        return korelin_refuse_count(tree, name, is_error_class(tr, class), NULL, arguments);
    }
    Node *message =
        korelin_conforming(tree, arguments.items[0], T_TEXT, KORELIN_ILLEGAL_ARGUMENT, "an error's message");
    if (table_get(&class->redefined, "message")) { // Only the instance knows the field's type.
        return node_routine(tree, ROUTINE_OF(MAY_THROW, void, korelin_initialise_error, Object *, Arguments),
                            NODES(self, message));
    }
    const Field *field = korelin_field_of(class, "message");
    return node_then(tree, korelin_store_slot(tr, self, field, korelin_dynamic(message)), node_nil(tree));
}

// An inherited constructor that needs arguments is skipped when there are none.
static bool skips_constructor(const ClassInfo *class, Nodes arguments) {
    const Callable *constructor = korelin_method_of(class, KORELIN_CONSTRUCTOR);
    return arguments.count == 0 && constructor && constructor->home.class != class &&
           syntax_child(constructor->home.function, FUNCTION_PARAMETERS)->children.count > 1;
}

Expression korelin_instantiate(Translator *tr, ClassInfo *class, Nodes arguments) {
    Tree *tree = tr->tree;
    Nodes steps = NO_NODES;
    arguments = nodes_hold(tree, &steps, arguments);
    Variable *self = nodes_add_temporary(tree, &steps, node_call(tree, maker_of(tr, class), NO_NODES));
    if (!skips_constructor(class, arguments)) {
        nodes_add(tree, &steps, korelin_call_constructor(tr, class, node_read(tree, self), arguments));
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

Expression korelin_new(Translator *tr, const Syntax *syntax) {
    Tree *tree = tr->tree;
    const Syntax *type = syntax_child(syntax, 0);
    if (!syntax_child(type, 0) || (type->flags & FLAG_ARRAY)) {
        return korelin_dynamic(new_of_keyword_type(tree, type, korelin_values(tr, syntax_child(syntax, 1))));
    }
    Expression callee = korelin_expression(tr, syntax_child(type, 0));
    Nodes arguments = korelin_values(tr, syntax_child(syntax, 1));
    if (callee.entity.kind == ENTITY_CLASS) {
        Expression instance = korelin_instantiate(tr, callee.entity.class, arguments);
        instance.node = node_then(tree, callee.node, instance.node);
        return instance;
    }
    if (callee.entity.kind != ENTITY_NONE) {
        return korelin_apply(tr, callee, arguments);
    }
    tr->constructs_dynamically = true;
    return korelin_dynamic(node_routine(tree,
                                        ROUTINE_OF(MAY_THROW, Value, korelin_construct, Value, Arguments),
                                        nodes_prepend(tree, callee.node, arguments)));
}

// Arrays

static Node *blank_element(Translator *tr, Type type) {
    switch (type.tags & ~T_NIL) {
    case T_INT:
        return node_int(tr->tree, 0);
    case T_FLOAT:
        return node_float(tr->tree, 0);
    case T_BOOL:
        return node_bool(tr->tree, false);
    case T_OBJECT:
        return korelin_class_value(tr, type.class);
    default:
        return node_nil(tr->tree);
    }
}

Node *korelin_new_array(Translator *tr, const Syntax *syntax) {
    Node *element =
        blank_element(tr, korelin_resolve_type(tr->program, tr->body.home, syntax_child(syntax, 0)));
    return node_routine(tr->tree, ROUTINE_OF(MAY_THROW, List *, korelin_array_new, Value, Value),
                        NODES(korelin_value(tr, syntax_child(syntax, 1)), element));
}
