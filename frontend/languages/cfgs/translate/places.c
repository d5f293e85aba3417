// Variables, elements and members: reading, assigning and deleting them.
#include "frontend/languages/cfgs/library/library.h"

#include "frontend/tree/maps.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/members.h"
#include "runtime/languages/cfgs/printing.h"

typedef enum { PLACE_VARIABLE, PLACE_STORAGE, PLACE_MEMBER, PLACE_ELEMENT } PlaceKind;

// Something that can be read and assigned, with its parts evaluated.
typedef struct {
    PlaceKind kind;
    const Syntax *syntax;
    Meaning meaning;   // Of a variable or a property's storage.
    Receiver receiver; // Of a member or an element.
    Variable *key;
    const Node *key_value; // What `key` was given.
} Place;

static Place name_place(Translator *translator, const Syntax *name, Nodes *steps) {
    Meaning meaning = cfgs_resolve(translator, name);
    if (meaning.is_storage && meaning.member->slot != CFGS_NO_SLOT) {
        return (Place){PLACE_STORAGE, name, meaning};
    }
    if (meaning.is_storage) {
        REFUSE(translator, name, "'field' needs an automatic accessor in property '%s'",
               meaning.member->name);
    } else if (meaning.member) {
        return (Place){PLACE_MEMBER, name,
                       .receiver = cfgs_implicit_receiver(translator, meaning.member, steps)};
    } else if (meaning.namespace) {
        Node *namespace = cfgs_read_binding(translator, meaning.namespace);
        return (Place){PLACE_MEMBER, name, .receiver = cfgs_unknown_receiver(translator, namespace, steps)};
    }
    return (Place){PLACE_VARIABLE, name, meaning};
}

static Place evaluate_place(Translator *translator, const Syntax *syntax, Nodes *steps) {
    if (syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_BINDING) {
        return name_place(translator, syntax, steps);
    }
    Receiver receiver = cfgs_receiver(translator, syntax_child(syntax, 0), steps);
    if (syntax->kind == SYNTAX_MEMBER) {
        return (Place){PLACE_MEMBER, syntax, .receiver = receiver};
    }
    Node *key = cfgs_expression(translator, syntax_child(syntax, 1));
    return (Place){PLACE_ELEMENT, syntax, .receiver = receiver, .key = hold(translator, steps, key),
                   .key_value = key};
}

// Whether `x[key]` may reach a member that only this class can, or one that depends on the view.
static bool index_needs_class(const Translator *translator, const Syntax *target) {
    return translator->at.class &&
           (translator->survey.restricted.entries.count > 0 || translator->tree->open ||
            is_name(target, "this") || is_name(target, "super"));
}

// Applies `operation` to an element, or a routine to the member that it turns out to be. `value` is null
// for a read.
static Node *reach_element(Translator *translator, Place place, Variable *value) {
    static const Routine load = ROUTINE(MAY_THROW, Value, cfgs_load, Value, Text *, int32_t);
    static const Routine store = ROUTINE(MAY_THROW, void, cfgs_store, Value, Text *, int32_t, Value);
    static const Routine load_through =
        ROUTINE(MAY_THROW, Value, cfgs_load_through, Object *, Object *, Text *, int32_t);
    static const Routine store_through =
        ROUTINE(MAY_THROW, void, cfgs_store_through, Object *, Object *, Text *, int32_t, Value);
    Tree *tree = translator->tree;
    Receiver receiver = place.receiver;
    Nodes stored = value ? NODES(node_read(tree, value)) : NO_NODES;
    Nodes operands =
        nodes_joined(tree, NODES(node_read(tree, receiver.self), node_read(tree, place.key)), stored);
    Node *element = node_operation(tree, cfgs_index_operation(place.key_value, value != NULL), operands);
    if (!index_needs_class(translator, syntax_child(place.syntax, 0))) {
        return element;
    }
    bool has_view = receiver.view != receiver.self;
    operands =
        nodes_joined(tree, has_view ? cfgs_receivers(tree, receiver) : NODES(node_read(tree, receiver.self)),
                     NODES(cfgs_key_name(translator, place.key), cfgs_rights(translator)));
    nodes_add_all(tree, &operands, nodes_again(tree, stored));
    const Routine *routines[2][2] = {{&load, &store}, {&load_through, &store_through}};
    return node_if(tree, node_holds(tree, receiver.self, T_OBJECT | T_CLASS),
                   node_routine(tree, routines[has_view][value != NULL], operands), element);
}

