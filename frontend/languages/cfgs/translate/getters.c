// Getters for the members that no slot of an instance holds: methods, which are bound as they are read, and
// static fields. One is made only for a name that the program reads, and is declared as the program starts.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/calls.h"

static Procedure *static_field_getter(Translator *translator, const MemberInfo *field) {
    Tree *tree = translator->tree;
    Procedure *getter = tree_hidden_procedure(tree, field->name);
    tree_parameter(tree, getter, "this", T_OBJECT | T_CLASS);
    tree_parameter(tree, getter, "this.view", T_OBJECT | T_CLASS);
    Node *statics = node_read_as(tree, field->owner->statics, T_OBJECT);
    getter->body = node_slot(tree, statics, (uint32_t)field->slot, T_ANY);
    return getter;
}

static Procedure *method_getter(Tree *tree, Procedure *method) {
    return tree_method_getter(tree, method, CFGS_RECEIVERS, (method->detail & ~CFGS_METHOD) | CFGS_BOUND);
}

Procedure *cfgs_implicit_getter(Translator *translator, MemberInfo *member) {
    if (!member->getter) {
        member->getter = member->kind == CFGS_FUNCTION ? method_getter(translator->tree, member->procedure)
                                                       : static_field_getter(translator, member);
        cfgs_declare_getter(translator, member, &translator->getter_declarations->children);
    }
    return member->getter;
}

bool cfgs_offer_getters(Translator *translator, const char *name) {
    const MemberInfos *namesakes = table_get(&translator->hoisted_members, name);
    bool has_any = false;
    for (size_t i = 0; namesakes && i < namesakes->count; i++) {
        MemberInfo *member = namesakes->items[i];
        if (member->kind == CFGS_FUNCTION || (member->kind == CFGS_FIELD && member->is_static)) {
            cfgs_implicit_getter(translator, member);
            has_any = true;
        }
    }
    return has_any;
}
