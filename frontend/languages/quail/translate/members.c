// Fields and elements as targets, and reading fields.
#include "frontend/languages/quail/translate/translator.h"

#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"

#include <string.h>

static const Routine store_index = ROUTINE(MAY_THROW, Value, quail_store_index, Value, Value, Value);

static const Routine dict_set_number = ROUTINE(NO_THROW, void, quail_dict_set_number, Map *, double, Value);
static const Operation set_element = {
    "set_index", ROUTINE(MAY_THROW, Value, quail_store_index, Value, Value, Value), 0,
    CASES({{T_LIST, T_FLOAT}, PRIM_LIST_SET, .counts_back = true}, {{T_MAP, T_TEXT}, PRIM_MAP_SET},
          {{T_MAP, T_FLOAT}, .routine = &dict_set_number})};

static bool every_dict_has(Tree *tree, const char *name) {
    return !quail_is_plain_name(slice_of(name)) || tree_builtin(tree, &quail_dict_methods, name) ||
           tree_builtin(tree, &quail_object_methods, name);
}

static Member *field_member(Translator *translator, MemberUse use, const char *name, const Routine *miss) {
    Member *member = tree_member(translator->tree, use, name, 0, miss);
    member->entry = table_get(&translator->program.facts.declared, name) ? ENTRY_POSSIBLE : ENTRY_LIKELY;
    member->lack_is_nil = use == MEMBER_LOAD && !every_dict_has(translator->tree, name);
    member->may_be_hooked = true;
    return member;
}

// As in `d = {}; d.hp = 1`, which makes a field and no entry; or a field of a function.
static bool seems_attached(const Translator *translator, const char *name) {
    const Facts *facts = &translator->program.facts;
    return table_get(&facts->attached, name) && !table_get(&facts->literals, name) &&
           quail_is_plain_name(slice_of(name)) && !translator->tree->hazards;
}

// The object with the fields of a dict or a function, whose shape can cache them; or null.
static Node *attached_fields(Tree *tree, Variable *owner, const char *name) {
    static const Routine find = ROUTINE(READS, Value, quail_attached_fields, Value, Text *);
    return node_if(tree, node_holds(tree, owner, T_MAP | T_FUNCTION),
                   node_routine(tree, &find, NODES(node_read(tree, owner), node_string(tree, name))), NULL);
}

static Node *load_plainly(Translator *translator, Node *owner, const char *name) {
    static const Routine miss = ROUTINE(RARE, Value, quail_load_member, const Selector *, Value);
    Tree *tree = translator->tree;
    Member *member = field_member(translator, MEMBER_LOAD, name, &miss);
    if (!seems_attached(translator, name)) {
        return node_member(tree, member, owner);
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, owner);
    Variable *fields = nodes_add_temporary(tree, &steps, attached_fields(tree, held, name));
    Node *own = node_if(tree, node_holds(tree, fields, T_OBJECT),
                        quail_load_own(tree, node_read(tree, fields), name), NULL);
    return node_after(
        tree, &steps,
        node_require(tree, own, T_ANY & ~T_NIL, node_member(tree, member, node_read(tree, held))));
}

Node *quail_load_field(Translator *translator, const Syntax *member, Node *owner) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(member);
    Definition *class = quail_named_class(translator, syntax_child(member, 0));
    if (!class && !quail_calls_accessor(translator, QUAIL_GETTER, name)) {
        return quail_doubt_field(translator, member, load_plainly(translator, owner, name));
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, owner);
    Node *load = load_plainly(translator, node_read(tree, held), name);
    if (!class) {
        return node_after(
            tree, &steps,
            quail_accessor_or(translator, QUAIL_GETTER, name, NODES(node_read(tree, held)), load));
    }
    Node *own = node_if(tree, node_holds(tree, held, T_CLASS),
                        quail_find_class_field(translator, class, name), node_absent(tree));
    return node_after(tree, &steps, node_require(tree, own, T_ANY, load));
}

// In `this["name"]`, by which a hook reaches the stored field, the name; else null.
static const char *raw_field_name(const Translator *translator, const Syntax *index, QuailHook hook) {
    const Syntax *owner = syntax_child(index, 0);
    const Syntax *key = syntax_child(index, 1);
    bool is_raw = owner->kind == SYNTAX_NAME && strcmp(syntax_name(owner), "this") == 0 &&
                  is_text_literal(key) && !(translator->hooked[hook] & T_OBJECT);
    return is_raw && strlen(syntax_name(key)) == key->token.text.length &&
                   quail_is_plain_name(key->token.text)
               ? syntax_name(key)
               : NULL;
}

Node *quail_load_own(Tree *tree, Node *owner, const char *name) {
    static const Routine miss =
        ROUTINE(NO_THROW | RARE, Value, quail_load_own_field, const Selector *, Value);
    return node_member(tree, tree_member(tree, MEMBER_LOAD, name, 0, &miss), owner);
}

