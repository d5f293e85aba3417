// Reading members and elements.
#include "runtime/languages/quetzal/members.h"
#include "frontend/languages/quetzal/library/library.h"
#include "frontend/tree/accessors.h"
#include "frontend/tree/maps.h"
#include "runtime/languages/quetzal/errors.h"

#include <string.h>

static const Routine misses[] = {
    [MEMBER_LOAD] = ROUTINE(MAY_THROW, Value, quetzal_load_member, const Selector *, Value),
    [MEMBER_STORE] = ROUTINE(MAY_THROW, void, quetzal_store_member, const Selector *, Value, Value),
    [MEMBER_METHOD] = ROUTINE(MAY_THROW, Value, quetzal_find_method, const Selector *, Value),
};

static const Routine refusals[] = {
    [MEMBER_LOAD] = ROUTINE(RAISES, void, quetzal_refuse_member, Value, Text *),
    [MEMBER_STORE] = ROUTINE(RAISES, void, quetzal_refuse_member_store, Value, Text *),
    [MEMBER_METHOD] = ROUTINE(RAISES, void, quetzal_refuse_method, Value, Text *),
};

Node *quetzal_refusal(Translator *translator, MemberUse use, Node *receiver, const char *name) {
    return node_routine(translator->tree, &refusals[use],
                        NODES(receiver, node_string(translator->tree, name)));
}

int32_t quetzal_searcher(const Translator *translator, Access access) {
    if (access == ACCESS_GRANTED) {
        return QUETZAL_SEES_ALL;
    }
    return translator->at.object ? translator->at.object->number : QUETZAL_OUTSIDER;
}

Member *quetzal_dynamic_member(Translator *translator, MemberUse use, const char *name, Access access) {
    size_t known = translator->tree->members.count;
    Member *member =
        tree_member(translator->tree, use, name, quetzal_searcher(translator, access), &misses[use]);
    member->entry = use == MEMBER_LOAD ? ENTRY_POSSIBLE : ENTRY_NEVER;
    MemberName *uses = quetzal_member_name(translator, name);
    uses->is_dynamic = true;
    uses->is_read |= use == MEMBER_LOAD;
    if (use == MEMBER_METHOD && translator->tree->members.count > known) {
        VECTOR_PUSH(translator->arena, &uses->calls, member);
    }
    return member;
}

Node *quetzal_require_instance(Translator *translator, Node *receiver, const char *name, MemberUse use) {
    Tree *tree = translator->tree;
    if (receiver->kind == NODE_READ && receiver->variable == translator->at.receiver) {
        return receiver;
    }
    return node_require(tree, receiver, T_OBJECT, quetzal_refusal(translator, use, node_nil(tree), name));
}

Feature *quetzal_visible_feature(Translator *translator, const ObjectType *object, const Token *name) {
    Feature *feature = object ? quetzal_find_feature(object, name->text.bytes) : NULL;
    if (feature && !object->is_prototype) {
        quetzal_check_access(translator, feature, name->position);
    }
    return feature;
}

Feature *quetzal_static_feature(Translator *translator, const Syntax *receiver, const Token *name) {
    const Symbol *owner = quetzal_named_owner(translator, receiver);
    if (!owner || !owner->object || owner->object->is_prototype) {
        return NULL;
    }
    Feature *feature = quetzal_visible_feature(translator, owner->object, name);
    return feature && (feature->flags & FLAG_STATIC) ? feature : NULL;
}

bool quetzal_is_fixed_attribute(const Feature *feature) {
    return feature && !feature->method && !feature->owner->is_prototype;
}

// An attribute of that name, or else something in the container that `others` lead to.
static Expression held(Translator *translator, Node *node, const Type *type, const char *name,
                       const Root *others) {
    const Root *roots = quetzal_attribute_root(translator, name, others);
    quetzal_note_read(translator, roots);
    return (Expression){node, type, type, {true, roots}};
}

// Gives the origin of something in the container, whose node may get a block around it.
static Origin step_inside(Translator *translator, Expression *container) {
    Origin outer = container->origin;
    if (!outer.roots || !quetzal_may_be_container(quetzal_element_type(container->known))) {
        return (Origin){true, outer.roots};
    }
    container->node = node_block(translator->tree, NODES(container->node));
    Step step = {container->node, outer.last_step};
    return (Origin){true, outer.roots, arena_copy(translator->arena, &step, sizeof step)};
}

void quetzal_choose_part(Translator *translator, Origin *container, const char *part) {
    if (part && container->syntax && !container->last_step && container->roots && !container->roots->next) {
        container->roots = quetzal_part_root(translator, container->roots, part);
        quetzal_narrow_read(translator, container->roots);
    }
}

Expression quetzal_element(Translator *translator, Expression container, Node *index) {
    const Type *known = quetzal_element_type(container.known);
    node_list_only_as_far_as(translator->tree, container.node, index);
    Origin origin = step_inside(translator, &container);
    Node *element = node_operation(translator->tree, &quetzal_index_load, NODES(container.node, index));
    return (Expression){quetzal_as_element(translator, element, known), quetzal_element_type(container.type),
                        known, origin};
}

Node *quetzal_read_attribute(Translator *translator, Node *receiver, const Feature *attribute) {
    Tree *tree = translator->tree;
    Node *instance = quetzal_require_instance(translator, receiver, attribute->name, MEMBER_LOAD);
    return attribute->global ? node_block(tree, NODES(instance, node_read(tree, attribute->global)))
                             : node_slot(tree, instance, attribute->slot, quetzal_tags(attribute->type));
}

