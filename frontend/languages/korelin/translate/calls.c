// Calls of functions and of values.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/members.h"

const Routine korelin_binder = ROUTINE(RARE, Value, korelin_call, Value, Arguments);

Node *korelin_call_value(Translator *translator, Node *callee, Node *receiver, Nodes arguments) {
    return node_apply(translator->tree, &korelin_binder, callee,
                      nodes_prepend(translator->tree, receiver, arguments));
}

Node *korelin_refuse_count(Tree *tree, const char *name, size_t wanted, Node *receiver, Nodes arguments) {
    static const Routine refuse = ROUTINE(RAISES, void, korelin_raise_count, const Text *, int64_t, int64_t);
    Nodes operands = NODES(node_string(tree, name), node_int(tree, (int64_t)wanted - (receiver != NULL)),
                           node_int(tree, (int64_t)arguments.count));
    Nodes steps = nodes_prepend(tree, receiver, arguments);
    return node_after(tree, &steps, node_routine(tree, &refuse, operands));
}

Expression korelin_call_directly(Translator *translator, Callable *callee, Node *receiver, Nodes arguments) {
    const Syntax *function = callee->home.function;
    size_t wanted = syntax_child(function, FUNCTION_PARAMETERS)->children.count;
    if (arguments.count + (receiver != NULL) != wanted) {
        return korelin_dynamic(
            korelin_refuse_count(translator->tree, callee->procedure->name, wanted, receiver, arguments));
    }
    Type result =
        korelin_resolve_type(translator->program, callee->home, syntax_child(function, FUNCTION_RESULT));
    return (Expression){
        node_call(translator->tree, callee->procedure, nodes_prepend(translator->tree, receiver, arguments)),
        result.class};
}

Expression korelin_apply(Translator *translator, Expression callee, Nodes arguments) {
    Expression result = {0};
    switch (callee.entity.kind) {
    case ENTITY_FUNCTION:
        result = korelin_call_directly(translator, callee.entity.function, NULL, arguments);
        break;
    case ENTITY_BUILTIN:
        result.node = korelin_call_builtin(translator, callee.entity.builtin, NULL, arguments);
        break;
    default:
        return korelin_dynamic(
            korelin_call_value(translator, korelin_materialise(translator, callee), NULL, arguments));
    }
    result.node = node_then(translator->tree, callee.node, result.node);
    return result;
}