Node *quail_load_index(Translator *translator, const Syntax *index, Nodes operands) {
    Tree *tree = translator->tree;
    const char *name = raw_field_name(translator, index, QUAIL_INDEX);
    if (!name) {
        return quail_operate(translator, QUAIL_INDEX, operands);
    }
    Nodes steps = NO_NODES;
    Variable *owner = nodes_add_temporary(tree, &steps, operands.items[0]);
    Node *own = node_if(tree, node_holds(tree, owner, T_OBJECT),
                        quail_load_own(tree, node_read(tree, owner), name), NULL);
    Node *load = quail_operate(translator, QUAIL_INDEX, NODES(node_read(tree, owner), operands.items[1]));
    return node_after(tree, &steps, node_require(tree, own, T_ANY & ~T_NIL, load));
}

// The owner of a field that is being set. If it turns out to be a number or a string, a new value with that
// field must take its place, so the parts that name the place are kept.
typedef struct Owner {
    const Syntax *syntax;
    const struct Owner *container;
    Variable *index;
    Variable *value;
} Owner;

static const Owner *evaluate_owner(Translator *translator, const Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    Owner *owner = ARENA_NEW(translator->arena, Owner);
    owner->syntax = syntax;
    Node *value;
    if (syntax->kind == SYNTAX_MEMBER || syntax->kind == SYNTAX_INDEX) {
        owner->container = evaluate_owner(translator, syntax_child(syntax, 0), steps);
    }
    Position outer = tree_at(tree, syntax->token.position);
    if (syntax->kind == SYNTAX_MEMBER) {
        value = quail_load_field(translator, syntax, node_read(tree, owner->container->value));
    } else if (syntax->kind == SYNTAX_INDEX) {
        owner->index = nodes_add_temporary(tree, steps, quail_translate_child(translator, syntax, 1));
        value =
            quail_load_index(translator, syntax,
                             NODES(node_read(tree, owner->container->value), node_read(tree, owner->index)));
    } else {
        value = quail_expression(translator, syntax);
    }
    tree_at(tree, outer);
    owner->value = nodes_add_temporary(tree, steps, value);
    return owner;
}

// `target` is a member, or an index whose key is held in `index`.
static Node *after_store(Translator *translator, const Syntax *target, Variable *owner, Variable *index,
                         Variable *value) {
    const Syntax *key = target->kind == SYNTAX_MEMBER ? target : syntax_child(target, 1);
    return key == target || is_text_literal(key)
               ? quail_after_store(translator, owner, syntax_name(key), NULL, value)
               : quail_after_store(translator, owner, NULL, index, value);
}

// `stored` gives what took the place of an owner that is a number or a string.
static Node *replace_owner(Translator *translator, const Owner *owner, Node *stored) {
    static const Routine replace_member = ROUTINE(RARE, Value, quail_replace_member, Value, Text *, Value);
    Tree *tree = translator->tree;
    if (owner->syntax->kind != SYNTAX_NAME && !owner->container) {
        return stored;
    }
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, node_assume(tree, stored, QUAIL_SCALAR));
    if (!owner->container) {
        return node_after(tree, &steps, quail_replace_name(translator, owner->syntax->meaning, held));
    }
    Variable *container = owner->container->value;
    Node *key = owner->index ? node_read(tree, owner->index) : node_string(tree, syntax_name(owner->syntax));
    Variable *outer =
        nodes_add_temporary(tree, &steps,
                            node_routine(tree, owner->index ? &store_index : &replace_member,
                                         NODES(node_read(tree, container), key, node_read(tree, held))));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, container, QUAIL_SCALAR),
                              replace_owner(translator, owner->container, node_read(tree, outer)),
                              after_store(translator, owner->syntax, container, owner->index, held)));
}

// `store` is for most owners, and `store_in_scalar` gives the replacement of a number or a string.
static Node *store_in(Translator *translator, const Owner *owner, Node *store, Node *store_in_scalar) {
    Tree *tree = translator->tree;
    Node *is_scalar = node_holds(tree, owner->value, QUAIL_SCALAR);
    return node_if(tree, is_scalar, replace_owner(translator, owner, store_in_scalar), store);
}

static Node *store_own(Tree *tree, Variable *owner, const char *name, Variable *value) {
    static const Routine miss =
        ROUTINE(NO_THROW | RARE, void, quail_store_own_field, const Selector *, Value, Value);
    return node_store_member(tree, tree_member(tree, MEMBER_STORE, name, 0, &miss), node_read(tree, owner),
                             node_read(tree, value));
}

static Node *store_plainly(Translator *translator, Variable *owner, const char *name, Variable *value) {
    static const Routine miss = ROUTINE(RARE, void, quail_store_member, const Selector *, Value, Value);
    Tree *tree = translator->tree;
    Node *store = node_store_member(tree, field_member(translator, MEMBER_STORE, name, &miss),
                                    node_read(tree, owner), node_read(tree, value));
    if (!seems_attached(translator, name)) {
        return store;
    }
    Nodes steps = NO_NODES;
    Variable *fields = nodes_add_temporary(tree, &steps, attached_fields(tree, owner, name));
    return node_after(
        tree, &steps,
        node_if(tree, node_holds(tree, fields, T_OBJECT), store_own(tree, fields, name, value), store));
}

