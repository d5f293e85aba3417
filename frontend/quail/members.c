// Fields and elements as targets, and reading fields.
#include "frontend/quail/translator.h"

#include "runtime/quail/dicts.h"
#include "runtime/quail/fields.h"
#include "runtime/quail/sequences.h"

static const Routine store_index = ROUTINE(MAY_THROW, Value, quail_store_index, Value, Value, Value);

static const Routine dict_set = ROUTINE(NO_THROW, void, quail_dict_set, Map *, Text *, Value);
static const Operation set_element = {
    "set_index", ROUTINE(MAY_THROW, Value, quail_store_index, Value, Value, Value), 0,
    CASES({{T_LIST, T_FLOAT}, PRIM_LIST_SET}, {{T_MAP, T_TEXT}, .routine = &dict_set})};

static Member *member_for(Translator *translator, MemberUse use, const char *name, const Routine *miss) {
    const Facts *facts = &translator->program.facts;
    const char *general = use == MEMBER_LOAD ? "_get" : "_set";
    bool may_be_hooked = quail_may_have_hook(facts, general) ||
                         quail_may_have_hook(facts, arena_format(translator->arena, "%s_%s", general, name));
    return tree_member(translator->tree, use, name, may_be_hooked ? QUAIL_MAYBE_HOOKED : QUAIL_UNHOOKED,
                       miss);
}

Node *quail_load_field(Translator *translator, Node *owner, const char *name) {
    static const Routine miss = ROUTINE(RARE, Value, quail_load_member, const Selector *, Value);
    return node_member(translator->tree, member_for(translator, MEMBER_LOAD, name, &miss), owner);
}

// The owner of a field that is being set. If it turns out to be a number or a string, a new value with that
// field must take its place, so the parts that name the place are kept.
typedef struct {
    const Syntax *syntax;
    Variable *container;
    Variable *index;
    Variable *value;
} Owner;

static Owner evaluate_owner(Translator *translator, const Syntax *syntax, Nodes *steps) {
    Tree *tree = translator->tree;
    Owner owner = {syntax};
    Node *value;
    if (syntax->kind == SYNTAX_MEMBER || syntax->kind == SYNTAX_INDEX) {
        owner.container = nodes_add_temporary(tree, steps, quail_translate_child(translator, syntax, 0));
    }
    if (syntax->kind == SYNTAX_MEMBER) {
        value = quail_load_field(translator, node_read(tree, owner.container), syntax_name(syntax));
    } else if (syntax->kind == SYNTAX_INDEX) {
        owner.index = nodes_add_temporary(tree, steps, quail_translate_child(translator, syntax, 1));
        value = quail_operate(translator, QUAIL_INDEX,
                              NODES(node_read(tree, owner.container), node_read(tree, owner.index)));
    } else {
        value = quail_translate(translator, syntax);
    }
    owner.value = nodes_add_temporary(tree, steps, value);
    return owner;
}

static Node *replace_owner(Translator *translator, Owner owner, Node *replacement) {
    static const Routine replace_member = ROUTINE(RARE, void, quail_replace_member, Value, Text *, Value);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    switch (owner.syntax->kind) {
    case SYNTAX_NAME: {
        Variable *held =
            nodes_add_temporary(tree, &steps, node_assume(tree, replacement, T_FLOAT | T_TEXT | QUAIL_BOX));
        return node_after(translator->tree, &steps,
                          quail_replace_name(translator, owner.syntax->meaning, held));
    }
    case SYNTAX_MEMBER:
        return node_routine(tree, &replace_member,
                            NODES(node_read(tree, owner.container),
                                  node_string(tree, syntax_name(owner.syntax)), replacement));
    case SYNTAX_INDEX:
        return node_routine(
            tree, &store_index,
            NODES(node_read(tree, owner.container), node_read(tree, owner.index), replacement));
    default:
        return replacement;
    }
}

// `store` is for most owners, and `store_in_scalar` gives the replacement of a number or a string.
static Node *store_in(Translator *translator, Owner owner, Node *store, Node *store_in_scalar) {
    Tree *tree = translator->tree;
    bool is_instance = owner.syntax->kind == SYNTAX_NAME && (owner.syntax->flags & IS_RECEIVER) &&
                       !translator->program.facts.opens_builtins;
    if (is_instance) {
        return store;
    }
    Node *is_scalar = node_is(tree, node_read(tree, owner.value), T_FLOAT | T_TEXT | QUAIL_BOX);
    return node_if(tree, is_scalar, replace_owner(translator, owner, store_in_scalar), store);
}

Node *quail_assign_member(Translator *translator, const Syntax *assignment) {
    static const Routine miss = ROUTINE(RARE, void, quail_store_member, const Selector *, Value, Value);
    static const Routine general = ROUTINE(RARE, Value, quail_store, Value, Text *, Value);
    Tree *tree = translator->tree;
    const Syntax *target = syntax_child(assignment, 0);
    Nodes steps = NO_NODES;
    Owner owner = evaluate_owner(translator, syntax_child(target, 0), &steps);
    Variable *value = nodes_add_temporary(tree, &steps, quail_translate_child(translator, assignment, 1));
    Node *store = node_store_member(tree, member_for(translator, MEMBER_STORE, syntax_name(target), &miss),
                                    node_read(tree, owner.value), node_read(tree, value));
    Node *store_in_scalar = node_routine(
        tree, &general,
        NODES(node_read(tree, owner.value), node_string(tree, syntax_name(target)), node_read(tree, value)));
    nodes_add(tree, &steps, store_in(translator, owner, store, store_in_scalar));
    return node_after(translator->tree, &steps, node_read(tree, value));
}

static Node *store_element(Translator *translator, Variable *owner, Variable *index, Variable *value) {
    Tree *tree = translator->tree;
    Nodes operands = NODES(node_read(tree, owner), node_read(tree, index), node_read(tree, value));
    return translator->hooked[QUAIL_SET_INDEX] & (T_LIST | T_MAP)
               ? node_routine(tree, &store_index, operands)
               : node_operation(tree, &set_element, operands);
}

// Only a literal index is taken to name a field of a number or a string: testing for that at every store
// would slow down those into lists.
Node *quail_assign_index(Translator *translator, const Syntax *assignment) {
    Tree *tree = translator->tree;
    const Syntax *target = syntax_child(assignment, 0);
    Nodes steps = NO_NODES;
    Owner owner = evaluate_owner(translator, syntax_child(target, 0), &steps);
    Variable *value = nodes_add_temporary(tree, &steps, quail_translate_child(translator, assignment, 1));
    Variable *index = nodes_add_temporary(tree, &steps, quail_translate_child(translator, target, 1));
    Node *store = store_element(translator, owner.value, index, value);
    if (is_text_literal(syntax_child(target, 1))) {
        store = store_in(translator, owner, store, store_element(translator, owner.value, index, value));
    }
    nodes_add(tree, &steps, store);
    return node_after(translator->tree, &steps, node_read(tree, value));
}
