// The code of objects, and their classes at run time.
#include "runtime/languages/quetzal/classes.h"
#include "frontend/languages/quetzal/translate/translator.h"
#include "frontend/tree/accessors.h"
#include "frontend/tree/labels.h"

static void translate_initialiser(Translator *translator, const ObjectType *object) {
    Tree *tree = translator->tree;
    Procedure *procedure = object->initialiser->procedure;
    Context outer = quetzal_enter(translator, object->initialiser);
    Variable *instance = tree_parameter(tree, procedure, "ambiente", T_OBJECT);
    Nodes steps = NO_NODES;
    for (size_t i = 0; i < object->features.entries.count; i++) {
        const Feature *feature = object->features.entries.items[i].value;
        if (!feature->method && !feature->global) {
            Node *value = quetzal_initial_value(translator, feature->syntax, feature->type);
            nodes_add(tree, &steps, node_store_slot(tree, node_read(tree, instance), feature->slot, value));
        }
    }
    procedure->body = node_after(tree, &steps, node_nil(tree));
    quetzal_leave(translator, outer);
}

void quetzal_translate_object(Translator *translator, ObjectType *object, Nodes *steps) {
    const Syntax *members = syntax_child(object->syntax, 0);
    translator->at.object = object;
    if (object->initialiser) {
        translate_initialiser(translator, object);
    }
    for (size_t i = 0; i < members->children.count; i++) {
        const Syntax *member = members->children.items[i];
        if (member->kind == SYNTAX_FUNCTION) {
            quetzal_translate_body(translator, member->meaning);
        } else if (member->flags & FLAG_STATIC) {
            const Feature *attribute = member->meaning;
            Node *value = quetzal_initial_value(translator, member, attribute->type);
            nodes_add(translator->tree, steps, node_assign(translator->tree, attribute->global, value));
        }
    }
    translator->at.object = NULL;
}

static void add_classes(Translator *translator, Nodes *nodes, ObjectTypes objects, size_t first) {
    for (size_t i = first; i < objects.count; i++) {
        nodes_add(translator->tree, nodes, quetzal_class_of(translator, objects.items[i]));
    }
}

static void label_attributes(Translator *translator, const ObjectType *object, const ObjectType *ancestor) {
    for (size_t i = 0; i < ancestor->features.entries.count; i++) {
        const Feature *feature = ancestor->features.entries.items[i].value;
        if (!feature->method && !feature->global) {
            nodes_add_slot_label(translator->compilation, translator->tree, &translator->prologue,
                                 object->class, feature->slot, feature->name);
        }
    }
}

static void define_class(Translator *translator, const ObjectType *object) {
    Tree *tree = translator->tree;
    Nodes operands = NO_NODES;
    nodes_add(tree, &operands, node_string(tree, object->name));
    nodes_add(tree, &operands, node_int(tree, object->number));
    nodes_add(tree, &operands, node_int(tree, object->slot_count));
    add_classes(translator, &operands, object->lineage, 1);
    add_classes(translator, &operands, object->prototypes, 0);
    Node *class = node_routine(
        tree, ROUTINE_OF(NO_THROW, Class *, quetzal_class_new, Text *, int32_t, int32_t, Arguments),
        operands);
    nodes_add(tree, &translator->prologue, node_assign(tree, object->class, class));
    for (size_t i = 0; i < object->lineage.count && !object->is_prototype; i++) {
        label_attributes(translator, object, object->lineage.items[i]);
    }
}

// A function of one argument: it stores that in the global unless it is absent, and gives the global.
static Node *static_accessor(Translator *translator, const Feature *attribute) {
    Tree *tree = translator->tree;
    Procedure *accessor = tree_hidden_procedure(tree, attribute->global->name);
    Variable *value = tree_parameter(tree, accessor, "value", attribute->global->tags | T_ABSENT);
    accessor->body = node_if(tree, node_holds(tree, value, T_ABSENT), node_read(tree, attribute->global),
                             node_assign(tree, attribute->global, node_read(tree, value)));
    return node_function(tree, accessor);
}

static int32_t member_traits(const Feature *feature) {
    return (feature->method ? QUETZAL_METHOD : 0) | (feature->flags & FLAG_STATIC ? QUETZAL_STATIC : 0) |
           (feature->flags & FLAG_PRIVATE ? QUETZAL_PRIVATE : 0) |
           (feature->flags & FLAG_MUTABLE ? QUETZAL_MUTABLE : 0);
}

static void define_member(Translator *translator, const Feature *feature, const MemberName *uses) {
    Tree *tree = translator->tree;
    const Type *type = feature->method ? quetzal_type(QUETZAL_FUNCION) : feature->type;
    Node *location = feature->method   ? quetzal_function_value(translator, feature->method)
                     : feature->global ? static_accessor(translator, feature)
                                       : node_int(tree, feature->slot);
    bool is_bound = uses->is_read && feature->method && feature->method->receiver;
    Node *getter = is_bound ? node_function(tree, tree_method_getter(tree, feature->method->checked, 1, 0))
                            : node_nil(tree);
    for (size_t i = 0; i < uses->calls.count && feature->method && feature->method->receiver; i++) {
        VECTOR_PUSH(translator->arena, &uses->calls.items[i]->likely, feature->method->checked);
    }
    nodes_add_routine(
        tree, &translator->prologue,
        ROUTINE_OF(NO_THROW, void, quetzal_class_add_member, Class *, Text *, int32_t, int32_t, Arguments),
        NODES(quetzal_class_of(translator, feature->owner), node_string(tree, feature->name),
              node_int(tree, member_traits(feature)), node_int(tree, quetzal_type_code(type)),
              quetzal_type_class(translator, type), location, getter));
}

static void define_members(Translator *translator, const ObjectType *object) {
    Tree *tree = translator->tree;
    for (size_t i = 0; i < object->features.entries.count; i++) {
        const Feature *feature = object->features.entries.items[i].value;
        const MemberName *uses = quetzal_member_name(translator, feature->name);
        if (uses->is_dynamic) {
            define_member(translator, feature, uses);
        }
        if (feature->method && feature->method->is_virtual) {
            nodes_add_routine(tree, &translator->prologue,
                              ROUTINE_OF(NO_THROW, void, class_set_method, Class *, Text *, Value),
                              NODES(quetzal_class_of(translator, object), node_string(tree, feature->name),
                                    node_function(tree, feature->method->procedure)));
        }
    }
}

void quetzal_define_classes(Translator *translator) {
    Position outer = tree_at(translator->tree, (Position){0}); // They are made before the first statement.
    for (size_t i = translator->first_object; i < translator->objects.count; i++) {
        define_class(translator, translator->objects.items[i]);
    }
    for (size_t i = translator->first_object; i < translator->objects.count; i++) {
        if (!translator->objects.items[i]->is_prototype) {
            define_members(translator, translator->objects.items[i]);
        }
    }
    tree_at(translator->tree, outer);
}