static Node *store_field(Translator *translator, const Owner *owner, const char *name, Variable *value) {
    Tree *tree = translator->tree;
    Definition *class = quail_named_class(translator, owner->syntax);
    Node *store = store_plainly(translator, owner->value, name, value);
    if (!class) {
        return quail_accessor_or(translator, QUAIL_SETTER, name,
                                 NODES(node_read(tree, owner->value), node_read(tree, value)), store);
    }
    return node_if(tree, node_holds(tree, owner->value, T_CLASS),
                   quail_write_class_field(translator, class, name, value, store),
                   store_plainly(translator, owner->value, name, value));
}

Node *quail_assign_member(Translator *translator, const Syntax *assignment) {
    static const Routine general = ROUTINE(RARE, Value, quail_store, Value, Text *, Value);
    Tree *tree = translator->tree;
    const Syntax *target = syntax_child(assignment, 0);
    Nodes steps = NO_NODES;
    const Owner *owner = evaluate_owner(translator, syntax_child(target, 0), &steps);
    Variable *value = nodes_add_temporary(tree, &steps, quail_translate_child(translator, assignment, 1));
    Node *store = store_field(translator, owner, syntax_name(target), value);
    Node *store_in_scalar = node_routine(
        tree, &general,
        NODES(node_read(tree, owner->value), node_string(tree, syntax_name(target)), node_read(tree, value)));
    nodes_add(tree, &steps, store_in(translator, owner, store, store_in_scalar));
    nodes_add(tree, &steps, after_store(translator, target, owner->value, NULL, value));
    return node_after(tree, &steps, node_read(tree, value));
}

Node *quail_assign_index(Translator *translator, const Syntax *assignment) {
    Tree *tree = translator->tree;
    const Syntax *target = syntax_child(assignment, 0);
    Nodes steps = NO_NODES;
    const Owner *owner = evaluate_owner(translator, syntax_child(target, 0), &steps);
    Variable *value = nodes_add_temporary(tree, &steps, quail_translate_child(translator, assignment, 1));
    Variable *index = nodes_add_temporary(tree, &steps, quail_translate_child(translator, target, 1));
    Nodes operands = NODES(node_read(tree, owner->value), node_read(tree, index), node_read(tree, value));
    Node *store = node_operation(tree, &set_element, operands);
    Tags hooked = translator->hooked[QUAIL_SET_INDEX] & (T_LIST | T_MAP);
    if (hooked) {
        store = node_if(tree, quail_is_hooked(translator, node_read(tree, owner->value), hooked),
                        node_routine(tree, &store_index, nodes_again(tree, operands)), store);
    }
    store = quail_hook_or(translator, QUAIL_SET_INDEX, operands, store);
    const char *field = raw_field_name(translator, target, QUAIL_SET_INDEX);
    if (field) {
        store = node_if(tree, node_holds(tree, owner->value, T_OBJECT),
                        store_own(tree, owner->value, field, value), store);
    }
    nodes_add(
        tree, &steps,
        store_in(translator, owner, store, node_routine(tree, &store_index, nodes_again(tree, operands))));
    nodes_add(tree, &steps, after_store(translator, target, owner->value, index, value));
    return node_after(tree, &steps, node_read(tree, value));
}

// The alarms are set first, since a merge may be refused after some of its fields.
Node *quail_merge(Translator *translator, const Syntax *syntax, Node *owner, Node *fields) {
    Tree *tree = translator->tree;
    const Syntax *written = syntax_child(syntax, 1);
    if (written->kind == SYNTAX_LITERAL) {
        return quail_operate(translator, QUAIL_REMAINDER, NODES(owner, fields));
    }
    Nodes steps = NO_NODES;
    Nodes held = nodes_hold(tree, &steps, NODES(owner, fields));
    Variable *target = held.items[0]->variable;
    if (written->kind != SYNTAX_NEW_DICT) {
        nodes_add(tree, &steps,
                  node_if(tree, node_holds(tree, held.items[1]->variable, T_MAP),
                          quail_after_store(translator, target, NULL, NULL, NULL), NULL));
    }
    for (size_t i = 0; written->kind == SYNTAX_NEW_DICT && i < written->children.count; i += 2) {
        const Syntax *key = syntax_child(written, i);
        bool is_name = is_text_literal(key) && !(translator->hooked[QUAIL_TO_STRING] & T_TEXT);
        nodes_add(tree, &steps,
                  quail_after_store(translator, target, is_name ? syntax_name(key) : NULL, NULL, NULL));
    }
    return node_after(tree, &steps, quail_operate(translator, QUAIL_REMAINDER, held));
}