static Node *load_variable(Translator *translator, Place place) {
    if (place.meaning.binding) {
        return cfgs_read_binding(translator, place.meaning.binding);
    }
    const Builtin *builtin = cfgs_find_builtin(translator, syntax_name(place.syntax));
    Node *otherwise =
        builtin ? cfgs_builtin_value(translator->tree, builtin)
                : cfgs_unknown_name(translator, "undefined variable '%s'", syntax_name(place.syntax));
    const OpenName *later = cfgs_open_name(translator, syntax_name(place.syntax));
    return later ? node_require(translator->tree, read_variable(translator, later->value), T_ANY, otherwise)
                 : otherwise;
}

static Node *load_place(Translator *translator, Place place) {
    switch (place.kind) {
    case PLACE_VARIABLE:
        return load_variable(translator, place);
    case PLACE_STORAGE:
        return cfgs_load_storage(translator, translator->at.self, place.meaning.member);
    case PLACE_MEMBER:
        return cfgs_load_member(translator, place.receiver, syntax_name(place.syntax));
    default:
        return reach_element(translator, place, NULL);
    }
}

static Node *store_held(Translator *translator, Place place, Variable *value) {
    switch (place.kind) {
    case PLACE_VARIABLE:
        return cfgs_assign_binding(translator, place.syntax, place.meaning.binding,
                                   read_variable(translator, value));
    case PLACE_STORAGE:
        return cfgs_store_storage(translator, translator->at.self, place.meaning.member,
                                  read_variable(translator, value));
    case PLACE_MEMBER:
        return cfgs_store_member(translator, place.receiver, syntax_name(place.syntax), value);
    default:
        return node_block(translator->tree,
                          NODES(reach_element(translator, place, value),
                                cfgs_note_keyed_store(translator, place.receiver.self, place.key, value)));
    }
}

// The steps, and then the store.
static Node *store_place(Translator *translator, Nodes steps, Place place, Node *value) {
    Node *store = place.kind == PLACE_VARIABLE
                      ? cfgs_assign_binding(translator, place.syntax, place.meaning.binding, value)
                      : store_held(translator, place, hold(translator, &steps, value));
    return node_after(translator->tree, &steps, store);
}

Node *cfgs_read_place(Translator *translator, Syntax *syntax) {
    if (is_receiver(syntax)) {
        return cfgs_receiver_value(translator, syntax);
    }
    if (syntax->kind == SYNTAX_MEMBER) {
        return cfgs_read_member(translator, syntax);
    }
    if (syntax->kind == SYNTAX_INDEX && !index_needs_class(translator, syntax_child(syntax, 0))) {
        Node *target = cfgs_expression(translator, syntax_child(syntax, 0));
        Node *key = cfgs_expression(translator, syntax_child(syntax, 1));
        node_list_only_as_far_as(translator->tree, target, key);
        return node_operation(translator->tree, cfgs_index_operation(key, false), NODES(target, key));
    }
    Nodes steps = NO_NODES;
    Node *value = load_place(translator, evaluate_place(translator, syntax, &steps));
    return node_after(translator->tree, &steps, value);
}

static bool is_place(const Syntax *syntax) {
    return syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_INDEX || syntax->kind == SYNTAX_MEMBER;
}

static bool is_assignable(Translator *translator, const Syntax *target) {
    if (!is_place(target)) {
        REFUSE(translator, target, "only a variable, an element or a member can be assigned here");
    } else if (is_receiver(target)) {
        REFUSE(translator, target, "'%s' is a receiver, and cannot be assigned", syntax_name(target));
    } else if (target->kind == SYNTAX_MEMBER && is_receiver(syntax_child(target, 0)) &&
               (is_named(target, "__type") || is_named(target, "__base") || is_named(target, "__outer") ||
                is_named(target, "new"))) {
        REFUSE(translator, target, "the member '%s' is reserved, and cannot be assigned",
               syntax_name(target));
    } else {
        return true;
    }
    return false;
}

Node *cfgs_assign_name(Translator *translator, Syntax *name, Node *value) {
    Nodes steps = NO_NODES;
    Place place = name_place(translator, name, &steps);
    return store_place(translator, steps, place, value);
}

Nodes cfgs_slice_operands(Translator *translator, Syntax *slice) {
    bool is_whole = slice->kind != SYNTAX_SLICE && slice->kind != SYNTAX_PUSH;
    Nodes operands = NO_NODES;
    add_step(translator, &operands, cfgs_expression(translator, is_whole ? slice : syntax_child(slice, 0)));
    for (size_t i = 1; i <= 2; i++) {
        Syntax *bound = is_whole ? NULL : syntax_child(slice, i);
        add_step(translator, &operands,
                 bound ? cfgs_expression(translator, bound) : node_nil(translator->tree));
    }
    return operands;
}