Node *quetzal_write_attribute(Translator *translator, Node *receiver, const Feature *attribute, Node *value) {
    Tree *tree = translator->tree;
    Node *instance = quetzal_require_instance(translator, receiver, attribute->name, MEMBER_STORE);
    return attribute->global ? node_block(tree, NODES(instance, node_assign(tree, attribute->global, value)))
                             : node_store_slot(tree, instance, attribute->slot, value);
}

static Node *bound_method(Translator *translator, Node *receiver, Member *load) {
    static const Routine miss = ROUTINE(RARE, Value, quetzal_find_getter, const Selector *, Value);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Nodes operands = nodes_hold(tree, &steps, NODES(receiver));
    Member *lookup = tree_member(tree, MEMBER_METHOD, load->name, load->detail, &miss);
    return node_after(tree, &steps,
                      node_accessor_or(tree, lookup, &quetzal_function_binder, operands,
                                       node_member(tree, load, operands.items[0])));
}

// A bound method, or an attribute that a prototype promises, whatever its type is in the instance.
static Expression declared_member(Translator *translator, Expression receiver, const Feature *feature) {
    Tree *tree = translator->tree;
    const Type *type = feature->method ? quetzal_type(QUETZAL_FUNCION) : feature->type;
    Member *load = quetzal_dynamic_member(translator, MEMBER_LOAD, feature->name, ACCESS_GRANTED);
    Node *value = feature->method ? bound_method(translator, receiver.node, load)
                                  : node_member(tree, load, receiver.node);
    bool uniform = quetzal_dispatch(translator, receiver.type->object, feature)->uniform;
    value = uniform ? node_assume(tree, value, quetzal_tags(type))
                    : quetzal_conversion(translator, value, quetzal_type(QUETZAL_DYNAMIC), type);
    return held(translator, value, type, feature->name, NULL);
}

const Type *quetzal_exception_member_type(Translator *translator, const Token *name) {
    if (quetzal_spells(name, "llamadas")) {
        return quetzal_list_type(translator, quetzal_type(QUETZAL_TEXTO));
    }
    if (quetzal_spells(name, "linea")) {
        return quetzal_type(QUETZAL_ENTERO);
    }
    return quetzal_type(quetzal_spells(name, "mensaje") ? QUETZAL_TEXTO : QUETZAL_DYNAMIC);
}

static Expression exception_member(Translator *translator, Node *receiver, const Token *name) {
    Tree *tree = translator->tree;
    const Type *type = quetzal_exception_member_type(translator, name);
    if (quetzal_spells(name, "mensaje")) {
        Node *refusal = quetzal_refusal(translator, MEMBER_LOAD, node_nil(tree), name->text.bytes);
        Node *message = node_thrown_value(tree, node_require(tree, receiver, T_THROWN, refusal));
        return quetzal_typed(node_assume(tree, message, T_TEXT), type);
    }
    Node *value = node_operation(tree, &quetzal_key_load, NODES(receiver, node_text(tree, name->text)));
    return quetzal_typed(node_assume(tree, value, quetzal_tags(type)), type);
}

Expression quetzal_member_of(Translator *translator, Expression receiver, const Token *token) {
    Tree *tree = translator->tree;
    const char *name = token->text.bytes;
    const Feature *feature = quetzal_visible_feature(translator, receiver.type->object, token);
    tree->full_traces |= strcmp(quetzal_folded(token), "llamadas") == 0;
    if (quetzal_is_fixed_attribute(feature)) {
        return held(translator, quetzal_read_attribute(translator, receiver.node, feature), feature->type,
                    name, NULL);
    }
    if (feature) {
        return declared_member(translator, receiver, feature);
    }
    if (receiver.type->kind == QUETZAL_EXCEPCION) {
        return exception_member(translator, receiver.node, token);
    }
    const Type *dynamic = quetzal_type(QUETZAL_DYNAMIC);
    if (receiver.known->kind == QUETZAL_JSN || !quetzal_member_name(translator, name)) {
        quetzal_choose_part(translator, &receiver.origin, name);
        Origin origin = step_inside(translator, &receiver);
        Node *value = node_operation(tree, &quetzal_key_load, NODES(receiver.node, node_string(tree, name)));
        return (Expression){value, dynamic, dynamic, origin};
    }
    Node *value = node_member(tree, quetzal_dynamic_member(translator, MEMBER_LOAD, name, ACCESS_CHECKED),
                              receiver.node);
    return held(translator, node_assume(tree, value, QUETZAL_ANY), dynamic, name, receiver.origin.roots);
}

Expression quetzal_translate_member(Translator *translator, const Syntax *syntax) {
    const Syntax *receiver = syntax_child(syntax, 0);
    const Symbol *owner = quetzal_named_owner(translator, receiver);
    if (owner && owner->library) {
        return quetzal_library_member(translator, owner->library, &syntax->token);
    }
    const Feature *feature = quetzal_static_feature(translator, receiver, &syntax->token);
    if (!feature) {
        return quetzal_member_of(translator, quetzal_expression(translator, receiver), &syntax->token);
    }
    if (feature->method) {
        return quetzal_typed(quetzal_function_value(translator, feature->method),
                             quetzal_type(QUETZAL_FUNCION));
    }
    return held(translator, node_read(translator->tree, feature->global), feature->type, feature->name, NULL);
}
