// Elements, assignments, `++` and `--`.
#include "frontend/languages/korelin/translate/translator.h"

#include "frontend/tree/maps.h"
#include "runtime/languages/korelin/containers.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/operators.h"

static const Operation element_load = {"element", ROUTINE(RARE, Value, korelin_element, Value, Value),
                                       T_NEVER, CASES({{T_LIST, T_INT}, PRIM_LIST_GET})};

static const Operation element_store = {"set_element",
                                        ROUTINE(RARE, void, korelin_set_element, Value, Value, Value),
                                        T_NEVER, CASES({{T_LIST, T_INT}, PRIM_LIST_SET})};

static const Operation stepping = {
    "step", ROUTINE(RARE, Value, korelin_step, Value, int64_t), T_NEVER,
    CASES({{T_INT, T_INT}, PRIM_ADD}, {{KORELIN_NUMBER, KORELIN_NUMBER}, PRIM_ADD})};

// The target of a store, with its receiver, or its array and index, held.
typedef struct {
    const Syntax *syntax;
    Expression owner;
    Expression index;
} Place;

static Place hold_place(Translator *translator, Nodes *steps, const Syntax *target) {
    Place place = {target};
    if (target->kind == SYNTAX_MEMBER) {
        place.owner =
            korelin_hold(translator, steps, korelin_expression(translator, syntax_child(target, 0)));
    } else if (target->kind == SYNTAX_INDEX) {
        place.owner = korelin_hold(translator, steps,
                                   korelin_dynamic(korelin_value(translator, syntax_child(target, 0))));
        place.index = korelin_hold(translator, steps,
                                   korelin_dynamic(korelin_value(translator, syntax_child(target, 1))));
    }
    return place;
}

static Node *load_place(Translator *translator, Place place) {
    Expression owner = korelin_again(translator, place.owner);
    switch (place.syntax->kind) {
    case SYNTAX_MEMBER:
        return korelin_materialise(translator,
                                   korelin_load_field(translator, owner, syntax_name(place.syntax)));
    case SYNTAX_INDEX:
        return node_operation(translator->tree, &element_load,
                              NODES(owner.node, korelin_again(translator, place.index).node));
    default:
        return korelin_value(translator, place.syntax);
    }
}

static Node *store_place(Translator *translator, Place place, Expression value) {
    switch (place.syntax->kind) {
    case SYNTAX_MEMBER:
        return korelin_store_field(translator, place.owner, syntax_name(place.syntax), value);
    case SYNTAX_INDEX:
        return node_operation(
            translator->tree, &element_store,
            NODES(place.owner.node, place.index.node, korelin_materialise(translator, value)));
    default:
        return korelin_store_name(translator, place.syntax, value);
    }
}

Node *korelin_assignment(Translator *translator, const Syntax *syntax) {
    Nodes steps = NO_NODES;
    Place place = hold_place(translator, &steps, syntax_child(syntax, 0));
    Expression value = korelin_expression(translator, syntax_child(syntax, 1));
    if (syntax->token.kind != TOKEN_ASSIGN) {
        Node *old = load_place(translator, place);
        int sign = sign_operator(syntax->token.kind);
        value = korelin_dynamic(
            korelin_operate(translator->tree, sign, old, korelin_materialise(translator, value)));
    }
    return node_after(translator->tree, &steps, store_place(translator, place, value));
}

Node *korelin_step_place(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Place place = hold_place(translator, &steps, syntax_child(syntax, 0));
    Variable *old = nodes_add_temporary(tree, &steps, load_place(translator, place));
    Node *step = node_int(tree, syntax->token.kind == TOKEN_INCREMENT ? 1 : -1);
    Node *stepped = node_operation(tree, &stepping, NODES(node_read(tree, old), step));
    nodes_add(tree, &steps, store_place(translator, place, korelin_dynamic(stepped)));
    return node_after(tree, &steps, node_read(tree, old));
}

Node *korelin_index(Translator *translator, const Syntax *syntax) {
    Nodes operands = korelin_values(translator, syntax);
    node_list_only_as_far_as(translator->tree, operands.items[0], operands.items[1]);
    return node_operation(translator->tree, &element_load, operands);
}
