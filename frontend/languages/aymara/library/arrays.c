// Raw arrays. Each is a list that never grows, and its handle an offset place in one list of them all, so
// that reaching an element is two inline reads.
#include "frontend/languages/aymara/library/library.h"
#include "runtime/languages/aymara/containers.h"
#include "runtime/languages/aymara/handles.h"

static const Operation find_array = {"array", ROUTINE(RARE, List *, aymara_array_at, const List *, int64_t),
                                     .cases = CASES({{T_LIST, T_INT}, PRIM_LIST_GET, .result = T_LIST})};

static Node *table_of_arrays(Translator *translator) {
    Tree *tree = translator->tree;
    if (!translator->raw_arrays) {
        translator->raw_arrays = tree_global(tree, "raw_arrays", T_LIST | T_NIL, node_nil(tree));
    }
    return node_read_as(tree, translator->raw_arrays, T_LIST);
}

Typed aymara_raw_array(Translator *translator, Node *handle) {
    Tree *tree = translator->tree;
    Node *place = aymara_operate(translator, TOKEN_MINUS, handle, node_int(tree, AYMARA_FIRST_ARRAY));
    Node *array = node_operation(tree, &find_array, NODES(table_of_arrays(translator), place));
    return aymara_plain(translator, array, KIND_LIST);
}

Typed aymara_array_make_or_free(Translator *translator, BuiltinCall call) {
    static const Routine make = ROUTINE(NO_THROW, int64_t, aymara_array_new, List *, int64_t);
    static const Routine release = ROUTINE(MAY_THROW, int64_t, aymara_array_free, List *, int64_t);
    Node *result = node_routine(translator->tree, call.form == AYMARA_MAKES_ARRAY ? &make : &release,
                                NODES(table_of_arrays(translator), call.operands[0].node));
    return aymara_plain(translator, result, KIND_NUMBER);
}

Typed aymara_array_set(Translator *translator, BuiltinCall call) {
    static const Routine check = ROUTINE(RARE, void, aymara_refuse_index, const List *, int64_t);
    Tree *tree = translator->tree;
    Nodes steps = NO_NODES;
    Variable *array = nodes_add_temporary(tree, &steps, call.operands[0].node);
    Variable *index = nodes_add_temporary(tree, &steps, call.operands[1].node);
    Variable *value = nodes_add_temporary(tree, &steps, call.operands[2].node);
    Node *length = aymara_list_length(translator, node_read(tree, array));
    Node *is_inside = node_and(
        tree, aymara_operate(translator, TOKEN_GREATER_EQUAL, node_read(tree, index), node_int(tree, 0)),
        aymara_operate(translator, TOKEN_LESS, node_read(tree, index), length));
    Typed element =
        aymara_as_decimal_for(translator, aymara_plain(translator, node_read(tree, value), KIND_NUMBER),
                              aymara_element_type(call.operands[0].type));
    Node *store =
        aymara_store_element(translator, aymara_plain(translator, node_read(tree, array), KIND_LIST),
                             node_read(tree, index), element);
    Node *refusal = translator->edition->checks_indices
                        ? node_routine(tree, &check, NODES(node_read(tree, array), node_read(tree, index)))
                        : NULL;
    Node *result = node_if(tree, is_inside, node_then(tree, store, node_read(tree, value)),
                           node_then(tree, refusal, node_int(tree, 0)));
    return aymara_plain(translator, node_after(tree, &steps, result), KIND_NUMBER);
}
