// Direct calls of methods, in a program where `x[key] = v` might replace one.
//
// Such a store sets a global once a method has really been replaced, and a second if `v` can be called. A
// direct call tests them. Inference removes the test if no store by key can reach a member, and keeps the
// type of the call's result if none can store a function or a class.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/members.h"

// It is null until it is set, and so is told by its tag.
static Variable *flag(Translator *translator, Variable **made, const char *name) {
    if (!*made) {
        *made = tree_global(translator->tree, name, T_NIL | T_BOOL, node_nil(translator->tree));
    }
    return *made;
}

static Variable *has_replaced(Translator *translator) {
    return flag(translator, &translator->has_replaced, "has_replaced");
}

static Variable *has_stored_callable(Translator *translator) {
    return flag(translator, &translator->has_stored_callable, "has_stored_callable");
}

static Node *set_if(Tree *tree, Node *condition, Variable *variable) {
    return node_if(tree, condition, node_assign(tree, variable, node_bool(tree, true)), NULL);
}

Node *cfgs_note_keyed_store(Translator *translator, Variable *receiver, Variable *key, Variable *value) {
    Tree *tree = translator->tree;
    Node *may_name_method = node_and(tree, node_holds(tree, key, T_ANY & ~(T_INT32 | T_INT)),
                                     node_holds(tree, receiver, T_OBJECT | T_CLASS));
    Node *has_happened =
        node_routine(tree, ROUTINE_OF(READS, bool, cfgs_has_replaced_methods, void), NO_NODES);
    Nodes notes =
        NODES(set_if(tree, has_happened, has_replaced(translator)),
              set_if(tree, node_holds(tree, value, T_FUNCTION | T_CLASS), has_stored_callable(translator)));
    return node_if(tree, may_name_method, node_block(tree, notes), NULL);
}

Node *cfgs_replacement_node(Translator *translator, Receiver receiver, const char *name) {
    Tree *tree = translator->tree;
    Node *lookup = node_routine(
        tree, ROUTINE_OF(RARE | OR_ABSENT, Value, cfgs_replacement, Value, Value, Text *, int32_t),
        NODES(node_read(tree, receiver.self), node_read(tree, receiver.view), node_string(tree, name),
              cfgs_rights(translator)));
    return node_if(tree, node_holds(tree, has_replaced(translator), T_BOOL), lookup, node_absent(tree));
}

Node *cfgs_call_replacement(Translator *translator, Node *call) {
    Tree *tree = translator->tree;
    return node_if(tree, node_holds(tree, has_stored_callable(translator), T_BOOL), call,
                   node_routine(tree, ROUTINE_OF(RAISES, void, cfgs_refuse_callee, void), NO_NODES));
}
