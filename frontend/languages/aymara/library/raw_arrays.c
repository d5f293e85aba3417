// Raw arrays. Each is a list that never grows, and its handle an offset place in one list of them all, so
// that reaching an element is two inline reads.
#include "frontend/languages/aymara/library/calls.h"
#include "runtime/languages/aymara/handles.h"

static const Operation find_array = {"array", ROUTINE(RARE, List *, aymara_array_at, const List *, int64_t),
                                     .cases = CASES({{T_LIST, T_INT}, PRIM_LIST_GET, .result = T_LIST})};

static Node *table_of_arrays(Translator *translator) {
    Tree *tree = translator->tree;
    if (!translator->raw_arrays) {
        translator->raw_arrays = tree_global(tree, "raw_arrays", T_LIST | T_NIL, node_nil(tree));
    }
    return node_assume(tree, node_read(tree, translator->raw_arrays), T_LIST);
}

Typed aymara_raw_array(Translator *translator, Node *handle) {
    Tree *tree = translator->tree;
    Node *place = aymara_operate(translator, TOKEN_MINUS, handle, node_int(tree, AYMARA_FIRST_ARRAY));
    return aymara_typed(translator,
                        node_operation(tree, &find_array, NODES(table_of_arrays(translator), place)),
                        aymara_type(KIND_LIST));
}

Typed aymara_with_raw_arrays(Translator *translator, BuiltinCall call) {
    Node *result = node_routine(translator->tree, call.routine,
                                NODES(table_of_arrays(translator), call.operands[0].node));
    return aymara_typed(translator, result, aymara_type(KIND_NUMBER));
}

Typed aymara_array_get(Translator *translator, BuiltinCall call) {
    Typed array = aymara_typed(translator, call.operands[0].node, aymara_type(KIND_LIST));
    return aymara_list_element(translator, array, call.operands[1].node);
}

Typed aymara_array_set(Translator *translator, BuiltinCall call) {
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *array = nodes_add_temporary(tree, &steps, call.operands[0].node);
    Variable *index = nodes_add_temporary(tree, &steps, call.operands[1].node);
    Variable *value = nodes_add_temporary(tree, &steps, call.operands[2].node);
    Node *length = aymara_list_length(translator, node_read(tree, array));
    Node *is_inside = node_and(
        tree, aymara_operate(translator, TOKEN_GREATER_EQUAL, node_read(tree, index), node_int(tree, 0)),
        aymara_operate(translator, TOKEN_LESS, node_read(tree, index), length));
    const Type *number = aymara_type(KIND_NUMBER);
    Node *store = aymara_store_element(
        translator, aymara_typed(translator, node_read(tree, array), aymara_type(KIND_LIST)),
        node_read(tree, index), aymara_typed(translator, node_read(tree, value), number));
    Node *result =
        node_if(tree, is_inside, node_block(tree, NODES(store, node_read(tree, value))), node_int(tree, 0));
    return aymara_typed(translator, node_after(translator->tree, &steps, result), number);
}