static Node *assign_slice(Translator *translator, Syntax *slice, Syntax *value) {
    Nodes operands = cfgs_slice_operands(translator, slice);
    add_step(translator, &operands, cfgs_expression(translator, value));
    return node_routine(translator->tree, ROUTINE_OF(MAY_THROW, void, cfgs_store_slice, Arguments), operands);
}

static Node *assign_push(Translator *translator, const Syntax *push, Node *value) {
    Syntax *collection = syntax_child(push, 0);
    if (!is_place(collection)) {
        REFUSE(translator, push, "only a variable, an element or a member can be pushed onto");
    }
    Nodes steps = NO_NODES;
    Variable *held = hold(translator, &steps, value);
    Nodes operands = NODES(cfgs_expression(translator, collection), read_variable(translator, held));
    return node_after(translator->tree, &steps, node_operation(translator->tree, &cfgs_pushing, operands));
}

// The value comes first, and then the parts of the target.
static Node *assign_plainly(Translator *translator, Syntax *target, Node *value) {
    Nodes steps = NO_NODES;
    if (target->kind == SYNTAX_PUSH) {
        return assign_push(translator, target, value);
    }
    if (target->kind == SYNTAX_ARRAY_PATTERN || target->kind == SYNTAX_DICTIONARY_PATTERN) {
        cfgs_check_pattern(translator, target);
        cfgs_destructure(translator, target, value, PATTERN_ASSIGNS, &steps);
        return node_block(translator->tree, steps);
    }
    if (!is_assignable(translator, target)) {
        return value;
    }
    if (target->kind == SYNTAX_NAME) {
        return cfgs_assign_name(translator, target, value);
    }
    Variable *held = hold(translator, &steps, value);
    Node *store = store_held(translator, evaluate_place(translator, target, &steps), held);
    return node_after(translator->tree, &steps, store);
}

Node *cfgs_assignment(Translator *translator, const Syntax *assignment) {
    Syntax *target = syntax_child(assignment, 0);
    Syntax *value = syntax_child(assignment, 1);
    if (assignment->token.kind == TOKEN_ASSIGN) {
        return target->kind == SYNTAX_SLICE
                   ? assign_slice(translator, target, value)
                   : assign_plainly(translator, target, cfgs_expression(translator, value));
    }
    if (!is_assignable(translator, target)) {
        return cfgs_expression(translator, value);
    }
    Nodes steps = NO_NODES;
    Place place = evaluate_place(translator, target, &steps);
    Node *old = load_place(translator, place);
    const Operation *operation = cfgs_binary_operation(sign_operator(assignment->token.kind));
    Node *result =
        node_operation(translator->tree, operation, NODES(old, cfgs_expression(translator, value)));
    return store_place(translator, steps, place, result);
}

Node *cfgs_step_expression(Translator *translator, const Syntax *step) {
    Tree *tree = translator->tree;
    if (!is_assignable(translator, syntax_child(step, 0))) {
        return node_nil(tree);
    }
    Nodes steps = NO_NODES;
    Place place = evaluate_place(translator, syntax_child(step, 0), &steps);
    Variable *before = hold(translator, &steps, load_place(translator, place));
    const Operation *operation =
        cfgs_binary_operation(step->token.kind == TOKEN_INCREMENT ? TOKEN_PLUS : TOKEN_MINUS);
    Variable *after =
        hold(translator, &steps,
             node_operation(tree, operation, NODES(node_read(tree, before), int_constant(translator, 1))));
    add_step(translator, &steps, store_held(translator, place, after));
    return node_after(tree, &steps, node_read(tree, step->flags & FLAG_POSTFIX ? before : after));
}

Node *cfgs_deletion(Translator *translator, Syntax *target) {
    Tree *tree = translator->tree;
    if (target->kind != SYNTAX_INDEX && target->kind != SYNTAX_MEMBER) {
        return node_routine(tree, ROUTINE_OF(MAY_THROW, void, cfgs_delete_slice, Value, Value, Value),
                            cfgs_slice_operands(translator, target));
    }
    Node *collection = cfgs_expression(translator, syntax_child(target, 0));
    Node *key = target->kind == SYNTAX_INDEX ? cfgs_expression(translator, syntax_child(target, 1))
                                             : node_string(tree, syntax_name(target));
    return node_routine(tree, ROUTINE_OF(MAY_THROW, void, cfgs_delete, Value, Value, int32_t),
                        NODES(collection, key, cfgs_rights(translator)));
}
