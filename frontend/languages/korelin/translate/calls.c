// Calls of functions, of library functions, and of values.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/library/library.h"
#include "runtime/languages/korelin/members.h"

Nodes korelin_all_again(Tree *tree, Nodes held) {
    Nodes again = NO_NODES;
    for (size_t i = 0; i < held.count; i++) {
        nodes_add(tree, &again, node_read(tree, held.items[i]->variable));
    }
    return again;
}

Node *korelin_call_value(Translator *tr, Node *callee, Node *receiver, Nodes arguments) {
    static const Routine binder = ROUTINE(RARE, Value, korelin_call, Value, Arguments);
    return node_apply(tr->tree, &binder, callee, nodes_prepend(tr->tree, receiver, arguments));
}

Node *korelin_refuse_arguments(Tree *tree, const char *name, size_t wanted, Nodes arguments) {
    static const Routine refuse = ROUTINE(RAISES, void, korelin_refuse_count, const Text *, int64_t, int64_t);
    Nodes operands = NODES(node_string(tree, name), node_int(tree, (int64_t)wanted),
                           node_int(tree, (int64_t)arguments.count));
    return korelin_sequence(tree, node_block(tree, arguments), node_routine(tree, &refuse, operands));
}

// `wanted` counts the receiver.
static Node *refuse_count(Tree *tree, const char *name, size_t wanted, Node *receiver, Nodes arguments) {
    return korelin_sequence(tree, receiver,
                            korelin_refuse_arguments(tree, name, wanted - (receiver != NULL), arguments));
}

Expression korelin_call_directly(Translator *tr, Callable *callee, Node *receiver, Nodes arguments) {
    const Syntax *function = callee->home.function;
    size_t wanted = syntax_child(function, FUNCTION_PARAMETERS)->children.count;
    if (arguments.count + (receiver != NULL) != wanted) {
        return korelin_dynamic(refuse_count(tr->tree, callee->procedure->name, wanted, receiver, arguments));
    }
    Type result = korelin_resolve_type(tr->program, callee->home, syntax_child(function, FUNCTION_RESULT));
    return (Expression){node_call(tr->tree, callee->procedure, nodes_prepend(tr->tree, receiver, arguments)),
                        result.class};
}

// The library

static const char *builtin_name(Translator *tr, const Builtin *builtin) {
    const char *module = builtin->table->name;
    return arena_format(tr->arena, "%s%s%s", module, module[0] ? "." : "",
                        arena_string(tr->arena, builtin->name));
}

Node *korelin_call_builtin(Translator *tr, const Builtin *builtin, Node *receiver, Nodes arguments) {
    if (!builtin_takes(builtin, arguments.count + (receiver != NULL))) {
        return refuse_count(tr->tree, builtin_name(tr, builtin), builtin->count, receiver, arguments);
    }
    if (builtin->row->traits & KORELIN_GIVES_MAIN_PATH) {
        return node_string(tr->tree, tr->program->files.items[0]->source->path);
    }
    return node_builtin(tr->tree, builtin, nodes_prepend(tr->tree, receiver, arguments));
}

Node *korelin_builtin_value(Translator *tr, const Builtin *builtin) {
    const char *name = builtin_name(tr, builtin);
    if (builtin->has_rest) {
        return node_routine(tr->tree, ROUTINE_OF(NO_THROW, Function *, korelin_variadic_function, Text *),
                            NODES(node_string(tr->tree, name)));
    }
    Procedure *procedure = tree_builtin_procedure(tr->tree, builtin, name);
    if (builtin->row->traits & KORELIN_GIVES_MAIN_PATH) {
        procedure->body = korelin_call_builtin(tr, builtin, NULL, NO_NODES);
    }
    return node_function(tr->tree, procedure);
}

Expression korelin_apply(Translator *tr, Expression callee, Nodes arguments) {
    Expression result = {0};
    switch (callee.entity.kind) {
    case ENTITY_FUNCTION:
        result = korelin_call_directly(tr, callee.entity.function, NULL, arguments);
        break;
    case ENTITY_BUILTIN:
        result.node = korelin_call_builtin(tr, callee.entity.builtin, NULL, arguments);
        break;
    default:
        return korelin_dynamic(korelin_call_value(tr, korelin_materialise(tr, callee), NULL, arguments));
    }
    result.node = korelin_sequence(tr->tree, callee.node, result.node);
    return result;
}
